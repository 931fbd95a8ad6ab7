"""The parts of a user's own plate: the plate, and its hub if it needs one."""

from __future__ import annotations

from typing import TYPE_CHECKING

from mechwright.assemblies.components.parts.outlines import Outline
from mechwright.assemblies.components.parts.solids.own_cuts import drill_holes, welded_hub
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.workshop import stock
from mechwright.assemblies.workshop.fastening import bore
from mechwright.assemblies.workshop.jig import DOWN
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.stock.sheet_metal.pattern import Loop, Vertex

if TYPE_CHECKING:
    from mechwright.assemblies.components.parts.plate_part import Plate

_MIDDLE = (0.0, 0.0, 0.0)


def add_plate(shop: Shop, plate: Plate) -> Held:
    jig = (shop.turning_body("bore") if plate.bore else shop.jig).of(plate.material)
    name, what = shop.name(), Phrase("Plate")
    if plate.hub:
        jig, name = jig.sub(shop.name()), shop.name("plate")
    if plate.bore and plate.is_keyed and not plate.hub:
        inside = plate.bore.diameter
        section = stepped([(2 * plate.outline[0][0], plate.thickness)], [(inside, plate.thickness)])
        piece = stock.turned(jig, name, what, section, fits=[(inside, "H7")], keyed=True)
    else:
        windows = [_loop(window) for window in plate.windows]
        piece = stock.plate(jig, name, what, _loop(plate.outline), plate.thickness, openings=windows)
    drill_holes(jig, piece, plate.holes)
    for (x, y), diameter in plate.openings:
        bore(jig, piece, (x, y, 0.0), DOWN, diameter)
    held = dict.fromkeys(shop.component.terminals(), piece)
    if plate.bore and plate.hub:
        bore(jig, piece, _MIDDLE, DOWN, plate.hub)
        sizes = plate.hub, plate.bore.diameter, plate.bore.length
        held["bore"] = welded_hub(jig.at(plate.bore.frame), shop.name("hub"), *sizes, keyed=True)
        jig.weld(held["bore"], piece, throat=plate.throat)
    elif plate.bore and not plate.is_keyed:
        bore(jig, piece, _MIDDLE, DOWN, plate.bore.diameter, "H7")
    return held


def _loop(outline: Outline) -> Loop:
    return tuple(Vertex(*corner) for corner in outline)
