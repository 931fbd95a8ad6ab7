"""The features that both halves of a housing have: bores, cover holes, dowels, datums and welding notes."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import ClassVar

from cadquery import Shape, Solid

from mechwright.core.frames import Axis, Frame, Point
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
    Holes,
    Note,
    Surface,
    Weld,
)
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.transmissions.gearbox.crossing import cross_features, cross_holes, face_frame
from mechwright.geometry.transmissions.gearbox.cut_list import cut_list
from mechwright.sizing.standards.fits import standard_tolerance, tolerance
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.transmissions.gearbox.blocks import Block
from mechwright.sizing.transmissions.gearbox.bores import ENDS, CrossBore
from mechwright.sizing.transmissions.gearbox.covers import SETBACK
from mechwright.sizing.transmissions.gearbox.housing import Housing, Place, weld_throat
from mechwright.sizing.transmissions.gearbox.plates import Plate

_REARWARDS, _FORWARDS = (0.0, 1.0, 0.0), (0.0, -1.0, 0.0)


@dataclass(frozen=True, kw_only=True)
class HousingHalf(Part):
    """One half of a housing. Datum A is the split face, B the front cover face and C the first bore through both sides.

    Frames: "split"; and for shaft N from 0, "boreN" on its axis at the inside of the front wall, and "boreN.front"
    and "boreN.rear" on the cover faces, pointing out. A shaft along X has "input_end" or "output_end" instead.
    """

    housing: Housing
    centre_tolerances: tuple[Tolerance, ...]  # of each stage

    side: ClassVar[int]  # the sign of Z

    @abstractmethod
    def plates(self) -> tuple[Plate, ...]: ...

    @abstractmethod
    def _own_holes(self) -> Iterator[Holes]: ...

    @abstractmethod
    def _own_features(self) -> Iterator[Feature]: ...

    def build(self) -> Shape:
        return drill(self.weldment(), self._holes())

    def weldment(self) -> Solid:
        """Return the welded half before any hole is made."""
        return kernel.fuse(*(_solid(block) for plate in self.plates() for block in plate.blocks))

    def features(self) -> tuple[Feature, ...]:
        return (
            *self._holes(),
            *self._distances(),
            *self._faces(),
            *self._cross_features(),
            *self._own_features(),
            *cut_list(self.plates()),
            *self._making(),
        )

    def frames(self) -> Mapping[str, Frame]:
        box = self.housing
        frames = {"split": Frame()}
        for index, bore in enumerate(box.bores):
            frames[f"bore{index}"] = Frame((bore.x, box.bar_width, 0.0), z=_REARWARDS)
            frames[f"bore{index}.front"] = Frame((bore.x, 0.0, 0.0), z=_FORWARDS)
            frames[f"bore{index}.rear"] = Frame((bore.x, box.width, 0.0), z=_REARWARDS)
        return frames | {f"{cross.end}_end": face_frame(box, cross) for cross in box.crossings}

    @property
    def _crossings(self) -> list[CrossBore]:
        """List the crossing bores that are made in this half."""
        return [cross for cross in self.housing.crossings if cross.split or self.side < 0]

    def _datum(self, bore: int) -> str:
        """Return the datum letter of a bore that others are measured from."""
        crossed = bore == len(self.housing.bores) - 1 and any(cross.end == "output" for cross in self._crossings)
        return "C" if bore == 0 else "D" if crossed else ""

    def _cross_holes(self) -> Iterator[Holes]:
        for cross in self._crossings:
            mate = 0 if cross.end == "input" else len(self.housing.bores) - 1
            yield from cross_holes(self.housing, cross, self.side, self._datum(mate))

    def _cross_features(self) -> Iterator[Feature]:
        for cross in self._crossings:
            limits = self.centre_tolerances[0 if cross.end == "input" else -1]
            yield from cross_features(self.housing, cross, self.side, limits)

    def _holes(self) -> tuple[Holes, ...]:
        return (*self._bores(), *self._cover_holes(), *self._cross_holes(), self._dowel_holes(), *self._own_holes())

    def _bores(self) -> Iterator[Holes]:
        box = self.housing
        # The bores are parallel within 0.15 mm a metre, which the mesh's allowance for misalignment covers.
        parallel = max(0.02, round(1.5e-4 * (box.inner_width + 2 * SETBACK), 2))
        for index, bore in enumerate(box.bores):
            size = bore.flange.bore
            roundness = Control(Characteristic.CYLINDRICITY, round(standard_tolerance(size, 5), 3))
            in_split = Control(Characteristic.POSITION, 0.1, ("A",))
            aligned = (
                Control(Characteristic.PARALLELISM, parallel, ("C",), round_zone=True)
                if index
                else Control(Characteristic.PERPENDICULARITY, 0.05, ("B",), round_zone=True)
            )
            yield Holes(
                name=f"bore {index + 1}",
                centres=((bore.x, 0.0, 0.0),),
                direction=_REARWARDS,
                diameter=size,
                depth=box.width,
                through=True,
                tolerance=tolerance(size, "H7"),
                surface=Surface(1.6, self._datum(index), (roundness, in_split, aligned)),
            )

    def _cover_holes(self) -> Iterator[Holes]:
        box = self.housing
        for tapping in dict.fromkeys(bore.flange.tapping for bore in box.bores):
            places = [
                (bore.x + along, up)
                for bore in box.bores
                if bore.flange.tapping == tapping
                for along, up in bore.flange.screw_places
                if up * self.side > 0
            ]
            for face, y, direction in (("front", 0.0, _REARWARDS), ("rear", box.width, _FORWARDS)):
                yield Holes(
                    name=f"{face} cover screws {tapping.thread.name}",
                    centres=tuple((x, y, z) for x, z in sorted(places)),
                    direction=direction,
                    diameter=tapping.thread.tap_drill,
                    depth=tapping.depth,
                    thread=tapping.thread.name,
                    thread_depth=tapping.thread_depth,
                )

    def _dowel_holes(self) -> Holes:
        box = self.housing
        return Holes(
            name="dowels",
            centres=at_height(box.dowels, 0.0),
            direction=(0.0, 0.0, float(self.side)),
            diameter=box.dowel.diameter,
            depth=box.flange,
            through=True,
            tolerance=tolerance(box.dowel.diameter, "H7"),
            remark=Phrase("Ream with the other half"),
        )

    def _distances(self) -> Iterator[Distance]:
        box = self.housing
        parallel = self.centre_tolerances[1 if box.crossing("input") else 0 :]
        for number, ((left, right), limits) in enumerate(zip(pairwise(box.bores), parallel, strict=False)):
            yield Distance(
                name=f"centre distance {number + 1}", axis=Axis.X, start=left.x, end=right.x, tolerance=limits
            )
        # A cartridge's face sets its gear, so it is measured from the shaft that the gear meshes with.
        first, last = (Tolerance.plus_minus(0.2) if box.crossing(end) else None for end in ENDS)
        yield Distance(name="input end", axis=Axis.X, start=0.0, end=box.ends[0], tolerance=first)
        if last:
            yield Distance(name="output end", axis=Axis.X, start=box.bores[-1].x, end=box.ends[1], tolerance=last)
        yield Distance(name="length", axis=Axis.X, start=box.ends[0], end=box.ends[1], reference=bool(last))
        yield distance("input end wall", Axis.X, box.ends[0], box.walls_x[0])
        yield distance("output end wall", Axis.X, box.ends[1], box.walls_x[1])
        yield distance("input end wall thickness", Axis.X, box.walls_x[0], box.cavity[0])
        yield distance("output end wall thickness", Axis.X, box.walls_x[1], box.cavity[1])
        if box.bar_end < box.cavity[1]:
            yield distance("bearing bars", Axis.X, box.cavity[0], box.bar_end)
        yield Distance(name="width", axis=Axis.Y, start=0.0, end=box.width, tolerance=Tolerance.plus_minus(0.2))
        yield distance("front bar", Axis.Y, 0.0, box.cavity_y[0])
        yield distance("inside width", Axis.Y, *box.cavity_y)
        yield distance("front wall", Axis.Y, box.cavity_y[0], box.walls_y[0])
        yield distance("rear wall", Axis.Y, box.cavity_y[1], box.walls_y[1])
        yield distance("flange", Axis.Z, 0.0, self.side * box.flange)
        yield distance("bar height", Axis.Z, 0.0, self.side * box.bar_height)

    def _faces(self) -> Iterator[FlatFace]:
        box = self.housing
        beside_bore = (box.cavity[0] + 2, self.side * (box.bar_height - 2))
        yield FlatFace(
            name="split face",
            axis=Axis.Z,
            point=(box.ends[1] - 2, box.bar_width if box.crossing("output") else box.width / 2, 0.0),
            surface=Surface(1.6, "A", (Control(Characteristic.FLATNESS, 0.05),)),
        )
        for name, y, datum, control in (
            ("front cover face", 0.0, "B", Control(Characteristic.PERPENDICULARITY, 0.05, ("A",))),
            ("rear cover face", box.width, "", Control(Characteristic.PARALLELISM, 0.05, ("B",))),
        ):
            point = (beside_bore[0], y, beside_bore[1])
            yield FlatFace(name=name, axis=Axis.Y, point=point, surface=Surface(3.2, datum, (control,)))

    def _making(self) -> Iterator[Feature]:
        box = self.housing
        throat, middle = weld_throat(box.wall), box.width / 2
        beside_bars = box.walls_y[0] + 3 if box.crossings else middle
        yield Weld(
            name="walls to flange",
            point=(box.walls_x[1], beside_bars, self.side * box.flange),
            throat=throat,
            all_round=True,
        )
        yield Weld(
            name="walls to bearing bars",
            point=(box.bores[0].x, box.walls_y[0], self.side * box.bar_height),
            throat=throat,
            all_round=True,
        )
        yield Cutaway(Axis.Y, box.cross_y(self._crossings[0]) if self._crossings else middle)
        yield Note(Phrase("Weld from plate and bar. All seams continuous and oil-tight, throat {} mm", throat))
        yield Note(
            Phrase("Bevel the seams that cross the split face and weld them through, so that they machine sound")
        )
        yield Note(
            Phrase("Views show finished sizes. The cut list's extra stock goes on faces with a roughness symbol")
        )
        yield Note(Phrase("Unmachined plates to ISO 13920-BF. Stress relieve, then leak test before machining"))
        yield Note(Phrase("Finish bores and cover faces with both halves bolted and dowelled. Mark them as a pair"))


def _solid(block: Block) -> Solid:
    return kernel.block((block.x[0], block.y[0], block.z[0]), (block.x[1], block.y[1], block.z[1]))


def distance(name: str, axis: Axis, start: Millimetres, end: Millimetres) -> Distance:
    return Distance(name=name, axis=axis, start=start, end=end)


def at_height(places: tuple[Place, ...], z: Millimetres) -> tuple[Point, ...]:
    return tuple((x, y, z) for x, y in places)
