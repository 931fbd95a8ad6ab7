"""A low-voltage supply, from its loads to its schedule."""

from collections.abc import Sequence
from dataclasses import dataclass

from mechwright.core.inputs import Current, Number
from mechwright.core.units import APPARENT_POWER, CURRENT, LENGTH, POWER, VOLTAGE, Amperes, Watts
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.services.electrical.boards import Board, share_out
from mechwright.sizing.services.electrical.capacitors import size_bank
from mechwright.sizing.services.electrical.diagram import one_lines
from mechwright.sizing.services.electrical.earthing import Electrode, size_electrode
from mechwright.sizing.services.electrical.inputs import ElectricalInput, Starter
from mechwright.sizing.services.electrical.lightning import size_lightning
from mechwright.sizing.services.electrical.loads import ROOT_3, size_load
from mechwright.sizing.services.electrical.network import Demand, Network, size_network
from mechwright.sizing.services.electrical.schedule import cable_schedule
from mechwright.sizing.services.electrical.transformer import transformers_for
from mechwright.sizing.services.electrical.ways import ways_of

_RULES = (
    "Cables: IEC 60364-5-52 for ampacity and voltage drop, and IEC 60364-4-43 for overload and short circuit",
    "Shock and earthing: IEC 60364-4-41 for a TT system, with a residual-current device on every circuit; "
    "and BS 7430 for the rods",
    "Fault currents: the impedance method of IEC 60909-0",
    "Busbars: DIN 43671. Conduits: filled to 35 % at most, as in AEA 90364",
)


@dataclass(frozen=True)
class Supply:
    power: Watts  # drawn by all the boards, with no reserve
    boards: tuple[Board, ...]
    network: Network
    electrode: Electrode


@formula("Its design current", symbol="I_b")
def _with_reserve(I_0: Current, reserve: Number) -> Current:
    return I_0 * (1 + reserve)


def size_electrical(inputs: ElectricalInput) -> Sizing[Supply]:
    working = Working()
    working.follows(*_RULES)
    loads = [working.about(f"loads.{load.name}").include(size_load(load, inputs.voltage)) for load in inputs.loads]
    boards = share_out(inputs, loads)
    current = _design_current(working, inputs, boards)
    demand = Demand(loads, boards, working.about("capacitors").include(size_bank(inputs, boards)), current)
    network = working.include(_least_network(inputs, demand))
    _record_tray(working, demand, network)
    if demand.bank and any(load.starter is Starter.INVERTER for load in loads):
        working.warn("the inverters' harmonics can resonate with the capacitors: order the bank with detuning reactors")

    level = inputs.building and working.about("lightning").include(size_lightning(inputs.lightning, inputs.building))
    rcd = max(network.main.duty.rcd, demand.largest_rcd)
    electrode = working.about("earth").include(size_electrode(inputs, rcd, lightning=bool(level)))
    for diagram in one_lines(inputs, demand, network, electrode):
        working.diagram(diagram)
    supply = Supply(sum(board.draw.real for board in boards), boards, network, electrode)
    working.table(cable_schedule(demand, network, working.finish(supply).checks))
    return working.finish(supply)


def _design_current(working: Working, inputs: ElectricalInput, boards: Sequence[Board]) -> Amperes:
    working.result("voltage", inputs.voltage, VOLTAGE)
    draw = sum(board.draw for board in boards)
    working.result("power", draw.real, POWER)
    working.result("power_factor", draw.real / abs(draw))
    working.result("demand", ROOT_3 * inputs.voltage * sum(board.current for board in boards), APPARENT_POWER)
    working.result("transformers", len(boards))
    current = working.solve(
        "Current of the heaviest board",
        "the circuits' design currents, times their diversities, added as phasors",
        max(board.current for board in boards),
        CURRENT,
        method="With the capacitors off, and the most loaded phases of all circuits taken as the same phase",
        result="current",
    )
    return working.record(_with_reserve(current, inputs.reserve), result="design_current")


def _least_network(inputs: ElectricalInput, demand: Demand) -> Sizing[Network]:
    """Size the network on the least transformer that serves.

    A larger transformer is taken only to mend a weak supply, never to hide a given cable that is too thin.
    """
    trials = []
    for transformer in transformers_for(inputs, ROOT_3 * inputs.voltage * demand.current):
        trials.append(size_network(inputs, demand, transformer))
        if not _weaknesses(inputs, trials[-1]):
            break
    return min(trials, key=lambda trial: _weaknesses(inputs, trial))


def _weaknesses(inputs: ElectricalInput, trial: Sizing[Network]) -> int:
    """Count the failures that a larger transformer could rightly mend."""
    circuits = {"main": inputs.main, "capacitors": inputs.capacitors}
    circuits |= {f"loads.{load.name}": load for load in inputs.loads}
    failures = (check.name.rpartition(".") for check in trial.checks if not check.ok)
    return sum(
        subject == "transformer"
        or name == "board_dip"
        or (name in ("start_drop", "least_fault") and not circuits[subject].section)
        for subject, _, name in failures
    )


def _record_tray(working: Working, demand: Demand, network: Network) -> None:
    widths = [
        sum(
            way.circuit.cable.parallel * way.circuit.cable.conductor.diameter
            for way in ways_of(demand, network, number, board)
            if not way.circuit.given.installation.enclosed
        )
        for number, board in enumerate(demand.boards, 1)
    ]
    if any(widths):
        working.unverified("the typical diameters of cables, and bores of conduits")
        method = "In one layer, where the cables leave the fullest board"
        working.solve(
            "Least width of tray",
            "the sum of the cables' diameters",
            max(widths),
            LENGTH,
            method=method,
            result="tray_width",
        )
