"""The whole package of a design, written to one folder."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path

from mechwright.assemblies.assembly import Assembly
from mechwright.core.cache import Cache
from mechwright.core.progress import Progress
from mechwright.design.reading import Heading
from mechwright.geometry.core.part import Part
from mechwright.outputs.dates import package_date
from mechwright.outputs.drawing.sheets.listing import Listing
from mechwright.outputs.drawing.writers.pdf import write_pdf
from mechwright.outputs.files import step
from mechwright.outputs.files.bom import list_parts, write_bom
from mechwright.outputs.outcome import Outcome, PartRecord, SubassemblyRecord
from mechwright.outputs.package.drafter import Drafter, Drawn
from mechwright.outputs.package.folder import staged
from mechwright.outputs.package.workers import Workers
from mechwright.outputs.pictures.picture import pictures
from mechwright.outputs.report.writing import write_report

_WORTH_A_PROCESS = 4  # made parts; for fewer, loading the kernel again costs more than it saves


def write_package(
    outcome: Outcome,
    check: Callable[[], Outcome],
    assembly: Assembly,
    heading: Heading,
    folder: Path,
    *,
    pose: float,
    jobs: int,
    cache: Cache,
    progress: Progress,
) -> Outcome:
    """Write all the files of a design.

    `check` gives the outcome with its clearance. The workers draw meanwhile, and start again if that changes the stamp.
    """
    date, made = package_date(), sum(part.made for part in assembly.quantities())
    processes = min(jobs, 1 + made // _WORTH_A_PROCESS)
    with Workers[Drawn](processes, preload=Drafter.__module__) as workers, staged(folder) as scratch:
        workers.share(drafter := Drafter(assembly, list_parts(assembly), heading, date))
        expected, tasks = outcome.ok, _start(drafter, workers, cache, failing=not outcome.ok)
        for _ in progress([assembly], "Writing the model"):
            step.write_assembly(assembly, drafter.palette, pose, scratch / "assembly.step", date)
        if (outcome := check()).ok != expected:
            workers.abandon()
            tasks = _start(drafter, workers, cache, failing=not outcome.ok)
        views = pictures(assembly, drafter.palette, pose)
        results = [task() for task in progress(tasks[::-1], "Drawing")][::-1]
        for name in ("parts", "drawings", "cut"):
            (scratch / name).mkdir()
        for path, content in (file for each in results for file in each.files.items()):
            (scratch / path).write_bytes(step.dated(content, date) if path.endswith(".step") else content)
        pages = [each.page for each in results if each.page]
        write_pdf(pages, scratch / "drawings.pdf", heading.title.name or assembly.name, date)
        outcome = _with_files(outcome, drafter, dict(zip(drafter.subjects, results, strict=True)))
        write_bom(outcome.parts or (), scratch / "bom.csv")
        write_report(outcome, heading, scratch, views, (assembly, drafter.palette, pose))
    return outcome


def _start(drafter: Drafter, workers: Workers[Drawn], cache: Cache, *, failing: bool) -> list[Callable[[], Drawn]]:
    def start(index: int) -> Callable[[], Drawn]:
        key = cache.key("drawn", *drafter.inputs(index, failing))
        cached: Drawn | None = cache.get(key)
        if cached:
            return lambda: cached
        result = workers.start(index, failing)

        def finish_and_cache() -> Drawn:
            cache.put(key, drawn := result())
            return drawn

        return finish_and_cache

    return [start(index) for index in range(len(drafter.subjects))]


def _with_files(outcome: Outcome, drafter: Drafter, results: Mapping[Part | Listing, Drawn]) -> Outcome:
    listed_on = {entry: listing for listing in drafter.lists[::-1] for entry in listing.entries}

    def recorded(part: Part, record: PartRecord) -> PartRecord:
        if not part.made:
            return record
        stem, sheet = drafter.stems[part], drafter.stems[part if part in drafter.sheet_infos else listed_on[part]]
        cut, points = (
            path if path in results[part].files else None for path in (f"cut/{stem}.dxf", f"drawings/{stem}.csv")
        )
        return replace(record, step=f"parts/{stem}.step", drawing=f"drawings/{sheet}.dxf", cut=cut, coordinates=points)

    return replace(
        outcome,
        parts=tuple(map(recorded, drafter.records, outcome.parts or ())),
        subassemblies=tuple(
            SubassemblyRecord(each.assembly.name, each.item, each.quantity, f"drawings/{drafter.stems[each]}.dxf")
            for each in drafter.lists[1:]
        ),
        warnings=(*outcome.warnings, *(warning for each in results.values() for warning in each.warnings)),
        sheet_faults=tuple(fault for each in results.values() for fault in each.faults),
    )
