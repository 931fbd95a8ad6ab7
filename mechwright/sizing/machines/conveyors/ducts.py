"""A duct that carries a solid in a stream of air: its bore, its air and its losses."""

import math
from dataclasses import dataclass

from fluids.friction import friction_factor
from pydantic import Field

from mechwright.core.inputs import (
    Acceleration,
    AirFlow,
    Density,
    DynamicViscosity,
    Length,
    MassFlow,
    Number,
    Pressure,
    Run,
    Temperature,
    Velocity,
)
from mechwright.core.units import AIR_FLOW, GRAVITY, LENGTH, Kilograms, LitresPerHour, Millimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.machines.conveyors.casing import STEEL
from mechwright.sizing.machines.conveyors.duty import Bulk, BulkInput, check_capacity

AIR = 1.2  # kg/m3, at 20 C
BEND = 3.0  # the radius of an elbow, in bores
DUCT_WALL: Millimetres = 1.5
_BORES = (80, 100, 125, 140, 160, 180, 200, 224, 250, 280, 315, 355, 400, 450, 500)
_ROUGHNESS: Millimetres = 0.15
_COARSEST: Millimetres = 3.0  # Rizk's data end at a few millimetres
_STARTING_LOSS = 0.008 * 3.6 * GRAVITY  # Zignoli's 0.008 is for t/h and mm of water


class DuctInput(BulkInput):
    loading: Number = Field(default=1.0, ge=0.05, le=5, description="Greatest mass of solid for each kg of air")
    temperature: Temperature = Field(default=20.0, ge=-20, le=200, description="Temperature of the air")
    bore: Length | None = Field(default=None, ge=60, le=500, description="Bore of the duct; left out, it is sized")
    air_flow: AirFlow | None = Field(
        default=None, ge=1e4, le=4e7, description="Flow of air at that temperature; left out, it is sized"
    )


@dataclass(frozen=True)
class Duct:
    bore: Millimetres
    air: Computed  # l/h
    density: float  # of the air
    capacity: float  # kg/h

    @property
    def bend(self) -> Millimetres:
        return BEND * self.bore

    def mass(self, length: Millimetres) -> Kilograms:
        return 1e-9 * STEEL.density * math.pi * (self.bore + DUCT_WALL) * DUCT_WALL * length


@formula("Density of the air", symbol="rho", method="At atmospheric pressure; T_0 is the freezing point in kelvin")
def air_density(
    theta: Temperature, rho_20: Density = AIR, theta_20: Temperature = 20.0, T_0: Temperature = 273.15
) -> Density:
    return rho_20 * (T_0 + theta_20) / (T_0 + theta)


@formula("Velocity that carries the solid", symbol="v_Z", method="Zignoli, for a route that is not all level")
def _carrying_velocity(k: Velocity, rho_b: Density, rho_w: Density = 1000.0) -> Velocity:
    return k * math.sqrt(rho_b / rho_w)


@formula("Velocity of saltation", symbol="v_s", method="Rizk")
def saltation_velocity(
    Q_s: MassFlow, d: Length, rho: Density, D: Length, d_0: Length = 1.0, g: Acceleration = GRAVITY
) -> Velocity:
    alpha = 1.44 * d / d_0 + 1.96
    beta = 1.1 * d / d_0 + 2.5
    v_0 = math.sqrt(g * D)
    return v_0 * math.pow(math.pow(10, alpha) * 4 * Q_s / (math.pi * D**2 * rho * v_0), 1 / (1 + beta))


@formula("Least velocity", symbol="v_min")
def _least_velocity(v_Z: Velocity, v_s: Velocity) -> Velocity:
    return max(v_Z, 1.3 * v_s)


@formula("Velocity in the duct", symbol="v")
def duct_velocity(Q: AirFlow, D: Length) -> Velocity:
    return 4 * Q / (math.pi * D**2)


@formula("Capacity", symbol="Q_max", method="r is the loading")
def _capacity(Q: AirFlow, rho: Density, r: Number) -> MassFlow:
    return Q * rho * r


@formula("Reynolds number", symbol="Re")
def _reynolds(rho: Density, v: Velocity, D: Length, mu: DynamicViscosity = 1.8e-5) -> Number:
    return rho * v * D / mu


@formula("Dynamic pressure", symbol="p_d")
def dynamic_pressure(rho: Density, v: Velocity) -> Pressure:
    return rho * v**2 / 2


@formula("Loss in the fittings", symbol="p_f", method="Zignoli: 10 bores for each elbow, and 50 for the exit")
def fittings_loss(f: Number, n: Number, p_d: Pressure) -> Pressure:
    return f * (10 * n + 50) * p_d


@formula("Loss by the air", symbol="p_a", method="Zignoli: the entry, the wall, the rise and the fittings")
def air_loss(
    f: Number, L: Run, D: Length, H: Run, rho: Density, p_d: Pressure, p_f: Pressure, g: Acceleration = GRAVITY
) -> Pressure:
    return (3 + f * L / D) * p_d + rho * g * H + p_f


@formula("Solid in a volume of air", symbol="c")
def concentration(Q_s: MassFlow, Q: AirFlow) -> Density:
    return Q_s / Q


@formula("Loss by the solid", symbol="p_s", method="Zignoli: its start, the wall, the rise, the fittings and the exit")
def solids_loss(
    c: Density,
    v: Velocity,
    L: Run,
    H: Run,
    rho: Density,
    f: Number,
    p_d: Pressure,
    p_f: Pressure,
    k: Number = _STARTING_LOSS,
    g: Acceleration = GRAVITY,
) -> Pressure:
    p_start = k * c * (0.75 * v) ** 2
    p_wall = 0.216 * 0.7 * c * g * L
    return p_start + p_wall + c * g * H + c / rho * p_f + 50 * f * p_d


@formula("Loss in the duct", symbol="p_duct")
def _duct_loss(p_a: Pressure, p_s: Pressure) -> Pressure:
    return p_a + p_s


def carrying_velocity(bulk: Bulk) -> Computed:
    """Return Zignoli's least velocity, whose factor is that of a powder, of a grain or of pieces."""
    factor = 30.0 if bulk.particle <= 3 else 36.0 if bulk.particle <= 15 else 45.0
    return _carrying_velocity(factor, bulk.heavy)


def size_duct(working: Working, inputs: DuctInput) -> Duct:
    """Choose the bore and the air, and check that the solid keeps moving."""
    bulk, density = inputs.bulk, working.record(air_density(inputs.temperature))

    def needed(bore: Millimetres) -> Computed:
        saltation = saltation_velocity(inputs.throughput, min(bulk.particle, _COARSEST), density, bore)
        return _least_velocity(carrying_velocity(bulk), saltation)

    def flow(bore: Millimetres) -> LitresPerHour:
        return needed(bore) / duct_velocity(1.0, bore)

    least = inputs.throughput / _capacity(1.0, density, inputs.loading)
    roomy = [float(each) for each in _BORES if each >= 4 * bulk.particle] or [float(_BORES[-1])]
    if inputs.bore:
        size, rule = inputs.bore, "as given"
    elif inputs.air_flow:
        size = max((each for each in roomy if flow(each) <= inputs.air_flow), default=roomy[0])
        rule = "the largest listed one in which that air is fast enough"
    else:
        size = next((each for each in roomy if flow(each) >= least), roomy[-1])
        rule = "the least listed one whose air, at the least velocity, carries the throughput"
    bore = working.choose("Bore of the duct", rule, size, LENGTH, result="bore")
    with recording(working):
        slowest = needed(bore)
    rule = "as given" if inputs.air_flow else "the least that has this velocity and the capacity, to the next 100 l/min"
    chosen = inputs.air_flow or round_up(max(flow(bore), least), 6000)
    air = working.choose("Flow of air", rule, chosen, AIR_FLOW, result="air_flow")
    velocity, running = working.record(duct_velocity(air, bore), result="velocity"), working.in_case(Case.RUNNING)
    running.at_least("velocity", velocity, slowest, remedy="The duct would choke: lower bore, or raise air_flow.")
    running.at_most("fastest", velocity, 40.0, remedy="The elbows would wear through: raise bore.")
    working.at_least("bore", bore, 4 * bulk.particle, remedy="Lumps would wedge: raise bore.")
    capacity = _capacity(air, density, inputs.loading)
    check_capacity(working, inputs, capacity, "Raise air_flow or loading.")
    return Duct(bore, air, density, capacity)


def record_loss(working: Working, duct: Duct, throughput: float, length: Millimetres, rise: Millimetres) -> Computed:
    """Record and return the loss of pressure in a duct that has two elbows."""
    velocity, density = duct_velocity(duct.air, duct.bore), duct.density
    reynolds = working.record(_reynolds(density, velocity, duct.bore))
    colebrook = float(friction_factor(reynolds, eD=_ROUGHNESS / duct.bore))
    given = {"k": (_ROUGHNESS, LENGTH)}
    friction = working.solve("Friction factor", "Colebrook's, but at least 0.02", max(0.02, colebrook), given=given)
    with recording(working):
        head = dynamic_pressure(density, velocity)
        fittings = fittings_loss(friction, 2, head)
        by_air = air_loss(friction, length, duct.bore, rise, density, head, fittings)
        carried = concentration(throughput, duct.air)
        return _duct_loss(by_air, solids_loss(carried, velocity, length, rise, density, friction, head, fittings))
