"""Figures and units in their printed form."""

import re

from mechwright.core.units import NUMBER, Dimension
from mechwright.sizing.calculation.steps import Value

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_SYMBOLS = {"um": "µm", "degC": "°C"}


def unit_text(unit: str) -> str:
    """Return a unit such as "kg*m**2" as it is printed: "kg·m²"."""
    raised = re.sub(r"\*\*(\d+)(?!\.?\d)", lambda power: power[1].translate(_RAISED), unit)
    return (
        re.sub(r"[A-Za-z]+", lambda name: _SYMBOLS.get(name[0], name[0]), raised).replace("**", "^").replace("*", "·")
    )


def figure_text(value: Value | float, dimension: Dimension = NUMBER) -> str:
    """Return a figure with its unit, joined by a space at which no line breaks."""
    value = value if isinstance(value, Value) else Value(value, dimension)
    if isinstance(value.inside, str) or not value.unit:
        return str(value)
    return f"{str(value).removesuffix(value.unit).rstrip()}\N{NO-BREAK SPACE}{unit_text(value.unit)}"
