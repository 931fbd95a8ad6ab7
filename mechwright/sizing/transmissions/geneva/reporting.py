"""The working of a Geneva pair: its geometry, its motion and its loads."""

import math
from collections.abc import Callable

from mechwright.core.inputs import Length
from mechwright.core.units import (
    ANGLE,
    ANGULAR_ACCELERATION,
    DURATION,
    FORCE,
    INERTIA,
    LENGTH,
    POWER,
    SPEED,
    TORQUE,
    Dimension,
    power_from,
)
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Series, Working
from mechwright.sizing.transmissions.formulas import factored_speed
from mechwright.sizing.transmissions.geneva.bodies import GenevaPair
from mechwright.sizing.transmissions.geneva.kinematics import acceleration_ratio, speed_ratio
from mechwright.sizing.transmissions.geneva.loads import Loads, inertia_torque, wheel_acceleration, wheel_torque

_BALANCING_SPEED = 200.0  # rpm


@formula("Depth of a slot", method="r_e is the radius to the centre of its round end", symbol="h")
def _slot_depth(R: Length, r_e: Length, w: Length) -> Length:
    return R - r_e + w / 2


def record_geometry(working: Working, pair: GenevaPair) -> None:
    outline = pair.outline
    working.result("centre_distance", outline.centre_distance, LENGTH)
    working.record(outline.crank_radius, result="crank_radius")
    working.record(outline.slot_width, result="slot_width")
    working.record(outline.least_wheel_radius)
    rule = "twice that radius, once it is rounded up to 0.05 mm"
    working.choose("Diameter of the wheel", rule, 2 * outline.wheel_radius, LENGTH, result="wheel_diameter")
    working.record(_slot_depth(outline.wheel_radius, outline.slot_end, outline.slot_width), result="slot_depth")
    working.result("lock_radius", outline.lock_radius, LENGTH)
    working.record(outline.tip_width, result="tip_width")
    working.result("relief_radius", outline.relief.radius, LENGTH)
    working.result("width", pair.wheel.width, LENGTH)
    working.result("clearance", outline.clearance, LENGTH)
    working.result("wheel_bore", pair.wheel.hub.bore, LENGTH)
    working.result("crank_bore", pair.crank.hub.bore, LENGTH)
    working.result("crank_mounting", "overhung" if pair.crank.overhung else "through")
    working.record(outline.locked_play, result="locked_play")
    working.result("greatest_play", outline.greatest_play, ANGLE)


def record_motion(working: Working, loads: Loads) -> None:
    indexing, speed = loads.outline.indexing, loads.inputs.speed
    working.record(indexing.index_angle, result="index_angle")
    moving = working.record(indexing.motion_angle, result="motion_angle")
    resting = working.result("dwell_angle", math.tau - moving, ANGLE)
    for name, angle in (("motion_time", moving), ("dwell_time", resting)):
        working.result(name, angle / loads.crank_speed / 3600, DURATION)
    ratio = working.record(speed_ratio(indexing.crank_ratio, 0.0))
    working.record(factored_speed(ratio, speed), title="Greatest speed of the wheel", result="peak_speed")
    if indexing.slots == 3:
        working.warn("three slots take far more torque, and a far larger crank, than four: use them only if you must")
    if speed > _BALANCING_SPEED:
        working.warn(f"above {_BALANCING_SPEED:g} rpm, balance the crank, and expect noise from the play in the slots")


def record_loads(working: Working, loads: Loads) -> None:
    inputs, indexing = loads.inputs, loads.outline.indexing
    ratio = working.record(acceleration_ratio(indexing.crank_ratio, indexing.hardest_push))
    acceleration = wheel_acceleration(inputs.speed, ratio)
    working.record(acceleration, title="Greatest acceleration of the wheel", result="peak_acceleration")
    working.result("wheel_inertia", loads.wheel_inertia, INERTIA)
    inertia = inertia_torque(inputs.load_inertia, loads.wheel_inertia, acceleration)
    working.record(inertia, title="Greatest inertia torque", result="inertia_torque")
    working.record(
        wheel_torque(inertia, inputs.load_torque), title="Greatest torque on the wheel", result="wheel_torque"
    )
    working.record(loads.peak_force, title="Greatest force on the driver", result="driver_force")
    working.record(loads.peak_crank_torque, title="Greatest torque on the crank", result="crank_torque")
    working.result("peak_power", power_from(loads.peak_crank_torque, inputs.speed), POWER)
    working.record(loads.design_force, title="Force that the parts are rated for")


def plot_cycle(working: Working, loads: Loads) -> None:
    """Plot one turn of the crank, from the driver's entry."""
    indexing, index = loads.outline.indexing, loads.samples
    entry, leaving = index[0], index[-1]
    turn = Series.of("Crank angle from entry", [*(a - entry for a in (entry, *index, leaving)), math.tau], ANGLE)

    def curve(name: str, of: Callable[[float], float], dimension: Dimension, dwell: float = 0.0) -> Series:
        return Series.of(name, [0.0, *map(of, index), dwell, dwell], dimension)

    working.plot(
        "Motion of the wheel",
        turn,
        curve("Angle", lambda crank: indexing.angle(crank) - indexing.angle(entry), ANGLE, indexing.index_angle),
        curve("Speed", lambda crank: loads.inputs.speed * indexing.velocity(crank), SPEED),
        curve("Acceleration", lambda crank: loads.crank_speed**2 * indexing.acceleration(crank), ANGULAR_ACCELERATION),
    )
    working.plot(
        "Loads, before the service factor",
        turn,
        curve("Inertia torque", loads.inertia_torque, TORQUE),
        curve("Force on the driver", loads.force, FORCE),
        curve("Crank torque", loads.crank_torque, TORQUE),
    )
