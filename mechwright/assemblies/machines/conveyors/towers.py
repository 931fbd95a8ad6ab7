"""A frame for a machine to stand on."""

from mechwright.assemblies.mechanisms.welded_frame import welded_frame_assembly
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.core.units import Millimetres
from mechwright.sizing.machines.conveyors.towers import Tower


def add_tower(jig: Jig, tower: Tower, name: str) -> list[tuple[Millimetres, Piece]]:
    """It is centred on the jig. Returns the top members that lie along Y, each with its X, in that order."""
    members = jig.include(welded_frame_assembly(tower.frame, name=name, prefix=f"{name}-"), grounded=True)
    return [(x, members[tower.frame.bars.index(bar)]) for x, bar in tower.across]
