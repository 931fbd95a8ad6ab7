"""Anchor bolts, and the loads that a fitter chooses their depth by."""

from collections.abc import Sequence

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.core.frames import Frame, Point
from mechwright.core.units import Millimetres, Newtons
from mechwright.geometry.bought.envelope import Envelope, Round
from mechwright.geometry.core.features import Table
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.structures.welded_frames.feet import ANCHOR_CLASS


def anchor(jig: Jig, base: Piece, at: Point, thickness: Millimetres, thread: Thread) -> None:
    """Put an anchor through a plate whose underside is at `at`. Only what stands above the floor is modelled."""
    steps = [
        (thread.diameter, thickness),
        (thread.washer_diameter, thread.washer_thickness),
        (thread.hex_flats, thread.nut_height),
        (thread.diameter, 3 * thread.pitch),
    ]
    part = Envelope(
        name=f"anchor-{thread.name}x{thickness:g}",
        what=Phrase("Anchor bolt"),
        order=f"Concrete anchor {thread.name} {ANCHOR_CLASS} or better, with nut and washer, grip {thickness:g} mm",
        bodies=(Round(stepped(steps)),),
        is_screw=True,
    )
    jig.join(jig.add(part, Frame(at)), base, Joint.SEAT)


def anchor_loads(name: str, feet: Sequence[tuple[Point, Newtons, Newtons, Newtons]]) -> Table:
    """Tabulate the greatest push, pull and shear at each foot, which is given by its place."""
    left, front = (min(foot[0][axis] for foot in feet) for axis in (0, 1))
    rows: list[tuple[Text, ...]] = [("X", "Y", Phrase("Down, kN"), Phrase("Up, kN"), Phrase("Sideways, kN"))]
    for (x, y, _), *loads in feet:
        rows.append((round(x - left), round(y - front), *(round(round_up(load / 1000, 0.1), 1) for load in loads)))
    return Table(Phrase("Greatest loads of {} on the floor", name), tuple(rows))
