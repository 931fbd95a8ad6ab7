"""The body of a bored gear: its bore, keyway, hub and web."""

import math
from dataclasses import dataclass

from mechwright.core.inputs import Length
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.supports.keys import KeySection, key_section
from mechwright.sizing.transmissions.gears.teeth import GearTeeth

RIM_IN_DEPTHS = 1.2  # under this a rim weakens the tooth root (ISO 6336-3, AGMA 2001)
SMALLEST_KEYED_BORE = 6.0  # DIN 6885 starts above it
_HUB_IN_BORES = 1.6


@dataclass(frozen=True)
class Web:
    """The disc that is left when both faces are recessed between the hub and the rim."""

    thickness: Millimetres
    rim_bore: Millimetres
    fillet: Millimetres


@dataclass(frozen=True, kw_only=True)
class GearBody:
    """The body of a gear, about Z, with the middle of the face at Z = 0.

    The keyway faces +Y. Make one with `gear_body`.
    """

    teeth: GearTeeth
    bore: Millimetres
    keyway: KeySection | None
    hub_diameter: Millimetres
    hub_left: Millimetres = 0.0  # how far the hub stands out of the face at -Z
    hub_right: Millimetres = 0.0
    chamfer: Millimetres = 0.0  # at both ends of the bore
    web: Web | None = None

    @property
    def start(self) -> Millimetres:
        return -self.teeth.face_width / 2 - self.hub_left

    @property
    def end(self) -> Millimetres:
        return self.teeth.face_width / 2 + self.hub_right

    @property
    def length(self) -> Millimetres:
        return self.end - self.start


def rim_thickness(teeth: GearTeeth, bore: Millimetres) -> Millimetres:
    """Return the metal between the root circle and the keyway's corners, or the bore if that has no keyway."""
    return hub_wall(bore, teeth.root_diameter)


def takes_bore(teeth: GearTeeth, bore: Millimetres) -> bool:
    """Tell whether a gear has room for a bore. If not, it must be cut on its shaft."""
    return rim_thickness(teeth, bore) >= RIM_IN_DEPTHS * teeth.depth


def wanted_hub_diameter(bore: Millimetres) -> Millimetres:
    """Return 1.6 bores, or more if that leaves too thin a wall over the keyway."""
    return float(math.ceil(max(_HUB_IN_BORES * bore, 2 * keyway_reach(bore) + max(6, 0.4 * bore))))


def usual_hub_diameter(teeth: GearTeeth, bore: Millimetres) -> Millimetres:
    """Return the wanted diameter, but stay below the roots, so that the cutter passes."""
    step = 1 if teeth.module >= 1 else 10
    below_roots = math.floor(step * (teeth.root_diameter - 0.5 * teeth.module)) / step
    return min(wanted_hub_diameter(bore), below_roots)


def hub_wall(bore: Millimetres, hub_diameter: Millimetres) -> Millimetres:
    return hub_diameter / 2 - keyway_reach(bore)


@formula("Radius over the corners of the keyway", symbol="r_k")
def keyway_corner(d: Length, t_2: Length, b: Length) -> Length:
    return math.hypot(d / 2 + t_2, b / 2)


def keyway_sizes(bore: Millimetres) -> tuple[Millimetres, Millimetres]:
    """Return the depth and the width of the keyway in a hub. Both are 0 if the bore is too small for one."""
    if bore <= SMALLEST_KEYED_BORE:
        return 0.0, 0.0
    key = key_section(bore)
    return key.hub_depth, key.width


def keyway_reach(bore: Millimetres) -> Millimetres:
    """Return the radius over the corners of the keyway."""
    return keyway_corner.function(bore, *keyway_sizes(bore))


def gear_body(
    teeth: GearTeeth,
    bore: Millimetres,
    *,
    hub_left: Millimetres = 0.0,
    hub_right: Millimetres = 0.0,
    hub_diameter: Millimetres | None = None,
    shaft_fillet: Millimetres = 0.0,
    webbed: bool = True,
) -> GearBody:
    """Make a body whose chamfers clear `shaft_fillet`. If `webbed`, a wheel large enough to gain by it has a web."""
    hub_diameter = hub_diameter or usual_hub_diameter(teeth, bore)
    usual_chamfer = 0.2 if bore <= 10 else 0.5 if bore <= 30 else 1.0 if bore <= 80 else 2.0
    length = teeth.face_width + hub_left + hub_right
    room = math.floor(10 * min(length / 5, (hub_diameter - bore) / 6)) / 10
    keyway = key_section(bore) if bore > SMALLEST_KEYED_BORE else None
    chamfer = max(0.0, min(usual_chamfer, room), math.ceil(12 * shaft_fillet - 1e-9) / 10)
    return GearBody(
        teeth=teeth,
        bore=bore,
        keyway=keyway,
        hub_diameter=hub_diameter,
        hub_left=hub_left,
        hub_right=hub_right,
        chamfer=chamfer,
        web=_web(teeth, hub_diameter) if webbed else None,
    )


def _web(teeth: GearTeeth, hub_diameter: Millimetres) -> Web | None:
    rim_bore = math.floor(teeth.root_diameter - 2 * max(2 * teeth.depth, 8))
    recess = math.floor((teeth.face_width - max(teeth.face_width / 3, 3 * teeth.module, 10)) / 2)
    if rim_bore - hub_diameter < 80 or recess < 6:
        return None
    return Web(teeth.face_width - 2 * recess, float(rim_bore), 3.0 if recess < 15 else 5.0)
