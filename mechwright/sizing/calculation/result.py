"""What sizing returns: the dimensions, and the working that led to them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from types import MappingProxyType
from typing import Generic, Literal, TypeVar

from mechwright.core.units import NUMBER, Dimension
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.documents import OneLine, Table

Dimensions = TypeVar("Dimensions", covariant=True)
Sized = TypeVar("Sized")
Figure = TypeVar("Figure", bound=float | str)

_ROUNDING = 1e-9  # a size chosen to meet its limit exactly must not fail on the last bit


@dataclass(frozen=True)
class Value:
    """A figure in the units used inside, or a designation such as "6205"."""

    inside: float | str
    dimension: Dimension = NUMBER

    @property
    def value(self) -> float | str:
        """The figure in `unit`."""
        if isinstance(self.inside, str) or self.dimension.shown_per_inside == 1:
            return self.inside
        return self.dimension.show(self.inside)

    @property
    def unit(self) -> str:
        return self.dimension.shown

    def __str__(self) -> str:
        return self.inside if isinstance(self.inside, str) else self.dimension.text(self.inside)


@dataclass(frozen=True)
class Step:
    """One line of the calculation, as a checking engineer would follow it."""

    subject: str  # such as "stage1.pinion"; empty for the design as a whole
    title: str
    formula: str
    given: tuple[tuple[str, Value], ...]
    result: Value
    method: str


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

    @property
    def ok(self) -> bool:
        margin = self.actual - self.bound if self.relation == ">=" else self.bound - self.actual
        return bool(margin >= -_ROUNDING * abs(self.bound))

    @property
    def value(self) -> float:
        """The figure in `unit`."""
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
        """For an element of a larger design, which does not have the keys that the element's own remedies name."""
        return replace(self, checks=tuple(replace(check, remedy=remedy) for check in self.checks))

    def with_results(self, *names: str) -> "Sizing[Dimensions]":
        """Only these are published. Its steps and checks stay."""
        return replace(self, results={name: self.results[name] for name in names if name in self.results})

    def in_case(self, case: Case) -> "Sizing[Dimensions]":
        """Put the checks that have no load case in this one."""
        return replace(self, checks=tuple(replace(check, case=check.case or case) for check in self.checks))

    def without_warnings(self) -> "Sizing[Dimensions]":
        return replace(self, warnings=())


class Working:
    """Collects steps, results and checks while a sizing function runs."""

    def __init__(self) -> None:
        self._subject = ""
        self._case: Case | None = None
        self._results: dict[str, Value] = {}
        self._steps: list[Step] = []
        self._checks: list[Check] = []
        self._warnings: list[str] = []
        self._unverified: list[str] = []
        self._plots: list[Plot] = []
        self._tables: list[Table] = []
        self._diagrams: list[OneLine] = []
        self._rules: list[str] = []

    def about(self, subject: str) -> "Working":
        """The same working, with every name under `subject`: `about("pinion").result("span")` is `pinion.span`."""
        scoped = Working()
        vars(scoped).update(vars(self), _subject=self._name(subject))
        return scoped

    def in_case(self, case: Case | None) -> "Working":
        """Return the same working, with every check that it makes or includes in this load case."""
        scoped = Working()
        vars(scoped).update(vars(self), _case=case)
        return scoped

    def step(
        self,
        title: str,
        formula: str,
        value: Figure,
        dimension: Dimension = NUMBER,
        *,
        given: Mapping[str, float | tuple[float, Dimension]] | None = None,
        method: str = "",
        result: str = "",
    ) -> Figure:
        """Record a step and hand its value back. `result` also publishes the value under that name."""
        values = tuple((k, Value(*v) if isinstance(v, tuple) else Value(v)) for k, v in (given or {}).items())
        self._steps.append(Step(self._subject, title, formula, values, Value(value, dimension), method))
        return self.result(result, value, dimension) if result else value

    def result(self, name: str, value: Figure, dimension: Dimension = NUMBER) -> Figure:
        self._results[self._name(name)] = Value(value, dimension)
        return value

    def at_least(self, name: str, value: float, limit: float, dimension: Dimension = NUMBER, *, remedy: str) -> None:
        self._checks.append(Check(self._name(name), value, ">=", limit, dimension, remedy, self._case))

    def at_most(self, name: str, value: float, limit: float, dimension: Dimension = NUMBER, *, remedy: str) -> None:
        self._checks.append(Check(self._name(name), value, "<=", limit, dimension, remedy, self._case))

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

    def include(self, sizing: Sizing[Sized]) -> Sized:
        """Take over another sizing's working, and hand its dimensions back."""
        self._results.update({self._name(name): value for name, value in sizing.results.items()})
        self._steps += [replace(step, subject=self._name(step.subject)) for step in sizing.steps]
        self._checks += [
            replace(check, name=self._name(check.name), case=check.case or self._case) for check in sizing.checks
        ]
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

    def finish(self, dimensions: Sized) -> Sizing[Sized]:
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

    def _titled(self, text: str) -> str:
        return f"{self._subject}: {text}" if self._subject else text

    def _name(self, name: str) -> str:
        return ".".join(word for word in (self._subject, name) if word)
