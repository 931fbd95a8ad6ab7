"""Equivalent loads and life: the formulas of ISO 281 and ISO 76 for single-row bearings."""

import math
from typing import NamedTuple

from mechwright.core.inputs import Force, Number, Speed, Time
from mechwright.core.units import Newtons
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import interpolate
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.supports.bearings.catalogue import BearingType, Ratings

# ISO 281 for radial ball bearings of normal clearance: f0 Fa / C0, e, Y.
DEEP_GROOVE_FACTORS = (
    (0.172, 0.19, 2.30),
    (0.345, 0.22, 1.99),
    (0.689, 0.26, 1.71),
    (1.03, 0.28, 1.55),
    (1.38, 0.30, 1.45),
    (2.07, 0.34, 1.31),
    (3.45, 0.38, 1.15),
    (5.17, 0.42, 1.04),
    (6.89, 0.44, 1.00),
)


class LoadFactors(NamedTuple):
    """The load factors of ISO 281. X and Y apply where Fa / Fr is above e."""

    e: float
    x: float
    y: float


def load_factors(bearing: Ratings, axial_load: Newtons = 0.0) -> LoadFactors:
    if bearing.type is BearingType.ANGULAR_CONTACT:
        usual = LoadFactors(1.14, 0.35, 0.57)
    elif bearing.type is BearingType.TAPERED:
        usual = LoadFactors(0.0, 0.4, 0.0)  # e and Y come with the bearing
    else:
        usual = _deep_groove_factors(relative_axial_load(bearing, axial_load))
    return LoadFactors(bearing.e or usual.e, bearing.x or usual.x, bearing.y or usual.y)


def relative_axial_load(bearing: Ratings, axial_load: Newtons) -> float:
    return bearing.f0 * axial_load / bearing.static_rating if bearing.f0 and bearing.static_rating else 0.0


def _deep_groove_factors(relative_load: float) -> LoadFactors:
    e = interpolate(relative_load, [(load, e) for load, e, _ in DEEP_GROOVE_FACTORS])
    y = interpolate(relative_load, [(load, y) for load, _, y in DEEP_GROOVE_FACTORS])
    return LoadFactors(e, 0.56, y)


def acting_factors(bearing: Ratings, radial_load: Newtons, axial_load: Newtons) -> LoadFactors:
    factors = load_factors(bearing, axial_load)
    # Rounded catalogue factors can make X Fr + Y Fa dip under Fr just above e; thrust never relieves a bearing.
    if axial_load <= factors.e * radial_load or factors.x * radial_load + factors.y * axial_load < radial_load:
        return LoadFactors(factors.e, 1.0, 0.0)
    return factors


@formula("Equivalent dynamic load", method="ISO 281", symbol="P")
def _dynamic_load(X: Number, F_r: Force, Y: Number, F_a: Force) -> Force:
    return X * F_r + Y * F_a


def equivalent_load(bearing: Ratings, radial_load: Newtons, axial_load: Newtons = 0.0) -> Computed:
    """Return the equivalent dynamic load P (ISO 281)."""
    _, x, y = acting_factors(bearing, radial_load, axial_load)
    return _dynamic_load(x, radial_load, y, axial_load)


def static_factors(bearing: Ratings) -> tuple[float, float]:
    """Return the factors X0 and Y0 of ISO 76."""
    if bearing.type is BearingType.DEEP_GROOVE:
        return 0.6, 0.5
    if bearing.type is BearingType.ANGULAR_CONTACT:
        return 0.5, bearing.y0 or 0.26
    return 0.5, bearing.y0 or 0.55 * load_factors(bearing).y  # 0.22 cot(alpha), where Y = 0.4 cot(alpha)


@formula("Equivalent static load, at the peak", method="ISO 76", symbol="P_0")
def _static_load(X_0: Number, F_r: Force, Y_0: Number, F_a: Force) -> Force:
    return max(F_r, X_0 * F_r + Y_0 * F_a)


def static_equivalent_load(bearing: Ratings, radial_load: Newtons, axial_load: Newtons = 0.0) -> Computed:
    """Return the equivalent static load P0 (ISO 76)."""
    x0, y0 = static_factors(bearing)
    return _static_load(x0, radial_load, y0, axial_load)


@formula("Static safety", method="ISO 76", symbol="s_0")
def static_safety(C_0: Force, P_0: Force) -> Number:
    return C_0 / P_0


@formula("Rating life", method="ISO 281", symbol="L_h")
def rating_life(a_1: Number, C: Force, P: Force, p: Number, n: Speed) -> Time:
    return a_1 * 1e6 * math.pow(C / P, p) / n


@formula("Dynamic rating needed", method="ISO 281", symbol="C")
def required_rating(a_1: Number, L_h: Time, P: Force, p: Number, n: Speed) -> Force:
    return P * math.pow(n * L_h / (a_1 * 1e6), 1 / p)


@formula("Life factor for reliability", method="ISO 281:2007", symbol="a_1")
def reliability_factor(R: Number) -> Number:
    """Return the factor on the life, for a reliability from 0.9 to 0.9995."""
    return 0.95 * math.pow(math.log(R) / math.log(0.9), 2 / 3) + 0.05


@formula("Thrust that the radial load induces", method="tapered roller bearing", symbol="F_i")
def _roller_thrust(F_r: Force, Y: Number) -> Force:
    return 0.5 * F_r / Y


@formula("Thrust that the radial load induces", method="ball bearing", symbol="F_i")
def _ball_thrust(F_r: Force, e: Number) -> Force:
    return e * F_r


@formula("Axial load in the adjusted pair", method="no clearance and no preload", symbol="F_a")
def _pair_load(F_i: Force, F_opposite: Force, K_a: Force) -> Force:
    return max(F_i, F_opposite + K_a)


def _induced_thrust(bearing: Ratings, radial_load: Newtons) -> Computed:
    """Return the thrust that a radial load sets up through the contact angle."""
    factors = load_factors(bearing)
    if bearing.type is BearingType.TAPERED:
        return _roller_thrust(radial_load, factors.y)
    return _ball_thrust(radial_load, factors.e if bearing.needs_pair else 0.0)


def axial_load_in_pair(
    bearing: Ratings, radial: Newtons, opposite: Ratings, opposite_radial: Newtons, thrust: Newtons
) -> Computed:
    """Return the axial load on `bearing`, which is adjusted against `opposite`. `thrust` is positive towards it."""
    return _pair_load(_induced_thrust(bearing, radial), _induced_thrust(opposite, opposite_radial), thrust)


def pair_axial_loads(
    first: Ratings, first_radial: Newtons, second: Ratings, second_radial: Newtons, thrust: Newtons = 0.0
) -> tuple[Computed, Computed]:
    """Return the axial loads on two bearings that are adjusted against each other, with no clearance and no preload.

    `thrust` is positive in the direction that `first` carries.
    """
    on_first = axial_load_in_pair(first, first_radial, second, second_radial, thrust)
    return on_first, axial_load_in_pair(second, second_radial, first, first_radial, -thrust)
