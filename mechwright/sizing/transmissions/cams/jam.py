"""The force on a follower that is blocked while the cam is driven with a known torque."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from mechwright.core.units import NewtonMillimetres
from mechwright.sizing.transmissions.cams.cam import CamDesign
from mechwright.sizing.transmissions.cams.forces import Forces
from mechwright.sizing.transmissions.cams.laws import Array
from mechwright.sizing.transmissions.cams.profile import CamType

END_SHARE = 0.1  # of the lift, at each end of a stroke; towards the ends the force has no bound


@dataclass(frozen=True, kw_only=True)
class Blocked(Forces):
    """The force at each sample if the follower is blocked there. It is 0 where a jam is not rated."""

    driving_torque: NewtonMillimetres
    drives_falls: bool  # a groove does; a plate cam just leaves the follower behind

    @cached_property
    def total(self) -> Array:
        programme, samples = self.programme, self.programme.samples
        inside = np.zeros(len(samples.s), dtype=bool)
        for index, segment in enumerate(programme.segments):
            if segment.lift > 0 or (segment.lift and self.drives_falls):
                own = (samples.angle > programme.joints[index]) & (samples.angle < programme.joints[index + 1])
                share = (samples.s - programme.levels[index]) / segment.lift
                inside |= own & (share > END_SHARE) & (share < 1 - END_SHARE)
        # One more sample at each end puts the stated limits inside the range.
        rated = inside | np.roll(inside, 1) | np.roll(inside, -1)
        return np.asarray(np.divide(self.driving_torque, samples.v, out=np.zeros(len(rated)), where=rated))


def jammed(design: CamDesign, torque: NewtonMillimetres) -> CamDesign:
    """Return the same cam, with the forces of a jam in place of its running forces. Friction is left out."""
    contact = design.contact
    forces = Blocked(
        programme=contact.forces.programme,
        path=contact.forces.path,
        speed=contact.forces.speed,
        mass=contact.forces.mass,
        driving_torque=torque,
        drives_falls=contact.profile.type is not CamType.PLATE,
    )
    return replace(design, contact=replace(contact, forces=forces, service_factor=1.0))
