"""A screw conveyor in a U-trough. Its drive is at the outlet, and its thrust goes to the bearing at the tail."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import ClassVar

from pydantic import Field

from mechwright.core.inputs import Count, Length, Number, Speed
from mechwright.core.units import (
    ANGLE,
    FORCE,
    GRAVITY,
    LENGTH,
    MASS_FLOW,
    POWER,
    SPEED,
    STRESS,
    TORQUE,
    KilogramsPerCubicMetre,
    Millimetres,
    NewtonMillimetres,
    Newtons,
    Rpm,
    Watts,
    torque_from,
)
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.machines.conveyors import casing as cased
from mechwright.sizing.machines.conveyors.casing import LONGEST, SHEET, STEEL, Casing, Spout, Trestles
from mechwright.sizing.machines.conveyors.duty import RESERVE, SlopedInput, check_capacity, record_bulk
from mechwright.sizing.machines.conveyors.ports import check_spouts, spout_pipe
from mechwright.sizing.machines.conveyors.terminals import PAD, drive_weight, size_conveyor_shaft, size_drive_unit
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.gearmotor import Gearmotor
from mechwright.sizing.machines.protection import runs_back
from mechwright.sizing.mechanics.stall import allowed_shear
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.standards.sections.catalogue import named_section
from mechwright.sizing.standards.sections.section import Section
from mechwright.sizing.supports.bearings.rating import BearingDuty
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle, size_unit
from mechwright.sizing.supports.shafts.line import Hub, LineShaft, ShaftPlan, end_bore, reach_of
from mechwright.sizing.supports.shafts.statics import Load

GAP, FLIGHT = 8.0, 4.0  # mm: from the flights to the trough, and their thickness
HANGER_AT, JOURNAL = 45.0, 60.0  # mm: past a joint, and the length that a hanger leaves bare
STUB_STEEL = find_material("S355")
_CORES = (
    (160, "48.3x5"),
    (200, "60.3x5"),
    (250, "60.3x5"),
    (315, "76.1x6"),
    (400, "88.9x8"),
    (500, "114.3x8"),
    (630, "139.7x8"),
)
_CLASSES = {1: (0.4, 1.45, 1.9), 2: (0.3, 1.0, 2.2), 3: (0.25, 0.72, 3.5)}  # fill, share of speed, ISO 7119's lambda
_LOSS_PER_DEGREE, _STEEPEST, _STARTING = 0.0175, math.radians(30), 1.7
_LEAST_SPEED: Rpm = 25.0
_EASY_TORQUE: NewtonMillimetres = 330e3  # for the largest reducer's key; above it, the screw is run faster


class ScrewConveyorInput(SlopedInput):
    starter: ClassVar[Mapping[str, object]] = {
        "bulk_solid": "wood pellets",
        "throughput": "12 t/h",
        "length": "6 m",
        "lift": "2 m",
    }

    solid_class: Count = Field(default=2, ge=1, le=3, description="1 for powders, 2 for grains, 3 for abrasive solids")
    diameter: Length | None = Field(default=None, ge=150, le=630, description="Of the flights; left out, it is sized")
    speed: Speed | None = Field(default=None, ge=10, le=200, description="Left out, the least that serves")
    incline_factor: Number | None = Field(
        default=None, ge=0.1, le=1, description="Capacity over that when level; left out, less 1.75 % a degree"
    )


@dataclass(frozen=True)
class ScrewConveyor:
    inputs: ScrewConveyorInput
    diameter: Millimetres
    core: Section
    pitch: Millimetres
    flights: int  # in each span
    journal: Millimetres
    tail_unit: BearingUnit
    shaft: LineShaft  # along the casing's X
    gearmotor: Gearmotor
    casing: Casing
    inlet: Spout
    outlet: Spout
    trestles: Trestles
    capacity: float  # kg/h


def screw_capacity(
    diameter: Millimetres,
    core: Millimetres,
    pitch: Millimetres,
    speed: Rpm,
    density: KilogramsPerCubicMetre,
    fill: float,
) -> float:
    """In kg/h, when level."""
    return 60 * speed * math.pi / 4 * (diameter**2 - core**2) * pitch * 1e-9 * density * fill


def screw_power(
    throughput: float, length: Millimetres, lift: Millimetres, diameter: Millimetres, resistance: float
) -> Watts:
    return throughput / 3600 * GRAVITY * (resistance * length + lift) / 1000 + diameter * length / 20_000


def size_screw_conveyor(inputs: ScrewConveyorInput) -> Sizing[ScrewConveyor]:
    working, pipe = Working(), spout_pipe(inputs)
    bulk, (fill, share, resistance) = record_bulk(working, inputs), _CLASSES[inputs.solid_class]
    factor = inputs.incline_factor or 1 - _LOSS_PER_DEGREE * math.degrees(inputs.incline)
    spans = max(2, math.ceil(inputs.length / LONGEST))
    span = round(inputs.length / spans)

    def pitch(diameter: Millimetres) -> Millimetres:
        bare = span - JOURNAL - 2 * FLIGHT
        return round_down(bare / math.ceil(bare / diameter), 0.5)

    def capacity(diameter: Millimetres, speed: Rpm) -> float:
        return factor * screw_capacity(diameter, _core(diameter).depth, pitch(diameter), speed, bulk.light, fill)

    def fastest(diameter: Millimetres) -> Rpm:
        return share * (130 - 0.1 * diameter)

    least = max(6 * bulk.particle, pipe.depth - 2 * GAP)
    enough = (
        d for d, _ in _CORES if d >= least and capacity(d, inputs.speed or fastest(d)) >= RESERVE * inputs.throughput
    )
    diameter = working.result("diameter", inputs.diameter or float(next(enough, _CORES[-1][0])), LENGTH)
    power = screw_power(inputs.throughput, inputs.length, inputs.lift / factor, diameter, resistance)
    easy = torque_from(power, 1.0) / _EASY_TORQUE
    needed = round_up(max(RESERVE * inputs.throughput / capacity(diameter, 1.0), _LEAST_SPEED, easy))
    speed = working.result("speed", inputs.speed or min(needed, fastest(diameter)), SPEED)
    working.result("pitch", pitch(diameter), LENGTH)
    given = {"fill": fill, "C": factor}
    working.step("Capacity", "n (pi / 4) (D^2 - d^2) S rho fill C", capacity(diameter, speed), MASS_FLOW, given=given)
    check_capacity(working, inputs, capacity(diameter, speed), "Raise diameter or speed, or lower lift.")
    working.in_case(Case.RUNNING).at_most(
        "speed", speed, fastest(diameter), SPEED, remedy="Lower speed, and raise diameter."
    )
    working.at_least(
        "diameter", diameter, least, LENGTH, remedy="Lumps would wedge, or the inlet is wider: raise diameter."
    )
    working.at_most("incline", inputs.incline, _STEEPEST + 1e-9, ANGLE, remedy="Raise length, or lower lift.")
    check_spouts(working, inputs, pipe)
    working.unverified("the fill, speed, resistance and loss on a slope of a screw, which vary from maker to maker")
    working.warn("it is sized for a metered feed: under a bin, set the gate to the throughput, or it fills and stalls")
    working.step(
        "Power",
        "Q g (lambda L + H) + D L / 20",
        power,
        POWER,
        given={"lambda": resistance},
        method="ISO 7119, with the lift divided by C for what falls back",
        result="power",
    )
    torque, core = working.result("torque", torque_from(power, speed), TORQUE), _core(diameter)
    load = fill * math.pi / 4 * diameter**2 * 1e-6 * bulk.heavy
    lifting = GRAVITY * load * inputs.lift / 1000
    friction = GRAVITY * load * inputs.length / 1000 * math.cos(inputs.incline) * bulk.wall_friction
    held = lifting * pitch(diameter) / math.tau if runs_back(working, lifting, friction) else 0.0
    drive = size_drive_unit(working, inputs, torque, speed, 15 * diameter**2 * inputs.length / 8000, _STARTING, held)
    turning = (
        core.area * 1e-6 * STEEL.density
        + 3.2 * FLIGHT * diameter * 1e-6 * STEEL.density * diameter / pitch(diameter) / 3
    )
    room = cased.spout_room(pipe, inputs.incline)
    joints = (*(float(span * index) for index in range(spans + 1)), span * spans + 2 * room)
    journal = _check_rotor(working, core, _STARTING * torque, drive.stall_torque, turning, span + 2 * room)
    thrust = _thrust(working, inputs, torque, diameter, turning)
    duty = BearingDuty(
        radial_load=turning * span / 100,
        axial_load=thrust,
        speed=speed,
        life=inputs.life,
        peak_factor=drive.stall_torque / torque,
    )
    unit = element(
        working,
        "tail_bearing",
        lambda: size_unit(UnitStyle.UCF, duty).without_warnings().in_case(Case.STALL),
        "length",
        "Lower length, lift or life.",
    )
    shaft = _size_shaft(working, inputs, drive, joints[-1], _STARTING * torque, speed, turning * span / 100)
    half = diameter / 2 + GAP + SHEET
    casing = cased.on_the_floor(inputs, 2 * half, (-half - 10, round_up(half + 30, 5)), joints)
    inlet = cased.upright_spout(casing, room, pipe, on_top=True)
    outlet = cased.upright_spout(casing, joints[-2] + room, pipe, on_top=False)
    cased.record_ports(working, inputs, casing, inlet, outlet)
    trestles = cased.size_trestles(working, inputs, casing, turning + load + diameter / 25, drive_weight(drive))
    flights = int((span - JOURNAL - 2 * FLIGHT) // pitch(diameter))
    sized = (
        inputs,
        diameter,
        core,
        pitch(diameter),
        flights,
        journal,
        unit,
        shaft,
        drive,
        casing,
        inlet,
        outlet,
        trestles,
    )
    return working.finish(ScrewConveyor(*sized, capacity(diameter, speed)))


def _core(diameter: Millimetres) -> Section:
    return named_section("CHS " + min(_CORES, key=lambda row: abs(row[0] - diameter))[1])


def _check_rotor(
    working: Working, core: Section, torque: NewtonMillimetres, peak: NewtonMillimetres, mass: float, span: Millimetres
) -> Millimetres:
    """Check it at a start's `torque` and a stall's `peak`, and return its journals' diameter. `mass` is in kg/m."""
    starting, stalled = working.in_case(Case.START), working.in_case(Case.STALL)
    journal, remedy = round_down(core.depth - 2 * core.web - 3, 5), "Raise diameter, or lower length."
    twisting = working.step(
        "Shear in a journal",
        "16 T / (pi d^3)",
        16 * torque / (math.pi * journal**3),
        STRESS,
        given={"T": (torque, TORQUE)},
    )
    starting.at_most("journal_stress", twisting, STUB_STEEL.yield_strength / 4, STRESS, remedy=remedy)
    welding = working.step(
        "Shear in the core, and in its welds", "T d / (4 I)", torque * core.depth / (4 * core.strong), STRESS
    )
    starting.at_most("core_stress", welding, STEEL.yield_strength / 4, STRESS, remedy=remedy)
    remedy = "Raise diameter, lower length, or leave out peak_factor."
    for name, stress, steel in (("journal", twisting, STUB_STEEL.at_thickness(journal)), ("core", welding, STEEL)):
        allowed = allowed_shear(steel.yield_strength)
        stalled.at_most(f"stall_{name}_stress", stress * peak / torque, allowed, STRESS, remedy=remedy)
    sag = 5 * mass * GRAVITY / 1000 * span**4 / (384 * STEEL.elastic_modulus * core.strong)
    working.step(
        "Sag of the longest span", "5 w L^4 / (384 E I)", sag, LENGTH, given={"L": (span, LENGTH)}, result="sag"
    )
    working.in_case(Case.RUNNING).at_most(
        "sag", sag, 0.6 * GAP, LENGTH, remedy="The flights would rub: raise diameter."
    )
    return journal


def _thrust(
    working: Working, inputs: ScrewConveyorInput, torque: NewtonMillimetres, diameter: Millimetres, mass: float
) -> Newtons:
    radius = 0.375 * diameter
    slope = math.atan(diameter / (math.tau * radius)) + math.atan(inputs.bulk.wall_friction)
    pushing = torque / (radius * math.tan(slope)) + mass * GRAVITY * inputs.lift / 1000
    return working.step(
        "Thrust", "T / (r tan(a + p)) + w H", pushing, FORCE, given={"r": (radius, LENGTH)}, result="thrust"
    )


def _size_shaft(
    working: Working,
    inputs: ScrewConveyorInput,
    drive: Gearmotor,
    end: Millimetres,
    torque: float,
    speed: Rpm,
    weight: Newtons,
) -> LineShaft:
    def lay_out(unit: BearingUnit) -> ShaftPlan:
        bore, reach = end_bore(unit.insert.bore), reach_of(unit)
        length = round_up(1.6 * bore + 5)
        hub = Hub("screw", end - 5 - length, length, bore, torque, peak=drive.stall_torque)
        first = end + PAD + reach + 8
        last = first + 2 * reach + 50
        driven = drive.hub(last + reach + 3 + round_up(drive.half_width - drive.housing.shaft_length / 2), torque)
        loads = (
            Load(name="screw", at=hub.middle, force=(0.0, -weight), torque=-torque),
            Load(name="drive", at=driven.middle, torque=torque),
        )
        stall_loads = replace(loads[0], torque=-drive.stall_torque), replace(loads[1], torque=drive.stall_torque)
        return ShaftPlan((first, last), (hub, driven), loads, stall_loads)

    return size_conveyor_shaft(working, "drive_shaft", inputs, UnitStyle.UCP, lay_out, speed)
