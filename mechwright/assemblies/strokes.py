"""The law of a part that runs its whole stroke in each cycle."""

import math
from dataclasses import dataclass

from mechwright.assemblies.motion import Law


@dataclass(frozen=True)
class OutAndBack(Law):
    """A law that starts from rest, goes out by `reach` at half the cycle, and comes back."""

    reach: float

    def __call__(self, pose: float) -> float:
        return self.reach * (1 - math.cos(math.tau * pose)) / 2

    def reversals(self) -> tuple[float, ...]:
        return (0.0, 0.5)
