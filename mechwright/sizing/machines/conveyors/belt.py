"""An enclosed belt conveyor, on flat idlers."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from pydantic import Field

from mechwright.core.inputs import (
    Acceleration,
    Angle,
    Area,
    Density,
    Force,
    Length,
    LineMass,
    Mass,
    MassFlow,
    Number,
    Percent,
    Run,
    Velocity,
)
from mechwright.core.units import GRAVITY, LENGTH, Millimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.numerics import interpolate
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.machines.conveyors import casing as cased
from mechwright.sizing.machines.conveyors.casing import Casing, Spout
from mechwright.sizing.machines.conveyors.drive import size_drive_unit
from mechwright.sizing.machines.conveyors.drums import (
    CARCASSES,
    DRUMS,
    Carcass,
    check_carcass,
    check_carcass_at_stall,
    drum_seats,
    drum_wheel,
    grip_tension,
    strength_needed,
)
from mechwright.sizing.machines.conveyors.duty import (
    RESERVE,
    SlopedInput,
    check_capacity,
    check_incline,
    conveying_power,
    lifting_pull,
    record_bulk,
    tight_tension,
    turning_speed,
)
from mechwright.sizing.machines.conveyors.ports import check_spouts, spout_pipe
from mechwright.sizing.machines.conveyors.spans import Burden, Spans, size_spans
from mechwright.sizing.machines.conveyors.terminals import EndlessDuty, Terminals, size_terminals
from mechwright.sizing.machines.protection import runs_back

IDLER: Millimetres = 63.5
RETURN_SPACING: Millimetres = 3000.0
_WIDTHS = (300, 400, 500, 650, 800, 1000)
_IDLER_SPACING = ((400, 1350), (500, 1200), (650, 1100), (800, 1000))
_IDLER_MASS, _IDLER_RATING = 4.0, 165 * GRAVITY  # kg, and N; both of one 530 mm long
_RESISTANCE = 0.025  # Zignoli's f
_MOVING_MASS = 0.06  # kg/m, for each mm of width
_STARTING = 1.5
_ROLLS_BACK = math.radians(18)  # the load rolls back on a slope that is this much less than its repose
_BESIDE: Millimetres = 20.0  # the belt to the drum's end, and that to the casing


class BeltConveyorInput(SlopedInput):
    starter: ClassVar[Mapping[str, object]] = {
        "bulk_solid": "wood pellets",
        "throughput": "10 t/h",
        "length": "8 m",
        "lift": "2 m",
    }

    speed: Velocity = Field(default=1.0, ge=0.3, le=2.5, description="Speed of the belt")
    belt_width: Length | None = Field(
        default=None, ge=300, le=1000, description="Width of the belt; left out, it is sized"
    )


@dataclass(frozen=True)
class BeltConveyor:
    inputs: BeltConveyorInput
    width: Millimetres
    carcass: Carcass
    drum: Millimetres
    face: Millimetres
    idler_spacing: Millimetres
    terminals: Terminals
    spans: Spans
    inlet: Spout
    outlet: Spout
    capacity: float  # kg/h

    @property
    def casing(self) -> Casing:
        return self.spans.casing


@formula(
    "Section of the load",
    symbol="A",
    method="A flat belt, with a heap at half the repose, and ISO 5048's factor k for the slope",
)
def carried_area(B: Length, phi: Angle, delta: Angle, B_0: Length = 50.0) -> Area:
    theta = 0.75 * phi
    k = math.sqrt(max(0.01, (math.cos(delta) ** 2 - math.cos(theta) ** 2) / (1 - math.cos(theta) ** 2)))
    return k * (0.9 * B - B_0) ** 2 * math.tan(phi / 2) / 6


@formula("Capacity", symbol="Q_max")
def belt_capacity(A: Area, v: Velocity, rho: Density) -> MassFlow:
    return A * v * rho


@formula("Load on the belt", symbol="q_m")
def belt_load(Q: MassFlow, v: Velocity) -> LineMass:
    return Q / v


@formula("Pull at the drum", symbol="F", method="Zignoli; the added length stands for the losses at the ends")
def belt_pull(
    q_s: LineMass,
    q_m: LineMass,
    L: Run,
    H: Run,
    f: Number = _RESISTANCE,
    r: Number = 0.005,
    L_0: Run = 60_000.0,
    g: Acceleration = GRAVITY,
) -> Force:
    return g * (f * ((1 + r) * q_s + q_m) * (L + L_0) + q_m * H)


@formula("Tension of the slack side", symbol="T_2", method="It grips the drum, and holds the sag to s")
def slack_tension(
    T_grip: Force, q_b: LineMass, q_m: LineMass, a: Length, H: Run, s: Percent = 0.02, g: Acceleration = GRAVITY
) -> Force:
    T_sag = g * ((q_b + q_m) * a / (8 * s) + q_b * H)
    return max(T_grip, T_sag)


@formula("Load on an idler", symbol="F")
def idler_load(a: Length, q: LineMass, m: Mass = _IDLER_MASS, g: Acceleration = GRAVITY) -> Force:
    return g * (m + a * q)


@formula("Throw of what leaves level", symbol="x")
def throw(v: Velocity, y: Length, g: Acceleration = GRAVITY) -> Length:
    return v * math.sqrt(2 * y / g)


def size_belt_conveyor(inputs: BeltConveyorInput) -> Sizing[BeltConveyor]:
    working, speed, pipe = Working(), inputs.speed, spout_pipe(inputs)
    bulk = record_bulk(working, inputs)
    width, capacity = _size_width(working, inputs, max(3 * bulk.particle + 200, pipe.depth + 40))
    check_spouts(working, inputs, pipe)
    check_incline(working, inputs, bulk.repose - _ROLLS_BACK, "The load would roll back: raise length, or lower lift.")
    load = working.record(belt_load(inputs.throughput, speed))
    moving = _MOVING_MASS * width + load
    pull = working.record(belt_pull(_MOVING_MASS * width, load, inputs.length, inputs.lift), result="pull")
    working.record(conveying_power(pull, speed), result="power")
    spacing = round(interpolate(width, _IDLER_SPACING))
    working.look_up(
        "Spacing of the idlers", f"by the belt's width, {width:g} mm", spacing, LENGTH, result="idler_spacing"
    )
    carcass, slack = _size_carcass(working, inputs, width, load, pull, spacing)
    drum = working.result("drum_diameter", next_size(carcass.least_drum, DRUMS), LENGTH)
    face = width + 2 * _BESIDE
    on_idler = idler_load(spacing, load + carcass.mass_per_metre(width))
    rating = _IDLER_RATING * min(1.0, 530 / face)
    working.in_case(Case.RUNNING).at_most("idler_load", on_idler, rating, remedy="Raise speed, or lower throughput.")
    turning = working.record(turning_speed(speed, math.pi * drum), result="drum_speed")
    inertia = moving * inputs.length / 1000 * drum**2 / 4
    lifting = lifting_pull(load, inputs.lift)
    # The added length is left out: the losses at the ends may be gone once the feed has stopped.
    friction = GRAVITY * _RESISTANCE * moving * inputs.length / 1000
    held = lifting * drum / 2 if runs_back(working, lifting, friction) else 0.0
    drive = size_drive_unit(working, inputs, pull * drum / 2, turning, inertia, _STARTING, held)
    wheel = drum_wheel(working, drum, face, slack)
    check_carcass_at_stall(working, carcass, width, wheel, drive.stall_torque)
    duty = EndlessDuty(
        half=face / 2 + _BESIDE + cased.SHEET,
        seats=drum_seats(face, _STARTING * pull * drum / 2, drive.stall_torque),
        wheel=wheel,
        torque=_STARTING * pull * drum / 2,
        speed=turning,
        pulls=(2 * slack + pull, 2 * slack),
        centres=inputs.length,
        incline=inputs.incline,
    )
    terminals = size_terminals(working, inputs, duty, drive)
    casing, inlet, outlet = _enclose(inputs, terminals, face + 2 * _BESIDE, drum / 2 + carcass.thickness, width)
    cased.record_ports(working, inputs, casing, inlet, outlet)
    idlers = _IDLER_MASS * face / 530 * (1000 / spacing + 1000 / RETURN_SPACING)
    burden = Burden(2 * carcass.mass_per_metre(width) + idlers, load, *terminals.weights(casing, inputs.length))
    spans = size_spans(working, inputs, casing, burden)
    return working.finish(
        BeltConveyor(inputs, width, carcass, drum, face, spacing, terminals, spans, inlet, outlet, capacity)
    )


def _size_width(working: Working, inputs: BeltConveyorInput, least: Millimetres) -> tuple[Millimetres, float]:
    def capacity(width: Millimetres) -> Computed:
        return belt_capacity(carried_area(width, inputs.bulk.repose, inputs.incline), inputs.speed, inputs.bulk.light)

    enough = (each for each in _WIDTHS if each >= least and capacity(each) >= RESERVE * inputs.throughput)
    width = inputs.belt_width or float(next(enough, _WIDTHS[-1]))
    rule = "as given" if inputs.belt_width else "the least listed one with 15 % of capacity to spare"
    chosen = working.choose("Width of the belt", rule, width, LENGTH, result="belt_width")
    with recording(working):
        carried = capacity(width)
    check_capacity(working, inputs, carried, "Raise belt_width or speed, or lower lift.")
    working.at_least("belt_width", chosen, least, remedy="Lumps or the inlet would spill over: raise belt_width.")
    return width, carried


def _size_carcass(
    working: Working, inputs: BeltConveyorInput, width: Millimetres, load: float, pull: Newtons, spacing: Millimetres
) -> tuple[Carcass, Newtons]:
    """Choose the lightest belt that holds, and return it with the tension of its slack side."""
    grip = working.record(grip_tension(pull, _STARTING))

    def slack(carcass: Carcass) -> Computed:
        return slack_tension(grip, carcass.mass_per_metre(width), load, spacing, inputs.lift)

    carcass = next((c for c in CARCASSES if strength_needed(slack(c) + pull, width) <= c.strength), CARCASSES[-1])
    tension = working.record(slack(carcass), result="slack_tension")
    check_carcass(working, carcass, working.record(tight_tension(pull, tension), result="tight_tension"), width)
    return carcass, tension


def _enclose(
    inputs: BeltConveyorInput, terminals: Terminals, inside: Millimetres, radius: Millimetres, width: Millimetres
) -> tuple[Casing, Spout, Spout]:
    pipe = spout_pipe(inputs)
    room = cased.spout_room(pipe, inputs.incline)
    below, above = terminals.least_levels
    bottom = -max(round_up(radius + IDLER + 15, 5), below)
    top = max(round_up(radius + max(0.15 * width, 2 * inputs.bulk.particle) + 40, 5), above)
    start = -round_up(max(radius + terminals.travel / 2 + 30, terminals.take_up.lug_at + 30), 10)
    fed = round_up(terminals.take_up.end + 60 + pipe.depth / 2, 10)
    dropped = inputs.length + round_up(max(throw(inputs.speed, radius - bottom), radius + 30), 10)
    joints = cased.split(start, fed + room + 200, inputs.length - round_up(radius + 300, 10), dropped + room)
    casing = cased.on_the_floor(inputs, inside, (bottom, top), joints)
    spouts = (cased.upright_spout(casing, x, pipe, on_top=x == fed) for x in (fed, dropped))
    return casing, next(spouts), next(spouts)
