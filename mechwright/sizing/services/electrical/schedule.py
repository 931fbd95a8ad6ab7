"""The cable schedule of a sized supply."""

from collections.abc import Sequence

from mechwright.sizing.calculation.documents import Table
from mechwright.sizing.calculation.result import Check
from mechwright.sizing.services.electrical.network import Demand, Network
from mechwright.sizing.services.electrical.ways import Way, main_way, ways_of

_COLUMNS = (
    *("circuit", "feeds", "load", "current (A)", "cable", "length (m)", "laid in", "ampacity (A)", "drop (%)"),
    *("least fault (A)", "breaker", "most let-through (A2 s)", "RCD", "starter", "checks"),
)
_NOTE = (
    "Cables are copper. 4G2.5 is four cores of 2.5 mm², one of them protective; 4x35 has no protective core. "
    "The length is that of each cable. Buy breakers that let through no more than is listed, at the board's fault "
    "current. Each starter stands at its motor, with an overload relay set to the nameplate current."
)


def cable_schedule(demand: Demand, network: Network, checks: Sequence[Check]) -> Table:
    failures = [check.name for check in checks if not check.ok]
    rows = tuple(
        _row(way, failures)
        for number, board in enumerate(demand.boards, 1)
        for way in (main_way(network, number, board), *ways_of(demand, network, number, board))
    )
    return Table("Cable schedule", _COLUMNS, rows, _NOTE)


def _row(way: Way, failures: Sequence[str]) -> tuple[str | float, ...]:
    circuit = way.circuit
    bore = f", {circuit.conduit_bore:g} mm bore" if circuit.conduit_bore else ""
    return (
        f"W{way.tag}",
        way.load.label,
        way.load.detail,
        round(circuit.duty.current, 2),
        way.cable,
        round(circuit.cable.length / 1000, 2),
        f"{circuit.given.installation}{bore}",
        round(circuit.ampacity, 1),
        round(100 * circuit.drop, 2),
        round(circuit.least_fault),
        way.breaker,
        int(circuit.cable.withstand),
        f"{way.rcd}, {way.rcd_type}",
        str(way.starter or ""),
        _verdict(way, failures),
    )


def _verdict(way: Way, failures: Sequence[str]) -> str:
    """Return the verdict on one row.

    The file travels without its report, so no row of a failing supply may look sound.
    """
    own = [name for subject, _, name in (failure.rpartition(".") for failure in failures) if subject == way.key]
    return f"FAILS {', '.join(own)}" if own else "SUPPLY FAILS ELSEWHERE" if failures else "hold"
