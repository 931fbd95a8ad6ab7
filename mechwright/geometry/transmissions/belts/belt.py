"""A V-belt, as a still body round its pulleys."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import cadquery.func as cq
from cadquery import Edge, Shape, Solid, Wire

from mechwright.core.frames import Frame, Point
from mechwright.core.units import Kilograms, Millimetres
from mechwright.geometry.bought.base import BoughtPart
from mechwright.geometry.core import kernel
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.standards.materials import Material, find_material
from mechwright.sizing.transmissions.belts.loop import Loop
from mechwright.sizing.transmissions.belts.sections import Section

_RUBBER = replace(find_material("NBR"), name="rubber", grade="rubber")
# A real belt takes each groove's angle. These flanks fall away from any groove's, and are nearest on the datum line.
_ANGLE_ABOVE, _ANGLE_BELOW = math.radians(30), math.radians(42)
SEATING_GAP: Millimetres = 0.05  # each side; meshes can settle it, where touching needs the exact kernel


@dataclass(frozen=True, kw_only=True)
class VBelt(BoughtPart):
    """A V-belt with its middle at Z = 0. The frames "small" and "large" are on the pulleys' axes."""

    material: Material = _RUBBER
    section: Section
    loop: Loop

    def build(self) -> Shape:
        half, above = self.section.datum_width / 2 - SEATING_GAP, self.section.above
        below = self.section.height - above
        side = [
            (-below, half - below * math.tan(_ANGLE_BELOW / 2)),
            (0.0, half),
            (above, half + above * math.tan(_ANGLE_ABOVE / 2)),
        ]
        return _band(self.loop, [*side, *((out, -z) for out, z in reversed(side))])

    def title(self) -> Phrase:
        return Phrase("V-belt")

    def usual_name(self) -> str:
        return f"belt {self.section.designation(self.loop.length)}"

    def order_line(self) -> str:
        length = self.loop.length
        return f"V-belt {self.section.designation(length)}, ISO 4184, datum length {length:.0f} mm"

    def frames(self) -> Mapping[str, Frame]:
        return {"small": Frame(), "large": Frame((self.loop.centre_distance, 0, 0))}

    def mass(self) -> Kilograms:
        return self.section.mass * self.loop.length / 1000


def path(loop: Loop) -> Wire:
    """Return the belt's path in the XY plane, from where it leaves the small wheel on the side of +Y."""
    small, large, far = loop.small / 2, loop.large / 2, loop.centre_distance

    def on(centre: Millimetres, radius: Millimetres, side: int) -> Point:
        return centre - radius * math.sin(loop.slope), side * radius * math.cos(loop.slope), 0.0

    return Wire.assembleEdges(
        [
            Edge.makeLine(on(0, small, 1), on(far, large, 1)),
            Edge.makeThreePointArc(on(far, large, 1), (far + large, 0, 0), on(far, large, -1)),
            Edge.makeLine(on(far, large, -1), on(0, small, -1)),
            Edge.makeThreePointArc(on(0, small, -1), (-small, 0, 0), on(0, small, 1)),
        ]
    )


def _band(loop: Loop, corners: Sequence[tuple[Millimetres, Millimetres]]) -> Solid:
    """Sweep a cross-section round the whole loop. Its corners are at (outward from the loop, z)."""
    x, y, radius = -math.sin(loop.slope), math.cos(loop.slope), loop.small / 2
    section = cq.face(Wire.makePolygon([((radius + out) * x, (radius + out) * y, z) for out, z in corners], close=True))
    return kernel.one_solid(Solid.sweep(section, path(loop), isFrenet=False))
