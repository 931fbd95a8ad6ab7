"""The force between the teeth, without friction. It acts on the working pitch circle, in the middle of the face."""

import math
from typing import NamedTuple

from mechwright.core.inputs import Angle, Force, Length, Torque
from mechwright.core.units import NewtonMillimetres, Newtons, Radians
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.transmissions.formulas import tangential_force
from mechwright.sizing.transmissions.gears.geometry import GearPair
from mechwright.sizing.transmissions.gears.teeth import GearTeeth


class MeshForces(NamedTuple):
    tangential: Computed
    radial: Computed
    axial: Computed


@formula("Radial force", symbol="F_r")
def _radial_force(F_t: Force, alpha_wt: Angle) -> Force:
    return F_t * math.tan(alpha_wt)


@formula("Axial force", symbol="F_a")
def _axial_force(T: Torque, beta: Angle, d_1: Length) -> Force:
    return 2 * T * math.tan(beta) / d_1


def mesh_forces(pair: GearPair, torque: NewtonMillimetres) -> MeshForces:
    """Return the sizes of the three components, for this torque on the pinion."""
    pinion = pair.pinion
    tangential = tangential_force(abs(torque), pair.working_diameter(pinion))
    radial = _radial_force(tangential, pair.working_pressure_angle)
    return MeshForces(tangential, radial, _axial_force(abs(torque), pinion.helix_angle, pinion.pitch_diameter))


def force_on(
    pair: GearPair, gear: GearTeeth, *, torque: NewtonMillimetres, towards: Radians
) -> tuple[tuple[Newtons, Newtons, Newtons], tuple[float, float]]:
    """Return the force (x, y, z) that its mate puts on one gear of the pair, and the point (x, y) where it acts.

    `torque` is what that force applies to this gear, anticlockwise about +Z: with the rotation on a driven gear,
    against it on a driving one. `towards` is the direction of the mate's axis, anticlockwise from +X.
    """
    radius = pair.working_diameter(gear) / 2
    tangential = torque / radius
    inward = _radial_force.function(abs(tangential), pair.working_pressure_angle)
    cosine, sine = math.cos(towards), math.sin(towards)
    force = (-inward * cosine - tangential * sine, -inward * sine + tangential * cosine, -torque * gear.twist)
    return force, (radius * cosine, radius * sine)
