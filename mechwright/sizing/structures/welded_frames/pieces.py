"""The pieces that a frame is welded from, as far as their fit-up needs: bars with cut ends, and plates."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from mechwright.core.units import Millimetres
from mechwright.sizing.standards.sections.outline import XY, traced
from mechwright.sizing.standards.sections.section import Section
from mechwright.sizing.structures.welded_frames.structure import Array, Vector, as_vector

_RAYS = 60  # round a section
_HAIR = 1e-4  # mm
_FACETS = 8  # of the prism that holds a round tube


class Slot(NamedTuple):
    """A tongue of a bar that runs on past a cut: from `low` to `high` along `across`, as far as `floor`."""

    across: Vector
    low: Millimetres
    high: Millimetres
    floor: Millimetres


class Saddle(NamedTuple):
    """A round tube that a bar is coped to."""

    point: Vector
    axis: Vector
    radius: Millimetres
    mitre: "Cut | None" = None  # where that tube ends, and its fellow takes over


@dataclass(frozen=True)
class Cut:
    """A cut that takes away what lies beyond a plane, in the direction of `normal`."""

    normal: Vector
    offset: Millimetres
    slot: Slot | None = None
    saddle: Saddle | None = None
    mitred: bool = False  # to a like bar

    @property
    def end(self) -> int:
        """Return -1 for a cut at the bar's start and 1 for one at its end. The cut must be in the bar's own axes."""
        return 1 if self.normal[2] > 0 else -1

    @property
    def plain(self) -> bool:
        return not (self.slot or self.saddle)

    @property
    def furthest(self) -> "Cut":
        """Return the plane that nothing passes."""
        return Cut(self.normal, self.slot.floor if self.slot else self.offset)

    def seen_from(self, origin: Array, axes: Array) -> "Cut":
        def turned(direction: Vector) -> Vector:
            return as_vector(axes @ direction)

        slot, saddle, shift = self.slot, self.saddle, float(origin @ self.normal)
        if slot:
            aside = float(origin @ slot.across)
            slot = Slot(turned(slot.across), slot.low - aside, slot.high - aside, slot.floor - shift)
        if saddle:
            mitre = saddle.mitre and saddle.mitre.seen_from(origin, axes)
            saddle = Saddle(as_vector(axes @ (saddle.point - origin)), turned(saddle.axis), saddle.radius, mitre)
        return Cut(turned(self.normal), self.offset - shift, slot, saddle, self.mitred)

    def reach(self, points: Array) -> Array:
        """Return how far a bar's fibres at these points of its section run towards this cut's end: z, or minus z."""
        normal = np.array(self.normal)
        reach: Array = (self.offset - points @ normal[:2]) / abs(normal[2])
        if self.slot:
            across = np.column_stack([points, self.end * reach]) @ self.slot.across
            inside = (across > self.slot.low + _HAIR) & (across < self.slot.high - _HAIR)
            onward = np.full(len(points), (self.slot.floor - self.offset) / abs(normal[2]))
            if abs(drift := self.end * self.slot.across[2]) > 1e-9:  # on the skew, a fibre may meet the slot's side
                onward = np.minimum(onward, ((self.slot.high if drift > 0 else self.slot.low) - across) / drift)
            reach = reach + inside * onward
        if self.saddle:
            square = np.eye(3) - np.outer(self.saddle.axis, self.saddle.axis)  # takes out what lies along the tube
            start, step = points @ square[:2] - square @ self.saddle.point, self.end * square[2]
            a, b, c = step @ step, start @ step, (start**2).sum(axis=1) - self.saddle.radius**2
            meets, at = b * b > a * c, (-b - np.sqrt(np.abs(b * b - a * c))) / a
            if mitre := self.saddle.mitre:
                meets &= np.column_stack([points, self.end * at]) @ mitre.normal <= mitre.offset + _HAIR
            reach = np.where(meets, np.minimum(reach, at), reach)
        return reach


@dataclass(frozen=True)
class Piece(ABC):
    name: str
    role: str  # names its part
    origin: Vector
    axes: tuple[Vector, Vector, Vector]

    @abstractmethod
    def own_planes(self) -> Array:
        """Return the planes of a convex shape round the piece, in its own axes. Each row is a normal and an offset."""

    @abstractmethod
    def gap(self, points: Array) -> Array:
        """Return the distance to the piece from points outside it."""

    @property
    @abstractmethod
    def thickness(self) -> Millimetres: ...

    @property
    def bridgeable(self) -> Millimetres:
        """Return the gap that a weld can fill at the piece's edges."""
        return 1.0

    def local(self, points: Array) -> Array:
        return np.asarray((points - self.origin) @ np.transpose(self.axes))

    def placed(self, points: Array) -> Array:
        return np.asarray(points @ np.array(self.axes) + self.origin)

    @cached_property
    def planes(self) -> Array:
        own = self.own_planes()
        normals = own[:, :3] @ np.array(self.axes)
        return np.column_stack([normals, own[:, 3] + normals @ self.origin])

    @cached_property
    def vertices(self) -> Array:
        return _vertices(self.planes)

    def clashes(self, other: "Piece") -> bool:
        """Return whether the convex shapes round the two pieces overlap."""
        for first, second in ((self, other), (other, self)):
            if (second.vertices @ first.planes[:, :3].T > first.planes[:, 3] - _HAIR).all(axis=0).any():
                return False
        return bool(len(_vertices(np.vstack([self.planes, other.planes]) - (0, 0, 0, _HAIR))))


@dataclass(frozen=True)
class Bar(Piece):
    """A cut length of section. Its section lies in its XY plane, and its nodes at z = 0 and z = `span`."""

    section: Section
    span: Millimetres
    nodes: tuple[str, str]
    cuts: tuple[Cut, ...] = ()

    @property
    def thickness(self) -> Millimetres:
        return self.section.flange

    @property
    def bridgeable(self) -> Millimetres:
        section = self.section
        return 1 + (0.05 * section.root if section.round else 0.42 * (section.root if section.hollow else section.toe))

    def cut(self, cut: Cut) -> "Bar":
        """Return the bar with one more cut, which is given in global axes."""
        return replace(self, cuts=(*self.cuts, cut.seen_from(np.array(self.origin), np.array(self.axes))))

    def square_cut(self, end: int, beyond: Millimetres = 0.0) -> Cut:
        return Cut((0.0, 0.0, float(end)), self.span * (end > 0) + beyond)

    def cuts_at(self, end: int) -> list[Cut]:
        """List the cuts at one end. An end that has not been cut yet stops at its node."""
        return [cut for cut in self.cuts if cut.end == end] or [self.square_cut(end)]

    def reach(self, end: int) -> Array:
        """Return how far the fibres round the bar's outside run towards this end."""
        return self._reaches[end]

    @cached_property
    def _reaches(self) -> dict[int, Array]:
        return {end: np.min([cut.reach(rim(self.section)) for cut in self.cuts_at(end)], axis=0) for end in (-1, 1)}

    def edge(self, end: int) -> Array:
        """Return points all round one end, in global axes."""
        return self.placed(np.column_stack([rim(self.section), end * self.reach(end)]))

    def own_planes(self) -> Array:
        (left, bottom), (right, top) = self.section.bounds
        rows: list[tuple[float, ...]] = [(-1, 0, 0, -left), (0, -1, 0, -bottom), (1, 0, 0, right), (0, 1, 0, top)]
        if self.section.round:
            rows = [(math.cos(a), math.sin(a), 0, right) for a in np.arange(_FACETS) * math.tau / _FACETS]
        cuts = (*self.cuts_at(-1), *self.cuts_at(1))
        return np.array([*rows, *((*cut.normal, cut.furthest.offset) for cut in cuts)])

    def gap(self, points: Array) -> Array:
        own = self.local(points)
        if self.section.round:
            radius = np.hypot(own[:, 0], own[:, 1])
            aside = np.maximum(radius - self.section.root, self.section.root - self.section.web - radius)
        else:
            aside = shapely.distance(_region(self.section), shapely.points(own[:, :2]))
        beyond = [(cut.end * own[:, 2] - cut.reach(own[:, :2])) * abs(cut.normal[2]) for cut in self.cuts]
        return np.asarray(np.max([aside, *beyond], axis=0))


@dataclass(frozen=True)
class Plate(Piece):
    """A convex outline in its XY plane, anticlockwise, from z = 0 to z = `gauge`."""

    outline: tuple[XY, ...]
    gauge: Millimetres
    holes: tuple[XY, ...] = ()
    hole_diameter: Millimetres = 0.0
    anchor: str = ""  # the thread of the bolts that ground it

    @property
    def thickness(self) -> Millimetres:
        return self.gauge

    def own_planes(self) -> Array:
        rows: list[tuple[float, ...]] = [(0, 0, -1, 0), (0, 0, 1, self.gauge)]
        for (x0, y0), (x1, y1) in pairwise((*self.outline, self.outline[0])):
            side = math.hypot(x1 - x0, y1 - y0)
            rows.append(((y1 - y0) / side, (x0 - x1) / side, 0, (x0 * y1 - x1 * y0) / side))
        return np.array(rows, dtype=float)

    def gap(self, points: Array) -> Array:
        return np.asarray((points @ self.planes[:, :3].T - self.planes[:, 3]).max(axis=1))


def as_axes(rows: Array) -> tuple[Vector, Vector, Vector]:
    return as_vector(rows[0]), as_vector(rows[1]), as_vector(rows[2])


def rectangle(width: Millimetres, depth: Millimetres) -> tuple[XY, ...]:
    return tuple((x * width / 2, y * depth / 2) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1)))


@cache
def rim(section: Section) -> Array:
    """Return points close together round the outside of a section."""
    polygon = shapely.Polygon(traced(section.corners, 12 if section.round else 4))
    ring = polygon.exterior if section.round else polygon.exterior.segmentize(polygon.length / _RAYS)
    return np.asarray(shapely.get_coordinates(shapely.remove_repeated_points(ring, 1e-6))[:-1])


@cache
def _region(section: Section) -> shapely.Polygon:
    return shapely.Polygon(traced(section.corners, 4), [traced(section.bore, 4)] if section.bore else [])


def _vertices(planes: Array) -> Array:
    triples = planes[_triples(len(planes))]
    triples = triples[np.abs(np.linalg.det(triples[..., :3])) > 1e-6]
    points = np.linalg.solve(triples[..., :3], triples[..., 3:])[..., 0]
    return np.asarray(points[(points @ planes[:, :3].T <= planes[:, 3] + _HAIR / 100).all(axis=1)])


@cache
def _triples(count: int) -> NDArray[np.intp]:
    return np.array(list(combinations(range(count), 3)))
