"""A drag-chain conveyor: one chain with low flights, which moves a deep bed along the floor of its casing."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from pydantic import Field

from mechwright.core.inputs import Length, Number, Velocity
from mechwright.core.units import (
    ANGLE,
    FORCE,
    GRAVITY,
    LENGTH,
    LINE_MASS,
    MASS_FLOW,
    POWER,
    SPEED,
    KilogramsPerCubicMetre,
    MetresPerSecond,
    Millimetres,
    Newtons,
    Radians,
)
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import recording
from mechwright.sizing.calculation.numerics import interpolate
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors import casing as cased
from mechwright.sizing.machines.conveyors.casing import Casing, Spout, Trestles
from mechwright.sizing.machines.conveyors.duty import RESERVE, SlopedInput, check_capacity, record_bulk
from mechwright.sizing.machines.conveyors.links import (
    PITCH,
    SAFETY,
    WHEEL_STEEL,
    BushedChain,
    Wheels,
    bushed_chains,
    check_chain,
)
from mechwright.sizing.machines.conveyors.ports import check_spouts, spout_pipe
from mechwright.sizing.machines.conveyors.terminals import (
    LUG,
    Terminals,
    Wheel,
    drive_weight,
    size_drive_unit,
    size_terminals,
    stall_tension,
)
from mechwright.sizing.machines.conveyors.track import FILM
from mechwright.sizing.machines.protection import runs_back
from mechwright.sizing.mechanics.stall import CHAIN_YIELD

FLIGHT, BESIDE = 6.0, 15.0  # mm: a flight's thickness, and from its tips to the casing
BED: Millimetres = 230.0
_TEETH = 10
_WIDTHS = (230, 330, 430, 630)
_SLOPES = ((0, 1.0), (5, 0.9), (10, 0.8), (15, 0.75), (20, 0.7), (30, 0.55))
_STEEPEST = math.radians(30)
_SLIDING, _SIDE_PRESSURE, _ENDS, _STARTING = 0.35, 0.5, 1.1, 1.5
_PRETENSION: Newtons = 300.0


class DragConveyorInput(SlopedInput):
    starter: ClassVar[Mapping[str, object]] = {
        "bulk_solid": "wood chips",
        "throughput": "2 t/h",
        "length": "14 m",
        "lift": "7 m",
    }

    speed: Velocity = Field(default=0.4, ge=0.15, le=0.8, description="Of the chain")
    fill: Number = Field(default=0.75, ge=0.3, le=0.9, description="Share of the bed's section that moves with it")
    casing_width: Length | None = Field(default=None, ge=200, le=800, description="Inside; left out, it is sized")


@dataclass(frozen=True)
class DragConveyor:
    inputs: DragConveyorInput
    wheels: Wheels
    terminals: Terminals
    torque: float
    casing: Casing
    inlet: Spout
    outlet: Spout
    trestles: Trestles
    capacity: float  # kg/h


def drag_capacity(
    width: Millimetres, speed: MetresPerSecond, density: KilogramsPerCubicMetre, fill: float, incline: Radians
) -> float:
    """In kg/h."""
    return 3600 * width * BED * 1e-6 * speed * density * fill * interpolate(math.degrees(incline), _SLOPES)


def size_drag_conveyor(inputs: DragConveyorInput) -> Sizing[DragConveyor]:
    working, pipe, speed = Working(), spout_pipe(inputs), inputs.speed
    bulk = record_bulk(working, inputs)

    def capacity(width: Millimetres) -> float:
        return drag_capacity(width, speed, bulk.light, inputs.fill, inputs.incline)

    enough = (each for each in _WIDTHS if each >= pipe.depth and capacity(each) >= RESERVE * inputs.throughput)
    width = working.result("casing_width", inputs.casing_width or float(next(enough, _WIDTHS[-1])), LENGTH)
    given = {"A": (width, LENGTH), "B": (BED, LENGTH)}
    working.step(
        "Capacity", "A B v rho C phi", capacity(width), MASS_FLOW, given=given, method="phi falls with the slope"
    )
    check_capacity(working, inputs, capacity(width), "Raise casing_width or speed, or lower lift.")
    working.at_least("casing_width", width, pipe.depth, LENGTH, remedy="The inlet is wider: raise casing_width.")
    check_spouts(working, inputs, pipe)
    working.at_most("incline", inputs.incline, _STEEPEST + 1e-9, ANGLE, remedy="Raise length, or lower lift.")
    load = working.step(
        "Mass of the bed",
        "Q / (v phi)",
        inputs.throughput / 3600 / speed / interpolate(math.degrees(inputs.incline), _SLOPES),
        LINE_MASS,
        method="on a slope it slips back over the flights, and lies deeper",
    )
    chains = bushed_chains()
    chain = next((c for c in chains if SAFETY * _forces(inputs, c, width, load)[1] <= c.breaking_loads[0]), chains[-1])
    pull, tension = _forces(inputs, chain, width, load)
    working.step(
        "Pull at the head",
        "1.1 g L (m (mu (1 + K B / A) cos d + sin d) + 2 w 0.35 cos d)",
        pull,
        FORCE,
        given={"mu": bulk.wall_friction, "K": _SIDE_PRESSURE, "w": (_chain_mass(chain, width), LINE_MASS)},
        result="pull",
    )
    working.result("power", pull * speed, POWER)
    check_chain(working, chain, working.result("tension", tension, FORCE), "Lower length, lift or throughput.")
    wheels = Wheels(chain, _TEETH, round(inputs.length / PITCH))
    working.result("links", wheels.links)
    working.result("centre_distance", wheels.track.centres, LENGTH)
    radius, turning = wheels.track.radius, working.result("wheel_speed", 60_000 * speed / wheels.track.turn, SPEED)
    moving, torque = 2 * _chain_mass(chain, width) + load, _STARTING * pull * radius
    lifting = GRAVITY * load * inputs.lift / 1000
    held = lifting * radius if runs_back(working, lifting, pull / _ENDS - lifting) else 0.0
    inertia = moving * inputs.length / 1000 * radius**2
    drive = size_drive_unit(working, inputs, pull * radius, turning, inertia, _STARTING, held)
    wheel = Wheel(radius, wheels.mass, slack=tension - pull, material=WHEEL_STEEL)
    with recording(working):
        jammed = stall_tension(drive.stall_torque, radius, wheel.slack)
    most, remedy = CHAIN_YIELD * chain.breaking_loads[0], "A jam would break the chain: leave out peak_factor."
    working.in_case(Case.STALL).at_most("stall_pull", jammed, most, FORCE, remedy=remedy)
    terminals = size_terminals(
        working,
        inputs,
        width / 2 + cased.SHEET,
        lambda bar: [("wheel", (body := wheels.body(bar, torque, drive.stall_torque)).start, body.length)],
        drive,
        torque=torque,
        speed=turning,
        pulls=(2 * tension - pull, 2 * _PRETENSION + 0.2 * pull),
        centres=inputs.length,
        wheel=wheel,
        incline=inputs.incline,
    )
    casing, inlet, outlet = _enclose(inputs, wheels, terminals, width)
    remedy = "The drive's pad does not fit on the casing: lower throughput, length or lift."
    working.at_most("pad_room", terminals.least_level, casing.top, LENGTH, remedy=remedy)
    cased.record_ports(working, inputs, casing, inlet, outlet)
    trestles = cased.size_trestles(working, inputs, casing, moving, drive_weight(terminals.gearmotor))
    return working.finish(
        DragConveyor(inputs, wheels, terminals, torque, casing, inlet, outlet, trestles, capacity(width))
    )


def _chain_mass(chain: BushedChain, width: Millimetres) -> float:
    """In kg/m, with a flight on every second link."""
    return chain.mass + (width - 2 * BESIDE) * chain.plate_height * FLIGHT * 7.85e-3 / (2 * PITCH)


def _forces(inputs: DragConveyorInput, chain: BushedChain, width: Millimetres, load: float) -> tuple[Newtons, Newtons]:
    """The pull, and the chain's greatest tension. The returning run's weight helps the drive, but not the chain."""
    cosine, sine, own = math.cos(inputs.incline), math.sin(inputs.incline), _chain_mass(chain, width)
    bed = load * (inputs.bulk.wall_friction * (1 + _SIDE_PRESSURE * BED / width) * cosine + sine)
    pull = _ENDS * GRAVITY * inputs.length / 1000 * (bed + 2 * own * _SLIDING * cosine)
    return pull, pull + _PRETENSION + GRAVITY * own * inputs.lift / 1000


def _enclose(
    inputs: DragConveyorInput, wheels: Wheels, terminals: Terminals, width: Millimetres
) -> tuple[Casing, Spout, Spout]:
    pipe, centres = spout_pipe(inputs), wheels.track.centres
    swept, room = wheels.track.radius + wheels.chain.plate_height / 2, cased.spout_room(pipe, inputs.incline)
    start = -round_up(max(swept + terminals.travel / 2 + 25, terminals.lug_at + 30), 10)
    fed = round_up(max(terminals.lug_at + LUG, swept + terminals.travel / 2) + pipe.depth / 2, 10)
    dropped = round(centres - 60 - pipe.depth / 2)
    end = round(centres + max(swept + 30, room))
    joints = cased.split(start, fed + room + 200, dropped - room - 200, end)
    casing = cased.on_the_floor(inputs, width, (round(-swept - FILM, 6), round_up(swept + 15, 5)), joints)
    spouts = (cased.upright_spout(casing, x, pipe, on_top=x == fed) for x in (fed, dropped))
    return casing, next(spouts), next(spouts)
