"""Screws, pivots and pillars. Each is given by a point on its axis, near the pieces, and a direction."""

import math
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

import numpy as np

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.workshop.holes import MissedHoleError as MissedHoleError
from mechwright.assemblies.workshop.holes import cut_slot, cut_thread, drill_hole, span_of, spans_of
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.assemblies.workshop.stock import Span, turned
from mechwright.core.frames import Frame, Point, as_point
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.envelope import Envelope, Round
from mechwright.geometry.bought.fasteners import HexBolt, Nut, SocketScrew, Washer
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.screws import ScrewList
from mechwright.sizing.standards.engagement import tapped_length
from mechwright.sizing.standards.fasteners import BOLT_LENGTHS, Thread, bolt_length, find_class, find_thread, threads
from mechwright.sizing.standards.materials import Family

_LARGEST_SOCKET_SCREW: Millimetres = 6.0  # unless it is sunk
_LONGEST_SPACER: Millimetres = 60.0  # a longer one is tapped at both ends
_USUAL_SCREWS = ScrewList(dict.fromkeys((6, 8, 10, 12, 16), ()))  # where a machine has no list
_POINT_GAP: Millimetres = 0.03  # the kernel is unsure of a flat point that touches a round bar


def thread_for(hole: Millimetres) -> Millimetres:
    """Return the largest bolt that passes a bought part's hole."""
    return max(thread.diameter for thread in threads() if thread.diameter < hole - 0.25)


def thread_at(jig: Jig, hole: Millimetres) -> Millimetres:
    """Return the bolt that this machine puts in a bought part's hole."""
    screws = jig.bench.screws
    return screws.at_most(thread_for(hole)).diameter if screws else thread_for(hole)


def on_circle(diameter: Millimetres, count: int, z: Millimetres = 0.0, first: float = 0.5) -> list[Point]:
    """Space points evenly round a circle. `first` is the place of the first, in pitches from +Y."""
    angles = (math.tau * (index + first) / count for index in range(count))
    return [(-diameter / 2 * math.sin(angle), diameter / 2 * math.cos(angle), z) for angle in angles]


def screw(
    jig: Jig,
    *stack: Piece,
    at: Iterable[Point],
    along: Point,
    size: Millimetres | Thread | None = None,
    nut: bool = False,
    sunk: bool = False,
    washer: bool = False,
    apart: bool = False,
    depth: Millimetres | None = None,
    slot: Point | None = None,
    property_class: str = "8.8",
    nut_washer: bool = False,
) -> None:
    """Put screws through the stack from its first piece, and into the last or a nut. The pieces give the length.

    `depth` is that of a finished part's tapped hole. `slot` is how far the first piece can be shifted either way.
    With `apart`, the pieces clamp something between them, and do not touch.

    If the machine has a list of screws, `size` is the largest that the holes take, and may be left out.
    A `Thread` is used as it is, since its joint was rated with it.
    """
    if not (at := list(at)):
        return
    first, last, screws = stack[0], stack[-1], jig.bench.screws
    if size is None:
        axis = jig.frame @ Frame.along(along, at[0])
        thread = _listed(jig, span_of(last, axis)[0] - span_of(first, axis)[0])
    elif isinstance(size, Thread):
        thread, size = size, size.diameter
    else:
        thread = screws.at_most(size) if screws and not depth else find_thread(size)
    if size and thread.diameter < size:  # a finished part's hole is then too wide for a bare head or nut
        washer, nut_washer = washer or first.finished, nut_washer or (nut and last.finished)
    beside = find_thread(size).hex_flats if size and thread.diameter < size else 0.0
    size = thread.diameter
    jig = replace(jig.riding(first), guard=jig.guard or first.guard)
    washer = washer or bool(slot) or (first.part.material.family is Family.PLASTIC and not sunk)
    kind = SocketScrew if sunk or size <= _LARGEST_SOCKET_SCREW else HexBolt
    head = thread.washer_diameter if washer else thread.socket_diameter if kind is SocketScrew else thread.hex_flats
    for point in at:
        axis = jig.frame @ Frame.along(along, point)
        spans = [span_of(piece, axis, max(head, beside) / 2 - 0.3) for piece in stack]
        sinking = round_up(size + 0.5) if sunk and not first.finished else 0.0
        if sinking and depth:  # a shallow hole is filled by sinking the head further
            reach = spans[-1][0] + depth - 0.5 - spans[0][0] - sinking
            sinking += reach - max(each for each in BOLT_LENGTHS if each <= reach)
        seat = spans[0][0] + sinking - thread.washer_thickness * washer
        under_nut = spans[-1][1] + (thread.washer_thickness if nut_washer else 0.0)
        if nut:
            length = _reaching(jig, thread, under_nut - seat + thread.nut_height + thread.pitch)
        else:
            length = _tap(jig, last, axis, spans[-1], thread, spans[-1][0] - seat, depth)
        for piece, span in zip(stack if nut else stack[:-1], spans, strict=False):
            if piece is first and slot:
                cut_slot(piece, axis.point((0, 0, span[0])), jig.frame.matrix[:3, :3] @ slot, thread.hole_medium)
            else:
                recess = (thread.socket_diameter + 2, round(sinking, 6)) if piece is first and sinking else None
                drill_hole(piece, axis, span, thread.hole_medium, counterbore=recess)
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
    """Drill a through hole in `piece`."""
    axis = jig.frame @ Frame.along(along, at)
    drill_hole(piece, axis, span_of(piece, axis), diameter, fit=fit, counterbore=counterbore)


def tap(
    jig: Jig, piece: Piece, at: Point, along: Point, size: Millimetres | str, depth: Millimetres = math.inf
) -> None:
    """Drill and tap `piece` for a thread that is `depth` long."""
    axis = jig.frame @ Frame.along(along, at)
    cut_thread(piece, axis, span_of(piece, axis), find_thread(size), depth)


def set_screw(jig: Jig, piece: Piece, bar: Piece, at: Point, along: Point, size: Millimetres, radius: float) -> None:
    """Put a set screw through the wall of a bore, onto the bar in it. `at` is on the bar's axis."""
    thread, axis = find_thread(size), jig.frame @ Frame.along(along, at)
    entry = spans_of(piece, axis)[0][0]
    drill_hole(piece, axis, (entry, 0.0), thread.tap_drill, thread=thread.name)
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


def pivot(
    jig: Jig, moving: Piece, fixed: Piece, at: Point, along: Point, diameter: Millimetres, shoulder: Millimetres = 0.0
) -> Piece:
    """Put a shoulder screw through the piece that turns on it, and into the other. Its length may be given."""
    axis = jig.frame @ Frame.along(along, at)
    thread = max((each for each in threads() if each.diameter < diameter), key=lambda each: each.diameter)
    loose, tight = span_of(moving, axis, diameter / 2 + 1), span_of(fixed, axis)
    engaged = round_up(1.5 * thread.diameter)
    if not shoulder:  # it is cut to suit the pieces
        shoulder, engaged = round_up(tight[0] - loose[0] + 0.1), min(engaged, tight[1] - tight[0])
    drill_hole(moving, axis, loose, diameter, fit="H9")
    cut_thread(fixed, axis, tight, thread, engaged)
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
    size: Millimetres | None = None,
    diameter: Millimetres = 0.0,
    sunk: bool = False,
) -> list[Piece]:
    """Hold two pieces apart with round bars. `along` points from the first to the second."""
    made = []
    for point in at:
        axis = jig.frame @ Frame.along(along, point)
        (near, start), (end, far) = (span_of(piece, axis, size or 0.0) for piece in (first, second))
        length, on = round(end - start, 6), Frame.along(along, point).moved(z=start)
        if length <= _LONGEST_SPACER:
            bolt = size or _listed(jig, end - near).diameter
            bar = spacer(jig.riding(first), name, on, length, bolt, diameter)
            weak = second.part.material.family is Family.PLASTIC or far - end < bolt
            screw(jig, first, bar, second, at=[point], along=along, size=bolt, nut=weak, sunk=sunk)
        else:
            bolt = size or _listed(jig, start - near).diameter
            bar = turned(jig.riding(first), name, Phrase("Pillar"), stepped([(diameter or 2 * bolt + 4, length)]), on)
            screw(jig, first, bar, at=[point], along=along, size=bolt)
            screw(jig, second, bar, at=[point], along=as_point(np.negative(along)), size=bolt)
        made.append(bar)
    return made


def spacer(
    jig: Jig, name: str, on: Frame, length: Millimetres, size: Millimetres, diameter: Millimetres = 0.0
) -> Piece:
    """Place a round spacer along the Z of `on`, with a hole for a screw of this size."""
    section = stepped([(diameter or 2 * size + 4, length)], [(find_thread(size).hole_medium, length)])
    piece = turned(jig, name, Phrase("Pillar"), section, on)
    piece.finished = True
    return piece


def pinch_screw(jig: Jig, clamp: Piece, at: Point, along: Point, thread: Thread) -> Millimetres:
    """Put a screw through one jaw of a split clamp and into the other, and return its length."""
    axis = jig.frame @ Frame.along(along, at)
    loose, tight = spans_of(clamp, axis)
    drill_hole(clamp, axis, loose, thread.hole_medium)
    length = _tap(jig, clamp, axis, tight, thread, tight[0] - loose[0], None)
    bolt = jig.add(HexBolt(thread=thread, length=length), Frame.along(along, at).moved(z=loose[0]).flipped())
    jig.join(bolt, clamp, Joint.FASTENING)
    return length


def jack_screw(jig: Jig, holder: Piece, lifted: Piece, at: Point, along: Point, bolt: HexBolt) -> None:
    """Put a screw through a tapped hole in `holder`, with its point against `lifted`."""
    tap(jig, holder, at, along, bolt.thread.name)
    point = span_of(lifted, jig.frame @ Frame.along(along, at))[0]
    piece = jig.add(bolt, Frame.along(along, at).moved(z=point - bolt.length).flipped())
    jig.join(piece, holder, Joint.FASTENING)
    jig.join(piece, lifted, Joint.SEAT)


def is_crossed(jig: Jig, piece: Piece, at: Point, along: Point) -> bool:
    """Tell whether a hole would meet an undrilled piece."""
    return bool(spans_of(piece, jig.frame @ Frame.along(along, at)))


def _listed(jig: Jig, grip: Millimetres) -> Thread:
    return (jig.bench.screws or _USUAL_SCREWS).for_grip(grip)


def _reaching(jig: Jig, thread: Thread, least: Millimetres) -> Millimetres:
    screws = jig.bench.screws
    return (screws and screws.reaching(thread, least)) or bolt_length(least)


def _tap(
    jig: Jig, piece: Piece, axis: Frame, span: Span, thread: Thread, grip: Millimetres, depth: Millimetres | None
) -> float:
    """Tap the piece, and return the screw's length."""
    screws, hole = jig.bench.screws, (thread, grip, depth or span[1] - span[0], piece.part.material)
    length = (screws and screws.engaging(*hole, blind=bool(depth))) or tapped_length(*hole, blind=bool(depth))
    cut_thread(piece, axis, span, thread, length - grip)
    return length
