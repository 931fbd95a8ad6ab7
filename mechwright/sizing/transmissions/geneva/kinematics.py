"""The motion of an external Geneva wheel whose driver enters each slot along its middle.

The crank's angle is measured from the middle of the index, where the driver lies between the two axes.
"""

import math
from dataclasses import dataclass
from functools import cached_property

from mechwright.core.inputs import Angle, Number
from mechwright.core.units import Radians
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.steps import Computed


@formula("Step of the wheel", symbol="phi")
def _index_angle(z: Number) -> Angle:
    return 2 * math.pi / z


@formula("Turn of the crank while the wheel moves", symbol="theta_m")
def _motion_angle(z: Number) -> Angle:
    return math.pi - 2 * math.pi / z


@formula("Speed of the wheel, over that of the crank", method="m is the crank radius over the centres", symbol="i")
def speed_ratio(m: Number, theta: Angle) -> Number:
    return m * (math.cos(theta) - m) / (1 - 2 * m * math.cos(theta) + m**2)


@formula("Acceleration of the wheel, over the square of the crank's speed", symbol="k")
def acceleration_ratio(m: Number, theta: Angle) -> Number:
    return -m * (1 - m**2) * math.sin(theta) / (1 - 2 * m * math.cos(theta) + m**2) ** 2


@dataclass(frozen=True)
class Indexing:
    """The motion of one index. Lengths are shares of the centre distance, and rates are per radian of the crank."""

    slots: int

    @cached_property
    def index_angle(self) -> Computed:
        return _index_angle(self.slots)

    @cached_property
    def motion_angle(self) -> Computed:
        """Return the turn of the crank while the wheel moves."""
        return _motion_angle(self.slots)

    @property
    def crank_ratio(self) -> float:
        return math.sin(math.pi / self.slots)

    def reach(self, crank: Radians) -> float:
        """Return the distance from the wheel's axis to the driver."""
        return math.sqrt(1 - 2 * self.crank_ratio * math.cos(crank) + self.crank_ratio**2)

    def angle(self, crank: Radians) -> Radians:
        """Return the angle of the wheel, through any number of turns and dwells. It turns against the crank."""
        turns, ratio = round(crank / math.tau), self.crank_ratio
        within = min(max(crank - turns * math.tau, -self.motion_angle / 2), self.motion_angle / 2)
        return turns * self.index_angle + math.atan2(ratio * math.sin(within), 1 - ratio * math.cos(within))

    def velocity(self, crank: Radians) -> float:
        """Return the wheel's speed during the index. The acceleration and the sliding hold only then too."""
        return speed_ratio.function(self.crank_ratio, crank)

    def acceleration(self, crank: Radians) -> float:
        return acceleration_ratio.function(self.crank_ratio, crank)

    def sliding(self, crank: Radians) -> float:
        """Return the speed of the driver along the slot, outwards."""
        return self.crank_ratio * math.sin(crank) / self.reach(crank)

    @property
    def hardest_push(self) -> Radians:
        """Return the crank's angle at the greatest acceleration."""
        k = (1 + self.crank_ratio**2) / (4 * self.crank_ratio)
        return -math.acos(math.sqrt(k**2 + 2) - k)

    def samples(self, count: int) -> list[Radians]:
        """List crank angles from entry to exit.

        They crowd near the middle, where a wheel of few slots does most of its moving.
        """
        steps = (2 * i / count - 1 for i in range(count + 1))
        return [self.motion_angle / 2 * step * (0.3 + 0.7 * step**2) for step in steps]
