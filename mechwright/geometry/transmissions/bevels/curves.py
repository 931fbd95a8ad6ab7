"""Curves in space and on surfaces, fitted to points. Every curve runs over the parameters 0 to 1, unless an arc."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface
from OCP.Geom2d import Geom2d_BSplineCurve
from OCP.gp import gp_Pnt, gp_Pnt2d
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array1OfPnt2d, TColgp_Array2OfPnt

from mechwright.core.frames import Array
from mechwright.geometry.transmissions.gears.splines import basis, fewest_poles
from mechwright.geometry.transmissions.gears.toothing import knots_of


@dataclass(frozen=True, eq=False)
class Curve:
    """A clamped B-spline with equal spans, in two dimensions or three."""

    poles: Array
    degree: int

    @classmethod
    def through(cls, points: Array, parameters: Array, tolerance: float) -> "Curve":
        """Make a curve through the first and last points exactly, and within the tolerance of all others."""
        shapes = (1, 1), (3, 1), (5, 1), *((5, spans) for spans in range(2, len(points) // 2, 2))
        return cls(*fewest_poles(points, parameters, tolerance, shapes))

    def at(self, parameters: Array) -> Array:
        return basis(parameters, self.degree, len(self.poles) - self.degree) @ self.poles

    def scaled(self, factors: float | tuple[float, ...]) -> "Curve":
        return Curve(self.poles * np.asarray(factors), self.degree)

    def backwards(self) -> "Curve":
        return Curve(self.poles[::-1], self.degree)

    def in_space(self) -> Geom_BSplineCurve:
        poles = TColgp_Array1OfPnt(1, len(self.poles))
        for i, pole in enumerate(self.poles.tolist(), 1):
            poles.SetValue(i, gp_Pnt(*pole))
        return Geom_BSplineCurve(poles, *self._knots(1.0), self.degree)

    def on_surface(self, length: float = 1.0) -> Geom2d_BSplineCurve:
        poles = TColgp_Array1OfPnt2d(1, len(self.poles))
        for i, pole in enumerate(self.poles.tolist(), 1):
            poles.SetValue(i, gp_Pnt2d(*pole))
        return Geom2d_BSplineCurve(poles, *self._knots(length), self.degree)

    def ruled(self, scale: float) -> Geom_BSplineSurface:
        """Return the surface that is ruled towards the origin.

        Its u is the curve's parameter, and v runs from the curve's scaled copy out to the curve.
        """
        poles = TColgp_Array2OfPnt(1, len(self.poles), 1, 2)
        for j, row in enumerate((scale * self.poles, self.poles), 1):
            for i, pole in enumerate(row.tolist(), 1):
                poles.SetValue(i, j, gp_Pnt(*pole))
        (u_knots, u_repeats), (v_knots, v_repeats) = self._knots(1.0), knots_of(1, 1, 1.0)
        return Geom_BSplineSurface(poles, u_knots, v_knots, u_repeats, v_repeats, self.degree, 1)

    def _knots(self, length: float) -> tuple[Any, Any]:
        return knots_of(self.degree, len(self.poles) - self.degree, length)


def line(start: tuple[float, ...] | Array, end: tuple[float, ...] | Array) -> Curve:
    return Curve(np.array([start, end], dtype=float), 1)
