"""The cap feeder: hopper, sorting drum and chute.

Its origin is at the gate, level with a bottle's mouth, and X is the way that the bottle passes. The chute is one arc
in the XZ plane, from straight down under the drum to a slight slope at the gate.
"""

import math
from dataclasses import dataclass, replace

from mechwright.core.units import DURATION, GRAVITY, LENGTH, MASS, TORQUE, VOLUME, Millimetres, Radians
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.capper.head import STAINLESS
from mechwright.sizing.machines.capper.inputs import CapperInput
from mechwright.sizing.machines.capper.star import HDPE, Star
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.gearmotor import Gearmotor, size_gearmotor
from mechwright.sizing.machines.processes.capping import Cap
from mechwright.sizing.machines.protection import with_clutch
from mechwright.sizing.mechanics.struts import Ends
from mechwright.sizing.standards.sections.catalogue import named_section
from mechwright.sizing.structures.columns import ColumnInput, size_column
from mechwright.sizing.structures.hoppers.hopper import HopperDimensions, size_hopper
from mechwright.sizing.structures.hoppers.inputs import LEAST_CAPACITY, HopperInput, Supports
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle
from mechwright.sizing.supports.shafts.line import Hub, LineShaft, ShaftPlan, end_bore, reach_of, size_line_shaft
from mechwright.sizing.supports.shafts.statics import Load
from mechwright.sizing.supports.springs.coil import Spring
from mechwright.sizing.supports.springs.inputs import SpringInput
from mechwright.sizing.supports.springs.spring import size_spring

GATE_STATION = 0.35  # of the first step
GATE_TILT: Radians = math.radians(15)
GATE_LEVEL: Millimetres = 1.0  # of the middle of the waiting cap's rim
FLOOR_GAP: Millimetres = 0.3
DRUM_DISC: Millimetres = 25.0
DRUM_SPEED = 30.0  # rpm
COLUMN = named_section("SHS 100x100x3")
_PACKING = 0.6
_CAPS_IN_THE_DRUM = 600
_DRIVE_REACH: Millimetres = 480.0  # from the drum to clear of its gearmotor and of the head
_STRUCTURE = 90.0  # kg, of the platform and all on it but the hopper


@dataclass(frozen=True)
class Feeder:
    cap: Cap
    hopper: HopperDimensions
    drum: Millimetres  # diameter
    bend: Millimetres  # the radius of the chute's floor
    column: Millimetres  # X
    shaft: LineShaft  # its Z = 0 is the back of the drum
    gearmotor: Gearmotor
    gate_spring: Spring

    @property
    def gap(self) -> Millimetres:
        """Between the drum's discs, and in the chute."""
        return self.cap.height + 2

    @property
    def opening(self) -> Millimetres:
        return round_up(0.64 * self.drum, 10)

    @property
    def bend_centre(self) -> tuple[Millimetres, Millimetres]:
        """X and Z."""
        return _bend_centre(self.cap, self.bend)

    @property
    def drop(self) -> Millimetres:
        """X of the chute's floor under the drum."""
        return self.bend_centre[0] - self.bend


def gate_point(star: Star, x: Millimetres) -> complex:
    """A point of the feeder's X axis, in the machine's plan."""
    bearing = star.station(GATE_STATION)
    return complex(star.radius, x) * complex(math.cos(bearing), math.sin(bearing))


def size_feeder(working: Working, inputs: CapperInput, star: Star) -> Feeder:
    cap = inputs.cap
    working.step("Mass of a cap", "rho (crown + skirt)", cap.mass, MASS, result="cap_mass")
    outlet = round_up(6 * cap.diameter, 10)
    hopper = _size_hopper(working, inputs, outlet)
    drum = working.result("drum_diameter", round_up(max(15.5 * cap.diameter, 360), 20), LENGTH)
    discs = 2 * math.pi / 4 * drum**2 * DRUM_DISC * 1e-9 * HDPE.density
    torque = working.step(
        "Torque to tumble the caps",
        "3 n m g D / 2",
        3 * _CAPS_IN_THE_DRUM * cap.mass * GRAVITY * drum / 2,
        TORQUE,
        given={"n": _CAPS_IN_THE_DRUM, "m": (cap.mass, MASS), "D": (drum, LENGTH)},
        method="all of them lifted at the rim, and trebled for wedging",
    )
    drive = element(
        working,
        "drive",
        lambda: size_gearmotor(torque, DRUM_SPEED, frequency=inputs.frequency, inertia=discs * drum**2 / 8),
        "cap_diameter",
        "Use a smaller cap.",
    )
    drive = with_clutch(working.about("drive"), drive, torque, "Use a smaller cap.")
    stall = drive.stall_torque

    def lay_out(unit: BearingUnit) -> ShaftPlan:
        hub = Hub("drum", 0.0, 35.0, end_bore(unit.insert.bore), torque, ringed=True, material=STAINLESS, peak=stall)
        reach = reach_of(unit)
        bearings = hub.end + reach + 12, hub.end + reach + 82
        driven = drive.hub(
            bearings[1] + reach + 3 + round_up(drive.half_width - drive.housing.shaft_length / 2), torque
        )
        weight = (discs + _CAPS_IN_THE_DRUM * cap.mass + 3) * GRAVITY
        loads = (
            Load(name="drum", at=0.0, force=(0.0, -weight), couple=(-weight * 35, 0.0), torque=-torque),
            Load(name="drive", at=driven.middle, torque=torque),
        )
        # A cap that wedges at the rim pushes on the drum with the whole torque.
        wedged = replace(loads[0], force=(0.0, -weight - 2 * stall / drum), torque=-stall)
        return ShaftPlan(bearings, (hub, driven), loads, (wedged, replace(loads[1], torque=stall)))

    shaft = element(
        working,
        "shaft",
        lambda: size_line_shaft(UnitStyle.UCP, lay_out, speed=DRUM_SPEED, life=inputs.life),
        "life",
        "Lower life.",
    )
    to_head = star.radius * math.sin(min(math.pi / 2, (star.steps / 2 - GATE_STATION) * star.step))
    bend = working.result(
        "chute_radius", round_up(max(350, (_DRIVE_REACH - to_head) / (1 - math.sin(GATE_TILT))), 10), LENGTH
    )
    column = round(_bend_centre(cap, bend)[0] - bend - 150)
    while gate_point(star, column).imag < -star.lane + star.half_beam + 150:
        column -= 10
    duty = ColumnInput(
        load=_STRUCTURE * GRAVITY + hopper.body.weight,
        length=inputs.bottle_height + 200 + bend,
        section=COLUMN,
        material=STAINLESS,
        ends=Ends.FIXED_FREE,
        eccentricity=_bend_centre(cap, bend)[0] - bend - column + 100,
    )
    element(working, "column", lambda: size_column(duty), "supply_time", "Lower supply_time.")
    pinch = SpringInput(
        min_force=4, max_force=7, stroke=3, frequency=inputs.throughput / 60, guided=True, max_outside_diameter=8
    )
    spring = element(working, "gate_spring", lambda: size_spring(pinch), "throughput", "Lower throughput.")
    working.warn("how well the pins sort caps, and the gate lets them go, must be found by trial with your caps")
    return Feeder(cap, hopper, drum, bend, column, shaft, drive, spring)


def _bend_centre(cap: Cap, bend: Millimetres) -> tuple[Millimetres, Millimetres]:
    along, up = -cap.diameter / 2 - 1, bend - FLOOR_GAP
    sine, cosine = math.sin(GATE_TILT), math.cos(GATE_TILT)
    return along * cosine + up * sine, GATE_LEVEL - along * sine + up * cosine


def _size_hopper(working: Working, inputs: CapperInput, outlet: Millimetres) -> HopperDimensions:
    cap = inputs.cap
    needed = working.step(
        "Volume of caps to hold",
        "rate t V / packing",
        inputs.throughput * inputs.supply_time * cap.envelope / _PACKING,
        VOLUME,
        given={"t": (inputs.supply_time, DURATION), "packing": _PACKING},
    )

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
    working.at_least("capacity", hopper.body.bin.volume, needed, VOLUME, remedy=remedy)
    return hopper
