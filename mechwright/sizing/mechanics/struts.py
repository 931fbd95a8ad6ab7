"""The buckling load of a perfect strut, by Euler and Johnson."""

import math
from enum import StrEnum

from mechwright.core.inputs import Force, Number, SectionArea, Stress
from mechwright.core.units import Megapascals
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed


class Ends(StrEnum):
    PINNED_PINNED = "pinned-pinned"
    FIXED_PINNED = "fixed-pinned"
    FIXED_FIXED = "fixed-fixed"
    FIXED_SWAY = "fixed-sway"  # the top keeps its slope, but can move sideways
    PINNED_SWAY = "pinned-sway"
    FIXED_FREE = "fixed-free"


# Buckling length over length. These are design values, above the theory's, since no end is truly fixed.
END_FACTORS = {
    Ends.PINNED_PINNED: 1.0,
    Ends.FIXED_PINNED: 0.8,
    Ends.FIXED_FIXED: 0.65,
    Ends.FIXED_SWAY: 1.2,
    Ends.PINNED_SWAY: 2.1,
    Ends.FIXED_FREE: 2.1,
}


@formula("Slenderness at which Johnson's parabola meets Euler's curve", symbol="lambda_t")
def _transition(E: Stress, S_y: Stress) -> Number:
    return math.pi * math.sqrt(2 * E / S_y)


@formula("Critical load", method="Euler", symbol="F_cr")
def euler_load(A: SectionArea, lambda_k: Number, E: Stress) -> Force:
    return math.pi**2 * E * A / lambda_k**2


@formula("Critical load", method="Johnson", symbol="F_cr")
def _johnson_load(A: SectionArea, lambda_k: Number, E: Stress, S_y: Stress) -> Force:
    return A * (S_y - (S_y * lambda_k / (2 * math.pi)) ** 2 / E)


def critical_load(
    working: Working, area: float, slenderness: float, modulus: Megapascals, strength: Megapascals
) -> Computed:
    """Record and return the buckling load, by Johnson for a stocky strut and by Euler for a slender one."""
    if slenderness < working.record(_transition(modulus, strength), result="transition_slenderness"):
        return working.record(_johnson_load(area, slenderness, modulus, strength), result="critical_load")
    return working.record(euler_load(area, slenderness, modulus), result="critical_load")
