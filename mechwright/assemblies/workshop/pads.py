"""A pressure pad that turns freely on its holder."""

from collections.abc import Sequence

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.workshop.fastening import pivot
from mechwright.assemblies.workshop.jig import Jig, Piece, Z
from mechwright.assemblies.workshop.stock import turned
from mechwright.core.frames import ORIGIN
from mechwright.geometry.bought.envelope import Envelope, Round
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import Step, stepped

SPIGOT: Step = (10, 4)  # that the holder ends in, from 2 mm within the pad to 2 mm above it
_BEARING = Envelope(
    name="thrust-bearing-51100",
    what=Phrase("Thrust ball bearing"),
    order="51100 (10x24x9)",
    bodies=(Round(stepped([(24, 9)], [(10, 9)])),),
)


def swivel_pad(jig: Jig, outside: Sequence[Step], holder: Piece, *, notes: Sequence[Phrase] = ()) -> Piece:
    """Add a pad on a thrust bearing, with its face at Z = 0. A shoulder screw keeps it on the holder above it."""
    height = sum(step[1] for step in outside)
    section = stepped(outside, [(12, 8), (0, height - 15), (24, 7)])
    pad = turned(jig, "pressure-pad", Phrase("Pressure pad"), section, fits=[(24, "H8")], notes=notes)
    bearing = jig.add(_BEARING, ORIGIN.moved(z=height - 7))
    for neighbour in (pad, holder):
        jig.join(bearing, neighbour, Joint.FIT)
    pivot(jig, pad, holder, (0, 0, height - 8), Z, 6)
    return pad
