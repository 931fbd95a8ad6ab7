"""The mounting of a gear of a free-standing pair: on a keyed bore or, if too small for one, on its own shaft."""

import math

from mechwright.core.errors import InputError
from mechwright.core.units import LENGTH, Millimetres, NewtonMillimetres
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.keys import ParallelKey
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
from mechwright.sizing.transmissions.gears.hubs import (
    BORES,
    JOURNALS,
    NO_KEY_WARNING,
    check_hub_wall,
    check_rim,
    check_torsion,
    diameter_for_torque,
    journal_step,
    refuse_hub_sizes,
    size_bore_key,
)
from mechwright.sizing.transmissions.gears.inputs import GearInput
from mechwright.sizing.transmissions.gears.teeth import GearTeeth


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
        refuse_hub_sizes(name, given)
        return _own_shaft(working, teeth, material, torque, peak)
    if rim_thickness(teeth, bore) < 0.25 * teeth.module:
        raise InputError(
            f"a bore of {bore:g} mm, with any keyway, breaks into the root circle of {teeth.root_diameter:.4g} mm",
            key=f"{name}.bore",
            remedy="Give a smaller one, or leave it out: a gear too small for a bore is cut on its shaft.",
        )
    working.result("mounting", "bore")
    working.result("bore", bore, LENGTH)
    remedy = f"Give a smaller {name}.bore, or leave it out to have the teeth cut on the shaft."
    check_rim(working, teeth.root_diameter, bore, RIM_IN_DEPTHS, teeth.depth, remedy)
    length = given.hub_length or max(teeth.face_width, _steady_length(teeth, bore, given))
    if bore <= SMALLEST_KEYED_BORE:
        working.warn(NO_KEY_WARNING)
    elif torque:
        key = _key(bore, material, given, torque, peak)
        remedy = f"Raise {name}.bore or {name}.hub_length, or choose a stronger material."
        key_length = working.about("key").include(key.with_remedy(remedy)).length
        length = given.hub_length or max(length, key_length)
    return _with_hub(working, name, teeth, bore, length, given.hub_diameter)


def _usual_bore(teeth: GearTeeth) -> Millimetres | None:
    """Choose a bore with no duty: for a shaft about as strong as steel teeth of this size, or at least half that."""
    wanted = 1.2 * math.cbrt(teeth.module * teeth.face_width * teeth.pitch_diameter)
    suitable = [bore for bore in BORES if wanted / 2 <= bore <= max(wanted, BORES[0]) and takes_bore(teeth, bore)]
    return float(suitable[-1]) if suitable else None


def _bore_for_torque(
    teeth: GearTeeth, material: Material, given: GearInput, torque: NewtonMillimetres, peak: NewtonMillimetres
) -> Millimetres | None:
    least = diameter_for_torque(torque)
    roomy = [float(bore) for bore in BORES if bore >= least and takes_bore(teeth, bore)]
    keyed = [bore for bore in roomy if bore > SMALLEST_KEYED_BORE]
    # A design that asks for a hub is better served by a failed key than by a shaft.
    fallback = keyed[-1] if keyed and (given.hub_length or given.hub_diameter) else None
    return next((bore for bore in keyed if _key(bore, material, given, torque, peak).ok), fallback)


def _key(
    bore: Millimetres, material: Material, given: GearInput, torque: NewtonMillimetres, peak: NewtonMillimetres
) -> Sizing[ParallelKey]:
    return size_bore_key(bore, material, given.hub_length and max(1.0, given.hub_length), torque, peak)


def _steady_length(teeth: GearTeeth, bore: Millimetres, given: GearInput) -> Millimetres:
    """Return the least length of the hub. A bore shorter than about its diameter lets the gear rock."""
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
            f"a hub of {hub:g} mm has no room between the bore with its keyway and the roots of the teeth",
            key=f"{name}.{'hub_diameter' if diameter else 'bore'}",
            remedy=f"The hub must be under {teeth.root_diameter:.4g} mm, so that the cutter passes, with a wall left.",
        )
    body = gear_body(teeth, bore, hub_right=standing, hub_diameter=hub)
    working.result("hub_length", body.length, LENGTH)
    if standing or body.web:
        working.result("hub_diameter", hub, LENGTH)
        remedy = f"Raise {name}.hub_diameter, or give a smaller {name}.bore."
        check_hub_wall(working, hub, bore, remedy)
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
    remedy = "Raise least_root_diameter, module or teeth, or choose a stronger material."
    check_torsion(working, diameter, material.at_thickness(teeth.tip_diameter), torque, peak, remedy)
    length = float(math.ceil(max(2.0, 1.25 * diameter)))
    left, right = (journal_step(side, diameter, length) for side in ("left", "right"))
    toothed = ShaftStep(
        name="teeth",
        diameter=teeth.tip_diameter,
        length=teeth.face_width,
        role=Role.TEETH,
        root_diameter=teeth.root_diameter,
    )
    return ShaftShape(steps=(left, toothed, right), start=round(-left.length - teeth.face_width / 2, 9))
