"""The bore, key and hub of a pulley or a sprocket, which are those of a gear."""

import math
from dataclasses import dataclass

from pydantic import Field

from mechwright.core.errors import InputError
from mechwright.core.inputs import Inputs, Length
from mechwright.core.units import LENGTH, TORQUE, Millimetres, NewtonMillimetres
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.materials import Family, Material, MaterialField
from mechwright.sizing.transmissions.gears.body import GearBody, gear_body, hub_wall, usual_hub_diameter
from mechwright.sizing.transmissions.gears.hubs import check_hub_wall, diameter_for_torque, size_bore_key
from mechwright.sizing.transmissions.gears.teeth import DEDENDUM, GearTeeth

_BORES = (8, 10, 12, 14, 16, 19, 20, 22, 24, 25, 28, 30, 32, 35, 38, 40, 42, 45, 48, *range(50, 100, 5))
_LARGE_BORES = range(100, 501, 10)
_SHAFT_SHEAR = 20.0  # MPa: lower than under a gear, for these wheels usually overhang their bearings
_THINNEST_WALL = 0.5  # mm; with less the wheel cannot be drawn


class HubInput(Inputs):
    """The keys of one of the two wheels."""

    material: MaterialField | None = Field(None, description="Its material, if not that of both")
    bore: Length | None = Field(None, gt=6, le=500, description="Bore, H7, with a DIN 6885 keyway")
    hub_length: Length | None = Field(None, ge=2, le=2000, description="Length through the bore, rim included")
    hub_diameter: Length | None = Field(None, ge=8, le=2000, description="Outside diameter of the hub")


@dataclass(frozen=True)
class Rim:
    """The outer part of a wheel, which its hub carries."""

    floor: Millimetres  # the least diameter that grooves, teeth or chain reach down to
    width: Millimetres
    wall: Millimetres  # left under that floor, where the wheel has a web

    def as_teeth(self) -> GearTeeth:
        """Make gear teeth of this width and root diameter, half the wall deep, which stand for the rim round a bore."""
        module = self.wall / 4.5
        count = round(self.floor / module)
        shift = (self.floor / module - count) / 2 + DEDENDUM
        return GearTeeth(module=module, count=count, face_width=self.width, shift=shift)


def least_bore(given: HubInput, torque: NewtonMillimetres) -> Millimetres:
    return given.bore or _bores_for(torque)[0]


def takes_bore(rim: Rim, bore: Millimetres, material: Material) -> bool:
    return hub_wall(bore, rim.floor - 2) >= _wall_share(material) * bore


def mount(
    working: Working,
    name: str,
    rim: Rim,
    material: Material,
    given: HubInput,
    torque: NewtonMillimetres,
    peak: NewtonMillimetres = 0.0,
) -> GearBody:
    """Choose or verify the bore, key and hub. `torque` has the service factor in it, and `peak` is that at a stall.

    Both are 0 where there is no duty. `name` is the table of `given`.
    """
    bores = [given.bore] if given.bore else _bores_for(torque)[:8] if torque else [_usual_bore(rim, material)]
    roomy = [bore for bore in bores if takes_bore(rim, bore, material)] or [given.bore or _largest_bore(rim, material)]
    if torque and not given.bore:
        remedy = f"The wheel has no room for a shaft that carries its torque: make it larger, or give {name}.bore."
        rule = f"the least listed bore whose shaft has a shear stress under {_SHAFT_SHEAR:g} MPa"
        least = working.choose("Bore for the torque", rule, bores[0], LENGTH, given={"T": (torque, TORQUE)})
        bore_rule = "the least of the bores for the torque that has room, or else the largest that has"
        working.at_least(
            "bore", working.choose("Bore that has room", bore_rule, roomy[0], LENGTH), least, remedy=remedy
        )
    if hub_wall(roomy[0], rim.floor) < 2 * _THINNEST_WALL:
        raise InputError(
            f"a bore of {roomy[0]:g} mm, with its keyway, has no room inside the rim of {rim.floor:.4g} mm",
            key=f"{name}.bore",
            remedy="Give a smaller one, or make the wheel larger.",
        )
    bore, key_length = roomy[0], 0.0
    if torque:
        key = first_that_holds(size_bore_key(trial, material, given.hub_length, torque, peak) for trial in roomy)
        remedy = f"Raise {name}.bore or {name}.hub_length, or choose a stronger material."
        bore = key.dimensions.diameter
        key_length = working.about("key").include(key.with_remedy(remedy)).length
    body = _body(name, rim, bore, given, max(key_length, round_up(bore)), material)
    working.result("bore", bore, LENGTH)
    working.result("hub_length", body.length, LENGTH)
    has_hub = bool(body.hub_right or body.web)
    if has_hub:
        working.result("hub_diameter", body.hub_diameter, LENGTH)
    elif given.hub_diameter:
        remedy = f"Raise {name}.hub_length, or leave one of them out."
        raise InputError("the hub does not stand out of the rim", key=f"{name}.hub_diameter", remedy=remedy)
    remedy = f"Give a smaller {name}.bore, or make the wheel or its hub larger."
    check_hub_wall(working, body.hub_diameter if has_hub else rim.floor, bore, remedy, _wall_share(material))
    return body


def _wall_share(material: Material) -> float:
    """Return the least wall over the corners of the keyway, in bores."""
    return 0.1 if material.family is Family.STEEL else 0.2


def _bores_for(torque: NewtonMillimetres) -> list[Millimetres]:
    least = diameter_for_torque(torque, _SHAFT_SHEAR)
    return [float(bore) for bore in (*_BORES, *_LARGE_BORES) if bore >= least] or [float(_LARGE_BORES[-1])]


def _largest_bore(rim: Rim, material: Material, up_to: Millimetres = _LARGE_BORES[-1]) -> Millimetres:
    roomy = (bore for bore in (*_BORES, *_LARGE_BORES) if bore <= up_to and takes_bore(rim, bore, material))
    return float(max(roomy, default=_BORES[0]))


def _usual_bore(rim: Rim, material: Material) -> Millimetres:
    """Choose a bore in proportion to the wheel, where there is no duty."""
    return _largest_bore(rim, material, up_to=1.5 * math.cbrt(rim.floor * rim.width * rim.wall / 4))


def _body(name: str, rim: Rim, bore: Millimetres, given: HubInput, needed: Millimetres, material: Material) -> GearBody:
    teeth = rim.as_teeth()
    stouter = 0 if material.family is Family.STEEL else min(round_up(1.8 * bore), math.floor(rim.floor - 2))
    hub = given.hub_diameter or max(usual_hub_diameter(teeth, bore), stouter)
    if not given.hub_diameter and hub_wall(bore, hub) < _wall_share(material) * bore:
        hub = max(hub, round(rim.floor - _THINNEST_WALL, 1))
    if hub >= rim.floor or hub_wall(bore, hub) < _THINNEST_WALL:
        raise InputError(
            f"a hub of {hub:g} mm has no room between the keyway and the rim",
            key=f"{name}.hub_diameter",
            remedy=f"It must be under {rim.floor:.4g} mm, with a wall left over the keyway.",
        )
    flush = gear_body(teeth, bore, hub_diameter=float(hub))
    # Under a web the hub may be shorter than a wide rim.
    shortest = flush.web.thickness + 2 * flush.web.fillet + 2 if flush.web else rim.width
    if given.hub_length and given.hub_length < shortest - 1e-6:
        raise InputError("it is too short for the rim", key=f"{name}.hub_length", remedy=f"Give {shortest:g} mm.")
    if needed > rim.width:
        usual = max(needed, round_up(rim.width + 3))
    else:
        usual = max(shortest, needed, round_up(2 * bore)) if rim.width > 3 * bore else rim.width
    beyond = round((given.hub_length or usual) - rim.width, 6)
    left, right = (0.0, beyond) if beyond >= 0 else (beyond / 2, beyond / 2)
    return gear_body(teeth, bore, hub_left=left, hub_right=right, hub_diameter=float(hub))
