"""Views, sections and details, in model millimetres. They are made once, whatever the scale."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress, pairwise, product

import cadquery.func as cq
import numpy as np
import shapely
from cadquery import Shape
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector

from mechwright.core.frames import Array, Axis, Point, as_point
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Cutaway
from mechwright.outputs.drawing.layout.graphics import XY, Box, Graphics, Layer, extent
from mechwright.outputs.drawing.views.projection import Direction, as_geometry, as_lines, face_region, project

SAME = 2e-3  # mm; coordinates this close are one
_SHARP = 0.2  # rad; more than a drawn curve turns at one point

FRONT = Direction((1, 0, 0), (0, 0, 1))
TOP = Direction((1, 0, 0), (0, 1, 0))
LEFT = Direction((0, -1, 0), (0, 0, 1))
RIGHT = Direction((0, 1, 0), (0, 0, 1))
BOTTOM = Direction((1, 0, 0), (0, -1, 0))
REAR = Direction((-1, 0, 0), (0, 0, 1))
ISOMETRIC = Direction.looking_from((1, -1, 1), up=(0, 0, 1))


@dataclass(eq=False)
class View:
    direction: Direction
    edges: list[Graphics]
    hidden: list[Graphics] = field(default_factory=list)  # drawn only where a dimension needs them
    cuts: list[shapely.Geometry] = field(default_factory=list)  # one region to hatch per part
    shapes: Sequence[Shape] = ()
    plane: Cutaway | None = None
    half: bool = False  # only the half below the axis is cut
    turned: bool = False  # what is on one side of the axis is on the other too
    conventions: list[Graphics] = field(default_factory=list)  # centre lines, pitch circles, threads
    centres: list[XY] = field(default_factory=list)  # of holes and axes; a dimension may end on one

    @cached_property
    def box(self) -> Box:
        return extent(self.edges)

    @cached_property
    def lines(self) -> shapely.MultiLineString:
        return as_geometry(self.edges)

    @cached_property
    def silhouette(self) -> shapely.Geometry:
        closed = self.lines.buffer(max(self.box.width, self.box.height) / 500, quad_segs=1)
        return shapely.union_all([shapely.Polygon(piece.exterior) for piece in shapely.get_parts(closed)])

    @cached_property
    def corners(self) -> list[XY]:
        """List the points where edges end or turn sharply."""
        found: list[XY] = []
        for path in (edge.path() for edge in self.edges):
            steps = np.diff(path, axis=0) @ (1, 1j)
            sharp = np.abs(np.angle(steps[1:] * steps[:-1].conj())) > _SHARP
            found += compress(path, (True, *sharp, True))
        return found

    def has_edge_at(self, point: XY) -> bool:
        return bool(self.lines.dwithin(shapely.Point(point), max(self.box.width, self.box.height) / 400))

    def sees(self, point: Point) -> bool:
        """Tell whether a point of the surface is in sight. Rays pass just beside it, for a face seen edge-on."""
        right, up, toward = map(np.array, (self.direction.right, self.direction.up, self.direction.toward))
        if self.plane and not self.half and (point[self.plane.axis] - self.plane.at) * toward[self.plane.axis] > SAME:
            return False
        for across, above in product((-0.02, 0.02), repeat=2):
            start = point + across * right + above * up + 0.05 * toward
            self._rays.Perform(gp_Lin(gp_Pnt(*start), gp_Dir(*toward)), 0, 1e9)
            if self._rays.NbPnt() == 0:
                return True
        return False

    def edges_across(self, way: int, at: float, *, hidden: bool = False) -> list[tuple[float, float]]:
        """Return the two ends of each straight edge that is square to paper direction `way` at this coordinate."""
        ends = self._hidden_segments if hidden else self._segments
        square = (np.abs(ends[:, :, way] - at) < SAME).all(axis=1)
        spans = np.sort(ends[square][:, :, 1 - way], axis=1)
        return [(float(low), float(high)) for low, high in spans if high - low > SAME]

    def edges_through(self, way: int, point: XY, *, hidden: bool = False) -> list[tuple[float, float]]:
        """Return those of `edges_across` that the point lies on."""
        places = (point[1 - way], -point[1 - way])[: 1 + self.turned]
        spans = self.edges_across(way, point[way], hidden=hidden)
        return [(low, high) for low, high in spans if any(low - 0.1 <= at <= high + 0.1 for at in places)]

    def detail(self, centre: XY, radius: float) -> View:
        window = shapely.Point(centre).buffer(radius, quad_segs=32)
        edges = as_lines(self.lines.intersection(window), Layer.VISIBLE)
        rim = as_lines(window.exterior.intersection(self.silhouette), Layer.THIN)
        return View(self.direction, edges + rim, cuts=[cut.intersection(window) for cut in self.cuts])

    @cached_property
    def _segments(self) -> Array:
        return segments(self.edges)

    @cached_property
    def _hidden_segments(self) -> Array:
        return segments(self.hidden)

    @cached_property
    def _rays(self) -> IntCurvesFace_ShapeIntersector:
        rays = IntCurvesFace_ShapeIntersector()
        rays.Load(cq.compound(*self.shapes).wrapped, 1e-6)
        return rays


def segments(entities: Sequence[Graphics]) -> Array:
    return np.array([pair for graphics in entities for pair in pairwise(graphics.path())], dtype=float).reshape(
        -1, 2, 2
    )


def outside(shapes: Sequence[Shape], direction: Direction) -> View:
    return View(direction, *project(shapes, direction), shapes=shapes)


def section(solid: Shape, direction: Direction, plane: Cutaway) -> View:
    """Make a section, which shows what lies behind the plane."""
    rest = behind(solid, direction, plane) or solid
    view = outside([rest], direction)
    view.plane, view.cuts = plane, [] if rest is solid else [cut_region(rest, direction, plane)]
    return view


def half_section(solid: Shape, direction: Direction) -> View:
    """Make a half section of a part along Z, seen from -X. The half below the axis is cut open."""
    low, high = kernel.bounds(solid)
    rest = solid.cut(kernel.block(as_point(np.subtract(low, 1)), (0, 0, high[2] + 1)))
    plane = Cutaway(Axis.X, 0.0)
    view = outside([rest], direction)
    # The halves meet at the centre line, not at an edge.
    seam = shapely.LineString([(low[2] - 1, 0), (high[2] + 1, 0)]).buffer(SAME / 10)
    edges = as_lines(shapely.line_merge(as_geometry(view.edges).difference(seam)), Layer.VISIBLE)
    return View(direction, edges, view.hidden, [cut_region(rest, direction, plane)], [rest], plane, half=True)


def removed_section(solid: Shape, direction: Direction, plane: Cutaway) -> View:
    """Make a section that shows the cut face alone."""
    region = cut_region(behind(solid, direction, plane) or solid, direction, plane)
    return View(direction, as_lines(region.boundary, Layer.VISIBLE), cuts=[region], plane=plane)


def depth_range(shape: Shape, direction: Direction, plane: Cutaway) -> tuple[float, float]:
    """Return how far the shape's back and front lie in front of the plane."""
    back, front = sorted((end[plane.axis] - plane.at) * direction.toward[plane.axis] for end in kernel.bounds(shape))
    return back, front


def behind(shape: Shape, direction: Direction, plane: Cutaway) -> Shape | None:
    back, front = depth_range(shape, direction, plane)
    if front < SAME:
        return shape
    if back > -SAME:
        return None
    low, high = np.add(kernel.bounds(shape), [[-1], [1]])
    (low if direction.toward[plane.axis] > 0 else high)[plane.axis] = plane.at
    return shape.cut(kernel.block(as_point(low), as_point(high)))


def cut_region(rest: Shape, direction: Direction, plane: Cutaway) -> shapely.Geometry:
    def regions() -> Iterator[shapely.Geometry]:
        for face in rest.Faces():
            flat = face.geomType() == "PLANE" and abs(face.normalAt().toTuple()[plane.axis]) > 1 - 1e-9
            if flat and abs(face.Vertices()[0].toTuple()[plane.axis] - plane.at) < SAME:
                yield face_region(face, direction)

    return shapely.union_all(list(regions()))
