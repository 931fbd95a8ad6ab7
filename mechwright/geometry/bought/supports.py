"""Housed bearings and linear guides."""

from collections.abc import Mapping
from dataclasses import dataclass

from cadquery import Shape

from mechwright.core.frames import Frame
from mechwright.core.units import Kilograms, Millimetres
from mechwright.geometry.bought.base import BoughtPart
from mechwright.geometry.core.kernel import block, cut, fuse, outline, prism, rod
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle
from mechwright.sizing.supports.guides import Guide


@dataclass(frozen=True, kw_only=True)
class HousedBearing(BoughtPart):
    """A housed bearing. The balls are at Z = 0, the set screws towards +Z. A foot is at -Y; a flange at -Z."""

    unit: BearingUnit

    def usual_name(self) -> str:
        return f"unit {self.order_line()}"

    def title(self) -> Phrase:
        return Phrase("Housed bearing unit")

    def order_line(self) -> str:
        return self.unit.designation

    def mass(self) -> Kilograms:
        return self.unit.mass

    def frames(self) -> Mapping[str, Frame]:
        return {
            "centre": Frame(),
            "mounting": Frame((0, -self.unit.centre, 0), z=(0, 1, 0))
            if self.unit.style is UnitStyle.UCP
            else Frame((0, 0, -self.unit.centre)),
        }

    def build(self) -> Shape:
        unit, insert = self.unit, self.unit.insert
        half, at, face = unit.length / 2, unit.bolt_spacing / 2, -unit.centre
        if unit.style is UnitStyle.UCP:
            side = unit.depth / 2
            foot = block((-half, face, -side), (half, face + unit.foot, side))
            body = [foot, rod(unit.boss, 1.4 * side, (0, 0, -0.7 * side))]
            holes = [rod(unit.hole, unit.foot, (x, face, 0), (0, 1, 0)) for x in (-at, at)]
        else:
            square = unit.style is UnitStyle.UCF
            end, waist = (half, half) if square else (half - at, unit.boss / 2)
            corners = [(half, -end), (half, end), (0, waist), (-half, end), (-half, -end), (0, -waist)]
            body = [
                prism(outline(corners), unit.foot, Frame((0, 0, face))),
                rod(unit.boss - 2, unit.depth, (0, 0, face)),
            ]
            holes = [
                rod(unit.hole, unit.foot, (x, y, face)) for x in (-at, at) for y in ((-at, at) if square else (0,))
            ]
        ring = rod(1.35 * insert.bore, insert.width, (0, 0, -insert.offset))
        return cut(fuse(ring, *body), rod(insert.bore, 2 * unit.length, (0, 0, -unit.length)), *holes)


@dataclass(frozen=True, kw_only=True)
class GuideRail(BoughtPart):
    """A guide rail that lies on Y = 0 and runs from Z = 0, with its holes centred on its length."""

    guide: Guide
    length: Millimetres

    def usual_name(self) -> str:
        return f"rail {self.order_line()}"

    def title(self) -> Phrase:
        return Phrase("Guide rail")

    def order_line(self) -> str:
        return f"HGR{self.guide.size} L={self.length:g}"

    def mass(self) -> Kilograms:
        return self.guide.rail_mass * self.length / 1000

    def frames(self) -> Mapping[str, Frame]:
        return {"start": Frame(), "end": Frame((0, 0, self.length))}

    @property
    def hole_places(self) -> list[Millimetres]:
        spans = int((self.length - 1.5 * self.guide.counterbore) // self.guide.pitch)
        return [self.length / 2 + (index - spans / 2) * self.guide.pitch for index in range(spans + 1)]

    def build(self) -> Shape:
        guide, half = self.guide, self.guide.rail_width / 2
        steps = (guide.rail_hole, guide.rail_height), (guide.counterbore, guide.counterbore_depth)
        holes = [rod(*step, (0, guide.rail_height, z), (0, -1, 0)) for z in self.hole_places for step in steps]
        return cut(block((-half, 0, 0), (half, guide.rail_height, self.length)), *holes)


@dataclass(frozen=True, kw_only=True)
class GuideCarriage(BoughtPart):
    """A guide's carriage, in the rail's coordinates and centred on Z = 0."""

    guide: Guide

    def usual_name(self) -> str:
        return f"carriage {self.order_line()}"

    def title(self) -> Phrase:
        return Phrase("Guide carriage")

    def order_line(self) -> str:
        return self.guide.designation

    def mass(self) -> Kilograms:
        return self.guide.mass

    def frames(self) -> Mapping[str, Frame]:
        return {"top": Frame((0, self.guide.height, 0), z=(0, 1, 0))}

    def build(self) -> Shape:
        guide = self.guide
        side, end, rail, x, z = (
            size / 2 for size in (guide.width, guide.length, guide.rail_width, guide.bolt_width, guide.bolt_length)
        )
        holes = [
            rod(guide.tap_drill, guide.bolt_depth, (u, guide.height, w), (0, -1, 0)) for u in (-x, x) for w in (-z, z)
        ]
        channel = block((-rail, 0, -end), (rail, guide.rail_height, end))
        return cut(block((-side, guide.gap, -end), (side, guide.height, end)), channel, *holes)
