"""The choice of scale and paper, and the finished sheet."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

from mechwright.geometry.core.phrase import Phrase
from mechwright.outputs.drawing.annotate.draft import SCALES, Draft, scale_for
from mechwright.outputs.drawing.annotate.figure import Figure
from mechwright.outputs.drawing.checks.legibility import illegible
from mechwright.outputs.drawing.layout.graphics import Graphics, Label, Layer, extent, in_a_row, shifted
from mechwright.outputs.drawing.layout.lettering import LARGE
from mechwright.outputs.drawing.layout.packing import Piece, align_views, arrange
from mechwright.outputs.drawing.layout.paper import PAPERS, TITLE_BLOCK_WIDTH, Paper, Subject, border, title_block
from mechwright.outputs.drawing.layout.tables import notes
from mechwright.outputs.drawing.views.view import View

_LEAST_SURROUND = 45.0  # mm that margins and dimensions add to the bare views


@dataclass(frozen=True)
class Sheet:
    name: str
    paper: Paper
    scale: float
    decimal_mark: str
    entities: Sequence[Graphics]
    faults: tuple[str, ...]


def compose(draft_at: Callable[[float], Draft], least_scale: float, subject: Subject, picture: View) -> Sheet:
    """Choose the smallest paper that holds a faultless draft at a readable scale, then the largest scale on it."""
    draft_at = cache(draft_at)
    start = SCALES.index(least_scale)
    fallback: Sheet | None = None
    for scale in (*SCALES[start : start + 3], *SCALES[:start][::-1]):
        if fallback and scale < least_scale:
            break
        sheets = (_lay_out(draft_at(scale), paper, subject, picture) for paper in PAPERS)
        if (sheet := next(filter(None, sheets), None)) is None:
            continue
        if not sheet.faults:
            return _filling(sheet, draft_at, subject, picture)
        fallback = sheet if fallback is None or len(sheet.faults) < len(fallback.faults) else fallback
    if fallback is None:
        raise RuntimeError(f"the sheet of {subject.name} does not fit on A0 at any scale")
    return fallback


def _filling(sheet: Sheet, draft_at: Callable[[float], Draft], subject: Subject, picture: View) -> Sheet:
    figures, area = draft_at(sheet.scale).figures, sheet.paper.drawing_area
    width = sum(figure.view.box.width for figure in figures if figure.cell and figure.cell[1] == 0)
    height = sum(figure.view.box.height for figure in figures if figure.cell and figure.cell[0] == 0)
    for scale in SCALES[SCALES.index(sheet.scale) + 1 :]:
        if width * scale > area.width - _LEAST_SURROUND or height * scale > area.height - _LEAST_SURROUND:
            break
        larger = _lay_out(draft_at(scale), sheet.paper, subject, picture)
        if larger is None or larger.faults:
            break
        sheet = larger
    return sheet


def _lay_out(draft: Draft, paper: Paper, subject: Subject, picture: View, *, flawed: bool = False) -> Sheet | None:
    area = paper.drawing_area
    stamps = [Phrase("FAILS ITS CHECKS - DO NOT MAKE")] * draft.sheet_info.failing
    stamps += [Phrase("INCOMPLETE SHEET - SEE THE REPORT")] * (flawed or bool(draft.faults))
    block = shifted(title_block(subject, draft.sheet_info, paper, draft.scale, stamps), area.right, area.bottom)
    projected = [figure for figure in draft.figures if figure.cell is not None]
    views = [_captioned(figure) for figure in projected]
    view_boxes = [extent(view) for view in views]
    loose = [_captioned(figure) for figure in (*draft.figures, *draft.details) if figure.cell is None]
    for gap, others in _arrangements(draft, paper, picture, loose):
        offsets = align_views(view_boxes, [figure.cell or (0, 0) for figure in projected], gap)
        main = Piece(tuple(box.moved(*offset) for box, offset in zip(view_boxes, offsets, strict=True)))
        if (places := arrange([main, *(piece for piece, _ in others)], area, extent(block))) is None:
            continue
        entities = [*border(paper), *block]
        for view, (x, y) in zip(views, offsets, strict=True):
            entities += shifted(view, x + places[0][0], y + places[0][1])
        for (_, content), at in zip(others, places[1:], strict=True):
            entities += shifted(content, *at)
        faults = (*draft.faults, *illegible(entities))
        sheet = Sheet(subject.name, paper, draft.scale, draft.say.decimal_mark, entities, faults)
        if faults and not (flawed or draft.faults):
            stamped = _lay_out(draft, paper, subject, picture, flawed=True)
            return stamped and replace(stamped, faults=faults)
        return sheet
    return None


def _arrangements(
    draft: Draft, paper: Paper, picture: View, loose: list[list[Graphics]]
) -> Iterator[tuple[float, list[tuple[Piece, list[Graphics]]]]]:
    """Yield the gap between projected views and the other pieces, from the roomiest to the tightest."""
    fixed = [(Piece((extent(entities),), "top right"), entities) for entities in draft.tables]
    fixed += [(Piece((extent(entities),), "bottom right"), entities) for entities in draft.signs]
    longest = max(picture.box.width, picture.box.height)
    roomy = min(draft.scale, scale_for(longest, paper.width / 11))
    tight = min(roomy, scale_for(longest, paper.width / 18))
    wide = TITLE_BLOCK_WIDTH - 6
    for gap, per_row, picture_scale, notes_width in (
        (paper.width / 16, 6, roomy, wide),
        (10.0, 4, roomy, wide),
        (8.0, 1, roomy, wide),
        (8.0, 1, tight, wide),
        (6.0, 1, tight, 120.0),
        (6.0, 1, min(tight, scale_for(longest, 16)), 76.0),
    ):
        rows = [in_a_row(loose[i : i + per_row], gap / 2 + 5) for i in range(0, len(loose), per_row)]
        caption = "" if picture_scale == draft.scale else f"({draft.say.scale(picture_scale)})"
        figure = Figure(picture, picture_scale, caption)
        figure.entities = [replace(graphics, layer=Layer.THIN) for graphics in figure.entities]
        pieces = [*fixed, *((Piece((extent(entities),)), entities) for entities in (*rows, _captioned(figure)))]
        if draft.notes:
            entities = notes(draft.say(Phrase("Notes")), draft.notes, notes_width)
            pieces.append((Piece((extent(entities),), "bottom right"), entities))
        yield gap, pieces


def _captioned(figure: Figure) -> list[Graphics]:
    if not figure.caption:
        return figure.entities
    at = (figure.outline.centre[0], figure.extent().top + 3)
    return [*figure.entities, Label((at,), Layer.TEXT, figure.caption, LARGE, "centre")]
