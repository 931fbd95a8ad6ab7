"""A group of fillet welds in one plane, treated as lines: the force that each millimetre of them carries."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from mechwright.core.inputs import Number, Stress
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import interpolate
from mechwright.sizing.calculation.rounding import next_size
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.mechanics.spread import XY, Spread, Vector
from mechwright.sizing.standards.materials import Family, Material

THROATS = (2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20)
_CORRELATION = ((360.0, 0.8), (410.0, 0.85), (470.0, 0.9), (520.0, 1.0))  # by tensile strength
_STRONGEST_FILLER = 520.0  # MPa; a stronger parent metal gains nothing with ordinary electrodes


@dataclass(frozen=True)
class WeldGroup:
    """Straight runs in the XY plane, all of one throat."""

    runs: tuple[tuple[XY, XY], ...]

    @classmethod
    def around(cls, corners: Sequence[XY]) -> "WeldGroup":
        return cls(tuple(zip(corners, (*corners[1:], corners[0]), strict=True)))

    @cached_property
    def length(self) -> Millimetres:
        return sum(math.dist(*run) for run in self.runs)

    @cached_property
    def centroid(self) -> XY:
        x, y = (sum(math.dist(a, b) * (a[i] + b[i]) / 2 for a, b in self.runs) / self.length for i in (0, 1))
        return x, y

    @cached_property
    def second_moments(self) -> tuple[float, float, float]:
        """Return the integrals of x^2, y^2 and x y along the runs, about the centroid, in mm3."""

        def integral(i: int, j: int) -> float:
            ci, cj = self.centroid[i], self.centroid[j]
            return sum(
                math.dist(a, b)
                * (((a[i] + b[i]) / 2 - ci) * ((a[j] + b[j]) / 2 - cj) + (b[i] - a[i]) * (b[j] - a[j]) / 12)
                for a, b in self.runs
            )

        return integral(0, 0), integral(1, 1), integral(0, 1)

    @cached_property
    def spread(self) -> Spread:
        return Spread(self.length, self.centroid, self.second_moments)

    def line_force(self, force: Vector, moment: Vector) -> float:
        """Return the greatest resultant on any millimetre, in N/mm, under loads at the origin.

        Z is square to the plane.
        """
        ends = {end for run in self.runs for end in run}
        return max(math.hypot(*share) for share in self.spread.shares(ends, force, moment))


@formula("Design strength of the throat", method="EN 1993-1-8, simplified", symbol="f_vw")
def _throat_strength(f_u: Stress, beta_w: Number, gamma_M2: Number = 1.25) -> Stress:
    return f_u / (math.sqrt(3) * beta_w * gamma_M2)


def weld_strength(material: Material) -> Computed:
    """Return the design shear strength of a fillet's throat, in any direction."""
    tensile = min(material.tensile_strength, _STRONGEST_FILLER)
    correlation = 1.0 if material.family is Family.STAINLESS else interpolate(tensile, _CORRELATION)
    return _throat_strength(tensile, correlation)


def least_throat(thinner: Millimetres, thicker: Millimetres) -> Millimetres:
    """Return the least throat that brings enough heat to fuse the thicker part, as far as the thinner can bear it."""
    return next_size(min(max(3.0, math.sqrt(thicker) - 0.5), thinner), THROATS)
