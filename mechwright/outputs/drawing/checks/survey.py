"""Features measured from a solid that declares none: its overall sizes, its holes and its round outsides."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np
from cadquery import Shape, Vector
from OCP.BRepAdaptor import BRepAdaptor_Surface

from mechwright.core.frames import Array, Axis, Point, as_point
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Cylinder, Distance, Feature, Holes, Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.outputs.drawing.views.view import SAME

_MOST_HOLES = 200  # a longer table would not be read, and may not fit the paper


@dataclass(frozen=True)
class _Round:
    """A cylinder that wraps most of a turn."""

    diameter: float
    start: Point
    end: Point
    hollow: bool

    @property
    def along(self) -> Array:
        return np.subtract(self.end, self.start) / math.dist(self.start, self.end)

    @property
    def about_z(self) -> bool:
        return math.hypot(*self.start[:2], *self.end[:2]) < SAME


def survey(solid: Shape) -> tuple[tuple[Feature, ...], Point]:
    """Measure the features of a solid.

    Also return the origin that holes are located from: the axis of a turned part, or else a corner.
    """
    low, high = kernel.bounds(solid)
    rounds = _rounds(solid)
    turned = any(r.about_z and not r.hollow and abs(r.diameter - (high[0] - low[0])) < SAME for r in rounds)
    features: list[Feature] = [
        Distance(name=f"the overall size along {axis.name}", axis=axis, start=low[axis], end=high[axis])
        for axis in ([Axis.Z] if turned else Axis)
    ]
    drilled: dict[Holes, list[Point]] = defaultdict(list)
    for each in rounds:
        if turned and each.about_z:
            start, end = sorted((each.start[2], each.end[2]))
            features.append(
                Cylinder(name=f"Ø{each.diameter:g}", diameter=each.diameter, start=start, end=end, inner=each.hollow)
            )
        elif (
            each.hollow
            and len(rounds) <= _MOST_HOLES
            and np.abs(each.along).max() > 1 - 1e-9
            and (hole := _hole(solid, each))
        ):
            drilled[replace(hole, centres=())] += hole.centres
        else:
            features.append(Note(Phrase("Ø{}: take its place from the STEP model", each.diameter)))
    features += [replace(holes, centres=tuple(sorted(centres))) for holes, centres in drilled.items()]
    features.append(Note(Phrase("Take sizes that are not shown from the STEP model")))
    return tuple(features), (0, 0, low[2]) if turned else low


def _rounds(solid: Shape) -> list[_Round]:
    wraps: dict[_Round, list[float]] = defaultdict(list)
    for face in solid.Faces():
        if face.geomType() != "CYLINDER":
            continue
        surface = BRepAdaptor_Surface(face.wrapped)
        cylinder = surface.Cylinder()
        origin, along = np.array(cylinder.Location().Coord()), np.array(cylinder.Axis().Direction().Coord())
        ends = sorted(
            as_point(np.round(origin + v * along, 4) + 0.0)
            for v in (surface.FirstVParameter(), surface.LastVParameter())
        )
        point = face.positionAt(surface.FirstUParameter(), surface.FirstVParameter())
        outward = point.toTuple() - origin - surface.FirstVParameter() * along
        hollow = np.dot(face.normalAt(point).toTuple(), outward) < 0
        each = _Round(round(2 * cylinder.Radius(), 4), ends[0], ends[1], bool(hollow))
        wraps[each].append(surface.LastUParameter() - surface.FirstUParameter())
    # Many narrow faces of one cylinder are the tips or roots of teeth.
    return [each for each, angles in wraps.items() if len(angles) <= 4 and sum(angles) > 1.5 * math.pi]


def _hole(solid: Shape, bore: _Round) -> Holes | None:
    """Return a bore as a hole that enters at an end which is open to the outside, or None if neither end is."""
    depth = round(math.dist(bore.start, bore.end), 4)
    aside = np.roll(np.abs(bore.along), 1) * 0.45 * bore.diameter

    def is_open(end: Point, outward: Array) -> bool:
        # Tried near the wall, so that a counterbore's floor or a drill's point closes it.
        return not any(
            piece.isInside(Vector(*(end + aside + 0.2 * bore.diameter * outward))) for piece in solid.Solids()
        )

    ends = [(end, way) for end, way in ((bore.end, bore.along), (bore.start, -bore.along)) if is_open(end, way)]
    if not ends:
        return None
    entry, outward = ends[0]
    return Holes(
        name=f"the Ø{bore.diameter:g} holes",
        centres=(entry,),
        direction=as_point(np.round(-outward) + 0.0),
        diameter=bore.diameter,
        depth=depth,
        through=len(ends) == 2,
    )
