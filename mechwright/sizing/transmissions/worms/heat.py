"""The oil's temperature in a housing that is not yet designed, running without a pause."""

import math

from mechwright.core.inputs import Area, HeatTransfer, Length, Power, Speed, Temperature
from mechwright.core.units import AREA, Celsius
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.transmissions.worms.geometry import WormPair
from mechwright.sizing.transmissions.worms.inputs import WormPairInput
from mechwright.sizing.transmissions.worms.rating import power_loss

OIL_LIMIT: Celsius = 80.0  # below the usual 93, since bearings, seals and churning are not counted
_FINNED = 2.0  # the most that fins add, as a multiple of the plain area


@formula(
    "Area of a plain housing",
    method="The least that AGMA recommends",
    symbol="A",
    units={"a": "inch", "return": "inch**2"},
)
def _plain_area(a: Length) -> Area:
    return 43.2 * math.pow(a, 1.7)


@formula(
    "Heat transfer coefficient",
    method="Shigley; a faster worm throws more oil at the walls, and n_0 is lower with a fan",
    symbol="k",
    units={"n_1": "rpm", "n_0": "rpm", "return": "W/(m**2*degC)"},
)
def _heat_transfer(n_1: Speed, n_0: Speed) -> HeatTransfer:
    return 63.05 * (min(n_1, 1800) / n_0 + 0.13)


@formula("Oil temperature", symbol="theta_oil")
def _oil_temperature(theta_air: Temperature, P_V: Power, k: HeatTransfer, A: Area) -> Temperature:
    return theta_air + P_V / (k * A)


def balance_heat(working: Working, pair: WormPair, inputs: WormPairInput) -> None:
    """Verify the given housing, or find the area that one needs."""
    working.unverified("area and heat transfer of a worm gear's housing")
    loss, speed, air = power_loss(pair, inputs), inputs.speed or 0.0, inputs.ambient_temperature
    transfer = working.record(_heat_transfer(speed, 3939 if inputs.fan else 6494))
    plain = working.record(_plain_area(pair.centre_distance))
    needed = 1e6 * loss / (transfer * (OIL_LIMIT - air))
    area = inputs.housing_area or round_up(min(max(plain, needed), _FINNED * plain), 1000)
    working.result("housing_area", area, AREA)
    temperature = working.record(_oil_temperature(air, loss, transfer, area), result="oil_temperature")
    remedy = "Raise housing_area, set fan = true, or give more starts; or cool the oil."
    working.at_most("oil_temperature", temperature, OIL_LIMIT, remedy=remedy)
    if needed > plain and not inputs.housing_area:
        working.warn(
            f"the housing needs fins: {AREA.show(area):.3g} m² outside, where a plain one has {AREA.show(plain):.3g}"
        )
