"""Read the equations of a formula from the syntax tree of its function."""

from __future__ import annotations

import ast
import inspect
import math
import re
import textwrap
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from mechwright.core.units import NUMBER, Dimension

_BUILT_IN = {"abs": abs, "max": max, "min": min}
_ARITHMETIC = (ast.BinOp, ast.UnaryOp, ast.IfExp, ast.Compare, ast.BoolOp)


@dataclass(frozen=True)
class Equations:
    """The body of a formula, as lines for a reader and as one expression for a program."""

    lines: tuple[tuple[str, str], ...]  # each symbol with its expression; the last is the result
    expression: str | None  # over coherent values; None if the body calls code that is not a formula
    constants: tuple[tuple[str, float, Dimension], ...] = ()  # the numbers that it reads from outside
    unit_symbols: tuple[tuple[str, str], ...] = ()  # of an empirical formula, such as ("one_mm", "mm")

    def __str__(self) -> str:
        return "; ".join(f"{symbol} = {expression}" for symbol, expression in self.lines)


def read_equations(function: Callable[..., float], symbol: str, units: Mapping[str, str]) -> Equations | None:
    """Return the equations of a body of assignments and one `return`, or None for any other body.

    A call of another formula is replaced by that formula's expression.
    """
    try:
        source = textwrap.dedent(inspect.getsource(function))
        definition = ast.parse(source).body[0]
    except (OSError, SyntaxError):
        return None
    if not isinstance(definition, ast.FunctionDef):
        return None
    reader = _Reader(function, source)
    lines = []
    for statement in definition.body[1:] if ast.get_docstring(definition) else definition.body:
        match statement:
            case ast.Assign(targets=[ast.Name(id=name)], value=value):
                lines.append((name, ast.unparse(reader.visit(value))))
                reader.known.add(name)
            case ast.Return(value=ast.expr() as value):
                lines.append((symbol, ast.unparse(reader.visit(value))))
            case _:
                return None
    # An empirical formula takes d in mm as the number d / one_mm, so its dimensions balance too.
    meanings = {name: f"{name} / {reader.unit_symbol(unit)}" for name, unit in units.items() if name != "return"}
    for name, line in lines:
        meanings[name] = _substituted(line, meanings)
    expression = meanings[symbol]
    if "return" in units:
        expression = _substituted(f"result * {reader.unit_symbol(units['return'])}", {"result": expression})
    return Equations(
        tuple(lines),
        expression if reader.is_closed else None,
        tuple((name, *constant) for name, constant in reader.constants.items()),
        tuple(reader.unit_symbols.items()),
    )


class _Reader(ast.NodeTransformer):
    """Rewrite an expression in the names of `math`, and note what it reads from outside."""

    def __init__(self, function: Callable[..., float], source: str) -> None:
        outside = inspect.getclosurevars(function)
        self._outside: dict[str, Any] = {**outside.builtins, **outside.globals, **outside.nonlocals}
        self._source = source
        self.known = set(inspect.signature(function).parameters)
        self.constants: dict[str, tuple[float, Dimension]] = {}
        self.unit_symbols: dict[str, str] = {}
        self.is_closed = True

    def unit_symbol(self, unit: str) -> str:
        symbol = "one_" + re.sub(r"\W+", "_", unit.replace("/", "_per_")).strip("_")
        self.unit_symbols[symbol] = unit
        return symbol

    def visit_Constant(self, node: ast.Constant) -> ast.expr:
        # As typed: `ast.unparse` would turn 1e6 into 1000000.0.
        return ast.Name(ast.get_source_segment(self._source, node) or repr(node.value))

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return node if node.id in self.known else self._named(node.id, self._outside.get(node.id), node)

    def visit_Attribute(self, node: ast.Attribute) -> ast.expr:
        return self._named(node.attr, self._resolved(node), node)

    def visit_Call(self, node: ast.Call) -> ast.expr:
        called = self._resolved(node.func)
        inner = getattr(called, "equations", None)
        if not (isinstance(inner, Equations) and inner.expression):
            return self._with_children(node)
        keywords = {str(keyword.arg): self.visit(keyword.value) for keyword in node.keywords}
        signature = inspect.signature(called)
        arguments = signature.bind(*map(self.visit, node.args), **keywords).arguments
        for name in [name for name in signature.parameters if name not in arguments]:
            self.constants[name] = (signature.parameters[name].default, called.dimensions[name])
        self.constants |= {name: (value, dimension) for name, value, dimension in inner.constants}
        self.unit_symbols |= dict(inner.unit_symbols)
        return _parsed(_substituted(inner.expression, {name: ast.unparse(each) for name, each in arguments.items()}))

    def generic_visit(self, node: ast.AST) -> ast.AST:
        if isinstance(node, ast.expr) and not isinstance(node, _ARITHMETIC):
            self.is_closed = False
        return super().generic_visit(node)

    def _with_children(self, node: ast.expr) -> ast.expr:
        super().generic_visit(node)
        return node

    def _resolved(self, node: ast.expr) -> Any:
        if isinstance(node, ast.Attribute):
            return getattr(self._resolved(node.value), node.attr, None)
        return self._outside.get(node.id) if isinstance(node, ast.Name) else None

    def _named(self, name: str, value: object, node: ast.expr) -> ast.expr:
        if value is not None and value in (getattr(math, name, None), _BUILT_IN.get(name)):
            return ast.Name(name)
        if isinstance(value, int | float):
            self.constants[name] = (float(value), NUMBER)
            return ast.Name(name)
        self.is_closed = False
        return node


def _parsed(expression: str, meanings: Mapping[str, str] | None = None) -> ast.expr:
    class Substitute(ast.NodeTransformer):
        def visit_Constant(self, node: ast.Constant) -> ast.expr:
            return ast.Name(ast.get_source_segment(expression, node) or repr(node.value))

        def visit_Name(self, node: ast.Name) -> ast.expr:
            return _parsed(meanings[node.id]) if meanings and node.id in meanings else node

    tree: ast.expr = Substitute().visit(ast.parse(expression, mode="eval").body)
    return tree


def _substituted(expression: str, meanings: Mapping[str, str]) -> str:
    return ast.unparse(_parsed(expression, meanings))
