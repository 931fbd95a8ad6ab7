"""The walls and the spout, in as few pieces as the stock sheet allows. All are given by their inside faces."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

from mechwright.core.errors import InputError
from mechwright.core.frames import Point
from mechwright.core.units import Millimetres
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.hoppers.piece import SIDES, Piece, on_side, round_to
from mechwright.geometry.stock.sheet_metal.folded import Facet, FoldedSheet
from mechwright.geometry.stock.sheet_metal.rolled import RolledSheet
from mechwright.sizing.structures.hoppers.bin import Bin, Shape
from mechwright.sizing.structures.hoppers.body import HopperBody

_MOST_COURSES = 40
_MOST_STRIPS = 40

Course = Callable[[Millimetres, Millimetres, int, int], Iterator[Piece]]
"""The pieces between two levels, given how many strips to make and the number of the course."""


def walls(body: HopperBody) -> list[Piece]:
    bin_, maker = body.bin, _Maker(body)
    if bin_.is_round:
        slope: Course = partial(maker.rolled, "wall-cone", Phrase("Cone"))
        collar: Course = partial(maker.rolled, "wall-collar", Phrase("Collar"))
    else:
        slope = partial(maker.flat, "wall-slope", Phrase("Sloping wall"))
        collar = partial(maker.flat, "wall-collar", Phrase("Collar"))
        if bin_.shape is Shape.SQUARE_TO_ROUND:
            slope = maker.transition
        elif _all_within_stock(whole := [maker.whole_side(side) for side in range(SIDES)]):
            return whole
    return [*_fewest(slope, 0.0, bin_.slope_height), *_fewest(collar, bin_.slope_height, bin_.height)]


def spout(body: HopperBody) -> list[Piece]:
    """Make the pieces of the spout. It stands on the flange, and the slope rests on it by its outer edge."""
    maker, low = _Maker(body), body.flange.top
    if body.bin.has_round_outlet:
        pieces = _fewest(partial(maker.rolled, "spout", Phrase("Spout")), low, maker.foot)
    elif not _all_within_stock(pieces := [maker.half_spout(side) for side in (0, 2)]):
        pieces = _fewest(partial(maker.flat, "spout", Phrase("Spout")), low, maker.foot)
    return [replace(piece, levels=(low, 0.0)) for piece in pieces]


def _all_within_stock(pieces: Iterable[Piece]) -> bool:
    return all(piece.part.is_within_stock for piece in pieces)


def _fewest(course: Course, low: Millimetres, high: Millimetres) -> list[Piece]:
    best: list[Piece] = []
    for count in range(1, _MOST_COURSES + 1):
        if best and count >= len(best):
            break
        levels = [low, *(low + (high - low) * i / count for i in range(1, count)), high]
        pieces: list[Piece] = []
        for number, bay in enumerate(pairwise(levels)):
            possible = (n for n in range(1, _MOST_STRIPS + 1) if _all_within_stock(course(*bay, n, number)))
            if (strips := next(possible, None)) is None:
                break
            pieces += course(*bay, strips, number)
            if best and len(pieces) >= len(best):
                break
        else:
            if best and len(pieces) > len(best):
                break
            best = pieces
    if not best:
        raise InputError(
            "the walls cannot be cut from sheet this small", key="stock_sheet", remedy="Give a larger size."
        )
    return best


@dataclass(frozen=True)
class _Maker:
    body: HopperBody

    @property
    def bin(self) -> Bin:
        return self.body.bin

    @property
    def foot(self) -> Millimetres:
        """Return the lowest point of the slope: the outer corner of the flattest sheet's square edge."""
        run = max(self.bin.runs)
        if self.bin.shape is Shape.SQUARE_TO_ROUND:
            # How far each facet comes in: the middle of the corner's arc does, less the change in its radius.
            x, y = self.bin.length / 2 - self.bin.corner, self.bin.width / 2 - self.bin.corner
            normals = (math.tau * i / self.bin.facets for i in range(self.bin.facets))
            run = max(x * math.cos(at) + y * math.sin(at) for at in normals) + self.bin.corner - self.bin.outlet / 2
        return -self.body.gauge.thickness * run / math.hypot(run, self.bin.slope_height)

    def rolled(self, name: str, title: Phrase, low: float, high: float, count: int, course: int) -> Iterator[Piece]:
        """Yield the rolled pieces of one course. Its seams fall between those of the next course."""
        bottom, top = (self.bin.section(max(0.0, level))[1] for level in (low, high))
        part = RolledSheet(
            name=name,
            description=title,
            material=self.body.material,
            stock_size=self.body.stock,
            sheet=self.body.gauge.thickness,
            bottom_diameter=bottom,
            top_diameter=top,
            height=round(high - low, 9),
            sweep=math.tau / count,
        )
        shift = course % 2 / 2 + (low >= self.bin.slope_height) / 4
        for index in range(count):
            span = (SIDES * (index + shift) / count, SIDES * (index + shift + 1) / count)
            yield Piece(part, round_to(span, low), (low, high), span)

    def flat(self, name: str, title: Phrase, low: float, high: float, count: int, _course: int) -> Iterator[Piece]:
        for side in range(SIDES):
            # A short side needs fewer strips than a long one.
            lengths = self._halves(side, high)
            strips = math.ceil(count * lengths[0] / max(lengths) - 1e-9)
            for start, end in pairwise(i / strips for i in range(strips + 1)):
                facet = self._strip(side, self._lowest(side) if low == 0 else low, high, start, end)
                yield self._piece(name, title, side, [facet], (low, high), (start, end))

    def whole_side(self, side: int) -> Piece:
        """Make the slope and collar of a side in one piece, with a bend between them unless the side is upright."""
        bin_ = self.bin
        slope = self._strip(side, self._lowest(side), bin_.slope_height, 0, 1)
        collar = self._strip(side, bin_.slope_height, bin_.height, 0, 1)
        upright = not bin_.runs[1 - side % 2]
        facets = [(*slope[:3], *collar[2:], slope[3])] if upright else [slope, collar]
        name, title = ("wall-end", Phrase("End wall")) if side % 2 else ("wall-side", Phrase("Side wall"))
        if bin_.shape is Shape.PYRAMID and bin_.length == bin_.width:
            name, title = "wall", Phrase("Side wall")
        return self._piece(name, title, side, facets, (0.0, bin_.height), (0, 1))

    def transition(self, low: float, high: float, count: int, _course: int) -> Iterator[Piece]:
        """Yield the pieces of a square-to-round transition.

        Each of its four corners is a fan of facets with a share of two flats. Strips of flat may lie between them.
        """
        share = 1 / (count + 1)
        for side in range(SIDES):
            lower, upper = (self._corner(side, level, share) for level in (low, high))
            facets = [(a, b, d, c) for (a, b), (c, d) in zip(pairwise(lower), pairwise(upper), strict=True)]
            title = Phrase("Corner of the transition")
            yield self._piece("wall-transition", title, side, facets, (low, high), (1 - share, 1 + share))
            for start, end in pairwise(share * i for i in range(1, count + 1)):
                facet = self._strip(side, low, high, start, end)
                yield self._piece("wall-slope", Phrase("Sloping wall"), side, [facet], (low, high), (start, end))

    def half_spout(self, side: int) -> Piece:
        x, y, low = self.bin.outlet_length / 2, self.bin.outlet / 2, self.body.flange.top
        plan = [(x, 0.0), (x, -y), (-x, -y), (-x, 0.0)]
        facets = [((*a, low), (*b, low), (*b, self.foot), (*a, self.foot)) for a, b in pairwise(plan)]
        return self._piece("spout", Phrase("Half of the spout"), side, facets, (low, self.foot), (-0.5, 1.5))

    def _piece(
        self,
        name: str,
        title: Phrase,
        side: int,
        facets: Sequence[Facet],
        levels: tuple[float, float],
        span: tuple[float, float],
    ) -> Piece:
        """Make a piece. It is modelled from its own foot and middle, so that equal pieces are one part."""
        body, foot = self.body, max(0.0, levels[0])
        middle = sum(x for x, _, _ in facets[0]) / len(facets[0]) if len(facets) == 1 else 0.0
        own = tuple(tuple((round(x - middle, 9), round(y, 9), round(z - foot, 9)) for x, y, z in f) for f in facets)
        part = FoldedSheet(
            name=name, description=title, material=body.material, stock_size=body.stock, gauge=body.gauge, facets=own
        )
        return Piece(part, on_side(side, foot).moved(middle), levels, (side + span[0], side + span[1]))

    def _halves(self, side: int, level: Millimetres) -> tuple[Millimetres, Millimetres]:
        """Return half the inside size along this side, and half that across it."""
        length, width = self.bin.section(level)
        return (width / 2, length / 2) if side % 2 else (length / 2, width / 2)

    def _lowest(self, side: int) -> Millimetres:
        """Return the level of a side's lower edge.

        A steeper side runs on a little below the outlet, to rest on the spout like the others.
        """
        return self.foot + self.body.gauge.thickness * math.cos(self.bin.wall_angles[1 - side % 2])

    def _strip(self, side: int, low: Millimetres, high: Millimetres, start: float, end: float) -> Facet:
        """Return part of a side's flat, between two shares of its length."""

        def point(share: float, level: Millimetres) -> Point:
            along, across = self._halves(side, 0.0 if high <= 0 else level)
            if high <= self.bin.slope_height:
                along -= self.bin.rounding(level) * (1 - math.tan(math.pi / self.bin.facets))
            return along * (1 - 2 * share), -across, level

        return point(start, low), point(end, low), point(end, high), point(start, high)

    def _corner(self, side: int, level: Millimetres, share: float) -> list[Point]:
        """List the points round the inside, from `share` before the end of this side's flat to as far into the next."""
        (along, across), radius = self._halves(side, level), self.bin.rounding(level)
        step = math.tau / self.bin.facets
        reach, trim = radius / math.cos(step / 2), radius * (1 - math.tan(step / 2))
        turns = (step * (i + 0.5) for i in range(self.bin.facets // SIDES))
        fan = [(radius - along - reach * math.sin(at), radius - across - reach * math.cos(at)) for at in turns]
        plan = [((along - trim) * (2 * share - 1), -across), *fan, (-along, (across - trim) * (2 * share - 1))]
        return [(x, y, level) for x, y in plan]
