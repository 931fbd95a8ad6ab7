"""The parts of a guard: a folded hood, and a plate at each end."""

import math
from collections.abc import Sequence

import shapely

from mechwright.assemblies.components.supports.guard import FLANGE, SHEET, STRIP, GuardDimensions, Opening
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.workshop.fastening import bore
from mechwright.assemblies.workshop.jig import Jig, Piece, Z
from mechwright.assemblies.workshop.stock import block, folded, plate
from mechwright.core.frames import Frame
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.sheet_metal.pattern import Loop, Vertex, polygon, rectangle_between
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.sheet_metal import Gauge

_GAP = 0.5  # mm between a hood and an end plate
_NARROWEST = 10.0  # mm of sheet beside a hole


def add_guard(shop: Shop, guard: GuardDimensions) -> Held:
    outside = shop.jig.at(guard.frame).of(guard.material).guarding()
    length, width, height = guard.size
    jig = outside.sub(shop.name("hood")) if not all(guard.ends) else outside
    profile = [(-FLANGE, SHEET), (0, SHEET), (0, height), (width, height), (width, SHEET), (width + FLANGE, SHEET)]
    hood = folded(jig, shop.name("cover"), Phrase("Guard"), profile, length, SHEET)
    for opening in guard.top:
        (left, front, _), (right, back, _) = opening.extent.low, opening.extent.high
        sides = right - left, back - front
        bore(jig, hood, opening.extent.middle, Z, round_up(max(sides) if opening.is_round else math.hypot(*sides)))
    pieces = [hood]
    for x, inward, openings in zip((0.0, length - SHEET), (1, -1), guard.ends, strict=True):
        if not openings:
            jig.weld(_end(jig, shop.name("end"), guard, x, (), gap=0.0), hood)
            continue
        fixed = outside.sub(shop.name("back"))
        wall = _end(fixed, shop.name("back-plate"), guard, x, openings, gap=_GAP)
        start = x + SHEET if inward > 0 else x
        spans = (start, start + inward * FLANGE), (10.0, width - 10), (0.0, STRIP)
        pieces.append(fixed.weld(block(fixed, shop.name("foot"), Phrase("Foot"), *spans), wall))
    return {"feet": pieces}


def _end(jig: Jig, name: str, guard: GuardDimensions, x: float, openings: Sequence[Opening], *, gap: float) -> Piece:
    """Make a plate that stands inside the hood. Its own X is the guard's Y, and its own Y is up."""
    _, width, height = guard.size
    inset, corner = SHEET + gap, Gauge.of(guard.material, SHEET).bend_radius + 1
    left, right, top = inset, width - inset, height - inset
    outline = shapely.Polygon(
        [
            (left, 0),
            (right, 0),
            (right, top - corner),
            (right - corner, top),
            (left + corner, top),
            (left, top - corner),
        ]
    )
    loops, holes = [], []
    for opening in openings:
        box = shapely.box(*opening.extent.low[1:], *opening.extent.high[1:])
        near, bottom, far, upper = box.bounds
        if not outline.buffer(-_NARROWEST).contains(box):
            outline = outline.difference(shapely.box(near, -1, far, upper))
        elif not opening.is_round:
            loops.append(rectangle_between(near, bottom, far, upper))
        elif abs((far - near) - (upper - bottom)) < 1:
            holes.append((opening.extent.middle, round_up(far - near)))
        else:
            loops.append(_slot(near, bottom, far, upper))
    ring = max(shapely.get_parts(outline), key=lambda part: part.area).exterior
    corners = ring.coords[:-1] if ring.is_ccw else ring.coords[:0:-1]
    on = Frame((x, 0, 0), z=(1, 0, 0), x=(0, 1, 0))
    piece = plate(jig, name, Phrase("Guard"), polygon(*corners), SHEET, on, openings=loops)
    for middle, diameter in holes:
        bore(jig, piece, middle, (1, 0, 0), diameter)
    return piece


def _slot(left: float, bottom: float, right: float, top: float) -> Loop:
    radius = min(right - left, top - bottom) / 2
    if right - left > top - bottom:
        corners = (left + radius, bottom), (right - radius, bottom), (right - radius, top), (left + radius, top)
    else:
        corners = (right, bottom + radius), (right, top - radius), (left, top - radius), (left, bottom + radius)
    return tuple(
        Vertex(round(x, 6), round(y, 6), sweep) for (x, y), sweep in zip(corners, (0, math.pi, 0, math.pi), strict=True)
    )
