"""The Hertz stress between a cam and its follower, and the rating of the roller."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mechwright.core.errors import InputError
from mechwright.core.inputs import Angle, Force, Number
from mechwright.core.units import FORCE, LENGTH, SPEED, STRESS, Hours, Megapascals, Millimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.mechanics.stress import load_safety
from mechwright.sizing.standards.contact_limits import ROLLING_SHARE, SLIDING_SHARE, contact_endurance, contact_modulus
from mechwright.sizing.standards.materials import Material, find_material
from mechwright.sizing.transmissions.cams.forces import Forces
from mechwright.sizing.transmissions.cams.laws import Array
from mechwright.sizing.transmissions.cams.profile import CamType, Profile
from mechwright.sizing.transmissions.cams.rollers import Roller
from mechwright.sizing.transmissions.formulas import line_contact_stress, permissible_stress, track_roller_life

FOLLOWER_STEEL = find_material("42CrMo4 induction-hardened")  # of faces that slide under load
STATIC_SAFETY = 2.0
_LEAST_FORCE: Newtons = 1.0


@formula("Force square to the flank", symbol="N")
def flank_force(K_s: Number, F: Force, phi: Angle) -> Force:
    return K_s * F / math.cos(phi)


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
        """Return the force on the flank at the programme's samples, with the service factor."""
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
        """Return the radius of curvature of the two surfaces together, on whichever flank bears."""
        curvature, radius = self.profile.pitch.curvature, self.profile.roller_radius
        if not radius:
            return 1 / curvature
        on_outer = (self.forces.total < 0) & (self.profile.type is not CamType.PLATE)
        return np.maximum(radius * (1 - radius * np.where(on_outer, -curvature, curvature)), 1e-9)

    @cached_property
    def stresses(self) -> Array:
        return np.sqrt(self.normal_force * self.modulus / (math.pi * self.length * self.relative_radius))

    def record_greatest_stress(self, working: Working) -> Computed:
        worst = int(self.stresses.argmax())
        along = max(abs(float(self.forces.total[worst])), _LEAST_FORCE)
        force = flank_force(self.service_factor, along, float(self.profile.pitch.pressure_angle[worst]))
        working.record(force, title="Force square to the flank, where its stress is greatest")
        stress = line_contact_stress(force, self.modulus, self.length, float(self.relative_radius[worst]))
        return working.record(stress, title="Greatest contact stress", result="contact_stress")


def contact_limit(working: Working, material: Material, given: Megapascals | None, follower: Roller | None) -> float:
    if given:
        return working.given("Permissible contact stress", given, STRESS)
    if (own := contact_endurance(material)) is None:
        raise InputError(
            f"there is no contact strength for {material.name}, which is {material.family}",
            key="material",
            remedy="Give contact_limit, or choose a steel or an iron.",
        )
    endurance = own if follower else min(own, contact_endurance(FOLLOWER_STEEL) or own)
    share = ROLLING_SHARE if follower else SLIDING_SHARE
    working.unverified("the share of the ISO 6336-5 endurance limit that a cam's surface may carry")
    title = f"Permissible contact stress, {'rolling' if follower else 'sliding'}, from the weaker surface"
    return working.record(permissible_stress(share, endurance), title=title)


def rate_nose(working: Working, force: Newtons, radius: Millimetres, length: Millimetres) -> None:
    """Rate a plunger's round nose, which slides on the straight edge of a lever. Both are of `FOLLOWER_STEEL`."""
    modulus = contact_modulus(FOLLOWER_STEEL, FOLLOWER_STEEL)
    stress = working.record(line_contact_stress(force, modulus, length, radius), title="Contact stress at the nose")
    limit = working.record(permissible_stress(SLIDING_SHARE, contact_endurance(FOLLOWER_STEEL) or 0.0))
    working.in_case(Case.RUNNING).at_most(
        "nose", stress, limit, remedy="Lower speed or follower_mass, or use a grooved cam."
    )


def rate_contact(working: Working, contact: Contact, limit: Megapascals) -> None:
    stress = contact.record_greatest_stress(working)
    other = "roller_radius" if contact.roller else "width"
    remedy = f"Raise prime_radius or {other}, or leave them out; or choose a harder material."
    working.in_case(Case.RUNNING).at_most("contact_stress", stress, limit, remedy=remedy)


def rate_roller(working: Working, contact: Contact, roller: Roller, life: Hours) -> None:
    profile, force, programme = contact.profile, contact.normal_force, contact.profile.programme
    roller.report_to(working)
    working.result("designation", roller.series)
    working.result("radius", roller.radius, LENGTH)
    # The track is longest on the outside of a bend, and at a barrel's rim.
    pitch = profile.pitch_at(programme.samples, profile.prime_radius + roller.reach)
    stretch = np.max([1 + flank * roller.radius * pitch.curvature for flank in profile.flanks], axis=0)
    speeds = contact.forces.speed * pitch.pace * stretch / roller.radius
    speed = working.solve("Mean speed of the roller", "the mean over one turn", programme.mean(speeds), SPEED)
    mean = (programme.mean(force ** (10 / 3) * speeds) / speed) ** 0.3
    load = working.solve("Equivalent load", "the mean to the power 10/3, over the roller's turns", mean, FORCE)
    hours = working.record(track_roller_life(roller.dynamic_rating, load, speed), result="life")
    safety = load_safety(roller.static_rating, float(force.max()))
    working.record(safety, title="Static safety", result="static_safety")
    fastest = working.solve("Greatest speed of the roller", "the greatest in one turn", float(speeds.max()), SPEED)
    running = working.in_case(Case.RUNNING)
    remedy = "Raise roller_radius or leave it out; or lower load, follower_mass or speed."
    running.at_least("life", hours, life, remedy=remedy)
    running.at_least("static_safety", safety, STATIC_SAFETY, remedy=remedy)
    running.at_most(
        "speed", fastest, roller.speed_limit, remedy="Lower speed or prime_radius, or change roller_radius."
    )
