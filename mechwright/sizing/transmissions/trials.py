"""Ratings of one part under several loads or in several sizes, and the ways to combine them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from dataclasses import replace
from typing import Literal, TypeVar

from mechwright.core.errors import InputError
from mechwright.core.units import NUMBER, Dimension
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Check, Figure, Sizing, Working, described
from mechwright.sizing.calculation.steps import Computed, Sort, Step
from mechwright.sizing.mechanics.states import usage

Sized = TypeVar("Sized")
Floors = TypeVar("Floors")

_SAME = 1e-9  # mirror images of one load case differ by less than this share


class Trial(Working):
    """The working of a size that a search only tries. It keeps the checks, and saves the time of making steps."""

    def about(self, subject: str) -> "Trial":
        scoped = copy(self)
        scoped._subject = self._name(subject)
        return scoped

    def in_case(self, case: Case | None) -> "Trial":
        return self

    def record(self, value: Computed, *, result: str = "", title: str = "") -> Computed:
        return value

    def result(self, name: str, value: Figure, dimension: Dimension | None = None) -> Figure:
        return value

    def _check(
        self,
        name: str,
        value: float,
        relation: Literal[">=", "<="],
        limit: float,
        dimension: Dimension | None,
        remedy: str,
    ) -> None:
        self._checks.append(Check(self._name(name), float(value), relation, float(limit), NUMBER, remedy))


def grow(
    floors: Floors, rate: Callable[[Floors], Sizing[Sized]], grown: Callable[[Sizing[Sized]], Floors | None]
) -> list[Sizing[Sized]]:
    """Rate a part with ever larger least sizes, and list the ratings.

    It stops when `grown` returns None, or when a larger part cannot be made.
    """
    tried = [rate(floors)]
    while (larger := grown(tried[-1])) is not None:
        try:
            tried.append(rate(larger))
        except InputError:
            break
    return tried


def only_checks(sizing: Sizing[Sized], keep: Callable[[str], bool], case: Case | None = None) -> Sizing[Sized]:
    """Keep the checks whose names pass, and drop the steps of the others. A given `case` replaces their own."""
    checks = [check for check in sizing.checks if keep(check.name)]
    dropped = _step_identities(sizing.checks) - _step_identities(checks)
    return replace(
        sizing,
        checks=tuple(replace(check, case=case or check.case) for check in checks),
        steps=tuple(step for step in sizing.steps if step.identity not in dropped),
    )


def worst_of(trials: Mapping[str, Sizing[Sized]]) -> Sizing[Sized]:
    """Merge the ratings of one part under several named loads. Each check comes from the load that governs it.

    The steps of a subject are shown for each load that governs one of its checks, under the name of that load.
    The results, plots and warnings are those of the worst load of all.
    """
    if len(trials) == 1:
        return next(iter(trials.values()))
    ranked = sorted(trials, key=lambda load: -max(map(usage, trials[load].checks), default=0.0))
    governing: dict[str, tuple[str, Check]] = {}
    for load in ranked:
        for check in trials[load].checks:
            if check.name not in governing or usage(check) > usage(governing[check.name][1]) * (1 + _SAME):
                governing[check.name] = load, check
    steps: list[Step] = []
    for subject in dict.fromkeys(step.subject for load in ranked for step in trials[load].steps):
        steps += _governing_steps(subject, {load: trials[load] for load in ranked}, list(governing.values()))
    return replace(trials[ranked[0]], steps=tuple(steps), checks=tuple(check for _, check in governing.values()))


def _governing_steps(
    subject: str, trials: Mapping[str, Sizing[Sized]], governing: Sequence[tuple[str, Check]]
) -> list[Step]:
    """List the steps of one subject. A subject with no check is shown under the first load."""
    sources = _step_identities(check for _, check in governing)
    own = {load: [step for step in sizing.steps if step.subject == subject] for load, sizing in trials.items()}
    loads = [load for load in trials if any(step.identity in sources for step in own[load])]
    shown: list[Step] = []
    for load in loads or [next(load for load in trials if own[load])]:
        overruled = _step_identities(trials[load].checks) - sources
        fresh = [s for s in own[load] if s.identity in sources or (s.identity not in overruled and s not in shown)]
        heading = described(Sort.SEARCH, "Governing load case", f"the worst of {len(trials)}, for what follows", load)
        shown += [replace(heading.step, subject=subject), *fresh]
    return shown


def _step_identities(checks: Iterable[Check]) -> set[object]:
    return {check.step.identity for check in checks if check.step}
