"""A steel main for compressed air: its pressure drop, its speed and its wall."""

import math
from dataclasses import dataclass
from functools import cache

from mechwright.core.errors import InputError
from mechwright.core.units import (
    AIR_FLOW,
    AIR_PRESSURE,
    LENGTH,
    RUN,
    STRESS,
    VELOCITY,
    LitresPerHour,
    Megapascals,
    Millimetres,
)
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.services.air_inputs import CompressedAirInput
from mechwright.sizing.standards.tables.rows import rows_as
from mechwright.sizing.standards.tables.sourced import Sourced

FREE_AIR: Megapascals = 0.1  # absolute, as in ISO 1217
_DENSITY, _VISCOSITY = 1.188, 1.82e-5  # of free air at 20 C, in kg/m3 and Pa s
_ROUGHNESS: Millimetres = 0.15  # galvanised steel
_TEE, _ELBOW, _TWO_VALVES = 20, 30, 16  # bores of pipe that lose as much
_THINNEST = 0.875  # of the nominal wall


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


def pressure_drop(flow: LitresPerHour, bore: Millimetres, length: Millimetres, outlet: Megapascals) -> Megapascals:
    """Isothermal flow, towards a known gauge pressure."""
    flux = flow / 3.6e6 * _DENSITY / (math.pi / 4 * (bore / 1000) ** 2)  # kg/s through each m2
    reynolds = flux * bore / 1000 / _VISCOSITY
    friction = 64 / reynolds
    if reynolds > 2000:
        friction = (1.8 * math.log10((_ROUGHNESS / bore / 3.7) ** 1.11 + 6.9 / reynolds)) ** -2
    absolute = outlet + FREE_AIR
    return math.sqrt(absolute**2 + friction * length / bore * flux**2 * FREE_AIR / _DENSITY * 1e-6) - absolute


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
    formula, fittings = "L + fittings", inputs.fittings_length
    if fittings is None:
        working.unverified("the typical equivalent lengths of pipe fittings")
        formula = f"L + d ({_TEE} drops + {_ELBOW} elbows + {_TWO_VALVES})"
        fittings = pipe.bore * (_TEE * inputs.drops + _ELBOW * inputs.elbows + _TWO_VALVES)
    given = {"L": (inputs.length, RUN), "fittings": (fittings, RUN)}
    length = working.step(
        "Equivalent length", formula, inputs.length + fittings, RUN, given=given, result="equivalent_length"
    )
    given = {"Q": (flow, AIR_FLOW), "d": (pipe.bore, LENGTH), "p2": (inputs.pressure, AIR_PRESSURE)}
    drop = working.step(
        "Pressure drop",
        "p1² - p2² = f (L / d) G² R T, in absolute pressures",
        pressure_drop(flow, pipe.bore, length, inputs.pressure),
        AIR_PRESSURE,
        given=given,
        method=f"Darcy and Haaland, {_ROUGHNESS} mm rough, at 20 C, with all the flow carried to the far end",
        result="pressure_drop",
    )
    working.at_most("pressure_drop", drop, inputs.max_drop, AIR_PRESSURE, remedy="Raise pipe_diameter.")
    speed = flow / 3.6 * FREE_AIR / (inputs.pressure + FREE_AIR) / (math.pi / 4 * pipe.bore**2)
    working.step("Speed of the air", "4 Q pa / (π d² (p2 + pa))", speed, VELOCITY, given=given, result="velocity")
    working.at_most("velocity", speed, inputs.max_velocity, VELOCITY, remedy="Raise pipe_diameter.")

    stress = working.step(
        "Design stress",
        "f = min(Re / 1.5, Rm / 2.4)",
        min(inputs.yield_strength / 1.5, inputs.tensile_strength / 2.4),
        STRESS,
        given={"Re": (inputs.yield_strength, STRESS), "Rm": (inputs.tensile_strength, STRESS)},
        result="design_stress",
    )
    wall = working.step(
        "Wall for the pressure alone",
        "e = p Do / (2 f z + p)",
        rating * pipe.outside_diameter / (2 * stress * inputs.weld_factor + rating),
        LENGTH,
        given={"p": (rating, AIR_PRESSURE), "Do": (pipe.outside_diameter, LENGTH), "z": inputs.weld_factor},
        method="EN 13480-3, at the relief valve's setting",
        result="pressure_wall",
    )
    least = (wall + inputs.wall_allowance) / _THINNEST
    given = {"c": (inputs.wall_allowance, LENGTH)}
    working.step("Least wall to order", f"(e + c) / {_THINNEST}", least, LENGTH, given=given, result="least_wall")
    working.at_least("wall", pipe.wall, least, LENGTH, remedy="Raise pipe_wall.")
    return working.finish(pipe)
