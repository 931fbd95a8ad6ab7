"""The parts of the cutter head."""

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.machines.protection import protection_notes
from mechwright.assemblies.workshop.bolting import tightening_table
from mechwright.assemblies.workshop.guards import cover
from mechwright.assemblies.workshop.meshes import join_mesh
from mechwright.assemblies.workshop.shafts import MountedShaft, add_shaft, flange_unit, gearmotor
from mechwright.assemblies.workshop.stock import block, turned
from mechwright.core.frames import ORIGIN
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.transmissions.gears.gear import Gear
from mechwright.geometry.transmissions.gears.meshing import turn_to_mesh
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.cutter.cycle import size_cycle
from mechwright.sizing.machines.cutter.head import WALL, CutterHead
from mechwright.sizing.machines.cutter.inputs import CutterInput
from mechwright.sizing.standards.materials import find_material

_CUTTER_STEEL, _GEAR_STEEL, _RUBBER = find_material("100Cr6"), find_material("42CrMo4"), find_material("NBR")
_WHEEL = 8.0  # mm


def add_head(shop: Shop, inputs: CutterInput, head: CutterHead) -> Held:
    jig, centres = shop.jig.sub("cutter-head"), head.gears.centre_distance
    (table,), turns = shop.under("drive_feet"), 60 * head.speed * size_cycle(inputs).dimensions.time
    walls = {name: block(jig, "head-wall", Phrase("Mounting plate"), *wall.spans) for name, wall in head.walls.items()}
    faces = head.walls["front_wall"].high[0], head.walls["rear_wall"].low[0]
    below = jig.at(head.axis)
    above = below.moved(y=centres)
    phase = turn_to_mesh(head.gears.wheel, above.frame, mate=head.gears.pinion, mate_frame=below.frame)
    shafts = (
        add_shaft(below.spinning(-turns), "lower-shaft", head.lower),
        add_shaft(above.spinning(turns).turned(phase), "upper-shaft", head.upper),
    )
    gears = []
    for axis, shaft in zip((below, above), shafts, strict=True):
        flange_unit(axis.moved(z=faces[0]), shaft, shaft.line.unit, walls["front_wall"], bolts=head.bearing_bolts)
        flange_unit(
            axis.at(ORIGIN.moved(z=faces[1]).flipped()),
            shaft,
            shaft.line.unit,
            walls["rear_wall"],
            bolts=head.bearing_bolts,
        )
        part = Gear(name="cutter-gear", material=_GEAR_STEEL, body=head.gear)
        gears.append(shaft.carry(shaft.jig.add(part, ORIGIN.moved(z=shaft.line.hub("gear").start), by="left")))
        shaft.collars("gear")
    join_mesh(jig, head.gears, gears[0], gears[1])
    gearmotor(below, shafts[0], head.gearmotor, table, head.drop, bolts=shop.bolts("drive_feet"))
    if inputs.guards:
        side, span = round_up(head.gears.pinion.tip_diameter / 2 + 10), (faces[1] + WALL + 2, faces[0] - WALL - 2)
        cover(jig.moved(z=head.level), "gear-guard", table, span, (-side, side), head.drop + centres + side, closed=())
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
        *tightening_table({Phrase("Bearings"): head.bearing_bolts}),
    )
    return {**walls, **_cutters(head, *shafts)}


def _cutters(head: CutterHead, lower: MountedShaft, upper: MountedShaft) -> Held:
    """Add two like discs that face each other. A rubber wheel on the upper one starts the blank turning."""
    hub, disc, width = lower.line.hub("cutter"), head.shear.disc, head.cutter_width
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
    return {"lower": discs[0], "upper": discs[1], "wheel": wheel}
