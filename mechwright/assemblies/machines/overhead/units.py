"""The track and the two decks of the overhead line, as components of the machine graph."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, ClassVar

from pydantic import InstanceOf

from mechwright.assemblies.graph.component import Sized
from mechwright.assemblies.graph.ports import Port, Terminal, port
from mechwright.assemblies.graph.solver.site import Site
from mechwright.assemblies.machines.built_in import Unit
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.formula import recording
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.machines.overhead.decks import size_decks
from mechwright.sizing.machines.overhead.hanging import JAMS, LEAST_BOLT, SCREWS, Hangers
from mechwright.sizing.machines.overhead.joints import AT_A_PORTAL, AT_END_FRAMES, rail_ends, rated_places, size_joints
from mechwright.sizing.machines.overhead.line import OverheadLine as OverheadLine
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.structures.mounts.foot import Foot

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

_FIRST_GUESS: Millimetres = 100.0  # at the width of a frame's beams


class Hanging(Unit):
    """A unit that hangs under the frames. Its feet all get one size of bolt, and each passes its own worst load."""

    line: InstanceOf[OverheadLine]

    weighed: ClassVar[bool] = False

    def hang(self, beam: Millimetres, threads: Sequence[Thread]) -> Sizing[Hangers]:
        """Size it under beams of this width, with the least of `threads` that holds it over people."""
        raise NotImplementedError

    def size(self, site: Site) -> Sized:
        frames = filter(None, map(site.mated, site.held_by))
        beam = max((each.dimensions.beam.width for each in frames), default=_FIRST_GUESS)
        least = max(LEAST_BOLT, *map(site.bolt, site.held_by))
        with recording(None):
            hangers = site.working.include(self.hang(beam, [each for each in SCREWS.threads if each.diameter >= least]))
        return Sized(
            ports=hangers.feet,
            mass=0.0,
            travels=True,
            states=tuple(JAMS.values()),
            least_bolt=hangers.thread.diameter,
            dimensions=hangers,
        )

    def applied(self, site: Site, sized: Sized, state: State) -> Wrench:
        """Return all that its feet pass on, which includes its weight."""
        return Wrench.total(loads[state] for loads in sized.dimensions.loads.values())

    def passed(self, site: Site, sized: Sized, state: State, total: Wrench) -> Mapping[str, Wrench]:
        return {name: loads[state] for name, loads in sized.dimensions.loads.items()}


class Decks(Hanging):
    """The drive end and the take-up end. Each is a wheel and a bend of rail under a deck, and they share most parts."""

    drive: ClassVar = port(Foot)
    take_up: ClassVar = port(Foot)

    def hang(self, beam: Millimetres, threads: Sequence[Thread]) -> Sizing[Hangers]:
        return size_decks(self.line, beam, threads)

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.overhead.solids.decks import add_end
        from mechwright.assemblies.machines.overhead.solids.drive import add_drive
        from mechwright.assemblies.machines.overhead.solids.take_up import add_take_up

        tail, head = (add_end(shop, self.line, sized.dimensions, name) for name in self.line.decks)
        return {"wheels": [add_take_up(tail, self.line), add_drive(head, self.line)], "bends": tail.bend + head.bend}


class Track(Hanging):
    """The straight rails, with the chain, the carriers and their loads.

    Ports: the ends of both rails, which are listed by `at_end_frames` and `at_a_portal`.
    """

    decks: Decks

    @property
    def at_end_frames(self) -> list[Port]:
        return [self.port(name) for name in rail_ends(AT_END_FRAMES)]

    @property
    def at_a_portal(self) -> list[Port]:
        return [self.port(name) for name in rail_ends(AT_A_PORTAL)]

    def terminals(self) -> Mapping[str, Terminal]:
        return {name: Terminal(Foot, optional=False) for name in rail_ends(rated_places(self.line))}

    def hang(self, beam: Millimetres, threads: Sequence[Thread]) -> Sizing[Hangers]:
        return size_joints(self.line, beam, threads)

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.overhead.solids.track import add_track

        add_track(shop, self.line, sized.dimensions, shop.pieces_of(self.decks))
        return {}
