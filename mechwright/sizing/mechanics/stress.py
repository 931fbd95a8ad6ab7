"""The formulas of strength that many elements share."""

import math

from mechwright.core.inputs import Force, Length, Number, Stress
from mechwright.sizing.calculation.formula import formula


@formula("Safety factor", symbol="S")
def safety_factor(R: Stress, sigma: Stress) -> Number:
    return R / sigma


@formula("Safety factor", symbol="S")
def load_safety(F_R: Force, F: Force) -> Number:
    return F_R / F


@formula("Permitted stress", symbol="sigma_perm")
def permitted_stress(R_e: Stress, S: Number) -> Stress:
    return R_e / S


@formula("Equivalent stress", method="von Mises", symbol="sigma_v")
def equivalent_stress(sigma: Stress, tau: Stress) -> Stress:
    return math.sqrt(sigma**2 + 3 * tau**2)


@formula("Permitted deflection", symbol="w_perm")
def permitted_deflection(L: Length, k: Number) -> Length:
    return L / k
