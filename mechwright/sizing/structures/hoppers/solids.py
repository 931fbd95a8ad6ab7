"""The solid that a hopper holds: from the table, from tests, or some of each."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from mechwright.core.errors import InputError, suggest
from mechwright.core.units import ANGLE, DENSITY, GRAVITY, KilogramsPerCubicMetre, Millimetres, Radians
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.standards.materials import Family
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.structures.hoppers.inputs import HopperInput

_UNKNOWN = "unknown"
_TEST_SCATTER = 1.15  # between a test and the solid of another day


class Range(NamedTuple):
    low: float
    high: float

    @classmethod
    def about(cls, mean: float, scatter: float) -> "Range":
        return cls(mean / scatter, mean * scatter)


@dataclass(frozen=True)
class BulkSolid:
    """The properties of a bulk solid. Each calculation takes the worse end of a range."""

    density: Range
    repose: Radians
    internal_friction: Radians
    highest_internal_friction: Radians
    pressure_ratio: Range  # K
    wall_friction: Range  # as a coefficient
    particle_size: Millimetres | None
    cohesive: bool

    @property
    def wall_friction_angle(self) -> Radians:
        return math.atan(self.wall_friction.high)


def unit_weight(density: KilogramsPerCubicMetre) -> float:
    """Return the weight of a unit of volume, in N/mm3."""
    return density * GRAVITY * 1e-9


def bulk_solid(inputs: HopperInput, working: Working) -> BulkSolid:
    row = solid_row(inputs.bulk_solid or _UNKNOWN)
    figures = {key: float(text) for key, text in row.items() if text[:1].isdigit()}
    if inputs.bulk_density:
        density = Range(inputs.bulk_density, inputs.bulk_density)
    elif "lightest" in figures:
        density = Range(figures["lightest"] * 1000 / GRAVITY, figures["heaviest"] * 1000 / GRAVITY)
    else:
        raise InputError("the solid's density is missing", key="bulk_density", remedy="Give it, or name a bulk_solid.")
    wall = Range.about(
        figures["smooth" if inputs.material.family is Family.STEEL else "polished"], figures["wall_scatter"]
    )
    if inputs.wall_friction:
        wall = Range(math.tan(inputs.wall_friction) / _TEST_SCATTER, math.tan(inputs.wall_friction))
    friction, ratio = math.radians(figures["friction"]), Range.about(figures["ratio"], figures["ratio_scatter"])
    highest = friction * figures["friction_scatter"]
    if inputs.internal_friction:
        friction = highest = inputs.internal_friction
        ratio = Range.about(1.1 * (1 - math.sin(friction)), _TEST_SCATTER)
    if math.atan(wall.high) >= friction:
        if inputs.wall_friction:
            raise InputError(
                f"no solid grips a wall harder than it grips itself, at {math.degrees(friction):.3g} deg",
                key="wall_friction",
                remedy="Give the internal_friction from the same tests.",
            )
        wall = Range(min(wall.low, math.tan(friction) / _TEST_SCATTER), math.tan(friction))
    particle = inputs.particle_size or figures.get("particle")
    if inputs.piece_volume and not inputs.particle_size:
        particle = math.cbrt(6 * inputs.piece_volume / math.pi)
    solid = BulkSolid(
        density, math.radians(figures["repose"]), friction, highest, ratio, wall, particle, bool(row["cohesive"])
    )
    _report(solid, row, inputs, working)
    return solid


def solid_row(name: str) -> dict[str, str]:
    rows = {row["name"]: row for row in read_table("bulk_solids")}
    if (folded := " ".join(name.casefold().replace("-", " ").replace("_", " ").split())) in rows:
        return rows[folded]
    remedy = f"{suggest(name, (each for each in rows if each != _UNKNOWN))} Or leave it out and give bulk_density."
    raise InputError(f"'{name}' is not a listed solid", key="bulk_solid", remedy=remedy)


def _report(solid: BulkSolid, row: dict[str, str], inputs: HopperInput, working: Working) -> None:
    listed = f"typical of {row['name']}" if row["unchecked"] == "all" else f"EN 1991-4, Table E.1: {row['name']}"
    for title, value, dimension, given in (
        ("Bulk density, for capacity", solid.density.low, DENSITY, inputs.bulk_density),
        ("Bulk density, for loads", solid.density.high, DENSITY, inputs.bulk_density),
        ("Wall friction, for flow", solid.wall_friction_angle, ANGLE, inputs.wall_friction),
        ("Internal friction", solid.internal_friction, ANGLE, inputs.internal_friction),
    ):
        if given:
            working.given(title, value, dimension)
        else:
            working.look_up(title, listed, value, dimension)
    if row["unchecked"] == "all":
        working.unverified(f"properties of {row['name']}")
    elif row["unchecked"] and not (inputs.particle_size or inputs.piece_volume):
        working.unverified(f"particle size of {row['name']}")
    if not inputs.wall_friction:
        basis = f"is that listed for {row['name']}" if inputs.bulk_solid else "is that of an unknown solid"
        working.warn(
            f"The wall friction, {math.degrees(solid.wall_friction_angle):.0f} deg, {basis}. Only shear tests with "
            "your solid and sheet show how it will flow: give wall_friction and internal_friction from them."
        )
