"""The path of an open belt or a chain round two wheels."""

import math
from dataclasses import dataclass

from mechwright.core.units import Millimetres, Newtons, Radians
from mechwright.sizing.calculation.numerics import bisect


@dataclass(frozen=True)
class Loop:
    """The small wheel is at the origin, and the large one along +X."""

    small: Millimetres  # diameters
    large: Millimetres
    centre_distance: Millimetres

    @property
    def slope(self) -> Radians:
        """Of the straight runs, to the line of centres."""
        return math.asin((self.large - self.small) / (2 * self.centre_distance))

    @property
    def wrap(self) -> Radians:
        """On the small wheel."""
        return math.pi - 2 * self.slope

    @property
    def span(self) -> Millimetres:
        return self.centre_distance * math.cos(self.slope)

    @property
    def length(self) -> Millimetres:
        return 2 * self.span + math.pi * (self.large + self.small) / 2 + self.slope * (self.large - self.small)


def loop_of_length(small: Millimetres, large: Millimetres, length: Millimetres) -> Loop:
    """The length must exceed the large wheel's circumference."""
    centres = bisect(lambda apart: Loop(small, large, apart).length - length, (large - small) / 2, length / 2)
    return Loop(small, large, centres)


def shaft_load(tight: Newtons, slack: Newtons, wrap: Radians) -> Newtons:
    """The resultant of the two runs."""
    return math.hypot((tight + slack) * math.sin(wrap / 2), (tight - slack) * math.cos(wrap / 2))
