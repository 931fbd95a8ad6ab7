"""The load that a bronze wheel's flanks bear, by AGMA 6034. Its fits are in inches, feet per minute and pounds."""

import math

from mechwright.core.units import Hours, MetresPerSecond, Millimetres, Newtons
from mechwright.sizing.transmissions.worms.forces import FOOT_PER_MINUTE
from mechwright.sizing.transmissions.worms.inputs import Casting

NOMINAL_LIFE: Hours = 25_000.0
FASTEST_SLIDING: MetresPerSecond = 30.0
INCH: Millimetres = 25.4
_POUND: Newtons = 4.448222
_CASTINGS = {
    Casting.SAND: (1189.636, 476.545),
    Casting.CHILL: (1411.651, 455.825),
    Casting.CENTRIFUGAL: (1251.291, 179.750),
}


def material_factor(casting: Casting, wheel_diameter: Millimetres, centre_distance: Millimetres) -> float:
    """Cs. A large casting cools slowly, to a coarse grain; and a small pair is held lower by its centre distance."""
    intercept, slope = _CASTINGS[casting]
    by_casting = intercept - slope * math.log10(wheel_diameter / INCH)
    return min(1000.0, by_casting, 720 + 10.37 * (centre_distance / INCH) ** 3)


def ratio_factor(ratio: float) -> float:
    """Cm."""
    if ratio <= 20:
        return 0.02 * math.sqrt(-(ratio**2) + 40 * ratio - 76) + 0.46
    if ratio <= 76:
        return 0.0107 * math.sqrt(-(ratio**2) + 56 * ratio + 5145)
    return 1.1483 - 0.00658 * ratio


def velocity_factor(sliding: MetresPerSecond) -> float:
    """Cv."""
    feet = sliding / FOOT_PER_MINUTE
    if feet <= 700:
        return 0.659 * math.exp(-0.0011 * feet)
    return 13.31 * math.pow(feet, -0.571) if feet <= 3000 else 65.52 * math.pow(feet, -0.774)


def life_factor(life: Hours) -> float:
    """The standard has none. A longer life follows the pitting line of ISO/TR 14521; a shorter one earns nothing."""
    return min(1.0, math.cbrt(NOMINAL_LIFE / life))


def allowed_load(factors: float, wheel_diameter: Millimetres, face_width: Millimetres) -> Newtons:
    """Tangential, on the wheel. `factors` is the product of them all."""
    return _POUND * factors * math.pow(wheel_diameter / INCH, 0.8) * face_width / INCH


def worm_diameters(centre_distance: Millimetres) -> tuple[Millimetres, Millimetres]:
    """The usual range: a thinner worm bends, and a thicker one wastes power."""
    size = INCH * math.pow(centre_distance / INCH, 0.875)
    return size / 3, size / 1.6
