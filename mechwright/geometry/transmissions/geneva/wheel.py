"""The Geneva wheel."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from cadquery import Edge, Face, Shape, Vector, Wire

from mechwright.core.frames import Axis, Frame, Point
from mechwright.core.units import Millimetres, Radians
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import (
    Angle,
    Centre,
    Cylinder,
    Distance,
    Feature,
    FlatFace,
    GeneralFinish,
    Note,
    PitchCircle,
    Repeats,
    Rounding,
    Surface,
    Table,
)
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.transmissions.geneva.shared import bore_cutters, bore_features, hardening, pair_rows
from mechwright.sizing.calculation.rounding import round_down
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.transmissions.geneva.bodies import WheelBody
from mechwright.sizing.transmissions.geneva.outline import Outline


@dataclass(frozen=True, kw_only=True)
class GenevaWheel(Part):
    """A wheel that rests on its shoulder at Z = 0, with a slot and the keyway towards +Y. Frame: "ring", on top."""

    outline: Outline
    body: WheelBody

    def title(self) -> Phrase:
        return Phrase("Geneva wheel")

    def frames(self) -> Mapping[str, Frame]:
        return {"ring": Frame((0.0, 0.0, self.body.hub.length))}

    def build(self) -> Shape:
        hub, star = self.body.hub, kernel.prism(_star(self.outline), self.body.width)
        boss = [kernel.rod(hub.outside_diameter, hub.length)] if self.body.has_boss else []
        return kernel.cut(kernel.fuse(star, *boss), *bore_cutters(hub))

    def thickness(self) -> Millimetres | None:
        return None if self.body.has_boss else self.body.width

    def blank(self) -> Face | None:
        """Return the blank, or None for a wheel with a boss, which is turned from bar."""
        return None if self.body.has_boss else max(self.solid.Faces(), key=lambda face: face.Center().z)

    def features(self) -> tuple[Feature, ...]:
        outline = self.outline
        return (
            *self._turned(),
            *bore_features(self.body.hub),
            *self._slots(),
            *self._locking_arcs(),
            Table(Phrase("Geneva drive"), pair_rows(outline)),
            Repeats(
                count=outline.slots,
                text=Phrase(
                    "{} slots and locking arcs, equally spaced. Set out each from the keyway's slot", outline.slots
                ),
            ),
            *hardening(self.material, Phrase("the slots and locking arcs")),
            *([] if self.body.has_boss else [Note(_CUT_FILE)]),
            Note(Phrase("Break the edges at the mouths of the slots by no more than {}", 0.2)),
            GeneralFinish(3.2),
        )

    def _turned(self) -> Iterator[Feature]:
        width, hub = self.body.width, self.body.hub
        rim = 2 * self.outline.wheel_radius
        yield Cylinder(name="rim", diameter=rim, start=0.0, end=width, tolerance=Tolerance.plus_minus(0.1))
        yield Distance(name="hub", axis=Axis.Z, start=0.0, end=hub.length, tolerance=Tolerance(0.0, -0.1))
        if self.body.has_boss:
            yield Cylinder(name="boss", diameter=hub.outside_diameter, start=width, end=hub.length)
            yield Distance(name="width", axis=Axis.Z, start=0.0, end=width)

    def _slots(self) -> Iterator[Feature]:
        outline, top = self.outline, self.body.width
        half, end = outline.slot_width / 2, outline.slot_end
        flank = (half, (end + outline.entry_radius) / 2, top)
        fit = tolerance(outline.slot_width, "H9" if outline.slot_width <= 18 else "H8")
        yield Distance(name="slot width", axis=Axis.X, start=-half, end=half, tolerance=fit, near=flank)
        yield FlatFace(name="slot flank", axis=Axis.X, point=flank, surface=Surface(0.8))
        yield Centre(axis=Axis.Z, point=(0.0, end, top), radius=half)
        yield Distance(name="slot end", axis=Axis.Y, start=0.0, end=end, near=(0.0, end, top))
        yield Rounding(name="slot end", radius=half, axis=Axis.Z, point=(0.0, end - half, top), count=outline.slots)
        yield self._from_first_slot("slot spacing", -2 * outline.half_pitch, end, outline.entry_radius)

    def _locking_arcs(self) -> Iterator[Feature]:
        outline, top = self.outline, self.body.width
        centres, bearing, spread = outline.centre_distance, outline.half_pitch, outline.position_tolerance
        yield PitchCircle(name="centres of the arcs", diameter=2 * centres, tolerance=Tolerance.plus_minus(2 * spread))
        yield Centre(axis=Axis.Z, point=_at(centres, bearing, top), radius=outline.arc_radius)
        yield self._from_first_slot("place of the arcs", bearing, centres, centres)
        yield Rounding(
            name="locking arcs",
            radius=outline.arc_radius,
            axis=Axis.Z,
            point=_at(centres - outline.arc_radius, bearing, top),
            count=outline.slots,
            tolerance=Tolerance(2 * spread, 0.0),
            surface=Surface(1.6),
        )

    def _from_first_slot(self, name: str, bearing: Radians, reach: Millimetres, lever: Millimetres) -> Angle:
        """Dimension an angle from the first slot.

        Its tolerance is the outline's tolerance of position, at the radius `lever`.
        """
        top, degrees = self.body.width, math.degrees(self.outline.position_tolerance / lever)
        return Angle(
            name=name,
            axis=Axis.Z,
            vertex=(0.0, 0.0, top),
            first=(0.0, self.outline.slot_end, top),
            second=_at(reach, bearing, top),
            tolerance=math.radians(max(round_down(degrees, 0.005 if degrees > 0.01 else 0.001), 0.001)),
        )


_CUT_FILE = Phrase("The cut file is at finished size, for wire erosion. For any other cutting, add stock to mill off")


def _at(radius: Millimetres, bearing: Radians, z: Millimetres = 0.0) -> Point:
    """Return the point at this radius and direction. `bearing` is the angle from +Y towards +X."""
    return radius * math.sin(bearing), radius * math.cos(bearing), z


def _star(outline: Outline) -> Face:
    rim, half = outline.wheel_radius, outline.slot_width / 2
    mouth, tip = outline.slot_spread(rim), outline.half_pitch - outline.arc_spread(rim)
    end, pitch = (math.hypot(outline.slot_end, half), math.atan2(half, outline.slot_end)), 2 * outline.half_pitch
    # One slot and one arm, as (radius, bearing): two points for a line, three for an arc.
    strokes = (
        ((rim, -mouth), (end[0], -end[1])),
        ((end[0], -end[1]), (outline.core_radius, 0.0), end),
        (end, (rim, mouth)),
        ((rim, mouth), (rim, (mouth + tip) / 2), (rim, tip)),
        ((rim, tip), (outline.centre_distance - outline.arc_radius, pitch / 2), (rim, pitch - tip)),
        ((rim, pitch - tip), (rim, pitch - (mouth + tip) / 2), (rim, pitch - mouth)),
    )
    edges = []
    for slot in range(outline.slots):
        for stroke in strokes:
            points = [Vector(_at(radius, bearing + slot * pitch)) for radius, bearing in stroke]
            edges.append(Edge.makeLine(*points) if len(points) == 2 else Edge.makeThreePointArc(*points))
    return Face.makeFromWires(Wire.assembleEdges(edges))
