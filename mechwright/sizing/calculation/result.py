"""What sizing returns: the dimensions, and the working that led to them."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from types import MappingProxyType
from typing import Generic, Literal, TypeAlias, TypeVar

from mechwright.core.units import NUMBER, Dimension
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.documents import OneLine, Table
from mechwright.sizing.calculation.steps import Computed, Sort, Step, Value, changed

Dimensions = TypeVar("Dimensions", covariant=True)
Chosen = TypeVar("Chosen")
Figure = TypeVar("Figure", bound=float | str)
Given: TypeAlias = Mapping[str, float | tuple[float, Dimension]]

_ROUNDING = 1e-9  # a size chosen to meet its limit exactly must not fail on the last bit


@dataclass(frozen=True)
class Check:
    """A figure held to a limit."""

    name: str
    actual: float
    relation: Literal[">=", "<="]
    bound: float
    dimension: Dimension
    remedy: str  # which input to change if it fails
    case: Case | None = None  # None where no load case applies, as for a dimension
    step: Step | None = field(default=None, compare=False, repr=False)  # that gives `actual`

    @property
    def ok(self) -> bool:
        margin = self.actual - self.bound if self.relation == ">=" else self.bound - self.actual
        return bool(margin >= -_ROUNDING * abs(self.bound))

    @property
    def value(self) -> float:
        """Return the figure in `unit`."""
        return self.dimension.show(self.actual)

    @property
    def limit(self) -> float:
        return self.dimension.show(self.bound)

    @property
    def unit(self) -> str:
        return self.dimension.shown


@dataclass(frozen=True)
class Series:
    """Figures along one axis of a plot, in the units used inside."""

    name: str
    values: tuple[float, ...]
    dimension: Dimension = NUMBER

    @classmethod
    def of(cls, name: str, values: Iterable[float], dimension: Dimension = NUMBER) -> "Series":
        return cls(name, tuple(map(float, values)), dimension)


@dataclass(frozen=True)
class Plot:
    """Curves for the report, one above the other, against one quantity."""

    title: str
    against: Series
    curves: tuple[Series, ...]


@dataclass(frozen=True)
class Sizing(Generic[Dimensions]):
    """The terminal table, the JSON and the report only render this."""

    dimensions: Dimensions
    results: Mapping[str, Value]
    steps: tuple[Step, ...]
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]
    unverified: tuple[str, ...]  # table values used that were not checked against a source
    plots: tuple[Plot, ...] = ()
    tables: tuple[Table, ...] = ()
    diagrams: tuple[OneLine, ...] = ()
    rules: tuple[str, ...] = ()  # followed in work that local codes govern

    @property
    def ok(self) -> bool:
        return all(check.ok for check in self.checks)

    def with_remedy(self, remedy: str) -> "Sizing[Dimensions]":
        """Replace every remedy. A larger design does not have the keys that its element's own remedies name."""
        return replace(self, checks=tuple(changed(check, remedy=remedy) for check in self.checks))

    def with_results(self, *names: str) -> "Sizing[Dimensions]":
        """Publish only these results. Its steps and checks stay."""
        return replace(self, results={name: self.results[name] for name in names if name in self.results})

    def in_case(self, case: Case) -> "Sizing[Dimensions]":
        """Put the checks that have no load case in this one."""
        return replace(self, checks=tuple(changed(check, case=check.case or case) for check in self.checks))

    def without_warnings(self) -> "Sizing[Dimensions]":
        return replace(self, warnings=())


class Working:
    """Collects steps, results and checks while a sizing function runs."""

    def __init__(self) -> None:
        self._subject = ""
        self._case: Case | None = None
        self._results: dict[str, Value] = {}
        self._steps: list[Step] = []
        self._recorded: set[object] = set()  # the identities of the steps
        self._checks: list[Check] = []
        self._warnings: list[str] = []
        self._unverified: list[str] = []
        self._plots: list[Plot] = []
        self._tables: list[Table] = []
        self._diagrams: list[OneLine] = []
        self._rules: list[str] = []

    def about(self, subject: str) -> "Working":
        """Return this working with every name under `subject`: `about("pinion").result("span")` is `pinion.span`."""
        scoped = Working()
        vars(scoped).update(vars(self), _subject=self._name(subject))
        return scoped

    def in_case(self, case: Case | None) -> "Working":
        """Return the same working, with every check that it makes or includes in this load case."""
        scoped = Working()
        vars(scoped).update(vars(self), _case=case)
        return scoped

    def record(self, value: Computed, *, result: str = "", title: str = "") -> Computed:
        """Add the step that gave `value`, once, and return the value.

        Args:
            value: What a formula returned.
            result: A name under which the value is also published.
            title: Replaces the formula's own title, where one formula serves for several quantities.
        """
        step = value.step
        if step.identity not in self._recorded:
            self._add(changed(step, title=title or step.title, subject=self._subject, case=self._case))
        if result:
            self._results[self._name(result)] = step.result
        return value

    def look_up(
        self,
        title: str,
        row: str,
        value: float | str,
        dimension: Dimension = NUMBER,
        *,
        given: Given | None = None,
        method: str = "",
        result: str = "",
    ) -> Computed:
        """Record a value that is read from a table or a chart. `row` names the table and the row."""
        return self.record(described(Sort.TABLE, title, row, value, dimension, given, method), result=result)

    def choose(
        self,
        title: str,
        rule: str,
        value: float | str,
        dimension: Dimension = NUMBER,
        *,
        given: Given | None = None,
        method: str = "",
        result: str = "",
    ) -> Computed:
        """Record a size that is chosen, or found by trial. `rule` says which one is taken."""
        return self.record(described(Sort.SEARCH, title, rule, value, dimension, given, method), result=result)

    def solve(
        self,
        title: str,
        model: str,
        value: float | str,
        dimension: Dimension = NUMBER,
        *,
        given: Given | None = None,
        method: str = "",
        result: str = "",
    ) -> Computed:
        """Record a value from a numerical model, such as a frame analysis. `model` says what was solved."""
        return self.record(described(Sort.SOLVER, title, model, value, dimension, given, method), result=result)

    def given(self, title: str, value: float, dimension: Dimension = NUMBER, *, result: str = "") -> Computed:
        """Record a value that the design states, so that a check can be made from it."""
        return self.look_up(title, "as given", value, dimension, result=result)

    def result(self, name: str, value: Figure, dimension: Dimension | None = None) -> Figure:
        """Publish a value under `name`, and return it. A `Computed` value knows its own dimension."""
        if isinstance(value, Computed):
            self._results[self._name(name)] = Value(float(value), dimension) if dimension else value.step.result
        else:
            self._results[self._name(name)] = Value(value, dimension or NUMBER)
        return value

    def at_least(
        self, name: str, value: Computed, limit: float, dimension: Dimension | None = None, *, remedy: str
    ) -> None:
        """Check that `value` is not under `limit`. Its step is recorded, if that is not yet done."""
        self._check(name, value, ">=", limit, dimension, remedy)

    def at_most(
        self, name: str, value: Computed, limit: float, dimension: Dimension | None = None, *, remedy: str
    ) -> None:
        """Check that `value` is not over `limit`. Its step is recorded, if that is not yet done."""
        self._check(name, value, "<=", limit, dimension, remedy)

    def warn(self, text: str) -> None:
        """Say that a method is outside its range, or that something needs the designer's eye."""
        self._warnings.append(self._titled(text))

    def unverified(self, what: str) -> None:
        self._unverified.append(what)

    def plot(self, title: str, against: Series, *curves: Series) -> None:
        self._plots.append(Plot(self._titled(title), against, curves))

    def table(self, table: Table) -> None:
        self._tables.append(replace(table, title=self._titled(table.title)))

    def diagram(self, diagram: OneLine) -> None:
        self._diagrams.append(replace(diagram, title=self._titled(diagram.title)))

    def follows(self, *rules: str) -> None:
        """Name the rules used. The report lists them, and says that local codes govern."""
        self._rules += rules

    def include(self, sizing: Sizing[Chosen]) -> Chosen:
        """Add another sizing's working under this subject, and return its dimensions."""
        self._results.update({self._name(name): value for name, value in sizing.results.items()})
        for step in sizing.steps:
            self._add(changed(step, subject=self._name(step.subject), case=step.case or self._case))
        for check in sizing.checks:
            check = changed(check, name=self._name(check.name), case=check.case or self._case)
            self._checks.append(check)
            if check.step and check.step.identity not in self._recorded:  # the caller has left it out
                self._add(changed(check.step, subject=check.name.rpartition(".")[0], case=check.case))
        self._unverified += sizing.unverified
        for warning in sizing.warnings:
            self.warn(warning)
        for plot in sizing.plots:
            self.plot(plot.title, plot.against, *plot.curves)
        for table in sizing.tables:
            self.table(table)
        for diagram in sizing.diagrams:
            self.diagram(diagram)
        self.follows(*sizing.rules)
        return sizing.dimensions

    def finish(self, dimensions: Chosen) -> Sizing[Chosen]:
        return Sizing(
            dimensions,
            MappingProxyType(dict(self._results)),
            tuple(self._steps),
            tuple(self._checks),
            tuple(dict.fromkeys(self._warnings)),
            tuple(dict.fromkeys(self._unverified)),
            tuple(self._plots),
            tuple(self._tables),
            tuple(self._diagrams),
            tuple(dict.fromkeys(self._rules)),
        )

    def _check(
        self,
        name: str,
        value: Computed,
        relation: Literal[">=", "<="],
        limit: float,
        dimension: Dimension | None,
        remedy: str,
    ) -> None:
        # A user's own component may give a plain number, which has no step.
        step = self.record(value).step if isinstance(value, Computed) else None
        dimension = dimension or (step.result.dimension if step else NUMBER)
        check = Check(self._name(name), float(value), relation, float(limit), dimension, remedy, self._case, step)
        self._checks.append(check)

    def _add(self, step: Step) -> None:
        self._steps.append(step)
        self._recorded.add(step.identity)

    def _titled(self, text: str) -> str:
        return f"{self._subject}: {text}" if self._subject else text

    def _name(self, name: str) -> str:
        return ".".join(word for word in (self._subject, name) if word)


def described(
    sort: Sort,
    title: str,
    text: str,
    value: float | str,
    dimension: Dimension = NUMBER,
    given: Given | None = None,
    method: str = "",
) -> Computed:
    """Attach a step that is not a formula to its value, for a `Working` to record later.

    A designation such as "6205" has no number, so NaN stands for it.
    """

    def describe() -> Step:
        values = tuple((k, Value(*v) if isinstance(v, tuple) else Value(v)) for k, v in (given or {}).items())
        return Step(title, sort, text, values, Value(value, dimension), method)

    return Computed(math.nan if isinstance(value, str) else value, describe)
