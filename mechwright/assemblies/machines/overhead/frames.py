"""The portals and the two end frames. Each stands by itself on fixed feet, with its own X across the line."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar

from pydantic import InstanceOf

from mechwright.assemblies.graph.component import Sized
from mechwright.assemblies.graph.ports import Face, port
from mechwright.assemblies.graph.solver.site import Mount, Site
from mechwright.assemblies.machines.built_in import Unit, shared_among
from mechwright.assemblies.machines.standing import Standing, choose_standing
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import FORCE, GRAVITY
from mechwright.sizing.calculation.formula import recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.overhead import frameworks
from mechwright.sizing.machines.overhead.frameworks import Loading, PointLoad, Trial
from mechwright.sizing.machines.overhead.line import OverheadLine
from mechwright.sizing.machines.overhead.rail import PAD
from mechwright.sizing.machines.overhead.sweep import check_legs
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.standards.sections.section import Profile, Section
from mechwright.sizing.structures.mounts.foot import Backing

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

_RESULTS = ("beam.section", "top-side.section", "leg.section", "max_deflection", "max_stress", "critical_load_factor")


@dataclass(frozen=True)
class Rated:
    """A frame's sections, with the loads that they were chosen for."""

    beam: Section
    leg: Section
    loadings: dict[Loading, State]
    sizing: Sizing[Standing] = field(compare=False)


class Frames(Unit):
    """Frames that are alike. One is rated, for the loads on each of those that have a mate."""

    line: InstanceOf[OverheadLine]

    crossbeams: ClassVar = port(Face)

    advice: ClassVar[tuple[str, str]]
    """The design key that a refusal names, and the remedy of a check that fails."""

    bays: ClassVar[float]
    """The length of the air main and the lamps that one frame carries, in bays."""

    @property
    def places(self) -> list[Frame]:
        raise NotImplementedError

    def sections(self) -> list[tuple[Section, Section]]:
        """List the sections to try for its beams and its legs, lightest first."""
        raise NotImplementedError

    def lay_out(self, beam: Section, leg: Section) -> Trial:
        raise NotImplementedError

    def size(self, site: Site) -> Sized:
        with recording(None):
            rated = element(site.working, self.label, lambda: self._rate(site), *self.advice)
        faces = dict.fromkeys(self.terminals(), Face(backing=Backing((PAD,))))
        mass = len(self.places) * rated.sizing.dimensions.weight.mass
        return Sized(ports=faces, mass=mass, floor=0.0, dimensions=rated)

    def _rate(self, site: Site) -> Sizing[Rated]:
        """Choose the lightest sections that hold. The search is slow, so it starts with the worst loading alone.

        That one is also tried mirrored, so that all the base plates come out alike.
        """
        loadings, rated = self._loadings(site), site.sized.dimensions if site.sized else None
        worst = frameworks.worst_of(self.line.inputs, loadings)
        loadings |= frameworks.mirror_images(worst)
        if not rated or rated.loadings != loadings:
            rated = self._choose(loadings, self._choose(worst, rated))
        working, weight = Working(), max(-sum(load.force[2] for load in each) for each in loadings)
        working.solve("Greatest weight on a frame", "the sum of its loads", weight, FORCE, result="load")
        working.include(rated.sizing.with_results(*_RESULTS).without_warnings())
        return working.finish(rated)

    def _choose(self, loadings: dict[Loading, State], least: Rated | None) -> Rated:
        pairs = self.sections()
        start = pairs.index((least.beam, least.leg)) if least else 0
        layouts = (self.lay_out(*pair) for pair in pairs[start:])
        trials = ((limits, frameworks.loaded(bare, loadings)) for limits, bare in layouts)
        sizing = choose_standing(trials, list(loadings.values()), ORIGIN, Lump(0.0))
        leg = next(bar.section for bar in sizing.dimensions.members.bars if bar.role == "leg")
        return Rated(sizing.dimensions.section, leg, loadings, sizing)

    def _loadings(self, site: Site) -> dict[Loading, State]:
        """List what hangs on each frame that has a mate, in each state."""
        on_frame: dict[Frame, list[Mount]] = {}
        for mount in (mount for face in self.terminals() for mount in site.mounts(face)):
            nearest = min(self.places, key=lambda place: math.dist(place.origin, mount.frame.origin))
            on_frame.setdefault(nearest, []).append(mount)
        return {
            (*_at_the_bolts(mounts, state, place), self._services(place)): state
            for place, mounts in on_frame.items()
            for state in site.states
        }

    def _services(self, place: Frame) -> PointLoad:
        """Return the weight of the air main and the lamps, which are clamped under a crossbeam."""
        line = self.line
        x = min(line.crossbeams, key=lambda x: abs(x - place.origin[0]))
        lump = Lump(line.services.weight * self.bays * line.bay / GRAVITY, (x, line.services.main, line.inputs.height))
        return frameworks.point_load(lump.centre, lump.weight, place)


class Portals(Frames):
    """The portals between the end frames. The rails are not counted on to hold their tops.

    Ports: `crossbeams` takes the ends of the rails.
    """

    advice: ClassVar = (
        "beam_section",
        "Leave out beam_section and leg_section, or lower span, height or portal_spacing.",
    )
    bays: ClassVar[float] = 1.0

    @property
    def places(self) -> list[Frame]:
        return [Frame((x, 0.0, 0.0)).turned(math.pi / 2) for x in self.line.portals]

    def sections(self) -> list[tuple[Section, Section]]:
        inputs = self.line.inputs
        return frameworks.section_pairs(inputs, inputs.beam_section, inputs.leg_section)

    def lay_out(self, beam: Section, leg: Section) -> Trial:
        return frameworks.lay_out_portal(self.line, beam, leg)

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.overhead.solids.frames import stand_frame

        members = sized.dimensions.sizing.dimensions.members
        stood = (stand_frame(shop.jig.at(place).sub("portal"), "portal", members) for place in self.places)
        return {"crossbeams": [pieces["beam"] for pieces in stood]}


class EndFrames(Frames):
    """The four-legged frames over the two wheels. Each takes the chain's whole pull, with no help from the rails.

    Ports: `crossbeams` takes the ends of the rails, and `stringers` takes the decks.
    """

    portals: Portals | None

    stringers: ClassVar = port(Face)

    advice: ClassVar = "span", "Lower span, height, payload or limiter_torque."
    bays: ClassVar[float] = 0.5

    @property
    def places(self) -> list[Frame]:
        middle = sum(self.line.end_beams) / 2
        return [deck.moved(middle, 0, -deck.origin[2]).turned(-math.pi / 2) for deck in self.line.decks.values()]

    def sections(self) -> list[tuple[Section, Section]]:
        return frameworks.section_pairs(self.line.inputs, Profile.SHS, None)

    def lay_out(self, beam: Section, leg: Section) -> Trial:
        return frameworks.lay_out_end_frame(self.line, beam, leg)

    def size(self, site: Site) -> Sized:
        sized, portals = super().size(site), self.portals and site.of(self.portals).sized
        stoutest = max(each.dimensions.leg.depth for each in (sized, portals) if each)
        with recording(None):
            check_legs(site.working, self.line.inputs, self.line.swept, self.line.end_beams, stoutest)
        site.working.warn("the floor, and the anchors' hold in it, are not checked")
        return sized

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.overhead.solids.frames import stand_frame

        members = sized.dimensions.sizing.dimensions.members
        stood = {
            end: stand_frame(shop.jig.at(place).sub(f"{end.replace('_', '-')}-frame"), "end", members)
            for end, place in zip(self.line.decks, self.places, strict=True)
        }
        # Both run from -Y to +Y of their deck.
        stringers = {f"decks.{end}": [pieces["crossbar-2"], pieces["crossbar-1"]] for end, pieces in stood.items()}
        return {"crossbeams": [pieces["top-1"] for pieces in stood.values()], **stringers}


def _at_the_bolts(mounts: Sequence[Mount], state: State, place: Frame) -> Iterator[PointLoad]:
    for mount in mounts:
        holes = {str(hole): mount.frame.point((*hole, 0.0)) for hole in mount.foot.holes}
        for name, share in shared_among(holes, mount.loads[state], mount.frame.origin[2]).items():
            yield frameworks.point_load(holes[name], share, place)
