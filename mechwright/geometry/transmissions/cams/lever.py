"""The lever of an oscillating follower."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from cadquery import Shape

from mechwright.core.frames import Axis, Frame
from mechwright.geometry.core import kernel
from mechwright.geometry.core.drilling import drill
from mechwright.geometry.core.features import (
    Characteristic,
    Control,
    Distance,
    Feature,
    GeneralFinish,
    Holes,
    Note,
    Rounding,
    Surface,
)
from mechwright.geometry.core.kernel import Corner
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.transmissions.cams.data import hardening
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.transmissions.cams.lever import LINK_PLACE, LeverShape


@dataclass(frozen=True, kw_only=True)
class Lever(Part):
    """A lever that pivots about Z and lies along +X, from Z = 0 up. Frames, on Z = 0: "roller" and "link"."""

    shape: LeverShape

    def title(self) -> Phrase:
        return Phrase("Follower lever")

    def frames(self) -> Mapping[str, Frame]:
        return {"roller": Frame((self.shape.arm, 0, 0)), "link": Frame((LINK_PLACE * self.shape.arm, 0, 0))}

    def build(self) -> Shape:
        half, end = self.shape.width / 2, self.shape.arm + self.shape.width / 2
        corners = [Corner(x, y, half) for x, y in ((-half, -half), (end, -half), (end, half), (-half, half))]
        return drill(kernel.prism(kernel.outline(corners), self.shape.roller.grip), self._holes())

    def features(self) -> tuple[Feature, ...]:
        shape, half = self.shape, self.shape.width / 2
        top = shape.roller.grip
        return (
            Distance(name="arm", axis=Axis.X, start=0.0, end=shape.arm, tolerance=Tolerance.plus_minus(0.03)),
            Distance(name="link", axis=Axis.X, start=0.0, end=LINK_PLACE * shape.arm),
            Distance(name="width", axis=Axis.Y, start=-half, end=half),
            Distance(name="thickness", axis=Axis.Z, start=0.0, end=top),
            Rounding(name="ends", radius=half, axis=Axis.Z, point=(-0.8 * half, 0.6 * half, top), count=2),
            *self._holes(),
            *map(Note, hardening(self.material, Phrase("the long edges"))),
            GeneralFinish(3.2),
        )

    def _holes(self) -> Iterator[Holes]:
        shape = self.shape
        parallel = Surface(1.6, controls=(Control(Characteristic.PARALLELISM, 0.02, ("A",), round_zone=True),))
        for name, places, diameter, surface in (
            ("the pivot's hole", (0.0,), shape.bush, Surface(1.6, "A")),
            ("the holes for link and roller", (LINK_PLACE * shape.arm, shape.arm), shape.roller.stud, parallel),
        ):
            yield Holes(
                name=name,
                centres=tuple((x, 0.0, shape.roller.grip) for x in places),
                direction=(0.0, 0.0, -1.0),
                diameter=diameter,
                depth=shape.roller.grip,
                through=True,
                tolerance=tolerance(diameter, "H7"),
                surface=surface,
            )
