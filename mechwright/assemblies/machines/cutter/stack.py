"""The stack's stand with its guides, the tray over it, and the rack beside it."""

import math
from dataclasses import dataclass

from mechwright.assemblies.machines.cutter.swing import add_actuator
from mechwright.assemblies.motion import Scheduled
from mechwright.assemblies.workshop.fastening import bore, on_circle, screw
from mechwright.assemblies.workshop.guards import foot
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, Z
from mechwright.assemblies.workshop.shafts import FittedShaft, add_shaft, flange_unit
from mechwright.assemblies.workshop.stock import Span, block, plate, turned
from mechwright.assemblies.workshop.tables import topped_frame
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.stock.sheet_metal.pattern import polygon
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.cutter.cutter import TOP, Cutter
from mechwright.sizing.machines.cutter.swing import SHELF
from mechwright.sizing.machines.cutter.tray import ALUMINIUM, HUB, OVER_THE_HINGE, TIPPED, TRAY, WALL

RACK_START, RACK_STEP = 50.0, 25.0  # mm: from the hinge, and below the tipped tray, so that circles pile up
_GUIDE_GAP, _RIB = 0.5, 8.0


@dataclass(frozen=True)
class FittedStack:
    table: Piece
    tray: Piece
    rack: Piece


def hinge_frame(cutter: Cutter) -> Frame:
    """Its Z is towards -X, and its Y up. The tray rises as it turns anticlockwise about that."""
    station = cutter.station
    return Frame((station.x, station.hinge, station.tray_level - OVER_THE_HINGE), z=(-1, 0, 0), x=(0, -1, 0))


def add_stack(jig: Jig, cutter: Cutter) -> FittedStack:
    stand, station, radius = cutter.stack_stand, cutter.station, cutter.inputs.radius
    unit = jig.sub("stack")
    table = topped_frame(unit, "stack-stand", stand.frame, stand.x, stand.y, (stand.level - TOP, stand.level))
    centre = unit.moved(station.x, 0, stand.level)
    for quarter in (0, 1, 3):
        side, face = centre.turned(quarter * math.pi / 2), -radius - _GUIDE_GAP
        guide = block(
            side,
            "stack-guide",
            Phrase("Guide plate"),
            (face - WALL, face),
            (-60, 60),
            (0, cutter.inputs.stack_height + 10),
        )
        screw(side, table, guide, at=[(face - WALL / 2, y, 0) for y in (-40, 40)], along=Z, size=6)
    unit.annotate(Note(Phrase("For a smaller blank, screw the two side guides nearer the middle. The end guide stays")))
    return FittedStack(table, _tray(unit.at(hinge_frame(cutter)), cutter, table), _rack(jig, cutter))


def _tray(jig: Jig, cutter: Cutter, table: Piece) -> Piece:
    swing, line, floor = cutter.tray, cutter.tray.shaft, cutter.stack_stand.level - jig.frame.origin[2]
    jig, angle = jig.moved(z=-sum(line.plan.bearings) / 2), Scheduled(cutter.cycle.tray)
    shaft = add_shaft(jig.turning(angle).turned(angle(0)), "tray-shaft", line)

    def upstand(name: str, z: Span, half: Millimetres, above: Millimetres) -> Piece:
        wall = block(jig, name, Phrase("Mounting plate"), (-half, half), (floor, above), z)
        screw(jig, table, wall, at=[(x, floor, sum(z) / 2) for x in (12 - half, 0, half - 12)], along=(0, 1, 0), size=6)
        return wall

    first, second = line.plan.bearings[0] + line.unit.centre, line.plan.bearings[1] - line.unit.centre
    for face, z in (
        (ORIGIN.moved(z=first).flipped(), (first, first + WALL)),
        (ORIGIN.moved(z=second), (second - WALL, second)),
    ):
        wall = upstand("tray-upstand", z, round_up(line.unit.length / 2), round_up(line.unit.boss / 2 + 5))
        flange_unit(jig.at(face), shaft, line.unit, wall)
    half = swing.actuator.size.bolt_spacing / 2 + 18
    add_actuator(jig, swing, shaft, upstand("actuator-upstand", (0, SHELF), half, half))
    return _tray_sheet(cutter, shaft)


def _tray_sheet(cutter: Cutter, shaft: FittedShaft) -> Piece:
    """On two ribs, each screwed to a keyed hub."""
    (width, length), bar, under = cutter.station.tray_size, shaft.line.diameter, OVER_THE_HINGE - TRAY
    tray, middle = shaft.jig.sub("tray").of(ALUMINIUM), sum(shaft.line.plan.bearings) / 2
    sheet = block(
        tray,
        "tray-sheet",
        Phrase("Tray"),
        (-10, length),
        (under, OVER_THE_HINGE),
        (middle - width / 2, middle + width / 2),
    )
    outline = polygon((-33, -33), (40, -33), (length, under - 12), (length, under), (-10, under), (-33, 14))
    note = Phrase("The holes lie at {}° to the keyway", 45)
    for name in ("hub1", "hub2"):
        seat = shaft.line.hub(name)
        section = stepped([(66, HUB)], [(bar, HUB)], start=0)
        hub = shaft.carry(
            turned(
                shaft.jig,
                "tray-hub",
                Phrase("Hub"),
                section,
                ORIGIN.moved(z=seat.start),
                fits=[(bar, "H7")],
                keyed=True,
                notes=[note],
            )
        )
        outer = name == "hub2"
        rib = tray.weld(
            plate(
                tray, "tray-rib", Phrase("Rib"), outline, _RIB, ORIGIN.moved(z=seat.end if outer else seat.start - _RIB)
            ),
            sheet,
        )
        bore(tray, rib, (0, 0, seat.middle), Z, bar + 4)
        screw(shaft.jig, rib, hub, at=on_circle(52, 4, seat.middle), along=DOWN if outer else Z, size=6)
        shaft.collars(name, left=outer, right=not outer)
    return sheet


def _rack(jig: Jig, cutter: Cutter) -> Piece:
    """A slope with a stop at its foot, on one web."""
    diameter, jig = cutter.inputs.diameter, jig.sub("rack")
    frame = hinge_frame(cutter).turned(TIPPED)
    slope, top, end, half = (
        jig.at(frame),
        OVER_THE_HINGE - RACK_STEP,
        -RACK_START - diameter - 12,
        round(0.3 * diameter),
    )
    sheet = block(slope, "rack-sheet", Phrase("Tray"), (end - 8, -RACK_START), (top - 4, top), (-half, half))
    slope.weld(block(slope, "rack-stop", Phrase("Stop"), (end - 8, end), (top, top + 80), (-half, half)), sheet)
    (_, high_y, high), (_, low_y, low) = (frame.point((x, top - 4, 0)) for x in (max(-270, end / 2 - 30), end + 10))
    middle = round((high_y + low_y) / 2)
    base = foot(jig.moved(cutter.station.x, middle), "rack-foot", round_up(low_y - high_y + 20, 10))
    outline = polygon(
        *((round(y - middle, 6), round(z, 6)) for y, z in ((high_y, 10), (low_y, 10), (low_y, low), (high_y, high)))
    )
    web = plate(
        jig, "rack-web", Phrase("Rib"), outline, 8, Frame((cutter.station.x - 4, middle, 0), z=(1, 0, 0), x=(0, 1, 0))
    )
    jig.weld(web, base, sheet)
    return sheet
