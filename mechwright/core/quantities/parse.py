"""A number and a unit, checked against the dimension that a key needs."""

from __future__ import annotations

import math
import re
from decimal import Decimal
from functools import cache
from typing import TYPE_CHECKING, Any

from mechwright.core.errors import InputError
from mechwright.core.quantities.everyday import factor_to
from mechwright.core.quantities.numerals import Reading, split_number
from mechwright.core.units import (
    ACTIVE_POWER,
    APPARENT_POWER,
    REACTIVE_POWER,
    SPEED,
    TEMPERATURE,
    Dimension,
    number_text,
)

if TYPE_CHECKING:
    from pint import UnitRegistry

_LONGEST_TEXT = 80
_LARGEST = 1e12

# Shop spellings that pint rejects or takes for something else. Keys are case-folded.
_SPELLINGS = {
    **dict.fromkeys(["cv", "ps"], "metric_horsepower"),
    **dict.fromkeys(["rpm", "upm"], "rpm"),
    **dict.fromkeys(["kp", "kgf"], "kgf"),
    **dict.fromkeys(["kgm", "kpm", "kgfm"], "(kgf*m)"),
    **dict.fromkeys(["kgcm", "kpcm", "kgfcm"], "(kgf*cm)"),
    **dict.fromkeys(["rev", "revs"], "turn"),
    **dict.fromkeys(["grado", "grados"], "deg"),
    **dict.fromkeys(["hora", "horas", "hrs", "hs"], "hour"),
    **dict.fromkeys(["año", "años"], "year"),
    **dict.fromkeys(["pulg", "plg", "pulgada", "pulgadas"], "inch"),
    **{"hp": "hp", "kw": "kW", "kn": "kN", "kg": "kg", "gpa": "GPa", "mpa": "MPa", "hz": "Hz", "psi": "psi"},
    **{"nmm": "(N*mm)", "knm": "(kN*m)", "danm": "(daN*m)", "cst": "cSt", "mil": "thou", "mils": "thou"},
    **{"va": "VA", "kva": "kVA", "mva": "MVA", "var": "VA", "kvar": "kVA", "ka": "kA", "ma": "mA", "amps": "A"},
    **{"ohm": "ohm", "ohms": "ohm", "lux": "lx", "cfm": "(cu_ft/min)", "barg": "bar", "psig": "psi"},
}
# Here the case matters: nm is a nanometre, and Mm or H would be read as a megametre or a henry.
_EXACT_SPELLINGS = {"Nm": "(N*m)", "NM": "(N*m)", "MM": "mm", "Mm": "mm", "H": "hour", "mt": "m", "mts": "m"}
_FACTOR = r"\(?(?:[^\W\d]+|1)\)?(?:\*\*\(?-?[0-9](?:\.[0-9])?\)?)?"
_UNIT = re.compile(rf"{_FACTOR}(?:[*/]{_FACTOR})*")


def read_number(value: object, reading: Reading) -> float:
    """Read a pure number, typed as one or as text such as "1,6"."""
    if isinstance(value, str):
        number, rest = split_number(_short(value), reading)
        if rest == "%":
            raise InputError(f"'{value}' is a percentage", remedy="Write a plain number: 0.03 for 3 %.")
        if rest:
            raise InputError(f"'{value}' must be a plain number", remedy=f"Leave out '{rest}'.")
        return _finite(number)
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise InputError(f"{value!r} is not a number", remedy="Write a number such as 1.5.")
    return _finite(value)


def read_percentage(text: str, reading: Reading) -> float:
    """Return the fraction that text such as "3 %" stands for."""
    percent = read_number(text.rstrip().removesuffix("%"), reading)
    return float(Decimal(repr(percent)) / 100)  # the very float that typing 0.007 gives, which 0.7 / 100 is not


def read_quantity(value: object, dimension: Dimension, reading: Reading) -> float:
    """Convert text or a pint quantity to the unit used inside for `dimension`."""
    if hasattr(value, "magnitude") and hasattr(value, "units"):
        number, unit = read_number(float(value.magnitude), reading), format(value.units, "D")
    elif isinstance(value, str):
        number, unit = split_number(_short(value), reading)
    elif isinstance(value, int | float) and not isinstance(value, bool):
        number, unit = value, ""
    else:
        raise InputError(f"{value!r} is not {_a(dimension)}", remedy=f'Write it like "10 {dimension.shown}".')
    number = _finite(number)
    example = f'"{number_text(number)} {dimension.shown}"'
    if not unit:
        raise InputError(f"{_a(dimension)} needs a unit", remedy=f"Write it in quotes, like {example}.")
    if unit == dimension.shown:
        return number / dimension.shown_per_inside
    return _finite(_convert(number, unit, dimension, example))


def _convert(number: float, typed: str, dimension: Dimension, example: str) -> float:
    if re.search(r"\b(tons?|tn)\b", typed, re.IGNORECASE):
        raise InputError(
            f"'{typed}' could mean 907, 1000 or 1016 kg", remedy="Write t for 1000 kg, or tf for its weight."
        )
    _refuse_another_power(typed, dimension, example)
    spelling = _pint_spelling(typed, dimension)
    if factor := factor_to(dimension.inside, spelling):
        return number * factor
    registry = _registry()
    try:
        # pint evaluates whole expressions; only products and powers of names may reach it.
        if not _UNIT.fullmatch(spelling):
            raise ValueError(spelling)
        quantity = registry.Quantity(number, registry.parse_units(spelling))
    except Exception as error:  # pint's parser raises many unrelated types
        raise InputError(f"'{typed}' is not a known unit", remedy=f"Write it like {example}.") from error
    target = registry.Quantity(1, dimension.inside)
    if dimension is SPEED and _base_units(quantity) == {"second": -1}:
        quantity = quantity * registry.turn  # 1/min and Hz count turns, where pint would count radians
    # Base units keep the radian, so an angle is told from a ratio, and rad/s from 1/s.
    if _base_units(quantity) == _base_units(target):
        return float(quantity.to(target.units).magnitude)
    remedy = f"Write it like {example}."
    if _base_units(registry.Quantity(1, "m/s**2") * quantity.units) == _base_units(target):
        meant = re.sub(r"(?i)\b(kg|lb|t)s?\b", lambda found: found[1].lower() + "f", typed)
        remedy = f'That unit holds a mass where a force is needed: write "{number_text(number)} {meant}"'
        remedy += "." if meant != typed else " with kgf or N."
    raise InputError(f"'{typed}' is not a unit of {dimension.name}", remedy=remedy)


def _refuse_another_power(typed: str, dimension: Dimension, example: str) -> None:
    """Refuse kW, kVA or kvar in place of another of them.

    To pint they are one unit, but they differ by the power factor.
    """
    if dimension not in (ACTIVE_POWER, APPARENT_POWER, REACTIVE_POWER):
        return
    apparent = re.search(r"(?i)(va|v ?[*·] ?a|volt_ampere)$", typed)
    meant = REACTIVE_POWER if typed.lower().endswith("var") else APPARENT_POWER if apparent else ACTIVE_POWER
    # pint has no var, so a quantity made with it can only say VA.
    if meant is not dimension and not (dimension is REACTIVE_POWER and typed.endswith("volt_ampere")):
        raise InputError(f"'{typed}' is not a unit of {dimension.name}", remedy=f"Write it like {example}.")


def _pint_spelling(unit: str, dimension: Dimension) -> str:
    unit = unit.replace("º", "°").replace("˚", "°").replace("''", '"').replace("″", '"').replace("”", '"')
    if dimension is TEMPERATURE:
        return re.sub(r"^°? ?([CF])$", r"deg\1", unit)
    unit = re.sub(r"(?i)r\.p\.m\.?", "rpm", unit)
    unit = re.sub(r"(?i)\bc\.v\.?", "CV", unit).rstrip(".")
    unit = re.sub(r"^A(\^?2|²)s$", "A**2*s", unit)
    unit = re.sub(r"(?i)\bkg-f\b", "kgf", unit)
    unit = re.sub(r"(?i)^[ru] ?/ ?(?=min|s)", "turn/", unit)
    unit = unit.replace("°", "deg").replace('"', "inch").replace("^", "**")
    unit = re.sub("[⁻¹²³⁴]+", lambda found: "**" + found[0].translate(str.maketrans("⁻¹²³⁴", "-1234")), unit)
    unit = re.sub(r"(?<=[^\W\d])(-?[1-4])\b", r"**\1", unit)
    unit = re.sub(r" ?(\*\*|[*/]) ?", r"\1", unit)
    unit = re.sub(r"(?<=[\w)])[ .·⋅×-]+(?=[^\W\d])", "*", unit)
    unit = re.sub(r"[^\W\d]+", lambda word: _respell(word[0]), unit)
    return "1" + unit if unit.startswith("/") else unit


def _respell(word: str) -> str:
    return _EXACT_SPELLINGS.get(word) or _SPELLINGS.get(word.casefold(), word)


def _base_units(quantity: Any) -> dict[str, float]:
    return dict(quantity.to_base_units().unit_items())


@cache
def _registry() -> UnitRegistry[float]:
    from pint import UnitRegistry

    return UnitRegistry()


def _a(dimension: Dimension) -> str:
    return f"{'an' if dimension.name[0] in 'aeiou' else 'a'} {dimension.name}"


def _short(text: str) -> str:
    if len(text) > _LONGEST_TEXT:
        raise InputError(f"'{text[:20]}...' is too long for a quantity", remedy="Write one number and its unit.")
    return text


def _finite(number: float) -> float:
    if abs(number) > _LARGEST or 0 < abs(number) < 1 / _LARGEST:
        raise InputError("the number is out of range: too large or too small", remedy="Check its digits and its unit.")
    if math.isnan(number):
        raise InputError("nan is not a number", remedy="Give a value, or leave the key out.")
    return float(number)
