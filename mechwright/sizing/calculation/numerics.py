"""Numerical helpers small enough that sizing need not load scipy."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise


def bisect(function: Callable[[float], float], negative: float, positive: float) -> float:
    """Find where the function changes sign, between an argument where it is negative and one where it is positive."""
    for _ in range(48):
        middle = (negative + positive) / 2
        if function(middle) < 0:
            negative = middle
        else:
            positive = middle
    return (negative + positive) / 2


def clamp(value: float, least: float, most: float) -> float:
    return min(max(value, least), most)


def interpolate(at: float, points: Sequence[tuple[float, float]]) -> float:
    """Interpolate along straight lines between the points, and level beyond the first and the last."""
    for (left, low), (right, high) in pairwise(points):
        if at < right:
            return low + (high - low) * max(0.0, at - left) / (right - left)
    return points[-1][1]


def interpolate_logarithms(at: float, points: Sequence[tuple[float, float]]) -> float:
    """Interpolate as `interpolate` does, but on logarithmic scales."""
    return math.exp(interpolate(math.log(at), [(math.log(x), math.log(y)) for x, y in points]))
