"""The shape of a stepped shaft. It lies along Z from `start`, and its keyways face +Y."""

import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from itertools import accumulate, pairwise

from mechwright.core.errors import InputError, suggest
from mechwright.core.units import Millimetres
from mechwright.sizing.standards.tolerance import Tolerance

_HAIR = 1e-6
_LEAST_CHAMFER: Millimetres = 0.3  # one cut back below this is no more than deburring


class Role(StrEnum):
    JOURNAL = "journal"
    HUB_SEAT = "hub-seat"
    SEAL_LAND = "seal-land"
    COLLAR = "collar"
    FREE = "free"
    TEETH = "teeth"


@dataclass(frozen=True, kw_only=True)
class Keyseat:
    """A round-ended keyway, `offset` from the left end of its step."""

    offset: Millimetres
    length: Millimetres
    width: Millimetres
    depth: Millimetres
    width_tolerance: Tolerance
    depth_tolerance: Tolerance


@dataclass(frozen=True, kw_only=True)
class Groove:
    """A groove for a retaining ring, whose left flank is `offset` from the left end of its step."""

    offset: Millimetres
    width: Millimetres
    diameter: Millimetres
    width_tolerance: Tolerance
    diameter_tolerance: Tolerance
    holds_left: bool  # the part that the ring holds lies to its left, so the right flank takes the thrust

    @property
    def loaded_flank(self) -> Millimetres:
        return self.offset + self.width if self.holds_left else self.offset


@dataclass(frozen=True, kw_only=True)
class ShaftStep:
    """A length of shaft with one diameter.

    `fillet` and `chamfer` are cut back where a shoulder has no room for them.
    """

    name: str
    diameter: Millimetres  # of teeth: the tip diameter
    length: Millimetres
    role: Role = Role.FREE
    tolerance: Tolerance | None = None
    fillet: Millimetres = 0.0  # in the corner against each larger neighbour
    chamfer: Millimetres = 0.0  # on the edge above each smaller neighbour, and at an end of the shaft
    keyseats: tuple[Keyseat, ...] = ()
    grooves: tuple[Groove, ...] = ()
    root_diameter: Millimetres | None = None  # of teeth; both neighbours must be smaller

    @property
    def core(self) -> Millimetres:
        """Return the diameter that carries load."""
        return self.root_diameter or self.diameter


@dataclass(frozen=True, kw_only=True)
class Shoulder:
    """The place where two diameters meet, with the fillet and the chamfer that there is room for."""

    at: Millimetres
    small: ShaftStep
    large: ShaftStep
    rising: bool  # the larger step is on the right
    fillet: Millimetres
    chamfer: Millimetres


@dataclass(frozen=True, kw_only=True)
class ShaftShape:
    steps: tuple[ShaftStep, ...]  # from left to right
    bore: Millimetres = 0.0  # right through
    start: Millimetres = 0.0  # Z of the left end

    def __post_init__(self) -> None:
        names = [step.name for step in self.steps]
        if not names or len(set(names)) < len(names):
            raise InputError("a shaft needs one or more steps, each with its own name")
        for step in self.steps:
            _require_sound(step, self.bore)
        for left, right in pairwise(self.steps):
            for toothed, beside in ((left, right), (right, left)):
                if toothed.root_diameter and beside.diameter > toothed.root_diameter - 0.01:
                    raise InputError(
                        f"step '{beside.name}' reaches the roots of the teeth on '{toothed.name}'",
                        remedy="Make it smaller than the root diameter, so that the cutter can run out.",
                    )

    @cached_property
    def boundaries(self) -> tuple[Millimetres, ...]:
        """Return the Z of the left end, and of the right end of each step."""
        return tuple(round(z, 9) for z in accumulate((step.length for step in self.steps), initial=self.start))

    @property
    def end(self) -> Millimetres:
        return self.boundaries[-1]

    @property
    def length(self) -> Millimetres:
        return self.end - self.start

    @property
    def largest_diameter(self) -> Millimetres:
        return max(step.diameter for step in self.steps)

    def step(self, name: str) -> ShaftStep:
        return self.steps[self._index(name)]

    def span(self, name: str) -> tuple[Millimetres, Millimetres]:
        """Return the Z of the two ends of a step."""
        index = self._index(name)
        return self.boundaries[index], self.boundaries[index + 1]

    def step_at(self, at: Millimetres) -> ShaftStep:
        return next((s for s, end in zip(self.steps, self.boundaries[1:], strict=True) if at < end), self.steps[-1])

    @cached_property
    def shoulders(self) -> tuple[Shoulder, ...]:
        return tuple(
            _shoulder(left, right, at)
            for (left, right), at in zip(pairwise(self.steps), self.boundaries[1:], strict=False)
            if abs(left.diameter - right.diameter) > _HAIR
        )

    @property
    def end_chamfers(self) -> tuple[Millimetres, Millimetres]:
        left, right = (
            _cut_back(step.chamfer, 0.9 * (step.diameter - self.bore) / 2, _room(step, on_left=on_left))
            for step, on_left in ((self.steps[0], True), (self.steps[-1], False))
        )
        return left, right

    def _index(self, name: str) -> int:
        names = [step.name for step in self.steps]
        if name not in names:
            raise InputError(f"the shaft has no step '{name}'", remedy=suggest(name, names))
        return names.index(name)


def _shoulder(left: ShaftStep, right: ShaftStep, at: Millimetres) -> Shoulder:
    rising = right.diameter > left.diameter
    small, large = (left, right) if rising else (right, left)
    height = (large.core - small.diameter) / 2
    # Some flat face remains, since it is what a part rests on and what a length is measured to.
    fillet = _cut_back(small.fillet, 0.8 * height, _room(small, on_left=not rising))
    chamfer = _cut_back(large.chamfer, (height - fillet) / 2, _room(large, on_left=rising))
    if chamfer < min(large.chamfer, _LEAST_CHAMFER):
        chamfer = 0.0
    return Shoulder(at=at, small=small, large=large, rising=rising, fillet=fillet, chamfer=chamfer)


def _room(step: ShaftStep, *, on_left: bool) -> Millimetres:
    """Return how far along a step a fillet or chamfer may run from one of its ends."""
    if step.role is Role.TEETH:
        return 0.0
    cuts = _cuts(step)
    free = min((start if on_left else step.length - end for start, end in cuts), default=step.length)
    return min(0.45 * step.length, 0.9 * free)


def _cut_back(wanted: Millimetres, *limits: Millimetres) -> Millimetres:
    room = min(limits)
    return wanted if wanted <= room + _HAIR else max(0.0, math.floor(10 * room + _HAIR) / 10)


def _cuts(step: ShaftStep) -> list[tuple[Millimetres, Millimetres]]:
    keyseats = [(keyseat.offset, keyseat.offset + keyseat.length) for keyseat in step.keyseats]
    return sorted(keyseats + [(groove.offset, groove.offset + groove.width) for groove in step.grooves])


def _require_sound(step: ShaftStep, bore: Millimetres) -> None:
    edges = [0.0, *(edge for cut in _cuts(step) for edge in cut), step.length]
    floors = [step.core, *(g.diameter for g in step.grooves), *(step.diameter - 2 * k.depth for k in step.keyseats)]
    faults = {
        "needs a positive diameter and length": min(step.diameter, step.length) <= 0,
        "has a negative fillet or chamfer": min(step.fillet, step.chamfer) < 0,
        "needs a root diameter if, and only if, it has teeth": (step.role is Role.TEETH) != bool(step.root_diameter),
        "has keyways or grooves that meet each other or its ends": any(b <= a for a, b in pairwise(edges)),
        "has a groove with no depth": any(groove.diameter >= step.diameter for groove in step.grooves),
        "has a keyway no longer than it is wide": any(k.length <= k.width for k in step.keyseats),
        "has a keyway too wide for it": any(
            k.width**2 >= 4 * k.depth * (step.diameter - k.depth) for k in step.keyseats
        ),
        f"has no wall left round a bore of {bore:g} mm": not 0 <= bore < min(floors),
    }
    for fault, found in faults.items():
        if found:
            raise InputError(f"step '{step.name}' {fault}")
