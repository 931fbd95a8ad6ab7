"""The check that a sheet defines its part.

Each face of the solid is looked for among the facts that the sheet states.
"""

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from cadquery import Face
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.GeomAPI import GeomAPI_ProjectPointOnSurf
from OCP.gp import gp_Pnt

from mechwright.core.frames import Axis, Point, as_point
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Angle, Distance, Feature
from mechwright.outputs.drawing.annotate.figure import Facts
from mechwright.outputs.drawing.views.view import SAME


class _Chains:
    """The coordinates along one axis, in groups whose distances from each other are known."""

    def __init__(self) -> None:
        self._groups: list[list[float]] = []

    def group(self, at: float) -> list[float]:
        found = next((group for group in self._groups if any(abs(at - known) < SAME for known in group)), None)
        if found is None:
            self._groups.append(found := [at])
        return found

    def link(self, a: float, b: float) -> bool:
        """Link two coordinates. Return False if they were linked already."""
        first, second = self.group(a), self.group(b)
        if first is not second:
            self._groups = [group for group in self._groups if group is not second]
            first += second
        return first is not second


def undefined(faces: Sequence[Face], facts: Sequence[Facts]) -> list[str]:
    chains = {axis: _Chains() for axis in Axis}
    for axis, a, b in (link for fact in facts for link in fact.links):
        chains[axis].link(a, b)
    places: dict[Axis, dict[float, str]] = {axis: {} for axis in Axis}
    slanting = [face for face in faces if _slants(face, facts)]
    faults = [fault for face in faces if face not in slanting for fault in _inspect(face, facts, places)]
    known: dict[Axis, list[float]] = {}
    for axis, named in places.items():
        groups = [chains[axis].group(at) for at in named]
        located = known[axis] = max(groups, key=len, default=chains[axis].group(0.0))
        faults += [
            f"the {what} at {axis.name} = {at:g} is not located"
            for (at, what), group in zip(named.items(), groups, strict=True)
            if group is not located
        ]
    faults += [f"the slanting face {_where(f)} is not dimensioned" for f in slanting if not _is_fixed(f, facts, known)]
    return list(dict.fromkeys(faults))


def closed_chains(features: Iterable[Feature]) -> list[str]:
    """List the distances of a turned part that follow from the others. On such a part, each coordinate is one face."""
    chain = _Chains()
    lengths = [f for f in features if isinstance(f, Distance) and f.axis is Axis.Z and not f.reference]
    return [
        f"{length.name} closes a chain of dimensions" for length in lengths if not chain.link(length.start, length.end)
    ]


def _inspect(face: Face, facts: Sequence[Facts], places: dict[Axis, dict[float, str]]) -> Iterator[str]:
    """Yield the faults in a face's size. Its position goes into `places`, to be judged with all the others."""
    surface, (low, high) = BRepAdaptor_Surface(face.wrapped), kernel.bounds(face)
    sides = np.subtract(high, low)
    nearby = [fact for fact in facts if fact.reach[0] <= (low[2] + high[2]) / 2 <= fact.reach[1]]
    radii, chamfers = [r for fact in nearby for r in fact.radii], [size for fact in nearby for size in fact.chamfers]
    where = _where(face)
    match face.geomType():
        case "PLANE":
            axis = Axis(int(sides.argmin()))
            places[axis][round(low[axis], 3) + 0.0] = "face"
        case "CYLINDER":
            cylinder = surface.Cylinder()
            if not _among(cylinder.Radius(), radii):
                yield f"the diameter {2 * cylinder.Radius():g} {where} is not stated"
            if surface.LastUParameter() - surface.FirstUParameter() > 1.1 * np.pi:  # less is tangent to located faces
                for axis in Axis:
                    if abs(cylinder.Axis().Direction().Coord()[axis]) < 1e-6:
                        places[axis].setdefault(round(cylinder.Location().Coord()[axis], 3) + 0.0, "centre")
        case "TORUS":
            if not _among(radius := surface.Torus().MinorRadius(), radii):
                yield f"the radius {radius:g} {where} is not stated"
        case "CONE":
            if not _among(size := sides[np.abs(surface.Cone().Axis().Direction().Coord()).argmax()], chamfers):
                yield f"the chamfer {size:.3g} {where} is not stated"
        case _:
            yield f"the curved face {where} is not dimensioned"


def _slants(face: Face, facts: Sequence[Facts]) -> bool:
    """Tell whether a face is a plane square to no axis, or a cone that is no plain chamfer."""
    if face.geomType() == "CONE":
        half_angle = abs(BRepAdaptor_Surface(face.wrapped).Cone().SemiAngle())
        return bool(abs(half_angle - np.pi / 4) > 1e-6) or _has_its_angle(face, facts)
    low, high = kernel.bounds(face)
    return face.geomType() == "PLANE" and bool(np.subtract(high, low).min() >= SAME)


def _is_fixed(face: Face, facts: Sequence[Facts], known: dict[Axis, list[float]]) -> bool:
    """Tell whether a slanting face is defined: by its angle and one located corner or rim, or by enough of those."""
    corners = [vertex.toTuple() for vertex in face.Vertices()]
    if face.geomType() == "CONE":
        radii = [0.0, *(radius for fact in facts for radius in fact.radii)]
        rims = {(round(math.hypot(x, y), 3), round(z, 3)) for x, y, z in corners}
        sizes = {(_among(radius, radii), _among(z, known[Axis.Z]), z) for radius, z in rims}
        if _has_its_angle(face, facts):
            # A rim of stated size that the angle carries on to a located face will do as well.
            return any(sized for sized, _, _ in sizes) and any(located for _, located, _ in sizes)
        return sum(sized and located for sized, located, _ in sizes) >= 2
    axes = [axis for axis in Axis if abs(face.normalAt().toTuple()[axis]) > 1e-6]
    located = {
        tuple(round(corner[axis], 3) for axis in axes)
        for corner in (*corners, *(angle.vertex for angle in _angles_of(face, facts)))
        if all(_among(corner[axis], known[axis]) for axis in axes)
    }
    return len(located) + _has_its_angle(face, facts) >= len(axes)


def _has_its_angle(face: Face, facts: Sequence[Facts]) -> bool:
    return bool(_angles_of(face, facts))


def _angles_of(face: Face, facts: Sequence[Facts]) -> list[Angle]:
    """List the stated angles that have a line in this plane or cone."""
    surface = BRep_Tool.Surface_s(face.wrapped)

    def holds(start: Point, end: Point) -> bool:
        points = (as_point(np.add(end, share * np.subtract(start, end))) for share in (0, 0.1, 0.2))
        feet = (GeomAPI_ProjectPointOnSurf(gp_Pnt(*point), surface) for point in points)
        return all(foot.NbPoints() and foot.LowerDistance() < SAME for foot in feet)

    stated = [angle for fact in facts for angle in fact.angles]
    return [angle for angle in stated if holds(angle.vertex, angle.first) or holds(angle.vertex, angle.second)]


def _where(face: Face) -> str:
    return "at ({:g}, {:g}, {:g})".format(*as_point(np.round(np.mean(kernel.bounds(face), axis=0), 1) + 0.0))


def _among(size: float, stated: list[float]) -> bool:
    return any(abs(size - other) < SAME for other in stated)
