"""The plant's lamps, and the power to them and to every motor."""

from collections.abc import Iterator, Sequence

from mechwright.core.units import RUN, Millimetres, Watts
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.pneumatic import PneumaticConveyor
from mechwright.sizing.machines.conveyors.ports import Point
from mechwright.sizing.machines.conveyors.screw import ScrewConveyor
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.plant.air import AirSystem
from mechwright.sizing.machines.plant.bought import BoughtMachine
from mechwright.sizing.machines.plant.fines import FinesLine
from mechwright.sizing.machines.plant.layout import Station
from mechwright.sizing.services.electrical.inputs import ElectricalInput, LoadInput, LoadType, Starter
from mechwright.sizing.services.electrical.supply import size_electrical
from mechwright.sizing.services.lighting import LightingInput, size_lighting

_MARGIN, _LAMPS_ABOVE, _SLACK = 4000.0, 6000.0, 10_000.0  # mm: round the plant, over the work, and in each cable
_ILLUMINANCE, _VALVE, _SOCKET = 200.0, 550.0, 1000.0  # lx, W and W
_REMEDY = "Lower output, or size the service by itself, as a design of its own kind."


def size_supply(
    working: Working, stations: Sequence[Station], air: AirSystem, frequency: float, beside: Millimetres
) -> None:
    """Size the lamps and the power supply, with the board by the press. `beside` is the reach of a silo."""
    xs, ys, zs = zip(*(port.at for station in stations for port in (station.inlet, station.outlet)), strict=True)
    length = working.result("hall.length", round_up(max(xs) - min(xs) + 2 * _MARGIN, 1000), RUN)
    width = working.result("hall.width", round_up(max(ys) - min(ys) + 2 * beside + _MARGIN, 1000), RUN)
    height = working.result("hall.height", round_up(max(zs) + 3000, 1000), RUN)
    room = LightingInput(length=length, width=width, height=_LAMPS_ABOVE, illuminance=_ILLUMINANCE)
    lamps = element(working, "lighting", lambda: size_lighting(room), "output", _REMEDY)
    board = next(station for station in stations if station.name == "press").inlet.at

    def cable(to: Point) -> Millimetres:
        x, y, z = to
        return round_up(abs(x - board[0]) + abs(y - board[1]) + z + _SLACK, 1000)

    loads = [
        LoadInput(
            name=name,
            type=LoadType.MOTOR,
            power=power,
            length=cable(station.inlet.at if isinstance(station.stage, FinesLine) else station.outlet.at),
            starter=starter,
        )
        for station in stations
        for name, power, starter in _motors(station)
    ]
    far = round_up(max(board[0] - min(xs), max(xs) - board[0]) + width / 2 + _SLACK, 1000)
    loads += [
        LoadInput(
            name="compressor", type=LoadType.MOTOR, power=air.supply.compressor_power, length=cable((*air.at, 0))
        ),
        LoadInput(name="lamps", type=LoadType.LIGHTING, power=lamps.lamp_power, count=lamps.count, length=far),
        LoadInput(name="sockets", type=LoadType.SOCKETS, power=_SOCKET, count=round(length / 10_000), length=far),
    ]
    duty = ElectricalInput(loads=tuple(loads), frequency=frequency, building=(length, width, height))
    element(working, "electrical", lambda: size_electrical(duty), "output", _REMEDY)


def _motors(station: Station) -> Iterator[tuple[str, Watts, Starter | None]]:
    stage, name = station.stage, station.label
    if isinstance(stage, BoughtMachine):
        yield name, stage.outline.power, None
    elif isinstance(stage, PneumaticConveyor):
        yield f"{name} fan", stage.fan.motor.power, Starter.INVERTER
        yield f"{name} feeder", _VALVE, None
        yield f"{name} airlock", _VALVE, None
    elif isinstance(stage, FinesLine):
        yield f"{name} feeder", _VALVE, None
    elif isinstance(stage, ScrewConveyor):
        yield name, stage.gearmotor.motor.power, Starter.INVERTER
    elif terminals := getattr(stage, "terminals", None):
        yield name, terminals.gearmotor.motor.power, Starter.INVERTER
