"""The parts of a base plate and of a bracket."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from mechwright.assemblies.components.supports.bracket_body import GUSSET_TIP, BracketDimensions
from mechwright.assemblies.components.supports.deck import Deck
from mechwright.assemblies.components.supports.solids.anchors import anchor, anchor_loads
from mechwright.assemblies.components.supports.solids.pads import FLAT_PADS, add_pad, flat_plate
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.workshop.fastening import bore
from mechwright.assemblies.workshop.jig import Jig, Piece, Z
from mechwright.assemblies.workshop.stock import block, plate, tube
from mechwright.core.frames import Frame
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.sheet_metal.pattern import polygon

if TYPE_CHECKING:
    from mechwright.assemblies.components.supports.base_plate import BasePlateDimensions


def add_base_plate(shop: Shop, base: BasePlateDimensions) -> Held:
    outside, level = shop.jig.at(base.way).of(base.deck.material), base.deck.plate
    welded = outside.sub(shop.name("weldment")) if base.deck.pedestals else outside
    piece, held = _add_deck(outside, welded, shop, base.deck, Phrase("Base plate"))
    if base.anchor:
        piece.grounded = True
        for x, y in base.corners:
            bore(outside, piece, (x, y, level.bottom), Z, base.anchor.hole_coarse)
            anchor(outside, piece, (x, y, level.bottom), level.thickness, base.anchor)
        rows = [(base.way.point(point), push, pull, shear) for point, push, pull, shear in base.corner_loads]
        replace(outside, path=()).annotate(anchor_loads(shop.name(), rows))
    return {**held, "feet": piece}


def add_bracket(shop: Shop, bracket: BracketDimensions) -> Held:
    outside = shop.jig.of(bracket.deck.material)
    welded = outside.at(bracket.base).sub(shop.name())
    on_face = replace(welded, frame=outside.frame @ bracket.face)
    upright, held = _add_deck(outside.at(bracket.face), on_face, shop, bracket.deck, Phrase("Mounting plate"))
    (left, front, bottom), (right, back, _) = bracket.foot_extent.low, bracket.foot_extent.high
    foot = flat_plate(welded, shop.name("foot"), Phrase("Foot"), (left, right), (front, back), bottom, bracket.foot)
    welded.weld(upright, foot, throat=bracket.throat)
    outline = polygon(
        (0, 0), (bracket.depth, 0), (bracket.depth, GUSSET_TIP), (GUSSET_TIP, bracket.height), (0, bracket.height)
    )
    for x in bracket.deck.plate.bars:
        on = Frame((x - bracket.gusset / 2, 0, 0), z=(1, 0, 0), x=(0, 1, 0))
        gusset = plate(welded, shop.name("gusset"), Phrase("Gusset"), outline, bracket.gusset, on)
        welded.weld(gusset, upright, foot, throat=bracket.throat)
    welded.annotate(
        Note(Phrase("After welding, grind the face and the foot flat within 0.2, and square to each other"))
    )
    return {**held, "foot": foot}


def _add_deck(loose: Jig, welded: Jig, shop: Shop, deck: Deck, what: Phrase) -> tuple[Piece, dict[str, list[Piece]]]:
    """Make the plate with its pedestals in `welded`, and its packers in `loose`."""
    own = deck.plate
    piece = flat_plate(welded, shop.name("plate"), what, deck.x, own.y, own.bottom, own.thickness)
    for (x, y), diameter in own.openings:
        bore(welded, piece, (x, y, own.bottom), Z, diameter)
    held = {name: [piece] for name in own.mounts}
    for packer in deck.packers:
        jig, (left, front), (right, back) = loose.at(packer.frame), packer.low, packer.high
        part = block(jig, shop.name("packer"), Phrase("Packer"), (left, right), (front, back), (-packer.height, 0))
        if packer.opening:
            bore(jig, part, (0, 0, 0), Z, packer.opening)
        held[packer.mount] = [part, piece]
    for pedestal in deck.pedestals:
        jig, pad, section = welded.at(pedestal.frame), pedestal.pad, pedestal.section
        roots = [Frame((x, y, pad.bottom - pad.stub)) for x, y in pad.points(section)]
        stubs = [
            jig.weld(tube(jig, shop.name("stub"), section, root, pad.stub), piece, throat=pad.throat) for root in roots
        ]
        held[pad.mounts[0]] = [add_pad(jig, shop, pad, section, stubs)]
    if deck.pedestals:
        welded.annotate(FLAT_PADS)
    return piece, held
