"""Sections by name, and the sizes of each family."""

import re
from functools import cache
from typing import Annotated

from pydantic import PlainSerializer, PlainValidator

from mechwright.core.errors import InputError, suggest
from mechwright.core.units import Millimetres
from mechwright.sizing.standards.sections.section import Profile, Section
from mechwright.sizing.standards.tables import read_table

_FAMILIES = {profile.value.lower(): profile for profile in Profile} | {
    "angle": Profile.ANGLE,
    "fl": Profile.FLAT,
    "unp": Profile.UPN,
    "inp": Profile.IPN,
}
_EXAMPLES = {Profile.SHS: "50x50x3", Profile.RHS: "80x40x3", Profile.CHS: "48.3x3", Profile.FLAT: "50x8"}
_LARGEST = 600.0  # mm
_THINNEST = 1.0  # mm
_MOST_SLENDER_WALL = 60


@cache
def sections(profile: Profile) -> tuple[Section, ...]:
    """Return the listed sizes of a family, lightest first."""
    found = [_rolled(row) for row in read_table("sections_rolled") if row["family"] == profile]
    found += [
        _by_size(profile, (*map(float, row["size"].split("x")), float(thickness)))
        for row in read_table("sections_stocked")
        if row["family"] == profile
        for thickness in row["thicknesses"].split()
    ]
    return tuple(sorted(found, key=lambda section: (round(section.area, 3), -section.strong)))


def flat(depth: Millimetres, thickness: Millimetres) -> Section:
    return Section(Profile.FLAT, f"flat {depth:g}x{thickness:g}", depth, thickness, thickness, thickness)


def find_section(name: str) -> Section | Profile:
    """Find a section by its full name, or the family if that is all that is named."""
    letters, figures = re.split(r"(?=\d|$)", name.strip().lower(), maxsplit=1)
    if (profile := _FAMILIES.get(letters.strip(" -"))) is None:
        known = [profile.value for profile in Profile if profile is not Profile.ANGLE]
        raise InputError(f"'{name}' is not a known section", remedy=suggest(letters.strip(), [*known, "angle"]))
    if not figures:
        return profile
    words = re.split(r"\s*[x×*]\s*", figures.replace(",", ".").removesuffix("mm").strip())
    sizes = tuple(map(float, words)) if all(re.fullmatch(r"\d+(\.\d+)?", word) for word in words) else ()
    if profile in (Profile.SHS, Profile.ANGLE) and len(sizes) == 2:
        sizes = (sizes[0], *sizes)
    if profile in _EXAMPLES:
        return _by_size(profile, sizes)
    listed = {section.name: section for section in sections(profile)}
    if (full := _name(profile, sizes)) not in listed:
        raise InputError(f"'{name}' is not in the table", remedy=f"Choose from: {', '.join(listed)}.")
    return listed[full]


def family_of(given: Section | Profile) -> Profile:
    return given.profile if isinstance(given, Section) else given


def _name(profile: Profile, sizes: tuple[float, ...]) -> str:
    return f"{profile} {'x'.join(f'{size:g}' for size in sizes)}"


def _rolled(row: dict[str, str]) -> Section:
    sizes = {key: float(row[key]) for key in ("depth", "width", "web", "flange", "root", "toe")}
    name, torsion = f"{row['family']} {row['size']}", 1e4 * float(row["torsion"] or 0)
    return Section(Profile(row["family"]), name, **sizes, listed_torsion=torsion)


def _by_size(profile: Profile, sizes: tuple[float, ...]) -> Section:
    name, example = _name(profile, sizes), f"{profile} {_EXAMPLES[profile]}"
    if len(sizes) != example.count("x") + 1 or (profile is Profile.SHS and sizes[0] != sizes[1]):
        raise InputError(f"these are not the sizes of a {profile} section", remedy=f'Write them like "{example}".')
    depth, width, wall = sizes[0], sizes[-2], sizes[-1]
    if depth < max(sizes[1:]):
        remedy = f'Write it like "{example}". To lay a section flat, give its member a roll of "90 deg".'
        raise InputError(f"'{name}' does not start with its greatest size", remedy=remedy)
    if depth > _LARGEST or wall < _THINNEST:
        raise InputError(f"'{name}' is out of range", remedy=f"Keep its sizes from {_THINNEST:g} to {_LARGEST:g} mm.")
    if profile is Profile.FLAT:
        return flat(depth, wall)
    radius = depth / 2 if profile is Profile.CHS else wall * (2 if wall <= 6 else 2.5 if wall <= 10 else 3)
    too_thick = 4 * wall > depth if profile is Profile.CHS else 2 * radius + 1 > width
    if too_thick or depth > _MOST_SLENDER_WALL * wall:
        raise InputError(
            f"the wall of '{name}' is too {'thick' if too_thick else 'thin'} for its size",
            remedy=f"Choose a {'thinner' if too_thick else 'thicker'} wall.",
        )
    return Section(profile, name, depth, width, wall, wall, radius)


def _read_section(value: object) -> Section | Profile:
    if isinstance(value, Section):
        return value
    if not isinstance(value, str):
        raise InputError(f"{value!r} is not the name of a section", remedy='Write a name in quotes, like "SHS".')
    return find_section(value)


SectionField = Annotated[
    Section | Annotated[Profile, "wrapped, so that a name is not respelt like a choice"],
    PlainValidator(_read_section, json_schema_input_type=str),
    PlainSerializer(lambda given: given.name if isinstance(given, Section) else given.value, when_used="json"),
]
"""A field that takes a family, to be sized, or a full name."""


def named_section(name: str) -> Section:
    """Find a section that the package's own code names in full."""
    section = find_section(name)
    assert isinstance(section, Section)
    return section
