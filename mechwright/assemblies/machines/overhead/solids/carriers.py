"""Carriers, each on the pins of two trolleys, and the loads on their hooks."""

import math

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.conveyors.solids.loops import ON_THE_FILM, riding, stadium
from mechwright.assemblies.machines.overhead.solids.trolleys import SOLE, TAPPED
from mechwright.assemblies.workshop.fastening import bore
from mechwright.assemblies.workshop.jig import FRONT, Jig, Piece, Y, Z
from mechwright.assemblies.workshop.stock import plate
from mechwright.core.frames import ORIGIN, Frame
from mechwright.geometry.bought.envelope import Box, Envelope, Prism, Round, Workpiece
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.stock.sheet_metal.pattern import Loop, Vertex, polygon, rectangle
from mechwright.sizing.machines.conveyors.track import FILM
from mechwright.sizing.machines.overhead.carrier import (
    BAR_END,
    BAR_WIDTH,
    LIP,
    PIN,
    PIN_THREAD,
    PLATE,
    SHANK,
    SUNK,
    THROAT,
    WELD,
    Carrier,
)
from mechwright.sizing.machines.overhead.inputs import OverheadInput
from mechwright.sizing.machines.overhead.line import OverheadLine
from mechwright.sizing.machines.overhead.loop import HANGERS
from mechwright.sizing.machines.overhead.rail import PENDANT

_PLAY, _HEAD = 2.0, (40.0, 10.0)  # mm: round a pin, on the diameter; its head
_CROSS_TUBE, _POCKET = 32.0, 120.0  # mm: what a hook holds; the width left for the carrier in a load's outline


def hang_carriers(jig: Jig, line: OverheadLine, trolleys: list[Piece]) -> None:
    """Hang the carriers and their loads. The jig is on the tail's axis, at the chain's level."""
    loop, sized = line.loop, line.hung.carrier
    pin, load, outline = _pin(sized), _load(line.inputs, sized), _hanger(sized)
    for number in range(loop.loaded.start, loop.loaded.start + loop.carriers):
        at = riding(jig, loop.carrier, loop.place_of(number), loop.station).moved(-HANGERS / 2, 0, -PENDANT)
        own = at.sub("carrier")
        slot = stadium(sized.slot, (PIN + _PLAY) / 2, -HANGERS / 2)
        sides, on = rectangle(HANGERS + 2 * BAR_END, BAR_WIDTH), ORIGIN.moved(z=-sized.bar)
        bar = plate(own, "load-bar", Phrase("Load bar"), sides, sized.bar, on, openings=[slot])
        bore(own, bar, (HANGERS / 2, 0, 0), Z, PIN + _PLAY)
        hanger = plate(own, "hanger", Phrase("Hanger"), outline, PLATE, Frame((0, PLATE / 2, -sized.drop), FRONT))
        own.weld(hanger, bar, throat=WELD)
        for side in (-1, 1):
            trolley = trolleys[(number * loop.pairs + side) % len(trolleys)]
            screwed = jig.riding(trolley).add(pin, jig.frame.inverse() @ trolley.location.moved(z=-SOLE))
            jig.join(screwed, trolley, Joint.FASTENING)
            jig.join(screwed, bar, Joint.SLIDING, gap=ON_THE_FILM)
        if number in loop.loaded:
            jig.join(at.add(load, ORIGIN.moved(z=-sized.drop)), hanger, Joint.SEAT, gap=ON_THE_FILM)


def _pin(sized: Carrier) -> Envelope:
    """Make a pin with its shoulder at Z = 0. The load bar lies on its head."""
    shank = PENDANT - SOLE + sized.bar + FILM
    steps = [_HEAD, (PIN, shank), (PIN_THREAD.tap_drill, TAPPED - 2)]
    return Envelope(
        name="carrier-pin",
        what=Phrase("Shoulder screw"),
        is_screw=True,
        order=f"Shoulder Ø{PIN:g} x {shank:g}, head Ø{_HEAD[0]:g}, thread {PIN_THREAD.name} x {TAPPED - 2:g}, 8.8",
        bodies=(Round(stepped(steps, start=-shank - _HEAD[1])),),
    )


def _hanger(sized: Carrier) -> Loop:
    """Return the outline anticlockwise, from midway between the hooks' centres. Both hooks open forwards."""
    half, outer, stem = sized.hooks_apart / 2, THROAT + sized.hook, sized.stem / 2
    arm, top = SHANK + sized.stem, round(sized.drop - sized.bar, 6)

    def hook(x: float) -> Loop:
        outside = Vertex(x - outer, 0, math.pi), *polygon((x + outer, 0), (x + outer, LIP), (x + THROAT, LIP))
        return *outside, Vertex(x + THROAT, 0, -math.pi), *polygon((x - THROAT, 0))

    return (
        *hook(-half),
        *polygon((-half - THROAT, SHANK), (half - outer, SHANK)),
        *hook(half),
        *polygon((half - THROAT, arm), (stem, arm), (stem, top), (-stem, top), (-stem, arm), (-half - outer, arm)),
    )


def _load(inputs: OverheadInput, sized: Carrier) -> Workpiece:
    """Make the box round a load, with a pocket for the carrier. Its origin is midway between the hooks."""
    x, y, floor = inputs.load_length / 2, inputs.load_width / 2, -THROAT - sized.hook - 20
    pocket = rectangle(sized.hooks_apart + 2 * (THROAT + sized.hook + 40), _POCKET)
    level = _CROSS_TUBE / 2 + FILM - THROAT
    tubes = (
        Round(stepped([(_CROSS_TUBE, _POCKET)]), Frame.along(Y, (side * sized.hooks_apart / 2, -_POCKET / 2, level)))
        for side in (-1, 1)
    )
    return Workpiece(
        name="load",
        what=Phrase("Load"),
        bodies=(
            Box((-x, -y, SUNK - inputs.load_height), (x, y, floor)),
            Prism(rectangle(2 * x, 2 * y), SUNK - floor, ORIGIN.moved(z=floor), (pocket,)),
            *tubes,
        ),
        kilograms=inputs.payload,
    )
