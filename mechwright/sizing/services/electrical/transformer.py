"""The transformer, and the supply that it gives."""

from dataclasses import dataclass, replace
from functools import cache

from mechwright.core.errors import InputError
from mechwright.core.inputs import ApparentPower, Impedance, Number, Voltage
from mechwright.core.units import VoltAmperes, Watts
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.services.electrical.faults import (
    HIGH_VOLTAGE_FACTOR,
    network_impedance,
    transformer_impedance,
)
from mechwright.sizing.services.electrical.inputs import ElectricalInput
from mechwright.sizing.standards.tables.rows import rows_as
from mechwright.sizing.standards.tables.sourced import Sourced


@dataclass(frozen=True, kw_only=True)
class Transformer(Sourced):
    rating: VoltAmperes
    impedance_voltage: float
    load_loss: Watts


@cache
def _listed() -> tuple[Transformer, ...]:
    return rows_as(Transformer, "transformers", "the data of a {rating} kVA transformer", {"rating": 1000})


def transformers_for(inputs: ElectricalInput, demand: VoltAmperes) -> list[Transformer]:
    """List the transformers that are worth trying, from the least, with the data that the design gives."""
    rows = [row for row in _listed() if row.rating >= (inputs.transformer or demand)] or [_listed()[-1]]
    if rating := inputs.transformer:
        loss = inputs.load_loss or rows[0].load_loss * rating / rows[0].rating
        doubt = f"the data of a {rating / 1000:g} kVA transformer: give impedance_voltage and load_loss"
        rows = [replace(rows[0], rating=rating, load_loss=loss, unverified=doubt)]
    if inputs.impedance_voltage:
        rows = [replace(row, impedance_voltage=inputs.impedance_voltage) for row in rows]
    if possible := [row for row in rows if row.load_loss < row.impedance_voltage * row.rating]:
        return possible
    key = "load_loss" if inputs.load_loss else "impedance_voltage"
    raise InputError("the loss is more than the impedance allows", key=key, remedy="Take both from the nameplate.")


@formula("Correction of the transformer's impedance", method="IEC 60909-0", symbol="K_T")
def _correction(c: Number, X_T: Impedance, U: Voltage, S: ApparentPower) -> Number:
    return 0.95 * c / (1 + 0.6 * X_T * S / U**2)


def supply_impedances(working: Working, inputs: ElectricalInput, transformer: Transformer) -> tuple[complex, complex]:
    """Return the supply's impedance at the terminals: as it is, and as corrected for the greatest fault."""
    if not (inputs.load_loss and inputs.impedance_voltage):
        transformer.report_to(working)
    voltage = inputs.secondary_voltage or inputs.voltage
    with recording(working):
        network = network_impedance(voltage, inputs.network_fault_power)
        own = transformer_impedance(voltage, transformer.rating, transformer.impedance_voltage, transformer.load_loss)
        correction = _correction(HIGH_VOLTAGE_FACTOR, own.imag, voltage, transformer.rating)
    return network + own, network + correction * own
