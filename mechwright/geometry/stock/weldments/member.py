"""A length of section with its ends sawn or coped. It lies along Z, from Z = 0, with its centroid on the axis."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import cadquery.func as cq
import numpy as np
from cadquery import Face, Shape, Solid

from mechwright.core.frames import Frame, as_point
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Feature, Stock
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.weldments.marking import end_angle, marking_out
from mechwright.sizing.standards.sections.section import Profile, Section
from mechwright.sizing.structures.welded_frames.pieces import Cut, rim

_SQUARE = 1e-9
_FACETS = 16


@dataclass(frozen=True, kw_only=True)
class SawnMember(Part):
    section: Section
    cuts: tuple[Cut, ...]

    def build(self) -> Shape:
        return self._shaped(faceted=False)

    def drawn_solid(self) -> Shape:
        """Return the solid with its copes cut by prisms, so that tubes cross in ellipses.

        True tubes cross in free-form curves, whose hidden lines take minutes.
        """
        return self._drawn

    @cached_property
    def _drawn(self) -> Shape:
        return (
            self._shaped(faceted=True) if self.section.hollow and any(cut.saddle for cut in self.cuts) else self.solid
        )

    def _shaped(self, *, faceted: bool) -> Shape:
        spare = self.section.depth + self.section.width
        square = {c.end: c for c in self.cuts if c.plain and math.hypot(*c.normal[:2]) < _SQUARE}
        start, end = (square[way].offset if way in square else self._reach(way) + spare for way in (-1, 1))
        solid = kernel.prism(section_face(self.section), start + end, Frame((0, 0, -start)))
        for tool in (
            tool
            for cut in self.cuts
            if cut not in square.values()
            for tool in _tools(cut, 2 * end + 12 * spare, faceted)
        ):
            # A cope on the skew can leave a loose scrap.
            solid = max(solid.cut(tool).Solids(), key=lambda piece: piece.Volume())
        return solid

    def title(self) -> Phrase:
        return section_title(self.section)

    def thickness(self) -> Millimetres:
        return self.section.web

    def features(self) -> tuple[Feature, ...]:
        """List the features.

        There are none if the cut list is enough: one saw cut at each end, both swung about one axis of the section.
        """
        return () if self._swing() is not None else marking_out(self.section, self.cuts, self.solid)

    def stock(self) -> Stock:
        low, high = kernel.bounds(self.solid)
        first, second = (min(end_angle(cut) for cut in self.cuts if cut.end == end) for end in (-1, 1))
        return Stock(
            name=Phrase("{}", self.name),
            section=self.title(),
            length=round(high[2] - low[2], 1),
            quantity=1,
            points=(),
            end_angles=(first, second),
            remark=self._remark(),
        )

    def _reach(self, end: int) -> Millimetres:
        return float(np.min([cut.reach(rim(self.section)) for cut in self.cuts if cut.end == end], axis=0).max())

    def _swing(self) -> int | None:
        """Return the axis of the section across which the saw cuts slope."""
        if len(self.cuts) > 2 or not all(cut.plain for cut in self.cuts):
            return None
        return next((axis for axis in (1, 0) if all(abs(cut.normal[1 - axis]) < _SQUARE for cut in self.cuts)), None)

    def _remark(self) -> Phrase | None:
        if (axis := self._swing()) is None:
            return Phrase("Shape the ends to its own sheet")
        slopes = [cut.normal[axis] for cut in self.cuts if abs(cut.normal[axis]) > _SQUARE]
        if not slopes:
            return None
        section = self.section
        if len(slopes) == 2 and slopes[0] * slopes[1] < 0:
            hand = Phrase("Ends slope the same way")
        elif section.profile is Profile.ANGLE or (section.profile is Profile.UPN and axis == 0):
            hand = Phrase("Longest at the back") if slopes[0] > 0 else Phrase("Longest at the toes")
        else:
            hand = Phrase("Ends slope opposite ways") if len(slopes) == 2 else Phrase("One mitre")
        if section.profile in (Profile.SHS, Profile.CHS, Profile.ANGLE):
            return hand
        return Phrase("{}, across the {} side", hand, (section.width, section.depth)[axis])


def section_title(section: Section) -> Phrase:
    if section.profile is Profile.FLAT:
        return Phrase("Flat bar {} x {}", section.depth, section.width)
    return Phrase("{}", section.name)


def section_face(section: Section) -> Face:
    if section.round:
        return cq.face(cq.circle(section.root), cq.circle(section.root - section.web))
    outside = kernel.outline([kernel.Corner(*corner) for corner in section.corners])
    if not section.hollow:
        return outside
    bore = kernel.outline([kernel.Corner(*corner) for corner in section.bore])
    return Face.makeFromWires(outside.outerWire(), [bore.outerWire()])


def _tools(cut: Cut, size: Millimetres, faceted: bool) -> Iterator[Solid]:
    """Yield the cutters of an end. `size` reaches well beyond the member in every direction."""
    normal = np.array(cut.normal)
    across = (
        np.array(cut.slot.across) if cut.slot else np.cross(normal, (1, 0, 0) if abs(normal[0]) < 0.9 else (0, 1, 0))
    )
    along = np.cross(across, normal) / math.hypot(*across)
    corners = [(size, cut.offset), (size, cut.offset + size), (-size, cut.offset + size), (-size, cut.offset)]
    if slot := cut.slot:
        corners += [(slot.low, cut.offset), (slot.low, slot.floor), (slot.high, slot.floor), (slot.high, cut.offset)]
    yield kernel.prism(
        kernel.outline(corners), 2 * size, Frame(as_point(-size * along), as_point(along), as_point(across))
    )
    if saddle := cut.saddle:
        # The cylinder's seam goes on the far side, out of the cut.
        on = Frame(saddle.point, saddle.axis, cut.normal).moved(z=-2 * size)
        reach, angles = saddle.radius / math.cos(math.pi / _FACETS), (np.arange(_FACETS) + 0.5) * math.tau / _FACETS
        polygon = [(reach * math.cos(angle), reach * math.sin(angle)) for angle in angles]
        tube = kernel.prism(kernel.outline(polygon) if faceted else cq.face(cq.circle(saddle.radius)), 4 * size, on)
        yield kernel.cut(tube, *_tools(saddle.mitre, 4 * size, faceted)) if saddle.mitre else tube
