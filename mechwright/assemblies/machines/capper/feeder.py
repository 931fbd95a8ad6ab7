"""The cap feeder: a hopper pours into a sorting drum, on a platform over the chute."""

import math

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.capper.chute import Gate, add_chute, chute_half_width
from mechwright.assemblies.machines.capper.head import FILM
from mechwright.assemblies.machines.protection import protection_notes
from mechwright.assemblies.workshop.fastening import on_circle, pillars, screw, tap
from mechwright.assemblies.workshop.guards import SHEET
from mechwright.assemblies.workshop.hoppers import add_hopper
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, Z
from mechwright.assemblies.workshop.shafts import FittedShaft, add_shaft, gearmotor, pillow_blocks
from mechwright.assemblies.workshop.stock import Span, block, rolled, tube, turned
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.fasteners import SocketScrew
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.capper.capper import Capper
from mechwright.sizing.machines.capper.feeder import COLUMN, DRUM_DISC, DRUM_SPEED, GATE_STATION, Feeder, gate_point
from mechwright.sizing.machines.capper.star import HDPE
from mechwright.sizing.standards.fasteners import find_thread
from mechwright.sizing.supports.shafts.line import mounting_height

_BAND_GAP, _BOOT_GAP, _PLATFORM, _BOOT = 3.0, 4.0, 8.0, 3.0  # mm; the last two are thicknesses


def add_feeder(jig: Jig, capper: Capper, table: Piece) -> Gate:
    feeder, bearing, gate = capper.feeder, capper.star.station(GATE_STATION), gate_point(capper.star, 0)
    mouth = capper.inputs.working_height + capper.inputs.bottle_height + FILM
    jig = jig.at(Frame((gate.real, gate.imag, mouth)).turned(bearing + math.pi / 2))
    unit, level = jig.sub("cap-feeder"), round(feeder.bend_centre[1] - 50) - FILM
    axis, back = feeder.bend_centre[1] + 4 + feeder.drum / 2, feeder.drop + feeder.gap + DRUM_DISC
    front = feeder.drop - DRUM_DISC - _BOOT_GAP
    x = (
        round(min(feeder.column - 70, front - feeder.hopper.body.bin.outlet - 130)),
        round_up(back + feeder.shaft.shape.end + 15),
    )
    platform = _stand(unit, feeder, table, x, (capper.table.z[1] - mouth, level))
    drum = unit.at(Frame((back, 0, axis), z=(1, 0, 0), x=(0, 1, 0)))
    _drum(drum, capper, platform, axis - level)
    _band(drum, feeder, platform, axis - level)
    _boot(unit.moved(front, 0, axis), feeder, platform, level - axis)
    return add_chute(jig, capper, platform, level)


def _stand(jig: Jig, feeder: Feeder, table: Piece, x: Span, z: Span) -> Piece:
    """Returns its platform."""
    stand, half, column = jig.sub("feeder-stand"), COLUMN.width / 2, feeder.column
    y, slot = round_up(feeder.drum / 2 + 25), chute_half_width(feeder) + 3
    window = (round(feeder.drop) - 8, round(feeder.drop + feeder.gap) + 14), (-slot, slot)
    under = z[1] - _PLATFORM
    platform = block(stand, "feeder-platform", Phrase("Platform"), x, (-y, y), (under, z[1]), windows=[window])
    base = block(stand, "feeder-base", Phrase("Base plate"), (column - 90, column + 90), (-90, 90), (z[0], z[0] + 12))
    post = stand.weld(
        tube(stand, "feeder-column", COLUMN, Frame((column, 0, z[0] + 12)), under - z[0] - 12), base, platform
    )
    for side in (-1, 1):
        rib = block(
            stand,
            "feeder-rib",
            Phrase("Rib"),
            (x[0] + 10, x[1] - 10),
            (side * half, side * (half + 8)),
            (under - 60, under),
        )
        stand.weld(rib, platform, post)
    screw(jig, base, table, at=[(column + a, b, z[0]) for a in (-72, 72) for b in (-72, 72)], along=DOWN, size=10)
    return platform


def _drum(jig: Jig, capper: Capper, platform: Piece, height: Millimetres) -> None:
    """The jig is on its axis, at its back face, with Y up. Caps lie flat between the two discs."""
    feeder, line = capper.feeder, capper.feeder.shaft
    shaft = add_shaft(jig.spinning(60 * DRUM_SPEED * capper.inputs.cycle), "drum-shaft", line)
    drum, seat, inside = jig.sub("drum").riding(shaft.jig), line.hub("drum"), -DRUM_DISC - feeder.gap
    section = stepped([(100, 12), (seat.bore + 24, seat.length - 12)], [(seat.bore, seat.length)])
    hub = shaft.carry(turned(drum, "drum-hub", Phrase("Hub"), section, fits=[(seat.bore, "H7")], keyed=True))
    rear, front = (
        turned(
            drum.of(HDPE),
            name,
            Phrase("Drum disc"),
            stepped([(feeder.drum, DRUM_DISC)], [(hole, DRUM_DISC)]),
            ORIGIN.moved(z=z),
        )
        for name, hole, z in (("rear-disc", 40, -DRUM_DISC), ("front-disc", feeder.opening, inside - DRUM_DISC))
    )
    screw(drum, rear, hub, at=on_circle(78, 4), along=Z, size=8, sunk=True)
    pillars(
        drum,
        "drum-spacer",
        front,
        rear,
        at=on_circle(feeder.opening + 40, 4, inside),
        along=Z,
        size=8,
        diameter=16,
        sunk=True,
    )
    reach = round(0.25 * feeder.drum)
    stirrer = block(drum, "stirrer", Phrase("Stirrer"), (-reach, reach), (-6, 6), (inside - DRUM_DISC + 3, -DRUM_DISC))
    screw(drum, rear, stirrer, at=[(side * (reach - 15), 0, 0) for side in (-1, 1)], along=DOWN, size=6)
    circle, pin = feeder.drum - 20, SocketScrew(thread=find_thread(4), length=12)
    for x, y, z in on_circle(circle, int(math.pi * circle / (feeder.cap.diameter + 9)), inside):
        tap(drum, front, (x, y, z), DOWN, 4)
        drum.join(drum.add(pin, Frame((x, y, z))), front, Joint.FASTENING)
    drum.annotate(Note(Phrase("Shim the heads of the pins until a cap passes them one way round only")))
    _shelf(jig, feeder, shaft, platform, height)


def _shelf(jig: Jig, feeder: Feeder, shaft: FittedShaft, platform: Piece, height: Millimetres) -> None:
    line, seat = feeder.shaft, feeder.shaft.hub("drum")
    over, half = mounting_height(line.unit.centre, feeder.gearmotor.housing.height), round_up(line.unit.length / 2 + 35)
    z = seat.end + 8, round_up(line.shape.end + 10)
    shelf = block(jig, "drum-shelf", Phrase("Shelf"), (-half, half), (-over - 12, -over), z)
    spots = [(side * (half - 15), -height, at) for side in (-1, 1) for at in (z[0] + 15, line.plan.bearings[1])]
    pillars(jig, "shelf-pillar", shelf, platform, at=spots, along=(0, -1, 0), size=10, diameter=30)
    pillow_blocks(jig, shaft, shelf, over)
    gearmotor(jig, shaft, feeder.gearmotor, shelf, over)
    jig.annotate(*protection_notes(feeder.gearmotor))


def _band(jig: Jig, feeder: Feeder, platform: Piece, height: Millimetres) -> None:
    """It keeps the caps in, and is open only to the chute."""
    guard, radius, width = jig.sub("drum-guard"), feeder.drum / 2 + _BAND_GAP, 2 * DRUM_DISC + feeder.gap
    sweep = math.tau - 2 * math.asin((chute_half_width(feeder) + 0.5) / radius)
    band = rolled(
        guard,
        "drum-band",
        Phrase("Guard"),
        ORIGIN.moved(z=-width),
        radius=radius,
        width=width,
        sweep=sweep,
        thickness=SHEET,
    )
    out = radius + SHEET + 0.2
    for side in (-1, 1):
        post = block(
            guard, "band-post", Phrase("Post"), (side * out, side * (out + 15)), (-height, 20), (5 - width, -5)
        )
        guard.weld(post, band, gap=0.3)
        screw(
            jig,
            platform,
            post,
            at=[(side * (out + 7.5), -height, z) for z in (15 - width, -15)],
            along=(0, 1, 0),
            size=6,
        )


def _boot(jig: Jig, feeder: Feeder, platform: Piece, floor: Millimetres) -> None:
    """It carries the hopper, and leads into the drum. The jig is on the drum's axis, just in front of it."""
    body, boot = feeder.hopper.body, jig.sub("boot")
    half = body.bin.outlet / 2
    flange, lip = (
        half + body.flange.flat.depth + body.gauge.thickness,
        round(math.sqrt((feeder.opening / 2) ** 2 - half**2)) - 2,
    )
    top = round_up(feeder.drum / 2 + 10 + body.flange.level)
    under, back = top - 6, -flange - half
    lid = block(
        boot,
        "boot-flange",
        Phrase("Outlet flange"),
        (-2 * flange, 0),
        (-flange, flange),
        (under, top),
        windows=[((back, half - flange), (-half, half))],
    )
    base = block(
        boot, "boot-base", Phrase("Base plate"), (back - _BOOT, 0), (-half - 35, half + 35), (floor, floor + 6)
    )
    walls = [
        boot.weld(
            block(
                boot,
                "boot-side",
                Phrase("Side plate"),
                (back - _BOOT, 0),
                (side * half, side * (half + _BOOT)),
                (floor + 6, under),
            ),
            lid,
            base,
        )
        for side in (-1, 1)
    ]
    boot.weld(block(boot, "boot-front", Phrase("Side plate"), (-_BOOT, 0), (-half, half), (lip, under)), *walls)
    slope = boot.at(Frame((0, 0, -lip), x=(back, 0, under + lip), z=(under + lip, 0, -back)))
    length = round(math.hypot(back, under + lip)) - 1
    boot.weld(block(slope, "boot-floor", Phrase("Chute"), (0, length), (-half, half), (-_BOOT, 0)), *walls)
    spots = [(x, side * (half + 20), floor) for x in (back + 20, -25) for side in (-1, 1)]
    screw(jig, base, platform, at=spots, along=DOWN, size=8)
    add_hopper(jig.moved(-flange, 0, top), feeder.hopper, lid, nuts=True)
