"""A workshop's air supply: demand, compressor, receiver, main and condensate."""

import math
from dataclasses import dataclass

from mechwright.core.inputs import (
    AirFlow,
    AirPressure,
    Capacity,
    HourlyRate,
    MassFlow,
    Number,
    Power,
    Pressure,
    Temperature,
)
from mechwright.core.units import (
    AIR_FLOW,
    AIR_PRESSURE,
    CAPACITY,
    MASS_FLOW,
    POWER,
    Litres,
    LitresPerHour,
    Megapascals,
    Watts,
)
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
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


@dataclass(frozen=True)
class AirSupply:
    compressor_power: Watts  # at its motor's shaft
    compressor_delivery: LitresPerHour
    receiver: Litres  # of them all
    pipe: Pipe


@formula("Air that one kind of tool uses", symbol="Q_t")
def _tool_demand(n: Number, q: AirFlow, use: Number) -> AirFlow:
    return n * q * use


@formula("Demand with leaks", method="Q_net is the sum over the tools", symbol="Q")
def _mean_demand(Q_net: AirFlow, leaks: Number) -> AirFlow:
    return Q_net * (1 + leaks)


@formula("Flow in the main", symbol="Q_peak")
def _peak_demand(Q: AirFlow, q_max: AirFlow, leaks: Number) -> AirFlow:
    """Return the greater of the mean and the flow of the largest tool, which draws all of it while it runs."""
    return max(Q, q_max * (1 + leaks))


@formula("Delivery needed", symbol="Q_min")
def _delivery_needed(Q: AirFlow, k_L: Number, Q_peak: AirFlow) -> AirFlow:
    return max(Q / k_L, Q_peak)


@formula("Cut-in pressure", symbol="p_in")
def _cut_in(p: AirPressure, Delta_p_main: AirPressure, Delta_p_treatment: AirPressure) -> AirPressure:
    return p + Delta_p_main + Delta_p_treatment


@formula("Least setting of the relief valve", symbol="p_min")
def _relief_setting(p_out: AirPressure) -> AirPressure:
    """Leave a margin over the cut-out, or the valve would weep at every cycle."""
    return 1.1 * p_out


@formula("Delivery that this power can give", method="Isentropic compression to the cut-out pressure", symbol="Q")
def _delivery(eta: Number, P: Power, p_out: AirPressure, p_a: AirPressure = FREE_AIR) -> AirFlow:
    return eta * P / (3.5 * p_a * (math.pow(1 + p_out / p_a, 2 / 7) - 1))


@formula("Least receiver", method="The compressor cycles fastest when half its delivery is used", symbol="V")
def _least_receiver(Q: AirFlow, Z: HourlyRate, Delta_p: AirPressure, p_a: AirPressure = FREE_AIR) -> Capacity:
    return Q * p_a / (4 * Z * Delta_p)


@formula("Saturation pressure of water", method="Magnus", symbol="p_s", units={"T": "degC", "return": "Pa"})
def _saturation(T: Temperature) -> Pressure:
    return 611.2 * math.exp(17.62 * T / (243.12 + T))


@formula(
    "Water drawn in",
    method="Vapour as an ideal gas",
    symbol="W",
    units={"Q": "m**3/s", "p_s": "Pa", "T": "degC", "return": "kg/s"},
)
def _water_in(Q: AirFlow, phi: Number, p_s: Pressure, T: Temperature) -> MassFlow:
    return Q * phi * p_s / (461.5 * (T + 273.15))


@formula("Water drained", method="what enters, less what saturates the compressed air", symbol="W_d")
def _drained(
    W: MassFlow, Q: AirFlow, T: Temperature, p_s: Pressure, p_out: AirPressure, p_a: AirPressure = FREE_AIR
) -> MassFlow:
    W_s = _water_in(Q, p_a / (p_out + p_a), p_s, T)
    return max(0, W - W_s)


def size_compressed_air(inputs: CompressedAirInput) -> Sizing[AirSupply]:
    working = Working()
    working.follows(
        "Compressed air: free air at 1 bar as in ISO 1217, and the main's wall to EN 13480-3. "
        "The receiver is a pressure vessel, to be bought certified and with its relief valve"
    )
    mean, peak = _demand(working, inputs)
    cut_out, rating = _pressures(working, inputs)
    needed = working.record(_delivery_needed(mean, inputs.load_factor, peak), result="required_delivery")
    powers = [inputs.compressor_power] if inputs.compressor_power else [1000.0 * each for each in _KILOWATTS]
    power, delivery = working.include(first_that_holds(_compressor(inputs, each, needed, cut_out) for each in powers))
    receiver = _receiver(working, inputs, delivery)
    pipe = working.about("main").include(size_main(inputs, peak, rating))
    _condensate(working.about("condensate"), inputs, mean, cut_out)
    return working.finish(AirSupply(power, delivery, receiver, pipe))


def _demand(working: Working, inputs: CompressedAirInput) -> tuple[LitresPerHour, LitresPerHour]:
    net = sum(working.record(_tool_demand(tool.count, tool.flow, tool.use), title=tool.name) for tool in inputs.tools)
    working.result("net_demand", net, AIR_FLOW)
    mean = working.record(_mean_demand(net, inputs.leaks), result="demand")
    return mean, working.record(_peak_demand(mean, max(tool.flow for tool in inputs.tools), inputs.leaks))


def _pressures(working: Working, inputs: CompressedAirInput) -> tuple[Megapascals, Megapascals]:
    cut_in = working.record(_cut_in(inputs.pressure, inputs.max_drop, inputs.treatment_drop), result="cut_in")
    band = working.given("Gap between cut-in and cut-out", inputs.pressure_band, AIR_PRESSURE)
    cut_out = working.result("cut_out", cut_in + band, AIR_PRESSURE)
    least = working.record(_relief_setting(cut_out))
    rule = "as given" if inputs.max_pressure else "the next standard rating"
    rating = working.choose(
        "Pressure rating", rule, inputs.max_pressure or next_size(least, _RATINGS), AIR_PRESSURE, result="max_pressure"
    )
    remedy = "Lower pressure_band: it is the gap between cut-in and cut-out, not the working pressure."
    working.at_most("pressure_band", band, _WIDEST_BAND, remedy=remedy)
    working.at_least("max_pressure", rating, least, remedy="Raise max_pressure, or lower pressure_band.")
    return cut_out, rating


def _compressor(
    inputs: CompressedAirInput, power: Watts, needed: LitresPerHour, cut_out: Megapascals
) -> Sizing[tuple[Watts, LitresPerHour]]:
    working = Working()
    rule = "as given" if inputs.compressor_power else "the least standard power that gives the delivery"
    chosen = working.choose("Power of the compressor", rule, power, POWER, result="compressor_power")
    efficiency = 0.55 if power <= 4000 else 0.65 if power <= 15_000 else 0.72
    if inputs.compressor_delivery and inputs.compressor_power:
        efficiency = 1.0  # both are the maker's figures, so only the impossible is refused
    else:
        working.unverified("the typical efficiency of a compressor")
    estimate = working.record(_delivery(efficiency, power, cut_out))
    if inputs.compressor_delivery:
        delivery = working.given("Delivery of the compressor", inputs.compressor_delivery, AIR_FLOW)
        working.at_least("delivery", delivery, needed, remedy="Raise compressor_delivery.")
        working.at_least("compressor_power", chosen, power * delivery / estimate, remedy="Raise compressor_power.")
    else:
        delivery = estimate
        working.at_least("delivery", delivery, needed, remedy="Raise compressor_power.")
    return working.finish((power, working.result("compressor_delivery", delivery)))


def _receiver(working: Working, inputs: CompressedAirInput, delivery: LitresPerHour) -> Litres:
    least = working.record(_least_receiver(delivery, inputs.cycles, inputs.pressure_band), result="least_receiver")
    if inputs.receiver:
        volume = working.given("Receiver", inputs.receiver, CAPACITY)
    else:
        working.unverified("the stock sizes of air receivers")
        vessels = working.result("receiver_count", int(round_up(least / _RECEIVERS[-1])))
        rule = "the fewest vessels, of the next stock size"
        volume = working.choose("Receiver", rule, vessels * next_size(least / vessels, _RECEIVERS), CAPACITY)
    working.at_least("receiver", volume, least, remedy="Raise receiver, or cycles if the maker allows.")
    return working.result("receiver", volume)


def _condensate(working: Working, inputs: CompressedAirInput, flow: LitresPerHour, cut_out: Megapascals) -> None:
    intake = inputs.intake_temperature
    drawn_in = working.record(
        _water_in(flow, inputs.humidity, working.record(_saturation(intake)), intake), result="intake"
    )
    total = 0.0
    for stage, temperature in (("aftercooler", inputs.cooler_temperature), ("dryer", inputs.dew_point)):
        saturation = working.record(_saturation(temperature), title=f"Saturation pressure at the {stage}")
        water = _drained(drawn_in - total, flow, intake, saturation, cut_out)
        total += working.record(water, title=f"Drained at the {stage}", result=stage)
    working.result("total", total, MASS_FLOW)
