"""V-belts on two pulleys that are already fitted."""

from dataclasses import replace

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.core.frames import Frame
from mechwright.geometry.transmissions.belts.belt import SEATING_GAP, VBelt
from mechwright.sizing.transmissions.belts.belts import Belts


def lay_belts(jig: Jig, belts: Belts, small: Piece, large: Piece) -> None:
    x, y, _ = small.location.inverse().point(large.location.origin)
    plane = replace(jig, frame=small.location @ Frame(x=(x, y, 0)))
    for middle in belts.grooves[0].middles:
        belt = plane.add(VBelt(section=belts.section, loop=belts.loop), Frame((0, 0, middle)))
        for pulley in (small, large):
            jig.join(belt, pulley, Joint.ROLLING, gap=(0.0, 2 * SEATING_GAP), period=1 / 360)
