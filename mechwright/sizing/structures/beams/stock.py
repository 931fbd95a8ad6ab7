"""The sections of a beam or a column: those of the tables, and plain rounds, squares, rectangles and tubes."""

import re
from dataclasses import dataclass, replace
from typing import Annotated

from pydantic import PlainSerializer, PlainValidator

from mechwright.core.errors import InputError
from mechwright.core.units import Kilograms, Millimetres
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.standards.sections.catalogue import find_section, flat, sections
from mechwright.sizing.standards.sections.section import Profile, Section

_BARS = (6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90, 100, 120, 140, 160, 180, 200)
_EXAMPLES = {"round": "30", "square": "30", "rectangle": "40x10", "tube": "60x3"}
_THINNEST_WALL = 1 / 60  # of a tube's diameter; a thinner one dents before it yields


@dataclass(frozen=True)
class RoundBar(Section):
    """A round bar, treated as a tube with no bore."""

    @property
    def shear_areas(self) -> tuple[float, float]:
        return 0.75 * self.area, 0.75 * self.area


@dataclass(frozen=True)
class Stock:
    """A family to choose from, or one section."""

    name: str
    sections: tuple[Section, ...]  # lightest first


def find_stock(name: str) -> Stock:
    letters, figures = re.split(r"(?=\d|$)", name.strip().lower(), maxsplit=1)
    shape = letters.strip(" -ø")
    if shape not in _EXAMPLES:
        try:
            found = find_section(name)
        except InputError as error:
            raise InputError(error.cause, remedy=f"{error.remedy} Plain shapes are {', '.join(_EXAMPLES)}.") from None
        return Stock(found.name, (found,)) if isinstance(found, Section) else Stock(found.value, sections(found))
    if figures:
        section = _plain(shape, _sizes(shape, figures))
        return Stock(section.name, (section,))
    if shape in ("round", "square"):
        return Stock(shape, tuple(_plain(shape, (size,)) for size in _BARS))
    return Stock(shape, sections(Profile.CHS if shape == "tube" else Profile.FLAT))


def material_of(section: Section, material: Material) -> Material:
    return material.at_thickness(section.depth if isinstance(section, RoundBar) else section.flange)


def mass_of(section: Section, material: Material, length: Millimetres) -> Kilograms:
    return 1e-9 * material.density * section.area * length


def _sizes(shape: str, figures: str) -> tuple[float, ...]:
    words = re.split(r"\s*[x×*]\s*", figures.replace(",", ".").removesuffix("mm").strip())
    example = _EXAMPLES[shape]
    if len(words) != example.count("x") + 1 or not all(re.fullmatch(r"\d+(\.\d+)?", word) for word in words):
        raise InputError(f"these are not the sizes of a {shape}", remedy=f'Write them in mm, like "{shape} {example}".')
    if not all(0.5 <= float(word) <= 1000 for word in words):
        raise InputError(f"a size of the {shape} is out of range", remedy="Keep them from 0.5 to 1000 mm.")
    return tuple(map(float, words))


def _plain(shape: str, sizes: tuple[float, ...]) -> Section:
    name, depth, other = f"{shape} {'x'.join(f'{size:g}' for size in sizes)}", sizes[0], sizes[-1]
    if shape == "round":
        return RoundBar(Profile.CHS, name, depth, depth, depth / 2, depth / 2, depth / 2)
    if shape == "tube":
        if not _THINNEST_WALL * depth <= other < depth / 2:
            remedy = "Give the outside diameter, then a wall from a sixtieth to under half of it."
            raise InputError(f"'{name}' cannot be rated", remedy=remedy)
        return Section(Profile.CHS, name, depth, depth, other, other, depth / 2)
    if other > depth:
        remedy = f'Write "{shape} {other:g}x{depth:g}". To lay a beam flat, give it a roll of "90 deg".'
        raise InputError(f"'{name}' does not start with its greater size", remedy=remedy)
    return replace(flat(depth, other), name=name)


def _read_stock(value: object) -> Stock:
    if isinstance(value, Stock):
        return value
    if isinstance(value, Section):
        return Stock(value.name, (value,))
    if not isinstance(value, str):
        raise InputError(f"{value!r} is not the name of a section", remedy='Write a name in quotes, like "SHS".')
    return find_stock(value)


StockField = Annotated[
    Stock,
    PlainValidator(_read_stock, json_schema_input_type=str),
    PlainSerializer(lambda stock: stock.name, when_used="json"),
]
