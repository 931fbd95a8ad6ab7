"""Two parts and their relative motion, measured on their meshes. Points are in the first one's frame."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import fcl
import numpy as np
from manifold3d import Manifold

from mechwright.assemblies.clearance.linkage import Linkage, inverse, transformed
from mechwright.assemblies.clearance.models import Model
from mechwright.core.frames import Array
from mechwright.core.units import Millimetres

TOUCHING = 1e-3  # mm; a gap or a film this thin counts as none
NO_VOLUME = 1e-6  # mm3


@dataclass(frozen=True, eq=False)
class Sample:
    """The gap between the meshes at one pose; 0 where they cross."""

    pose: float
    matrix: Array  # from the second part's frame to the first's
    gap: Millimetres
    place: Array


@dataclass(eq=False)
class Pair:
    a: Model
    b: Model
    linkage: Linkage
    _gaps: dict[bytes, tuple[float, Array]] = field(default_factory=dict)
    _deep: dict[bytes, bool] = field(default_factory=dict)
    _commons: dict[bytes, Manifold] = field(default_factory=dict)

    @property
    def moves(self) -> bool:
        """Tell whether the parts move against each other.

        A motion that changes nothing, as of a plain shaft in its bearing, does not count.
        """
        return bool(self.linkage.links)

    @property
    def error(self) -> Millimetres:
        """Return the error of a gap or a depth."""
        return self.a.error + self.b.error

    @cached_property
    def finer(self) -> Pair:
        return Pair(self.a.finer, self.b.finer, self.linkage) if self.error else self

    def samples(self, poses: Array) -> list[Sample]:
        """Measure the gap at these poses.

        A relative position that was measured before, as in a dwell, is not measured again.
        """
        found = []
        for pose, matrix in zip(poses.tolist(), self.linkage.matrices(poses), strict=True):
            if (key := _key(matrix)) not in self._gaps:
                self._gaps[key] = self._measure(_rounded(matrix))  # so that the order of asking cannot show
            found.append(Sample(pose, matrix, *self._gaps[key]))
        return found

    def sample(self, pose: float) -> Sample:
        return self.samples(np.array([pose]))[0]

    def common(self, sample: Sample) -> Manifold:
        if sample.gap > 0:
            return Manifold()
        if (key := _key(sample.matrix)) not in self._commons:
            self._commons[key] = self.a.manifold ^ self.b.manifold.transform(sample.matrix[:3])
        return self._commons[key]

    def is_deep(self, sample: Sample) -> bool:
        """Tell whether the meshes share more than facets can explain."""
        if (key := _key(sample.matrix)) not in self._deep:
            self._deep[key] = _is_thicker(self.common(sample), 2 * self.error + TOUCHING)
        return self._deep[key]

    def reach(self, starts: Array, ends: Array) -> Array:
        return self.linkage.reach(starts, ends, self.a.hull, self.b.hull)

    @cached_property
    def _objects(self) -> tuple[fcl.CollisionObject, fcl.CollisionObject]:
        return fcl.CollisionObject(self.a.tree), fcl.CollisionObject(self.b.tree)

    def _measure(self, matrix: Array) -> tuple[float, Array]:
        first, second = self._objects
        second.setTransform(fcl.Transform(matrix[:3, :3], matrix[:3, 3]))
        result = fcl.DistanceResult()
        gap = max(0.0, float(fcl.distance(first, second, fcl.DistanceRequest(enable_nearest_points=True), result)))
        # That is the distance between surfaces, which says nothing of a part that is buried in the other.
        if gap and (buried := self._buried(matrix)) is not None:
            return 0.0, buried
        return gap, np.mean(result.nearest_points, axis=0)

    def _buried(self, matrix: Array) -> Array | None:
        for inner, outer, into in ((self.b, self.a, matrix), (self.a, self.b, inverse(matrix))):
            points, (low, high) = transformed(inner.samples, into), outer.mesh.bounds
            within = points[((low < points) & (points < high)).all(axis=1)]
            if len(within) and len(buried := within[np.flatnonzero(outer.manifold.winding_number(within))]):
                return np.asarray(buried[0] if outer is self.a else transformed(buried[0], matrix))
        return None


def _is_thicker(common: Manifold, depth: Millimetres) -> bool:
    """Tell whether an overlap is thicker than `depth`, on average or anywhere.

    The film between two faceted surfaces that touch holds no tetrahedron of this size.
    """
    if (volume := common.volume()) <= NO_VOLUME:
        return False
    if 2 * volume > depth * common.surface_area():
        return True
    core = common
    for shift in depth * np.eye(3):
        core = core ^ common.translate(shift)
    return bool(core.volume() > NO_VOLUME)


def _rounded(matrix: Array) -> Array:
    return np.round(matrix, 9) + 0.0


def _key(matrix: Array) -> bytes:
    return _rounded(matrix[:3]).tobytes()
