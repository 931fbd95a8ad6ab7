"""Roller chains for drives and for conveyors."""

from dataclasses import dataclass
from functools import cache

from mechwright.core.units import Millimetres, Newtons
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.standards.tables.sourced import Sourced, unless_checked

SERIES = ("iso", "ansi", "conveyor")


@dataclass(frozen=True, kw_only=True)
class Chain(Sourced):
    name: str
    series: str  # one of SERIES, or "light" for an ANSI chain that is used only when named
    pitch: Millimetres
    roller: Millimetres  # d1; the bush, in a chain with no rollers
    inner_width: Millimetres  # b1
    plate_height: Millimetres  # h2
    width: Millimetres  # over the pins of one strand
    breaking_loads: tuple[Newtons, ...]  # by the number of strands
    mass: float  # kg/m of one strand
    transverse_pitch: Millimetres = 0.0
    plate_coefficient: float = 0.0
    impact_coefficient: float = 0.0

    @property
    def conveyor(self) -> bool:
        return self.series == "conveyor"

    def designation(self, strands: int) -> str:
        if self.conveyor:
            return self.name
        return f"ISO 606 {self.name}-{strands}" if self.series == "iso" else f"ANSI {self.name}-{strands}"


@cache
def chains() -> dict[str, Chain]:
    return {row["name"]: _from_row(row) for row in read_table("roller_chains")}


def _from_row(row: dict[str, str]) -> Chain:
    return Chain(
        name=row["name"],
        series=row["series"],
        pitch=float(row["pitch"]),
        roller=float(row["roller"]),
        inner_width=float(row["inner_width"]),
        plate_height=float(row["plate_height"]),
        width=float(row["width"]),
        breaking_loads=tuple(1000 * float(load) for load in row["breaking"].split()),
        mass=float(row["mass"]),
        transverse_pitch=float(row["transverse_pitch"]),
        plate_coefficient=float(row["plates"]),
        impact_coefficient=float(row["impact"]),
        unverified=unless_checked(row, f"chain {row['name']}"),
    )
