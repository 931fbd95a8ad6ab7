"""The places that a note on a leader can take."""

import math
from collections.abc import Iterable, Iterator
from functools import partial
from typing import NamedTuple

from mechwright.outputs.drawing.annotate.figure import Figure, Mark, Option
from mechwright.outputs.drawing.annotate.symbols import Block
from mechwright.outputs.drawing.layout.graphics import XY, Arc, Box, Graphics, Layer, Leader, centred, polar, shifted
from mechwright.outputs.drawing.layout.lettering import SMALL, text_width

_LENGTHS = (7, 11, 16, 22, 29, 37, 46, 56, 68, 82, 100, 120, 145, 175, 210, 260)
_SHOULDER = 2.5
SLANTS = tuple(math.radians(degrees + turn) for turn in (0, 90, 180, 270) for degrees in (20, 45, 70))


class Target(NamedTuple):
    """A point that a leader may end on, and the directions in which it may leave."""

    figure: Figure
    point: XY
    angles: tuple[float, ...] = SLANTS
    cost: float = 0.0


def fan(angle: float, *spreads: int) -> tuple[float, ...]:
    """Return this direction, and those at the given degrees to either side."""
    return (angle, *(angle + sense * math.radians(spread) for spread in spreads for sense in (-1, 1)))


def round_targets(figure: Figure, centre: XY, radius: float) -> Iterator[Target]:
    """Yield targets on the visible parts of a circle, pointing at its centre."""
    for angle in SLANTS:
        x, y = polar(centre, radius, angle)
        if figure.view.has_edge_at((x / figure.scale, y / figure.scale)):
            yield Target(figure, (x, y), (angle,))
            yield Target(figure, (x, y), (angle + math.pi,), cost=15 + radius)


def leader_options(targets: Iterable[Target], block: Block) -> Iterator[Option]:
    box = block.box
    for target in targets:
        for angle in target.angles:
            senses = (1, -1) if abs(math.cos(angle)) < 0.1 else (1 if math.cos(angle) > 0 else -1,)
            for length in _LENGTHS:
                for sense in senses:
                    draw = partial(_draw, target.point, polar(target.point, length, angle), sense, block, box)
                    yield Option(target.cost + 0.7 * length, target.figure, draw)


def tag_options(figure: Figure, text: str, centre: XY, radius: float, height: float = SMALL) -> Iterator[Option]:
    """Yield places for a short name beside a circle, on a leader only if there is no room close by."""
    reach = (text_width(text, height) / 2 + 0.8, height / 2 + 1)

    def draw(angle: float, gap: float) -> Mark:
        x, y = polar(centre, radius + gap, angle)
        middle = (x + math.copysign(reach[0], math.cos(angle)), y + math.copysign(reach[1], math.sin(angle)))
        entities: list[Graphics] = [centred(text, middle, Layer.SYMBOL, height)]
        if gap > 1:
            entities.append(Leader((polar(centre, radius, angle), (x, y)), Layer.SYMBOL))
        return Mark(entities, on_part=True)

    for gap in (0, *_LENGTHS[:10]):
        yield from (Option(gap, figure, partial(draw, angle, gap)) for angle in SLANTS)


def _draw(point: XY, bend: XY, sense: int, block: Block, box: Box) -> Mark:
    left = bend[0] + _SHOULDER if sense > 0 else bend[0] - _SHOULDER - block.width
    joint = (left if sense > 0 else left + block.width - block.inset, bend[1])
    entities = [Leader((point, bend, joint), Layer.SYMBOL), *shifted(block.entities, left, bend[1])]
    if block.circled:
        entities.append(Arc((bend,), Layer.SYMBOL, 1.5))
    return Mark(entities, symbol_boxes=[box.moved(left, bend[1])])
