"""The summary table, written so that the spreadsheet that saved the design table reads its numbers rightly."""

import csv
import re
from collections.abc import Sequence
from pathlib import Path

from mechwright.core.errors import InputError
from mechwright.core.quantities import DecimalMark
from mechwright.outputs.files.documents import escape_formula
from mechwright.pipeline.batch.variants import Variant

SUMMARY = "summary.csv"

_FIRST = ("row", "variant", "status", "folder")
_LAST = ("message", "warnings", "unverified")


def refuse_to_replace_another(file: Path) -> None:
    """Refuse, before any work, to replace the user's own file of that name, or a summary that is open in Excel."""
    if not file.exists():
        return
    with file.open("r+b") as stream:
        words = re.findall(rb"[a-z]+", stream.read(100))
    if tuple(word.decode() for word in words[: len(_FIRST)]) != _FIRST:
        remedy = "Move it, or choose another folder."
        raise InputError("is not the summary of a batch, and would be overwritten", file=str(file), remedy=remedy)


def write_summary(variants: Sequence[Variant], file: Path, separator: str, decimal_mark: DecimalMark) -> None:
    given = dict.fromkeys(f"given {heading}" for variant in variants for heading in variant.given)
    results = dict.fromkeys(heading for variant in variants for heading in _results(variant))
    headings = (*_FIRST, *given, *results, *_LAST)
    draft = file.with_name(f".mechwright-{file.name}")
    try:
        with draft.open("w", encoding="utf-8-sig", errors="replace", newline="") as stream:  # the mark is for Excel
            table = csv.writer(stream, delimiter=separator)
            table.writerow(_cell(heading, separator, decimal_mark) for heading in headings)
            for record in map(_record, variants):
                table.writerow(_cell(record.get(heading), separator, decimal_mark) for heading in headings)
        draft.replace(file)
    finally:
        draft.unlink(missing_ok=True)


def _results(variant: Variant) -> dict[str, object]:
    manifest = variant.manifest or {}
    results = {
        f"{name} [{result['unit'] or '-'}]" if not isinstance(result["value"], str) else _apart(name): result["value"]
        for name, result in manifest.get("results", {}).items()
    }
    if cost := manifest.get("cost"):
        results |= {
            f"cost of parts [{cost['currency'] or '-'}]": cost["total"],
            "parts unpriced": len(cost["unpriced"]),
        }
    return results


def _apart(name: str) -> str:
    return f"result {name}" if name in (*_FIRST, *_LAST) else name


def _record(variant: Variant) -> dict[str, object]:
    manifest = variant.manifest or {}
    first = (variant.row, variant.name, variant.status, variant.folder and variant.folder.name)
    last = (variant.message, " ".join(manifest.get("warnings", ())), "; ".join(manifest.get("unverified", ())))
    given = {f"given {heading}": cell for heading, cell in variant.given.items()}
    return {**dict(zip((*_FIRST, *_LAST), (*first, *last), strict=True)), **given, **_results(variant)}


def _cell(value: object, separator: str, decimal_mark: DecimalMark) -> object:
    if isinstance(value, float):
        return f"{value:.10g}".replace(".", decimal_mark)
    if not isinstance(value, str) or re.fullmatch(r"-[\d.,]+", value):
        return value
    text = " ".join(value.split())
    # A spreadsheet of another country would start a cell at each.
    return escape_formula(text if separator == "," else re.sub(r',(?=[\s"]*[-=+@])', ",'", text))
