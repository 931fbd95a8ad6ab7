"""A plain sleeve."""

from collections.abc import Mapping
from dataclasses import dataclass

from cadquery import Shape

from mechwright.core.frames import Axis, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import PLAIN, Cylinder, Distance, Feature, GeneralFinish, Note, Surface
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.tolerance import Tolerance


@dataclass(frozen=True, kw_only=True)
class Sleeve(Part):
    """A bush, a washer or a tyre, from Z = 0 to its length. Frame: "end"."""

    what: Phrase
    bore: Millimetres
    diameter: Millimetres
    length: Millimetres
    bore_class: str
    diameter_class: str = ""
    length_tolerance: Tolerance | None = None
    roughness: float | None = None  # of the bore and the outside
    notes: tuple[Phrase, ...] = ()

    def title(self) -> Phrase:
        return self.what

    def frames(self) -> Mapping[str, Frame]:
        return {"end": Frame((0, 0, self.length))}

    def build(self) -> Shape:
        inner, outer = self.bore / 2, self.diameter / 2
        return kernel.turned([(inner, 0), (outer, 0), (outer, self.length), (inner, self.length)])

    def features(self) -> tuple[Feature, ...]:
        surface = Surface(self.roughness) if self.roughness else PLAIN
        return (
            *(
                Cylinder(
                    name=name,
                    diameter=diameter,
                    start=0.0,
                    end=self.length,
                    inner=name == "bore",
                    tolerance=tolerance(diameter, fit) if fit else None,
                    surface=surface,
                )
                for name, diameter, fit in (
                    ("bore", self.bore, self.bore_class),
                    ("outside", self.diameter, self.diameter_class),
                )
            ),
            Distance(name="length", axis=Axis.Z, start=0.0, end=self.length, tolerance=self.length_tolerance),
            *map(Note, self.notes),
            GeneralFinish(3.2),
        )
