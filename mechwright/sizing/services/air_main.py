"""A steel main for compressed air: its pressure drop, its speed and its wall."""

import math
from dataclasses import dataclass
from functools import cache

from mechwright.core.errors import InputError
from mechwright.core.inputs import AirFlow, AirPressure, Density, Length, Number, Run, Stress, Velocity, Viscosity
from mechwright.core.units import (
    LENGTH,
    LitresPerHour,
    Megapascals,
    Millimetres,
)
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.services.air_inputs import CompressedAirInput
from mechwright.sizing.standards.tables.rows import rows_as
from mechwright.sizing.standards.tables.sourced import Sourced

FREE_AIR: Megapascals = 0.1  # absolute, as in ISO 1217
_DENSITY = 1.188  # of free air at 20 C, in kg/m3
_VISCOSITY = 18.2 / _DENSITY  # kinematic, in mm2/s


@dataclass(frozen=True, kw_only=True)
class Pipe(Sourced):
    nominal: int  # 0 if it is not a listed size
    outside_diameter: Millimetres
    wall: Millimetres

    @property
    def bore(self) -> Millimetres:
        return self.outside_diameter - 2 * self.wall

    @property
    def designation(self) -> str:
        return f"DN {self.nominal}, " * bool(self.nominal) + f"{self.outside_diameter:g} x {self.wall:g}"


@cache
def list_pipes() -> tuple[Pipe, ...]:
    return rows_as(Pipe, "steel_pipes", "steel pipe DN {nominal}")


def size_main(inputs: CompressedAirInput, flow: LitresPerHour, rating: Megapascals) -> Sizing[Pipe]:
    return first_that_holds(_verify(inputs, pipe, flow, rating) for pipe in _candidates(inputs))


@formula("Equivalent length of the fittings", method="a tee at each drop, the elbows and two valves", symbol="L_f")
def _fittings_length(d: Length, drops: Number, elbows: Number) -> Run:
    return d * (20 * drops + 30 * elbows + 16)


@formula("Equivalent length", symbol="L_e")
def _equivalent_length(L: Run, L_f: Run) -> Run:
    return L + L_f


@formula("Friction factor", method="Haaland, for galvanised steel at 20 C", symbol="f")
def _friction_factor(Q: AirFlow, d: Length, k: Length = 0.15, nu: Viscosity = _VISCOSITY) -> Number:
    Re = 4 * Q / (math.pi * d * nu)
    return (1.8 * math.log10(math.pow(k / d / 3.7, 1.11) + 6.9 / Re)) ** -2 if Re > 2000 else 64 / Re


@formula("Pressure drop", method="Darcy, isothermal, with all the flow carried to the far end", symbol="Delta_p")
def _drop(
    f: Number, Q: AirFlow, d: Length, L: Run, p: AirPressure, p_a: AirPressure = FREE_AIR, rho: Density = _DENSITY
) -> AirPressure:
    G = 4 * Q * rho / (math.pi * d**2)
    return math.sqrt((p + p_a) ** 2 + f * L / d * G**2 * p_a / rho) - (p + p_a)


@formula("Speed of the air", symbol="v")
def _air_speed(Q: AirFlow, d: Length, p: AirPressure, p_a: AirPressure = FREE_AIR) -> Velocity:
    return 4 * Q * p_a / (math.pi * d**2 * (p + p_a))


@formula("Design stress", method="EN 13480-3", symbol="f_d")
def _design_stress(R_e: Stress, R_m: Stress) -> Stress:
    return min(R_e / 1.5, R_m / 2.4)


@formula("Wall for the pressure alone", method="EN 13480-3, at the relief valve's setting", symbol="e")
def _pressure_wall(p: AirPressure, D_o: Length, f_d: Stress, z: Number) -> Length:
    return p * D_o / (2 * f_d * z + p)


@formula("Least wall to order", method="a wall may be 12.5 % under its nominal size", symbol="e_min")
def _least_wall(e: Length, c: Length) -> Length:
    return (e + c) / 0.875


def pressure_drop(flow: LitresPerHour, bore: Millimetres, length: Millimetres, outlet: Megapascals) -> Computed:
    """Return the drop along a pipe whose outlet is at a known gauge pressure."""
    return _drop(_friction_factor(flow, bore), flow, bore, length, outlet)


def _candidates(inputs: CompressedAirInput) -> list[Pipe]:
    if inputs.pipe_diameter and inputs.pipe_wall:
        return [Pipe(nominal=0, outside_diameter=inputs.pipe_diameter, wall=inputs.pipe_wall)]
    given = inputs.pipe_diameter
    if pipes := [pipe for pipe in list_pipes() if not given or abs(pipe.outside_diameter - given) < 0.05]:
        return pipes
    listed = ", ".join(f"{pipe.outside_diameter:g}" for pipe in list_pipes())
    raise InputError(
        "no such pipe is listed", key="pipe_diameter", remedy=f"Give pipe_wall, or choose from: {listed} mm."
    )


def _verify(inputs: CompressedAirInput, pipe: Pipe, flow: LitresPerHour, rating: Megapascals) -> Sizing[Pipe]:
    working = Working()
    pipe.report_to(working)
    working.result("pipe", pipe.designation)
    working.result("bore", pipe.bore, LENGTH)
    fittings = inputs.fittings_length
    if fittings is None:
        working.unverified("the typical equivalent lengths of pipe fittings")
        fittings = working.record(_fittings_length(pipe.bore, inputs.drops, inputs.elbows))
    length = working.record(_equivalent_length(inputs.length, fittings), result="equivalent_length")
    with recording(working):
        drop = working.result("pressure_drop", pressure_drop(flow, pipe.bore, length, inputs.pressure))
    working.at_most("pressure_drop", drop, inputs.max_drop, remedy="Raise pipe_diameter.")
    speed = working.record(_air_speed(flow, pipe.bore, inputs.pressure), result="velocity")
    working.at_most("velocity", speed, inputs.max_velocity, remedy="Raise pipe_diameter.")

    stress = working.record(_design_stress(inputs.yield_strength, inputs.tensile_strength), result="design_stress")
    for_pressure = _pressure_wall(rating, pipe.outside_diameter, stress, inputs.weld_factor)
    working.record(for_pressure, result="pressure_wall")
    least = working.record(_least_wall(for_pressure, inputs.wall_allowance), result="least_wall")
    wall = working.look_up("Wall of the pipe", f"steel pipe {pipe.designation}", pipe.wall, LENGTH)
    working.at_least("wall", wall, least, remedy="Raise pipe_wall.")
    return working.finish(pipe)
