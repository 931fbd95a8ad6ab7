"""A sprocket as a part."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

from cadquery import Edge, Face, Shape, Solid, Wire

from mechwright.core.frames import Axis, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Cylinder, Distance, Feature, GeneralFinish, Note, Row, Table, Teeth
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.geometry.transmissions.gears.gear import body_blank, body_features
from mechwright.sizing.calculation.numerics import clamp
from mechwright.sizing.standards.fits import standard_tolerance, tolerance
from mechwright.sizing.standards.materials import SURFACE_HARDENED
from mechwright.sizing.transmissions.chains.teeth import SprocketTeeth
from mechwright.sizing.transmissions.gears.body import GearBody

_PILOT_ALLOWANCE: Millimetres = 6.0  # left on the diameter of a bore that is cut with the blank


@dataclass(frozen=True, kw_only=True)
class Sprocket(Part):
    """A sprocket with its origin in the middle of the rim.

    The frames "left" and "right" are at the ends of the bore.
    """

    teeth: SprocketTeeth
    body: GearBody

    def build(self) -> Shape:
        # The blank is turned oversize, so that the outline alone makes the tips.
        oversize = self._turned(self.teeth.tip_diameter + 0.02 * self.teeth.chain.roller)
        length = self._length + 2
        outline = kernel.prism(Face.makeFromWires(self._outline()), length, Frame((0, 0, self._start - 1)))
        return kernel.one_solid(kernel.common(oversize, outline))

    def drawn_solid(self) -> Shape:
        return self._turned(self.teeth.tip_diameter)

    def title(self) -> Phrase:
        return Phrase("Conveyor chain wheel") if self.teeth.chain.conveyor else Phrase("Sprocket")

    def frames(self) -> Mapping[str, Frame]:
        return {"left": Frame((0, 0, self.body.start)), "right": Frame((0, 0, self.body.end))}

    def thickness(self) -> Millimetres:
        """Return the length of the hub. The sprocket is in one piece, so its blank is that thick."""
        return round(self._length, 3)

    def blank(self) -> Face:
        pilot = self.body.bore - _PILOT_ALLOWANCE
        holes = [Wire.makeCircle(pilot / 2, (0, 0, 0), (0, 0, 1))] if pilot >= self._length else []
        return Face.makeFromWires(self._outline(), holes)

    def features(self) -> tuple[Feature, ...]:
        return (
            *self._rows(),
            *body_features(self.body),
            Table(Phrase("Sprocket data"), (*self._form(), *self._inspection())),
            *map(Note, self._notes()),
            GeneralFinish(3.2),
        )

    @property
    def _start(self) -> Millimetres:
        return min(self.body.start, -self.teeth.width / 2)

    @property
    def _length(self) -> Millimetres:
        return max(self.body.length, self.teeth.width)

    def _outline(self) -> Wire:
        arcs = ([(point.real, point.imag, 0) for point in arc] for arc in self.teeth.arcs())
        return Wire.assembleEdges([Edge.makeThreePointArc(*points) for points in arcs])

    def _turned(self, diameter: Millimetres) -> Solid:
        teeth, half = self.teeth, self.teeth.tooth_width / 2
        foot, beyond = teeth.relief_diameter / 2, diameter / 2 + 0.01 * teeth.chain.roller
        narrow = half - teeth.relief * (beyond - foot) / (teeth.tip_diameter / 2 - foot)
        floor, first, last = teeth.shroud_diameter / 2, teeth.middles[0], teeth.middles[-1]
        tools = [
            [(foot, middle + side * half), (beyond, middle + side * narrow), (beyond, middle + side * half)]
            for middle, side in ((first, -1), (last, 1))
        ]
        for left, right in pairwise(teeth.middles):
            side = [(floor, half), (foot, half), (beyond, narrow)]
            tools.append([*((r, left + z) for r, z in side), *((r, right - z) for r, z in reversed(side))])
        return kernel.cut(body_blank(self.body, diameter), *map(kernel.turned, tools))

    def _rows(self) -> Iterator[Feature]:
        teeth, half, face = self.teeth, self.teeth.tooth_width / 2, self.teeth.width / 2
        first, land = teeth.middles[0], half - teeth.relief
        yield Cylinder(name="tip", diameter=teeth.tip_diameter, start=first - land, end=first + land)
        yield Cylinder(name="relief", diameter=teeth.relief_diameter, start=-face, end=-face)
        yield Distance(name="relief", axis=Axis.Z, start=-face, end=first - land)
        yield Distance(name="land", axis=Axis.Z, start=first - land, end=first + land)
        for middle in teeth.middles:
            yield Teeth(
                name="teeth",
                start=middle - half,
                end=middle + half,
                root_diameter=teeth.root_diameter,
                pitch_diameter=teeth.pitch_diameter,
                tip_diameter=teeth.tip_diameter,
            )
        for left, right in pairwise(teeth.middles):
            yield Cylinder(name="floor", diameter=teeth.shroud_diameter, start=left + half, end=right - half)
            yield Distance(name="tooth width", axis=Axis.Z, start=left - half, end=left + half)
            yield Distance(name="row", axis=Axis.Z, start=-face, end=right - half)
        if teeth.strands > 1:
            pitch = teeth.chain.transverse_pitch
            text = Phrase("{} like rows of teeth at a pitch of {}, with their gaps in line", teeth.strands, pitch)
            yield Row(count=teeth.strands, pitch=pitch, text=text)

    def _form(self) -> Iterator[tuple[Text, Text]]:
        teeth, chain = self.teeth, self.teeth.chain
        yield Phrase("Chain"), chain.designation(teeth.strands)
        yield Phrase("Pitch / roller diameter"), Phrase("{} / {}", chain.pitch, chain.roller)
        yield Phrase("Number of teeth"), teeth.count
        yield Phrase("Pitch diameter"), Phrase("Ø{}", round(teeth.pitch_diameter, 2))
        yield Phrase("Tooth form"), "ISO 606" if teeth.iso_form else Phrase("As tabled here")
        yield Phrase("Roller seating radius"), teeth.seating_radius
        yield Phrase("Roller seating angle"), Phrase("{}°", round(math.degrees(teeth.seating_angle), 1))
        yield Phrase("Flank radius"), teeth.flank_radius

    def _inspection(self) -> Iterator[tuple[Text, Text]]:
        teeth, root = self.teeth, self.teeth.root_diameter
        under = 0.25 if root <= 127 else 0.3 if root <= 250 else standard_tolerance(root, 11)
        narrower = -tolerance(teeth.tooth_width, "h14").lower
        for title, size, less in (
            (Phrase("Root diameter"), root, under),
            (Phrase("Size over 2 pins Ø{}", teeth.chain.roller), teeth.over_pins, under),
            (Phrase("Tooth width"), teeth.tooth_width, narrower),
        ):
            yield title, Phrase("{} to {}", round(size - less, 2), round(size, 2))
        yield Phrase("Run-out of the roots to A"), round(clamp(0.0008 * root + 0.08, 0.15, 0.76), 2)
        yield Phrase("Run-out of the tooth sides to A"), round(clamp(0.0009 * root + 0.08, 0.14, 1.14), 2)

    def _notes(self) -> Iterator[Phrase]:
        if self.body.keyway:
            yield Phrase("The cut file holds the finished outline of the teeth; a tooth lies over the keyway")
        else:
            yield Phrase("The cut file holds the finished outline of the teeth")
        if self.material.treatment in SURFACE_HARDENED and (hardness := self.material.surface_hardness):
            yield Phrase("Harden the teeth to at least {} HRC, then finish the bore", hardness)
        yield Phrase("Deburr the ends of the teeth")
