"""Holes, and what goes in them. Each is given by a point on its axis, near the pieces, and a direction."""

import math
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

import numpy as np

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.assemblies.workshop.stock import Span, turned
from mechwright.core.frames import Array, Frame, Point, as_point
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.envelope import Envelope, Round
from mechwright.geometry.bought.fasteners import HexBolt, Nut, SocketScrew, Washer
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import PLAIN, Holes, Surface
from mechwright.geometry.core.part import MatedSolid
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.stock.sheet_metal.part import FlatSheet
from mechwright.geometry.stock.sheet_metal.pattern import Vertex
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.engagement import tapped_length
from mechwright.sizing.standards.fasteners import BOLT_LENGTHS, Thread, bolt_length, find_class, find_thread, threads
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.materials import Family

_LARGEST_SOCKET_SCREW: Millimetres = 6.0  # unless it is sunk
_TAPPED_THROUGH: Millimetres = 25.0  # up to this thickness
_LONGEST_SPACER: Millimetres = 60.0  # a longer one is tapped at both ends
_POINT_GAP: Millimetres = 0.03  # the kernel is unsure of a flat point that touches a round bar


class MissedHoleError(ValueError):
    """A hole's axis does not pass through its piece."""


def thread_for(hole: Millimetres) -> Millimetres:
    """The largest bolt that passes a bought part's hole."""
    return max(thread.diameter for thread in threads() if thread.diameter < hole - 0.25)


def on_circle(diameter: Millimetres, count: int, z: Millimetres = 0.0, first: float = 0.5) -> list[Point]:
    """`first` is in pitches from +Y."""
    angles = (math.tau * (index + first) / count for index in range(count))
    return [(-diameter / 2 * math.sin(angle), diameter / 2 * math.cos(angle), z) for angle in angles]


def screw(
    jig: Jig,
    *stack: Piece,
    at: Iterable[Point],
    along: Point,
    size: Millimetres,
    nut: bool = False,
    sunk: bool = False,
    washer: bool = False,
    apart: bool = False,
    depth: Millimetres | None = None,
    slot: Point | None = None,
    property_class: str = "8.8",
    nut_washer: bool = False,
) -> None:
    """Through the stack from its first piece, and into the last or a nut. The length follows from the pieces.

    `depth` is that of a finished part's tapped hole. `slot` is how far the first piece can be shifted either way.
    With `apart`, the pieces clamp something between them, and do not touch.
    """
    thread, first, last = find_thread(size), stack[0], stack[-1]
    jig = replace(jig.riding(first), guard=jig.guard or first.guard)
    washer = washer or bool(slot) or (first.part.material.family is Family.PLASTIC and not sunk)
    kind = SocketScrew if sunk or size <= _LARGEST_SOCKET_SCREW else HexBolt
    head = thread.washer_diameter if washer else thread.socket_diameter if kind is SocketScrew else thread.hex_flats
    for point in at:
        axis = jig.frame @ Frame.along(along, point)
        spans = [_span(piece, axis, head / 2 - 0.3) for piece in stack]
        sinking = round_up(size + 0.5) if sunk and not first.finished else 0.0
        if sinking and depth:  # a shallow hole is filled by sinking the head further
            reach = spans[-1][0] + depth - 0.5 - spans[0][0] - sinking
            sinking += reach - max(each for each in BOLT_LENGTHS if each <= reach)
        seat = spans[0][0] + sinking - thread.washer_thickness * washer
        under_nut = spans[-1][1] + (thread.washer_thickness if nut_washer else 0.0)
        if nut:
            length = bolt_length(under_nut - seat + thread.nut_height + thread.pitch)
        else:
            length = _tap(last, axis, spans[-1], thread, spans[-1][0] - seat, depth)
        for piece, span in zip(stack if nut else stack[:-1], spans, strict=False):
            if piece is first and slot:
                _slot(piece, axis.point((0, 0, span[0])), jig.frame.matrix[:3, :3] @ slot, thread.hole_medium)
            else:
                recess = (thread.socket_diameter + 2, round(sinking, 6)) if piece is first and sinking else None
                _drill(piece, axis, span, thread.hole_medium, counterbore=recess)
        under_head = (jig.frame.inverse() @ axis).moved(z=seat).flipped()
        bolt = bearing = jig.add(kind(thread=thread, length=length, property_class=property_class), under_head)
        if washer:
            jig.join(bolt, bearing := jig.add(Washer(thread=thread), under_head, by="top"), Joint.SEAT)
        jig.join(bearing, first, Joint.SEAT)
        if nut:
            part = Nut(thread=thread, property_class=find_class(property_class).nut)
            holder = jig.add(part, (jig.frame.inverse() @ axis).moved(z=under_nut))
            bearing = holder
            if nut_washer:
                bearing = jig.add(Washer(thread=thread), (jig.frame.inverse() @ axis).moved(z=spans[-1][1]))
                jig.join(holder, bearing, Joint.SEAT)
            jig.join(bearing, last, Joint.SEAT)
        jig.join(bolt, holder if nut else last, Joint.FASTENING)
    for a, b in () if apart else pairwise(stack):
        jig.join(a, b, Joint.SEAT)


def bore(
    jig: Jig,
    piece: Piece,
    at: Point,
    along: Point,
    diameter: Millimetres,
    fit: str = "",
    *,
    counterbore: tuple[Millimetres, Millimetres] | None = None,
) -> None:
    """Right through."""
    axis = jig.frame @ Frame.along(along, at)
    _drill(piece, axis, _span(piece, axis), diameter, fit=fit, counterbore=counterbore)


def tap(
    jig: Jig, piece: Piece, at: Point, along: Point, size: Millimetres | str, depth: Millimetres = math.inf
) -> None:
    """For a thread that is `depth` long."""
    axis = jig.frame @ Frame.along(along, at)
    _thread(piece, axis, _span(piece, axis), find_thread(size), depth)


def set_screw(jig: Jig, piece: Piece, bar: Piece, at: Point, along: Point, size: Millimetres, radius: float) -> None:
    """Through the wall of a bore, onto the bar in it. `at` is on the bar's axis."""
    thread, axis = find_thread(size), jig.frame @ Frame.along(along, at)
    entry = kernel.crossings(piece.part.solid, *_line(piece, axis))[0]
    _drill(piece, axis, (entry, 0.0), thread.tap_drill, thread=thread.name)
    length = bolt_length(-entry - radius)
    part = Envelope(
        name=f"set-screw-{thread.name}x{length:g}",
        what=Phrase("Set screw"),
        is_screw=True,
        order=f"ISO 4026 {thread.name}x{length:g} 45H",
        bodies=(Round(stepped([(thread.tap_drill, length)])),),
    )
    grub = jig.riding(piece).add(part, Frame.along(along, at).moved(z=-radius - _POINT_GAP - length))
    jig.join(grub, piece, Joint.FASTENING)
    jig.join(grub, bar, Joint.SEAT, gap=(0.0, 2 * _POINT_GAP))


def pivot(jig: Jig, moving: Piece, fixed: Piece, at: Point, along: Point, diameter: Millimetres) -> Piece:
    """A shoulder screw, through the piece that turns on it and into the other."""
    axis = jig.frame @ Frame.along(along, at)
    thread = max((each for each in threads() if each.diameter < diameter), key=lambda each: each.diameter)
    loose, tight = _span(moving, axis, diameter / 2 + 1), _span(fixed, axis)
    shoulder, engaged = round_up(tight[0] - loose[0] + 0.1), min(round_up(1.5 * thread.diameter), tight[1] - tight[0])
    _drill(moving, axis, loose, diameter, fit="H9")
    _thread(fixed, axis, tight, thread, engaged)
    head = round_up(0.6 * diameter)
    steps = [(diameter + 4, head), (diameter, shoulder), (thread.tap_drill, engaged)]
    part = Envelope(
        name=f"shoulder-screw-{diameter:g}x{shoulder:g}",
        what=Phrase("Shoulder screw"),
        is_screw=True,
        order=f"Shoulder Ø{diameter:g} f9 x {shoulder:g}, thread {thread.name} x {engaged:g}",
        bodies=(Round(stepped(steps, start=-head - shoulder)),),
    )
    pin = jig.riding(fixed).add(part, Frame.along(along, at).moved(z=tight[0]))
    jig.join(pin, fixed, Joint.FASTENING)
    jig.join(pin, moving, Joint.SLIDING)
    return pin


def pillars(
    jig: Jig,
    name: str,
    first: Piece,
    second: Piece,
    *,
    at: Iterable[Point],
    along: Point,
    size: Millimetres,
    diameter: Millimetres = 0.0,
    sunk: bool = False,
) -> list[Piece]:
    """Round bars that hold two pieces apart. `along` points from the first to the second."""
    made = []
    for point in at:
        axis = jig.frame @ Frame.along(along, point)
        (_, start), (end, far) = (_span(piece, axis, size) for piece in (first, second))
        length = round(end - start, 6)
        short = length <= _LONGEST_SPACER
        section = stepped([(diameter or 2 * size + 4, length)], [(find_thread(size).hole_medium, length)] * short)
        made.append(
            bar := turned(jig.riding(first), name, Phrase("Pillar"), section, Frame.along(along, point).moved(z=start))
        )
        if short:
            bar.finished = True
            weak = second.part.material.family is Family.PLASTIC or far - end < size
            screw(jig, first, bar, second, at=[point], along=along, size=size, nut=weak, sunk=sunk)
        else:
            screw(jig, first, bar, at=[point], along=along, size=size)
            screw(jig, second, bar, at=[point], along=as_point(np.negative(along)), size=size)
    return made


def is_crossed(jig: Jig, piece: Piece, at: Point, along: Point) -> bool:
    """Tell whether a hole would meet an undrilled piece."""
    return bool(kernel.crossings(piece.part.solid, *_line(piece, jig.frame @ Frame.along(along, at))))


def _line(piece: Piece, axis: Frame) -> tuple[Point, Point]:
    own = piece.location.inverse() @ axis
    return own.origin, own.z


def _span(piece: Piece, axis: Frame, aside: Millimetres = 0.0) -> Span:
    """Find where the axis enters a piece and leaves it, nearest its origin. If it may have the hole, look beside it."""
    shifts = [(0.0, 0.0)]
    if piece.finished or isinstance(piece.part, MatedSolid):
        shifts = [(aside * math.cos(turn), aside * math.sin(turn)) for turn in (0.3, 0.3 + math.pi)]
    spans: list[Span] = []
    for shift in shifts:
        found = kernel.crossings(piece.part.solid, *_line(piece, axis.moved(*shift)))
        spans += zip(found[::2], found[1::2], strict=False)
    if not spans:
        raise MissedHoleError(f"the hole at {np.round(axis.origin, 1)} misses '{piece.part.name}'")
    return min(spans, key=lambda span: (round(max(span[0], -span[1], 0.0), 3), span[1] - span[0]))


def _tap(piece: Piece, axis: Frame, span: Span, thread: Thread, grip: Millimetres, depth: Millimetres | None) -> float:
    """Tap the piece, and return the screw's length."""
    length = tapped_length(thread, grip, depth or span[1] - span[0], piece.part.material, blind=bool(depth))
    _thread(piece, axis, span, thread, length - grip)
    return length


def _thread(piece: Piece, axis: Frame, span: Span, thread: Thread, engaged: Millimetres) -> None:
    if any(math.dist(hole.centres[0], _line(piece, axis.moved(z=span[0]))[0]) < 1e-3 for hole in piece.holes):
        return  # one of a row that is tapped already
    is_thin = span[1] - span[0] <= max(engaged + 4 * thread.pitch + 3, _TAPPED_THROUGH)
    if is_thin or isinstance(piece.part, FlatSheet):
        _drill(piece, axis, span, thread.tap_drill, thread=thread.name)
    else:
        drilled, tapped = round_up(engaged + 4 * thread.pitch), round_up(engaged + thread.pitch)
        _drill(piece, axis, (span[0], span[0] + drilled), thread.tap_drill, thread=thread.name)
        if not piece.finished:
            piece.holes[-1] = replace(piece.holes[-1], through=False, thread_depth=tapped)


def _drill(
    piece: Piece,
    axis: Frame,
    span: Span,
    diameter: Millimetres,
    *,
    thread: str = "",
    fit: str = "",
    counterbore: tuple[Millimetres, Millimetres] | None = None,
) -> None:
    if piece.finished or _has_hole(piece, axis, span):
        return
    centre, direction = (as_point(np.round(each, 6) + 0.0) for each in _line(piece, axis.moved(z=span[0])))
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
    return not any(span[0] - 1e-3 <= at <= span[1] for at in kernel.crossings(piece.part.solid, *_line(piece, axis)))


def _slot(piece: Piece, centre: Point, reach: Array, width: Millimetres) -> None:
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
