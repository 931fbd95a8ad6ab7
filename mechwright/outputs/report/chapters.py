"""The calculation in numbered chapters, so that a long one can be folded, and any line of it cited."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import groupby

from mechwright.core.units import TEMPERATURE
from mechwright.sizing.calculation.result import Check, Sizing
from mechwright.sizing.calculation.steps import Step

_SHORT = 150  # steps and checks; up to here the calculation is one chapter, in the order that it was made
_WORTH_A_CHAPTER = 8


@dataclass
class Chapter:
    number: int
    subject: str  # empty for the design as a whole
    steps: list[Step] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)

    @property
    def failing(self) -> int:
        return sum(not check.ok for check in self.checks)

    def sections(self) -> list[tuple[str, list[tuple[int, Step]]]]:
        """Return runs of steps on one subject, each step with its number in the chapter."""
        return [(key, list(run)) for key, run in groupby(enumerate(self.steps, 1), lambda each: each[1].subject)]


def chapters_of(sizing: Sizing[object]) -> list[Chapter]:
    """Make one chapter for each element of a large design, after one for the rest."""
    lines = Counter(_element(name) for name in (*(s.subject for s in sizing.steps), *(c.name for c in sizing.checks)))
    elements = [name for name, count in lines.items() if name and count >= _WORTH_A_CHAPTER and lines.total() > _SHORT]
    chapters = {name: Chapter(0, name) for name in ("", *elements)}
    for step in sizing.steps:
        chapters.get(_element(step.subject), chapters[""]).steps.append(step)
    for check in sizing.checks:
        chapters.get(_element(check.name), chapters[""]).checks.append(check)
    filled = [chapter for chapter in chapters.values() if chapter.steps or chapter.checks]
    for number, chapter in enumerate(filled, 1):
        chapter.number = number
    return filled


def share_used(check: Check) -> float | None:
    """Return the share of its limit that a check uses: over 1, it fails.

    Return None where a ratio would mean nothing.
    """
    if check.dimension == TEMPERATURE or check.bound <= 0 or check.actual < 0:
        return None
    if check.relation == "<=":
        return check.actual / check.bound
    return check.bound / check.actual if check.actual else None


def _element(name: str) -> str:
    return name.partition(".")[0]
