"""The cones and teeth of one straight bevel gear. Module, diameters and depths are those at the heel, the large end.

A gear lies about Z with its pitch apex at the origin and its back towards +Z. The middle of one tooth faces +Y.
"""

import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from mechwright.core.errors import InputError
from mechwright.core.units import Millimetres, Radians
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.transmissions.bevels.cones import (
    cone_height,
    cone_radius,
    crown_diameter,
    crown_thickness,
    face_cone_angle,
    gleason_shift,
    outer_cone_distance,
    pitch_cone_angle,
    root_cone_angle,
    shifted_addendum,
)
from mechwright.sizing.transmissions.bevels.flank import Octoid
from mechwright.sizing.transmissions.gears.involutes import reference_diameter

RIGHT_ANGLE = math.pi / 2
_FLATTEST_FACE = math.radians(89.5)
_EDGE_RADIUS, _NARROWEST_LAND = 0.2, 0.05  # in modules


class System(StrEnum):
    GLEASON = "gleason"  # a long addendum on the pinion, and the same clearance all along the tooth
    STANDARD = "standard"  # equal addenda, and all cones meet at the apex


WHOLE_DEPTHS = {System.GLEASON: 2.188, System.STANDARD: 2.25}  # in modules


class Rim(NamedTuple):
    """A circle about the gear's axis."""

    radius: Millimetres
    z: Millimetres


@dataclass(frozen=True, kw_only=True)
class BevelTeeth:
    """The teeth of one bevel gear. Make a pair of them with `bevel_pair`."""

    module: Millimetres
    count: int
    mate_count: int
    face_width: Millimetres  # along the pitch cone
    shaft_angle: Radians
    pressure_angle: Radians
    system: System
    backlash: Millimetres  # of the pair: the least, normal to the flanks at the heel
    accuracy_class: int
    crowned: bool

    @cached_property
    def pitch_angle(self) -> Computed:
        return pitch_cone_angle(self.count, self.mate_count, self.shaft_angle)

    @cached_property
    def pitch_diameter(self) -> Computed:
        return reference_diameter(self.count, self.module, 0.0)

    @cached_property
    def cone_distance(self) -> Computed:
        return outer_cone_distance(self.module, self.count, self.pitch_angle)

    @property
    def toe_distance(self) -> Millimetres:
        return self.cone_distance - self.face_width

    @property
    def mean_distance(self) -> Millimetres:
        return self.cone_distance - self.face_width / 2

    @property
    def virtual_count(self) -> float:
        """Return the teeth of the spur gear that the back cone unrolls into (Tredgold)."""
        return self.count / math.cos(self.pitch_angle)

    @cached_property
    def shift(self) -> float:
        """Return what the addendum has over one module, in modules. The mate's has as much less."""
        return 0.0 if self.system is System.STANDARD else self.gleason_shift

    @cached_property
    def gleason_shift(self) -> Computed:
        return gleason_shift(self.mate_count / math.cos(self.shaft_angle - self.pitch_angle) / self.virtual_count)

    @cached_property
    def addendum(self) -> Computed:
        return shifted_addendum(self.module, self.shift)

    @property
    def depth(self) -> Millimetres:
        return self.module * WHOLE_DEPTHS[self.system]

    @property
    def dedendum(self) -> Millimetres:
        return self.depth - self.addendum

    @property
    def dedendum_angle(self) -> Radians:
        return math.atan(self.dedendum / self.cone_distance)

    @cached_property
    def root_angle(self) -> Computed:
        return root_cone_angle(self.pitch_angle, self.dedendum, self.cone_distance)

    @cached_property
    def face_angle(self) -> Computed:
        """Return the angle of the tip cone. In Gleason's system that cone runs parallel to the mate's root cone."""
        mate_dedendum = self.depth - self.module * (1 - self.shift)
        rise = mate_dedendum if self.system is System.GLEASON else self.addendum
        return face_cone_angle(self.pitch_angle, rise, self.cone_distance)

    def rim(self, distance: Millimetres, height: Millimetres = 0.0) -> Rim:
        """Return the circle at `distance` from the apex along the pitch cone, and at `height` square to that cone."""
        place = distance, height, self.pitch_angle
        return Rim(cone_radius.function(*place), cone_height.function(*place))

    def addendum_at(self, distance: Millimetres) -> Millimetres:
        return self.addendum - (self.cone_distance - distance) * math.tan(self.face_angle - self.pitch_angle)

    def dedendum_at(self, distance: Millimetres) -> Millimetres:
        return self.dedendum * distance / self.cone_distance

    def tip(self, distance: Millimetres) -> Rim:
        return self.rim(distance, self.addendum_at(distance))

    def root(self, distance: Millimetres) -> Rim:
        return self.rim(distance, -self.dedendum_at(distance))

    @property
    def crown(self) -> Rim:
        """Return the circle of the tips at the heel, which has the greatest diameter."""
        return self.tip(self.cone_distance)

    @property
    def toe(self) -> Rim:
        """Return the circle of the tips at the small end. No part of the gear is nearer to the apex along the axis."""
        return self.tip(self.toe_distance)

    @property
    def mean(self) -> Rim:
        """Return the middle of the face on the pitch cone, where the force acts."""
        return self.rim(self.mean_distance)

    @cached_property
    def tip_diameter(self) -> Computed:
        return crown_diameter(self.pitch_diameter, self.addendum, self.pitch_angle)

    @property
    def root_diameter(self) -> Millimetres:
        return 2 * self.root(self.cone_distance).radius

    @property
    def thickness(self) -> Millimetres:
        """Return the arc on the pitch circle, less this gear's half of the backlash."""
        full = self.module * (math.pi / 2 + 2 * self.shift * math.tan(self.pressure_angle))
        return full - self.backlash / (2 * math.cos(self.pressure_angle))

    @property
    def chord(self) -> tuple[Millimetres, Millimetres]:
        """Return the chordal thickness at the pitch circle, and the depth under the crown where a caliper takes it."""
        half_angle = self.thickness / self.pitch_diameter
        sag = self.pitch_diameter / 2 * (1 - math.cos(half_angle))
        return self.pitch_diameter * math.sin(half_angle), self.addendum + sag * math.cos(self.pitch_angle)

    @property
    def edge_radius(self) -> Millimetres:
        """Return the radius of the tool's edge.

        It stays within the tool's tip and the clearance, so the mate's tips never reach the fillet.
        """
        sine, cosine = math.sin(self.pressure_angle), math.cos(self.pressure_angle)
        room = 0.8 * (math.pi / 4 * cosine - (WHOLE_DEPTHS[self.system] - 1) * sine) / (1 - sine)
        return self.module * min(_EDGE_RADIUS, room)

    @cached_property
    def octoid(self) -> Octoid:
        return Octoid(
            pitch_angle=self.pitch_angle,
            pressure_angle=self.pressure_angle,
            half_angle=self.thickness / self.pitch_diameter,
            dedendum=self.dedendum_angle,
            edge_radius=self.edge_radius / self.cone_distance,
        )

    def tip_roll(self, distance: Millimetres) -> Radians:
        return self.octoid.roll_at(math.atan2(*self.tip(distance)))

    @cached_property
    def tip_thickness(self) -> Computed:
        return crown_thickness(self.tip_diameter, self.octoid.flank(self.tip_roll(self.cone_distance)).azimuth)

    def require_cuttable(self, name: str) -> None:
        """Refuse teeth that come to a point, or that the undercut leaves with no flank or no neck."""
        octoid, least = self.octoid, _NARROWEST_LAND * self.module
        bearing, roll = octoid.form
        rays = [octoid.fillet(bearing * i / 12) for i in range(13)]
        neck = min(2 * self.cone_distance * math.sin(ray.polar) * ray.azimuth for ray in rays)
        land = self.root_diameter * (math.pi / self.count - rays[0].azimuth)
        flank = self.cone_distance * (self.tip_roll(self.toe_distance) - roll)
        if min(self.tip_thickness, neck / 4, 5 * land, flank / 4) < least:
            raise InputError(
                f"with {self.count} teeth, the {name} has no usable tooth",
                key="teeth",
                remedy="Give it more teeth, a pressure_angle nearer to 20 deg, less backlash, or the other system.",
            )
