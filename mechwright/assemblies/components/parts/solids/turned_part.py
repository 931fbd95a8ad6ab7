"""The parts of a user's own turned part: itself, and the key and collar of its seat."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from cadquery import Shape

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.components.parts.solids.own_cuts import drill_holes
from mechwright.assemblies.graph.making.building import spacer_ring
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.graph.ports import Bore
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.assemblies.workshop.keyways import seat_cutter, seat_keyway
from mechwright.assemblies.workshop.shafts import set_collar
from mechwright.core.frames import Frame
from mechwright.geometry.bought.key import Key
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Feature, Keyway
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import Turned, stepped
from mechwright.sizing.supports.keys import ParallelKey

if TYPE_CHECKING:
    from mechwright.assemblies.components.parts.turned_part import TurnedShape


@dataclass(frozen=True, kw_only=True)
class TurnedWithSeat(Turned):
    """A turned part that may have a keyway in its outside."""

    keyway: Keyway | None = None

    def build(self) -> Shape:
        return kernel.cut(super().build(), *([seat_cutter(self.keyway)] if self.keyway else []))

    def features(self) -> tuple[Feature, ...]:
        return (*super().features(), *([self.keyway] if self.keyway else []))


def add_turned(shop: Shop, shape: TurnedShape) -> Held:
    jig = shop.turning_body("bore") if shape.bore else shop.jig
    outside = [(ring.outside, ring.end - ring.start) for ring in shape.rings]
    inside = [(ring.inside, ring.end - ring.start) for ring in shape.rings]
    fits = [(shape.bore.diameter, "H7")] if shape.bore else []
    keyway = None
    if shape.seat and shape.hub and shape.key:
        fits.append((shape.seat.diameter, "h6"))
        keyway = seat_keyway(shape.seat, shape.hub, shape.key, shape.seat.frame.origin[2])
    part = TurnedWithSeat(
        name=shop.name(),
        material=shape.material,
        what=Phrase("Turned part"),
        section=stepped(outside, inside),
        fits=tuple(fits),
        keyed=shape.is_keyed,
        keyway=keyway,
    )
    piece = jig.add(part, finished=False)
    drill_holes(jig, piece, shape.holes)
    if shape.seat and shape.hub and shape.key:
        _hold_hub(jig.at(shape.seat.frame), piece, shape.hub, shape.key)
    return dict.fromkeys(shop.component.terminals(), piece)


def _hold_hub(jig: Jig, shaft: Piece, hub: Bore, key: ParallelKey) -> None:
    """Add the key, the collar and any spacer. The jig is at the shoulder."""
    jig = jig.moved(z=hub.standoff)
    pieces = [
        jig.add(Key.of(key), Frame((0.0, key.floor, hub.keyed_length / 2)), by="centre"),
        jig.add(set_collar(key.diameter), Frame((0.0, 0.0, hub.length))),
    ]
    if hub.standoff:
        pieces.append(jig.add(spacer_ring(key.diameter, hub.standoff)))
    for piece in pieces:
        jig.join(shaft, piece, Joint.FIT)
