"""One of the head's rockers, with its lug, its sprung tip and its roller. It lies along +X."""

import math
from dataclasses import dataclass

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.capper.solids.fittings import LUG, LUG_EDGE, LUG_LENGTH, add_lug
from mechwright.assemblies.motion import Law
from mechwright.assemblies.workshop.fastening import bore, pivot, screw, tap
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, X, Y, Z
from mechwright.assemblies.workshop.stock import block, turned
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.envelope import Dome, Envelope, Round
from mechwright.geometry.bought.fasteners import SocketScrew, Washer
from mechwright.geometry.bought.spring import SPRING_WIRE, CompressionSpring
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.machines.capper.head import BODY, FILM, Head
from mechwright.sizing.machines.capper.rockers import (
    CONE_ANGLE,
    HARD_STEEL,
    OVERTRAVEL,
    PIN,
    PIVOT_LEVEL,
    SHOULDERS,
    THREAD_LEVEL,
    TIP_CENTRE,
    TIP_HEAD,
    TIP_LEVEL,
    TIP_RADIUS,
    TIP_SHANK,
    UNDERSIDE,
    Rockers,
)
from mechwright.sizing.machines.capper.shared import SCREWS
from mechwright.sizing.supports.springs.coil import Spring

ON_THE_FILM = (0.0, 2 * FILM)
HARDEN = Phrase("Harden right through to {}-{} HRC; then grind", 58, 62)
_NOSE, _BUTTON = 11.0, 4.0  # mm: the diameter and height of the button on a tip
_RIM, _HUB = 3.0, 12.0  # mm: a roller's rim thickness and hub diameter
_TOUCHING = -OVERTRAVEL / math.tan(CONE_ANGLE)  # the stem's height when the rollers reach the cap


@dataclass(frozen=True)
class RockerAngle(Law):
    """The rocker's angle from upright. Its tip follows the cone until its roller meets the cap."""

    stem: Law
    inward: Millimetres  # from the pivot to the tip's centre

    def __call__(self, pose: float) -> float:
        sine, cosine, above = math.sin(CONE_ANGLE), math.cos(CONE_ANGLE), TIP_LEVEL - PIVOT_LEVEL
        along, across = above * sine - self.inward * cosine, above * cosine + self.inward * sine
        lowered = min(0.0, self.stem(pose) - _TOUCHING)
        return math.acos((along + lowered * sine) / math.hypot(along, across)) - math.atan2(across, along)

    def reversals(self) -> tuple[float, ...]:
        return self.stem.reversals()


@dataclass(frozen=True)
class TipTravel(Law):
    """The tip's place in its rocker, outwards from where it is at full lift."""

    stem: Law

    def __call__(self, pose: float) -> float:
        return max(self.stem(pose), _TOUCHING) * math.tan(CONE_ANGLE)

    def reversals(self) -> tuple[float, ...]:
        return self.stem.reversals()


def add_rocker(jig: Jig, head: Head, height: Law, body: Piece, stem: Piece, *, tuck: bool) -> Piece:
    """Build one rocker on the head's body, and return its roller. `height` is the stem's, from full lift."""
    rockers, opening = head.rockers, head.opening_spring
    out, half = rockers.radius + FILM, rockers.width / 2
    pin = next_size(rockers.width + 3.2 * opening.wire, SHOULDERS)
    face = pin - half - 0.1
    lug = add_lug(jig.moved(out - LUG_EDGE, face, BODY - LUG_LENGTH), head)
    screw(jig, body, lug, at=[(x + FILM, face + LUG / 2, BODY) for x in head.lug_screws], along=DOWN)

    hinge = Frame((out, 0, PIVOT_LEVEL), z=(0, -1, 0))
    angle = RockerAngle(height, out - TIP_CENTRE - FILM / 2 + OVERTRAVEL)
    rocking = jig.at(hinge).turning(angle).turned(angle(0)).at(hinge.inverse()).moved(x=FILM)
    rocker = block(rocking, "rocker", Phrase("Rocker"), rockers.faces, (-half, half), (UNDERSIDE, rockers.top))
    pivot(jig, rocker, lug, hinge.origin, Y, PIN, pin)
    room = round(face - half - 0.2, 3)
    coil = Envelope(
        name="opening-spring",
        what=Phrase("Torsion spring"),
        order=f"Torsion spring, wire {opening.wire:g}, bore {PIN + 1:g}, 2 coils, {opening.moment:g} N mm as fitted",
        bodies=(Round(stepped([(PIN + 1 + 2 * opening.wire, room)], [(PIN + 1, room)])),),
        material=SPRING_WIRE,
    )
    jig.join(jig.add(coil, Frame.along((0, -1, 0), (out, face, PIVOT_LEVEL))), lug, Joint.SEAT)
    _tip(rocking, rockers, rockers.tuck_spring if tuck else rockers.thread_spring, TipTravel(height), rocker, stem)
    return _roller(rocking.moved(x=rockers.radius), rockers, rocker, tuck=tuck)


def _tip(jig: Jig, rockers: Rockers, spring: Spring, travel: Law, rocker: Piece, stem: Piece) -> None:
    """Put a tip through the rocker, on its spring. A screw in its tail keeps the spring loaded while it is open."""
    (inner, outer), nose = rockers.faces, TIP_CENTRE - TIP_RADIUS - FILM / 2
    pocket = round_up(rockers.spring_seat - FILM / 2 - inner, 0.1)
    bore(jig, rocker, (inner, 0, TIP_LEVEL), X, TIP_SHANK, "H8", counterbore=(rockers.width - 3, pocket))
    on = Frame.along(X, (inner + pocket, 0, TIP_LEVEL))
    coil = jig.add(CompressionSpring(spring=spring, length=rockers.spring_length), on, by="end")
    jig.join(coil, rocker, Joint.SEAT)

    sliding = jig.sliding(X, travel).moved(x=travel(0)).at(Frame.along(X, (nose, 0, TIP_LEVEL)))
    length = round_up(outer + OVERTRAVEL - nose + 0.02, 0.1)
    thread, collar = SCREWS.threads[0], round_up(max(spring.mean_diameter + 1, _NOSE + 2))
    section = stepped([(collar, TIP_HEAD - _BUTTON), (TIP_SHANK, length - TIP_HEAD)], start=_BUTTON)
    tip = turned(sliding, "rocker-tip", Phrase("Rocker tip"), section, fits=[(TIP_SHANK, "f7")])
    tap(sliding, tip, (0, 0, length), DOWN, thread.name)
    part = Envelope(
        name="tip-button",
        what=Phrase("Rest button"),
        order=f"Rest button Ø{_NOSE:g} x {_BUTTON:g}, hardened, face SR{TIP_RADIUS:g}, stud {thread.name} x 6",
        bodies=(Dome(_NOSE, _BUTTON, TIP_RADIUS), Round(stepped([(thread.tap_drill, 6)], start=_BUTTON))),
        material=HARD_STEEL,
    )
    jig.join(button := sliding.add(part), tip, Joint.FASTENING)
    jig.join(tip, rocker, Joint.SLIDING)
    jig.join(tip, coil, Joint.SEAT, gap=(0.0, OVERTRAVEL + 0.2))
    jig.join(button, stem, Joint.SLIDING, gap=ON_THE_FILM)
    stop = SocketScrew(thread=thread, length=SCREWS.lengths[thread.diameter][0])
    washer = sliding.add(Washer(thread=thread), ORIGIN.moved(z=length))
    held = sliding.add(stop, ORIGIN.moved(z=length + thread.washer_thickness))
    jig.join(held, tip, Joint.FASTENING)
    for neighbour in (tip, held):
        jig.join(washer, neighbour, Joint.SEAT)
    jig.join(washer, rocker, Joint.SEAT, gap=(0.0, OVERTRAVEL + 0.2))


def _roller(jig: Jig, rockers: Rockers, rocker: Piece, *, tuck: bool) -> Piece:
    """Hang a roller on its pin. A tuck roller fills the pin. A thread roller floats on a spring."""
    foot = UNDERSIDE - rockers.roller_pin
    if tuck:
        name, rim, low = "tuck-roller", -rockers.cap.height, foot
    else:
        name, rim = "thread-roller", THREAD_LEVEL
        spare = rim - foot - rockers.float_spring.installed_length
        low = rim - math.floor(spare)
    steps = [(_HUB, round(rim - low, 3)), (2 * rockers.roller_radius, _RIM), (_HUB, round(1.8 - rim - _RIM, 3))]
    section = stepped([step for step in steps if step[1]], start=low)
    notes = HARDEN, Phrase("Grind the rim to the profile that the cap's maker gives")
    roller = turned(jig.of(HARD_STEEL), name, Phrase("Forming roller"), section, notes=notes)
    pin = pivot(jig, roller, rocker, (0, 0, 0), Z, PIN, rockers.roller_pin)
    if not tuck:
        coil = jig.add(CompressionSpring(spring=rockers.float_spring, length=low - foot), ORIGIN.moved(z=foot))
        for seat in (pin, roller):
            jig.join(coil, seat, Joint.SEAT)
    return roller
