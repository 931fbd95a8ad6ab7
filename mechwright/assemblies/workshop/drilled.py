"""The finished part that a piece becomes, with the holes that it was given."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from mechwright.assemblies.workshop.jig import Piece
from mechwright.core.frames import ORIGIN, Frame, Point, as_point
from mechwright.geometry.bought.envelope import Envelope
from mechwright.geometry.core.drilling import drill
from mechwright.geometry.core.features import BoltCircle, Holes
from mechwright.geometry.core.part import MatedSolid, Part
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.block import Block, NotchedBlock
from mechwright.geometry.stock.machined.turned import Turned
from mechwright.geometry.stock.sheet_metal.folded import FoldedSheet
from mechwright.geometry.stock.sheet_metal.part import FlatSheet
from mechwright.geometry.stock.sheet_metal.pattern import Hole, Loop, rectangle_between
from mechwright.sizing.standards.sheet_metal import GAUGES

_LARGEST_BORED = 300.0  # mm; a smaller piece with a fitted bore is machined all over
_THINNEST_BLOCK = 0.6  # a piece that is thinner than this share of its width is cut from plate, if it can be


def finished_part(piece: Piece) -> tuple[Part, Frame]:
    """Return the part and its place. A block is turned over until like blocks are drilled alike."""
    part, holes = piece.part, piece.holes
    if piece.finished:
        return part, piece.location
    if isinstance(part, Block):
        part, holes, turn = min(_turns(part, holes, bool(piece.slots)), key=lambda way: _order(way[1]))
        drilled = _as_plate(part, holes, piece.slots) or replace(part, holes=_grouped(holes))
        if piece.slots and isinstance(drilled, Block):
            raise ValueError(f"'{part.name}' has slots, so it must be a plate with plain holes")
        return drilled, piece.location @ turn
    if isinstance(part, FlatSheet):
        return _holed(part, holes, piece.slots), piece.location
    if isinstance(part, FoldedSheet):
        sizes = sorted((part.on_facet(hole.centres[0]), hole.diameter) for hole in holes)
        return replace(part, holes=tuple(sizes)), piece.location
    if isinstance(part, MatedSolid):
        notes = dict.fromkeys((*part.notes, *(_tapping(hole) for hole in holes if hole.thread)))
        return replace(part, shape=drill(part.shape, holes), notes=tuple(notes)), piece.location
    assert isinstance(part, Turned | Envelope)
    return replace(part, holes=tuple(map(_on_its_circle, _grouped(holes)))), piece.location


def _tapping(hole: Holes) -> Phrase:
    if hole.through:
        return Phrase("Tap the through holes Ø{} with {}", hole.diameter, hole.thread)
    return Phrase(
        "Tap the blind holes Ø{} with {}, {} deep", hole.diameter, hole.thread, hole.thread_depth or hole.depth
    )


def _turns(part: Block, holes: Sequence[Holes], fixed: bool) -> Iterator[tuple[Block, list[Holes], Frame]]:
    """List the half turns that leave a block where it is. Each undoes itself."""
    x, y, z = part.size
    turns = (Frame((x, y, 0), x=(-1, 0, 0)), Frame((0, y, z), z=(0, 0, -1)), Frame((x, 0, z), (0, 0, -1), (-1, 0, 0)))
    for turn in (ORIGIN, *(() if fixed or part.windows else turns)):
        moved = (
            replace(
                hole,
                centres=(_rounded(turn.point(hole.centres[0])),),
                direction=_rounded(as_point(turn.matrix[:3, :3] @ hole.direction)),
            )
            for hole in holes
        )
        yield part, [_from_the_near_side(hole) for hole in moved], turn


def _from_the_near_side(hole: Holes) -> Holes:
    """Give a plain through hole from the side that a usual view shows, since it is the same from either end."""
    if not hole.through or hole.counterbore or hole.direction in ((1, 0, 0), (0, 1, 0), (0, 0, -1)):
        return hole
    far = np.add(hole.centres[0], np.multiply(hole.direction, hole.depth))
    return replace(hole, centres=(_rounded(as_point(far)),), direction=_rounded(as_point(np.negative(hole.direction))))


def _order(holes: Sequence[Holes]) -> tuple[object, ...]:
    unseen = sum(hole.direction not in ((1, 0, 0), (0, 1, 0), (0, 0, -1)) for hole in holes)
    return unseen, sorted((hole.centres, hole.direction, hole.diameter) for hole in holes)


def _as_plate(part: Block, holes: Sequence[Holes], slots: Sequence[Loop]) -> FlatSheet | None:
    """Return the block as a part that is cut from plate, or None if it must be machined."""
    length, width, thickness = part.size
    plain = all(hole.through and not hole.counterbore and hole.direction[2] for hole in holes)
    plain = plain and (length > _LARGEST_BORED or not any(hole.tolerance for hole in holes))
    if not plain or isinstance(part, NotchedBlock) or thickness not in GAUGES or thickness > _THINNEST_BLOCK * width:
        return None

    sheet = FlatSheet(
        name=part.name,
        material=part.material,
        description=part.what,
        sheet=thickness,
        outline=rectangle_between(0, 0, length, width),
        openings=tuple(rectangle_between(*window) for window in part.windows),
    )
    return _holed(sheet, holes, slots)


def _holed(sheet: FlatSheet, holes: Sequence[Holes], slots: Sequence[Loop]) -> FlatSheet:
    if not all(hole.through and not hole.counterbore and abs(hole.direction[2]) == 1 for hole in holes):
        raise ValueError(f"'{sheet.name}' is cut from plate, so its holes must go straight through")
    rows = sorted(
        (hole.diameter, hole.thread or (hole.tolerance.name if hole.tolerance else ""), *hole.centres[0][:2])
        for hole in holes
    )
    return replace(
        sheet,
        holes=tuple(Hole(x, y, diameter) for diameter, _, x, y in rows),
        finishes=tuple(finish for _, finish, _, _ in rows),
        openings=(*sheet.openings, *slots),
    )


def _grouped(holes: Sequence[Holes]) -> tuple[Holes, ...]:
    alike: dict[Holes, list[Point]] = {}
    for hole in sorted(holes, key=lambda hole: (-hole.diameter, hole.direction, hole.depth, hole.centres)):
        alike.setdefault(replace(hole, centres=()), []).append(hole.centres[0])
    return tuple(
        replace(hole, name=f"the holes {hole.thread or f'Ø{hole.diameter:g}'}", centres=tuple(centres))
        for hole, centres in alike.items()
    )


def _on_its_circle(holes: Holes) -> Holes:
    """Give the holes a bolt circle, if they are equally spaced round the Z axis."""
    places = np.array([complex(x, y) for x, y, _ in holes.centres])
    radius, count = float(abs(places[0])), len(places)
    if count < 2 or not holes.direction[2] or not radius:
        return holes
    spacing = (places / radius) ** count  # one value for all, if they are equally spaced
    if np.abs(spacing - spacing[0]).max() > 1e-4:
        return holes
    return replace(holes, circle=BoltCircle((0.0, 0.0, holes.centres[0][2]), round(2 * radius, 3)))


def _rounded(point: Point) -> Point:
    return as_point(np.round(point, 6) + 0.0)
