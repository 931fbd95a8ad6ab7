"""The places that a length or a diameter can take, and how it is drawn in each."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from mechwright.outputs.drawing.annotate.figure import Figure, Mark, Option
from mechwright.outputs.drawing.annotate.symbols import Size, datum_symbol
from mechwright.outputs.drawing.layout.graphics import (
    ARROW,
    XY,
    Box,
    Dimension,
    Graphics,
    Label,
    Layer,
    Line,
    arrowhead,
    polar,
)

_FIRST_ROW = 9.0  # from the outline
_ROW_STEP = 3.5  # half the least spacing of dimension lines
_ROWS = 48
_OVERSHOOT = 1.5
_TEXT_LIFT = 1.1
_LAYER = Layer.DIMENSION


@dataclass(frozen=True)
class Span:
    """A measured length on paper, from `low` to `high` in direction `way` (0 across the sheet, 1 up it)."""

    figure: Figure
    way: int
    low: float
    high: float
    size: Size
    datum: str = ""  # the axis of this size is that datum
    one_sided: bool = False  # only `low` is in the cut half of a half section
    broken: bool = False  # it spans a break, so its figure is the true length and not the one drawn
    rounded: bool = False  # its figure is not quite what a CAD program would measure
    extra: Sequence[Graphics] = ()  # hidden edges or centre marks that it ends on

    def at(self, along: float, across: float) -> XY:
        return (along, across) if self.way == 0 else (across, along)


def outside_options(span: Span, side: int, feet: tuple[float, float], cost: float = 0.0) -> Iterator[Option]:
    """Yield places in rows beyond the outline on `side` (-1 or 1), with extension lines from `feet`."""
    outline = span.figure.outline
    edge = outline[1 - span.way + (2 if side > 0 else 0)]
    cost += 0.4 * sum(abs(edge - foot) for foot in feet)
    for row in range(min(_ROWS, 8 + 3 * span.figure.dimension_count)):
        level = edge + side * (_FIRST_ROW + _ROW_STEP * row)
        yield from _along_the_line(span, level, feet, cost + _ROW_STEP * row)


def inline_options(span: Span, start: float, end: float, cost: float = 0.0) -> Iterator[Option]:
    """Yield places straight across the feature, anywhere from `start` to `end`, with no extension lines."""
    for share in (0.5, 0.65, 0.35, 0.8, 0.2, 0.9, 0.1):
        level = start + share * (end - start)
        yield from _along_the_line(span, level, None, cost + 8 * abs(share - 0.5))


def circle_options(
    figure: Figure, centre: XY, diameter: float, size: Size, angles: Sequence[float]
) -> Iterator[Option]:
    """Yield places across a circle about `centre` on the paper, at any of the angles, with text outside the view."""
    radius = diameter / 2 * figure.scale

    def draw(angle: float, reach: float) -> Mark:
        near, far, bend = (polar(centre, length, angle) for length in (radius, -radius, reach))
        end = (bend[0] + math.copysign(size.width + 2, math.cos(angle)), bend[1])
        middle = ((bend[0] + end[0]) / 2 + math.copysign(0.5, math.cos(angle)), bend[1] + 1.1)
        drawn = (
            Line((far, bend, end), Layer.DIMENSION),
            arrowhead(near, centre, Layer.DIMENSION),
            arrowhead(far, centre, Layer.DIMENSION),
            Label((middle,), Layer.DIMENSION, size.text, align="centre"),
        )
        points = (near, far, bend, (middle[0], middle[1] + 1.25))
        return Mark([Dimension(points, Layer.DIMENSION, "diameter", figure.scale, size.figure, size.template, drawn)])

    for beyond in (6, 11, 18, 28, 40):
        for angle in angles:
            yield Option(beyond, figure, partial(draw, angle, max(radius, figure.outline.width / 2) + beyond))


def _along_the_line(span: Span, level: float, feet: tuple[float, float] | None, cost: float) -> Iterator[Option]:
    width = span.size.width
    top = _stub_end(span) if span.one_sided else span.high
    spare = top - span.low - width - 2 * (ARROW if _arrows_inside(span) else 0) - 1
    starts = []
    if spare >= 0:
        middle = (span.low + top - width) / 2
        starts += [(middle + share * spare, 5 * abs(share)) for share in (0, -0.2, 0.2, -0.35, 0.35, -0.5, 0.5)]
    elif span.one_sided and span.low + width + 2 * ARROW + 2 < span.high:
        starts.append((span.low + ARROW + 1, 0))  # short of the far end, where some CAD programs draw a line
    clear = 2.0 if _arrows_inside(span) else ARROW + 1.5
    for further in (0, 4, 9, 16, 26, 40, 60) if feet is None else (0, 4, 10, 18):
        starts.append((span.high + clear + further, 5 + further))
        starts.append((span.low - clear - further - width, (7 if feet else 30) + further))
    for start, effort in starts:
        for stem in (4.5, 10.0, 18.0) if span.datum else (0.0,):
            yield Option(cost + effort + stem, span.figure, partial(_draw, span, level, feet, start, stem))


def _arrows_inside(span: Span) -> bool:
    return span.high - span.low >= 2 * ARROW + 1.5


def _stub_end(span: Span) -> float:
    """Return the end of a one-sided dimension line, which runs a little past the axis."""
    middle = (span.low + span.high) / 2
    return min(middle + 5, span.high - 1)


def _draw(span: Span, level: float, feet: tuple[float, float] | None, text_start: float, stem: float) -> Mark:
    text_end = text_start + span.size.width
    inward = 1 if _arrows_inside(span) else -1
    tail = 0 if inward > 0 else ARROW + 1.5
    first = min(span.low - tail, text_start)
    last = max(_stub_end(span) if span.one_sided else span.high + tail, text_end)
    drawn: list[Graphics] = [Line((span.at(first, level), span.at(last, level)), _LAYER)]
    ends = [(span.low, inward), (span.high, -inward)][: 1 if span.one_sided else 2]
    for index, (end, sense) in enumerate(ends):
        drawn.append(arrowhead(span.at(end, level), span.at(end + sense, level), _LAYER))
        if feet:
            beyond = level + (_OVERSHOOT if level > feet[index] else -_OVERSHOOT)
            drawn.append(Line((span.at(end, feet[index]), span.at(end, beyond)), _LAYER))
    up = 1 if span.way == 0 else -1  # upright text stands to the left of its line
    baseline = span.at((text_start + text_end) / 2, level + up * _TEXT_LIFT)
    drawn.append(Label((baseline,), _LAYER, span.size.text, align="centre", upright=span.way == 1))
    measured = [
        span.at(end, foot) for end, foot in zip((span.high, span.low), (feet or (level, level))[::-1], strict=True)
    ]
    text_middle = span.at((text_start + text_end) / 2, level + up * (_TEXT_LIFT + 1.25))
    dimension = Dimension(
        (*measured, span.at(span.low, level), text_middle),
        Layer.BROKEN_DIMENSION if span.broken else _LAYER,
        "horizontal" if span.way == 0 else "vertical",
        span.figure.scale,
        span.size.figure,
        span.size.text if span.broken or span.rounded else span.size.template,
        tuple(drawn),
        span.one_sided,
    )
    # Lanes are long and thin, even for a short dimension, so that their shape tells their direction.
    half_width = 3.4 if feet else 1.0
    spare = max(0, 2 * half_width + 0.1 - (last - first)) / 2
    lane = Box.around(
        [span.at(first + 0.01 - spare, level - half_width), span.at(last - 0.01 + spare, level + half_width)]
    )
    mark = Mark([dimension, *span.extra], lanes=[lane], on_part=feet is None)
    return _with_datum(mark, span, level, text_start, stem) if span.datum else mark


def _with_datum(mark: Mark, span: Span, level: float, text_start: float, stem: float) -> Mark:
    """Add the datum symbol at the end that is free of text.

    It is in line with the dimension, which makes the datum an axis (ISO 5459).
    """
    end, sense = (span.high, 1) if text_start < span.low and not span.one_sided else (span.low, -1)
    if not _arrows_inside(span):
        stem += 1
    if span.one_sided and text_start < span.low:
        stem += span.low - text_start
    symbol, box = datum_symbol(span.datum, span.at(end, level), span.at(sense, 0), stem)
    return replace(mark, entities=[*mark.entities, *symbol], symbol_boxes=[box])
