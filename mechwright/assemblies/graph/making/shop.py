"""What a component works with while it makes its parts."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias

import numpy as np

from mechwright.assemblies.graph.component import Component
from mechwright.assemblies.graph.machine import Mate
from mechwright.assemblies.graph.power import scaled
from mechwright.assemblies.graph.solver.site import Progress, Site
from mechwright.assemblies.graph.solver.solving import Solved
from mechwright.assemblies.motion import STILL, Carried, Law, Motion, Rotation, Steady, Turning
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.core.errors import InputError
from mechwright.core.frames import Frame, as_point
from mechwright.sizing.structures.mounts.bolts import Bolts

Held: TypeAlias = Mapping[str, Piece | Sequence[Piece]]
"""The piece at each port. A support gives, under each mount's name, the pieces that its bolts pass, nearest first."""


@dataclass(frozen=True)
class Shop:
    """The place where one component is made."""

    component: Component
    jig: Jig  # at the component's origin, and moving with whatever carries it
    solved: Solved = field(repr=False)
    pieces_of: Callable[[Component], Held] = field(repr=False)  # it makes that component first, if need be

    @property
    def progress(self) -> Progress:
        return self.solved.progress

    @property
    def site(self) -> Site:
        return Site(self.progress, self.component)

    def name(self, part: str = "") -> str:
        """Name a made part after its component."""
        return f"{self.component.label}-{part}" if part else self.component.label

    def under(self, port: str) -> list[Piece]:
        """List the pieces that the bolts of one of its feet pass in its support, nearest first."""
        mate = self._mate(port)
        carrier = mate.carrier.component
        return pieces_at(self.pieces_of(carrier), carrier, str(mate.carried), mate.carrier.name)

    def bolts(self, port: str) -> Bolts:
        """Return the bolts that were sized for one of its feet."""
        bolts = self.solved.joints[self._mate(port)]
        assert isinstance(bolts, Bolts)
        return bolts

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

    def _mate(self, port: str) -> Mate:
        mate = self.progress.machine.mate_at(self.component.port(port))
        assert mate
        return mate


def pieces_at(held: Held, component: Component, *names: str) -> list[Piece]:
    """Look up the pieces that a component has given under the first of `names` that it has."""
    for name in names:
        if found := held.get(name):
            return [found] if isinstance(found, Piece) else list(found)
    remedy = f"Make {type(component).__name__}.add_parts return a mapping that has the piece under '{names[-1]}'."
    raise InputError("no piece is given for this port", key=f"{component.label}.{names[-1]}", remedy=remedy)


def _motion(axis: Frame, law: Law) -> Motion:
    """Describe a turning so that all parts on one shaft get equal motions, however each is placed on it."""
    direction = np.round(axis.matrix[:3, 2], 9) + 0.0
    sense = math.copysign(1, next(each for each in direction if abs(each) > 1e-6))
    nearest = np.array(axis.origin) - axis.matrix[:3, 2] * (axis.matrix[:3, 2] @ axis.origin)
    line = Frame.along(as_point(sense * direction + 0.0), as_point(np.round(nearest, 6) + 0.0))
    law = scaled(law, sense)
    return Rotation(line, round(law.per_cycle / math.tau, 9)) if isinstance(law, Steady) else Turning(line, law)
