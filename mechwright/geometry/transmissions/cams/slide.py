"""The slide of a translating follower, or the plunger of a lever's spring."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from cadquery import Shape

from mechwright.core.frames import Axis, Frame
from mechwright.geometry.core import kernel
from mechwright.geometry.core.drilling import drill
from mechwright.geometry.core.features import (
    Characteristic,
    Control,
    Cylinder,
    Distance,
    Feature,
    FlatFace,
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
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.transmissions.cams.follower import SlideShape, lap


@dataclass(frozen=True, kw_only=True)
class Slide(Part):
    """A slide that rises along Z, with its roller towards +Y.

    Frames: "roller", "shoulder" and "link", at the tail's end.
    """

    shape: SlideShape

    def title(self) -> Phrase:
        if self.shape.foot:
            return Phrase("Flat-faced follower")
        return Phrase("Follower slide") if self.shape.roller else Phrase("Spring plunger")

    def frames(self) -> Mapping[str, Frame]:
        shape = self.shape
        return {
            "roller": Frame((0, shape.side / 2, 0), z=(0, -1, 0)),
            "shoulder": Frame((0, 0, shape.shoulder)),
            "link": Frame((0, 0, shape.length)),
        }

    def build(self) -> Shape:
        shape, half = self.shape, self.shape.side / 2
        end: list[Corner | tuple[float, float]] = [Corner(-half, -half, half), Corner(half, -half, half)]
        if foot := shape.foot:
            toe, top = foot.length / 2, foot.height
            end = [(-half, top), (-toe, top), (-toe, 0), (toe, 0), (toe, top), (half, top)]
        outline = kernel.outline([*end, (half, shape.shoulder), (-half, shape.shoulder)])
        bar = kernel.prism(outline, shape.side, Frame((0, half, 0), z=(0, -1, 0)))
        if (roller := shape.roller) and roller.grip < shape.side:
            low = -shape.side
            bar = kernel.cut(bar, kernel.block((low, low, low), (-low, half - roller.grip, lap(roller, shape.side))))
        tail = kernel.rod(shape.tail, shape.length - shape.shoulder, (0, 0, shape.shoulder))
        return drill(kernel.fuse(bar, tail), self._holes())

    def features(self) -> tuple[Feature, ...]:
        shape, half = self.shape, self.shape.side / 2
        running, top = tolerance(shape.side, "f7"), shape.shoulder
        true_to_tail = Surface(0.8, controls=(Control(Characteristic.POSITION, 0.03, ("A",)),))
        return (
            Cylinder(
                name="tail",
                diameter=shape.tail,
                start=top,
                end=shape.length,
                tolerance=tolerance(shape.tail, "f7"),
                surface=Surface(0.8, "A"),
            ),
            Distance(name="width", axis=Axis.X, start=-half, end=half, tolerance=running),
            Distance(name="thickness", axis=Axis.Y, start=-half, end=half, tolerance=running),
            Distance(name="shoulder", axis=Axis.Z, start=0.0, end=top),
            Distance(name="length", axis=Axis.Z, start=0.0, end=shape.length),
            FlatFace(name="side", axis=Axis.X, point=(half, 0.0, top - half), surface=true_to_tail),
            Note(Phrase("All four sides of the square are finished and placed like the one that is marked")),
            *self._end(),
            *self._holes(),
            GeneralFinish(3.2),
        )

    def _end(self) -> Iterator[Feature]:
        shape, half = self.shape, self.shape.side / 2
        if foot := shape.foot:
            square = Surface(0.4, controls=(Control(Characteristic.PERPENDICULARITY, 0.02, ("A",)),))
            yield FlatFace(name="face", axis=Axis.Z, point=(0.0, 0.0, 0.0), surface=square)
            yield Distance(name="foot height", axis=Axis.Z, start=0.0, end=foot.height)
            yield Distance(name="foot", axis=Axis.X, start=-foot.length / 2, end=foot.length / 2)
            yield from map(Note, hardening(self.material, Phrase("the face")))
            return
        yield Rounding(name="end", radius=half, axis=Axis.Y, point=(-0.6 * half, half, -0.8 * half))
        if not (roller := shape.roller):
            yield Distance(name="nose", axis=Axis.Z, start=0.0, end=-half, reference=True)
            yield from map(Note, hardening(self.material, Phrase("the nose")))
        elif roller.grip < shape.side:
            yield Distance(name="grip", axis=Axis.Y, start=half, end=half - roller.grip)
            yield Distance(name="lap", axis=Axis.Z, start=0.0, end=lap(roller, shape.side))

    def _holes(self) -> Iterator[Holes]:
        shape = self.shape
        if roller := shape.roller:
            yield Holes(
                name="the stud's hole",
                centres=((0.0, shape.side / 2, 0.0),),
                direction=(0.0, -1.0, 0.0),
                diameter=roller.stud,
                depth=roller.grip,
                through=True,
                tolerance=tolerance(roller.stud, "H7"),
                surface=Surface(1.6, controls=(Control(Characteristic.POSITION, 0.05, ("A",)),)),
            )
        if link := shape.link:
            yield Holes(
                name="the link's thread",
                centres=((0.0, 0.0, shape.length),),
                direction=(0.0, 0.0, -1.0),
                diameter=link.tap_drill,
                depth=round_up(2 * link.diameter + 3 * link.pitch),
                thread=link.name,
                thread_depth=2 * link.diameter,
            )
