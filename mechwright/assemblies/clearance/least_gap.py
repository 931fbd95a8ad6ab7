"""The nearest approach, over the whole cycle, of any two parts that must keep clear."""

import functools
import math
from collections.abc import Callable, Iterator, Set
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, TypeVar

from mechwright.assemblies.clearance.exact import KernelError, exact_gap
from mechwright.assemblies.clearance.findings import LeastGap
from mechwright.assemblies.clearance.models import CHORD_ERROR
from mechwright.assemblies.clearance.pair import Pair, Sample
from mechwright.assemblies.clearance.scene import Scene
from mechwright.assemblies.clearance.shadows import between_boxes
from mechwright.assemblies.clearance.sweep import Sweep
from mechwright.assemblies.clearance.verdicts import touch
from mechwright.core.cache import Cache
from mechwright.core.units import Millimetres

_WITHIN = 0.02  # as a share of the gap
_BUDGET = 400  # poses for each pair
Answer = TypeVar("Answer")


@dataclass
class _Best:
    gap: Millimetres = math.inf
    found: tuple[Sample, int, int] | None = None

    def offer(self, sample: Sample, i: int, j: int) -> None:
        if sample.gap < self.gap - 1e-9:
            self.gap, self.found = sample.gap, (sample, i, j)


def least_gap(scene: Scene, in_contact: Set[frozenset[int]], cache: Cache, *, at_rest: bool) -> LeastGap | None:
    """Find the least gap. With `at_rest`, parts that do not move against each other count too, unless they touch."""
    touching, apart = _cached(cache, _touching), _cached(cache, _apart)
    at_the_start, nearest = _cached(cache, _at_the_start), _cached(cache, _nearest)

    def rivals(best: _Best, *first: tuple[int, int]) -> Iterator[tuple[int, int]]:
        """Yield pairs in the order of their boxes' distance, until that is more than the least gap so far."""
        yield from first
        tried = {*in_contact, *map(frozenset, first)}
        for reach in scene.widening(1.0):
            for distance, i, j in scene.near(reach, at_rest=at_rest):
                if distance >= best.gap:
                    break
                if (ends := frozenset((i, j))) in tried or (scene.at_rest(i, j) and not at_rest):
                    continue
                tried.add(ends)
                if not (scene.at_rest(i, j) and touching(scene.pair(i, j))) and apart(scene.pair(i, j)) < best.gap:
                    yield i, j
            if best.gap <= reach:
                return

    # The pair that starts nearest goes first, so that few others need a close search.
    start, best, floor = _Best(), _Best(), math.inf
    for i, j in rivals(start):
        start.offer(at_the_start(scene.pair(i, j)), i, j)
    for i, j in rivals(best, start.found[1:]) if start.found else ():
        sample, bound = nearest(scene.pair(i, j), best.gap)
        floor = min(floor, bound)
        best.offer(sample, i, j)
    if best.found is None:
        return None
    (sample, i, j), gap = best.found, best.gap
    with suppress(KernelError):
        pair = scene.pair(i, j)
        gap = exact_gap(pair, sample, enough=gap + pair.error) if gap else 0.0
    return LeastGap(**scene.encounter(i, j, sample.pose, sample.place, gap), floor_mm=max(0.0, min(floor, gap)))


def _cached(cache: Cache, ask: Callable[..., Answer]) -> Callable[..., Answer]:
    @functools.cache
    def answer(pair: Pair, *more: object) -> Any:
        key = cache.key(ask.__name__, pair.a.part, pair.b.part, pair.linkage, more)
        if (found := cache.get(key)) is None:
            cache.put(key, found := ask(pair, *more))
        return found

    return answer


def _apart(pair: Pair) -> Millimetres:
    return between_boxes(pair) - pair.error if pair.moves else -math.inf


def _at_the_start(pair: Pair) -> Sample:
    return pair.sample(0.0)


def _nearest(pair: Pair, to_beat: Millimetres) -> tuple[Sample, Millimetres]:
    """Return a pair's nearest approach, and a gap that the solids surely keep."""
    if not pair.moves:
        return (sample := pair.sample(0.0)), sample.gap - pair.error
    sweep = Sweep(pair)  # not the proof's: a rebuild skips that, and must give the same figures
    if sweep.keeps(to_beat * (1 - _WITHIN), _BUDGET) is False:
        sweep.close_in(max(pair.error / 2, _WITHIN * sweep.nearest.gap), _BUDGET)
        sweep.close_in(max(pair.error, CHORD_ERROR), _BUDGET // 2)  # another dip may be nearly as deep
    return sweep.nearest, sweep.bound - pair.error


def _touching(pair: Pair) -> bool:
    with suppress(KernelError):
        return touch(pair, pair.sample(0.0))
    return True
