"""The motion of the follower through one turn: rises, dwells and falls."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from mechwright.core.units import Millimetres, Newtons, Radians
from mechwright.sizing.transmissions.cams.laws import Array, MotionLaw, unit_rise

_STEPS = 240  # in a rise or fall; it falls on every joint of the pieced laws


@dataclass(frozen=True, kw_only=True)
class Segment:
    angle: Radians
    lift: Millimetres = 0.0  # negative for a fall
    law: MotionLaw = MotionLaw.CYCLOIDAL
    load: Newtons = 0.0  # against the rise


class Travel(NamedTuple):
    """The follower's displacement from its lowest place, and the derivatives by cam angle."""

    angle: Array
    s: Array
    v: Array
    a: Array
    j: Array


@dataclass(frozen=True)
class Programme:
    """The segments of one turn. Their angles add up to a whole turn, and their lifts to 0."""

    segments: tuple[Segment, ...]

    @cached_property
    def joints(self) -> tuple[Radians, ...]:
        """Return where each segment starts, and where the last ends."""
        return tuple(accumulate((segment.angle for segment in self.segments), initial=0.0))

    @cached_property
    def levels(self) -> tuple[Millimetres, ...]:
        """Return the displacement at each joint."""
        levels = list(accumulate((segment.lift for segment in self.segments), initial=0.0))
        return tuple(level - min(levels) for level in levels)

    @property
    def stroke(self) -> Millimetres:
        return max(self.levels)

    def within(self, index: int, shares: Array) -> Travel:
        """Return the motion at these shares, 0 to 1, of one segment."""
        segment = self.segments[index]
        s, v, a, j = (segment.lift * row / segment.angle**n for n, row in enumerate(unit_rise(segment.law, shares)))
        return Travel(self.joints[index] + shares * segment.angle, self.levels[index] + s, v, a, j)

    def at(self, angles: Array) -> Travel:
        angles = np.mod(angles, math.tau)
        owners = np.searchsorted(self.joints[1:-1], angles, side="right")
        rows = np.zeros((len(Travel._fields), len(angles)))
        for index in np.unique(owners):
            own = owners == index
            rows[:, own] = self.within(index, (angles[own] - self.joints[index]) / self.segments[index].angle)
        return Travel(*rows)

    @cached_property
    def samples(self) -> Travel:
        """Sample the motion closely enough to find its peaks. Each joint comes twice, once for either side."""
        parts = [self.within(index, _shares(segment)) for index, segment in enumerate(self.segments)]
        return Travel(*np.concatenate(parts, axis=1))

    @cached_property
    def loads(self) -> Array:
        """Return the load at each of `samples`."""
        return np.concatenate([np.full_like(_shares(segment), segment.load) for segment in self.segments])

    @property
    def jolts(self) -> tuple[Radians, ...]:
        """Return the joints at which the acceleration jumps."""
        ends = [self.within(index, np.array([0.0, 1.0])).a for index in range(len(self.segments))]
        least = 0.01 * np.abs(self.samples.a).max()
        return tuple(self.joints[i] for i in range(len(ends)) if abs(ends[i][0] - ends[i - 1][1]) > least)

    def mean(self, values: Array) -> float:
        """Return the mean over the turn of values that are given at each of `samples`."""
        return float(np.diff(self.samples.angle) @ (values[1:] + values[:-1])) / 2 / math.tau


def _shares(segment: Segment) -> Array:
    return np.linspace(0.0, 1.0, _STEPS + 1 if segment.lift else 2)
