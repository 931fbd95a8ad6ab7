"""The planes and cylinders of a solid as plain numbers, so that many can be tested at once."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from cadquery import Face
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_CurveType, GeomAbs_SurfaceType

from mechwright.core.frames import Array


@dataclass(frozen=True, eq=False)
class Surfaces:
    """The surfaces of a solid, with a row for each face.

    A plane has a radius of 0, and what is neither plane nor cylinder has NaN.
    """

    origins: Array
    directions: Array  # a plane's normal, or a cylinder's axis
    radii: Array

    @classmethod
    def of(cls, faces: Sequence[Face]) -> "Surfaces":
        rows = np.array([_row(face) for face in faces]).reshape(-1, 7)
        return cls(rows[:, :3], rows[:, 3:6], rows[:, 6])

    def distances(self, face: int, points: Array) -> Array:
        """Return the points' distances from the whole surface that the face is cut from."""
        offsets = points - self.origins[face]
        along = offsets @ self.directions[face]
        if not self.radii[face]:
            return np.asarray(np.abs(along))
        return np.asarray(np.abs(np.sqrt(np.maximum((offsets**2).sum(axis=1) - along**2, 0)) - self.radii[face]))


def round_holes(face: Face) -> Array:
    """Return rows of centre and radius."""
    curves = (BRepAdaptor_Curve(edges[0].wrapped) for wire in face.innerWires() if len(edges := wire.Edges()) == 1)
    circles = (curve.Circle() for curve in curves if curve.GetType() == GeomAbs_CurveType.GeomAbs_Circle)
    return np.array([(*circle.Location().Coord(), circle.Radius()) for circle in circles]).reshape(-1, 4)


def _row(face: Face) -> tuple[float, ...]:
    surface = BRepAdaptor_Surface(face.wrapped)
    if surface.GetType() == GeomAbs_SurfaceType.GeomAbs_Plane:
        axis, radius = surface.Plane().Axis(), 0.0
    elif surface.GetType() == GeomAbs_SurfaceType.GeomAbs_Cylinder:
        axis, radius = surface.Cylinder().Axis(), surface.Cylinder().Radius()
    else:
        return 0, 0, 0, 0, 0, 0, np.nan
    return *axis.Location().Coord(), *axis.Direction().Coord(), radius
