"""A pair through its whole cycle: stretches of poses are halved until each is known to be clear, or one is not."""

from functools import cached_property

import numpy as np
from scipy.optimize import minimize_scalar

from mechwright.assemblies.clearance.layers import Layers
from mechwright.assemblies.clearance.pair import Pair, Sample
from mechwright.assemblies.clearance.shadows import floor
from mechwright.core.frames import Array
from mechwright.core.units import Millimetres

_BATCH = 32  # stretches halved at a time, tightest first
_BEFORE_SHADOWS = 7  # poses; many pairs are settled by then, for less than their shadows cost
_FACETS_PER_POSE = 600  # and one pose more for so many facets
_BEFORE_LAYERS = 30
_CHEAPER_IN_LAYERS = 10  # times, for a pose


class Sweep:
    """The search of a pair's cycle.

    Within a stretch, the gap is at least that at its middle, less how far the parts can move.
    """

    def __init__(self, pair: Pair) -> None:
        self.pair = pair
        self.poses = 0
        self._before_shadows = _BEFORE_SHADOWS + sum(len(m.mesh.triangles) for m in (pair.a, pair.b)) / _FACETS_PER_POSE
        self.nearest = pair.sample(0.0)
        self._floor: Millimetres | None = None
        self._stretches = np.empty((0, 3))  # start, end, least possible gap
        self._measure(np.zeros(1), np.array([pair.linkage.period]))

    @property
    def bound(self) -> Millimetres:
        """Return a gap that the meshes keep at every pose."""
        return max(float(self._stretches[:, 2].min()), min(self._floor or 0.0, self.nearest.gap))

    def keeps(self, gap: Millimetres, budget: int) -> bool | None:
        """Tell whether the meshes are always more than `gap` apart.

        Return None if `budget` more poses do not decide it.
        """
        limit, tried_layers = self.poses + budget, False
        while self.nearest.gap > gap >= self.bound:
            if self.poses >= limit:
                return None
            if self._floor is None and self.poses >= self._before_shadows:
                self._floor = floor(self.pair, self.nearest.gap)
                continue
            if self.poses >= _BEFORE_LAYERS and not tried_layers:
                tried_layers = True
                if self._layers and self._layers.keep(gap, _CHEAPER_IN_LAYERS * budget):
                    self._floor = max(self._floor or 0.0, float(np.nextafter(gap, np.inf)))
                continue
            order = np.argsort(self._stretches[:, 2], kind="stable")
            count = min(_BATCH, int((self._stretches[:, 2] <= gap).sum()))
            (starts, ends, _), self._stretches = self._stretches[order[:count]].T, self._stretches[order[count:]]
            middles = (starts + ends) / 2
            self._measure(np.concatenate([starts, middles]), np.concatenate([middles, ends]))
        return self.nearest.gap > gap

    def close_in(self, within: Millimetres, budget: int) -> Sample:
        """Find the nearest approach, to `within` if the budget allows, and then follow it to its local minimum."""
        limit = self.poses + budget
        while self.nearest.gap > 0 and self.keeps(max(0.0, self.nearest.gap - within), limit - self.poses) is False:
            pass
        if self.nearest.gap > 0:
            starts, ends, _ = self._stretches.T
            width = (ends - starts)[np.abs((starts + ends) / 2 - self.nearest.pose).argmin()]
            span = max(0.0, self.nearest.pose - width), min(1.0, self.nearest.pose + width)
            bottom = minimize_scalar(
                lambda pose: self.pair.sample(pose).gap, bounds=span, options={"xatol": width / 200, "maxiter": 16}
            )
            self._note([self.pair.sample(pose) for pose in (float(bottom.x), *span)])
        return self.nearest

    @cached_property
    def _layers(self) -> Layers | None:
        return None if (normal := self.pair.linkage.normal) is None else Layers(self.pair, normal)

    def _measure(self, starts: Array, ends: Array) -> None:
        samples = self.pair.samples((starts + ends) / 2)
        bounds = np.array([sample.gap for sample in samples]) - self.pair.reach(starts, ends)
        self._stretches = np.vstack([self._stretches, np.column_stack([starts, ends, bounds])])
        self.poses += len(samples)
        self._note(samples)

    def _note(self, samples: list[Sample]) -> None:
        self.nearest = min([self.nearest, *samples], key=lambda sample: round(sample.gap, 9))
