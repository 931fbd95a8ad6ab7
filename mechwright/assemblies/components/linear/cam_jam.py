"""A cam's flank, roller and follower under the force of a jam."""

import math

import numpy as np

from mechwright.assemblies.components.transmissions.geneva_rating import denting_safety, yield_safety
from mechwright.core.inputs import Angle, Force, Length, Number, Stress, Torque
from mechwright.core.units import ANGLE, FORCE, STRESS, Millimetres, NewtonMillimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.mechanics.stall import STALL_SAFETY
from mechwright.sizing.standards.contact_limits import contact_endurance
from mechwright.sizing.standards.materials import SURFACE_HARDENED, Material
from mechwright.sizing.transmissions.cams.contact import FOLLOWER_STEEL, Contact
from mechwright.sizing.transmissions.cams.follower import BAR_STEEL, LINK_PLACE, LeverShape, slide_stress
from mechwright.sizing.transmissions.cams.jam import END_SHARE, jammed
from mechwright.sizing.transmissions.cams.mechanism import CamDimensions
from mechwright.sizing.transmissions.cams.rollers import Roller

REMEDY = (
    "Put a TorqueLimiter or a Coupling with a limiter before it, or lower that limiter's setting; "
    "or leave roller_radius, width and prime_radius out."
)
_STATIC_LIFE_FACTOR = 1.6  # of a hardened flank, as in ISO 6336-2
_FIRST_YIELD = 1.67  # the pressure of a line contact at which the metal under it yields, over its yield strength


@formula("Force along the blocked follower", symbol="F", method="Virtual work with no friction; v is ds/dtheta")
def blocked_force(T: Torque, v: Length) -> Force:
    return T / v


@formula("Force square to the flank", symbol="N")
def flank_force(F: Force, phi: Angle) -> Force:
    return F / math.cos(phi)


@formula("Contact stress in a jam", symbol="p", method="Hertz, line contact")
def jam_pressure(N: Force, E: Stress, b: Length, rho: Length) -> Stress:
    return math.sqrt(N * E / (math.pi * b * rho))


@formula("Safety of a hardened flank against denting, on the force", symbol="S", method="ISO 6336-2, static strength")
def hardened_safety(Z_NT: Number, sigma_Hlim: Stress, p: Stress) -> Number:
    return (Z_NT * sigma_Hlim / p) ** 2


@formula("Static safety of the roller", symbol="S")
def roller_safety(C_0: Force, N: Force) -> Number:
    return C_0 / N


@formula("Bending stress in an overhung pin", symbol="sigma")
def pin_stress(N: Force, overhang: Length, d: Length) -> Stress:
    return 32 * N * overhang / (math.pi * d**3)


@formula("Bending stress in the lever, at its link hole", symbol="sigma")
def lever_stress(N: Force, arm: Length, w: Length, t: Length, d: Length) -> Stress:
    return 6 * N * arm * w / (t * (w**3 - d**3))


def rate_jam(cam: CamDimensions, torque: NewtonMillimetres) -> Sizing[Newtons]:
    """Rate all from the flank to the link, and return the greatest force on the flank."""
    working, design = Working().in_case(Case.STALL), jammed(cam.design, torque)
    contact = design.contact
    samples, worst = contact.profile.programme.samples, int(contact.normal_force.argmax())
    working.step(
        "Cam angle of the worst jam that is rated", "the greatest N", float(samples.angle[worst]), ANGLE, result="angle"
    )
    with recording(working):
        along = blocked_force(torque, abs(float(samples.v[worst])))
        force = flank_force(along, float(contact.profile.pitch.pressure_angle[worst]))
    working.result("follower_force", float(np.abs(contact.forces.total).max()), FORCE)
    _rate_flank(working, contact)
    if contact.roller:
        _rate_roller(working, contact.roller, force)
    if cam.lever:
        _rate_lever(working, cam.lever, cam.depth, force)
    elif way := cam.slideway:
        stress = working.step("Greatest stress in the slide", "F / A + M / W", slide_stress(design, way), STRESS)
        _hold(working, "slide", (BAR_STEEL if contact.roller else FOLLOWER_STEEL).at_thickness(way.slide.side), stress)
    working.warn(
        f"it is rated with the follower blocked between {100 * END_SHARE:g} % and {100 * (1 - END_SHARE):g} % of the "
        "lift of each stroke that the cam drives. Nearer to the ends the force has no bound, even with a torque "
        "limiter: if the follower can be blocked there, put a spring or a shear pin in its link"
    )
    working.warn("the guides, the pivot's bush, the walls and the screws in them are not rated for it")
    return working.finish(force)


def _rate_flank(working: Working, contact: Contact) -> None:
    worst, material = int(contact.stresses.argmax()), contact.material
    force, radius = float(contact.normal_force[worst]), float(contact.relative_radius[worst])
    surfaces = [material] if contact.roller else [material, FOLLOWER_STEEL]
    safeties = []
    with recording(working):
        pressure = jam_pressure(force, contact.modulus, contact.length, radius)
        for surface in surfaces:
            if surface.treatment in SURFACE_HARDENED and (endurance := contact_endurance(surface)):
                working.unverified("the contact stress that a hardened cam takes once, from the figure for gear teeth")
                safeties.append(hardened_safety(_STATIC_LIFE_FACTOR, endurance, pressure))
            else:
                safeties.append(denting_safety(_FIRST_YIELD, surface.at_thickness(100).yield_strength, pressure))
    working.result("contact_stress", pressure, STRESS)
    working.at_least("flank", min(safeties), STALL_SAFETY, remedy=REMEDY)


def _rate_roller(working: Working, roller: Roller, force: Newtons) -> None:
    with recording(working.about("roller")):
        safety = roller_safety(roller.static_rating, force)
    working.at_least("roller", safety, STALL_SAFETY, remedy=REMEDY)
    with recording(working.about("stud")):
        stress = pin_stress(force, roller.collar + roller.width / 2, roller.stud)
    working.unverified("the yield strength of a track roller's stud, which is taken as that of C45")
    _hold(working, "stud", BAR_STEEL.at_thickness(roller.stud), stress)


def _rate_lever(working: Working, lever: LeverShape, depth: Millimetres, force: Newtons) -> None:
    roller = lever.roller
    with recording(working.about("pivot")):
        stress = pin_stress(force, depth + roller.width / 2, lever.pin)
    _hold(working, "pivot", BAR_STEEL.at_thickness(lever.pin), stress)
    with recording(working.about("lever")):
        stress = lever_stress(force, (1 - LINK_PLACE) * lever.arm, lever.width, roller.grip, roller.stud)
    _hold(working, "lever", BAR_STEEL.at_thickness(roller.grip), stress)


def _hold(working: Working, name: str, material: Material, stress: float) -> None:
    with recording(working.about(name)):
        safety = yield_safety(material.yield_strength, stress)
    working.at_least(name, safety, STALL_SAFETY, remedy=REMEDY)
