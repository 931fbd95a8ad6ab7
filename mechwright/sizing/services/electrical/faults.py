"""Fault currents by the impedance method, after IEC 60909-0. Impedances are complex ohms of one phase."""

import math
from dataclasses import dataclass

from mechwright.core.inputs import ApparentPower, Current, FaultCurrent, Impedance, Number, Percent, Power, Voltage
from mechwright.core.units import Amperes, VoltAmperes, Volts, Watts
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.services.electrical.loads import ROOT_3

HIGH_VOLTAGE_FACTOR = 1.05


@dataclass(frozen=True, kw_only=True)
class Source:
    """The supply as a circuit sees it from its breaker."""

    fault: Amperes  # the greatest
    impedance: complex  # of a line, warm
    supply: complex  # of the network and the transformer
    cables: complex = 0  # of one core from the transformer, hot
    drop: float = 0.0  # already lost, as a fraction
    neighbours: int = 0  # other circuits that leave the same board


@formula("Reactance of the network", method="IEC 60909-0; its resistance is a tenth of this", symbol="X_Q")
def _network_reactance(U: Voltage, S_k: ApparentPower) -> Impedance:
    return 0.995 * 1.1 * U**2 / S_k


@formula("Resistance of the transformer", method="IEC 60909-0", symbol="R_T")
def _transformer_resistance(U: Voltage, S: ApparentPower, P_k: Power) -> Impedance:
    return P_k * U**2 / S**2


@formula("Reactance of the transformer", method="IEC 60909-0", symbol="X_T")
def _transformer_reactance(U: Voltage, S: ApparentPower, u_k: Percent, R_T: Impedance) -> Impedance:
    return math.sqrt((u_k * U**2 / S) ** 2 - R_T**2)


@formula(
    "Greatest fault",
    method="IEC 60909-0: three phases, with cold cables; I_m is the current of the running motors",
    symbol="I_k",
)
def _greatest_fault(c: Number, U: Voltage, Z: Impedance, I_m: Current) -> FaultCurrent:
    return c * (U / (math.sqrt(3) * Z) + 5 * I_m)


@formula(
    "Least fault, at the far end",
    method="Between two lines, with hot cables. A fault to earth is left to the RCD",
    symbol="I_k",
)
def _fault_between_lines(U: Voltage, Z: Impedance) -> Current:
    return 0.95 * U / (2 * Z)


@formula(
    "Least fault, at the far end",
    method="To the neutral, with hot cables. A fault to earth is left to the RCD",
    symbol="I_k",
)
def _fault_to_neutral(U: Voltage, Z_loop: Impedance) -> Current:
    return 0.95 * U / (math.sqrt(3) * Z_loop)


@formula(
    "Its first crest",
    method="IEC 60909-0. Order the board, and the supports of its bars, to withstand it",
    symbol="i_p",
)
def first_crest(I_k: FaultCurrent, R: Impedance, X: Impedance) -> FaultCurrent:
    return math.sqrt(2) * (1.02 + 0.98 * math.exp(-3 * R / X)) * I_k


@formula(
    "Voltage drop at the start",
    method="R_m and X_m are of the motor at rest, and R and X of the supply to it",
    symbol="u",
)
def _starting_dip(u_0: Percent, R_m: Impedance, X_m: Impedance, R: Impedance, X: Impedance) -> Percent:
    return u_0 + 1 - math.sqrt((R_m**2 + X_m**2) / ((R_m + R) ** 2 + (X_m + X) ** 2))


def network_impedance(voltage: Volts, fault_power: VoltAmperes) -> complex:
    reactance = _network_reactance(voltage, fault_power)
    return complex(0.1 * reactance, reactance)


def transformer_impedance(voltage: Volts, rating: VoltAmperes, impedance_voltage: float, load_loss: Watts) -> complex:
    resistance = _transformer_resistance(voltage, rating, load_loss)
    return complex(resistance, _transformer_reactance(voltage, rating, impedance_voltage, resistance))


def fault_current(voltage: Volts, impedance: complex, factor: float = 1.0, motors: Amperes = 0.0) -> Computed:
    """Return the current of a three-phase fault through one line's impedance, with the feed of the running motors."""
    return _greatest_fault(factor, voltage, abs(impedance), motors)


def least_fault_current(voltage: Volts, supply: complex, cables: complex, *, neutral: bool) -> Computed:
    """Return the lesser fault: that between two lines near a Dyn transformer, and that to the neutral far from it."""
    between_lines = _fault_between_lines(voltage, abs(supply + cables))
    return min(between_lines, _fault_to_neutral(voltage, abs(supply + 2 * cables))) if neutral else between_lines


def starting_dip(voltage: Volts, start: complex, impedance: complex, lost: float = 0.0) -> Computed:
    """Return the share of the voltage that is lost ahead of a motor, including the share `lost` before it starts.

    `start` is the current that the motor would draw from a stiff supply.
    """
    motor = voltage / (ROOT_3 * start.conjugate())
    return _starting_dip(lost, motor.real, motor.imag, impedance.real, impedance.imag)
