"""The dimensions on the sheet of a member with shaped ends, so that it can be marked out and cut by hand."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np
import shapely
from cadquery import Shape

from mechwright.core.frames import Axis
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Distance, Feature, Note, Pointer, Table
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.sizing.standards.sections.outline import traced
from mechwright.sizing.standards.sections.section import Section
from mechwright.sizing.structures.welded_frames.pieces import Cut

_TEMPLATE_STEP = 15  # degrees
_SQUARE = 1 - 1e-9
_ON_THE_OUTSIDE = 0.1  # mm
_CURVE_STEPS = (0.25, 0.5, 0.75)


def marking_out(section: Section, cuts: Sequence[Cut], solid: Shape) -> tuple[Feature, ...]:
    return (
        *_distances(section, cuts, solid),
        *_end_names(cuts, solid),
        *(_template(section, cuts, solid) if section.round else _corners(section, cuts, solid)),
        *(Note(Phrase("End {}: {}", "AB"[cut.end > 0], _described(cut))) for cut in sorted(cuts, key=lambda c: c.end)),
    )


def end_angle(cut: Cut) -> float:
    """Return the angle in degrees between the cut and the member's length: 90 is square."""
    return round(math.degrees(math.asin(min(1.0, abs(cut.normal[2])))), 1)


def _end_names(cuts: Sequence[Cut], solid: Shape) -> Iterator[Pointer]:
    corners = [vertex.toTuple() for vertex in solid.Vertices()]
    for end in (-1, 1):
        yield Pointer(text=Phrase("End {}", "AB"[end > 0]), points=tuple(c for c in corners if _end_of(c, cuts) == end))


def _described(cut: Cut) -> Phrase:
    if cut.saddle:
        return Phrase("cope to a tube of Ø{}, at {}° to the length", 2 * cut.saddle.radius, end_angle(cut))
    if cut.slot:
        depth = round(cut.slot.floor - cut.offset, 1)
        return Phrase("saw at {}° to the length, then notch {} deep to clear the flanges", end_angle(cut), depth)
    return Phrase("saw at {}° to the length", end_angle(cut))


def _distances(section: Section, cuts: Sequence[Cut], solid: Shape) -> Iterator[Distance]:
    """Yield the overall sizes, and those of square notches."""
    low, high = kernel.bounds(solid)
    spans = {(axis, round(low[axis], 6), round(high[axis], 6)) for axis in Axis if axis or not section.round}
    for cut in cuts:
        if cut.slot and abs(cut.normal[2]) > _SQUARE and sum(other.end == cut.end for other in cuts) == 1:
            spans.add((Axis.Z, cut.end * cut.slot.floor, cut.end * cut.offset))
            for axis in (axis for axis in (Axis.X, Axis.Y) if abs(cut.slot.across[axis]) > _SQUARE):
                for edge, outward in ((cut.slot.low, -1), (cut.slot.high, 1)):
                    at, side = edge * cut.slot.across[axis], (low, high)[outward * cut.slot.across[axis] > 0][axis]
                    if low[axis] + _ON_THE_OUTSIDE < at < high[axis] - _ON_THE_OUTSIDE:
                        spans.add((axis, round(side, 6), round(at, 6)))
    for axis, start, end in sorted(spans):
        yield Distance(name=f"{abs(end - start):g} along {axis.name}", axis=axis, start=start, end=end, rough=True)


def _template(section: Section, cuts: Sequence[Cut], solid: Shape) -> Iterator[Feature]:
    degrees = np.arange(0, 360, _TEMPLATE_STEP)
    points = section.root * np.column_stack([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))])
    datum = kernel.bounds(solid)[0][2]
    ends = [end * np.min([cut.reach(points) for cut in cuts if cut.end == end], axis=0) - datum for end in (-1, 1)]
    figures = np.round(np.column_stack([section.root * np.radians(degrees), *ends]), 1) + 0.0
    heading = (Phrase("Angle"), Phrase("Round the tube"), Phrase("End {}", "A"), Phrase("End {}", "B"))
    rows = ((Phrase("{}°", angle), *row) for angle, row in zip(degrees.tolist(), figures.tolist(), strict=True))
    yield Table(Phrase("Wrap-round template"), (heading, *rows))
    yield Note(Phrase("Lengths run from the tip of end A. Angles run clockwise, looking from end A towards end B"))


def _corners(section: Section, cuts: Sequence[Cut], solid: Shape) -> Iterator[Feature]:
    """Read from the solid: each corner of the cut line on the outside, and points along its curves."""
    low, high = kernel.bounds(solid)
    points = [vertex.toTuple() for vertex in solid.Vertices()]
    if any(cut.saddle for cut in cuts):
        curves = (edge for edge in solid.Edges() if edge.geomType() != "LINE" and edge.Length() > section.width / 3)
        points += [edge.positionAt(share).toTuple() for edge in curves for share in _CURVE_STEPS]
    outside = shapely.LinearRing(traced(section.corners, 24))
    marks = sorted(
        (outside.project(shapely.Point(x, y)), x, y, z)
        for x, y, z in points
        if outside.distance(shapely.Point(x, y)) < _ON_THE_OUTSIDE
    )
    for end in (-1, 1):
        own = [cut for cut in cuts if cut.end == end]
        if len(own) == 1 and own[0].plain and abs(own[0].normal[2]) > _SQUARE:
            continue
        near = [mark[1:] for mark in marks if _end_of(mark[1:], cuts) == end]
        figures = np.round(np.abs(np.subtract(near, (low[0], low[1], (low, high)[end > 0][2]))), 1).tolist()
        rows: dict[tuple[Text, ...], None] = dict.fromkeys(_in_order(figures))
        yield Table(Phrase("Cut line at end {}", "AB"[end > 0]), (("X", "Y", Phrase("From the tip")), *rows))
    yield Note(Phrase("Seen from end A, as drawn, X runs from the right of the section and Y from its bottom"))


def _in_order(figures: list[list[float]]) -> Iterator[tuple[float, ...]]:
    """Yield the figures in order.

    Where the line steps along the length, the corner that it reaches first comes first.
    """
    last = figures[0][2]
    for _, step in groupby(figures, key=lambda row: row[:2]):
        gaps = sorted((abs(row[2] - last), tuple(row)) for row in step)
        yield from (row for _, row in gaps)
        last = gaps[-1][1][2]


def _end_of(point: tuple[float, ...], cuts: Sequence[Cut]) -> int:
    return min(cuts, key=lambda cut: abs(float(cut.reach(np.array([point[:2]]))[0]) - cut.end * point[2])).end
