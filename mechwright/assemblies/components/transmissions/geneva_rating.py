"""A Geneva drive under the loads of each state of its machine."""

import math
from dataclasses import replace

from mechwright.assemblies.components.transmissions.spindles import rate_spindle
from mechwright.assemblies.graph.states import State, usage
from mechwright.assemblies.graph.wrench import Wrench
from mechwright.core.inputs import Number, Stress
from mechwright.core.units import FORCE, Megapascals, NewtonMillimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.supports.keys import KeyInput, size_key
from mechwright.sizing.supports.shafts.duty import SLOPE_LIMITS, ShaftDuty
from mechwright.sizing.supports.shafts.fatigue import TorqueCycle
from mechwright.sizing.supports.shafts.statics import Load, Support
from mechwright.sizing.transmissions.geneva import strength
from mechwright.sizing.transmissions.geneva.geneva import GenevaDimensions
from mechwright.sizing.transmissions.geneva.loads import Loads
from mechwright.sizing.transmissions.geneva.shafts import Spindle
from mechwright.sizing.transmissions.geneva.stand import rate_stand

REMEDY = "Leave centre_distance and the bores out, lower the limiter's setting, or choose a stronger material."
_TILT = 0.001  # rad, of the wheel or the crank; with more, the driver bears on an edge
_NO_LOAD = 1e-3
_FIRST_YIELD = 1.67  # the pressure of a line contact at which the steel under it yields, over its yield strength


@formula("Safety against yield", symbol="S")
def yield_safety(R_e: Stress, sigma: Stress) -> Number:
    return R_e / sigma


@formula("Safety of the slot against denting, on the force", symbol="S", method="Hertz and Tresca, a line contact")
def denting_safety(k: Number, R_e: Stress, p: Stress) -> Number:
    return (k * R_e / p) ** 2


def loads_in(drive: GenevaDimensions, state: State, output_torque: NewtonMillimetres) -> Loads:
    """Find the loads through the index. Unless it runs, the output torque is taken to act at every crank angle."""
    loads = drive.pair.loads
    if state.case is Case.RUNNING:
        return loads
    steady = {"load_torque": output_torque, "load_inertia": 0.0, "service_factor": 1.0, "safety_factor": state.safety}
    return replace(loads, inputs=loads.inputs.model_copy(update=steady))


def rate_peak(drive: GenevaDimensions, state: State, loads: Loads, input_torque: NewtonMillimetres) -> Sizing[None]:
    """Hold the driver, the wheel, their keys and the stand under yield."""
    working, pair = Working().in_case(state.case), drive.pair
    wheel_steel = pair.material.at_thickness(2 * loads.width).yield_strength
    working.step("Greatest force on the driver", "F = T / rho, in mid-index", loads.design_force, FORCE)
    with recording(working):
        safety = denting_safety(_FIRST_YIELD, wheel_steel, strength.contact_stress(loads))
    working.at_least("wheel.denting", safety, state.safety, remedy=REMEDY)
    strength.rate_wheel(wheel := Working(), loads, pair.wheel.hub)
    _hold(working.about("wheel"), state, "yield", wheel, ("Bending stress", "Stress between"), wheel_steel)
    if roller := pair.driver.roller:
        margin = roller.static_rating / loads.design_force
        working.at_least("driver.peak_load", margin, state.safety, remedy=REMEDY)
    else:
        strength.rate_pin(pin := Working(), loads, pair.crank)
        pin_steel = strength.DRIVER_STEEL.at_thickness(pair.driver.diameter).yield_strength
        crank_steel = pair.material.at_thickness(pair.crank.web_diameter).yield_strength
        _hold(working.about("driver"), state, "yield", pin, ("Bending stress",), pin_steel)
        _hold(working.about("driver"), state, "seat_yield", pin, ("Pressure",), crank_steel)
    keys = {"wheel": (pair.wheel_key, loads.design_wheel_torque), "crank": (pair.crank_key, input_torque)}
    for name, (key, torque) in keys.items():
        duty = KeyInput(
            torque=max(torque, 1.0),
            diameter=key.diameter,
            length=key.length,
            shaft_material=loads.inputs.shaft_material,
            hub_material=pair.material,
            safety_factor=state.safety,
        )
        working.about(f"{name}.key.peak").include(size_key(duty).with_results().without_warnings().with_remedy(REMEDY))
    rate_stand(working.about("stand.peak"), drive.stand, replace(pair, loads=loads))
    return working.finish(None)


def _hold(
    working: Working, state: State, name: str, rated: Working, titles: tuple[str, ...], strength: Megapascals
) -> None:
    """Take over the stresses of a rating for fatigue, and hold the greatest under yield."""
    steps = tuple(step for step in rated.finish(None).steps if step.title.startswith(titles))
    working.include(replace(Working().finish(None), steps=steps))
    with recording(working):
        safety = yield_safety(strength, max(float(step.result.inside) for step in steps))
    working.at_least(name, safety, state.safety, remedy=REMEDY)


def rate_shaft(
    drive: GenevaDimensions,
    spindle: Spindle,
    state: State,
    loads: Loads,
    torque: NewtonMillimetres,
    carried: tuple[Wrench, Wrench],
    end_mass: float,
) -> Sizing[None]:
    """Rate a shaft and its bearings. `carried` is the weight of its own part and the load on its end.

    Both are about the point of its axis on the mounting face. The driver's force is put in the plane where the load
    on the end bends the shaft, in the sense that is worse.
    """
    pair, inputs = drive.pair, loads.inputs
    hub, end = (spindle.seat(name).station.at for name in ("hub", "end"))
    plane = drive.stand.stack.levels.crank + pair.wheel_level + pair.wheel.width / 2
    weight, outside = carried
    lower, upper = (
        Support(name=seat.name, at=seat.station.at, slope_limit=SLOPE_LIMITS[spindle.bearing.type])
        for seat in spindle.layout.bearings
    )
    about_x, about_y, _ = outside.moment_about((0.0, 0.0, (lower.at + upper.at) / 2))
    angle = math.atan2(-about_x, about_y)
    trials = []
    is_bent = math.hypot(about_x, about_y, *weight.force[:2], *outside.force[:2]) > _NO_LOAD
    for force in (loads.design_force, -loads.design_force) if is_bent else (loads.design_force,):
        pushed = weight + Wrench.at((0.0, 0.0, plane), (force * math.cos(angle), force * math.sin(angle), 0.0))
        duty = ShaftDuty(
            loads=(
                replace(_load("hub", pushed, hub), torque=torque, mass=loads.wheel_mass, slope_limit=_TILT),
                replace(_load("end", outside, end), torque=-torque, mass=end_mass),
            ),
            supports=(replace(lower, locates=True), upper),
            speed=inputs.speed,
            life=inputs.life,
            safety_factor=inputs.safety_factor,
            torque_cycle=TorqueCycle.REVERSING,
        )
        bearings = dict.fromkeys((lower.name, upper.name), spindle.bearing)
        trials.append(rate_spindle(state, spindle.shape, inputs.shaft_material, duty, bearings).with_remedy(REMEDY))
    return max(trials, key=lambda trial: max(map(usage, trial.checks), default=0.0))


def _load(name: str, wrench: Wrench, at: float) -> Load:
    (fx, fy, fz), (mx, my, _) = wrench.force, wrench.moment_about((0.0, 0.0, at))
    return Load(name=name, at=at, force=(fx, fy), axial=fz, couple=(mx, my))
