"""Numbers with either decimal mark, thousands separators and inch fractions."""

import re
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from mechwright.core.errors import InputError

DecimalMark: TypeAlias = Literal[".", ","]

_VULGAR = {"¼": "1/4", "½": "1/2", "¾": "3/4", "⅛": "1/8", "⅜": "3/8", "⅝": "5/8", "⅞": "7/8"}
_FRACTION = re.compile(r"(?:([0-9]{1,9})[ -]+)?([0-9]{1,9}) ?/ ?([0-9]{1,9})(?![0-9.,])")
_DECIMAL = re.compile(
    r"(?P<digits>[0-9]{1,3}(?:[ '][0-9]{3})+(?![0-9])(?:[.,][0-9]+)?|[.,]?[0-9][0-9.,]*)(?P<exponent>[eE][+-]?[0-9]+)?"
)
_COULD_BE_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")


@dataclass
class Reading:
    """The way that one design writes its numbers, and the warnings that arise while they are read."""

    decimal_mark: DecimalMark | None = None
    warnings: list[str] = field(default_factory=list)


def split_number(text: str, reading: Reading) -> tuple[float, str]:
    """Return the number that `text` starts with, and the rest."""
    rest = " ".join(text.split()).replace("−", "-").replace("–", "-").replace("⁄", "/")
    sign = -1 if rest.startswith("-") else 1
    rest = re.sub(r"^[+-] ?", "", rest)
    rest = re.sub(f" ?([{''.join(_VULGAR)}])", lambda found: " " + _VULGAR[found[1]], rest).strip()
    if fraction := _FRACTION.match(rest):
        whole, top, bottom = (int(group or 0) for group in fraction.groups())
        if bottom == 0 or (whole and top >= bottom):
            raise InputError(f"'{text}' is not a proper fraction", remedy='Write it like "1 1/2 in" or "1.5 in".')
        return sign * (whole + top / bottom), rest[fraction.end() :].strip()
    if not (found := _DECIMAL.match(rest)):
        raise InputError(f"'{text}' does not start with a number", remedy="Write the number first.")
    digits = found["digits"]
    mantissa = found["exponent"] and _COULD_BE_THOUSANDS.fullmatch(digits)  # which is never grouped
    digits = digits.replace(",", ".") if mantissa else _plain_digits(digits, text, reading)
    return sign * float(digits + (found["exponent"] or "")), rest[found.end() :].strip()


def _plain_digits(digits: str, text: str, reading: Reading) -> str:
    """Return the digits with no grouping and a decimal point."""
    if _COULD_BE_THOUSANDS.fullmatch(digits):
        return _resolve_separator(digits, text, reading)
    digits = re.sub("[ ']", "", digits)
    if re.fullmatch(r"[0-9]*[.,]?[0-9]*", digits):
        return digits.replace(",", ".")
    for grouping, mark in (".,", ",."):
        if re.fullmatch(rf"[1-9][0-9]{{0,2}}(?:[{grouping}][0-9]{{3}})+(?:[{mark}][0-9]+)?", digits):
            return digits.replace(grouping, "").replace(mark, ".")
    raise InputError(f"'{text}' has separators in odd places", remedy="Write it with one decimal mark only.")


def _resolve_separator(digits: str, text: str, reading: Reading) -> str:
    """Decide what one separator before three digits means.

    It is a decimal mark in some countries, and thousands in others.
    """
    separator = digits[-4]
    decimal, thousands = digits.replace(",", "."), digits.replace(separator, "")
    if reading.decimal_mark:
        return decimal if separator == reading.decimal_mark else thousands
    settle = 'decimal_mark = "." or "," at the top of the design'
    if separator == ",":
        raise InputError(
            f"'{text}' is ambiguous: it could be {float(decimal):g} or {thousands}",
            remedy=f"Write the one you mean, or set {settle}.",
        )
    reading.warnings.append(f"'{text}' was read as {float(decimal):g}, not {thousands}. To settle it, set {settle}.")
    return decimal
