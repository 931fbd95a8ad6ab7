"""Bought reducers. No standard fixes them, so their sizes are those of three widely copied patterns."""

import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from typing import ClassVar

from mechwright.core.errors import InputError
from mechwright.core.units import Kilograms, Millimetres, NewtonMillimetres
from mechwright.sizing.standards.motors import Motor
from mechwright.sizing.standards.tables.rows import rows_as
from mechwright.sizing.standards.tables.sourced import Sourced

_R20 = (10, 11.2, 12.5, 14, 16, 18, 20, 22.4, 25, 28, 31.5, 35.5, 40, 45, 50, 56, 63, 71, 80, 90)
HELICAL_RATIOS = (*(ratio / 10 for ratio in _R20[11:]), *_R20, 100, 112, 125)
OVERLOAD = 2.0  # of its rated torque, which a reducer takes now and then
_RATED_INPUT_SPEED = 1400.0
_MESH_EFFICIENCY = 0.975
_TWO_STAGES_UP_TO = 25
_LEAST_BEVEL_RATIO = 7.1


class Gearing(StrEnum):
    WORM = "worm"
    HELICAL = "helical"
    BEVEL = "bevel"  # bevel and helical stages, at a right angle


@dataclass(frozen=True, kw_only=True)
class _Housing(Sourced):
    size: int
    shaft_diameter: Millimetres  # of the output, which is hollow in a right-angle reducer
    shaft_length: Millimetres
    height: Millimetres  # of the output axis above the base
    foot_length: Millimetres  # between the holes, as is foot_width
    foot_width: Millimetres
    foot_hole: Millimetres
    greatest_frame: int
    least_frame: int = 63
    mass: Kilograms


@dataclass(frozen=True, kw_only=True)
class HollowHousing(_Housing):
    """A right-angle reducer with a hollow output. This is the worm pattern, whose size is its centre distance."""

    pattern: ClassVar[str] = "RV"
    is_keyed: ClassVar[bool] = True

    top: Millimetres  # above the output axis
    length: Millimetres
    width: Millimetres
    flange_distance: Millimetres  # from the output axis to the motor's flange

    @property
    def offset(self) -> Millimetres:
        """Return the height of the motor's axis above the output axis."""
        return self.size


@dataclass(frozen=True, kw_only=True)
class BevelHousing(HollowHousing):
    """A bevel-helical reducer. A shrink disc clamps its output on the shaft, and takes what its gears take."""

    pattern: ClassVar[str] = "K"
    is_keyed: ClassVar[bool] = False

    torque: NewtonMillimetres

    @property
    def offset(self) -> Millimetres:
        return 0.0


@dataclass(frozen=True, kw_only=True)
class HelicalHousing(_Housing):
    pattern: ClassVar[str] = "R"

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
    housing: HollowHousing | HelicalHousing
    ratio: float
    torque: NewtonMillimetres  # at 1400 rpm in
    efficiency: float
    starting_efficiency: float
    backstop_torque: NewtonMillimetres = 0.0  # that a built-in backstop holds at the output, if it has one

    def takes(self, motor: Motor) -> bool:
        return self.housing.least_frame <= motor.frame_size.height <= self.housing.greatest_frame

    def torque_with(self, motor: Motor) -> NewtonMillimetres:
        """Return its rated torque with this motor. It falls to about 70 % at twice the rated speed, and never rises."""
        return self.torque * min(1.0, math.sqrt(_RATED_INPUT_SPEED / motor.speed))

    @property
    def designation(self) -> str:
        rating = f"T2>={self.torque / 1000:g} Nm"
        return f"{self.housing.pattern}{self.housing.size} i={self.ratio:g} {rating} d={self.housing.shaft_diameter:g}"


@cache
def list_reducers(gearing: Gearing) -> tuple[Reducer, ...]:
    """List the reducers of one gearing, by rising size."""
    what = f"the typical ratings and dimensions of {gearing} reducer {{size}}"
    if gearing is Gearing.WORM:
        housings = {housing.size: housing for housing in rows_as(HollowHousing, "worm_reducers", what)}
        # At rest the oil film is gone, and the losses are about doubled.
        return tuple(
            Reducer(housings[row.size], row.ratio, row.torque, row.efficiency, 0.92 * row.efficiency**2)
            for row in rows_as(_WormRating, "worm_reducer_ratings", what, {"torque": 1000})
        )
    if gearing is Gearing.BEVEL:
        efficiency = _MESH_EFFICIENCY**3
        return tuple(
            Reducer(housing, ratio, housing.torque, efficiency, efficiency)
            for housing in rows_as(BevelHousing, "bevel_reducers", what, {"torque": 1000})
            for ratio in HELICAL_RATIOS
            if ratio >= _LEAST_BEVEL_RATIO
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
