"""The sheet of a welded frame's member whose ends need more than one plain saw cut each."""

from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Distance, Pointer
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.weldments.member import SawnMember, section_face
from mechwright.outputs.drawing.annotate.draft import Draft, scale_for
from mechwright.outputs.drawing.annotate.features.distances import annotate_distances
from mechwright.outputs.drawing.annotate.features.shapes import annotate_pointer
from mechwright.outputs.drawing.layout.paper import SheetInfo, Subject
from mechwright.outputs.drawing.sheets.sheet import Sheet, compose
from mechwright.outputs.drawing.views import conventions
from mechwright.outputs.drawing.views import view as views
from mechwright.outputs.drawing.views.part import KEYWAYS_UP, only
from mechwright.outputs.drawing.views.projection import Direction

_FROM_ABOVE = Direction((0, 0, 1), (1, 0, 0))
_FROM_END_A = Direction.looking_from((0, 0, -1), up=KEYWAYS_UP.up)
_PICTURE = Direction.looking_from((-1, 0.9, 0.75), up=(0, 1, 0))


def member_sheet(member: SawnMember, sheet_info: SheetInfo) -> Sheet:
    """Draw a member's sheet. Its section is defined by name, and its ends by tables that are read from the solid."""
    features, (low, high) = member.features(), kernel.bounds(member.solid)
    seen = [views.outside([member.drawn_solid()], way) for way in (KEYWAYS_UP, _FROM_ABOVE)]
    for view in seen:
        view.centres += [(low[2], 0), (high[2], 0)]  # a cope is drawn a hair short of its true tips
    # From end A, the bare section: its cuts would only blur it.
    seen.append(views.outside([kernel.prism(section_face(member.section), 1)], _FROM_END_A))
    if member.section.hollow:
        for view in seen:
            conventions.draw_axis(view, (0, 0, low[2]), (0, 0, high[2]), member.section.depth / 2)

    def draft_at(scale: float) -> Draft:
        draft = Draft(sheet_info, scale)
        for view in seen:
            draft.add_view(view)
        annotate_distances(draft, only(Distance, features))
        for pointer in only(Pointer, features):
            annotate_pointer(draft, pointer)
        draft.write_out(features)
        return draft

    title = f"{sheet_info.wording(member.title())} ({member.name})"
    subject = Subject(member.name, title, Phrase("Part drawing"), member.mass(), member.material.grade)
    least = max(scale_for(high[2] - low[2], 70), scale_for(member.section.depth, 4))
    return compose(draft_at, least, subject, views.outside([member.drawn_solid()], _PICTURE))
