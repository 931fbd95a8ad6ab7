"""Air, light and power for the stations, and where the air main and the lamps hang."""

import math
from dataclasses import dataclass

import shapely

from mechwright.core.inputs import (
    Acceleration,
    Length,
    LineForce,
    LineMass,
    Mass,
    Number,
)
from mechwright.core.units import GRAVITY, Kilograms, Millimetres, Watts
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.overhead.carrier import STEEL
from mechwright.sizing.machines.overhead.inputs import OverheadInput
from mechwright.sizing.machines.overhead.rail import clear_height
from mechwright.sizing.machines.overhead.sweep import ARM, Swept
from mechwright.sizing.services.air import size_compressed_air
from mechwright.sizing.services.air_inputs import CompressedAirInput, ToolInput
from mechwright.sizing.services.air_main import Pipe
from mechwright.sizing.services.electrical.inputs import ElectricalInput, LoadInput, LoadType, Starter
from mechwright.sizing.services.electrical.supply import size_electrical
from mechwright.sizing.services.lighting import Lighting, LightingInput, size_lighting
from mechwright.sizing.standards.motors import Motor

LAMP_DROP, DROP_END = 130.0, 1900.0  # mm: a lamp's underside below the crossbeams; the level of an air coupling
DROP_PIPE: Millimetres = 21.3
DROP_MASS, LAMP_MASS, TRUNKING_MASS = 2.0, 3.0, 3.0  # kg; the last is of one metre
_TOOLS = (("impact wrench", 36_000.0), ("screwdriver", 18_000.0))  # l/h, at each station
_SOCKET: Watts = 500.0  # two at each station
_TO_THE_PLANT_ROOM, _LIT = 5000.0, 4000.0  # mm; the second is the most that is lit across the line
_BESIDE_THE_LOAD, _MAIN_TO_LAMPS = 180.0, 150.0  # mm


@dataclass(frozen=True)
class Services:
    pipe: Pipe
    main: Millimetres  # its Y
    drops: tuple[Millimetres, ...]  # X of each
    lighting: Lighting
    lamp_flux: float  # lm
    lamps: Millimetres  # Y of their row
    weight: float  # N/mm, of them all


@formula("Weight of the air main and the lamps", symbol="w_s", method="Pipe, trunking, drops and lamps, over the line")
def _weight(
    q_p: LineMass,
    n_d: Number,
    n_l: Number,
    L: Length,
    q_t: LineMass = TRUNKING_MASS,
    m_d: Mass = DROP_MASS,
    m_l: Mass = LAMP_MASS,
    g: Acceleration = GRAVITY,
) -> LineForce:
    return g * (q_p + q_t + (n_d * m_d + n_l * m_l) / L)


def pipe_mass(pipe: Pipe) -> Kilograms:
    """Return the mass of one metre of an air main."""
    return 1e-6 * STEEL.density * math.pi * pipe.wall * (pipe.outside_diameter - pipe.wall)


def size_services(working: Working, inputs: OverheadInput, swept: Swept, motor: Motor) -> Services:
    loop, count = swept.loop, inputs.stations
    length, edge = loop.track.centres, loop.track.radius + inputs.load_width / 2
    run = length + _TO_THE_PLANT_ROOM
    air = CompressedAirInput(
        tools=tuple(ToolInput(name=name, flow=flow, count=count) for name, flow in _TOOLS),
        length=run,
        drops=count,
        compressor_power=inputs.compressor_power,
        receiver=inputs.receiver,
    )
    remedy = "Leave out compressor_power and receiver."
    supply = element(working, "air", lambda: size_compressed_air(air), "compressor_power", remedy)
    above = max(300.0, inputs.height - LAMP_DROP - inputs.working_height)
    room = LightingInput(length=length, width=min(inputs.span, _LIT), height=above, illuminance=inputs.illuminance)
    lit = size_lighting(room).with_results("count", "illuminance", "power").without_warnings()
    lighting = working.about("lighting").include(lit.with_remedy("Lower illuminance."))
    working.warn("the lamps are counted for the mean illuminance, and hung in one row: its evenness is not checked")
    loads = (
        {"name": "conveyor", "type": LoadType.MOTOR, "power": motor.power, "starter": Starter.INVERTER},
        {"name": "compressor", "type": LoadType.MOTOR, "power": supply.compressor_power, "length": 10_000.0},
        {"name": "lamps", "type": LoadType.LIGHTING, "power": lighting.lamp_power, "count": lighting.count},
        {"name": "sockets", "type": LoadType.SOCKETS, "power": _SOCKET, "count": 2 * count, "rcd": inputs.socket_rcd},
    )
    power = ElectricalInput(
        loads=tuple(LoadInput.model_validate({"length": run} | load) for load in loads), frequency=inputs.frequency
    )
    remedy = "Leave out socket_rcd and compressor_power."
    element(working, "electrical", lambda: size_electrical(power), "socket_rcd", remedy)
    first = (length - (count - 1) * loop.station) / 2
    drops = tuple(round(first + index * loop.station, 1) for index in range(count))
    main = -round_up(max(edge + _BESIDE_THE_LOAD, loop.track.radius + 2 * _MAIN_TO_LAMPS + 50), 10)
    nearest = shapely.MultiPoint([(-first, main), (-first, -main)])  # to the drive, and to the take-up
    gap = working.record(swept.gap_to(nearest, "Least gap to an air drop", DROP_PIPE / 2), result="air_drop_gap")
    remedy = "A load swings into the hose of an end station: raise station_length, or lower load_length."
    working.at_least("air_drop_gap", gap, ARM, remedy=remedy)
    room_above = working.record(clear_height(inputs.height - LAMP_DROP, inputs.load_top), title="Gap under the lamps")
    working.at_least("lamp_gap", room_above, ARM, remedy="Raise height, or lower load_height.")
    weight = working.record(_weight(pipe_mass(supply.pipe), count, lighting.count, length))
    return Services(supply.pipe, main, drops, lighting, room.lamp_flux, main + _MAIN_TO_LAMPS, weight)
