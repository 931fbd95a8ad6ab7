"""Figures, units and formulas as they are printed, not as they are typed."""

import re
import unicodedata

from markupsafe import Markup, escape

from mechwright.core.units import NUMBER, Dimension
from mechwright.sizing.calculation.steps import Value

_GREEK = "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|phi|chi|psi|omega"
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def unit_text(dimension: Dimension) -> str:
    unit = _powers(dimension.shown.replace("**", "^")).replace("*", "·")
    return {"um": "µm", "degC": "°C"}.get(unit, unit)


def figure_text(value: Value | float, dimension: Dimension = NUMBER) -> str:
    """A figure never parts from its unit at the end of a line."""
    value = value if isinstance(value, Value) else Value(value, dimension)
    if isinstance(value.inside, str) or not value.unit:
        return str(value)
    return f"{str(value).removesuffix(value.unit).rstrip()}\N{NO-BREAK SPACE}{unit_text(value.dimension)}"


def formula_html(typed: str) -> Markup:
    """With Greek letters, roots, whole powers and the subscripts of one-letter symbols. Words stay as they are."""
    text = re.sub(rf"(?<![A-Za-z])(?<!star-)({_GREEK})(?![a-z])", _letter, typed)
    text = _powers(re.sub(r"\bsqrt\(", "√(", text))
    return Markup(re.sub(r"(?<![\w'])([^\W\d_])_([^\W_²³⁴]+)(?![^\W²³⁴])", r"\1<sub>\2</sub>", str(escape(text))))


def _letter(name: re.Match[str]) -> str:
    return unicodedata.lookup(f"GREEK SMALL LETTER {name[0].replace('lambda', 'lamda')}")


def _powers(text: str) -> str:
    return re.sub(r"\^(\d+)(?!\.?\d)", lambda power: power[1].translate(_RAISED), text)
