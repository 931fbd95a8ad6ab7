"""B-splines fitted to plane curves, with as few poles as a tolerance allows. Points are complex numbers."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mechwright.core.frames import Array

Points: TypeAlias = NDArray[np.complex128]


@dataclass(frozen=True, eq=False)
class Spline:
    """A clamped B-spline with equal spans over the parameters 0 to 1."""

    poles: Points
    degree: int

    @property
    def spans(self) -> int:
        return len(self.poles) - self.degree

    def at(self, parameters: Array) -> Points:
        return basis(parameters, self.degree, self.spans) @ self.poles


def spline_through(points: Points, parameters: Array, tolerance: float) -> Spline:
    """Make a spline that passes through the first and last points exactly, and within the tolerance of all others."""
    shapes = [(3, 1), (4, 1), *((5, spans) for spans in range(1, len(points) // 4))]
    return Spline(*fewest_poles(points, parameters, tolerance, shapes))


def fewest_poles(
    points: NDArray[Any], parameters: Array, tolerance: float, shapes: Iterable[tuple[int, int]]
) -> tuple[NDArray[Any], int]:
    """Try each degree and number of spans in turn, and return the first poles that serve, with their degree.

    A point is a complex number or a row of coordinates. The first and last are met exactly, the rest by least squares.
    """
    for degree, spans in shapes:
        weights = basis(parameters, degree, spans)
        ends = np.multiply.outer(weights[:, 0], points[0]) + np.multiply.outer(weights[:, -1], points[-1])
        inner = np.linalg.lstsq(weights[:, 1:-1], points - ends, rcond=None)[0]
        poles = np.concatenate([points[:1], inner, points[-1:]])
        errors = (weights @ poles - points).reshape(len(points), -1)
        if np.linalg.norm(errors, axis=1).max() <= tolerance:
            return poles, degree
    raise RuntimeError(f"no spline comes within {tolerance:g} of a tooth's curve")


def basis(parameters: Array, degree: int, spans: int) -> Array:
    """Return one row of weights for each parameter, by the recurrence of Cox and de Boor."""
    knots = np.clip(np.arange(-degree, spans + degree + 1) / spans, 0, 1)
    at = np.clip(parameters, 0, 1 - 1e-15)[:, None]
    weights: Array = ((knots[:-1] <= at) & (at < knots[1:])).astype(float)
    for order in range(1, degree + 1):
        widths = knots[order:] - knots[:-order]
        rising = (at - knots[:-order]) / np.where(widths > 0, widths, 1)
        weights = rising[:, :-1] * weights[:, :-1] + (1 - rising[:, 1:]) * weights[:, 1:]
    return weights
