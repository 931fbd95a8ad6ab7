"""The parts of the gantry."""

from __future__ import annotations

from typing import TYPE_CHECKING

from mechwright.assemblies.mechanisms.welded_frame import welded_frame_assembly
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.assemblies.workshop.stock import block
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase

if TYPE_CHECKING:
    from mechwright.assemblies.machines.cutter.gantry import GantryDimensions


def add_gantry(jig: Jig, gantry: GantryDimensions) -> Piece:
    """Weld the portal and its bed together, and return the bed."""
    jig, members = jig.sub("gantry"), gantry.framework.members
    portal = welded_frame_assembly(members, name="gantry-frame", prefix="gantry-")
    pieces = jig.moved(y=gantry.bed.low[1]).include(portal, grounded=True)
    bed = jig.weld(block(jig, "gantry-bed", Phrase("Mounting plate"), *gantry.bed.spans), *pieces[: len(members.bars)])
    jig.annotate(
        Note(Phrase("Stress relieve, then machine the plates flat and parallel within {}. Drill them last", 0.05))
    )
    return bed
