"""The V-belts that run on two placed pulleys."""

from dataclasses import replace

from mechwright.assemblies.assembly import Joint, Placed
from mechwright.assemblies.workshop.jig import Jig
from mechwright.core.frames import Frame
from mechwright.geometry.transmissions.belts.belt import SEATING_GAP, VBelt
from mechwright.sizing.transmissions.belts.belts import Belts

_ROUND = 1 / 360  # a groove is the same at every pose, so any period is true of it


def lay_belts(jig: Jig, belts: Belts, small: Placed, large: Placed) -> None:
    """Lay a belt in each groove of two placed pulleys, and claim that it is seated in both."""
    belt, plane = VBelt(section=belts.section, loop=belts.loop), replace(jig, frame=_plane_of(small, large))
    for middle in belts.grooves[0].middles:
        placed = plane.add(belt, Frame((0, 0, middle)))
        for pulley in (small, large):
            jig.join(placed, pulley, Joint.ROLLING, gap=(0.0, 2 * SEATING_GAP), period=_ROUND)


def _plane_of(small: Placed, large: Placed) -> Frame:
    """Return coordinates on the small wheel, with X towards the large one."""
    x, y, _ = small.location.inverse().point(large.location.origin)
    return small.location @ Frame(x=(x, y, 0))
