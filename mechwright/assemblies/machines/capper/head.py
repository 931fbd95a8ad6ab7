"""The capping head on its spindle, and the column that it is clamped to."""

import math
from dataclasses import dataclass

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.capper.fittings import add_column, add_hub
from mechwright.assemblies.machines.capper.rocker import HARDEN, add_rocker
from mechwright.assemblies.mechanisms.cam_stand import BRONZE
from mechwright.assemblies.motion import Law
from mechwright.assemblies.workshop.fastening import screw
from mechwright.assemblies.workshop.guards import FLANGE, cover
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, Z
from mechwright.assemblies.workshop.pads import SPIGOT, swivel_pad
from mechwright.assemblies.workshop.shafts import MountedShaft
from mechwright.assemblies.workshop.spindle import add_spindle, on_its_plate
from mechwright.assemblies.workshop.stock import turned
from mechwright.core.frames import ORIGIN, Axis
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.spring import CompressionSpring
from mechwright.geometry.core.features import Cutaway, Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.capper.capper import Capper
from mechwright.sizing.machines.capper.head import (
    BODY,
    BODY_FLANGE,
    COLLAR,
    FILM,
    HOOD_X,
    HUB_SPIGOT,
    STEM_TRAVEL,
    STEP,
    Head,
)
from mechwright.sizing.machines.capper.rockers import CONE_LEVELS, CONE_RADII, HARD_STEEL, OVERTRAVEL
from mechwright.sizing.machines.capper.unit import ALUMINIUM
from mechwright.sizing.machines.processes.capping import ROLLERS

_PAD: Millimetres = 29.0  # its height


@dataclass(frozen=True)
class StemHeight(Law):
    """The stem's height from where it is at full lift. The cap takes it up over the last of the stroke."""

    lift: Law
    stroke: Millimetres

    def __call__(self, pose: float) -> float:
        return max(self.lift(pose) - self.stroke, -STEM_TRAVEL)

    def reversals(self) -> tuple[float, ...]:
        return self.lift.reversals()


@dataclass(frozen=True)
class FittedHead:
    pad: Piece
    rollers: tuple[Piece, ...]


def add_head(jig: Jig, capper: Capper, table: Piece, lift: Law) -> FittedHead:
    head, inputs, spindle = capper.head, capper.inputs, capper.head.spindle
    jig = jig.at(head.frame).sub("head-unit")
    nose, turns = jig.moved(z=head.nose), 60 * spindle.speed * inputs.cycle
    fitted = add_spindle(
        nose.of(ALUMINIUM), "head-spindle", spindle, turns=turns, left=HOOD_X - FLANGE, bottom=head.bottom, guards=False
    )
    if inputs.guards:
        spans = (head.bottom, spindle.top), (HOOD_X, spindle.right - FLANGE)
        cover(on_its_plate(nose, spindle), "head-guard", fitted.plate, *spans, spindle.depth, closed=(1,))
    add_column(jig, capper.mountings["head"], capper.columns, fitted.plate, table)
    inner = jig.sub("capping-head")
    spinning, height = inner.riding(fitted.shaft.jig), StemHeight(lift, inputs.stroke)
    body = _body(spinning, head, fitted.shaft)
    stem, pad = _stem(inner, spinning, head, height, body)
    rollers = [
        add_rocker(spinning.turned(math.tau * index / ROLLERS), head, height, body, stem, tuck=bool(index % 2))
        for index in range(ROLLERS)
    ]
    inner.annotate(
        Cutaway(Axis.Y, 0.0),
        Note(Phrase("Put the hub and its retaining ring on the spindle first. Then screw the body to the hub")),
        Note(Phrase("The longer springs go in the rockers of the tuck rollers")),
        Note(Phrase("At full lift on a capped bottle, each tip's washer stands {} off its rocker", OVERTRAVEL)),
        Note(Phrase("Hook each torsion spring so that it opens its roller. Grease the cone, the tips and the stem")),
    )
    jig.annotate(Note(Phrase("Set the height so that the bottle's full lift pushes the stem up by {}", STEM_TRAVEL)))
    return FittedHead(pad, tuple(rollers))


def _body(jig: Jig, head: Head, spindle: MountedShaft) -> Piece:
    """Build the body, and the keyed hub whose spigot centres it."""
    guide, top = 2 * CONE_RADII[0], head.nose + HUB_SPIGOT
    outside = [(head.flange, BODY_FLANGE), (head.barrel, top - BODY - BODY_FLANGE)]
    section = stepped(outside, [(guide, STEP - BODY), (head.bore, top - STEP)], start=BODY)
    body = turned(jig, "head-body", Phrase("Head body"), section, fits=[(head.bore, "H7"), (guide, "H7")])
    hub, spots = add_hub(jig, spindle, "nose", head)
    jig.join(hub, body, Joint.FIT)
    screw(jig.moved(z=head.nose), hub, body, at=spots, along=DOWN)
    spring = CompressionSpring(spring=head.spring, length=round(head.spring.working_length, 2))
    jig.join(jig.add(spring, ORIGIN.moved(z=head.nose), by="end"), hub, Joint.SEAT)
    return body


def _stem(still: Jig, spinning: Jig, head: Head, height: Law, body: Piece) -> tuple[Piece, Piece]:
    """Build the stem, and the pad that hangs under it on a thrust bearing, so that it stands still on the cap."""
    stem_jig, pad_jig = (jig.sliding(Z, height).moved(z=height(0)) for jig in (spinning, still))
    (low, high), (wide, narrow) = CONE_LEVELS, (2 * radius for radius in CONE_RADII)
    guide = BODY + STEM_TRAVEL - 2
    steps = [
        SPIGOT,
        (wide, low - _PAD - 2),
        (wide, high - low, narrow),
        (narrow, guide - high),
        (wide, STEP + STEM_TRAVEL - guide),
        (round_up(head.spring.outside_diameter), COLLAR),
    ]
    section = stepped(steps, start=_PAD - 2)
    on = ORIGIN.moved(z=FILM)
    stem = turned(
        stem_jig.of(HARD_STEEL), "head-stem", Phrase("Stem"), section, on, fits=[(wide, "f7")], notes=[HARDEN]
    )
    still.join(stem, body, Joint.SLIDING)
    nose = head.rockers.cap.diameter - 2
    return stem, swivel_pad(pad_jig.at(on).of(BRONZE), [(nose, _PAD - 12), (max(nose, 28), 12)], stem)
