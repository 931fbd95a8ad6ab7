"""The slat-chain conveyor. Along its shafts, Z = 0 is the middle of the chain."""

from dataclasses import dataclass

from mechwright.core.units import FORCE, GRAVITY, MASS, Millimetres, Newtons
from mechwright.sizing.actuators.drives.train import wheel_speed
from mechwright.sizing.actuators.pneumatics.cylinder import Cylinder, CylinderInput, size_cylinder
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.capper.cycle import STOP_STROKE, Cycle
from mechwright.sizing.machines.capper.inputs import CapperInput
from mechwright.sizing.machines.capper.star import Star
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.gearmotor import Gearmotor, size_gearmotor
from mechwright.sizing.machines.protection import with_clutch
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle
from mechwright.sizing.supports.shafts.line import Hub, LineShaft, ShaftPlan, reach_of, size_line_shaft
from mechwright.sizing.supports.shafts.statics import Load

SPROCKET: Millimetres = 129.2  # pitch diameter, with 21 teeth for a chain of the 815 series
SPROCKET_WIDTH: Millimetres = 42.0
END: Millimetres = 100.0  # of the side plates, beyond each shaft
CHAIN_MASS = 2.7 / 88.9  # kg/m, for each mm of width
_CHAIN_RATING: Newtons = 2250.0
_ON_STRIPS, _UNDER_BOTTLES = 0.25, 0.3  # friction
_STARTS = 1.5


@dataclass(frozen=True)
class Conveyor:
    centres: Millimetres
    driven: LineShaft
    idler: LineShaft
    gearmotor: Gearmotor
    stop: Cylinder


def size_conveyor(working: Working, inputs: CapperInput, star: Star, cycle: Cycle) -> Conveyor:
    centres = inputs.conveyor_length - 2 * END
    chain, bottles = 2 * centres / 1000 * CHAIN_MASS * star.slat, centres / star.bottle * inputs.full_mass
    pull = working.step(
        "Pull of the chain, with the line full and held back",
        "k g (mu1 (mc + mb) + mu2 mb)",
        _STARTS * GRAVITY * (_ON_STRIPS * (chain + bottles) + _UNDER_BOTTLES * bottles),
        FORCE,
        given={"k": _STARTS, "mc": (chain, MASS), "mb": (bottles, MASS), "mu1": _ON_STRIPS, "mu2": _UNDER_BOTTLES},
        result="pull",
    )
    working.unverified("the slat chain's mass, rating and friction")
    working.in_case(Case.START).at_most(
        "pull", pull, _CHAIN_RATING, FORCE, remedy="Lower conveyor_length or bottle_mass."
    )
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
    jam = drive.stall_torque / torque
    remedy = "Lower conveyor_length or bottle_mass."
    working.in_case(Case.STALL).at_most("stall_pull", jam * pull, _CHAIN_RATING, FORCE, remedy=remedy)

    def lay_out(unit: BearingUnit, *, driven: bool) -> ShaftPlan:
        at = star.half_beam + unit.centre
        sprocket = Hub("sprocket", -SPROCKET_WIDTH / 2, SPROCKET_WIDTH, unit.insert.bore, torque)
        beside = round_up(drive.half_width - drive.housing.shaft_length / 2)
        hub = drive.hub(at + reach_of(unit) + 3 + beside, torque)
        loads = (
            Load(name="sprocket", at=0.0, force=(pull, 0.0), torque=-torque),
            Load(name="drive", at=hub.middle, torque=torque),
        )
        if driven:
            return ShaftPlan((-at, at), (sprocket, hub), loads).stalling_at(jam)
        # A jam on the return run puts the whole pull on both sides of the idler.
        running, jammed = (Load(name="sprocket", at=0.0, force=(force, 0.0)) for force in (pull, 2 * jam * pull))
        return ShaftPlan((-at, at), (sprocket,), (running,), (jammed,))

    def shaft(name: str, *, driven: bool) -> LineShaft:
        return element(
            working,
            name,
            lambda: size_line_shaft(
                UnitStyle.UCFL, lambda unit: lay_out(unit, driven=driven), speed=speed, life=inputs.life
            ),
            "life",
            "Lower life or conveyor_length.",
        )

    queue = _UNDER_BOTTLES * bottles / 2 * GRAVITY
    finger = CylinderInput(
        stroke=STOP_STROKE, force=queue, mass=0.05, speed=0.4, ramp_time=0.02 / 3600, cycle_rate=inputs.throughput
    )
    stop = element(working, "stop", lambda: size_cylinder(finger), "throughput", "Lower throughput.")
    return Conveyor(centres, shaft("drive_shaft", driven=True), shaft("idler_shaft", driven=False), drive, stop)
