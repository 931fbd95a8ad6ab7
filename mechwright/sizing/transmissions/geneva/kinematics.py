"""The motion of an external Geneva wheel whose driver enters each slot along its middle.

The crank's angle is measured from the middle of the index, where the driver lies between the two axes.
"""

import math
from dataclasses import dataclass

from mechwright.core.units import Radians


@dataclass(frozen=True)
class Indexing:
    """Lengths are shares of the centre distance, and rates are per radian of the crank."""

    slots: int

    @property
    def index_angle(self) -> Radians:
        return math.tau / self.slots

    @property
    def motion_angle(self) -> Radians:
        """Of the crank, while the wheel moves."""
        return math.pi - self.index_angle

    @property
    def crank_ratio(self) -> float:
        return math.sin(math.pi / self.slots)

    def reach(self, crank: Radians) -> float:
        """From the wheel's axis to the driver."""
        return math.sqrt(1 - 2 * self.crank_ratio * math.cos(crank) + self.crank_ratio**2)

    def angle(self, crank: Radians) -> Radians:
        """Of the wheel, through any number of turns and dwells. It turns against the crank."""
        turns, ratio = round(crank / math.tau), self.crank_ratio
        within = min(max(crank - turns * math.tau, -self.motion_angle / 2), self.motion_angle / 2)
        return turns * self.index_angle + math.atan2(ratio * math.sin(within), 1 - ratio * math.cos(within))

    def velocity(self, crank: Radians) -> float:
        """During the index, as are the two below."""
        return self.crank_ratio * (math.cos(crank) - self.crank_ratio) / self.reach(crank) ** 2

    def acceleration(self, crank: Radians) -> float:
        return -self.crank_ratio * (1 - self.crank_ratio**2) * math.sin(crank) / self.reach(crank) ** 4

    def sliding(self, crank: Radians) -> float:
        """Of the driver along the slot, outwards."""
        return self.crank_ratio * math.sin(crank) / self.reach(crank)

    @property
    def hardest_push(self) -> Radians:
        """The crank's angle at the greatest acceleration."""
        k = (1 + self.crank_ratio**2) / (4 * self.crank_ratio)
        return -math.acos(math.sqrt(k**2 + 2) - k)

    def samples(self, count: int) -> list[Radians]:
        """From entry to exit, closer together near the middle, where a wheel of few slots does most of its moving."""
        steps = (2 * i / count - 1 for i in range(count + 1))
        return [self.motion_angle / 2 * step * (0.3 + 0.7 * step**2) for step in steps]
