"""Sheet as a shop buys and bends it: gauges, stock sizes, bend radius and bend allowance."""

import math
from dataclasses import dataclass

from mechwright.core.units import Millimetres, Radians
from mechwright.sizing.calculation.numerics import clamp
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.materials import Family, Material

GAUGES = (0.8, 1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 15.0, 20.0, 25.0, 30.0)
STOCK_SHEET = (1500.0, 3000.0)
WELDABLE = (Family.STEEL, Family.STAINLESS, Family.ALUMINIUM)
_HAIR = 1e-6


@dataclass(frozen=True)
class Gauge:
    """A thickness of sheet, and how the shop's tools bend it."""

    thickness: Millimetres
    bend_radius: Millimetres  # inside
    k_factor: float  # the neutral surface lies this share of the thickness from the inside of a bend

    @classmethod
    def of(
        cls,
        material: Material,
        thickness: Millimetres,
        bend_radius: Millimetres | None = None,
        k_factor: float | None = None,
    ) -> "Gauge":
        radius = bend_radius or least_bend_radius(material, thickness)
        return cls(thickness, radius, k_factor or usual_k_factor(radius, thickness))

    def allowance(self, angle: Radians) -> Millimetres:
        """Return the flat length that a bend through this angle takes up."""
        return abs(angle) * (self.bend_radius + self.k_factor * self.thickness)


def least_bend_radius(material: Material, thickness: Millimetres) -> Millimetres:
    """Return the least radius that shops use for cold bending in any direction.

    Stronger and thicker sheet cracks sooner.
    """
    if material.family is Family.ALUMINIUM:
        ratio = 1.5 if material.yield_strength <= 130 else 4.0
    else:
        ratio = 1.0 if material.yield_strength <= 280 else 1.5 if material.yield_strength <= 400 else 3.0
    return round_up(thickness * (ratio + 0.5 * (thickness > 6)), 0.5)


def usual_k_factor(bend_radius: Millimetres, thickness: Millimetres) -> float:
    """Return half of DIN 6935's correction k = 0.65 + 0.5 log(r/s), to the two places that a sheet prints."""
    return round(clamp(0.65 + 0.5 * math.log10(bend_radius / thickness), 0.5, 1.0) / 2, 2)


def is_within_stock(size: tuple[Millimetres, Millimetres], stock: tuple[Millimetres, Millimetres]) -> bool:
    return all(side <= limit + _HAIR for side, limit in zip(sorted(size), sorted(stock), strict=True))
