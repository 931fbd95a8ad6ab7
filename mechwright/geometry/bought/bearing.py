"""A rolling bearing as one solid of revolution: two rings, and a band between them for the rolling elements."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from cadquery import Shape

from mechwright.core.frames import Frame
from mechwright.core.units import Kilograms
from mechwright.geometry.bought.base import BoughtPart
from mechwright.geometry.core import kernel
from mechwright.geometry.core.kernel import Corner
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.standards.materials import Material, find_material
from mechwright.sizing.supports.bearings.catalogue import Bearing, BearingType

BEARING_STEEL = find_material("100Cr6")


@dataclass(frozen=True, kw_only=True)
class RollingBearing(BoughtPart):
    """A rolling bearing.

    It lies from Z = 0 to its width. The inner ring's back face, for the shaft's shoulder, is at Z = 0.

    The outer ring's back face, for the housing's shoulder, is at the far end. So thrust passes from shaft to
    housing along +Z, and the pressure centre lies towards -Z. Every frame points along +Z.
    Corners are chamfered by the ring's corner radius, and so clear any fillet up to that radius.
    """

    bearing: Bearing
    material: Material = BEARING_STEEL

    def usual_name(self) -> str:
        return f"bearing {self.bearing.designation.replace(' ', '')}"

    def title(self) -> Phrase:
        return {
            BearingType.DEEP_GROOVE: Phrase("Deep-groove ball bearing"),
            BearingType.ANGULAR_CONTACT: Phrase("Angular-contact ball bearing"),
            BearingType.TAPERED: Phrase("Tapered roller bearing"),
        }[self.bearing.type]

    def order_line(self) -> str:
        # Ratings differ by maker, so the order says what the design relies on.
        return f"{self.bearing.designation} {self.bearing.standard}, C >= {self.bearing.dynamic_rating / 1000:g} kN"

    def mass(self) -> Kilograms:
        return self.bearing.mass

    def frames(self) -> Mapping[str, Frame]:
        bearing = self.bearing
        return {
            "inner_back": Frame(),
            "inner_front": Frame((0, 0, bearing.inner_width)),
            "outer_front": Frame((0, 0, bearing.width - bearing.outer_width)),
            "outer_back": Frame((0, 0, bearing.width)),
            "centre": Frame((0, 0, bearing.width / 2)),
            "pressure_centre": Frame((0, 0, bearing.width - bearing.pressure_centre)),
        }

    def build(self) -> Shape:
        tapered = self.bearing.type is BearingType.TAPERED
        return kernel.turned(_tapered_section(self.bearing) if tapered else _ball_section(self.bearing))


def _ball_section(bearing: Bearing) -> list[Corner]:
    bore, outside, width = bearing.bore / 2, bearing.outside_diameter / 2, bearing.width
    inner, outer, corner = bearing.inner_ring_diameter / 2, bearing.outer_ring_bore / 2, bearing.corner_radius
    # An angular-contact bearing has one low shoulder on each ring, opposite its back face.
    relief = 0.1 * (outside - bore) if bearing.needs_pair else 0.0
    recess = 0.3 * width
    return [
        Corner(bore, 0, chamfer=corner),
        *_ball_side(inner, outer + relief, 0, recess),
        Corner(outside, 0, chamfer=corner),
        Corner(outside, width, chamfer=corner),
        *_ball_side(outer, inner - relief, width, width - recess),
        Corner(bore, width, chamfer=corner),
    ]


def _ball_side(start: float, end: float, face: float, floor: float) -> list[Corner]:
    """Return the corners of the gap between the rings, with the ball bulging into it."""
    bulge = math.copysign(min(0.3 * abs(end - start), 0.6 * abs(face - floor)), face - floor)
    slope = math.atan2(abs(bulge), abs(end - start) / 2)
    ball = Corner((start + end) / 2, floor + bulge, radius=abs(end - start) / 2 / math.sin(slope))
    return [Corner(start, face), Corner(start, floor), ball, Corner(end, floor), Corner(end, face)]


def _tapered_section(bearing: Bearing) -> list[Corner]:
    bore, outside, width = bearing.bore / 2, bearing.outside_diameter / 2, bearing.width
    height, cone_front, cup_front = outside - bore, bearing.inner_width, width - bearing.outer_width
    rib, cup_back = bearing.inner_ring_diameter / 2, bearing.outer_ring_bore / 2
    cup_lip, cone_lip = outside - 0.12 * height, bore + 0.2 * height
    large_end, small_end = cup_front + 0.06 * width, cone_front - 0.12 * width
    return [
        Corner(bore, 0, chamfer=bearing.corner_radius),
        Corner(rib, 0),
        Corner(rib, 0.12 * width),
        Corner(cup_lip - 0.01 * height, large_end),
        Corner(cup_lip, cup_front),
        Corner(outside, cup_front),
        Corner(outside, width, chamfer=bearing.outer_corner_radius),
        Corner(cup_back, width),
        Corner(cup_back + 0.02 * height, cone_front - 0.03 * width),
        Corner(cone_lip, small_end),
        Corner(cone_lip, cone_front),
        Corner(bore, cone_front),
    ]
