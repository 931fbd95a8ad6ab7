"""V-belt sections, their stock lengths and their grooves."""

import math
from dataclasses import dataclass
from functools import cache

from mechwright.core.units import Millimetres, Radians
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.standards.tables.sourced import Sourced, unless_checked
from mechwright.sizing.transmissions.belts.hubs import Rim

_R40 = (
    *(100, 106, 112, 118, 125, 132, 140, 150, 160, 170, 180, 190, 200, 212, 224, 236, 250, 265, 280, 300),
    *(315, 335, 355, 375, 400, 425, 450, 475, 500, 530, 560, 600, 630, 670, 710, 750, 800, 850, 900, 950),
)
STANDARD_DIAMETERS = (
    *(50, 56, 63, 71, 75, 80, 85, 90, 95, 100, 106, 112, 118, 125, 132, 140, 150, 160, 180, 200, 224, 250, 280, 315),
    *(355, 400, 450, 500, 560, 630, 710, 800, 900, 1000, 1120, 1250, 1400, 1600, 1800, 2000),
)
_INCH = 25.4


@dataclass(frozen=True, kw_only=True)
class Section(Sourced):
    name: str
    family: str  # "classical" or "narrow"
    datum_width: Millimetres  # wd
    height: Millimetres
    above: Millimetres  # b, from the datum line to the top of the groove
    below: Millimetres  # h, to its bottom
    pitch: Millimetres  # e, between grooves
    edge: Millimetres  # f, from the first groove to the face
    small_angle: Radians  # of the groove, on pulleys up to `small_up_to`
    small_up_to: Millimetres
    least_diameter: Millimetres
    rated_diameters: tuple[Millimetres, Millimetres]
    mass: float  # kg/m
    rating: tuple[float, ...]  # k1 to k4
    addition: float  # W per rpm
    base_length: Millimetres
    length_exponent: float
    over_inside: Millimetres  # datum length less inside length
    lengths: tuple[Millimetres, ...]

    @property
    def narrow(self) -> bool:
        return self.family == "narrow"

    def designation(self, length: Millimetres) -> str:
        """Name a narrow belt by its datum length, and a classical one by its inside length in inches."""
        if self.narrow:
            return f"{self.name} {length:.0f}"
        inches = (length - self.over_inside) / _INCH
        return f"{self.name}{inches:.0f}" if abs(inches - round(inches)) < 0.2 else f"{self.name} {length:.0f} Ld"


@dataclass(frozen=True)
class Grooves:
    """The rim of a pulley, to ISO 4183, about Z with its middle at Z = 0."""

    section: Section
    datum_diameter: Millimetres
    count: int

    @property
    def angle(self) -> Radians:
        """Return the groove angle. A belt bulges where it bends, so a small pulley has a narrower groove."""
        return self.section.small_angle if self.datum_diameter <= self.section.small_up_to else math.radians(38)

    @property
    def outside_diameter(self) -> Millimetres:
        return round(self.datum_diameter + 2 * self.section.above, 3)

    @property
    def root_diameter(self) -> Millimetres:
        return round(self.datum_diameter - 2 * self.section.below, 3)

    @property
    def width(self) -> Millimetres:
        return (self.count - 1) * self.section.pitch + 2 * self.section.edge

    @property
    def middles(self) -> tuple[Millimetres, ...]:
        return tuple((number - (self.count - 1) / 2) * self.section.pitch for number in range(self.count))

    @property
    def rim(self) -> Rim:
        return Rim(self.root_diameter, self.width, max(8.0, self.section.pitch / 2))

    def groove_width(self, diameter: Millimetres) -> Millimetres:
        return self.section.datum_width + (diameter - self.datum_diameter) * math.tan(self.angle / 2)

    def over_rollers(self, roller: Millimetres) -> Millimetres:
        """Return the size over two rollers that lie in one groove, opposite each other."""
        apex = self.datum_diameter - self.section.datum_width / math.tan(self.angle / 2)
        return apex + roller / math.sin(self.angle / 2) + roller


@cache
def sections() -> dict[str, Section]:
    return {row["name"]: _from_row(row) for row in read_table("v_belts")}


def _from_row(row: dict[str, str]) -> Section:
    stock, over_inside = [float(size) for size in row["stock"].split()], float(row["over_inside"])
    if row["family"] == "narrow":
        lengths = [size * ten for ten in (1, 10, 100) for size in _R40 if stock[0] <= size * ten <= stock[1]]
    else:
        lengths = [round(inches * _INCH + over_inside) for inches in stock]
    return Section(
        name=row["name"],
        family=row["family"],
        datum_width=float(row["wd"]),
        height=float(row["height"]),
        above=float(row["b"]),
        below=float(row["h"]),
        pitch=float(row["e"]),
        edge=float(row["f"]),
        small_angle=math.radians(float(row["small_angle"])),
        small_up_to=float(row["up_to"]),
        least_diameter=float(row["least"]),
        rated_diameters=(float(row["rated_from"]), float(row["rated_to"])),
        mass=float(row["mass"]),
        rating=tuple(float(row[k]) for k in ("k1", "k2", "k3", "k4")),
        addition=float(row["addition"]),
        base_length=float(row["base_length"]),
        length_exponent=float(row["length_exponent"]),
        over_inside=over_inside,
        lengths=tuple(map(float, lengths)),
        unverified=unless_checked(row, f"V-belt section {row['name']}"),
    )
