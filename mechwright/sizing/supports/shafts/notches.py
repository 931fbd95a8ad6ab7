"""The notches of a shaft, their stress concentration (Peterson), and a material's sensitivity to it (Neuber)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from functools import cache

from mechwright.core.inputs import Length, Number
from mechwright.core.units import Megapascals, Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.standards.materials import Family, Material
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.supports.shafts.shape import ShaftShape, ShaftStep

TOOL_RADIUS: Millimetres = 0.1  # what is left in a corner that is drawn sharp
GROOVE_RADIUS_PER_WIDTH = 0.09  # a tenth of the ring's thickness
KEYWAY_RADIUS_PER_DIAMETER = 0.02  # at which Peterson's keyway factors were found
_MPA_PER_KPSI = 6.894757


class NotchKind(StrEnum):
    PLAIN = "plain"
    SHOULDER = "shoulder"
    KEYWAY = "keyway"
    GROOVE = "groove"


@dataclass(frozen=True)
class Concentration:
    """Factors on the nominal stresses."""

    bending: float
    torsion: float
    axial: float


NONE = Concentration(1.0, 1.0, 1.0)
END_MILLED_KEYWAY = Concentration(2.14, 3.0, 2.14)  # on the uncut section


@dataclass(frozen=True, kw_only=True)
class Notch:
    kind: NotchKind
    step: str
    start: Millimetres
    end: Millimetres
    diameter: Millimetres  # that nominal stresses are taken on
    radius: Millimetres = 0.0
    theoretical: Concentration = NONE
    charted: bool = True  # False where it is sharper than the charts go


def find_notches(shape: ShaftShape) -> list[Notch]:
    """Return every shoulder, keyway and groove, and the plain section of each step, from left to right."""
    notches = [notch for step in shape.steps for notch in _notches_within(step, *shape.span(step.name))]
    for shoulder in shape.shoulders:
        small, large, radius = shoulder.small.core, shoulder.large.core, shoulder.fillet or TOOL_RADIUS
        notches.append(
            Notch(
                kind=NotchKind.SHOULDER,
                step=shoulder.small.name,
                start=shoulder.at,
                end=shoulder.at,
                diameter=small,
                radius=radius,
                theoretical=concentration(NotchKind.SHOULDER, large, small, radius),
                charted=(large - small) / 2 / radius <= _curves(NotchKind.SHOULDER, "bending")[-1].most,
            )
        )
    return sorted(notches, key=lambda notch: notch.start)


def _notches_within(step: ShaftStep, start: Millimetres, end: Millimetres) -> Iterator[Notch]:
    yield Notch(kind=NotchKind.PLAIN, step=step.name, start=start, end=end, diameter=step.core)
    for keyseat in step.keyseats:
        yield Notch(
            kind=NotchKind.KEYWAY,
            step=step.name,
            start=start + keyseat.offset,
            end=start + keyseat.offset + keyseat.length,
            diameter=step.diameter,
            radius=KEYWAY_RADIUS_PER_DIAMETER * step.diameter,
            theoretical=END_MILLED_KEYWAY,
        )
    for groove in step.grooves:
        radius = GROOVE_RADIUS_PER_WIDTH * groove.width
        yield Notch(
            kind=NotchKind.GROOVE,
            step=step.name,
            start=start + groove.offset,
            end=start + groove.offset + groove.width,
            diameter=groove.diameter,
            radius=radius,
            theoretical=concentration(NotchKind.GROOVE, step.diameter, groove.diameter, radius),
            charted=(step.diameter - groove.diameter) / 2 / radius <= _curves(NotchKind.GROOVE, "bending")[-1].most,
        )


def concentration(kind: NotchKind, large: Millimetres, small: Millimetres, radius: Millimetres) -> Concentration:
    """Return the theoretical factors Kt of a shoulder fillet or a groove."""
    depth = (large - small) / 2
    bending, torsion, axial = (
        _factor(_curves(kind, load), depth / radius, 2 * depth / large) for load in ("bending", "torsion", "axial")
    )
    # Tension concentrates more than bending does, but its curve sags below that one at low shoulders.
    return Concentration(bending, torsion, max(axial, bending))


@dataclass(frozen=True)
class _Curve:
    least: float
    most: float
    terms: tuple[tuple[float, ...], ...]


@cache
def _curves(kind: NotchKind, load: str) -> tuple[_Curve, ...]:
    return tuple(
        _Curve(float(row["least"]), float(row["most"]), tuple(tuple(float(row[k + n]) for k in "abc") for n in "1234"))
        for row in read_table("stress_concentration")
        if (row["notch"], row["load"]) == (kind, load)
    )


def _factor(curves: tuple[_Curve, ...], sharpness: float, relative_depth: float) -> float:
    curve = next((curve for curve in curves if sharpness <= curve.most), curves[-1])
    within = min(max(sharpness, curve.least), curve.most)
    coefficients = (a + b * math.sqrt(within) + c * within for a, b, c in curve.terms)
    factor = sum(coefficient * relative_depth**n for n, coefficient in enumerate(coefficients))
    # Past the end of a curve, Kt - 1 is taken to grow as at the tip of a crack, with the root of t / r.
    return 1 + max(0.0, factor - 1) * math.sqrt(max(1.0, sharpness / within))


def neuber_roots(strength: Megapascals) -> tuple[float, float]:
    """Return the root of Neuber's constant for steel, in mm^0.5, for normal and for shear stress (Shigley's cubics)."""
    s = min(strength / _MPA_PER_KPSI, 250)
    normal = 0.246 - 3.08e-3 * s + 1.51e-5 * s**2 - 2.67e-8 * s**3
    shear = 0.190 - 2.51e-3 * s + 1.35e-5 * s**2 - 2.67e-8 * s**3
    return max(0.0, normal) * math.sqrt(25.4), max(0.0, shear) * math.sqrt(25.4)


@formula(
    "Notch sensitivity",
    method="Neuber; root_a is the square root of Neuber's constant in mm",
    symbol="q",
    units={"r": "mm"},
)
def notch_sensitivity(r: Length, root_a: Number) -> Number:
    return 1 / (1 + root_a / math.sqrt(r))


@formula("Notch factor", method="Peterson", symbol="K_f")
def _notch_factor(K_t: Number, q: Number) -> Number:
    return 1 + q * (K_t - 1)


def sensitivities(material: Material, radius: Millimetres) -> tuple[float, float]:
    """Return the notch sensitivities for normal and for shear stress.

    Materials other than steel are taken to feel a notch in full.
    """
    if material.family not in (Family.STEEL, Family.STAINLESS):
        return 1.0, 1.0
    normal, shear = neuber_roots(material.tensile_strength)
    return notch_sensitivity(radius, normal), notch_sensitivity(radius, shear)


def fatigue_concentration(theoretical: Concentration, normal: float, shear: float) -> Concentration:
    """Return the fatigue factors Kf, from the notch sensitivities to normal and to shear stress."""
    return Concentration(
        _notch_factor(theoretical.bending, normal),
        _notch_factor(theoretical.torsion, shear),
        _notch_factor(theoretical.axial, normal),
    )


def notch_factors(notch: Notch, material: Material) -> Concentration:
    """Return the fatigue factors Kf of a notch in this material."""
    if notch.kind is NotchKind.PLAIN:
        return NONE
    return fatigue_concentration(notch.theoretical, *sensitivities(material, notch.radius))
