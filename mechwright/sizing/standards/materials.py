"""Materials, from the table or defined by the user."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cache
from typing import Annotated, Any, NamedTuple, Self

from pydantic import Field, PlainSerializer, PlainValidator, ValidationInfo, model_validator

from mechwright.core.errors import InputError, suggest
from mechwright.core.inputs import Density, Inputs, Number, Stress
from mechwright.core.units import KilogramsPerCubicMetre, Megapascals, Millimetres
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.standards.tables.sourced import Sourced, unless_checked


class Family(StrEnum):
    STEEL = "steel"
    STAINLESS = "stainless"
    GREY_IRON = "grey-iron"
    DUCTILE_IRON = "ductile-iron"
    BRONZE = "bronze"
    ALUMINIUM = "aluminium"
    PLASTIC = "plastic"
    RUBBER = "rubber"


class Treatment(StrEnum):
    NONE = "none"
    ANNEALED = "annealed"
    NORMALISED = "normalised"
    COLD_DRAWN = "cold-drawn"
    QUENCHED_AND_TEMPERED = "quenched-and-tempered"
    INDUCTION_HARDENED = "induction-hardened"
    CASE_HARDENED = "case-hardened"
    NITRIDED = "nitrided"


SURFACE_HARDENED = (Treatment.INDUCTION_HARDENED, Treatment.CASE_HARDENED, Treatment.NITRIDED)


class Strength(NamedTuple):
    """The least strengths of stock up to this diameter or thickness."""

    up_to: Millimetres
    tensile: Megapascals
    yield_point: Megapascals


@dataclass(frozen=True, kw_only=True)
class Material(Sourced):
    """A material and its properties.

    As found, the strengths and hardness are those of the thinnest stock: call `at_thickness` before rating.
    """

    name: str
    family: Family
    treatment: Treatment
    density: KilogramsPerCubicMetre
    elastic_modulus: Megapascals
    poisson: float
    tensile_strength: Megapascals
    yield_strength: Megapascals
    hardness: float | None = None  # Brinell, of the core
    surface_hardness: float | None = None  # Rockwell C, where the surface is hardened
    grade: str = ""  # the name without the treatment
    standard: str = ""  # where the strengths are specified
    strengths: tuple[Strength, ...] = ()  # by rising thickness; empty if they do not depend on it

    def at_thickness(self, thickness: Millimetres) -> "Material":
        """Return the material in a bar of this diameter, or a plate or wall of this thickness.

        A quenched plate cools like a bar of about twice its thickness, so pass that.
        """
        if not self.strengths:
            return self
        row = next((row for row in self.strengths if thickness <= row.up_to), None)
        unverified = self.unverified
        if row is None:
            last = self.strengths[-1]
            row = Strength(
                thickness,
                last.tensile * _size_factor(thickness, 0.26) / _size_factor(last.up_to, 0.26),
                last.yield_point * _size_factor(thickness, 0.34) / _size_factor(last.up_to, 0.34),
            )
            unverified = f"strength of {self.name}, extrapolated beyond {last.up_to:g} mm"
        return replace(
            self,
            tensile_strength=row.tensile,
            yield_strength=row.yield_point,
            hardness=self.hardness and round(self.hardness * row.tensile / self.tensile_strength, 6),
            unverified=unverified,
        )


def _size_factor(diameter: Millimetres, slope: float) -> float:
    """Return the technological size factor K1 of DIN 743-2, which is level below 16 mm and above 300 mm."""
    return 1 - slope * math.log10(min(max(diameter, 16), 300) / 16)


_TREATMENT_WORDS = {
    Treatment.NONE: ("untreated", "hotrolled", "asrolled", "hr", "ar"),
    Treatment.ANNEALED: ("annealed", "a", "at"),
    Treatment.NORMALISED: ("normalised", "normalized", "n"),
    Treatment.COLD_DRAWN: ("colddrawn", "cd", "c"),
    Treatment.QUENCHED_AND_TEMPERED: ("quenchedandtempered", "quenchedtempered", "hardenedandtempered", "qt"),
    Treatment.INDUCTION_HARDENED: ("inductionhardened",),
    Treatment.CASE_HARDENED: ("casehardened", "carburised", "carburized"),
    Treatment.NITRIDED: ("nitrided",),
}


def _folded(name: str) -> str:
    """Normalise a name. Case, spaces, signs and the prefix AISI or SAE do not tell materials apart."""
    return re.sub(r"^(aisi|sae)+", "", re.sub(r"[\s+&/,()_-]", "", name.casefold()))


@cache
def _grades() -> dict[str, tuple[Material, ...]]:
    """Map every name of every grade to its treatments. The default treatment comes first."""
    by_grade: dict[str, list[Material]] = {}
    names: dict[str, str] = {}
    for row in read_table("materials"):
        grade = row["grade"]
        treatments = by_grade.setdefault(grade, [])
        treatments.append(_from_row(row, f"{grade} {row['treatment']}" if treatments else grade))
        names |= {name: grade for name in (grade, *row["aliases"].split(";")) if name}
    return {name: tuple(by_grade[grade]) for name, grade in names.items()}


def _from_row(row: dict[str, str], name: str) -> Material:
    steps = [Strength(*(float(figure or "inf") for figure in step.split(":"))) for step in row["strengths"].split()]
    return Material(
        name=name,
        grade=row["grade"],
        family=Family(row["family"]),
        treatment=Treatment(row["treatment"]),
        density=float(row["density"]),
        elastic_modulus=float(row["elastic_modulus"]),
        poisson=float(row["poisson"]),
        tensile_strength=steps[0].tensile,
        yield_strength=steps[0].yield_point,
        hardness=float(row["hardness"]) if row["hardness"] else None,
        surface_hardness=float(row["surface_hardness"]) if row["surface_hardness"] else None,
        standard=row["standard"],
        strengths=tuple(steps) if math.isfinite(steps[0].up_to) else (),
        unverified=unless_checked(row, f"strength of {name}"),
    )


def all_materials() -> tuple[Material, ...]:
    return tuple(dict.fromkeys(material for treatments in _grades().values() for material in treatments))


@cache
def _by_folded_name() -> dict[str, tuple[str, tuple[Material, ...]]]:
    return {_folded(name): (name, treatments) for name, treatments in _grades().items()}


def find_material(name: str, own: Mapping[str, Material] | None = None) -> Material:
    """Find a material of the table.

    Args:
        name: Its EN name or number, or its AISI name, with or without a heat treatment.
        own: The design's own materials by name. They are searched first.

    Raises:
        InputError: No material has that name.

    >>> mw.find_material("S235").yield_strength  # in MPa
    235.0
    """
    own = own or {}
    for own_name, material in own.items():
        if own_name.casefold() == name.strip().casefold():
            return material
    folded = _folded(name)
    endings = [("", None), *((word, treatment) for treatment, words in _TREATMENT_WORDS.items() for word in words)]
    for ending, treatment in endings:
        if folded.endswith(ending) and (found := _by_folded_name().get(folded.removesuffix(ending))):
            return _treated(*found, treatment)
    known = [*own, *_grades(), *(material.name for material in all_materials())]
    raise InputError(
        f"'{name}' is not a known material", remedy=f"{suggest(name, known)} Or define it under [materials.NAME]."
    )


def _treated(name: str, treatments: tuple[Material, ...], treatment: Treatment | None) -> Material:
    for material in treatments:
        if treatment not in (None, material.treatment):
            continue
        if name.startswith(("AISI", "SAE")):  # someone who asks for AISI 304 orders it by that name
            return replace(material, name=material.name.replace(material.grade, name), grade=name)
        return material
    listed = ", ".join(material.treatment for material in treatments)
    raise InputError(
        f"the table has no strengths for {name} with the treatment '{treatment}'",
        remedy=f"Choose from: {listed}. Or define it under [materials.NAME].",
    )


def _read_material(value: object, info: ValidationInfo) -> Material:
    if isinstance(value, Material):
        return value
    if not isinstance(value, str):
        raise InputError(f"{value!r} is not the name of a material", remedy='Write a name in quotes, like "C45".')
    return find_material(value, info.context.materials if info.context else None)


MaterialField = Annotated[
    Material,
    PlainValidator(_read_material, json_schema_input_type=str),
    PlainSerializer(lambda material: material.name, when_used="json"),
]
"""A field that takes a name or a Material. Give it a Material as its default: `find_material("C45")`."""


class MaterialInput(Inputs):
    """A design's `[materials.NAME]` table: all the figures, or `like` and those that differ."""

    like: MaterialField | None = Field(default=None, description="A material to take the other figures from")
    family: Family | None = Field(default=None, description="Sort of material")
    treatment: Treatment | None = Field(default=None, description="Heat treatment")
    density: Density | None = Field(default=None, ge=10, le=25_000, description="Density")
    elastic_modulus: Stress | None = Field(default=None, ge=0.1, le=1e6, description="Young's modulus")
    poisson: Number | None = Field(default=None, ge=0, le=0.5, description="Poisson's ratio")
    tensile_strength: Stress | None = Field(
        default=None, ge=0.1, le=5000, description="Tensile strength, at the size used"
    )
    yield_strength: Stress | None = Field(default=None, ge=0.1, le=5000, description="Yield strength, at the size used")
    hardness: Number | None = Field(default=None, ge=1, le=800, description="Brinell hardness of the core")
    surface_hardness: Number | None = Field(
        default=None, ge=20, le=72, description="Rockwell C hardness of a hardened surface"
    )

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        self.to_material("")
        return self

    def to_material(self, name: str) -> Material:
        given: dict[str, Any] = {key: value for key, value in self if value is not None and key != "like"}
        material = self._changed(self.like, name, given) if self.like else self._from_scratch(name, given)
        if material.yield_strength > material.tensile_strength:
            raise InputError(
                f"the yield strength, {material.yield_strength:g} MPa, is above the tensile strength, "
                f"{material.tensile_strength:g} MPa",
                key="yield_strength",
                remedy="Give both yield_strength and tensile_strength.",
            )
        if material.treatment in SURFACE_HARDENED and material.surface_hardness is None:
            raise InputError(
                f"a {material.treatment} material needs its surface hardness",
                key="surface_hardness",
                remedy="Give it in Rockwell C, like 58.",
            )
        return material

    def _changed(self, like: Material, name: str, given: dict[str, Any]) -> Material:
        if self.treatment not in (None, *SURFACE_HARDENED, like.treatment):
            if not (self.tensile_strength and self.yield_strength):
                raise InputError(
                    f"the strengths of {like.name} do not hold for the treatment '{self.treatment}'",
                    key="treatment",
                    remedy="Give tensile_strength and yield_strength too, or name the treatment in `like`.",
                )
            like = replace(like, surface_hardness=None)
        if self.tensile_strength or self.yield_strength or self.hardness:
            # A given figure holds at any size. One left out must then be safe at any size too.
            if like.strengths:
                like = like.at_thickness(like.strengths[-1].up_to)
            if like.hardness and self.tensile_strength:
                like = replace(like, hardness=round(like.hardness * self.tensile_strength / like.tensile_strength))
            like = replace(like, strengths=(), standard="")
        if self.tensile_strength and self.yield_strength:
            like = replace(like, unverified="")
        return replace(like, name=name, grade=name, **given)

    def _from_scratch(self, name: str, given: dict[str, Any]) -> Material:
        family = self.family or Family.STEEL
        usual = next(material for material in all_materials() if material.family is family)
        figures: dict[str, Any] = {"family": family, "treatment": Treatment.NONE, "poisson": usual.poisson}
        needed = ["tensile_strength", "yield_strength"]
        if family in (Family.PLASTIC, Family.RUBBER):
            needed += ["density", "elastic_modulus"]
        elif self.family is None and (self.density or self.elastic_modulus):
            needed.append("family")
        figures |= {"density": usual.density, "elastic_modulus": usual.elastic_modulus}
        if missing := [key for key in needed if key not in given]:
            raise InputError(
                f"the material lacks {' and '.join(missing)}",
                key=missing[0],
                remedy='Give what is missing, or start from a known material, as in like = "C45".',
            )
        return Material(name=name, grade=name, **figures | given)
