"""Speeds, torques and inertia along a train of stages, and the loads that such trains commonly drive."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from mechwright.core.units import Millimetres, NewtonMillimetres, Rpm


@dataclass(frozen=True)
class Stage:
    ratio: float  # speed in over speed out
    efficiency: float = 1.0


def overall(stages: Sequence[Stage]) -> Stage:
    return Stage(math.prod(stage.ratio for stage in stages), math.prod(stage.efficiency for stage in stages))


def shafts(stages: Sequence[Stage], torque: NewtonMillimetres, speed: Rpm) -> list[tuple[NewtonMillimetres, Rpm]]:
    """Return the torque and speed of every shaft from the motor's to the load's, given those of the load."""
    after = [overall(stages[first:]) for first in range(len(stages) + 1)]
    return [(torque / (rest.ratio * rest.efficiency), speed * rest.ratio) for rest in after]


def wheel_speed(linear_speed: float, diameter: Millimetres) -> Rpm:
    return 60_000 * linear_speed / (math.pi * diameter)
