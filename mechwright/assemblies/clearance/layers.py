"""A plane mechanism, proved clear on the outlines of its layers. A pose costs far less than on the meshes."""

from dataclasses import dataclass
from itertools import pairwise, product
from weakref import WeakKeyDictionary

import numpy as np
import shapely
from manifold3d import Manifold

from mechwright.assemblies.clearance.linkage import inverse
from mechwright.assemblies.clearance.models import Model, as_mesh
from mechwright.assemblies.clearance.pair import Pair
from mechwright.core.frames import Array, Frame, as_point
from mechwright.core.units import Millimetres

_MOST_LEVELS = 16
_FIRST_STRETCHES = 16
_SKIN: Millimetres = 1e-5  # is left off each layer, so that the face of its neighbour is not in it


@dataclass(frozen=True)
class _Layer:
    bottom: Millimetres
    top: Millimetres
    outline: shapely.Geometry


_KNOWN: WeakKeyDictionary[Model, dict[bytes, list[_Layer]]] = WeakKeyDictionary()


class Layers:
    """Two parts, sliced at their flat faces. Each outline holds all of its part that lies between its levels."""

    def __init__(self, pair: Pair, normal: Array) -> None:
        self._pair, self._into = pair, Frame.along(as_point(normal)).inverse().matrix
        self._first = _layers_of(pair.a, self._into)
        self._second = _layers_of(pair.b, self._into @ pair.linkage.start)
        self._corners = [np.array(list(product(*model.mesh.bounds.T))) for model in (pair.a, pair.b)]

    def keep(self, gap: Millimetres, budget: int) -> bool:
        """Tell whether the meshes are surely always more than `gap` apart.

        False proves nothing. `budget` is in poses.
        """
        gap += 4 * _SKIN
        near = ((a, b) for a, b in product(self._first, self._second) if max(a.bottom - b.top, b.bottom - a.top) <= gap)
        return all(self._keep_in_the_plane(a.outline, b.outline, gap, budget) for a, b in near)

    def _keep_in_the_plane(
        self, fixed: shapely.Geometry, moving: shapely.Geometry, gap: Millimetres, budget: int
    ) -> bool:
        linkage, swapped = self._pair.linkage, shapely.get_num_coordinates(moving) > shapely.get_num_coordinates(fixed)
        fixed, moving = (moving, fixed) if swapped else (fixed, moving)
        shapely.prepare(fixed)
        marks, points = np.linspace(0, linkage.period, _FIRST_STRETCHES + 1), shapely.get_coordinates(moving)
        starts, ends, poses = marks[:-1], marks[1:], 0
        while len(starts) and (poses := poses + len(starts)) <= budget:
            middles = (starts + ends) / 2
            moves = self._into @ linkage.matrices(middles) @ inverse(self._into @ linkage.start)
            moves = inverse(moves) if swapped else moves
            moved = points @ moves[:, :2, :2].swapaxes(1, 2) + moves[:, None, :2, 3]
            copies = shapely.set_coordinates(np.full(len(moves), moving), moved.reshape(-1, 2))
            doubtful = shapely.dwithin(fixed, copies, gap + linkage.reach(starts, ends, *self._corners))
            if shapely.dwithin(fixed, copies[doubtful], gap).any():
                return False
            starts, ends = np.r_[starts[doubtful], middles[doubtful]], np.r_[middles[doubtful], ends[doubtful]]
        return not len(starts)


def _layers_of(model: Model, matrix: Array) -> list[_Layer]:
    known = _KNOWN.setdefault(model, {})
    if (key := matrix.tobytes()) not in known:
        known[key] = _sliced(model.manifold.transform(matrix[:3]))
    return known[key]


def _sliced(solid: Manifold) -> list[_Layer]:
    mesh = as_mesh(solid)
    heights = np.round(mesh.vertices[mesh.triangles, 2], 6)
    flats = np.unique(heights[np.ptp(heights, axis=1) == 0, 0])
    levels = np.union1d(flats[:: len(flats) // _MOST_LEVELS + 1], [heights.min(), heights.max()]).tolist()
    layers = []
    for bottom, top in pairwise(levels):
        slab = solid.trim_by_plane((0, 0, 1), bottom + _SKIN).trim_by_plane((0, 0, -1), _SKIN - top)
        rings = slab.project().to_polygons()
        areas = [shapely.make_valid(shapely.Polygon(ring)) for ring in rings]
        outline = shapely.Polygon()
        # A ring comes after those that it lies within. Clockwise ones are holes.
        for ring, area in sorted(zip(rings, areas, strict=True), key=lambda each: -each[1].area):
            outline = outline.union(area) if shapely.LinearRing(ring).is_ccw else outline.difference(area)
        layers += [] if outline.is_empty else [_Layer(bottom, top, outline)]
    return layers
