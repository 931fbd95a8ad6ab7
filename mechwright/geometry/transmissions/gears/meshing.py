"""The phase of a gear that puts its teeth in the spaces of its mate."""

import math

from mechwright.core.frames import Frame
from mechwright.core.units import Radians
from mechwright.sizing.transmissions.gears.teeth import GearTeeth


def turn_to_mesh(teeth: GearTeeth, frame: Frame, *, mate: GearTeeth, mate_frame: Frame) -> Radians:
    """Return the least turn about its own Z that shares the backlash equally between the flanks.

    Apply it with `frame.turned(...)`.

    Each frame is in the middle of its gear's face, with a tooth along its +Y. The axes are parallel, and may point
    either way. The mate keeps whatever phase it has, so a train is phased one mesh after another.
    """
    seen = mate_frame.inverse() @ frame
    if abs(abs(seen.z[2]) - 1) > 1e-9:
        raise ValueError("the axes of a gear pair must be parallel")
    # Where the line of centres crosses each gear, in pitches from the middle of a tooth, in the plane of `frame`.
    x, y, z = seen.origin
    on_mate = (math.atan2(y, x) - math.pi / 2 - mate.twist * z) * mate.count / math.tau
    x, y, _ = seen.inverse().origin
    on_gear = (math.atan2(y, x) - math.pi / 2) * teeth.count / math.tau
    return math.remainder(on_gear + math.copysign(1, seen.z[2]) * on_mate - 0.5, 1) * math.tau / teeth.count
