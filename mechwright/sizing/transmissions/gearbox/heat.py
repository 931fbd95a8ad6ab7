"""Losses, efficiency and the thermal rating: a balance of heat after the manner of ISO/TR 14179-2."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum

from mechwright.core.inputs import Area, HeatTransfer, Number, Power, Temperature
from mechwright.core.units import AREA, HEAT_TRANSFER, POWER, TEMPERATURE, Celsius, Watts
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import bisect
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.transmissions.gearbox.losses import LossModel
from mechwright.sizing.transmissions.gearbox.plates import cooling_area

OIL_LIMIT: Celsius = 80.0  # for mineral oil and nitrile seals to last
FAN_AIR_SPEED = 5.0  # m/s
_STILL_AIR, _FANNED = 15.0, 30.0  # W/(m2 K), radiation included
_COOLER_MARGIN = 1.25
_POOR_EFFICIENCY, _LEAST_EFFICIENCY = 0.85, 0.15
_HOTTEST: Celsius = 300.0  # where the search for a balance stops


class Cooling(StrEnum):
    NATURAL = "natural"
    FAN = "fan"
    OIL_COOLER = "oil-cooler"


@dataclass(frozen=True, kw_only=True)
class Heat:
    cooling: Cooling
    cooler_duty: Watts  # 0 unless there is an oil cooler
    efficiency: float
    oil_temperature: Celsius
    thermal_rating: Watts


@formula("Heat that the housing sheds", symbol="Q")
def _heat_shed(k: HeatTransfer, A: Area, theta_oil: Temperature, theta_air: Temperature) -> Power:
    return k * A * (theta_oil - theta_air)


@formula("Efficiency", symbol="eta")
def _efficiency(P_V: Power, P: Power) -> Number:
    return max(0, 1 - P_V / P)


def _transfer(cooling: Cooling) -> float:
    return _FANNED if cooling is Cooling.FAN else _STILL_AIR


def overheating(model: LossModel, ambient: Celsius, cooling: Cooling) -> float:
    """Return the losses over what the housing sheds, with the oil at its limit."""
    return model.loss(OIL_LIMIT) / _heat_shed(_transfer(cooling), cooling_area(model.housing), OIL_LIMIT, ambient)


def balance_heat(working: Working, model: LossModel, ambient: Celsius, given: Cooling | None) -> Heat:
    """Verify the given cooling, or take the least that keeps the oil within its limit."""
    working.unverified("coefficients of churning, bearing friction and cooling by a fan")
    outside = "the outside of the housing's plates, less its foot"
    area = working.solve("Cooling area", outside, cooling_area(model.housing), AREA)

    def shed(cooling: Cooling, temperature: Celsius) -> Computed:
        return _heat_shed(_transfer(cooling), area, temperature, ambient)

    hot = model.loss(OIL_LIMIT)
    cooling = given or next(
        (c for c in (Cooling.NATURAL, Cooling.FAN) if shed(c, OIL_LIMIT) >= hot), Cooling.OIL_COOLER
    )
    shortfall = max(0.0, hot - shed(cooling, OIL_LIMIT)) if cooling is Cooling.OIL_COOLER else 0.0
    cooler = round_up(_COOLER_MARGIN * shortfall, 100)

    def removed(temperature: Celsius) -> Watts:
        return shed(cooling, temperature) + cooler * (temperature - ambient) / (OIL_LIMIT - ambient)

    temperature = _crossing(lambda t: model.loss(t) - removed(t), ambient, _HOTTEST)
    loss = working.record(model.loss(temperature, working=working), result="power_loss")
    efficiency = working.record(_efficiency(loss, model.power), result="efficiency")
    # What a worm's own mesh loses is no sign of a gearbox that is too large for its power.
    after_worm = math.prod(stage.passed_share for stage in model.service.stages)
    if model.housing.crossings:
        remedy = "Drag takes nearly all of the power. Raise power, or lower input_speed."
        working.at_least("efficiency", efficiency, _LEAST_EFFICIENCY, remedy=remedy)
    if efficiency < _POOR_EFFICIENCY * after_worm:
        working.warn(
            f"seals, bearings and oil take {100 * (after_worm - efficiency):.0f} % of so small a power, and more "
            "from cold: output_torque is a rough figure, so give the motor a reserve"
        )
    working.solve(
        "Oil temperature",
        "the balance at which the losses equal the heat that the housing sheds"
        + (", with the cooler" if cooler else ""),
        temperature,
        TEMPERATURE,
        given={"k": (_transfer(cooling), HEAT_TRANSFER), "theta_air": (ambient, TEMPERATURE)},
        result="oil_temperature",
    )
    in_still_air = working.record(shed(Cooling.NATURAL, OIL_LIMIT), title="Heat that the housing sheds in still air")
    natural, rating = (
        working.solve(
            title,
            "the input power whose losses equal Q, the heat removed with the oil at its limit",
            model.power * _share_cooled(model, heat),
            POWER,
            given={"Q": (heat, POWER), "limit": (OIL_LIMIT, TEMPERATURE)},
            result=name,
        )
        for title, name, heat in (
            ("Thermal rating in still air", "natural_thermal_rating", in_still_air),
            ("Thermal rating", "thermal_rating", removed(OIL_LIMIT)),
        )
    )
    working.result("cooling", cooling.value)
    if cooling is Cooling.OIL_COOLER:
        working.result("cooler_duty", cooler, POWER)
    remedy = 'Set cooling = "fan" or "oil-cooler", or leave it out; or lower power or ambient_temperature.'
    working.at_least("thermal_rating", rating, model.power, remedy=remedy)
    if natural < model.power and cooling is not Cooling.NATURAL:
        need = (
            f"a fan that blows {FAN_AIR_SPEED:g} m/s over the whole housing"
            if cooling is Cooling.FAN
            else f"a pump and an oil cooler that takes {POWER.text(cooler)} from oil at {OIL_LIMIT:g} °C"
        )
        working.warn(
            f"FORCED COOLING IS NEEDED: in still air this gearbox can carry only {POWER.show(natural):.3g} kW "
            f"continuously. It needs {need}, which is not in the model or the parts list"
        )
    return Heat(
        cooling=cooling, cooler_duty=cooler, efficiency=efficiency, oil_temperature=temperature, thermal_rating=rating
    )


def _share_cooled(model: LossModel, heat: Watts) -> float:
    """Return the share of the stated load whose losses equal this heat."""
    return _crossing(lambda share: heat - model.loss(OIL_LIMIT, share), 0.0, 10_000.0)


def _crossing(surplus: Callable[[float], float], low: float, high: float) -> float:
    """Find where a falling function passes 0. If it does not, return the nearer end of the range."""
    if surplus(low) <= 0:
        return low
    return high if surplus(high) >= 0 else bisect(surplus, high, low)
