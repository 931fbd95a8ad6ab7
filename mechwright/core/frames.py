"""Rigid placements. Parts name them, and assemblies join them."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mechwright.core.units import Millimetres, Radians

Point: TypeAlias = tuple[float, float, float]
Array: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]


class Axis(IntEnum):
    X = 0
    Y = 1
    Z = 2


@dataclass(frozen=True)
class Frame:
    """A coordinate frame, which places a part or a port. It is right-handed.

    Args:
        origin: Its origin in its parent's coordinates, in mm.
        z: The direction of its Z axis.
        x: The direction of its X axis.

    >>> frame = mw.Frame((100, 0, 0), z=(0, 1, 0))
    >>> frame.moved(z=30).origin
    (100.0, 30.0, 0.0)
    """

    origin: Point = (0.0, 0.0, 0.0)
    z: Point = (0.0, 0.0, 1.0)
    x: Point = (1.0, 0.0, 0.0)

    @classmethod
    def along(cls, z: Point, origin: Point = (0.0, 0.0, 0.0)) -> Frame:
        """Make a frame at `origin` with its Z along `z`, where the turn about that axis does not matter."""
        x = np.eye(3)[np.argmin(np.abs(z))]
        return cls.from_matrix(cls(origin, z, as_point(x)).matrix)

    @classmethod
    def from_matrix(cls, matrix: Array) -> Frame:
        """Make a frame from the 4 x 4 matrix of a rigid move."""
        (u, _, a, x), (v, _, b, y), (w, _, c, z) = np.asarray(matrix, dtype=float)[:3].tolist()
        return cls((x, y, z), (a, b, c), (u, v, w))

    @cached_property
    def matrix(self) -> Array:
        """Return the 4 x 4 matrix from this frame's coordinates to its parent's. It is read-only."""
        length = math.hypot(*self.z)
        (a, b, c), (u, v, w) = (each / length for each in self.z), self.x
        along = a * u + b * v + c * w
        u, v, w = u - a * along, v - b * along, w - c * along
        if (length := math.hypot(u, v, w)) < 1e-9:
            if self.x != Frame.x:
                raise ValueError(f"a frame's x {self.x} lies along its z {self.z}")
            u, v, w, length = 0.0, 1.0, 0.0, 1.0  # only z was given, and it points along X
        (u, v, w), (x, y, z) = (u / length, v / length, w / length), self.origin
        matrix = np.array(
            [(u, b * w - c * v, a, x), (v, c * u - a * w, b, y), (w, a * v - b * u, c, z), (0.0, 0.0, 0.0, 1.0)]
        )
        matrix.flags.writeable = False
        return matrix

    def __matmul__(self, inner: Frame) -> Frame:
        """Convert `inner` from this frame's coordinates to its parent's."""
        return Frame.from_matrix(self.matrix @ inner.matrix)

    def inverse(self) -> Frame:
        """Return the parent's frame in this frame's coordinates."""
        return Frame.from_matrix(np.linalg.inv(self.matrix).astype(np.float64))

    def moved(self, x: Millimetres = 0, y: Millimetres = 0, z: Millimetres = 0) -> Frame:
        """Return this frame, shifted by `x`, `y` and `z` mm along its own axes."""
        return self @ Frame((x, y, z))

    def turned(self, angle: Radians) -> Frame:
        """Return this frame, turned anticlockwise about its own Z by `angle`, in rad."""
        return self @ Frame(x=(math.cos(angle), math.sin(angle), 0))

    def flipped(self) -> Frame:
        """Return this frame, turned by half a turn about its own Y. A keyway towards +Y stays there."""
        return self @ Frame(z=(0, 0, -1), x=(-1, 0, 0))

    def rounded(self, decimals: int = 8) -> Frame:
        """Round the origin to `decimals`, so that a place which is reached in two ways compares equal."""
        parts = (self.origin, decimals), (self.z, 12), (self.x, 12)
        return Frame(*(as_point(np.round(part, places) + 0.0) for part, places in parts))

    def point(self, inner: Point) -> Point:
        """Convert the point `inner` from this frame's coordinates to its parent's."""
        return as_point((self.matrix @ (*inner, 1))[:3])


ORIGIN = Frame()


def as_point(values: ArrayLike) -> Point:
    x, y, z = np.asarray(values, dtype=float).tolist()
    return x, y, z
