"""The bill of materials."""

import csv
import math
from collections.abc import Iterable
from pathlib import Path

from mechwright.assemblies.assembly import Assembly
from mechwright.outputs.files.documents import escape_formula
from mechwright.outputs.outcome import PartRecord

_COLUMNS = (
    "item",
    "name",
    "description",
    "quantity",
    "made",
    "material",
    "mass_kg",
    "thickness_mm",
    "order",
    "drawing",
)


def list_parts(assembly: Assembly) -> tuple[PartRecord, ...]:
    return tuple(
        PartRecord(
            name=part.name,
            item=item,
            description=str(part.title()),
            made=part.made,
            quantity=quantity,
            material=part.material.name,
            mass_kg=float(f"{part.mass():.5g}"),
            thickness_mm=part.thickness(),
            order=part.order_line(),
        )
        for item, (part, quantity) in enumerate(assembly.quantities().items(), 1)
    )


def write_bom(parts: Iterable[PartRecord], file: Path) -> None:
    parts = list(parts)
    columns = (*_COLUMNS, *("price", "cost") * any(part.cost is not None for part in parts))
    with file.open("w", encoding="utf-8-sig", newline="") as stream:  # Excel needs the mark to show accents
        table = csv.writer(stream)
        table.writerow(columns)
        table.writerows([_cell(getattr(part, column)) for column in columns] for part in parts)


def _cell(value: object) -> object:
    if isinstance(value, float) and math.isnan(value):
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return escape_formula(value) if isinstance(value, str) else value
