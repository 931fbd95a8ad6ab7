"""The position and phase of a worm and its wheel in mesh. Each frame is in the middle of its member's face."""

import math

from mechwright.core.frames import Frame
from mechwright.core.units import Radians
from mechwright.sizing.transmissions.worms.geometry import WormPair


def turn_to_mesh(pair: WormPair, wheel_frame: Frame, worm_frame: Frame) -> Radians:
    """Return the least turn of the wheel about its own Z that shares the backlash equally between the flanks."""
    worm, count = pair.worm, pair.wheel.count
    x, y, z = (worm_frame.inverse() @ wheel_frame).origin
    # How far a thread and a space lie past the line of centres, in pitches.
    thread = (worm.advance * (math.atan2(y, x) - math.pi / 2) - z) / worm.axial_pitch
    x, y, _ = (wheel_frame.inverse() @ worm_frame).point((0, 0, z))
    space = (math.pi / 2 - math.atan2(y, x)) * count / math.tau + 0.5
    return math.remainder(_sense(wheel_frame, worm_frame) * thread - space, 1) * math.tau / count


def wheel_turns(pair: WormPair, wheel_frame: Frame, worm_frame: Frame) -> float:
    """Return the wheel's turns for one turn of the worm. Each counts anticlockwise about its own Z."""
    return -_sense(wheel_frame, worm_frame) * math.copysign(1 / pair.ratio, pair.worm.advance)


def _sense(wheel_frame: Frame, worm_frame: Frame) -> float:
    """Return 1 if the wheel, turning anticlockwise, carries its teeth through the mesh along the worm's +Z; else -1."""
    seen = wheel_frame.inverse() @ worm_frame
    if abs(seen.z[2]) > 1e-9:
        raise ValueError("the axes of a worm pair must be at a right angle")
    return math.copysign(1, seen.origin[0] * seen.z[1] - seen.origin[1] * seen.z[0])
