"""The steps of a calculation, and the numbers that remember which step gave them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import StrEnum
from typing import TypeVar

from mechwright.core.units import NUMBER, Dimension
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.equations import Equations

Record = TypeVar("Record")


@dataclass(frozen=True)
class Value:
    """A figure in the units used inside, or a designation such as "6205"."""

    inside: float | str
    dimension: Dimension = NUMBER

    @property
    def value(self) -> float | str:
        """Return the figure in `unit`."""
        if isinstance(self.inside, str) or self.dimension.shown_per_inside == 1:
            return self.inside
        return self.dimension.show(self.inside)

    @property
    def unit(self) -> str:
        return self.dimension.shown

    def __str__(self) -> str:
        return self.inside if isinstance(self.inside, str) else self.dimension.text(self.inside)


class Sort(StrEnum):
    """The way in which a step gets its value."""

    FORMULA = "formula"
    TABLE = "table"  # read from a table, a chart or the design file
    SEARCH = "search"  # chosen among sizes, or found by trial
    SOLVER = "solver"  # from a numerical model, such as a frame analysis


@dataclass(frozen=True)
class Step:
    """One line of the calculation, as a checking engineer would follow it."""

    title: str
    sort: Sort
    text: str  # the formula, the table's row, the rule of the search, or the model
    given: tuple[tuple[str, Value], ...]
    result: Value
    method: str = ""
    equations: Equations | None = None
    subject: str = ""  # such as "stage1.pinion"; empty for the design as a whole
    case: Case | None = None
    identity: object = field(default_factory=object, compare=False, repr=False)  # shared by its renamed copies


class Computed(float):
    """A number that knows the step which gave it. Arithmetic on it gives a plain float.

    `min` and `max` return one of their arguments, so the worst of several values keeps its own step.
    """

    __slots__ = ("_describe", "_step")
    _describe: Callable[[], Step]
    _step: Step

    def __new__(cls, value: float, describe: Callable[[], Step]) -> Computed:
        number = super().__new__(cls, value)
        number._describe = describe
        return number

    @property
    def step(self) -> Step:
        """Return its step. That is made on first use, since most values of a search are never printed."""
        if not hasattr(self, "_step"):
            self._step = self._describe()
        return self._step

    def __reduce__(self) -> tuple[type[float], tuple[float]]:
        return float, (float(self),)


def changed(record: Record, **fields: object) -> Record:
    """Copy a step or a check with some fields changed. It is ten times as fast as `dataclasses.replace`."""
    copy = object.__new__(type(record))
    vars(copy).update(vars(record), **fields)
    return copy
