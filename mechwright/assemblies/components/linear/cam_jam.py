"""A cam's flank, roller and follower under the force of a jam."""

import numpy as np

from mechwright.assemblies.components.transmissions.geneva_rating import FIRST_YIELD
from mechwright.core.inputs import Force, Length, Torque
from mechwright.core.units import ANGLE, FORCE, Millimetres, NewtonMillimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.mechanics.stall import STALL_SAFETY
from mechwright.sizing.mechanics.stress import load_safety
from mechwright.sizing.standards.contact_limits import contact_endurance
from mechwright.sizing.standards.materials import SURFACE_HARDENED, Material
from mechwright.sizing.transmissions.cams.contact import FOLLOWER_STEEL, Contact, flank_force
from mechwright.sizing.transmissions.cams.follower import BAR_STEEL, slide_stress
from mechwright.sizing.transmissions.cams.jam import END_SHARE, jammed
from mechwright.sizing.transmissions.cams.lever import LINK_PLACE, LeverShape, lever_stress
from mechwright.sizing.transmissions.cams.mechanism import CamDimensions
from mechwright.sizing.transmissions.cams.rollers import Roller
from mechwright.sizing.transmissions.checks import check_stress
from mechwright.sizing.transmissions.formulas import denting_safety, pin_stress

REMEDY = (
    "Put a TorqueLimiter or a Coupling with a limiter before it, or lower that limiter's setting; "
    "or leave roller_radius, width and prime_radius out."
)
_STATIC_LIFE_FACTOR = 1.6  # of a hardened flank, as in ISO 6336-2


@formula("Force along the blocked follower", symbol="F", method="Virtual work with no friction; v is ds/dtheta")
def _blocked_force(T: Torque, v: Length) -> Force:
    return T / v


def rate_jam(cam: CamDimensions, torque: NewtonMillimetres) -> Sizing[Newtons]:
    """Rate all from the flank to the link, and return the greatest force on the flank."""
    working, design = Working().in_case(Case.STALL), jammed(cam.design, torque)
    contact = design.contact
    samples, worst = contact.profile.programme.samples, int(contact.normal_force.argmax())
    model = "where the force on the flank is greatest"
    working.solve("Cam angle of the worst jam that is rated", model, float(samples.angle[worst]), ANGLE, result="angle")
    along = working.record(_blocked_force(torque, abs(float(samples.v[worst]))))
    force = working.record(flank_force(1.0, along, float(contact.profile.pitch.pressure_angle[worst])))
    working.result("follower_force", float(np.abs(contact.forces.total).max()), FORCE)
    _rate_flank(working, contact)
    if contact.roller:
        _rate_roller(working, contact.roller, force)
    if cam.lever:
        _rate_lever(working, cam.lever, cam.depth, force)
    elif way := cam.slideway:
        stress = slide_stress(design, way)
        _check_yield(
            working, "slide", (BAR_STEEL if contact.roller else FOLLOWER_STEEL).at_thickness(way.slide.side), stress
        )
    working.warn(
        f"it is rated with the follower blocked between {100 * END_SHARE:g} % and {100 * (1 - END_SHARE):g} % of the "
        "lift of each stroke that the cam drives. Nearer to the ends the force has no bound, even with a torque "
        "limiter: if the follower can be blocked there, put a spring or a shear pin in its link"
    )
    working.warn("the guides, the pivot's bush, the walls and the screws in them are not rated for it")
    return working.finish(force)


def _rate_flank(working: Working, contact: Contact) -> None:
    pressure = contact.record_greatest_stress(working)
    safeties = []
    for surface in [contact.material] if contact.roller else [contact.material, FOLLOWER_STEEL]:
        if surface.treatment in SURFACE_HARDENED and (endurance := contact_endurance(surface)):
            working.unverified("the contact stress that a hardened cam takes once, from the figure for gear teeth")
            safeties.append(denting_safety(_STATIC_LIFE_FACTOR, endurance, pressure))
        else:
            safeties.append(denting_safety(FIRST_YIELD, surface.at_thickness(100).yield_strength, pressure))
    working.at_least("flank", min(safeties), STALL_SAFETY, remedy=REMEDY)


def _rate_roller(working: Working, roller: Roller, force: Newtons) -> None:
    safety = working.record(load_safety(roller.static_rating, force), title="Static safety of the roller")
    working.at_least("roller", safety, STALL_SAFETY, remedy=REMEDY)
    stress = pin_stress(force, roller.collar + roller.width / 2, roller.stud)
    working.unverified("the yield strength of a track roller's stud, which is taken as that of C45")
    _check_yield(working, "stud", BAR_STEEL.at_thickness(roller.stud), stress)


def _rate_lever(working: Working, lever: LeverShape, depth: Millimetres, force: Newtons) -> None:
    roller = lever.roller
    stress = pin_stress(force, depth + roller.width / 2, lever.pin)
    _check_yield(working, "pivot", BAR_STEEL.at_thickness(lever.pin), stress)
    stress = lever_stress(force, (1 - LINK_PLACE) * lever.arm, lever.width, roller.grip, roller.stud)
    _check_yield(working, "lever", BAR_STEEL.at_thickness(roller.grip), stress)


def _check_yield(working: Working, name: str, material: Material, stress: Computed) -> None:
    check_stress(working, name, material.yield_strength, stress, STALL_SAFETY, REMEDY)
