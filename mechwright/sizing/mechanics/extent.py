"""The room that a component takes up, as boxes and cylinders. Supports and guards are laid out round it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product

import numpy as np

from mechwright.core.frames import Frame, Point, as_point
from mechwright.core.units import Millimetres

Span = tuple[Millimetres, Millimetres]


@dataclass(frozen=True)
class Extent:
    """A box along the axes. With `axis`, it is the cylinder along that axis (0, 1 or 2) that fills the box."""

    low: Point
    high: Point
    axis: int | None = None

    @classmethod
    def round(cls, diameter: Millimetres, start: Millimetres, end: Millimetres, x: float = 0, y: float = 0) -> Extent:
        """Make a cylinder along Z."""
        radius = diameter / 2
        return cls((x - radius, y - radius, start), (x + radius, y + radius, end), 2)

    @classmethod
    def around(cls, extents: Iterable[Extent]) -> Extent:
        corners = np.array([corner for extent in extents for corner in (extent.low, extent.high)])
        return cls(as_point(corners.min(axis=0)), as_point(corners.max(axis=0)))

    @property
    def middle(self) -> Point:
        return as_point(np.add(self.low, self.high) / 2)

    @property
    def spans(self) -> tuple[Span, Span, Span]:
        """Return its least and greatest X, Y and Z."""
        x, y, z = zip(self.low, self.high, strict=True)
        return x, y, z

    def out_of(self, frame: Frame) -> Extent:
        """Give an extent that is in the coordinates of `frame` in those of its parent. Askew, it grows to a box."""
        turn, half = frame.matrix[:3, :3], np.subtract(self.high, self.low) / 2
        if self.axis is not None and np.abs(turn[:, self.axis]).max() > 1 - 1e-9:
            axis = int(np.abs(turn[:, self.axis]).argmax())
            reach = np.full(3, half[self.axis - 1])
            reach[axis] = half[self.axis]
            middle = np.array(frame.point(self.middle))
            return Extent(_tidy(middle - reach), _tidy(middle + reach), axis)
        corners = np.array([frame.point(as_point(each)) for each in product(*zip(self.low, self.high, strict=True))])
        return Extent(_tidy(corners.min(axis=0)), _tidy(corners.max(axis=0)))

    def into(self, frame: Frame) -> Extent:
        return self.out_of(frame.inverse())

    def grown(self, margin: Millimetres) -> Extent:
        return Extent(as_point(np.subtract(self.low, margin)), as_point(np.add(self.high, margin)), self.axis)

    def meets(self, other: Extent) -> bool:
        """Tell whether the two boxes share any room."""
        return all(self.low[i] < other.high[i] - 1e-6 and other.low[i] < self.high[i] - 1e-6 for i in range(3))


def _tidy(values: np.ndarray) -> Point:
    return as_point(np.round(values, 6) + 0.0)
