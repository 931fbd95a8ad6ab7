"""The faces of a user's solid that selectors name, and their measures."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import shapely
from cadquery import Compound, Face, Shape, Workplane
from cadquery.selectors import StringSyntaxSelector
from OCP.BRepAdaptor import BRepAdaptor_Surface

from mechwright.assemblies.graph.machine import read
from mechwright.assemblies.imported.step_file import read_step
from mechwright.core.errors import InputError
from mechwright.core.frames import Array, Frame, Point, as_point
from mechwright.core.units import LENGTH, Millimetres
from mechwright.geometry.core import kernel
from mechwright.geometry.core.mesh import triangulate

SAME: Millimetres = 1e-3
_MOST_LISTED = 4  # of the faces, in a message


@dataclass(frozen=True)
class Barrel:
    """A cylinder that wraps most of a turn. It may be made of several faces."""

    diameter: Millimetres
    start: Point
    end: Point
    is_hollow: bool

    @property
    def length(self) -> Millimetres:
        return math.dist(self.start, self.end)

    @property
    def along(self) -> Array:
        return np.subtract(self.end, self.start) / self.length

    def __str__(self) -> str:
        return f"Ø{self.diameter:g} x {self.length:.4g} at {_written(np.add(self.start, self.end) / 2)}"


def one_shape(given: object) -> Shape:
    """Read a STEP file or a CadQuery object. Bodies that touch are fused."""
    if isinstance(given, Path):
        try:
            solids = [each for leaf in read_step(given) for each in leaf.shape.moved(leaf.location).Solids()]
        except InputError as error:
            raise InputError(f"'{given}' {error.cause}", key="shape", remedy=error.remedy) from None
    else:
        shapes = given.vals() if isinstance(given, Workplane) else [given]
        solids = [solid for shape in shapes if isinstance(shape, Shape) for solid in shape.Solids()]
    if not solids:
        raise InputError("it has no solid", key="shape", remedy="Give a CadQuery solid, or the path of a STEP file.")
    if len(solids) > 1:
        solids = solids[0].fuse(*solids[1:]).clean().Solids()
    return kernel.baked(solids[0] if len(solids) == 1 else Compound.makeCompound(solids))


def barrels(shape: Shape) -> list[Barrel]:
    found: dict[tuple[float, Point, Point, bool], list[tuple[Array, float]]] = defaultdict(list)
    for face in (face for face in shape.Faces() if face.geomType() == "CYLINDER"):
        surface = BRepAdaptor_Surface(face.wrapped)
        cylinder, (u, v) = surface.Cylinder(), (surface.FirstUParameter(), surface.FirstVParameter())
        origin, along = np.array(cylinder.Location().Coord()), np.array(cylinder.Axis().Direction().Coord())
        along_forward = along * math.copysign(1, along[np.abs(along).argmax()])
        point = surface.Value(u, v).Coord()
        is_hollow = np.dot(face.normalAt(point).toTuple(), point - origin - v * along) < 0
        foot = as_point(np.round(origin - along * (origin @ along), 3) + 0.0)
        key = round(2 * cylinder.Radius(), 3), foot, as_point(np.round(along_forward, 9) + 0.0), bool(is_hollow)
        span = np.sort([(origin + at * along) @ along_forward for at in (v, surface.LastVParameter())])
        found[key].append((span, surface.LastUParameter() - u))
    return [barrel for key, faces in found.items() for barrel in _joined(*key, faces)]


def _joined(
    diameter: float, foot: Point, along: Point, is_hollow: bool, faces: Sequence[tuple[Array, float]]
) -> Iterator[Barrel]:
    """Join the faces of one cylinder that meet along its axis. Each is given by its span and its wrap."""
    runs: list[list[tuple[Array, float]]] = []
    for each in sorted(faces, key=lambda each: each[0][0]):
        if runs and each[0][0] < max(span[1] for span, _ in runs[-1]) + SAME:
            runs[-1].append(each)
        else:
            runs.append([each])
    for run in runs:
        low, high = run[0][0][0], max(span[1] for span, _ in run)
        if sum(wrap * (span[1] - span[0]) for span, wrap in run) > 1.5 * math.pi * (high - low):
            start, end = (as_point(np.round(np.add(foot, np.multiply(along, at)), 6) + 0.0) for at in (low, high))
            yield Barrel(diameter, start, end, is_hollow)


def find_barrel(shape: Shape, selectors: Sequence[str], key: str, *, hollow: bool) -> Barrel:
    """Apply the selectors in turn, to the holes or to the round outsides. A length selects by diameter."""
    found = [each for each in barrels(shape) if each.is_hollow == hollow]
    what, known = "round hole" if hollow else "round outside", _listed(found)
    for selector in selectors:
        if selector.strip()[:1].isdigit():
            diameter = read(selector, LENGTH, key)
            found = [each for each in found if abs(each.diameter - diameter) < 0.05]
        else:
            rods = {kernel.rod(each.diameter, each.length, each.start, as_point(each.along)): each for each in found}
            sides = {rod.faces("%CYLINDER").Faces()[0]: each for rod, each in rods.items()}
            found = [sides[face] for face in _select(list(sides), selector, key)]
    if not found:
        remedy = f"It has: {known}." if known else f"Model one; a made part needs only a pilot {what}."
        raise InputError(f"{_quoted(selectors)} selects no {what}", key=key, remedy=remedy)
    if len(found) > 1:
        remedy = 'Name one by its diameter, as "24 mm", or give a list such as ["24 mm", ">X"].'
        raise InputError(f"{_quoted(selectors)} selects {len(found)} {what}s: {_listed(found)}", key=key, remedy=remedy)
    return found[0]


def find_flats(shape: Shape, selectors: Sequence[str], key: str) -> list[Face]:
    """Apply the selectors in turn to the flat faces. Those that are left must lie in one plane."""
    found: list[Face] = [face for face in shape.Faces() if face.geomType() == "PLANE"]
    for selector in selectors:
        found = _select(found, selector, key)
    if not found:
        raise InputError(f"{_quoted(selectors)} selects no flat face", key=key, remedy='Give one such as "<Z".')
    normal, centre = found[0].normalAt(), found[0].Center()
    if any(
        (each.normalAt() - normal).Length > 1e-6 or abs((each.Center() - centre).dot(normal)) > SAME for each in found
    ):
        places = _listed([f"at {_written(np.array(face.Center().toTuple()))}" for face in found])
        cause = f"{_quoted(selectors)} selects {len(found)} faces that do not lie in one plane: {places}"
        raise InputError(cause, key=key, remedy='Narrow it down with a list such as ["-Z", "<Z"].')
    return found


def region(faces: Sequence[Face], frame: Frame) -> shapely.Geometry:
    """Trace flat faces in the XY plane of a frame."""
    triangles = []
    for face in faces:
        mesh = triangulate(kernel.placed(face, frame.inverse()), 0.02)
        triangles += list(shapely.polygons(mesh.vertices[mesh.triangles][..., :2].round(6)))
    return shapely.union_all(triangles).simplify(1e-4)


def spans(shape: Shape, frame: Frame, x: Millimetres, y: Millimetres) -> list[tuple[Millimetres, Millimetres]]:
    """List the stretches of solid on a line along the Z of a frame."""
    found = kernel.crossings(shape, frame.point((x, y, 0.0)), as_point(frame.matrix[:3, 2]))
    return list(zip(found[::2], found[1::2], strict=False))


def reach(shape: Shape, frame: Frame) -> Millimetres:
    """Measure how far a shape reaches from the Z of a frame."""
    deflection = 0.1
    vertices = triangulate(kernel.placed(shape, frame.inverse()), deflection).vertices
    return float(np.hypot(vertices[:, 0], vertices[:, 1]).max()) + deflection


def _select(faces: list[Face], selector: str, key: str) -> list[Face]:
    try:
        chosen = StringSyntaxSelector(selector).filter(faces) if faces else []
    except (IndexError, ValueError):  # it counts past the last face
        return []
    except Exception:  # the parser's own error has no public name
        remedy = 'Give one such as "<Z", ">X" or ">Z[-2]".'
        raise InputError(f"'{selector}' is not a CadQuery selector", key=key, remedy=remedy) from None
    return [face for face in faces if face in chosen]


def _quoted(selectors: Sequence[str]) -> str:
    return " then ".join(f"'{selector}'" for selector in selectors)


def _listed(items: Sequence[object]) -> str:
    more = [f"and {len(items) - _MOST_LISTED} more"] if len(items) > _MOST_LISTED else []
    return "; ".join([*map(str, items[:_MOST_LISTED]), *more])


def _written(point: Array) -> str:
    return "({:g}, {:g}, {:g})".format(*np.round(point, 1) + 0.0)
