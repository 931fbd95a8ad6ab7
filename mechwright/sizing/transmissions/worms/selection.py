"""The choice of what the design leaves out: starts, teeth, module, the worm's diameter and the wheel's shift."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from mechwright.core.errors import InputError
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.transmissions.gears.selection import MODULES
from mechwright.sizing.transmissions.trials import Trial
from mechwright.sizing.transmissions.worms import agma
from mechwright.sizing.transmissions.worms.envelope import least_tip_thickness
from mechwright.sizing.transmissions.worms.forces import STATIC_FRICTION, friction_at, sliding_speed
from mechwright.sizing.transmissions.worms.geometry import (
    Wheel,
    Worm,
    WormPair,
    shifted_centres,
    usual_backlash,
    usual_face_width,
    usual_length,
    usual_pressure_angle,
    worm_lead_angle,
)
from mechwright.sizing.transmissions.worms.inputs import (
    FEWEST_TEETH,
    LEAST_RATIO,
    LEAST_SHIFT,
    MOST_RATIO,
    MOST_SHIFT,
    MOST_STARTS,
    MOST_TEETH,
    WormPairInput,
)

_SECOND_MODULES = (0.5, 0.6, 0.8, 1.125, 1.375, 1.75, 2.25, 2.75, 3.5, 4.5, 5.5, 7.0, 9.0, 11.0, 14.0, 18.0, 22.0)
_QUOTIENTS = (7, 8, 9, 10, 11, 12, 14, 16, 18, 20, 22, 25, 28)  # the worm's diameter in modules
_LEAST_QUOTIENT, _MOST_QUOTIENT = 5, 40
_USUAL_QUOTIENT, _SLENDER = 10, 9  # a slender worm leaves little room for its journals
_ODDITY = 1.2  # how much larger a pair may be, to avoid one unusual proportion
_ENOUGH_TEETH = 28  # with fewer, the hob undercuts the sides of the wheel
_STEEPEST, _STEEPEST_CHOSEN = math.radians(45), math.radians(35)
_LARGEST_MODULE = 40
_LEAST_LAND = 0.05  # in modules, at the tips and between the roots

Stage = Callable[[Working, WormPair, WormPairInput], object]


def choose_pair(inputs: WormPairInput, *stages: Stage) -> WormPair:
    """Choose the smallest pair of usual proportions that passes every stage, or the best there is if none does."""
    starts, teeth = _counts(inputs)
    pairs, faults = [], []
    for module, diameter in _sizes(inputs, teeth):
        try:
            pairs.append(_pair(inputs, starts, teeth, module, diameter))
        except InputError as fault:
            faults.append((abs(diameter / module - _USUAL_QUOTIENT), fault))
    if not pairs:
        raise min(faults, key=lambda found: found[0])[1]
    shortfalls, refusal = {}, None
    for pair in sorted(pairs, key=lambda pair: _preference(inputs, pair)):
        try:
            shortfalls[pair] = _shortfall(pair, inputs, stages)
        except InputError as fault:
            refusal = fault  # too small for what it must hold; a larger one may do
            continue
        if not shortfalls[pair][0] and not _pointed(pair):
            return pair
    for pair in sorted(shortfalls, key=shortfalls.__getitem__):
        if not _pointed(pair):
            return pair
    if refusal and not shortfalls:
        raise refusal
    raise InputError(
        "the wheel's teeth come to a point",
        key="shift" if inputs.shift else "teeth",
        remedy="Give more teeth, less shift, a smaller pressure_angle, or a larger worm.pitch_diameter.",
    )


def _shortfall(pair: WormPair, inputs: WormPairInput, stages: Sequence[Stage]) -> tuple[int, float]:
    """Return how many stages it does not get through, and by how much it fails the first of them."""
    for passed, stage in enumerate(stages):
        stage(working := Trial(), pair, inputs)
        if failed := [check for check in working.finish(pair).checks if not check.ok]:
            return len(stages) - passed, sum(abs(c.actual - c.bound) / max(abs(c.actual), c.bound) for c in failed)
    return 0, 0.0


def _pointed(pair: WormPair) -> bool:
    return least_tip_thickness(pair.wheel) < _LEAST_LAND * pair.worm.module


def _preference(inputs: WormPairInput, pair: WormPair) -> tuple[float, ...]:
    """Rank a pair by its size, with a handicap for odd proportions.

    Where size is not the question, the most usual comes first.
    """
    worm = pair.worm
    least, most = agma.worm_diameters(pair.centre_distance)
    odd = (not least <= worm.pitch_diameter <= most) + (worm.lead_angle > _STEEPEST_CHOSEN)
    if inputs.worm.pitch_diameter:
        odd = not _QUOTIENTS[0] <= worm.pitch_diameter / worm.module <= _QUOTIENTS[-1]
    quotient, second = worm.pitch_diameter / worm.module, worm.module not in MODULES
    if inputs.rated and not inputs.centre_distance:
        return second, pair.centre_distance * _ODDITY ** (odd + (quotient < _SLENDER))
    return odd, second, abs(pair.wheel.shift), abs(quotient - _USUAL_QUOTIENT)


def _counts(inputs: WormPairInput) -> tuple[int, int]:
    """Choose the fewest starts that give the wheel enough teeth."""
    ratio = inputs.ratio or (inputs.teeth or 0) / (inputs.starts or 1)
    options = [
        (starts, teeth)
        for starts in ([inputs.starts] if inputs.starts else range(1, MOST_STARTS + 1))
        if FEWEST_TEETH <= (teeth := inputs.teeth or round(ratio * starts)) <= MOST_TEETH
        and LEAST_RATIO <= teeth / starts <= MOST_RATIO
    ]
    if not options:
        raise InputError(
            f"a wheel needs {FEWEST_TEETH} to {MOST_TEETH} teeth, and {LEAST_RATIO} to {MOST_RATIO} for each start",
            key="starts",
            remedy="Change it, or give ratio alone.",
        )
    close = [option for option in options if abs(option[1] / option[0] / ratio - 1) <= inputs.ratio_tolerance + 1e-9]
    if not close:
        starts, teeth = min(options, key=lambda option: abs(option[1] / option[0] - ratio))
        raise InputError(
            f"the nearest is {teeth} teeth on {starts} starts, or {teeth / starts:.4g}",
            key="ratio",
            remedy="Raise ratio_tolerance, or leave out starts and teeth.",
        )
    return next((option for option in close if option[1] >= _ENOUGH_TEETH), close[-1])


def _sizes(inputs: WormPairInput, teeth: int) -> Iterator[tuple[Millimetres, Millimetres]]:
    """List each module and diameter of the worm that the design leaves open."""
    modules = [module for module in MODULES if module <= _LARGEST_MODULE]
    if inputs.centre_distance or inputs.worm.pitch_diameter:
        modules += _SECOND_MODULES
    for module in [inputs.axial_module] if inputs.axial_module else modules:
        if inputs.worm.pitch_diameter:
            yield module, inputs.worm.pitch_diameter
        elif inputs.centre_distance:
            yield module, round(2 * inputs.centre_distance - module * (teeth + 2 * (inputs.shift or 0.0)), 9)
        else:
            yield from ((module, round(quotient * module, 9)) for quotient in _QUOTIENTS)


def _pair(inputs: WormPairInput, starts: int, teeth: int, module: Millimetres, diameter: Millimetres) -> WormPair:
    if not _LEAST_QUOTIENT <= diameter / module <= _MOST_QUOTIENT:
        raise InputError(
            f"with a module of {module:.4g} mm and {teeth} teeth, the worm would be {diameter:.4g} mm across",
            key="worm.pitch_diameter" if inputs.worm.pitch_diameter else "centre_distance",
            remedy=f"Change it or the module: a worm is {_LEAST_QUOTIENT} to {_MOST_QUOTIENT} modules across.",
        )
    lead_angle = worm_lead_angle(starts, module, diameter)
    pressure_angle = inputs.pressure_angle or usual_pressure_angle(lead_angle)
    if inputs.axial_pressure_angle:
        pressure_angle = math.atan(math.tan(inputs.axial_pressure_angle) * math.cos(lead_angle))
    worm = Worm(
        module=module,
        starts=starts,
        pitch_diameter=diameter,
        pressure_angle=pressure_angle,
        hand=inputs.hand,
        face_width=inputs.worm.length or usual_length(module, teeth),
        backlash=inputs.backlash or usual_backlash(module),
        wheel_teeth=teeth,
        centre_distance=inputs.centre_distance or float(shifted_centres(diameter, module, teeth, inputs.shift or 0.0)),
    )
    wheel = Wheel(worm=worm, face_width=inputs.face_width or usual_face_width(diameter))
    if not inputs.face_width:
        wheel = replace(wheel, face_width=min(wheel.face_width, math.floor(2 * wheel.widest_face) / 2))
    _require_sound(inputs, wheel)
    pair = WormPair(wheel, 0.0)
    usual = friction_at(sliding_speed(pair, inputs.speed)) if inputs.speed else STATIC_FRICTION
    return replace(pair, friction=inputs.factors.friction or float(usual))


def _require_sound(inputs: WormPairInput, wheel: Wheel) -> None:
    worm, land = wheel.worm, _LEAST_LAND * wheel.worm.module
    if not LEAST_SHIFT <= wheel.shift <= MOST_SHIFT or (
        inputs.shift is not None and abs(wheel.shift - inputs.shift) > 1e-3
    ):
        raise InputError(
            f"with a module of {worm.module:.4g} mm it needs a shift of {wheel.shift:.4g}",
            key="centre_distance",
            remedy=f"Leave out it, shift or worm.pitch_diameter. The shift may be {LEAST_SHIFT:g} to {MOST_SHIFT:g}.",
        )
    if worm.lead_angle > _STEEPEST + 1e-9:
        remedy = "Give fewer, or a larger worm.pitch_diameter."
        raise InputError("the lead angle is over 45 deg", key="starts", remedy=remedy)
    if worm.thickness_at(wheel.hob_radius) + worm.thinning < land:
        key = "axial_pressure_angle" if inputs.axial_pressure_angle else "pressure_angle"
        raise InputError("the hob's thread comes to a point", key=key, remedy="Give a smaller one.")
    if worm.thickness_at(worm.tip_diameter / 2) < land:
        raise InputError("it thins the worm's thread to a point", key="backlash", remedy="Give less.")
    narrowest = max(2 * worm.module, worm.pitch_diameter / 4)
    if not narrowest <= wheel.face_width <= wheel.widest_face:
        widest = replace(wheel, face_width=worm.pitch_diameter).widest_face
        raise InputError(
            f"it does not suit a worm of {worm.pitch_diameter:.4g} mm",
            key="face_width",
            remedy=f"Give {narrowest:.3g} to {math.floor(10 * widest) / 10:g} mm, or leave it out.",
        )
    if inputs.bearing_span and inputs.bearing_span <= worm.face_width:
        remedy = f"Give more than {worm.face_width:g} mm."
        raise InputError("the bearings would stand on the thread", key="bearing_span", remedy=remedy)
