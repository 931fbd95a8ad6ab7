"""A cylindrical worm of flank form ZA, which is straight in its axial section, and its throated wheel (DIN 3975)."""

import math
from dataclasses import dataclass
from functools import cached_property

from mechwright.core.inputs import Angle, Length, Number
from mechwright.core.units import Millimetres, Radians
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.fits import standard_tolerance
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.transmissions.gears.teeth import Hand

CLEARANCE = 0.2  # in addenda
_STEEP_LEAD = math.radians(15)  # above it the depth follows the normal module, or the teeth would be pointed
_LEAST_EDGE_DEPTH = 0.3  # of the spaces at the wheel's faces, in addenda


@formula("Ratio", symbol="u")
def _ratio(z_1: Number, z_2: Number) -> Number:
    return z_2 / z_1


@formula("Centre distance", method="DIN 3975", symbol="a")
def shifted_centres(d_1: Length, m: Length, z_2: Number, x: Number) -> Length:
    return (d_1 + m * z_2) / 2 + x * m


@formula("Lead angle", symbol="gamma")
def worm_lead_angle(z_1: Number, m: Length, d_1: Length) -> Angle:
    return math.atan(z_1 * m / d_1)


@formula("Tip diameter of the worm", method="DIN 3975", symbol="d_a1")
def _tip_diameter(d_1: Length, h_a: Length) -> Length:
    return d_1 + 2 * h_a


@formula("Root diameter of the worm", method="DIN 3975", symbol="d_f1")
def _root_diameter(d_1: Length, h_a: Length, c: Number) -> Length:
    return d_1 - 2 * (1 + c) * h_a


@formula("Length of the worm that is in contact", symbol="b_1")
def length_in_contact(m: Length, z_2: Number) -> Length:
    return 2 * m * math.sqrt(z_2 + 1)


@dataclass(frozen=True, kw_only=True)
class Worm:
    """A worm about Z. In the middle of its length, the middle of a thread points along +Y."""

    module: Millimetres  # axial
    starts: int
    pitch_diameter: Millimetres
    pressure_angle: Radians  # normal
    hand: Hand
    face_width: Millimetres  # the threaded length
    backlash: Millimetres  # normal; all of it is taken off the thread
    wheel_teeth: int
    centre_distance: Millimetres

    @property
    def axial_pitch(self) -> Millimetres:
        return math.pi * self.module

    @property
    def lead(self) -> Millimetres:
        return self.starts * self.axial_pitch

    @property
    def advance(self) -> Millimetres:
        """Return the travel along Z for each radian that the thread winds anticlockwise."""
        return self.lead / math.tau * (1 if self.hand is Hand.RIGHT else -1)

    @cached_property
    def lead_angle(self) -> Computed:
        return worm_lead_angle(self.starts, self.module, self.pitch_diameter)

    @property
    def axial_pressure_angle(self) -> Radians:
        return math.atan(math.tan(self.pressure_angle) / math.cos(self.lead_angle))

    @property
    def addendum(self) -> Millimetres:
        return self.module if self.lead_angle <= _STEEP_LEAD else round(self.module * math.cos(self.lead_angle), 2)

    @cached_property
    def tip_diameter(self) -> Computed:
        return _tip_diameter(self.pitch_diameter, self.addendum)

    @cached_property
    def root_diameter(self) -> Computed:
        return _root_diameter(self.pitch_diameter, self.addendum, CLEARANCE)

    @property
    def thinning(self) -> Millimetres:
        """Return the backlash, measured along the axis."""
        return self.backlash / (math.cos(self.pressure_angle) * math.cos(self.lead_angle))

    def thickness_at(self, radius: Millimetres) -> Millimetres:
        """Return the thread's thickness along the axis, at its upper limit."""
        taper = (2 * radius - self.pitch_diameter) * math.tan(self.axial_pressure_angle)
        return self.axial_pitch / 2 - self.thinning - taper

    @property
    def thickness_tolerance(self) -> Millimetres:
        """Return the tolerance of the thread, which is also that of the wheel's teeth."""
        return round(0.025 + 0.008 * self.module, 3)

    @property
    def centre_tolerance(self) -> Tolerance:
        """Return js8, but never so wide that it takes half the backlash."""
        closing = self.backlash / (4 * math.sin(self.pressure_angle))
        return Tolerance.plus_minus(round(min(standard_tolerance(self.centre_distance, 8) / 2, closing), 3))

    @property
    def backlash_range(self) -> tuple[Millimetres, Millimetres]:
        """Return the least and greatest backlash, over the tolerances of both thicknesses and the centres."""
        by_centres = 2 * self.centre_tolerance.upper * math.sin(self.pressure_angle)
        return self.backlash - by_centres, self.backlash + 2 * self.thickness_tolerance + by_centres


@dataclass(frozen=True, kw_only=True)
class Wheel:
    """A worm wheel about Z, with its mid-plane at Z = 0. There, the middle of a tooth points along +Y."""

    worm: Worm
    face_width: Millimetres

    @property
    def count(self) -> int:
        return self.worm.wheel_teeth

    @property
    def pitch_diameter(self) -> Millimetres:
        return self.worm.module * self.count

    @property
    def shift(self) -> float:
        worm = self.worm
        return round((worm.centre_distance - (worm.pitch_diameter + self.pitch_diameter) / 2) / worm.module, 9) + 0.0

    @property
    def throat_radius(self) -> Millimetres:
        """Return the radius of the hollow in the rim, about the worm's axis."""
        return round(self.worm.pitch_diameter / 2 - self.worm.addendum, 9)

    @property
    def hob_radius(self) -> Millimetres:
        """Return the hob's radius. The hob is the worm with no backlash, and taller by the clearance."""
        return self.worm.tip_diameter / 2 + CLEARANCE * self.worm.addendum

    @property
    def throat_diameter(self) -> Millimetres:
        return round(2 * (self.worm.centre_distance - self.throat_radius), 9)

    @property
    def root_diameter(self) -> Millimetres:
        return round(2 * (self.worm.centre_distance - self.hob_radius), 9)

    @property
    def outside_diameter(self) -> Millimetres:
        """Return a diameter that leaves a land beside the throat.

        It is lower with many starts, whose wheels have thin tips at the sides.
        """
        worm = self.worm
        rise = (0.75 if worm.starts <= 2 else 0.5) * worm.addendum
        reach = min(0.45 * self.face_width, self.throat_radius)
        rise = min(rise, self.throat_radius - math.sqrt(self.throat_radius**2 - reach**2))
        step = 0.5 if rise >= 1 else 0.1 if rise >= 0.2 else 0.01
        return round(round_down(self.throat_diameter + 2 * rise, step), 9)

    @property
    def throat_width(self) -> Millimetres:
        return 2 * math.sqrt(self.throat_radius**2 - (self.worm.centre_distance - self.outside_diameter / 2) ** 2)

    @property
    def widest_face(self) -> Millimetres:
        """Return the width beyond which the spaces would run out in the rim before they reach the faces."""
        nearest = self.worm.centre_distance - self.outside_diameter / 2 + _LEAST_EDGE_DEPTH * self.worm.addendum
        return min(2 * math.sqrt(self.hob_radius**2 - nearest**2), self.worm.pitch_diameter)

    def root_at(self, offset: Millimetres) -> Millimetres:
        """Return the radius of the roots at this distance from the mid-plane."""
        return self.worm.centre_distance - math.sqrt(self.hob_radius**2 - offset**2)

    def tip_at(self, offset: Millimetres) -> Millimetres:
        if abs(offset) >= self.throat_width / 2:
            return self.outside_diameter / 2
        return self.worm.centre_distance - math.sqrt(self.throat_radius**2 - offset**2)

    @property
    def mid_plane_tolerance(self) -> Tolerance:
        """Return the tolerance on the place of the mid-plane. An offset moves the contact to one edge."""
        return Tolerance.plus_minus(round(0.02 + 0.005 * self.worm.module, 2))


@dataclass(frozen=True)
class WormPair:
    wheel: Wheel
    friction: float  # running at the stated speed; at rest, if there is none

    @property
    def worm(self) -> Worm:
        return self.wheel.worm

    @cached_property
    def ratio(self) -> Computed:
        return _ratio(self.worm.starts, self.wheel.count)

    @property
    def centre_distance(self) -> Millimetres:
        return self.worm.centre_distance

    @property
    def centre_tolerance(self) -> Tolerance:
        return self.worm.centre_tolerance

    @property
    def working_diameter(self) -> Millimetres:
        """Return the worm's diameter at the wheel's pitch circle.

        It is the pitch diameter, unless the wheel is shifted.
        """
        return 2 * self.centre_distance - self.wheel.pitch_diameter

    @property
    def working_lead_angle(self) -> Radians:
        return worm_lead_angle.function(self.worm.starts, self.worm.module, self.working_diameter)

    @property
    def working_pressure_angle(self) -> Radians:
        return math.atan(math.tan(self.worm.axial_pressure_angle) * math.cos(self.working_lead_angle))

    @property
    def backlash(self) -> Millimetres:
        return self.worm.backlash

    @property
    def greatest_backlash(self) -> Millimetres:
        return self.worm.backlash_range[1]


def usual_pressure_angle(lead_angle: Radians) -> Radians:
    """Choose the pressure angle. Steep threads need more, or they undercut the wheel."""
    return math.radians(20 if lead_angle <= math.radians(25) else 25 if lead_angle <= math.radians(35) else 30)


def usual_backlash(module: Millimetres) -> Millimetres:
    """Choose a backlash wider than that of spur gears. The bronze runs hot, and grows more than its housing."""
    return round(min(0.12 + 0.02 * module, 0.2 * module), 3)


def usual_length(module: Millimetres, wheel_teeth: int) -> Millimetres:
    return round_up(math.pi * module * (4.5 + 0.02 * wheel_teeth))


def usual_face_width(pitch_diameter: Millimetres) -> Millimetres:
    """Return two thirds of the worm's diameter, which is all that AGMA 6034 counts."""
    return round_up(2 * pitch_diameter / 3, 1 if pitch_diameter >= 12 else 0.5)
