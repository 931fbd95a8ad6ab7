"""A welded frame of a built-in machine that stands on the floor, rated for what the graph puts on it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from mechwright.assemblies.components.supports.frame_rating import (
    base_plate_masses,
    floor_reactions,
    member_masses,
    rate_in_states,
)
from mechwright.assemblies.graph.component import Sized
from mechwright.assemblies.graph.ports import Face
from mechwright.core.errors import InputError
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.sections.catalogue import sections
from mechwright.sizing.standards.sections.section import Profile, Section
from mechwright.sizing.structures.welded_frames.analysis import analyse
from mechwright.sizing.structures.welded_frames.inputs import WeldedFrameInput
from mechwright.sizing.structures.welded_frames.rating import Rating
from mechwright.sizing.structures.welded_frames.structure import Structure
from mechwright.sizing.structures.welded_frames.welded_frame import FrameworkDimensions


@dataclass(frozen=True)
class Standing:
    """A rated frame, with all that is welded to it."""

    section: Section
    weight: Lump
    members: FrameworkDimensions = field(compare=False)
    reactions: Mapping[State, Wrench] = field(compare=False)

    def sized(self, ports: Mapping[str, Face], room: Extent, dimensions: object) -> Sized:
        return Sized(
            ports=ports,
            mass=self.weight.mass,
            centre=self.weight.centre,
            extents=(room,),
            floor=0.0,
            reactions=self.reactions,
            dimensions=dimensions,
        )


def stout_tubes(width: Millimetres, wall: Millimetres) -> list[Section]:
    """List the square tubes of at least this size, lightest first."""
    return [each for each in sections(Profile.SHS) if each.width >= width and each.web >= wall]


def choose_standing(
    trials: Iterable[tuple[WeldedFrameInput, Structure]], states: Sequence[State], datum: Frame, plates: Lump
) -> Sizing[Standing]:
    """Rate each structure in turn, and take the first that holds, or else the last.

    Args:
        trials: Structures in the coordinates of `datum`, each with its limits and a case of loads for each state.
        states: The machine's states.
        datum: A place on the floor.
        plates: What is welded to the members. Its weight must be among the loads.
    """
    for limits, structure in trials:
        rating = Rating(limits, analyse(structure))
        with suppress(InputError):  # these members cannot be joined; the last trial says so again below
            if rating.members_hold() and rating.joints_hold():
                break
    working, structure = Working(), rating.structure
    members = working.include(rate_in_states(rating, states))
    feet = Lump.total(base_plate_masses(members, structure)).out_of(datum)
    weight = Lump.total([Lump.total(member_masses(structure)).out_of(datum), feet, plates])
    reactions = floor_reactions(rating.solution, states, datum, feet)
    return working.finish(Standing(structure.members[0].section, weight, members, reactions))
