"""Bought reducers. No standard fixes them, so their sizes are those of two widely copied patterns."""

import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cache

from mechwright.core.errors import InputError
from mechwright.core.units import Kilograms, Millimetres, NewtonMillimetres, Newtons
from mechwright.sizing.standards.motors import Motor
from mechwright.sizing.standards.tables.rows import rows_as
from mechwright.sizing.standards.tables.sourced import Sourced

_R20 = (10, 11.2, 12.5, 14, 16, 18, 20, 22.4, 25, 28, 31.5, 35.5, 40, 45, 50, 56, 63, 71, 80, 90)
HELICAL_RATIOS = (*(ratio / 10 for ratio in _R20[11:]), *_R20, 100, 112, 125)
OVERLOAD = 2.0  # of its rated torque, which a reducer takes now and then
_RATED_INPUT_SPEED = 1400.0
_MESH_EFFICIENCY = 0.975
_TWO_STAGES_UP_TO = 25


class Gearing(StrEnum):
    WORM = "worm"
    HELICAL = "helical"


@dataclass(frozen=True, kw_only=True)
class _Housing(Sourced):
    size: int
    shaft_diameter: Millimetres  # of the output: a worm reducer's is hollow
    shaft_length: Millimetres
    height: Millimetres  # of the output axis above the base
    foot_length: Millimetres  # between the holes, as is foot_width
    foot_width: Millimetres
    foot_hole: Millimetres
    greatest_frame: int
    least_frame: int = 63
    mass: Kilograms


@dataclass(frozen=True, kw_only=True)
class WormHousing(_Housing):
    top: Millimetres  # above the output axis
    length: Millimetres
    width: Millimetres
    flange_distance: Millimetres  # from the output axis to the motor's flange


@dataclass(frozen=True, kw_only=True)
class HelicalHousing(_Housing):
    torque: NewtonMillimetres
    foot_setback: Millimetres  # from the shaft's shoulder to the first holes


@dataclass(frozen=True, kw_only=True)
class _WormRating(Sourced):
    size: int
    ratio: float
    torque: NewtonMillimetres
    efficiency: float


@dataclass(frozen=True)
class Reducer:
    housing: WormHousing | HelicalHousing
    ratio: float
    torque: NewtonMillimetres  # at 1400 rpm in
    efficiency: float
    starting_efficiency: float
    backstop_torque: NewtonMillimetres = 0.0  # that a built-in backstop holds at the output, if it has one

    def takes(self, motor: Motor) -> bool:
        return self.housing.least_frame <= motor.frame.height <= self.housing.greatest_frame

    def torque_with(self, motor: Motor) -> NewtonMillimetres:
        """A faster worm runs hotter, and carries about 70 % at twice the speed. A slower one gets no credit."""
        return self.torque * min(1.0, math.sqrt(_RATED_INPUT_SPEED / motor.speed))

    @property
    def designation(self) -> str:
        pattern = "RV" if isinstance(self.housing, WormHousing) else "R"
        rating = f"T2>={self.torque / 1000:g} Nm"
        return f"{pattern}{self.housing.size} i={self.ratio:g} {rating} d={self.housing.shaft_diameter:g}"


@cache
def list_reducers(gearing: Gearing) -> tuple[Reducer, ...]:
    """By rising size."""
    what = f"the typical ratings and dimensions of {gearing} reducer {{size}}"
    if gearing is Gearing.WORM:
        housings = {housing.size: housing for housing in rows_as(WormHousing, "worm_reducers", what)}
        # At rest the oil film is gone, and the losses are about doubled.
        return tuple(
            Reducer(housings[row.size], row.ratio, row.torque, row.efficiency, 0.92 * row.efficiency**2)
            for row in rows_as(_WormRating, "worm_reducer_ratings", what, {"torque": 1000})
        )
    efficiencies = {ratio: _MESH_EFFICIENCY ** (2 if ratio <= _TWO_STAGES_UP_TO else 3) for ratio in HELICAL_RATIOS}
    return tuple(
        Reducer(housing, ratio, housing.torque, efficiency, efficiency)
        for housing in rows_as(HelicalHousing, "helical_reducers", what, {"torque": 1000})
        for ratio, efficiency in efficiencies.items()
    )


def nearest_ratio(gearing: Gearing, ratio: float) -> float:
    return min((reducer.ratio for reducer in list_reducers(gearing)), key=lambda listed: abs(math.log(listed / ratio)))


def reducers_of(gearing: Gearing, ratio: float) -> tuple[Reducer, ...]:
    if found := tuple(reducer for reducer in list_reducers(gearing) if math.isclose(reducer.ratio, ratio)):
        return found
    raise InputError(
        f"no {gearing} reducer has a ratio of {ratio:g}",
        key="gearmotor_ratio",
        remedy=f"The nearest is {nearest_ratio(gearing, ratio):g}.",
    )


def overhung_load(torque: NewtonMillimetres, pitch_diameter: Millimetres, drive_factor: float) -> Newtons:
    """The pull of a pulley or sprocket at the middle of an output shaft, to set against the maker's limit."""
    return drive_factor * torque / (pitch_diameter / 2)
