"""A welded housing, split in the plane of its shafts.

X runs from the first shaft that lies in both sides towards the output, Y from the front cover face along those
shafts, and Z up from the split face. Both halves use these coordinates.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.standards.fasteners import Dowel, find_dowel
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.standards.plugs import Plug, find_plug, list_plugs
from mechwright.sizing.transmissions.gearbox.blocks import Block, Span
from mechwright.sizing.transmissions.gearbox.bolts import Bolting, spanner_radius
from mechwright.sizing.transmissions.gearbox.bores import ENDS, Bore, CrossBore, End, bar_reach, bolt_offset
from mechwright.sizing.transmissions.gearbox.covers import TappedHole

PLATES = (6, 8, 10, 12, 15, 20, 25, 30, 35, 40, 45, 50)
SHAFT_HEIGHTS = (80, 90, 100, 112, 125, 140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450, 500, 560, 630)
BOSS_HEIGHT = 10.0  # of the filler's boss above the roof
NARROWEST: Millimetres = 25.0  # of a plate in the cut list
_PLUG_RIM = 2.0  # between a plug's collar and the split face
_FLANGE_PITCH = 150.0  # the most between bolts, for a joint made with liquid sealant

Place = tuple[Millimetres, Millimetres]


@dataclass(frozen=True, kw_only=True)
class Housing:
    material: Material
    bores: tuple[Bore, ...]
    crossings: tuple[CrossBore, ...]
    bolting: Bolting
    wall: Millimetres
    flange: Millimetres  # the thickness of each half's
    foot: Millimetres
    bar_width: Millimetres  # along the shafts, from a cover face to the inside
    bar_height: Millimetres  # in each half
    inner_width: Millimetres
    cavity: Span  # along X
    shaft_height: Millimetres
    headroom: Millimetres  # from the split face to the underside of the roof
    oil_level: Millimetres  # its Z, which is the lower edge of the level plug's hole
    lifting_hole: Millimetres | None

    @property
    def width(self) -> Millimetres:
        return self.inner_width + 2 * self.bar_width

    @property
    def ledge(self) -> Millimetres:
        """Return how far the flange and the foot stand out from the walls, all round."""
        return self.bar_width - self.wall

    @property
    def walls_x(self) -> Span:
        return self.cavity[0] - self.wall, self.cavity[1] + self.wall

    @property
    def walls_y(self) -> Span:
        return self.ledge, self.width - self.ledge

    @property
    def cavity_y(self) -> Span:
        return self.bar_width, self.width - self.bar_width

    @property
    def ends(self) -> Span:
        return self.walls_x[0] - self.ledge, self.walls_x[1] + self.ledge

    @property
    def floor(self) -> Millimetres:
        """Return the Z of the bottom of the sump."""
        return self.foot - self.shaft_height

    @property
    def roof(self) -> Millimetres:
        """Return the Z of the top of the roof."""
        return self.headroom + self.wall

    @property
    def lug_top(self) -> Millimetres:
        """Return the Z of the top of the end walls, which stand above the roof where they carry lifting holes."""
        return self.roof + 2.5 * (self.lifting_hole or 0)

    @property
    def overall_top(self) -> Millimetres:
        return max(self.lug_top, self.roof + BOSS_HEIGHT + self.filler.breather_height)

    @property
    def bar_end(self) -> Millimetres:
        end = round_up(self.bores[-1].x + bar_reach(self.bores[-1].flange, self.bolting.bearing), 5)
        return end if self.cavity[1] - end >= 3 * spanner_radius(self.bolting.flange) else self.cavity[1]

    @property
    def rib(self) -> Span:
        """Return the X span of the ribs. One on each side carries the output bearing's bar down to the foot."""
        start = round_down(self.bores[-1].x - self.wall / 2)
        return start, start + self.wall

    @property
    def edge_distance(self) -> Millimetres:
        return self.bolting.edge_distance

    @property
    def rows(self) -> Span:
        """Return the Y of the two rows of bolts."""
        return self.edge_distance, self.width - self.edge_distance

    @property
    def end_rows(self) -> Span:
        return self.ends[0] + self.edge_distance, self.ends[1] - self.edge_distance

    def end_span(self, end: End) -> Span:
        """Return the X span from the inside of one end to the edge of its flange."""
        return (self.ends[0], self.cavity[0]) if end == "input" else (self.cavity[1], self.ends[1])

    def end_face(self, end: End) -> Millimetres:
        return self.ends[ENDS.index(end)]

    def crossing(self, end: End) -> CrossBore | None:
        return next((cross for cross in self.crossings if cross.end == end), None)

    def cross_y(self, cross: CrossBore) -> Millimetres:
        return self.bar_width + cross.lane

    def cross_bar(self, cross: CrossBore) -> Span:
        """Return the Y span of the bar that carries a shaft along X. It takes in a wall too narrow to cut."""
        low, high = self.cross_y(cross) - cross.half_bar, self.cross_y(cross) + cross.half_bar
        front, back = self.walls_y
        if low - front < NARROWEST:
            low = min(low, front)
        if back - high < NARROWEST:
            high = max(high, back)
        return low, high

    def end_bars(self, end: End) -> list[Span]:
        """List the Y spans of the upright bars in one end of the base, from the front."""
        bars = [self.cross_bar(cross) for cross in self.crossings if cross.end == end]
        return sorted([*bars, self.plug_bar] if end == self.plug_end else bars)

    @property
    def side_bolts(self) -> tuple[Millimetres, ...]:
        """List the X of the bolts close to each side of each bearing. Near neighbours share one."""
        bolt = self.bolting.bearing
        sides = [(b.x - bolt_offset(b.flange, bolt), b.x + bolt_offset(b.flange, bolt)) for b in self.bores]
        along = [round_down(sides[0][0])]
        for left, right in pairwise(sides):
            low, high = round_up(left[1]), round_down(right[0])
            along += [low, high] if high - low >= 3 * spanner_radius(bolt) else [round_down((low + high) / 2)]
        return (*along, round_up(sides[-1][1]))

    @property
    def bearing_bolts(self) -> tuple[Place, ...]:
        places = [(x, y) for y in self.rows for x in self.side_bolts]
        for cross in self.crossings:
            if cross.split:
                x, offset = self.end_rows[ENDS.index(cross.end)], bolt_offset(cross.flange, self.bolting.bearing)
                places += [(x, self.cross_y(cross) + side * offset) for side in (-1, 1)]
        return tuple(places)

    @property
    def flange_bolts(self) -> tuple[Place, ...]:
        """List the bolts across each end, and along the sides beyond the bearing bars."""
        places = [(x, y) for x, end in zip(self.end_rows, ENDS, strict=True) for y in self._across(end)]
        if self.bar_end < self.cavity[1]:
            start, last = self.side_bolts[-1], self.cavity[1]
            count = math.ceil((last - start) / _FLANGE_PITCH)
            places += [(last - round((last - start) * i / count), y) for y in self.rows for i in range(count)]
        return tuple(places)

    def _across(self, end: End) -> Iterator[Millimetres]:
        """Return the Y of an end's flange bolts: in pairs either side of the middle, or spread between its bars."""
        cross = self.crossing(end)
        if not cross:
            span, middle = self.rows[1] - self.rows[0], self.width / 2
            pairs = math.ceil(span / (2 * _FLANGE_PITCH))
            beside_bar = self._half_plug_bar + self.bolting.flange.diameter
            offsets = [round_up(max(beside_bar, span * (2 * i + 1) / (4 * pairs))) for i in range(pairs)]
            yield from (middle + side * offset for offset in offsets for side in (-1, 1))
            return
        spanner = spanner_radius(self.bolting.flange)
        for low, high in between((self.rows[0] + spanner, self.rows[1] - spanner), self.end_bars(end)):
            # A split bar has bolts of its own.
            if high - low >= (4 if cross.split else 2) * spanner:
                count = math.ceil((high - low) / _FLANGE_PITCH)
                yield from (round_up(low + (high - low) * (i + 0.5) / count) for i in range(count))

    @property
    def anchors(self) -> tuple[Place, ...]:
        """List the anchors. They stand at the corners of the foot, where no wall or bar is in the way of a spanner."""
        return tuple((x, y) for y in self.rows for x in self.end_rows)

    @property
    def dowels(self) -> tuple[Place, Place]:
        return self.anchors[0], self.anchors[3]

    @property
    def jacking_holes(self) -> tuple[Place, Place]:
        return self.anchors[1], self.anchors[2]

    @property
    def dowel(self) -> Dowel:
        return find_dowel(0.75 * self.bolting.flange.diameter, 2 * self.flange - 2)

    @property
    def bearing_tapping(self) -> TappedHole:
        return TappedHole(thread=self.bolting.bearing, grip=self.bar_height)

    @property
    def flange_tapping(self) -> TappedHole:
        return TappedHole(thread=self.bolting.flange, grip=self.flange)

    @property
    def drain(self) -> Plug:
        return find_plug(12 if self.shaft_height <= 140 else 16 if self.shaft_height <= 250 else 20)

    @property
    def drain_height(self) -> Millimetres:
        """Return the Z of the drain's centre. Its lower edge is just under the floor, so that the sump runs dry."""
        return round_down(self.floor + self.drain.tap_drill / 2 - 0.5)

    @property
    def level_plug(self) -> Plug:
        """Choose a plug like the drain, or a smaller one if the oil stands too near the split face for that."""
        suitable = [p for p in list_plugs() if p.diameter <= self.drain.diameter and self.oil_level <= _top_level(p)]
        return suitable[-1]

    @property
    def level_plug_height(self) -> Millimetres:
        return self.oil_level + self.level_plug.tap_drill / 2

    @property
    def plug_end(self) -> End:
        return "output" if self.crossing("input") and not self.crossing("output") else "input"

    @property
    def plug_y(self) -> Millimetres:
        """Return the Y of the plugs: in the middle, or beside a shaft that leaves by the same end."""
        cross = self.crossing(self.plug_end)
        return round_up((self.cross_bar(cross)[1] + self.cavity_y[1]) / 2) if cross else self.width / 2

    @property
    def plug_bar(self) -> Span:
        """Return the Y span of an upright bar in one end, which gives both plugs their thread."""
        return self.plug_y - self._half_plug_bar, self.plug_y + self._half_plug_bar

    @property
    def _half_plug_bar(self) -> Millimetres:
        return round_up(self.drain.collar_diameter / 2 + 4, 5)

    @property
    def filler(self) -> Plug:
        return find_plug(20 if self.shaft_height <= 200 else 30)

    @property
    def boss_diameter(self) -> Millimetres:
        return round_up(self.filler.collar_diameter + 8, 5)

    @property
    def filler_place(self) -> Place:
        """Place the filler over the input shaft's end of the box, away from the oil that the wheels throw."""
        return self.cavity[0] + self.boss_diameter, self.width / 2

    @property
    def inside(self) -> Block:
        return Block(self.cavity, self.cavity_y, (self.floor, self.headroom))


def _top_level(plug: Plug) -> Millimetres:
    return -(_PLUG_RIM + plug.collar_diameter / 2 + plug.tap_drill / 2)


def highest_oil_level() -> Millimetres:
    """Return the highest level that a level plug in the base can mark."""
    return _top_level(list_plugs()[0])


def weld_throat(wall: Millimetres) -> Millimetres:
    return max(3.0, round_down(0.5 * wall))


def between(whole: Span, bars: list[Span]) -> list[Span]:
    """List what these bars, which are in order, leave of a span."""
    edges = [whole[0], *(edge for bar in bars for edge in bar), whole[1]]
    return [(low, high) for low, high in zip(edges[::2], edges[1::2], strict=True) if high > low]
