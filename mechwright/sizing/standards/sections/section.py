"""One section: its shape and its properties.

Its width lies along x and its depth along y, with the centroid at the origin. A channel's toes point to +x, and an
angle's to +x and +y.
"""

import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from mechwright.core.units import Millimetres, Radians
from mechwright.sizing.standards.sections.outline import XY, Corner, Moments, moments, traced


class Profile(StrEnum):
    SHS = "SHS"
    RHS = "RHS"
    CHS = "CHS"
    ANGLE = "L"
    FLAT = "flat"
    UPN = "UPN"
    IPE = "IPE"
    IPN = "IPN"
    HEA = "HEA"


BOXES = (Profile.SHS, Profile.RHS)
BEAMS = (Profile.IPE, Profile.IPN, Profile.HEA)

# The slope of a flange's inner face, and the share of the width, from the toe, at which its thickness is measured.
_TAPERS = {Profile.IPN: (0.14, 0.25), Profile.UPN: (0.08, 0.5)}
_CHORDS = 48


class Recess(NamedTuple):
    """The open side of a section: the coordinate of its flat floor, and how far across that is clear of the roots."""

    floor: Millimetres
    low: Millimetres
    high: Millimetres


@dataclass(frozen=True)
class Section:
    profile: Profile
    name: str
    depth: Millimetres
    width: Millimetres
    web: Millimetres  # or wall
    flange: Millimetres
    root: Millimetres = 0.0  # the radius between web and flange; of a tube, that of its outside corners
    toe: Millimetres = 0.0
    listed_torsion: float = 0.0  # mm4

    @property
    def hollow(self) -> bool:
        return self.profile in (*BOXES, Profile.CHS)

    @property
    def round(self) -> bool:
        return self.profile is Profile.CHS

    @cached_property
    def corners(self) -> tuple[Corner, ...]:
        """Return the corners of the outside, anticlockwise. A round tube is a square rounded all the way."""
        return tuple((x - self._centroid[0], y - self._centroid[1], radius) for x, y, radius in self._outside)

    @cached_property
    def bore(self) -> tuple[Corner, ...]:
        if not self.hollow:
            return ()
        return _rectangle(self.width - 2 * self.web, self.depth - 2 * self.web, self.root - self.web)

    @cached_property
    def bounds(self) -> tuple[XY, XY]:
        x, y = self._centroid
        return (-self.width / 2 - x, -self.depth / 2 - y), (self.width / 2 - x, self.depth / 2 - y)

    @property
    def area(self) -> float:
        return self._moments.area

    @property
    def principal_angle(self) -> Radians:
        """Return the angle from x to the strong axis. That of an equal angle runs through its heel."""
        return math.pi / 4 if self.profile is Profile.ANGLE else 0.0

    @cached_property
    def strong(self) -> float:
        """Return the greater second moment of area, in mm4."""
        return self._second_moment(self.principal_angle)

    @cached_property
    def weak(self) -> float:
        return self._second_moment(self.principal_angle + math.pi / 2)

    @property
    def least_gyration(self) -> Millimetres:
        return math.sqrt(min(self.weak, self.strong) / self.area)

    @cached_property
    def fibres(self) -> tuple[XY, ...]:
        """Return points round the outside, along the strong axis and across it."""
        cos, sin = math.cos(self.principal_angle), math.sin(self.principal_angle)
        return tuple((x * cos + y * sin, y * cos - x * sin) for x, y in traced(self.corners, 12 if self.round else 4))

    @property
    def torsion_constant(self) -> float:
        """Return St Venant's torsion constant, in mm4."""
        t = self.web
        if self.round:
            return 2 * self.strong
        if self.hollow:
            perimeter, enclosed = self._midline
            return t**3 * perimeter / 3 + 4 * enclosed**2 * t / perimeter
        if self.profile is Profile.FLAT:
            return self.depth * t**3 * (1 / 3 - 0.21 * t / self.depth * (1 - (t / self.depth) ** 4 / 12))
        return self.listed_torsion or (self.depth + self.width - t) * t**3 / 3

    @property
    def torsion_modulus(self) -> float:
        """Return torque over the shear stress that it causes, in mm3."""
        if self.round:
            return 2 * self.torsion_constant / self.depth
        if self.hollow:
            perimeter, enclosed = self._midline
            return self.torsion_constant / (self.web + 2 * enclosed / perimeter)
        if self.profile is Profile.FLAT:
            return self.depth * self.web**2 / (3 + 1.8 * self.web / self.depth)
        return self.torsion_constant / self.flange

    @property
    def warping_constant(self) -> float:
        """Return the warping constant in mm6.

        That of a channel is approximate, up to 5 % under the published figures.
        """
        share = 1 / 4 if self.profile in BEAMS else 1 / 6 if self.profile is Profile.UPN else 0
        return share * self.weak * (self.depth - self.flange) ** 2

    @property
    def shear_areas(self) -> tuple[float, float]:
        """Return shear force over the greatest shear stress, along the strong axis and across it, in mm2."""
        if self.round or self.profile is Profile.ANGLE:
            return 0.45 * self.area, 0.45 * self.area
        if self.hollow:
            return 1.5 * self.width * self.web, 1.5 * self.depth * self.web
        if self.profile is Profile.FLAT:
            return self.area / 1.5, self.area / 1.5
        return 2 * self.width * self.flange / 1.5, self.depth * self.web / 1.17

    def recess(self, axis: int, sense: int) -> Recess | None:
        """Return the recess that opens towards x or y (`axis` 0 or 1), or None where that side is closed."""
        low = self.bounds[0]
        if self.profile is Profile.ANGLE and sense > 0:
            return Recess(low[axis] + self.web, low[1 - axis] + math.ceil(self.web + self.root), 10 * self.depth)
        if axis == 0 and (self.profile in BEAMS or (self.profile is Profile.UPN and sense > 0)):
            clear = self.depth / 2 - math.ceil(self._flange_thicknesses[1] + self.root)
            return Recess(sense * self.web / 2 if self.profile in BEAMS else low[0] + self.web, -clear, clear)
        return None

    @property
    def _flange_thicknesses(self) -> tuple[Millimetres, Millimetres]:
        """Return the flange's thickness at the toe and at the web, before rounding."""
        slope, share = _TAPERS.get(self.profile, (0.0, 0.0))
        outstand = (self.width - self.web) / (2 if self.profile in BEAMS else 1)
        at_toe = self.flange - slope * share * self.width
        return at_toe, at_toe + slope * outstand

    @cached_property
    def _outside(self) -> tuple[Corner, ...]:
        """Return the outer corners, measured from the middle of the section's bounding box."""
        x, y, t = self.width / 2, self.depth / 2, self.web
        if self.hollow or self.profile is Profile.FLAT:
            return _rectangle(self.width, self.depth, self.root)
        if self.profile is Profile.ANGLE:
            inside = ((x, t - y, self.toe), (t - x, t - y, self.root), (t - x, y, self.toe))
            return ((-x, -y, 0), (x, -y, 0), *inside, (-x, y, 0))
        at_toe, at_web = self._flange_thicknesses
        web = t / 2 if self.profile in BEAMS else t - x
        lower = ((x, -y, 0.0), (x, at_toe - y, self.toe), (web, at_web - y, self.root))
        right = (*lower, *((u, -v, radius) for u, v, radius in reversed(lower)))
        left = tuple((-u, -v, radius) for u, v, radius in right) if self.profile in BEAMS else ((-x, y, 0), (-x, -y, 0))
        return (*right, *left)

    @cached_property
    def _moments(self) -> Moments:
        outside, bore = moments(traced(self._outside, _CHORDS)), moments(traced(self.bore, _CHORDS))
        return Moments(*(whole - hole for whole, hole in zip(outside, bore, strict=True)))

    @cached_property
    def _centroid(self) -> XY:
        if self.profile not in (Profile.ANGLE, Profile.UPN):
            return 0.0, 0.0
        # To a hundredth, as tables give it, so that the sizes on sheets come out short.
        return round(self._moments.x / self.area, 2), round(self._moments.y / self.area, 2) + 0.0

    def _second_moment(self, angle: Radians) -> float:
        area, x, y, xx, yy, xy = self._moments
        cos, sin = math.cos(angle), math.sin(angle)
        return (yy - y * y / area) * cos**2 + (xx - x * x / area) * sin**2 - 2 * (xy - x * y / area) * sin * cos

    @property
    def _midline(self) -> tuple[Millimetres, float]:
        """Return the length of the middle of a tube's wall, and the area inside that (EN 10219-2)."""
        width, depth, radius = self.width - self.web, self.depth - self.web, self.root - self.web / 2
        return 2 * (width + depth) - 2 * radius * (4 - math.pi), width * depth - radius**2 * (4 - math.pi)


def _rectangle(width: Millimetres, depth: Millimetres, radius: Millimetres) -> tuple[Corner, ...]:
    return tuple((x * width / 2, y * depth / 2, radius) for x, y in ((1, -1), (1, 1), (-1, 1), (-1, -1)))
