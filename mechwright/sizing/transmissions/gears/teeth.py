"""The teeth of one external involute gear (ISO 21771).

Module, pressure angle and shift are those of the normal section. The teeth are cut by the ISO 53 rack.
"""

import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from mechwright.core.errors import InputError
from mechwright.core.units import Millimetres, Radians
from mechwright.sizing.calculation.numerics import bisect
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.transmissions.gears.involutes import (
    normal_thickness,
    reference_diameter,
    root_circle,
    tip_circle,
)

ADDENDUM, DEDENDUM = 1.0, 1.25  # in modules
STANDARD_PRESSURE_ANGLE = math.radians(20)
USUAL_CLASS = 7
_NARROWEST_LAND = 0.02  # in modules: a tooth that would come to a point is cut back to this


class Hand(StrEnum):
    RIGHT = "right"
    LEFT = "left"

    @property
    def opposite(self) -> "Hand":
        return Hand.LEFT if self is Hand.RIGHT else Hand.RIGHT


def involute(angle: Radians) -> Radians:
    return math.tan(angle) - angle


def inverse_involute(value: float) -> Radians:
    angle = min(math.cbrt(3 * value), math.atan(value + math.pi / 2))  # both lie above the root, so Newton converges
    while angle > 1e-4 and (change := (involute(angle) - value) / math.tan(angle) ** 2) > 1e-11:
        angle -= change
    return angle


@dataclass(frozen=True)
class Mate:
    """The gear that another runs with, as that one's sheet states it."""

    count: int
    centre_distance: Millimetres
    centre_tolerance: Tolerance


@dataclass(frozen=True, kw_only=True)
class GearTeeth:
    """The teeth of a gear, about Z.

    In the middle of the face, the middle of one tooth points along +Y, over the keyway.
    """

    module: Millimetres
    count: int
    face_width: Millimetres
    pressure_angle: Radians = STANDARD_PRESSURE_ANGLE
    helix_angle: Radians = 0.0  # never negative
    hand: Hand = Hand.RIGHT
    shift: float = 0.0  # in normal modules
    thinning: Millimetres = 0.0  # taken off the span: this gear's share of the normal backlash
    shortening: Millimetres = 0.0  # taken off the tip radius
    rack_radius: float = 0.38  # in modules, at the cutter's tip, where there is room for it
    accuracy_class: int = USUAL_CLASS  # ISO 1328-1
    mate: Mate | None = None

    @property
    def transverse_module(self) -> Millimetres:
        return self.module / math.cos(self.helix_angle)

    @cached_property
    def transverse_pressure_angle(self) -> Radians:
        return math.atan(math.tan(self.pressure_angle) / math.cos(self.helix_angle))

    @property
    def base_helix_angle(self) -> Radians:
        return math.asin(math.sin(self.helix_angle) * math.cos(self.pressure_angle))

    @cached_property
    def pitch_diameter(self) -> Computed:
        """Return the reference diameter, d."""
        return reference_diameter(self.count, self.module, self.helix_angle)

    @cached_property
    def base_diameter(self) -> Millimetres:
        return self.pitch_diameter * math.cos(self.transverse_pressure_angle)

    @property
    def base_pitch(self) -> Millimetres:
        """Return the base pitch in the transverse section."""
        return math.pi * self.base_diameter / self.count

    @cached_property
    def root_diameter(self) -> Computed:
        return root_circle(self.pitch_diameter, self.module, DEDENDUM, self.shift)

    @cached_property
    def full_tip_diameter(self) -> Computed:
        """Return the tip diameter that the teeth have unless their flanks meet below it."""
        return tip_circle(self.pitch_diameter, self.module, ADDENDUM, self.shift, self.shortening)

    @cached_property
    def tip_diameter(self) -> Millimetres:
        """Return the tip diameter to the micrometre, as the blank is drawn."""
        full = float(self.full_tip_diameter)
        land = _NARROWEST_LAND * self.module
        if self.thickness_at(full) < land:
            full = bisect(lambda diameter: self.thickness_at(diameter) - land, full, self.base_diameter)
        return round(full, 3)

    @property
    def pointed(self) -> bool:
        return self.thickness_at(self.full_tip_diameter) < _NARROWEST_LAND * self.module

    @cached_property
    def tip_thickness(self) -> Computed:
        tip = self.tip_diameter
        return normal_thickness(tip, self.half_angle_at(tip), self.pitch_diameter, self.helix_angle)

    @property
    def depth(self) -> Millimetres:
        return (self.tip_diameter - self.root_diameter) / 2

    @property
    def virtual_count(self) -> float:
        """Return the teeth of the spur gear that has the form of the normal section."""
        return self.count / (math.cos(self.base_helix_angle) ** 2 * math.cos(self.helix_angle))

    @property
    def twist(self) -> float:
        """Return the radians that the section turns, anticlockwise, for each millimetre along +Z."""
        return (1 if self.hand is Hand.RIGHT else -1) * 2 * math.tan(self.helix_angle) / self.pitch_diameter

    @cached_property
    def thickness(self) -> Millimetres:
        """Return the arc on the reference cylinder, in the normal section, after thinning."""
        full = self.module * (math.pi / 2 + 2 * self.shift * math.tan(self.pressure_angle))
        return full - self.thinning / math.cos(self.pressure_angle)

    @cached_property
    def base_half_angle(self) -> Radians:
        """Return the angle from the middle of a tooth to where its involute leaves the base circle."""
        return self.thickness / (self.count * self.module) + involute(self.transverse_pressure_angle)

    def half_angle_at(self, diameter: Millimetres) -> Radians:
        """Return the angle from the middle of a tooth to its involute, in the transverse section."""
        return self.base_half_angle - involute(math.acos(min(1.0, self.base_diameter / diameter)))

    def thickness_at(self, diameter: Millimetres) -> Millimetres:
        """Return the arc between the involutes, in the normal section."""
        return normal_thickness.function(diameter, self.half_angle_at(diameter), self.pitch_diameter, self.helix_angle)

    def roll_at(self, diameter: Millimetres) -> Millimetres:
        """Return the length of the tangent from the base circle: the involute's radius of curvature."""
        return math.sqrt(max(0.0, diameter**2 - self.base_diameter**2)) / 2

    def diameter_at(self, roll: Millimetres) -> Millimetres:
        return math.hypot(self.base_diameter, 2 * roll)

    @cached_property
    def cutter_radius(self) -> Millimetres:
        """Return the radius at the rack's tip. It must stay within both the clearance and the width of the tip."""
        sine, cosine = math.sin(self.pressure_angle), math.cos(self.pressure_angle)
        room = min(DEDENDUM - ADDENDUM, 0.95 * (math.pi / 4 * cosine - DEDENDUM * sine))
        return self.module * min(self.rack_radius, math.floor(100 * room / (1 - sine) + 0.01) / 100)

    def fillet_point(self, slope: Radians) -> tuple[Millimetres, Radians]:
        """Return the radius, and the angle from the middle of the tooth, that one point of the rack's rounded tip cuts.

        `slope` names that point by its normal: from the pressure angle, at the rack's flank, to pi / 2 at its tip.
        A point cuts at the moment when its normal passes through the pitch point.
        """
        radius, rounding, stretch = self.pitch_diameter / 2, self.cutter_radius, 1 / math.cos(self.helix_angle)
        centre_depth = self.module * (DEDENDUM - self.shift) - rounding
        centre_along = (
            self.thickness / 2 + centre_depth * math.tan(self.pressure_angle) + rounding / math.cos(self.pressure_angle)
        )
        along = (centre_along - rounding * math.cos(slope)) * stretch
        depth = centre_depth + rounding * math.sin(slope)
        lead = depth / (math.tan(slope) * stretch)
        return math.hypot(lead, radius - depth), (along + lead) / radius - math.atan2(lead, radius - depth)

    @cached_property
    def least_shift(self) -> float:
        """Return the shift below which the rack's straight flank passes the base circle and undercuts the tooth."""
        straight = DEDENDUM - self.cutter_radius / self.module * (1 - math.sin(self.pressure_angle))
        return straight - self.pitch_diameter * math.sin(self.transverse_pressure_angle) ** 2 / (2 * self.module)

    @property
    def undercut(self) -> bool:
        return self.shift < self.least_shift

    @cached_property
    def form_slope(self) -> Radians:
        """Return the `slope` at which the fillet meets the involute."""
        if not self.undercut:
            return self.pressure_angle

        def outside_involute(slope: Radians) -> float:
            radius, angle = self.fillet_point(slope)
            return angle - self.half_angle_at(2 * radius) if 2 * radius > self.base_diameter else -1.0

        return bisect(outside_involute, math.pi / 2, self.pressure_angle)

    @cached_property
    def form_diameter(self) -> Millimetres:
        """Return the diameter at which the involute begins."""
        return 2 * self.fillet_point(self.form_slope)[0]

    def require_cuttable(self, name: str) -> None:
        """Refuse teeth that have no involute left, or that the undercut parts from the body."""
        sound = self.root_diameter > 0.5 * self.module and self.full_tip_diameter > self.base_diameter
        if sound and self.undercut:
            slopes = (self.form_slope + (math.pi / 2 - self.form_slope) * i / 24 for i in range(25))
            sound = min(radius * angle for radius, angle in map(self.fillet_point, slopes)) > 0.05 * self.module
        if not sound or self.tip_diameter < self.form_diameter + 0.1 * self.module:
            raise InputError(
                f"with {self.count} teeth and a shift of {self.shift:.4g}, the {name} has no usable tooth",
                key="shift",
                remedy="Give it more teeth, a shift nearer to +0.3, or less backlash.",
            )
