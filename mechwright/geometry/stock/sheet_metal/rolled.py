"""Cones and cylinders, rolled from sheet and developed on the middle of its thickness."""

import math
from dataclasses import dataclass

import cadquery.func as cq
from cadquery import Shape

from mechwright.core.frames import Frame, Point
from mechwright.core.units import Millimetres, Radians
from mechwright.geometry.core import kernel
from mechwright.geometry.stock.sheet_metal.part import SheetPart
from mechwright.geometry.stock.sheet_metal.pattern import XY, FlatPattern, Loop, Rolling, along, polygon, ring_sector

_BETWEEN_ROLL_LINES = math.radians(30)  # of the formed part


@dataclass(frozen=True, kw_only=True)
class RolledSheet(SheetPart):
    """A sheet rolled about Z, with its middle towards +Y.

    The sizes are those of its inside, which runs from Z = 0 to `height`.
    """

    sheet: Millimetres
    bottom_diameter: Millimetres
    top_diameter: Millimetres
    height: Millimetres
    sweep: Radians = math.tau

    def thickness(self) -> Millimetres:
        return self.sheet

    @property
    def slant(self) -> Millimetres:
        return math.hypot(self.height, (self.top_diameter - self.bottom_diameter) / 2)

    @property
    def outward(self) -> XY:
        """Return the vector through the sheet, as a radius and a height."""
        return self.height / self.slant, (self.bottom_diameter - self.top_diameter) / 2 / self.slant

    def frames(self) -> dict[str, Frame]:
        return {"top": Frame((0, 0, self.height))}

    def develop(self) -> FlatPattern:
        """Make the flat pattern as seen from inside, with the smaller end first."""
        small, large = sorted((self.bottom_diameter, self.top_diameter))
        first, second = ((diameter + self.sheet * self.outward[0]) / 2 for diameter in (small, large))
        outline: Loop
        if math.isclose(small, large):
            outline = polygon((0, 0), (first * self.sweep, 0), (first * self.sweep, self.height), (0, self.height))
        else:
            opening = (second - first) / self.slant  # the sine of the half angle at the apex
            outline = ring_sector(first / opening, second / opening, self.sweep * opening)
        count = max(2, round(self.sweep / _BETWEEN_ROLL_LINES))
        ends = [
            (along(outline[0], outline[1], i / count), along(outline[2], outline[3], 1 - i / count))
            for i in range(1, count)
        ]
        lines = tuple(((a.real, a.imag), (b.real, b.imag)) for a, b in ends)
        return FlatPattern(outline, rolling=Rolling((small, large), self.sweep, lines)).laid_out()

    def formed_corners(self) -> tuple[Point, ...]:
        ends = [(self.bottom_diameter / 2, 0.0), (self.top_diameter / 2, self.height)]
        sides = [math.pi / 2 + self.sweep / 2, math.pi / 2 - self.sweep / 2]
        if self.bottom_diameter > self.top_diameter:
            ends, sides = ends[::-1], sides[::-1]
        corners = zip((ends[0], ends[0], ends[1], ends[1]), (*sides, *sides[::-1]), strict=True)
        return tuple((radius * math.cos(side), radius * math.sin(side), z) for (radius, z), side in corners)

    def build(self) -> Shape:
        inside = [(self.bottom_diameter / 2, 0.0), (self.top_diameter / 2, self.height)]
        outside = [(r + self.sheet * self.outward[0], z + self.sheet * self.outward[1]) for r, z in inside]
        start = Frame().turned(math.pi / 2 - self.sweep / 2) @ Frame(z=(0, -1, 0))
        section = kernel.baked(kernel.placed(kernel.outline([inside[0], *outside, inside[1]]), start))
        return kernel.one_solid(cq.revolve(section, (0, 0, 0), (0, 0, 1), math.degrees(self.sweep)))
