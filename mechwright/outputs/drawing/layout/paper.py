"""The sheet itself: its ISO 5457 border and ISO 7200 title block."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from mechwright.design.common import DrawingOptions, Title
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.outputs.drawing.layout.graphics import (
    Arc,
    Box,
    Graphics,
    Label,
    Layer,
    Line,
    centred,
    rectangle,
    shifted,
)
from mechwright.outputs.drawing.layout.lettering import LARGE, SMALL, wrap
from mechwright.outputs.drawing.terms import Wording

TITLE_BLOCK_WIDTH = 180.0
_ZONE = 50.0
_ZONE_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"


@dataclass(frozen=True)
class Paper:
    name: str
    width: float
    height: float

    @property
    def drawing_area(self) -> Box:
        return Box(20, 10, self.width - 10, self.height - 10)


PAPERS = (
    Paper("A4", 297, 210),
    Paper("A3", 420, 297),
    Paper("A2", 594, 420),
    Paper("A1", 841, 594),
    Paper("A0", 1189, 841),
)


@dataclass(frozen=True)
class SheetInfo:
    """The data that a sheet gets from its package."""

    title: Title
    options: DrawingOptions
    date: date
    sheet: int = 1
    sheets: int = 1
    item: int = 0  # in the parts list; 0 for the assembly
    quantity: int = 1
    failing: bool = False

    @property
    def wording(self) -> Wording:
        return Wording(self.options.language, self.options.decimal_mark)


@dataclass(frozen=True)
class Subject:
    """The title block's entries about the thing that is drawn."""

    name: str
    title: Text
    document_type: Phrase
    mass: float
    material: Text = ""
    treatment: Text = ""


def border(paper: Paper) -> list[Graphics]:
    """Draw the border, with centring marks and zones counted from the middle of each side."""
    area = paper.drawing_area
    entities: list[Graphics] = [rectangle(area, Layer.BORDER), rectangle(area.grown(5), Layer.TABLE)]
    for way, length in enumerate((paper.width, paper.height)):
        each_side = round((length - 20) / 2 / _ZONE - 0.01)
        inner = [length / 2 + _ZONE * i for i in range(1 - each_side, each_side)]
        limits = [area[way], *inner, area[way + 2]]
        for edge, outward in ((area[1 - way], -1), (area[3 - way], 1)):
            for index in range(len(limits) - 1):
                name = str(index + 1) if way == 0 else _ZONE_LETTERS[len(limits) - 2 - index]
                along, across = (limits[index] + limits[index + 1]) / 2, edge + 2.5 * outward
                entities.append(centred(name, (along, across) if way == 0 else (across, along), Layer.TEXT))
            for along in inner:
                ends = [(along, edge), (along, edge + 5 * outward)]
                layer = Layer.BORDER if along == length / 2 else Layer.TABLE
                entities.append(Line(tuple((b, a) if way else (a, b) for a, b in ends), layer))
    return entities


def title_block(
    subject: Subject, sheet_info: SheetInfo, paper: Paper, scale: float, stamps: Sequence[Phrase]
) -> list[Graphics]:
    """Draw the title block with its bottom right corner at the origin. Rows grow to hold long text."""
    say, title = sheet_info.wording, sheet_info.title
    number = f"{title.number}-{sheet_info.item:02}" if title.number and sheet_info.item else title.number
    mass = Phrase("{} kg", float(f"{subject.mass:.3g}"))
    projection = Phrase("Projection")
    rows: list[list[tuple[float, Phrase, list[Text]]]] = [
        [
            (124, Phrase("Title"), [subject.title, title.name if subject.title != title.name else ""]),
            (28, Phrase("Date"), [sheet_info.date.isoformat()]),
            (28, Phrase("Sheet"), [f"{sheet_info.sheet}/{sheet_info.sheets} {paper.name}"]),
        ],
        [
            (50, Phrase("Owner"), [title.owner]),
            (44, Phrase("Document type"), [subject.document_type]),
            (64, Phrase("Drawing number"), [number]),
            (22, Phrase("Revision"), [title.revision]),
        ],
        [
            (50, Phrase("General tolerance"), [sheet_info.options.general_tolerance]),
            (20, Phrase("Units"), ["mm"]),
            (24, projection, []),
            (43, Phrase("Created by"), [title.creator]),
            (43, Phrase("Approved by"), [title.approver]),
        ],
        [
            (50, Phrase("Material"), [subject.material]),
            (62, Phrase("Treatment"), [subject.treatment]),
            (26, Phrase("Mass"), [mass]),
            (22, Phrase("Quantity"), [sheet_info.quantity]),
            (20, Phrase("Scale"), [say.scale(scale)]),
        ],
    ]
    entities: list[Graphics] = []
    bottom = 0.0
    for row in rows:
        cells = [
            _cell_lines([say(v) for v in values], width, large=row is rows[0] and width > 100)
            for width, _, values in row
        ]
        top = bottom + 5.2 + max(4.4, *(sum(1.7 * height for _, height in lines) for lines in cells))
        left = -TITLE_BLOCK_WIDTH
        for (width, caption, _), lines in zip(row, cells, strict=True):
            entities += [rectangle(Box(left, bottom, left + width, top), Layer.TABLE)]
            entities.append(Label(((left + 1, (y := top - 3.6)),), Layer.TABLE, say(caption)))
            entities += [
                Label(((left + 2, (y := y - 1.7 * height)),), Layer.TEXT, line, height) for line, height in lines
            ]
            if caption is projection:
                entities += shifted(_projection_symbol(sheet_info.options.projection), left + 12, bottom + 2.7)
            left += width
        bottom = top
    entities.append(rectangle(Box(-TITLE_BLOCK_WIDTH, 0, 0, bottom), Layer.BORDER))
    for stamp in stamps:
        box = Box(-TITLE_BLOCK_WIDTH, bottom + 1.5, -1.5, (bottom := bottom + 12))
        entities += [
            rectangle(box, Layer.STAMP),
            centred(say(stamp), box.centre, Layer.STAMP, 5 if len(say(stamp)) < 38 else LARGE),
        ]
    return entities


def _cell_lines(values: list[str], width: float, *, large: bool) -> list[tuple[str, float]]:
    heights = [LARGE if large else SMALL, SMALL]
    return [(line, h) for text, h in zip(values, heights, strict=False) if text for line in wrap(text, width - 3, h)]


def _projection_symbol(projection: str) -> list[Graphics]:
    """Draw the projection symbol.

    In first angle the cone's narrow end points away from its circles; in third angle, towards them.
    """
    circles, narrow, wide = (4.0, -6.0, -1.0) if projection == "first" else (-4.0, 1.0, 6.0)
    return [
        Line(((narrow, -1), (wide, -2), (wide, 2), (narrow, 1), (narrow, -1)), Layer.THIN),
        Arc(((circles, 0),), Layer.THIN, 1),
        Arc(((circles, 0),), Layer.THIN, 2),
        Line(((-7.5, 0), (7.5, 0)), Layer.CENTRE),
    ]
