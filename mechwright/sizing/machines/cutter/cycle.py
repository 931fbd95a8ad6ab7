"""The disc cutter's cycle. It begins with the carriage over the stack, and everything drawn back."""

import math
from dataclasses import dataclass
from functools import lru_cache

from mechwright.core.inputs import Duration, Length, Velocity
from mechwright.core.units import ANGLE, DURATION, LENGTH, Hours, Millimetres, Radians
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.machines.cutter.arm import ARM_TIME
from mechwright.sizing.machines.cutter.axis import TRAVEL_RAMP, TRAVEL_SPEED
from mechwright.sizing.machines.cutter.inputs import CutterInput
from mechwright.sizing.machines.cutter.pick_up import CLAMP_STROKE, LIFT_RAMP
from mechwright.sizing.machines.cutter.tray import PARKED, SWING_TIME, TIPPED, Station
from mechwright.sizing.mechanics.timing import Curves, Move, Timeline, plot_timing

OVERRUN: Radians = math.radians(3)  # of the blank, past a whole turn
FALL_TIME = 0.4  # s, of an offcut
_LET_GO: Millimetres = 0.1  # above the tray
_GRIP, _CLAMP, _BITE, _RELEASE, _SLIDE = 0.4, 0.25, 0.1, 0.2, 0.8  # s


@dataclass(frozen=True)
class Cycle:
    time: Hours
    steps: dict[str, tuple[float, float]]  # from one pose to another
    lift: Timeline  # how far the head is down
    clamp: Timeline
    arm: Timeline  # how far it has swung in
    travel: Timeline
    turn: Timeline  # of the blank
    tray: Timeline  # from level


@formula("Time of a cycle at the bottom of the stack", symbol="t_min", method="The lift goes down and up by h more")
def least_cycle_time(t_full: Duration, h: Length, v: Velocity) -> Duration:
    return t_full + 2 * h / v


@lru_cache(maxsize=4)
def size_cycle(inputs: CutterInput) -> Sizing[Cycle]:
    """Lay out the cycle with a full stack, and check it with an empty one, when the lift takes longest."""
    working, station = Working(), Station(inputs)
    top = inputs.working_height + CLAMP_STROKE
    to_stack, to_tray = top - station.full, top - station.tray_level - inputs.thickness - _LET_GO
    travel = station.x - inputs.radius
    seconds, ramps = _schedule(inputs, to_stack, to_tray, travel)
    model = "the moves and the waits of the timing diagram, one after another"
    full = working.solve(
        "Time of a cycle with a full stack", model, max(e for _, e in seconds.values()) / 3600, DURATION
    )
    longest = working.record(least_cycle_time(full, inputs.stack_height, inputs.lift_speed), result="least_cycle_time")
    working.result("cut_time", (seconds["cut"][1] - seconds["cut"][0]) / 3600, DURATION)
    working.at_most(
        "cycle_time", longest, 1 / inputs.output, remedy="Lower output, or raise cutting_speed or lift_speed."
    )
    time = working.result("cycle_time", max(longest, 1 / inputs.output), DURATION)
    steps = {name: (start / 3600 / time, end / 3600 / time) for name, (start, end) in seconds.items()}

    def moves(**changes: float) -> Timeline:
        return Timeline(*(Move(*steps[name], change, ramps.get(name, 0.5)) for name, change in changes.items()))

    cycle = Cycle(
        time,
        steps,
        lift=moves(
            down=to_stack, up=-to_stack, regrip=CLAMP_STROKE, unclamp=-CLAMP_STROKE, lower=to_tray, rise=-to_tray
        ),
        clamp=moves(clamp=CLAMP_STROKE, regrip=-CLAMP_STROKE),
        arm=moves(arm_in=math.pi / 2, arm_out=-math.pi / 2),
        travel=moves(feed=-travel, back=travel),
        turn=moves(cut=-math.tau - OVERRUN),
        tray=Timeline(Move(-2, -1, PARKED), *moves(tray_in=-PARKED, tip=TIPPED, park=PARKED - TIPPED).moves),
    )
    curves: Curves = {
        "Lift, down": (cycle.lift, LENGTH),
        "Arm, swung in": (cycle.arm, ANGLE),
        "Clamp": (cycle.clamp, LENGTH),
        "Carriage": (cycle.travel, LENGTH),
        "Blank": (lambda pose: -cycle.turn(pose), ANGLE),
        "Tray, from level": (cycle.tray, ANGLE),
    }
    plot_timing(working, time, curves)
    return working.finish(cycle)


def _schedule(
    inputs: CutterInput, to_stack: Millimetres, to_tray: Millimetres, travel: Millimetres
) -> tuple[dict[str, tuple[float, float]], dict[str, float]]:
    """List the start and end of each step in seconds, and the share of each move that is a ramp."""
    steps: dict[str, tuple[float, float]] = {}
    ramps = {"cut": 0.0}

    def step(name: str, start: float, seconds: float) -> float:
        steps[name] = start, start + seconds
        return start + seconds

    def move(name: str, start: float, distance: Millimetres, speed: float, ramp: float) -> float:
        seconds = max(distance / 1000 / speed, ramp) + ramp
        ramps[name] = ramp / seconds
        return step(name, start, seconds)

    now = move("down", 0.0, to_stack, inputs.lift_speed, LIFT_RAMP)
    now = move("up", step("grip", now, _GRIP), to_stack, inputs.lift_speed, LIFT_RAMP)
    now = step("clamp", step("arm_in", now, ARM_TIME), _CLAMP)
    now = step("bite", move("feed", now, travel, TRAVEL_SPEED, TRAVEL_RAMP), _BITE)
    level = step("tray_in", now, SWING_TIME)
    now = max(
        level, step("cut", now, (math.tau + OVERRUN) * inputs.radius / 1000 / inputs.cutting_speed) + FALL_TIME / 2
    )
    back = move("back", now, travel, TRAVEL_SPEED, TRAVEL_RAMP)
    # The cups take the circle again once it is clear of the cutters.
    now = step("unclamp", step("regrip", now + TRAVEL_RAMP, _CLAMP) + _GRIP / 2, _BITE)
    now = move("lower", max(back, step("arm_out", now, ARM_TIME)), to_tray, inputs.lift_speed, LIFT_RAMP)
    rising = step("release", now, _RELEASE)
    risen = move("rise", rising, to_tray, inputs.lift_speed, LIFT_RAMP)
    now = step("slide", step("tip", risen - LIFT_RAMP - SWING_TIME / 5, SWING_TIME * TIPPED / PARKED), _SLIDE)
    step("park", now, SWING_TIME * (1 - TIPPED / PARKED))
    return steps, ramps
