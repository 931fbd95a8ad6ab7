"""Item numbers in balloons, and the cut list of a weldment."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from mechwright.geometry.core.features import Stock
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.outputs.drawing.annotate.draft import Draft
from mechwright.outputs.drawing.annotate.figure import Figure, Mark, Option
from mechwright.outputs.drawing.annotate.symbols import balloon
from mechwright.outputs.drawing.layout.graphics import XY, Layer, Leader, polar

_PITCH = 11.5
_RINGS = 9


def annotate_cut_list(draft: Draft, stock: Sequence[Stock]) -> None:
    rows: list[list[Text]] = []
    for item, piece in enumerate(stock, 1):
        rows.append(
            [item, piece.quantity, piece.name, piece.section, piece.length, Phrase("{}° / {}°", *piece.end_angles)]
        )
        options = [
            option
            for figure in draft.figures
            for point in piece.points
            if figure.view.sees(point)
            # On an edge, the dot could mean either of two pieces.
            if not figure.view.has_edge_at(target := figure.view.direction.flat(point))
            for option in balloon_options(figure, target, item)
        ]
        draft.annotate(f"the balloon of piece {item}", options)
    if rows:
        heading = [Phrase("Item"), Phrase("Qty"), Phrase("Name"), Phrase("Section"), Phrase("Length"), Phrase("Ends")]
        draft.tabulate(Phrase("Cut list"), rows, heading)


def balloon_options(figure: Figure, target: XY, item: int, *, room: float = math.inf) -> Iterator[Option]:
    """Yield places for a balloon, in rows round the view so that they line up.

    `target` is in the view, with `room` round it on its part.
    """
    point = (target[0] * figure.scale, target[1] * figure.scale)
    # A small part is best pointed out where it is hatched.
    cramped = 60 * max(0, 1 - room * figure.scale) + 40 * (room * figure.scale < 5 and not figure.view.plane)
    for ring in range(_RINGS):
        box = figure.outline.grown(12 + _PITCH * ring)
        across = [box.left + _PITCH * i for i in range(int(box.width / _PITCH) + 1)]
        upward = [box.bottom + _PITCH * i for i in range(int(box.height / _PITCH) + 1)]
        places = [(x, y) for x in across for y in (box.bottom, box.top)]
        places += [(x, y) for y in upward for x in (box.left, box.right)]
        for at in places:
            square = min(abs(at[0] - point[0]), abs(at[1] - point[1])) < 0.15 * math.dist(at, point)
            cost = 0.7 * math.dist(at, point) + 8 * ring + cramped + 15 * square  # a square leader reads as an edge
            yield Option(cost, figure, partial(_draw_balloon, item, point, at))


def _draw_balloon(item: int, point: XY, at: XY) -> Mark:
    entities, box = balloon(item, at)
    rim = polar(at, box.width / 2, math.atan2(point[1] - at[1], point[0] - at[0]))
    return Mark([*entities, Leader((point, rim), Layer.SYMBOL, dot=True)], symbol_boxes=[box])
