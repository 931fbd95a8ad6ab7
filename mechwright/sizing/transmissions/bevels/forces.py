"""The force between the teeth, without friction. It acts on the pitch cone, in the middle of the face."""

import math

from mechwright.core.inputs import Angle, Force
from mechwright.core.units import Millimetres, NewtonMillimetres, Newtons, Radians
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.transmissions.bevels.teeth import BevelTeeth
from mechwright.sizing.transmissions.formulas import tangential_force
from mechwright.sizing.transmissions.gears.forces import MeshForces


@formula("Radial force", symbol="F_r")
def _radial_force(F_t: Force, alpha: Angle, delta: Angle) -> Force:
    return F_t * math.tan(alpha) * math.cos(delta)


@formula("Thrust, away from the apex", symbol="F_a")
def _thrust(F_t: Force, alpha: Angle, delta: Angle) -> Force:
    return F_t * math.tan(alpha) * math.sin(delta)


def mesh_forces(teeth: BevelTeeth, torque: NewtonMillimetres) -> MeshForces:
    """Return the sizes of the three components on one gear, for this torque on that gear."""
    tangential = tangential_force(abs(torque), 2 * teeth.mean.radius)
    angles = teeth.pressure_angle, teeth.pitch_angle
    return MeshForces(tangential, _radial_force(tangential, *angles), _thrust(tangential, *angles))


def force_on(
    teeth: BevelTeeth, *, torque: NewtonMillimetres, towards: Radians
) -> tuple[tuple[Newtons, Newtons, Newtons], tuple[Millimetres, Millimetres, Millimetres]]:
    """Return the force (x, y, z) that its mate puts on a gear, and the point where it acts, from the apex.

    +Z points to the gear's back, and so does the thrust. `torque` is what the force applies to this gear,
    anticlockwise about +Z. `towards` is the side on which the mate lies, anticlockwise from +X.
    """
    (radius, z), (_, inward, thrust) = teeth.mean, mesh_forces(teeth, torque)
    tangential, cosine, sine = torque / radius, math.cos(towards), math.sin(towards)
    force = (-inward * cosine - tangential * sine, -inward * sine + tangential * cosine, thrust)
    return force, (radius * cosine, radius * sine, z)
