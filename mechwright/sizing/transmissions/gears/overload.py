"""Teeth at a stall. Their stresses are scaled from those in running, so the load factors stay on the safe side."""

import math

from mechwright.core.inputs import Number, Stress
from mechwright.core.units import Megapascals
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.mechanics.stall import LOWER_THE_PEAK, STALL_SAFETY
from mechwright.sizing.standards.materials import Material, Treatment
from mechwright.sizing.transmissions.formulas import permissible_stress

_CARBURISED_OVERLOAD = 2.7  # AGMA's life factor of carburised teeth in bending, up to 1000 cycles
_REMEDY = f"Raise module or face_width (or leave them out), or choose a stronger material. {LOWER_THE_PEAK}"


@formula("Safety of the root at a stall", symbol="S")
def _stall_root_safety(sigma_static: Stress, sigma_F: Stress, K_A: Number, K_peak: Number) -> Number:
    return sigma_static / (sigma_F * K_peak / K_A)


@formula("Safety of the flank at a stall, on load", symbol="S")
def _stall_flank_safety(sigma_static: Stress, sigma_H: Stress, K_A: Number, K_peak: Number) -> Number:
    return (sigma_static / (sigma_H * math.sqrt(K_peak / K_A))) ** 2


def check_root_at_stall(
    working: Working, strength: Megapascals, stress: Megapascals, service_factor: float, peak_factor: float
) -> None:
    """Check a tooth's root. `stress` is that in running, with the service factor."""
    safety = _stall_root_safety(strength, stress, service_factor, peak_factor)
    working.in_case(Case.STALL).at_least("stall_bending", safety, STALL_SAFETY, remedy=_REMEDY)


def check_flank_at_stall(
    working: Working, strength: Megapascals, stress: Megapascals, service_factor: float, peak_factor: float
) -> None:
    """Check a tooth's flank against denting. `stress` is that in running, with the service factor."""
    safety = _stall_flank_safety(strength, stress, service_factor, peak_factor)
    working.in_case(Case.STALL).at_least("stall_contact", safety, STALL_SAFETY, remedy=_REMEDY)


def agma_static_strength(working: Working, material: Material, limit: Megapascals, size_factor: float) -> Computed:
    """Return the root's static strength, on the scale of AGMA's stress, which has `size_factor` in it.

    A carburised tooth cracks before it yields, so its strength comes from `limit`, its allowable stress.
    """
    title = "Static strength of the root"
    if material.treatment is Treatment.CASE_HARDENED:
        working.unverified("the static strength of carburised teeth, to AGMA")
        return working.record(permissible_stress(_CARBURISED_OVERLOAD, limit), title=title)
    # The size factor of a bevel is about 0.5, and no real stress is lowered by it.
    return working.record(permissible_stress(min(1.0, size_factor), material.yield_strength), title=title)
