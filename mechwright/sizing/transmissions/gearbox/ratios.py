"""The number of stages for a ratio, and the share of each."""

import math
from collections.abc import Sequence
from enum import StrEnum


class StageType(StrEnum):
    PARALLEL = "parallel"
    WORM = "worm"
    BEVEL = "bevel"


# The least, a low, the usual, a high and the greatest ratio of one stage.
_RATIOS = {
    StageType.PARALLEL: (1.0, 2.0, 3.5, 6.0, 10.0),
    StageType.WORM: (5.0, 8.0, 25.0, 60.0, 100.0),
    StageType.BEVEL: (1.0, 1.5, 2.5, 4.0, 6.0),
}
# The shaft before a last bevel stage spans its wheel, so that wheel is kept small.
_LAST_BEVEL = (1.0, 1.2, 1.4, 1.8, 6.0)
_MOST_BY_STAGES = {1: 7.2, 2: 32.0}
# The most that a worm or a bevel is asked for by itself, and when parallel stages follow.
_MOST_ALONE_AND_FIRST = {StageType.WORM: (80.0, 60.0), StageType.BEVEL: (5.0, 3.5)}
# Torque grows from stage to stage. Giving the early stages more of the ratio brings the wheels nearer to one size,
# so that they dip into one oil bath.
_TAPER = 1.25


def ratio_range(type: StageType) -> tuple[float, float]:
    return _RATIOS[type][0], _RATIOS[type][-1]


def stage_count(ratio: float, first: StageType = StageType.PARALLEL, first_ratio: float | None = None) -> int:
    """Choose the number of stages. All stages but the first are parallel."""
    if first is StageType.PARALLEL:
        return next((count for count, most in _MOST_BY_STAGES.items() if ratio <= most), 3)
    alone, followed = _MOST_ALONE_AND_FIRST[first]
    return 1 if ratio <= (first_ratio or alone) else min(3, 1 + stage_count(ratio / (first_ratio or followed)))


def split_ratio(ratio: float, fixed: Sequence[float | None], types: Sequence[StageType] = ()) -> tuple[float, ...]:
    """Return the ratio of each stage. The stages that are not `fixed` share what is left."""
    marks = [_RATIOS[type] for type in types or [StageType.PARALLEL] * len(fixed)]
    if len(types) > 1 and types[-1] is StageType.BEVEL:
        marks[-1] = _LAST_BEVEL
    free = [stage for stage, given in zip(marks, fixed, strict=True) if given is None]
    left = ratio / math.prod(given for given in fixed if given is not None)
    alike = all(stage == _RATIOS[StageType.PARALLEL] for stage in free)
    shares = iter(_tapering(left, len(free)) if alike else _by_type(left, free))
    return tuple(next(shares) if given is None else given for given in fixed)


def _tapering(ratio: float, count: int) -> list[float]:
    """Share a ratio so that each stage has 1.25 times that of the next."""
    mean = ratio ** (1 / count) if count else 1.0
    taper = min(_TAPER, max(mean, 1.0))  # so that a small ratio leaves no stage stepping up
    return [mean * taper ** ((count - 1) / 2 - index) for index in range(count)]


def _by_type(ratio: float, stages: Sequence[Sequence[float]]) -> list[float]:
    """Share a ratio so that each stage goes equally far through the range of its type."""
    totals = [math.prod(marks) for marks in zip(*stages, strict=True)]
    high = next((index for index in range(1, len(totals)) if ratio <= totals[index]), len(totals) - 1)
    share = math.log(ratio / totals[high - 1]) / math.log(totals[high] / totals[high - 1])
    return [round(marks[high - 1] ** (1 - share) * marks[high] ** share, 9) for marks in stages]
