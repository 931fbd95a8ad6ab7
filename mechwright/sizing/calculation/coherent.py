"""Factors from a unit to the coherent SI unit, without loading pint, which is slow to start."""

import ast
import math
import re
from functools import cache

from mechwright.core.errors import InputError

# A rotational speed counts turns, so its coherent unit is 1/s and the angular speed is 2 pi n.
_IN_SI = {
    **dict.fromkeys(("m", "s", "kg", "N", "Pa", "W", "J", "rad", "Hz", "degC", "A", "V", "VA", "ohm", "lx", "lm"), 1.0),
    **dict.fromkeys(("kN", "kW", "kPa", "km", "t"), 1e3),
    **dict.fromkeys(("mm", "l", "g"), 1e-3),
    **dict.fromkeys(("h", "hour"), 3600.0),
    "um": 1e-6,
    "cm": 1e-2,
    "min": 60.0,
    "rpm": 1 / 60,
    "deg": math.pi / 180,
    "bar": 1e5,
    "MPa": 1e6,
    "GPa": 1e9,
    "inch": 0.0254,
    "ft": 0.3048,
    "lbf": 4.4482216152605,
    "psi": 6894.757293168,
    "hp": 745.69987158227,
}
_COHERENT = {
    name: coherent
    for coherent, names in {
        "m": "um mm cm km inch ft",
        "(m**3)": "l",
        "kg": "g t",
        "s": "min h hour",
        "(1/s)": "rpm",
        "rad": "deg",
        "N": "kN lbf",
        "Pa": "kPa MPa GPa bar psi",
        "W": "kW hp",
        "delta_degC": "degC",
    }.items()
    for name in names.split()
}


@cache
def si_unit(unit: str) -> str:
    """Return the coherent SI unit of the same quantity: "N*m" for "N*mm"."""
    coherent = re.sub(r"[A-Za-z]+", lambda name: _COHERENT.get(name[0], name[0]), unit)
    return re.sub(r"^\(([^()]*)\)$", r"\1", coherent)


@cache
def in_si(unit: str) -> float:
    """Return the size of a unit such as "N*mm" in coherent SI units."""
    try:
        return _size(ast.parse(unit or "1", mode="eval").body)
    except (SyntaxError, KeyError):
        remedy = f"Join these with *, / and **: {', '.join(sorted(_IN_SI))}."
        raise InputError(f"'{unit}' is not a unit that a formula can declare", remedy=remedy) from None


def _size(node: ast.expr) -> float:
    match node:
        case ast.Name(id=name):
            return _IN_SI[name]
        case ast.Constant(value=int() | float() as number):
            return float(number)
        case ast.BinOp(left, ast.Mult(), right):
            return _size(left) * _size(right)
        case ast.BinOp(left, ast.Div(), right):
            return _size(left) / _size(right)
        case ast.BinOp(left, ast.Pow(), right):
            return math.pow(_size(left), _size(right))
    raise KeyError(node)
