"""The mounting of a bevel of a free-standing pair: on a keyed bore or, if too small for one, on its own shank."""

import math
from dataclasses import replace

from mechwright.core.errors import InputError
from mechwright.core.units import LENGTH, Millimetres, NewtonMillimetres
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_down
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.keys import ParallelKey
from mechwright.sizing.transmissions.bevels.body import BevelBody, Shank, bevel_body, bore_room, largest_hub, shank_body
from mechwright.sizing.transmissions.bevels.inputs import BevelInput
from mechwright.sizing.transmissions.bevels.teeth import BevelTeeth
from mechwright.sizing.transmissions.gears.body import SMALLEST_KEYED_BORE, hub_wall, keyway_reach
from mechwright.sizing.transmissions.gears.hubs import (
    BORES,
    JOURNALS,
    LEAST_HUB_WALL,
    NO_KEY_WARNING,
    check_hub_wall,
    check_rim,
    check_torsion,
    diameter_for_torque,
    journal_corners,
    refuse_hub_sizes,
    size_bore_key,
)

_SHANK_IN_DIAMETERS = 3.5  # room for two bearings, well apart
_SHOULDER = 1.15  # the collar over the journal


def mount(
    working: Working,
    name: str,
    teeth: BevelTeeth,
    material: Material,
    given: BevelInput,
    torque: NewtonMillimetres,
    peak: NewtonMillimetres = 0.0,
) -> BevelBody:
    """Choose or verify the bore, key and hub. `torque` has the service factor in it, and `peak` is that at a stall.

    Both are 0 where there is no duty.
    """
    if given.hub_diameter and given.hub_diameter > largest_hub(teeth):
        remedy = f"Give at most {largest_hub(teeth):g} mm, so that the tool passes."
        raise InputError("the hub stands above the roots of the teeth", key=f"{name}.hub_diameter", remedy=remedy)
    bore = given.bore or _choose_bore(teeth, material, given, torque, peak)
    if bore:
        body = _bored(working, name, _with_bore(teeth, bore, given), material, given, torque, peak)
    else:
        body = _on_shank(working, name, teeth, material, given, torque, peak)
    if (short := body.back.z + 0.1 * teeth.module - body.mounting_distance) > 0:
        key, size = ("hub_length", body.length) if given.hub_length else ("mounting_distance", body.mounting_distance)
        remedy = f"Give at least {math.ceil(10 * (size + short)) / 10:g} mm, or leave it out."
        raise InputError("the hub would end inside the metal behind the teeth", key=f"{name}.{key}", remedy=remedy)
    working.result("mounting_distance", body.mounting_distance, LENGTH)
    working.result("crown_to_back", body.mounting_distance - teeth.crown.z, LENGTH)
    return body


def _choose_bore(
    teeth: BevelTeeth, material: Material, given: BevelInput, torque: NewtonMillimetres, peak: NewtonMillimetres
) -> Millimetres:
    """Choose a bore, or return 0 if none suits."""
    hub = given.hub_diameter or largest_hub(teeth)
    roomy = [float(d) for d in BORES if bore_room(teeth, d) >= 1 and hub_wall(d, hub) >= LEAST_HUB_WALL * d]
    if not torque:
        wanted = _usual_shaft(teeth)
        return max((bore for bore in roomy if wanted / 2 <= bore <= max(wanted, BORES[0])), default=0.0)
    least = diameter_for_torque(torque)
    keyed = [bore for bore in roomy if bore >= least and bore > SMALLEST_KEYED_BORE]
    # A design that asks for a hub is better served by a failed key than by a shank.
    fallback = keyed[-1] if keyed and (given.hub_length or given.hub_diameter) else 0.0
    return next((d for d in keyed if _key(_with_bore(teeth, d, given), material, given, torque, peak).ok), fallback)


def _usual_shaft(teeth: BevelTeeth) -> Millimetres:
    """Return the diameter of a shaft that is about as strong as steel teeth of this size."""
    return 1.2 * math.cbrt(teeth.module * teeth.face_width * 2 * teeth.mean.radius)


def _with_bore(teeth: BevelTeeth, bore: Millimetres, given: BevelInput, key_length: Millimetres = 0.0) -> BevelBody:
    # A bore shorter than about its diameter lets the gear rock.
    body = bevel_body(
        teeth,
        bore,
        least_length=max(bore, key_length),
        hub_diameter=given.hub_diameter,
        mounting_distance=given.mounting_distance,
    )
    return replace(body, mounting_distance=body.front.z + given.hub_length) if given.hub_length else body


def _key(
    body: BevelBody, material: Material, given: BevelInput, torque: NewtonMillimetres, peak: NewtonMillimetres
) -> Sizing[ParallelKey]:
    length = min(max(1.0, body.length), 2000.0) if given.hub_length or given.mounting_distance else None
    return size_bore_key(body.bore, material, length, torque, peak)


def _bored(
    working: Working,
    name: str,
    body: BevelBody,
    material: Material,
    given: BevelInput,
    torque: NewtonMillimetres,
    peak: NewtonMillimetres,
) -> BevelBody:
    teeth, bore = body.teeth, body.bore
    reach = max(keyway_reach(bore), bore / 2 + body.chamfer) + 0.05 * teeth.module
    if reach > min(body.front.radius, body.hub_diameter / 2):
        thin_hub = given.hub_diameter and reach <= body.front.radius
        raise InputError(
            f"a bore of {bore:g} mm, with any keyway, breaks {'out of the hub' if thin_hub else 'into the teeth'}",
            key=f"{name}.bore",
            remedy="Give a smaller one, or leave it out: a gear too small for a bore is cut on a shank.",
        )
    working.result("mounting", "bore")
    working.result("bore", bore, LENGTH)
    remedy = f"Give a smaller {name}.bore, or leave it out to have the teeth cut on a shank."
    roots = 2 * teeth.root(teeth.toe_distance).radius
    check_rim(working, roots, bore, teeth.toe_distance / teeth.cone_distance, teeth.depth, remedy)
    remedy = f"Raise {name}.hub_diameter, or give a smaller {name}.bore."
    check_hub_wall(working, body.hub_diameter, bore, remedy)
    if not body.keyway:
        working.warn(NO_KEY_WARNING)
    elif torque:
        key = _key(body, material, given, torque, peak)
        remedy = f"Raise {name}.bore, lengthen the hub, or choose a stronger material."
        body = _with_bore(teeth, bore, given, working.about("key").include(key.with_remedy(remedy)).length)
    working.result("hub_length", body.length, LENGTH)
    working.result("hub_diameter", body.hub_diameter, LENGTH)
    return body


def _on_shank(
    working: Working,
    name: str,
    teeth: BevelTeeth,
    material: Material,
    given: BevelInput,
    torque: NewtonMillimetres,
    peak: NewtonMillimetres,
) -> BevelBody:
    refuse_hub_sizes(name, given)
    room = largest_hub(teeth) / _SHOULDER
    most = min(room, max(1.5 * _usual_shaft(teeth), diameter_for_torque(2 * torque), JOURNALS[0]))
    diameter = float(max((size for size in JOURNALS if size <= most), default=round(round_down(room, 0.1), 1)))
    working.result("mounting", "shaft")
    working.result("journal_diameter", diameter, LENGTH)
    working.warn("it is too small for a bore, so is cut on the end of a plain shank: add its drive end and bearings")
    remedy = "Raise least_pinion_diameter, module or teeth, or choose a stronger material."
    check_torsion(working, diameter, material.at_thickness(teeth.tip_diameter), torque, peak, remedy)
    shank = Shank(diameter, float(math.ceil(_SHANK_IN_DIAMETERS * diameter)), *journal_corners(diameter, least=4.0))
    return shank_body(teeth, shank, mounting_distance=given.mounting_distance)
