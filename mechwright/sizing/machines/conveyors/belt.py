"""An enclosed belt conveyor, on flat idlers."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from pydantic import Field

from mechwright.core.inputs import Length, Velocity
from mechwright.core.units import (
    ANGLE,
    FORCE,
    GRAVITY,
    LENGTH,
    LINE_MASS,
    MASS_FLOW,
    POWER,
    SPEED,
    MetresPerSecond,
    Millimetres,
    Newtons,
    Radians,
)
from mechwright.sizing.actuators.drives.train import wheel_speed
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.numerics import interpolate
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.machines.conveyors import casing as cased
from mechwright.sizing.machines.conveyors.casing import Casing, Spout, Trestles
from mechwright.sizing.machines.conveyors.drums import (
    CARCASSES,
    DRUMS,
    LAGGED_FRICTION,
    Carcass,
    check_carcass,
    check_carcass_at_stall,
    drum_seats,
    drum_wheel,
    strength_needed,
)
from mechwright.sizing.machines.conveyors.duty import RESERVE, Bulk, SlopedInput, check_capacity, record_bulk
from mechwright.sizing.machines.conveyors.ports import check_spouts, spout_pipe
from mechwright.sizing.machines.conveyors.terminals import LUG, Terminals, drive_weight, size_drive_unit, size_terminals
from mechwright.sizing.machines.protection import runs_back

IDLER: Millimetres = 63.5
_WIDTHS = (300, 400, 500, 650, 800, 1000)
_IDLER_SPACING = ((400, 1350), (500, 1200), (650, 1100), (800, 1000))
_IDLER_MASS, _IDLER_RATING = 4.0, 165 * GRAVITY  # kg, and N; both of one 530 mm long
_RESISTANCE, _ADDED_LENGTH, _PULLEYS = 0.025, 60.0, 1.005  # Zignoli's f, L0 in m, and 1 + r
_MOVING_MASS = 0.06  # kg/m, for each mm of width
_STARTING, _SAG = 1.5, 0.02
_SURCHARGE, _ROLLS_BACK = 0.5, math.radians(18)  # the first of the repose; the second less than it
_BESIDE: Millimetres = 20.0  # the belt to the drum's end, and that to the casing


class BeltConveyorInput(SlopedInput):
    starter: ClassVar[Mapping[str, object]] = {
        "bulk_solid": "wood pellets",
        "throughput": "10 t/h",
        "length": "8 m",
        "lift": "2 m",
    }

    speed: Velocity = Field(default=1.0, ge=0.3, le=2.5, description="Of the belt")
    belt_width: Length | None = Field(default=None, ge=300, le=1000, description="Left out, it is sized")


@dataclass(frozen=True)
class BeltConveyor:
    inputs: BeltConveyorInput
    width: Millimetres
    carcass: Carcass
    drum: Millimetres
    face: Millimetres
    idler_spacing: Millimetres
    terminals: Terminals
    casing: Casing
    inlet: Spout
    outlet: Spout
    trestles: Trestles
    capacity: float  # kg/h


def carried_area(width: Millimetres, bulk: Bulk, incline: Radians) -> float:
    """In m2, after ISO 5048."""
    surcharge, lying = _SURCHARGE * bulk.repose, 0.75 * bulk.repose
    slope = math.sqrt(max(0.01, (math.cos(incline) ** 2 - math.cos(lying) ** 2) / (1 - math.cos(lying) ** 2)))
    return (0.9 * width / 1000 - 0.05) ** 2 * math.tan(surcharge) / 6 * slope


def belt_pull(moving: float, load: float, length: Millimetres, lift: Millimetres) -> Newtons:
    """Both masses are in kg/m."""
    return GRAVITY * (_RESISTANCE * (_PULLEYS * moving + load) * (length / 1000 + _ADDED_LENGTH) + load * lift / 1000)


def slack_tension(pull: Newtons, friction: float = LAGGED_FRICTION) -> Newtons:
    """At which a half turn on the drum just grips."""
    return pull / (math.exp(friction * math.pi) - 1)


def idler_load(spacing: Millimetres, carried: float, idler_mass: float = _IDLER_MASS) -> Newtons:
    return GRAVITY * (idler_mass + spacing / 1000 * carried)


def size_belt_conveyor(inputs: BeltConveyorInput) -> Sizing[BeltConveyor]:
    working, speed, pipe = Working(), inputs.speed, spout_pipe(inputs)
    bulk = record_bulk(working, inputs)
    width, capacity = _size_width(working, inputs, max(3 * bulk.particle + 200, pipe.depth + 40))
    check_spouts(working, inputs, pipe)
    remedy = "The load would roll back: raise length, or lower lift."
    working.at_most("incline", inputs.incline, bulk.repose - _ROLLS_BACK + 1e-9, ANGLE, remedy=remedy)
    load = working.step(
        "Load on the belt",
        "Q / v",
        inputs.throughput / 3600 / speed,
        LINE_MASS,
        given={"Q": (inputs.throughput, MASS_FLOW)},
    )
    pull = working.step(
        "Pull at the drum",
        "g (f ((1 + r) qs + qm) (L + L0) + qm H)",
        belt_pull(_MOVING_MASS * width, load, inputs.length, inputs.lift),
        FORCE,
        given={"f": _RESISTANCE, "qs": (_MOVING_MASS * width, LINE_MASS), "L0": (1000 * _ADDED_LENGTH, LENGTH)},
        method="Zignoli; the added length stands for the losses at the ends",
        result="pull",
    )
    working.result("power", pull * speed, POWER)
    spacing = working.result("idler_spacing", round(interpolate(width, _IDLER_SPACING)), LENGTH)
    carcass, slack = _size_carcass(working, inputs, width, load, pull, spacing)
    drum, face = working.result("drum_diameter", next_size(carcass.least_drum, DRUMS), LENGTH), width + 2 * _BESIDE
    carried = load + carcass.mass_per_metre(width)
    bearing = working.step("Load on an idler", "g (m + l (qb + qm))", idler_load(spacing, carried), FORCE)
    rating = _IDLER_RATING * min(1.0, 530 / face)
    working.in_case(Case.RUNNING).at_most(
        "idler_load", bearing, rating, FORCE, remedy="Raise speed, or lower throughput."
    )
    turning = working.result("drum_speed", wheel_speed(speed, drum), SPEED)
    inertia = (_MOVING_MASS * width + load) * inputs.length / 1000 * drum**2 / 4
    lifting = GRAVITY * load * inputs.lift / 1000
    # The added length is left out: the losses at the ends may be gone once the feed has stopped.
    friction = GRAVITY * _RESISTANCE * (_MOVING_MASS * width + load) * inputs.length / 1000
    held = lifting * drum / 2 if runs_back(working, lifting, friction) else 0.0
    drive = size_drive_unit(working, inputs, pull * drum / 2, turning, inertia, _STARTING, held)
    wheel = drum_wheel(working, drum, face, slack)
    check_carcass_at_stall(working, carcass, width, wheel, drive.stall_torque)
    terminals = size_terminals(
        working,
        inputs,
        face / 2 + _BESIDE + cased.SHEET,
        drum_seats(face),
        drive,
        torque=_STARTING * pull * drum / 2,
        speed=turning,
        pulls=(2 * slack + pull, 2 * slack),
        centres=inputs.length,
        wheel=wheel,
        incline=inputs.incline,
    )
    casing, inlet, outlet = _enclose(inputs, terminals, face + 2 * _BESIDE, drum / 2 + carcass.thickness, width)
    cased.record_ports(working, inputs, casing, inlet, outlet)
    trestles = cased.size_trestles(
        working, inputs, casing, _MOVING_MASS * width + load, drive_weight(terminals.gearmotor)
    )
    return working.finish(
        BeltConveyor(inputs, width, carcass, drum, face, spacing, terminals, casing, inlet, outlet, trestles, capacity)
    )


def _size_width(working: Working, inputs: BeltConveyorInput, least: Millimetres) -> tuple[Millimetres, float]:
    def capacity(width: Millimetres) -> float:
        return 3600 * inputs.speed * inputs.bulk.light * carried_area(width, inputs.bulk, inputs.incline)

    enough = (each for each in _WIDTHS if each >= least and capacity(each) >= RESERVE * inputs.throughput)
    width = working.result("belt_width", inputs.belt_width or float(next(enough, _WIDTHS[-1])), LENGTH)
    working.step(
        "Capacity",
        "v rho k (0.9 B - 0.05 m)^2 tan(b) / 6",
        capacity(width),
        MASS_FLOW,
        given={"B": (width, LENGTH), "b": (_SURCHARGE * inputs.bulk.repose, ANGLE)},
        method="a flat belt, with ISO 5048's factor k for the slope",
    )
    check_capacity(working, inputs, capacity(width), "Raise belt_width or speed, or lower lift.")
    working.at_least(
        "belt_width", width, least, LENGTH, remedy="Lumps or the inlet would spill over: raise belt_width."
    )
    return width, capacity(width)


def _size_carcass(
    working: Working, inputs: BeltConveyorInput, width: Millimetres, load: float, pull: Newtons, spacing: Millimetres
) -> tuple[Carcass, Newtons]:
    def slack(carcass: Carcass) -> Newtons:
        own = carcass.mass_per_metre(width)
        sagging = (own + load) * GRAVITY * spacing / 1000 / (8 * _SAG) + own * GRAVITY * inputs.lift / 1000
        return max(slack_tension(_STARTING * pull), sagging)

    carcass = next((c for c in CARCASSES if strength_needed(slack(c) + pull, width) <= c.strength), CARCASSES[-1])
    working.step(
        "Tension of the slack side",
        "the greater of 1.5 F / (e^(mu pi) - 1), and what holds the sag to 2 %",
        slack(carcass),
        FORCE,
        given={"mu": LAGGED_FRICTION},
        result="slack_tension",
    )
    check_carcass(working, carcass, working.result("tight_tension", slack(carcass) + pull, FORCE), width)
    return carcass, slack(carcass)


def throw(speed: MetresPerSecond, fall: Millimetres) -> Millimetres:
    """Of what leaves level."""
    return 1000 * speed * math.sqrt(2 * fall / 1000 / GRAVITY)


def _enclose(
    inputs: BeltConveyorInput, terminals: Terminals, inside: Millimetres, radius: Millimetres, width: Millimetres
) -> tuple[Casing, Spout, Spout]:
    pipe = spout_pipe(inputs)
    room = cased.spout_room(pipe, inputs.incline)
    bottom = -max(round_up(radius + IDLER + 15, 5), terminals.least_level)
    top = max(round_up(radius + max(0.15 * width, 2 * inputs.bulk.particle) + 40, 5), terminals.least_level)
    start = -round_up(max(radius + terminals.travel / 2 + 30, terminals.lug_at + 30), 10)
    fed = round_up(terminals.lug_at + LUG + 60 + pipe.depth / 2, 10)
    dropped = inputs.length + round_up(max(throw(inputs.speed, radius - bottom), radius + 30), 10)
    joints = cased.split(start, fed + room + 200, inputs.length - round_up(radius + 300, 10), dropped + room)
    casing = cased.on_the_floor(inputs, inside, (bottom, top), joints)
    spouts = (cased.upright_spout(casing, x, pipe, on_top=x == fed) for x in (fed, dropped))
    return casing, next(spouts), next(spouts)
