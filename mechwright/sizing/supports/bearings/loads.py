"""Equivalent loads and life: the formulas of ISO 281 and ISO 76 for single-row bearings."""

import math
from typing import NamedTuple

from mechwright.core.units import Hours, Newtons, Rpm
from mechwright.sizing.calculation.numerics import interpolate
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
    """X and Y apply where Fa / Fr is above e."""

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


def equivalent_load(bearing: Ratings, radial_load: Newtons, axial_load: Newtons = 0.0) -> Newtons:
    """P (ISO 281)."""
    _, x, y = acting_factors(bearing, radial_load, axial_load)
    return x * radial_load + y * axial_load


def static_factors(bearing: Ratings) -> tuple[float, float]:
    """X0 and Y0 (ISO 76)."""
    if bearing.type is BearingType.DEEP_GROOVE:
        return 0.6, 0.5
    if bearing.type is BearingType.ANGULAR_CONTACT:
        return 0.5, bearing.y0 or 0.26
    return 0.5, bearing.y0 or 0.55 * load_factors(bearing).y  # 0.22 cot(alpha), where Y = 0.4 cot(alpha)


def static_equivalent_load(bearing: Ratings, radial_load: Newtons, axial_load: Newtons = 0.0) -> Newtons:
    """P0 (ISO 76)."""
    x0, y0 = static_factors(bearing)
    return max(radial_load, x0 * radial_load + y0 * axial_load)


def rating_life(bearing: Ratings, *, load: Newtons, speed: Rpm) -> Hours:
    """Basic rating life L10h (ISO 281)."""
    revolutions = 1e6 * math.pow(bearing.dynamic_rating / load, bearing.life_exponent)
    return revolutions / (60 * speed)


def required_rating(*, load: Newtons, speed: Rpm, life: Hours, exponent: float) -> Newtons:
    """The dynamic rating C that gives this basic rating life."""
    return load * math.pow(60 * speed * life / 1e6, 1 / exponent)


def reliability_factor(reliability: float) -> float:
    """a1 (ISO 281:2007), for a reliability from 0.9 to 0.9995."""
    return 0.95 * math.pow(math.log(reliability) / math.log(0.9), 2 / 3) + 0.05


def induced_axial_load(bearing: Ratings, radial_load: Newtons) -> Newtons:
    """The thrust that a radial load sets up through the contact angle."""
    if bearing.type is BearingType.DEEP_GROOVE:
        return 0.0
    factors = load_factors(bearing)
    return 0.5 * radial_load / factors.y if bearing.type is BearingType.TAPERED else factors.e * radial_load


def pair_axial_loads(
    first: Ratings, first_radial: Newtons, second: Ratings, second_radial: Newtons, thrust: Newtons = 0.0
) -> tuple[Newtons, Newtons]:
    """The axial loads on two bearings adjusted against each other, with no clearance and no preload.

    `thrust` is positive in the direction that `first` carries.
    """
    on_first = max(induced_axial_load(first, first_radial), induced_axial_load(second, second_radial) + thrust)
    return on_first, on_first - thrust
