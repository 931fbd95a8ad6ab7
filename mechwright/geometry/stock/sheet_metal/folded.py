"""Sheets folded on a press brake, given by their flat facets as if every bend were sharp.

The facets are those of one face of the sheet, and that is the face which the flat pattern shows. Each lists its
corners anticlockwise as seen from that side, and shares one whole edge, its bend, with an earlier one.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import TypeAlias

import cadquery.func as cq
import numpy as np
import shapely
from cadquery import Face, Shape, Wire

from mechwright.core.errors import InputError
from mechwright.core.frames import Array, Axis, Point, as_point
from mechwright.core.units import Millimetres, Radians
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Angle, Feature
from mechwright.geometry.stock.sheet_metal.part import SheetPart
from mechwright.geometry.stock.sheet_metal.pattern import XY, Bend, FlatPattern, Hole, edges, polygon
from mechwright.sizing.standards.sheet_metal import Gauge

Facet: TypeAlias = tuple[Point, ...]

_SAME = 1e-5  # mm
_LEAST_BEND = math.radians(0.05)


@dataclass(frozen=True, kw_only=True)
class FoldedSheet(SheetPart):
    gauge: Gauge
    facets: tuple[Facet, ...]
    holes: tuple[tuple[Point, Millimetres], ...] = ()  # a centre on a facet, and a diameter

    def thickness(self) -> Millimetres:
        return self.gauge.thickness

    def develop(self) -> FlatPattern:
        base = self._flats[0]
        pattern = FlatPattern(
            polygon(*(flat.on_paper(corner) for flat, corner in base.walk())),
            holes=tuple(Hole(*self._flat_under(at).on_paper(np.array(at)), size) for at, size in self.holes),
            bends=tuple(fold.line() for flat in self._flats for fold in flat.folds),
        )
        # As given, unless lying on another long edge saves sheet.
        turns = [-math.atan2(b.y - a.y, b.x - a.x) for a, b in edges(pattern.outline) if abs(b.at - a.at) > 20]
        laid = [pattern.laid_out(turn) for turn in (0.0, *turns)]
        return min(laid, key=lambda each: math.prod(each.size) * (0.9 if each is laid[0] else 1))

    def formed_corners(self) -> tuple[Point, ...]:
        return tuple(as_point(corner) for _, corner in self._flats[0].walk())

    def features(self) -> tuple[Feature, ...]:
        """Dimension the angle between the legs of each bend that a view can look along, unless it is square."""
        angles = []
        for fold in (fold for flat in self._flats for fold in flat.folds):
            if np.abs(fold.axis).max() > 1 - 1e-9 and not math.isclose(abs(fold.angle), math.pi / 2):
                axis, (first, second) = Axis(int(np.abs(fold.axis).argmax())), fold.leg_ends()
                corner = as_point(fold.origin)
                angles.append(
                    Angle(name="a bend", axis=axis, vertex=corner, first=first, second=second, reference=True)
                )
        return (*angles, *super().features())

    def build(self) -> Shape:
        """Sew the solid from its faces, since the kernel often fails to fuse slabs with tangent bends."""
        thickness = self.gauge.thickness
        faces: list[Shape] = [face for flat in self._flats for face in flat.faces(thickness)]
        faces += [face for flat in self._flats for fold in flat.folds for face in fold.faces()]
        drills = [kernel.rod(size, thickness, at, as_point(-self._flat_under(at).normal)) for at, size in self.holes]
        return kernel.cut(cq.clean(cq.solid(faces, tol=_SAME)), *drills)

    @cached_property
    def _flats(self) -> list[_Flat]:
        flats = [_Flat.of(facet) for facet in self.facets]
        for index, child in enumerate(flats[1:], 1):
            hinges = [(parent, edge) for parent in flats[:index] for edge in parent.edges_shared_with(child)]
            if not hinges:
                raise InputError(f"facet {index + 1} of '{self.name}' shares no whole edge with an earlier one")
            parent, (start, end) = hinges[0]
            parent.folds.append(_Fold(parent, child, start, _unit(end - start), self.gauge))
        folds = [fold for flat in flats for fold in flat.folds]
        for fold in folds:
            fold.make_room(self.name)
        for fold in folds:
            fold.square_ends(self.name)
            fold.child.to_paper = fold.parent.to_paper @ fold.opening()
        return flats

    def on_facet(self, point: Point) -> Point:
        """Return the centre of a hole through this point, which lies on either face of the sheet."""
        flat = self._flat_under(point)
        return as_point(np.round(point - ((point - flat.corners[0]) @ flat.normal) * flat.normal, 6) + 0.0)

    def _flat_under(self, point: Point) -> _Flat:
        def distance(flat: _Flat) -> float:
            outline = shapely.Polygon([flat.on_paper(corner) for corner in flat.corners])
            beside = outline.distance(shapely.Point(flat.on_paper(np.array(point))))
            return math.hypot(beside, (point - flat.corners[0]) @ flat.normal)

        return min(self._flats, key=distance)


@dataclass(eq=False)
class _Flat:
    """The part of a facet that stays flat."""

    corners: list[Array]
    normal: Array
    to_paper: Array
    folds: list[_Fold] = field(default_factory=list)  # to later facets
    hinge: _Fold | None = None  # from an earlier one

    @classmethod
    def of(cls, facet: Facet) -> _Flat:
        corners = [np.array(corner, dtype=float) for corner in facet]
        normal = _unit(sum((np.cross(a - corners[0], b - corners[0]) for a, b in pairwise(corners)), np.zeros(3)))
        across = _unit(corners[1] - corners[0])
        return cls(corners, normal, _inverse(_placement(corners[0], across, np.cross(normal, across), normal)))

    def edges(self) -> Iterator[tuple[Array, Array]]:
        return pairwise([*self.corners, self.corners[0]])

    def edges_shared_with(self, other: _Flat) -> list[tuple[Array, Array]]:
        return [(a, b) for a, b in self.edges() if any(_same(a, d) and _same(b, c) for c, d in other.edges())]

    def on_paper(self, point: Array) -> XY:
        x, y, _, _ = self.to_paper @ (*point, 1)
        return float(x), float(y)

    def trim(self, origin: Array, inward: Array) -> None:
        """Keep what lies on the `inward` side of the origin."""
        remaining = []
        for a, b in self.edges():
            first, second = (a - origin) @ inward, (b - origin) @ inward
            if first > -_SAME:
                remaining.append(a)
            if min(first, second) < -_SAME and max(first, second) > _SAME:
                remaining.append(a + (b - a) * first / (first - second))
        self.corners = remaining

    def walk(self) -> Iterator[tuple[_Flat, Array]]:
        """Walk round the outline of this facet and of all that hang on it, from one end of its hinge to the other."""
        first = next((i for i, at in enumerate(self.corners) if self.hinge and _same(at, self.hinge.far[0])), 0)
        for corner in (*self.corners[first:], *self.corners[:first]):
            yield self, corner
            for fold in self.folds:
                if _same(corner, fold.near[0]):
                    yield from fold.child.walk()

    def faces(self, thickness: Millimetres) -> Iterator[Face]:
        through = -thickness * self.normal
        yield _face(self.corners)
        yield _face([corner + through for corner in self.corners])
        bent = [fold.near[0] for fold in self.folds] + ([self.hinge.far[1]] if self.hinge else [])
        for a, b in self.edges():
            if not any(_same(a, start) for start in bent):
                yield _face([a, b, b + through, a + through])


@dataclass(eq=False)
class _Fold:
    """A bend about the parent's edge that runs along `axis` from `origin`."""

    parent: _Flat
    child: _Flat
    origin: Array
    axis: Array
    gauge: Gauge
    reach: tuple[float, float] = (0.0, 0.0)  # along the axis

    def __post_init__(self) -> None:
        self.child.hinge = self
        self.back, self.onward = np.cross(self.parent.normal, self.axis), np.cross(self.axis, self.child.normal)
        self.angle: Radians = math.atan2(self.onward @ self.parent.normal, -self.onward @ self.back)
        # The given face is the inside of a bend up, and the outside of a bend down.
        self.face_radius = self.gauge.bend_radius + self.gauge.thickness * (self.angle < 0)
        self.setback = self.face_radius * math.tan(abs(self.angle) / 2)

    @property
    def near(self) -> list[Array]:
        """Return the ends of the line where the parent starts to curve."""
        return [self.origin + self.setback * self.back + at * self.axis for at in self.reach]

    @property
    def far(self) -> list[Array]:
        return [self.origin + self.setback * self.onward + at * self.axis for at in self.reach]

    def make_room(self, name: str) -> None:
        if abs(self.angle) < _LEAST_BEND:
            raise InputError(f"two facets of '{name}' lie in one plane", remedy="Give them as one facet.")
        for flat, inward in self._sides():
            flat.trim(self.origin + self.setback * inward, inward)
            if len(flat.corners) < 3:
                raise _too_tight(name)

    def square_ends(self, name: str) -> None:
        """Limit the bend to the length that both facets share.

        A facet that reaches further steps in, or slants in if the difference is very small.
        """
        found = [self._tangent_edge(flat, inward, name) for flat, inward in self._sides()]
        spans = [sorted(float((corner - self.origin) @ self.axis) for corner in edge) for edge in found]
        self.reach = max(span[0] for span in spans), min(span[1] for span in spans)
        if self.reach[1] <= self.reach[0]:
            raise _too_tight(name)
        for (flat, _), old, new in zip(self._sides(), found, (self.near, self.far[::-1]), strict=True):
            steps = [math.dist(a, b) > self.gauge.thickness / 2 for a, b in zip(old, new, strict=True)]
            first = next(i for i, corner in enumerate(flat.corners) if corner is old[0])
            changed = {first: [old[0]] * steps[0] + [new[0]]}
            changed[(first + 1) % len(flat.corners)] = [new[1]] + [old[1]] * steps[1]
            flat.corners = [at for i, corner in enumerate(flat.corners) for at in changed.get(i, [corner])]

    def opening(self) -> Array:
        """Return the motion that lays the child in the parent's plane, one bend allowance away."""
        bent = _placement(self.far[0], self.onward, self.axis, self.child.normal)
        start = self.near[0] - self.gauge.allowance(self.angle) * self.back
        return _placement(start, -self.back, self.axis, self.parent.normal) @ _inverse(bent)

    def leg_ends(self) -> list[Point]:
        shorter = min(max((at - self.origin) @ inward for at in flat.corners) for flat, inward in self._sides())
        return [as_point(self.origin + shorter * inward) for _, inward in self._sides()]

    def line(self) -> Bend:
        start, end = (self.parent.on_paper(at - self.gauge.allowance(self.angle) / 2 * self.back) for at in self.near)
        return Bend(start, end, self.angle, self.gauge.bend_radius, self.gauge.k_factor)

    def faces(self) -> Iterator[Shape]:
        (a, b), normal, sense = self.near, self.parent.normal, math.copysign(1, self.angle)
        section = [a, b, b - self.gauge.thickness * normal, a - self.gauge.thickness * normal]
        centre, axis = as_point(a + sense * self.face_radius * normal), as_point(-sense * self.axis)
        for start, end in pairwise([*section, a]):
            yield cq.revolve(cq.segment(as_point(start), as_point(end)), centre, axis, math.degrees(abs(self.angle)))

    def _sides(self) -> tuple[tuple[_Flat, Array], ...]:
        return (self.parent, self.back), (self.child, self.onward)

    def _tangent_edge(self, flat: _Flat, inward: Array, name: str) -> tuple[Array, Array]:
        for edge in flat.edges():
            if all(abs((corner - self.origin) @ inward - self.setback) < 2 * _SAME for corner in edge):
                return edge
        raise _too_tight(name)


def _too_tight(name: str) -> InputError:
    return InputError(f"a facet of '{name}' is too narrow for its bends", remedy="Give a smaller bend radius.")


def _unit(vector: Array) -> Array:
    return vector / math.hypot(*vector)


def _same(a: Array, b: Array) -> bool:
    return math.dist(a, b) < _SAME


def _placement(origin: Array, x: Array, y: Array, z: Array) -> Array:
    return np.vstack([np.column_stack([x, y, z, origin]), (0, 0, 0, 1)])


def _inverse(matrix: Array) -> Array:
    return np.linalg.inv(matrix).astype(np.float64)


def _face(corners: Sequence[Array]) -> Face:
    return Face.makeFromWires(Wire.makePolygon(map(as_point, corners), close=True))
