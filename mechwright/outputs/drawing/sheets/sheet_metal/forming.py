"""The check that a sheet defines its part: a blank is formed from the printed figures, and compared with the solid."""

import cmath
import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from OCP.BRepAdaptor import BRepAdaptor_Surface
from scipy.spatial.transform import Rotation
from shapely.ops import split

from mechwright.core.frames import Array
from mechwright.geometry.stock.sheet_metal.part import SheetPart
from mechwright.geometry.stock.sheet_metal.pattern import XY, Bend, Rolling
from mechwright.outputs.drawing.sheets.sheet_metal.marking_out import SKIPPED, Corner, MarkingOut, is_circle
from mechwright.outputs.drawing.views.projection import points_along

_MARKED = SKIPPED + 0.2  # mm; the rest is the rounding of printed figures
_FORMED = 0.3  # mm
_FORMED_PER_LENGTH = 3e-4  # what rounded angles and bend lines add, over the size of the part
_VOLUME = 2e-3
_CHORD = 0.02  # mm


def undefined(part: SheetPart, stated: MarkingOut) -> list[str]:
    loops = [_ring(loop) for loop in stated.loops]
    loops += [shapely.Point(x, y).buffer(size / 2, quad_segs=64).exterior for x, y, size in stated.holes]
    return [*_against_blank(part, loops), *_against_volume(part, stated), *_against_solid(part, stated)]


def _against_blank(part: SheetPart, loops: Sequence[shapely.LinearRing]) -> Iterator[str]:
    cut = shapely.MultiLineString(
        [[at[:2] for at in points_along(edge, _CHORD)] for edge in part.pattern.face().Edges()]
    )
    marked = shapely.MultiLineString([loop.coords for loop in loops])
    if not (missed := cut.difference(marked.buffer(_MARKED))).is_empty:
        yield "the blank's edge at ({:.0f}, {:.0f}) is not stated".format(*shapely.get_coordinates(missed)[0])
    if not (extra := marked.difference(cut.buffer(_MARKED))).is_empty:
        yield "the edge stated at ({:.0f}, {:.0f}) is not on the blank".format(*shapely.get_coordinates(extra)[0])


def _against_volume(part: SheetPart, stated: MarkingOut) -> Iterator[str]:
    """Compare the blank's volume with the solid's.

    A bend holds a little more than its allowance, since its neutral surface lies inside the middle.
    """
    thickness = stated.thickness
    bent = sum(math.dist(b.start, b.end) * abs(b.angle) * (0.5 - b.k_factor) * thickness for b in stated.bends)
    volume = (part.pattern.face().Area() + bent) * thickness
    if not math.isclose(volume, part.solid.Volume(), rel_tol=_VOLUME):
        yield f"the blank forms {volume:.0f} mm3, and the part has {part.solid.Volume():.0f}"


def _against_solid(part: SheetPart, stated: MarkingOut) -> Iterator[str]:
    flat, modelled = np.array([vertex[:2] for vertex in part.pattern.outline]), np.array(part.formed_corners())
    vertices = np.array([vertex.toTuple() for vertex in part.solid.Vertices()])
    for corner, (x, y) in zip(modelled, flat, strict=True):
        if not is_circle(stated.loops[0]) and np.linalg.norm(vertices - corner, axis=1).min() > _CHORD:
            yield f"the blank's corner at ({x:.0f}, {y:.0f}) is no corner of the part"
    if not (stated.rolling or part.pattern.rolling or stated.bends or part.pattern.bends):
        return
    formed = _rolled(stated, stated.rolling) if stated.rolling else _folded(flat, stated)
    miss = _deviation(formed, modelled) if formed.shape == modelled.shape else math.inf
    if miss > _FORMED + _FORMED_PER_LENGTH * max(part.pattern.size):
        yield "formed as stated, the blank does not make the part"
    yield from _radii_not_stated(part, stated)


def _radii_not_stated(part: SheetPart, stated: MarkingOut) -> Iterator[str]:
    inside = [bend.radius for bend in stated.bends]
    inside += [diameter / 2 for diameter in (stated.rolling.diameters if stated.rolling else ())]
    radii = [*inside, *(radius + stated.thickness for radius in inside), *(hole.diameter / 2 for hole in stated.holes)]
    for face in part.solid.Faces():
        if face.geomType() == "CYLINDER":
            radius = BRepAdaptor_Surface(face.wrapped).Cylinder().Radius()
            if not any(abs(radius - other) < 0.03 for other in radii):
                yield f"the radius {radius:g} is not stated"


def _ring(loop: Sequence[Corner]) -> shapely.LinearRing:
    points: list[XY] = []
    for corner in loop:
        points.append(corner.at)
        if curve := corner.curve:
            centre = complex(*curve.centre)
            bearing = cmath.phase(complex(*corner.at) - centre)
            count = math.ceil(abs(curve.sweep) * math.sqrt(curve.radius / (8 * _CHORD)))
            arc = (centre + cmath.rect(curve.radius, bearing + curve.sweep * i / count) for i in range(1, count))
            points += [(at.real, at.imag) for at in arc]
    return shapely.LinearRing(points)


def _folded(flat: Array, stated: MarkingOut) -> Array:
    """Return the corners after every bend.

    The side with the first corner stays put, and the outermost bend goes first.
    """
    blank, anchor = shapely.Polygon(flat), shapely.Point(flat[0])
    moving = []
    for bend in stated.bends:
        start, end = np.array(bend.start), np.array(bend.end)
        beyond = (end - start) / math.dist(start, end) * 4 * _MARKED
        pieces = sorted(split(blank, shapely.LineString([start - beyond, end + beyond])).geoms, key=lambda p: -p.area)
        if len(pieces) > 1:
            moving.append((max(pieces[:2], key=anchor.distance), bend))
    formed = np.column_stack([flat, np.zeros(len(flat))])
    for piece, bend in sorted(moving, key=lambda pair: pair[0].area):
        on_it = shapely.dwithin(piece, shapely.points(flat), 1e-6)
        formed[on_it] = _bent(formed[on_it], bend, piece, stated.thickness)
    return formed


def _bent(points: Array, bend: Bend, piece: shapely.Polygon, thickness: float) -> Array:
    """Move the points beyond a bend: draw them back by its allowance, then turn them about its centre."""
    start, up = np.array([*bend.start, 0.0]), np.array([0.0, 0.0, 1.0])
    onward = np.cross(up, np.array([*bend.end, 0.0]) - start) / math.dist(bend.start, bend.end)
    if not piece.contains(shapely.Point(np.mean([bend.start, bend.end], axis=0) + 0.05 * onward[:2])):
        onward = -onward
    allowance = abs(bend.angle) * (bend.radius + bend.k_factor * thickness)
    centre = start - allowance / 2 * onward + up * (bend.radius if bend.angle > 0 else -bend.radius - thickness)
    turn = Rotation.from_rotvec(bend.angle * np.cross(onward, up))
    bent: Array = centre + turn.apply(points - allowance * onward - centre)
    return bent


def _rolled(stated: MarkingOut, rolling: Rolling) -> Array:
    """Return the four corners after the middle of the sheet is rolled to the stated diameters, without stretching."""
    outline = stated.loops[0]
    slant, flare = math.dist(outline[1].at, outline[2].at), (rolling.diameters[1] - rolling.diameters[0]) / 2
    height = math.sqrt(max(slant**2 - flare**2, 0))
    ends = []
    for start, end, diameter in zip(outline[::2], outline[1::2], rolling.diameters, strict=False):
        length = abs(start.curve.radius * start.curve.sweep) if start.curve else math.dist(start.at, end.at)
        ends.append((diameter / 2, 2 * length / (diameter + stated.thickness * height / slant)))
    (small, first), (large, second) = ends
    slack = _FORMED + _FORMED_PER_LENGTH * (slant + large * rolling.sweep)
    if max(abs(first - rolling.sweep) * small, abs(second - rolling.sweep) * large) > slack:
        return np.zeros((0, 3))
    half = rolling.sweep / 2
    corners = ((small, half, 0), (small, -half, 0), (large, -half, height), (large, half, height))
    return np.array([(radius * math.cos(at), radius * math.sin(at), z) for radius, at, z in corners])


def _deviation(formed: Array, modelled: Array) -> float:
    """Return the worst distance after the best rigid motion. No mirroring, so a part bent the wrong way fails."""
    formed, modelled = formed - formed.mean(axis=0), modelled - modelled.mean(axis=0)
    left, _, right = np.linalg.svd(formed.T @ modelled)
    turn = left @ np.diag([1, 1, np.sign(np.linalg.det(left @ right))]) @ right
    return float(np.linalg.norm(formed @ turn - modelled, axis=1).max())
