"""Rims, girths, stiffeners and flanges. A small one is cut whole; a large one from strips or arcs, to save sheet."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, pairwise

from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.hoppers.piece import SIDES, Piece, on_side, round_to
from mechwright.geometry.stock.sheet_metal.part import FlatSheet
from mechwright.geometry.stock.sheet_metal.pattern import XY, Hole, Loop, circle, polygon, rectangle, ring_sector
from mechwright.sizing.calculation.rounding import round_down
from mechwright.sizing.standards.sheet_metal import is_within_stock
from mechwright.sizing.structures.hoppers.bin import Shape
from mechwright.sizing.structures.hoppers.body import HopperBody
from mechwright.sizing.structures.hoppers.rings import Drilling, Ring, Role

_LARGEST_WHOLE = {Role.FLANGE: 1250.0, Role.RIM: 600.0, Role.GIRTH: 600.0, Role.STIFFENER: 0.0}
_TITLES = {
    Role.FLANGE: Phrase("Outlet flange"),
    Role.RIM: Phrase("Rim"),
    Role.GIRTH: Phrase("Girth ring"),
    Role.STIFFENER: Phrase("Stiffener"),
}


def ring_pieces(body: HopperBody, ring: Ring) -> list[Piece]:
    maker = _Maker(body, ring)
    size = maker.inner[0] + 2 * maker.depth, maker.inner[1] + 2 * maker.depth
    if max(size) <= _LARGEST_WHOLE[ring.role] and is_within_stock(size, body.stock):
        return [maker.whole()]
    splits = (list(maker.arcs(2 * n + 2) if maker.is_round else maker.strips(n)) for n in count(1))
    return next(pieces for pieces in splits if all(piece.part.is_within_stock for piece in pieces))


@dataclass(frozen=True)
class _Maker:
    body: HopperBody
    ring: Ring

    @property
    def caps_the_wall(self) -> bool:
        """Tell whether the ring lies on the wall's edge, flush with its inside, as a rim or a flange does.

        The other rings lie against the wall's outside.
        """
        return self.ring.role in (Role.RIM, Role.FLANGE)

    @property
    def on_slope(self) -> bool:
        return 0 < self.ring.level < self.body.bin.slope_height

    @property
    def is_round(self) -> bool:
        return self.body.bin.has_round_outlet if self.ring.role is Role.FLANGE else self.body.bin.is_round

    @property
    def depth(self) -> Millimetres:
        return self.ring.flat.depth + self.body.gauge.thickness * self.caps_the_wall

    @property
    def inner(self) -> XY:
        """Return the ring's inside size. Under a slope, a ring touches the wall with its upper edge."""
        bin_, wall = self.body.bin, self.body.gauge.thickness * (not self.caps_the_wall)
        angles = bin_.wall_angles if self.on_slope else (math.pi / 2, math.pi / 2)
        length, width = bin_.section(max(0.0, self.ring.top))
        return length + 2 * wall / math.sin(angles[0]), width + 2 * wall / math.sin(angles[1])

    def whole(self) -> Piece:
        (length, width), grown = self.inner, 2 * self.depth
        if self.is_round:
            holes = self._on_circle(SIDES, range(SIDES))
            part = self._part(circle(width + grown), holes, (circle(width),))
        else:
            part = self._part(rectangle(length + grown, width + grown), self._all_round(), (rectangle(length, width),))
        return self._piece(part, on_side(0, self.ring.level), (0, SIDES))

    def arcs(self, pieces: int) -> Iterator[Piece]:
        radius = self.inner[1] / 2
        part = self._part(ring_sector(radius, radius + self.depth, math.tau / pieces), self._on_circle(pieces, [0]))
        for span in pairwise(SIDES * (i + 0.25) / pieces for i in range(pieces + 1)):
            yield self._piece(part, round_to(span, self.ring.level), span)

    def strips(self, most: int) -> Iterator[Piece]:
        """Yield the strips of a ring, mitred at the corners.

        On a square-to-round's slope they are loose ribs, each across one flat.
        """
        bin_ = self.body.bin
        is_rib = self.on_slope and bin_.shape is Shape.SQUARE_TO_ROUND
        for side in range(SIDES):
            length, width = self.inner[::-1] if side % 2 else self.inner
            pieces = math.ceil(most * length / max(self.inner) - 1e-9)
            if is_rib:
                length = round_down(bin_.section(self.ring.top)[side % 2] - 2 * bin_.rounding(self.ring.top))
            step = length / pieces
            for index in range(pieces):
                right, left = (step / 2 + self.depth * (index == end and not is_rib) for end in (0, pieces - 1))
                outline = polygon((-left, -self.depth), (right, -self.depth), (step / 2, 0), (-step / 2, 0))
                location = on_side(side, self.ring.level).moved(length / 2 - step * (index + 0.5), -width / 2)
                ends = (index / pieces, (index + 1) / pieces)
                span = [side + (0.01 + 0.98 * end if is_rib else end) for end in ends]
                yield self._piece(self._part(outline, self._in_a_row(step)), location, (span[0], span[1]))

    def _part(self, outline: Loop, holes: Sequence[Hole], openings: tuple[Loop, ...] = ()) -> FlatSheet:
        notes: tuple[Phrase, ...] = ()
        if drilling := self._drilling:
            notes = (Phrase("The holes are for {} bolts", drilling.thread.name),)
            if self.is_round:
                notes += (Phrase("The holes lie on Ø{}, equally spaced", self.inner[1] + 2 * drilling.inset),)
        return FlatSheet(
            name=self.ring.role.value,
            description=_TITLES[self.ring.role],
            material=self.body.material,
            stock_size=self.body.stock,
            notes=notes,
            sheet=self.ring.flat.thickness,
            outline=outline,
            openings=openings,
            holes=tuple(holes),
        )

    def _piece(self, part: FlatSheet, location: Frame, span: tuple[float, float]) -> Piece:
        levels = self.ring.level, self.ring.top
        if self.on_slope:  # where the inside of the wall is, opposite the edge that touches it
            level = self.ring.top + self.body.gauge.thickness * math.cos(self.body.bin.wall_angle)
            levels = level, level
        return Piece(part, location, levels, span)

    @property
    def _drilling(self) -> Drilling | None:
        return {Role.FLANGE: self.body.flange_holes, Role.RIM: self.body.rim_holes}.get(self.ring.role)

    def _on_circle(self, pieces: int, which: Sequence[int]) -> list[Hole]:
        """List the holes of some of the ring's equal pieces. The first piece is centred on +Y."""
        if (drilling := self._drilling) is None:
            return []
        radius, sweep = self.inner[1] / 2 + drilling.inset, math.tau / pieces
        each = 2 * math.ceil(radius * sweep / drilling.pitch / 2)
        turns = [math.pi / 2 + sweep * (piece + (i + 0.5) / each - 0.5) for piece in which for i in range(each)]
        return [Hole(radius * math.cos(at), radius * math.sin(at), drilling.thread.hole_medium) for at in turns]

    def _all_round(self) -> list[Hole]:
        """List one hole at each corner, and as many between as the pitch needs."""
        if (drilling := self._drilling) is None:
            return []
        x, y = (side / 2 + drilling.inset for side in self.inner)
        holes = []
        for (x0, y0), (x1, y1) in pairwise([(-x, -y), (x, -y), (x, y), (-x, y), (-x, -y)]):
            gaps = math.ceil(math.hypot(x1 - x0, y1 - y0) / drilling.pitch)
            places = ((x0 + (x1 - x0) * i / gaps, y0 + (y1 - y0) * i / gaps) for i in range(gaps))
            holes += [Hole(*at, drilling.thread.hole_medium) for at in places]
        return holes

    def _in_a_row(self, length: Millimetres) -> list[Hole]:
        if (drilling := self._drilling) is None:
            return []
        holes = math.ceil(length / drilling.pitch)
        places = (length * ((i + 0.5) / holes - 0.5) for i in range(holes))
        return [Hole(x, -drilling.inset, drilling.thread.hole_medium) for x in places]
