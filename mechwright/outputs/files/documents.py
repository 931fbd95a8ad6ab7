"""A sizing's tables and diagrams, as files beside the report."""

import csv
import re
from collections.abc import Iterable
from pathlib import Path
from typing import TypeVar

from mechwright.outputs.files.one_line import one_line_svg
from mechwright.sizing.calculation.documents import OneLine, Table

Document = TypeVar("Document", Table, OneLine)

# Where the decimal mark is a comma, spreadsheets start a new cell at each semicolon, and a row at each line.
_FORMULA_START = re.compile(r'(?:^|(?<=[;\r\n]))(?=[\s"]*[-=+@])')


def write_tables(tables: Iterable[Table], folder: Path) -> dict[str, Table]:
    files = _by_file(tables, "csv")
    for file, table in files.items():
        with (folder / file).open("w", encoding="utf-8-sig", newline="") as stream:  # the mark is for Excel
            csv.writer(stream).writerows(map(escape_formula, row) for row in (table.columns, *table.rows))
    return files


def write_diagrams(diagrams: Iterable[OneLine], folder: Path, *, failing: bool) -> dict[str, OneLine]:
    files = _by_file(diagrams, "svg")
    for file, diagram in files.items():
        (folder / file).write_text(one_line_svg(diagram, failing=failing), encoding="utf-8", newline="\n")
    return files


def _by_file(documents: Iterable[Document], suffix: str) -> dict[str, Document]:
    files: dict[str, Document] = {}
    for document in documents:
        stem = re.sub("[^a-z0-9]+", "-", document.title.lower())[-80:].strip("-") or "untitled"
        file, number = f"{stem}.{suffix}", 1
        while file in files or file == "bom.csv":
            number += 1
            file = f"{stem}-{number}.{suffix}"
        files[file] = document
    return files


def escape_formula(cell: str | float) -> str | float:
    """Escape a cell, so that a spreadsheet does not run its text as a formula."""
    return _FORMULA_START.sub("'", cell) if isinstance(cell, str) else cell
