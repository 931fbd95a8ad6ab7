"""A Geneva drive under the loads of each state of its machine."""

import math
from dataclasses import replace

from mechwright.assemblies.components.transmissions.spindles import load_at, rate_spindle
from mechwright.core.units import NewtonMillimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.stress import load_safety
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.supports.keys import KeyInput, size_key
from mechwright.sizing.supports.shafts.duty import SLOPE_LIMITS, ShaftDuty
from mechwright.sizing.supports.shafts.fatigue import TorqueCycle
from mechwright.sizing.supports.shafts.statics import Support
from mechwright.sizing.transmissions.checks import check_stress
from mechwright.sizing.transmissions.formulas import denting_safety
from mechwright.sizing.transmissions.geneva import strength
from mechwright.sizing.transmissions.geneva.geneva import GenevaDimensions
from mechwright.sizing.transmissions.geneva.loads import Loads
from mechwright.sizing.transmissions.geneva.shafts import Spindle
from mechwright.sizing.transmissions.geneva.stand import rate_stand
from mechwright.sizing.transmissions.trials import worst_of

REMEDY = "Leave centre_distance and the bores out, lower the limiter's setting, or choose a stronger material."
_TILT = 0.001  # rad, of the wheel or the crank; with more, the driver bears on an edge
_NO_LOAD = 1e-3
FIRST_YIELD = 1.67  # the pressure of a line contact at which the steel under it yields, over its yield strength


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
    working.record(loads.peak_force, title="Greatest force on the driver")
    pressure = working.record(strength.contact_stress(loads))
    working.at_least("wheel.denting", denting_safety(FIRST_YIELD, wheel_steel, pressure), state.safety, remedy=REMEDY)
    wheel, driver = working.about("wheel"), working.about("driver")
    stress = max(strength.record_wheel_stresses(wheel, loads, pair.wheel.hub).values())
    check_stress(wheel, "yield", wheel_steel, stress, state.safety, REMEDY)
    if roller := pair.driver.roller:
        margin = driver.record(load_safety(roller.static_rating, loads.design_force), title="Static safety")
        driver.at_least("peak_load", margin, state.safety, remedy=REMEDY)
    else:
        bending, pressure = strength.record_pin_stresses(driver, loads, pair.crank)
        pin_steel = strength.DRIVER_STEEL.at_thickness(pair.driver.diameter).yield_strength
        crank_steel = pair.material.at_thickness(pair.crank.web_diameter).yield_strength
        check_stress(driver, "yield", pin_steel, bending, state.safety, REMEDY)
        check_stress(driver, "seat_yield", crank_steel, pressure, state.safety, REMEDY)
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
    return working.finish(None).with_results()


def rate_geneva_shaft(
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
    trials = {}
    is_bent = math.hypot(about_x, about_y, *weight.force[:2], *outside.force[:2]) > _NO_LOAD
    for force in (loads.design_force, -loads.design_force) if is_bent else (loads.design_force,):
        pushed = weight + Wrench.at((0.0, 0.0, plane), (force * math.cos(angle), force * math.sin(angle), 0.0))
        duty = ShaftDuty(
            loads=(
                replace(load_at("hub", pushed, hub), torque=torque, mass=loads.wheel_mass, slope_limit=_TILT),
                replace(load_at("end", outside, end), torque=-torque, mass=end_mass),
            ),
            supports=(replace(lower, locates=True), upper),
            speed=inputs.speed,
            life=inputs.life,
            safety_factor=inputs.safety_factor,
            torque_cycle=TorqueCycle.REVERSING,
        )
        bearings = dict.fromkeys((lower.name, upper.name), spindle.bearing)
        name = f"the driver's force at {0 if force > 0 else 180} deg to the plane in which the end bends the shaft"
        rated = rate_spindle(state, spindle.shape, inputs.shaft_material, duty, bearings)
        trials[name] = rated.in_case(state.case).with_remedy(REMEDY)
    return worst_of(trials)
