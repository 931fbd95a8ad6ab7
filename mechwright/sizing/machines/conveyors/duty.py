"""The duty that every conveyor has, and the solid that it carries."""

import math
from dataclasses import dataclass
from typing import Self

from pydantic import Field, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import (
    Acceleration,
    Angle,
    Density,
    Force,
    Inputs,
    Length,
    LineMass,
    MassFlow,
    Number,
    Power,
    Speed,
    Velocity,
)
from mechwright.core.units import DENSITY, GRAVITY, MASS_FLOW, KilogramsPerCubicMetre, Millimetres, Radians
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.machines.elements import DrivenInput
from mechwright.sizing.structures.hoppers.solids import solid_row

RESERVE = 1.15  # of capacity, in a size that is chosen


@formula("Angle of the slope", symbol="delta")
def slope_angle(H: Length, L: Length) -> Angle:
    return math.asin(H / L)


@formula("Power at the drive", symbol="P")
def conveying_power(F: Force, v: Velocity) -> Power:
    return F * v


@formula("Speed of the drum or wheel", symbol="n", method="s passes in one turn")
def turning_speed(v: Velocity, s: Length) -> Speed:
    return v / s


@formula("Tension of the tight side", symbol="T_1")
def tight_tension(F: Force, T_2: Force) -> Force:
    return F + T_2


@formula("Weight of the load along the slope", symbol="F_lift")
def lifting_pull(q: LineMass, H: Length, g: Acceleration = GRAVITY) -> Force:
    return g * q * H


@dataclass(frozen=True)
class Bulk:
    light: KilogramsPerCubicMetre  # for capacity
    heavy: KilogramsPerCubicMetre  # for loads
    repose: Radians
    wall_friction: float  # on mild steel
    particle: Millimetres


def find_bulk(name: str | None, density: float | None = None, particle: Millimetres | None = None) -> Bulk:
    row = solid_row(name or "unknown")
    if not density and not row["lightest"]:
        raise InputError("the solid's density is missing", key="bulk_density", remedy="Give it, or name a bulk_solid.")
    if not particle and not row["particle"]:
        raise InputError("it is missing", key="particle_size", remedy="Give it, or name a bulk_solid.")
    light, heavy = (density or float(row[end]) * 1000 / GRAVITY for end in ("lightest", "heaviest"))
    friction = float(row["smooth"]) * float(row["wall_scatter"])
    return Bulk(light, heavy, math.radians(float(row["repose"])), friction, particle or float(row["particle"]))


class SolidInput(Inputs):
    bulk_solid: str | None = Field(default=None, description="A solid from the hopper's list, such as wheat or sand")
    bulk_density: Density | None = Field(
        default=None, ge=30, le=3000, description="Bulk density; left out, the solid's"
    )
    particle_size: Length | None = Field(
        default=None, ge=0.01, le=100, description="Size of the largest particle; left out, the solid's"
    )
    throughput: MassFlow = Field(ge=10, le=3e5, description="Greatest mass that passes in a given time")
    port_diameter: Length | None = Field(default=None, ge=80, le=500, description="Least outside size of its spouts")

    @model_validator(mode="after")
    def _solid_is_known(self) -> Self:
        find_bulk(self.bulk_solid, self.bulk_density, self.particle_size)
        return self

    @property
    def bulk(self) -> Bulk:
        return find_bulk(self.bulk_solid, self.bulk_density, self.particle_size)


class BulkInput(DrivenInput, SolidInput):
    motor_power: Power | None = Field(
        default=None, ge=60, le=90_000, description="Motor power; left out, the least that serves"
    )


class GearedInput(BulkInput):
    peak_factor: Number | None = Field(
        default=None, ge=1, le=100, description="Torque at which the clutch slips, over running torque; else sized"
    )


class SlopedInput(GearedInput):
    length: Length = Field(ge=2500, le=60_000, description="Length along the slope")
    lift: Length = Field(default=0.0, ge=0, le=30_000, description="Height gained over that length")
    tail_height: Length | None = Field(
        default=None, ge=200, le=10_000, description="Height of the tail's axis above the floor; left out, the least"
    )

    overhang: Length = Field(
        default=0.0, ge=0, le=3000, description="Least distance along it, from the last trestle to the outlet"
    )

    @model_validator(mode="after")
    def _is_no_elevator(self) -> Self:
        if self.overhang > self.length / 3:
            raise InputError("it is more than a third of length", key="overhang", remedy="Lower it, or raise length.")
        if self.lift > self.length * math.sin(math.pi / 4):
            raise InputError("it is steeper than 45 deg", key="lift", remedy="Raise length, or use a bucket-elevator.")
        return self

    @property
    def incline(self) -> Radians:
        return slope_angle(self.lift, self.length)


def record_bulk(working: Working, inputs: BulkInput) -> Bulk:
    bulk = inputs.bulk
    for use, end, density in (("capacity", "lightest", bulk.light), ("loads", "heaviest", bulk.heavy)):
        row = "as given" if inputs.bulk_density else f"table of bulk solids: {inputs.bulk_solid}, at its {end}"
        working.look_up(f"Bulk density, for {use}", row, density, DENSITY)
    if not inputs.bulk_solid or solid_row(inputs.bulk_solid)["unchecked"] == "all":
        working.unverified(f"properties of {inputs.bulk_solid or 'the solid'}")
    return bulk


def check_capacity(working: Working, inputs: BulkInput, capacity: Computed, remedy: str) -> None:
    working.result("capacity", capacity, MASS_FLOW)
    working.in_case(Case.RUNNING).at_least("capacity", capacity, inputs.throughput, MASS_FLOW, remedy=remedy)


def check_incline(working: Working, inputs: SlopedInput, steepest: Radians, remedy: str) -> None:
    working.at_most("incline", slope_angle(inputs.lift, inputs.length), steepest + 1e-9, remedy=remedy)
