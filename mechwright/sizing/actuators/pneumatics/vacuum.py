"""Suction cups that lift and carry an airtight piece."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import ClassVar, Self

from pydantic import Field, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import (
    Acceleration,
    AirFlow,
    Capacity,
    Count,
    Duration,
    Force,
    Inputs,
    Length,
    Mass,
    Number,
    Pressure,
    Volume,
)
from mechwright.core.units import (
    GRAVITY,
    LENGTH,
    SECTION_AREA,
    Kilograms,
    Millimetres,
    Newtons,
)
from mechwright.sizing.actuators.pneumatics.air import ATMOSPHERE
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.standards.tables.rows import rows_as, rows_of_size
from mechwright.sizing.standards.tables.sourced import Sourced

_EFFECTIVE_SHARE = 0.66  # of the diameter: the lip lies on the piece, and the vacuum acts only inside it


@dataclass(frozen=True, kw_only=True)
class Cup(Sourced):
    diameter: Millimetres
    height: Millimetres  # from the lip to the fitting's shoulder
    thread: str
    thread_diameter: Millimetres
    thread_length: Millimetres
    volume: float  # mm3
    mass: Kilograms

    @property
    def designation(self) -> str:
        return f"D{self.diameter:g} NBR {self.thread}"


@cache
def list_cups() -> tuple[Cup, ...]:
    return rows_as(Cup, "suction_cups", "the typical data of a {diameter} mm suction cup", {"volume": 1000})


class VacuumGripperInput(Inputs):
    mass: Mass = Field(ge=1e-4, le=5000, description="Mass of the piece")
    cups: Count = Field(
        default=4, ge=1, le=200, description="Number of cups, set evenly about the piece's centre of mass"
    )
    vacuum: Pressure = Field(
        default=0.06, ge=0.005, le=0.095, description="Vacuum below the atmosphere, as a positive figure"
    )
    lift_acceleration: Acceleration = Field(default=2.0, ge=0, le=200, description="Acceleration upwards")
    travel_acceleration: Acceleration = Field(
        default=0.0, ge=0, le=200, description="Acceleration sideways, along the gripped face"
    )
    upright: bool = Field(
        default=False, description="Whether the gripped face is upright, so friction carries the weight"
    )
    friction: Number = Field(
        default=0.5, ge=0.02, le=1.5, description="Coefficient of friction of the cups; about 0.1 on oiled sheet"
    )
    safety_factor: Number = Field(default=2.0, ge=1, le=10, description="Safety factor on the holding force")
    cup_diameter: Length | None = Field(
        default=None, ge=1, le=1000, description="Cup diameter; left out, the least that serves"
    )
    effective_diameter: Length | None = Field(
        default=None,
        ge=1,
        le=1000,
        description="Effective diameter, from the cup's maker; left out, 0.66 of its diameter",
    )
    suction_flow: AirFlow | None = Field(default=None, ge=6, le=1e7, description="Flow of the ejectors, at no vacuum")
    hose_volume: Volume | None = Field(
        default=None, ge=0, le=1e9, description="Volume between the ejectors and the cups"
    )

    starter: ClassVar[Mapping[str, object]] = {"mass": "5 kg"}

    @model_validator(mode="after")
    def _every_key_applies(self) -> Self:
        if self.effective_diameter and self.effective_diameter > (self.cup_diameter or 0.0):
            raise InputError("it needs a cup_diameter that is no smaller", key="effective_diameter", remedy="Give one.")
        if self.hose_volume and not self.suction_flow:
            raise InputError("it has no effect without suction_flow", key="hose_volume", remedy="Leave it out.")
        return self


@formula("Suction that just holds", method="a level face", symbol="F")
def _level_load(m: Mass, a_z: Acceleration, a_x: Acceleration, mu: Number, g: Acceleration = GRAVITY) -> Force:
    return m * (g + a_z + a_x / mu)


@formula("Suction that just holds", method="an upright face", symbol="F")
def _upright_load(m: Mass, a_z: Acceleration, a_x: Acceleration, mu: Number, g: Acceleration = GRAVITY) -> Force:
    return m * math.sqrt((g + a_z) ** 2 + a_x**2) / mu


@formula("Suction of one cup", symbol="F_c")
def _cup_force(Delta_p: Pressure, d_e: Length) -> Force:
    return Delta_p * math.pi * d_e**2 / 4


@formula("Safety of the hold", symbol="S")
def _holding_safety(n: Number, F_c: Force, F: Force) -> Number:
    return n * F_c / F


@formula("Time to reach the vacuum", method="An ideal pump with no leaks: an ejector takes longer", symbol="t")
def _evacuation_time(V: Capacity, Q: AirFlow, Delta_p: Pressure, p_a: Pressure = ATMOSPHERE) -> Duration:
    return V / Q * math.log(p_a / (p_a - Delta_p))


def size_vacuum_gripper(inputs: VacuumGripperInput) -> Sizing[Cup]:
    cups = rows_of_size(list_cups(), lambda cup: cup.diameter, inputs.cup_diameter, key="cup_diameter", what="cup")
    working = Working()
    suction = _upright_load if inputs.upright else _level_load
    load = suction(inputs.mass, inputs.lift_acceleration, inputs.travel_acceleration, inputs.friction)
    working.record(load, result="load")
    working.result("required_area", inputs.safety_factor * load / inputs.vacuum, SECTION_AREA)
    cup = working.include(first_that_holds(_verify(inputs, cup, load) for cup in cups))
    if inputs.suction_flow:
        volume = (inputs.cups * cup.volume + (inputs.hose_volume or 0.0)) * 1e-6
        working.record(_evacuation_time(volume, inputs.suction_flow, inputs.vacuum), result="evacuation_time")
    if inputs.cups < 3:
        working.warn("fewer than three cups let the piece tilt and peel off")
    if inputs.vacuum > 0.08:
        working.warn("few ejectors hold more than 80 kPa, and none at altitude")
    return working.finish(cup)


def _verify(inputs: VacuumGripperInput, cup: Cup, load: Newtons) -> Sizing[Cup]:
    working = Working()
    cup.report_to(working)
    working.result("designation", cup.designation)
    working.result("cup_diameter", cup.diameter, LENGTH)
    effective = inputs.effective_diameter or _EFFECTIVE_SHARE * cup.diameter
    force = working.record(_cup_force(inputs.vacuum, effective), result="cup_force")
    safety = working.record(_holding_safety(inputs.cups, force, load), result="safety")
    working.in_case(Case.RUNNING).at_least(
        "holding", safety, inputs.safety_factor, remedy="Raise cups, cup_diameter or vacuum."
    )
    return working.finish(cup)
