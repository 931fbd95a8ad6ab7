"""The oil's temperature in a housing that is not yet designed, running without a pause."""

import math

from mechwright.core.units import AREA, LENGTH, POWER, SPEED, TEMPERATURE, Celsius, Millimetres, Rpm
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.transmissions.worms.agma import INCH
from mechwright.sizing.transmissions.worms.geometry import WormPair
from mechwright.sizing.transmissions.worms.inputs import WormPairInput
from mechwright.sizing.transmissions.worms.rating import power_loss

OIL_LIMIT: Celsius = 80.0  # below the usual 93, since bearings, seals and churning are not counted
_FINNED = 2.0  # the most that fins add, as a multiple of the plain area
_INCH_POUND_UNITS = 63.05  # W/(m2 K) in one ft lbf/(min in2 degF)


def usual_area(centre_distance: Millimetres) -> float:
    """The least that AGMA recommends for a housing, in mm2."""
    return 43.2 * math.pow(centre_distance / INCH, 1.7) * INCH**2


def heat_transfer(speed: Rpm, *, fan: bool) -> float:
    """W/(m2 K). A faster worm throws more oil at the walls; the fit is not carried past 1800 rpm."""
    return _INCH_POUND_UNITS * (min(speed, 1800) / (3939 if fan else 6494) + 0.13)


def balance_heat(working: Working, pair: WormPair, inputs: WormPairInput) -> None:
    """Verify the given housing, or find the area that one needs."""
    working.unverified("area and heat transfer of a worm gear's housing")
    loss, speed, air = power_loss(pair, inputs), inputs.speed or 0.0, inputs.ambient_temperature
    transfer = working.step(
        "Heat transfer k, W/(m² K)",
        f"63.05 (n1 / {3939 if inputs.fan else 6494} + 0.13)",
        heat_transfer(speed, fan=inputs.fan),
        given={"n1": (speed, SPEED)},
        method="Shigley",
    )
    plain = working.step(
        "Area of a plain housing",
        "43.2 a^1.7, in inches",
        usual_area(pair.centre_distance),
        AREA,
        given={"a": (pair.centre_distance, LENGTH)},
        method="AGMA",
    )
    needed = 1e6 * loss / (transfer * (OIL_LIMIT - air))
    area = inputs.housing_area or round_up(min(max(plain, needed), _FINNED * plain), 1000)
    working.result("housing_area", area, AREA)
    temperature = working.step(
        "Oil temperature",
        "air + loss / (k A)",
        air + 1e6 * loss / (transfer * area),
        TEMPERATURE,
        given={"air": (air, TEMPERATURE), "loss": (loss, POWER), "A": (area, AREA)},
        result="oil_temperature",
    )
    remedy = "Raise housing_area, set fan = true, or give more starts; or cool the oil."
    working.at_most("oil_temperature", temperature, OIL_LIMIT, TEMPERATURE, remedy=remedy)
    if needed > plain and not inputs.housing_area:
        working.warn(
            f"the housing needs fins: {AREA.show(area):.3g} m² outside, where a plain one has {AREA.show(plain):.3g}"
        )
