"""The holes and the welded hub that a user's own parts and paddles share."""

from collections.abc import Iterable

from mechwright.assemblies.components.parts.cutouts import Hole
from mechwright.assemblies.workshop.fastening import bore, tap
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece
from mechwright.assemblies.workshop.stock import turned
from mechwright.core.units import Millimetres
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped


def drill_holes(jig: Jig, piece: Piece, holes: Iterable[Hole]) -> None:
    """Drill the user's own holes along the jig's Z."""
    for hole in holes:
        for x, y in hole.centres:
            if hole.thread:
                tap(jig, piece, (x, y, 0.0), DOWN, hole.thread.name)
            else:
                bore(jig, piece, (x, y, 0.0), DOWN, hole.drill)


def welded_hub(
    jig: Jig, name: str, outside: Millimetres, inside: Millimetres, length: Millimetres, *, keyed: bool
) -> Piece:
    """Make a hub that is bored after welding, and say so on the sheet of the jig's weldment."""
    section = stepped([(outside, length)], [(inside, length)])
    notes = [Phrase("Leave 2 on the bore's diameter, and finish it after welding")]
    if keyed:
        jig.annotate(Note(Phrase("After welding, finish the bore, and then cut the keyway")))
    return turned(jig, name, Phrase("Hub"), section, fits=[(inside, "H7")], keyed=keyed, notes=notes)
