"""The sizes by which a shop checks the thickness of a thread and of a wheel's teeth."""

import math
from typing import NamedTuple

from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.numerics import bisect
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.transmissions.gears.teeth import involute
from mechwright.sizing.transmissions.worms.geometry import Wheel, Worm


class Limits(NamedTuple):
    lower: Millimetres
    upper: Millimetres


def pitch_tolerance(worm: Worm) -> Millimetres:
    """Return the tolerance, either way, on one pitch of either member."""
    return round(0.008 + 0.0015 * worm.module, 3)


def thread_thickness(worm: Worm) -> Limits:
    """Return the thickness along the axis, on the reference cylinder."""
    upper = worm.thickness_at(worm.pitch_diameter / 2)
    return Limits(upper - worm.thickness_tolerance, upper)


def over_wires(worm: Worm) -> tuple[Millimetres, Limits] | None:
    """Return the wire's diameter and the size over three, or None if no wire rests on the flanks and stands proud."""
    step = 0.5 if worm.module >= 3 else 0.1
    usual = round_up(1.67 * worm.module * math.cos(worm.lead_angle), step)
    for wire in (round(usual + step * i, 1) for i in range(12)):
        (touch, lower), (highest, upper) = (_wire_seat(worm, wire, less) for less in (worm.thickness_tolerance, 0.0))
        on_flanks = worm.root_diameter / 2 < touch and highest < worm.tip_diameter / 2
        if on_flanks and 2 * lower - wire > worm.root_diameter and 2 * lower + wire > worm.tip_diameter + step / 2:
            return wire, Limits(2 * lower + wire, 2 * upper + wire)
    return None


def _wire_seat(worm: Worm, wire: Millimetres, thinner: Millimetres) -> tuple[Millimetres, Millimetres]:
    """Find the radii of a wire's contact with the flanks and of its centre. They are exact for any lead angle."""
    slope, advance = math.tan(worm.axial_pressure_angle), abs(worm.advance)

    def centre(touch: Millimetres) -> tuple[Millimetres, Millimetres]:
        """Return the radius of the wire's centre, and its distance from the middle of the groove."""
        along = wire / 2 / math.hypot(1, slope, advance / touch)
        outward, around = touch + along * slope, along * advance / touch
        half_groove = (worm.axial_pitch - worm.thickness_at(touch) + thinner) / 2
        return math.hypot(outward, around), half_groove - along - advance * math.atan2(around, outward)

    touch = bisect(lambda radius: centre(radius)[1], worm.root_diameter / 4, worm.tip_diameter)
    return touch, centre(touch)[0]


def wheel_chord(wheel: Wheel) -> tuple[Millimetres, Limits]:
    """Return the depth below the throat and the chord square to the tooth, for the involutes of the mid-plane.

    It is taken halfway down the working depth, which is on the reference circle unless the wheel is shifted.
    """
    worm, diameter = wheel.worm, wheel.throat_diameter - 2 * wheel.worm.addendum
    pressure, pitch = worm.axial_pressure_angle, wheel.pitch_diameter
    diameter = max(diameter, pitch * math.cos(pressure) + worm.module / 2)
    there = math.acos(pitch * math.cos(pressure) / diameter)
    half = (math.pi / 2 + 2 * wheel.shift * math.tan(pressure)) / wheel.count + involute(pressure) - involute(there)
    lean = math.cos(math.atan(worm.lead / (math.pi * (2 * worm.centre_distance - diameter))))
    chord = diameter * math.sin(half) * lean
    depth = (wheel.throat_diameter - diameter) / 2 + diameter / 2 * (1 - math.cos(half)) * lean**4
    return depth, Limits(chord - worm.thickness_tolerance, chord)
