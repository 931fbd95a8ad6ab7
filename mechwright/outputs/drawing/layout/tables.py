"""Tables and numbered notes."""

from collections.abc import Sequence
from itertools import accumulate

from mechwright.outputs.drawing.annotate.symbols import LINE_PITCH
from mechwright.outputs.drawing.layout.graphics import Box, Graphics, Label, Layer, Line, in_a_row, rectangle
from mechwright.outputs.drawing.layout.lettering import text_width, wrap

_PADDING = 1.3
_WIDEST_CELL = 75.0
_MOST_ROWS = 36
_MOST_ABREAST = 6


def table(title: str, rows: Sequence[Sequence[str]], *, heading: Sequence[str] = ()) -> list[list[Graphics]]:
    """Draw a table.

    A long table comes in several pieces, each with its heading. A short row's last cell runs to the end.
    """
    pieces = -(-len(rows) // _MOST_ROWS)
    each = -(-len(rows) // pieces) if rows else 1
    grids = [_grid(title, [*filter(None, [heading]), *rows[i : i + each]]) for i in range(0, len(rows), each)]
    return [in_a_row(grids[i : i + _MOST_ABREAST], 3) for i in range(0, len(grids), _MOST_ABREAST)]


def notes(title: str, lines: Sequence[str], width: float) -> list[Graphics]:
    entities: list[Graphics] = [Label(((0, 0),), Layer.TEXT, title)]
    y = -0.6
    for number, note in enumerate(lines, 1):
        entities.append(Label(((0, y - LINE_PITCH),), Layer.TEXT, f"{number}."))
        for line in wrap(note, width - 7):
            y -= LINE_PITCH
            entities.append(Label(((7, y),), Layer.TEXT, line))
    return entities


def _grid(title: str, rows: Sequence[Sequence[str]]) -> list[Graphics]:
    count = max(map(len, rows))
    widths = [
        min(_WIDEST_CELL, max(text_width(row[column]) for row in rows if len(row) == count)) + 2 * _PADDING + 0.1
        for column in range(count)
    ]
    spare = max(0, text_width(title) + 2 * _PADDING + 0.1 - sum(widths))
    widths = [width + spare / count for width in widths]
    lefts = list(accumulate(widths, initial=0.0))
    entities: list[Graphics] = []
    top = 0.0
    for row in [[title], *rows]:
        edges = [*lefts[: len(row)], lefts[-1]]
        cells = [wrap(text, edges[i + 1] - edges[i] - 2 * _PADDING) for i, text in enumerate(row)]
        bottom = top - 0.8 - LINE_PITCH * max(map(len, cells))
        for left, lines in zip(edges, cells, strict=False):
            entities += [
                Label(((left + _PADDING, top + 0.5 - LINE_PITCH * n),), Layer.TEXT, line)
                for n, line in enumerate(lines, 1)
                if line
            ]
        entities += [Line(((left, top), (left, bottom)), Layer.TABLE) for left in edges[1:-1]]
        entities.append(Line(((0, bottom), (lefts[-1], bottom)), Layer.TABLE))
        top = bottom
    return [*entities[:-1], rectangle(Box(0, top, lefts[-1], 0), Layer.VISIBLE)]
