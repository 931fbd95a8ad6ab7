"""A design table as a spreadsheet saves it: its separator, its header and its rows."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from mechwright.core.errors import InputError
from mechwright.design.columns import Column, read_columns, recognised
from mechwright.design.reading import naming_file
from mechwright.design.spelling import Fields
from mechwright.design.text import read_text

MOST_ROWS = 10_000
MOST_COLUMNS = 200
_MOST_TITLE_ROWS = 20
# With one column all fit. The comma comes last, so that it is then a decimal mark.
_SEPARATORS = ";\t|,"


@dataclass(frozen=True)
class Line:
    number: int  # as the spreadsheet counts rows
    cells: tuple[str, ...]


@dataclass(frozen=True)
class Table:
    columns: tuple[Column, ...]
    lines: tuple[Line, ...]
    separator: str
    warnings: tuple[str, ...]

    def cells_of(self, line: Line) -> dict[Column, str]:
        """Return the cells that are filled. Refuse a row whose cells may have slid into other columns."""
        cells, width = line.cells, len(self.columns)
        needed = max(place for place, column in enumerate(self.columns, 1) if column.key or column.is_name)
        split = self.separator == "," and re.search(r"\d,\d", ",".join(cells))
        if len(cells) > width and (split or any(cells[width:])):
            remedy = 'Put quotes round a cell that holds a comma, like "1,5 kW".' if split else "Remove the extra ones."
            raise InputError(f"has {len(cells)} cells, and the header has {width}", remedy=remedy)
        if len(cells) < needed:
            remedy = f"Give every cell, with {self.separator!r} after an empty one too."
            raise InputError(f"ends after {len(cells)} of the header's {needed} cells", remedy=remedy)
        return {column: cell for column, cell in zip(self.columns, cells, strict=False) if cell}


def read_table(file: Path, fields: Fields) -> Table:
    warnings: list[str] = []
    with naming_file(str(file)):
        text = read_text(file, warnings, what="a design table", save_as="CSV")
        separators = _SEPARATORS
        if stated := re.match(r'(?i)"?sep=(.)"?[,;\t]*\n', text):  # Excel's hint, which it does not show as a row
            separators, text = stated[1], text[stated.end() :]
        separator, place = _find_header(text, separators, fields)
        lines = list(islice(_lines(text, separator, strict=True), place + MOST_ROWS + 2))
        titles, header, rows = lines[:place], lines[place], lines[place + 1 :]
        if max(place for place, cell in enumerate(header.cells, 1) if cell) > MOST_COLUMNS:
            raise InputError(f"has over {MOST_COLUMNS} columns", remedy="Move what does not vary to the design.")
        try:
            columns = read_columns(header.cells, fields)
        except InputError as error:
            error.key = f"row {header.number}, {error.key}".rstrip(", ")
            raise
        if not rows:
            raise InputError("has no rows under its header", remedy="Add one row for each variant.")
        if len(rows) > MOST_ROWS:
            raise InputError(f"has over {MOST_ROWS} rows", remedy="Split it into several tables.")
    warnings += [
        f"Row {title.number} is above the header, and was not read."
        for title in titles
        if sum(map(bool, title.cells)) > 1  # more than a title: it may have been meant to set something
    ]
    return Table(columns, tuple(rows), separator, tuple(f"{file}: {warning}" for warning in warnings))


def _find_header(text: str, separators: str, fields: Fields) -> tuple[str, int]:
    """Find the separator and the line that show the most keys of the design; with none, the most cells."""
    scores = {
        (separator, place): (keys, 0 if keys else sum(map(bool, line.cells)), -place)
        for separator in separators
        for place, line in enumerate(islice(_lines(text, separator, strict=False), _MOST_TITLE_ROWS + 1))
        for keys in [sum(recognised(cell, fields) for cell in line.cells[:MOST_COLUMNS])]
    }
    if not scores or not re.search(r"\w", text):
        raise InputError(
            "is empty", remedy="Put keys of the design in the first row, and one variant in each row below it."
        )
    return max(scores, key=scores.__getitem__)


def _lines(text: str, separator: str, *, strict: bool) -> Iterator[Line]:
    """Yield the rows, but not empty ones or notes. A note begins with # and a space, and its row holds nothing else."""
    number = 0
    try:
        rows = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict)
        for number, row in enumerate(rows, 1):
            cells = tuple(map(_trimmed, row))
            if any(cells[1:]) or (any(cells) and not cells[0].startswith("# ")):
                yield Line(number, cells)
    except csv.Error as error:
        if strict:
            remedy = 'Close the quote just before the next separator. Inside quotes, write an inch mark as "".'
            raise InputError(
                "has a quote out of place, or a cell that is too long", key=f"row {number + 1}", remedy=remedy
            ) from error


def _trimmed(cell: str) -> str:
    """Remove a word processor's quotes, and the ="..." that keeps a spreadsheet from converting text."""
    cell = " ".join(re.sub("[\u200b\ufeff]", "", cell).split())
    quoted = re.fullmatch(r'“([^“]*)”|‘([^‘]*)’|="([^"]*)"', cell)
    return quoted[quoted.lastindex or 0].strip() if quoted else cell
