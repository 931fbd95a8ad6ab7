"""Parts placed by their mates, the contacts claimed between them, and their motion."""

from __future__ import annotations

from collections import Counter
from collections.abc import Set
from dataclasses import dataclass
from enum import StrEnum

from mechwright.assemblies.motion import STILL, Motion
from mechwright.core.display import Displayed
from mechwright.core.errors import InputError, suggest
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.core.features import Feature
from mechwright.geometry.core.part import Part

WHOLE_CYCLE = (0.0, 1.0)


@dataclass(eq=False)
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
        return self.location @ named_frame(self.part, name)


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
    """A rule that, at every pose, some part of `first` is within `gap` of some part of `second`."""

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
    """The rules for an assembly from another CAD system, whose parts are known only by name."""

    clearance: Millimetres = 0.0
    imported: bool = False  # its fits are not declared, so even parts at rest either touch or keep the clearance
    contacts: tuple[ContactRule, ...] = ()
    clearances: tuple[ClearanceRule, ...] = ()


@dataclass(frozen=True)
class Assembly(Displayed):
    """Placed parts with their contacts. Z is up, and any floor is at Z = 0. Its sheet must state `features`."""

    name: str
    members: tuple[Placed, ...]
    contacts: tuple[Contact, ...] = ()
    features: tuple[Feature, ...] = ()
    subassemblies: tuple[Assembly, ...] = ()  # each distinct one that was included, in its own coordinates
    rules: Rules = Rules()

    def quantities(self) -> dict[Part, int]:
        """Count each distinct part. The made parts come first."""
        counts = Counter(member.part for member in self.members)
        return dict(sorted(counts.items(), key=lambda item: not item[0].made))

    def touching(self, members: Set[Placed]) -> set[Placed]:
        """Find the other members that have a declared contact with any of these."""
        return {end for c in self.contacts if c.a in members or c.b in members for end in (c.a, c.b)} - members


def named_frame(part: Part, name: str) -> Frame:
    """Look up a frame of a part. Every part has "origin"."""
    frames = {"origin": ORIGIN, **part.frames()}
    if name not in frames:
        raise InputError(f"part '{part.name}' has no frame '{name}'", remedy=suggest(name, frames))
    return frames[name]
