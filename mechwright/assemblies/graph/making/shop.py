"""The tools with which a component makes its parts."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias

import numpy as np

from mechwright.assemblies.graph.component import Component
from mechwright.assemblies.graph.power import scaled
from mechwright.assemblies.graph.solver.site import Progress, Site
from mechwright.assemblies.motion import STILL, Carried, Law, Motion, Rotation, Steady, Turning
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.core.frames import Frame, as_point

Held: TypeAlias = Mapping[str, Piece | Sequence[Piece]]
"""The piece at each port. A support gives, under each mount's name, the pieces that its bolts pass, nearest first."""


@dataclass(frozen=True)
class Shop:
    """The place where one component is made."""

    component: Component
    jig: Jig  # at the component's origin, and moving with whatever carries it
    progress: Progress = field(repr=False)

    @property
    def site(self) -> Site:
        return Site(self.progress, self.component)

    def name(self, part: str = "") -> str:
        """Name a made part after its component."""
        return f"{self.component.label}-{part}" if part else self.component.label

    def turning(self, port: str) -> Jig:
        """Return a jig at a seat or a bore. It turns with the port, and has its Y towards the keyway."""
        spin = self.site.spin(port)
        jig = self.jig.at(self.progress.sized[self.component].ports[port].frame)
        own = _motion(jig.frame, spin.law) if spin.speed else STILL
        if own != STILL:
            jig = replace(jig, motion=own if jig.motion == STILL else Carried(own, jig.motion))
        return jig.turned(spin.phase)

    def turns(self, port: str) -> float:
        """Return how many turns a seat or a bore makes in one cycle, or 0 if it does not turn steadily."""
        law = self.site.spin(port).law
        return abs(law.per_cycle) / math.tau if isinstance(law, Steady) else 0.0

    def turning_body(self, port: str) -> Jig:
        """Return a jig at the component's origin that turns with a seat or a bore."""
        return self.turning(port).at(self.progress.sized[self.component].ports[port].frame.inverse())


def _motion(axis: Frame, law: Law) -> Motion:
    """Describe a turning so that all parts on one shaft get equal motions, however each is placed on it."""
    direction = np.round(axis.matrix[:3, 2], 9) + 0.0
    sense = math.copysign(1, next(each for each in direction if abs(each) > 1e-6))
    nearest = np.array(axis.origin) - axis.matrix[:3, 2] * (axis.matrix[:3, 2] @ axis.origin)
    line = Frame.along(as_point(sense * direction + 0.0), as_point(np.round(nearest, 6) + 0.0))
    law = scaled(law, sense)
    return Rotation(line, round(law.per_cycle / math.tau, 9)) if isinstance(law, Steady) else Turning(line, law)
