"""A sheet as DXF: native entities on named layers, in model space, at paper size."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import ezdxf
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.graphicsfactory import CreatorInterface

from mechwright.outputs.drawing.layout.graphics import (
    ARROW,
    Arc,
    Dimension,
    Fill,
    Graphics,
    Hatch,
    Label,
    Layer,
    Leader,
)
from mechwright.outputs.drawing.layout.lettering import FONT_FILE, SMALL, text_width
from mechwright.outputs.drawing.sheets.sheet import Sheet
from mechwright.outputs.drawing.writers import librecad

_STYLE = "MECHWRIGHT"
_RED, _BLACK = 1, 7
_ALIGNMENTS = {
    "left": TextEntityAlignment.LEFT,
    "centre": TextEntityAlignment.CENTER,
    "right": TextEntityAlignment.RIGHT,
}
_USER_TEXT_LOCATION = 128


@contextmanager
def new_dxf(file: Path, version: str = "R2010") -> Iterator[Drawing]:
    """Open a document in millimetres, and save it on leaving. It holds no time stamps or random identifiers."""
    before, ezdxf.options.write_fixed_meta_data_for_testing = ezdxf.options.write_fixed_meta_data_for_testing, True
    try:
        document = ezdxf.new(version, units=0 if version == "R12" else ezdxf.units.MM)  # R12 has no units
        yield document
        # The library adds these in the order of a set, which differs from run to run.
        document.classes.add_required_classes(document.dxfversion)
        for key in sorted(document.classes.classes):
            document.classes.classes[key] = document.classes.classes.pop(key)
        document.saveas(file)
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = before


def write_dxf(sheet: Sheet, file: Path) -> None:
    with new_dxf(file) as document:
        _set_up(document, sheet)
        for graphics in sheet.entities:
            if isinstance(graphics, Dimension):
                _add_dimension(document, graphics, sheet.scale)
            else:
                _add(document.modelspace(), graphics)


def _set_up(document: Drawing, sheet: Sheet) -> None:
    document.styles.add(_STYLE, font=FONT_FILE.name)
    for layer in Layer:
        if layer.dashes:
            pattern = [length * (-1) ** index for index, length in enumerate(layer.dashes)]
            document.linetypes.add(_linetype(layer), [sum(layer.dashes), *pattern])
        colour = _RED if layer is Layer.STAMP else _BLACK
        document.layers.add(layer.title, color=colour, linetype=_linetype(layer), lineweight=round(100 * layer.width))
    settings = {
        "dimtxt": SMALL,
        "dimasz": ARROW,
        "dimexe": 1.5,
        "dimexo": 0.0,
        "dimgap": librecad.TEXT_GAP,
        "dimtad": 1,
        "dimtih": 0,
        "dimtoh": 0,
        "dimdec": 3,
        "dimzin": 8,
        "dimadec": 2,
        "dimazin": 2,
        "dimscale": 1.0,
        "dimlfac": 1 / sheet.scale,
        "dimdsep": ord(sheet.decimal_mark),
    }
    document.dimstyles.add(_STYLE, dxfattribs={**settings, "dimtxsty": _STYLE})
    # LibreCAD draws dimensions afresh, from the header and not from their style.
    for name, value in {**settings, "dimstyle": _STYLE, "lwdisplay": 1, "measurement": 1}.items():
        document.header[f"${name.upper()}"] = value
    width, height = sheet.paper.width, sheet.paper.height
    document.modelspace().reset_limits((0, 0), (width, height))
    document.modelspace().reset_extents((0, 0, 0), (width, height, 0))
    document.set_modelspace_vport(1.05 * height, (width / 2, height / 2))


def _linetype(layer: Layer) -> str:
    """Return a layer's line type, by a name that CAD programs know."""
    return {Layer.HIDDEN: "DASHED", Layer.CENTRE: "CENTER"}.get(layer, "Continuous")


def _add(space: CreatorInterface, graphics: Graphics) -> None:
    layer = {"layer": graphics.layer.title}
    match graphics:
        case Label():
            for piece in _without_codes(graphics):
                literal, attributes = piece.text.replace("^", "^ "), {**layer, "style": _STYLE}
                text = space.add_text(
                    literal, height=graphics.height, rotation=90 * graphics.upright, dxfattribs=attributes
                )
                if graphics.layer is Layer.TEXT:
                    text.dxf.width = librecad.PROSE_WIDTH
                text.set_placement(piece.points[0], align=_ALIGNMENTS[piece.align])
        case Arc() if graphics.sweep > math.tau - 1e-6:
            space.add_circle(graphics.points[0], graphics.radius, dxfattribs=layer)
        case Arc():
            start, end = math.degrees(graphics.start), math.degrees(graphics.start + graphics.sweep)
            space.add_arc(graphics.points[0], graphics.radius, start, end, dxfattribs=layer)
        case Fill():
            space.add_solid(graphics.points, dxfattribs=layer)
        case Hatch():
            hatch = space.add_hatch(dxfattribs=layer)
            # The lines of ANSI31 slope at 45 degrees, an eighth of an inch apart.
            hatch.set_pattern_fill("ANSI31", color=256, angle=graphics.angle - 45, scale=graphics.spacing / 3.175)
            for index, ring in enumerate((graphics.points, *graphics.holes)):
                hatch.paths.add_polyline_path(ring[:-1], flags=0 if index else 1)
        case Leader():
            flags = {"has_arrowhead": int(not graphics.dot), "annotation_type": 3, "has_hookline": 0}
            space.add_leader(graphics.points, _STYLE, dxfattribs={**layer, **flags})
            for dot in graphics.parts():
                if isinstance(dot, Arc):
                    _add(space, dot)
        case _ if len(graphics.points) == 2:
            space.add_line(graphics.points[0], graphics.points[1], dxfattribs=layer)
        case _:
            space.add_lwpolyline(graphics.points, dxfattribs=layer)


def _add_dimension(document: Drawing, dimension: Dimension, sheet_scale: float) -> None:
    first, second, on_line, _, *vertex = dimension.points
    block = document.blocks.new_anonymous_block("D")
    for graphics in dimension.drawn:
        _add(block, graphics)
    for line in librecad.lines_under_text(dimension):
        _add(document.modelspace(), line)
    text, text_middle = librecad.text_and_place(dimension, sheet_scale)
    attributes = {"layer": dimension.layer.title, "dimstyle": _STYLE, "geometry": block.name, "text": text}
    if dimension.direction == "diameter":
        points = {"dimtype": 3 + 32 + _USER_TEXT_LOCATION, "defpoint": second, "defpoint4": first}
    elif dimension.direction == "angular":
        legs = {"defpoint2": vertex[0], "defpoint3": first, "defpoint4": vertex[0], "defpoint": second}
        points = {"dimtype": 2 + 32 + _USER_TEXT_LOCATION, "defpoint5": on_line, **legs}
    else:
        angle = 90 * (dimension.direction == "vertical")
        points = {
            "dimtype": 32 + _USER_TEXT_LOCATION,
            "defpoint": on_line,
            "defpoint2": first,
            "defpoint3": second,
            "angle": angle,
        }
    entity = document.modelspace().new_entity("DIMENSION", {**attributes, **points, "text_midpoint": text_middle})
    override = entity.override()  # type: ignore[attr-defined]
    override.update({"dimlfac": 1 / dimension.scale} | ({"dimse1": 1, "dimsd1": 1} if dimension.one_sided else {}))
    override.commit()


def _without_codes(label: Label) -> Iterator[Label]:
    """Split a label so that no piece holds a control code.

    CAD programs read codes after %% and a backslash, and agree on no escape.
    """
    pieces = re.split(r"(?<=%)(?=%)|(?<=\\)(?=.)", label.text)
    if len(pieces) == 1:
        yield label
        return
    x, y = (label.points[0][0], label.box.bottom) if label.upright else (label.box.left, label.points[0][1])
    for index, piece in enumerate(pieces):
        along = text_width("".join(pieces[:index]), label.height)
        yield replace(label, points=((x, y + along) if label.upright else (x + along, y),), text=piece, align="left")
