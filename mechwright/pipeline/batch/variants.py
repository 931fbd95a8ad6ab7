"""The results of a batch."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from mechwright.pipeline.batch.jobs import Status


@dataclass(frozen=True)
class Variant:
    """The result of one row of a `batch`.

    Attributes:
        row: The row's number in the table.
        name: The variant's name.
        status: "ok", "fails", "bad-input" or "fault".
        message: What fails, or why the row was refused.
        given: The row's cells.
        folder: The folder of its package, or None if none was written.
        manifest: Its manifest, or None after bad input or a fault.
    """

    row: int
    name: str
    status: Status
    message: str
    given: Mapping[str, str]
    folder: Path | None
    manifest: Mapping[str, Any] | None = field(repr=False)

    @property
    def ok(self) -> bool:
        """Tell whether the variant passes every check."""
        return self.status is Status.OK


@dataclass(frozen=True)
class Batch:
    """The result of `batch`.

    Attributes:
        variants: One `Variant` for each row.
        summary: The path of `summary.csv`.
        warnings: Doubts about the design file and the table.
    """

    variants: tuple[Variant, ...]
    summary: Path
    warnings: tuple[str, ...]  # about the design file and the table; a variant's own are in its manifest

    @property
    def status(self) -> Status:
        """Return the worst status of any variant."""
        return max((variant.status for variant in self.variants), key=list(Status).index)

    @property
    def ok(self) -> bool:
        """Tell whether every variant passes."""
        return self.status is Status.OK

    def manifest(self) -> dict[str, Any]:
        """Return what `mechwright batch --json` prints."""
        variants = [vars(each) | {"folder": each.folder and each.folder.name} for each in self.variants]
        return {"format": 1, "ok": self.ok, "warnings": list(self.warnings), "variants": variants}
