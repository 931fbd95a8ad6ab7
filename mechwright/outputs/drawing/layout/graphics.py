"""The lines, arcs and texts on paper, in millimetres. The DXF and the PDF are both written from these."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import Enum
from typing import Literal, NamedTuple, Self, TypeAlias

from mechwright.outputs.drawing.layout.lettering import SMALL, text_width

XY: TypeAlias = tuple[float, float]

ARROW = 2.8
DASHED = (3.0, 1.0)
CHAIN = (8.0, 1.2, 0.6, 1.2)


class Layer(Enum):
    """A layer of the sheet: its DXF name, line width and dash pattern."""

    BORDER = ("FRAME", 0.7, ())
    TABLE = ("TABLE", 0.25, ())
    VISIBLE = ("VISIBLE", 0.5, ())
    THIN = ("THIN", 0.25, ())
    HIDDEN = ("HIDDEN", 0.25, DASHED)
    CENTRE = ("CENTRE", 0.25, CHAIN)
    HATCH = ("HATCH", 0.18, ())
    DIMENSION = ("DIM", 0.25, ())
    BROKEN_DIMENSION = ("DIM-BROKEN", 0.25, ())
    SYMBOL = ("SYMBOL", 0.25, ())
    CUTTING_PLANE = ("CUTTING-PLANE", 0.7, ())
    TEXT = ("TEXT", 0.25, ())
    STAMP = ("STAMP", 0.7, ())

    def __init__(self, title: str, width: float, dashes: tuple[float, ...]) -> None:
        self.title, self.width, self.dashes = title, width, dashes


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[XY]) -> Box:
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> XY:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def corners(self) -> tuple[XY, ...]:
        return (self.left, self.bottom), (self.right, self.bottom), (self.right, self.top), (self.left, self.top)

    def grown(self, margin: float) -> Box:
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def moved(self, x: float, y: float) -> Box:
        return Box(self.left + x, self.bottom + y, self.right + x, self.top + y)


@dataclass(frozen=True)
class Graphics:
    points: tuple[XY, ...]
    layer: Layer

    def moved(self, x: float, y: float) -> Self:
        return replace(self, points=tuple((u + x, v + y) for u, v in self.points))

    def parts(self) -> Iterator[Graphics]:
        """Yield this item itself, or the plain lines and texts that it is drawn with."""
        yield self

    def path(self) -> tuple[XY, ...]:
        return self.points


@dataclass(frozen=True)
class Line(Graphics):
    """Straight lines through a row of points."""


@dataclass(frozen=True)
class Fill(Graphics):
    """A solid triangle."""

    def path(self) -> tuple[XY, ...]:
        return (*self.points, self.points[0])


@dataclass(frozen=True)
class Arc(Graphics):
    """An arc that runs anticlockwise about its one point."""

    radius: float
    start: float = 0.0
    sweep: float = math.tau

    def path(self) -> tuple[XY, ...]:
        count = max(2, math.ceil(self.sweep / math.tau * min(180, 24 + 8 * math.sqrt(self.radius))))
        angles = (self.start + self.sweep * i / count for i in range(count + 1))
        return tuple(polar(self.points[0], self.radius, angle) for angle in angles)


@dataclass(frozen=True)
class Label(Graphics):
    """One line of text. Its point is on the baseline. Upright text reads from the right-hand side."""

    text: str
    height: float = SMALL
    align: Literal["left", "centre", "right"] = "left"
    upright: bool = False

    @property
    def share_before(self) -> float:
        """Return the share of its width that lies before its point."""
        return {"left": 0, "centre": 0.5, "right": 1}[self.align]

    @property
    def box(self) -> Box:
        (x, y), width = self.points[0], text_width(self.text, self.height)
        start = -width * self.share_before
        below, above = -0.2 * self.height, 1.1 * self.height
        if self.upright:
            return Box(x - above, y + start, x - below, y + start + width)
        return Box(x + start, y + below, x + start + width, y + above)

    def path(self) -> tuple[XY, ...]:
        return self.box.corners


@dataclass(frozen=True)
class Hatch(Graphics):
    """A hatched area. Its points are the outline."""

    holes: tuple[tuple[XY, ...], ...]
    angle: float  # degrees
    spacing: float

    def moved(self, x: float, y: float) -> Self:
        holes = tuple(tuple((u + x, v + y) for u, v in ring) for ring in self.holes)
        return replace(super().moved(x, y), holes=holes)


@dataclass(frozen=True)
class Leader(Graphics):
    """A line from a feature, where it has an arrow or a dot, to its note."""

    dot: bool = False

    def parts(self) -> Iterator[Graphics]:
        yield Line(self.points, self.layer)
        if self.dot:
            yield from (Arc(self.points[:1], self.layer, radius) for radius in (0.1, 0.3, 0.5))
        else:
            yield arrowhead(self.points[0], self.points[1], self.layer)


@dataclass(frozen=True)
class Dimension(Graphics):
    """A dimension.

    Its points are the two measured, one on the dimension line, the middle of the text, and an angle's vertex.
    """

    direction: Literal["horizontal", "vertical", "diameter", "angular"]
    scale: float
    figure: str  # the measured number, as printed
    template: str  # the whole text, with <> for the figure
    drawn: tuple[Graphics, ...]  # the dimension line first
    one_sided: bool = False  # the first point is beyond the axis of a half section, and not drawn to

    def moved(self, x: float, y: float) -> Self:
        return replace(super().moved(x, y), drawn=tuple(graphics.moved(x, y) for graphics in self.drawn))

    def parts(self) -> Iterator[Graphics]:
        yield from self.drawn


def polar(origin: XY, length: float, angle: float) -> XY:
    return origin[0] + length * math.cos(angle), origin[1] + length * math.sin(angle)


def arrowhead(tip: XY, tail: XY, layer: Layer, length: float = ARROW) -> Fill:
    angle = math.atan2(tail[1] - tip[1], tail[0] - tip[0])
    return Fill((tip, polar(tip, length, angle - 0.16), polar(tip, length, angle + 0.16)), layer)


def rectangle(box: Box, layer: Layer) -> Line:
    return Line((*box.corners, box.corners[0]), layer)


def centred(text: str, at: XY, layer: Layer, height: float = SMALL) -> Label:
    return Label(((at[0], at[1] - height / 2),), layer, text, height, "centre")


def plain(entities: Iterable[Graphics]) -> Iterator[Graphics]:
    return (part for graphics in entities for part in graphics.parts())


def extent(entities: Iterable[Graphics]) -> Box:
    return Box.around(point for graphics in plain(entities) for point in graphics.path())


def shifted(entities: Iterable[Graphics], x: float, y: float) -> list[Graphics]:
    return [graphics.moved(x, y) for graphics in entities]


def in_a_row(figures: Iterable[list[Graphics]], gap: float) -> list[Graphics]:
    """Arrange figures from left to right, with their tops level."""
    row: list[Graphics] = []
    left = 0.0
    for entities in figures:
        box = extent(entities)
        row += shifted(entities, left - box.left, -box.top)
        left += box.width + gap
    return row
