"""A screw conveyor in a U-trough. Its drive is at the outlet, and its thrust goes to the bearing at the tail."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import ClassVar

from pydantic import Field

from mechwright.core.inputs import (
    Acceleration,
    Count,
    Density,
    Force,
    Length,
    LineMass,
    MassFlow,
    Number,
    Power,
    PowerPerArea,
    Run,
    SecondMoment,
    Speed,
    Stress,
    Torque,
)
from mechwright.core.units import GRAVITY, LENGTH, SPEED, Millimetres, NewtonMillimetres, Rpm, Watts
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.machines.conveyors import casing as cased
from mechwright.sizing.machines.conveyors.casing import LONGEST, SHEET, STEEL, Casing, Spout
from mechwright.sizing.machines.conveyors.drive import size_drive_unit
from mechwright.sizing.machines.conveyors.duty import (
    RESERVE,
    SlopedInput,
    check_capacity,
    check_incline,
    lifting_pull,
    record_bulk,
)
from mechwright.sizing.machines.conveyors.ports import check_spouts, spout_pipe
from mechwright.sizing.machines.conveyors.screw_ends import ScrewDuty, ScrewEnds, size_screw_ends
from mechwright.sizing.machines.conveyors.spans import Burden, Spans, size_spans
from mechwright.sizing.machines.gearmotor import Gearmotor
from mechwright.sizing.machines.protection import runs_back
from mechwright.sizing.mechanics.stall import allowed_shear
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.standards.sections.catalogue import named_section
from mechwright.sizing.standards.sections.section import Section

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
_EASY_TORQUE: NewtonMillimetres = 330e3  # a worm reducer takes this; above it, the screw is run faster if it may be


class ScrewConveyorInput(SlopedInput):
    starter: ClassVar[Mapping[str, object]] = {
        "bulk_solid": "wood pellets",
        "throughput": "12 t/h",
        "length": "6 m",
        "lift": "2 m",
    }

    solid_class: Count = Field(
        default=2, ge=1, le=3, description="Class of the solid: 1 for powders, 2 for grains, 3 for abrasive solids"
    )
    diameter: Length | None = Field(
        default=None, ge=150, le=630, description="Diameter of the flights; left out, it is sized"
    )
    speed: Speed | None = Field(
        default=None, ge=10, le=200, description="Speed of the screw; left out, the least that serves"
    )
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
    ends: ScrewEnds
    spans: Spans
    inlet: Spout
    outlet: Spout
    capacity: float  # kg/h

    @property
    def casing(self) -> Casing:
        return self.spans.casing

    @property
    def gearmotor(self) -> Gearmotor:
        return self.ends.gearmotor


@formula("Capacity", symbol="Q_max", method="A share phi of the trough is filled; C is for the slope")
def screw_capacity(D: Length, d: Length, S: Length, n: Speed, rho: Density, phi: Number, C: Number) -> MassFlow:
    return n * math.pi / 4 * (D**2 - d**2) * S * rho * phi * C


@formula("Power", symbol="P", method="ISO 7119, with the lift divided by C for what falls back")
def screw_power(
    Q: MassFlow,
    L: Run,
    H: Run,
    D: Length,
    lambda_: Number,
    C: Number,
    p_0: PowerPerArea = 50.0,
    g: Acceleration = GRAVITY,
) -> Power:
    return Q * g * (lambda_ * L + H / C) + p_0 * D * L


@formula("Torque of the screw", symbol="T")
def screw_torque(P: Power, n: Speed) -> Torque:
    return P / (2 * math.pi * n)


@formula("Thrust", symbol="F_a", method="The flights push at three quarters of their radius, with a pitch of D")
def screw_thrust(T: Torque, D: Length, mu: Number, q: LineMass, H: Run, g: Acceleration = GRAVITY) -> Force:
    r = 0.375 * D
    alpha = math.atan(D / (2 * math.pi * r))
    return T / (r * math.tan(alpha + math.atan(mu))) + q * g * H


@formula("Shear in a journal", symbol="tau")
def journal_shear(T: Torque, d: Length) -> Stress:
    return 16 * T / (math.pi * d**3)


@formula("Shear in the core, and in its welds", symbol="tau")
def core_shear(T: Torque, d: Length, I_x: SecondMoment) -> Stress:
    return T * d / (4 * I_x)


@formula("Sag of the longest span", symbol="y")
def core_sag(q: LineMass, L: Length, E: Stress, I_x: SecondMoment, g: Acceleration = GRAVITY) -> Length:
    return 5 * q * g * L**4 / (384 * E * I_x)


@dataclass(frozen=True)
class _Rotor:
    """A screw of one diameter, in a conveyor of a given length and slope."""

    inputs: ScrewConveyorInput
    diameter: Millimetres

    @property
    def spans(self) -> int:
        return max(2, math.ceil(self.inputs.length / LONGEST))

    @property
    def span(self) -> Millimetres:
        return round(self.inputs.length / self.spans)

    @property
    def flighted(self) -> Millimetres:
        """Return the length of a span that has flights."""
        return self.span - JOURNAL - 2 * FLIGHT

    @property
    def pitch(self) -> Millimetres:
        return round_down(self.flighted / math.ceil(self.flighted / self.diameter), 0.5)

    @property
    def fastest(self) -> Rpm:
        return _CLASSES[self.inputs.solid_class][1] * (130 - 0.1 * self.diameter)

    @property
    def slope_factor(self) -> float:
        return self.inputs.incline_factor or 1 - _LOSS_PER_DEGREE * math.degrees(self.inputs.incline)

    @property
    def core(self) -> Section:
        return named_section("CHS " + min(_CORES, key=lambda row: abs(row[0] - self.diameter))[1])

    @property
    def line_mass(self) -> float:
        """Return the mass of the core and the flights, in kg/m."""
        flights = 3.2 * FLIGHT * self.diameter**2 / (3 * self.pitch)
        return (self.core.area + flights) * 1e-6 * STEEL.density

    def capacity(self, speed: Rpm) -> Computed:
        fill, density = _CLASSES[self.inputs.solid_class][0], self.inputs.bulk.light
        return screw_capacity(self.diameter, self.core.depth, self.pitch, speed, density, fill, self.slope_factor)


def size_screw_conveyor(inputs: ScrewConveyorInput) -> Sizing[ScrewConveyor]:
    working, pipe = Working(), spout_pipe(inputs)
    bulk = record_bulk(working, inputs)
    rotor, speed, power = _size_rotor(working, inputs, max(6 * bulk.particle, pipe.depth - 2 * GAP))
    check_incline(working, inputs, _STEEPEST, "Raise length, or lower lift.")
    check_spouts(working, inputs, pipe)
    diameter = rotor.diameter
    torque = working.record(screw_torque(power, speed), result="torque")
    load = _CLASSES[inputs.solid_class][0] * math.pi / 4 * diameter**2 * 1e-6 * bulk.heavy
    lifting = lifting_pull(load, inputs.lift)
    friction = GRAVITY * load * inputs.length / 1000 * math.cos(inputs.incline) * bulk.wall_friction
    held = lifting * rotor.pitch / math.tau if runs_back(working, lifting, friction) else 0.0
    drive = size_drive_unit(working, inputs, torque, speed, 15 * diameter**2 * inputs.length / 8000, _STARTING, held)
    room = cased.spout_room(pipe, inputs.incline)
    joints = (*(float(rotor.span * index) for index in range(rotor.spans + 1)), rotor.span * rotor.spans + 2 * room)
    journal = _check_rotor(working, rotor, _STARTING * torque, drive.stall_torque, rotor.span + 2 * room)
    thrust = screw_thrust(torque, diameter, bulk.wall_friction, rotor.line_mass, inputs.lift)
    half = diameter / 2 + GAP + SHEET
    casing = cased.on_the_floor(inputs, 2 * half, (-half - 10, round_up(half + 30, 5)), joints)
    duty = ScrewDuty(
        torque=torque,
        starting=_STARTING,
        speed=speed,
        thrust=working.record(thrust, result="thrust"),
        mass=rotor.line_mass * rotor.span / 1000,
    )
    ends = size_screw_ends(working, inputs, casing, duty, drive)
    casing = replace(casing, bolt=ends.flange_bolts.thread, property_class=ends.flange_bolts.property_class)
    inlet = cased.upright_spout(casing, room, pipe, on_top=True)
    outlet = cased.upright_spout(casing, joints[-2] + room, pipe, on_top=False)
    cased.record_ports(working, inputs, casing, inlet, outlet)
    trough = (math.pi - 2) * half * SHEET * 1e-6 * STEEL.density  # beyond the floor that it replaces
    spans = size_spans(working, inputs, casing, Burden(rotor.line_mass + trough, load, *ends.weights))
    conveyor = ScrewConveyor(
        inputs=inputs,
        diameter=diameter,
        core=rotor.core,
        pitch=rotor.pitch,
        flights=int(rotor.flighted // rotor.pitch),
        journal=journal,
        ends=ends,
        spans=spans,
        inlet=inlet,
        outlet=outlet,
        capacity=rotor.capacity(speed),
    )
    return working.finish(conveyor)


def _size_rotor(working: Working, inputs: ScrewConveyorInput, least: Millimetres) -> tuple[_Rotor, Rpm, Watts]:
    """Choose the diameter and the speed, and return them with the power."""
    wanted = RESERVE * inputs.throughput
    rotors = [_Rotor(inputs, float(size)) for size in ([inputs.diameter] if inputs.diameter else dict(_CORES))]
    enough = (
        each for each in rotors if each.diameter >= least and each.capacity(inputs.speed or each.fastest) >= wanted
    )
    rotor = next(enough, rotors[-1])
    rule = "as given" if inputs.diameter else "the least listed one with 15 % of capacity to spare"
    diameter = working.choose("Diameter of the screw", rule, rotor.diameter, LENGTH, result="diameter")
    resistance = _CLASSES[inputs.solid_class][2]
    power = screw_power(inputs.throughput, inputs.length, inputs.lift, diameter, resistance, rotor.slope_factor)
    needed = round_up(max(wanted / rotor.capacity(1.0), _LEAST_SPEED, screw_torque(power, 1.0) / _EASY_TORQUE))
    rule = "as given" if inputs.speed else "the least that has the capacity and keeps the torque low"
    speed = working.choose("Speed", rule, inputs.speed or min(needed, rotor.fastest), SPEED, result="speed")
    working.result("pitch", rotor.pitch, LENGTH)
    check_capacity(working, inputs, rotor.capacity(speed), "Raise diameter or speed, or lower lift.")
    working.in_case(Case.RUNNING).at_most("speed", speed, rotor.fastest, remedy="Lower speed, and raise diameter.")
    working.at_least("diameter", diameter, least, remedy="Lumps would wedge, or the inlet is wider: raise diameter.")
    working.unverified("the fill, speed, resistance and loss on a slope of a screw, which vary from maker to maker")
    working.warn("it is sized for a metered feed: under a bin, set the gate to the throughput, or it fills and stalls")
    return rotor, speed, working.record(power, result="power")


def _check_rotor(
    working: Working, rotor: _Rotor, torque: NewtonMillimetres, peak: NewtonMillimetres, span: Millimetres
) -> Millimetres:
    """Check the screw at a start's `torque` and a stall's `peak`, and return the diameter of its journals."""
    starting, stalled, core = working.in_case(Case.START), working.in_case(Case.STALL), rotor.core
    journal = round_down(core.depth - 2 * core.web - 3, 5)
    remedy = "Raise diameter, or lower length."
    starting.at_most("journal_stress", journal_shear(torque, journal), STUB_STEEL.yield_strength / 4, remedy=remedy)
    starting.at_most(
        "core_stress", core_shear(torque, core.depth, core.strong), STEEL.yield_strength / 4, remedy=remedy
    )
    remedy = "Raise diameter, lower length, or leave out peak_factor."
    allowed = allowed_shear(STUB_STEEL.at_thickness(journal).yield_strength)
    stalled.at_most("stall_journal_stress", journal_shear(peak, journal), allowed, remedy=remedy)
    allowed = allowed_shear(STEEL.yield_strength)
    stalled.at_most("stall_core_stress", core_shear(peak, core.depth, core.strong), allowed, remedy=remedy)
    sag = working.result("sag", core_sag(rotor.line_mass, span, STEEL.elastic_modulus, core.strong))
    working.in_case(Case.RUNNING).at_most("sag", sag, 0.6 * GAP, remedy="The flights would rub: raise diameter.")
    return journal
