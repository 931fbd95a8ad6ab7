"""The dimensions of the lathe's post."""

from __future__ import annotations

from dataclasses import dataclass

from mechwright.assemblies.machines.lathe.drum_body import Casting
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.materials import find_material

POST_STEEL = find_material("C45")
FLANGE: Millimetres = 30.0


@dataclass(frozen=True)
class PostDimensions:
    casting: Casting
    foot: Millimetres  # the level of the lower bearing

    @property
    def flange(self) -> Millimetres:
        return round_up(self.casting.bearing.bore + 150, 10)

    @property
    def top(self) -> Millimetres:
        return self.foot + self.casting.length

    @property
    def belt_level(self) -> Millimetres:
        return self.foot + self.casting.length / 2
