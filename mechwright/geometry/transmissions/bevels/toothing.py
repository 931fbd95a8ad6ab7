"""Bevel teeth as faces, built edge by edge and set into a blank in place of its three cones."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from cadquery import Edge, Face, Shape, Solid
from OCP.BRep import BRep_Builder
from OCP.Geom import Geom_Circle, Geom_ConicalSurface
from OCP.gp import gp, gp_Ax3, gp_Pnt, gp_Trsf, gp_Vec2d
from OCP.TopAbs import TopAbs_Orientation
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Face, TopoDS_Vertex

from mechwright.core.frames import Array
from mechwright.core.units import Millimetres, Radians
from mechwright.geometry.transmissions.bevels import profile
from mechwright.geometry.transmissions.bevels.curves import Curve, line
from mechwright.geometry.transmissions.bevels.profile import SAMPLES
from mechwright.geometry.transmissions.gears.toothing import axes_at, solid_of, wire_of
from mechwright.sizing.transmissions.bevels.body import BevelBody
from mechwright.sizing.transmissions.bevels.teeth import BevelTeeth, Rim

SPLINE_ERROR = 2e-5  # in modules
_EXACT, _HAIR = 1e-7, 1e-5
_BUILDER = BRep_Builder()
_UNMOVED = TopLoc_Location()
_FORWARD, _REVERSED = TopAbs_Orientation.TopAbs_FORWARD, TopAbs_Orientation.TopAbs_REVERSED
_MIRROR = (1.0, -1.0, 1.0)


def seam_angle(teeth: BevelTeeth) -> Radians:
    """Return the angle at which the blank's circles must start: at the foot of a tooth, away from the keyway."""
    return _first_tooth(teeth) - teeth.octoid.fillet(0.0).azimuth


def _first_tooth(teeth: BevelTeeth) -> Radians:
    return math.pi / 2 + math.tau * (teeth.count // 2) / teeth.count


def cut_teeth(blank: Shape, body: BevelBody) -> Solid:
    """Put the teeth into a blank, which must have been turned from `seam_angle`."""
    teeth = body.teeth
    cones = [face for face in blank.Faces() if _touches(face, teeth.toe) or _touches(face, teeth.crown)]
    front, back = (next(e for face in cones for e in face.Edges() if _is(e, rim)) for rim in (body.front, body.back))
    toothed = _Toothed(teeth)
    return solid_of(
        *toothed.faces,
        toothed.end_face(0, body.front, front),
        toothed.end_face(1, body.back, back),
        *(face.wrapped for face in blank.Faces() if face not in cones),
    )


def _touches(face: Face, rim: Rim) -> bool:
    return any(_is(edge, rim) for edge in face.Edges())


def _is(edge: Edge, rim: Rim) -> bool:
    return all(math.dist((math.hypot(v.X, v.Y), v.Z), rim) < _HAIR for v in edge.Vertices())


@dataclass(frozen=True)
class _Cone:
    """A cone through two circles.

    Its u is the angle about Z from `seam`, and v the distance along the cone, rising with Z.
    """

    first: Rim
    second: Rim
    seam: Radians

    @property
    def _slope(self) -> Radians:
        return math.atan((self.second.radius - self.first.radius) / (self.second.z - self.first.z))

    def surface(self) -> Any:
        return Geom_ConicalSurface(gp_Ax3(axes_at(self.first.z, self.seam)), self._slope, self.first.radius)

    def along(self, radius: Any, z: Any) -> Any:
        return (radius - self.first.radius) * math.sin(self._slope) + (z - self.first.z) * math.cos(self._slope)

    def trace(self, curve: "Curve | _Arc", error: Millimetres) -> Any:
        """Return the curve in this surface's parameters.

        It must lie within half a turn after the seam, or be an arc.
        """
        if isinstance(curve, _Arc):
            u, v = curve.start - self.seam, self.along(*curve.rim)
            return line((u, v), (u + curve.sweep, v)).on_surface(curve.sweep)
        x, y, z = curve.at(SAMPLES).T
        radius = self.first.radius
        points = np.column_stack([(np.arctan2(y, x) - self.seam) * radius, self.along(np.hypot(x, y), z)])
        return Curve.through(points, SAMPLES, error).scaled((1 / radius, 1.0)).on_surface()


@dataclass(frozen=True)
class _Arc:
    rim: Rim
    start: Radians
    sweep: Radians

    def in_space(self) -> Any:
        return Geom_Circle(axes_at(self.rim.z, self.start), self.rim.radius)


@dataclass(frozen=True)
class _Strip:
    """One face from toe to heel. Its ends run anticlockwise, and its sides from the toe."""

    surface: Any
    ends: tuple[Curve | _Arc, Curve | _Arc]  # toe, heel
    side: Curve  # the clockwise one; the other is that of the next strip
    borders: tuple[Any, ...]  # toe, far side, heel and near side, in the surface's parameters


def _strips(teeth: BevelTeeth, error: Millimetres) -> list[_Strip]:
    """List the faces of one pitch, anticlockwise, for a tooth along +X: fillet, flank, tip, flank, fillet and root."""
    scale = teeth.toe_distance / teeth.cone_distance
    fillet, flank = Curve.through(*profile.fillet(teeth), error), Curve.through(profile.flank(teeth), SAMPLES, error)
    heights, shares = profile.tip_edge(teeth)
    along = np.linspace(0, 1, len(shares))
    tip_edge = Curve.through(profile.flank(teeth, heights) * shares[:, None], along, error)
    on_flank = Curve.through(np.column_stack([heights, along]), along, error / (3 * teeth.module))
    toe_flank = Curve.through(scale * profile.flank(teeth, SAMPLES * heights[0]), SAMPLES, error)
    foot, waist = (line(scale * pole, pole) for pole in (fillet.poles[0], flank.poles[0]))

    def sides(toe: Curve, heel: Curve, low: Curve, high: Curve, top: Curve) -> tuple[_Strip, _Strip]:
        """Return the face that rises on the clockwise side, and its mirror image, which falls."""
        reach, falling = top.poles[0, 0], Curve(top.poles * (-1, 1) + (1, 0), top.degree)
        across = line((0, 1), (1, 1))
        rise = (line((0, 0), (reach, 0)), top, across, line((0, 0), (0, 1)))
        fall = (line((1 - reach, 0), (1, 0)), line((1, 0), (1, 1)), across, falling)
        up, down = (toe.scaled(_MIRROR), heel.scaled(_MIRROR)), (toe.backwards(), heel.backwards())
        return (
            _Strip(up[1].ruled(scale), up, low.scaled(_MIRROR), tuple(border.on_surface() for border in rise)),
            _Strip(down[1].ruled(scale), down, high, tuple(border.on_surface() for border in fall)),
        )

    def land(rims: tuple[Rim, Rim], near: Curve, far: Curve) -> _Strip:
        starts, stops = (_azimuths(side.poles[[0, -1]]) for side in (near, far))
        toe, heel = (_Arc(rim, start, stop - start) for rim, start, stop in zip(rims, starts, stops, strict=True))
        cone = _Cone(*rims, -math.pi / 2)
        borders = tuple(cone.trace(border, error) for border in (toe, far, heel, near))
        return _Strip(cone.surface(), (toe, heel), near, borders)

    fillets = sides(fillet.scaled(scale), fillet, foot, waist, line((1, 0), (1, 1)))
    flanks = sides(toe_flank, flank, waist, tip_edge, on_flank)
    cosine, sine = math.cos(math.tau / teeth.count), math.sin(math.tau / teeth.count)
    next_foot = Curve(foot.scaled(_MIRROR).poles @ np.array([[cosine, sine, 0], [-sine, cosine, 0], [0, 0, 1]]), 1)
    tip = land((teeth.toe, teeth.crown), tip_edge.scaled(_MIRROR), tip_edge)
    root = land((teeth.root(teeth.toe_distance), teeth.root(teeth.cone_distance)), foot, next_foot)
    return [fillets[0], flanks[0], tip, flanks[1], fillets[1], root]


class _Toothed:
    """The faces of all the teeth. On each, u runs anticlockwise and v from the apex, so that its normal points out."""

    def __init__(self, teeth: BevelTeeth) -> None:
        self._teeth, self._error = teeth, SPLINE_ERROR * teeth.module
        self._tolerance = 4 * self._error
        self._strips = _strips(teeth, self._error)
        patterns = [(s.surface, s.side.in_space(), *(end.in_space() for end in s.ends)) for s in self._strips]
        pieces = []
        for tooth in range(teeth.count):
            turn = gp_Trsf()
            turn.SetRotation(gp.OZ_s(), _first_tooth(teeth) + math.tau * tooth / teeth.count)
            pieces += [[shape.Transformed(turn) for shape in pattern] for pattern in patterns]
        self._corners = [[self._vertex(piece[1].Value(at)) for at in (0.0, 1.0)] for piece in pieces]
        sides = [self._edge(piece[1], toe, heel, 1.0) for piece, (toe, heel) in zip(pieces, self._corners, strict=True)]
        self._outlines: tuple[list[TopoDS_Edge], list[TopoDS_Edge]] = ([], [])
        self.faces = []
        for i, (surface, _, *curves) in enumerate(pieces):
            after, strip = (i + 1) % len(pieces), self._strips[i % len(self._strips)]
            for end, (curve, shape) in enumerate(zip(curves, strip.ends, strict=True)):
                length = shape.sweep if isinstance(shape, _Arc) else 1.0
                self._outlines[end].append(self._edge(curve, self._corners[i][end], self._corners[after][end], length))
            edges = (self._outlines[0][-1], sides[after], self._outlines[1][-1], sides[i])
            for edge, border in zip(edges, strip.borders, strict=True):
                _BUILDER.UpdateEdge(edge, border, surface, _UNMOVED, self._tolerance)
            self.faces.append(_face(surface, [edges[0], edges[1], edges[2].Reversed(), edges[3].Reversed()]))

    def end_face(self, end: int, rim: Rim, circle: Edge) -> Any:
        """Make the cone at the toe (0) or the heel (1), from the teeth's outline in to this circle of the blank."""
        teeth, outline = self._teeth, self._outlines[end]
        root = teeth.root(teeth.cone_distance if end else teeth.toe_distance)
        cone, seam = _Cone(root, rim, seam_angle(teeth) - _first_tooth(teeth)), seam_angle(teeth)
        surface, depth = _Cone(root, rim, seam).surface(), cone.along(*rim)
        traces = [cone.trace(strip.ends[end], self._error) for strip in self._strips]
        for i, edge in enumerate(outline):
            tooth, kind = divmod(i, len(traces))
            trace = traces[kind].Translated(gp_Vec2d(math.tau * tooth / teeth.count, 0))
            _BUILDER.UpdateEdge(edge, trace, surface, _UNMOVED, self._tolerance)
        inner = TopoDS.Edge_s(circle.wrapped.Oriented(_FORWARD))
        _BUILDER.UpdateEdge(inner, line((0, depth), (math.tau, depth)).on_surface(math.tau), surface, _UNMOVED, _EXACT)
        ends = ((r * math.cos(seam), r * math.sin(seam), z) for r, z in (root, rim))
        joint = self._edge(line(*ends).in_space(), self._corners[0][end], circle.Vertices()[0].wrapped, 1.0)
        last, first = (line((u, 0), (u, depth)).on_surface() for u in (math.tau, 0))
        _BUILDER.UpdateEdge(joint, last, first, surface, _UNMOVED, self._tolerance)
        face = _face(surface, [*outline, joint, inner.Reversed(), joint.Reversed()])
        return face if end else face.Reversed()

    def _vertex(self, point: gp_Pnt) -> TopoDS_Vertex:
        vertex = TopoDS_Vertex()
        _BUILDER.MakeVertex(vertex, point, self._tolerance)
        return vertex

    def _edge(self, curve: Any, start: Any, end: Any, length: float) -> TopoDS_Edge:
        edge = TopoDS_Edge()
        _BUILDER.MakeEdge(edge, curve, self._tolerance)
        _BUILDER.Add(edge, start.Oriented(_FORWARD))
        _BUILDER.Add(edge, end.Oriented(_REVERSED))
        _BUILDER.Range(edge, 0.0, length)
        return edge


def _face(surface: Any, edges: list[Any]) -> TopoDS_Face:
    face = TopoDS_Face()
    _BUILDER.MakeFace(face, surface, _EXACT)
    _BUILDER.Add(face, wire_of(edges))
    return face


def _azimuths(points: Array) -> list[Radians]:
    return [math.atan2(y, x) for x, y, _ in points]
