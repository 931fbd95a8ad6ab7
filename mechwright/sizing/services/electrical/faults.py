"""Fault currents by the impedance method, after IEC 60909-0. Impedances are complex ohms of one phase."""

import math
from dataclasses import dataclass

from mechwright.core.units import Amperes, VoltAmperes, Volts, Watts
from mechwright.sizing.services.electrical.loads import ROOT_3

HIGH_VOLTAGE_FACTOR, LOW_VOLTAGE_FACTOR = 1.05, 0.95
MOTOR_FEED = 5  # times their rated current


@dataclass(frozen=True, kw_only=True)
class Source:
    """The supply as a circuit sees it from its breaker."""

    fault: Amperes  # the greatest
    impedance: complex  # of a line, warm
    supply: complex  # of the network and the transformer
    cables: complex = 0  # of one core from the transformer, hot
    drop: float = 0.0  # already lost, as a fraction
    neighbours: int = 0  # other circuits that leave the same board


def network_impedance(voltage: Volts, fault_power: VoltAmperes) -> complex:
    reactance = 0.995 * 1.1 * voltage**2 / fault_power
    return complex(0.1 * reactance, reactance)


def transformer_impedance(voltage: Volts, rating: VoltAmperes, impedance_voltage: float, load_loss: Watts) -> complex:
    resistive = load_loss / rating
    return complex(resistive, math.sqrt(impedance_voltage**2 - resistive**2)) * voltage**2 / rating


def fault_current(voltage: Volts, impedance: complex, factor: float = 1.0) -> Amperes:
    """Of three phases through one line's impedance, or of one phase through a loop's."""
    return factor * voltage / (ROOT_3 * abs(impedance))


def least_fault_current(voltage: Volts, supply: complex, cables: complex, *, neutral: bool) -> Amperes:
    """Near a Dyn transformer a fault between two lines is the lesser; far from it, one to the neutral."""
    between_lines = voltage / (2 * abs(supply + cables))
    to_neutral = fault_current(voltage, supply + 2 * cables) if neutral else math.inf
    return LOW_VOLTAGE_FACTOR * min(between_lines, to_neutral)


def peak_factor(impedance: complex) -> float:
    """The first crest of a fault current over its steady r.m.s. value."""
    return math.sqrt(2) * (1.02 + 0.98 * math.exp(-3 * impedance.real / impedance.imag))


def starting_dip(voltage: Volts, start: complex, impedance: complex) -> float:
    """The share of the voltage lost ahead of a motor that would draw `start` from a stiff supply."""
    motor = voltage / (ROOT_3 * start.conjugate())
    return 1 - abs(motor) / abs(motor + impedance)
