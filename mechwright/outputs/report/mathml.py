"""Formulas and symbols as MathML, made from their syntax trees. A browser draws MathML with no script."""

import ast
import re
import unicodedata
from enum import IntEnum
from functools import cache
from typing import NamedTuple

from markupsafe import Markup, escape

from mechwright.outputs.report.typesetting import unit_text
from mechwright.sizing.calculation.equations import Equations
from mechwright.sizing.calculation.steps import Step

_GREEK_NAMES = "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
_GREEK = {
    written: unicodedata.lookup(f"GREEK {size} LETTER {name.replace('lambda', 'lamda')}")
    for name in _GREEK_NAMES.split()
    for written, size in ((name, "SMALL"), (name.capitalize(), "CAPITAL"))
}
_GREEK_LETTER = re.compile("|".join(_GREEK))
# This matches Hbeta, betax and delta0, but no word such as pin or nut.
_WITH_GREEK = re.compile(rf"[A-Z]?(?:{_GREEK_LETTER.pattern})+[xyz]?\d*")
_FUNCTIONS = {"log": "ln", "asin": "arcsin", "acos": "arccos", "atan": "arctan"}
_FENCES = {"abs": "||", "fabs": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}
_SIGNS: dict[type[ast.AST], str] = {
    ast.Add: "+",
    ast.UAdd: "+",
    ast.Sub: "\N{MINUS SIGN}",
    ast.USub: "\N{MINUS SIGN}",
    ast.Lt: "<",
    ast.LtE: "≤",
    ast.Gt: ">",
    ast.GtE: "≥",
    ast.Eq: "=",
    ast.NotEq: "≠",
}


class _Binding(IntEnum):
    """The strength with which a term holds together. A term gets brackets in a place that needs a tighter one."""

    LOOSE = 0  # cases, logic, and code that is printed as it is written
    RELATION = 1
    MODULO = 2
    SUM = 3
    PRODUCT = 4
    FACTOR = 5  # a fraction, root, power or function: it needs brackets only as the base of a power
    ATOM = 6


class _Term(NamedTuple):
    """One MathML element."""

    markup: str
    binding: _Binding
    signed: bool = False  # it opens with a sign, so it cannot follow an operator

    def first(self, needed: _Binding) -> str:
        """Return it as the first operand of an operator."""
        return self.markup if self.binding >= needed else _fenced(self.markup)

    def following(self, needed: _Binding) -> str:
        """Return it as an operand that follows an operator."""
        return _fenced(self.markup) if self.signed else self.first(needed)


@cache
def equations_html(equations: Equations) -> tuple[Markup, ...]:
    """Return one `math` element for each line of a formula."""
    units = dict(equations.unit_symbols)
    lines = (
        _symbol(symbol) + _operator("=") + _Typesetter(expression, units).whole()
        for symbol, expression in equations.lines
    )
    return tuple(Markup(f'<math displaystyle="true">{line}</math>') for line in lines)


@cache
def symbol_html(name: str) -> Markup:
    """Return a name such as `sigma_H` as a `math` element. Any other text stays text."""
    return Markup(f"<math>{_symbol(name)}</math>") if name.isidentifier() else escape(name)


def prose_html(text: str, step: Step) -> Markup:
    """Return text about a step, with those of the step's own symbols typeset that have a subscript."""
    symbols = {name for name, _ in (*step.given, *(step.equations.lines if step.equations else ())) if "_" in name}
    return Markup().join(symbol_html(word) if word in symbols else word for word in re.split(r"(\w*_\w*)", text))


class _Typesetter:
    """The typesetter of one Python expression. `units` maps the names that stand for units, such as `one_mm`."""

    def __init__(self, source: str, units: dict[str, str]) -> None:
        self._source = source
        self._units = units

    def whole(self) -> str:
        return self._term(ast.parse(self._source, mode="eval").body).markup

    def _term(self, node: ast.expr) -> _Term:
        match node:
            case ast.Name(id=name) if name in self._units:
                return _Term(_leaf("mtext", f"1\N{NO-BREAK SPACE}{unit_text(self._units[name])}"), _Binding.SUM)
            case ast.Name(id=name):
                return _Term(_symbol(name), _Binding.ATOM)
            case ast.Constant(value=int() | float()):
                return _number(self._as_written(node))
            case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, operand):
                markup = _row(_operator(_SIGNS[type(sign)]), self._term(operand).following(_Binding.PRODUCT))
                return _Term(markup, _Binding.PRODUCT, signed=True)
            case ast.BinOp():
                return self._arithmetic(node)
            case ast.Call(ast.Name(id=name), arguments, keywords=[]):
                return self._call(name, arguments)
            case ast.IfExp():
                return self._cases(node)
            case ast.Compare(left, relations, others) if all(type(each) in _SIGNS for each in relations):
                markup = self._term(left).first(_Binding.MODULO)
                for relation, other in zip(relations, others, strict=True):
                    markup += _operator(_SIGNS[type(relation)]) + self._term(other).first(_Binding.MODULO)
                return _Term(_row(markup), _Binding.RELATION)
            case ast.BoolOp(logic, operands):
                word = _word("and" if isinstance(logic, ast.And) else "or")
                markup = word.join(self._term(each).first(_Binding.RELATION) for each in operands)
                return _Term(_row(markup), _Binding.LOOSE)
        return self._code(node)

    def _arithmetic(self, node: ast.BinOp) -> _Term:
        match node:
            case ast.BinOp(base, ast.Pow(), exponent):
                return self._power(base, exponent)
            case ast.BinOp(ast.BinOp(above, ast.Div(), below), ast.Div(), also_below):
                return self._arithmetic(ast.BinOp(above, ast.Div(), ast.BinOp(below, ast.Mult(), also_below)))
        left = self._term(node.left)
        right = self._term(node.right)
        match node.op:
            case ast.Add() | ast.Sub():
                needed = _Binding.SUM if isinstance(node.op, ast.Add) else _Binding.PRODUCT
                markup = _row(left.first(_Binding.SUM), _operator(_SIGNS[type(node.op)]), right.following(needed))
                return _Term(markup, _Binding.SUM, left.signed)
            case ast.Mult():
                markup = _row(left.first(_Binding.PRODUCT), _operator("·"), right.following(_Binding.PRODUCT))
                return _Term(markup, _Binding.PRODUCT, left.signed and left.binding >= _Binding.PRODUCT)
            case ast.Div():
                return _Term(_element("mfrac", left.markup, right.markup), _Binding.FACTOR)
            case ast.FloorDiv():
                return _Term(_fenced(_element("mfrac", left.markup, right.markup), _FENCES["floor"]), _Binding.ATOM)
            case ast.Mod():
                markup = _row(left.following(_Binding.FACTOR), _word("mod"), right.following(_Binding.FACTOR))
                return _Term(markup, _Binding.MODULO)
        return self._code(node)

    def _power(self, base: ast.expr, exponent: ast.expr) -> _Term:
        raised = self._term(exponent).markup
        match base, exponent:
            case ast.Call(ast.Name(id="sin" | "cos" | "tan" as name), [angle]), ast.Constant():
                return self._applied(_element("msup", _leaf("mi", name), raised), [angle])
        markup = self._term(base).first(_Binding.ATOM)
        if subscripted := re.fullmatch("<msub>(.*)</msub>", markup):
            return _Term(_element("msubsup", subscripted[1], raised), _Binding.FACTOR)
        return _Term(_element("msup", markup, raised), _Binding.FACTOR)

    def _call(self, name: str, arguments: list[ast.expr]) -> _Term:
        match name, arguments:
            case "pow", [base, exponent]:
                return self._power(base, exponent)
            case "sqrt", [value]:
                return _Term(_element("msqrt", self._term(value).markup), _Binding.FACTOR)
            case "cbrt", [value]:
                return _Term(_element("mroot", self._term(value).markup, _leaf("mn", "3")), _Binding.FACTOR)
            case "hypot", _:
                squares = (self._power(each, ast.Constant(2)).markup for each in arguments)
                return _Term(_element("msqrt", _operator("+").join(squares)), _Binding.FACTOR)
            case "log10", [value]:
                return self._call("log", [value, ast.Constant(10)])
            case "log", [value, base]:
                return self._applied(_element("msub", _leaf("mi", "log"), self._term(base).markup), [value])
            case _, [value] if name in _FENCES:
                return _Term(_fenced(self._term(value).markup, _FENCES[name]), _Binding.ATOM)
        return self._applied(_leaf("mi", _FUNCTIONS.get(name, name)), arguments)

    def _applied(self, function: str, arguments: list[ast.expr]) -> _Term:
        comma = '<mo rspace="0.5em">,</mo>'  # wide, so that no one reads it as a decimal comma
        listed = comma.join(self._term(each).markup for each in arguments)
        return _Term(_row(function, _fenced(listed)), _Binding.FACTOR)

    def _cases(self, node: ast.expr) -> _Term:
        """Set a conditional as rows behind a brace. The first row whose condition is true applies."""
        rows = []
        while isinstance(node, ast.IfExp):
            rows.append((self._term(node.body).markup, _word("if") + self._term(node.test).markup))
            node = node.orelse
        rows.append((self._term(node).markup, _word("otherwise")))
        table = (_element("mtr", _element("mtd", value), _element("mtd", condition)) for value, condition in rows)
        return _Term(_row(_operator("{"), _element("mtable", *table)), _Binding.LOOSE)

    def _code(self, node: ast.expr) -> _Term:
        return _Term(_leaf("mtext", self._as_written(node)), _Binding.LOOSE)

    def _as_written(self, node: ast.expr) -> str:
        return ast.get_source_segment(self._source, node) or ast.unparse(node)


def _number(written: str) -> _Term:
    """Set a number with the digits that it was written with. 3e6 becomes 3 times a power of ten."""
    digits = written.replace("_", "")
    if not (scientific := re.fullmatch(r"([\d.]+)[eE]\+?(-?\d+)", digits)):
        return _Term(_leaf("mn", digits), _Binding.ATOM)
    power = _element("msup", _leaf("mn", "10"), _leaf("mn", scientific[2].replace("-", _SIGNS[ast.USub])))
    if scientific[1] == "1":
        return _Term(power, _Binding.FACTOR)
    return _Term(_row(_leaf("mn", scientific[1]), _operator("·"), power), _Binding.PRODUCT)


def _symbol(name: str) -> str:
    """Set a name with its Greek letters and subscripts. A name made of words, such as `service_factor`, stays whole."""
    base, *subscripts = [_with_greek(part) for part in name.split("_") if part] or [name]
    if name.startswith("Delta_") and subscripts:
        return _row(_letter(base), _symbol(name.removeprefix("Delta_")))
    if not subscripts:
        return _letter(base)
    if len(base) > 3:
        return _leaf("mi", name)
    return _element("msub", _letter(base), _leaf("mtext", ",".join(subscripts)))


def _with_greek(part: str) -> str:
    return _GREEK_LETTER.sub(lambda name: _GREEK[name[0]], part) if _WITH_GREEK.fullmatch(part) else part


def _letter(text: str) -> str:
    is_upright = text in _GREEK.values() and text.isupper()
    return f'<mi mathvariant="normal">{text}</mi>' if is_upright else _leaf("mi", text)


def _fenced(markup: str, fences: str = "()") -> str:
    return _row(_operator(fences[0]), markup, _operator(fences[1]))


def _word(text: str) -> str:
    return _leaf("mtext", f"\N{NO-BREAK SPACE}{text}\N{NO-BREAK SPACE}")


def _operator(sign: str) -> str:
    return _leaf("mo", sign)


def _row(*children: str) -> str:
    return _element("mrow", *children)


def _leaf(tag: str, text: str) -> str:
    return _element(tag, escape(text))


def _element(tag: str, *children: str) -> str:
    return f"<{tag}>{''.join(children)}</{tag}>"
