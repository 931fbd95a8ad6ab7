"""A sizing's curves, laid out for the report, which draws them as SVG."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from mechwright.core.units import number_text
from mechwright.outputs.report.typesetting import unit_text
from mechwright.sizing.calculation.result import Plot, Series

WIDTH, HEIGHT = 800, 84  # of one panel
_NOISE = 1e-9  # in shown units


@dataclass(frozen=True)
class Axis:
    caption: str
    ticks: tuple[tuple[float, str], ...]  # place, label
    places: tuple[float, ...]  # of the series' values


@dataclass(frozen=True)
class Panel:
    axis: Axis
    points: str
    zero: float
    extremes: str


@dataclass(frozen=True)
class Chart:
    """Panels one above the other, on one horizontal axis."""

    title: str
    against: Axis
    panels: tuple[Panel, ...]
    width: int = WIDTH
    height: int = HEIGHT


def chart(plot: Plot) -> Chart:
    along = _shown(plot.against)
    low, high = min(along), max(along)
    high = high if high > low else low + 1
    step = _round_step((high - low) / 10)
    if plot.against.dimension.shown == "deg" and high - low >= 180:
        step = 30.0 * math.ceil((high - low) / 361)
    against = _axis(plot.against, low, high, step, 0, WIDTH)
    return Chart(plot.title, against, tuple(_panel(curve, against) for curve in plot.curves))


def _panel(curve: Series, against: Axis) -> Panel:
    """Lay out one curve. Its scale includes zero, so that heights can be compared."""
    values = [value for value in _shown(curve) if math.isfinite(value)] or [0.0]
    least, greatest = min(values), max(values)
    low, high = min(least, 0.0), max(greatest, 0.0)
    # Rounding leaves a trace on the wrong side of zero, which must not claim a division of its own.
    trace = max(1e-5 * (high - low), _NOISE)
    least, greatest, low, high = (value if abs(value) > trace else 0.0 for value in (least, greatest, low, high))
    step = _round_step((high - low) / 4) if high > low else 1.0
    low = math.floor(low / step + 1e-6) * step
    high = max(math.ceil(high / step - 1e-6) * step, low + step)
    axis = _axis(curve, low, high, step, HEIGHT, 0)
    points = [(x, y) for x, y in zip(against.places, axis.places, strict=True) if math.isfinite(y)]
    extremes = f"from {number_text(least, 4)} to {number_text(greatest, 4)}"
    return Panel(axis, _path(points), round(HEIGHT * high / (high - low), 1), extremes)


def _axis(series: Series, low: float, high: float, step: float, start: float, end: float) -> Axis:
    def place(value: float) -> float:
        return round(start + (value - low) * (end - start) / (high - low), 1) + 0.0

    marks = (k * step for k in range(math.ceil(low / step - 1e-6), math.floor(high / step + 1e-6) + 1))
    unit = unit_text(series.dimension.shown)
    return Axis(
        f"{series.name} ({unit})" if unit else series.name,
        tuple((place(mark), number_text(mark)) for mark in marks),
        tuple(map(place, _shown(series))),
    )


def _round_step(least: float) -> float:
    decade = 10.0 ** math.floor(math.log10(least))
    return next(factor * decade for factor in (1, 2, 5, 10) if factor * decade >= least * (1 - 1e-6))


def _path(points: Sequence[tuple[float, float]]) -> str:
    """Return the points of an SVG line. A level run needs only its ends."""
    last = len(points) - 1
    remaining = (p for i, p in enumerate(points) if i in (0, last) or not points[i - 1][1] == p[1] == points[i + 1][1])
    return " ".join(f"{x:g},{y:g}" for x, y in remaining)


def _shown(series: Series) -> list[float]:
    return [series.dimension.show(value) for value in series.values]
