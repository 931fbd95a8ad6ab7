"""The content of each board's one-line diagram."""

from collections.abc import Iterator

from mechwright.core.units import number_text
from mechwright.sizing.calculation.documents import Device, OneLine, Symbol
from mechwright.sizing.services.electrical.earthing import Electrode
from mechwright.sizing.services.electrical.inputs import ElectricalInput, Starter
from mechwright.sizing.services.electrical.network import Demand, Network
from mechwright.sizing.services.electrical.protection import RATINGS, least_of
from mechwright.sizing.services.electrical.ways import Way, main_way, ways_of

_STARTERS = {
    Starter.DIRECT: "direct on line",
    Starter.STAR_DELTA: "star-delta",
    Starter.SOFT: "soft starter",
    Starter.INVERTER: "inverter",
}
_NOTES = (
    "Cables are copper. G marks a protective core. Im is the short-circuit setting, and kA the breaking capacity.",
    "Each starter stands at its motor, with a lockable isolator and an overload relay set to the nameplate current.",
    "Metering, surge arresters, control and emergency stops are not shown.",
)


def one_lines(inputs: ElectricalInput, demand: Demand, network: Network, earth: Electrode) -> Iterator[OneLine]:
    transformer = network.transformer
    nameplate = (
        f"{transformer.rating / 1000:g} kVA, {inputs.secondary_voltage or inputs.voltage:g} V at no load, "
        f"Dyn, uk {100 * transformer.impedance_voltage:g} %"
    )
    bus = (
        f"3N {inputs.voltage:g} V, {inputs.frequency:g} Hz, TT; "
        f"bars Cu {network.busbar.name} mm; Ik {network.board_fault / 1000:.1f} kA"
    )
    switch = least_of(RATINGS, network.main.protection.breaker.rating)
    rods = f"{earth.rods} rod{'s' * (earth.rods > 1)} of 3 m, {earth.resistance:.1f} ohm"
    for number, board in enumerate(demand.boards, 1):
        main = main_way(network, number, board)
        yield OneLine(
            title="One-line diagram" + f", board {number}" * (len(demand.boards) > 1),
            incomer=(
                Device(Symbol.NETWORK, "Network", f"fault level {inputs.network_fault_power / 1e6:g} MVA"),
                Device(Symbol.FUSE, f"F{number}", "high-voltage protection, to the utility's rules"),
                Device(Symbol.TRANSFORMER, f"T{number}", nameplate),
                *_devices(main),
                Device(Symbol.ISOLATOR, f"Q{number}", f"main switch, 4P {switch:g} A"),
            ),
            bus=f"Board {number}: {bus}",
            branches=tuple(_branch(way) for way in ways_of(demand, network, number, board)),
            neutral_earth=Device(Symbol.EARTH, "Neutral", "on an electrode of its own"),
            earth=Device(Symbol.EARTH, "PE bar, for the protective core of every outgoing cable", rods),
            notes=_NOTES,
        )


def _devices(way: Way) -> tuple[Device, Device, Device]:
    cable = way.circuit.cable
    return (
        Device(Symbol.BREAKER, f"Q{way.tag}", way.breaker),
        Device(Symbol.RCD, f"RCD {way.rcd_type}", way.rcd),
        Device(Symbol.CABLE, f"W{way.tag}", f"{way.cable}, {number_text(cable.length / 1000, 4)} m", cable.cores),
    )


def _branch(way: Way) -> tuple[Device, ...]:
    symbol = Symbol.INVERTER if way.starter is Starter.INVERTER else Symbol.STARTER
    starter = [Device(symbol, "", _STARTERS[way.starter])] if way.starter else []
    detail = f"{way.load.detail}, {number_text(way.circuit.duty.current, 3)} A"
    return (*_devices(way), *starter, Device(way.load.symbol, way.load.label, detail))
