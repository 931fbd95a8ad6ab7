"""The function `batch`, which the command line and Python programs call."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from pathlib import Path

from mechwright.assemblies.imported.inputs import SAMPLE, StepAssemblyInput
from mechwright.core.errors import InputError
from mechwright.core.progress import Progress, silent
from mechwright.core.quantities import DecimalMark
from mechwright.design.reading import Loaded
from mechwright.design.spelling import design_fields, find_key
from mechwright.outputs.dates import package_date
from mechwright.outputs.package.folder import file_stems, writing_to
from mechwright.outputs.package.moves import claimed
from mechwright.pipeline.batch.jobs import Answer, Job, answer_to
from mechwright.pipeline.batch.processes import run_locally
from mechwright.pipeline.batch.rows import Row, Rows, from_file, from_mappings
from mechwright.pipeline.batch.summary import SUMMARY, refuse_to_replace_another, write_summary
from mechwright.pipeline.batch.variants import Batch, Variant
from mechwright.pipeline.run import load

MOST_JOBS = 256


def batch(
    design: str | os.PathLike[str] | Mapping[str, object],
    table: str | os.PathLike[str] | Iterable[Mapping[str, object]],
    folder: str | os.PathLike[str],
    settings: Mapping[str, object] | None = None,
    *,
    size_only: bool = False,
    decimal_mark: DecimalMark | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Progress = silent,
) -> Batch:
    """Build, or only size, one variant of a design for each row of a table, and write a summary.

    A bad row is reported in the result. Only a fault that spoils every row raises an error.

    Args:
        design: A TOML, STEP or Python file, a kind's name, or a mapping with the keys of a design file.
        table: A CSV file, or one mapping of settings for each row.
        folder: The folder for `summary.csv` and the variants' packages.
        settings: Values for every row. A row's own values replace them.
        size_only: Whether to leave out the geometry, and write only the summary.
        decimal_mark: The table's decimal mark, "." or ",".
        jobs: The number of local processes. Left out, it is one for each core, up to 4.
        scheduler: The address of a Dask cluster that runs the rows instead.
        progress: A function that takes the items of a task and the task's name, and yields those items.

    >>> rows = [{"variant": f"d{size}", "diameter": f"{size} mm"} for size in (30, 40)]
    >>> done = mw.batch("key", rows, "out/keys", {"torque": "100 N*m"}, size_only=True, jobs=1)
    >>> [(variant.name, variant.ok) for variant in done.variants]
    [('d30', True), ('d40', True)]
    """
    _check_options(decimal_mark, jobs, scheduler)
    package_date()  # a bad SOURCE_DATE_EPOCH would spoil every row
    loaded, folder = _load(design), Path(folder)
    fields = design_fields(loaded.kind(settings or {}).inputs)
    common = {find_key(key, fields).dotted: value for key, value in (settings or {}).items()}
    if isinstance(table, str | os.PathLike):
        rows = from_file(table, fields, decimal_mark)
    else:
        rows = from_mappings(table, fields)
    stems = file_stems([SUMMARY, *dict.fromkeys(row.name for row in rows.rows)])
    folders = [None if size_only else folder / stems[row.name] for row in rows.rows]
    plans = _plans(loaded, common, rows, folders)
    with writing_to(folder), claimed(folder):
        refuse_to_replace_another(folder / SUMMARY)
        with _run([plan for plan in plans if isinstance(plan, Job)], jobs, scheduler) as answers:
            if not size_only:  # a batch cut short must not leave old figures beside new parts
                (folder / SUMMARY).unlink(missing_ok=True)
            task = "Sizing variants" if size_only else "Building variants"
            done = [next(answers) if isinstance(plan, Job) else plan for plan in progress(plans, task)]
        variants = tuple(_variant(rows, *each) for each in zip(rows.rows, done, folders, strict=True))
        mark = decimal_mark or _mark_of(rows)
        write_summary(variants, folder / SUMMARY, rows.separator, mark)
    warnings = (*(f"{loaded.source}: {warning}" for warning in loaded.warnings), *rows.warnings)
    return Batch(variants, folder / SUMMARY, warnings)


def _load(design: str | os.PathLike[str] | Mapping[str, object]) -> Loaded:
    file = os.fspath(design) if isinstance(design, str | os.PathLike) else ""
    if not isinstance(loaded := load(design), Loaded):
        remedy = "Give a TOML file, a kind's name, or a Python file that declares a machine."
        raise InputError("an assembly made in Python has no keys to vary", file=file, remedy=remedy)
    if loaded.own_kind and not file:
        raise InputError(
            "a machine object cannot be sent to the processes that run the rows",
            remedy="Give the path of the machine's Python file.",
        )
    return loaded


def _check_options(decimal_mark: object, jobs: int | None, scheduler: str | None) -> None:
    if decimal_mark not in (None, ".", ","):
        raise InputError(f"{decimal_mark!r} is not a decimal mark", key="decimal_mark", remedy='Write "." or ",".')
    if jobs is not None and not 1 <= jobs <= MOST_JOBS:
        raise InputError(f"{jobs} is out of range", key="jobs", remedy=f"Give from 1 to {MOST_JOBS}.")
    if scheduler is not None and not scheduler.strip():
        raise InputError("is empty", key="scheduler", remedy="Give its address like tcp://HOST:8786, or leave it out.")
    if scheduler and jobs is not None:
        raise InputError(
            "cannot be set for a cluster, which has its own workers",
            key="jobs",
            remedy="Leave out jobs, or the scheduler.",
        )


def _plans(
    loaded: Loaded, common: Mapping[str, object], rows: Rows, folders: Sequence[Path | None]
) -> list[Job | Answer]:
    """Return a job for each valid row and an error for each other row, before any process starts."""
    plans: list[Job | Answer] = []
    named: dict[str, Row] = {}
    faults_of_the_design: list[InputError] = []
    for row, folder in zip(rows.rows, folders, strict=True):
        try:
            if (first := named.setdefault(row.name, row)) is not row:
                raise InputError(f"'{row.name}' is the name of row {first.number}", remedy="Give each its own name.")
            if row.refusal:
                raise row.refusal
            plans.append(_job(loaded, {**common, **row.settings}, folder))
        except Exception as error:
            plans.append(answer_to(error, design_file=loaded.source))
            if isinstance(error, InputError) and first is row and not row.refusal and not _touches(row, error.key):
                faults_of_the_design.append(error)
    if len(faults_of_the_design) == len(plans) > 1 and len(set(map(str, faults_of_the_design))) == 1:
        raise faults_of_the_design[0]
    return plans


def _job(loaded: Loaded, settings: Mapping[str, object], folder: Path | None) -> Job:
    design = loaded.finish(settings)
    values = dict(design.values)
    if isinstance(design.inputs, StepAssemblyInput) and design.inputs.file != SAMPLE:
        values["file"] = str(Path(design.inputs.file).resolve())  # a worker does not know the design's folder
    script = Path(loaded.source).resolve() if loaded.own_kind else None
    return Job(values, folder, os.environ.get("SOURCE_DATE_EPOCH", ""), script)


def _touches(row: Row, key: str) -> bool:
    return not key or any(own.split(".")[0] == key.split(".")[0] for own in row.settings)


def _run(work: Sequence[Job], jobs: int | None, scheduler: str | None) -> AbstractContextManager[Iterator[Answer]]:
    if scheduler is None:
        return run_locally(work, jobs or min(os.cpu_count() or 1, 4))
    from mechwright.pipeline.batch.cluster import run_on_cluster

    return run_on_cluster(work, scheduler)


def _variant(rows: Rows, row: Row, answer: Answer, folder: Path | None) -> Variant:
    message = answer.message
    if answer.manifest is None:
        message = ": ".join(filter(None, (rows.source, rows.place(row, answer.key), message)))
        if folder and (folder / "manifest.json").exists():
            message += f" The package in {folder.name} is from an earlier run, and does not match this row."
    return Variant(
        row.number, row.name, answer.status, message, row.typed, folder if answer.manifest else None, answer.manifest
    )


def _mark_of(rows: Rows) -> DecimalMark:
    """Guess a table's decimal mark. Spreadsheets separate with semicolons where it is a comma."""
    cells = (cell for row in rows.rows for cell in row.settings.values() if isinstance(cell, str))
    commas = rows.separator != "," and any(re.match(r"-?\d+,\d", cell) for cell in cells)
    return "," if rows.separator == ";" or commas else "."
