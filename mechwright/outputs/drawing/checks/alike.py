"""Faces that need no dimensions of their own: repeats of others, and those that a table of coordinates gives."""

import math
from collections.abc import Sequence

import numpy as np
from cadquery import Face, Shape

from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Contour, Feature, Repeats, Row
from mechwright.geometry.core.kernel import ANALYTIC

_ON_THE_FACE = 0.01  # mm
_MOST_POINTS = 120  # of a contour, held against the solid


def faces_to_dimension(solid: Shape, features: Sequence[Feature]) -> tuple[list[Face], list[str]]:
    """Return the faces that still need dimensions, and the faults of the features that stand for the others."""
    faces, faults = solid.Faces(), []
    given: set[int] = set()
    for feature in features:
        if isinstance(feature, Repeats):
            if not (copies := _copies(faces, feature.count)):
                faults.append(f"no face comes {feature.count} times, equally spaced")
            given |= copies
        elif isinstance(feature, Row):
            if not (copies := _copies_along(faces, feature)):
                faults.append(f"no face comes {feature.count} times, {feature.pitch:g} apart")
            given |= copies
        elif isinstance(feature, Contour):
            tabled, strays = _tabled(faces, feature)
            given |= tabled
            faults += [f"{strays} points of {feature.name} are not on the solid"] if strays else []
    return [face for index, face in enumerate(faces) if index not in given], faults


def _copies(faces: Sequence[Face], count: int) -> set[int]:
    """Return the repeats in each complete circular set: all the faces but the one nearest +Y."""
    centres = np.array([face.Center().toTuple() for face in faces])
    places, areas = centres[:, 1] + 1j * centres[:, 0], np.array([face.Area() for face in faces])
    turns = np.exp(2j * math.pi * np.arange(count) / count)
    copies = set()
    for index, place in enumerate(places):
        like = np.isclose(areas, areas[index], rtol=1e-3) & (np.abs(centres[:, 2] - centres[index, 2]) < _ON_THE_FACE)
        whole = (np.abs(places[like, None] - place * turns) < _ON_THE_FACE).any(axis=0).all()
        # The bias settles a face that lies half a pitch to either side.
        if whole and abs(place) > _ON_THE_FACE and abs(np.angle(place) + 1e-4) > math.pi / count:
            copies.add(index)
    return copies


def _copies_along(faces: Sequence[Face], row: Row) -> set[int]:
    """Return the repeats in each complete row: all the faces but the first."""
    boxes = np.array([kernel.bounds(face) for face in faces])
    areas = np.array([face.Area() for face in faces])
    shifts = np.outer(np.arange(1, row.count), (0, 0, row.pitch))[:, None, None]
    copies: set[int] = set()
    for box, area in zip(boxes, areas, strict=True):
        like = (np.abs(boxes - box - shifts) < _ON_THE_FACE).all(axis=(2, 3)) & np.isclose(areas, area, rtol=1e-3)
        if like.any(axis=1).all():
            copies.update(np.flatnonzero(like.any(axis=0)).tolist())
    return copies


def _tabled(faces: Sequence[Face], contour: Contour) -> tuple[set[int], int]:
    boxes = np.array([kernel.bounds(face) for face in faces]) + np.array([[-_ON_THE_FACE], [_ON_THE_FACE]])
    tabled: set[int] = set()
    strays = 0
    for number, point in enumerate(contour.points):
        near = np.flatnonzero(((boxes[:, 0] <= point) & (point <= boxes[:, 1])).all(axis=1)).tolist()
        if number % -(-len(contour.points) // _MOST_POINTS) and tabled.intersection(near):
            continue
        on = [index for index in near if kernel.lies_on(faces[index], point, _ON_THE_FACE)]
        # A point on an edge says nothing of the plain face beside it.
        tabled.update(index for index in on if len(on) == 1 or faces[index].geomType() not in ANALYTIC)
        strays += not on
    return tabled, strays
