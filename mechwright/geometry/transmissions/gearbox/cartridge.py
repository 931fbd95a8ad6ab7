"""The cartridge that holds both bearings of an overhung gear."""

from collections.abc import Mapping
from dataclasses import dataclass

from cadquery import Shape

from mechwright.core.frames import Axis, Frame
from mechwright.geometry.core import kernel
from mechwright.geometry.core.drilling import drill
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
    Note,
    Surface,
)
from mechwright.geometry.core.kernel import Corner
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.transmissions.gearbox.covers import screw_holes
from mechwright.sizing.standards.fits import standard_tolerance, tolerance
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.transmissions.gearbox.covers import CartridgeShape

_LEAD = 1.0


@dataclass(frozen=True, kw_only=True)
class Cartridge(Part):
    """A cartridge whose head bears on Z = 0, and whose spigot runs towards -Z.

    Frame: "top", where its cover's shims lie.
    """

    shape: CartridgeShape

    def title(self) -> Phrase:
        return Phrase("Bearing cartridge")

    def frames(self) -> Mapping[str, Frame]:
        return {"top": Frame((0.0, 0.0, self.shape.head))}

    def build(self) -> Shape:
        shape, flange = self.shape, self.shape.flange
        end, shoulder = -shape.spigot, shape.lip - shape.spigot
        section = [
            Corner(shape.opening / 2, end),
            Corner(flange.seat / 2, end, chamfer=_LEAD),
            Corner(flange.seat / 2, 0),
            Corner(flange.diameter / 2, 0),
            Corner(flange.diameter / 2, shape.head),
            Corner(flange.bore / 2, shape.head, chamfer=_LEAD),
            Corner(flange.bore / 2, shoulder),
            Corner(shape.opening / 2, shoulder),
        ]
        return drill(kernel.turned(section), [screw_holes(flange, shape.head)])

    def features(self) -> tuple[Feature, ...]:
        shape, flange = self.shape, self.shape.flange
        end, shoulder, head = -shape.spigot, shape.lip - shape.spigot, shape.head
        run_out = Control(Characteristic.RUN_OUT, round(standard_tolerance(flange.bore, 6), 3), ("A",))
        true_to_spigot = Surface(1.6, controls=(run_out,))
        rim, close = flange.diameter / 2 - 1, Tolerance.plus_minus(0.1)
        return (
            Cylinder(
                name="spigot",
                diameter=flange.seat,
                start=end,
                end=0.0,
                tolerance=tolerance(flange.seat, "h6"),
                surface=Surface(1.6, "A"),
            ),
            Cylinder(name="head", diameter=flange.diameter, start=0.0, end=head),
            Cylinder(
                name="bearing seats",
                diameter=flange.bore,
                start=shoulder,
                end=head,
                inner=True,
                tolerance=tolerance(flange.bore, "H7"),
                surface=true_to_spigot,
            ),
            Cylinder(name="opening", diameter=shape.opening, start=end, end=shoulder, inner=True),
            Distance(name="spigot", axis=Axis.Z, start=0.0, end=end),
            Distance(name="head", axis=Axis.Z, start=0.0, end=head, tolerance=close),
            Distance(name="shoulder", axis=Axis.Z, start=head, end=shoulder, tolerance=close),
            FlatFace(name="seat", axis=Axis.Z, point=(0.0, rim, 0.0), surface=true_to_spigot),
            FlatFace(name="cover face", axis=Axis.Z, point=(0.0, rim, head), surface=true_to_spigot),
            FlatFace(
                name="shoulder",
                axis=Axis.Z,
                point=(0.0, (flange.bore + shape.opening) / 4, shoulder),
                surface=true_to_spigot,
            ),
            Chamfer(size=_LEAD, diameter=flange.seat, at=end),
            Chamfer(size=_LEAD, diameter=flange.bore, at=head),
            screw_holes(flange, head),
            Note(Phrase("Radius in the corner of the bearing's shoulder: {} at most", shape.greatest_fillet)),
            Cutaway(Axis.X, 0.0),
            GeneralFinish(3.2),
        )
