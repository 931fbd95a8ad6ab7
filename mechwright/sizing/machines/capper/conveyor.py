"""The slat-chain conveyor. Along its shafts, Z = 0 is the middle of the chain."""

from dataclasses import dataclass

from mechwright.core.frames import Frame
from mechwright.core.inputs import Acceleration, Force, Mass, Number, Torque
from mechwright.core.units import GRAVITY, Millimetres, Newtons
from mechwright.sizing.actuators.drives.train import wheel_speed
from mechwright.sizing.actuators.pneumatics.cylinder import Cylinder, CylinderInput, size_cylinder
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.machines.capper.cycle import STOP_STROKE, Cycle
from mechwright.sizing.machines.capper.inputs import CapperInput
from mechwright.sizing.machines.capper.star import SIDE_PLATE, Star
from mechwright.sizing.machines.capper.unit import (
    ARM_BUSH,
    SPACER,
    STAINLESS,
    Lump,
    arm_length,
    driving,
    slab_mass,
    turning,
)
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.gearmotor import Gearmotor, size_gearmotor
from mechwright.sizing.machines.protection import with_clutch
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle
from mechwright.sizing.supports.shafts.line import Hub, LineShaft, ShaftPlan, size_line_shaft
from mechwright.sizing.supports.shafts.statics import Load

SHAFT = Frame(z=(0, 1, 0), x=(0, 0, 1))  # the driven one: its motor stands up, and its -Y points along the chain
DEPTH: Millimetres = 178.0  # of the side plates
SPROCKET: Millimetres = 129.2  # pitch diameter, with 21 teeth for a chain of the 815 series
SPROCKET_WIDTH: Millimetres = 42.0
END: Millimetres = 100.0  # of the side plates, beyond each shaft
CHAIN_MASS = 2.7 / 88.9  # kg/m, for each mm of width
_CHAIN_RATING: Newtons = 2250.0
_ON_STRIPS, _UNDER_BOTTLES = 0.25, 0.3  # friction
_STARTS = 1.5
_FITTINGS = 1.45  # the mass of a length of the bed with its ties, strips and rails, over that of its side plates
_ON_TABLE = 0.625  # the share of an even load that the middle support of two equal spans takes


@formula("Pull of the chain, with the line full and held back", method="k allows for starts", symbol="F")
def _pull(k: Number, mu_1: Number, mu_2: Number, m_c: Mass, m_b: Mass, g: Acceleration = GRAVITY) -> Force:
    return k * g * (mu_1 * (m_c + m_b) + mu_2 * m_b)


@formula("Pull of the chain at a jam", symbol="F_s")
def _stall_pull(F: Force, T: Torque, T_s: Torque) -> Force:
    return F * T_s / T


@dataclass(frozen=True)
class Conveyor:
    centres: Millimetres
    driven: LineShaft
    idler: LineShaft
    gearmotor: Gearmotor
    stop: Cylinder
    on_table: Lump  # its legs take the rest


def size_conveyor(working: Working, inputs: CapperInput, star: Star, cycle: Cycle) -> Conveyor:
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
        middle = star.half_beam + SPACER + ARM_BUSH + drive.housing.width / 2
        hub = drive.hub(middle - drive.hub(0.0, torque).length / 2, torque)
        upper_run = turning("sprocket", 0.0, complex(SPROCKET / 2), -torque)
        loads = driving(drive, middle, -1j * arm_length(drive), SHAFT, upper_run)
        return ShaftPlan((-at, at), (sprocket, hub), loads).stalling_at(jammed / pull)

    style = UnitStyle.UCFL if drive.housing.shaft_diameter <= 20 else UnitStyle.UCF  # both take the same screws

    def shaft(name: str, *, driven: bool) -> LineShaft:
        return element(
            working,
            name,
            lambda: size_line_shaft(style, lambda unit: lay_out(unit, driven=driven), speed=speed, life=inputs.life),
            "life",
            "Lower life or conveyor_length.",
        )

    queue = _UNDER_BOTTLES * bottles / 2 * GRAVITY
    finger = CylinderInput(
        stroke=STOP_STROKE, force=queue, mass=0.05, speed=0.4, ramp_time=0.02 / 3600, cycle_rate=inputs.throughput
    )
    stop = element(working, "stop", lambda: size_cylinder(finger), "throughput", "Lower throughput.")
    bed = _FITTINGS * slab_mass(STAINLESS, 2 * inputs.conveyor_length, DEPTH, SIDE_PLATE)
    on_table = Lump(_ON_TABLE * (bed + chain + bottles), (0.0, -star.lane, inputs.working_height))
    shafts = shaft("drive_shaft", driven=True), shaft("idler_shaft", driven=False)
    return Conveyor(centres, *shafts, drive, stop, on_table)
