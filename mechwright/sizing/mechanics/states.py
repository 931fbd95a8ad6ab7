"""The states in which a machine is checked, and the choice of the one that governs each check."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TypeVar

from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Check, Sizing
from mechwright.sizing.calculation.steps import changed
from mechwright.sizing.mechanics.stall import STALL_SAFETY

Rated = TypeVar("Rated")

_SAFETY = {Case.RUNNING: 1.5, Case.START: STALL_SAFETY, Case.STALL: STALL_SAFETY, Case.HOLD: 1.5}


@dataclass(frozen=True)
class State:
    """One set of loads on the whole machine. A load case has several if there are several places to jam or to be."""

    case: Case
    jam: str = ""  # at stall, the component that is stopped
    far_end: bool = False  # a load that travels, such as a rope along its drum, is at the far end of its travel
    unloaded: bool = False  # at hold, the load has been taken off

    @property
    def safety(self) -> float:
        """Return the least safety against yield or slip."""
        return _SAFETY[self.case]

    def __str__(self) -> str:
        words = [self.case.value]
        if self.jam:
            words.append(f"{self.jam} jammed")
        if self.far_end:
            words.append("far end")
        if self.unloaded:
            words.append("no load")
        return ", ".join(words)


RUNNING = State(Case.RUNNING)
START = State(Case.START)
STALL = State(Case.STALL)
HOLD = State(Case.HOLD)


def usage(check: Check) -> float:
    """Return the share of its limit that a check uses. Over 1, it fails."""
    demand, capacity = (check.bound, check.actual) if check.relation == ">=" else (check.actual, check.bound)
    return demand / capacity if capacity > 0 else float("inf") if demand > capacity else 0.0


def governing(rated: Mapping[State, Sizing[Rated]]) -> Sizing[Rated]:
    """Merge the ratings of one part in several states. Each check is kept once, in the state where it is worst.

    The results are those of the worst state of all. The steps are those of each state that governs a check.
    """
    by_name: dict[str, list[tuple[State, Check]]] = {}
    for state, sizing in rated.items():
        for check in sizing.checks:
            by_name.setdefault(check.name, []).append((state, check))
    checks, loaded = [], []
    for found in by_name.values():
        state, check = max(found, key=lambda each: usage(each[1]))
        is_dimension = len(found) == len(rated) > 1 and all(other == check for _, other in found)
        checks.append(check if is_dimension else replace(check, case=check.case or state.case))
        if not is_dimension:
            loaded.append((usage(check), state))
    worst = max(loaded, key=lambda each: each[0])[1] if loaded else next(iter(rated))
    shown = [state for state in rated if state == worst or any(state == each for _, each in loaded)]
    steps = (
        changed(step, subject=".".join(filter(None, (step.subject, str(state)))), case=step.case or state.case)
        for state in shown
        for step in rated[state].steps
    )
    return replace(rated[worst], checks=tuple(checks), steps=tuple(steps))
