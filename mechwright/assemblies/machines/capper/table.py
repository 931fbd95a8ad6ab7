"""The capper's table: a frame, its top, four like panels that close in the drive, and the control cabinet."""

import math

from mechwright.assemblies.workshop.fastening import bore, screw
from mechwright.assemblies.workshop.guards import cabinet
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, Z
from mechwright.assemblies.workshop.stock import folded
from mechwright.assemblies.workshop.tables import topped_framework
from mechwright.core.frames import Frame
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.machines.capper.capper import Capper
from mechwright.sizing.machines.capper.drive import RAM_WIDTH
from mechwright.sizing.machines.capper.table import CABINET, CABINET_MASS, OVERHANG, PANEL, PANEL_FOOT, Plan
from mechwright.sizing.machines.capper.unit import TABLE_TOP


def add_table(jig: Jig, capper: Capper) -> Piece:
    """Build the table, and return its top."""
    plan, jig = capper.table.plan, jig.sub("table")
    x, y = ((low - OVERHANG, high + OVERHANG) for low, high in (plan.x, plan.y))
    level, ram, half = plan.height + TABLE_TOP, -capper.star.radius, capper.drive.layout.roller.grip / 2 + 3
    for_ram = (-RAM_WIDTH / 2 - 3, RAM_WIDTH / 2 + 3), (ram - half, ram + half)
    top = topped_framework(jig, "table", capper.table.frame, x, y, (plan.height, level), windows=[for_ram])
    bore(jig, top, (0, 0, level), Z, capper.drive.star_shaft.diameter + 4)
    if capper.inputs.guards:
        for quarter in range(4):
            side = jig.guarding().moved(*plan.middle[:2], level).turned(quarter * math.pi / 2)
            _panel(side.moved(-plan.side / 2, -plan.side / 2 - OVERHANG), plan, top)
    depth, width, height = CABINET
    contents = "4 inverters, a chute-full sensor, a bottle sensor and an air filter"
    part = cabinet((-depth / 2, -width / 2, 0), (depth / 2, width / 2, height), contents, CABINET_MASS)
    spots = [(x, y, 0.0) for x in (-70, 20) for y in (-120, 120)]
    screw(on := jig.at(Frame(plan.cabinet)), on.add(part, finished=False), top, at=spots, along=DOWN)
    return top


def _panel(jig: Jig, plan: Plan, top: Piece) -> None:
    """Hang a panel on the edge of the top, which runs along the jig's X. A hem stiffens its foot."""
    out, foot = -2 - PANEL, PANEL_FOOT - plan.height
    profile = [(OVERHANG - 3, foot), (out, foot), (out, PANEL), (OVERHANG - 3, PANEL)]
    panel = folded(jig, "table-panel", Phrase("Guard"), profile, plan.side, PANEL)
    screw(jig, panel, top, at=[(x, 12, 0) for x in (25, plan.side / 2, plan.side - 25)], along=DOWN)
