"""Bearing covers, and the shims under them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from cadquery import Face, Shape

from mechwright.core.frames import Axis, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel
from mechwright.geometry.core.drilling import drill
from mechwright.geometry.core.features import (
    BoltCircle,
    Chamfer,
    Characteristic,
    Control,
    Cutaway,
    Cylinder,
    Distance,
    Feature,
    FlatFace,
    GeneralFinish,
    Holes,
    Note,
    Surface,
)
from mechwright.geometry.core.kernel import Corner
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.supports.seals import Seal
from mechwright.sizing.transmissions.gearbox.covers import SEAL_SINK, SHIM, CoverFlange, CoverShape

_EDGE = 1.0
_LEAD = 0.5  # on the spigot, whose end face is narrow


def screw_holes(flange: CoverFlange, thickness: Millimetres) -> Holes:
    return Holes(
        name="screws",
        centres=tuple((x, y, thickness) for x, y in flange.screw_places),
        direction=(0.0, 0.0, -1.0),
        diameter=flange.thread.hole_medium,
        depth=thickness,
        through=True,
        circle=BoltCircle((0.0, 0.0, thickness), flange.screw_circle),
    )


def _opening(seal: Seal) -> Millimetres:
    """Return the bore of the shoulder behind a seal.

    The shoulder stops the case, and leaves the oil a way to the lip.
    """
    return seal.outside_diameter - (4 if seal.outside_diameter <= 62 else 8)


@dataclass(frozen=True, kw_only=True)
class Cover(Part):
    """A cover whose flange bears on Z = 0, and whose spigot runs towards -Z.

    A seal is pressed in from outside, to a shoulder.

    Frames: "screwN", under each screw's head; "seal", on the shoulder.
    """

    shape: CoverShape

    def title(self) -> Phrase:
        return Phrase("Bearing cover for seal") if self.shape.seal else Phrase("Blind bearing cover")

    def frames(self) -> Mapping[str, Frame]:
        flange, seal = self.shape.flange, self.shape.seal
        frames = {f"screw{i}": Frame((x, y, flange.thickness)) for i, (x, y) in enumerate(flange.screw_places)}
        return frames | ({"seal": Frame((0.0, 0.0, flange.thickness - SEAL_SINK - seal.width))} if seal else {})

    def build(self) -> Shape:
        shape, flange, seal = self.shape, self.shape.flange, self.shape.seal
        face, floor = flange.thickness, flange.thickness - shape.web
        middle = [Corner(0, face), Corner(0, floor)]
        if seal:
            seat, opening, shoulder = seal.outside_diameter / 2, _opening(seal) / 2, face - SEAL_SINK - seal.width
            middle = [
                Corner(seat, face, chamfer=_LEAD),
                Corner(seat, shoulder),
                Corner(opening, shoulder),
                Corner(opening, floor),
            ]
        section = [
            Corner(shape.recess_diameter / 2, floor),
            Corner(shape.recess_diameter / 2, -shape.spigot),
            Corner(flange.bore / 2, -shape.spigot, chamfer=_LEAD),
            Corner(flange.bore / 2, 0),
            Corner(flange.diameter / 2, 0),
            Corner(flange.diameter / 2, face, chamfer=_EDGE),
            *middle,
        ]
        return drill(kernel.turned(section), [screw_holes(flange, face)])

    def features(self) -> tuple[Feature, ...]:
        shape, flange = self.shape, self.shape.flange
        face, floor, end = flange.thickness, flange.thickness - shape.web, -shape.spigot
        true_to_spigot = Surface(1.6, controls=(Control(Characteristic.RUN_OUT, 0.03, ("A",)),))
        # A seal must run true to the shaft, so its cover is centred more closely.
        fit = tolerance(flange.bore, "g6" if shape.seal else "f8")
        return (
            Cylinder(name="spigot", diameter=flange.bore, start=end, end=0.0, tolerance=fit, surface=Surface(1.6, "A")),
            Cylinder(name="flange", diameter=flange.diameter, start=0.0, end=face),
            Cylinder(name="recess", diameter=shape.recess_diameter, start=end, end=floor, inner=True),
            Distance(name="spigot", axis=Axis.Z, start=0.0, end=end, tolerance=Tolerance.plus_minus(0.1)),
            Distance(name="flange", axis=Axis.Z, start=0.0, end=face),
            Distance(name="recess", axis=Axis.Z, start=end, end=floor),
            FlatFace(name="seat", axis=Axis.Z, point=(0.0, flange.diameter / 2 - 1, 0.0), surface=true_to_spigot),
            FlatFace(
                name="spigot end",
                axis=Axis.Z,
                point=(0.0, (flange.bore + shape.recess_diameter) / 4, end),
                surface=true_to_spigot,
            ),
            Chamfer(size=_EDGE, diameter=flange.diameter, at=face),
            Chamfer(size=_LEAD, diameter=flange.bore, at=end),
            screw_holes(flange, face),
            *(self._seal_seat(shape.seal) if shape.seal else ()),
            Cutaway(Axis.X, 0.0),
            GeneralFinish(3.2),
        )

    def _seal_seat(self, seal: Seal) -> Iterator[Feature]:
        face = self.shape.flange.thickness
        shoulder = face - SEAL_SINK - seal.width
        yield Cylinder(
            name="seal seat",
            diameter=seal.outside_diameter,
            start=shoulder,
            end=face,
            inner=True,
            tolerance=seal.bore_tolerance,
            surface=Surface(1.6, controls=(Control(Characteristic.RUN_OUT, 0.05, ("A",)),)),
        )
        yield Cylinder(name="opening", diameter=_opening(seal), start=face - self.shape.web, end=shoulder, inner=True)
        yield Distance(name="seal seat", axis=Axis.Z, start=face, end=shoulder, tolerance=Tolerance(0.3, 0.0))
        yield Chamfer(size=_LEAD, diameter=seal.outside_diameter, at=face)


@dataclass(frozen=True, kw_only=True)
class Shim(Part):
    """A pack of shims, at its nominal thickness, from Z = 0. Frame: "top"."""

    flange: CoverFlange

    @property
    def bore(self) -> Millimetres:
        return self.flange.bore + 0.5

    def title(self) -> Phrase:
        return Phrase("Shim pack")

    def frames(self) -> Mapping[str, Frame]:
        return {"top": Frame((0.0, 0.0, SHIM))}

    def thickness(self) -> Millimetres:
        return SHIM

    def blank(self) -> Face:
        return min(self.solid.Faces(), key=lambda face: face.Center().z)

    def build(self) -> Shape:
        inner, outer = self.bore / 2, self.flange.diameter / 2
        ring = kernel.turned([(inner, 0), (outer, 0), (outer, SHIM), (inner, SHIM)])
        return drill(ring, [screw_holes(self.flange, SHIM)])

    def features(self) -> tuple[Feature, ...]:
        return (
            Cylinder(name="rim", diameter=self.flange.diameter, start=0.0, end=SHIM),
            Cylinder(name="bore", diameter=self.bore, start=0.0, end=SHIM, inner=True),
            Distance(name="pack", axis=Axis.Z, start=0.0, end=SHIM),
            screw_holes(self.flange, SHIM),
            Note(Phrase("For each pack cut leaves of {}, {}, {}, {} and {} mm, two of each", 1.0, 0.5, 0.2, 0.1, 0.05)),
            Note(Phrase("The thickness shown is nominal: make up the pack at assembly. Remove all burrs")),
        )
