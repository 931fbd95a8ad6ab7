"""Corrections for LibreCAD, which ignores the picture stored with a dimension and draws its own.

They keep the two alike.

It knows one scale per file, never runs the line on under the text, and pushes any text wider than the measured
length to one side of where the file puts it.
"""

import math
from collections.abc import Iterator

from mechwright.outputs.drawing.layout.graphics import XY, Dimension, Line
from mechwright.outputs.drawing.layout.lettering import SMALL

TEXT_GAP = 1.0  # DIMGAP
PROSE_WIDTH = 0.9  # its spaces are wide, so notes and tables at full width would overrun
# Advances of its ISO 3098 font, in ninths of the text height.
_ADVANCES = {
    ".": 3,
    ",": 3.5,
    "(": 4,
    ")": 4,
    "1": 5,
    "0": 6,
    " ": 6.75,
    "4": 8,
    "H": 8,
    "N": 8,
    "M": 9,
    "m": 9,
    "Ø": 10,
}
_USUAL_ADVANCE, _LETTER_SPACING = 7, 3
_DOUBT = 1.0  # mm, in our estimate of the width


def text_and_place(dimension: Dimension, sheet_scale: float) -> tuple[str, XY]:
    """Return the text to store, and the middle point from which LibreCAD will push it to the right place."""
    printed = dimension.template.replace("<>", dimension.figure)
    text = dimension.template if dimension.scale == sheet_scale else printed
    x, y = dimension.points[3]
    if dimension.direction in ("diameter", "angular"):
        return text, (x, y)
    way = dimension.direction == "vertical"
    length = abs(dimension.points[0][way] - dimension.points[1][way])
    if abs(_width(printed) - length) < _DOUBT:  # too close to call: spaces make sure of the push
        text, printed = f" {text} ", f" {printed} "
    push = (_width(printed) + length) / 2 + TEXT_GAP if _width(printed) > length else 0
    return text, (x, y - push) if way else (x - push, y)


def lines_under_text(dimension: Dimension) -> Iterator[Line]:
    """Yield the parts of the dimension line that reach beyond its arrows, to be stored again as plain lines."""
    line = dimension.drawn[0]
    if dimension.direction == "diameter":
        yield Line((dimension.points[0], *line.points[1:]), line.layer)
    if dimension.direction in ("diameter", "angular"):
        return
    way = dimension.direction == "vertical"
    level = line.points[0][1 - way]
    for tip, end, outward in zip(sorted(p[way] for p in dimension.points[:2]), line.points, (-1, 1), strict=True):
        if outward * (end[way] - tip) > 5:
            yield Line(((level, tip) if way else (tip, level), end), line.layer)


def _width(text: str) -> float:
    return (math.fsum(_ADVANCES.get(letter, _USUAL_ADVANCE) for letter in text) - _LETTER_SPACING) * SMALL / 9
