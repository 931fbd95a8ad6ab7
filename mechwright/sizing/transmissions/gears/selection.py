"""The choice of what the design leaves out: module, teeth, shift and face width."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from mechwright.core.errors import InputError
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.materials import SURFACE_HARDENED
from mechwright.sizing.transmissions.gears.body import RIM_IN_DEPTHS, rim_thickness
from mechwright.sizing.transmissions.gears.geometry import GearPair, gear_pair, shift_sum_for
from mechwright.sizing.transmissions.gears.inputs import LEAST_SHIFT, MOST_SHIFT, MOST_TEETH, GearInput, GearPairInput
from mechwright.sizing.transmissions.gears.teeth import GearTeeth
from mechwright.sizing.transmissions.gears.verify import check_meshing, verify
from mechwright.sizing.transmissions.trials import Trial

MODULES = (1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 16.0, 20.0, 25.0, 32.0, 40.0, 50.0)  # ISO 54
_USUAL_PINION = 20
_PINION_CHOICES = 10  # counts tried above the least: enough to bridge the step to the next module
_WIDEST, _WIDEST_HARDENED, _WIDEST_GIVEN = 1.0, 0.8, 1.5  # in pinion diameters; hard flanks do not run in
_NARROWEST, _USUAL_WIDTH, _MOST_WIDTH = 6, 10, 25  # in modules
_SHIFT_SUMS = (-0.3, 1.0)  # of teeth chosen for a centre distance


@dataclass(frozen=True)
class _Choice:
    module: Millimetres
    teeth: tuple[int, int]


def choose_pair(inputs: GearPairInput) -> GearPair:
    """Choose the smallest pair that passes every check, or the best there is if none does."""
    module = inputs.normal_module
    if module and inputs.teeth:
        choice = _Choice(module, inputs.teeth)
    elif inputs.centre_distance:
        choice = _for_centre_distance(inputs, inputs.centre_distance)
    else:
        choice = _smallest(inputs)
    widths = _widths(inputs, choice)
    # The widest is kept if none passes.
    index = bisect_left(widths, True, hi=len(widths) - 1, key=lambda width: _usage(inputs, choice, width) <= 1)
    return _pair(inputs, choice, widths[index])


def _usage(inputs: GearPairInput, choice: _Choice, width: Millimetres | None = None) -> float:
    """Return a figure that is over 1 if the pair is too weak or too small.

    Faults of tooth form are left to the checks: no size cures them.
    """
    working = Trial()
    pair = _pair(inputs, choice, width or _widths(inputs, choice)[-1])
    verify(working, pair, inputs)
    cured_by_size = ("pitting", "bending", "stall_contact", "least_centre_distance", "least_root_diameter")
    checks = [check for check in working.finish(pair).checks if check.name.endswith(cured_by_size)]
    too_wide = pair.face_width / (_WIDEST_GIVEN * pair.pinion.pitch_diameter)
    crowding = map(_crowding, pair.gears, (inputs.pinion, inputs.wheel))
    return max(too_wide, *crowding, *(check.bound / check.actual for check in checks))


def _crowding(teeth: GearTeeth, given: GearInput) -> float:
    """Return the root diameter that a given bore and hub need, over that which there is."""
    needed = (given.hub_diameter or 0.0) + 0.5 * teeth.module
    if given.bore:
        spare = rim_thickness(teeth, given.bore) - RIM_IN_DEPTHS * teeth.depth
        needed = max(needed, teeth.root_diameter - 2 * spare)
    return needed / teeth.root_diameter


def _modules(inputs: GearPairInput) -> list[Millimetres]:
    """List the standard modules whose teeth can spare the backlash."""
    return [module for module in MODULES if module >= 5 * (inputs.backlash or 0.0)]


def _smallest(inputs: GearPairInput) -> _Choice:
    if given := inputs.normal_module:
        counts = _counts(inputs, _fewest(inputs) if inputs.power else _USUAL_PINION, all_groups=True)
        return _fewest_teeth(inputs, given, counts)
    counts = _counts(inputs, _fewest(inputs), all_groups=False)
    modules = _modules(inputs)
    for module, larger in zip(modules, (*modules[1:], None), strict=True):
        if _usage(inputs, _Choice(module, counts[-1])) <= 1:
            best = _fewest_teeth(inputs, module, counts)
            # Where bending calls for many teeth, a few larger ones may make a smaller pair.
            smaller = [teeth for teeth in counts if larger and larger * sum(teeth) <= module * sum(best.teeth)]
            if larger and smaller and _usage(inputs, _Choice(larger, smaller[-1])) <= 1:
                return _fewest_teeth(inputs, larger, smaller)
            return best
    return _Choice(MODULES[-1], counts[-1])


def _fewest_teeth(inputs: GearPairInput, module: Millimetres, counts: Sequence[tuple[int, int]]) -> _Choice:
    """Find the fewest teeth that pass, by doubling and then halving.

    Very large gears can fail again by running fast.
    """

    def passes(teeth: tuple[int, int]) -> bool:
        return _usage(inputs, _Choice(module, teeth)) <= 1

    low, high = 0, 0
    while high < len(counts) - 1 and not passes(counts[high]):
        low, high = high + 1, min(2 * high + 2, len(counts) - 1)
    return _Choice(module, counts[bisect_left(counts, True, low, high, key=passes)])


def _fewest(inputs: GearPairInput) -> int:
    """Return the least pinion with no undercut to speak of, and never under 17, which runs smoothly."""
    transverse = _blank(inputs, 1.0, _USUAL_PINION).transverse_pressure_angle
    addendum = 1 - (inputs.shift[0] if inputs.shift else 0.0)
    return max(17, round(2 * addendum * math.cos(inputs.helix_angle) / math.sin(transverse) ** 2))


def _counts(inputs: GearPairInput, fewest: int, *, all_groups: bool) -> list[tuple[int, int]]:
    """List tooth counts by rising size: the first group of pinions that can meet the ratio, or all such groups.

    Counts with no common factor are preferred, so that every tooth meets every other and they wear evenly.
    """
    if inputs.teeth:
        return [inputs.teeth]
    counts: list[tuple[int, int]] = []
    for first in range(fewest, MOST_TEETH, _PINION_CHOICES):
        group = [teeth for pinion in range(first, first + _PINION_CHOICES) for teeth in _wheels(inputs, pinion)]
        hunting = [teeth for teeth in group if math.gcd(*teeth) == 1]
        counts += {teeth[0]: teeth for teeth in reversed(hunting or group)}.values()
        if counts and not all_groups:
            break
    if not counts:
        raise InputError(
            f"no pair with up to {MOST_TEETH} teeth on the wheel comes close enough to it",
            key="ratio",
            remedy="Raise ratio_tolerance, or give teeth.",
        )
    return sorted(counts)


def _wheels(inputs: GearPairInput, pinion: int) -> Iterator[tuple[int, int]]:
    """List the counts that meet the ratio with this pinion, the nearest first."""
    exact = pinion * (inputs.ratio or 1.0)
    for wheel in sorted(range(round(exact) - 3, round(exact) + 4), key=lambda wheel: abs(wheel - exact)):
        if pinion <= wheel <= MOST_TEETH and abs(wheel / exact - 1) <= inputs.ratio_tolerance + 1e-10:
            yield pinion, wheel


def _for_centre_distance(inputs: GearPairInput, centre_distance: Millimetres) -> _Choice:
    pinions = range(12, 151)
    counts = [inputs.teeth] if inputs.teeth else [teeth for pinion in pinions for teeth in _wheels(inputs, pinion)]
    fewest, choices = _fewest(inputs), []
    for module in [inputs.normal_module] if inputs.normal_module else _modules(inputs):
        for teeth in counts:
            # The sum of the shifts is close to the spread of the centres, in modules.
            spread = centre_distance / module - sum(teeth) / (2 * math.cos(inputs.helix_angle))
            near = -1 <= spread <= 2 if inputs.teeth else _SHIFT_SUMS[0] <= spread <= _SHIFT_SUMS[1]
            if near and _solved_shift(inputs, choice := _Choice(module, teeth), centre_distance):
                choices.append(choice)
    if not choices:
        raise InputError(
            f"no standard teeth that meet the other keys mesh at {centre_distance:g} mm",
            key="centre_distance",
            remedy="Leave it out, leave out module or teeth, or raise ratio_tolerance.",
        )
    choices.sort(key=lambda choice: (choice.teeth[0] < fewest, math.gcd(*choice.teeth) > 1, abs(choice.teeth[0] - 22)))
    return min(choices, key=lambda choice: max(1.0, _usage(inputs, choice)))


def _widths(inputs: GearPairInput, choice: _Choice) -> Sequence[Millimetres]:
    """List the face widths to try, rising."""
    module = choice.module
    if inputs.face_width:
        return [inputs.face_width]
    diameter = module * min(choice.teeth) / math.cos(inputs.helix_angle)
    room = math.floor(min(gear.hub_length or 1000 for gear in (inputs.pinion, inputs.wheel)))
    if not inputs.power:
        return [float(max(1, round(min(_USUAL_WIDTH * module, diameter, room))))]
    hardened = all(material.treatment in SURFACE_HARDENED for material in inputs.materials)
    widest = max(1, math.floor(min((_WIDEST_HARDENED if hardened else _WIDEST) * diameter, _MOST_WIDTH * module, room)))
    narrowest = _NARROWEST * module
    if inputs.helix_angle:
        # A helix earns its thrust only if it overlaps by a whole pitch.
        narrowest = max(narrowest, math.pi * module / math.sin(inputs.helix_angle))
    return [float(width) for width in range(math.ceil(min(narrowest, widest)), widest + 1)]


def _blank(inputs: GearPairInput, module: Millimetres, count: int) -> GearTeeth:
    return GearTeeth(
        module=module,
        count=count,
        face_width=module,
        pressure_angle=inputs.pressure_angle,
        helix_angle=inputs.helix_angle,
    )


def _pair(inputs: GearPairInput, choice: _Choice, width: Millimetres) -> GearPair:
    shift, centre_distance = inputs.shift, inputs.centre_distance
    if shift is None and centre_distance:
        shift = _solved_shift(inputs, choice, centre_distance)
    elif shift is None and not (inputs.teeth or inputs.diametral_pitch):
        # Where the teeth are ours to choose, a little shift gives the housing a round centre distance.
        step = 1.0 if choice.module >= 2 else 0.5 if choice.module >= 1 else 0.1
        plain = choice.module * sum(choice.teeth) / (2 * math.cos(inputs.helix_angle))
        centre_distance = round(round_up(plain, step), 1)
        shift = _shared_shift(inputs, choice, centre_distance)
    return _with_shift(inputs, choice, width, shift or (0.0, 0.0), centre_distance)


def _with_shift(
    inputs: GearPairInput,
    choice: _Choice,
    width: Millimetres,
    shift: tuple[float, float],
    centre_distance: Millimetres | None,
) -> GearPair:
    return gear_pair(
        module=choice.module,
        teeth=choice.teeth,
        face_width=width,
        shift=shift,
        pressure_angle=inputs.pressure_angle,
        helix_angle=inputs.helix_angle,
        hand=inputs.hand,
        backlash=inputs.backlash,
        accuracy_class=inputs.accuracy_class,
        centre_distance=centre_distance,
    )


def _shared_shift(inputs: GearPairInput, choice: _Choice, centre_distance: Millimetres) -> tuple[float, float] | None:
    """Share the shift between the gears.

    The smaller gear takes most of a gain, little of a loss, and what the other can spare against undercut.
    """
    small, large = (_blank(inputs, choice.module, count) for count in sorted(choice.teeth))
    total = shift_sum_for(small, large, centre_distance)
    if total is None:
        return None
    if abs(total) < 1e-9:
        return 0.0, 0.0
    share = large.count / (small.count + large.count)
    first = min(total * share, max(0.5, total / 2)) if total > 0 else total * (1 - share)
    if abs(total) > 0.001:  # a centre distance that is only rounded calls for plain teeth
        first = max(first, min(small.least_shift + 1e-4, total - large.least_shift))
    first = round(first, 4)
    return (first, total - first) if choice.teeth[0] <= choice.teeth[1] else (total - first, first)


def _solved_shift(inputs: GearPairInput, choice: _Choice, centre_distance: Millimetres) -> tuple[float, float] | None:
    """Return the shifts for a given centre distance, if they leave teeth that mesh well."""
    shift = _shared_shift(inputs, choice, centre_distance)
    if shift is None or not LEAST_SHIFT <= min(shift) <= max(shift) <= MOST_SHIFT:
        return None
    try:
        pair = _with_shift(inputs, choice, _widths(inputs, choice)[-1], shift, centre_distance)
    except InputError:
        return None
    working = Trial()
    check_meshing(working, pair, inputs.materials)
    return shift if working.finish(pair).ok else None
