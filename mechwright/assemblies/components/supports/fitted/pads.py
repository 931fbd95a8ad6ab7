"""The plates that supports put under feet."""

from collections.abc import Sequence

from mechwright.assemblies.components.supports.pads import Pad, Span
from mechwright.assemblies.fitting.fastening import bore
from mechwright.assemblies.fitting.jig import Jig, Piece, Z
from mechwright.assemblies.fitting.stock import plate
from mechwright.assemblies.graph.making.shop import Shop
from mechwright.geometry.features import Note
from mechwright.geometry.frames import Frame
from mechwright.geometry.phrase import Phrase
from mechwright.geometry.sheet_metal.pattern import rectangle
from mechwright.sizing.sections.section import Section
from mechwright.units import Millimetres

FLAT_PADS = Note(Phrase("After welding, grind each pad flat within 0.2"))


def flat_plate(
    jig: Jig, name: str, what: Phrase, x: Span, y: Span, bottom: Millimetres, thickness: Millimetres
) -> Piece:
    outline = rectangle(round(x[1] - x[0], 6), round(y[1] - y[0], 6))
    return plate(jig, name, what, outline, thickness, Frame((sum(x) / 2, sum(y) / 2, bottom)))


def fit_pad(jig: Jig, shop: Shop, pad: Pad, section: Section, hosts: Sequence[Piece]) -> Piece:
    """Weld a pad on its bars or its stubs."""
    name = shop.name(f"{pad.mounts[0].partition('.')[0]}-pad")
    piece = flat_plate(jig, name, Phrase("Pad"), pad.x(section), pad.y, pad.bottom, pad.thickness)
    for (x, y), diameter in pad.openings:
        bore(jig, piece, (x, y, pad.bottom), Z, diameter)
    return jig.weld(piece, *hosts, throat=pad.throat)
