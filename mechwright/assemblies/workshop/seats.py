"""The key and the retaining ring at one seat of a stepped shaft."""

from mechwright.assemblies.assembly import Joint, Placed
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.geometry.bought.key import Key
from mechwright.geometry.bought.ring import ShaftRing
from mechwright.sizing.supports.key_sizes import ParallelKey
from mechwright.sizing.supports.shafts.layout import Layout
from mechwright.sizing.supports.shafts.seats import Seat


def add_key(jig: Jig, shaft: Placed, step: str, key: ParallelKey, group: str = "") -> Piece:
    """Put a key in the keyway of the shaft's step of this name."""
    piece = jig.add(Key.of(key), on=shaft.frame(f"{step}.key"), by="centre", motion=shaft.motion, group=group)
    jig.join(shaft, piece, Joint.FIT)
    return piece


def add_ring(jig: Jig, shaft: Placed, layout: Layout, seat: Seat, held: Placed | None, group: str = "") -> None:
    """Put a retaining ring in the groove of a seat that has one, against the part that it holds."""
    if not seat.ring:
        return
    flank, face = shaft.frame(f"{seat.name}.ring"), "start" if layout.rests_right(seat) else "end"
    ring = jig.add(ShaftRing(ring=seat.ring), on=flank, by=face, motion=shaft.motion, group=group)
    jig.join(shaft, ring, Joint.FIT)
    if held:
        jig.join(ring, held, Joint.SEAT)
