"""The choice among standard sizes, each of them verified in full."""

import math
from collections.abc import Iterable
from typing import TypeVar

from mechwright.sizing.calculation.result import Sizing

Chosen = TypeVar("Chosen")


def first_that_holds(trials: Iterable[Sizing[Chosen]]) -> Sizing[Chosen]:
    """Return the first trial that holds or, if none does, the one that comes nearest.

    Hand over a generator, so that no more are tried than need be.
    """
    failed = []
    for sizing in trials:
        if sizing.ok:
            return sizing
        failed.append(sizing)
    return min(failed, key=_shortfall)


def _shortfall(sizing: Sizing[Chosen]) -> float:
    failing = (check for check in sizing.checks if not check.ok)
    return sum(abs(math.log(max(check.actual, 1e-9) / max(check.bound, 1e-9))) for check in failing)
