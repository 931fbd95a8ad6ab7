"""A hopper that stands on its outlet flange."""

from mechwright.assemblies.mechanisms.hopper import hopper_assembly
from mechwright.assemblies.workshop.fastening import screw
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece
from mechwright.geometry.hoppers.brackets import BracketFoot
from mechwright.geometry.stock.sheet_metal.part import FlatSheet
from mechwright.sizing.structures.hoppers.hopper import HopperDimensions


def add_hopper(jig: Jig, hopper: HopperDimensions, base: Piece, *, nuts: bool, name: str = "hopper") -> list[Piece]:
    """Add a hopper, and screw its outlet flange to `base`. The jig is in the middle of the base's face."""
    pieces = jig.include(hopper_assembly(hopper, name=name, prefix=f"{name}-"))
    for piece in pieces:
        if isinstance(piece.part, FlatSheet) and piece.part.holes and not isinstance(piece.part, BracketFoot):
            spots = [(jig.frame.inverse() @ piece.location).point((x, y, 0)) for x, y, _ in piece.part.holes]
            screw(jig, piece, base, at=spots, along=DOWN, size=hopper.body.flange_holes.thread, nut=nuts)
    return pieces
