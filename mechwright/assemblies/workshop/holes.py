"""The holes, threads and slots that fastenings cut in pieces. Each axis is in the machine's coordinates."""

import math
from dataclasses import replace

import numpy as np

from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.assemblies.workshop.stock import Span
from mechwright.core.frames import Array, Frame, Point, as_point
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import PLAIN, Holes, Surface
from mechwright.geometry.core.part import MatedSolid, Part
from mechwright.geometry.stock.sheet_metal.part import FlatSheet
from mechwright.geometry.stock.sheet_metal.pattern import Vertex
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.standards.fits import tolerance

_TAPPED_THROUGH: Millimetres = 25.0  # up to this thickness


class MissedHoleError(ValueError):
    """A hole's axis does not pass through its piece."""


def drill_alike(jig: Jig, *names: str) -> None:
    """Give the pieces of each name that are cut alike the holes of them all, so that they are one part."""
    groups: dict[Part, list[Piece]] = {}
    for piece in jig.bench.pieces:
        if piece.part.name in names:
            groups.setdefault(piece.part, []).append(piece)
    for pieces in groups.values():
        by_depth = sorted((hole for piece in pieces for hole in piece.holes), key=lambda hole: hole.depth)
        holes = {_place(hole): hole for hole in by_depth}  # the deepest at each place is left
        slots = {frozenset((round(at.x, 3), round(at.y, 3)) for at in slot): slot for p in pieces for slot in p.slots}
        for piece in pieces:
            piece.holes, piece.slots = list(holes.values()), list(slots.values())


def _place(hole: Holes) -> Point:
    """Return the middle of a through hole, which is the same from either end, or the mouth of a blind one."""
    inward = hole.depth / 2 if hole.through else 0.0
    return as_point(np.round(np.add(hole.centres[0], np.multiply(hole.direction, inward)), 3))


def spans_of(piece: Piece, axis: Frame) -> list[Span]:
    """List the stretches of the axis that lie in the undrilled piece."""
    found = kernel.crossings(piece.part.solid, *axis_in(piece, axis))
    return list(zip(found[::2], found[1::2], strict=False))


def axis_in(piece: Piece, axis: Frame) -> tuple[Point, Point]:
    """Return a point of the axis and its direction, in the piece's own coordinates."""
    own = piece.location.inverse() @ axis
    return own.origin, own.z


def span_of(piece: Piece, axis: Frame, aside: Millimetres = 0.0) -> Span:
    """Find where the axis enters a piece and leaves it, nearest its origin. If it may have the hole, look beside it."""
    shifts = [(0.0, 0.0)]
    if piece.finished or isinstance(piece.part, MatedSolid):
        shifts = [(aside * math.cos(turn), aside * math.sin(turn)) for turn in (0.3, 0.3 + math.pi)]
    spans = [span for shift in shifts for span in spans_of(piece, axis.moved(*shift))]
    if not spans:
        raise MissedHoleError(f"the hole at {np.round(axis.origin, 1)} misses '{piece.part.name}'")
    return min(spans, key=lambda span: (round(max(span[0], -span[1], 0.0), 3), span[1] - span[0]))


def cut_thread(piece: Piece, axis: Frame, span: Span, thread: Thread, engaged: Millimetres) -> None:
    """Tap a hole for a thread that is `engaged` long. A thin piece is tapped through, and a thick one blind."""
    if any(math.dist(hole.centres[0], axis_in(piece, axis.moved(z=span[0]))[0]) < 1e-3 for hole in piece.holes):
        return  # one of a row that is tapped already
    is_thin = span[1] - span[0] <= max(engaged + 4 * thread.pitch + 3, _TAPPED_THROUGH)
    if is_thin or isinstance(piece.part, FlatSheet):
        drill_hole(piece, axis, span, thread.tap_drill, thread=thread.name)
    else:
        drilled, tapped = round_up(engaged + 4 * thread.pitch), round_up(engaged + thread.pitch)
        drill_hole(piece, axis, (span[0], span[0] + drilled), thread.tap_drill, thread=thread.name)
        if not piece.finished:
            piece.holes[-1] = replace(piece.holes[-1], through=False, thread_depth=tapped)


def drill_hole(
    piece: Piece,
    axis: Frame,
    span: Span,
    diameter: Millimetres,
    *,
    thread: str = "",
    fit: str = "",
    counterbore: tuple[Millimetres, Millimetres] | None = None,
) -> None:
    """Add a through hole over `span` of the axis, unless the piece is finished or has the hole already."""
    if piece.finished or _has_hole(piece, axis, span):
        return
    centre, direction = (as_point(np.round(each, 6) + 0.0) for each in axis_in(piece, axis.moved(z=span[0])))
    piece.holes.append(
        Holes(
            name="",
            centres=(centre,),
            direction=direction,
            diameter=diameter,
            depth=round(span[1] - span[0], 6),
            through=True,
            thread=thread,
            tolerance=tolerance(diameter, fit) if fit else None,
            surface=Surface(1.6) if fit else PLAIN,
            counterbore=counterbore,
        )
    )


def _has_hole(piece: Piece, axis: Frame, span: Span) -> bool:
    """Tell whether a user's solid was modelled with this hole."""
    if not isinstance(piece.part, MatedSolid):
        return False
    return not any(span[0] - 1e-3 <= at <= span[1] for at in kernel.crossings(piece.part.solid, *axis_in(piece, axis)))


def cut_slot(piece: Piece, centre: Point, reach: Array, width: Millimetres) -> None:
    """Cut a slot whose two ends lie at `reach` either side of `centre`."""
    into = piece.location.inverse()
    first, second = (complex(*into.point(as_point(centre + way * reach))[:2]) for way in (-1, 1))
    # Two slots in one line that run into each other, or leave too thin a web, are cut as one.
    for other in list(piece.slots):
        corner = [complex(each.x, each.y) for each in other]
        ends = [((a + b) / 2 - first) / (second - first) for a, b in (corner[::3], corner[1:3])]
        low, high = sorted(end.real for end in ends)
        web = max(low - 1, -high) * abs(second - first) - width
        if all(abs(end.imag) < 1e-6 for end in ends) and web < width / 2:
            piece.slots.remove(other)
            first, second = first + min(0.0, low) * (second - first), first + max(1.0, high) * (second - first)
    side = -0.5j * width * (second - first) / abs(second - first)
    corners = ((first + side, 0.0), (second + side, math.pi), (second - side, 0.0), (first - side, math.pi))
    piece.slots.append(tuple(Vertex(round(at.real, 6), round(at.imag, 6), sweep) for at, sweep in corners))
