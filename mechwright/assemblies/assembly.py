"""Parts placed by their mates, the contacts claimed between them, and their motion."""

from __future__ import annotations

from collections import Counter
from collections.abc import Set
from dataclasses import dataclass, replace
from enum import StrEnum

from mechwright.assemblies.motion import STILL, Motion
from mechwright.core.display import Displayed
from mechwright.core.errors import InputError, suggest
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.core.features import Feature
from mechwright.geometry.core.part import Part

WHOLE_CYCLE = (0.0, 1.0)


@dataclass(frozen=True, eq=False)
class Placed:
    """One occurrence of a part."""

    part: Part
    location: Frame  # at pose 0
    motion: Motion = STILL
    group: tuple[str, ...] = ()  # the subassemblies that it is in, outermost first
    grounded: bool = False
    guard: bool = False  # pictures and sheets also show what it hides

    def at(self, pose: float) -> Frame:
        return self.motion.displacement(pose) @ self.location

    def frame(self, name: str) -> Frame:
        """Return one of the part's named frames, in the assembly's coordinates at pose 0."""
        return self.location @ _named_frame(self.part, name)


class Joint(StrEnum):
    """The sort of a contact, for `AssemblyBuilder.join`: FIT, SEAT, MESH, ROLLING, SLIDING, WELD or FASTENING."""

    FIT = "fit"
    SEAT = "seat"  # face on face
    MESH = "mesh"
    ROLLING = "rolling"
    SLIDING = "sliding"
    WELD = "weld"
    FASTENING = "fastening"


@dataclass(frozen=True)
class Contact:
    """A claim, which the clearance check tests: the least gap between two parts stays within `gap`.

    It holds `during` a stretch of the cycle, which may run on past 1 to 0. For the rest they only may not overlap.
    """

    a: Placed
    b: Placed
    joint: Joint
    gap: tuple[Millimetres, Millimetres] = (0.0, 0.0)
    period: float = 1.0  # the share of the cycle after which it repeats: one tooth, for a mesh
    during: tuple[float, float] = WHOLE_CYCLE
    throat: Millimetres = 0.0  # of a weld that was sized from its load


@dataclass(frozen=True)
class ContactRule:
    """At every pose, some part of `first` is within `gap` of some part of `second`."""

    first: frozenset[Placed]
    second: frozenset[Placed]
    gap: tuple[Millimetres, Millimetres]


@dataclass(frozen=True)
class ClearanceRule:
    """Every part of `first` keeps this gap from every part of `second`, whether they move or not."""

    first: frozenset[Placed]
    second: frozenset[Placed]
    clearance: Millimetres

    def covers(self, a: Placed, b: Placed) -> bool:
        return (a in self.first and b in self.second) or (b in self.first and a in self.second)


@dataclass(frozen=True)
class Rules:
    """What is asked of an assembly from another CAD system, whose parts are known only by name."""

    clearance: Millimetres = 0.0
    imported: bool = False  # its fits are not declared, so even parts at rest either touch or keep the clearance
    contacts: tuple[ContactRule, ...] = ()
    clearances: tuple[ClearanceRule, ...] = ()


@dataclass(frozen=True)
class Assembly(Displayed):
    """Z is up, and the floor, if any, is at Z = 0. `features` are what the assembly sheet must state."""

    name: str
    members: tuple[Placed, ...]
    contacts: tuple[Contact, ...] = ()
    features: tuple[Feature, ...] = ()
    subassemblies: tuple[Assembly, ...] = ()  # each distinct one that was included, in its own coordinates
    rules: Rules = Rules()

    def quantities(self) -> dict[Part, int]:
        """Count each distinct part, made parts first."""
        counts = Counter(member.part for member in self.members)
        return dict(sorted(counts.items(), key=lambda item: not item[0].made))

    def touching(self, members: Set[Placed]) -> set[Placed]:
        """Return the other members that have a declared contact with any of these."""
        return {end for c in self.contacts if c.a in members or c.b in members for end in (c.a, c.b)} - members


class AssemblyBuilder:
    """A builder that collects an assembly, part by part. Lengths are plain numbers in mm.

    Args:
        name: The name of the assembly.

    >>> import cadquery as cq
    >>> cube = mw.SolidPart(name="cube", material="S235", shape=cq.Workplane().box(10, 10, 10))
    >>> builder = mw.AssemblyBuilder("stack")
    >>> lower = builder.place(cube, grounded=True)
    >>> upper = builder.place(cube, on=mw.Frame((0, 0, 10)))
    >>> builder.join(lower, upper, mw.Joint.WELD)
    >>> mw.check(builder.finish()).ok
    True
    """

    def __init__(self, name: str) -> None:
        self._name = name
        self._members: list[Placed] = []
        self._contacts: list[Contact] = []
        self._features: list[Feature] = []
        self._parts: dict[str, Part] = {}
        self._included: dict[int, Assembly] = {}

    def place(
        self,
        part: Part,
        *,
        on: Frame = ORIGIN,
        by: str = "origin",
        motion: Motion = STILL,
        group: str = "",
        grounded: bool = False,
    ) -> Placed:
        """Place a part, and return the placed part.

        Args:
            part: The part. Equal parts may be placed many times.
            on: The frame in the assembly that it goes on.
            by: The name of the part's own frame that goes there.
            motion: Its motion, such as a `Rotation`. Left out, it is at rest.
            group: The name of a subassembly to put it in.
            grounded: Whether it is fixed to the ground. Any other part must be held through contacts.
        """
        location = on @ _named_frame(part, by).inverse()
        return self._add(Placed(part, location, motion, (group,) if group else (), grounded))

    def join(
        self,
        a: Placed,
        b: Placed,
        joint: Joint,
        *,
        gap: tuple[Millimetres, Millimetres] = (0.0, 0.0),
        period: float = 1.0,
        during: tuple[float, float] = WHOLE_CYCLE,
    ) -> None:
        """Declare a contact, which the clearance check then tests.

        Args:
            a: A placed part.
            b: The placed part that it touches.
            joint: The sort of contact.
            gap: The least and the greatest gap between them, in mm.
            period: The share of the cycle after which the contact repeats, such as one tooth of a mesh.
            during: The stretch of the cycle in which the contact holds.
        """
        self._contacts.append(Contact(a, b, joint, gap, period, during))

    def include(self, assembly: Assembly, *, on: Frame = ORIGIN, grounded: bool = False) -> tuple[Placed, ...]:
        """Place a subassembly with its motions and contacts, and return its placed parts.

        Args:
            assembly: What `finish` or `assemble` returned.
            on: The frame in this assembly that its origin goes on.
            grounded: Whether its grounded parts stay grounded. If not, it must be held through contacts.
        """
        if assembly.rules.imported:
            remedy = "Check it by itself, or place each of its solids as a SolidPart with a material."
            raise InputError(f"'{assembly.name}' is from another CAD system, and cannot be included", remedy=remedy)
        group = self._unused_group(assembly.name)
        self._included[id(assembly)] = assembly
        moved = {
            member: self._add(
                Placed(
                    member.part,
                    on @ member.location,
                    member.motion.within(on),
                    (group, *member.group),
                    grounded and member.grounded,
                    member.guard,
                )
            )
            for member in assembly.members
        }
        self._contacts += [replace(contact, a=moved[contact.a], b=moved[contact.b]) for contact in assembly.contacts]
        return tuple(moved.values())

    def annotate(self, *features: Feature) -> None:
        """Add `features`, such as mounting dimensions, settings or notes, to the assembly sheet."""
        self._features += features

    def finish(self) -> Assembly:
        """Return the assembly, for `check`, `build` or `include`."""
        members, contacts, features = tuple(self._members), tuple(self._contacts), tuple(self._features)
        return Assembly(self._name, members, contacts, features, tuple(self._included.values()))

    def _add(self, member: Placed) -> Placed:
        # The first of equal parts stands for them all, so that its solid is built once.
        part = self._parts.setdefault(member.part.name, member.part)
        if part != member.part:
            raise InputError(f"two different parts are named '{part.name}'", remedy="Give each its own name.")
        self._members.append(replace(member, part=part))
        return self._members[-1]

    def _unused_group(self, name: str) -> str:
        taken = {member.group[0] for member in self._members if member.group}
        return next(n for n in (name, *(f"{name}-{i + 2}" for i in range(len(taken)))) if n not in taken)


def _named_frame(part: Part, name: str) -> Frame:
    frames = {"origin": ORIGIN, **part.frames()}
    if name not in frames:
        raise InputError(f"part '{part.name}' has no frame '{name}'", remedy=suggest(name, frames))
    return frames[name]
