"""The dimensions of a bracket."""

from __future__ import annotations

from dataclasses import dataclass

from mechwright.assemblies.components.supports.deck import Deck
from mechwright.assemblies.components.supports.pads import WELD_ROOM
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.spread import XY

GUSSET_TIP: Millimetres = 20.0


@dataclass(frozen=True, kw_only=True)
class BracketDimensions:
    face: Frame  # the deck's coordinates
    deck: Deck
    base: Frame  # on the foot, under the back of the upright plate, with Y going backwards
    depth: Millimetres  # of the gussets, at the foot
    gusset: Millimetres
    foot: Millimetres
    lever: Millimetres  # from a gusset's middle to its bolts
    slide: Millimetres  # how far its foot moves on slots, forwards and back
    throat: Millimetres = 0.0

    @property
    def height(self) -> Millimetres:
        return self.deck.plate.y[1] - self.deck.plate.y[0]

    @property
    def holes(self) -> tuple[XY, ...]:
        left, right = self.deck.plate.bars
        edge = round_up(0.7 * self.lever)
        return tuple((x, y) for x in (left - self.lever, right + self.lever) for y in (edge + 10, self.depth - edge))

    @property
    def foot_extent(self) -> Extent:
        (left, right), reach = self.deck.plate.bars, self.lever + round_up(0.7 * self.lever)
        front = -self.deck.plate.thickness - WELD_ROOM
        back = self.depth + WELD_ROOM
        return Extent((left - reach, front - self.slide, -self.foot), (right + reach, back + self.slide, 0.0))
