"""The brackets that a hopper stands on: a foot and two cheeks, since so deep a channel cannot be folded."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.hoppers.piece import Piece, on_side
from mechwright.geometry.stock.sheet_metal.part import FlatSheet
from mechwright.geometry.stock.sheet_metal.pattern import Hole, Vertex, polygon, rectangle
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.structures.hoppers.body import HopperBody
from mechwright.sizing.structures.hoppers.brackets import Bracket

_TOE = 10.0  # mm, so that a cheek has no point to burn away
_CHEEK_SPAN = 0.002  # of a side, either way


@dataclass(frozen=True, kw_only=True)
class BracketFoot(FlatSheet):
    """The foot of a bracket. Its origin is at its bolt, on its underside, and the wall is towards +Y."""


def bracket_pieces(body: HopperBody) -> Iterator[Piece]:
    if (bracket := body.bracket) is None:
        return
    foot, cheek, floor = _foot(body, bracket), _cheek(body, bracket), bracket.level + bracket.thickness
    for x, y in body.bolts:
        side = (0 if y < 0 else 2) if y else (1 if x < 0 else 3)
        place = Frame((x, y, 0)) @ on_side(side, bracket.level)
        middle = side + 0.5 + (x if y > 0 else -x) / body.bin.length * bool(y)
        half = _share(body, bracket.foot_width / 2)
        yield Piece(foot, place, (bracket.level, floor), (middle - half, middle + half))
        for sense in (-1, 1):
            across = sense * (bracket.width + bracket.thickness) / 2
            upright = place @ Frame((across - bracket.thickness / 2, 0, bracket.thickness), z=(1, 0, 0), x=(0, 1, 0))
            at = middle - _share(body, across)
            yield Piece(cheek, upright, (floor, bracket.level + bracket.height), (at - _CHEEK_SPAN, at + _CHEEK_SPAN))


def pad(name: str, bracket: Bracket, material: Material, thickness: Millimetres) -> FlatSheet:
    """Make the pad for the beam under a bracket, since a bolt cannot be put through that beam."""
    thread = bracket.thread
    return FlatSheet(
        name=name,
        description=Phrase("Tapped pad"),
        material=material,
        notes=(Phrase("Tap the hole {} through", thread.name),),
        sheet=thickness,
        outline=rectangle(bracket.foot_width, bracket.seat),
        holes=(Hole(0, 0, thread.tap_drill),),
    )


def _share(body: HopperBody, offset: Millimetres) -> float:
    """Convert an offset along the wall to a share of its side."""
    if body.bin.is_round:
        return math.asin(offset / _radius(body)) / (math.pi / 2)
    return offset / body.bin.length


def _radius(body: HopperBody) -> Millimetres:
    return body.bin.width / 2 + body.gauge.thickness


def _to_wall(body: HopperBody, bracket: Bracket, offset: Millimetres) -> Millimetres:
    """Return the distance from the bolt to the wall. A round wall falls away to either side."""
    return bracket.lever + (_radius(body) - math.sqrt(_radius(body) ** 2 - offset**2) if body.bin.is_round else 0)


def _foot(body: HopperBody, bracket: Bracket) -> BracketFoot:
    x, tip = bracket.foot_width / 2, -bracket.seat / 2
    back, sweep = _to_wall(body, bracket, x), -math.pi * _share(body, x) * body.bin.is_round
    return BracketFoot(
        name="bracket-foot",
        description=Phrase("Foot of a bracket"),
        material=body.material,
        stock_size=body.stock,
        sheet=bracket.thickness,
        outline=(Vertex(-x, tip), Vertex(x, tip), Vertex(x, back, sweep + 0.0), Vertex(-x, back)),
        holes=(Hole(0, 0, bracket.thread.hole_coarse),),
    )


def _cheek(body: HopperBody, bracket: Bracket) -> FlatSheet:
    tip, back = -bracket.seat / 2, _to_wall(body, bracket, bracket.width / 2)
    top, above = bracket.height - bracket.thickness, next(ring for ring in body.rings if ring.level > bracket.level)
    shoulder = max(back - above.flat.depth, tip + _TOE)
    return FlatSheet(
        name="bracket-cheek",
        description=Phrase("Cheek of a bracket"),
        material=body.material,
        stock_size=body.stock,
        sheet=bracket.thickness,
        outline=polygon((tip, 0), (back, 0), (back, top), (shoulder, top), (tip, _TOE)),
    )
