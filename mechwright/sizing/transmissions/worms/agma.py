"""The load that the flanks of a bronze wheel bear, to AGMA 6034."""

import math

from mechwright.core.inputs import Force, Length, Number, Time, Velocity
from mechwright.core.units import Hours, MetresPerSecond, Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.transmissions.worms.inputs import Casting

NOMINAL_LIFE: Hours = 25_000.0
FASTEST_SLIDING: MetresPerSecond = 30.0
_INCH: Millimetres = 25.4
_METHOD = "AGMA 6034"
_CASTINGS = {
    Casting.SAND: (1189.636, 476.545),
    Casting.CHILL: (1411.651, 455.825),
    Casting.CENTRIFUGAL: (1251.291, 179.750),
}


@formula(
    "Materials factor Cs",
    method=f"{_METHOD}; A and B are those of the casting",
    symbol="C_s",
    units={"d_m2": "inch", "a": "inch"},
)
def _material_factor(A: Number, B: Number, d_m2: Length, a: Length) -> Number:
    return min(1000, A - B * math.log10(d_m2), 720 + 10.37 * a**3)


def material_factor(casting: Casting, wheel_diameter: Millimetres, centre_distance: Millimetres) -> Computed:
    """Return Cs. A large casting cools slowly, to a coarse grain. The centre distance limits a small pair."""
    return _material_factor(*_CASTINGS[casting], wheel_diameter, centre_distance)


@formula("Ratio factor Cm", method=_METHOD, symbol="C_m")
def ratio_factor(u: Number) -> Number:
    return (
        0.02 * math.sqrt(-(u**2) + 40 * u - 76) + 0.46
        if u <= 20
        else 0.0107 * math.sqrt(-(u**2) + 56 * u + 5145)
        if u <= 76
        else 1.1483 - 0.00658 * u
    )


@formula("Velocity factor Cv", method=_METHOD, symbol="C_v", units={"v_s": "ft/min"})
def velocity_factor(v_s: Velocity) -> Number:
    C_fast = 13.31 * math.pow(v_s, -0.571) if v_s <= 3000 else 65.52 * math.pow(v_s, -0.774)
    return 0.659 * math.exp(-0.0011 * v_s) if v_s <= 700 else C_fast


@formula("Life factor CL", method="The pitting line of ISO/TR 14521; a shorter life earns nothing", symbol="C_L")
def life_factor(L_h: Time, L_0: Time = NOMINAL_LIFE) -> Number:
    return min(1, math.cbrt(L_0 / L_h))


@formula(
    "Tangential force that the flanks bear",
    method=_METHOD,
    symbol="F_w",
    units={"d_m2": "inch", "b": "inch", "d_1": "inch", "return": "lbf"},
)
def allowed_load(
    C_s: Number, C_m: Number, C_v: Number, C_L: Number, C_W: Number, d_m2: Length, b: Length, d_1: Length
) -> Force:
    b_e = min(b, 2 * d_1 / 3)
    return C_s * C_m * C_v * C_L * C_W * math.pow(d_m2, 0.8) * b_e


def worm_diameters(centre_distance: Millimetres) -> tuple[Millimetres, Millimetres]:
    """Return the usual range. A thinner worm bends, and a thicker one wastes power."""
    size = _INCH * math.pow(centre_distance / _INCH, 0.875)
    return size / 3, size / 1.6
