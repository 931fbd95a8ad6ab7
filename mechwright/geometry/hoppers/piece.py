"""A part in its place on a hopper, and which others it is welded to."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.stock.sheet_metal.part import SheetPart

SIDES = 4
_HAIR = 1e-6
_SHORTEST_SEAM = 0.003  # of a side


@dataclass(frozen=True)
class Piece:
    """A part in its place on a hopper.

    `span` goes clockwise from above, one unit to a side. The side from 0 to 1 faces -Y.
    """

    part: SheetPart
    location: Frame
    levels: tuple[Millimetres, Millimetres]
    span: tuple[float, float]

    def meets(self, other: "Piece") -> bool:
        """Tell whether the two pieces meet along a seam, and not just at a corner."""
        up = min(self.levels[1], other.levels[1]) - max(self.levels[0], other.levels[0])
        along = max(
            min(self.span[1], other.span[1] + turn) - max(self.span[0], other.span[0] + turn)
            for turn in (-SIDES, 0, SIDES)
        )
        if self.levels == other.levels:
            return along > -_HAIR
        return up > -_HAIR and along > _SHORTEST_SEAM


def on_side(side: int, level: Millimetres = 0.0) -> Frame:
    """Return the placement for a part that is modelled on side 0."""
    return Frame((0, 0, level), x=((1, 0, 0), (0, -1, 0), (-1, 0, 0), (0, 1, 0))[side % SIDES])


def round_to(span: tuple[float, float], level: Millimetres) -> Frame:
    """Return the placement for a round part that is modelled with its middle towards +Y."""
    return Frame((0, 0, level)).turned(-3 * math.pi / 4 - math.pi / 4 * sum(span))


def numbered(pieces: Iterable[Piece], prefix: str) -> list[Piece]:
    """Add a number to the names of parts that differ but share a name."""
    pieces = list(pieces)
    namesakes: dict[str, list[SheetPart]] = {}
    for part in dict.fromkeys(piece.part for piece in pieces):
        namesakes.setdefault(part.name, []).append(part)
    renamed = {
        part: replace(part, name=prefix + (f"{name}-{number}" if len(parts) > 1 else name))
        for name, parts in namesakes.items()
        for number, part in enumerate(parts, 1)
    }
    return [replace(piece, part=renamed[piece.part]) for piece in pieces]
