"""The wheel's flanks, as what the hob leaves.

Turning a worm is the same as sliding it along its axis. So in each plane parallel to the mid-plane it is a rack with
curved flanks, which rolls on the wheel's pitch circle. A space is as wide as the farthest that this rack reaches,
which takes in the fillets and any undercut as well as the conjugate flank.
"""

import math

from mechwright.core.units import Millimetres, Radians
from mechwright.sizing.transmissions.worms.geometry import Wheel

_SCAN = 12
_GOLDEN = (math.sqrt(5) - 1) / 2


def flank_angle(wheel: Wheel, radius: Millimetres, offset: Millimetres) -> Radians:
    """Return the angle from the middle of a space in the mid-plane, anticlockwise to its flank at this radius and Z.

    The other flank is this one turned end for end: it lies at `-flank_angle(wheel, radius, -offset)`.
    """
    worm, rolling = wheel.worm, wheel.pitch_diameter / 2
    centres, advance, slope = worm.centre_distance, worm.advance, math.tan(worm.axial_pressure_angle)
    half_on_axis = (worm.thickness_at(0) + worm.thinning) / 2

    def reach(angle: Radians) -> Radians:
        """Return how far the hob's flank reaches, when it crosses the circle at this angle from the line of centres."""
        height = centres - radius * math.cos(angle)
        flank = half_on_axis - slope * math.hypot(height, offset) + advance * math.atan2(offset, height)
        return angle - (radius * math.sin(angle) - flank) / rolling

    widest = math.acos(min(1.0, wheel.root_at(offset) / radius))
    step = 2 * widest / _SCAN
    inner = max((-widest + step * i for i in range(1, _SCAN)), key=reach)
    low, high = inner - step, inner + step
    for _ in range(18):
        left, right = high - _GOLDEN * (high - low), low + _GOLDEN * (high - low)
        low, high = (left, high) if reach(left) < reach(right) else (low, right)
    return max(reach(-widest), reach((low + high) / 2), reach(widest))


def tooth_thickness(wheel: Wheel, radius: Millimetres, offset: Millimetres) -> Millimetres:
    """Return the thickness along the arc."""
    return radius * (math.tau / wheel.count - flank_angle(wheel, radius, offset) - flank_angle(wheel, radius, -offset))


def least_tip_thickness(wheel: Wheel) -> Millimetres:
    edge, face = wheel.throat_width / 2, wheel.face_width / 2
    offsets = (0.0, edge / 2, edge, (edge + face) / 2, face)
    return min(tooth_thickness(wheel, wheel.tip_at(offset), offset) for offset in offsets)
