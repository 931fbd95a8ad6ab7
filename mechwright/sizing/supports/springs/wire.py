"""Spring wire: its grades, sizes and strengths."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cache

from mechwright.core.errors import InputError
from mechwright.core.units import KilogramsPerCubicMetre, Megapascals, Millimetres
from mechwright.sizing.standards.tables import read_table

DIAMETERS = (
    *(0.2, 0.25, 0.3, 0.4, 0.5, 0.63, 0.7, 0.8, 0.9, 1.0, 1.1, 1.25, 1.4, 1.6, 1.8, 2.0, 2.25, 2.5, 2.8),
    *(3.2, 3.6, 4.0, 4.5, 5.0, 5.6, 6.3, 7.0, 8.0, 9.0, 10.0, 11.0, 12.5),
)


class Grade(StrEnum):
    MUSIC = "music"
    HARD_DRAWN = "hard-drawn"
    OIL_TEMPERED = "oil-tempered"
    CHROME_VANADIUM = "chrome-vanadium"
    CHROME_SILICON = "chrome-silicon"
    STAINLESS = "stainless"
    PHOSPHOR_BRONZE = "phosphor-bronze"


@dataclass(frozen=True, kw_only=True)
class Wire:
    grade: Grade
    standard: str
    diameter: Millimetres
    tensile_strength: Megapascals
    shear_modulus: Megapascals
    yield_fraction: float  # torsional yield strength over tensile strength
    density: KilogramsPerCubicMetre

    @property
    def carbon_steel(self) -> bool:
        """Return whether the wire is a plain or a low-alloy steel."""
        return self.grade not in (Grade.STAINLESS, Grade.PHOSPHOR_BRONZE)


def _rows(grade: Grade) -> list[dict[str, str]]:
    return [row for row in read_table("spring_wires") if row["wire"] == grade]


def diameter_range(grade: Grade) -> tuple[Millimetres, Millimetres]:
    return float(_rows(grade)[0]["over"]), float(_rows(grade)[-1]["up_to"])


def stock_diameters(grade: Grade) -> tuple[Millimetres, ...]:
    thinnest, thickest = diameter_range(grade)
    return tuple(diameter for diameter in DIAMETERS if thinnest <= diameter <= thickest)


@cache
def find_wire(grade: Grade, diameter: Millimetres) -> Wire:
    thinnest, thickest = diameter_range(grade)
    if not thinnest <= diameter <= thickest:
        raise InputError(
            f"the strength of {grade} wire is known from {thinnest:g} to {thickest:g} mm, not at {diameter:g} mm",
            key="wire_diameter",
            remedy="Choose another diameter, or another wire.",
        )
    row = next(row for row in _rows(grade) if diameter <= float(row["up_to"]))
    return Wire(
        grade=grade,
        standard=row["standard"],
        diameter=diameter,
        tensile_strength=float(row["coefficient"]) / diameter ** float(row["exponent"]),
        shear_modulus=float(row["shear_modulus"]),
        yield_fraction=float(row["yield_fraction"]),
        density=float(row["density"]),
    )
