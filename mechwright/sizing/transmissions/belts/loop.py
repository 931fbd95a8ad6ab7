"""The path of an open belt or a chain round two wheels."""

import math
from dataclasses import dataclass
from functools import cached_property

from mechwright.core.inputs import Angle, Force, Length, LineMass, Power, Velocity
from mechwright.core.units import LENGTH, Millimetres, Radians
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import bisect
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed


@formula("Wrap on the small wheel", symbol="theta")
def _wrap_angle(d: Length, D: Length, a: Length) -> Angle:
    return math.pi - 2 * math.asin((D - d) / (2 * a))


@formula("Length of the loop", symbol="L")
def loop_length(d: Length, D: Length, a: Length) -> Length:
    beta = math.asin((D - d) / (2 * a))
    return 2 * a * math.cos(beta) + math.pi * (D + d) / 2 + beta * (D - d)


@formula("Pull", symbol="F")
def loop_pull(P: Power, v: Velocity) -> Force:
    return P / v


@formula("Centrifugal tension", symbol="F_c")
def centrifugal_tension(m: LineMass, v: Velocity) -> Force:
    return m * v**2


@dataclass(frozen=True)
class Loop:
    """A loop round two wheels. The small wheel is at the origin, and the large one along +X."""

    small: Millimetres  # diameters
    large: Millimetres
    centre_distance: Millimetres

    @property
    def slope(self) -> Radians:
        """Return the angle between the straight runs and the line of centres."""
        return math.asin((self.large - self.small) / (2 * self.centre_distance))

    @cached_property
    def wrap(self) -> Computed:
        """Return the wrap on the small wheel."""
        return _wrap_angle(self.small, self.large, self.centre_distance)

    @property
    def span(self) -> Millimetres:
        return self.centre_distance * math.cos(self.slope)

    @property
    def length(self) -> Millimetres:
        return loop_length.function(self.small, self.large, self.centre_distance)


def loop_of_length(small: Millimetres, large: Millimetres, length: Millimetres) -> Loop:
    """Find the loop that has this length, which must exceed the large wheel's circumference."""
    centres = bisect(lambda apart: Loop(small, large, apart).length - length, (large - small) / 2, length / 2)
    return Loop(small, large, centres)


def record_centres(working: Working, title: str, loop: Loop) -> Computed:
    """Record the centre distance that a loop's length sets."""
    model = "the distance a at which the loop has its length, as the next step shows"
    centres = working.solve(title, model, loop.centre_distance, LENGTH, result="centre_distance")
    working.record(loop_length(loop.small, loop.large, centres))
    return centres


@formula("Shaft load", method="The resultant of the two runs", symbol="F_R")
def shaft_load(F_1: Force, F_2: Force, theta: Angle) -> Force:
    return math.hypot((F_1 + F_2) * math.sin(theta / 2), (F_1 - F_2) * math.cos(theta / 2))
