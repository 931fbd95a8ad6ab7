"""The sheet between supports: flat panels in bending, and round walls as shells."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from mechwright.core.inputs import Length, LineForce, Number, Pressure, Stress
from mechwright.core.units import Megapascals, Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import interpolate
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.structures.hoppers.pressures import Pressures

SPAN_TO_DEFLECTION = 100

# Roark's Table 11.4, case 8a, by the ratio of the sides. Seams and stiffeners clamp a panel, as both sides are loaded.
_STRESS = ((1, 0.3078), (1.2, 0.3834), (1.4, 0.4356), (1.6, 0.468), (1.8, 0.4872), (2, 0.4974), (3, 0.5))
_DEFLECTION = ((1, 0.0138), (1.2, 0.0188), (1.4, 0.0226), (1.6, 0.0251), (1.8, 0.0267), (2, 0.0277), (3, 0.0284))


@formula("Stress in the worst panel", method="Roark, rectangular plate with clamped edges", symbol="sigma")
def _panel_stress(beta: Number, p: Pressure, b: Length, t: Length, n: LineForce) -> Stress:
    return beta * p * (b / t) ** 2 + n / t


@formula("Deflection of a panel", method="Roark, rectangular plate with clamped edges", symbol="w")
def _panel_deflection(alpha: Number, p: Pressure, b: Length, t: Length, E: Stress) -> Length:
    return alpha * p * b**4 / (E * t**3)


@formula(
    "Membrane stress",
    method="Shell with butt seams; n is the greatest tension, round or along the wall",
    symbol="sigma",
)
def membrane_stress(n: LineForce, t: Length, eta: Number = 0.7) -> Stress:
    """Return the stress at a seam. `eta` is the efficiency of a butt weld that nobody examines."""
    return n / (eta * t)


@formula("Buckling stress of the collar", method="EN 1993-1-6, annex D, for ordinary workmanship", symbol="sigma_R")
def _cylinder_buckling(r: Length, t: Length, E: Stress, f_y: Stress, Q: Number = 16) -> Stress:
    sigma_cr = 0.605 * E * t / r
    alpha = 0.62 / (1 + 1.91 * math.pow(math.sqrt(r / t) / Q, 1.44))
    lambda_x = math.sqrt(f_y / sigma_cr)
    lambda_p = math.sqrt(alpha / 0.4)
    return alpha * sigma_cr if lambda_x >= lambda_p else f_y * min(1, 1 - 0.6 * (lambda_x - 0.2) / (lambda_p - 0.2))


@formula("Buckling stress of the collar", method="Long plate with hinged edges, in shear", symbol="tau_R")
def _plate_buckling(b: Length, t: Length, E: Stress, nu: Number, f_y: Stress) -> Stress:
    tau_cr = 5.34 * math.pi**2 * E / (12 * (1 - nu**2)) * (t / b) ** 2
    return min(tau_cr, f_y / math.sqrt(3))


@dataclass(frozen=True)
class Panel:
    """A rectangle with clamped edges, under its greatest pressure all over."""

    sides: tuple[Millimetres, Millimetres]
    pressure: Megapascals
    tension: float  # N/mm, in its own plane

    @property
    def span(self) -> Millimetres:
        return min(self.sides)

    def stress(self, thickness: Millimetres) -> Computed:
        beta = interpolate(max(self.sides) / self.span, _STRESS)
        return _panel_stress(beta, self.pressure, self.span, thickness, self.tension)

    def deflection(self, thickness: Millimetres, modulus: Megapascals) -> Computed:
        alpha = interpolate(max(self.sides) / self.span, _DEFLECTION)
        return _panel_deflection(alpha, self.pressure, self.span, thickness, modulus)


def collar_panels(pressures: Pressures, low: Millimetres, high: Millimetres) -> Iterator[Panel]:
    length, width, pressure = pressures.bin.length, pressures.bin.width, pressures.on_collar(low)
    yield Panel((length, high - low), pressure, pressure * width / 2)
    yield Panel((width, high - low), pressure, pressure * length / 2)


def slope_panels(pressures: Pressures, low: Millimetres, high: Millimetres) -> Iterator[Panel]:
    """Yield the panels of the slope between two levels.

    A trapezium counts as the rectangle as wide as it is at its centroid.
    """
    bin_, pressure = pressures.bin, pressures.greatest_on_slope(low, high)
    for side, angle in enumerate(bin_.wall_angles):
        a, b = (bin_.section(level)[1 - side] - 2 * bin_.rounding(level) for level in (low, high))
        pull = max(pressure * bin_.section(high)[side] / 2, pressures.hanging / bin_.top_perimeter)
        sides = (2 / 3 * (a**2 + a * b + b**2) / (a + b), (high - low) / math.sin(angle))
        yield Panel(sides, pressure, pull / math.sin(angle))


def shell_tension(pressures: Pressures) -> float:
    """Return the greatest tension in a round bin's wall, in N/mm.

    It is the hoop tension in the collar or the cone, or the tension along the cone at its top.
    """
    bin_ = pressures.bin
    sine, levels = math.sin(bin_.wall_angle), (bin_.slope_height * i / 20 for i in range(21))
    return max(
        pressures.on_collar(bin_.slope_height) * bin_.width / 2,
        max(pressures.on_slope(level) * bin_.section(level)[1] / 2 / sine for level in levels),
        pressures.hanging / bin_.top_perimeter / sine,
    )


def axial_buckling(radius: Millimetres, thickness: Millimetres, material: Material) -> Computed:
    """Return the axial stress that buckles a cylinder."""
    return _cylinder_buckling(radius, thickness, material.elastic_modulus, material.yield_strength)


def shear_buckling(span: Millimetres, thickness: Millimetres, material: Material) -> Computed:
    """Return the shear stress that buckles a long flat panel, or that yields it if that comes first."""
    return _plate_buckling(span, thickness, material.elastic_modulus, material.poisson, material.yield_strength)
