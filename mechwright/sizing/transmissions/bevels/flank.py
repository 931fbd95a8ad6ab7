"""The tooth that a crown gear with flat flanks generates: the octoid of a bevel planer, with its fillet.

Everything is ruled towards the apex, so the form is a curve on a sphere, and lengths are angles seen from the apex.
Two gears cut by one crown gear are exactly conjugate.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from mechwright.core.units import Radians
from mechwright.sizing.calculation.numerics import bisect

_QUARTER_TURN = math.pi / 2
_NUDGE = 1e-6


class Ray(NamedTuple):
    """A line from the apex."""

    polar: Radians  # from the gear's axis
    azimuth: Radians  # about that axis, from the middle of the tooth


@dataclass(frozen=True, kw_only=True)
class Octoid:
    """The flank of a generated bevel tooth.

    `roll` is the crown gear's turn since its flank crossed the pitch line; it is negative on the dedendum.
    """

    pitch_angle: Radians
    pressure_angle: Radians
    half_angle: Radians  # of the tooth on the pitch cone, about the gear's axis
    dedendum: Radians
    edge_radius: Radians  # of the tool

    def flank(self, roll: Radians) -> Ray:
        """Find a point of the flank.

        The tool cuts at the foot of the perpendicular from the pitch line to its flank.
        """
        cosine, sine = math.cos(self.pressure_angle), math.sin(self.pressure_angle)
        distance = cosine * math.sin(roll)
        return self._on_gear(roll, 1 - distance**2, distance * cosine * math.cos(roll), distance * sine)

    def fillet(self, bearing: Radians) -> Ray:
        """Find the point that the tool's rounded edge cuts at this bearing from its lowest point."""
        depth, lead = self._edge_centre
        behind = math.atan(math.sin(depth) * math.tan(bearing))
        centre = (math.cos(depth) * math.cos(behind), -math.cos(depth) * math.sin(behind), -math.sin(depth))
        # The point lies beyond the edge's centre, on the great circle from the pitch line.
        reach = math.acos(centre[0])
        beyond = math.sin(reach + self.edge_radius) / math.sin(reach)
        return self._on_gear(-behind - lead, math.cos(reach + self.edge_radius), beyond * centre[1], beyond * centre[2])

    def roll_at(self, polar: Radians) -> Radians:
        return bisect(lambda roll: self.flank(roll).polar - polar, self._cusp, _QUARTER_TURN)

    @property
    def undercut(self) -> bool:
        return self._flank_end[1] < self._cusp

    @cached_property
    def form(self) -> tuple[Radians, Radians]:
        """Return the bearing and the roll at which the fillet meets the flank."""
        if not self.undercut:
            return self._flank_end
        lowest = self.flank(self._cusp).polar

        def outside_flank(bearing: Radians) -> float:
            ray = self.fillet(bearing)
            return ray.azimuth - self.flank(self.roll_at(ray.polar)).azimuth if ray.polar > lowest else -1.0

        bearing = bisect(outside_flank, 0.0, self._flank_end[0])
        return bearing, self.roll_at(self.fillet(bearing).polar)

    @cached_property
    def _edge_centre(self) -> tuple[Radians, Radians]:
        """Return the depth of the edge's centre under the pitch plane, and its lead on the flank in that plane."""
        depth, pressure = self.dedendum - self.edge_radius, self.pressure_angle
        along = math.sin(self.edge_radius) + math.sin(depth) * math.sin(pressure)
        return depth, math.asin(along / (math.cos(depth) * math.cos(pressure)))

    @cached_property
    def _flank_end(self) -> tuple[Radians, Radians]:
        """Return the bearing and the roll at which the tool's flat flank runs into its rounded edge."""
        (depth, lead), slope = self._edge_centre, math.tan(self.pressure_angle)
        roll = -math.atan2(slope * math.sin(lead) + math.tan(depth), slope * math.cos(lead))
        return math.atan2(math.tan(-roll - lead), math.sin(depth)), roll

    @cached_property
    def _cusp(self) -> Radians:
        """Return the roll at which the flank comes nearest to the axis, as an involute does on its base circle."""
        return bisect(lambda roll: self.flank(roll + _NUDGE).polar - self.flank(roll).polar, -_QUARTER_TURN, 0.0)

    def _on_gear(self, roll: Radians, along: float, across: float, above: float) -> Ray:
        """Make a ray from components along the pitch line, across it in the pitch plane, and above that plane."""
        sine, cosine = math.sin(self.pitch_angle), math.cos(self.pitch_angle)
        outward, axial = along * sine + above * cosine, along * cosine - above * sine
        azimuth = math.atan2(across, outward) - roll / sine + self.half_angle
        return Ray(math.atan2(math.hypot(outward, across), axial), azimuth)
