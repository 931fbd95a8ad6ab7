"""A batch, in the terminal."""

import json
from collections import Counter

import typer

from mechwright.pipeline.batch import Batch, Status

_WORDS = {
    Status.OK: "hold",
    Status.FAILS: "fail",
    Status.BAD_INPUT: "refused",
    Status.FAULT: "stopped by a fault in mechwright",
}


def show_batch(batch: Batch, *, as_json: bool) -> None:
    for warning in batch.warnings:
        typer.echo(f"Warning: {warning}", err=True)
    for variant in batch.variants:
        if variant.manifest is None:
            typer.echo(f"Error: {variant.message}", err=True)
        elif not as_json:
            verdict = typer.style("PASS", "green") if variant.ok else typer.style("FAIL", "red", bold=True)
            warnings = len(variant.manifest["warnings"])
            notes = [variant.message, f"({warnings} warning{'s' * (warnings > 1)} in the summary)" if warnings else ""]
            typer.echo(f"{verdict} {variant.name}: {' '.join(filter(None, notes))}".rstrip(": "))
    if as_json:
        typer.echo(json.dumps(batch.manifest(), indent=1))
    counts = Counter(variant.status for variant in batch.variants)
    tally = ", ".join(f"{counts[status]} {words}" for status, words in _WORDS.items() if counts[status])
    typer.echo(f"Wrote {batch.summary}: {tally}", err=as_json)
