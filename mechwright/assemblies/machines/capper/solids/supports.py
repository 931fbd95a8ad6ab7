"""The parts of the table, the columns and the conveyor's legs."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.graph.making.shop import Held, Shop, pieces_at
from mechwright.assemblies.workshop.fastening import bore, jack_screw, pinch_screw, screw
from mechwright.assemblies.workshop.guards import cabinet
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, X, Z
from mechwright.assemblies.workshop.stock import block, folded, tube
from mechwright.assemblies.workshop.tables import topped_framework
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.fasteners import HexBolt
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.machines.capper.column import CLAMP, FOOT, Mounting, Tube
from mechwright.sizing.machines.capper.drive import RAM_WIDTH, CentralDrive
from mechwright.sizing.machines.capper.shared import ALUMINIUM, STAINLESS, TABLE_TOP
from mechwright.sizing.machines.capper.table import CABINET, CABINET_MASS, OVERHANG, PANEL, PANEL_FOOT, Plan

if TYPE_CHECKING:
    from mechwright.assemblies.machines.capper.supports import Legs, TableDimensions

_SLIT: Millimetres = 3.0
_ADJUSTMENT: Millimetres = 20.0  # of a unit's height, either way, before its collar must be moved


def add_table(jig: Jig, drive: CentralDrive, table: TableDimensions) -> Held:
    plan, layout, jig = table.plan, drive.layout, jig.of(STAINLESS).sub("table")
    x, y = ((low - OVERHANG, high + OVERHANG) for low, high in (plan.x, plan.y))
    level, ram, half = plan.height + TABLE_TOP, -layout.star.radius, layout.roller.grip / 2 + 3
    for_ram = (-RAM_WIDTH / 2 - 3, RAM_WIDTH / 2 + 3), (ram - half, ram + half)
    top = topped_framework(jig, "table", table.framework.members, x, y, (plan.height, level), windows=[for_ram])
    bore(jig, top, (0, 0, level), Z, drive.star_shaft.diameter + 4)
    if layout.inputs.guards:
        for quarter in range(4):
            side = jig.guarding().moved(*plan.middle[:2], level).turned(quarter * math.pi / 2)
            _panel(side.moved(-plan.side / 2, -plan.side / 2 - OVERHANG), plan, top)
    depth, width, height = CABINET
    contents = "4 inverters, a chute-full sensor, a bottle sensor and an air filter"
    part = cabinet((-depth / 2, -width / 2, 0), (depth / 2, width / 2, height), contents, CABINET_MASS)
    spots = [(x, y, 0.0) for x in (-70, 20) for y in (-120, 120)]
    screw(on := jig.at(Frame(plan.cabinet)), on.add(part, finished=False), top, at=spots, along=DOWN)
    base_plate = next(piece for piece in jig.bench.pieces if piece.part.name == "table-base-plate")
    legs = (piece for piece in jig.bench.pieces if piece.part.name == "table-leg")
    leg = min(legs, key=lambda each: math.dist(each.location.origin, base_plate.location.origin))
    return {"top": top, "leg": (leg, base_plate)}


def _panel(jig: Jig, plan: Plan, top: Piece) -> None:
    """Hang a panel on the edge of the top, which runs along the jig's X. A hem stiffens its foot."""
    out, foot = -2 - PANEL, PANEL_FOOT - plan.height
    profile = [(OVERHANG - 3, foot), (out, foot), (out, PANEL), (OVERHANG - 3, PANEL)]
    panel = folded(jig, "table-panel", Phrase("Guard"), profile, plan.side, PANEL)
    screw(jig, panel, top, at=[(x, 12, 0) for x in (25, plan.side / 2, plan.side - 25)], along=DOWN)


def add_legs(shop: Shop, legs: Legs) -> Held:
    """Weld a copy of one leg of the table under each of the conveyor's feet, with a cap on it."""
    leg, base_plate = pieces_at(shop.pieces_of(legs.table), legs.table, "leg")
    caps = {}
    for mount in shop.site.mounts("caps"):
        x, y, top = mount.extent.middle
        jig = shop.jig.of(STAINLESS).moved(x, y).sub("conveyor-leg")
        copy = Frame((*leg.location.origin[:2], 0.0)).inverse()
        post = jig.weld(
            jig.add(leg.part, copy @ leg.location), jig.add(base_plate.part, copy @ base_plate.location, grounded=True)
        )
        half_length, half_width = legs.column.mounting.tube.foot
        cap = _end_plate(
            jig.moved(z=top - FOOT).turned(math.pi / 2), max(half_length, mount.foot.high[1] + 4), half_width
        )
        caps[mount.name] = jig.weld(cap, post)
    return caps


def add_column(jig: Jig, name: str, mounting: Mounting, length: Millimetres) -> Held:
    """Build a column with its two clamps, and the collar that holds the height screw under them."""
    shape, jig = mounting.tube, jig.of(STAINLESS).at(Frame(mounting.frame.origin)).sub(name)
    weldment = jig.sub("column")
    foot = _end_plate(weldment, *shape.foot)
    post = weldment.weld(tube(weldment, "column-tube", shape.section, ORIGIN.moved(z=FOOT), length - FOOT), foot)
    jig = jig.at(jig.frame.inverse() @ mounting.frame)
    clamps = [_clamp(jig.moved(z=height), shape, post)[0] for height in mounting.clamps]
    # The collar is a clamp that is turned over, so its tapped hole stands under solid metal.
    under = jig.moved(z=mounting.clamps[0] - CLAMP - _ADJUSTMENT).at(ORIGIN.flipped())
    collar, reach = _clamp(under, shape, post)
    jack_screw(under, collar, clamps[0], (shape.screws, -25, 0), DOWN, HexBolt(thread=shape.thread, length=reach))
    jig.annotate(
        Note(Phrase("To set the height, keep the collar tight, slacken the two clamps over it, and turn its screw"))
    )
    return {"clamps": clamps, "foot": foot}


def _end_plate(jig: Jig, x: Millimetres, y: Millimetres) -> Piece:
    """Place the plate that serves as a column's foot and as a leg's cap. `x` and `y` are half its sides."""
    return block(jig, "end-plate", Phrase("Base plate"), (-x, x), (-y, y), (0, FOOT))


def _clamp(jig: Jig, shape: Tube, post: Piece) -> tuple[Piece, Millimetres]:
    """Put a split clamp on the column, and return it with the length of its screw."""
    x, y, z = (-shape.half_width, shape.half_width), (-shape.back, shape.face), (-CLAMP / 2, CLAMP / 2)
    slit = (-_SLIT / 2, _SLIT / 2), (-shape.back, 5 - shape.radius)
    clamp = block(jig.of(ALUMINIUM), "column-clamp", Phrase("Clamp"), x, y, z, windows=[slit])
    bore(jig, clamp, (0, 0, 0), Z, shape.section.depth, "H11")
    jig.join(clamp, post, Joint.FIT)
    return clamp, pinch_screw(jig, clamp, (0, 13 - shape.back, 0), X, shape.thread)
