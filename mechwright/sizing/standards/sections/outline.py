"""Plane outlines with rounded corners, and their moments of area."""

import math
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from mechwright.core.units import Millimetres

XY: TypeAlias = tuple[float, float]
Corner: TypeAlias = tuple[Millimetres, Millimetres, Millimetres]  # x, y, radius


class Moments(NamedTuple):
    """The integrals of 1, x, y, x^2, y^2 and x y over an area."""

    area: float
    x: float
    y: float
    xx: float
    yy: float
    xy: float


def traced(corners: Sequence[Corner], chords: int) -> list[XY]:
    """Return the outline as a polygon, with so many chords to each rounded corner."""
    ring = [complex(x, y) for x, y, _ in corners]
    points = []
    for index, (at, (_, _, radius)) in enumerate(zip(ring, corners, strict=True)):
        if not radius:
            points.append(at)
            continue
        arriving, leaving = at - ring[index - 1], ring[(index + 1) % len(ring)] - at
        turn = math.atan2((leaving / arriving).imag, (leaving / arriving).real)
        heading = arriving / abs(arriving)
        start = at - heading * radius * math.tan(abs(turn) / 2)
        centre = start + heading * 1j * math.copysign(radius, turn)
        angles = (turn * step / chords for step in range(chords + 1))
        points += [centre + (start - centre) * complex(math.cos(angle), math.sin(angle)) for angle in angles]
    return [(point.real, point.imag) for point in points]


def moments(polygon: Sequence[XY]) -> Moments:
    """Return the moments of area of a polygon that runs anticlockwise, by Green's theorem."""
    sums = [0.0] * 6
    for (x0, y0), (x1, y1) in zip(polygon, (*polygon[1:], *polygon[:1]), strict=True):
        terms = (
            1 / 2,
            (x0 + x1) / 6,
            (y0 + y1) / 6,
            (x0 * x0 + x0 * x1 + x1 * x1) / 12,
            (y0 * y0 + y0 * y1 + y1 * y1) / 12,
            (2 * x0 * y0 + x0 * y1 + x1 * y0 + 2 * x1 * y1) / 24,
        )
        sums = [total + term * (x0 * y1 - x1 * y0) for total, term in zip(sums, terms, strict=True)]
    return Moments(*sums)
