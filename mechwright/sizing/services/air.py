"""A workshop's air supply: demand, compressor, receiver, main and condensate."""

import math
from dataclasses import dataclass

from mechwright.core.units import (
    AIR_FLOW,
    AIR_PRESSURE,
    CAPACITY,
    HOURLY_RATE,
    MASS_FLOW,
    POWER,
    TEMPERATURE,
    Celsius,
    Litres,
    LitresPerHour,
    Megapascals,
    Watts,
)
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.services.air_inputs import CompressedAirInput, ToolInput
from mechwright.sizing.services.air_main import FREE_AIR, Pipe, size_main

__all__ = ["AirSupply", "CompressedAirInput", "ToolInput", "size_compressed_air"]

_KILOWATTS = (
    *(0.75, 1.1, 1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15, 18.5, 22, 30),
    *(37, 45, 55, 75, 90, 110, 132, 160, 200, 250, 315, 400, 500),
)
_RATINGS = (0.8, 1.0, 1.1, 1.3, 1.6, 2.0, 2.5, 4.0)  # MPa
_RECEIVERS = (24, 50, 100, 200, 270, 500, 1000, 2000, 3000, 5000, 8000, 10_000)  # litres
_WIDEST_BAND: Megapascals = 0.2
_RELIEF_MARGIN = 1.1  # over the cut-out, or the valve would weep at every cycle
_VAPOUR = 461.5  # J/(kg K)


@dataclass(frozen=True)
class AirSupply:
    compressor_power: Watts  # at its motor's shaft
    compressor_delivery: LitresPerHour
    receiver: Litres  # of them all
    pipe: Pipe


def size_compressed_air(inputs: CompressedAirInput) -> Sizing[AirSupply]:
    working = Working()
    working.follows(
        "Compressed air: free air at 1 bar as in ISO 1217, and the main's wall to EN 13480-3. "
        "The receiver is a pressure vessel, to be bought certified and with its relief valve"
    )
    mean, peak = _demand(working, inputs)
    cut_out, rating = _pressures(working, inputs)
    needed = working.step(
        "Delivery needed",
        "max(Q / load factor, Qpeak)",
        max(mean / inputs.load_factor, peak),
        AIR_FLOW,
        given={"Q": (mean, AIR_FLOW), "load factor": inputs.load_factor, "Qpeak": (peak, AIR_FLOW)},
        result="required_delivery",
    )
    powers = [inputs.compressor_power] if inputs.compressor_power else [1000.0 * each for each in _KILOWATTS]
    power, delivery = working.include(first_that_holds(_compressor(inputs, each, needed, cut_out) for each in powers))
    receiver = _receiver(working, inputs, delivery)
    pipe = working.about("main").include(size_main(inputs, peak, rating))
    _condensate(working.about("condensate"), inputs, mean, cut_out)
    return working.finish(AirSupply(power, delivery, receiver, pipe))


def _demand(working: Working, inputs: CompressedAirInput) -> tuple[LitresPerHour, LitresPerHour]:
    net = 0.0
    for tool in inputs.tools:
        used = tool.count * tool.flow * tool.use
        net += working.step(
            tool.name, "n q use", used, AIR_FLOW, given={"n": tool.count, "q": (tool.flow, AIR_FLOW), "use": tool.use}
        )
    working.result("net_demand", net, AIR_FLOW)
    leaking = 1 + inputs.leaks
    mean = working.step(
        "Demand with leaks",
        "Q = Σ (1 + leaks)",
        net * leaking,
        AIR_FLOW,
        given={"leaks": inputs.leaks},
        result="demand",
    )
    # Averaging holds for many tools. A lone one draws its whole flow for as long as it runs.
    largest = max(tool.flow for tool in inputs.tools)
    formula, given = "Qpeak = max(Q, qmax (1 + leaks))", {"qmax": (largest, AIR_FLOW)}
    return mean, working.step("Flow in the main", formula, max(mean, largest * leaking), AIR_FLOW, given=given)


def _pressures(working: Working, inputs: CompressedAirInput) -> tuple[Megapascals, Megapascals]:
    losses = {"main": (inputs.max_drop, AIR_PRESSURE), "treatment": (inputs.treatment_drop, AIR_PRESSURE)}
    cut_in = inputs.pressure + inputs.max_drop + inputs.treatment_drop
    working.step("Cut-in pressure", "p + main + treatment", cut_in, AIR_PRESSURE, given=losses, result="cut_in")
    cut_out = working.result("cut_out", cut_in + inputs.pressure_band, AIR_PRESSURE)
    least = _RELIEF_MARGIN * cut_out
    working.step("Least setting of the relief valve", f"{_RELIEF_MARGIN} × cut-out", least, AIR_PRESSURE)
    rating = working.result("max_pressure", inputs.max_pressure or next_size(least, _RATINGS), AIR_PRESSURE)
    remedy = "Lower pressure_band: it is the gap between cut-in and cut-out, not the working pressure."
    working.at_most("pressure_band", inputs.pressure_band, _WIDEST_BAND, AIR_PRESSURE, remedy=remedy)
    working.at_least("max_pressure", rating, least, AIR_PRESSURE, remedy="Raise max_pressure, or lower pressure_band.")
    return cut_out, rating


def _compressor(
    inputs: CompressedAirInput, power: Watts, needed: LitresPerHour, cut_out: Megapascals
) -> Sizing[tuple[Watts, LitresPerHour]]:
    working = Working()
    working.result("compressor_power", power, POWER)
    work = 3.5 * FREE_AIR * ((1 + cut_out / FREE_AIR) ** (2 / 7) - 1) / 3.6  # W for each litre an hour
    efficiency = 0.55 if power <= 4000 else 0.65 if power <= 15_000 else 0.72
    if inputs.compressor_delivery and inputs.compressor_power:
        efficiency = 1.0  # both are the maker's figures, so only the impossible is refused
    else:
        working.unverified("the typical efficiency of a compressor")
    estimate = working.step(
        "Delivery that this power can give",
        "η P / (3.5 pa ((p / pa)^(2/7) - 1))",
        efficiency * power / work,
        AIR_FLOW,
        given={"η": efficiency, "P": (power, POWER), "p, absolute": (cut_out + FREE_AIR, AIR_PRESSURE)},
        method="Isentropic compression to the cut-out pressure",
    )
    delivery = working.result("compressor_delivery", inputs.compressor_delivery or estimate, AIR_FLOW)
    key = "compressor_delivery" if inputs.compressor_delivery else "compressor_power"
    working.at_least("delivery", delivery, needed, AIR_FLOW, remedy=f"Raise {key}.")
    if inputs.compressor_delivery:
        working.at_least(
            "compressor_power", power, work * delivery / efficiency, POWER, remedy="Raise compressor_power."
        )
    return working.finish((power, delivery))


def _receiver(working: Working, inputs: CompressedAirInput, delivery: LitresPerHour) -> Litres:
    least = working.step(
        "Least receiver",
        "V = Q pa / (4 Z Δp)",
        delivery * FREE_AIR / (4 * inputs.cycles * inputs.pressure_band),
        CAPACITY,
        given={
            "Q": (delivery, AIR_FLOW),
            "Z": (inputs.cycles, HOURLY_RATE),
            "Δp": (inputs.pressure_band, AIR_PRESSURE),
        },
        method="The compressor cycles fastest when half its delivery is used",
        result="least_receiver",
    )
    volume = inputs.receiver
    if not volume:
        working.unverified("the stock sizes of air receivers")
        vessels = working.result("receiver_count", int(round_up(least / _RECEIVERS[-1])))
        volume = vessels * next_size(least / vessels, _RECEIVERS)
    working.at_least("receiver", volume, least, CAPACITY, remedy="Raise receiver, or cycles if the maker allows.")
    return working.result("receiver", volume, CAPACITY)


def _condensate(working: Working, inputs: CompressedAirInput, flow: LitresPerHour, cut_out: Megapascals) -> None:
    """Water is followed as its share of the pressure, which compression alone does not change."""
    water_per_share = flow * 1000 * FREE_AIR / (_VAPOUR * (inputs.intake_temperature + 273.15))
    share = inputs.humidity * _saturation(inputs.intake_temperature) / FREE_AIR
    drawn_in = working.step(
        "Water drawn in",
        "Q φ ps / (Rv T)",
        water_per_share * share,
        MASS_FLOW,
        given={"Q": (flow, AIR_FLOW), "φ": inputs.humidity, "T": (inputs.intake_temperature, TEMPERATURE)},
        method="Saturation pressure by Magnus's formula",
        result="intake",
    )
    for stage, temperature in (("aftercooler", inputs.cooler_temperature), ("dryer", inputs.dew_point)):
        left = min(share, _saturation(temperature) / (cut_out + FREE_AIR))
        formula, given = "what enters, less what saturates the compressed air", {"T": (temperature, TEMPERATURE)}
        water = water_per_share * (share - left)
        working.step(f"Drained at the {stage}", formula, water, MASS_FLOW, given=given, result=stage)
        share = left
    working.result("total", drawn_in - water_per_share * share, MASS_FLOW)


def _saturation(temperature: Celsius) -> Megapascals:
    return 611.2e-6 * math.exp(17.62 * temperature / (243.12 + temperature))
