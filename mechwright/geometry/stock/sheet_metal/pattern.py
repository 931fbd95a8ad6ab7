"""A flat pattern: what is cut from the sheet, and the lines that it is formed along.

It is seen from +Z. The face in sight is at Z = 0, and the sheet lies behind it.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import cadquery.func as cq
from cadquery import Edge, Face, Wire

from mechwright.core.units import Millimetres, Radians

XY: TypeAlias = tuple[float, float]


class Vertex(NamedTuple):
    """A corner, and the edge that leaves it: straight, or an arc through `sweep`, anticlockwise if positive."""

    x: Millimetres
    y: Millimetres
    sweep: Radians = 0.0

    @property
    def at(self) -> complex:
        return complex(self.x, self.y)


Loop: TypeAlias = tuple[Vertex, ...]


class Hole(NamedTuple):
    x: Millimetres
    y: Millimetres
    diameter: Millimetres


@dataclass(frozen=True)
class Bend:
    """A bend. Its line is the middle of the bend allowance, where the punch comes down."""

    start: XY
    end: XY
    angle: Radians  # from flat; positive is up, towards the viewer
    radius: Millimetres  # inside
    k_factor: float


@dataclass(frozen=True)
class Rolling:
    """The rolling of a sheet: up, towards the viewer, to these inside diameters.

    The outline's first edge is the first end.
    """

    diameters: tuple[Millimetres, Millimetres]
    sweep: Radians
    lines: tuple[tuple[XY, XY], ...]  # these stay straight: keep them parallel to the rolls

    @property
    def is_cone(self) -> bool:
        return not math.isclose(*self.diameters)


@dataclass(frozen=True)
class FlatPattern:
    outline: Loop  # anticlockwise
    openings: tuple[Loop, ...] = ()
    holes: tuple[Hole, ...] = ()
    bends: tuple[Bend, ...] = ()
    rolling: Rolling | None = None

    @property
    def bounds(self) -> tuple[XY, XY]:
        points = list(_extremes(self.outline))
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return (min(xs), min(ys)), (max(xs), max(ys))

    @property
    def size(self) -> XY:
        (left, bottom), (right, top) = self.bounds
        return right - left, top - bottom

    def laid_out(self, turn: Radians = 0.0) -> FlatPattern:
        """Turn the pattern, and move it into the corner of the axes. A disc is marked out from its centre instead."""
        if _is_circle(self.outline):
            return self._mapped(1, -arc_centre(*self.outline))
        turned = self._mapped(cmath.rect(1, turn), 0)
        return turned._mapped(1, -complex(*turned.bounds[0]))

    def face(self) -> Face:
        holes = [Wire.makeCircle(hole.diameter / 2, (hole.x, hole.y, 0), (0, 0, 1)) for hole in self.holes]
        return Face.makeFromWires(_wire(self.outline), [*map(_wire, self.openings), *holes])

    def _mapped(self, turn: complex, shift: complex) -> FlatPattern:
        def point(at: Sequence[float]) -> XY:
            moved = complex(at[0], at[1]) * turn + shift
            return moved.real, moved.imag

        def loop(vertices: Loop) -> Loop:
            return tuple(Vertex(*point(vertex), vertex.sweep) for vertex in vertices)

        return FlatPattern(
            loop(self.outline),
            tuple(map(loop, self.openings)),
            tuple(Hole(*point(hole), hole.diameter) for hole in self.holes),
            tuple(replace(bend, start=point(bend.start), end=point(bend.end)) for bend in self.bends),
            self.rolling and replace(self.rolling, lines=tuple((point(a), point(b)) for a, b in self.rolling.lines)),
        )


def polygon(*corners: XY) -> Loop:
    return tuple(Vertex(*corner) for corner in corners)


def rectangle_between(left: Millimetres, bottom: Millimetres, right: Millimetres, top: Millimetres) -> Loop:
    return polygon((left, bottom), (right, bottom), (right, top), (left, top))


def rectangle(length: Millimetres, width: Millimetres) -> Loop:
    """Return a rectangle that is centred on the origin."""
    return polygon(*((x * length / 2, y * width / 2) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))))


def circle(diameter: Millimetres) -> Loop:
    return Vertex(diameter / 2, 0, math.pi), Vertex(-diameter / 2, 0, math.pi)


def ring_sector(inner: Millimetres, outer: Millimetres, sweep: Radians) -> Loop:
    """Return the sector between two radii about the origin, centred on +Y. Its first edge is the inner arc."""
    left, right = (cmath.rect(1, math.pi / 2 + side * sweep / 2) for side in (1, -1))
    corners = ((inner * left, -sweep), (inner * right, 0.0), (outer * right, sweep), (outer * left, 0.0))
    return tuple(Vertex(at.real, at.imag, turn) for at, turn in corners)


def edges(loop: Loop) -> Iterator[tuple[Vertex, Vertex]]:
    return pairwise((*loop, loop[0]))


def arc_centre(start: Vertex, end: Vertex) -> complex:
    return (start.at + end.at) / 2 + 1j * (end.at - start.at) / (2 * math.tan(start.sweep / 2))


def along(start: Vertex, end: Vertex, share: float) -> complex:
    """Return the point at this share of an edge's length."""
    if not start.sweep:
        return start.at + share * (end.at - start.at)
    centre = arc_centre(start, end)
    return centre + (start.at - centre) * cmath.rect(1, share * start.sweep)


def _extremes(loop: Loop) -> Iterator[complex]:
    """Yield the corners, and the points where an arc reaches furthest along an axis."""
    for start, end in edges(loop):
        yield start.at
        if start.sweep:
            bearing = cmath.phase(start.at - arc_centre(start, end))
            for quarter in range(4):
                turn = (math.copysign(1, start.sweep) * (quarter * math.pi / 2 - bearing)) % math.tau
                if turn < abs(start.sweep):
                    yield along(start, end, turn / abs(start.sweep))


def _is_circle(loop: Loop) -> bool:
    return len(loop) == 2 and all(math.isclose(vertex.sweep, math.pi) for vertex in loop)


def _wire(loop: Loop) -> Wire:
    if _is_circle(loop):
        centre = arc_centre(*loop)
        return Wire.makeCircle(abs(loop[0].at - centre), (centre.real, centre.imag, 0), (0, 0, 1))
    made = []
    for start, end in edges(loop):
        first, middle, last = ((at.real, at.imag, 0.0) for at in (start.at, along(start, end, 0.5), end.at))
        made.append(Edge.makeThreePointArc(first, middle, last) if start.sweep else cq.segment(first, last))
    return Wire.assembleEdges(made)
