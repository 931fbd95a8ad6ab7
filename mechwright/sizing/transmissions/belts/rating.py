"""The power that one V-belt carries."""

import math

from mechwright.core.inputs import Angle, Length, Number, Power, Speed, Velocity
from mechwright.core.units import Millimetres, Rpm, Watts, surface_speed
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import interpolate
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.transmissions.belts.inputs import FactorsInput
from mechwright.sizing.transmissions.belts.loop import Loop
from mechwright.sizing.transmissions.belts.sections import Section
from mechwright.sizing.transmissions.checks import given_or

SLOWEST_RATED: Rpm = 200.0
_FASTEST_RATED: Rpm = 3000.0
_RATIO_BANDS = (1.0, 1.04, 1.08, 1.12, 1.18, 1.24, 1.34, 1.5, 1.99, 2.0)  # each adds a ninth of the addition
_LEAST_RATING: Watts = 1e-3  # a belt that is too fast, or bent too tightly, carries nothing


@formula(
    "Basic rating",
    method="Fitted to rating tables; under 200 rpm the pull stays as it is there",
    symbol="P_b",
    units={"d": "mm", "v": "m/s", "n": "rpm", "return": "W"},
)
def _basic_rating(v: Velocity, n: Speed, d: Length, k_1: Number, k_2: Number, k_3: Number, k_4: Number) -> Power:
    u = v * max(1, 200 / n)
    return v * (k_1 - k_2 / d - k_3 * u**2 - k_4 * math.log(u))


@formula(
    "Addition for the ratio",
    method="k_u rises from 0 to 1 with the ratio",
    symbol="P_i",
    units={"n": "rpm", "return": "W"},
)
def _ratio_addition(k_i: Number, k_u: Number, n: Speed) -> Power:
    return k_i * k_u * n


@formula("Rating, with the addition for the ratio", symbol="P_r")
def _rating(P_b: Power, P_i: Power, P_min: Power = _LEAST_RATING) -> Power:
    return max(P_b + P_i, P_min)


@formula("Length factor", symbol="c_3")
def _length_factor(L: Length, L_0: Length, x: Number) -> Number:
    return math.pow(L / L_0, x)


@formula("Power per belt", symbol="P_1")
def _power_per_belt(P_r: Power, c_1: Number, c_3: Number) -> Power:
    return P_r * c_1 * c_3


def basic_rating(section: Section, diameter: Millimetres, speed: Rpm) -> Computed:
    """Return the rating between equal pulleys: what the cords bear, less bending, centrifugal force and fatigue."""
    return _basic_rating(surface_speed(diameter, speed), speed, diameter, *section.rating)


def ratio_addition(section: Section, ratio: float, speed: Rpm) -> Computed:
    """Return the power that a belt gains because it bends less on the large pulley."""
    share = interpolate(ratio, [(end, band / 9) for band, end in enumerate(_RATIO_BANDS)])
    return _ratio_addition(section.addition, share, speed)


@formula("Arc factor", symbol="c_1")
def arc_factor(theta: Angle) -> Number:
    return 1.25 * (1 - math.pow(5, -theta / math.pi))


def length_factor(section: Section, length: Millimetres) -> Computed:
    return _length_factor(length, section.base_length, section.length_exponent)


def power_per_belt(working: Working, section: Section, loop: Loop, speed: Rpm, given: FactorsInput) -> Computed:
    rating = given.rating or _catalogue_rating(working, section, loop, speed)
    arc = given_or(working, given.arc, arc_factor(loop.wrap), result="arc_factor")
    length = given_or(working, given.length, length_factor(section, loop.length), result="length_factor")
    return working.record(_power_per_belt(rating, arc, length), result="power_per_belt")


def _catalogue_rating(working: Working, section: Section, loop: Loop, speed: Rpm) -> Computed:
    _warn_outside_the_data(working, section, loop.small, speed)
    basic = working.record(basic_rating(section, loop.small, speed))
    addition = working.record(ratio_addition(section, loop.large / loop.small, speed))
    return working.record(_rating(basic, addition), result="rating")


def _warn_outside_the_data(working: Working, section: Section, diameter: Millimetres, speed: Rpm) -> None:
    if speed < SLOWEST_RATED:
        working.warn(
            f"{speed:.4g} rpm is below the rating data, which start at {SLOWEST_RATED:g} rpm: each belt is allowed the "
            "pull that it has at that speed. A chain or gears suit so slow a drive better"
        )
    elif speed > _FASTEST_RATED:
        working.warn(f"{speed:g} rpm is above the rating data, which end near {_FASTEST_RATED:g} rpm: ask the maker")
    least, most = section.rated_diameters
    if not least <= diameter <= most:
        working.warn(
            f"a small pulley of {diameter:g} mm is outside the rating data of {section.name}, {least:g} to {most:g} mm"
        )
