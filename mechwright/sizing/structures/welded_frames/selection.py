"""The search for the lightest sections that pass. It is bounded by a count of trials, so that it repeats."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import pairwise
from typing import TypeAlias

from mechwright.core.errors import InputError
from mechwright.sizing.standards.sections.catalogue import sections
from mechwright.sizing.standards.sections.section import Profile, Section
from mechwright.sizing.structures.welded_frames.analysis import analyse
from mechwright.sizing.structures.welded_frames.inputs import Layout, WeldedFrameInput
from mechwright.sizing.structures.welded_frames.layouts import LEGS, TOP, groups, lay_out
from mechwright.sizing.structures.welded_frames.mobility import held
from mechwright.sizing.structures.welded_frames.rating import Rating
from mechwright.sizing.structures.welded_frames.structure import Structure

Choice: TypeAlias = dict[str, Section]

_MOST_SLENDER = 200  # length between nodes over the least radius of gyration; a flat bar may be twice that
_MOST_DEPTHS = 40  # the length of a layout's member over its depth
_MOST_WORK = 3000  # members analysed, over all the trials that lighten a frame
_JOINING_WORK = 6  # joining a member costs as much as analysing this many
_MOST_UNJOINABLE = 6


class _Verdict(Enum):
    PASSES = auto()
    WEAK_JOINTS = auto()
    UNJOINABLE = auto()  # strong enough, but the members cannot be joined
    WEAK = auto()
    UNSUITED = auto()  # out of proportion, or too large for the layout


def choose_sections(inputs: WeldedFrameInput) -> Choice:
    given = groups(inputs)
    lightest = {name: each if isinstance(each, Section) else sections(each)[0] for name, each in given.items()}
    structure = held(lay_out(inputs, lightest))
    ladders = {
        name: [each] if isinstance(each, Section) else _stout_enough(each, name, structure, inputs)
        for name, each in given.items()
    }
    if all(len(ladder) == 1 for ladder in ladders.values()):
        return {name: ladder[0] for name, ladder in ladders.items()}
    search = _Search(inputs, ladders, len(structure.members))
    choice, passes = search.first_that_passes()
    return search.lightened(choice) if passes else choice


def _stout_enough(profile: Profile, group: str, structure: Structure, inputs: WeldedFrameInput) -> list[Section]:
    members = [member for member in structure.members if member.group == group]
    longest = max(end - start for m in members for (start, _), (end, _) in pairwise(structure.stations[m.name]))
    gyration = longest / _MOST_SLENDER / (2 if profile is Profile.FLAT else 1)
    depth = max(map(structure.length, members)) / _MOST_DEPTHS if inputs.layout else 0
    listed = sections(profile)
    return [each for each in listed if each.least_gyration >= gyration and each.depth >= depth] or [listed[-1]]


@dataclass
class _Search:
    inputs: WeldedFrameInput
    ladders: Mapping[str, list[Section]]
    members: int
    work: int = 0
    tried: list[Choice] = field(default_factory=list)
    too_weak: list[Choice] = field(default_factory=list)

    def first_that_passes(self) -> tuple[Choice, bool]:
        """Grow all the groups together until they pass.

        If nothing passes, return the choice whose failure says the most.
        """
        found: dict[_Verdict, list[Choice]] = {verdict: [] for verdict in _Verdict}
        for choice in self._rising():
            found[verdict := self._verdict(choice)].append(choice)
            if verdict is _Verdict.PASSES:
                return choice, True
            if len(found[_Verdict.UNJOINABLE]) == _MOST_UNJOINABLE:
                break
        strong = [*found[_Verdict.WEAK_JOINTS], *found[_Verdict.UNJOINABLE]]
        return [*strong, *found[_Verdict.WEAK][::-1], *found[_Verdict.UNSUITED]][0], False

    def lightened(self, choice: Choice) -> Choice:
        """Step the groups down in turn, so that none takes all the margin. Each tries a long step first."""
        self.work = 0
        while True:
            before = choice
            for name, ladder in self.ladders.items():
                below = ladder[: ladder.index(choice[name])]
                leap = below[len(below) // 2 :][:1] if len(below) > 2 else []
                lighter = (choice | {name: each} for each in dict.fromkeys((*leap, *below[::-1])))
                choice = next(filter(self._passes, lighter), choice)
            if choice == before:
                return choice

    def _rising(self) -> Iterator[Choice]:
        """Yield the stiffest section of each group, at each weight in rising order."""
        last = None
        for area in sorted({section.area for ladder in self.ladders.values() for section in ladder}):
            choice: Choice = {}
            for name, ladder in self.ladders.items():
                suited = [each for each in ladder if self._in_proportion(choice | {name: each})] or ladder
                light = (each for each in suited if each.area <= area)
                choice[name] = max(light, key=lambda section: section.strong * section.weak, default=suited[0])
            if choice != last:
                yield (last := choice)

    def _passes(self, choice: Choice) -> bool:
        if self.work > _MOST_WORK or choice in self.tried or any(_no_larger(choice, weak) for weak in self.too_weak):
            return False
        return self._verdict(choice) is _Verdict.PASSES

    def _verdict(self, choice: Choice) -> _Verdict:
        if not self._in_proportion(choice):
            return _Verdict.UNSUITED
        self.work += self.members
        self.tried.append(choice)
        try:
            rating = Rating(self.inputs, analyse(held(lay_out(self.inputs, choice))))
        except InputError:
            return _Verdict.UNSUITED
        verdict = _Verdict.WEAK
        if rating.members_hold():
            self.work += _JOINING_WORK * self.members
            try:
                verdict = _Verdict.PASSES if rating.joints_hold() else _Verdict.WEAK_JOINTS
            except InputError:
                verdict = _Verdict.UNJOINABLE
        # Among several groups, a smaller member can make a better joint.
        if verdict is _Verdict.WEAK or (verdict is _Verdict.WEAK_JOINTS and len(choice) == 1):
            self.too_weak.append(choice)
        return verdict

    def _in_proportion(self, choice: Choice) -> bool:
        """Return whether the legs suit the ring.

        Legs that go under a ring are no wider than it, and at least half as wide, as far as the choice allows.
        """
        if self.inputs.layout not in (Layout.TABLE, Layout.STAND) or LEGS not in choice:
            return True
        leg, ring, legs = choice[LEGS].depth, choice[TOP].width, [each.depth for each in self.ladders[LEGS]]
        unavoidable = min(legs) > max(top.width for top in self.ladders[TOP])
        return (leg <= ring or unavoidable) and leg >= min(ring / 2, max(legs))


def _no_larger(choice: Choice, other: Choice) -> bool:
    return all(
        getattr(choice[name], size) <= getattr(other[name], size)
        for name in choice
        for size in ("depth", "width", "web")
    )
