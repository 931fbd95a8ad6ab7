"""A formula is written once: one function computes the value and gives the text that the report prints."""

import ast
import inspect
import math
import textwrap
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cached_property, update_wrapper
from typing import Generic, ParamSpec, get_args, get_type_hints

from mechwright.core.errors import InputError
from mechwright.core.inputs import In
from mechwright.core.quantities import Reading, read_quantity
from mechwright.core.units import NUMBER, Dimension
from mechwright.sizing.calculation.coherent import in_si
from mechwright.sizing.calculation.result import Working

Arguments = ParamSpec("Arguments")

_RECORDING: ContextVar[Working | None] = ContextVar("recording", default=None)
_NESTED: ContextVar[bool] = ContextVar("nested", default=False)


@contextmanager
def recording(working: Working | None) -> Iterator[None]:
    """Record in `working` each formula that is called inside the block. With None, record nothing."""
    token = _RECORDING.set(working)
    try:
        yield
    finally:
        _RECORDING.reset(token)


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
        update_wrapper(self, function)

    def __call__(self, *args: Arguments.args, **kwargs: Arguments.kwargs) -> float:
        bound = self._signature.bind(*args, **kwargs)
        bound.apply_defaults()
        # The body of one formula hands coherent values to another, and only the outer one is recorded.
        nested = _NESTED.get()
        scales = {name: self._scale(name, coherent=nested) for name in self.dimensions}
        given = {name: self._read(name, value) for name, value in bound.arguments.items()}
        bound.arguments.update({name: value * scales[name] for name, value in given.items()})
        token = _NESTED.set(True)
        try:
            value = float(self.function(*bound.args, **bound.kwargs)) / scales["return"]
        finally:
            _NESTED.reset(token)
        if not nested and (working := _RECORDING.get()):
            shown = {name: (each, self.dimensions[name]) for name, each in given.items()} | self._constants
            working.step(self.title, self.text, value, self.dimensions["return"], given=shown, method=self._method)
        return value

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
    def text(self) -> str:
        """Write the function's body as equations. A body with loops or branches is named, not printed."""
        call = f"{self.symbol} = {self.function.__name__}({', '.join(self._signature.parameters)})"
        try:
            source = textwrap.dedent(inspect.getsource(self.function))
            definition = ast.parse(source).body[0]
        except (OSError, SyntaxError):
            return call
        if not isinstance(definition, ast.FunctionDef):
            return call
        lines = []
        for statement in definition.body[1:] if ast.get_docstring(definition) else definition.body:
            match statement:
                case ast.Assign(targets=[ast.Name(id=name)], value=value):
                    lines.append(f"{name} = {_written(source, value)}")
                case ast.Return(value=ast.expr() as value):
                    lines.append(f"{self.symbol} = {_written(source, value)}")
                case _:
                    return call
        return "; ".join(lines)

    @cached_property
    def _signature(self) -> inspect.Signature:
        return inspect.signature(self.function)

    @cached_property
    def _constants(self) -> dict[str, tuple[float, Dimension]]:
        """Find the numbers that the body reads from outside, so that the report can print them too."""
        outside = inspect.getclosurevars(self.function)
        return {
            name: (float(value), NUMBER)
            for name, value in {**outside.globals, **outside.nonlocals}.items()
            if isinstance(value, int | float) and getattr(math, name, None) != value
        }

    @cached_property
    def _method(self) -> str:
        declared = ", ".join(f"{self.symbol if k == 'return' else k} in {unit}" for k, unit in self.units.items())
        return "; ".join(part for part in (self.method, declared) if part)

    def _read(self, name: str, value: object) -> float:
        if isinstance(value, int | float):
            return value
        return read_quantity(value, self.dimensions[name], Reading())

    def _scale(self, name: str, *, coherent: bool) -> float:
        """Return the factor from the caller's unit to the body's."""
        return in_si("" if coherent else self.dimensions[name].inside) / in_si(self.units.get(name, ""))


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

    >>> from mechwright.inputs import Force, Length, Torque
    >>> @formula("Torque on the drum", symbol="T")
    ... def drum_torque(F: Force, D: Length) -> Torque:
    ...     return F * D / 2
    >>> round(drum_torque("2 kN", "300 mm"))  # in N mm
    300000
    """
    return lambda function: Formula(function, title, method, symbol, units or {})


def _written(source: str, expression: ast.expr) -> str:
    """Keep numbers as they are typed: `ast.unparse` would turn 1e6 into 1000000.0."""

    class AsTyped(ast.NodeTransformer):
        def visit_Constant(self, node: ast.Constant) -> ast.expr:
            return ast.Name(ast.get_source_segment(source, node) or repr(node.value))

        def visit_Attribute(self, node: ast.Attribute) -> ast.expr:
            return ast.Name(node.attr) if isinstance(node.value, ast.Name) and node.value.id == "math" else node

    return ast.unparse(AsTyped().visit(expression))
