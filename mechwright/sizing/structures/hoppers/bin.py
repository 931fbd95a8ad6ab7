"""The space inside a hopper: a slope from the outlet, at height 0, and an upright collar above it."""

import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from mechwright.core.inputs import Angle, Area, Length, Volume
from mechwright.core.units import Millimetres, Radians
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.steps import Computed

_FACETS = (16, 24, 32, 48)
_OUT_OF_ROUND = 1.5  # mm, of a faceted outlet


class Shape(StrEnum):
    PYRAMID = "pyramid"
    WEDGE = "wedge"
    CONE = "cone"
    SQUARE_TO_ROUND = "square-to-round"


@formula("Valley angle", symbol="theta")
def _valley_angle(h: Length, run: Length) -> Angle:
    return math.atan2(h, run)


@formula("Volume of the slope", method="Prismoidal formula, which is exact for straight walls", symbol="V_s")
def _prismoid(h: Length, A_0: Area, A_m: Area, A_1: Area) -> Volume:
    return h * (A_0 + 4 * A_m + A_1) / 6


@formula("Capacity to the brim", method="The spout is not counted", symbol="V")
def _capacity(V_s: Volume, A_1: Area, H: Length) -> Volume:
    return V_s + A_1 * H


@dataclass(frozen=True)
class Bin:
    """The inside of a hopper, with its length along X and its width along Y. A wedge's slot runs its whole length."""

    shape: Shape
    width: Millimetres
    length: Millimetres
    outlet: Millimetres
    slope_height: Millimetres
    collar_height: Millimetres
    corner: Millimetres = 0.0  # square-to-round: the radius that leaves room for the bends where they converge

    @property
    def height(self) -> Millimetres:
        return self.slope_height + self.collar_height

    @property
    def is_round(self) -> bool:
        return self.shape is Shape.CONE

    @property
    def has_round_outlet(self) -> bool:
        return self.shape in (Shape.CONE, Shape.SQUARE_TO_ROUND)

    @property
    def outlet_length(self) -> Millimetres:
        return self.length if self.shape is Shape.WEDGE else self.outlet

    @property
    def has_slot(self) -> bool:
        """Return whether the outlet is long enough for plane flow."""
        return self.outlet_length >= 3 * self.outlet

    @property
    def facets(self) -> int:
        """Return how many flat faces make up the slope."""
        if self.shape is not Shape.SQUARE_TO_ROUND:
            return 4
        return next((n for n in _FACETS if self.outlet / 2 * (1 / math.cos(math.pi / n) - 1) <= _OUT_OF_ROUND), 48)

    @property
    def runs(self) -> tuple[Millimetres, Millimetres]:
        """Return how far the end walls and the side walls come in."""
        return (self.length - self.outlet_length) / 2, (self.width - self.outlet) / 2

    @property
    def valley_run(self) -> Millimetres:
        """Return the length in plan of the flattest line that the solid must slide down."""
        if self.shape is Shape.SQUARE_TO_ROUND:
            return (math.hypot(self.length, self.width) - self.outlet) / 2
        return max(self.runs) if self.is_round else math.hypot(*self.runs)

    @property
    def wall_angles(self) -> tuple[Radians, Radians]:
        """Return the angles of the end walls and the side walls, from horizontal."""
        return math.atan2(self.slope_height, self.runs[0]), math.atan2(self.slope_height, self.runs[1])

    @property
    def wall_angle(self) -> Radians:
        return min(self.wall_angles)

    @property
    def valley_angle(self) -> Computed:
        return _valley_angle(self.slope_height, self.valley_run)

    @property
    def top_area(self) -> float:
        return self.width * self.length * (math.pi / 4 if self.is_round else 1)

    @property
    def top_perimeter(self) -> Millimetres:
        return math.pi * self.width if self.is_round else 2 * (self.width + self.length)

    @cached_property
    def slope_volume(self) -> Computed:
        return _prismoid(self.slope_height, self._area(0), self._area(0.5), self._area(1))

    @cached_property
    def volume(self) -> Computed:
        return _capacity(self.slope_volume, self.top_area, self.collar_height)

    @property
    def wall_area(self) -> float:
        """Estimate the area of the walls, closely enough to weigh them."""
        outlet = math.pi * self.outlet if self.has_round_outlet else 2 * (self.outlet + self.outlet_length)
        slope = (outlet + self.top_perimeter) / 2 * self.slope_height / math.sin(self.wall_angle)
        return slope + self.top_perimeter * self.collar_height

    def section(self, level: Millimetres) -> tuple[Millimetres, Millimetres]:
        """Return the inside length and width at a height."""
        below = max(0.0, 1 - level / self.slope_height)
        return self.length - 2 * below * self.runs[0], self.width - 2 * below * self.runs[1]

    def rounding(self, level: Millimetres) -> Millimetres:
        """Return the radius of the slope's corners in plan, which facets enclose."""
        if self.shape is not Shape.SQUARE_TO_ROUND:
            return 0.0
        return self.outlet / 2 + (self.corner - self.outlet / 2) * level / self.slope_height

    def _area(self, share: float) -> float:
        length, width = self.section(level := share * self.slope_height)
        if self.is_round:
            return math.pi / 4 * width**2
        return length * width - self.rounding(level) ** 2 * (4 - self.facets * math.tan(math.pi / self.facets))
