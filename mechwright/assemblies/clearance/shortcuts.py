"""Exact answers from planes and cylinders alone, for screws in their holes and faces on faces.

Each says True only with a proof. False means that the meshes and the kernel must be asked.
"""

import numpy as np

from mechwright.assemblies.clearance.linkage import boxes_around, boxes_meet, inverse, transformed
from mechwright.assemblies.clearance.models import Model
from mechwright.assemblies.clearance.pair import TOUCHING, Pair
from mechwright.core.frames import Array, as_point
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel

_NONE: Millimetres = TOUCHING / 4
_PARALLEL = 1e-9
_WITNESSES = 6  # points tried on each face


def surely_no_overlap(pair: Pair, matrix: Array) -> bool:
    """Try to prove that the parts do not overlap. `matrix` is from the second part's frame to the first's."""
    ways = sorted(((pair.a, pair.b, matrix), (pair.b, pair.a, inverse(matrix))), key=lambda way: way[0].girth)
    return any(_parted_by_a_plane(*way) for way in ways) or any(_outside_its_envelope(*way) for way in ways)


def surely_touch(pair: Pair, matrix: Array) -> bool:
    ways = sorted(((pair.a, pair.b, matrix), (pair.b, pair.a, inverse(matrix))), key=lambda way: -way[0].girth)
    return any(_has_a_corner_on(*way) for way in ways)


def _parted_by_a_plane(near: Model, far: Model, matrix: Array) -> bool:
    other = boxes_around(far.face_boxes, matrix)
    return bool(
        max((other[:, 0].min(axis=0) - near.box[1]).max(), (near.box[0] - other[:, 1].max(axis=0)).max()) > -_NONE
    )


def _outside_its_envelope(pin: Model, host: Model, matrix: Array) -> bool:
    """Tell whether the pin surely lies outside the host.

    The pin lies within a stack of discs on its own Z axis. If no face of the host enters that, one point decides.
    """
    if not len(pin.discs):
        return False
    low, high, radius = pin.discs.T
    reach, boxes = radius.max(), boxes_around(host.face_boxes, matrix)
    near = boxes_meet(boxes, np.array([(-reach, -reach, low.min() + _NONE), (reach, reach, high.max() - _NONE)]))
    for face in np.flatnonzero(near).tolist():
        bottom, top = boxes[face, :, 2]
        if top - bottom < _NONE:  # it may lie on a shoulder
            width = min(radius[(low < z) & (high > z)].max(initial=0) for z in (bottom - _NONE, top + _NONE))
        else:
            width = radius[(low < top - _NONE) & (high > bottom + _NONE)].max(initial=0)
        if _least_radius(host, face, boxes[face], matrix) < width - _NONE:
            return False
    thickest = np.minimum(high - low, radius).argmax()
    if min(high[thickest] - low[thickest], radius[thickest]) < 4 * host.error:
        return False
    middle = transformed(np.array([(0, 0, (low[thickest] + high[thickest]) / 2)]), inverse(matrix))
    return not host.manifold.winding_number(middle)[0]


def _least_radius(host: Model, face: int, box: Array, matrix: Array) -> Millimetres:
    """Return a radius about the Z axis that no point of the face comes within, once it is moved by the matrix."""
    least = float(np.linalg.norm(np.maximum(np.maximum(box[0, :2], -box[1, :2]), 0)))
    origin, radius = transformed(host.surfaces.origins[face], matrix), host.surfaces.radii[face]
    direction = matrix[:3, :3] @ host.surfaces.directions[face]
    upright = np.hypot(*direction[:2]) < _PARALLEL
    if radius > 0 and upright:
        return max(least, abs(radius - np.hypot(*origin[:2])))
    if radius == 0 and upright:
        holes = host.holes(face)
        return max(least, (holes[:, 3] - np.hypot(*transformed(holes[:, :3], matrix)[:, :2].T)).max(initial=0))
    if radius == 0 and abs(direction[2]) < _PARALLEL:
        return max(least, abs(origin @ direction))
    return least


def _has_a_corner_on(host: Model, other: Model, matrix: Array) -> bool:
    """Tell whether a corner of one part's mesh lies on the other part. Such corners lie on the solid itself."""
    if not other.is_one_solid:
        return False
    margin = _NONE * np.array([[-1], [1]])
    near = boxes_meet(host.face_boxes, boxes_around(other.box, matrix) + margin) & ~np.isnan(host.surfaces.radii)
    points = transformed(other.mesh.vertices, matrix)
    for face in np.flatnonzero(near).tolist():
        low, high = host.face_boxes[face] + margin
        within = points[((low <= points) & (points <= high)).all(axis=1)]
        on = within[host.surfaces.distances(face, within) < _NONE]
        if any(
            kernel.lies_within(host.faces[face], as_point(point), _NONE) for point in on[:: len(on) // _WITNESSES + 1]
        ):
            return True
    return False
