"""Circuits in their places on a board, as the schedule and the diagram both list them."""

from collections.abc import Iterator
from dataclasses import dataclass

from mechwright.core.units import number_text
from mechwright.sizing.calculation.documents import Device, Symbol
from mechwright.sizing.services.electrical.boards import Board
from mechwright.sizing.services.electrical.circuit import Circuit
from mechwright.sizing.services.electrical.inputs import LoadType, Starter
from mechwright.sizing.services.electrical.network import Demand, Network

_SYMBOLS = {LoadType.MOTOR: Symbol.MOTOR, LoadType.LIGHTING: Symbol.LAMP, LoadType.SOCKETS: Symbol.SOCKET}


@dataclass(frozen=True)
class Way:
    tag: str  # the board's number, and its own
    key: str  # what its checks are named under
    circuit: Circuit
    load: Device
    starter: Starter | None = None
    feeds_inverter: bool = False  # whose direct leakage current blinds all but a type B device

    @property
    def breaker(self) -> str:
        return f"{self.circuit.duty.poles}P {self.circuit.protection.breaker.designation}"

    @property
    def rcd_type(self) -> str:
        return f"type {'B' if self.feeds_inverter else 'A'}" + ", delayed" * bool(self.circuit.duty.delay)

    @property
    def rcd(self) -> str:
        return f"{self.circuit.protection.rcd_rating:g} A, {self.circuit.protection.rcd * 1000:g} mA"

    @property
    def cable(self) -> str:
        return f"{self.circuit.cable.designation} {self.circuit.cable.insulation.name}"


def main_way(network: Network, number: int, board: Board) -> Way:
    load = Device(Symbol.TRANSFORMER, f"board {number}", f"{network.transformer.rating / 1000:g} kVA")
    inverters = any(load.starter is Starter.INVERTER for load, _ in board.circuits)
    return Way(f"{number}.0", "main", network.main, load, feeds_inverter=inverters)


def ways_of(demand: Demand, network: Network, number: int, board: Board) -> Iterator[Way]:
    for place, (load, which) in enumerate(board.circuits, 1):
        given = load.given
        units = given.count // load.circuits + (which < given.count % load.circuits)
        name = f"{given.name} ({which + 1} of {load.circuits})" if load.circuits > 1 else given.name
        power = f"{units} x " * (units > 1) + f"{number_text(given.power / 1000, 4)} kW"
        yield Way(
            f"{number}.{place}",
            f"loads.{given.name}",
            network.circuits[given.name],
            Device(_SYMBOLS[given.type], name, power),
            load.starter,
            load.starter is Starter.INVERTER,
        )
    if demand.bank and network.bank_circuit:
        steps = f"{demand.bank.steps} x {number_text(demand.bank.rating / demand.bank.steps / 1000, 4)} kvar"
        bank = Device(Symbol.CAPACITOR, "capacitors", steps)
        yield Way(f"{number}.{len(board.circuits) + 1}", "capacitors", network.bank_circuit, bank)
