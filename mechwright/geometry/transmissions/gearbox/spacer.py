"""The spacer that holds a gear against its shoulder."""

from collections.abc import Mapping
from dataclasses import dataclass

from cadquery import Shape

from mechwright.core.frames import Axis, Frame
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import (
    Chamfer,
    Characteristic,
    Control,
    Cutaway,
    Cylinder,
    Distance,
    Feature,
    FlatFace,
    GeneralFinish,
    Surface,
)
from mechwright.geometry.core.kernel import Corner
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.transmissions.gearbox.rotor import SpacerShape


@dataclass(frozen=True, kw_only=True)
class Spacer(Part):
    """A spacer whose head bears on the hub at Z = 0. Frame: "bearing", at the end that bears on the inner ring."""

    shape: SpacerShape

    def title(self) -> Phrase:
        return Phrase("Spacer")

    def frames(self) -> Mapping[str, Frame]:
        return {"bearing": Frame((0.0, 0.0, self.shape.length))}

    def build(self) -> Shape:
        shape = self.shape
        bore, head, body = shape.bore / 2, shape.head_diameter / 2, shape.diameter / 2
        step = [Corner(head, shape.head_length), Corner(body, shape.head_length)] if shape.stepped else []
        return kernel.turned(
            [Corner(bore, 0, chamfer=shape.chamfer), (head, 0), *step, (body, shape.length), (bore, shape.length)]
        )

    def features(self) -> tuple[Feature, ...]:
        shape = self.shape
        # E8 slides over a journal that is ground to k6, m6 or n6 for the bearing.
        fit = tolerance(shape.bore, "E8")
        parallel = Surface(
            1.6, controls=(Control(Characteristic.PARALLELISM, 0.01 if shape.bore <= 50 else 0.02, ("A",)),)
        )
        head: tuple[Feature, ...] = (
            Cylinder(name="head", diameter=shape.head_diameter, start=0.0, end=shape.head_length),
            Distance(name="head", axis=Axis.Z, start=0.0, end=shape.head_length),
        )
        on_face = shape.diameter / 2 - 0.3
        return (
            Cylinder(name="bore", diameter=shape.bore, start=0.0, end=shape.length, inner=True, tolerance=fit),
            Cylinder(
                name="body",
                diameter=shape.diameter,
                start=shape.head_length if shape.stepped else 0.0,
                end=shape.length,
            ),
            *(head if shape.stepped else ()),
            Distance(name="length", axis=Axis.Z, start=0.0, end=shape.length, tolerance=Tolerance.plus_minus(0.1)),
            FlatFace(name="hub face", axis=Axis.Z, point=(0.0, on_face, 0.0), surface=Surface(1.6, "A")),
            FlatFace(name="bearing face", axis=Axis.Z, point=(0.0, on_face, shape.length), surface=parallel),
            Chamfer(size=shape.chamfer, diameter=shape.bore, at=0.0),
            Cutaway(Axis.X, 0.0),
            GeneralFinish(3.2),
        )
