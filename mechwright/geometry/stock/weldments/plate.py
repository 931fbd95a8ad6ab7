"""A plate of a welded frame: a base plate, a joint plate or a gusset. It lies in the XY plane, from Z = 0."""

from collections.abc import Iterator
from dataclasses import dataclass

import cadquery.func as cq
from cadquery import Face, Shape

from mechwright.core.frames import Axis
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Distance, Feature, Holes, Note, Stock
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.standards.sections.outline import XY
from mechwright.sizing.structures.welded_frames.feet import ANCHOR_CLASS


@dataclass(frozen=True, kw_only=True)
class WeldedPlate(Part):
    outline: tuple[XY, ...]
    gauge: Millimetres
    holes: tuple[XY, ...] = ()  # for anchors, set evenly about the origin
    hole_diameter: Millimetres = 0.0
    anchor: str = ""

    def build(self) -> Shape:
        return kernel.prism(self.blank(), self.gauge)

    def blank(self) -> Face:
        holes = [cq.wire(cq.circle(self.hole_diameter / 2).moved(x, y, 0)) for x, y in self.holes]
        return Face.makeFromWires(kernel.outline(self.outline).outerWire(), holes)

    def title(self) -> Phrase:
        if self.anchor:
            return Phrase("Base plate")
        return Phrase("Joint plate") if len(self.outline) == 4 else Phrase("Gusset")

    def thickness(self) -> Millimetres:
        return self.gauge

    def features(self) -> tuple[Feature, ...]:
        thickness = Distance(name="the thickness", axis=Axis.Z, start=0, end=self.gauge)
        return (thickness, *self._sizes(), *self._anchorage(), Note(Phrase("Deburr all edges")))

    def stock(self) -> Stock:
        width, length = sorted(round(max(values) - min(values), 1) for values in zip(*self.outline, strict=True))
        section = Phrase("Plate {} x {}", self.gauge, width)
        return Stock(
            name=self.title(), section=section, length=length, quantity=1, points=(), remark=Phrase("See its own sheet")
        )

    def _sizes(self) -> Iterator[Distance]:
        for axis in (Axis.X, Axis.Y):
            for what, points in (("edge", self.outline), ("hole", self.holes)):
                places = sorted({point[axis] for point in points})
                for end in places[1:]:
                    yield Distance(name=f"the {what} at {axis.name} = {end:g}", axis=axis, start=places[0], end=end)

    def _anchorage(self) -> Iterator[Feature]:
        if self.holes:
            yield Holes(
                name="the anchor holes",
                centres=tuple((x, y, self.gauge) for x, y in self.holes),
                direction=(0, 0, -1),
                diameter=self.hole_diameter,
                depth=self.gauge,
                through=True,
            )
            yield Note(Phrase("For {} anchor bolts {}, class {} or better", len(self.holes), self.anchor, ANCHOR_CLASS))
