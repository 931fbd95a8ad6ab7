"""The rows of a table, or of a Python sequence, as names and settings."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from mechwright.core.errors import InputError
from mechwright.core.quantities import DecimalMark
from mechwright.design.columns import NAME_HEADINGS
from mechwright.design.spelling import Fields, find_key
from mechwright.design.table import MOST_ROWS, Line, Table, read_table


@dataclass(frozen=True)
class Row:
    number: int
    name: str
    typed: Mapping[str, str]  # by heading
    settings: Mapping[str, object] = field(default_factory=dict)
    refusal: InputError | None = None


@dataclass(frozen=True)
class Rows:
    rows: tuple[Row, ...]
    source: str = ""
    columns: Mapping[str, str] = field(default_factory=dict)  # what a message calls each, by key
    separator: str = ","
    warnings: tuple[str, ...] = ()

    def place(self, row: Row, key: str) -> str:
        """Return the place that a message points to: the cell if the row sets that key, or else the row and the key."""
        for own, column in self.columns.items():
            if key == own and (row.refusal or own in row.settings):
                return f"row {row.number}, {column}"
        return f"row {row.number}: {key}" if key else f"row {row.number}"


def from_file(file: str | os.PathLike[str], fields: Fields, decimal_mark: DecimalMark | None) -> Rows:
    table = read_table(Path(file), fields)
    columns = {column.key: str(column) for column in table.columns if column.key}
    rows = tuple(_row(table, line, decimal_mark) for line in table.lines)
    # One column has no separator, and then only its numbers can tell what the spreadsheet expects.
    plain = len(table.columns) == 1 and not any("," in line.cells[0] for line in table.lines)
    return Rows(rows, os.fspath(file), columns, "," if plain else table.separator, table.warnings)


def from_mappings(mappings: Iterable[Mapping[str, object]], fields: Fields) -> Rows:
    rows = []
    for number, mapping in enumerate(islice(mappings, MOST_ROWS + 1), 1):
        if not isinstance(mapping, Mapping):
            raise InputError("is not a mapping", key=f"row {number}", remedy='Write it like {"power": "2 kW"}.')
        names = [key for key in mapping if key.casefold() in NAME_HEADINGS and key not in fields]
        given = {key: value for key, value in mapping.items() if key not in names[:1]}
        settings = {find_key(key, fields).dotted: value for key, value in given.items()}
        name = str(mapping[names[0]]) if names else ""
        rows.append(Row(number, name or f"row-{number}", {key: str(value) for key, value in given.items()}, settings))
    if not 0 < len(rows) <= MOST_ROWS:
        raise InputError("has no rows, or too many", key="table", remedy=f"Give from 1 to {MOST_ROWS}.")
    return Rows(tuple(rows))


def _row(table: Table, line: Line, decimal_mark: DecimalMark | None) -> Row:
    pairs = list(zip(table.columns, line.cells, strict=False))
    name = next((cell for column, cell in pairs if column.is_name), "") or f"row-{line.number}"
    typed = {column.heading: cell for column, cell in pairs if column.heading and not column.is_name}
    try:
        cells = table.cells_of(line)
        for column in (column for column in cells if not column.heading):
            remedy = "Head it with a key, with variant for names, or with # for notes."
            raise InputError(f"'{cells[column][:60]}' is in {column}, which has no heading", remedy=remedy)
        settings = {column.key: column.value(cell, decimal_mark) for column, cell in cells.items() if column.key}
    except InputError as error:
        return Row(line.number, name, typed, refusal=error)
    return Row(line.number, name, typed, settings)
