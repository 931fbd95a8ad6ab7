"""Parts in working contact. They are too near for a proof, so they are sampled densely."""

import math
from collections.abc import Sequence

import numpy as np

from mechwright.assemblies.assembly import WHOLE_CYCLE
from mechwright.assemblies.clearance.pair import TOUCHING, Pair, Sample
from mechwright.assemblies.clearance.shortcuts import surely_no_overlap, surely_touch
from mechwright.assemblies.clearance.symmetry import is_uniform_where_near
from mechwright.assemblies.clearance.verdicts import Fault, disengaged, overlap, too_close, worst
from mechwright.core.frames import Array
from mechwright.core.units import Millimetres

POSES = 360
_POSES_PER_TOOTH = 30  # and as many again over the whole cycle
_GOLDEN = (math.sqrt(5) - 1) / 2  # steps of this never fall into time with teeth or spokes


def hold(
    pair: Pair, gap: tuple[Millimetres, Millimetres], period: float = 1.0, during: tuple[float, float] = WHOLE_CYCLE
) -> Fault | None:
    changes, start = is_sampled(pair, gap), pair.linkage.start
    if not changes and not gap[0] and surely_no_overlap(pair, start) and surely_touch(pair, start):
        return None
    samples = pair.samples(_poses(pair, period, during) if changes else np.zeros(1))
    engaged = [sample for sample in samples if _is_during(sample.pose, during)] if changes else samples
    return overlap(pair, worst(pair, samples)) or out_of_range(pair, engaged, gap)


def is_sampled(pair: Pair, gap: tuple[Millimetres, Millimetres]) -> bool:
    """Tell whether a contact must be sampled through the cycle. If not, one pose stands for all."""
    reach = max(limit for limit in gap if math.isfinite(limit))
    return pair.moves and not is_uniform_where_near(pair, reach + 2 * TOUCHING)


def out_of_range(pair: Pair, samples: Sequence[Sample], gap: tuple[Millimetres, Millimetres]) -> Fault | None:
    nearest, widest = (pick(samples, key=lambda sample: round(sample.gap, 9)) for pick in (min, max))
    return disengaged(pair, widest, gap[1]) or too_close(pair, nearest, gap[0])


def straying(pair: Pair, gap: tuple[Millimetres, Millimetres]) -> Array:
    """Return how far the gap is outside the range at each of the evenly spaced poses; 0 where it is within."""
    samples = pair.samples(np.linspace(0, 1, POSES + 1) if pair.moves else np.zeros(1))
    gaps = np.array([sample.gap for sample in samples])
    outside = np.maximum(gap[0] - gaps, gaps - gap[1])
    doubtful = np.abs(outside) <= pair.error + TOUCHING
    if doubtful.any():
        # Facets cannot tell at these poses. The kernel is asked at the likeliest, and speaks for them all.
        likeliest = samples[int(np.where(doubtful, outside, np.inf).argmin())]
        outside[doubtful] = TOUCHING if out_of_range(pair, [likeliest], gap) else 0
    return np.broadcast_to(np.maximum(outside, 0), POSES + 1)


def _poses(pair: Pair, period: float, during: tuple[float, float]) -> Array:
    if during != WHOLE_CYCLE:
        start, end = during
        return np.unique([*np.linspace(0, 1, POSES + 1), *np.linspace(start, end + (end < start), POSES // 4) % 1])
    if period < pair.linkage.period:
        close = np.linspace(0, period, _POSES_PER_TOOTH, endpoint=False)
        return np.concatenate([close, np.arange(1, _POSES_PER_TOOTH + 1) * _GOLDEN % 1])
    return np.linspace(0, pair.linkage.period, POSES + 1)


def _is_during(pose: float, during: tuple[float, float]) -> bool:
    start, end = during
    # Poses 0 and 1 differ for a workpiece, which does not come back.
    after, before = pose >= start - 1e-12, pose <= end + 1e-12
    return after and before if start <= end else after or before
