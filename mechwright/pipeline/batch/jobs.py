"""The work of one row. Both it and its answer are plain data, since they travel between processes."""

import os
import traceback
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from typing import Any

from mechwright.core.errors import InputError, SetupError
from mechwright.pipeline import run


class Status(StrEnum):
    """The status of a row, from best to worst, in the order of the exit statuses."""

    OK = "ok"
    FAILS = "fails"
    BAD_INPUT = "bad-input"
    FAULT = "fault"


@dataclass(frozen=True)
class Job:
    design: Mapping[str, object]
    folder: Path | None  # None to size only
    epoch: str  # the caller's SOURCE_DATE_EPOCH
    script: Path | None = None  # the file that declares the machine; `design` is then its settings


@dataclass(frozen=True)
class Answer:
    status: Status
    message: str = ""
    key: str = ""  # to blame for bad input
    manifest: dict[str, Any] | None = field(default=None, repr=False)


def work(job: Job) -> Answer:
    if job.epoch:
        os.environ["SOURCE_DATE_EPOCH"] = job.epoch
    else:
        os.environ.pop("SOURCE_DATE_EPOCH", None)  # left empty, it stops numpy from loading
    try:
        design, settings = (job.script, job.design) if job.script else (job.design, None)
        outcome = run.size(design, settings) if job.folder is None else run.build(design, job.folder, settings)
        return Answer(Status.OK if outcome.ok else Status.FAILS, " ".join(outcome.failures()), "", outcome.manifest())
    except Exception as error:
        return answer_to(error, design_file=str(job.script or ""))


def answer_to(error: BaseException, *, design_file: str = "") -> Answer:
    if isinstance(error, InputError):
        if error.file not in ("", design_file):
            return Answer(Status.BAD_INPUT, str(error))
        return Answer(Status.BAD_INPUT, str(InputError(error.cause, remedy=error.remedy)), error.key)
    if isinstance(error, SetupError):
        return Answer(Status.FAULT, str(error))
    if os.environ.get("MECHWRIGHT_DEBUG"):
        traceback.print_exception(error)
    cause = f"A fault in mechwright, not in your design: {type(error).__name__}: {error}"
    return Answer(Status.FAULT, f"{cause}. Please report it with the design and this row.")
