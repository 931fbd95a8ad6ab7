"""The CAD kernel calls that parts are built with."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import cadquery.func as cq
import numpy as np
from cadquery import Edge, Face, Location, Shape, Solid, Vector, Vertex, Wire
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Tool
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.BRepClass import BRepClass_FaceClassifier
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt, gp_Trsf
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector
from OCP.Message import Message
from OCP.ShapeAnalysis import ShapeAnalysis_Surface
from OCP.TopAbs import TopAbs_State
from OCP.TopLoc import TopLoc_Location
from OCP.TopTools import TopTools_ListOfShape

from mechwright.core.frames import ORIGIN, Frame, Point, as_point
from mechwright.core.units import Millimetres

ANALYTIC = {"PLANE", "CYLINDER", "CONE", "SPHERE", "TORUS"}


@dataclass(frozen=True)
class Corner:
    """A corner of a plane outline: sharp, rounded or chamfered."""

    u: Millimetres
    v: Millimetres
    radius: Millimetres = 0.0
    chamfer: Millimetres = 0.0


def outline(corners: Sequence[Corner | tuple[float, float]]) -> Face:
    """Make the face in the XY plane inside these corners."""
    ring = [corner if isinstance(corner, Corner) else Corner(*corner) for corner in corners]
    points = [Vector(corner.u, corner.v) for corner in ring]
    eased = [_ease(points[i - 1], points[i], points[(i + 1) % len(ring)], ring[i]) for i in range(len(ring))]
    edges = []
    for i, (start, end, edge) in enumerate(eased):
        if (start - eased[i - 1][1]).Length > 1e-7:
            edges.append(cq.segment(eased[i - 1][1], start))
        if edge is not None and (end - start).Length > 1e-7:
            edges.append(edge)
    return Face.makeFromWires(Wire.assembleEdges(edges))


def _ease(before: Vector, at: Vector, after: Vector, corner: Corner) -> tuple[Vector, Vector, Edge | None]:
    if not corner.radius and not corner.chamfer:
        return at, at, None
    back, ahead = (before - at).normalized(), (after - at).normalized()
    half_angle = back.getAngle(ahead) / 2
    setback = corner.chamfer or corner.radius / math.tan(half_angle)
    start, end = at + back * setback, at + ahead * setback
    if corner.chamfer:
        return start, end, cq.segment(start, end)
    middle = at + (back + ahead).normalized() * (corner.radius / math.sin(half_angle) - corner.radius)
    return start, end, Edge.makeThreePointArc(start, middle, end)


def turned(corners: Sequence[Corner | tuple[float, float]]) -> Solid:
    """Revolve a half section about Z. Its corners are at (radius, z)."""
    section = placed(outline(corners), Frame(z=(0, -1, 0)))
    return one_solid(cq.revolve(section, (0, 0, 0), (0, 0, 1)))


def prism(face: Face, height: Millimetres, at: Frame = ORIGIN) -> Solid:
    """Extrude a face in the XY plane along Z, and place the result at `at`."""
    return one_solid(placed(cq.extrude(face, (0, 0, height)), at))


def block(low: Point, high: Point) -> Solid:
    return Solid.makeBox(high[0] - low[0], high[1] - low[1], high[2] - low[2], low)


def rod(diameter: Millimetres, length: Millimetres, start: Point = (0, 0, 0), direction: Point = (0, 0, 1)) -> Solid:
    return Solid.makeCylinder(diameter / 2, length, start, direction)


def fuse(first: Shape, *others: Shape) -> Solid:
    return one_solid(cq.clean(cq.fuse(first, *others)) if others else first)


def cut(stock: Shape, *tools: Shape) -> Solid:
    return one_solid(stock.cut(*tools) if tools else stock)


def common(first: Shape, second: Shape) -> Shape:
    """Return the intersection of two shapes. Unlike CadQuery's own, this leaves their tolerances as they were."""
    arguments, tools = TopTools_ListOfShape(), TopTools_ListOfShape()
    arguments.Append(first.wrapped)
    tools.Append(second.wrapped)
    operation = BRepAlgoAPI_Common()
    operation.SetArguments(arguments)
    operation.SetTools(tools)
    operation.SetNonDestructive(True)
    operation.Build()
    if not operation.IsDone():
        raise RuntimeError("the kernel could not intersect two solids")
    return Shape.cast(operation.Shape())


def one_solid(shape: Shape) -> Solid:
    solids = shape.Solids()
    if len(solids) != 1:
        raise RuntimeError(f"the kernel gave {len(solids)} solids where one was expected")
    return solids[0]


def location(frame: Frame) -> Location:
    transform = gp_Trsf()
    transform.SetValues(*np.ravel(frame.matrix[:3]))
    return Location(transform)


def placed(shape: Shape, frame: Frame) -> Shape:
    return shape.moved(location(frame))


def baked(shape: Shape) -> Shape:
    """Make a copy with its placement worked into its geometry. STEP writers take a placed shape for an assembly."""
    bare = shape.wrapped.Located(TopLoc_Location())
    return transformed(Shape.cast(bare), shape.wrapped.Location().Transformation())


def transformed(shape: Shape, move: gp_Trsf) -> Shape:
    return Shape.cast(BRepBuilderAPI_Transform(shape.wrapped, move, True).Shape())


def bounds(shape: Shape) -> tuple[Point, Point]:
    box = shape.BoundingBox()
    return as_point((box.xmin, box.ymin, box.zmin)), as_point((box.xmax, box.ymax, box.zmax))


def lies_on(face: Face, point: Point, within: Millimetres) -> bool:
    """Tell whether a point lies on a face.

    The kernel's distance can miss the inside of a free-form face, so the point is projected first.
    """
    return lies_within(face, point, within) or face.distance(Vertex.makeVertex(*point)) < within


def lies_within(face: Face, point: Point, height: Millimetres) -> bool:
    """Tell whether the point is at most `height` above the face, and inside its edges."""
    surface = ShapeAnalysis_Surface(BRep_Tool.Surface_s(face.wrapped))
    foot = surface.ValueOfUV(gp_Pnt(*point), 1e-6)
    return bool(
        surface.Gap() < height and BRepClass_FaceClassifier(face.wrapped, foot, 1e-6).State() != TopAbs_State.TopAbs_OUT
    )


def crossings(shape: Shape, point: Point, direction: Point) -> list[Millimetres]:
    """List, in order, the distances from the point at which a line passes through the shape's faces."""
    search = IntCurvesFace_ShapeIntersector()
    search.Load(shape.wrapped, 1e-7)
    search.Perform(gp_Lin(gp_Pnt(*point), gp_Dir(*direction)), -1e6, 1e6)
    return sorted({round(search.WParameter(index + 1), 6) for index in range(search.NbPnt())})


def rough_bounds(shape: Shape) -> tuple[Point, Point]:
    """Return a box that surely holds the shape. On free-form faces it is far quicker than `bounds`, and looser."""
    BRepBndLib.Add_s(shape.wrapped, box := Bnd_Box(), False)
    return as_point(box.CornerMin().Coord()), as_point(box.CornerMax().Coord())


def silence() -> None:
    """Stop the kernel from printing statistics and warnings on standard output, which may have to hold JSON alone."""
    Message.DefaultMessenger_s().ChangePrinters().Clear()
