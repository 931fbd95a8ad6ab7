"""The base class of sheet parts. Their flat pattern gives their blank, their cut file and their drawing."""

import math
from abc import abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property

from cadquery import Face, Shape

from mechwright.core.frames import Frame, Point
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Feature, Note
from mechwright.geometry.core.part import Marking, Part
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.sheet_metal.pattern import FlatPattern, Hole, Loop
from mechwright.sizing.standards.sheet_metal import STOCK_SHEET, is_within_stock

_TICK = 20.0  # mm


@dataclass(frozen=True, kw_only=True)
class SheetPart(Part):
    """A part made from sheet, with edges square to it as a laser leaves them. It is drawn from `pattern`."""

    description: Phrase
    notes: tuple[Phrase, ...] = ()
    stock_size: tuple[Millimetres, Millimetres] = STOCK_SHEET

    @abstractmethod
    def develop(self) -> FlatPattern:
        """Make the flat pattern, laid out from the origin. Callers use `pattern`, which does so once."""

    @abstractmethod
    def formed_corners(self) -> tuple[Point, ...]:
        """Return where each corner of the pattern's outline lies on the solid."""

    @abstractmethod
    def thickness(self) -> Millimetres: ...

    @cached_property
    def pattern(self) -> FlatPattern:
        return self.develop()

    @property
    def is_within_stock(self) -> bool:
        return is_within_stock(self.pattern.size, self.stock_size)

    def title(self) -> Phrase:
        return self.description

    def features(self) -> tuple[Feature, ...]:
        drill = Phrase("The cut file only marks the centres of holes narrower than the sheet: drill them")
        if any(self.finish(index) for index in range(len(self.pattern.holes))):
            drill = Phrase("The cut file only marks the centres of tapped, fitted and narrow holes: machine them")
        return tuple(map(Note, (*self.notes, *[drill] * bool(self._drilled))))

    def finish(self, index: int) -> str:
        """Return the thread or the fit of a hole of the pattern, such as "M8" or "H7"; empty if it is left as cut."""
        return ""

    def blank(self) -> Face:
        cut = tuple(hole for hole in self.pattern.holes if hole not in self._drilled)
        return replace(self.pattern, holes=cut).face()

    def markings(self) -> tuple[Marking, ...]:
        """List the lines to mark.

        A cone's roll lines are etched only at their ends, to spare the face that material slides on.
        """
        markings = [Marking(bend.start, bend.end, bend=True) for bend in self.pattern.bends]
        rolling = self.pattern.rolling
        for line in rolling.lines if rolling and rolling.is_cone else ():
            share = min(_TICK / math.dist(*line), 0.25)
            for (x, y), (far_x, far_y) in (line, line[::-1]):
                markings.append(Marking((x, y), (x + share * (far_x - x), y + share * (far_y - y))))
        for x, y, size in self._drilled:
            markings += [Marking((x - size / 3, y), (x + size / 3, y)), Marking((x, y - size / 3), (x, y + size / 3))]
        return tuple(markings)

    def stock_sheet(self) -> tuple[Millimetres, Millimetres]:
        return min(self.stock_size), max(self.stock_size)

    @property
    def _drilled(self) -> list[Hole]:
        """List the holes that are drilled: those too narrow to cut cleanly, and those with a thread or a fit."""
        holes = enumerate(self.pattern.holes)
        return [hole for index, hole in holes if hole.diameter < self.thickness() or self.finish(index)]


@dataclass(frozen=True, kw_only=True)
class FlatSheet(SheetPart):
    """A sheet that is cut and left flat. It lies from Z = 0 up to its thickness."""

    sheet: Millimetres
    outline: Loop
    openings: tuple[Loop, ...] = ()
    holes: tuple[Hole, ...] = ()
    finishes: tuple[str, ...] = ()  # of each hole, if any has one

    def finish(self, index: int) -> str:
        return self.finishes[index] if self.finishes else ""

    def thickness(self) -> Millimetres:
        return self.sheet

    def develop(self) -> FlatPattern:
        return self._in_place.laid_out()

    def formed_corners(self) -> tuple[Point, ...]:
        return tuple((vertex.x, vertex.y, self.sheet) for vertex in self.outline)

    def frames(self) -> dict[str, Frame]:
        return {"top": Frame((0, 0, self.sheet))}

    def build(self) -> Shape:
        return kernel.prism(self._in_place.face(), self.sheet)

    @property
    def _in_place(self) -> FlatPattern:
        return FlatPattern(self.outline, self.openings, self.holes)
