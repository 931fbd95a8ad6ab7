"""A tower for a cyclone to hang in."""

from mechwright.assemblies.mechanisms.welded_frame import welded_frame_assembly
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.core.units import Millimetres
from mechwright.sizing.machines.conveyors.towers import Tower


def add_tower(jig: Jig, tower: Tower, name: str) -> list[tuple[Millimetres, Piece]]:
    """Stand the tower round the jig, and return its top members that lie along Y, each with its X, in order."""
    members = jig.include(welded_frame_assembly(tower.framework, name=name, prefix=f"{name}-"), grounded=True)
    return [(x, members[tower.framework.bars.index(bar)]) for x, bar in tower.across]
