"""The blocks of a screw slide, with their weight and room.

Z runs along the screw from its collar, which is at the driven end. Y points from the base to the saddle.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from mechwright.assemblies.components.linear.sliding_face import swept
from mechwright.assemblies.graph.ports import PLATE_STEEL, Foot, Seat
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.standards.fasteners import Thread, find_thread
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.structures.mounts.bolts import Bolts
from mechwright.sizing.supports.bearings.catalogue import Bearing
from mechwright.sizing.supports.guides import Guide
from mechwright.sizing.transmissions.screws.ends import TAIL_GAP, BushShape, DrivenEnd, screw_shape
from mechwright.sizing.transmissions.screws.nut import NutShape
from mechwright.sizing.transmissions.screws.screw import PowerScrew

TAIL_BOLT = find_thread(6)
_WALL: Millimetres = 8.0  # round a bore
_GAP: Millimetres = 3.0  # between parts that pass each other
_OVERRUN: Millimetres = 10.0  # from the saddle to a housing, at each end of the stroke
_FOOT_PITCH: Millimetres = 150.0  # at most, between the bolts along the base
_UPWARDS = Frame(z=(0.0, 1.0, 0.0))  # its Y points back along the screw


@dataclass(frozen=True)
class Housing:
    """A block that stands on a plate, with its bolts beside its bore."""

    extent: Extent
    bolt: Thread
    across: Millimetres  # between the bolts
    along: Millimetres  # between their two rows, or 0 if there is one row

    @classmethod
    def round(cls, clear: float, y: XY, start: float, least: float, bolt: Thread, along: float) -> Housing:
        """Lay one out from Z = `start`, at `least` so long, with its bolts outside a diameter that is kept `clear`."""
        across = round_up(clear + bolt.hole_medium + 6, 2)
        half = across / 2 + edge_distance(bolt)
        length = round_up(max(least, along + 2 * edge_distance(bolt)), 2)
        return cls(Extent((-half, y[0], start), (half, y[1], start + length)), bolt, across, along)

    @property
    def holes(self) -> list[XY]:
        """List the X and Z of its bolts."""
        rows = (-self.along / 2, self.along / 2) if self.along else (0.0,)
        return [(x, self.extent.middle[2] + z) for x in (-self.across / 2, self.across / 2) for z in rows]

    def foot(self, *, hangs: bool) -> Foot:
        """Describe the joint with its plate, which is over it if it `hangs`."""
        (left, bottom, start), (right, top, end) = self.extent.low, self.extent.high
        middle, half = (start + end) / 2, (end - start) / 2
        frame = Frame((0.0, top, middle), z=(0.0, -1.0, 0.0)) if hangs else Frame((0.0, bottom, middle)) @ _UPWARDS
        return Foot(
            frame=frame,
            low=(left, -half),
            high=(right, half),
            thickness=top - bottom,
            holes=tuple((x, z - middle) for x, z in self.holes),
            bolt=self.bolt.diameter,
        )

    def weight(self, bore: Millimetres) -> Lump:
        hole = Lump.ring(PLATE_STEEL, 0.0, bore, self.extent.low[2], self.extent.high[2])
        return Lump.total([Lump.filling(PLATE_STEEL, self.extent), hole])


@dataclass(frozen=True, kw_only=True)
class SlideBody:
    """The chosen parts of a slide. All of its other sizes follow from them."""

    stroke: Millimetres
    material: Material  # of the screw
    nut: NutShape
    end: DrivenEnd
    tail: BushShape
    guide: Guide
    bolt: Thread  # of the two housings that carry the thrust
    saddle_thickness: Millimetres
    base_thickness: Millimetres
    table: XY  # the least width and length of the saddle
    spread: Millimetres = 0.0  # moves the saddle's own holes outwards, away from those of a foot
    foot_bolt: Millimetres = 8.0
    joints: tuple[Bolts, ...] = ()  # of the bearings' housing and of the nut's, once they are rated

    @property
    def bearing(self) -> Bearing:
        assert isinstance(self.end.support, Bearing)
        return self.end.support

    @property
    def over_axis(self) -> Millimetres:
        """Return the height of the saddle's underside over the screw's axis."""
        return self.nut.flange_diameter / 2 + _GAP

    @property
    def under_axis(self) -> Millimetres:
        """Return the height of the screw's axis over the base. The nut's housing has its bolt heads underneath."""
        under_nut = self.nut.flange_diameter / 2 + head_height(self.bolt) + _GAP
        beside_guide = self.guide.height + 10 - self.over_axis
        return round_up(max(under_nut, beside_guide, self.bearing.outside_diameter / 2 + _WALL))

    @property
    def riser(self) -> Millimetres:
        return self.under_axis + self.over_axis - self.guide.height

    @cached_property
    def bearing_housing(self) -> Housing:
        outside = self.bearing.outside_diameter
        y = (-self.under_axis, round_up(outside / 2 + _WALL))
        return Housing.round(outside, y, -self.end.length, self.end.length, self.bolt, self._rows)

    @cached_property
    def nut_housing(self) -> Housing:
        nut = self.nut
        length = round_up(max(nut.length - nut.flange_thickness, self._rows + 2 * edge_distance(self.bolt)), 2)
        y = (-nut.flange_diameter / 2, self.over_axis)
        clear = nut.bolt_circle + nut.bolt.diameter + self.spread
        return Housing.round(clear, y, self._middle(length) - length / 2, length, self.bolt, self._rows)

    @cached_property
    def tail_housing(self) -> Housing:
        tail = self.tail
        start = self.screw.shape.span("tail")[0] + TAIL_GAP + tail.flange_thickness
        y = (-self.under_axis, round_up(tail.diameter / 2 + _WALL))
        return Housing.round(tail.diameter, y, start, tail.length - tail.flange_thickness, TAIL_BOLT, 0.0)

    @property
    def rail_spacing(self) -> Millimetres:
        beside_nut = 2 * (self.nut_housing.extent.high[0] + _GAP) + self.guide.width
        return round_up(max(beside_nut, self.table[0] / 2 + self.spread), 2)

    @property
    def carriage_spacing(self) -> Millimetres:
        return round_up(self.saddle.high[2] - self.saddle.low[2] - self.guide.length - 4, 2)

    @property
    def carriages(self) -> tuple[Millimetres, Millimetres]:
        """Return the Z of the two carriages on each rail."""
        middle = self.saddle.middle[2]
        return middle - self.carriage_spacing / 2, middle + self.carriage_spacing / 2

    @cached_property
    def saddle(self) -> Extent:
        half = max(self.rail_spacing + self.guide.width + 6, round_up(self.table[0], 2)) / 2
        end = 2 * self.nut_housing.extent.middle[2] - self._start
        return Extent((-half, self.over_axis, self._start), (half, self.over_axis + self.saddle_thickness, end))

    @property
    def face(self) -> Frame:
        """Return the middle of the saddle's top."""
        return Frame((0.0, self.saddle.high[1], self.saddle.middle[2])) @ _UPWARDS

    @property
    def rails(self) -> tuple[Millimetres, Millimetres]:
        """Return the Z of their ends."""
        return self._start - _OVERRUN + _GAP, self.saddle.high[2] + round_up(self.stroke) + _OVERRUN - _GAP

    @cached_property
    def screw(self) -> PowerScrew:
        thread = self.nut.thread
        start = screw_shape(thread, self.stroke + self.nut.length, self.end, self.tail).span("thread")[0]
        shape = screw_shape(thread, round_up(self.rails[1] + _GAP - start), self.end, self.tail)
        material = self.material.at_thickness(shape.largest_diameter)
        return PowerScrew(
            thread=thread,
            material=material,
            shape=shape,
            nut=self.nut,
            end=self.end,
            tail=self.tail,
            stroke=self.stroke,
        )

    @property
    def nut_start(self) -> Millimetres:
        return self.nut_housing.extent.low[2] - self.nut.flange_thickness

    @property
    def inner_width(self) -> Millimetres:
        """Return the width of the base without the two strips that its own bolts take."""
        return max(self.rail_spacing + self.guide.width, 2 * self.bearing_housing.extent.high[0])

    @cached_property
    def base(self) -> Extent:
        half = self.inner_width / 2 + 2 * self._foot_edge
        bottom = -self.under_axis - self.base_thickness
        return Extent((-half, bottom, -self.end.length), (half, -self.under_axis, self.tail_housing.extent.high[2]))

    @property
    def foot(self) -> Foot:
        (_, bottom, start), (half, _, end), edge = self.base.low, self.base.high, self._foot_edge
        length = end - start
        spans = math.ceil((length - 2 * edge) / _FOOT_PITCH)
        pitch = math.floor((length - 2 * edge) / spans)
        return Foot(
            frame=Frame((0.0, bottom, (start + end) / 2)) @ _UPWARDS,
            low=(-half, -length / 2),
            high=(half, length / 2),
            thickness=self.base_thickness,
            holes=tuple((x, (row - spans / 2) * pitch) for x in (edge - half, half - edge) for row in range(spans + 1)),
        )

    @property
    def seat(self) -> Seat:
        outer, shoulder = self.screw.shape.span("drive")
        return Seat(
            frame=ORIGIN.moved(z=shoulder).flipped(),
            diameter=self.end.key.diameter,
            length=round(shoulder - outer, 6),
            material=self.screw.material,
            key_length=self.end.key.length,
        )

    @property
    def saddle_holes(self) -> list[tuple[XY, Millimetres]]:
        """List the saddle's own holes in the coordinates of its face, each with its diameter."""
        guide, middle = self.guide, self.saddle.middle[2]
        counterbore = find_thread(guide.bolt).socket_diameter + 2
        holes = [((x, middle - z), self.bolt.diameter) for x, z in self.nut_housing.holes]
        for rail in (-self.rail_spacing / 2, self.rail_spacing / 2):
            for carriage in self.carriages:
                across = (rail - guide.bolt_width / 2, rail + guide.bolt_width / 2)
                along = (carriage - guide.bolt_length / 2, carriage + guide.bolt_length / 2)
                holes += [((x, middle - z), counterbore) for x in across for z in along]
        return holes

    @cached_property
    def moving(self) -> Lump:
        """Weigh the saddle with its carriages and its nut."""
        nut, start, seat = self.nut, self.nut_start, self.nut_housing.extent.low[2]
        carriages = (0.0, self.over_axis - self.guide.height / 2, self.saddle.middle[2])
        return Lump.total(
            [
                Lump.filling(PLATE_STEEL, self.saddle),
                self.nut_housing.weight(nut.diameter),
                Lump.ring(nut.material, nut.flange_diameter, nut.thread.nut_bore, start, seat),
                Lump.ring(nut.material, nut.diameter, nut.thread.nut_bore, seat, start + nut.length),
                Lump(4 * self.guide.mass, carriages),
            ]
        )

    @cached_property
    def turning(self) -> Lump:
        """Weigh the screw."""
        shape = self.screw.shape
        mean = {"thread": self.nut.thread.pitch_diameter}
        return Lump.total(
            Lump.ring(self.material, mean.get(step.name, step.diameter), 0.0, *shape.span(step.name))
            for step in shape.steps
        )

    @property
    def weight(self) -> Lump:
        (start, end), guide, level = self.rails, self.guide, self.riser - self.under_axis
        half = guide.rail_width + 4  # of the two risers, side by side
        return Lump.total(
            [
                self.moving,
                self.turning,
                Lump.filling(PLATE_STEEL, self.base),
                Lump.filling(PLATE_STEEL, Extent((-half, -self.under_axis, start), (half, level, end))),
                Lump(2e-3 * guide.rail_mass * (end - start), (0.0, level + guide.rail_height / 2, (start + end) / 2)),
                self.bearing_housing.weight(self.bearing.outside_diameter),
                Lump(2 * self.bearing.mass, (0.0, 0.0, -self.end.length / 2)),
                self.tail_housing.weight(self.tail.bore),
            ]
        )

    @property
    def extents(self) -> tuple[Extent, ...]:
        (left, _, start), (right, top, end) = self.base.low, self.base.high
        outer, shoulder = self.screw.shape.span("drive")
        highest = max(self.over_axis, self.bearing_housing.extent.high[1] + head_height(self.bolt))
        return (
            self.base,
            Extent((left, top, start), (right, highest, max(end, self.screw.shape.end))),
            swept(self.saddle, self.stroke),
            Extent.round(self.end.lock_nut.outside_diameter, shoulder, start),
            Extent.round(self.end.key.diameter, outer, shoulder),
        )

    @property
    def _rows(self) -> Millimetres:
        """Return the distance between a housing's rows of bolts, which must keep the thrust from tipping it."""
        return round_up(max(3 * self.bolt.diameter + 2, 0.8 * self.under_axis), 2)

    @property
    def _start(self) -> Millimetres:
        return self.bearing_housing.extent.high[2] + _OVERRUN

    @property
    def _foot_edge(self) -> Millimetres:
        return edge_distance(find_thread(self.foot_bolt)) + 1

    def _middle(self, housing: Millimetres) -> Millimetres:
        """Find the Z of the saddle's middle. The nut must be on the thread, and the carriages must stand apart."""
        nut = self.nut
        thread_start = screw_shape(nut.thread, self.stroke + nut.length, self.end, self.tail).span("thread")[0]
        before_nut = max(nut.bolt.diameter, thread_start + nut.thread.lead - self._start)
        round_nut = housing + 2 * (nut.flange_thickness + before_nut)
        return self._start + round_up(max(round_nut, 2 * self.guide.length + 14, self.table[1]), 2) / 2


def edge_distance(bolt: Thread) -> Millimetres:
    return round_up(bolt.washer_diameter / 2 + 2)


def head_height(bolt: Thread) -> Millimetres:
    """Return the height of a head with its washer. A bolt up to M6 has a socket head, which is higher."""
    return bolt.washer_thickness + max(bolt.hex_height, min(bolt.diameter, 6.0))
