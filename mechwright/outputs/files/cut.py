"""Cut files: a blank's outline at 1:1, in the lines, arcs and circles that cutting machines take."""

import cmath
import math
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import shapely
from cadquery import Edge, Face, Wire
from OCP.BRepTools import BRepTools_WireExplorer
from OCP.TopAbs import TopAbs_Orientation

from mechwright.core.frames import Array
from mechwright.core.units import Millimetres
from mechwright.geometry.core.part import Marking
from mechwright.outputs.drawing.views.projection import face_region, points_along
from mechwright.outputs.drawing.views.view import TOP
from mechwright.outputs.drawing.writers.dxf import new_dxf
from mechwright.sizing.standards.sheet_metal import STOCK_SHEET, is_within_stock

ARC_TOLERANCE = 0.01  # mm
_SAMPLING = ARC_TOLERANCE / 20
_CLOSING_CHORD = 0.02  # mm
_BEND, _ETCH = ("BEND", 1), ("ETCH", 3)  # some cutting programs tell operations apart by colour alone


def write_cut_file(blank: Face, file: Path, version: str, markings: Sequence[Marking] = ()) -> None:
    with new_dxf(file, version) as document:
        document.layers.add("CUT")
        space, layer = document.modelspace(), {"layer": "CUT"}
        for wire in (blank.outerWire(), *blank.innerWires()):
            edges = wire.Edges()
            if len(edges) == 1 and edges[0].geomType() == "CIRCLE":
                space.add_circle(edges[0].arcCenter().toTuple()[:2], edges[0].radius(), dxfattribs=layer)
            elif version == "R12":
                space.add_polyline2d(_polyline(wire), format="xyb", close=True, dxfattribs=layer)
            else:
                space.add_lwpolyline(_polyline(wire), format="xyb", close=True, dxfattribs=layer)
        for marking in markings:
            name, colour = _BEND if marking.bend else _ETCH
            if name not in document.layers:
                document.layers.add(name, color=colour)
            space.add_line(marking.start, marking.end, dxfattribs={"layer": name})


def cutting_warnings(
    blank: Face, thickness: Millimetres, stock_sheet: tuple[Millimetres, Millimetres] = STOCK_SHEET
) -> Iterator[str]:
    plate = face_region(blank, TOP)
    # Whatever a ball as wide as the sheet is thick cannot enter gets filled in.
    reach = 0.495 * thickness
    filled = plate.buffer(reach, join_style="mitre").buffer(-reach, join_style="mitre")
    if filled.difference(plate.buffer(ARC_TOLERANCE)).area > 0.01 * thickness**2:
        yield f"a hole or slot is narrower than the sheet is thick ({thickness:g} mm): drill or mill it after cutting"
    corners = shapely.get_coordinates(shapely.oriented_envelope(plate))
    sides = sorted(math.dist(corners[i], corners[i + 1]) for i in (0, 1))
    left, bottom, right, top = plate.bounds
    room = stock_sheet[0] + ARC_TOLERANCE, stock_sheet[1] + ARC_TOLERANCE
    if not (is_within_stock((sides[0], sides[1]), room) or is_within_stock((right - left, top - bottom), room)):
        yield "the blank, {:.0f} x {:.0f} mm, is larger than stock sheet of {:.0f} x {:.0f} mm".format(
            *sides, *stock_sheet
        )


def _polyline(wire: Wire) -> list[tuple[float, float, float]]:
    """Return a contour's vertices.

    It closes on a straight line, since a reader's arc can overshoot the start slightly, and cross it.
    """
    vertices = list(_vertices(wire))
    if all(bulge for _, _, bulge in vertices):
        vertices[-1:] = _ending_straight(vertices[-1], complex(*vertices[0][:2]))
    after = max(i + 1 for i, (_, _, bulge) in enumerate(vertices) if not bulge)
    return vertices[after:] + vertices[:after]


def _ending_straight(arc: tuple[float, float, float], end: complex) -> list[tuple[float, float, float]]:
    """Replace the last hundredths of a millimetre of an arc by their chord."""
    x, y, bulge = arc
    start, sweep = complex(x, y), 4 * math.atan(bulge)
    shortened = sweep * (1 - min(0.5, _CLOSING_CHORD / abs(end - start)))
    near = start + (end - start) * (cmath.exp(1j * shortened) - 1) / (cmath.exp(1j * sweep) - 1)
    return [(x, y, math.tan(shortened / 4)), (near.real, near.imag, 0.0)]


def _vertices(wire: Wire) -> Iterator[tuple[float, float, float]]:
    """Yield each vertex with the bulge of the arc that leaves it."""
    walk = BRepTools_WireExplorer(wire.wrapped)
    while walk.More():
        points = np.array(points_along(Edge(walk.Current()), _SAMPLING))[:, :2]
        yield from _approximate_with_arcs(
            points[::-1] if walk.Orientation() == TopAbs_Orientation.TopAbs_REVERSED else points
        )
        walk.Next()


def _approximate_with_arcs(points: Array) -> Iterator[tuple[float, float, float]]:
    """Yield one arc through the ends and the middle if it keeps close to every point; otherwise split in halves."""
    start, middle, end = points[0], points[len(points) // 2], points[-1]
    if len(points) == 2:
        yield start[0], start[1], 0.0
        return
    first, second = middle - start, end - middle
    half_sweep = math.atan2(first[0] * second[1] - first[1] * second[0], first @ second)
    if abs(half_sweep) < 0.8 * math.pi and _deviation(points, half_sweep) < ARC_TOLERANCE / 2:
        yield start[0], start[1], math.tan(half_sweep / 2)
    else:
        yield from _approximate_with_arcs(points[: len(points) // 2 + 1])
        yield from _approximate_with_arcs(points[len(points) // 2 :])


def _deviation(points: Array, half_sweep: float) -> float:
    """Measure how far the polyline through the points strays from the arc between its ends."""
    start, chord = points[0], points[-1] - points[0]
    left = np.array([-chord[1], chord[0]])
    tested = np.concatenate([points, (points[1:] + points[:-1]) / 2])
    if abs(half_sweep) < 1e-7:
        return float(np.abs((tested - start) @ left).max() / np.linalg.norm(chord))
    centre = start + chord / 2 + left / (2 * math.tan(half_sweep))
    return float(np.abs(np.linalg.norm(tested - centre, axis=1) - math.dist(start, centre)).max())
