"""The capper's cycle. It begins as the star starts to index; poses are shares of one turn of the camshaft."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from mechwright.core.inputs import (
    Acceleration,
    Angle,
    AngularAcceleration,
    Duration,
    Length,
    Number,
    Rate,
    Speed,
    Velocity,
)
from mechwright.core.units import ANGLE, DURATION, GRAVITY, LENGTH, VELOCITY, Hours, Millimetres, Radians, Rpm
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import bisect
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.capper.inputs import CapperInput
from mechwright.sizing.machines.capper.star import Star, size_star
from mechwright.sizing.mechanics.timing import Curves, Move, Timeline, plot_timing
from mechwright.sizing.transmissions.cams.programme import Programme, Segment
from mechwright.sizing.transmissions.geneva.kinematics import Indexing

STOP_STROKE: Millimetres = 25.0
_STOP_TIME = 0.08  # s, for the finger to draw back
_STOP_RETURN = (0.62, 0.97)  # the travel of the queue, in bottles, over which it comes out again
_FORMING_SHARE = 0.224  # of the time that is left between two indexes
_ROLLERS_IN: Millimetres = 2.0  # the rollers work within so much of the full lift
_TIPPING_SAFETY = 1.2
_SLOWEST_HEAD: Rpm = 630.0  # a slower one needs a pulley that is too large for the spindle's spacers


@formula("Cycle", symbol="t")
def _cycle_time(rate: Rate) -> Duration:
    return 1 / rate


@formula("Turn of the camshaft from the end of the index to the lift", symbol="beta")
def _gap_before_lift(theta_i: Angle, theta_l: Angle, phi: Angle) -> Angle:
    return (2 * math.pi - theta_i - theta_l) / 2 + phi


@formula("Turn of the camshaft from the end of the lift to the index", symbol="beta")
def _gap_after_lift(theta_i: Angle, theta_l: Angle, phi: Angle) -> Angle:
    return (2 * math.pi - theta_i - theta_l) / 2 - phi


@formula(
    "Least speed of the conveyor",
    method="a bottle runs from the stop into its pocket, and another runs clear, while the star rests",
    symbol="v",
)
def _least_conveyor_speed(s: Length, theta: Angle, t: Duration) -> Velocity:
    return s / (t * theta / (2 * math.pi))


@formula("Least speed of the head", symbol="n")
def _least_head_speed(N: Number, t: Duration) -> Speed:
    return N / t


@formula("Greatest angular acceleration of the star", method="k is that per radian of the crank", symbol="alpha")
def _star_acceleration(k: Number, t: Duration) -> AngularAcceleration:
    return k * (2 * math.pi / t) ** 2


@formula("Greatest acceleration of a bottle", symbol="a")
def _bottle_acceleration(R: Length, alpha: AngularAcceleration) -> Acceleration:
    return R * alpha


@dataclass(frozen=True, eq=False)
class Cycle:
    """The duty, the star and the timing, from which every unit is sized."""

    inputs: CapperInput
    star: Star
    indexing: Indexing
    lift: Programme  # from the start of the rise
    lift_start: float
    release: float  # of the waiting bottle
    advance: Millimetres  # of the conveyor in one cycle
    conveyor_speed: float
    stop: Timeline  # how far the finger is drawn back
    head_speed: Rpm
    star_acceleration: float  # the greatest

    @property
    def index_end(self) -> float:
        return self.indexing.motion_angle / math.tau

    @property
    def forming(self) -> tuple[float, float]:
        """Return the start and end of the dwell at full lift, which may be a single pose."""
        rise, joints = self.lift.segments[0].angle, self.lift.joints
        return (self.lift_start + rise / math.tau) % 1, (self.lift_start + (joints[-2] - rise) / math.tau) % 1

    @property
    def lift_end(self) -> float:
        return self.lift_start + self.lift.joints[-2] / math.tau

    def star_angle(self, pose: float) -> Radians:
        return self.indexing.angle(math.tau * (pose - self.index_end / 2)) + self.indexing.index_angle / 2

    def pose_at(self, star_angle: Radians) -> float:
        return bisect(lambda pose: self.star_angle(pose) - star_angle, 0.0, self.index_end)

    def height(self, pose: float) -> Millimetres:
        return float(self.lift.at(np.array([math.tau * ((pose - self.lift_start) % 1)])).s[0])

    def carried(self, distance: Millimetres) -> Timeline:
        """Return the travel of a bottle that is let go, and runs with the conveyor for `distance`."""
        return Timeline(Move(self.release, self.release + distance / self.advance, distance, ramp=0))


@lru_cache(maxsize=8)  # each round of the machine's sizing asks the same again
def size_cycle(inputs: CapperInput) -> Sizing[Cycle]:
    working = Working()
    star = size_star(working.about("star"), inputs)
    return working.finish(_time(working.about("timing"), inputs, star))


def _time(working: Working, inputs: CapperInput, star: Star) -> Cycle:
    indexing, seconds = Indexing(inputs.slots), 3600 * inputs.cycle
    working.record(_cycle_time(inputs.throughput), result="cycle_time")
    working.result("index_angle", indexing.motion_angle, ANGLE)
    rest = math.tau - indexing.motion_angle
    lift = _lift(working, inputs, rest - 2 * inputs.timing_margin)
    remedy = "The lift-pad would move against the star-disc and its bottles: set cam_phase to 0, or shorten lift_angle."
    angles = indexing.motion_angle, lift.joints[-2], inputs.cam_phase
    before, least = _gap_before_lift(*angles), inputs.timing_margin - 1e-8
    working.at_least("index_to_lift", before, least, remedy=remedy)
    working.at_least("lift_to_index", _gap_after_lift(*angles), least, remedy=remedy)
    speed = _conveyor_speed(working, inputs, star, rest - 2 * inputs.timing_margin)
    release, advance = (indexing.motion_angle + inputs.timing_margin) / math.tau, 1000 * speed * seconds
    leaves, is_out = (release + share * star.bottle / advance for share in _STOP_RETURN)
    stop = Timeline(Move(release - _STOP_TIME / seconds, release, STOP_STROKE), Move(leaves, is_out, -STOP_STROKE))
    start = (indexing.motion_angle + before) / math.tau
    acceleration = working.record(_star_acceleration(abs(indexing.acceleration(indexing.hardest_push)), inputs.cycle))
    head_speed = _head_speed(working, inputs, lift)
    cycle = Cycle(inputs, star, indexing, lift, start, release, advance, speed, stop, head_speed, acceleration)
    _check_tipping(working, inputs, star, acceleration)
    curves: Curves = {
        "Star": (cycle.star_angle, ANGLE),
        "Bottle lift": (cycle.height, LENGTH),
        "Bottle stop, drawn back": (stop, LENGTH),
        "Next bottle, towards the star": (cycle.carried(star.stop_distance), LENGTH),
    }
    plot_timing(working, inputs.cycle, curves)
    return cycle


def forming_time(inputs: CapperInput, lift: Programme) -> Hours:
    """Return the time for which the rollers are in."""
    rise = lift.segments[0].angle
    closing = rise - bisect(lambda at: lift.at(np.array([at])).s[0] - lift.stroke + _ROLLERS_IN, 0.0, rise)
    return (lift.joints[-2] - 2 * rise + 2 * closing) / math.tau * inputs.cycle


def _lift(working: Working, inputs: CapperInput, available: Radians) -> Programme:
    rise, dwell = inputs.lift_angle, inputs.forming_angle
    if dwell is None:
        dwell = (
            max(0.0, available - 2 * rise)
            if rise
            else math.radians(2 * round(math.degrees(_FORMING_SHARE * available) / 2))
        )
    rise = rise or (available - dwell) / 2
    working.result("lift", inputs.stroke, LENGTH)
    working.result("lift_angle", rise, ANGLE)
    working.result("forming_angle", dwell, ANGLE)
    held = [Segment(angle=dwell)] if dwell >= math.radians(1) else []
    down = math.tau - 2 * rise - sum(segment.angle for segment in held)
    return Programme(
        (Segment(angle=rise, lift=inputs.stroke), *held, Segment(angle=rise, lift=-inputs.stroke), Segment(angle=down))
    )


def _conveyor_speed(working: Working, inputs: CapperInput, star: Star, rest: Radians) -> float:
    least = working.record(_least_conveyor_speed(star.stop_distance, rest, inputs.cycle))
    title = "Speed of the conveyor"
    if inputs.conveyor_speed:
        speed = working.given(title, inputs.conveyor_speed, VELOCITY)
    else:
        speed = working.choose(title, "a tenth over the least, rounded up", round_up(1.1 * least, 0.01), VELOCITY)
    working.at_least("feed", speed, least, remedy="The star would crush a late bottle: raise conveyor_speed.")
    return float(working.result("conveyor_speed", speed))


def _head_speed(working: Working, inputs: CapperInput, lift: Programme) -> Rpm:
    model = f"the cam's motion, within {_ROLLERS_IN:g} mm of the full lift"
    time = working.solve("Time with the rollers in", model, forming_time(inputs, lift), DURATION, result="forming_time")
    needed = working.record(_least_head_speed(inputs.forming_turns, time))
    return inputs.head_speed or min(max(round_up(needed, 10), _SLOWEST_HEAD), 1300.0)


def _check_tipping(working: Working, inputs: CapperInput, star: Star, acceleration: float) -> None:
    """Warn if a bottle would tip. The star holds a bottle, but not one that is only half in its pocket."""
    peak = working.record(_bottle_acceleration(star.radius, acceleration), result="bottle_acceleration")
    if _TIPPING_SAFETY * peak > GRAVITY * inputs.bottle_diameter / (0.8 * inputs.bottle_height):
        working.warn("a free bottle would tip at this acceleration: the discs must hold it, and a full one may spill")
