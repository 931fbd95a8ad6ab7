"""A formula is written once: one function computes the value and gives the text that the report prints."""

import inspect
import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cached_property, update_wrapper
from numbers import Real
from typing import Any, Generic, ParamSpec, get_args, get_type_hints

from mechwright.core.errors import InputError
from mechwright.core.inputs import In
from mechwright.core.quantities import Reading, read_quantity
from mechwright.core.units import NUMBER, Dimension
from mechwright.sizing.calculation.coherent import in_si
from mechwright.sizing.calculation.equations import Equations, read_equations
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed, Sort, Step, Value, changed

Arguments = ParamSpec("Arguments")

_RECORDING: ContextVar[Working | None] = ContextVar("recording", default=None)
_OWN_ONLY: ContextVar[bool] = ContextVar("own_only", default=False)
_NESTED: ContextVar[bool] = ContextVar("nested", default=False)


@contextmanager
def recording(working: Working | None, *, own_only: bool = False) -> Iterator[None]:
    """Record in `working` each formula that is called inside the block. With None, record nothing.

    With `own_only`, leave out the formulas of `mechwright.sizing`. A component calls that layer to try many sizes,
    and it records the working of the one that it takes.
    """
    tokens = _RECORDING.set(working), _OWN_ONLY.set(own_only)
    try:
        yield
    finally:
        _RECORDING.reset(tokens[0])
        _OWN_ONLY.reset(tokens[1])


class Formula(Generic[Arguments]):
    """A function that `formula` has wrapped. It takes and returns values in the units used inside."""

    def __init__(
        self, function: Callable[Arguments, float], title: str, method: str, symbol: str, units: Mapping[str, str]
    ) -> None:
        self.function = function
        self.title = title
        self.method = method
        self.symbol = symbol or function.__name__
        self.units = units
        self._is_library = function.__module__.startswith("mechwright.sizing.")
        update_wrapper(self, function)

    def __call__(self, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Computed:
        given = self._bind(args, kwargs)
        # The body of one formula hands coherent values to another, and only the outer one is recorded.
        nested = _NESTED.get()
        scales = self._scales[nested]
        call: Callable[..., float] = self.function
        token = _NESTED.set(True)
        try:
            value = float(call(**{name: each * scales[name] for name, each in given.items()})) / scales["return"]
        finally:
            _NESTED.reset(token)
        # Drop the noise of the unit factors, so that 25 mm does not round up to 26.
        value = float(f"{value:.14g}")
        computed = Computed(value, lambda: self._step(given, value))
        if not nested and (working := _RECORDING.get()) and not (self._is_library and _OWN_ONLY.get()):
            working.record(computed)
        return computed

    @cached_property
    def dimensions(self) -> dict[str, Dimension]:
        """Map each argument, and "return", to its dimension."""
        hints = get_type_hints(self.function, include_extras=True)
        found = {}
        for name in (*self._signature.parameters, "return"):
            marks = [mark.dimension for mark in get_args(hints.get(name)) if isinstance(mark, In)]
            if not marks and hints.get(name) not in (int, float) and get_args(hints.get(name))[:1] != (int,):
                what = "result" if name == "return" else f"argument '{name}'"
                remedy = "Annotate it with a quantity, such as Force or Length, or with Number."
                raise InputError(f"formula '{self.title}' does not say what its {what} is", remedy=remedy)
            found[name] = marks[0] if marks else NUMBER
        return found

    @cached_property
    def equations(self) -> Equations | None:
        """Return the body as equations, or None if it has loops or branches."""
        return read_equations(self.function, self.symbol, self.units)

    @cached_property
    def _signature(self) -> inspect.Signature:
        return inspect.signature(self.function)

    @cached_property
    def _defaults(self) -> dict[str, Any]:
        return {name: parameter.default for name, parameter in self._signature.parameters.items()}

    @cached_property
    def _scales(self) -> dict[bool, dict[str, float]]:
        """Return the factors from the caller's units to the body's, by whether the caller is another formula."""
        return {
            nested: {
                name: _ratio("" if nested else dimension.inside, self.units.get(name, ""))
                for name, dimension in self.dimensions.items()
            }
            for nested in (False, True)
        }

    @cached_property
    def _shown(self) -> dict[str, Dimension]:
        """Return the dimension in which each argument is printed: that which the body gets, if it declares one."""
        shown = dict(self.dimensions)
        for name, unit in self.units.items():
            shown[name] = Dimension(shown[name].name, shown[name].inside, unit, self._scales[False][name])
        return shown

    def _bind(self, args: tuple[Any, ...], kwargs: Mapping[str, Any]) -> dict[str, float]:
        """Map each argument to its number. `Signature.bind` is slow, so it is called only to word an error."""
        given = self._defaults | dict(zip(self._defaults, args, strict=False)) | dict(kwargs)
        if len(given) > len(self._defaults) or len(args) + len(kwargs) > len(given):
            self._signature.bind(*args, **kwargs)
        for name, value in given.items():
            if not isinstance(value, int | float):
                self._signature.bind(*args, **kwargs)
                given[name] = _number(value, self.dimensions[name])
        return given

    @cached_property
    def _printed(self) -> Step:
        """Return what all its steps share. Its `given` holds the constants that the body reads."""
        equations, arguments = self.equations, self._signature.parameters
        constants = equations.constants if equations else ()
        given = tuple((name, Value(value, dimension)) for name, value, dimension in constants if name not in arguments)
        text = str(equations or f"{self.symbol} = {self.function.__name__}({', '.join(arguments)})")
        declared = ", ".join(f"{self.symbol if k == 'return' else k} in {unit}" for k, unit in self.units.items())
        method = "; ".join(part for part in (self.method, declared) if part)
        sort = Sort.FORMULA if equations and equations.expression else Sort.SOLVER
        return Step(self.title, sort, text, given, Value(math.nan, self.dimensions["return"]), method, equations)

    def _step(self, given: Mapping[str, float], value: float) -> Step:
        shared, shown = self._printed, self._shown
        values = (*[(name, Value(float(each), shown[name])) for name, each in given.items()], *shared.given)
        return changed(shared, given=values, result=Value(value, shared.result.dimension), identity=object())


def formula(
    title: str, *, method: str = "", symbol: str = "", units: Mapping[str, str] | None = None
) -> Callable[[Callable[Arguments, float]], Formula[Arguments]]:
    """Make a function into a step of the calculation report.

    Annotate each argument and the result with its quantity. The body gets coherent SI values (m, kg, s, N, Pa, rad),
    so it needs no factor such as 60 or 1000. A `Speed` comes in turns per second: the angular speed is `2 * pi * n`.

    Args:
        title: The name of the step in the report.
        method: The standard or book that the formula comes from.
        symbol: The symbol of the result. Left out, it is the function's name.
        units: For an empirical formula, the units that it needs, such as `{"d": "mm", "return": "kN"}`.

    >>> from mechwright import Force, Length, Torque
    >>> @formula("Torque on the drum", symbol="T")
    ... def drum_torque(F: Force, D: Length) -> Torque:
    ...     return F * D / 2
    >>> round(drum_torque("2 kN", "300 mm"))  # in N mm
    300000
    """
    return lambda function: Formula(function, title, method, symbol, units or {})


def _ratio(unit: str, other: str) -> float:
    """Return how many of `other` make one `unit`. It is the whole number 1 for equal units, so a count stays whole."""
    return 1 if unit == other else in_si(unit) / in_si(other)


def _number(value: Any, dimension: Dimension) -> float:
    return float(value) if isinstance(value, Real) else read_quantity(value, dimension, Reading())
