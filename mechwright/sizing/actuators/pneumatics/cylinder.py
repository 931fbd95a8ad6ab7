"""A double-acting ISO 15552 cylinder: force, rod buckling, stroke time, impact and air."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from typing import ClassVar

from pydantic import Field

from mechwright.core.inputs import (
    Acceleration,
    Angle,
    Duration,
    Energy,
    Force,
    Inputs,
    Length,
    Mass,
    Number,
    Pressure,
    Rate,
    SectionArea,
    Velocity,
)
from mechwright.core.units import (
    GRAVITY,
    LENGTH,
    VELOCITY,
    Kilograms,
    Millimetres,
    Newtons,
)
from mechwright.sizing.actuators.pneumatics.air import check_cycle_rate, peak_flow, record_air_use
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.mechanics.stress import load_safety
from mechwright.sizing.mechanics.struts import END_FACTORS, Ends, critical_load
from mechwright.sizing.standards.tables.rows import rows_as, rows_of_size
from mechwright.sizing.standards.tables.sourced import Sourced

ROD_MODULUS, ROD_STRENGTH = 200_000.0, 300.0  # MPa: low enough for a stainless rod too
TAPPED_DEPTH: Millimetres = 16.0  # of the holes in its ends
_BUCKLING_SAFETY = 3.5


class Direction(StrEnum):
    EXTEND = "extend"
    RETRACT = "retract"
    BOTH = "both"


class CylinderMounting(StrEnum):
    FREE = "free"  # a rigid body, and a rod end that nothing guides
    GUIDED = "guided"  # a rigid body, and a guided rod end
    PIVOTED = "pivoted"  # a rear clevis and a rod eye


class Cushioning(StrEnum):
    AIR = "air"
    BUMPER = "bumper"
    EXTERNAL = "external"


@dataclass(frozen=True, kw_only=True)
class CylinderSize(Sourced):
    bore: Millimetres
    rod: Millimetres
    thread: Millimetres
    thread_pitch: Millimetres
    thread_length: Millimetres
    spigot: Millimetres
    spigot_length: Millimetres
    rod_projection: Millimetres  # from the front face to the rod's shoulder, retracted
    length: Millimetres  # of the body, less the stroke
    bolt_spacing: Millimetres
    bolt: Millimetres
    tap_drill: Millimetres
    width: Millimetres
    port: str
    mass: Kilograms
    mass_per_metre: float
    moving_mass: Kilograms
    moving_mass_per_metre: float
    bumper_energy: float  # J
    cushion_energy: float

    @property
    def piston_area(self) -> float:
        return math.pi / 4 * self.bore**2

    @property
    def ring_area(self) -> float:
        return math.pi / 4 * (self.bore**2 - self.rod**2)


@dataclass(frozen=True)
class Cylinder:
    size: CylinderSize
    stroke: Millimetres
    cushioning: Cushioning = Cushioning.AIR

    @property
    def mass(self) -> Kilograms:
        return self.size.mass + self.size.mass_per_metre * self.stroke / 1000

    @property
    def moving_mass(self) -> Kilograms:
        return self.size.moving_mass + self.size.moving_mass_per_metre * self.stroke / 1000

    @property
    def designation(self) -> str:
        return f"ISO 15552 {self.size.bore:g}x{self.stroke:g} {'PPV' if self.cushioning is Cushioning.AIR else 'P'}"


@cache
def cylinder_sizes() -> tuple[CylinderSize, ...]:
    return rows_as(CylinderSize, "iso15552_cylinders", "the dimensions, masses and cushions of a {bore} mm cylinder")


class CylinderInput(Inputs):
    stroke: Length = Field(ge=10, le=2000, description="Stroke of the rod")
    force: Force = Field(default=0.0, ge=0, le=1e6, description="Force against the rod, besides what the mass needs")
    mass: Mass = Field(default=0.0, ge=0, le=1e4, description="Mass that the rod moves")
    incline: Angle = Field(
        default=0.0, ge=0, le=math.pi / 2, description="Incline of the loaded stroke, upwards from level"
    )
    friction: Number = Field(default=0.1, ge=0, le=2, description="Coefficient of friction of the mass on its guides")
    direction: Direction = Field(default=Direction.BOTH, description="The loaded stroke: extend, retract or both")
    pressure: Pressure = Field(default=0.6, ge=0.1, le=1, description="Gauge pressure at the inlet")
    speed: Velocity = Field(default=0.3, ge=0.005, le=3, description="Speed that the flow controls are set to")
    ramp_time: Duration = Field(
        default=0.1 / 3600, ge=0.005 / 3600, le=10 / 3600, description="Time to reach that speed"
    )
    cycle_rate: Rate | None = Field(
        default=None, gt=0, le=60_000, description="Rate of double strokes, for the use of air"
    )
    bore: Length | None = Field(default=None, ge=1, le=1000, description="Bore; left out, the least that serves")
    mounting: CylinderMounting = Field(default=CylinderMounting.FREE, description="Mounting: free, guided or pivoted")
    cushioning: Cushioning = Field(
        default=Cushioning.AIR, description="Cushioning: air, bumper, or external shock absorbers"
    )
    load_factor: Number = Field(default=0.7, ge=0.1, le=1, description="Share of the force to use; 0.5 for quick moves")
    efficiency: Number = Field(
        default=0.9, ge=0.5, le=1, description="Share of the force that the seals' friction leaves"
    )

    starter: ClassVar[Mapping[str, object]] = {"stroke": "200 mm", "force": "400 N", "mass": "12 kg"}


@formula("Time of one stroke", method="Without the valve's delay or the time in the cushion", symbol="t")
def _stroke_time(s: Length, v: Velocity, a: Acceleration) -> Duration:
    return s / v + v / (2 * a)


@formula("Load on the piston", method="m_p is the mass of the piston and rod", symbol="F_L")
def _load(F: Force, m: Mass, m_p: Mass, mu: Number, beta: Angle, a: Acceleration, g: Acceleration = GRAVITY) -> Force:
    return F + mu * m * g * math.cos(beta) + (m + m_p) * (g * math.sin(beta) + a)


@formula("Theoretical force needed", symbol="F_min")
def _force_needed(F_L: Force, k_L: Number, eta: Number) -> Force:
    return F_L / (k_L * eta)


@formula("Theoretical force", symbol="F")
def _piston_force(p: Pressure, A: SectionArea) -> Force:
    return p * A


@formula("Impact", symbol="E")
def _impact(m: Mass, v: Velocity) -> Energy:
    return m * v**2 / 2


def size_cylinder(inputs: CylinderInput) -> Sizing[Cylinder]:
    sizes = rows_of_size(cylinder_sizes(), lambda size: size.bore, inputs.bore, key="bore", what="bore")
    working = Working()
    acceleration, stroke = inputs.speed / (3600 * inputs.ramp_time), inputs.stroke / 1000
    speed = min(inputs.speed, math.sqrt(2 * acceleration * stroke))
    trials = (_verify(inputs, Cylinder(size, inputs.stroke, inputs.cushioning), speed, acceleration) for size in sizes)
    cylinder = working.include(first_that_holds(trials))
    time = working.record(_stroke_time(inputs.stroke, speed, acceleration), result="stroke_time")
    size = cylinder.size
    record_air_use(working, (size.piston_area + size.ring_area) * inputs.stroke, inputs.pressure, inputs.cycle_rate)
    working.record(peak_flow(size.piston_area, speed, inputs.pressure), result="peak_flow")
    check_cycle_rate(working, inputs.cycle_rate, time, "Raise speed, or cycle slower.")
    if not 0.03 <= speed <= 1:
        working.warn("standard seals stick and slip below about 0.03 m/s, and wear fast above 1 m/s")
    return working.finish(cylinder)


def _verify(inputs: CylinderInput, cylinder: Cylinder, speed: float, acceleration: float) -> Sizing[Cylinder]:
    working, size = Working(), cylinder.size
    size.report_to(working)
    working.result("designation", cylinder.designation)
    working.result("bore", size.bore, LENGTH)
    working.result("port", size.port)
    mass = inputs.mass + cylinder.moving_mass
    load = _load(inputs.force, inputs.mass, cylinder.moving_mass, inputs.friction, inputs.incline, acceleration)
    working.record(load, result="load")
    needed = working.record(_force_needed(load, inputs.load_factor, inputs.efficiency), result="required_force")
    push, pull = (
        working.record(
            _piston_force(inputs.pressure, area), title=f"Theoretical force to {name}", result=f"{name}_force"
        )
        for name, area in (("extend", size.piston_area), ("retract", size.ring_area))
    )
    available = push if inputs.direction is Direction.EXTEND else pull
    working.in_case(Case.RUNNING).at_least("force", available, needed, remedy="Raise bore or pressure.")
    _rate_rod(working, inputs, size, push)
    _rate_impact(working, cylinder, mass, speed)
    return working.finish(cylinder)


def _rate_rod(working: Working, inputs: CylinderInput, size: CylinderSize, push: Newtons) -> None:
    """Check the rod against buckling. A rod that is stopped short takes the piston's whole force, whatever the load."""
    out = inputs.stroke + size.rod_projection + size.thread_length
    length = {
        CylinderMounting.FREE: END_FACTORS[Ends.FIXED_FREE] * out,
        CylinderMounting.GUIDED: END_FACTORS[Ends.FIXED_PINNED] * out,
        CylinderMounting.PIVOTED: out + size.length + inputs.stroke + size.width,  # with a clevis and an eye
    }[inputs.mounting]
    working.unverified("the design factors for a column's ends, and the strength of a piston rod")
    rod = working.about("rod")
    rod.result("buckling_length", length, LENGTH)
    critical = critical_load(rod, math.pi / 4 * size.rod**2, 4 * length / size.rod, ROD_MODULUS, ROD_STRENGTH)
    safety = rod.record(load_safety(critical, push), title="Safety against buckling", result="safety")
    if inputs.direction is not Direction.RETRACT:
        remedy = "Guide the rod (mounting), shorten stroke, or use a larger bore at a lower pressure."
        rod.in_case(Case.STALL).at_least("buckling", safety, _BUCKLING_SAFETY, remedy=remedy)
    elif safety < _BUCKLING_SAFETY:
        rod.warn("it may buckle if it is stopped as it extends: lower the pressure on that side")


def _rate_impact(working: Working, cylinder: Cylinder, mass: Kilograms, speed: float) -> None:
    energy = working.record(_impact(mass, speed), result="impact_energy")
    if cylinder.cushioning is Cushioning.EXTERNAL:
        working.warn("choose shock absorbers for the impact energy plus the piston's work over their stroke")
        return
    limit = cylinder.size.cushion_energy if cylinder.cushioning is Cushioning.AIR else cylinder.size.bumper_energy
    working.result("greatest_speed", math.sqrt(2 * limit / mass), VELOCITY)
    working.in_case(Case.RUNNING).at_most("impact_energy", energy, limit, remedy="Lower speed, or change cushioning.")
