"""The parts that follow from the choice of transformer: the main, the busbars and the circuits."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from mechwright.core.inputs import ApparentPower, Current, Number, Voltage
from mechwright.core.units import APPARENT_POWER, Amperes
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.services.electrical.boards import Board
from mechwright.sizing.services.electrical.busbars import Busbar, size_busbar
from mechwright.sizing.services.electrical.cables import FAULTED, RUNNING
from mechwright.sizing.services.electrical.capacitors import Bank
from mechwright.sizing.services.electrical.circuit import Circuit, size_circuit
from mechwright.sizing.services.electrical.faults import (
    HIGH_VOLTAGE_FACTOR,
    Source,
    fault_current,
    first_crest,
)
from mechwright.sizing.services.electrical.inputs import ElectricalInput
from mechwright.sizing.services.electrical.loads import Duty, Load
from mechwright.sizing.services.electrical.protection import RESIDUAL_CURRENTS, least_of, size_protection
from mechwright.sizing.services.electrical.transformer import Transformer, supply_impedances

_MAIN_DELAY = 0.1  # s
_RCD_STEP = 3  # between a delayed device and those after it
_BREAKER_STEP = 1.55  # two standard ratings, nominally 1.6, so that an overload trips only its own breaker


@dataclass(frozen=True)
class Demand:
    """The loads that the transformers must feed. All boards are made alike, for the worst of them."""

    loads: Sequence[Load]
    boards: Sequence[Board]
    bank: Bank | None
    current: Amperes  # of the heaviest board, with its reserve

    @property
    def largest_rcd(self) -> Amperes:
        return max(self.bank.duty.rcd if self.bank else 0.0, *(load.duty.rcd for load in self.loads))


@dataclass(frozen=True)
class Network:
    transformer: Transformer
    main: Circuit
    busbar: Busbar
    board_fault: Amperes
    circuits: Mapping[str, Circuit]  # by the name of the load
    bank_circuit: Circuit | None


@formula("Demand of the heaviest board", symbol="S_min")
def _apparent_power(U: Voltage, I_b: Current) -> ApparentPower:
    return math.sqrt(3) * U * I_b


@formula("Rated current", symbol="I_r")
def _rated_current(S: ApparentPower, U: Voltage) -> Current:
    return S / (math.sqrt(3) * U)


@formula("Largest main breaker that guards the transformer", symbol="I_max")
def _largest_main(I_r: Current) -> Current:
    return 1.25 * I_r


@formula(
    "Least setting that is selective", method="I_out is the largest setting of an outgoing circuit", symbol="I_min"
)
def _selective(k: Number, I_out: Current) -> Current:
    return k * I_out


def size_network(inputs: ElectricalInput, demand: Demand, transformer: Transformer) -> Sizing[Network]:
    whole = Working()
    working = whole.about("transformer")
    needed = working.record(_apparent_power(inputs.voltage, demand.current))
    rule = "as given" if inputs.transformer else "the least listed size that feeds the board and starts its motors"
    rating = working.choose("Rating", rule, transformer.rating, APPARENT_POWER, result="rating")
    working.at_least("rating", rating, needed, remedy="Raise transformer or transformers.")
    rated = working.record(_rated_current(rating, inputs.secondary_voltage or inputs.voltage), result="current")
    supply, corrected = supply_impedances(working, inputs, transformer)
    motors = max(board.motor_current for board in demand.boards)
    _greatest_fault(working, inputs, corrected, 0.0)
    # The motors' feed never passes the main breaker, but it does reach the main cable and the bars.
    fault = _greatest_fault(whole.about("main"), inputs, corrected, motors)
    source = Source(fault=fault, impedance=supply, supply=supply)

    duty = _main_duty(inputs, demand, fault)
    main = whole.about("main").include(size_circuit(inputs, inputs.main, duty, source, "main"))
    breaker = main.protection.rating
    remedy = "Lower main.breaker, or raise transformer."
    working.at_most("overload", breaker, working.record(_largest_main(rated)), remedy=remedy)

    cold = corrected + main.cable.impedance(20)
    board = Source(
        fault=_greatest_fault(whole.about("board"), inputs, cold, motors),
        impedance=supply + main.cable.impedance(RUNNING[inputs.insulation]),
        supply=supply,
        cables=main.cable.impedance(FAULTED),
        drop=main.drop,
        neighbours=max(len(board.circuits) for board in demand.boards) - (0 if demand.bank else 1),
    )
    whole.about("board").record(first_crest(board.fault, cold.real, cold.imag), result="peak_fault")
    busbar = whole.about("busbar").include(size_busbar(inputs, breaker, main.protection.let_through))
    circuits = {}
    for load in demand.loads:
        key = f"loads.{load.given.name}"
        circuits[load.given.name] = whole.about(key).include(size_circuit(inputs, load.given, load.duty, board, key))
    bank = None
    if demand.bank:
        sizing = size_circuit(inputs, inputs.capacitors, demand.bank.duty, board, "capacitors")
        bank = whole.about("capacitors").include(sizing)
    _check_selectivity(whole.about("main"), main, [*circuits.values(), *([bank] if bank else [])])
    return whole.finish(Network(transformer, main, busbar, board.fault, circuits, bank))


def _check_selectivity(working: Working, main: Circuit, outgoing: Sequence[Circuit]) -> None:
    """Check that an outgoing circuit trips before the main.

    A short circuit needs no check: each outgoing breaker trips at once on its least fault, while the main waits.
    """
    least = working.record(_selective(_BREAKER_STEP, max(circuit.protection.rating for circuit in outgoing)))
    remedy = "Raise main.breaker, or an overload on one circuit may darken the whole board."
    working.at_least("selectivity", main.protection.rating, least, remedy=remedy)
    least = _selective(_RCD_STEP, max(circuit.protection.rcd for circuit in outgoing))
    working.record(least, title="Least residual current that is selective")
    working.at_least("rcd_selectivity", main.protection.rcd, least, remedy="Raise main.rcd.")


def _greatest_fault(working: Working, inputs: ElectricalInput, impedance: complex, motors: Amperes) -> Amperes:
    return working.record(fault_current(inputs.voltage, impedance, HIGH_VOLTAGE_FACTOR, motors), result="fault")


def _main_duty(inputs: ElectricalInput, demand: Demand, fault: Amperes) -> Duty:
    heaviest = max(demand.boards, key=lambda board: board.current).phasor
    outgoing = [size_protection(load.given, load.duty, fault) for load in demand.loads]
    if demand.bank:
        outgoing.append(size_protection(inputs.capacitors, demand.bank.duty, fault))
    largest = max(sizing.dimensions.breaker.rating for sizing in outgoing)
    return Duty(
        current=demand.current,
        power_factor=min(1.0, heaviest.real / abs(heaviest)),
        inrush=demand.current + max(load.duty.inrush - load.duty.current for load in demand.loads),
        max_drop=0.01,
        rcd=inputs.main.rcd or least_of(RESIDUAL_CURRENTS, max(0.3, _RCD_STEP * demand.largest_rcd)),
        poles=4,
        earthed=False,
        least_breaker=max(25, _BREAKER_STEP * largest),
        delay=_MAIN_DELAY,
    )
