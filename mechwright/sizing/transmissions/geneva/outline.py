"""The plane shapes of the wheel and of the locking disc, and the play between them."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

from mechwright.core.inputs import Angle, Length, Number
from mechwright.core.units import Millimetres, Radians
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import bisect
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.transmissions.geneva.kinematics import Indexing

_OVERRUN: Millimetres = 0.5  # of a slot, past the driver's deepest reach
_RINGS = 80


@formula("Crank radius, for entry along the slot", symbol="a")
def _crank_radius(C: Length, z: Number) -> Length:
    return C * math.sin(math.pi / z)


@formula("Width of a slot", symbol="w")
def _slot_width(d: Length, c: Length) -> Length:
    return d + 2 * c


@formula("Least radius of the wheel", method="The flanks reach the driver's sides at entry", symbol="R_min")
def _least_wheel_radius(C: Length, z: Number, w: Length) -> Length:
    return math.hypot(C * math.cos(math.pi / z), w / 2)


@formula("Width of a tip", symbol="t")
def _tip_width(a: Length, w: Length, R_L: Length, c: Length) -> Length:
    return abs(a - w / 2) - R_L - c


@formula(
    "Play of the locked wheel, each way",
    method="psi is half the angle that a locking arc takes of the rim",
    symbol="phi",
)
def _locked_play(c: Length, C: Length, R: Length, psi: Angle, R_L: Length) -> Angle:
    return c * (R_L + c) / (C * R * math.sin(psi))


@dataclass(frozen=True)
class Relief:
    """The arc cut out of the locking disc. Its centre lies towards the driver."""

    radius: Millimetres
    offset: Millimetres  # from the crank's axis
    clears: bool  # false where no arc that leaves the whole lock can clear the tips

    @property
    def from_axis(self) -> Millimetres:
        return self.offset - self.radius


@dataclass(frozen=True, kw_only=True)
class Outline:
    slots: int
    centre_distance: Millimetres
    driver_diameter: Millimetres
    lock_radius: Millimetres  # of the disc
    clearance: Millimetres  # at each side of the driver, and round the disc

    @cached_property
    def indexing(self) -> Indexing:
        return Indexing(self.slots)

    @property
    def half_pitch(self) -> Radians:
        return math.pi / self.slots

    @cached_property
    def crank_radius(self) -> Computed:
        return _crank_radius(self.centre_distance, self.slots)

    @property
    def entry_radius(self) -> Millimetres:
        """Return the distance from the wheel's axis to the driver's centre as it enters."""
        return self.centre_distance * math.cos(self.half_pitch)

    @cached_property
    def slot_width(self) -> Computed:
        return _slot_width(self.driver_diameter, self.clearance)

    @cached_property
    def least_wheel_radius(self) -> Computed:
        return _least_wheel_radius(self.centre_distance, self.slots, self.slot_width)

    @cached_property
    def wheel_radius(self) -> Millimetres:
        return round(round_up(self.least_wheel_radius, 0.05), 2)

    @cached_property
    def slot_end(self) -> Millimetres:
        """Return the distance from the wheel's axis to the centre of a slot's round end."""
        return round(round_down(self.centre_distance - self.crank_radius - _OVERRUN, 0.1), 1)

    @property
    def core_radius(self) -> Millimetres:
        return self.slot_end - self.slot_width / 2

    @property
    def arc_radius(self) -> Millimetres:
        """Return the radius of the locking arcs, whose centres lie at the centre distance, midway between the slots."""
        return round(self.lock_radius + self.clearance, 6)

    @cached_property
    def tip_width(self) -> Computed:
        return _tip_width(self.crank_radius, self.slot_width, self.lock_radius, self.clearance)

    @property
    def neck_width(self) -> Millimetres:
        """Return the metal between the ends of two slots."""
        return 2 * self.slot_end * math.sin(self.half_pitch) - self.slot_width

    @property
    def position_tolerance(self) -> Millimetres:
        """Return the tolerance, either way, on each of the four or so sizes that share the clearance."""
        return round(round_down(self.clearance / 5, 0.002), 3)

    def thickness_at(self, reach: Millimetres) -> Millimetres:
        """Return the shortest way to the locking arc from a slot's flank, this far out along the slot."""
        return math.hypot(self.crank_radius - self.slot_width / 2, self.entry_radius - reach) - self.arc_radius

    def slot_spread(self, radius: Millimetres) -> Radians:
        """Return half the angle that a slot takes out of a circle about the wheel's axis."""
        half = self.slot_width / 2
        if radius >= math.hypot(self.slot_end, half):
            return math.asin(half / radius)
        return _spread(radius, self.slot_end, half)

    def arc_spread(self, radius: Millimetres) -> Radians:
        """Return half the angle that a locking arc takes out of a circle about the wheel's axis."""
        return _spread(radius, self.centre_distance, self.arc_radius)

    @cached_property
    def area_and_polar_moment(self) -> tuple[float, float]:
        """Return both for the wheel with no bore, in mm2 and mm4."""
        area, moment = math.pi * self.core_radius**2, math.pi * self.core_radius**4 / 2
        step = (self.wheel_radius - self.core_radius) / _RINGS
        for radius in (self.core_radius + (i + 0.5) * step for i in range(_RINGS)):
            ring = 2 * self.slots * (self.half_pitch - self.slot_spread(radius) - self.arc_spread(radius)) * radius
            area, moment = area + ring * step, moment + ring * step * radius**2
        return area, moment

    @cached_property
    def relief(self) -> Relief:
        """Find the relief. It meets the disc where the lock must let go, and clears the tips all through the index."""
        corner = self.indexing.motion_angle / 2
        along, across = self.lock_radius * math.cos(corner), self.lock_radius * math.sin(corner)
        tips = [tip for tip in self._tips_seen_from_crank() if math.hypot(*tip) < self.lock_radius]
        margin = 0.5 + 2 * self.clearance + self.centre_distance / 400

        def shortfall(offset: Millimetres) -> Millimetres:
            furthest = max((math.hypot(x - offset, y) for x, y in tips), default=0.0)
            return furthest + margin - math.hypot(offset - along, across)

        offset = bisect(shortfall, along, self.centre_distance)
        radius = max(round_down(math.hypot(offset - along, across), 0.5), round(round_up(across, 0.1), 1))
        offset = round(along + math.sqrt(max(radius**2 - across**2, 0.0)), 2)
        return Relief(radius, offset, clears=shortfall(offset) < margin / 4)

    def _tips_seen_from_crank(self) -> list[tuple[float, float]]:
        """Return the corners of the tips beside the working slot, with X from the crank's axis towards the driver."""
        rim = self.wheel_radius
        corners = (self.slot_spread(rim), self.half_pitch - self.arc_spread(rim))
        tips = []
        for crank in self.indexing.samples(120):
            for corner in corners:  # those of the other side are their mirror images
                bearing = self.indexing.angle(crank) + corner
                x, y = self.centre_distance - rim * math.cos(bearing), rim * math.sin(bearing)
                tips.append((x * math.cos(crank) + y * math.sin(crank), y * math.cos(crank) - x * math.sin(crank)))
        return tips

    @property
    def locked_play(self) -> Computed:
        """Return the play of the wheel, each way, with the disc in the whole of an arc."""
        spread = self.arc_spread(self.wheel_radius)
        return _locked_play(self.clearance, self.centre_distance, self.wheel_radius, spread, self.lock_radius)

    @property
    def greatest_play(self) -> Radians:
        """Return the greatest play, one way.

        It comes at mid-index, or as the disc's corner lets go before the driver has quite entered.
        """
        radius, rim, entry = self.driver_diameter / 2, self.wheel_radius, self.indexing.motion_angle / 2

        def against_disc(early: Radians) -> Radians:
            reach, bearing = cmath.polar(self.centre_distance - cmath.rect(self.lock_radius, -early))
            return self.arc_spread(reach) - bearing

        def against_driver(early: Radians) -> Radians:
            reach, bearing = cmath.polar(self.centre_distance - cmath.rect(self.crank_radius, -entry - early))
            return self.slot_spread(rim) + self.half_pitch - bearing - _spread(rim, reach, radius)

        out_of_reach = math.asin(radius / self.crank_radius)
        early = bisect(lambda angle: against_driver(angle) - against_disc(angle), 0.0, out_of_reach)
        return max(against_disc(early), self.clearance / (self.centre_distance - self.crank_radius))


def _spread(radius: Millimetres, centre: Millimetres, hole: Millimetres) -> Radians:
    """Return half the angle of a circle about the origin that lies inside a round hole."""
    return math.acos(min((radius**2 + centre**2 - hole**2) / (2 * radius * centre), 1.0))
