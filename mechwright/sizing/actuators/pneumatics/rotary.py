"""A rack-and-pinion actuator that swings an arm."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import ClassVar, Self

from pydantic import Field, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import (
    Acceleration,
    Angle,
    Duration,
    Energy,
    Inertia,
    Inputs,
    Length,
    Mass,
    Number,
    Pressure,
    Rate,
    Torque,
)
from mechwright.core.units import (
    GRAVITY,
    LENGTH,
    TORQUE,
    Kilograms,
    Millimetres,
    NewtonMillimetres,
    Radians,
)
from mechwright.sizing.actuators.pneumatics.air import check_cycle_rate, record_air_use
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.tables.rows import rows_as, rows_of_size
from mechwright.sizing.standards.tables.sourced import Sourced

_RATED_PRESSURE = 0.6


@dataclass(frozen=True, kw_only=True)
class ActuatorSize(Sourced):
    bore: Millimetres
    torque: NewtonMillimetres  # theoretical, at 6 bar
    energy: float  # J
    shaft_diameter: Millimetres
    shaft_length: Millimetres
    length: Millimetres
    width: Millimetres
    height: Millimetres
    bolt_spacing: Millimetres
    bolt: Millimetres
    tap_drill: Millimetres
    mass: Kilograms


@dataclass(frozen=True)
class RotaryActuator:
    size: ActuatorSize
    angle: Radians

    @property
    def designation(self) -> str:
        rating = f"T>={self.size.torque / 1000:g} Nm (6 bar) E>={self.size.energy:g} J"
        return f"2x{self.size.bore:g} {math.degrees(self.angle):.4g} deg {rating}"


@cache
def actuator_sizes() -> tuple[ActuatorSize, ...]:
    return rows_as(ActuatorSize, "rotary_actuators", "the typical data of rotary actuator {bore}", {"torque": 1000})


class RotaryActuatorInput(Inputs):
    angle: Angle = Field(ge=math.radians(5), le=math.tau, description="Angle of the swing")
    swing_time: Duration = Field(ge=0.05 / 3600, le=1 / 60, description="Time of a swing, one way")
    arm_length: Length | None = Field(default=None, ge=1, le=5000, description="Length from the axis to the tip")
    tip_mass: Mass = Field(default=0.0, ge=0, le=1000, description="Mass at the arm's tip")
    arm_mass: Mass = Field(default=0.0, ge=0, le=1000, description="Mass spread evenly along the arm")
    inertia: Inertia = Field(default=0.0, ge=0, le=1e9, description="Inertia of anything else that swings, if balanced")
    torque: Torque = Field(default=0.0, ge=0, le=1e7, description="Torque of friction or clamping")
    lifts: bool = Field(default=True, description="Whether the axis is level, so that the arm's weight acts")
    pressure: Pressure = Field(default=0.6, ge=0.1, le=1, description="Gauge pressure at the inlet")
    cycle_rate: Rate | None = Field(
        default=None, gt=0, le=60_000, description="Rate of double swings, for the use of air"
    )
    bore: Length | None = Field(default=None, ge=1, le=1000, description="Bore; left out, the least that serves")
    load_factor: Number = Field(default=0.7, ge=0.1, le=1, description="Share of the torque to use")
    efficiency: Number = Field(
        default=0.9, ge=0.5, le=1, description="Share of the torque that the inner friction leaves"
    )

    starter: ClassVar[Mapping[str, object]] = {
        "angle": "90 deg",
        "swing_time": "1 s",
        "arm_length": "250 mm",
        "tip_mass": "2 kg",
    }

    @model_validator(mode="after")
    def _has_a_load(self) -> Self:
        if bool(self.arm_length) != bool(self.tip_mass or self.arm_mass):
            raise InputError("it goes with tip_mass or arm_mass", key="arm_length", remedy="Give both, or neither.")
        if not (self.arm_length or self.inertia or self.torque):
            raise InputError("there is no load", key="inertia", remedy="Give an arm, inertia or torque.")
        return self


@formula("Inertia", symbol="J")
def _inertia(J_0: Inertia, m_t: Mass, m_a: Mass, L: Length) -> Inertia:
    return J_0 + (m_t + m_a / 3) * L**2


@formula("Weight of the level arm", symbol="T_g")
def _weight_torque(m_t: Mass, m_a: Mass, L: Length, g: Acceleration = GRAVITY) -> Torque:
    return g * L * (m_t + m_a / 2)


@formula("Theoretical torque needed", method="Even acceleration over the whole swing", symbol="T_min")
def _torque_needed(T: Torque, T_g: Torque, J: Inertia, theta: Angle, t: Duration, k_L: Number, eta: Number) -> Torque:
    return (T + T_g + 2 * J * theta / t**2) / (k_L * eta)


@formula("Impact", symbol="E")
def _impact(J: Inertia, theta: Angle, t: Duration) -> Energy:
    return J * (2 * theta / t) ** 2 / 2


@formula("Theoretical torque", symbol="T")
def _torque(T_0: Torque, p: Pressure, p_0: Pressure) -> Torque:
    return T_0 * p / p_0


def size_rotary_actuator(inputs: RotaryActuatorInput) -> Sizing[RotaryActuator]:
    sizes = rows_of_size(actuator_sizes(), lambda size: size.bore, inputs.bore, key="bore", what="bore")
    working = Working()
    needed, energy = _demand(working, inputs)
    size = working.include(first_that_holds(_verify(inputs, size, needed, energy) for size in sizes))
    actuator = RotaryActuator(size, inputs.angle)
    working.result("designation", actuator.designation)
    # The work of a swing is both T theta and p V.
    record_air_use(working, 2 * size.torque * inputs.angle / _RATED_PRESSURE, inputs.pressure, inputs.cycle_rate)
    check_cycle_rate(working, inputs.cycle_rate, inputs.swing_time, "Shorten swing_time, or cycle slower.")
    working.warn("its size is typical: confirm the energy, the shaft's loads and the dimensions with the maker")
    return working.finish(actuator)


def _demand(working: Working, inputs: RotaryActuatorInput) -> tuple[Computed, Computed]:
    """Return the torque that the swing needs, and the energy at its end."""
    arm = (inputs.tip_mass, inputs.arm_mass, inputs.arm_length or 0.0)
    inertia = working.record(_inertia(inputs.inertia, *arm), result="inertia")
    if inputs.lifts:
        weight = working.record(_weight_torque(*arm), result="weight_torque")
    else:
        weight = working.given("Torque of the arm's weight about an upright axis", 0.0, TORQUE, result="weight_torque")
    swing = (inertia, inputs.angle, inputs.swing_time)
    needed = _torque_needed(inputs.torque, weight, *swing, inputs.load_factor, inputs.efficiency)
    return working.record(needed, result="required_torque"), working.record(_impact(*swing), result="impact_energy")


def _verify(
    inputs: RotaryActuatorInput, size: ActuatorSize, needed: NewtonMillimetres, energy: Computed
) -> Sizing[ActuatorSize]:
    working = Working()
    size.report_to(working)
    working.result("bore", size.bore, LENGTH)
    torque = working.record(_torque(size.torque, inputs.pressure, _RATED_PRESSURE), result="torque")
    working.in_case(Case.RUNNING).at_least(
        "torque", torque, needed, remedy="Raise bore or pressure, or balance the arm."
    )
    if energy:
        working.in_case(Case.RUNNING).at_most(
            "impact_energy", energy, size.energy, remedy="Lengthen swing_time, or raise bore."
        )
    return working.finish(size)
