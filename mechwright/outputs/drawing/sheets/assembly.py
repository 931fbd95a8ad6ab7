"""An assembly's sheet: overall and mounting dimensions, a balloon for each item, and the parts list or cut list."""

from collections.abc import Mapping

from mechwright.core.frames import Axis
from mechwright.core.units import Kilograms
from mechwright.geometry.core.features import Angle, Distance, Pointer, Weld
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.outputs.drawing.annotate.draft import Draft, scale_for
from mechwright.outputs.drawing.annotate.features.angles import annotate_angle
from mechwright.outputs.drawing.annotate.features.balloons import balloon_options
from mechwright.outputs.drawing.annotate.features.distances import annotate_distances, expect_distances
from mechwright.outputs.drawing.annotate.features.planes import annotate_cutting_plane
from mechwright.outputs.drawing.annotate.features.shapes import annotate_pointer
from mechwright.outputs.drawing.annotate.features.welds import annotate_weld
from mechwright.outputs.drawing.layout.paper import SheetInfo, Subject
from mechwright.outputs.drawing.sheets.listing import Listing, item_of
from mechwright.outputs.drawing.sheets.sheet import Sheet, compose
from mechwright.outputs.drawing.views import view as views
from mechwright.outputs.drawing.views.assembly import AssemblyViews
from mechwright.outputs.drawing.views.part import only


def assembly_sheet(
    listing: Listing, items: Mapping[Part, int], masses: Mapping[Part, Kilograms], sheet_info: SheetInfo
) -> Sheet:
    assembly, seen = listing.assembly, AssemblyViews(listing.assembly)
    entries = {item_of(entry, items): entry for entry in listing.entries}
    visible_points = {
        item: seen.visible_points([member for members in listing.entries[entry] for member in members])
        for item, entry in entries.items()
    }
    bought_or_made, cut = _rows(listing, dict(sorted(entries.items())))
    low, high = seen.bounds()
    distances = only(Distance, assembly.features)
    distances += [
        Distance(name=f"the overall size along {axis.name}", axis=axis, start=low[axis], end=high[axis], rough=True)
        for axis in Axis
        if not any(d.axis is axis and abs(d.end - d.start) > high[axis] - low[axis] - 0.05 for d in distances)
    ]

    def draft_at(scale: float) -> Draft:
        draft = Draft(sheet_info, scale)
        figures = {view: draft.add_view(view) for view in seen.scenes}
        expect_distances(draft, distances)
        for angle in only(Angle, assembly.features):
            annotate_angle(draft, angle)
        annotate_distances(draft, distances)
        for view, figure in figures.items():
            if view.plane:
                figure.caption = annotate_cutting_plane(draft, view.plane, view.direction)
        for weld in only(Weld, assembly.features):
            annotate_weld(draft, weld)
        for pointer in only(Pointer, assembly.features):
            annotate_pointer(draft, pointer)
        # Parts that show least go first, while there is most choice.
        for item in sorted(entries, key=lambda item: max(visible_point.room for visible_point in visible_points[item])):
            best = sorted(visible_points[item], key=lambda visible_point: -visible_point.room)[:6]
            options = [o for s in best for o in balloon_options(figures[s.view], s.point, item, room=s.room)]
            draft.annotate(f"the balloon of {_name(entries[item])}", options)
        start = [Phrase("Item"), Phrase("Qty"), Phrase("Name")]
        draft.tabulate(
            Phrase("Parts list"), bought_or_made, [*start, Phrase("Description"), Phrase("Material or order")]
        )
        sizes = [Phrase("Section"), Phrase("Length"), Phrase("Ends"), Phrase("Material"), Phrase("Remarks")]
        draft.tabulate(Phrase("Cut list"), cut, [*start, *sizes])
        draft.write_out(assembly.features)
        return draft

    mass = sum(masses[member.part] for member in assembly.members if not member.part.is_workpiece())
    name = assembly.name if listing.item else "assembly"
    title = assembly.name if listing.item else sheet_info.title.name or assembly.name
    document = Phrase("Assembly drawing") if bought_or_made else Phrase("Weldment drawing")
    grades = {member.part.material.grade for member in assembly.members}
    subject = Subject(name, title, document, mass, grades.pop() if len(grades) == 1 and not bought_or_made else "")
    _, breadth, length = sorted(b - a for a, b in zip(low, high, strict=True))
    least = max(scale_for(length, min(60 + 3 * len(entries), 85 + len(entries))), scale_for(breadth, 12))
    count = len(assembly.members)
    least = max(least, scale_for(length, max(min(count, 200), min(count / 6, 600))))  # a whole machine needs room
    return compose(draft_at, least, subject, seen.outside(seen.uncovered, views.ISOMETRIC))


def _rows(listing: Listing, entries: Mapping[int, Part | Listing]) -> tuple[list[list[Text]], list[list[Text]]]:
    """Return the rows of the parts list, and those of the cut list."""
    parts: list[list[Text]] = []
    cut: list[list[Text]] = []
    for item, entry in entries.items():
        start: list[Text] = [item, len(listing.entries[entry]), _name(entry)]
        if isinstance(entry, Listing):
            parts.append([*start, Phrase("Subassembly"), Phrase("See its own sheet")])
        elif stock := entry.stock():
            ends = "" if entry.blank() else Phrase("{}° / {}°", *stock.end_angles)
            cut.append([*start, stock.section, stock.length, ends, entry.material.grade, stock.remark or ""])
        else:
            parts.append([*start, entry.title(), entry.order_line() or entry.material.grade])
    return parts, cut


def _name(entry: Part | Listing) -> str:
    return entry.assembly.name if isinstance(entry, Listing) else entry.name
