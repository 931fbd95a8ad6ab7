"""Blocks of text and symbols that hang on a dimension line or a leader."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from mechwright.geometry.core.features import Characteristic, Control, Surface
from mechwright.outputs.drawing.layout.graphics import (
    XY,
    Arc,
    Box,
    Fill,
    Graphics,
    Label,
    Layer,
    Line,
    arrowhead,
    centred,
    extent,
    rectangle,
    shifted,
)
from mechwright.outputs.drawing.layout.lettering import LARGE, SMALL, text_width
from mechwright.outputs.drawing.terms import Wording
from mechwright.sizing.standards.tolerance import Tolerance

BOX_SIDE = 5.5  # height of a tolerance frame, and side of a datum's box
LINE_PITCH = 4.4
_SYMBOL = Layer.SYMBOL


@dataclass(frozen=True)
class Size:
    """A size as printed. Deviations stand in line: stacked, some CAD programs shrink them past reading."""

    prefix: str
    figure: str
    suffix: str = ""

    @classmethod
    def of(cls, value: float, tolerance: Tolerance | None, wording: Wording, prefix: str = "") -> "Size":
        if tolerance is None:
            return cls(prefix, wording.number(value))
        if math.isclose(tolerance.upper, -tolerance.lower):
            deviations = f"±{wording.number(tolerance.upper, 4)}"
        else:
            deviations = f"({wording.deviation(tolerance.upper)}/{wording.deviation(tolerance.lower)})"
        return cls(prefix, wording.number(value), f" {tolerance.name} {deviations}".replace("  ", " "))

    @property
    def text(self) -> str:
        return self.prefix + self.figure + self.suffix

    @property
    def template(self) -> str:
        return f"{self.prefix}<>{self.suffix}"

    @property
    def width(self) -> float:
        return text_width(self.text)


@dataclass(frozen=True)
class Block:
    """A block of text and symbols, from x = 0 to `width`. A leader joins it at y = 0, at either side."""

    entities: Sequence[Graphics]
    width: float
    inset: float = 0.0  # how far a leader from the right runs in, under the text, to meet the tolerance frame
    circled: bool = False  # a weld all round has a circle where its leader bends

    @property
    def box(self) -> Box:
        return extent(self.entities)


def note_block(lines: Sequence[str], surface: Surface, wording: Wording) -> Block:
    """Stack the lines of text, the roughness symbol on the tolerance frames, and the datum under them."""
    entities: list[Graphics] = []
    floor = BOX_SIDE / 2 if surface.controls else 0.0
    controls = [_tolerance_frame(control, wording) for control in surface.controls]
    for row, control_frame in enumerate(controls):
        entities += shifted(control_frame, 0, -BOX_SIDE * row)
    width = extent(entities).right if entities else 0.0
    if surface.roughness is not None:
        symbol = roughness_symbol(surface.roughness, wording)
        entities += shifted(symbol, 3.5, floor)
        width = max(width, extent(symbol).right + 3.5)
        floor += extent(symbol).top + 0.6
    for row, line in enumerate(reversed(lines)):
        entities.append(Label(((0.5, floor + 1.2 + LINE_PITCH * row),), _SYMBOL, line))
        width = max(width, text_width(line) + 1)
    width = max(width, BOX_SIDE + 2)
    if not controls:
        entities.append(Line(((0, 0), (width, 0)), _SYMBOL))
    if surface.datum:
        base = -BOX_SIDE * (len(surface.controls) - 0.5) if surface.controls else 0.0
        entities += datum_symbol(surface.datum, (BOX_SIDE / 2 + 1, base), (0, -1), 4.5)[0]
    return Block(entities, width, inset=width - extent(controls[0]).right if controls else 0.0)


def roughness_symbol(roughness: float, wording: Wording) -> list[Graphics]:
    """Draw the ISO 1302 symbol for material removed, with its point at the origin."""
    text = f"Ra {wording(roughness)}"
    tick = ((2.02, 3.5), (-2.02, 3.5), (0, 0), (4.33, 7.5), (5.6 + text_width(text), 7.5))
    return [Line(tick, _SYMBOL), Label(((5, 4),), _SYMBOL, text)]


def datum_symbol(letter: str, at: XY, outward: XY, stem: float) -> tuple[list[Graphics], Box]:
    """Draw a filled triangle standing at `at`, and the boxed letter `stem` away from it."""
    (x, y), (dx, dy) = at, outward
    middle = (x + dx * (stem + BOX_SIDE / 2), y + dy * (stem + BOX_SIDE / 2))
    box = Box(*middle, *middle).grown(BOX_SIDE / 2)
    triangle = ((x - 1.4 * dy, y - 1.4 * dx), (x + 1.4 * dy, y + 1.4 * dx), (x + 2.4 * dx, y + 2.4 * dy))
    stalk = Line((at, (x + dx * stem, y + dy * stem)), _SYMBOL)
    return [Fill(triangle, _SYMBOL), stalk, rectangle(box, _SYMBOL), centred(letter, middle, _SYMBOL)], box


def balloon(item: int, at: XY) -> tuple[list[Graphics], Box]:
    radius = max(4.8, text_width(str(item), LARGE) / 2 + 1.7)
    return [Arc((at,), _SYMBOL, radius), centred(str(item), at, _SYMBOL, LARGE)], Box(*at, *at).grown(radius)


def _tolerance_frame(control: Control, wording: Wording) -> list[Graphics]:
    entities = shifted(_characteristic(control.characteristic), BOX_SIDE / 2, 0)
    entities.append(rectangle(Box(0, -BOX_SIDE / 2, BOX_SIDE, BOX_SIDE / 2), _SYMBOL))
    left = BOX_SIDE
    for text in ("Ø" * control.round_zone + wording.number(control.zone, 4), *control.datums):
        cell = Box(left, -BOX_SIDE / 2, left + max(BOX_SIDE, text_width(text) + 2.4), BOX_SIDE / 2)
        entities += [rectangle(cell, _SYMBOL), centred(text, cell.centre, _SYMBOL)]
        left = cell.right
    return entities


def _characteristic(characteristic: Characteristic) -> list[Graphics]:
    """Draw the symbol of a geometric tolerance with lines, since few CAD fonts have it."""

    def lines(*paths: tuple[XY, ...]) -> list[Graphics]:
        return [Line(path, _SYMBOL) for path in paths]

    def rings(*radii: float) -> list[Graphics]:
        return [Arc(((0, 0),), _SYMBOL, radius) for radius in radii]

    h = SMALL * 0.65
    match characteristic:
        case Characteristic.FLATNESS:
            return lines(((-2, -1), (0.9, -1), (2, 1), (-0.9, 1), (-2, -1)))
        case Characteristic.CYLINDRICITY:
            return rings(1) + lines(((-2.1, -h), (-0.22, h)), ((0.22, -h), (2.1, h)))
        case Characteristic.PARALLELISM:
            return lines(((-1.6, -h), (0.2, h)), ((-0.2, -h), (1.6, h)))
        case Characteristic.PERPENDICULARITY:
            return lines(((-h, -h), (h, -h)), ((0, -h), (0, h)))
        case Characteristic.POSITION:
            return rings(1.1) + lines(((-1.9, 0), (1.9, 0)), ((0, -1.9), (0, 1.9)))
        case Characteristic.COAXIALITY:
            return rings(0.9, 1.7)
        case Characteristic.SYMMETRY:
            return lines(((-1.9, 0), (1.9, 0)), ((-1, 1), (1, 1)), ((-1, -1), (1, -1)))
        case Characteristic.PROFILE:
            return [Arc(((0, -1),), _SYMBOL, 2, 0, math.pi), *lines(((-2, -1), (2, -1)))]
        case Characteristic.RUN_OUT:
            return [*lines(((-1.3, -h), (1.3, h))), arrowhead((1.3, h), (-1.3, -h), _SYMBOL, 2.2)]
