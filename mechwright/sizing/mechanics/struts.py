"""The buckling load of a perfect strut, by Euler and Johnson."""

import math
from enum import StrEnum

from mechwright.core.units import FORCE, SECTION_AREA, STRESS, Dimension, Megapascals, Newtons
from mechwright.sizing.calculation.result import Working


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


def critical_load(
    working: Working, area: float, slenderness: float, modulus: Megapascals, strength: Megapascals
) -> Newtons:
    figures = {"E": (modulus, STRESS), "Sy": (strength, STRESS)}
    transition = working.step(
        "Slenderness at which Johnson's parabola meets Euler's curve",
        "pi sqrt(2 E / Sy)",
        math.pi * math.sqrt(2 * modulus / strength),
        given=figures,
        result="transition_slenderness",
    )
    method, formula, stress = "Euler", "pi^2 E A / lambda^2", math.pi**2 * modulus / slenderness**2
    if slenderness < transition:
        method, formula = "Johnson", "A (Sy - (Sy lambda / (2 pi))^2 / E)"
        stress = strength - (strength * slenderness / math.tau) ** 2 / modulus
    given: dict[str, float | tuple[float, Dimension]] = {"A": (area, SECTION_AREA), "lambda": slenderness, **figures}
    return working.step(
        "Critical load", formula, area * stress, FORCE, given=given, method=method, result="critical_load"
    )
