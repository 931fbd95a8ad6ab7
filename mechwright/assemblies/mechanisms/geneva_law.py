"""The angle of a Geneva wheel through the cycle. Sizing uses it too, so it stands apart from the solids."""

import math
from dataclasses import dataclass

from mechwright.assemblies.motion import Law
from mechwright.sizing.transmissions.geneva.kinematics import Indexing


@dataclass(frozen=True)
class WheelAngle(Law):
    """The angle of a wheel that turns clockwise, for a crank that turns anticlockwise once in the cycle."""

    indexing: Indexing
    mid_index: float = 0.0  # the pose at which the driver lies between the two axes
    sense: int = 1  # -1 reverses both
    turns: float = 1.0  # of the crank in the cycle, if more than one

    def __call__(self, pose: float) -> float:
        return -self.sense * self.indexing.angle(math.tau * self.turns * (pose - self.mid_index))

    def reversals(self) -> tuple[float, ...]:
        return ()
