"""The cap feeder: hopper, sorting drum and chute.

Its origin is at the gate, level with a bottle's mouth, and X is the way that the bottle passes. The chute is one arc
in the XZ plane, from straight down under the drum to a slight slope at the gate.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

from mechwright.core.frames import Frame
from mechwright.core.inputs import Acceleration, Duration, Length, Mass, Number, Rate, Torque, Volume
from mechwright.core.units import GRAVITY, LENGTH, VOLUME, Kilograms, Millimetres, Radians
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.capper.column import Mounting, Tube
from mechwright.sizing.machines.capper.cycle import Cycle
from mechwright.sizing.machines.capper.head import FILM, HUB_SPIGOT
from mechwright.sizing.machines.capper.inputs import CapperInput
from mechwright.sizing.machines.capper.shared import (
    ALUMINIUM,
    HDPE,
    PILLAR,
    STAINLESS,
    TABLE_DROP,
    arm_length,
    bar_mass,
    driving,
    slab_mass,
    spaced_hub,
    turning,
    weighing,
)
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.gearmotor import Gearmotor, size_gearmotor
from mechwright.sizing.machines.processes.capping import Cap
from mechwright.sizing.machines.protection import with_clutch
from mechwright.sizing.machines.spindle import NOSE
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.structures.hoppers.hopper import HopperDimensions, size_hopper
from mechwright.sizing.structures.hoppers.inputs import LEAST_CAPACITY, HopperInput, Supports
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle
from mechwright.sizing.supports.shafts.line import Hub, LineShaft, ShaftPlan, end_bore, size_line_shaft
from mechwright.sizing.supports.shafts.reactions import shaft_mass
from mechwright.sizing.supports.shafts.statics import Load
from mechwright.sizing.supports.springs.coil import Spring
from mechwright.sizing.supports.springs.inputs import SpringInput
from mechwright.sizing.supports.springs.spring import size_spring

GATE_STATION = 0.35  # of the first step
GATE_TILT: Radians = math.radians(15)
GATE_LEVEL: Millimetres = 1.0  # of the middle of the waiting cap's rim
FLOOR_GAP: Millimetres = 0.3
DRUM_DISC: Millimetres = 20.0
DRUM_SPEED = 30.0  # rpm
DRUM_GAP: Millimetres = 4.0  # from the drum to the chute
PLATE_GAP: Millimetres = 10.0  # from the drum to the main plate: over a bolt and its washer, and under a cap
MAIN_PLATE, BACK_PLATE, BACK_HEIGHT = 5.0, 10.0, 140.0  # two thicknesses, and the height of the second plate
CHUTE_TAB: Millimetres = 60.0  # the length over which the chute is welded to the main plate
SHAFT = Frame(z=(1, 0, 0), x=(0, 0, 1))  # the drum's: its motor stands up, and its torque arm lies towards -Y
STIRRER: Millimetres = 112.0  # across the two pegs that turn in the hopper's outlet
_PACKING = 0.6
_CAPS_IN_THE_DRUM = 600
_DRIVE_REACH: Millimetres = 480.0  # from the drum to clear of its gearmotor and of the head


@formula("Volume of caps to hold", symbol="V")
def _needed_volume(rate: Rate, t: Duration, V_c: Volume, packing: Number) -> Volume:
    return rate * t * V_c / packing


@formula("Torque to tumble the caps", method="all of them lifted at the rim, and trebled for wedging", symbol="T")
def _tumbling_torque(n: Number, m: Mass, D: Length, g: Acceleration = GRAVITY) -> Torque:
    return 3 * n * m * g * D / 2


@dataclass(frozen=True)
class Feeder:
    frame: Frame  # its coordinates, in the machine's
    cap: Cap
    hopper: HopperDimensions
    drum: Millimetres  # diameter
    bend: Millimetres  # the radius of the chute's floor
    shaft: LineShaft  # its Z = 0 is the back of the drum
    gearmotor: Gearmotor
    gate_spring: Spring
    tube: Tube  # of its column
    table: Millimetres  # the level of the table's top

    @property
    def gap(self) -> Millimetres:
        return _gap(self.cap)

    @property
    def opening(self) -> Millimetres:
        return round_up(0.64 * self.drum, 10)

    @property
    def bend_centre(self) -> tuple[Millimetres, Millimetres]:
        """Return the X and Z of the centre of the chute's arc."""
        along, up = -self.cap.diameter / 2 - 1, self.bend - FLOOR_GAP
        sine, cosine = math.sin(GATE_TILT), math.cos(GATE_TILT)
        return along * cosine + up * sine, GATE_LEVEL - along * sine + up * cosine

    @property
    def axis(self) -> Frame:
        """Return the frame on the drum's axis at the main plate's inner face, in the feeder's coordinates."""
        x, z = self.bend_centre
        return Frame((x - self.bend - DRUM_DISC - PLATE_GAP, 0, z + DRUM_GAP + self.drum / 2))

    @property
    def depth(self) -> Millimetres:
        return _drum_depth(self.cap)

    @property
    def half_width(self) -> Millimetres:
        """Return half the width of both plates."""
        return self.drum / 2 + 24

    @property
    def hopper_flange(self) -> Frame:
        """Return the middle of the face of the hopper's flange, from `axis`."""
        body = self.hopper.body
        half = body.bin.outlet / 2 + body.gauge.thickness + body.flange.flat.depth
        return Frame((-MAIN_PLATE - half, 0, round_up(self.drum / 2 + 10 + body.flange.level)))

    @property
    def mounting(self) -> Mounting:
        """Return the column's place: in front of the main plate, beside the hopper's outlet."""
        tube, axis = self.tube, self.frame @ self.axis
        aside = self.hopper.body.bin.outlet / 2 + tube.half_width + 12
        if -12 < aside + tube.screws - self.drum / 2 < 18:  # the clamp's outer screw would meet the drum's band
            aside = self.drum / 2 + 18 - tube.screws
        height = axis.origin[2] - self.table
        frame = axis.moved(-MAIN_PLATE - tube.face, aside, -height).turned(-math.pi / 2)
        clamps = height - self.drum / 2 - 20, height
        return Mounting(tube, frame, clamps, MAIN_PLATE, STAINLESS, aside + self.half_width)

    @property
    def weight(self) -> Lump:
        """Return its mass with the hopper heaped full."""
        on, (x, _, z), drum = self.frame @ self.axis, self.hopper_flange.origin, self.depth
        housing = slab_mass(STAINLESS, 2 * self.half_width, self.drum + CHUTE_TAB, MAIN_PLATE)
        boot = slab_mass(STAINLESS, -4 * x, self.drum, 2)
        back = slab_mass(ALUMINIUM, 2 * self.half_width, BACK_HEIGHT, BACK_PLATE) + 4 * bar_mass(STAINLESS, 16, PILLAR)
        lumps = (
            Lump(self.hopper.body.weight / GRAVITY, on.point((x, 0, z + self.hopper.body.bin.slope_height))),
            Lump(boot, on.point((x / 2, 0, z / 2))),
            Lump(housing, on.origin),
            Lump(_drum_mass(self.cap, self.drum), on.point((drum / 2, 0, 0))),
            Lump(back + shaft_mass(self.shaft), on.point((PILLAR, 0, 0))),
            Lump(self.gearmotor.mass, on.point((drum + self.shaft.hub("drive").middle, 0, 0))),
        )
        return Lump.total(lumps)


@lru_cache(maxsize=8)  # each round of the machine's sizing asks the same again
def size_feeder(cycle: Cycle, tube: Tube) -> Sizing[Feeder]:
    working, inputs, star, cap = Working(), cycle.inputs, cycle.star, cycle.inputs.cap
    working.record(cap.mass, result="cap_mass")
    hopper = _size_hopper(working, inputs, round_up(max(6 * cap.diameter, STIRRER + 28), 10))
    drum = round_up(max(15.5 * cap.diameter, 360), 20)
    working.choose("Diameter of the drum", "15.5 caps, and at least 360 mm", drum, LENGTH, result="drum_diameter")
    shaft, drive = _size_drum_drive(working, inputs, drum)
    to_head = star.radius * math.sin(min(math.pi / 2, (star.steps / 2 - GATE_STATION) * star.step))
    bend = round_up(max(350, (_DRIVE_REACH - to_head) / (1 - math.sin(GATE_TILT))), 10)
    rule = "the least that keeps the drum's gearmotor clear of the head"
    working.choose("Radius of the chute", rule, bend, LENGTH, result="chute_radius")
    pinch = SpringInput(
        min_force=4, max_force=7, stroke=3, frequency=inputs.throughput / 60, guided=True, max_outside_diameter=8
    )
    spring = element(working, "gate_spring", lambda: size_spring(pinch), "throughput", "Lower throughput.")
    working.warn("how well the pins sort caps, and the gate lets them go, must be found by trial with your caps")
    mouth = inputs.working_height + inputs.bottle_height + FILM
    frame = Frame((0, 0, mouth)).turned(star.station(GATE_STATION)).moved(x=star.radius).turned(math.pi / 2)
    table = inputs.working_height - TABLE_DROP
    return working.finish(Feeder(frame, cap, hopper, drum, bend, shaft, drive, spring, tube, table))


def _gap(cap: Cap) -> Millimetres:
    """Return the gap between the drum's discs, which is also the chute's."""
    return cap.height + 2


def _drum_depth(cap: Cap) -> Millimetres:
    """Return the distance from the main plate to the back of the drum."""
    return PLATE_GAP + 2 * DRUM_DISC + _gap(cap)


def _drum_mass(cap: Cap, drum: Millimetres) -> Kilograms:
    """Return the drum's mass when it is full. The hub is taken to make up for the front disc's opening."""
    return 2 * bar_mass(HDPE, drum, DRUM_DISC) + _CAPS_IN_THE_DRUM * cap.mass


def _size_drum_drive(working: Working, inputs: CapperInput, drum: Millimetres) -> tuple[LineShaft, Gearmotor]:
    cap, mass = inputs.cap, _drum_mass(inputs.cap, drum)
    torque = working.record(_tumbling_torque(_CAPS_IN_THE_DRUM, cap.mass, drum))
    drive = element(
        working,
        "drive",
        lambda: size_gearmotor(torque, DRUM_SPEED, frequency=inputs.frequency, inertia=mass * drum**2 / 8),
        "cap_diameter",
        "Use a smaller cap.",
    )
    drive = with_clutch(working.about("drive"), drive, torque, "Use a smaller cap.")

    def lay_out(unit: BearingUnit) -> ShaftPlan:
        """Put a flange unit on each face of the back plate. A cap that wedges at the rim takes the whole torque."""
        plate, centre = PILLAR - _drum_depth(cap), -DRUM_DISC - _gap(cap) / 2
        hub = Hub("drum", -HUB_SPIGOT, NOSE, end_bore(unit.insert.bore), torque, ringed=True, material=STAINLESS)
        driven = spaced_hub(drive, plate + BACK_PLATE, torque)
        on_drum = weighing("drum", centre, mass, SHAFT), turning("caps", centre, 0.5j * drum, torque)
        loads = driving(drive, driven.middle, -1j * arm_length(drive), SHAFT, *map(_at_the_hub, on_drum))
        bearings = plate - unit.centre, plate + BACK_PLATE + unit.centre
        return ShaftPlan(bearings, (hub, driven), loads).stalling_at(drive.stall_torque / torque)

    shaft = element(
        working,
        "shaft",
        lambda: size_line_shaft(UnitStyle.UCFL, lay_out, speed=DRUM_SPEED, life=inputs.life),
        "life",
        "Lower life.",
    )
    return shaft, drive


def _at_the_hub(load: Load) -> Load:
    """Move a load from beyond the shaft's end to the hub's face, with the couple that it gives there."""
    return Load.of(load.name, 0.0, Wrench.at((0.0, 0.0, load.at), (*load.force, load.axial), (0.0, 0.0, load.torque)))


def _size_hopper(working: Working, inputs: CapperInput, outlet: Millimetres) -> HopperDimensions:
    cap = inputs.cap
    needed = working.record(_needed_volume(inputs.throughput, inputs.supply_time, cap.envelope, _PACKING))

    def size() -> Sizing[HopperDimensions]:
        duty = HopperInput(
            capacity=inputs.hopper_capacity or max(needed, LEAST_CAPACITY, 2.5 * outlet**3),
            piece_rate=inputs.throughput,
            piece_volume=cap.envelope,
            bulk_density=_PACKING * cap.mass / cap.envelope * 1e9,
            wall_friction=math.radians(18),
            particle_size=cap.diameter,
            outlet=outlet,
            wall_angle=math.radians(55),
            material=STAINLESS,
            stiffeners=False,
            supports=Supports.NONE,
        )
        return size_hopper(duty).without_warnings()

    hopper = element(working, "hopper", size, "supply_time", "Lower supply_time or hopper_capacity.")
    remedy = "Raise hopper_capacity or leave it out, or lower supply_time."
    held = working.choose("Volume of the hopper", "as the hopper is sized", hopper.body.bin.volume, VOLUME)
    working.at_least("capacity", held, needed, remedy=remedy)
    return hopper
