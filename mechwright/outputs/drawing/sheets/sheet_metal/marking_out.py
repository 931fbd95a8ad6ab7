"""The figures that a sheet prints for marking out and forming a blank, rounded as it prints them."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import shapely

from mechwright.core.units import Millimetres, Radians
from mechwright.geometry.stock.sheet_metal.part import SheetPart
from mechwright.geometry.stock.sheet_metal.pattern import (
    XY,
    Bend,
    FlatPattern,
    Hole,
    Loop,
    Rolling,
    Vertex,
    arc_centre,
    edges,
)

SKIPPED = 0.25  # mm; a corner this near the line between its neighbours is finer than a scriber, and is not listed


@dataclass(frozen=True)
class Curve:
    centre: XY
    radius: Millimetres
    sweep: Radians  # anticlockwise if positive


@dataclass(frozen=True)
class Corner:
    number: int
    index: int  # in the pattern's own loop
    at: XY
    curve: Curve | None = None  # of the edge to the next corner


@dataclass(frozen=True)
class MarkingOut:
    thickness: Millimetres
    loops: tuple[tuple[Corner, ...], ...]  # the outline first, then the openings
    holes: tuple[Hole, ...]
    bends: tuple[Bend, ...]
    rolling: Rolling | None
    finishes: tuple[str, ...] = ()  # of each hole

    @classmethod
    def of(cls, part: SheetPart) -> MarkingOut:
        pattern, rolling = part.pattern, part.pattern.rolling
        loops: list[tuple[Corner, ...]] = []
        for loop in (pattern.outline, *pattern.openings):
            first = 1 + sum(len(earlier) for earlier in loops if is_listed(earlier, pattern))
            loops.append(tuple(_corner(loop, index, first + i) for i, index in enumerate(_worth_listing(loop))))
        holes = [Hole(*_point(hole[:2]), printed(hole.diameter)) for hole in pattern.holes]
        bends = [
            replace(bend, start=_point(bend.start), end=_point(bend.end), angle=_angle(bend.angle))
            for bend in pattern.bends
        ]
        if rolling:
            small, large = map(printed, rolling.diameters)
            rolling = replace(rolling, diameters=(small, large), sweep=_angle(rolling.sweep))
        finishes = tuple(map(part.finish, range(len(holes))))
        return cls(part.thickness(), tuple(loops), tuple(holes), tuple(bends), rolling, finishes)


def printed(length: Millimetres) -> Millimetres:
    """Round a length to a tenth, or to a hundredth if it is short."""
    return round(length, 1 if abs(length) >= 30 else 2) + 0.0


def is_circle(loop: tuple[Corner, ...]) -> bool:
    return len(loop) == 2 and loop[0].curve is not None and loop[0].curve == loop[1].curve


def is_listed(loop: tuple[Corner, ...], pattern: FlatPattern) -> bool:
    """Tell whether a loop needs a table of corners.

    A circle does not, and nor does a rectangle that the overall sizes give.
    """
    if any(corner.curve for corner in loop):
        return not is_circle(loop)
    length, width = pattern.size
    corners = ((0, 0), (length, 0), (length, width), (0, width))
    return len(loop) != 4 or any(min(math.dist(each.at, at) for each in loop) > 0.08 for at in corners)


def _point(at: XY) -> XY:
    return round(at[0], 1) + 0.0, round(at[1], 1) + 0.0


def _angle(angle: Radians) -> Radians:
    return math.radians(round(math.degrees(angle), 2))


def _corner(loop: Loop, index: int, number: int) -> Corner:
    start, end = list(edges(loop))[index]
    if not start.sweep:
        return Corner(number, index, _point(start[:2]))
    centre = arc_centre(start, end)
    radius = printed(2 * abs(start.at - centre)) / 2 if len(loop) == 2 else printed(abs(start.at - centre))
    curve = Curve(_point((centre.real, centre.imag)), radius, _angle(start.sweep))
    return Corner(number, index, _point(start[:2]), curve)


def _worth_listing(loop: Loop) -> list[int]:
    """Return the corners to list. Each bend leaves a pair of corners at both its ends, and few of them matter."""
    remaining = list(range(len(loop)))

    def loss(place: int) -> float:
        before, after = remaining[place - 1], remaining[(place + 1) % len(remaining)]
        run: list[Vertex] = [loop[(before + i) % len(loop)] for i in range((after - before) % len(loop) + 1)]
        if any(vertex.sweep for vertex in run[:-1]):
            return math.inf
        chord = shapely.LineString([run[0][:2], run[-1][:2]])
        return float(max(chord.distance(shapely.Point(vertex[:2])) for vertex in run))

    while len(remaining) > 3 and loss(least := min(range(len(remaining)), key=loss)) < SKIPPED:
        del remaining[least]
    return remaining
