"""Sizes as a designer would write them."""

import math
from collections.abc import Iterable, Sequence

from mechwright.core.units import Millimetres

_HAIR = 1e-9


def round_up(size: Millimetres, step: Millimetres = 1) -> Millimetres:
    return float(step * math.ceil(size / step - _HAIR))


def round_down(size: Millimetres, step: Millimetres = 1) -> Millimetres:
    return float(step * math.floor(size / step + _HAIR))


def next_size(size: Millimetres, series: Sequence[float]) -> Millimetres:
    """Return the least size of the series that is large enough; beyond the series, the next ten."""
    return float(next((listed for listed in series if listed >= size - _HAIR), round_up(size, 10)))


def size_after(size: Millimetres, series: Iterable[float]) -> Millimetres:
    """Return the next larger size of the series, or this one if there is none."""
    return float(next((listed for listed in series if listed > size), size))
