"""A bottle capper. The star's axis is Z, and one cycle closes one bottle."""

import math

from mechwright.assemblies.assembly import Assembly
from mechwright.assemblies.machines.capper.bottles import place_bottles
from mechwright.assemblies.machines.capper.conveyor import add_conveyor
from mechwright.assemblies.machines.capper.drive import add_central_drive
from mechwright.assemblies.machines.capper.feeder import add_feeder
from mechwright.assemblies.machines.capper.head import add_head
from mechwright.assemblies.machines.capper.lift import add_lift
from mechwright.assemblies.machines.capper.star import add_guides, add_star
from mechwright.assemblies.machines.capper.table import add_table
from mechwright.assemblies.workshop.bolting import tightening_table
from mechwright.assemblies.workshop.fastening import with_screws
from mechwright.assemblies.workshop.finishing import finish
from mechwright.assemblies.workshop.holes import drill_alike
from mechwright.assemblies.workshop.jig import Jig
from mechwright.core.frames import Axis
from mechwright.geometry.core.features import Distance, Note, Table
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.machines.capper.capper import Capper
from mechwright.sizing.machines.capper.unit import SCREWS, STAINLESS


def capper_assembly(capper: Capper) -> Assembly:
    jig = with_screws(Jig.start("bottle-capper", STAINLESS), SCREWS)
    table = add_table(jig, capper)
    drive = add_central_drive(jig, capper, table)
    pad = add_lift(jig, capper, drive)
    add_star(jig, capper, drive.star_shaft)
    dead_plate = add_guides(jig, capper, table)
    conveyor = add_conveyor(jig, capper, table)
    head = add_head(jig, capper, table, drive.lift)
    gate = add_feeder(jig, capper, table)
    place_bottles(jig, capper, drive, (conveyor.chain, dead_plate, pad), conveyor.finger, head, gate)
    drill_alike(
        jig, "pillar", "star-disc", "conveyor-side", "conveyor-tie", "column-clamp", "bearing-plate", "flanged-hub"
    )
    joints = {
        Phrase("Drive wall"): capper.wall_bolts,
        Phrase("Column feet"): capper.columns.foot_bolts,
        Phrase("Column clamps"): capper.columns.clamp_bolts,
    }
    jig.annotate(
        Distance(name="the working height", axis=Axis.Z, start=0.0, end=capper.inputs.working_height),
        _timing(capper),
        *tightening_table(joints),
        Note(Phrase("Bottles and caps are drawn to show their path. They are not parts of the machine")),
    )
    return finish(jig)


def _timing(capper: Capper) -> Table:
    cycle = capper.cycle
    stretches = (
        (Phrase("The star indexes"), 0.0, cycle.index_end),
        (Phrase("The bottle rises"), cycle.lift_start, cycle.forming[0]),
        (Phrase("The rollers form the cap"), *cycle.forming),
        (Phrase("The bottle drops"), cycle.forming[1], cycle.lift_end),
        (Phrase("The stop lets one bottle pass"), cycle.stop.moves[0].start, cycle.stop.moves[1].end),
    )
    rows = (
        (what, Phrase("{}° to {}°", *(round(math.degrees(math.tau * at), 1) for at in ends)))
        for what, *ends in stretches
    )
    return Table(Phrase("Timing, by the camshaft's angle"), tuple(rows))
