"""The choice of what the design leaves out: module and teeth. The face is as wide as is usual, unless given."""

import math
from bisect import bisect_left
from collections.abc import Sequence

from mechwright.core.errors import InputError
from mechwright.core.units import Millimetres
from mechwright.sizing.transmissions.bevels.body import bore_room, largest_hub
from mechwright.sizing.transmissions.bevels.cones import outer_cone_distance, pitch_cone_angle
from mechwright.sizing.transmissions.bevels.geometry import BevelPair, bevel_pair
from mechwright.sizing.transmissions.bevels.inputs import MOST_TEETH, BevelPairInput
from mechwright.sizing.transmissions.bevels.teeth import System
from mechwright.sizing.transmissions.bevels.verify import WIDEST_FACE, verify
from mechwright.sizing.transmissions.gears.selection import MODULES
from mechwright.sizing.transmissions.trials import Trial

_SMOOTH_PINION, _USUAL_PINION = 17, 20
_PINION_CHOICES = 8  # counts tried: enough to bridge the step to the next module
_CURED_BY_SIZE = ("pitting", "bending", "least_pinion_diameter")

_Choice = tuple[Millimetres, tuple[int, int]]


def choose_pair(inputs: BevelPairInput) -> BevelPair:
    """Choose the smallest pair that passes every check, or the largest tried if none does."""
    counts = [inputs.teeth] if inputs.teeth else _counts(inputs)
    if module := inputs.outer_module:
        return _pair(inputs, _first_passing(inputs, [(module, teeth) for teeth in counts])[1])
    modules = [module for module in MODULES if module >= 5 * (inputs.backlash or 0.0)]
    found = [_first_passing(inputs, [(module, teeth) for module in modules]) for teeth in counts[:_PINION_CHOICES]]
    passing = [choice for passes, choice in found if passes]
    return _pair(inputs, min(passing, key=lambda choice: choice[0] * choice[1][0], default=found[-1][1]))


def _first_passing(inputs: BevelPairInput, rising: Sequence[_Choice]) -> tuple[bool, _Choice]:
    index = bisect_left(rising, True, key=lambda choice: _passes(inputs, choice))
    return index < len(rising), rising[min(index, len(rising) - 1)]


def _passes(inputs: BevelPairInput, choice: _Choice) -> bool:
    """Tell whether a size is large enough. Faults of tooth form are left to the checks: no size cures them."""
    module, counts = choice
    cone_distance = outer_cone_distance(module, counts[0], pitch_cone_angle(*counts, inputs.shaft_angle))
    if (inputs.face_width or 0.0) > WIDEST_FACE * cone_distance:
        return False
    pair, working = _pair(inputs, choice), Trial()
    for teeth, given in zip(pair.gears, (inputs.pinion, inputs.wheel), strict=True):
        if (given.bore and bore_room(teeth, given.bore) < 1) or (given.hub_diameter or 0.0) > largest_hub(teeth):
            return False
    verify(working, pair, inputs)
    return all(check.ok for check in working.finish(pair).checks if check.name.endswith(_CURED_BY_SIZE))


def _counts(inputs: BevelPairInput) -> list[tuple[int, int]]:
    """List tooth counts by rising pinion. Counts with no common factor are preferred, so that the teeth wear evenly."""
    ratio, counts = inputs.ratio or 1.0, []
    for pinion in range(_fewest(inputs, ratio), MOST_TEETH + 1):
        exact = pinion * ratio
        near = range(max(pinion, round(exact) - 2), min(MOST_TEETH, round(exact) + 2) + 1)
        wheels = [wheel for wheel in near if abs(wheel / exact - 1) <= inputs.ratio_tolerance + 1e-10]
        # Mitre gears stay alike.
        ranked = [(ratio > 1 and math.gcd(pinion, wheel) > 1, abs(wheel - exact), wheel) for wheel in wheels]
        counts += [(pinion, min(ranked)[-1])] if ranked else []
    if not counts:
        raise InputError(
            f"no pair with up to {MOST_TEETH} teeth on the wheel comes close enough to it",
            key="ratio",
            remedy="Raise ratio_tolerance, or give teeth.",
        )
    return counts


def _fewest(inputs: BevelPairInput, ratio: float) -> int:
    """Return the least pinion that runs smoothly, with no undercut."""
    angle = pitch_cone_angle(1, ratio, inputs.shaft_angle)
    straight = 1.13  # the depth of the tool's straight flank, in modules
    if inputs.system is System.GLEASON:
        straight -= 0.06 + 0.46 * (1 - max(0.0, math.cos(inputs.shaft_angle - angle)) / (ratio * math.cos(angle)))
    sound = math.ceil(2 * straight * math.cos(angle) / math.sin(inputs.pressure_angle) ** 2)
    return max(sound, _SMOOTH_PINION if inputs.pinion_torque else _USUAL_PINION)


def _pair(inputs: BevelPairInput, choice: _Choice) -> BevelPair:
    return bevel_pair(
        module=choice[0],
        teeth=choice[1],
        face_width=inputs.face_width,
        shaft_angle=inputs.shaft_angle,
        pressure_angle=inputs.pressure_angle,
        system=inputs.system,
        backlash=inputs.backlash,
        accuracy_class=inputs.accuracy_class,
        crowned=inputs.crowned,
    )
