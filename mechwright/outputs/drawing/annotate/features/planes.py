"""Cutting planes, marked on a view that sees them edge-on."""

from collections.abc import Iterator
from functools import partial

from mechwright.geometry.core.features import Cutaway
from mechwright.outputs.drawing.annotate.draft import Draft
from mechwright.outputs.drawing.annotate.figure import Figure, Mark, Option
from mechwright.outputs.drawing.layout.graphics import XY, Box, Graphics, Layer, Line, arrowhead, centred
from mechwright.outputs.drawing.layout.lettering import LARGE
from mechwright.outputs.drawing.views.projection import Direction

_STROKE = 4.0
_ARROW = 6.0


def annotate_cutting_plane(draft: Draft, plane: Cutaway, seen: Direction, *, play: float = 0.0) -> str:
    """Mark the plane and return the section's name. Within `play` of the plane, the section is the same."""
    letter = draft.letter()
    options = (option for figure in draft.figures for option in _options(figure, plane, seen, play, letter))
    draft.annotate(f"cutting plane {letter}", options)
    return f"{letter}-{letter}"


def _options(figure: Figure, plane: Cutaway, seen: Direction, play: float, letter: str) -> Iterator[Option]:
    if (running := figure.view.direction.running(plane.axis)) is None:
        return
    way, sense = running
    looking = -sense * seen.toward[plane.axis]
    for share in (0, -0.5, 0.5, -0.95, 0.95) if play else (0,):
        along = sense * (plane.at + share * play) * figure.scale
        for beyond in (1.5, 5, 9, 14, 20, 28, 38, 50, 65, 85, 110):
            ends = (figure.outline[1 - way] - beyond, figure.outline[3 - way] + beyond)
            for aside in (False, True):
                cost = 4 * beyond + 4 * abs(share) + 3 * aside + 30 * bool(figure.view.plane)
                yield Option(cost, figure, partial(_draw, way, along, ends, looking, letter, aside))


def _draw(way: int, along: float, ends: tuple[float, float], looking: float, letter: str, aside: bool) -> Mark:
    def at(a: float, across: float) -> XY:
        return (a, across) if way == 0 else (across, a)

    entities: list[Graphics] = []
    for end, outward in zip(ends, (-1, 1), strict=True):
        middle = end + outward * _STROKE / 2
        tip, tail = at(along, middle), at(along - looking * _ARROW, middle)
        name = (
            at(along - looking * (_ARROW + 3), middle) if aside else at(along - looking * 3.5, middle + outward * 3.6)
        )
        entities += [
            Line((at(along, end), at(along, end + outward * _STROKE)), Layer.CUTTING_PLANE),
            Line((tip, tail), Layer.SYMBOL),
            arrowhead(tip, tail, Layer.SYMBOL, 3.8),
            centred(letter, name, Layer.SYMBOL, LARGE),
        ]
    return Mark(entities, lanes=[Box.around([at(along - 1, ends[0]), at(along + 1, ends[1])])])
