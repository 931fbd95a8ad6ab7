"""The grooved rim of a pulley or a drum. Its middle is at Z = 0, and its datum is A."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from cadquery import Solid

from mechwright.core.frames import Axis
from mechwright.core.units import MetresPerSecond, Millimetres
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import (
    Angle,
    Characteristic,
    Control,
    Cylinder,
    Distance,
    Feature,
    Note,
    Row,
    Surface,
    Table,
)
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.sizing.calculation.numerics import interpolate
from mechwright.sizing.standards.fits import standard_tolerance
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.transmissions.belts.sections import Grooves

_PITCH_TOLERANCE = ((15, 0.3), (19, 0.4), (25.5, 0.5), (37, 0.6))
_DATUM_TOLERANCE: Millimetres = 0.4  # on the diameter, either way
_ANGLE_TOLERANCE = math.radians(0.5)


@dataclass(frozen=True)
class GroovedRim:
    grooves: Grooves
    belt_speed: MetresPerSecond = 0.0  # it sets how the part is balanced

    def cutters(self) -> list[Solid]:
        return [self._groove(middle) for middle in self.grooves.middles]

    def data(self) -> tuple[Feature, ...]:
        return (
            Table(Phrase("Groove data, ISO 4183"), tuple(self._rows())),
            Note(Phrase("Round the edges of the grooves to R{}", 0.5)),
            Note(self._balancing()),
        )

    def _groove(self, middle: Millimetres) -> Solid:
        grooves = self.grooves
        side = [
            (size / 2, grooves.groove_width(size) / 2) for size in (grooves.root_diameter, grooves.outside_diameter + 1)
        ]
        return kernel.turned([*((r, middle + z) for r, z in side), *((r, middle - z) for r, z in reversed(side))])

    def outline(self) -> Iterator[Feature]:
        grooves, first = self.grooves, self.grooves.middles[0]
        outside, root, face = grooves.outside_diameter, grooves.root_diameter, grooves.width / 2
        top, bottom = grooves.groove_width(outside) / 2, grooves.groove_width(root) / 2
        run_out = Surface(controls=(Control(Characteristic.RUN_OUT, self._run_out(), ("A",)),))
        yield Cylinder(name="rim", diameter=outside, start=-face, end=face, surface=run_out)
        yield Cylinder(
            name="groove", diameter=root, start=first - bottom, end=first + bottom, tolerance=Tolerance(0, -1)
        )
        for name, start, end in (("first groove", -face, first - top), ("groove width", first - top, first + top)):
            yield Distance(name=name, axis=Axis.Z, start=start, end=end, near=(0, outside / 2, end))
        yield Angle(
            name="groove angle",
            axis=Axis.X,
            vertex=(0, outside / 2 - top / math.tan(grooves.angle / 2), first),
            first=(0, outside / 2, first - top),
            second=(0, outside / 2, first + top),
            tolerance=_ANGLE_TOLERANCE,
        )
        if grooves.count > 1:
            pitch = grooves.section.pitch
            limit = round(interpolate(pitch, _PITCH_TOLERANCE), 1)
            text = Phrase("{} like grooves at a pitch of {} ±{}", grooves.count, pitch, limit)
            yield Row(count=grooves.count, pitch=pitch, text=text)

    def _run_out(self) -> Millimetres:
        return round(standard_tolerance(min(self.grooves.outside_diameter, 3150), 11), 2)

    def _rows(self) -> Iterator[tuple[Text, Text]]:
        grooves, section = self.grooves, self.grooves.section
        roller = round(2.1 * section.datum_width) / 2  # it touches near the datum line
        yield Phrase("Belt section"), section.name
        yield Phrase("Number of grooves"), grooves.count
        yield Phrase("Datum diameter"), Phrase("Ø{}", round(grooves.datum_diameter, 3))
        yield Phrase("Groove width at the datum diameter"), section.datum_width
        yield Phrase("Face to middle of first groove"), section.edge
        over = Phrase("{} ±{}", round(grooves.over_rollers(roller), 2), _DATUM_TOLERANCE)
        yield Phrase("Size over 2 pins Ø{}", roller), over
        if grooves.count > 1:
            yield Phrase("Difference between grooves, at most"), 0.4 if section.datum_width < 19 else 0.6
        yield Phrase("Run-out of the flanks to A"), self._run_out()
        yield Phrase("Flank roughness Ra"), 1.6

    def _balancing(self) -> Phrase:
        wide_and_fast = self.belt_speed > 20 and self.grooves.datum_diameter < 4 * self.grooves.width
        if wide_and_fast or self.belt_speed > 30:
            return Phrase("Balance in two planes to G{}, ISO 21940-11", 6.3)
        return Phrase("Balance in one plane to G{}, ISO 21940-11", 16)
