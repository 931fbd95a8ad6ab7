"""A force and a moment, taken together."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from mechwright.core.frames import Frame, Point, as_point
from mechwright.core.units import GRAVITY, Kilograms, NewtonMillimetres
from mechwright.sizing.mechanics.states import State

NIL: Point = (0.0, 0.0, 0.0)


@dataclass(frozen=True)
class Wrench:
    """A force in N, and a moment in N mm about the origin of the coordinates that it is given in."""

    force: Point = NIL
    moment: Point = NIL

    @classmethod
    def at(cls, point: Point, force: Point, moment: Point = NIL) -> Wrench:
        """Make the wrench of a force that acts at `point`, with a couple if there is one."""
        (x, y, z), (fx, fy, fz), (mx, my, mz) = point, force, moment
        return cls(force, (mx + y * fz - z * fy, my + z * fx - x * fz, mz + x * fy - y * fx))

    @classmethod
    def twist(cls, torque: NewtonMillimetres) -> Wrench:
        """Make a couple about Z."""
        return cls(NIL, (0.0, 0.0, torque))

    @classmethod
    def weight(cls, mass: Kilograms, centre: Point, down: Point) -> Wrench:
        """Make the weight of a mass. `down` is the unit vector of gravity."""
        return cls.at(centre, as_point(np.multiply(down, mass * GRAVITY)))

    @classmethod
    def total(cls, wrenches: Iterable[Wrench]) -> Wrench:
        return sum(wrenches, cls())

    def __add__(self, other: Wrench) -> Wrench:
        return Wrench(as_point(np.add(self.force, other.force)), as_point(np.add(self.moment, other.moment)))

    def __mul__(self, factor: float) -> Wrench:
        return Wrench(as_point(np.multiply(self.force, factor)), as_point(np.multiply(self.moment, factor)))

    def __neg__(self) -> Wrench:
        return self * -1.0

    def __sub__(self, other: Wrench) -> Wrench:
        return self + -other

    def out_of(self, frame: Frame) -> Wrench:
        """Give a wrench that is in the coordinates of `frame` in those of its parent."""
        turn = frame.matrix[:3, :3]
        return Wrench.at(frame.origin, as_point(turn @ self.force), as_point(turn @ self.moment))

    def into(self, frame: Frame) -> Wrench:
        """Give this wrench in the coordinates of `frame`, about its origin."""
        back = frame.matrix[:3, :3].T
        return Wrench(as_point(back @ self.force), as_point(back @ self.moment_about(frame.origin)))

    def moment_about(self, point: Point) -> Point:
        x, y, z = point
        return Wrench.at((-x, -y, -z), self.force, self.moment).moment

    def magnitude(self, lever: float) -> float:
        """Measure the whole as one force, with the moment taken over a lever in mm."""
        return math.hypot(*self.force) + math.hypot(*self.moment) / lever


def direction_in(frame: Frame, direction: Point) -> Point:
    """Give a direction in the coordinates of `frame`."""
    return as_point(frame.matrix[:3, :3].T @ direction)


def direction_out_of(frame: Frame, direction: Point) -> Point:
    """Give a direction that is in the coordinates of `frame` in those of its parent."""
    return as_point(frame.matrix[:3, :3] @ direction)


def summed(*loads: Mapping[State, Wrench]) -> dict[State, Wrench]:
    """Add loads up, state by state."""
    return {state: Wrench.total(each[state] for each in loads) for state in loads[0]}
