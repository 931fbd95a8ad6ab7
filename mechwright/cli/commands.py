"""The commands. Each imports the pipeline only when it runs, so that `--help` is quick."""

import gc
import os
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NoReturn, cast

import typer

from mechwright.core.errors import InputError, SetupError
from mechwright.design.user_kinds import find_kind, installed
from mechwright.kinds import KINDS

if TYPE_CHECKING:
    from mechwright.core.quantities import DecimalMark
    from mechwright.outputs.outcome import Outcome

app = typer.Typer(
    help="From a mechanism's duty to sized parts, STEP models, shop drawings and a clearance check.",
    epilog="Exit status: 0 all holds; 1 the design fails a check; 2 bad input; 3 a fault in mechwright.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)

Design = Annotated[
    str,
    typer.Argument(
        metavar="DESIGN", help="A TOML or STEP file, a kind's name, or a Python file with a machine or an `assembly`."
    ),
]
Settings = Annotated[
    list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help='Replace a value: --set "power=2 kW".')
]
Jobs = Annotated[int | None, typer.Option(metavar="N", help="Number of processes. Left out, one per core, up to 4.")]
Json = Annotated[bool, typer.Option("--json", help="Print the manifest as JSON, and nothing else.")]
Everything = Annotated[bool, typer.Option("--all", help="With --json, add every step of the calculation.")]


class Status(IntEnum):
    HOLDS = 0
    FAILS = 1
    BAD_INPUT = 2
    OUR_FAULT = 3


@app.command("list")
def list_kinds() -> None:
    """List the kinds of design."""
    others = installed()
    width = max(map(len, [*KINDS, *others])) + 2
    for kind in KINDS.values():
        typer.echo(f"{kind.name:<{width}}{kind.summary}{'' if kind.builder else ' (sizing only)'}")
    for name in others:
        try:
            summary = find_kind(name).summary
        except InputError as error:
            summary = str(error)
        typer.echo(f"{name:<{width}}{summary}")


@app.command()
def new(
    kind: Annotated[str, typer.Argument(metavar="KIND", help="A kind that `list` shows.")],
    output: Annotated[Path | None, typer.Option("-o", "--output", help="Write here, not to standard output.")] = None,
) -> None:
    """Write a commented starter file that builds."""
    with _reporting_errors():
        from mechwright.design.starter import starter_text

        text = starter_text(find_kind(kind))
        if output is None:
            typer.echo(text, nl=False)
        else:
            _write(output, text.encode(), replace=False)
            typer.echo(f"Wrote {output}")


@app.command()
def schema(
    kind: Annotated[
        str | None, typer.Argument(metavar="[KIND]", help="A kind's name. Left out, the schema covers all kinds.")
    ] = None,
) -> None:
    """Print the JSON Schema of design files, for an editor to check and complete them."""
    with _reporting_errors():
        from mechwright.design.schema import schema_text

        typer.echo(schema_text(None if kind is None else find_kind(kind)), nl=False)


@app.command()
def size(design: Design, settings: Settings = None, json: Json = False, everything: Everything = False) -> None:
    """Compute the dimensions left out, and verify those given."""
    with _reporting_errors():
        from mechwright import pipeline

        outcome = pipeline.size(design, _parse(settings))
    _finish(outcome, json=json, steps=everything, detailed=True)


@app.command()
def build(
    design: Design,
    output: Annotated[Path, typer.Option("-o", "--output", metavar="DIR", help="The folder for the package.")],
    settings: Settings = None,
    pose: Annotated[float, typer.Option(metavar="FRACTION", help="Position in assembly.step, from 0 to 1.")] = 0.0,
    jobs: Jobs = None,
    json: Json = False,
    everything: Everything = False,
) -> None:
    """Write STEP models, drawings, cut files, the bill of materials and the report."""
    with _reporting_errors():
        from mechwright import pipeline
        from mechwright.cli.terminal import progress

        processes = min(os.cpu_count() or 1, 4) if jobs is None else jobs
        outcome = pipeline.build(design, output, _parse(settings), pose=pose, jobs=processes, progress=progress)
    typer.echo(f"Wrote {output / 'index.html'} and the files beside it", err=json)
    _finish(outcome, json=json, steps=everything, detailed=False)


@app.command()
def check(
    design: Design,
    settings: Settings = None,
    clearance: Annotated[
        str, typer.Option(metavar="LENGTH", help="Least gap between parts that move against each other.")
    ] = "0 mm",
    json: Json = False,
    everything: Everything = False,
    junit: Annotated[Path | None, typer.Option(metavar="FILE", help="Also write JUnit XML.")] = None,
    pictures: Annotated[Path | None, typer.Option(metavar="DIR", help="Also write a picture of each finding.")] = None,
) -> None:
    """Check strength, and clearance through the cycle."""
    with _reporting_errors():
        from mechwright import pipeline
        from mechwright.cli.terminal import progress
        from mechwright.outputs.files.junit import junit_xml

        outcome = pipeline.check(design, _parse(settings), clearance=clearance, pictures=pictures, progress=progress)
        if junit:
            _write(junit, junit_xml(outcome), replace=True)
    _finish(outcome, json=json, steps=everything, detailed=False)


@app.command()
def batch(
    design: Annotated[str, typer.Argument(metavar="DESIGN", help="A TOML, STEP or Python file, or a kind's name.")],
    table: Annotated[
        Path, typer.Argument(metavar="TABLE", help="A CSV file: keys in the header, a variant in each row.")
    ],
    output: Annotated[
        Path, typer.Option("-o", "--output", metavar="DIR", help="The folder for summary.csv and the packages.")
    ],
    settings: Settings = None,
    size_only: Annotated[
        bool, typer.Option("--size-only", help="Size each variant, and write only the summary.")
    ] = False,
    decimal_mark: Annotated[
        str | None, typer.Option(metavar="MARK", help="The table's decimal mark, for numbers such as 1.450.")
    ] = None,
    jobs: Jobs = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster, not in local processes.")
    ] = None,
    json: Annotated[bool, typer.Option("--json", help="Print the variants as JSON, and nothing else.")] = False,
) -> None:
    """Build or size one variant for each row of a table, and write a summary."""
    with _reporting_errors():
        from mechwright.cli.terminal import progress
        from mechwright.cli.variants import show_batch
        from mechwright.pipeline import batch as tables

        done = tables.batch(
            design,
            table,
            output,
            _parse(settings),
            size_only=size_only,
            decimal_mark=cast("DecimalMark | None", decimal_mark),
            jobs=jobs,
            scheduler=scheduler,
            progress=progress,
        )
    show_batch(done, as_json=json)
    raise typer.Exit(list(tables.Status).index(done.status))


def main() -> None:
    # Starting makes many objects and no garbage; and looking for plugins reads every installed package's metadata.
    gc.set_threshold(50_000)
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")  # a legacy console must not crash on a symbol
    app(prog_name="mechwright")


def _parse(settings: list[str] | None) -> dict[str, object]:
    from mechwright.design.overrides import parse_setting

    return dict(map(parse_setting, settings or []))


def _write(file: Path, content: bytes, *, replace: bool) -> None:
    if file.exists() and not replace:
        raise InputError("already exists", file=str(file), remedy="Choose another name, or remove it first.")
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(content)
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}", file=str(file), remedy="Check the path.") from error


def _finish(outcome: "Outcome", *, json: bool, steps: bool, detailed: bool) -> NoReturn:
    if json:
        typer.echo(outcome.json(ascii_only=True, steps=steps), nl=False)
        for warning in outcome.warnings:
            typer.echo(f"Warning: {warning}", err=True)
    else:
        from mechwright.cli.terminal import show

        show(outcome, detailed=detailed)
    raise typer.Exit(Status.HOLDS if outcome.ok else Status.FAILS)


@contextmanager
def _reporting_errors() -> Iterator[None]:
    try:
        yield
    except (InputError, SetupError) as error:
        typer.echo(f"Error: {error}", err=True)
        raise typer.Exit(Status.BAD_INPUT if isinstance(error, InputError) else Status.OUR_FAULT) from error
    except Exception as error:
        if os.environ.get("MECHWRIGHT_DEBUG"):
            traceback.print_exc()
        typer.echo(
            f"A fault in mechwright, not in your design: {type(error).__name__}: {error}\n"
            "Please report it with the design, and the traceback that MECHWRIGHT_DEBUG=1 prints.",
            err=True,
        )
        raise typer.Exit(Status.OUR_FAULT) from error
