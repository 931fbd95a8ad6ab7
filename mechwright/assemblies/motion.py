"""The motions of rigid bodies through one cycle, 0 to 1."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property

from mechwright.core.frames import ORIGIN, Frame
from mechwright.sizing.mechanics.timing import Timeline


class Law(ABC):
    """A travel in mm, or an angle in rad, through the cycle. It is continuous. Subclasses are frozen dataclasses."""

    @abstractmethod
    def __call__(self, pose: float) -> float: ...

    @abstractmethod
    def reversals(self) -> tuple[float, ...]:
        """Return the poses between which it runs one way only, or rests. The proof of clearance relies on them."""

    def terms(self) -> tuple[tuple[float, Law], ...]:
        """Return the law as a sum of laws, each with a factor.

        A term that two bodies share drops out of their relative motion.
        """
        return ((1.0, self),)


@dataclass(frozen=True)
class Steady(Law):
    per_cycle: float

    def __call__(self, pose: float) -> float:
        return self.per_cycle * pose

    def reversals(self) -> tuple[float, ...]:
        return ()


@dataclass(frozen=True)
class Scheduled(Law):
    """A timeline, times a factor."""

    timeline: Timeline
    factor: float = 1.0

    def __call__(self, pose: float) -> float:
        return self.factor * self.timeline(pose)

    def reversals(self) -> tuple[float, ...]:
        return self.timeline.joints

    def terms(self) -> tuple[tuple[float, Law], ...]:
        moves = (move for move in self.timeline.moves if move.end > 0)
        return tuple((self.factor * move.change, Scheduled(Timeline(replace(move, change=1.0)))) for move in moves)


@dataclass(frozen=True)
class Delayed(Law):
    """A law that repeats in each cycle, begun `by` later."""

    law: Law
    by: float

    def __call__(self, pose: float) -> float:
        if pose not in self._known:  # laws that follow this one ask for the same poses
            self._known[pose] = self.law((pose - self.by) % 1)
        return self._known[pose]

    def reversals(self) -> tuple[float, ...]:
        return tuple((pose + self.by) % 1 for pose in self.law.reversals())

    @cached_property
    def _known(self) -> dict[float, float]:
        return {}


@dataclass(frozen=True)
class Between(Law):
    """A law that follows another from one pose to a later one, and rests before and after."""

    law: Law
    start: float
    end: float = 1.0

    def __call__(self, pose: float) -> float:
        return self.law(min(max(pose, self.start), self.end))

    def reversals(self) -> tuple[float, ...]:
        return self.law.reversals()


@dataclass(frozen=True)
class Freedom:
    """A slide along the Z of `axis`, or an anticlockwise turn about it, by as much as the law has changed."""

    axis: Frame
    slides: bool
    law: Law

    def displacement(self, pose: float) -> Frame:
        moved = self.law(pose) - self.law(0)
        return (self.axis.moved(z=moved) if self.slides else self.axis.turned(moved)) @ self.axis.inverse()


class Motion(ABC):
    """The motion of a rigid body. Parts with equal motions form one body."""

    @abstractmethod
    def freedoms(self) -> tuple[Freedom, ...]:
        """Return the freedoms from the ground to the body, with their axes where they are at pose 0."""

    @abstractmethod
    def within(self, frame: Frame) -> Motion:
        """Return the same motion, once its assembly is placed at `frame`."""

    def displacement(self, pose: float) -> Frame:
        """Return the move, in the assembly's coordinates, from where the body is at pose 0."""
        moved = ORIGIN
        for freedom in self.freedoms():
            moved @= freedom.displacement(pose)
        return moved


@dataclass(frozen=True)
class Still(Motion):
    def freedoms(self) -> tuple[Freedom, ...]:
        return ()

    def within(self, frame: Frame) -> Motion:
        return self


@dataclass(frozen=True)
class _OnAnAxis(Motion):
    axis: Frame

    def within(self, frame: Frame) -> Motion:
        return replace(self, axis=frame @ self.axis)


@dataclass(frozen=True)
class Rotation(_OnAnAxis):
    """A steady rotation, for `AssemblyBuilder.place`.

    Args:
        axis: The frame about whose Z it turns.
        turns: The number of turns in one cycle. A positive number is anticlockwise.

    >>> motion = mw.Rotation(mw.Frame(), turns=1)
    >>> [round(each) for each in motion.displacement(0.25).point((10, 0, 0))]
    [0, 10, 0]
    """

    turns: float

    def freedoms(self) -> tuple[Freedom, ...]:
        return (Freedom(self.axis, False, Steady(math.tau * self.turns)),)


@dataclass(frozen=True)
class Turning(_OnAnAxis):
    """A turn about the Z of `axis`, anticlockwise as the angle grows."""

    angle: Law

    def freedoms(self) -> tuple[Freedom, ...]:
        return (Freedom(self.axis, False, self.angle),)


@dataclass(frozen=True)
class Sliding(_OnAnAxis):
    """A slide along the Z of `axis`."""

    travel: Law

    def freedoms(self) -> tuple[Freedom, ...]:
        return (Freedom(self.axis, True, self.travel),)


@dataclass(frozen=True)
class Carried(Motion):
    """A body's `own` motion, as it is at pose 0, on a `carrier` that moves too: a roller on its lever."""

    own: Motion
    carrier: Motion

    def freedoms(self) -> tuple[Freedom, ...]:
        return (*self.carrier.freedoms(), *self.own.freedoms())

    def within(self, frame: Frame) -> Motion:
        return Carried(self.own.within(frame), self.carrier.within(frame))


STILL = Still()
