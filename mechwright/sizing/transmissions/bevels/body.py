"""The body of a bevel: a hub behind its teeth, with a keyed bore or a shank. Z runs from the apex."""

import math
from dataclasses import dataclass

from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.supports.keys import KeySection, key_section
from mechwright.sizing.transmissions.bevels.cones import toe_room
from mechwright.sizing.transmissions.bevels.teeth import BevelTeeth, Rim
from mechwright.sizing.transmissions.gears.body import SMALLEST_KEYED_BORE, keyway_reach, wanted_hub_diameter

_UNDER_ROOTS = 0.25  # in modules: how far the cones at toe and heel run on at least, so that the tool passes
_BACKING = 1.2  # in tooth depths, behind the roots at the heel
_STEPS = (1.0, 0.5, 0.1, 0.01, 0.001)


@dataclass(frozen=True)
class Shank:
    """A plain journal behind the hub, for the two bearings of an overhung pinion."""

    diameter: Millimetres
    length: Millimetres
    fillet: Millimetres
    chamfer: Millimetres


@dataclass(frozen=True, kw_only=True)
class BevelBody:
    """The body of a bevel gear. The keyway faces +Y. Make one with `bevel_body` or `shank_body`."""

    teeth: BevelTeeth
    front: Rim  # the edge of the flat face inside the toes
    back: Rim  # where the back cone ends, on a flat face or on the hub
    hub_diameter: Millimetres
    mounting_distance: Millimetres  # to the end of the hub, which takes the thrust
    bore: Millimetres = 0.0  # 0 if it has a shank
    keyway: KeySection | None = None
    chamfer: Millimetres = 0.0  # at both ends of the bore
    shank: Shank | None = None

    @property
    def length(self) -> Millimetres:
        """Return the length through the bore."""
        return self.mounting_distance - self.front.z

    @property
    def has_back_face(self) -> bool:
        return self.back.radius > self.hub_diameter / 2


def bore_room(teeth: BevelTeeth, bore: Millimetres) -> Computed:
    """Return the root radius at the toe, over what this bore needs. Under 1, the gear must grow or have a shank."""
    roots = teeth.root(teeth.toe_distance).radius
    return toe_room(roots, keyway_reach(bore), teeth.depth, teeth.toe_distance, teeth.cone_distance)


def largest_hub(teeth: BevelTeeth) -> Millimetres:
    """Return the diameter that stays under the roots at the heel."""
    under = teeth.rim(teeth.cone_distance, -teeth.dedendum - _UNDER_ROOTS * teeth.module)
    return round(round_down(2 * under.radius, 1 if teeth.module >= 1 else 0.1), 1)


def bevel_body(
    teeth: BevelTeeth,
    bore: Millimetres,
    *,
    least_length: Millimetres = 0.0,
    hub_diameter: Millimetres | None = None,
    mounting_distance: Millimetres | None = None,
    shaft_fillet: Millimetres = 0.0,
) -> BevelBody:
    """Make a bored body whose chamfers clear `shaft_fillet`.

    It accepts any bore: `bore_room` tells whether there is room.
    """
    hub = hub_diameter or min(wanted_hub_diameter(bore), largest_hub(teeth))
    front, back = _front(teeth), _back(teeth, hub)
    usual_chamfer = min(0.2 if bore <= 10 else 0.5 if bore <= 30 else 1.0, round_down(teeth.module / 2, 0.1))
    return BevelBody(
        teeth=teeth,
        front=front,
        back=back,
        hub_diameter=hub,
        mounting_distance=mounting_distance or _mounting_distance(teeth, back, front.z + least_length),
        bore=bore,
        keyway=key_section(bore) if bore > SMALLEST_KEYED_BORE else None,
        chamfer=round(max(usual_chamfer, round_up(1.2 * shaft_fillet, 0.1)), 1),
    )


def shank_body(teeth: BevelTeeth, shank: Shank, *, mounting_distance: Millimetres | None = None) -> BevelBody:
    """Make a body on a shank. Its hub is only a collar, for the first bearing to rest on."""
    hub = min(largest_hub(teeth), float(math.ceil(1.15 * shank.diameter + 2)))
    back = _back(teeth, hub)
    return BevelBody(
        teeth=teeth,
        front=_front(teeth),
        back=back,
        hub_diameter=hub,
        mounting_distance=mounting_distance or _mounting_distance(teeth, back, 0.0),
        shank=shank,
    )


def _mounting_distance(teeth: BevelTeeth, back: Rim, least: Millimetres) -> Millimetres:
    return round(round_up(max(least, back.z + teeth.module / 2), 1 if teeth.module >= 0.5 else 0.1), 1)


def _front(teeth: BevelTeeth) -> Rim:
    distance, margin = teeth.toe_distance, _UNDER_ROOTS * teeth.module
    return _round_rim(teeth, distance, teeth.dedendum_at(distance) + margin, margin)


def _back(teeth: BevelTeeth, hub_diameter: Millimetres) -> Rim:
    # The disc of a flat wheel takes the thrust in bending, so it thickens with the wheel's size.
    disc = 0.1 * teeth.pitch_diameter * math.sin(teeth.pitch_angle) - teeth.face_width * math.cos(teeth.pitch_angle)
    rim = _round_rim(teeth, teeth.cone_distance, teeth.dedendum + max(_BACKING * teeth.depth, disc), teeth.module)
    if rim.radius > hub_diameter / 2 + teeth.module / 2 + 1e-6:
        return rim
    return Rim(hub_diameter / 2, rim.z + (rim.radius - hub_diameter / 2) * math.tan(teeth.pitch_angle))


def _round_rim(teeth: BevelTeeth, distance: Millimetres, depth: Millimetres, slack: Millimetres) -> Rim:
    """Find a circle at least `depth` under the pitch cone and at most `slack` more, whose Z is a round figure."""
    least, sine = teeth.rim(distance, -depth).z, math.sin(teeth.pitch_angle)
    z = next((at for step in _STEPS if (at := round(round_up(least, step), 3)) - least <= slack * sine), least)
    return Rim(teeth.rim(distance, -depth - (z - least) / sine).radius, z)
