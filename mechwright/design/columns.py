"""The columns of a design table: the key that each heading names, and the setting that each cell makes."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from mechwright.core.errors import InputError
from mechwright.core.quantities import DecimalMark
from mechwright.core.units import NUMBER
from mechwright.design.fields import dimension_of, holds_numbers
from mechwright.design.spelling import Fields, find_key
from mechwright.design.toml import parse_toml

NAME_HEADINGS = ("variant", "variante", "name", "nombre")
_NOTE_HEADING = re.compile(r"(?i)(note|remark|comment|nota|comentario)s?|observaciones")

_WITH_UNIT = re.compile(r"(.+?) ?(?:\[(.+)\]|\((.+)\))")
_BARE_NUMBER = re.compile(r"[+−–-]?[\d.,'/ ¼½¾⅛⅜⅝⅞-]+([eE][+-]?\d+)?")
_DOUBTFUL = re.compile(r"([+−–-]? ?)([1-9]\d{0,2})([.,])(\d{3})(?![\d.,])(?=([eE][+-]?\d)?)")


@dataclass(frozen=True)
class Column:
    """A column of a design table. If it has no key, and does not name the variants, it holds notes or nothing."""

    letter: str
    heading: str
    key: str = ""
    unit: str = ""  # of the bare numbers under it
    is_name: bool = False
    is_numeric: bool = False
    usual_unit: str = ""

    def __str__(self) -> str:
        return f"column {self.letter} ({self.heading})" if self.heading else f"column {self.letter}"

    def value(self, cell: str, decimal_mark: DecimalMark | None) -> object:
        """Read a cell. Text stays text for the key's own reader: 6205 is a bearing, and revision 1.10 is not 1.1."""
        if cell[0] in "[{" and not self.key.startswith("title."):
            try:
                return parse_toml(f"value = {cell}")["value"]
            except (ValueError, RecursionError) as error:
                remedy = 'Write it like [17, 40] or ["10 mm", "20 mm"].'
                raise InputError(f"'{cell[:60]}' is not a TOML list or table", key=self.key, remedy=remedy) from error
        if not self.is_numeric:
            return cell
        cell = self._resolve_separator(cell, decimal_mark)
        if not _BARE_NUMBER.fullmatch(cell):
            return cell
        if self.usual_unit and not self.unit:
            remedy = f"Write {cell} {self.usual_unit}, or head the column {self.key} [{self.usual_unit}]."
            raise InputError(f"'{cell}' needs a unit", key=self.key, remedy=remedy)
        return f"{cell} {self.unit}".rstrip()

    def _resolve_separator(self, cell: str, decimal_mark: DecimalMark | None) -> str:
        """Resolve the separators in a number.

        Spreadsheets group thousands unasked, and by their own country's custom, whatever the design's is.
        """
        if not (found := _DOUBTFUL.match(cell)):
            return cell
        sign, whole, separator, digits, exponent = found.groups()
        if exponent:  # 1.450E+03 has no thousands
            decimal_mark = "," if separator == "," else "."
        if decimal_mark is None:
            raise InputError(
                f"'{cell}' is ambiguous: it could be {float(f'{whole}.{digits}'):g} or {whole}{digits}",
                key=self.key,
                remedy='Give the decimal mark of the table: --decimal-mark "." or ",".',
            )
        # With a fourth decimal it can be read in only one way.
        return sign + (f"{whole}.{digits}0" if separator == decimal_mark else whole + digits) + cell[found.end() :]


def recognised(heading: str, fields: Fields) -> bool:
    return heading.casefold() in NAME_HEADINGS or find_key(_split(heading)[0], fields).field is not None


def read_columns(headings: Sequence[str], fields: Fields) -> tuple[Column, ...]:
    columns = tuple(_column(_letter(place), heading, fields) for place, heading in enumerate(headings))
    first: dict[str, Column] = {}
    for column in columns:
        if (column.key or column.is_name) and first.setdefault(column.key, column) is not column:
            remedy = "Remove one, or put # before its heading."
            raise InputError(f"repeats {first[column.key]}", key=str(column), remedy=remedy)
    if not any(first):
        raise InputError("names no key of the design", remedy="Head each column with the key that it varies.")
    return columns


def _column(letter: str, heading: str, fields: Fields) -> Column:
    plain = Column(letter, heading)
    if not heading or heading.startswith("#"):
        return plain
    typed, unit = _split(heading)
    key = find_key(typed, fields)
    if key.field is None:
        if heading.casefold() in NAME_HEADINGS:
            return Column(letter, heading, is_name=True)
        if _NOTE_HEADING.fullmatch(heading):
            return plain
        raise InputError("unknown key", key=str(plain), remedy=f"{key.remedy} For notes, put # before the heading.")
    if key.dotted == "kind":
        raise InputError("the kind cannot vary", key=str(plain), remedy="Make one table for each kind.")
    numeric, dimension = holds_numbers(key.field), dimension_of(key.field)
    if unit and not numeric:
        raise InputError(f"{key.dotted} takes no unit", key=str(plain), remedy="Head it with the key alone.")
    return Column(letter, heading, key.dotted, unit, False, numeric, "" if dimension is NUMBER else dimension.shown)


def _split(heading: str) -> tuple[str, str]:
    if not (found := _WITH_UNIT.fullmatch(heading[:200])):
        return heading, ""
    unit = (found[2] or found[3]).strip()
    return found[1], "" if unit == "-" else unit


def _letter(place: int) -> str:
    return (_letter(place // 26 - 1) if place >= 26 else "") + chr(ord("A") + place % 26)
