"""Radial lip seals, DIN 3760."""

from dataclasses import dataclass
from functools import cache

from mechwright.core.errors import InputError
from mechwright.core.units import MetresPerSecond, Millimetres
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.standards.tables.sourced import Sourced, unless_checked
from mechwright.sizing.standards.tolerance import Tolerance

TRACK_ROUGHNESS = 0.4  # Ra in micrometres, plunge-ground; the standard allows 0.2 to 0.8


@dataclass(frozen=True, kw_only=True)
class Seal(Sourced):
    shaft_diameter: Millimetres
    outside_diameter: Millimetres
    width: Millimetres

    @property
    def designation(self) -> str:
        return f"DIN 3760 A {self.shaft_diameter:g}x{self.outside_diameter:g}x{self.width:g}"

    @property
    def shaft_tolerance(self) -> Tolerance:
        return tolerance(self.shaft_diameter, "h11")

    @property
    def bore_tolerance(self) -> Tolerance:
        return tolerance(self.outside_diameter, "H8")

    @property
    def permitted_speed(self) -> MetresPerSecond:
        """Return the permitted speed of the track under a nitrile lip.

        It is a line on the safe side of the usual chart. Thin shafts shed less heat.
        """
        return min(12.0, 3.0 + 0.075 * self.shaft_diameter)


@cache
def list_seals(shaft_diameter: Millimetres | None = None) -> tuple[Seal, ...]:
    """List the seals by rising shaft diameter, then outside diameter."""
    return tuple(
        Seal(
            shaft_diameter=float(row["shaft"]),
            outside_diameter=float(outside),
            width=float(row["width"]),
            unverified=unless_checked(row, f"DIN 3760 seal {row['shaft']}x{outside}x{row['width']}"),
        )
        for row in read_table("din3760_seals")
        if shaft_diameter is None or abs(float(row["shaft"]) - shaft_diameter) < 1e-6
        for outside in row["outside_diameters"].split()
    )


def seal_diameters() -> tuple[Millimetres, ...]:
    return tuple(dict.fromkeys(seal.shaft_diameter for seal in list_seals()))


def find_seal(shaft_diameter: Millimetres) -> Seal:
    """Return the smallest seal for this shaft."""
    if seals := list_seals(shaft_diameter):
        return seals[0]
    nearest = min(seal_diameters(), key=lambda listed: abs(listed - shaft_diameter))
    raise InputError(
        f"DIN 3760 has no seal for a shaft of {shaft_diameter:g} mm", remedy=f"The nearest is for {nearest:g} mm."
    )
