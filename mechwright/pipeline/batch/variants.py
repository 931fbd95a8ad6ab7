"""The results of a batch."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from mechwright.pipeline.batch.jobs import Status


@dataclass(frozen=True)
class Variant:
    """What came of one row. With bad input or a fault, it has no manifest and no folder."""

    row: int
    name: str
    status: Status
    message: str
    given: Mapping[str, str]
    folder: Path | None
    manifest: Mapping[str, Any] | None = field(repr=False)

    @property
    def ok(self) -> bool:
        return self.status is Status.OK


@dataclass(frozen=True)
class Batch:
    variants: tuple[Variant, ...]
    summary: Path
    warnings: tuple[str, ...]  # about the design file and the table; a variant's own are in its manifest

    @property
    def status(self) -> Status:
        """The worst."""
        return max((variant.status for variant in self.variants), key=list(Status).index)

    @property
    def ok(self) -> bool:
        return self.status is Status.OK

    def manifest(self) -> dict[str, Any]:
        variants = [vars(each) | {"folder": each.folder and each.folder.name} for each in self.variants]
        return {"format": 1, "ok": self.ok, "warnings": list(self.warnings), "variants": variants}
