"""The files of each made part and each subassembly, as tasks that any process can do and a cache can store."""

import pickle
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from mechwright.assemblies.assembly import Assembly
from mechwright.design.reading import Heading
from mechwright.geometry.core.features import Contour
from mechwright.geometry.core.part import Part
from mechwright.geometry.stock.weldments.member import SawnMember
from mechwright.outputs.drawing.layout.paper import SheetInfo
from mechwright.outputs.drawing.sheets.assembly import assembly_sheet
from mechwright.outputs.drawing.sheets.listing import Listing, listings
from mechwright.outputs.drawing.sheets.member import member_sheet
from mechwright.outputs.drawing.sheets.part import part_sheet
from mechwright.outputs.drawing.sheets.sheet import Sheet
from mechwright.outputs.drawing.views.part import only
from mechwright.outputs.drawing.writers.dxf import write_dxf
from mechwright.outputs.drawing.writers.pdf import Page, page_of
from mechwright.outputs.files import step
from mechwright.outputs.files.coordinates import write_coordinates
from mechwright.outputs.files.cut import cutting_warnings, write_cut_file
from mechwright.outputs.outcome import PartRecord
from mechwright.outputs.package.folder import file_stems
from mechwright.outputs.package.workers import snapshot
from mechwright.outputs.pictures.colours import colours


@dataclass(frozen=True)
class Drawn:
    files: dict[str, bytes]  # by their paths in the package
    page: Page | None
    faults: tuple[tuple[str, str], ...]  # sheet, fault
    warnings: tuple[str, ...]


class Drafter:
    """The maker of sheets and part files.

    A task is known by its index in `subjects`: the whole, the subassemblies, then the made parts.
    """

    def __init__(self, assembly: Assembly, records: Sequence[PartRecord], heading: Heading, date: datetime) -> None:
        self.records = dict(zip(assembly.quantities(), records, strict=True))
        self.made, self.lists = [part for part in self.records if part.made], listings(assembly)
        self.subjects: list[Part | Listing] = [*self.lists, *self.made]
        self.palette, self.stems, self._date = colours(self.records), _stems(self.made, self.lists), date
        # A plain sawn member is defined by the cut list that it is in.
        drawn = [each for each in self.subjects if isinstance(each, Listing) or each.features() or not each.stock()]
        sheet_info = SheetInfo(heading.title, heading.drawing, date.date(), sheets=len(drawn))
        self.sheet_infos = {
            each: replace(sheet_info, sheet=number, item=counted.item, quantity=counted.quantity)
            for number, each in enumerate(drawn, 1)
            for counted in [each if isinstance(each, Listing) else self.records[each]]
        }
        # Sections leave traces in a solid. So that the order of work cannot show, each part is drawn from a copy.
        self._untouched = {part: snapshot(part) for part in self.made}

    def inputs(self, index: int, failing: bool) -> tuple[object, ...]:
        """Return all that a task's files depend on, except the date in a STEP file's header."""
        subject = self.subjects[index]
        own = self._items(subject) if isinstance(subject, Listing) else self.palette[subject]
        return subject, own, self.stems[subject], self.sheet_infos.get(subject), failing

    def __call__(self, index: int, failing: bool) -> Drawn:
        subject = self.subjects[index]
        sheet_info = replace(self.sheet_infos[subject], failing=failing) if subject in self.sheet_infos else None
        with TemporaryDirectory() as name:
            folder, warnings = Path(name), list[str]()
            for each in ("parts", "drawings", "cut"):
                (folder / each).mkdir()
            if isinstance(subject, Listing):
                assert sheet_info
                masses = {part: self.records[part].mass_kg for part in self._items(subject)}
                sheet: Sheet | None = assembly_sheet(subject, self._items(subject), masses, sheet_info)
            else:
                sheet, warnings = self._write_part(subject, sheet_info, folder)
            if sheet:
                write_dxf(sheet, folder / f"drawings/{self.stems[subject]}.dxf")
            files = {file.relative_to(folder).as_posix(): file.read_bytes() for file in folder.glob("*/*")}
        faults = tuple((sheet.name, fault) for fault in sheet.faults) if sheet else ()
        return Drawn(files, page_of(sheet) if sheet else None, faults, tuple(warnings))

    def _items(self, listing: Listing) -> Mapping[Part, int]:
        return {part: self.records[part].item for part in listing.assembly.quantities()}

    def _write_part(self, part: Part, sheet_info: SheetInfo | None, folder: Path) -> tuple[Sheet | None, list[str]]:
        """Write a part's files. `sheet_info` is None for a part with no sheet of its own."""
        stem, colour = self.stems[part], self.palette[part]
        part = pickle.loads(frozen) if (frozen := self._untouched[part]) else part
        step.write_part(part, colour, folder / f"parts/{stem}.step", self._date)
        if sheet_info is None:
            return None, []
        sheet = member_sheet(part, sheet_info) if isinstance(part, SawnMember) else part_sheet(part, sheet_info)
        if contours := only(Contour, part.features()):
            write_coordinates(contours, folder / f"drawings/{stem}.csv", sheet_info.options.language)
        if (blank := part.blank()) is None:
            return sheet, []
        write_cut_file(blank, folder / f"cut/{stem}.dxf", sheet_info.options.cut_dxf_version, part.markings())
        doubts = cutting_warnings(blank, part.thickness() or 0, part.stock_sheet())
        return sheet, [f"{part.name}: {doubt}." for doubt in doubts]


def _stems(parts: Sequence[Part], lists: Sequence[Listing]) -> dict[Part | Listing, str]:
    """Choose the file names. A subassembly that shares its name with a part, or with another, adds its item number."""
    names: dict[Part | Listing, str] = {part: part.name for part in parts}
    for listing in lists[1:]:
        names[listing] = listing.assembly.name
        while list(names.values()).count(names[listing]) > 1:
            names[listing] += f"-{listing.item}"
    stems = file_stems(names.values())
    return {lists[0]: "assembly"} | {each: stems[name] for each, name in names.items()}
