"""The sections and lengths of parallel keys and their keyways, to DIN 6885-1."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from mechwright.core.errors import InputError
from mechwright.core.units import Millimetres
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.materials import Material, find_material
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.standards.tables.sourced import Sourced, unless_checked
from mechwright.sizing.standards.tolerance import Tolerance

KEY_STEEL = find_material("C45 cold-drawn")

STANDARD_LENGTHS = (
    *(6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 70, 80, 90, 100),
    *(110, 125, 140, 160, 180, 200, 220, 250, 280, 320, 360, 400),
)


class KeyFit(StrEnum):
    NORMAL = "normal"
    TIGHT = "tight"
    SLIDING = "sliding"


_WIDTH_CLASSES = {KeyFit.NORMAL: ("N9", "JS9"), KeyFit.TIGHT: ("P9", "P9"), KeyFit.SLIDING: ("H9", "D10")}


@dataclass(frozen=True, kw_only=True)
class KeySection(Sourced):
    """A key's cross-section and its keyways. Depths are measured from the seat's circle, on the keyway's middle."""

    width: Millimetres
    height: Millimetres
    shaft_depth: Millimetres  # t1
    hub_depth: Millimetres  # t2
    depth_tolerance: Tolerance  # of both
    corner_radius: Millimetres  # the largest at the bottom of a keyway
    lengths: tuple[Millimetres, ...]  # the standard ones
    fit: KeyFit = KeyFit.NORMAL
    standard: bool = True

    @property
    def shaft_width_tolerance(self) -> Tolerance:
        return tolerance(self.width, _WIDTH_CLASSES[self.fit][0])

    @property
    def hub_width_tolerance(self) -> Tolerance:
        return tolerance(self.width, _WIDTH_CLASSES[self.fit][1])


@dataclass(frozen=True, kw_only=True)
class ParallelKey:
    section: KeySection
    length: Millimetres
    diameter: Millimetres  # of the seat
    material: Material = KEY_STEEL
    form: Literal["A", "B"] = "A"  # round or square ends
    count: int = 1

    @property
    def floor(self) -> Millimetres:
        """Return the distance from the shaft's axis to the bottom of the keyway."""
        return self.diameter / 2 - self.section.shaft_depth

    @property
    def designation(self) -> str:
        size = f"{self.form} {self.section.width:g}x{self.section.height:g}x{self.length:g}"
        return f"DIN 6885 {size}" if self.section.standard else size


def key_section(diameter: Millimetres, fit: KeyFit = KeyFit.NORMAL) -> KeySection:
    """Return the section for a shaft. Each range of diameters leaves out its lower bound and takes in its upper."""
    for row in read_table("din6885_keys"):
        if float(row["over"]) < diameter <= float(row["up_to"]):
            return section_of_row(row, fit)
    raise InputError(
        f"DIN 6885 has no key for a shaft of {diameter:g} mm", remedy="It covers shafts over 6 mm and up to 500 mm."
    )


def section_of_row(row: dict[str, str], fit: KeyFit) -> KeySection:
    return KeySection(
        width=float(row["width"]),
        height=float(row["height"]),
        shaft_depth=float(row["shaft_depth"]),
        hub_depth=float(row["hub_depth"]),
        depth_tolerance=Tolerance(float(row["depth_tolerance"]), 0.0),
        corner_radius=float(row["corner_radius"]),
        lengths=tuple(float(n) for n in STANDARD_LENGTHS if float(row["shortest"]) <= n <= float(row["longest"])),
        fit=fit,
        unverified=unless_checked(row, f"DIN 6885 key {row['width']}x{row['height']}"),
    )
