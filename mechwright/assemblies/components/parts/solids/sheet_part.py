"""The one part of a user's own folded sheet."""

from __future__ import annotations

from typing import TYPE_CHECKING

from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.workshop.fastening import bore
from mechwright.assemblies.workshop.stock import folded
from mechwright.geometry.core.phrase import Phrase

if TYPE_CHECKING:
    from mechwright.assemblies.components.parts.sheet_part import Folded


def add_sheet(shop: Shop, sheet: Folded) -> Held:
    jig = shop.jig.of(sheet.material)
    start = jig.moved(x=-sheet.width / 2)
    piece = folded(start, shop.name(), Phrase("Folded sheet"), sheet.profile, sheet.width, sheet.thickness)
    for centre, direction, diameter in sheet.holes:
        bore(jig, piece, centre, direction, diameter)
    return dict.fromkeys(shop.component.terminals(), piece)
