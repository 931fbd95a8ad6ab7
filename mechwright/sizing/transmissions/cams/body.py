"""The metal around a cam's working surface: its rim, its hub and its bore."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.supports.keys import KeySection, key_section
from mechwright.sizing.transmissions.cams.contact import Contact
from mechwright.sizing.transmissions.cams.profile import FLOOR_GAP, INNER, CamType, Profile


@dataclass(frozen=True, kw_only=True)
class CamBody:
    """A disc's face towards the follower is at Z = 0, and the rest lies below. A barrel's middle is at Z = 0."""

    profile: Profile
    width: Millimetres  # of a plate; of a groove, how far the roller reaches in
    bore: Millimetres
    hub_length: Millimetres  # the least length of the bore; a disc that is thinner gets a hub
    chamfer: Millimetres = 0.5  # of the bore

    @classmethod
    def of(cls, contact: Contact, bore: Millimetres, hub_length: Millimetres, chamfer: Millimetres = 0.5) -> "CamBody":
        return cls(profile=contact.profile, width=contact.width, bore=bore, hub_length=hub_length, chamfer=chamfer)

    @property
    def keyway(self) -> KeySection:
        return key_section(self.bore)

    @property
    def groove_depth(self) -> Millimetres:
        return self.width + FLOOR_GAP

    @property
    def wall(self) -> Millimetres:
        """Return the wall beside a groove and under it."""
        return round_up(max(6, 0.6 * self.groove_depth))

    @property
    def thickness(self) -> Millimetres:
        """Return the thickness of a disc, or the length of a barrel."""
        profile = self.profile
        if profile.type is CamType.BARREL:
            grooved = profile.programme.stroke + 2 * (profile.roller_radius + profile.play + self.wall)
            return round_up(max(grooved, self.hub_length), 2)
        return self.width if profile.type is CamType.PLATE else self.groove_depth + self.wall

    @property
    def length(self) -> Millimetres:
        return max(self.thickness, self.hub_length)

    @property
    def ends(self) -> tuple[Millimetres, Millimetres]:
        top = self.length / 2 if self.profile.type is CamType.BARREL else 0.0
        return top - self.length, top

    @property
    def hub_diameter(self) -> Millimetres:
        """Return the least diameter round the keyway, whether or not the hub stands out from the disc."""
        return round_up(self.bore + 2 * (self.keyway.hub_depth + max(4, 0.22 * self.bore)))

    @cached_property
    def radius(self) -> Millimetres:
        """Return the radius of the circle that the cam sweeps."""
        profile = self.profile
        if profile.type is CamType.BARREL:
            return profile.prime_radius + self.width
        if profile.type is CamType.PLATE:
            return float(np.abs(profile.disc_flank(profile.programme.samples, INNER)).max())
        return round_up(float(np.abs(profile.pitch.point).max()) + profile.roller_radius + profile.play + self.wall)

    @property
    def least_prime_radius(self) -> Millimetres:
        """Return the least prime radius that leaves the hub whole."""
        profile = self.profile
        inside = FLOOR_GAP if profile.type is CamType.BARREL else profile.roller_radius + 1
        return self.hub_diameter / 2 + inside

    @property
    def volume(self) -> float:
        """Return an upper bound of the volume."""
        return math.pi * (self.radius**2 * self.thickness + self.hub_diameter**2 / 4 * (self.length - self.thickness))
