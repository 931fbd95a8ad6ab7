"""The report, one offline HTML file, and the manifest beside it."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Mapping, Sequence
from dataclasses import replace
from importlib.metadata import version
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

from mechwright.design.reading import Heading
from mechwright.outputs.dates import package_date
from mechwright.outputs.files.documents import write_diagrams, write_tables
from mechwright.outputs.outcome import Outcome
from mechwright.outputs.package.folder import staged
from mechwright.outputs.report.chapters import chapters_of, share_used
from mechwright.outputs.report.page import render
from mechwright.outputs.report.plots import chart
from mechwright.outputs.report.viewer.cards import Card, card_of, sheet_links, sheet_pages

if TYPE_CHECKING:
    from mechwright.assemblies.assembly import Assembly
    from mechwright.geometry.core.part import Part
    from mechwright.outputs.pictures.colours import Colour

_MOST_PICTURES = 20  # of findings


def write_report(
    outcome: Outcome,
    heading: Heading,
    folder: Path,
    pictures: Sequence[bytes] = (),
    model: tuple[Assembly, Mapping[Part, Colour], float] | None = None,
) -> None:
    """Write the report and the manifest.

    `model` is for the 3D view: the assembly, its colours and the pose to start at. `pictures` stand in for it.
    """
    tables = write_tables(outcome.sizing.tables, folder)
    diagrams = write_diagrams(outcome.sizing.diagrams, folder, failing=not outcome.ok)
    outcome = replace(outcome, documents=(*tables, *diagrams))
    pages = sheet_pages(outcome)
    cards = [card_of(part, pages) for part in outcome.parts or ()]
    html = render(
        "report.html",
        scene=_scene(outcome, cards, *model) if model else None,
        title=heading.title.name or outcome.kind,
        outcome=outcome,
        heading=heading,
        pictures=[b64encode(picture).decode() for picture in pictures],
        finding_pictures=_finding_pictures(outcome),
        cards=cards,
        sheet_links=lambda drawing: sheet_links(drawing, pages),
        chapters=chapters_of(outcome.sizing),
        share_used=share_used,
        chart=chart,
        tables=tables,
        diagrams=[
            (file, each.title, b64encode((folder / file).read_bytes()).decode()) for file, each in diagrams.items()
        ],
        date=package_date().date().isoformat(),
        version=version("mechwright"),
    )
    (folder / "index.html").write_text(html, encoding="utf-8", newline="\n")
    (folder / "manifest.json").write_text(outcome.json(), encoding="utf-8", newline="\n")


def write_calculation(outcome: Outcome, heading: Heading, folder: Path) -> Outcome:
    """Write the package of a kind that has no geometry."""
    with staged(folder) as scratch:
        write_report(outcome, heading, scratch)
    return outcome


def _scene(
    outcome: Outcome, cards: Sequence[Card], assembly: Assembly, colours: Mapping[Part, Colour], pose: float
) -> str:
    from mechwright.outputs.report.viewer.scene import Scene  # it loads the kernel

    least_gap = outcome.clearance.least_gap if outcome.clearance else None
    return Scene(assembly, colours, pose, cards, outcome.findings, least_gap).packed()


def _finding_pictures(outcome: Outcome) -> list[str]:
    if not outcome.clearance:
        return []
    from mechwright.outputs.pictures.findings import finding_pictures  # it loads the kernel

    return [b64encode(picture).decode() for picture in islice(finding_pictures(outcome.clearance), _MOST_PICTURES)]
