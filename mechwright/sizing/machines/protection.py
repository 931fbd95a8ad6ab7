"""The protection of a gearmotor's machine: a slip clutch against a jam, and a backstop against running back.

Both are options of the bought reducer, so its line in the bill states them.
"""

from dataclasses import replace

from mechwright.core.inputs import Force, Number, Torque
from mechwright.core.units import TORQUE, NewtonMillimetres, Newtons
from mechwright.sizing.actuators.drives.reducers import OVERLOAD
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.machines.gearmotor import Gearmotor

_USUAL_MARGIN = 1.25  # of a clutch's setting, over the greatest working torque
_LEAST_MARGIN = 1.1  # the same, of a setting that is given
_LEAST_SETTING = 0.25  # of the reducer's rated torque; a clutch that is set lower does not keep its setting
_SETTING_STEP: NewtonMillimetres = 1000.0
_HOLD_SAFETY = 1.5
_SURE_FRICTION = 0.5  # the share of the design friction that is counted on to hold a load


@formula("Torque that the drive holds at rest", symbol="T_hold", method="The weakest of backstop, gears and clutch")
def _holding_torque(T_backstop: Torque, T_gears: Torque, T_clutch: Torque) -> Torque:
    return min(T_backstop, T_gears, T_clutch)


@formula("Pull that runs the load back", method="only a share k of the friction is counted on", symbol="F")
def _run_back_pull(F_lift: Force, F_friction: Force, k: Number) -> Force:
    return F_lift - k * F_friction


def clutch_setting(drive: Gearmotor, greatest: NewtonMillimetres, margin: float = _USUAL_MARGIN) -> NewtonMillimetres:
    """Return the least setting that does not slip at `greatest`, the greatest working torque."""
    return round_up(max(margin * greatest, _LEAST_SETTING * drive.reducer.torque), _SETTING_STEP)


def guard_against_jam(
    working: Working, drive: Gearmotor, greatest: NewtonMillimetres, setting: NewtonMillimetres | None, remedy: str
) -> Gearmotor:
    """Add a slip clutch at `setting`, and check the reducer's gears at a stall.

    There is no clutch if `setting` is None, or if the motor cannot reach it.
    """
    stall = working.record(drive.motor_stall_torque)
    if setting and setting < stall:
        rule = "a margin over the greatest working torque, unless the design gives it"
        stall = working.choose("Setting of the slip clutch", rule, setting, TORQUE, result="slip_torque")
        drive = replace(drive, slip_torque=setting)
        working.in_case(Case.START).at_least("slip_torque", stall, _LEAST_MARGIN * greatest, remedy=remedy)
        working.unverified("the range of a reducer's built-in slip clutch")
    working.unverified("the overload that a bought reducer takes")
    working.result("stall_torque", stall)
    most = OVERLOAD * drive.reducer.torque_with(drive.motor)
    working.in_case(Case.STALL).at_most("stall_torque", stall, most, remedy=remedy)
    return drive


def with_clutch(working: Working, drive: Gearmotor, greatest: NewtonMillimetres, remedy: str) -> Gearmotor:
    """Add a slip clutch at the usual setting."""
    return guard_against_jam(working, drive, greatest, clutch_setting(drive, greatest), remedy)


def runs_back(working: Working, lifting: Computed, friction: Newtons) -> bool:
    """Tell whether a stopped load can overcome its friction. `lifting` is its weight along the slope."""
    if not lifting:
        return False
    return working.record(_run_back_pull(working.record(lifting), friction, _SURE_FRICTION)) > 0


def with_backstop(working: Working, drive: Gearmotor, held: NewtonMillimetres, remedy: str) -> Gearmotor:
    """Add a backstop that holds the torque `held`. A worm is not counted on to lock."""
    working.result("hold_torque", held, TORQUE)
    # A motor that stalls leaves its torque locked in the load, and the backstop then holds that.
    rating = round_up(max(_HOLD_SAFETY * held, drive.stall_torque), _SETTING_STEP)
    working.result("backstop_torque", rating, TORQUE)
    # The backstop is on the input shaft, so the load hangs on the clutch and the gears too.
    gears = drive.reducer.torque_with(drive.motor) * OVERLOAD
    weakest = _holding_torque(rating, gears, drive.slip_torque or rating)
    working.in_case(Case.HOLD).at_least("backstop", weakest, _HOLD_SAFETY * held, remedy=remedy)
    return replace(drive, reducer=replace(drive.reducer, backstop_torque=rating))
