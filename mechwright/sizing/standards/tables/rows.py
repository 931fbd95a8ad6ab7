"""Tables whose columns are named after the fields of a dataclass."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import fields
from typing import Any, TypeVar

from mechwright.core.errors import InputError
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.standards.tables.sourced import Sourced, unless_checked

Row = TypeVar("Row", bound=Sourced)


def rows_as(model: type[Row], table: str, what: str, scales: Mapping[str, float] | None = None) -> tuple[Row, ...]:
    """Read a table as instances of a dataclass.

    `what` names a row for the list of unverified values, as "motor frame {name}". `scales` give inside units.
    """
    types: dict[str, Any] = {field.name: field.type for field in fields(model)}
    rows = []
    for row in read_table(table):
        values = {name: types[name](text) for name, text in row.items() if name != "unchecked"}
        values |= {name: values[name] * scale for name, scale in (scales or {}).items()}
        rows.append(model(**values, unverified=unless_checked(row, what.format(**row))))
    return tuple(rows)


def rows_of_size(
    rows: Sequence[Row], size_of: Callable[[Row], float], given: float | None, *, key: str, what: str, unit: str = "mm"
) -> list[Row]:
    """Return the rows of the size that the design gives under `key`, or all the rows if it gives none."""
    if found := [row for row in rows if not given or math.isclose(size_of(row), given)]:
        return found
    listed = ", ".join(f"{size_of(row):g}" for row in rows)
    raise InputError(f"no such {what} is listed", key=key, remedy=f"Choose from: {listed} {unit}.")
