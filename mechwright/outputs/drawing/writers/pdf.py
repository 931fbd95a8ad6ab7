"""The sheets as one PDF, each at its true paper size, with text that can be searched."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import numpy as np
import shapely
from reportlab.lib.units import mm
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from mechwright.outputs.drawing.layout.graphics import XY, Fill, Hatch, Label, Layer, plain
from mechwright.outputs.drawing.layout.lettering import CAP_HEIGHT, FONT_FILE, text_width
from mechwright.outputs.drawing.sheets.sheet import Sheet
from mechwright.outputs.drawing.views.projection import as_lines

_FONT = "DejaVuSans"


@dataclass(frozen=True)
class Page:
    """A sheet, ready to print. It is small enough to pass between processes, and to cache."""

    size: XY
    lines: str  # as PDF operators
    labels: tuple[Label, ...]


def page_of(sheet: Sheet) -> Page:
    strokes: dict[Layer, list[str]] = {layer: [] for layer in Layer}
    fills, labels = [], []
    for graphics in plain(sheet.entities):
        if isinstance(graphics, Label):
            labels.append(graphics)
        elif isinstance(graphics, Fill):
            fills.append(f"{_path(graphics.points)} f")
        else:
            strokes[graphics.layer] += map(
                _path, _hatch_lines(graphics) if isinstance(graphics, Hatch) else [graphics.path()]
            )
    operators = ["1 J 1 j"]
    for layer, paths in strokes.items():
        style = f"{_red(layer)} 0 0 RG {layer.width} w [{' '.join(map(str, layer.dashes))}] 0 d"
        operators += [style, *(f"{path} S" for path in paths)]
    return Page((sheet.paper.width, sheet.paper.height), "\n".join([*operators, *fills]), tuple(labels))


def write_pdf(pages: Iterable[Page], file: Path, title: str, date: datetime) -> None:
    if _FONT not in pdfmetrics.getRegisteredFontNames():
        pdfmetrics.registerFont(TTFont(_FONT, str(FONT_FILE)))
    canvas = Canvas(str(file), invariant=True, initialFontName=_FONT)  # type: ignore[arg-type]
    canvas.setTitle(title)
    canvas.setCreator("mechwright")
    canvas.setAuthor("")
    canvas.setSubject("")
    canvas.setDateFormatter(lambda *_: f"D:{date:%Y%m%d%H%M%S}Z")
    for page in pages:
        canvas.setPageSize((page.size[0] * mm, page.size[1] * mm))
        canvas.scale(mm, mm)
        canvas.addLiteral(page.lines)
        _letter(canvas, page.labels)
        canvas.showPage()
    canvas.save()


def _letter(canvas: Canvas, labels: Sequence[Label]) -> None:
    text, style = canvas.beginText(), None
    for label in labels:
        if style != (label.height, _red(label.layer)):
            style = label.height, _red(label.layer)
            text.setFont(_FONT, label.height / CAP_HEIGHT)
            text.setFillColorRGB(_red(label.layer), 0, 0)
        (x, y), back = label.points[0], text_width(label.text, label.height) * label.share_before
        text.setTextTransform(*((0, 1, -1, 0, x, y - back) if label.upright else (1, 0, 0, 1, x - back, y)))
        text.textOut(label.text)
    canvas.drawText(text)


def _path(points: Sequence[XY]) -> str:
    first, *others = (f"{x:.3f} {y:.3f}" for x, y in points)
    return f"{first} m {' l '.join(others)} l"


def _red(layer: Layer) -> int:
    return int(layer is Layer.STAMP)


def _hatch_lines(hatch: Hatch) -> list[tuple[XY, ...]]:
    region = shapely.make_valid(shapely.Polygon(hatch.points, hatch.holes))
    along = np.array([math.cos(math.radians(hatch.angle)), math.sin(math.radians(hatch.angle))])
    across = np.array([-along[1], along[0]])
    offsets, reach = np.array(hatch.points) @ across / hatch.spacing, np.array(hatch.points) @ along
    rules = [
        [across * index * hatch.spacing + along * end for end in (reach.min(), reach.max())]
        for index in range(math.ceil(offsets.min()), math.floor(offsets.max()) + 1)
    ]
    return [line.points for line in as_lines(region.intersection(shapely.MultiLineString(rules)), hatch.layer)]
