"""A drilled block."""

from dataclasses import dataclass

from cadquery import Face, Shape

from mechwright.core.frames import Axis, Point
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel
from mechwright.geometry.core.drilling import drill
from mechwright.geometry.core.features import Distance, Feature, GeneralFinish, Holes
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.sheet_metal.pattern import FlatPattern, Loop, polygon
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
        def loop(left: float, bottom: float, right: float, top: float) -> Loop:
            return polygon((left, bottom), (right, bottom), (right, top), (left, top))

        return FlatPattern(loop(0, 0, *self.size[:2]), tuple(loop(*window) for window in self.windows)).face()

    @property
    def _slot_sides(self) -> tuple[Millimetres, Millimetres]:
        return (self.size[0] - self.slot) / 2, (self.size[0] + self.slot) / 2
