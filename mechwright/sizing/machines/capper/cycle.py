"""The capper's cycle. It begins as the star starts to index; poses are shares of one turn of the camshaft."""

import math
from dataclasses import dataclass

import numpy as np

from mechwright.core.units import (
    ACCELERATION,
    ANGLE,
    DURATION,
    GRAVITY,
    LENGTH,
    SPEED,
    VELOCITY,
    Millimetres,
    Radians,
    Rpm,
)
from mechwright.sizing.calculation.numerics import bisect
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.capper.inputs import CapperInput
from mechwright.sizing.machines.capper.star import Star
from mechwright.sizing.mechanics.timing import Curves, Move, Timeline, plot_timing
from mechwright.sizing.transmissions.cams.programme import Programme, Segment
from mechwright.sizing.transmissions.geneva.kinematics import Indexing

STOP_STROKE: Millimetres = 25.0
_STOP_TIME = 0.08  # s, for the finger to draw back
_STOP_RETURN = (0.62, 0.97)  # the travel of the queue, in bottles, over which it comes out again
_FORMING_SHARE = 0.224  # of the time that is left between two indexes
_ROLLERS_IN: Millimetres = 2.0  # the rollers work within so much of the full lift
_TIPPING_SAFETY = 1.2


@dataclass(frozen=True)
class Cycle:
    indexing: Indexing
    lift: Programme  # from the start of the rise
    lift_start: float
    release: float  # of the waiting bottle
    advance: Millimetres  # of the conveyor in one cycle
    conveyor_speed: float
    stop: Timeline  # how far the finger is drawn back
    head_speed: Rpm

    @property
    def index_end(self) -> float:
        return self.indexing.motion_angle / math.tau

    @property
    def forming(self) -> tuple[float, float]:
        """The dwell at full lift, which may be a single pose."""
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
        """A bottle that is let go, and runs with the conveyor for so far."""
        return Timeline(Move(self.release, self.release + distance / self.advance, distance, ramp=0))


def size_cycle(working: Working, inputs: CapperInput, star: Star) -> Cycle:
    indexing, seconds = Indexing(inputs.slots), 3600 * inputs.cycle
    working.step("Cycle", "1 / throughput", inputs.cycle, DURATION, result="cycle_time")
    working.result("index_angle", indexing.motion_angle, ANGLE)
    rest = math.tau - indexing.motion_angle
    lift = _lift(working, inputs, rest - 2 * inputs.timing_margin)
    spare = (rest - lift.joints[-2]) / 2
    remedy = "The lift-pad would move against the star-disc and its bottles: set cam_phase to 0, or shorten lift_angle."
    working.at_least(
        "index_to_lift", round(spare + inputs.cam_phase, 9), inputs.timing_margin - 1e-8, ANGLE, remedy=remedy
    )
    working.at_least(
        "lift_to_index", round(spare - inputs.cam_phase, 9), inputs.timing_margin - 1e-8, ANGLE, remedy=remedy
    )
    speed = _conveyor_speed(working, inputs, star, (rest - 2 * inputs.timing_margin) / math.tau * seconds)
    release, advance = (indexing.motion_angle + inputs.timing_margin) / math.tau, 1000 * speed * seconds
    leaves, is_out = (release + share * star.bottle / advance for share in _STOP_RETURN)
    stop = Timeline(Move(release - _STOP_TIME / seconds, release, STOP_STROKE), Move(leaves, is_out, -STOP_STROKE))
    start = (indexing.motion_angle + spare + inputs.cam_phase) / math.tau
    cycle = Cycle(indexing, lift, start, release, advance, speed, stop, _head_speed(working, inputs, lift))
    _check_tipping(working, inputs, star, indexing)
    curves: Curves = {
        "Star": (cycle.star_angle, ANGLE),
        "Bottle lift": (cycle.height, LENGTH),
        "Bottle stop, drawn back": (stop, LENGTH),
        "Next bottle, towards the star": (cycle.carried(star.stop_distance), LENGTH),
    }
    plot_timing(working, inputs.cycle, curves)
    return cycle


def forming_time(inputs: CapperInput, lift: Programme) -> float:
    """In hours."""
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


def _conveyor_speed(working: Working, inputs: CapperInput, star: Star, seconds: float) -> float:
    least = working.step(
        "Least speed of the conveyor",
        "s / t",
        star.stop_distance / 1000 / seconds,
        VELOCITY,
        given={"s": (star.stop_distance, LENGTH), "t": (seconds / 3600, DURATION)},
        method="a bottle runs from the stop into its pocket, and another runs clear, while the star rests",
    )
    speed = working.result("conveyor_speed", inputs.conveyor_speed or round_up(1.1 * least, 0.01), VELOCITY)
    working.at_least("feed", speed, least, VELOCITY, remedy="The star would crush a late bottle: raise conveyor_speed.")
    return speed


def _head_speed(working: Working, inputs: CapperInput, lift: Programme) -> Rpm:
    time = working.step(
        "Time with the rollers in",
        "within 2 mm of the full lift",
        forming_time(inputs, lift),
        DURATION,
        result="forming_time",
    )
    needed = inputs.forming_turns / (60 * time)
    working.step("Least speed of the head", "turns / t", needed, SPEED, given={"turns": inputs.forming_turns})
    return inputs.head_speed or min(max(round_up(needed, 10), 560.0), 1300.0)


def _check_tipping(working: Working, inputs: CapperInput, star: Star, indexing: Indexing) -> None:
    """Within the star a bottle is held. One that is only half in its pocket is not."""
    rate = math.tau / (3600 * inputs.cycle)
    peak = working.step(
        "Greatest acceleration of a bottle",
        "R alpha",
        star.radius / 1000 * abs(indexing.acceleration(indexing.hardest_push)) * rate**2,
        ACCELERATION,
        given={"R": (star.radius, LENGTH)},
        result="bottle_acceleration",
    )
    if _TIPPING_SAFETY * peak > GRAVITY * inputs.bottle_diameter / (0.8 * inputs.bottle_height):
        working.warn("a free bottle would tip at this acceleration: the discs must hold it, and a full one may spill")
