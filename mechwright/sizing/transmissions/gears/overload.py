"""Teeth at a stall. Their stresses are scaled from those in running, so the load factors stay on the safe side."""

import math

from mechwright.core.inputs import Number, Stress
from mechwright.core.units import STRESS, Megapascals
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.mechanics.stall import LOWER_THE_PEAK, STALL_SAFETY
from mechwright.sizing.standards.materials import Material, Treatment

_CARBURISED_OVERLOAD = 2.7  # AGMA's life factor of carburised teeth in bending, up to 1000 cycles
_REMEDY = f"Raise module or face_width (or leave them out), or choose a stronger material. {LOWER_THE_PEAK}"


@formula("Safety of the root at a stall", symbol="S")
def root_safety(sigma_static: Stress, sigma_F: Stress, KA: Number, peak_factor: Number) -> Number:
    return sigma_static / (sigma_F * peak_factor / KA)


@formula("Safety of the flank at a stall, on load", symbol="S")
def flank_safety(sigma_static: Stress, sigma_H: Stress, KA: Number, peak_factor: Number) -> Number:
    return (sigma_static / (sigma_H * math.sqrt(peak_factor / KA))) ** 2


def check_root_at_stall(
    working: Working, strength: Megapascals, stress: Megapascals, service_factor: float, peak_factor: float
) -> None:
    """Check a tooth's root. `stress` is that in running, with the service factor."""
    with recording(working):
        safety = root_safety(strength, stress, service_factor, peak_factor)
    working.in_case(Case.STALL).at_least("stall_bending", safety, STALL_SAFETY, remedy=_REMEDY)


def check_flank_at_stall(
    working: Working, strength: Megapascals, stress: Megapascals, service_factor: float, peak_factor: float
) -> None:
    """Check a tooth's flank against denting. `stress` is that in running, with the service factor."""
    with recording(working):
        safety = flank_safety(strength, stress, service_factor, peak_factor)
    working.in_case(Case.STALL).at_least("stall_contact", safety, STALL_SAFETY, remedy=_REMEDY)


def agma_static_strength(working: Working, material: Material, limit: Megapascals, size_factor: float) -> Megapascals:
    """Return the root's static strength, on the scale of AGMA's stress, which has `size_factor` in it.

    A carburised tooth cracks before it yields, so its strength comes from `limit`, its allowable stress.
    """
    title = "Static strength of the root"
    if material.treatment is Treatment.CASE_HARDENED:
        working.unverified("the static strength of carburised teeth, to AGMA")
        strength, given = _CARBURISED_OVERLOAD * limit, {"sat": (limit, STRESS)}
        return working.step(title, f"{_CARBURISED_OVERLOAD} sat", strength, STRESS, given=given, method="AGMA")
    # The size factor of a bevel is about 0.5, and no real stress is lowered by it.
    scale = min(1.0, size_factor)
    strength = scale * material.yield_strength
    return working.step(
        title, "Re min(1, Ks)", strength, STRESS, given={"Re": (material.yield_strength, STRESS), "Ks": size_factor}
    )
