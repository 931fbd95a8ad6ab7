"""The flanged nut of a power screw, and the flanged bushes that the screw turns in."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from cadquery import Shape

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
from mechwright.geometry.transmissions.screws.data import thread_table
from mechwright.sizing.standards.fits import standard_tolerance, tolerance
from mechwright.sizing.transmissions.screws.ends import BushShape
from mechwright.sizing.transmissions.screws.nut import NutShape


@dataclass(frozen=True)
class _Flanged:
    """A tube from Z = 0 to its length, with a flange at Z = 0."""

    bore: Millimetres
    diameter: Millimetres
    length: Millimetres
    flange_diameter: Millimetres
    flange_thickness: Millimetres
    countersink: Millimetres  # at both ends of the bore

    @property
    def chamfer(self) -> Millimetres:
        return 0.5 if self.diameter - self.bore < 12 else 1.0

    def solid(self) -> Shape:
        bore, body, rim, back = self.bore / 2, self.diameter / 2, self.flange_diameter / 2, self.flange_thickness
        near, far = (Corner(bore, z, chamfer=self.countersink) for z in (0, self.length))
        return kernel.turned(
            [near, (rim, 0), (rim, back), (body, back), Corner(body, self.length, chamfer=self.chamfer), far]
        )

    def features(self, body_class: str) -> Iterator[Feature]:
        """Yield all the features but the bore. The body is datum A."""
        back, fit = self.flange_thickness, tolerance(self.diameter, body_class)
        yield Cylinder(
            name="body", diameter=self.diameter, start=back, end=self.length, tolerance=fit, surface=Surface(1.6, "A")
        )
        yield Cylinder(name="flange", diameter=self.flange_diameter, start=0.0, end=back)
        yield Distance(name="length", axis=Axis.Z, start=0.0, end=self.length)
        yield Distance(name="flange", axis=Axis.Z, start=0.0, end=back)
        yield Chamfer(size=self.chamfer, diameter=self.diameter, at=self.length)
        yield from (Chamfer(size=self.countersink, diameter=self.bore, at=z) for z in (0.0, self.length))
        yield from (Cutaway(Axis.X, 0.0), GeneralFinish(3.2))

    def running_true(self, size: Millimetres, roughness: float) -> Surface:
        return Surface(roughness, controls=(Control(Characteristic.RUN_OUT, standard_tolerance(size, 8), ("A",)),))


@dataclass(frozen=True, kw_only=True)
class FlangedNut(Part):
    """A nut whose bore is the thread's inside diameter.

    Frames: "seat", the flange's face on the carriage, and "end".
    """

    shape: NutShape

    def title(self) -> Phrase:
        return Phrase("Flanged nut")

    def frames(self) -> Mapping[str, Frame]:
        return {"seat": Frame((0, 0, self.shape.flange_thickness)), "end": Frame((0, 0, self.shape.length))}

    def build(self) -> Shape:
        return drill(self._body.solid(), [self.holes])

    @property
    def holes(self) -> Holes:
        nut = self.shape
        radius, angles = nut.bolt_circle / 2, (math.tau * step / nut.bolts for step in range(nut.bolts))
        return Holes(
            name="screws",
            centres=tuple((round(radius * math.sin(a), 9), round(radius * math.cos(a), 9), 0.0) for a in angles),
            direction=(0.0, 0.0, 1.0),
            diameter=nut.bolt.hole_medium,
            depth=nut.flange_thickness,
            through=True,
            circle=BoltCircle((0.0, 0.0, 0.0), nut.bolt_circle),
        )

    def features(self) -> tuple[Feature, ...]:
        nut, body = self.shape, self._body
        on_seat = (0.0, nut.flange_diameter / 2 - 0.5, nut.flange_thickness)
        return (
            *body.features("h9"),
            Cylinder(
                name="thread",
                diameter=body.bore,
                start=0.0,
                end=nut.length,
                inner=True,
                thread=nut.thread.designation(nut=True),
                surface=body.running_true(nut.diameter, 1.6),
            ),
            FlatFace(name="seat", axis=Axis.Z, point=on_seat, surface=body.running_true(nut.flange_diameter, 1.6)),
            self.holes,
            thread_table(nut.thread, nut=True),
            Note(Phrase("Remove the incomplete turns at both ends of the thread")),
        )

    @property
    def _body(self) -> _Flanged:
        nut = self.shape
        countersink = round(min(nut.thread.nut_root_diameter - nut.thread.nut_bore, 0.4 * nut.length) / 2 + 0.05, 1)
        return _Flanged(
            nut.thread.nut_bore, nut.diameter, nut.length, nut.flange_diameter, nut.flange_thickness, countersink
        )


@dataclass(frozen=True, kw_only=True)
class FlangedBush(Part):
    """A bush with its flange's outer face at Z = 0. Frames: "seat", against the housing, and "end"."""

    shape: BushShape

    def title(self) -> Phrase:
        return Phrase("Flanged plain bush")

    def frames(self) -> Mapping[str, Frame]:
        return {"seat": Frame((0, 0, self.shape.flange_thickness)), "end": Frame((0, 0, self.shape.length))}

    def build(self) -> Shape:
        return self._body.solid()

    def features(self) -> tuple[Feature, ...]:
        bush, body = self.shape, self._body
        face = FlatFace(
            name="thrust face",
            axis=Axis.Z,
            point=(0.0, (bush.flange_diameter + bush.bore) / 4, 0.0),
            surface=body.running_true(bush.flange_diameter, 0.8),
        )
        return (
            *body.features("r6"),
            # Pressing it in closes the bore to about H8.
            Cylinder(
                name="bore",
                diameter=bush.bore,
                start=0.0,
                end=bush.length,
                inner=True,
                tolerance=tolerance(bush.bore, "E7"),
                surface=body.running_true(bush.bore, 0.8),
            ),
            *([face] if bush.face_diameter else []),
        )

    @property
    def _body(self) -> _Flanged:
        bush = self.shape
        return _Flanged(bush.bore, bush.diameter, bush.length, bush.flange_diameter, bush.flange_thickness, 0.5)
