"""A drag-chain conveyor: one chain with low flights, which moves a deep bed along the floor of its casing."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from pydantic import Field

from mechwright.core.inputs import (
    Acceleration,
    Angle,
    Density,
    Force,
    Length,
    LineMass,
    MassFlow,
    Number,
    Run,
    Velocity,
)
from mechwright.core.units import GRAVITY, LENGTH, Millimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import interpolate
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.machines.conveyors import casing as cased
from mechwright.sizing.machines.conveyors.casing import Casing, Spout
from mechwright.sizing.machines.conveyors.drive import size_drive_unit
from mechwright.sizing.machines.conveyors.duty import (
    RESERVE,
    SlopedInput,
    check_capacity,
    check_incline,
    conveying_power,
    lifting_pull,
    record_bulk,
    turning_speed,
)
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
from mechwright.sizing.machines.conveyors.spans import Burden, Spans, size_spans
from mechwright.sizing.machines.conveyors.terminals import EndlessDuty, Terminals, Wheel, size_terminals, stall_tension
from mechwright.sizing.machines.conveyors.track import FILM
from mechwright.sizing.machines.protection import runs_back
from mechwright.sizing.mechanics.stall import CHAIN_YIELD

FLIGHT: Millimetres = 6.0  # thick
BESIDE: Millimetres = 20.0  # from a flight's tips to the casing, which leaves room for the take-up's nuts
BED: Millimetres = 230.0
_TEETH = (10, 12, 14)
_WIDTHS = (230, 330, 430, 630)
_SLOPES = ((0, 1.0), (5, 0.9), (10, 0.8), (15, 0.75), (20, 0.7), (30, 0.55))
_STEEPEST = math.radians(30)
_ENDS = 1.1  # for the losses at the two wheels
_STARTING = 1.5
_PRETENSION: Newtons = 300.0


class DragConveyorInput(SlopedInput):
    starter: ClassVar[Mapping[str, object]] = {
        "bulk_solid": "wood chips",
        "throughput": "2 t/h",
        "length": "14 m",
        "lift": "7 m",
    }

    speed: Velocity = Field(default=0.4, ge=0.15, le=0.8, description="Speed of the chain")
    fill: Number = Field(default=0.75, ge=0.3, le=0.9, description="Share of the bed's section that moves with it")
    casing_width: Length | None = Field(default=None, ge=200, le=800, description="Width inside; left out, it is sized")


@dataclass(frozen=True)
class DragConveyor:
    inputs: DragConveyorInput
    wheels: Wheels
    terminals: Terminals
    torque: float
    spans: Spans
    inlet: Spout
    outlet: Spout
    capacity: float  # kg/h

    @property
    def casing(self) -> Casing:
        return self.spans.casing


@formula("Capacity", symbol="Q_max", method="A share C of the bed moves with the chain, and less on a slope")
def drag_capacity(A: Length, B: Length, v: Velocity, rho: Density, C: Number, phi: Number) -> MassFlow:
    return A * B * v * rho * C * phi


@formula("Mass of the bed", symbol="q_m", method="On a slope it slips back over the flights, and lies deeper")
def bed_mass(Q: MassFlow, v: Velocity, phi: Number) -> LineMass:
    return Q / (v * phi)


@formula("Pull at the head", symbol="F", method="The bed rubs on the floor and the walls, and the chain on its rails")
def drag_pull(
    q_m: LineMass,
    q_c: LineMass,
    L: Run,
    delta: Angle,
    A: Length,
    B: Length,
    mu: Number,
    mu_c: Number = 0.35,
    K: Number = 0.5,
    k_ends: Number = _ENDS,
    g: Acceleration = GRAVITY,
) -> Force:
    q_bed = q_m * (mu * (1 + K * B / A) * math.cos(delta) + math.sin(delta))
    return k_ends * g * L * (q_bed + 2 * q_c * mu_c * math.cos(delta))


@formula("Greatest tension of the chain", symbol="T_1", method="The return run helps the drive, but not the chain")
def chain_tension(F: Force, q_c: LineMass, H: Run, F_0: Force = _PRETENSION, g: Acceleration = GRAVITY) -> Force:
    return F + F_0 + g * q_c * H


def size_drag_conveyor(inputs: DragConveyorInput) -> Sizing[DragConveyor]:
    """Size the conveyor with the smallest wheels that leave room for the bearings' pads above the floor."""
    for teeth in _TEETH:
        sizing = _size_with(inputs, teeth)
        if all(check.ok for check in sizing.checks if check.name == "pad_room"):
            break
    return sizing


def _size_with(inputs: DragConveyorInput, teeth: int) -> Sizing[DragConveyor]:
    working, speed = Working(), inputs.speed
    record_bulk(working, inputs)
    slope = math.degrees(inputs.incline)
    share = working.look_up("Factor for the slope", f"by the slope, {slope:.3g} deg", interpolate(slope, _SLOPES))
    width, capacity = _size_width(working, inputs, share)
    check_spouts(working, inputs, spout_pipe(inputs))
    check_incline(working, inputs, _STEEPEST, "Raise length, or lower lift.")
    load = working.record(bed_mass(inputs.throughput, speed, share))
    chains = bushed_chains()
    chain = next((c for c in chains if SAFETY * _forces(inputs, c, width, load)[1] <= c.breaking_loads[0]), chains[-1])
    pull, tension = _forces(inputs, chain, width, load)
    working.record(pull, result="pull")
    working.record(conveying_power(pull, speed), result="power")
    check_chain(working, chain, working.record(tension, result="tension"), "Lower length, lift or throughput.")
    wheels = Wheels(chain, teeth, round(inputs.length / PITCH))
    working.result("links", wheels.links)
    working.result("centre_distance", wheels.track.centres, LENGTH)
    radius = wheels.track.radius
    turning = working.record(turning_speed(speed, wheels.track.turn), result="wheel_speed")
    moving = 2 * _chain_mass(chain, width) + load
    lifting = lifting_pull(load, inputs.lift)
    held = lifting * radius if runs_back(working, lifting, pull / _ENDS - lifting) else 0.0
    inertia = moving * inputs.length / 1000 * radius**2
    drive = size_drive_unit(working, inputs, pull * radius, turning, inertia, _STARTING, held)
    wheel = Wheel(radius, wheels.mass, slack=tension - pull, material=WHEEL_STEEL)
    jammed = stall_tension(drive.stall_torque, radius, wheel.slack)
    remedy = "A jam would break the chain: leave out peak_factor."
    working.in_case(Case.STALL).at_most("stall_pull", jammed, CHAIN_YIELD * chain.breaking_loads[0], remedy=remedy)
    torque = _STARTING * pull * radius

    def seats(bar: Millimetres) -> list[tuple[str, Millimetres, Millimetres]]:
        body = wheels.body(bar, torque, drive.stall_torque)
        return [("wheel", body.start, body.length)]

    duty = EndlessDuty(
        half=width / 2 + cased.SHEET,
        seats=seats,
        wheel=wheel,
        torque=torque,
        speed=turning,
        pulls=(2 * tension - pull, 2 * _PRETENSION + 0.2 * pull),
        centres=inputs.length,
        incline=inputs.incline,
        carries_below=True,
        room_below=radius + chain.plate_height / 2,
    )
    terminals = size_terminals(working, inputs, duty, drive)
    casing, inlet, outlet = _enclose(inputs, wheels, terminals, width)
    rule = "half the height of the pads, with room for the nuts of the floor"
    needed = working.choose("Depth that the pads need under the shafts", rule, terminals.least_levels[0], LENGTH)
    remedy = "The pads of the bearings do not fit on the casing: lower throughput, length or lift."
    working.at_most("pad_room", needed, -casing.bottom, remedy=remedy)
    cased.record_ports(working, inputs, casing, inlet, outlet)
    burden = Burden(moving - load, load, *terminals.weights(casing, wheels.track.centres))
    spans = size_spans(working, inputs, casing, burden)
    return working.finish(DragConveyor(inputs, wheels, terminals, torque, spans, inlet, outlet, capacity))


def _size_width(working: Working, inputs: DragConveyorInput, share: float) -> tuple[Millimetres, float]:
    def capacity(width: Millimetres) -> Computed:
        return drag_capacity(width, BED, inputs.speed, inputs.bulk.light, inputs.fill, share)

    least = spout_pipe(inputs).depth
    enough = (each for each in _WIDTHS if each >= least and capacity(each) >= RESERVE * inputs.throughput)
    width = inputs.casing_width or float(next(enough, _WIDTHS[-1]))
    rule = "as given" if inputs.casing_width else "the least listed one with 15 % of capacity to spare"
    chosen = working.choose("Width of the casing", rule, width, LENGTH, result="casing_width")
    check_capacity(working, inputs, capacity(width), "Raise casing_width or speed, or lower lift.")
    working.at_least("casing_width", chosen, least, remedy="The inlet is wider: raise casing_width.")
    return width, capacity(width)


def _chain_mass(chain: BushedChain, width: Millimetres) -> float:
    """Return the mass of the chain in kg/m, with a flight on every second link."""
    return chain.mass + (width - 2 * BESIDE) * chain.plate_height * FLIGHT * 7.85e-3 / (2 * PITCH)


def _forces(
    inputs: DragConveyorInput, chain: BushedChain, width: Millimetres, load: float
) -> tuple[Computed, Computed]:
    """Return the pull, and the chain's greatest tension."""
    own = _chain_mass(chain, width)
    pull = drag_pull(load, own, inputs.length, inputs.incline, width, BED, inputs.bulk.wall_friction)
    return pull, chain_tension(pull, own, inputs.lift)


def _enclose(
    inputs: DragConveyorInput, wheels: Wheels, terminals: Terminals, width: Millimetres
) -> tuple[Casing, Spout, Spout]:
    pipe, centres = spout_pipe(inputs), wheels.track.centres
    swept, room = wheels.track.radius + wheels.chain.plate_height / 2, cased.spout_room(pipe, inputs.incline)
    start = -round_up(max(swept + terminals.travel / 2 + 25, terminals.take_up.lug_at + 30), 10)
    fed = round_up(max(terminals.take_up.end, swept + terminals.travel / 2) + pipe.depth / 2, 10)
    dropped = round(centres - 60 - pipe.depth / 2)
    end = round(centres + max(swept + 30, room, terminals.head.bracket.half_length + 40))
    joints = cased.split(start, fed + room + 200, dropped - room - 200, end)
    top = max(round_up(swept + 15, 5), terminals.least_levels[1])
    casing = cased.on_the_floor(inputs, width, (round(-swept - FILM, 6), top), joints)
    spouts = (cased.upright_spout(casing, x, pipe, on_top=x == fed) for x in (fed, dropped))
    return casing, next(spouts), next(spouts)
