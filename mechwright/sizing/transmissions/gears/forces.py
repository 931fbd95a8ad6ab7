"""The force between the teeth, without friction. It acts on the working pitch circle, in the middle of the face."""

import math
from typing import NamedTuple

from mechwright.core.units import NewtonMillimetres, Newtons, Radians
from mechwright.sizing.transmissions.gears.geometry import GearPair, GearTeeth


class MeshForces(NamedTuple):
    tangential: Newtons
    radial: Newtons
    axial: Newtons


def mesh_forces(pair: GearPair, torque: NewtonMillimetres) -> MeshForces:
    """The sizes of the three components, for this torque on the pinion."""
    tangential = 2 * abs(torque) / pair.working_diameter(pair.pinion)
    return MeshForces(tangential, tangential * math.tan(pair.working_pressure_angle), abs(torque * pair.pinion.twist))


def force_on(
    pair: GearPair, gear: GearTeeth, *, torque: NewtonMillimetres, towards: Radians
) -> tuple[tuple[Newtons, Newtons, Newtons], tuple[float, float]]:
    """The force (x, y, z) that its mate puts on one gear of the pair, and the point (x, y) where it acts.

    `torque` is what that force applies to this gear, anticlockwise about +Z: with the rotation on a driven gear,
    against it on a driving one. `towards` is the direction of the mate's axis, anticlockwise from +X.
    """
    radius = pair.working_diameter(gear) / 2
    tangential = torque / radius
    inward = abs(tangential) * math.tan(pair.working_pressure_angle)
    cosine, sine = math.cos(towards), math.sin(towards)
    force = (-inward * cosine - tangential * sine, -inward * sine + tangential * cosine, -torque * gear.twist)
    return force, (radius * cosine, radius * sine)
