"""A band of faces, stitched from copies of a few patches and set into a blank, with no boolean."""

import cmath
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from cadquery import Face, Shape, Solid
from OCP.BRep import BRep_Builder
from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface, Geom_Circle
from OCP.Geom2d import Geom2d_BSplineCurve
from OCP.gp import gp, gp_Ax2, gp_Ax3, gp_Dir, gp_Pnt, gp_Pnt2d, gp_Trsf, gp_Vec
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array1OfPnt2d, TColgp_Array2OfPnt
from OCP.TopAbs import TopAbs_Orientation
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Edge, TopoDS_Face, TopoDS_Vertex
from scipy.spatial import KDTree

from mechwright.core.frames import Array
from mechwright.core.units import Millimetres, Radians
from mechwright.geometry.transmissions.gears.splines import Points, Spline
from mechwright.geometry.transmissions.gears.toothing import knots_of, reoutlined, solid_of, wire_of
from mechwright.sizing.mechanics.extent import Span

_BUILDER = BRep_Builder()
_UNMOVED = TopLoc_Location()
_HAIR = 1e-4


@dataclass(frozen=True)
class Side:
    """An edge of a patch. Two patches that share it must give curves that run the same way."""

    curve: Any
    on_surface: Spline  # the same curve as u + iv
    forward: bool  # whether it runs anticlockwise round the patch, seen from outside the solid
    length: float = 1.0  # its parameter runs from 0 to this


@dataclass(frozen=True)
class Patch:
    surface: Any
    sides: tuple[Side, ...]  # anticlockwise
    hollow: bool = False  # the surface's own normal points into the solid

    def moved(self, move: gp_Trsf) -> "Patch":
        sides = tuple(replace(side, curve=side.curve.Transformed(move)) for side in self.sides)
        return Patch(self.surface.Transformed(move), sides, self.hollow)


def screw(angle: Radians, rise: Millimetres = 0.0) -> gp_Trsf:
    move = gp_Trsf()
    move.SetRotation(gp.OZ_s(), angle)
    move.SetTranslationPart(gp_Vec(0, 0, rise))
    return move


def axes(angle: Radians, height: Millimetres = 0.0) -> gp_Ax3:
    """Return axes about Z, with angles counted from this one."""
    direction = cmath.rect(1, angle)
    return gp_Ax3(gp_Pnt(0, 0, height), gp.DZ_s(), gp_Dir(direction.real, direction.imag, 0))


def circle(radius: Millimetres, start: Radians, height: Millimetres) -> Geom_Circle:
    place: gp_Ax2 = axes(start, height).Ax2()
    return Geom_Circle(place, radius)


def line(start: complex, end: complex) -> Spline:
    return Spline(np.array([start, end], dtype=complex), 1)


def rising_curve(plan: Spline, heights: Span) -> Geom_BSplineCurve:
    """Return a curve in XY, with Z rising evenly along it."""
    poles = TColgp_Array1OfPnt(1, len(plan.poles))
    for i, (pole, height) in enumerate(zip(plan.poles, _even(plan, heights), strict=True), 1):
        poles.SetValue(i, gp_Pnt(pole.real, pole.imag, height))
    return Geom_BSplineCurve(poles, *knots_of(plan.degree, plan.spans, 1.0), plan.degree)


def rising_surface(plan: Points, degrees: tuple[int, int], heights: Span) -> Geom_BSplineSurface:
    """Make a surface from poles in XY, indexed by u and v, with Z rising evenly along v."""
    across, along = Spline(plan[:, 0], degrees[0]), Spline(plan[0], degrees[1])
    poles, levels = TColgp_Array2OfPnt(1, len(plan), 1, len(plan[0])), _even(along, heights)
    for (i, j), pole in np.ndenumerate(plan):
        poles.SetValue(i + 1, j + 1, gp_Pnt(pole.real, pole.imag, levels[j]))
    (u_knots, u_repeats), (v_knots, v_repeats) = (knots_of(s.degree, s.spans, 1.0) for s in (across, along))
    return Geom_BSplineSurface(poles, u_knots, v_knots, u_repeats, v_repeats, *degrees)


def _even(spline: Spline, heights: Span) -> Array:
    """Return the Greville abscissae, as heights."""
    knots = np.clip(np.arange(1 - spline.degree, spline.spans + spline.degree) / spline.spans, 0, 1)
    shares = np.convolve(knots, np.ones(spline.degree) / spline.degree, "valid")
    return np.asarray(heights[0] + (heights[1] - heights[0]) * shares, dtype=np.float64)


def set_into(blank: Shape, patches: Sequence[Patch], span: Span, root: Millimetres, tolerance: Millimetres) -> Solid:
    """Replace the blank's rim by the patches. The rim is the faces within `span` that lie outside the radius `root`.

    Beside the rim there must be flat faces that reach to below that radius.
    """
    faces = blank.Faces()
    rim = [face for face in faces if _is_rim(face, span, root)]
    edges = {edge for face in rim for edge in face.Edges()}
    sides = sorted((f for f in faces if f not in rim and edges & set(f.Edges())), key=lambda face: face.Center().z)
    if [side.geomType() for side in sides] != ["PLANE", "PLANE"]:
        raise ValueError("the faces beside the teeth must be flat to below the root circle")
    band, outlines = _stitch(patches, tolerance)
    return solid_of(
        *band,
        *(reoutlined(side, outline) for side, outline in zip(sides, outlines, strict=True)),
        *(face.wrapped for face in faces if face not in rim and face not in sides),
    )


def _is_rim(face: Face, span: Span, root: Millimetres) -> bool:
    corners = [vertex.toTuple() for vertex in face.Vertices()]
    beyond = all(abs(complex(x, y)) > root and span[0] - _HAIR < z < span[1] + _HAIR for x, y, z in corners)
    return beyond and face.geomType() != "PLANE"


def _stitch(patches: Sequence[Patch], tolerance: Millimetres) -> tuple[list[Any], list[Any]]:
    """Join the patches. Return the faces, and the two wires that close their ends, the lower first."""
    sides = [side for patch in patches for side in patch.sides]
    points = np.array([[side.curve.Value(share * side.length).Coord() for share in (0, 0.5, 1)] for side in sides])
    ends = points[:, ::2].reshape(-1, 3)
    corner_of, edge_of = _first_alike(ends, 4 * tolerance), _first_alike(points[:, 1], 4 * tolerance)
    vertices = {corner: _vertex(ends[corner], tolerance) for corner in set(corner_of)}
    edges = {i: _edge(sides[i], [vertices[corner_of[2 * i + end]] for end in (0, 1)], tolerance) for i in set(edge_of)}
    in_turn = iter(edge_of)
    faces = [_face(patch, [edges[next(in_turn)] for _ in patch.sides], tolerance) for patch in patches]
    # An end face runs round each free edge the other way from the patch that has it.
    uses = Counter(edge_of)
    leaving = {corner_of[2 * i + sides[i].forward]: i for i in edges if uses[i] == 1}
    outlines = []
    for extreme in (min, max):
        corner, loop = extreme(leaving, key=lambda corner: float(ends[corner, 2])), []
        while (i := leaving.pop(corner, None)) is not None:
            loop.append(edges[i].Reversed() if sides[i].forward else edges[i])
            corner = corner_of[2 * i + (not sides[i].forward)]
        outlines.append(wire_of(loop))
    if leaving:
        raise RuntimeError("the faces of the teeth do not close")
    return faces, outlines


def _first_alike(points: Array, within: Millimetres) -> list[int]:
    return [min(near) for near in KDTree(points).query_ball_point(points, within)]


def _vertex(point: Array, tolerance: Millimetres) -> TopoDS_Vertex:
    _BUILDER.MakeVertex(vertex := TopoDS_Vertex(), gp_Pnt(*point), tolerance)
    return vertex


def _edge(side: Side, ends: Sequence[TopoDS_Vertex], tolerance: Millimetres) -> TopoDS_Edge:
    _BUILDER.MakeEdge(edge := TopoDS_Edge(), side.curve, tolerance)
    _BUILDER.Add(edge, ends[0])
    _BUILDER.Add(edge, ends[1].Oriented(TopAbs_Orientation.TopAbs_REVERSED))
    _BUILDER.Range(edge, 0.0, side.length)
    return edge


def _face(patch: Patch, edges: Sequence[TopoDS_Edge], tolerance: Millimetres) -> Any:
    _BUILDER.MakeFace(face := TopoDS_Face(), patch.surface, 1e-7)
    for edge, side in zip(edges, patch.sides, strict=True):
        spline = side.on_surface
        poles = TColgp_Array1OfPnt2d(1, len(spline.poles))
        for i, pole in enumerate(spline.poles, 1):
            poles.SetValue(i, gp_Pnt2d(pole.real, pole.imag))
        border = Geom2d_BSplineCurve(poles, *knots_of(spline.degree, spline.spans, side.length), spline.degree)
        _BUILDER.UpdateEdge(edge, border, patch.surface, _UNMOVED, tolerance)
    loop = [e if side.forward != patch.hollow else e.Reversed() for e, side in zip(edges, patch.sides, strict=True)]
    _BUILDER.Add(face, wire_of(loop[::-1] if patch.hollow else loop))
    return face.Reversed() if patch.hollow else face
