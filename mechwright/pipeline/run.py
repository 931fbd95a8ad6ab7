"""The functions `size`, `check` and `build`, which the command line and Python programs call."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from mechwright.core.errors import InputError
from mechwright.core.progress import Progress, silent
from mechwright.core.quantities import Reading, read_quantity
from mechwright.core.units import LENGTH, Millimetres
from mechwright.design.reading import Heading, Loaded, load_design, naming_file, read_heading
from mechwright.design.scripts import load_kernel, run_script
from mechwright.design.user_kinds import UserKind
from mechwright.kinds import Kind
from mechwright.outputs.outcome import Outcome
from mechwright.sizing.calculation.result import Working

if TYPE_CHECKING:
    import cadquery

    from mechwright.assemblies.assembly import Assembly
    from mechwright.assemblies.graph.declaring import MachineKind
    from mechwright.core.cache import Cache

DesignSource: TypeAlias = (
    "str | os.PathLike[str] | Mapping[str, object] | MachineKind[Any] | Assembly | cadquery.Assembly"
)
Settings: TypeAlias = Mapping[str, object] | None


def size(design: DesignSource, settings: Settings = None) -> Outcome:
    """Size a design, or verify the dimensions that it gives. No geometry is made.

    Args:
        design: A TOML, STEP or Python file, a kind's name, a mapping with the keys of a design file, a machine, or an
            assembly.
        settings: Values that replace the design's, by dotted key. A quantity is text with a unit, or a pint quantity.

    Raises:
        InputError: The design cannot be read. A design that only fails a check is returned, with `ok` false.

    >>> outcome = mw.size("key", {"torque": "200 N*m", "diameter": "40 mm"})
    >>> outcome.ok, str(outcome.results["width"])
    (True, '12 mm')
    """
    return _start(design, settings).outcome


def assemble(design: DesignSource, settings: Settings = None) -> Assembly:
    """Size a design and return its assembly, to include in a larger one or to show in a notebook.

    Args:
        design: Anything that `size` takes.
        settings: Values that replace the design's, as for `size`.

    Raises:
        InputError: The design fails a check of its sizing, or its kind has no geometry.

    >>> builder = mw.AssemblyBuilder("drive")
    >>> placed = builder.include(mw.assemble("belt-drive"), grounded=True)
    >>> len(placed) > 2
    True
    """
    job = _start(design, settings)
    if failures := job.outcome.failures():
        raise InputError(f"the design fails a check: {failures[0]}", file=job.heading.source)
    return job.assembly()


def check(
    design: DesignSource,
    settings: Settings = None,
    *,
    clearance: object = "0 mm",
    pictures: str | os.PathLike[str] | None = None,
    progress: Progress = silent,
) -> Outcome:
    """Size a design, and check its clearance through the cycle and the walls round its holes.

    Args:
        design: Anything that `size` takes.
        settings: Values that replace the design's, as for `size`.
        clearance: The least gap between parts that move against each other with no declared contact.
        pictures: A folder for a picture of each finding.
        progress: A function that takes the items of a task and the task's name, and yields those items.

    >>> import cadquery as cq
    >>> cube = cq.Workplane().box(10, 10, 10)
    >>> pair = cq.Assembly().add(cube, name="left").add(cube, name="right", loc=cq.Location((8, 0, 0)))
    >>> [round(finding.overlap_mm3) for finding in mw.check(pair).findings]
    [200]
    """
    gap, warnings = _read_clearance(clearance)
    job = _start(design, settings)
    outcome = replace(job.outcome, warnings=job.outcome.warnings + warnings)
    outcome = _checked(outcome, job.assembly(), job.heading, gap, progress) if job.has_geometry else outcome
    if pictures is not None and outcome.clearance:
        from mechwright.outputs.pictures.findings import write_finding_pictures

        write_finding_pictures(outcome.clearance, Path(pictures))
    return outcome


def assert_clear(design: DesignSource, settings: Settings = None, *, clearance: object = "0 mm") -> None:
    """Fail a test unless the clearance check passes.

    Args:
        design: Anything that `size` takes, if it has geometry.
        settings: Values that replace the design's, as for `size`.
        clearance: The least gap between parts that move against each other with no declared contact.

    Raises:
        AssertionError: The check has findings. The message lists them.

    >>> import cadquery as cq
    >>> cube = cq.Workplane().box(10, 10, 10)
    >>> pair = cq.Assembly().add(cube, name="left").add(cube, name="right", loc=cq.Location((13, 0, 0)))
    >>> mw.assert_clear(pair, clearance="2 mm")
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    outcome = check(design, settings, clearance=clearance)
    if outcome.clearance is None:
        raise InputError(f"'{outcome.kind}' has no geometry", key="kind", remedy="Use check instead.")
    if outcome.findings:
        raise AssertionError("\n".join(["The assembly is not clear:", *(f"  {f}." for f in outcome.findings)]))


def build(
    design: DesignSource,
    folder: str | os.PathLike[str],
    settings: Settings = None,
    *,
    pose: float = 0.0,
    jobs: int = 1,
    progress: Progress = silent,
) -> Outcome:
    """Check a design and write its package. A design that fails is written too, with its sheets stamped.

    Args:
        design: Anything that `size` takes.
        folder: The folder for the package. A package that is already there is replaced.
        settings: Values that replace the design's, as for `size`.
        pose: The position in `assembly.step`, as a fraction of the cycle.
        jobs: The number of processes. With more than 1, call this under `if __name__ == "__main__":`.
        progress: A function that takes the items of a task and the task's name, and yields those items.

    >>> from pathlib import Path
    >>> mw.build("key", "out/key").ok
    True
    >>> Path("out/key/index.html").exists()
    True
    """
    if not 0 <= pose <= 1:
        raise InputError(f"{pose} is outside the cycle", key="pose", remedy="Give a fraction from 0 to 1.")
    if jobs < 1:
        raise InputError(f"{jobs} is too few", key="jobs", remedy="Give 1 or more.")
    job = _start(design, settings)
    if not job.has_geometry:
        from mechwright.outputs.report.writing import write_calculation

        return write_calculation(job.outcome, job.heading, Path(folder))
    assembly = job.assembly()
    if assembly.rules.imported:
        from mechwright.outputs.package.inspection import write_inspection

        _refuse_to_overwrite(job, Path(folder) / "assembly.step")
        outcome = _checked(job.outcome, assembly, job.heading, 0.0, progress)
        return write_inspection(outcome, assembly, job.heading, Path(folder), pose)
    from mechwright.core.cache import opened
    from mechwright.outputs.package.writing import write_package

    with opened() as cache:
        checked = partial(_checked, job.outcome, assembly, job.heading, 0.0, progress, cache)
        return write_package(
            job.outcome,
            checked,
            assembly,
            job.heading,
            Path(folder),
            pose=pose,
            jobs=jobs,
            cache=cache,
            progress=progress,
        )


@dataclass(frozen=True)
class _Job:
    heading: Heading
    outcome: Outcome
    subject: Kind | Assembly

    @property
    def has_geometry(self) -> bool:
        return not isinstance(self.subject, Kind) or self.subject.builder is not None

    def assembly(self) -> Assembly:
        if not isinstance(self.subject, Kind):
            return self.subject
        with naming_file(self.heading.source):
            if not self.has_geometry:
                raise InputError(f"'{self.subject.name}' has no geometry", key="kind", remedy="Use size instead.")
            load_kernel()
            return self.subject.assemble(self.outcome.sizing.dimensions)


def load(design: DesignSource) -> Loaded | object:
    """Load a design whose keys can be set. Anything else comes back as it is, or as its Python file defines it."""
    source = os.fspath(design) if isinstance(design, str | os.PathLike) else ""
    found: object = design
    if Path(source).suffix.lower() == ".py":
        with naming_file(source):
            found = run_script(Path(source))
    elif isinstance(design, str | os.PathLike | Mapping):
        return load_design(design)
    from mechwright.assemblies.graph.declaring import MachineKind

    return Loaded.starter(source, UserKind.of(found), is_own=True) if isinstance(found, MachineKind) else found


def _start(design: DesignSource, settings: Settings) -> _Job:
    source = os.fspath(design) if isinstance(design, str | os.PathLike) else ""
    with naming_file(source):
        if not isinstance(loaded := load(design), Loaded):
            return _from_assembly(loaded, source, settings)
        read = loaded.finish(settings or {})
        sizing = read.kind.size(read.inputs)
    return _Job(read.heading, Outcome(read.kind.name, sizing, read.heading.warnings + sizing.warnings), read.kind)


def _from_assembly(assembly: object, source: str, settings: Settings) -> _Job:
    load_kernel()
    import cadquery

    from mechwright.assemblies.assembly import Assembly
    from mechwright.assemblies.imported.leaves import from_cadquery

    if isinstance(assembly, cadquery.Assembly):
        assembly = from_cadquery(assembly)
    if source and not isinstance(assembly, Assembly):
        remedy = (
            "Declare a machine with @mechwright.machine. Or set it to a cadquery.Assembly, "
            "or to what finish() of a mechwright.AssemblyBuilder returns."
        )
        raise InputError("is missing, or is not an assembly", key="assembly", remedy=remedy)
    if not isinstance(assembly, Assembly) or not assembly.members:
        raise InputError("is not an assembly with parts in it", file=source, key="assembly", remedy="Place a part.")
    return _Job(read_heading(source, settings or {}), Outcome("assembly", Working().finish(None), ()), assembly)


def _checked(
    outcome: Outcome,
    assembly: Assembly,
    heading: Heading,
    gap: Millimetres,
    progress: Progress,
    cache: Cache | None = None,
) -> Outcome:
    from mechwright.assemblies.clearance import check_clearance
    from mechwright.geometry.stock.walls import thin_walls
    from mechwright.outputs.files.bom import list_parts
    from mechwright.outputs.prices import priced

    clearance = check_clearance(assembly, clearance=gap, progress=progress, cache=cache)
    walls = tuple(wall for part in assembly.quantities() if part.made for wall in thin_walls(part))
    warnings = (*outcome.warnings, *(str(wall) for wall in walls if not wall.breaks_out))
    outcome = replace(outcome, warnings=warnings, parts=list_parts(assembly), clearance=clearance, thin_walls=walls)
    return priced(outcome, assembly, heading.prices)


def _refuse_to_overwrite(job: _Job, written: Path) -> None:
    if Path(getattr(job.outcome.sizing.dimensions, "file", "")).resolve() == written.resolve():
        raise InputError("would be overwritten by the build", file=str(written), remedy="Choose another folder.")


def _read_clearance(value: object) -> tuple[Millimetres, tuple[str, ...]]:
    reading = Reading()
    try:
        gap = read_quantity(value, LENGTH, reading)
    except InputError as error:
        error.key = "clearance"
        raise
    if gap < 0:
        raise InputError(f"'{value}' is negative", key="clearance", remedy="Give 0 mm or more.")
    return gap, tuple(f"clearance: {warning}" for warning in reading.warnings)
