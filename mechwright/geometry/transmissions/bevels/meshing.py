"""The phase of a bevel gear that puts its teeth in the spaces of its mate."""

import math

from mechwright.core.frames import Frame
from mechwright.core.units import Radians
from mechwright.sizing.transmissions.bevels.teeth import BevelTeeth


def turn_to_mesh(teeth: BevelTeeth, frame: Frame, *, mate: BevelTeeth, mate_frame: Frame) -> Radians:
    """Return the least turn about its own Z that shares the backlash equally between the flanks.

    Apply it with `frame.turned(...)`.

    Each frame is at the common apex, with +Z towards its gear's back and a tooth along +Y. The mate keeps its phase.
    About those two axes the gears turn opposite ways.
    """
    seen = mate_frame.inverse() @ frame
    if abs(seen.z[2] - math.cos(teeth.shaft_angle)) > 1e-6:
        raise ValueError("the axes of a bevel pair must meet at its shaft angle")
    pitches = _pitches_to(seen, mate) + _pitches_to(seen.inverse(), teeth)
    return math.remainder(pitches - 0.5, 1) * math.tau / teeth.count


def _pitches_to(other: Frame, teeth: BevelTeeth) -> float:
    """Count the pitches from the middle of a tooth to the line where the pitch cones touch."""
    return (math.atan2(other.z[1], other.z[0]) - math.pi / 2) * teeth.count / math.tau
