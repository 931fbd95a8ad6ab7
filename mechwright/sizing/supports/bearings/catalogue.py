"""The rolling bearings that can be chosen, with their mounting dimensions and ratings."""

import math
import re
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from typing import Any

from mechwright.core.errors import InputError, suggest
from mechwright.core.units import Kilograms, Millimetres, Newtons, Rpm
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.standards.tables.sourced import Sourced, unless_checked

CONTACT_ANGLE = math.radians(40)  # of the angular-contact series B


class BearingType(StrEnum):
    DEEP_GROOVE = "deep-groove"
    ANGULAR_CONTACT = "angular-contact"
    TAPERED = "tapered"


@dataclass(frozen=True, kw_only=True)
class Ratings(Sourced):
    """The data of a bearing that ISO 281 and ISO 76 need."""

    type: BearingType
    dynamic_rating: Newtons  # C
    static_rating: Newtons | None  # C0
    f0: float | None = None  # of a deep-groove bearing, whose e and Y follow from it and the load
    e: float | None = None
    x: float | None = None
    y: float | None = None
    y0: float | None = None
    limiting_speed: Rpm | None = None

    @property
    def life_exponent(self) -> float:
        return 10 / 3 if self.type is BearingType.TAPERED else 3.0

    @property
    def needs_pair(self) -> bool:
        """Return whether the bearing takes thrust one way only, and so must be adjusted against another."""
        return self.type is not BearingType.DEEP_GROOVE


@dataclass(frozen=True, kw_only=True)
class Bearing(Ratings):
    """A bearing that takes thrust one way does so between its back faces: the inner ring's on one side, and the
    outer ring's on the other, `width` apart. Its pressure centre is measured from the outer ring's back face,
    towards the inner ring's.
    """

    designation: str
    series: str  # "62", "73", "320"
    maker: str  # whose ratings these are
    bore: Millimetres  # d
    outside_diameter: Millimetres  # D
    width: Millimetres  # B, or T of a tapered bearing
    inner_width: Millimetres  # B
    outer_width: Millimetres  # B, or C of a tapered bearing
    pressure_centre: Millimetres  # a
    corner_radius: Millimetres  # r min of the inner ring: no fillet of the shaft may be larger
    outer_corner_radius: Millimetres  # the same for the outer ring and the housing
    shaft_shoulder: Millimetres  # da: the least diameter that the inner ring may abut
    housing_shoulder: Millimetres  # Da: the greatest bore that the outer ring may abut
    static_rating: Newtons
    limiting_speed: Rpm
    mass: Kilograms

    @property
    def standard(self) -> str:
        return _STANDARDS[self.type]

    @property
    def largest_fillet(self) -> Millimetres:
        """Return the shaft's largest fillet as catalogues give it: the corner radius, rounded down to a usual tool."""
        return _abutment(self.corner_radius, "fillet")

    @property
    def largest_housing_fillet(self) -> Millimetres:
        return _abutment(self.outer_corner_radius, "fillet")

    @property
    def inner_ring_diameter(self) -> Millimetres:
        """Estimate the outside diameter of the inner ring. A shoulder or spacer above this comes near the cage."""
        return max(self.shaft_shoulder, round(self.bore + 0.3 * (self.outside_diameter - self.bore), 1))

    @property
    def outer_ring_bore(self) -> Millimetres:
        """Estimate the bore of the outer ring at its back face. A cover's spigot should be no smaller inside.

        The cage of a tapered bearing can stand proud of the rings, so the spigot should be hollow for a few mm.
        """
        share = 0.2 if self.type is BearingType.TAPERED else 0.3
        return min(self.housing_shoulder, round(self.outside_diameter - share * (self.outside_diameter - self.bore), 1))


_STANDARDS = {
    BearingType.DEEP_GROOVE: "DIN 625",
    BearingType.ANGULAR_CONTACT: "DIN 628",
    BearingType.TAPERED: "DIN 720",
}


def _abutment(corner_radius: Millimetres, column: str) -> Millimetres:
    return next(
        float(row[column]) for row in read_table("bearing_shoulders") if corner_radius == float(row["corner_radius"])
    )


def _from_row(type: BearingType, row: dict[str, str]) -> Bearing:
    designation = row["designation"]
    figure = {key: float(text) for key, text in row.items() if key not in ("designation", "unchecked")}
    bore, outside, width = figure["d"], figure["D"], figure.get("T", figure["B"])
    series = designation[: 3 if type is BearingType.TAPERED else 2]
    outer_radius = figure.get("r_cup", figure["r"])
    factors: dict[str, Any]
    shoulders = "series_0" if series == "60" else "series_2_3"
    if type is BearingType.DEEP_GROOVE:
        factors = {"f0": figure["f0"], "pressure_centre": width / 2}
    elif type is BearingType.ANGULAR_CONTACT:
        factors = {"pressure_centre": round(width / 2 + (bore + outside) / 4 * math.tan(CONTACT_ANGLE), 1)}
    else:
        shoulders = "small_tapered" if bore <= 30 else "tapered"
        factors = {"e": figure["e"], "y": figure["Y"], "y0": figure["Y0"], "pressure_centre": figure["a"]}
    return Bearing(
        designation=designation,
        type=type,
        series=series,
        maker="SKF",
        bore=bore,
        outside_diameter=outside,
        width=width,
        inner_width=figure["B"],
        outer_width=figure.get("cup_width", width),
        corner_radius=figure["r"],
        outer_corner_radius=outer_radius,
        shaft_shoulder=round(bore + 2 * _abutment(figure["r"], shoulders), 1),
        housing_shoulder=round(outside - 2 * _abutment(outer_radius, shoulders), 1),
        dynamic_rating=round(1000 * figure["C"], 0),
        static_rating=round(1000 * figure["C0"], 0),
        limiting_speed=figure["limiting_speed"],
        mass=figure["mass"],
        unverified=unless_checked(row, f"bearing {designation}"),
        **factors,
    )


@cache
def _catalogue() -> tuple[Bearing, ...]:
    rows = [_from_row(type, row) for type in BearingType for row in read_table(f"bearings_{type.name.lower()}")]
    return tuple(sorted(rows, key=lambda bearing: (bearing.bore, bearing.outside_diameter, bearing.width)))


def list_bearings(type: BearingType | None = None, bore: Millimetres | None = None) -> tuple[Bearing, ...]:
    """List the bearings by rising bore, then outside diameter, then width."""
    return tuple(
        bearing
        for bearing in _catalogue()
        if type in (None, bearing.type) and (bore is None or abs(bearing.bore - bore) < 1e-6)
    )


def bearing_bores(type: BearingType) -> tuple[Millimetres, ...]:
    return tuple(dict.fromkeys(bearing.bore for bearing in list_bearings(type)))


def find_bearing(designation: str) -> Bearing:
    """Find an open bearing by its number. The B of "7205 B" and the X of "32005 X" may be left out."""
    typed = re.sub(r"[\s-]", "", designation.upper())
    for bearing in _catalogue():
        if typed in (bearing.designation.replace(" ", ""), bearing.designation.split()[0]):
            return bearing
    remedy = suggest(designation, (bearing.designation for bearing in _catalogue()))
    if re.search(r"Z|RS|C[2-5]", typed):
        remedy += " The table holds open bearings of normal clearance: leave out the suffix."
    raise InputError(f"'{designation}' is not in the table of bearings", remedy=remedy)
