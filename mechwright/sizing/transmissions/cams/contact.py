"""The Hertz stress between a cam and its follower, and the rating of the roller."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mechwright.core.errors import InputError
from mechwright.core.units import FORCE, LENGTH, SPEED, STRESS, TIME, Hours, Megapascals, Millimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.standards.contact_limits import ROLLING_SHARE, SLIDING_SHARE, contact_endurance, contact_modulus
from mechwright.sizing.standards.materials import Material, find_material
from mechwright.sizing.transmissions.cams.forces import Forces
from mechwright.sizing.transmissions.cams.laws import Array
from mechwright.sizing.transmissions.cams.profile import CamType, Profile
from mechwright.sizing.transmissions.cams.rollers import Roller

FOLLOWER_STEEL = find_material("42CrMo4 induction-hardened")  # of faces that slide under load
STATIC_SAFETY = 2.0
_LEAST_FORCE: Newtons = 1.0


@dataclass(frozen=True, kw_only=True)
class Contact:
    profile: Profile
    forces: Forces
    roller: Roller | None
    width: Millimetres  # of a plate cam, or the depth of a groove
    material: Material
    service_factor: float

    @cached_property
    def normal_force(self) -> Array:
        """At the programme's samples, with the service factor."""
        along = np.maximum(np.abs(self.forces.total), _LEAST_FORCE)
        return self.service_factor * along / np.cos(self.profile.pitch.pressure_angle)

    @property
    def length(self) -> Millimetres:
        if not self.roller:
            return self.width
        if self.profile.type is not CamType.BARREL:
            return min(self.width, self.roller.track)
        # Beside the roller's axis the barrel's rim has already dropped away.
        pitch, rim = self.profile.pitch, self.profile.prime_radius + self.roller.reach
        aside = float(np.abs(pitch.point.real).max() + self.roller.radius * np.abs(pitch.normal.real).max())
        return max(self.roller.track - (rim - math.sqrt(max(rim**2 - aside**2, 0.0))), 0.1)

    @property
    def modulus(self) -> Megapascals:
        return contact_modulus(self.material, FOLLOWER_STEEL)

    @cached_property
    def relative_radius(self) -> Array:
        """Of the two surfaces together, on whichever flank bears."""
        curvature, radius = self.profile.pitch.curvature, self.profile.roller_radius
        if not radius:
            return 1 / curvature
        on_outer = (self.forces.total < 0) & (self.profile.type is not CamType.PLATE)
        return np.maximum(radius * (1 - radius * np.where(on_outer, -curvature, curvature)), 1e-9)

    @cached_property
    def stresses(self) -> Array:
        return np.sqrt(self.normal_force * self.modulus / (math.pi * self.length * self.relative_radius))


def contact_limit(working: Working, material: Material, given: Megapascals | None, follower: Roller | None) -> float:
    if given:
        return working.step("Permissible contact stress", "as given", given, STRESS)
    if (own := contact_endurance(material)) is None:
        raise InputError(
            f"there is no contact strength for {material.name}, which is {material.family}",
            key="material",
            remedy="Give contact_limit, or choose a steel or an iron.",
        )
    endurance = own if follower else min(own, contact_endurance(FOLLOWER_STEEL) or own)
    share = ROLLING_SHARE if follower else SLIDING_SHARE
    working.unverified("the share of the ISO 6336-5 endurance limit that a cam's surface may carry")
    return working.step(
        "Permissible contact stress, " + ("rolling" if follower else "sliding"),
        "k sigma_Hlim, of the weaker surface",
        share * endurance,
        STRESS,
        given={"k": share, "sigma_Hlim": (endurance, STRESS)},
        method="ISO 6336-5 endurance limit, lubricated",
    )


def rate_nose(working: Working, force: Newtons, radius: Millimetres, length: Millimetres) -> None:
    """A plunger's round nose, sliding on the straight edge of a lever. Both are of `FOLLOWER_STEEL`."""
    modulus = contact_modulus(FOLLOWER_STEEL, FOLLOWER_STEEL)
    stress = working.step(
        "Contact stress at the nose",
        "sqrt(N E / (pi b rho))",
        math.sqrt(force * modulus / (math.pi * length * radius)),
        STRESS,
        given={"N": (force, FORCE), "E": (modulus, STRESS), "b": (length, LENGTH), "rho": (radius, LENGTH)},
        method="Hertz, line contact",
    )
    limit = SLIDING_SHARE * (contact_endurance(FOLLOWER_STEEL) or 0.0)
    working.in_case(Case.RUNNING).at_most(
        "nose", stress, limit, STRESS, remedy="Lower speed or follower_mass, or use a grooved cam."
    )


def rate_contact(working: Working, contact: Contact, limit: Megapascals) -> None:
    worst = int(contact.stresses.argmax())
    stress = working.step(
        "Greatest contact stress",
        "sqrt(N E / (pi b rho)), with N = Ks F / cos(phi)",
        float(contact.stresses[worst]),
        STRESS,
        given={
            "N": (float(contact.normal_force[worst]), FORCE),
            "E": (contact.modulus, STRESS),
            "b": (contact.length, LENGTH),
            "rho": (float(contact.relative_radius[worst]), LENGTH),
        },
        method="Hertz, line contact",
        result="contact_stress",
    )
    other = "roller_radius" if contact.roller else "width"
    remedy = f"Raise prime_radius or {other}, or leave them out; or choose a harder material."
    working.in_case(Case.RUNNING).at_most("contact_stress", stress, limit, STRESS, remedy=remedy)


def rate_roller(working: Working, contact: Contact, roller: Roller, life: Hours) -> None:
    profile, force, programme = contact.profile, contact.normal_force, contact.profile.programme
    roller.report_to(working)
    working.result("designation", roller.series)
    working.result("radius", roller.radius, LENGTH)
    # The track is longest on the outside of a bend, and at a barrel's rim.
    pitch = profile.pitch_at(programme.samples, profile.prime_radius + roller.reach)
    stretch = np.max([1 + flank * roller.radius * pitch.curvature for flank in profile.flanks], axis=0)
    speeds = contact.forces.speed * pitch.pace * stretch / roller.radius
    speed = programme.mean(speeds)
    load = (programme.mean(force ** (10 / 3) * speeds) / speed) ** 0.3
    hours = working.step(
        "Rating life, at the mean of load and speed",
        "L10h = 1e6 (C / P)^(10/3) / (60 n)",
        1e6 * (roller.dynamic_rating / load) ** (10 / 3) / (60 * speed),
        TIME,
        given={"C": (roller.dynamic_rating, FORCE), "P": (load, FORCE), "n": (speed, SPEED)},
        method="ISO 281, with the rating as a track roller",
        result="life",
    )
    safety = working.step(
        "Static safety",
        "C0 / N",
        roller.static_rating / float(force.max()),
        given={"C0": (roller.static_rating, FORCE), "N": (float(force.max()), FORCE)},
        result="static_safety",
    )
    remedy = "Raise roller_radius or leave it out; or lower load, follower_mass or speed."
    working.in_case(Case.RUNNING).at_least("life", hours, life, TIME, remedy=remedy)
    working.in_case(Case.RUNNING).at_least("static_safety", safety, STATIC_SAFETY, remedy=remedy)
    remedy = "Lower speed or prime_radius, or change roller_radius."
    working.in_case(Case.RUNNING).at_most("speed", float(speeds.max()), roller.speed_limit, SPEED, remedy=remedy)
