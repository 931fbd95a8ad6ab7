"""The cutter head, on its stand."""

from dataclasses import dataclass

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.protection import protection_notes
from mechwright.assemblies.workshop.fastening import screw
from mechwright.assemblies.workshop.guards import cover
from mechwright.assemblies.workshop.jig import Jig, Piece, Z
from mechwright.assemblies.workshop.shafts import FittedShaft, add_shaft, flange_unit, gearmotor
from mechwright.assemblies.workshop.stock import block, turned
from mechwright.assemblies.workshop.tables import topped_frame
from mechwright.core.frames import ORIGIN, Frame
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.transmissions.gears.gear import Gear
from mechwright.geometry.transmissions.gears.meshing import turn_to_mesh
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.cutter.cutter import TOP, Cutter
from mechwright.sizing.machines.cutter.head import BETWEEN_WALLS, WALL
from mechwright.sizing.standards.materials import find_material

_CUTTER_STEEL, _GEAR_STEEL, _RUBBER = find_material("100Cr6"), find_material("42CrMo4"), find_material("NBR")
_WHEEL = 8.0  # mm


@dataclass(frozen=True)
class Cutters:
    lower: Piece
    upper: Piece
    wheel: Piece


def add_head(jig: Jig, cutter: Cutter) -> Cutters:
    head, stand = cutter.head, cutter.head_stand
    table = topped_frame(jig, "head-stand", stand.frame, stand.x, stand.y, (stand.level - TOP, stand.level))
    jig, centres, turns = jig.sub("cutter-head"), head.gears.centre_distance, 60 * head.speed * cutter.cycle.time
    half, top = (
        round_up(head.lower.unit.length / 2 + 10, 5),
        round_up(head.drop + centres + head.upper.unit.boss / 2 + 10),
    )
    faces = -head.throat, -head.throat - 2 * WALL - BETWEEN_WALLS
    walls = []
    for x in (faces[0] - WALL / 2, faces[1] + WALL / 2):
        walls.append(
            block(
                jig,
                "head-wall",
                Phrase("Mounting plate"),
                (x - WALL / 2, x + WALL / 2),
                (-half, half),
                (stand.level, stand.level + top),
            )
        )
        screw(jig, table, walls[-1], at=[(x, y, stand.level) for y in (15 - half, 0, half - 15)], along=Z, size=12)
    below = jig.at(Frame((0, 0, stand.level + head.drop), z=(1, 0, 0), x=(0, 1, 0)))
    above = below.moved(y=centres)
    phase = turn_to_mesh(head.gears.wheel, above.frame, mate=head.gears.pinion, mate_frame=below.frame)
    shafts = (
        add_shaft(below.spinning(-turns), "lower-shaft", head.lower),
        add_shaft(above.spinning(turns).turned(phase), "upper-shaft", head.upper),
    )
    gears = []
    for axis, shaft in zip((below, above), shafts, strict=True):
        flange_unit(axis.moved(z=faces[0]), shaft, shaft.line.unit, walls[0])
        flange_unit(axis.at(ORIGIN.moved(z=faces[1]).flipped()), shaft, shaft.line.unit, walls[1])
        part = Gear(name="cutter-gear", material=_GEAR_STEEL, body=head.gear)
        gears.append(shaft.carry(shaft.jig.add(part, ORIGIN.moved(z=shaft.line.hub("gear").start), by="left")))
        shaft.collars("gear")
    period = 1 / (turns * head.gears.pinion.count)
    jig.join(gears[0], gears[1], Joint.MESH, gap=(0.0, head.gears.greatest_backlash / 2), period=period)
    gearmotor(below, shafts[0], head.gearmotor, table, head.drop)
    if cutter.inputs.guards:
        side, span = round_up(head.gears.pinion.tip_diameter / 2 + 10), (faces[1] + WALL + 2, faces[0] - WALL - 2)
        cover(jig.moved(z=stand.level), "gear-guard", table, span, (-side, side), head.drop + centres + side, closed=())
    jig.annotate(
        Note(
            Phrase(
                "Set the shafts {} apart, for an overlap of {}; then dowel the bearings",
                round(centres, 2),
                round(head.shear.overlap, 2),
            )
        ),
        Note(Phrase("Slide one shaft in its bearings for a gap of {} between the cutters' faces", head.side_gap)),
        Note(Phrase("Shim each reducer to its shaft before tightening its feet")),
        *protection_notes(head.gearmotor),
    )
    return _cutters(cutter, *shafts)


def _cutters(cutter: Cutter, lower: FittedShaft, upper: FittedShaft) -> Cutters:
    """The two are alike, and face each other. A rubber wheel on the upper one starts the blank turning."""
    hub, disc, width = lower.line.hub("cutter"), cutter.head.shear.disc, cutter.inputs.cutter_width
    boss, start = hub.bore + 20, upper.line.hub("cutter").start
    section = stepped([(disc, width), (boss, hub.length - width)], [(hub.bore, hub.length)])
    notes = (
        Phrase("Harden right through to {}-{} HRC; then grind", 58, 62),
        Phrase("Leave the cutting edge sharp. Grind the two discs as a pair, within {}", 0.02),
    )
    discs = [
        shaft.carry(
            turned(
                shaft.jig.of(_CUTTER_STEEL),
                "cutter-disc",
                Phrase("Cutter disc"),
                section,
                on,
                fits=[(hub.bore, "H7"), (disc, "h8")],
                keyed=True,
                notes=notes,
            )
        )
        for shaft, on in ((lower, ORIGIN.flipped()), (upper, ORIGIN.moved(z=start)))
    ]
    wide = min(_WHEEL, hub.length - width)
    section = stepped([(disc, wide)], [(boss, wide)], start=start + width)
    wheel = turned(
        upper.jig.of(_RUBBER),
        "friction-wheel",
        Phrase("Friction wheel"),
        section,
        notes=[Phrase("Bond it to the upper cutter")],
    )
    upper.jig.join(wheel, discs[1], Joint.FIT)
    return Cutters(discs[0], discs[1], wheel)
