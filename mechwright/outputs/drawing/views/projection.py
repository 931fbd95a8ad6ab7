"""The projection of solids to lines in a plane, with hidden lines removed."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import cadquery.func as cq
import numpy as np
import shapely
from cadquery import Edge, Face, Shape
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.GCPnts import GCPnts_QuasiUniformDeflection
from OCP.GeomAbs import GeomAbs_CurveType
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape, HLRBRep_PolyAlgo, HLRBRep_PolyHLRToShape
from OCP.TopoDS import TopoDS_Shape

from mechwright.core.frames import Axis, Point, as_point
from mechwright.geometry.core import kernel
from mechwright.geometry.core.mesh import meshed
from mechwright.outputs.drawing.layout.graphics import XY, Arc, Graphics, Layer, Line

EXACT_FACE_LIMIT = 600  # above this many faces, hidden lines are found on a mesh
_FREE_FORM_WEIGHT = 20  # such a face costs as much as so many plain ones
_CHORD = 1e-4  # of the size of what is drawn


@dataclass(frozen=True)
class Direction:
    """The model's directions that point right and up on the paper."""

    right: Point
    up: Point

    @classmethod
    def looking_from(cls, toward: Point, up: Point) -> Direction:
        right = np.cross(up, toward) / np.linalg.norm(np.cross(up, toward))
        return cls(as_point(right + 0.0), as_point(np.cross(toward, right) / np.linalg.norm(toward) + 0.0))

    @property
    def toward(self) -> Point:
        """Return the direction from the model to the viewer."""
        return as_point(np.cross(self.right, self.up) + 0.0)

    def flat(self, point: Point) -> XY:
        return float(np.dot(point, self.right)), float(np.dot(point, self.up))

    def running(self, axis: Axis) -> tuple[int, float] | None:
        """Return how an axis runs on paper: 0 across or 1 up, and its sense. Return None if it is seen end-on."""
        flat = (self.right[axis], self.up[axis])
        return next(((way, sense) for way, sense in enumerate(flat) if abs(sense) > 0.999), None)


def unit(axis: Axis, length: float = 1.0) -> Point:
    return as_point(np.eye(3)[axis] * length + 0.0)


def project(shapes: Sequence[Shape], direction: Direction) -> tuple[list[Graphics], list[Graphics]]:
    """Return the visible and the hidden edges, in model millimetres."""
    whole = cq.compound(*shapes)
    chord = _CHORD * math.dist(*kernel.rough_bounds(whole))
    projector = HLRAlgo_Projector(gp_Ax2(gp_Pnt(), gp_Dir(*direction.toward), gp_Dir(*direction.right)))
    if intricacy(whole) <= EXACT_FACE_LIMIT:
        exact = HLRBRep_Algo()
        exact.Add(whole.wrapped)
        exact.Projector(projector)
        exact.Update()
        exact.Hide()
        found = HLRBRep_HLRToShape(exact)
        hidden = [found.HCompound(), found.OutLineHCompound()]
    else:
        faceted = HLRBRep_PolyAlgo(_faceted(tuple(shapes), chord).wrapped)
        faceted.Projector(projector)
        faceted.Update()
        found = HLRBRep_PolyHLRToShape()
        found.Update(faceted)
        hidden = []
    visible = _tidy(_edges([found.VCompound(), found.OutLineVCompound()]), Layer.VISIBLE, chord, [])
    return visible, _tidy(_edges(hidden), Layer.HIDDEN, chord, visible)


def intricacy(shape: Shape) -> int:
    """Estimate the work of projecting a shape, counted in plain faces."""
    return sum(1 if face.geomType() in kernel.ANALYTIC else _FREE_FORM_WEIGHT for face in shape.Faces())


@lru_cache(maxsize=2)  # the views of one sheet share it
def _faceted(shapes: tuple[Shape, ...], chord: float) -> Shape:
    return meshed(cq.compound(*shapes), chord, 0.35)


def face_region(face: Face, direction: Direction) -> shapely.Geometry:
    """Project a flat face onto the paper."""
    chord = _CHORD * face.BoundingBox().DiagonalLength
    lines = [[direction.flat(point) for point in points_along(edge, chord)] for edge in face.Edges()]
    return shapely.build_area(shapely.union_all([shapely.LineString(line) for line in lines], grid_size=1e-4))


def points_along(edge: Edge, chord: float) -> list[Point]:
    curve = BRepAdaptor_Curve(edge.wrapped)
    if curve.GetType() == GeomAbs_CurveType.GeomAbs_Line:
        return [curve.Value(end).Coord() for end in (curve.FirstParameter(), curve.LastParameter())]
    # A small fillet on a large part must still come out curved.
    first, last = curve.FirstParameter(), curve.LastParameter()
    half = curve.Value(first).Distance(curve.Value((first + last) / 2))
    spaced = GCPnts_QuasiUniformDeflection(curve, min(chord, max(half / 50, 1e-4)))
    return [spaced.Value(i + 1).Coord() for i in range(spaced.NbPoints())]


def as_lines(geometry: shapely.Geometry, layer: Layer) -> list[Graphics]:
    pieces = shapely.get_parts(shapely.get_parts(geometry))
    return [Line(tuple(piece.coords), layer) for piece in pieces if piece.geom_type == "LineString" and piece.length]


def as_geometry(entities: Iterable[Graphics]) -> shapely.MultiLineString:
    return shapely.MultiLineString([graphics.path() for graphics in entities])


def _edges(compounds: Iterable[TopoDS_Shape]) -> Iterator[Edge]:
    return (edge for compound in compounds if not compound.IsNull() for edge in Shape.cast(compound).Edges())


def _tidy(edges: Iterable[Edge], layer: Layer, chord: float, drawn: list[Graphics]) -> list[Graphics]:
    """Return true arcs and joined lines, each once, less whatever lies under the lines already `drawn`."""
    arcs: dict[tuple[float, ...], Arc] = {}
    lines = []
    for edge in edges:
        curve = BRepAdaptor_Curve(edge.wrapped)
        if curve.GetType() == GeomAbs_CurveType.GeomAbs_Circle:
            arc = _arc(curve, layer)
            arcs[tuple(np.round([*arc.points[0], arc.radius, arc.start, arc.sweep], 4))] = arc
        elif len(points := points_along(edge, chord)) > 1:
            lines.append(shapely.LineString([point[:2] for point in points]))
    joined = shapely.union_all(lines, grid_size=1e-4)
    visible_arcs = list(arcs.values())
    if drawn and (lines or visible_arcs):
        covered = as_geometry(drawn).buffer(10 * chord, quad_segs=1)
        joined = joined.difference(covered)
        visible_arcs = [arc for arc in visible_arcs if not covered.contains(shapely.LineString(arc.path()))]
    return [*visible_arcs, *as_lines(shapely.line_merge(joined).simplify(2e-4), layer)]


def _arc(curve: BRepAdaptor_Curve, layer: Layer) -> Arc:
    circle = curve.Circle()
    x, y, _ = circle.Location().Coord()
    first, last = curve.FirstParameter(), curve.LastParameter()
    start = curve.Value(first if circle.Axis().Direction().Z() > 0 else last)
    return Arc(((x, y),), layer, circle.Radius(), math.atan2(start.Y() - y, start.X() - x), last - first)
