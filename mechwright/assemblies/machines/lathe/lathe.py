"""A vertical lathe. One cycle is one turn of the table, with the tool halfway down the ring's outside."""

import cmath

from mechwright.assemblies.assembly import Assembly, Joint
from mechwright.assemblies.machines.lathe.drive import add_drive, drive_span
from mechwright.assemblies.machines.lathe.head import add_head
from mechwright.assemblies.machines.lathe.table import add_post, add_table
from mechwright.assemblies.mechanisms.welded_frame import welded_frame_assembly
from mechwright.assemblies.workshop.finishing import finish
from mechwright.assemblies.workshop.guards import control_cabinet, fence
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.assemblies.workshop.stock import Span, block
from mechwright.assemblies.workshop.tables import floor_level
from mechwright.core.units import Millimetres
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.lathe.head import FENCE_ABOVE
from mechwright.sizing.machines.lathe.lathe import DECK, HALF_GAUGE, Lathe, base_ends
from mechwright.sizing.machines.lathe.table import STEEL

_DRIVE_PAD, _COLUMN_PAD = 20.0, 30.0  # mm


def lathe_assembly(lathe: Lathe) -> Assembly:
    jig, inputs, head = Jig.start("lathe-table", STEEL), lathe.inputs, lathe.head
    base, level = jig.sub("base"), round(lathe.base.top - floor_level(lathe.base), 6)
    members = base.moved(z=-floor_level(lathe.base)).include(
        welded_frame_assembly(lathe.base, name="base-frame", prefix="base-"), grounded=True
    )
    beams = [piece for piece, bar in zip(members, lathe.base.bars, strict=False) if bar.name.startswith("beam")]

    def pad(name: str, x: Span, half: Millimetres, thickness: Millimetres) -> Piece:
        half = max(half, HALF_GAUGE + lathe.beam.width / 2 - 20)
        return base.weld(block(base, name, Phrase("Deck plate"), x, (-half, half), (level, level + thickness)), *beams)

    half, column = lathe.post.flange / 2 + 40, round(abs(head.column))
    deck, reach = pad("deck", (-half, half), half, DECK), round_up(0.65 * head.section.width + 90, 10)
    column_pad = pad("column-pad", (-column - reach, reach - column), reach, _COLUMN_PAD)
    drive_pad = pad("drive-pad", drive_span(lathe), 0, _DRIVE_PAD)
    base.annotate(
        Note(Phrase("Stress relieve, then machine the plates flat and parallel within {}. Drill them last", 0.05))
    )
    drum = add_post(jig.moved(z=level + DECK), lathe, deck)
    under = level + DECK + lathe.post.top
    ring = add_table(jig.moved(z=under).riding(drum), lathe, drum)
    add_drive(
        jig.moved(z=level + DECK + lathe.post.belt_level),
        lathe,
        drive_pad,
        _DRIVE_PAD - DECK - lathe.post.belt_level,
        drum,
    )
    work = under + lathe.table.work_level
    facing = jig.moved(z=work).turned(cmath.pi - cmath.phase(head.column))
    tool = add_head(facing, lathe, column_pad, level + _COLUMN_PAD - work)
    jig.join(tool, ring, Joint.SLIDING, gap=(0.0, 0.1))
    if inputs.guards:
        x = (
            -head.fence,
            round_up(max(drive_span(lathe)[1], base_ends(head, lathe.drive)[1] + lathe.beam.width) + 100, 10),
        )
        fence(jig, x, (-head.fence, head.fence), (round_up(level) + 60, round_up(work + inputs.height + FENCE_ABOVE)))
    control_cabinet(
        jig.moved(-head.fence - 500, -head.fence), "an inverter for the table and a starter for the spindle"
    )
    jig.annotate(Note(Phrase("The ring is drawn to show the cut. It is not a part of the machine")))
    return finish(jig)
