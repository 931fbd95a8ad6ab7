"""What a member with real imperfections can carry, from the frame's elastic buckling loads (after EN 1993-1-1)."""

import math
from dataclasses import dataclass

from mechwright.core.units import Megapascals
from mechwright.sizing.standards.sections.section import BEAMS, BOXES, Profile, Section
from mechwright.sizing.structures.welded_frames.analysis import Stresses

_CURVE_B, _CURVE_C, _CURVE_D = 0.34, 0.49, 0.76  # imperfection factors
_MOST_AMPLIFICATION = 10.0  # a frame that needs more fails on its critical load factor


@dataclass(frozen=True)
class Buckling:
    """One member in one case."""

    stresses: Stresses
    strength: Megapascals  # yield, less for slender walls
    flexural: float  # the reduction factors
    lateral: float
    amplification: float  # of moments, by the axial forces

    @property
    def usage(self) -> float:
        """The share of the member's resistance that the loads take up."""
        bending = self.stresses.strong_bending / self.lateral + self.stresses.weak_bending
        return (self.stresses.compression / self.flexural + self.amplification * bending) / self.strength


def buckling(
    section: Section, stresses: Stresses, yield_strength: Megapascals, flexural: float, lateral: float, safety: float
) -> Buckling:
    """`flexural` and `lateral` are the frame's elastic critical load factors."""
    strength = yield_strength * wall_factor(section, yield_strength)
    rolled_beam = section.profile in (Profile.IPE, Profile.IPN)
    return Buckling(
        stresses,
        strength,
        reduction(strength, flexural * stresses.compression, _CURVE_B if rolled_beam else _CURVE_C),
        reduction(strength, lateral * stresses.strong_bending, _CURVE_B if section.profile in BEAMS else _CURVE_D)
        if can_tip(section)
        else 1.0,
        1 / max(1 - safety / flexural, 1 / _MOST_AMPLIFICATION),
    )


def can_tip(section: Section) -> bool:
    return section.profile not in (Profile.SHS, Profile.CHS)


def reduction(strength: Megapascals, critical: Megapascals, imperfection: float) -> float:
    if not 1e-9 < critical < math.inf:
        return 1.0
    slenderness = math.sqrt(strength / critical)
    phi = (1 + imperfection * (slenderness - 0.2) + slenderness**2) / 2
    return min(1.0, 1 / (phi + math.sqrt(phi**2 - slenderness**2)))


def wall_factor(section: Section, yield_strength: Megapascals) -> float:
    """The share of a slender wall that stays effective (EN 1993-1-5). For an angle it also covers twisting."""
    if section.profile is Profile.ANGLE:
        ratio, coefficient, allowance = section.depth / section.web, 0.43, 0.188
    elif section.profile in BOXES:
        ratio, coefficient, allowance = section.depth / section.web - 3, 4.0, 0.22
    else:
        return 1.0
    slenderness = ratio * math.sqrt(yield_strength / 235) / (28.4 * math.sqrt(coefficient))
    return min(1.0, (slenderness - allowance) / slenderness**2) if slenderness > 0.5 else 1.0
