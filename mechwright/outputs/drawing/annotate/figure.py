"""One view on paper, and the search for a free place for each annotation on it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from shapely import affinity

from mechwright.core.frames import Array, Axis, Point
from mechwright.geometry.core.features import Angle
from mechwright.outputs.drawing.layout.graphics import XY, Arc, Box, Graphics, Hatch, Label, Layer, Line, extent, plain
from mechwright.outputs.drawing.views.view import View, segments

_TEXT_MARGIN = 0.45
# Costs are in millimetres of extra line that we would rather draw.
_CROSSING_ANNOTATION = 14.0
_CROSSING_EDGE = 1.0
_TEXT_ON_PART = 25.0
_IN_THE_WAY = 60.0
_PATIENCE = 150  # options tried for a better place, once one is found


@dataclass(frozen=True)
class Facts:
    """The facts about the solid that an annotation states."""

    links: tuple[tuple[Axis, float, float], ...] = ()  # two coordinates whose distance is known
    radii: tuple[float, ...] = ()
    chamfers: tuple[float, ...] = ()
    angles: tuple[Angle, ...] = ()
    reach: tuple[float, float] = (-math.inf, math.inf)  # the stretch of Z that those sizes speak for


NO_FACTS = Facts()


@dataclass(frozen=True)
class Mark:
    """One annotation in one place."""

    entities: Sequence[Graphics]
    symbol_boxes: Sequence[Box] = ()  # symbols that, like text, nothing may cross
    lanes: Sequence[Box] = ()  # strips along its dimension line, which no parallel one may share
    on_part: bool = False  # it belongs over the part, as the tag of a hole does


class Option(NamedTuple):
    """A place for an annotation: the least that it can cost there, and how to draw it."""

    cost: float
    figure: Figure
    draw: Callable[[], Mark]


@dataclass(eq=False)
class Figure:
    """One view on paper. Its coordinates are the view's times the scale, until the sheet's layout shifts the figure."""

    view: View
    scale: float
    caption: str = ""
    cell: tuple[int, int] | None = None  # column and row among the projected views; None if it may go anywhere
    entities: list[Graphics] = field(default_factory=list)

    def __post_init__(self) -> None:
        drawn = [self.enlarged(graphics) for graphics in (*self.view.edges, *self.view.conventions)]
        self.entities += [*drawn, *self._hatching()]
        self._edges = _Segments(segments(drawn))
        self._annotations = _Segments(segments([]))
        self._expected = _Segments(segments([]))
        self._boxes: list[Box] = []
        self._lanes: list[Box] = []

    @cached_property
    def outline(self) -> Box:
        return Box(*(side * self.scale for side in self.view.box))

    def paper(self, point: Point) -> XY:
        u, v = self.view.direction.flat(point)
        return u * self.scale, v * self.scale

    def enlarged(self, graphics: Graphics) -> Graphics:
        graphics = replace(graphics, points=tuple((u * self.scale, v * self.scale) for u, v in graphics.points))
        return replace(graphics, radius=graphics.radius * self.scale) if isinstance(graphics, Arc) else graphics

    def expect_extension_lines(self, lines: Iterable[tuple[int, float]]) -> None:
        """Keep text, where it can be, from the paths that extension lines are yet to take."""
        ends = [((at, -1e4), (at, 1e4)) if way == 0 else ((-1e4, at), (1e4, at)) for way, at in lines]
        self._expected = _Segments(np.array(ends, dtype=float).reshape(-1, 2, 2))

    def cost(self, mark: Mark) -> float:
        """Return what the mark would add to the clutter here; infinite if it would make anything unreadable."""
        boxes, lines = _footprint(mark)
        if any(_overlap(lane, other) for lane in mark.lanes for other in self._lanes if _parallel(lane, other)):
            return math.inf
        cost = 0.0
        for box in boxes:
            if any(_overlap(box, other) for other in self._boxes):
                return math.inf
            if self._annotations.enter(box) or self._edges.enter(box):
                return math.inf
            x, y = (middle / self.scale for middle in box.centre)
            if shapely.contains_xy(self._hatched, x, y):
                return math.inf
            cost += _IN_THE_WAY * self._expected.enter(box)
            cost += _TEXT_ON_PART * (not mark.on_part and self.covers(box.centre))
        if len(lines):
            own, reach = _Segments(lines), Box.around(map(tuple, lines.reshape(-1, 2)))
            if any(own.enter(box) for box in self._boxes if _overlap(box, reach)):
                return math.inf
            cost += _CROSSING_ANNOTATION * self._annotations.crossings(lines)
            cost += _CROSSING_EDGE * min(12, self._edges.crossings(lines))
        return cost

    def add(self, mark: Mark) -> None:
        boxes, lines = _footprint(mark)
        self.entities += mark.entities
        self._boxes += boxes
        self._lanes += mark.lanes
        self._annotations = _Segments(np.concatenate([self._annotations.ends, lines]))

    @property
    def dimension_count(self) -> int:
        return len(self._lanes)

    def covers(self, point: XY) -> bool:
        """Tell whether this point of the paper is within the part's outline."""
        return bool(shapely.contains_xy(self._silhouette, point[0] / self.scale, point[1] / self.scale))

    def extent(self) -> Box:
        return extent(self.entities)

    @cached_property
    def _hatched(self) -> shapely.Geometry:
        return _prepared(shapely.union_all(self.view.cuts))

    @cached_property
    def _silhouette(self) -> shapely.Geometry:
        return _prepared(self.view.silhouette)

    def _hatching(self) -> Iterable[Hatch]:
        """Hatch the cut faces. Neighbouring parts differ in slope or spacing, and narrow sections get closer lines."""
        slopes: list[int] = []
        for index, region in enumerate(self.view.cuts):
            touching = [s for s, other in zip(slopes, self.view.cuts, strict=False) if region.dwithin(other, 0.6)]
            slopes.append(min((45, 135), key=touching.count))
            if region.is_empty:
                continue
            region = affinity.scale(region, self.scale, self.scale, origin=(0, 0))
            spacing = min(3.0, max(0.7, 0.9 * region.area / region.length)) * (1 + 0.15 * (index % 3))
            for piece in shapely.get_parts(region):
                if piece.geom_type == "Polygon" and piece.area > 0.01:
                    holes = tuple(tuple(ring.coords) for ring in piece.interiors)
                    yield Hatch(tuple(piece.exterior.coords), Layer.HATCH, holes, slopes[-1], spacing)


def place(options: Iterable[Option]) -> Mark | None:
    """Draw the cheapest option that is free, if any is."""
    best: tuple[float, Figure, Mark] | None = None
    patience = _PATIENCE
    for option in sorted(options, key=lambda option: option.cost):
        if best and (option.cost >= best[0] or (patience := patience - 1) < 0):
            break
        mark = option.draw()
        cost = option.cost + option.figure.cost(mark)
        if cost < (best[0] if best else math.inf):
            best = cost, option.figure, mark
    if best:
        best[1].add(best[2])
    return best[2] if best else None


class _Segments:
    """Straight pieces of line, for many quick tests."""

    def __init__(self, ends: Array) -> None:
        self.ends = ends
        self._low, self._high = ends.min(axis=1).T.copy(), ends.max(axis=1).T.copy()

    def enter(self, box: Box) -> bool:
        if not len(self.ends) or not len(near := self._near(box)):
            return False
        along = near[:, 1] - near[:, 0]
        offset = np.array(box.centre) - near[:, 0]
        reach = (np.abs(along[:, 0]) * box.height + np.abs(along[:, 1]) * box.width) / 2
        return bool((np.abs(_cross(along, offset)) <= reach).any())

    def crossings(self, lines: Array) -> int:
        lines = lines[np.abs(lines[:, 1] - lines[:, 0]).sum(axis=1) > 4.5]  # not the sides of arrowheads
        if not len(lines) or not len(near := self._near(Box.around(map(tuple, lines.reshape(-1, 2))))):
            return 0
        a, b, c, d = lines[:, None, 0], lines[:, None, 1], near[None, :, 0], near[None, :, 1]
        apart = (_cross(b - a, c - a) * _cross(b - a, d - a) < -1e-6) & (
            _cross(d - c, a - c) * _cross(d - c, b - c) < -1e-6
        )
        return int(apart.sum())

    def _near(self, box: Box) -> Array:
        low, high = self._low, self._high
        near: Array = self.ends[
            (low[0] < box.right) & (high[0] > box.left) & (low[1] < box.top) & (high[1] > box.bottom)
        ]
        return near


def _footprint(mark: Mark) -> tuple[list[Box], Array]:
    entities = list(plain(mark.entities))
    boxes = [graphics.box.grown(_TEXT_MARGIN) for graphics in entities if isinstance(graphics, Label)]
    boxes += [box.grown(_TEXT_MARGIN) for box in mark.symbol_boxes]
    lines = [
        graphics if not isinstance(graphics, Arc) or graphics.radius > 1 else Line((), graphics.layer)
        for graphics in entities
    ]
    return boxes, segments([graphics for graphics in lines if not isinstance(graphics, Label)])


def _cross(a: Array, b: Array) -> Array:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def _overlap(a: Box, b: Box) -> bool:
    return a.left < b.right and b.left < a.right and a.bottom < b.top and b.bottom < a.top


def _parallel(a: Box, b: Box) -> bool:
    return (a.width > a.height) == (b.width > b.height)


def _prepared(geometry: shapely.Geometry) -> shapely.Geometry:
    shapely.prepare(geometry)
    return geometry
