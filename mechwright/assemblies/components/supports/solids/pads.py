"""The plates that supports put under feet."""

from collections.abc import Sequence

from mechwright.assemblies.components.supports.pads import Pad, Span
from mechwright.assemblies.graph.making.shop import Shop
from mechwright.assemblies.workshop.fastening import bore
from mechwright.assemblies.workshop.jig import Jig, Piece, Z
from mechwright.assemblies.workshop.stock import plate
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.sheet_metal.pattern import rectangle
from mechwright.sizing.standards.sections.section import Section

FLAT_PADS = Note(Phrase("After welding, grind each pad flat within 0.2"))


def flat_plate(
    jig: Jig, name: str, what: Phrase, x: Span, y: Span, bottom: Millimetres, thickness: Millimetres
) -> Piece:
    outline = rectangle(round(x[1] - x[0], 6), round(y[1] - y[0], 6))
    return plate(jig, name, what, outline, thickness, Frame((sum(x) / 2, sum(y) / 2, bottom)))


def add_pad(jig: Jig, shop: Shop, pad: Pad, section: Section, hosts: Sequence[Piece]) -> Piece:
    """Weld a pad on its bars or its stubs."""
    name = shop.name(f"{pad.mounts[0].partition('.')[0]}-pad")
    piece = flat_plate(jig, name, Phrase("Pad"), pad.x(section), pad.y, pad.bottom, pad.thickness)
    for (x, y), diameter in pad.openings:
        bore(jig, piece, (x, y, pad.bottom), Z, diameter)
    return jig.weld(piece, *hosts, throat=pad.throat)
