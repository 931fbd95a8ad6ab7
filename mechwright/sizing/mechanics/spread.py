"""The shares of a load among the bolts or welds under a rigid part: even, plus a part that grows with distance."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Annotated, TypeAlias

from pydantic import Field

from mechwright.core.errors import InputError
from mechwright.core.inputs import Force, Length, Torque

XY: TypeAlias = tuple[float, float]
Vector: TypeAlias = tuple[float, float, float]

Coordinate = Annotated[Length, Field(ge=-50_000, le=50_000)]
AnyForce = Annotated[Force, Field(ge=-1e8, le=1e8)]
AnyMoment = Annotated[Torque, Field(ge=-1e11, le=1e11)]

_IN_LINE = 1e-12  # of the polar moment squared
_NOISE = 1e-6  # of a moment


@dataclass(frozen=True)
class Spread:
    """A group of bolts or welds in the XY plane. `size` is a count of bolts or a length of weld."""

    size: float
    centroid: XY
    second_moments: tuple[float, float, float]  # the sums of x^2, y^2 and x y about the centroid

    @classmethod
    def of_points(cls, points: Sequence[XY]) -> "Spread":
        cx, cy = (sum(point[i] for point in points) / len(points) for i in (0, 1))
        arms = [(x - cx, y - cy) for x, y in points]
        xx, yy, xy = (sum(arm[i] * arm[j] for arm in arms) for i, j in ((0, 0), (1, 1), (0, 1)))
        return cls(len(points), (cx, cy), (xx, yy, xy))

    def about_centroid(self, force: Vector, moment: Vector) -> Vector:
        """Return the moment of loads that act at the origin."""
        (cx, cy), (fx, fy, fz) = self.centroid, force
        return moment[0] - cy * fz, moment[1] + cx * fz, moment[2] - cx * fy + cy * fx

    def hinging(self, force: Vector, moment: Vector) -> XY:
        """Return the moment about X and Y that a group on one line, or at one point, has no lever to resist."""
        (xx, yy, xy), (about_x, about_y, torque) = self.second_moments, self.about_centroid(force, moment)
        if xx * yy - xy**2 > _IN_LINE * (xx + yy) ** 2:
            return 0.0, 0.0
        left = (about_x, about_y)
        if polar := xx + yy:
            left = ((xx * about_x + xy * about_y) / polar, (xy * about_x + yy * about_y) / polar)
        return left if math.hypot(*left) > _NOISE * (1 + math.hypot(about_x, about_y, torque)) else (0.0, 0.0)

    def shares(self, points: Iterable[XY], force: Vector, moment: Vector) -> list[Vector]:
        """Return the force on a unit of the group at each point, under loads at the origin. +Z pulls the part off."""
        (cx, cy), (xx, yy, xy), (fx, fy, fz) = self.centroid, self.second_moments, force
        about_x, about_y, torque = self.about_centroid(force, moment)
        if any(self.hinging(force, moment)) or (not xx + yy and abs(torque) > _NOISE):
            remedy = "Add a second row, away from the first."
            raise InputError("a group on one line is a hinge, and cannot carry this moment", remedy=remedy)
        polar, determinant = xx + yy or math.inf, xx * yy - xy**2
        per_x, per_y = -about_y / polar, about_x / polar
        if determinant > _IN_LINE * polar**2:
            per_x, per_y = -(about_y * yy + about_x * xy) / determinant, (about_x * xx + about_y * xy) / determinant
        return [
            (
                fx / self.size - torque * (y - cy) / polar,
                fy / self.size + torque * (x - cx) / polar,
                fz / self.size + per_x * (x - cx) + per_y * (y - cy),
            )
            for x, y in points
        ]


def moment_about_origin(force: Vector, at: Vector, moment: Vector) -> Vector:
    (fx, fy, fz), (x, y, z) = force, at
    return moment[0] + y * fz - z * fy, moment[1] + z * fx - x * fz, moment[2] + x * fy - y * fx
