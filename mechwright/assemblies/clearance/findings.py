"""The results of the clearance check."""

from dataclasses import dataclass, field
from enum import StrEnum

from mechwright.assemblies.assembly import Placed
from mechwright.core.frames import Point
from mechwright.core.units import Millimetres, number_text


class Verdict(StrEnum):
    OVERLAP = "overlap"
    TOO_CLOSE = "too-close"
    DISENGAGED = "disengaged"
    UNSUPPORTED = "unsupported"
    UNDECIDED = "undecided"


@dataclass(frozen=True, kw_only=True)
class Encounter:
    """Two parts at a pose, and the place between them in the assembly's coordinates. `b` is empty for one part."""

    a: str
    b: str
    pose: float = 0.0
    gap_mm: float = 0.0
    at_mm: Point
    members: tuple[Placed, ...] = field(compare=False, repr=False)

    @property
    def paths(self) -> list[str]:
        """Return the parts' names, with the subassemblies that they are in."""
        return ["/".join((*member.group, member.part.name)) for member in self.members]

    @property
    def when_and_where(self) -> str:
        return "at pose {:.4g}, near ({}, {}, {}) mm".format(self.pose, *(number_text(round(x, 1)) for x in self.at_mm))


@dataclass(frozen=True, kw_only=True)
class Finding(Encounter):
    """A failure, at the pose where it is worst. It stands for `count` that are alike."""

    verdict: Verdict
    overlap_mm3: float = 0.0
    count: int = 1
    cause: str = ""  # why it is undecided

    def __str__(self) -> str:
        parts, where = " and ".join(self.paths), self.when_and_where
        sentence = {
            Verdict.OVERLAP: f"{parts} overlap by {number_text(self.overlap_mm3, 3)} mm3 {where}",
            Verdict.TOO_CLOSE: f"{parts} are too close: {self.gap_mm:.3g} mm {where}",
            Verdict.DISENGAGED: f"{parts} should be in contact, but are {self.gap_mm:.3g} mm apart {where}",
            Verdict.UNSUPPORTED: f"{parts} is not grounded, and no chain of contacts holds it",
            Verdict.UNDECIDED: f"{parts} could not be decided: {self.cause}",
        }[self.verdict]
        return sentence + (f" (and {self.count - 1} more like it)" if self.count > 1 else "")


@dataclass(frozen=True, kw_only=True)
class LeastGap(Encounter):
    """The nearest approach of parts that must keep clear. No such parts come nearer than `floor_mm`."""

    floor_mm: float

    def __str__(self) -> str:
        return f"{self.gap_mm:.3f} mm, between {' and '.join(self.paths)} {self.when_and_where}"


@dataclass(frozen=True)
class Clearance:
    """The result of the check.

    A pair that is in no finding, and in neither list, was proved clear by the boxes that its parts sweep.
    """

    findings: tuple[Finding, ...]
    pairs: int
    proved: tuple[tuple[str, str], ...]  # their verdict holds at every pose
    sampled: tuple[tuple[str, str], ...]  # in working contact, and tested at some poses only
    least_gap: LeastGap | None
    chord_error: Millimetres
    members: tuple[Placed, ...] = field(compare=False, repr=False)

    @property
    def ok(self) -> bool:
        return not self.findings
