"""A drilled block."""

import math
from dataclasses import dataclass

from cadquery import Face, Shape

from mechwright.core.frames import Axis, Point
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel
from mechwright.geometry.core.drilling import drill
from mechwright.geometry.core.features import Distance, Feature, GeneralFinish, Holes
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.sheet_metal.pattern import FlatPattern, rectangle_between
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.tolerance import Tolerance


@dataclass(frozen=True, kw_only=True)
class Block(Part):
    """A machined block, from its origin to `size`. A slot is square, and runs along Y in the middle of Z = 0."""

    what: Phrase
    size: Point
    holes: tuple[Holes, ...]
    slot: Millimetres = 0.0
    height_tolerance: Tolerance | None = None  # along Z
    stated: tuple[Feature, ...] = ()
    windows: tuple[tuple[Millimetres, Millimetres, Millimetres, Millimetres], ...] = ()  # through Z: x, y, x, y

    def title(self) -> Phrase:
        return self.what

    def build(self) -> Shape:
        block = kernel.prism(self._face(), self.size[2])
        if self.slot:
            left, right = self._slot_sides
            block = kernel.cut(block, kernel.block((left, -1, -1), (right, self.size[1] + 1, self.slot)))
        for holes in self.holes:  # one by one, since a bore and its opening overlap
            block = drill(block, [holes])
        return block

    def thickness(self) -> Millimetres | None:
        return self.size[2] if self.windows else None

    def blank(self) -> Face | None:
        """Return the blank of a block with windows, which is cut from plate and then drilled."""
        return self._face() if self.windows else None

    def features(self) -> tuple[Feature, ...]:
        features: list[Feature] = [
            Distance(name=f"size along {axis.name}", axis=axis, start=0.0, end=self.size[axis])
            for axis in (Axis.X, Axis.Y)
        ]
        features.append(
            Distance(name="height", axis=Axis.Z, start=0.0, end=self.size[2], tolerance=self.height_tolerance)
        )
        if self.slot:
            (left, right), fit = self._slot_sides, tolerance(self.slot, "H8")
            features += [
                Distance(name="slot's side", axis=Axis.X, start=0.0, end=left),
                Distance(name="slot's width", axis=Axis.X, start=left, end=right, tolerance=fit),
                Distance(name="slot's depth", axis=Axis.Z, start=0.0, end=self.slot, tolerance=fit),
            ]
        for axis in (Axis.X, Axis.Y):
            edges = sorted({window[axis + side] for window in self.windows for side in (0, 2)})
            features += [Distance(name=f"window at {edge:g}", axis=axis, start=0.0, end=edge) for edge in edges]
        return (*features, *self.holes, *self.stated, GeneralFinish(1.6 if self.slot else 3.2))

    def _face(self) -> Face:
        return FlatPattern(
            rectangle_between(0, 0, *self.size[:2]), tuple(rectangle_between(*window) for window in self.windows)
        ).face()

    @property
    def _slot_sides(self) -> tuple[Millimetres, Millimetres]:
        return (self.size[0] - self.slot) / 2, (self.size[0] + self.slot) / 2


@dataclass(frozen=True, kw_only=True)
class NotchedBlock(Block):
    """A block with a window that runs out to its edge."""

    def features(self) -> tuple[Feature, ...]:
        """Leave out the window edges that are not there: those on the outline, and those that a bore takes away."""
        gone = set()
        for left, bottom, right, top in self.windows:
            middle = (left + right) / 2, (bottom + top) / 2
            for axis, edge in ((Axis.X, left), (Axis.X, right), (Axis.Y, bottom), (Axis.Y, top)):
                point = (edge, middle[1]) if axis is Axis.X else (middle[0], edge)
                bores = ((at, holes.diameter) for holes in self.holes if holes.direction[2] for at in holes.centres)
                if edge in (0, self.size[axis]) or any(math.dist(point, at[:2]) < size / 2 for at, size in bores):
                    gone.add((axis, f"window at {edge:g}"))
        return tuple(f for f in super().features() if not (isinstance(f, Distance) and (f.axis, f.name) in gone))

    def _face(self) -> Face:
        outline, *windows = (
            FlatPattern(rectangle_between(*each)).face() for each in ((0, 0, *self.size[:2]), *self.windows)
        )
        (whole,) = outline.cut(*windows).clean().Faces()
        return whole
