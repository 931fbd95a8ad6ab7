"""The crank of a Geneva drive, in one piece with its locking disc."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from cadquery import Shape

from mechwright.core.frames import Axis, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel
from mechwright.geometry.core.drilling import drill
from mechwright.geometry.core.features import (
    Centre,
    Characteristic,
    Control,
    Cylinder,
    Distance,
    Feature,
    GeneralFinish,
    Holes,
    Note,
    Rounding,
    Surface,
    Table,
)
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.transmissions.geneva.shared import bore_cutters, bore_features, hardening, pair_rows
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.transmissions.geneva.bodies import CrankBody
from mechwright.sizing.transmissions.geneva.driver import Driver
from mechwright.sizing.transmissions.geneva.outline import Outline


@dataclass(frozen=True, kw_only=True)
class GenevaCrank(Part):
    """A crank that rests on its shoulder at Z = 0, with the keyway towards +Y and the driver towards -Y.

    Frames: "driver", on top of the web at the driver's hole; "ring", at the far end of the bore.
    """

    outline: Outline
    body: CrankBody
    driver: Driver

    @property
    def throw(self) -> Millimetres:
        """Return the crank radius, as the sheet states it."""
        return round(self.outline.crank_radius, 3)

    def title(self) -> Phrase:
        return Phrase("Geneva crank")

    def frames(self) -> Mapping[str, Frame]:
        return {"driver": Frame((0.0, -self.throw, self.body.web_top)), "ring": Frame((0.0, 0.0, self.body.hub.length))}

    def build(self) -> Shape:
        body, relief, hub = self.body, self.outline.relief, self.body.hub
        boss, web, disc = body.boss_diameter / 2, body.web_diameter / 2, self.outline.lock_radius
        underside = [(boss, 0.0), (boss, body.boss_length)] if body.boss_length else []
        above = [(web, body.web_top), (disc, body.web_top), (disc, body.height), (0.0, body.height)]
        blank = kernel.turned([(0.0, 0.0), *underside, (web, body.boss_length), *above])
        cutters = [kernel.rod(2 * relief.radius, body.disc_height, (0.0, -relief.offset, body.web_top))]
        if body.overhung:
            cutters.append(kernel.rod(hub.ring_room, body.height - hub.length, (0.0, 0.0, hub.length)))
        # Cleaning rejoins the web's face, which the relief has split.
        return drill(kernel.cut(blank, *cutters, *bore_cutters(hub)), [self._hole()]).clean()

    def features(self) -> tuple[Feature, ...]:
        return (
            *self._turned(),
            *bore_features(self.body.hub),
            *self._driver_and_relief(),
            Table(Phrase("Geneva drive"), pair_rows(self.outline)),
            *hardening(self.material, Phrase("the rim of the locking disc")),
            Note(Phrase("The hole and the relief lie on one line with the keyway")),
            Note(Phrase("Break the corners of the locking disc by no more than {}", 0.2)),
            GeneralFinish(3.2),
        )

    def _hole(self) -> Holes:
        upright = Control(Characteristic.PARALLELISM, self.outline.position_tolerance, ("A",))
        return Holes(
            name="driver",
            centres=((0.0, -self.throw, self.body.web_top),),
            direction=(0.0, 0.0, -1.0),
            diameter=self.driver.hole,
            depth=self.body.web_thickness,
            through=True,
            # A dowel is m6, so N7 always grips it; a stud slides in and is held by its nut.
            tolerance=tolerance(self.driver.hole, "H7" if self.driver.roller else "N7"),
            surface=Surface(controls=(upright,)),
        )

    def _turned(self) -> Iterator[Feature]:
        body, hub, spread = self.body, self.body.hub, self.outline.position_tolerance
        yield Cylinder(name="web", diameter=body.web_diameter, start=body.boss_length, end=body.web_top)
        yield Cylinder(
            name="locking disc",
            diameter=2 * self.outline.lock_radius,
            start=body.web_top,
            end=body.height,
            tolerance=Tolerance(0.0, -2 * spread),
            surface=Surface(0.8, controls=(Control(Characteristic.RUN_OUT, spread, ("A",)),)),
        )
        yield Distance(name="hub", axis=Axis.Z, start=0.0, end=hub.length, tolerance=Tolerance(0.0, -0.1))
        yield Distance(name="web", axis=Axis.Z, start=0.0, end=body.web_top)
        if body.boss_length:
            yield Cylinder(name="boss", diameter=body.boss_diameter, start=0.0, end=body.boss_length)
            yield Distance(name="boss", axis=Axis.Z, start=0.0, end=body.boss_length)
        if body.overhung:
            yield Cylinder(name="recess", diameter=hub.ring_room, start=hub.length, end=body.height, inner=True)
            yield Distance(name="height", axis=Axis.Z, start=0.0, end=body.height)

    def _driver_and_relief(self) -> Iterator[Feature]:
        relief, top = self.outline.relief, self.body.height
        hole, spread = self._hole(), Tolerance.plus_minus(self.outline.position_tolerance)
        yield hole
        yield Distance(name="throw", axis=Axis.Y, start=0.0, end=-self.throw, tolerance=spread, near=hole.centres[0])
        centre = (0.0, -relief.offset, top)
        yield Centre(axis=Axis.Z, point=centre, radius=relief.radius)
        yield Distance(
            name="relief", axis=Axis.Y, start=0.0, end=-relief.offset, tolerance=Tolerance.plus_minus(0.1), near=centre
        )
        # Near its end, since a recess may have taken its middle away.
        aside = 0.9 * self.outline.lock_radius * math.cos(self.outline.half_pitch)
        point = (aside, math.sqrt(relief.radius**2 - aside**2) - relief.offset, top)
        yield Rounding(name="relief", radius=relief.radius, axis=Axis.Z, point=point, tolerance=Tolerance(0.2, 0.0))
