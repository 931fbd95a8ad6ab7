"""Motions as tables that a browser can play. Only the laws are sampled, so that a turn stays a true circle."""

import math
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np

from mechwright.assemblies.assembly import Placed
from mechwright.assemblies.motion import Law, Motion, Steady

_TRAVEL = 0.01  # mm; how far a table may stray from its law
_ANGLE = 2e-5  # rad
_FIRST_SPANS = 4
_SHORTEST = 1e-5  # of the cycle


class Motions:
    """The rigid bodies of these members. Each is a chain of freedoms, which share their tables."""

    def __init__(self, members: Iterable[Placed]) -> None:
        bodies: dict[Motion, int] = {}
        laws: dict[tuple[Law, bool], int] = {}
        self.body_of = [bodies.setdefault(member.motion, len(bodies)) for member in members]
        self.bodies: list[list[dict[str, Any]]] = [
            [
                {
                    "origin": rounded(freedom.axis.matrix[:3, 3], 4),
                    "axis": rounded(freedom.axis.matrix[:3, 2], 9),
                    "slides": freedom.slides,
                    "law": laws.setdefault((freedom.law, freedom.slides), len(laws)),
                }
                for freedom in motion.freedoms()
            ]
            for motion in bodies
        ]
        self.laws = [tabulate(law, _TRAVEL if slides else _ANGLE) for law, slides in laws]


def tabulate(law: Law, tolerance: float) -> dict[str, list[float]]:
    """Return poses, and the change since pose 0 at each. Straight lines between them stay within the tolerance."""
    value = cache(law.__call__)

    def after(start: float, end: float) -> Iterator[float]:
        change = value(end) - value(start)
        # Between reversals a law runs one way, so one that ends where it began is at rest.
        strays = abs(change) > tolerance and any(
            abs(value(start + share * (end - start)) - value(start) - share * change) > tolerance
            for share in (0.5, 0.25, 0.75)
        )
        if strays and end - start > _SHORTEST:
            yield from after(start, middle := start + 0.5 * (end - start))
            yield from after(middle, end)
        else:
            yield end

    spans = 1 if isinstance(law, Steady) else _FIRST_SPANS
    marks = sorted({*(pose for pose in law.reversals() if 0 < pose < 1), *(k / spans for k in range(spans + 1))})
    poses = [0.0, *(pose for start, end in pairwise(marks) for pose in after(start, end))]
    digits = 1 - math.floor(math.log10(tolerance))
    return {"poses": rounded(poses, 8), "changes": rounded([value(pose) - value(0.0) for pose in poses], digits)}


def rounded(values: Iterable[float], digits: int) -> list[float]:
    return list((np.round(np.fromiter(values, float), digits) + 0.0).tolist())
