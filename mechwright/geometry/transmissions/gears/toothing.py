"""Teeth as faces, built edge by edge and set into a blank. Sweeps and booleans would take many times as long.

In the middle of the face, the middle of one tooth points along +Y.
"""

import cmath
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from cadquery import Face, Shape, Solid, Wire
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface, Geom_Circle, Geom_CylindricalSurface, Geom_Line
from OCP.Geom import Geom_SurfaceOfLinearExtrusion as Geom_Extrusion
from OCP.Geom2d import Geom2d_BSplineCurve, Geom2d_Line
from OCP.gp import gp, gp_Ax2, gp_Ax3, gp_Dir, gp_Dir2d, gp_Pnt, gp_Pnt2d, gp_Trsf
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array1OfPnt2d, TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from OCP.TopAbs import TopAbs_Orientation
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Edge, TopoDS_Face, TopoDS_Shape, TopoDS_Shell, TopoDS_Solid, TopoDS_Vertex, TopoDS_Wire

from mechwright.core.units import Millimetres, Radians
from mechwright.geometry.core import kernel
from mechwright.geometry.transmissions.gears.profile import HELIX_ERROR, Arc, Segment, helix, tooth_outline
from mechwright.geometry.transmissions.gears.splines import Spline
from mechwright.sizing.transmissions.gears.teeth import GearTeeth

_EXACT = 1e-7  # the kernel's own tolerance
_HAIR = 1e-5
_BUILDER = BRep_Builder()
_UNMOVED = TopLoc_Location()


def cut_teeth(blank: Shape, teeth: GearTeeth, start: Millimetres) -> Solid:
    """Cut teeth in the blank's cylinder of the tip diameter, which runs from Z = `start` over the face width.

    That cylinder must have sharp edges, and beside it flat faces that reach to below the root circle.
    """
    faces = blank.Faces()
    tip = next((face for face in faces if _is_tip(face, teeth, start)), None)
    if tip is None:
        raise ValueError(f"the blank has no cylinder of {teeth.tip_diameter:g} x {teeth.face_width:g} mm for the teeth")
    rims = set(tip.Edges())
    sides = sorted((face for face in faces if face != tip and rims & set(face.Edges())), key=lambda f: f.Center().z)
    if [side.geomType() for side in sides] != ["PLANE", "PLANE"] or any(
        _reach(wire) > teeth.root_diameter / 2 - _HAIR for side in sides for wire in side.innerWires()
    ):
        raise ValueError("the faces beside the teeth must be flat to below the root circle")
    band, outlines = _Band(teeth, start).build()
    return solid_of(
        *band,
        *(reoutlined(side, wire) for side, wire in zip(sides, (outlines[0].Reversed(), outlines[1]), strict=True)),
        *(face.wrapped for face in faces if face != tip and face not in sides),
    )


def _is_tip(face: Face, teeth: GearTeeth, start: Millimetres) -> bool:
    if face.geomType() != "CYLINDER":
        return False
    radius = teeth.tip_diameter / 2
    wanted = ((-radius, -radius, start), (radius, radius, start + teeth.face_width))
    return np.allclose(kernel.bounds(face), wanted, rtol=0, atol=_HAIR)


def _reach(wire: Wire) -> Millimetres:
    return max(math.hypot(vertex.X, vertex.Y) for vertex in wire.Vertices())


def solid_of(*faces: TopoDS_Shape) -> Solid:
    """Make a solid of faces that share their edges already, so that nothing is sewn."""
    shell, solid = TopoDS_Shell(), TopoDS_Solid()
    _BUILDER.MakeShell(shell)
    for face in faces:
        _BUILDER.Add(shell, face)
    shell.Closed(True)
    _BUILDER.MakeSolid(solid)
    _BUILDER.Add(solid, shell)
    return Solid(solid)


def reoutlined(side: Face, outline: Any) -> TopoDS_Face:
    """Return the flat face with a new outer boundary, which runs anticlockwise as seen from outside the solid."""
    face, location = TopoDS_Face(), TopLoc_Location()
    _BUILDER.MakeFace(face, BRep_Tool.Surface_s(side.wrapped, location), location, _EXACT)
    face.Orientation(side.wrapped.Orientation())
    for wire in (outline, *(inner.wrapped for inner in side.innerWires())):
        _BUILDER.Add(face, wire)
    return face


class _Band:
    """The faces of all the teeth. On each, u runs anticlockwise and v along +Z, so that its normal points out."""

    def __init__(self, teeth: GearTeeth, start: Millimetres) -> None:
        self._teeth, self._start, self._width = teeth, start, teeth.face_width
        self._helix = helix(teeth)
        self._turn = teeth.twist * teeth.face_width
        self._tolerance = 2 * HELIX_ERROR if self._turn else _EXACT
        # Poles at these heights make Z rise evenly with the parameter.
        degree, spans = self._helix.degree, self._helix.spans
        knots = np.clip(np.arange(1 - degree, spans + degree) / spans, 0, 1)
        self._heights = start + self._width * np.convolve(knots, np.ones(degree) / degree, "valid")

    def build(self) -> tuple[list[TopoDS_Face], tuple[TopoDS_Wire, TopoDS_Wire]]:
        """Return the faces, and the anticlockwise outlines at the start and the end of the face width."""
        outline, count = tooth_outline(self._teeth), self._teeth.count
        patterns = [(self._surface(s), self._across(s), self._section(s, 0), self._section(s, -1)) for s in outline]
        borders = [self._borders(segment) for segment in outline]
        lengths = [segment.sweep if isinstance(segment, Arc) else 1.0 for segment in outline]
        pieces = []
        for tooth in range(count):
            turn = gp_Trsf()
            turn.SetRotation(gp.OZ_s(), math.pi / 2 + 2 * math.pi * tooth / count)
            pieces += [[shape.Transformed(turn) for shape in pattern] for pattern in patterns]
        corners = [[self._vertex(across.Value(v)) for v in (0, self._width)] for _, across, _, _ in pieces]
        uprights = [self._edge(piece[1], ends, self._width) for piece, ends in zip(pieces, corners, strict=True)]
        faces, bottoms, tops = [], [], []
        for i, (surface, _, low, high) in enumerate(pieces):
            after, kind = (i + 1) % len(pieces), i % len(outline)
            bottoms.append(self._edge(low, (corners[i][0], corners[after][0]), lengths[kind]))
            tops.append(self._edge(high, (corners[i][1], corners[after][1]), lengths[kind]))
            faces.append(self._face(surface, (bottoms[-1], uprights[after], tops[-1], uprights[i]), borders[kind]))
        return faces, (wire_of(bottoms), wire_of(tops))

    def _surface(self, segment: Segment) -> Any:
        if isinstance(segment, Arc):
            # The seam is put opposite the face, to keep u positive on most helices.
            axes = axes_at(self._start, segment.start + math.pi)
            return Geom_CylindricalSurface(gp_Ax3(axes), segment.radius)
        if not self._turn:
            return Geom_Extrusion(self._section(segment, 0), gp.DZ_s())
        poles = TColgp_Array2OfPnt(1, len(segment.poles), 1, len(self._heights))
        for (i, j), pole in np.ndenumerate(np.outer(segment.poles, self._helix.poles)):
            poles.SetValue(i + 1, j + 1, gp_Pnt(pole.real, pole.imag, self._heights[j]))
        u_knots, u_repeats = knots_of(segment.degree, segment.spans, 1.0)
        v_knots, v_repeats = knots_of(self._helix.degree, self._helix.spans, self._width)
        return Geom_BSplineSurface(poles, u_knots, v_knots, u_repeats, v_repeats, segment.degree, self._helix.degree)

    def _across(self, segment: Segment) -> Any:
        """Return the edge over the face width at the start of a segment."""
        point = cmath.rect(segment.radius, segment.start) if isinstance(segment, Arc) else segment.poles[0]
        if not self._turn:
            return Geom_Line(gp_Pnt(point.real, point.imag, self._start), gp.DZ_s())
        return _curve(Spline(point * self._helix.poles, self._helix.degree), self._heights.tolist(), self._width)

    def _section(self, segment: Segment, end: int) -> Any:
        turn, height = self._helix.poles[end], self._heights[end]
        if isinstance(segment, Arc):
            return Geom_Circle(axes_at(height, segment.start + cmath.phase(turn)), segment.radius)
        return _curve(Spline(segment.poles * turn, segment.degree), [height] * len(segment.poles), 1.0)

    def _borders(self, segment: Segment) -> tuple[Any, ...]:
        """Return a face's bottom, far, top and near edges, as curves in its surface's own parameters."""
        first, length, lean = 0.0, 1.0, 0.0
        if isinstance(segment, Arc):
            first, length, lean = math.pi - self._turn / 2, segment.sweep, self._turn
        near, far = (_line((u, 0), (u + lean, self._width), self._width) for u in (first, first + length))
        bottom, top = (Geom2d_Line(gp_Pnt2d(*at), gp_Dir2d(1, 0)) for at in ((first, 0), (first + lean, self._width)))
        return bottom, far, top, near

    def _vertex(self, point: gp_Pnt) -> TopoDS_Vertex:
        vertex = TopoDS_Vertex()
        _BUILDER.MakeVertex(vertex, point, self._tolerance)
        return vertex

    def _edge(self, curve: Any, ends: Sequence[TopoDS_Vertex], length: float) -> TopoDS_Edge:
        edge = TopoDS_Edge()
        _BUILDER.MakeEdge(edge, curve, self._tolerance)
        _BUILDER.Add(edge, ends[0])
        _BUILDER.Add(edge, ends[1].Oriented(TopAbs_Orientation.TopAbs_REVERSED))
        _BUILDER.Range(edge, 0.0, length)
        return edge

    def _face(self, surface: Any, edges: Sequence[TopoDS_Edge], borders: Sequence[Any]) -> TopoDS_Face:
        face = TopoDS_Face()
        _BUILDER.MakeFace(face, surface, _EXACT)
        for edge, border in zip(edges, borders, strict=True):
            _BUILDER.UpdateEdge(edge, border, surface, _UNMOVED, self._tolerance)
        _BUILDER.Add(face, wire_of([edges[0], edges[1], edges[2].Reversed(), edges[3].Reversed()]))
        return face


def wire_of(edges: Sequence[Any]) -> TopoDS_Wire:
    wire = TopoDS_Wire()
    _BUILDER.MakeWire(wire)
    for edge in edges:
        _BUILDER.Add(wire, edge)
    wire.Closed(True)
    return wire


def knots_of(degree: int, spans: int, length: float) -> tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]:
    knots, repeats = TColStd_Array1OfReal(0, spans), TColStd_Array1OfInteger(0, spans)
    for i in range(spans + 1):
        knots.SetValue(i, length * (i / spans))
        repeats.SetValue(i, degree + 1 if i in (0, spans) else 1)
    return knots, repeats


def _curve(spline: Spline, heights: Sequence[float], length: float) -> Geom_BSplineCurve:
    poles = TColgp_Array1OfPnt(1, len(heights))
    for i, (pole, height) in enumerate(zip(spline.poles, heights, strict=True), 1):
        poles.SetValue(i, gp_Pnt(pole.real, pole.imag, height))
    return Geom_BSplineCurve(poles, *knots_of(spline.degree, spline.spans, length), spline.degree)


def _line(start: tuple[float, float], end: tuple[float, float], length: float) -> Any:
    """Return a straight line in a surface's parameters, whose own parameter runs from 0 to `length`."""
    if start[0] == end[0]:
        return Geom2d_Line(gp_Pnt2d(*start), gp_Dir2d(0, 1))
    poles = TColgp_Array1OfPnt2d(1, 2)
    poles.SetValue(1, gp_Pnt2d(*start))
    poles.SetValue(2, gp_Pnt2d(*end))
    return Geom2d_BSplineCurve(poles, *knots_of(1, 1, length), 1)


def axes_at(height: Millimetres, angle: Radians) -> gp_Ax2:
    """Return axes on Z at this height, whose X is turned by `angle`."""
    return gp_Ax2(gp_Pnt(0, 0, height), gp.DZ_s(), gp_Dir(math.cos(angle), math.sin(angle), 0))
