"""The motion of one body as seen from another, and bounds on how far it moves between two poses."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from mechwright.assemblies.motion import Freedom, Law, Motion, Steady
from mechwright.core.frames import Array

_NO_MOTION = 1e-9  # mm or rad per cycle
_SAME_LINE = 1e-6  # mm


@dataclass(frozen=True, eq=False)
class Link:
    """A turn about a line or a slide along it. It is a steady motion plus laws, each with its factor."""

    origin: Array
    along: Array
    slides: bool
    steady: float
    laws: tuple[tuple[float, Law], ...] = ()

    @classmethod
    def of(cls, freedom: Freedom) -> Link:
        axis, law = freedom.axis.matrix, freedom.law
        steady, laws = (law.per_cycle, ()) if isinstance(law, Steady) else (0.0, law.terms())
        return cls(axis[:3, 3], axis[:3, 2], freedom.slides, steady, laws)

    @property
    def idle(self) -> bool:
        return abs(self.steady) < _NO_MOTION and not self.laws

    def undone(self) -> Link:
        return replace(self, steady=-self.steady, laws=tuple((-factor, law) for factor, law in self.laws))

    def moved(self, matrix: Array) -> Link:
        return replace(self, origin=transformed(self.origin, matrix), along=matrix[:3, :3] @ self.along)

    def commutes_with(self, other: Link) -> bool:
        """Tell whether two links can change places. Two slides can, and so can a turn and a slide along its axis."""
        parallel = np.abs(np.cross(self.along, 100 * other.along)).max() < _SAME_LINE
        return bool(self.slides and other.slides) or (self.slides != other.slides and bool(parallel))

    def merged(self, other: Link) -> Link | None:
        """Return the two links as one, if they share their line."""
        offset = np.zeros(3) if self.slides else other.origin - self.origin
        if self.slides != other.slides or np.abs(np.cross(self.along, [offset, 100 * other.along])).max() > _SAME_LINE:
            return None
        other = other if self.along @ other.along > 0 else other.undone()
        factors: dict[Law, float] = {}
        for factor, law in (*self.laws, *other.laws):
            factors[law] = factors.get(law, 0.0) + factor
        laws = tuple((factor, law) for law, factor in factors.items() if abs(factor) > _NO_MOTION)
        return replace(self, steady=self.steady + other.steady, laws=laws)

    def values(self, poses: Array) -> Array:
        return sum((factor * (_at(law, poses) - law(0)) for factor, law in self.laws), self.steady * poses)

    def spread(self, starts: Array, ends: Array) -> Array:
        """Return the most that its value differs, within each stretch of poses, from that in the middle."""
        spread = abs(self.steady) * (ends - starts) / 2
        for factor, law in self.laws:
            middle = _at(law, (starts + ends) / 2)
            most = np.maximum(np.abs(_at(law, starts) - middle), np.abs(_at(law, ends) - middle))
            for pose in law.reversals():
                if (within := (starts < pose) & (pose < ends)).any():
                    most = np.maximum(most, within * np.abs(law(pose) - middle))
            spread = spread + abs(factor) * most
        return spread

    def matrices(self, poses: Array) -> Array:
        values, matrices = self.values(poses), np.tile(np.eye(4), (len(poses), 1, 1))
        if self.slides:
            matrices[:, :3, 3] = np.outer(values, self.along)
            return matrices
        x, y, z = self.along
        cross = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
        turn = np.multiply.outer(np.sin(values), cross) + np.multiply.outer(1 - np.cos(values), cross @ cross)
        matrices[:, :3, :3] += turn
        matrices[:, :3, 3] = -turn @ self.origin
        return matrices

    def travel(self, spread: Array, points: Array) -> Array:
        """Return how far any of the points moves. They are one set, or a set for each spread."""
        if self.slides:
            return spread
        offsets = points - self.origin
        radius = np.sqrt(np.maximum((offsets**2).sum(axis=-1) - (offsets @ self.along) ** 2, 0).max(axis=-1))
        return np.asarray(np.minimum(spread, 2) * radius)

    def signature(self) -> tuple[object, ...]:
        foot = np.zeros(3) if self.slides else self.origin - self.along * (self.origin @ self.along)
        return self.slides, self.laws, *(np.round([*foot, *(1000 * self.along), 1000 * self.steady], 6) + 0.0)


@dataclass(frozen=True, eq=False)
class Linkage:
    """The links from one body to a second, and where the second is at pose 0, both in the first body's frame."""

    links: tuple[Link, ...]
    start: Array

    @property
    def period(self) -> float:
        """Return the share of the cycle in which it takes every position that it ever does."""
        (link, *others) = self.links
        return 1.0 if others or link.slides or link.laws else min(1.0, math.tau / abs(link.steady))

    @property
    def normal(self) -> Array | None:
        """Return the normal of the plane that it moves in, if its links fix one."""
        turning = [link.along for link in self.links if not link.slides]
        normal = turning[0] if turning else np.cross(self.links[0].along, self.links[-1].along)
        strays = (link.along @ normal if link.slides else np.cross(link.along, normal) for link in self.links)
        if not np.linalg.norm(normal) > 1e-6 or any(np.abs(stray).max() > 1e-9 for stray in strays):
            return None
        return np.asarray(normal / np.linalg.norm(normal))

    def matrices(self, poses: Array) -> Array:
        """Return the matrices from the second body's frame to the first's."""
        matrices = np.broadcast_to(self.start, (len(poses), 4, 4))
        for link in reversed(self.links):
            matrices = link.matrices(poses) @ matrices
        return matrices

    def reach(self, starts: Array, ends: Array, first: Array | None, second: Array) -> Array:
        """Return the most by which the gap between two sets of points can shrink from the middle of each stretch.

        A link's motion can be charged to either body. That matters where a small one moves against a large one.
        With no `first`, it is how far the second set itself can move.
        """
        middles, spreads = (starts + ends) / 2, [link.spread(starts, ends) for link in self.links]
        charged = np.zeros((len(self.links) + 1, len(starts)))  # row n: the first n links to the first body
        points = transformed(second, self.start)
        for index, link in reversed(list(enumerate(self.links))):
            charged[: index + 1] += link.travel(spreads[index], points)
            points = transformed(points, link.matrices(middles)) if index else points
        if first is None:
            return np.asarray(charged[0])
        for index, link in enumerate(self.links):
            charged[index + 1 :] += link.travel(spreads[index], first)
            first = transformed(first, link.undone().matrices(middles)) if index + 1 < len(self.links) else first
        return np.asarray(charged.min(axis=0))

    def signature(self) -> tuple[object, ...]:
        """Return equal for two pairs that lie and move alike."""
        return (np.round(self.start[:3], 7) + 0.0).tobytes(), *(link.signature() for link in self.links)


def links_between(first: Motion, second: Motion) -> tuple[Link, ...]:
    """Return the links from one body to another, in the assembly's coordinates at pose 0.

    There are none between bodies at rest relative to each other.
    """
    back = [Link.of(freedom).undone() for freedom in reversed(first.freedoms())]
    return _shortened([*back, *map(Link.of, second.freedoms())])


def transformed(points: Array, matrix: Array) -> Array:
    """Apply a matrix to points. Either may be a stack."""
    shift = matrix[..., None, :3, 3] if matrix.ndim > 2 else matrix[:3, 3]
    return points @ np.swapaxes(matrix[..., :3, :3], -1, -2) + shift


def _shortened(links: Iterable[Link]) -> tuple[Link, ...]:
    chain: list[Link] = []
    for link in links:
        place, joined = len(chain), link
        for index in reversed(range(len(chain))):
            if both := chain[index].merged(link):
                place, joined = index, both
            if both or not chain[index].commutes_with(link):
                break
        chain[place : place + 1] = [] if joined.idle else [joined]
    return tuple(chain)


def _at(law: Law, poses: Array) -> Array:
    return _values(law, poses.astype(float).tobytes())


@lru_cache(maxsize=4096)  # many pairs ask the same law for the same poses
def _values(law: Law, poses: bytes) -> Array:
    return np.array([law(pose) for pose in np.frombuffer(poses).tolist()], dtype=float)


def inverse(matrix: Array) -> Array:
    """Invert a rigid move, or a stack of them."""
    undone = np.zeros_like(matrix)
    undone[..., :3, :3] = turn = np.swapaxes(matrix[..., :3, :3], -1, -2)
    undone[..., :3, 3], undone[..., 3, 3] = -(turn @ matrix[..., :3, 3:])[..., 0], 1
    return undone


def boxes_around(boxes: Array, matrices: Array) -> Array:
    """Return the boxes that hold these boxes once they are moved.

    A box is its low and its high corner. Either argument may be a stack.
    """
    middle, half = boxes.mean(axis=-2), (boxes[..., 1, :] - boxes[..., 0, :]) / 2
    turn = matrices[..., :3, :3]
    middle = (turn @ middle[..., None])[..., 0] + matrices[..., :3, 3]
    half = (np.abs(turn) @ half[..., None])[..., 0]
    return np.stack([middle - half, middle + half], axis=-2)


def boxes_meet(boxes: Array, box: Array) -> Array:
    return np.asarray(((boxes[:, 0] <= box[1]) & (boxes[:, 1] >= box[0])).all(axis=1))
