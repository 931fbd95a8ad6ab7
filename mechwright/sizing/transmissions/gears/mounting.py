"""How a gear of a free-standing pair is carried: on a keyed bore or, if too small for one, on its own shaft."""

import math
from dataclasses import replace

from mechwright.core.errors import InputError
from mechwright.core.units import LENGTH, STRESS, TORQUE, Millimetres, NewtonMillimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.mechanics.stall import check_torsion_at_stall
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.keys import KeyInput, ParallelKey, key_torques, size_key
from mechwright.sizing.supports.shafts.shape import Role, ShaftShape, ShaftStep
from mechwright.sizing.transmissions.gears.body import (
    RIM_IN_DEPTHS,
    SMALLEST_KEYED_BORE,
    GearBody,
    gear_body,
    hub_wall,
    rim_thickness,
    takes_bore,
    usual_hub_diameter,
)
from mechwright.sizing.transmissions.gears.geometry import GearTeeth
from mechwright.sizing.transmissions.gears.inputs import GearInput

BORES = (2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 32, *range(35, 100, 5), *range(100, 501, 10))
JOURNALS = (3, 4, 5, 6, 8, 10, 12, 15, 17, *range(20, 110, 5), *range(110, 501, 10))  # the bores of rolling bearings
SHAFT_SHEAR = 30.0  # MPa: low enough to leave room for bending and notches in a steel shaft not yet designed
TORSION_SAFETY = 3.0  # against yield, for the same reason
LEAST_HUB_WALL = 0.1  # over the keyway, in bores


def mount(
    working: Working,
    name: str,
    teeth: GearTeeth,
    material: Material,
    given: GearInput,
    torque: NewtonMillimetres,
    peak: NewtonMillimetres = 0.0,
) -> GearBody | ShaftShape:
    """Choose or verify the bore, key and hub. `torque` has the service factor in it, and `peak` is that at a stall.

    Both are 0 where there is no duty.
    """
    bore = given.bore or (_bore_for_torque(teeth, material, given, torque, peak) if torque else _usual_bore(teeth))
    if bore is None:
        for size in ("hub_length", "hub_diameter"):
            if getattr(given, size):
                remedy = f"Leave it out, or give {name}.bore."
                raise InputError(
                    f"the {name} is too small for a bore, so has no hub", key=f"{name}.{size}", remedy=remedy
                )
        return _own_shaft(working, teeth, material, torque, peak)
    if (rim := rim_thickness(teeth, bore)) < 0.25 * teeth.module:
        raise InputError(
            f"a bore of {bore:g} mm, with any keyway, breaks into the root circle of {teeth.root_diameter:.4g} mm",
            key=f"{name}.bore",
            remedy="Give a smaller one, or leave it out: a gear too small for a bore is cut on its shaft.",
        )
    working.result("mounting", "bore")
    working.result("bore", bore, LENGTH)
    remedy = f"Give a smaller {name}.bore, or leave it out to have the teeth cut on the shaft."
    working.at_least("rim", rim, RIM_IN_DEPTHS * teeth.depth, LENGTH, remedy=remedy)
    length = given.hub_length or max(teeth.face_width, _steady_length(teeth, bore, given))
    if bore <= SMALLEST_KEYED_BORE:
        working.warn("the bore is too small for a DIN 6885 key: pin, bond or press the gear to its shaft")
    elif torque:
        key = _key(bore, material, given, torque, peak)
        remedy = f"Raise {name}.bore or {name}.hub_length, or choose a stronger material."
        key = replace(key, checks=tuple(replace(check, remedy=remedy) for check in key.checks))
        key_length = working.about("key").include(key).length
        length = given.hub_length or max(length, key_length)
    return _with_hub(working, name, teeth, bore, length, given.hub_diameter)


def _usual_bore(teeth: GearTeeth) -> Millimetres | None:
    """With no duty: a shaft about as strong as steel teeth of this size, or at least half that."""
    wanted = 1.2 * math.cbrt(teeth.module * teeth.face_width * teeth.pitch_diameter)
    fitting = [bore for bore in BORES if wanted / 2 <= bore <= max(wanted, BORES[0]) and takes_bore(teeth, bore)]
    return float(fitting[-1]) if fitting else None


def _bore_for_torque(
    teeth: GearTeeth, material: Material, given: GearInput, torque: NewtonMillimetres, peak: NewtonMillimetres
) -> Millimetres | None:
    least = math.cbrt(16 * torque / (math.pi * SHAFT_SHEAR))
    roomy = [float(bore) for bore in BORES if bore >= least and takes_bore(teeth, bore)]
    keyed = [bore for bore in roomy if bore > SMALLEST_KEYED_BORE]
    # A design that asks for a hub is better served by a failed key than by a shaft.
    fallback = keyed[-1] if keyed and (given.hub_length or given.hub_diameter) else None
    return next((bore for bore in keyed if _key(bore, material, given, torque, peak).ok), fallback)


def _key(
    bore: Millimetres, material: Material, given: GearInput, torque: NewtonMillimetres, peak: NewtonMillimetres
) -> Sizing[ParallelKey]:
    hub_length = given.hub_length and max(1.0, given.hub_length)
    return size_key(KeyInput(**key_torques(torque, peak), diameter=bore, hub_length=hub_length, hub_material=material))


def _steady_length(teeth: GearTeeth, bore: Millimetres, given: GearInput) -> Millimetres:
    """A bore shorter than about its diameter lets the gear rock."""
    if given.hub_diameter:
        return teeth.face_width + math.ceil(bore / 2)
    return float(math.ceil(bore)) if teeth.face_width < 0.8 * bore else 0.0


def _with_hub(
    working: Working, name: str, teeth: GearTeeth, bore: Millimetres, length: Millimetres, diameter: Millimetres | None
) -> GearBody:
    if length < teeth.face_width - 1e-6:
        remedy = f"It includes the face, so give at least {teeth.face_width:g} mm."
        raise InputError("it is less than the face width", key=f"{name}.hub_length", remedy=remedy)
    standing = length - teeth.face_width if length > teeth.face_width + 1e-3 else 0.0
    hub = diameter or usual_hub_diameter(teeth, bore)
    if hub > teeth.root_diameter - 0.1 * teeth.module or ((standing or diameter) and hub_wall(bore, hub) < 0.02 * bore):
        raise InputError(
            f"a hub of {hub:g} mm does not fit between the bore with its keyway and the roots of the teeth",
            key=f"{name}.{'hub_diameter' if diameter else 'bore'}",
            remedy=f"The hub must be under {teeth.root_diameter:.4g} mm, so that the cutter passes, with a wall left.",
        )
    body = gear_body(teeth, bore, hub_right=standing, hub_diameter=hub)
    working.result("hub_length", body.length, LENGTH)
    if standing or body.web:
        working.result("hub_diameter", hub, LENGTH)
        remedy = f"Raise {name}.hub_diameter, or give a smaller {name}.bore."
        working.at_least("hub_wall", hub_wall(bore, hub), LEAST_HUB_WALL * bore, LENGTH, remedy=remedy)
    elif diameter:
        remedy = f"Raise {name}.hub_length, or leave one of them out."
        raise InputError("the hub does not stand out of the face", key=f"{name}.hub_diameter", remedy=remedy)
    return body


def _own_shaft(
    working: Working, teeth: GearTeeth, material: Material, torque: NewtonMillimetres, peak: NewtonMillimetres
) -> ShaftShape:
    room = teeth.root_diameter - min(0.5 * teeth.module, teeth.root_diameter / 4)
    wanted = 1.5 * math.cbrt(teeth.module * teeth.face_width * teeth.pitch_diameter)
    most = room if torque else min(room, max(wanted, JOURNALS[0]))
    diameter = float(max((size for size in JOURNALS if size <= most), default=math.floor(50 * room) / 50))
    working.result("mounting", "shaft")
    working.result("journal_diameter", diameter, LENGTH)
    working.warn("it is too small for a bore, so is cut on a shaft with plain journals: add its drive end and bearings")
    if torque:
        steel = material.at_thickness(teeth.tip_diameter)
        shear = working.step(
            "Shear stress in a journal",
            "tau = 16 KA T / (pi d^3)",
            16 * torque / (math.pi * diameter**3),
            STRESS,
            given={"KA T": (torque, TORQUE), "d": (diameter, LENGTH)},
        )
        remedy = "Raise least_root_diameter, module or teeth, or choose a stronger material."
        allowed = steel.yield_strength / (math.sqrt(3) * TORSION_SAFETY)
        working.in_case(Case.RUNNING).at_most("torsion", shear, allowed, STRESS, remedy=remedy)
        if peak:
            check_torsion_at_stall(working, peak, diameter, steel.yield_strength, remedy)
    corner = 0.0 if diameter < 3 else 0.2 if diameter < 10 else 0.5 if diameter < 30 else 1.0
    left, right = (
        ShaftStep(
            name=f"{side} journal",
            diameter=diameter,
            length=float(math.ceil(max(2.0, 1.25 * diameter))),
            role=Role.JOURNAL,
            tolerance=tolerance(diameter, "k6"),
            fillet=min(corner, 0.3 if diameter < 17 else 1.0),
            chamfer=corner,
        )
        for side in ("left", "right")
    )
    toothed = ShaftStep(
        name="teeth",
        diameter=teeth.tip_diameter,
        length=teeth.face_width,
        role=Role.TEETH,
        root_diameter=teeth.root_diameter,
    )
    return ShaftShape(steps=(left, toothed, right), start=round(-left.length - teeth.face_width / 2, 9))
