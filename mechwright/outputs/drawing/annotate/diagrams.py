"""A curve on a grid, such as a cam's displacement."""

from collections.abc import Iterator, Sequence

import numpy as np

from mechwright.geometry.core.features import Diagram
from mechwright.outputs.drawing.annotate.symbols import LINE_PITCH
from mechwright.outputs.drawing.layout.graphics import Box, Graphics, Label, Layer, Line, rectangle
from mechwright.outputs.drawing.layout.lettering import LARGE, SMALL, text_width
from mechwright.outputs.drawing.terms import Wording

_WIDTH, _HEIGHT = 126.0, 40.0
_HEADROOM = 3.0


def draw_diagram(diagram: Diagram, say: Wording) -> list[Graphics]:
    x, y = np.array(diagram.points).T
    across = (min(x.min(), *diagram.x_marks), max(x.max(), *diagram.x_marks))
    upward = (min(y.min(), *diagram.y_marks), max(y.max(), *diagram.y_marks))
    curve = np.column_stack([np.interp(x, across, (0, _WIDTH)), np.interp(y, upward, (0, _HEIGHT))])
    top = _HEIGHT + _HEADROOM
    entities: list[Graphics] = [
        rectangle(Box(0, -_HEADROOM, _WIDTH, top), Layer.TABLE),
        Line(tuple((float(u), float(v)) for u, v in curve), Layer.VISIBLE),
        Label(((0, top + 2),), Layer.TEXT, say(diagram.y_title)),
        Label(((_WIDTH / 2, top + 3 + LINE_PITCH),), Layer.TEXT, say(diagram.title), LARGE, "centre"),
    ]
    marks = [(float(np.interp(mark, across, (0, _WIDTH))), say.number(mark)) for mark in sorted(set(diagram.x_marks))]
    rows = list(_staggered([(at, text_width(text) + 1.5) for at, text in marks]))
    for (at, text), row in zip(marks, rows, strict=True):
        entities.append(Line(((at, -_HEADROOM), (at, top)), Layer.HATCH))
        entities.append(Label(((at, -_HEADROOM - LINE_PITCH * (row + 1)),), Layer.TEXT, text, align="centre"))
    below = -_HEADROOM - LINE_PITCH * (max(rows) + 2)
    entities.append(Label(((_WIDTH / 2, below),), Layer.TEXT, say(diagram.x_title), align="centre"))
    marks = [(float(np.interp(mark, upward, (0, _HEIGHT))), say.number(mark)) for mark in sorted(set(diagram.y_marks))]
    column = max(text_width(text) for _, text in marks) + 2
    for (at, text), row in zip(marks, _staggered([(at, LINE_PITCH) for at, _ in marks]), strict=True):
        entities.append(Line(((0, at), (_WIDTH, at)), Layer.HATCH))
        entities.append(Label(((-1.5 - column * row, at - SMALL / 2),), Layer.TEXT, text, align="right"))
    return entities


def _staggered(labels: Sequence[tuple[float, float]]) -> Iterator[int]:
    """Yield for each label the first row in which it is clear of the others.

    The labels come in rising order, each as a middle and a length.
    """
    reached: list[float] = []
    for middle, length in labels:
        row = next((row for row, end in enumerate(reached) if end <= middle - length / 2), len(reached))
        reached[row : row + 1] = [middle + length / 2]
        yield row
