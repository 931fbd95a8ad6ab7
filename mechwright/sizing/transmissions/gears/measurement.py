"""The measurement of tooth thickness: over several teeth, over pins, or across one tooth (ISO 21771).

The upper limits are those of the thinned teeth, as modelled, so the backlash asked for is the least there is.
"""

import math
from dataclasses import dataclass, replace

from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.transmissions.gears.accuracy import span_tolerance
from mechwright.sizing.transmissions.gears.involutes import base_tangent_length, two_pin_size
from mechwright.sizing.transmissions.gears.teeth import GearTeeth, inverse_involute


@dataclass(frozen=True)
class Span:
    teeth: int
    upper: Computed
    lower: Millimetres
    face_needed: Millimetres  # the anvils stand apart along a helical gear's axis


@dataclass(frozen=True)
class OverPins:
    """The size over two pins in a spur gear, or two balls in one transverse plane of a helical gear."""

    pin: Millimetres
    upper: Computed
    lower: Millimetres


@dataclass(frozen=True)
class Chord:
    """The chord in the normal section, for a gear-tooth caliper that rests on the tip."""

    height: Millimetres
    upper: Millimetres
    lower: Millimetres


def thinnest(teeth: GearTeeth) -> GearTeeth:
    """Return the teeth at their lower limit."""
    return replace(teeth, thinning=teeth.thinning + span_tolerance(teeth))


def span_over(teeth: GearTeeth, spanned: int) -> Computed:
    return base_tangent_length(
        spanned, teeth.base_pitch, teeth.base_diameter, teeth.base_half_angle, teeth.base_helix_angle
    )


def span(teeth: GearTeeth) -> Span | None:
    """Find the span that puts the anvils nearest to d + 2 x m, or None if no span puts them on the involute."""
    lean = teeth.base_helix_angle

    def touches_at(spanned: int) -> Millimetres:
        return teeth.diameter_at(span_over(teeth, spanned) * math.cos(lean) / 2)

    first = 2 * teeth.roll_at(_mid_flank(teeth)) / math.cos(lean) ** 2 - teeth.base_diameter * teeth.base_half_angle
    ideal = 1 + first / teeth.base_pitch
    for spanned in sorted({max(2, math.floor(ideal)), max(2, math.ceil(ideal))}, key=lambda k: abs(k - ideal)):
        if _on_flank(teeth, touches_at(spanned)):
            width = span_over(teeth, spanned)
            anvil = (1.2 + 0.018 * width) * math.cos(lean) if lean else 0.0
            return Span(spanned, width, width - span_tolerance(teeth), width * math.sin(lean) + anvil)
    return None


def _pin_centre_angle(teeth: GearTeeth, pin: Millimetres) -> float:
    """Return the transverse pressure angle at the centre of a pin that lies in a tooth space."""
    reach = pin / (teeth.base_diameter * math.cos(teeth.base_helix_angle))
    return inverse_involute(max(0.0, teeth.base_half_angle + reach - math.pi / teeth.count))


def size_over_pins(teeth: GearTeeth, pin: Millimetres) -> Computed:
    return two_pin_size(pin, teeth.base_diameter, _pin_centre_angle(teeth, pin), teeth.count)


def over_pins(teeth: GearTeeth) -> OverPins | None:
    """Find the size over a round size of pin that touches near d + 2 x m, clears the root and stands above the tips."""
    step = 0.5 if teeth.module >= 2 else 0.1 if teeth.module >= 0.5 else 0.02
    proud = 0.1 * teeth.module + span_tolerance(teeth) / math.sin(teeth.pressure_angle)  # of the thinnest teeth too
    usable = {}
    for pin in sorted({round(round(teeth.module * tenths / 10 / step) * step, 2) for tenths in range(15, 31)}):
        angle = _pin_centre_angle(teeth, pin)
        centres = teeth.base_diameter / math.cos(angle)
        roll = (teeth.base_diameter * math.tan(angle) - pin * math.cos(teeth.base_helix_angle)) / 2
        stands_clear = centres + pin > teeth.tip_diameter + proud and centres - pin > teeth.root_diameter
        if roll > 0 and stands_clear and _on_flank(teeth, teeth.diameter_at(roll)):
            usable[pin] = abs(teeth.diameter_at(roll) - _mid_flank(teeth))
    if not usable:
        return None
    pin = min(usable, key=usable.__getitem__)
    return OverPins(pin, size_over_pins(teeth, pin), size_over_pins(thinnest(teeth), pin))


def chord(teeth: GearTeeth) -> Chord:
    """Find the chord on the reference cylinder or, where that misses the involute, halfway up the flank."""
    diameter: Millimetres = teeth.pitch_diameter
    if not _on_flank(teeth, diameter):
        diameter = (teeth.form_diameter + teeth.tip_diameter) / 2
    # The normal section of the cylinder curves as a circle of this diameter does.
    curved = diameter * (1 + (teeth.twist * diameter / 2) ** 2)
    upper, lower = (gear.thickness_at(diameter) / curved for gear in (teeth, thinnest(teeth)))
    height = (teeth.tip_diameter - diameter + curved * (1 - math.cos(upper))) / 2
    return Chord(height, curved * math.sin(upper), curved * math.sin(lower))


def _mid_flank(teeth: GearTeeth) -> Millimetres:
    return teeth.pitch_diameter + 2 * teeth.shift * teeth.module


def _on_flank(teeth: GearTeeth, diameter: Millimetres) -> bool:
    return teeth.form_diameter + 0.02 * teeth.module < diameter < teeth.tip_diameter - 0.2 * teeth.module
