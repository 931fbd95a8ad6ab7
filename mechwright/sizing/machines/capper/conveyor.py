"""The slat-chain conveyor. Along its shafts, Z = 0 is the middle of the chain."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial

from mechwright.core.frames import Frame
from mechwright.core.inputs import Acceleration, Force, Length, Mass, Number, Torque
from mechwright.core.units import GRAVITY, Kilograms, Millimetres, Newtons
from mechwright.sizing.actuators.drives.train import wheel_speed
from mechwright.sizing.actuators.pneumatics.cylinder import Cylinder, CylinderInput, size_cylinder
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.machines.capper.column import FOOT
from mechwright.sizing.machines.capper.cycle import STOP_STROKE, Cycle
from mechwright.sizing.machines.capper.shared import (
    STAINLESS,
    TABLE_DROP,
    TABLE_TOP,
    arm_length,
    driving,
    slab_mass,
    spaced_hub,
    turning,
)
from mechwright.sizing.machines.capper.star import SIDE_PLATE
from mechwright.sizing.machines.capper.table import Plan
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.gearmotor import Gearmotor, size_gearmotor
from mechwright.sizing.machines.protection import with_clutch
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.structures.mounts.foot import Foot
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle
from mechwright.sizing.supports.shafts.line import Hub, LineShaft, ShaftPlan, size_line_shaft
from mechwright.sizing.supports.shafts.reactions import shaft_mass
from mechwright.sizing.supports.shafts.statics import Load

SHAFT = Frame(z=(0, 1, 0), x=(0, 0, 1))  # the driven one: its motor stands up, and its -Y points along the chain
DEPTH: Millimetres = 178.0  # of the side plates
SPROCKET: Millimetres = 129.2  # pitch diameter, with 21 teeth for a chain of the 815 series
SPROCKET_WIDTH: Millimetres = 42.0
END: Millimetres = 100.0  # of the side plates, beyond each shaft
TIE_WIDTH, TIE = 32.0, 12.0  # mm: the section of the one sawn bar that serves as cross member and as post
LEG_DROP: Millimetres = TABLE_DROP + TABLE_TOP - FOOT  # from the chain's top to the cap of a leg
CHAIN_MASS = 2.7 / 88.9  # kg/m, for each mm of width
_CHAIN_RATING: Newtons = 2250.0
_ON_STRIPS, _UNDER_BOTTLES = 0.25, 0.3  # friction
_STARTS = 1.5
_FITTINGS = 1.4  # the mass of a length of the bed with its ties, strips and rails, over that of its side plates
SPROCKET_MASS: Kilograms = 2.0
_ON_A_LEG = 3 / 16  # the share of an even load that each end support of two equal spans takes
_LEG_ROOM: Millimetres = 100.0  # from a leg's axis to the table's frame, for its plates and the table's panels


@formula("Distance from the star to each shaft of the conveyor", symbol="x")
def _half_length(a: Length) -> Length:
    return a / 2


@formula("Pull of the chain, with the line full and held back", method="k allows for starts", symbol="F")
def _pull(k: Number, mu_1: Number, mu_2: Number, m_c: Mass, m_b: Mass, g: Acceleration = GRAVITY) -> Force:
    return k * g * (mu_1 * (m_c + m_b) + mu_2 * m_b)


@formula("Pull of the chain at a jam", symbol="F_s")
def _stall_pull(F: Force, T: Torque, T_s: Torque) -> Force:
    return F * T_s / T


@dataclass(frozen=True)
class Conveyor:
    cycle: Cycle
    centres: Millimetres
    driven: LineShaft
    idler: LineShaft
    gearmotor: Gearmotor
    stop: Cylinder
    bed: Lump  # with the chain
    bottles: Lump  # of a full line

    @property
    def frame(self) -> Frame:
        """Return its coordinates, in the middle of the chain's top."""
        return Frame((0, -self.cycle.star.lane, self.cycle.inputs.working_height))

    @property
    def leg_inset(self) -> Millimetres:
        """Return the distance from each shaft to a leg: past the torque arm, and on either side of the last tie."""
        return 140.0 if arm_length(self.gearmotor) <= 100 else 250.0

    @property
    def legs(self) -> tuple[Millimetres, Millimetres]:
        """Return the X of the leg at the infeed, and of that at the discharge."""
        return self.leg_inset - self.centres / 2, self.centres / 2 - self.leg_inset

    @property
    def ends(self) -> tuple[Lump, Lump]:
        """Weigh the shaft at the infeed, and that at the discharge with its gearmotor."""
        half, on = self.centres / 2, self.frame
        idler = Lump(shaft_mass(self.idler) + SPROCKET_MASS).at(-half)
        shaft = Lump(shaft_mass(self.driven) + SPROCKET_MASS).at(half)
        motor = Lump(self.gearmotor.mass).at(half, self.driven.hub("drive").middle)
        return idler.out_of(on), Lump.total([shaft, motor]).out_of(on)

    @property
    def on_legs(self) -> list[Wrench]:
        """Return the load on each leg: the shaft beside it, and its share of the bed and the bottles."""
        share = Lump(_ON_A_LEG * (self.bed.mass + self.bottles.mass))
        ends = zip(self.ends, self.legs, strict=True)
        return [end.weight + share.at(x).out_of(self.frame).weight for end, x in ends]

    def posts(self, places: Sequence[Millimetres], drop: Millimetres) -> Foot:
        """Return the lower ends of a pair of posts at each X of `places`, which lie `drop` under the chain's top."""
        aside = self.cycle.star.half_beam + TIE / 2
        return Foot(
            frame=self.frame.moved(z=-drop),
            low=(min(places) - TIE_WIDTH / 2, -aside - TIE / 2),
            high=(max(places) + TIE_WIDTH / 2, aside + TIE / 2),
            thickness=2 * TIE,
            holes=tuple((x, y) for x in places for y in (-aside, aside)),
            largest_bolt=2 / 3 * TIE,
            material=STAINLESS,
            tapped=True,
            own_bolts=True,
        )

    def stand_on(self, working: Working, table: Plan) -> tuple[Millimetres, Millimetres]:
        """Check that the legs stand clear of the table, and return the X of each pair of posts on it."""
        remedy = "The conveyor's legs meet the table: raise conveyor_length, or change slots."
        least = max(map(abs, table.x)) + _LEG_ROOM + self.leg_inset
        working.at_least("length", _half_length(self.centres), least, remedy=remedy)

        def is_taken(x: Millimetres) -> bool:
            return table.is_over_a_tube(x, 12)

        return first_clear(table.x[0], 10, is_taken), first_clear(table.x[1], -10, is_taken)


def first_clear(start: Millimetres, step: Millimetres, is_taken: Callable[[Millimetres], bool]) -> Millimetres:
    """Step along from `start` to the first place that is not taken."""
    while is_taken(start):
        start += step
    return start


@lru_cache(maxsize=8)  # each round of the machine's sizing asks the same again
def size_conveyor(cycle: Cycle) -> Sizing[Conveyor]:
    working, inputs, star = Working(), cycle.inputs, cycle.star
    centres = inputs.conveyor_length - 2 * END
    chain, bottles = 2 * centres / 1000 * CHAIN_MASS * star.slat, centres / star.bottle * inputs.full_mass
    pull = working.record(_pull(_STARTS, _ON_STRIPS, _UNDER_BOTTLES, chain, bottles), result="pull")
    working.unverified("the slat chain's mass, rating and friction")
    lighten = "Lower conveyor_length or bottle_mass."
    working.in_case(Case.START).at_most("pull", pull, _CHAIN_RATING, remedy=lighten)
    torque, speed = pull * SPROCKET / 2, wheel_speed(cycle.conveyor_speed, SPROCKET)
    inertia = (chain + bottles) * SPROCKET**2 / 4
    remedy = "Change conveyor_speed, or lower conveyor_length."
    drive = element(
        working,
        "drive",
        lambda: size_gearmotor(torque, speed, frequency=inputs.frequency, inertia=inertia),
        "conveyor_speed",
        remedy,
    )
    drive = with_clutch(working.about("drive"), drive, torque, remedy)
    jammed = _stall_pull(pull, torque, drive.stall_torque)
    working.in_case(Case.STALL).at_most("stall_pull", jammed, _CHAIN_RATING, remedy=lighten)

    def lay_out(unit: BearingUnit, *, driven: bool) -> ShaftPlan:
        at = star.half_beam + unit.centre
        sprocket = Hub("sprocket", -SPROCKET_WIDTH / 2, SPROCKET_WIDTH, unit.insert.bore, torque)
        if not driven:
            # A jam on the return run puts the whole pull on both sides of the idler.
            running, stalled = (Load(name="sprocket", at=0.0, force=(force, 0.0)) for force in (pull, 2 * jammed))
            return ShaftPlan((-at, at), (sprocket,), (running,), (stalled,))
        hub = spaced_hub(drive, star.half_beam, torque)
        upper_run = turning("sprocket", 0.0, complex(SPROCKET / 2), -torque)
        loads = driving(drive, hub.middle, -1j * arm_length(drive), SHAFT, upper_run)
        return ShaftPlan((-at, at), (sprocket, hub), loads).stalling_at(jammed / pull)

    style = UnitStyle.UCFL if drive.housing.shaft_diameter <= 20 else UnitStyle.UCF  # both take the same screws

    def shaft(name: str, *, driven: bool) -> LineShaft:
        size = partial(size_line_shaft, style, partial(lay_out, driven=driven), speed=speed, life=inputs.life)
        return element(working, name, size, "life", "Lower life or conveyor_length.")

    queue = _UNDER_BOTTLES * bottles / 2 * GRAVITY
    finger = CylinderInput(
        stroke=STOP_STROKE, force=queue, mass=0.05, speed=0.4, ramp_time=0.02 / 3600, cycle_rate=inputs.throughput
    )
    stop = element(working, "stop", lambda: size_cylinder(finger), "throughput", "Lower throughput.")
    bed = _FITTINGS * slab_mass(STAINLESS, 2 * inputs.conveyor_length, DEPTH, SIDE_PLATE)
    middle = 0.0, -star.lane, inputs.working_height
    shafts = shaft("drive_shaft", driven=True), shaft("idler_shaft", driven=False)
    masses = Lump(bed + chain, middle), Lump(bottles, middle)
    return working.finish(Conveyor(cycle, centres, *shafts, drive, stop, *masses))
