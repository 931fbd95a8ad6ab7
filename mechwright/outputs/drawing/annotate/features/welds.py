"""Weld symbols to ISO 2553, system A: a symbol on the solid line means the arrow side."""

import math
from dataclasses import replace

from mechwright.geometry.core.features import Seam, Weld
from mechwright.outputs.drawing.annotate.draft import Draft
from mechwright.outputs.drawing.annotate.figure import Option
from mechwright.outputs.drawing.annotate.leaders import SLANTS, Target, leader_options
from mechwright.outputs.drawing.annotate.symbols import Block
from mechwright.outputs.drawing.layout.graphics import XY, Arc, Graphics, Label, Layer, Line, shifted
from mechwright.outputs.drawing.layout.lettering import SMALL, text_width
from mechwright.outputs.drawing.terms import Wording

_HIDDEN_FROM_VIEW = 200.0
_MOST_TARGETS = 8
_SIZE = 3.5  # of a symbol
_SIZE_LETTERS = {Seam.FILLET: "a", Seam.PLUG: "d"}
_STROKES: dict[Seam, tuple[tuple[XY, ...], ...]] = {
    Seam.FILLET: (((0, 0), (0, 1), (1, 0)),),
    Seam.SQUARE_BUTT: (((0.25, 0), (0.25, 1)), ((0.75, 0), (0.75, 1))),
    Seam.V_BUTT: (((0, 1), (0.5, 0), (1, 1)),),
    Seam.BEVEL_BUTT: (((0, 1), (0, 0), (0.9, 1)),),
    Seam.PLUG: (((-0.1, 0), (-0.1, 0.7), (1.1, 0.7), (1.1, 0)),),
    Seam.EDGE: (((0.1, 0), (0.1, 0.7)), ((0.5, 0), (0.5, 0.7)), ((0.9, 0), (0.9, 0.7)), ((0.1, 0.7), (0.9, 0.7))),
}


def annotate_weld(draft: Draft, weld: Weld) -> None:
    targets = [
        Target(figure, figure.paper(point), cost=0 if figure.view.sees(point) else _HIDDEN_FROM_VIEW)
        for figure in draft.figures
        for point in (weld.point, *weld.elsewhere)[:_MOST_TARGETS]
    ]
    distinct = {(t.figure, round(t.point[0], 1), round(t.point[1], 1), t.cost): t for t in targets}
    block, options = weld_block(weld, draft.say), list[Option]()
    for leftward in (False, True):
        slants = tuple(angle for angle in SLANTS if (math.cos(angle) < 0) == leftward)
        whole = _with_tail(block, draft.say(weld.remark), on_left=leftward) if weld.remark else block
        options += leader_options((target._replace(angles=slants) for target in distinct.values()), whole)
    draft.annotate(f"the weld {weld.name}", options)


def weld_block(weld: Weld, wording: Wording) -> Block:
    size = f"{_SIZE_LETTERS.get(weld.seam, 's')}{wording.number(weld.throat)}" if weld.throat else ""
    run = "{} × {} ({})".format(*map(wording.number, weld.stitches)) if weld.stitches else ""
    left = text_width(size) + 4
    width = left + 2 * _SIZE + text_width(run)
    entities: list[Graphics] = [Line(((0, 0), (width, 0)), Layer.SYMBOL)]
    for side in (1, -1)[: 1 + weld.both_sides]:
        texts = ((3.0, size), (left + _SIZE + 1.5, run))
        entities += [Label(((x, 1 if side > 0 else -3.6),), Layer.SYMBOL, text) for x, text in texts if text]
        entities += _symbol(weld, left, side)
    if not weld.both_sides:
        entities.append(Line(((0, -1), (width, -1)), Layer.HIDDEN))
    return Block(entities, width, circled=weld.all_round)


def _with_tail(block: Block, remark: str, *, on_left: bool) -> Block:
    """Add the tail and its words, at the end that is away from the arrow."""
    length = text_width(remark) + _SIZE
    end, way = (length, -1) if on_left else (block.width, 1)
    fork = Line(((end + 2.2 * way, 2.2), (end, 0), (end + 2.2 * way, -2.2)), Layer.SYMBOL)
    words = Label(((0 if on_left else end + _SIZE, -SMALL / 2),), Layer.SYMBOL, remark)
    return replace(
        block, entities=[*shifted(block.entities, length * on_left, 0), fork, words], width=block.width + length
    )


def _symbol(weld: Weld, left: float, side: int) -> list[Graphics]:
    strokes = list(_STROKES[weld.seam])
    if weld.flush:
        strokes.append(((0.15, 1.15), (1.15, 0.15)) if weld.seam is Seam.FILLET else ((0, 1.25), (1, 1.25)))
    entities: list[Graphics] = [
        Line(tuple((left + _SIZE * x, side * _SIZE * y) for x, y in stroke), Layer.SYMBOL) for stroke in strokes
    ]
    if weld.seam is Seam.EDGE:
        entities.append(
            Arc(((left + _SIZE / 2, side * 0.7 * _SIZE),), Layer.SYMBOL, 0.4 * _SIZE, (side < 0) * math.pi, math.pi)
        )
    return entities
