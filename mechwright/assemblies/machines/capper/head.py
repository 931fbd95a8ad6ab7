"""The capping head on its spindle, and the columns that it is clamped to."""

import math
from dataclasses import dataclass

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.mechanisms.cam_stand import BRONZE
from mechwright.assemblies.motion import Law
from mechwright.assemblies.workshop.fastening import bore, on_circle, pivot, screw, set_screw, tap
from mechwright.assemblies.workshop.guards import FLANGE, cover
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, X, Y, Z
from mechwright.assemblies.workshop.pads import SPIGOT, swivel_pad
from mechwright.assemblies.workshop.spindle import add_spindle, on_its_plate
from mechwright.assemblies.workshop.stock import block, turned
from mechwright.core.frames import ORIGIN, Axis, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.envelope import Dome, Envelope
from mechwright.geometry.bought.spring import CompressionSpring
from mechwright.geometry.core.features import Cutaway, Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.capper.capper import Capper
from mechwright.sizing.machines.capper.head import (
    CLAMP,
    CONE_ANGLE,
    CONE_LEVELS,
    CONE_RADII,
    HARD_STEEL,
    PIVOT_LEVEL,
    STEM_TRAVEL,
    TIP_LEVEL,
    TIP_RADIUS,
    Head,
    tip_centre,
)
from mechwright.sizing.machines.processes.capping import ROLLERS
from mechwright.sizing.machines.spindle import NOSE
from mechwright.sizing.standards.fasteners import find_thread

FILM: Millimetres = 0.05  # between a workpiece and what it bears on, so that meshes can settle the contact
ON_THE_FILM = (0.0, 2 * FILM)
_BODY, _SEAT, _COLLAR = 56.0, 86.0, 5.0  # the body's underside, the step that the stem rests on, its collar's height
_GUARD, _COLUMN_SPREAD = 130.0, 70.0  # from the axis, along X
_HARDEN = Phrase("Harden right through to {}-{} HRC; then grind", 58, 62)


@dataclass(frozen=True)
class StemHeight(Law):
    """Below where it is at full lift. The cap takes it up over the last of the stroke."""

    lift: Law
    stroke: Millimetres

    def __call__(self, pose: float) -> float:
        return max(self.lift(pose) - self.stroke, -STEM_TRAVEL)

    def reversals(self) -> tuple[float, ...]:
        return self.lift.reversals()


@dataclass(frozen=True)
class RockerAngle(Law):
    """From upright, with its round tip kept on the cone."""

    stem: Law
    inward: Millimetres  # from the pivot to the tip's centre

    def __call__(self, pose: float) -> float:
        sine, cosine, above = math.sin(CONE_ANGLE), math.cos(CONE_ANGLE), TIP_LEVEL - PIVOT_LEVEL
        along, across = above * sine - self.inward * cosine, above * cosine + self.inward * sine
        return math.acos((along + self.stem(pose) * sine) / math.hypot(along, across)) - math.atan2(across, along)

    def reversals(self) -> tuple[float, ...]:
        return self.stem.reversals()


@dataclass(frozen=True)
class FittedHead:
    pad: Piece
    rollers: tuple[Piece, ...]


def cap_top(capper: Capper) -> Millimetres:
    """On a bottle that stands on the conveyor."""
    return capper.inputs.working_height + capper.inputs.bottle_height + capper.inputs.cap_wall + 2 * FILM


def add_head(jig: Jig, capper: Capper, table: Piece, lift: Law) -> FittedHead:
    head, inputs, spindle = capper.head, capper.inputs, capper.head.spindle
    jig = jig.moved(0, -capper.star.radius, cap_top(capper) + inputs.stroke).sub("head-unit")
    top, turns = (
        round_up(_SEAT + STEM_TRAVEL + _COLLAR + head.spring.working_length + FILM, 0.1),
        60 * spindle.speed * inputs.cycle,
    )
    nose = jig.moved(z=top + 8)
    fitted = add_spindle(
        nose, "head-spindle", spindle, turns=turns, left=-_GUARD - FLANGE, bottom=-top - 13, guards=inputs.guards
    )
    if inputs.guards:
        span = -top - 13, fitted.guarded_from - 1
        cover(
            on_its_plate(nose, spindle),
            "head-guard",
            fitted.plate,
            span,
            (-_GUARD, _GUARD),
            spindle.height + 70,
            closed=(),
        )
    _columns(nose, capper, fitted.plate, table)
    inner = jig.sub("capping-head")
    spinning = inner.riding(fitted.shaft.jig)
    body = _body(spinning, head, top, fitted.shaft.piece)
    height = StemHeight(lift, inputs.stroke)
    stem, pad = _stem(inner, spinning, head, height, body)
    rollers = [
        _rocker(spinning.turned(math.tau * i / ROLLERS), head, height, body, stem, tuck=bool(i % 2))
        for i in range(ROLLERS)
    ]
    inner.annotate(
        Cutaway(Axis.Y, 0.0),
        Note(
            Phrase(
                "With the stem right up, set each tip until its roller bears on a cap with {} N", inputs.roller_force
            )
        ),
        Note(Phrase("The rockers open by their own spin. Grease the cone and the stem")),
    )
    jig.annotate(Note(Phrase("Set the height so that the bottle's full lift pushes the stem up by {}", STEM_TRAVEL)))
    return FittedHead(pad, tuple(rollers))


def _columns(jig: Jig, capper: Capper, plate: Piece, table: Piece) -> None:
    head, (lower, upper) = capper.head, capper.head.spindle.line.plan.bearings
    half, foot = (head.column + CLAMP) / 2, capper.table.z[1] - jig.frame.origin[2]
    for side in (-1, 1):
        here = jig.moved(side * _COLUMN_SPREAD, -head.column_offset)
        section = stepped([(head.column, round_up(upper + 60 - foot, 10))])
        column = turned(
            here, "head-column", Phrase("Column"), section, ORIGIN.moved(z=foot), fits=[(head.column, "h9")]
        )
        screw(here, table, column, at=[(0, 0, foot)], along=Z, size=16)
        clamp = block(
            here, "column-clamp", Phrase("Clamp"), (-half - 8, half + 8), (-half, half), (lower + 20, upper - 20)
        )
        bore(here, clamp, (0, 0, lower), Z, head.column, "H8")
        jig.join(clamp, column, Joint.FIT)
        spots = [(x * (half - 1), half, z) for x in (-1, 1) for z in (lower + 38, upper - 38)]
        screw(here, plate, clamp, at=spots, along=(0, -1, 0), size=8)
        for z in (lower + 38, upper - 38):
            set_screw(here, clamp, column, (0, 0, z), Y, 10, head.column / 2)


def _body(jig: Jig, head: Head, top: Millimetres, spindle: Piece) -> Piece:
    bore_, nose = round_up(head.spring.outside_diameter + 2), head.spindle.line.hub("nose").bore
    flange, barrel = round_up(2 * math.hypot(head.rocker_radius + 24, 20)), max(bore_ + 24, nose + 46)
    guide = 2 * CONE_RADII[0]
    section = stepped(
        [(flange, 20), (barrel, top - _BODY - 20)], [(guide, _SEAT - _BODY), (bore_, top - _SEAT)], start=_BODY
    )
    body = turned(jig, "head-body", Phrase("Head body"), section, fits=[(guide, "H7")])
    section = stepped([(barrel, 8), (nose + 20, NOSE - 1)], [(0, 8), (nose, NOSE - 1)], start=top)
    lid = turned(jig, "head-cap", Phrase("Hub"), section, fits=[(nose, "H7")])
    screw(jig, lid, body, at=on_circle(barrel - 12, 4, top), along=DOWN, size=5)
    jig.join(lid, spindle, Joint.FIT)
    set_screw(jig, lid, spindle, (0, 0, top + 8 + NOSE / 2), X, 8, nose / 2)
    spring = jig.add(
        CompressionSpring(spring=head.spring, length=round(head.spring.working_length, 2)),
        ORIGIN.moved(z=top),
        by="end",
    )
    jig.join(spring, lid, Joint.SEAT)
    return body


def _stem(still: Jig, spinning: Jig, head: Head, height: Law, body: Piece) -> tuple[Piece, Piece]:
    """The pad hangs under it on a thrust bearing, so that it stands still on the cap."""
    stem_jig, pad_jig = (jig.sliding(Z, height).moved(z=height(0)) for jig in (spinning, still))
    (low, high), (wide, narrow) = CONE_LEVELS, (2 * radius for radius in CONE_RADII)
    guide = _BODY + STEM_TRAVEL - 2
    steps = [
        SPIGOT,
        (wide, low - 30 - FILM),
        (wide, high - low, narrow),
        (narrow, guide - high),
        (wide, _SEAT + STEM_TRAVEL - guide),
    ]
    section = stepped([*steps, (round_up(head.spring.outside_diameter), _COLLAR)], start=26 + FILM)
    stem = turned(stem_jig.of(HARD_STEEL), "head-stem", Phrase("Stem"), section, fits=[(wide, "f7")], notes=[_HARDEN])
    still.join(stem, body, Joint.SLIDING)
    nose = head.cap.diameter - 2
    return stem, swivel_pad(pad_jig.moved(z=FILM).of(BRONZE), [(nose, 16), (max(nose, 28), 12)], stem)


def _rocker(jig: Jig, head: Head, height: Law, body: Piece, stem: Piece, *, tuck: bool) -> Piece:
    """It lies along +X. Returns its roller."""
    out = head.rocker_radius + FILM
    lug = block(jig, "rocker-lug", Phrase("Bracket"), (out - 7, out + 23), (7.5, 19.5), (10, _BODY))
    screw(jig, lug, body, at=[(out + along, 13.5, _BODY) for along in (8, 17.5)], along=Z, size=5)
    hinge, centre = Frame((out, 0, PIVOT_LEVEL), z=(0, -1, 0)), tip_centre() + FILM / 2
    angle = RockerAngle(height, out - centre)
    rocking = jig.at(hinge).turning(angle).turned(angle(0)).at(hinge.inverse())
    rocker = block(rocking, "rocker", Phrase("Rocker"), (out - 7, out + 7), (-7, 7), (2, TIP_LEVEL + 8))
    pivot(jig, rocker, lug, hinge.origin, Y, 6)
    thread = find_thread(8)
    point = Envelope(
        name="round-point-screw-M8x30",
        what=Phrase("Set screw"),
        is_screw=True,
        order=f"Set screw M8x30, hardened, point ground to R{TIP_RADIUS:g}",
        bodies=(Dome(thread.tap_drill, 30, TIP_RADIUS),),
    )
    tap(rocking, rocker, (out, 0, TIP_LEVEL), X, 8)
    tip = rocking.add(point, Frame.along(X, (centre - TIP_RADIUS, 0, TIP_LEVEL)))
    jig.join(tip, rocker, Joint.FASTENING)
    jig.join(tip, stem, Joint.SLIDING, gap=ON_THE_FILM)
    low = -head.cap.height if tuck else -6.5
    section = stepped([(2 * head.roller_radius, 3), (12, round(-1.5 - low, 3))], start=low)
    notes = _HARDEN, Phrase("Grind the rim to the profile that the cap's maker gives")
    name = "tuck-roller" if tuck else "thread-roller"
    roller = turned(rocking.of(HARD_STEEL), name, Phrase("Forming roller"), section, ORIGIN.moved(x=out), notes=notes)
    pivot(rocking, roller, rocker, (out, 0, 0), Z, 6)
    return roller
