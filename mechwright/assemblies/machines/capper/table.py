"""The capper's table: a frame, its top, and the panels that close in the drive."""

from mechwright.assemblies.workshop.fastening import screw
from mechwright.assemblies.workshop.guards import SHEET
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece
from mechwright.assemblies.workshop.stock import folded
from mechwright.assemblies.workshop.tables import topped_frame
from mechwright.core.frames import Frame
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.machines.capper.capper import Capper

_PANEL_FOOT = 60.0  # mm above the floor


def add_table(jig: Jig, capper: Capper) -> Piece:
    """Returns its top."""
    table, jig = capper.table, jig.sub("table")
    top = topped_frame(jig, "table", table.frame, table.x, table.y, table.z)
    (left, right), (front, back), level = table.x, table.y, table.z[1]
    sides = ((left, front), (1, 0)), ((right, front), (0, 1)), ((right, back), (-1, 0)), ((left, back), (0, -1))
    for index, (corner, along) in enumerate(sides if capper.inputs.guards else ()):
        length = (back - front if index % 2 else right - left) - 80
        side = jig.guarding().at(Frame((*corner, level), x=(*along, 0))).moved(x=40)
        out, foot = -2 - SHEET, _PANEL_FOOT - level
        panel = folded(side, "table-panel", Phrase("Guard"), [(out, foot), (out, SHEET), (25, SHEET)], length, SHEET)
        screw(side, panel, top, at=[(x, 14, 0) for x in (25, length / 2, length - 25)], along=DOWN, size=5)
    return top
