"""Housed ball bearing units: pillow blocks, and square and oval flanges."""

import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cache

from mechwright.core.errors import InputError
from mechwright.core.units import Kilograms, Millimetres, Newtons, Rpm
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.standards.tables.rows import rows_as
from mechwright.sizing.standards.tables.sourced import Sourced
from mechwright.sizing.supports.bearings.catalogue import BearingType, Ratings
from mechwright.sizing.supports.bearings.rating import BearingDuty, rate_bearing

_F0 = 14.0  # an insert has the balls of a 62xx bearing


class UnitStyle(StrEnum):
    UCP = "UCP"
    UCF = "UCF"
    UCFL = "UCFL"


@dataclass(frozen=True, kw_only=True)
class Insert(Sourced):
    size: int
    bore: Millimetres
    width: Millimetres
    offset: Millimetres  # from the balls to the end with no set screws
    dynamic_rating: Newtons
    static_rating: Newtons
    limiting_speed: Rpm


@dataclass(frozen=True, kw_only=True)
class BearingUnit(Sourced):
    style: UnitStyle
    size: int
    centre: Millimetres  # of the balls, from the mounting face
    length: Millimetres
    depth: Millimetres  # of the housing, along the shaft
    boss: Millimetres
    foot: Millimetres  # the thickness under the bolts
    bolt_spacing: Millimetres
    hole: Millimetres
    bolt: Millimetres
    mass: Kilograms

    @property
    def designation(self) -> str:
        return f"{self.style}{self.size}"

    @property
    def insert(self) -> Insert:
        return next(insert for insert in _inserts() if insert.size == self.size)

    @property
    def ratings(self) -> Ratings:
        return Ratings(
            type=BearingType.DEEP_GROOVE,
            dynamic_rating=self.insert.dynamic_rating,
            static_rating=self.insert.static_rating,
            f0=_F0,
            limiting_speed=self.insert.limiting_speed,
            unverified=self.unverified,
        )


@cache
def _inserts() -> tuple[Insert, ...]:
    return rows_as(Insert, "bearing_inserts", "insert UC{size}", {"dynamic_rating": 1000, "static_rating": 1000})


@cache
def list_units() -> tuple[BearingUnit, ...]:
    return rows_as(BearingUnit, "bearing_housings", "the dimensions and ratings of {style}{size}")


def size_unit(
    style: UnitStyle, duty: BearingDuty, *, bore: Millimetres | None = None, least_bore: Millimetres = 0.0
) -> Sizing[BearingUnit]:
    """Verify the unit of this bore, or take the least that holds."""

    def verify(unit: BearingUnit) -> Sizing[BearingUnit]:
        working = Working()
        working.result("designation", unit.designation)
        rate_bearing(working, unit.ratings, duty, remedy="Choose a larger shaft.")
        if duty.axial_load:
            working.warn("set screws hold little thrust: let the inner ring abut a shoulder")
        return working.finish(unit)

    units = [unit for unit in list_units() if unit.style is style and unit.insert.bore >= least_bore]
    units = [unit for unit in units if math.isclose(unit.insert.bore, bore or unit.insert.bore)]
    if not units:
        cause = f"no {style} unit fits a shaft of {bore or least_bore:g} mm"
        raise InputError(cause, remedy="Bores run from 20 to 90 mm, in steps of 5.")
    return first_that_holds(map(verify, units))
