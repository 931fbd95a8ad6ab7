"""A bucket elevator. In one cycle each bucket takes the place of the one ahead."""

import math

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.conveyors.solids.casing import PlacedCasing, add_casing, cover_casing
from mechwright.assemblies.machines.conveyors.solids.loops import ON_THE_FILM, lay_belt, riding
from mechwright.assemblies.machines.conveyors.solids.spouts import Flanges, port_flange, ported
from mechwright.assemblies.machines.conveyors.solids.terminals import add_drum, add_head, add_tail
from mechwright.assemblies.workshop.fastening import bore
from mechwright.assemblies.workshop.jig import Jig, Piece, X
from mechwright.assemblies.workshop.stock import block, folded, plate
from mechwright.core.frames import ORIGIN, Frame
from mechwright.geometry.bought.base import supplied_steel
from mechwright.geometry.bought.envelope import Envelope, Prism
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.sheet_metal.pattern import polygon
from mechwright.sizing.machines.conveyors.casing import LIP, RIM, SHEET
from mechwright.sizing.machines.conveyors.elevator import BASE, LIP_HEIGHT, Bucket, Elevator
from mechwright.sizing.machines.conveyors.track import Rider

_ANCHORS = 60.0  # mm of base plate round the casing


def add_elevator(jig: Jig, elevator: Elevator) -> Flanges:
    casing, track = elevator.casing, elevator.track
    fitted, advance = add_casing(jig, casing), -track.length / elevator.count
    cheeks, outlet = _hood(fitted, elevator)
    turns = advance / track.turn
    tail = add_tail(fitted.axis(0), elevator.terminals, fitted.sides[0], turns)
    head = add_head(fitted.axis(track.centres), elevator.terminals, cheeks, turns)
    drums = [add_drum(shaft, elevator.drum, elevator.face, lagged=shaft is head) for shaft in (tail, head)]
    belt = lay_belt(fitted.axis(0), elevator.carcass, elevator.belt_width, track.centres, drums, elevator.drum)
    part = _bucket(elevator.bucket)
    for index in range(elevator.count):
        bucket = riding(fitted.axis(0), Rider(track), (index + 0.5) * -advance, advance).add(part)
        jig.join(bucket, belt, Joint.FASTENING, gap=ON_THE_FILM)
    base = fitted.close(fitted.jig, 0, BASE, margin=_ANCHORS)
    base.grounded = True
    for y, z in ((y, z) for y in (-1, 1) for z in (-1, 1)):
        bore(fitted.jig, base, (casing.joints[0], y * (casing.half + LIP + 30), z * (casing.top + RIM + 30)), X, 18)
    jig.annotate(
        Note(Phrase("Bolt the {} buckets to the belt at a pitch of {}", elevator.count, round(-advance, 1))),
        Note(Phrase("Set the casing plumb, and tie it to the building every {} m", 6)),
    )
    return ported(
        jig, Flanges(cover_casing(fitted, [elevator.inlet], {})[0], outlet), elevator.inlet.port, elevator.outlet
    )


def _bucket(bucket: Bucket) -> Envelope:
    """Make a bucket. Its back is on Y = 0, and its mouth is towards -X."""
    half, out, wall = bucket.depth / 2, bucket.projection, bucket.wall
    outside = polygon((-half, 0), (-half, -out), (half, -0.4 * out), (half, 0))
    slant = 0.6 * out / bucket.depth
    inside = polygon(
        (-half, -wall),
        (-half, 1.3 * wall - out),
        (half - wall, 1.3 * wall - 0.4 * out - slant * wall),
        (half - wall, -wall),
    )
    return Envelope(
        name=f"bucket-{bucket.width:g}",
        what=Phrase("Elevator bucket"),
        material=supplied_steel("HDPE"),
        order=f"Bucket {bucket.width:g} wide, {out:g} projection, at least {bucket.litres:.2f} l, with its bolts",
        bodies=(Prism(outside, bucket.width, ORIGIN.moved(z=-bucket.width / 2)),),
        voids=(Prism(inside, bucket.width - 2 * wall, ORIGIN.moved(z=wall - bucket.width / 2)),),
        kilograms=round(bucket.mass, 2),
    )


def _hood(fitted: PlacedCasing, elevator: Elevator) -> tuple[list[Piece], Piece]:
    """Add the hood, and return its front and back cheeks and its outlet flange."""
    casing, outline, half = elevator.casing, elevator.hood, elevator.casing.width / 2
    level = casing.height + elevator.inputs.lift
    jig = fitted.world.moved(z=level).sub("hood")
    flange = fitted.flange(jig.at(jig.frame.inverse() @ fitted.jig.frame), casing.joints[-1])
    fitted.bolt(fitted.flanges[-1][1], flange, casing.joints[-1])
    outlet = port_flange(jig.moved(z=-level), elevator.outlet, faces_up=False, width=2 * casing.half + 20)
    wall, foot = -outline[0][0], outline[0][1]
    lip, toe = (
        (wall, foot + LIP_HEIGHT),
        (round(outline[-1][0] - SHEET - elevator.outlet.pipe.depth, 1), outline[-1][1]),
    )
    side = polygon(*(*outline, toe, lip, (wall, foot))[::-1])
    cheeks = [
        jig.weld(
            plate(jig, "hood-cheek", Phrase("Side plate"), side, SHEET, Frame((0, y, 0), z=(0, -1, 0))), flange, outlet
        )
        for y in (-half, half + SHEET)
    ]
    across = jig.guarding().at(Frame((0, half, 0), x=(0, -1, 0)))
    jig.weld(folded(across, "hood-roof", Phrase("Hood"), outline, casing.width, SHEET), *cheeks, flange, outlet)
    upright = block(jig, "hood-lip", Phrase("Discharge lip"), (wall - SHEET, wall), (-half, half), (foot, lip[1]))
    jig.weld(upright, flange, *cheeks)
    run, fall = toe[0] - lip[0], lip[1] - toe[1]
    sloping = jig.at(Frame((lip[0], 0, lip[1]), z=(fall, 0, run), x=(run, 0, -fall)))
    slide = block(
        sloping, "hood-slide", Phrase("Chute"), (0, round(math.hypot(run, fall) - 0.05, 1)), (-half, half), (0, SHEET)
    )
    jig.weld(slide, upright, *cheeks)
    return cheeks, outlet
