"""The sheet between supports: flat panels in bending, and round walls as shells."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from mechwright.core.units import Megapascals, Millimetres
from mechwright.sizing.calculation.numerics import interpolate
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.structures.hoppers.pressures import Pressures

SPAN_TO_DEFLECTION = 100
SEAM_EFFICIENCY = 0.7  # of a butt weld that nobody examines

# Roark's Table 11.4, case 8a, by the ratio of the sides. Seams and stiffeners clamp a panel, as both sides are loaded.
_STRESS = ((1, 0.3078), (1.2, 0.3834), (1.4, 0.4356), (1.6, 0.468), (1.8, 0.4872), (2, 0.4974), (3, 0.5))
_DEFLECTION = ((1, 0.0138), (1.2, 0.0188), (1.4, 0.0226), (1.6, 0.0251), (1.8, 0.0267), (2, 0.0277), (3, 0.0284))


@dataclass(frozen=True)
class Panel:
    """A rectangle with clamped edges, under its greatest pressure all over."""

    sides: tuple[Millimetres, Millimetres]
    pressure: Megapascals
    tension: float  # N/mm, in its own plane

    @property
    def span(self) -> Millimetres:
        return min(self.sides)

    def stress(self, thickness: Millimetres) -> Megapascals:
        beta = interpolate(max(self.sides) / self.span, _STRESS)
        return beta * self.pressure * (self.span / thickness) ** 2 + self.tension / thickness

    def deflection(self, thickness: Millimetres, modulus: Megapascals) -> Millimetres:
        alpha = interpolate(max(self.sides) / self.span, _DEFLECTION)
        return alpha * self.pressure * self.span**4 / (modulus * thickness**3)


def collar_panels(pressures: Pressures, low: Millimetres, high: Millimetres) -> Iterator[Panel]:
    length, width, pressure = pressures.bin.length, pressures.bin.width, pressures.on_collar(low)
    yield Panel((length, high - low), pressure, pressure * width / 2)
    yield Panel((width, high - low), pressure, pressure * length / 2)


def slope_panels(pressures: Pressures, low: Millimetres, high: Millimetres) -> Iterator[Panel]:
    """A trapezium counts as the rectangle as wide as it is at its centroid."""
    bin_, pressure = pressures.bin, pressures.greatest_on_slope(low, high)
    for side, angle in enumerate(bin_.wall_angles):
        a, b = (bin_.section(level)[1 - side] - 2 * bin_.rounding(level) for level in (low, high))
        pull = max(pressure * bin_.section(high)[side] / 2, pressures.hanging / bin_.top_perimeter)
        sides = (2 / 3 * (a**2 + a * b + b**2) / (a + b), (high - low) / math.sin(angle))
        yield Panel(sides, pressure, pull / math.sin(angle))


def shell_tension(pressures: Pressures) -> float:
    """The greatest in a round bin, in N/mm: hoop in the collar or the cone, or along the cone at its top."""
    bin_ = pressures.bin
    sine, levels = math.sin(bin_.wall_angle), (bin_.slope_height * i / 20 for i in range(21))
    return max(
        pressures.on_collar(bin_.slope_height) * bin_.width / 2,
        max(pressures.on_slope(level) * bin_.section(level)[1] / 2 / sine for level in levels),
        pressures.hanging / bin_.top_perimeter / sine,
    )


def axial_buckling(radius: Millimetres, thickness: Millimetres, material: Material) -> Megapascals:
    """The stress that buckles a cylinder of ordinary workmanship (EN 1993-1-6, annex D, Q = 16)."""
    critical = 0.605 * material.elastic_modulus * thickness / radius
    knockdown = 0.62 / (1 + 1.91 * (math.sqrt(radius / thickness) / 16) ** 1.44)
    slenderness, plastic = math.sqrt(material.yield_strength / critical), math.sqrt(knockdown / 0.4)
    if slenderness >= plastic:
        return float(knockdown * critical)
    return material.yield_strength * min(1.0, 1 - 0.6 * (slenderness - 0.2) / (plastic - 0.2))


def shear_buckling(span: Millimetres, thickness: Millimetres, material: Material) -> Megapascals:
    """Of a long flat panel with hinged edges, or its yield in shear if that comes first."""
    euler = math.pi**2 * material.elastic_modulus / (12 * (1 - material.poisson**2)) * (thickness / span) ** 2
    return min(5.34 * euler, material.yield_strength / math.sqrt(3))
