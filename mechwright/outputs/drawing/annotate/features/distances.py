"""Distances between faces and centres, in whichever view shows both ends best."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import shapely

from mechwright.core.frames import Axis, Point
from mechwright.geometry.core.features import Distance
from mechwright.outputs.drawing.annotate.dimensions import Span, outside_options
from mechwright.outputs.drawing.annotate.draft import Draft
from mechwright.outputs.drawing.annotate.figure import Facts, Figure, Option
from mechwright.outputs.drawing.annotate.symbols import Size
from mechwright.outputs.drawing.layout.graphics import Layer, Line
from mechwright.outputs.drawing.views.breaks import removed_from
from mechwright.outputs.drawing.views.view import SAME, View

_TO_HIDDEN_EDGE = 150.0
_OUT_OF_SIGHT = 40.0
_MISLEADING = 70.0
_ON_TOP = 3.0


@dataclass(frozen=True)
class _End:
    """The start of an extension line: edges or centres at one coordinate, from `low` to `high` across it."""

    low: float
    high: float
    hidden: bool = False


def annotate_distances(draft: Draft, distances: Sequence[Distance], *, top_cost: float = _ON_TOP) -> None:
    """Dimension the short distances first, so that they lie nearest the part and no extension line crosses them."""
    pending = sorted(distances, key=lambda distance: abs(distance.end - distance.start))
    while pending:
        distance = pending.pop(0)
        expect_distances(draft, pending)
        links = [(distance.axis, distance.start, distance.end)]
        if abs(distance.start + distance.end) < SAME:
            links.append((distance.axis, 0.0, distance.end))  # symmetry about the centre line
        options = [option for figure in draft.figures for option in distance_options(draft, figure, distance, top_cost)]
        if options:
            draft.annotate(distance.name, options, Facts(links=() if distance.reference else tuple(links)))
        else:
            draft.faults.append(f"no view shows both ends of {distance.name}")


def expect_distances(draft: Draft, pending: Sequence[Distance]) -> None:
    for figure in draft.figures:
        figure.expect_extension_lines(
            (running[0], running[1] * at * figure.scale)
            for distance in pending
            if (running := figure.view.direction.running(distance.axis))
            for at in (distance.start, distance.end)
        )


def shows(view: View, distance: Distance) -> bool:
    ends = _ends(view, distance)
    return ends is not None and not any(end.hidden for end in ends)


def distance_options(draft: Draft, figure: Figure, distance: Distance, top_cost: float = _ON_TOP) -> Iterator[Option]:
    view, scale = figure.view, figure.scale
    if (ends := _ends(view, distance)) is None or (running := view.direction.running(distance.axis)) is None:
        return
    way, sense = running
    (low, first), (high, second) = sorted(
        zip((sense * distance.start * scale, sense * distance.end * scale), ends, strict=True), key=lambda pair: pair[0]
    )
    removed = removed_from(distance, draft.breaks)
    length = abs(distance.end - distance.start) + removed
    printed = round(length, 0 if length >= 400 else 1 if length >= 30 else 2) if distance.rough else length
    size = Size.of(printed, distance.tolerance, draft.say)
    if distance.reference:
        size = replace(size, prefix="(", suffix=size.suffix + ")")
    span = Span(figure, way, low, high, size, broken=removed > 0, rounded=abs(printed - length) > 5e-4)
    hidden = [
        Line((span.at(at, end.low * scale), span.at(at, end.high * scale)), Layer.HIDDEN)
        for at, end in ((low, first), (high, second))
        if end.hidden
    ]
    cost = _TO_HIDDEN_EDGE * len(hidden)
    if distance.near and view.shapes and not view.sees(distance.near):
        cost += _OUT_OF_SIGHT
    span = replace(span, extra=hidden)
    for side, feet in ((-1, (first.low * scale, second.low * scale)), (1, (first.high * scale, second.high * scale))):
        misleading = sum(_passes_a_centre(span, at, foot, side) for at, foot in zip((low, high), feet, strict=True))
        yield from outside_options(span, side, feet, cost + top_cost * (side > 0) + _MISLEADING * misleading)


def _passes_a_centre(span: Span, at: float, foot: float, side: int) -> bool:
    """Tell whether an extension line runs so close beside a centre line that it could be taken for it."""
    centres = [(c[span.way] * span.figure.scale, c[1 - span.way] * span.figure.scale) for c in span.figure.view.centres]
    return any(0.05 < abs(along - at) < 3 and side * (across - foot) > 0 for along, across in centres)


def _ends(view: View, distance: Distance) -> tuple[_End, _End] | None:
    start = _end(view, distance.axis, distance.start, None)
    end = _end(view, distance.axis, distance.end, distance.near)
    return (start, end) if start and end else None


def _end(view: View, axis: Axis, at: float, near: Point | None) -> _End | None:
    if (running := view.direction.running(axis)) is None:
        return None
    way, at = running[0], running[1] * at
    centres = [(centre[1 - way], centre[1 - way]) for centre in view.centres if abs(centre[way] - at) < SAME]
    corners = [point[1 - way] for point in view.corners if abs(point[way] - at) < SAME]
    corners = [corner for corner in corners if not near or abs(corner - view.direction.flat(near)[1 - way]) < 0.1]
    for hidden in (False, True):
        if hidden and corners and view.turned:
            break  # the corner of a section is the same circle as the hidden edge
        if near:
            across = view.direction.flat(near)[1 - way]
            spans = view.edges_through(way, (at, across) if way == 0 else (across, at), hidden=hidden)
            spans += [centre for centre in centres if abs(centre[0] - across) < 0.1]
        else:
            spans = view.edges_across(way, at, hidden=hidden) + centres
        if spans:
            return _End(min(low for low, _ in spans), max(high for _, high in spans), hidden)
    if corners:
        return _End(min(corners), max(corners))
    # The outermost point of something round. A faceted outline falls a little short of it.
    slack = 1e-3 * max(view.box.width, view.box.height)
    if min(abs(at - view.box[way]), abs(at - view.box[way + 2])) < slack:
        points = shapely.get_coordinates(view.lines)
        across = points[abs(points[:, way] - at).argmin(), 1 - way]
        return _End(across, across)
    return None
