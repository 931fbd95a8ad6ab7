"""The kind `step-assembly`: a file's parts, with motions, contacts and clearances that name them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fnmatch import fnmatchcase
from pathlib import Path

from cadquery import Location

from mechwright.assemblies.assembly import Assembly, ClearanceRule, ContactRule, Placed, Rules
from mechwright.assemblies.imported.inputs import SAMPLE, MotionInput, MotionType, StepAssemblyInput
from mechwright.assemblies.imported.leaves import Leaf, placed
from mechwright.assemblies.imported.step_file import read_step
from mechwright.assemblies.motion import STILL, Carried, Freedom, Motion, Rotation, Sliding, Steady
from mechwright.core.errors import InputError, suggest
from mechwright.core.frames import Frame
from mechwright.geometry.core import kernel


def step_assembly(design: StepAssemblyInput) -> Assembly:
    try:
        read = placed(_sample() if design.file == SAMPLE else read_step(Path(design.file)))
    except InputError as error:
        error.file = design.file
        raise
    members = [member for member, _ in read]
    names = [_names(member, label) for member, label in read]
    for number, motion in enumerate(design.motions, 1):
        for index in {i for pattern in motion.parts for i in _matching(pattern, names, f"motions.{number}.parts")}:
            members[index] = _moving(members[index], motion)

    def sides(patterns: Sequence[str], key: str) -> Iterator[frozenset[Placed]]:
        first, second = (_matching(pattern, names, key) for pattern in patterns)
        if len({*first, *second}) == 1:
            raise InputError("both patterns match only the same part", key=key, remedy="Name two parts.")
        return (frozenset(members[index] for index in side) for side in (first, second))

    contacts, clearances = [], []
    for number, contact in enumerate(design.contacts, 1):
        first, second = sides(contact.parts, f"contacts.{number}.parts")
        contacts.append(ContactRule(first, second, contact.gap))
    for number, rule in enumerate(design.clearances, 1):
        first, second = sides(rule.parts, f"clearances.{number}.parts")
        clearances.append(ClearanceRule(first, second, rule.clearance))
    rules = Rules(design.clearance, True, tuple(contacts), tuple(clearances))
    return Assembly(Path(design.file).stem, tuple(members), rules=rules)


def _names(member: Placed, label: str) -> set[str]:
    """Return the names that a pattern may match: of the part, its occurrence, its subassemblies, and their paths."""
    paths = [(*member.group, own) for own in filter(None, (member.part.name, label))]
    return {"/".join(path[i:j]) for path in paths for i in range(len(path)) for j in range(i + 1, len(path) + 1)}


def _matching(pattern: str, names: Sequence[set[str]], key: str) -> list[int]:
    """Find the members that a pattern matches.

    It is taken as typed if that is a name, since names hold brackets too; otherwise as a glob, in any case.
    """
    known = {name for each in names for name in each}
    steps = pattern.count("/")
    meant = {pattern} & known or {
        name for name in known if name.count("/") == steps and fnmatchcase(name.casefold(), pattern.casefold())
    }
    if not meant:
        plain = sorted(name for name in known if name.count("/") == steps) or sorted(known)
        raise InputError(f"'{pattern}' matches no part", key=key, remedy=suggest(pattern, plain))
    return [index for index, each in enumerate(names) if each & meant]


def _moving(member: Placed, given: MotionInput) -> Placed:
    """Give a member its motions. A motion that comes later in the design carries the earlier ones, with their axes."""
    axis, slides = Frame.along(given.axis, given.origin or (0, 0, 0)), given.type is MotionType.SLIDE
    first, last = given.range
    start = Freedom(axis, slides, Steady(first)).displacement(1)
    motion: Motion = Sliding(axis, Steady(last - first)) if slides else Rotation(axis, (last - first) / math.tau)
    if member.motion != STILL:
        motion = Carried(member.motion.within(start), motion)
    return replace(member, location=start @ member.location, motion=motion)


def _sample() -> list[Leaf]:
    """Make an arm that turns on a pivot, between two posts."""
    base = kernel.cut(kernel.block((-80, -80, 0), (80, 80, 10)), kernel.rod(16, 10))
    arm = kernel.cut(kernel.block((-15, -12, 12), (55, 12, 22)), kernel.rod(16.1, 30))
    post = kernel.rod(12, 30, (0, 0, 10))
    parts = [
        Leaf(name, shape, Location()) for name, shape in (("base", base), ("pivot", kernel.rod(16, 26)), ("arm", arm))
    ]
    return [*parts, *(Leaf("post", post, Location((0, y, 0))) for y in (-68, 68))]
