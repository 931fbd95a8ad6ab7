"""The buckling resistance of an imperfect member, from the elastic buckling loads (after EN 1993-1-1)."""

import math
from dataclasses import dataclass
from functools import cached_property

from mechwright.core.inputs import Number, Stress
from mechwright.core.units import Megapascals
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.sections.section import BEAMS, BOXES, Profile, Section
from mechwright.sizing.structures.welded_frames.analysis import Stresses

_CURVE_B, _CURVE_C, _CURVE_D = 0.34, 0.49, 0.76  # imperfection factors


@formula("Reduction for buckling", method="EN 1993-1-1", symbol="chi")
def _reduction(f_y: Stress, sigma_cr: Stress, alpha: Number) -> Number:
    lambda_r = math.sqrt(f_y / sigma_cr)
    Phi = (1 + alpha * (lambda_r - 0.2) + lambda_r**2) / 2
    return min(1, 1 / (Phi + math.sqrt(Phi**2 - lambda_r**2)))


@formula("Amplification of the moments by the axial forces", symbol="k")
def _amplification(S: Number, alpha_cr: Number) -> Number:
    """Return at most 10, since a frame that needs more fails on its critical load factor."""
    return 1 / max(1 - S / alpha_cr, 0.1)


@formula(
    "Safety against buckling", method="EN 1993-1-1, at the slenderness that the elastic critical loads give", symbol="S"
)
def _safety(
    f_y: Stress, sigma_N: Stress, sigma_u: Stress, sigma_v: Stress, chi: Number, chi_LT: Number, k: Number
) -> Number:
    return f_y / (sigma_N / chi + k * (sigma_u / chi_LT + sigma_v))


@dataclass(frozen=True)
class Buckling:
    """The buckling rating of one member in one load case."""

    stresses: Stresses
    strength: Megapascals  # yield, less for slender walls
    flexural: float  # the reduction factors
    lateral: float
    amplification: float  # of moments, by the axial forces

    @cached_property
    def safety(self) -> Computed:
        """Return the member's resistance over what the loads take up. The member must have some stress."""
        stresses = (self.stresses.compression, self.stresses.strong_bending, self.stresses.weak_bending)
        return _safety(self.strength, *stresses, self.flexural, self.lateral, self.amplification)

    @property
    def usage(self) -> float:
        """Return the share of the member's resistance that the loads take up."""
        loaded = self.stresses.compression or self.stresses.strong_bending or self.stresses.weak_bending
        return 1 / self.safety if loaded else 0.0

    def record_reductions(self, working: Working) -> None:
        """Record the reductions for flexural and for lateral buckling, where they apply."""
        if isinstance(self.flexural, Computed):
            working.record(self.flexural)
        if isinstance(self.lateral, Computed):
            working.record(self.lateral, title="Reduction for lateral buckling")


def buckling(
    section: Section, stresses: Stresses, yield_strength: Megapascals, flexural: float, lateral: float, safety: float
) -> Buckling:
    """Rate a member. `flexural` and `lateral` are the elastic critical load factors of the whole structure."""
    strength = yield_strength * wall_factor(section, yield_strength)
    rolled_beam = section.profile in (Profile.IPE, Profile.IPN)
    return Buckling(
        stresses,
        strength,
        reduction(strength, flexural * stresses.compression, _CURVE_B if rolled_beam else _CURVE_C),
        reduction(strength, lateral * stresses.strong_bending, _CURVE_B if section.profile in BEAMS else _CURVE_D)
        if can_tip(section)
        else 1.0,
        _amplification(safety, flexural) if math.isfinite(flexural) else 1.0,
    )


def can_tip(section: Section) -> bool:
    return section.profile not in (Profile.SHS, Profile.CHS)


def reduction(strength: Megapascals, critical: Megapascals, imperfection: float) -> float:
    return _reduction(strength, critical, imperfection) if 1e-9 < critical < math.inf else 1.0


def wall_factor(section: Section, yield_strength: Megapascals) -> float:
    """Return the share of a slender wall that stays effective (EN 1993-1-5). For an angle it also covers twisting."""
    if section.profile is Profile.ANGLE:
        ratio, coefficient, allowance = section.depth / section.web, 0.43, 0.188
    elif section.profile in BOXES:
        ratio, coefficient, allowance = section.depth / section.web - 3, 4.0, 0.22
    else:
        return 1.0
    slenderness = ratio * math.sqrt(yield_strength / 235) / (28.4 * math.sqrt(coefficient))
    return min(1.0, (slenderness - allowance) / slenderness**2) if slenderness > 0.5 else 1.0
