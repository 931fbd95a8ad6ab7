"""The outcome of a run, and its form as a manifest."""

from __future__ import annotations

import json
import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

from mechwright.outputs.steps import list_steps
from mechwright.sizing.calculation.result import Check, Sizing
from mechwright.sizing.calculation.steps import Value

if TYPE_CHECKING:
    from mechwright.assemblies.clearance import Clearance, Finding
    from mechwright.assemblies.clearance.findings import Encounter
    from mechwright.geometry.stock.walls import ThinWall

FORMAT = 1


@dataclass(frozen=True)
class PartRecord:
    """A line of the manifest's `parts`. Paths are relative to the package, and None where nothing was written."""

    name: str
    item: int
    description: str
    made: bool
    quantity: int
    material: str
    mass_kg: float
    thickness_mm: float | None
    order: str | None
    step: str | None = None
    drawing: str | None = None
    cut: str | None = None
    coordinates: str | None = None
    price: float | None = None  # of one
    cost: float | None = None  # of them all


@dataclass(frozen=True)
class Costing:
    """The manifest's `cost`."""

    currency: str
    total: float
    unpriced: tuple[str, ...]

    def __str__(self) -> str:
        rest = f", without {len(self.unpriced)} that have no price" if self.unpriced else ""
        return f"{self.total:.2f} {self.currency}".rstrip() + rest


@dataclass(frozen=True)
class SubassemblyRecord:
    """A line of the manifest's `subassemblies`."""

    name: str
    item: int
    quantity: int
    drawing: str


@dataclass(frozen=True)
class Outcome:
    """The result of `size`, `check` or `build`. Attributes that the manual does not describe are not public.

    Attributes:
        kind: The name of the design's kind.
        warnings: Methods used outside their range, doubts about the input, and thin walls.

    >>> outcome = mw.size("key", {"torque": "2000 N*m", "diameter": "30 mm", "length": "20 mm"})
    >>> outcome.ok, outcome.manifest()["kind"]
    (False, 'key')
    """

    kind: str
    sizing: Sizing[Any]
    warnings: tuple[str, ...]
    parts: tuple[PartRecord, ...] | None = None
    clearance: Clearance | None = None
    sheet_faults: tuple[tuple[str, str], ...] | None = None  # sheet, fault
    subassemblies: tuple[SubassemblyRecord, ...] = ()
    costing: Costing | None = None
    documents: tuple[str, ...] = ()  # the files of the sizing's tables and diagrams, once written
    thin_walls: tuple[ThinWall, ...] = ()

    @property
    def ok(self) -> bool:
        """Tell whether every check holds, with no clearance finding, broken wall or sheet fault."""
        return self.sizing.ok and not self.findings and not self.broken_walls and not self.sheet_faults

    @property
    def results(self) -> Mapping[str, Value]:
        """Return the results by name. Each has a `value` and a `unit`."""
        return self.sizing.results

    @property
    def checks(self) -> tuple[Check, ...]:
        """Return the checks. Each has `name`, `ok`, `value`, `limit`, `unit`, `remedy` and `case`."""
        return self.sizing.checks

    @property
    def findings(self) -> tuple[Finding, ...]:
        """Return the failures of the clearance check. There are none after `size`, which does not run it."""
        return self.clearance.findings if self.clearance else ()

    @property
    def broken_walls(self) -> tuple[ThinWall, ...]:
        """Return the thin walls that fail the design. The others are only warnings."""
        return tuple(wall for wall in self.thin_walls if wall.breaks_out)

    def failures(self) -> list[str]:
        """Describe each thing that fails, in one message each."""
        return [
            *(describe_failure(check) for check in self.checks if not check.ok),
            *(f"{finding}." for finding in self.findings),
            *map(str, self.broken_walls),
            *(f"Sheet {sheet}: {fault}." for sheet, fault in self.sheet_faults or ()),
        ]

    def manifest(self, *, steps: bool = False) -> dict[str, Any]:
        """Return what `manifest.json` holds. With `steps`, add every step of the calculation."""
        manifest: dict[str, Any] = {
            "format": FORMAT,
            "kind": self.kind,
            "ok": self.ok,
            "results": {name: {"value": result.value, "unit": result.unit} for name, result in self.results.items()},
            "checks": [
                {"name": c.name, "ok": c.ok, "value": c.value, "limit": c.limit, "unit": c.unit, "relation": c.relation}
                | ({"case": c.case.value} if c.case else {})
                | ({} if c.ok else {"remedy": c.remedy})
                for c in self.checks
            ],
            "warnings": self.warnings,
            "unverified": self.sizing.unverified,
        }
        if steps:
            manifest["steps"] = list_steps(self.sizing)
        if self.sizing.rules:
            manifest["rules"] = self.sizing.rules
        if self.documents:
            manifest["documents"] = self.documents
        if self.parts is not None:
            manifest["parts"] = [asdict(part) for part in self.parts]
        if self.costing:
            manifest["cost"] = asdict(self.costing)
        if self.subassemblies:
            manifest["subassemblies"] = [asdict(each) for each in self.subassemblies]
        if self.clearance is not None:
            manifest["clearance"] = {
                "findings": [_encounter(finding) for finding in self.findings],
                "least_gap": self.clearance.least_gap and _encounter(self.clearance.least_gap),
                "pairs": self.clearance.pairs,
                "proved": self.clearance.proved,
                "sampled": self.clearance.sampled,
                "chord_error_mm": self.clearance.chord_error,
            }
        if self.thin_walls:
            manifest["thin_walls"] = [asdict(wall) for wall in self.thin_walls]
        if self.sheet_faults is not None:
            manifest["sheet_faults"] = [{"sheet": sheet, "fault": fault} for sheet, fault in self.sheet_faults]
        # A step keeps all its digits, since a difference of near values must come out the same again.
        return {key: _tidy(value, 15 if key == "steps" else 10) for key, value in manifest.items()}

    def json(self, *, ascii_only: bool = False, steps: bool = False) -> str:
        """Return the manifest as JSON text.

        Args:
            ascii_only: Whether to escape all other characters.
            steps: Whether to add every step of the calculation.
        """
        return json.dumps(self.manifest(steps=steps), indent=1, ensure_ascii=ascii_only) + "\n"


def describe_failure(check: Check) -> str:
    bound = "at least" if check.relation == ">=" else "at most"
    actual, limit = (check.dimension.text(figure) for figure in (check.actual, check.bound))
    return f"{check.name} is {actual}, and must be {bound} {limit}. {check.remedy}"


def _encounter(encounter: Encounter) -> dict[str, Any]:
    return {key: value for key, value in vars(encounter).items() if key != "members"} | {"paths": encounter.paths}


def _tidy(value: Any, digits: int) -> Any:
    """Convert to plain JSON: no float noise from unit conversion, and no NaN or infinity, which JSON lacks."""
    if isinstance(value, dict):
        return {key: _tidy(entry, digits) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [_tidy(entry, digits) for entry in value]
    if isinstance(value, float):
        return float(f"{value:.{digits}g}") + 0.0 if math.isfinite(value) else None
    return value
