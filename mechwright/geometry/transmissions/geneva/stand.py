"""The stand's block and its two plates. Each lies from Z = 0, with the wheel's axis on Z and the crank's towards +X."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from cadquery import Face, Shape, Solid

from mechwright.core.frames import Axis, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel
from mechwright.geometry.core.drilling import drill
from mechwright.geometry.core.features import (
    Characteristic,
    Control,
    Cutaway,
    Distance,
    Feature,
    FlatFace,
    GeneralFinish,
    Holes,
    Note,
    Surface,
)
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.calculation.rounding import round_down
from mechwright.sizing.mechanics.masses import DOWN
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.supports.bearings.catalogue import Bearing
from mechwright.sizing.supports.bearings.seats import housing_seat
from mechwright.sizing.transmissions.geneva.stand import Stand

_UP = (0.0, 0.0, 1.0)


@dataclass(frozen=True, kw_only=True)
class _Layer(Part):
    """One layer of the stand. Its frame is "top"."""

    stand: Stand

    @property
    @abstractmethod
    def height(self) -> Millimetres: ...

    @abstractmethod
    def holes(self) -> tuple[Holes, ...]: ...

    @property
    def half_width(self) -> Millimetres:
        return self.stand.half_width

    def frames(self) -> Mapping[str, Frame]:
        return {"top": Frame((0.0, 0.0, self.height))}

    def build(self) -> Shape:
        return drill(self._stock(), self.holes())

    def _stock(self) -> Solid:
        beyond, across = self.stand.half_width, self.half_width
        return kernel.block((-beyond, -across, 0.0), (self.stand.centre_distance + beyond, across, self.height))

    def _outside(self, height: Tolerance | None = None) -> Iterator[Feature]:
        beyond, across = self.stand.half_width, self.half_width
        yield Distance(name="length", axis=Axis.X, start=-beyond, end=self.stand.centre_distance + beyond)
        yield Distance(name="first axis", axis=Axis.X, start=-beyond, end=0.0, near=(0.0, 0.0, self.height))
        yield Distance(name="width", axis=Axis.Y, start=-across, end=across)
        yield Distance(name="height", axis=Axis.Z, start=0.0, end=self.height, tolerance=height)

    def _through(self, name: str, places: Iterable[tuple[float, float]], diameter: Millimetres) -> Holes:
        centres = tuple((x, y, self.height) for x, y in places)
        return Holes(name=name, centres=centres, direction=DOWN, diameter=diameter, depth=self.height, through=True)

    def _axes(self) -> Iterator[tuple[str, Millimetres, Bearing]]:
        return zip(("wheel", "crank"), (0.0, self.stand.centre_distance), self.stand.bearings, strict=True)


@dataclass(frozen=True, kw_only=True)
class BearingBlock(_Layer):
    @property
    def height(self) -> Millimetres:
        return self.stand.stack.block

    def title(self) -> Phrase:
        return Phrase("Bearing block")

    def holes(self) -> tuple[Holes, ...]:
        stand, stack = self.stand, self.stand.stack
        parallel = Control(Characteristic.PARALLELISM, stand.centre_tolerance, ("A",), round_zone=True)
        surfaces = Surface(1.6, datum="A"), Surface(1.6, controls=(parallel,))
        bores = (
            replace(
                self._through(name, [(x, 0.0)], bearing.outside_diameter), tolerance=housing_seat(bearing), surface=s
            )
            for (name, x, bearing), s in zip(self._axes(), surfaces, strict=True)
        )
        tapped = (
            Holes(
                name="screws",
                centres=tuple((x, y, z) for x, y in stand.screws),
                direction=direction,
                diameter=stack.thread.tap_drill,
                depth=stack.drill_depth,
                thread=stack.thread.name,
                thread_depth=stack.thread_depth,
            )
            for z, direction in ((self.height, DOWN), (0.0, _UP))
        )
        return (*bores, *tapped)

    def features(self) -> tuple[Feature, ...]:
        stand = self.stand
        centres, spread = stand.centre_distance, Tolerance.plus_minus(stand.centre_tolerance)
        square = Surface(controls=(Control(Characteristic.PERPENDICULARITY, 0.05, ("A",)),))
        return (
            *self._outside(Tolerance(0.1, 0.0)),
            Distance(name="centres", axis=Axis.X, start=0.0, end=centres, tolerance=spread),
            *self.holes(),
            FlatFace(name="underside", axis=Axis.Z, point=(1 - stand.half_width, 0.0, 0.0), surface=square),
            Cutaway(Axis.Y, 0.0),
            Note(Phrase("Bore both in one setting. Deburr all edges")),
            GeneralFinish(3.2),
        )


@dataclass(frozen=True, kw_only=True)
class _Plate(_Layer):
    """A plate of the stand.

    Its two openings are smaller than the block's bores, so it holds the bearings' outer rings in.
    """

    def thickness(self) -> Millimetres:
        return self.height

    def blank(self) -> Face:
        """Return the blank without the holes that are too small to cut well, and are drilled."""
        cut = [replace(holes, counterbore=None) for holes in self.holes() if holes.diameter >= self.height]
        return min(drill(self._stock(), cut).Faces(), key=lambda face: face.Center().z)

    def features(self) -> tuple[Feature, ...]:
        return (*self._outside(), *self.holes(), Note(Phrase("Deburr all edges")))

    def _openings(self) -> Iterator[Holes]:
        for name, x, bearing in self._axes():
            yield self._through(name, [(x, 0.0)], round_down(bearing.housing_shoulder - 0.5))


@dataclass(frozen=True, kw_only=True)
class CoverPlate(_Plate):
    @property
    def height(self) -> Millimetres:
        return self.stand.stack.cover

    def title(self) -> Phrase:
        return Phrase("Cover plate")

    def holes(self) -> tuple[Holes, ...]:
        return (*self._openings(), self._through("screws", self.stand.screws, self.stand.stack.thread.hole_medium))


@dataclass(frozen=True, kw_only=True)
class BasePlate(_Plate):
    @property
    def height(self) -> Millimetres:
        return self.stand.stack.base

    @property
    def half_width(self) -> Millimetres:
        return self.stand.base_half_width

    def title(self) -> Phrase:
        return Phrase("Base plate")

    def holes(self) -> tuple[Holes, ...]:
        stand, stack = self.stand, self.stand.stack
        screws = Holes(
            name="screws",
            centres=tuple((x, y, 0.0) for x, y in stand.screws),
            direction=_UP,
            diameter=stack.thread.hole_medium,
            depth=self.height,
            through=True,
            counterbore=stack.counterbore,
        )
        mounting = self._through("mounting", stand.mounting_holes, stand.mounting_thread.hole_medium)
        return (*self._openings(), screws, mounting)
