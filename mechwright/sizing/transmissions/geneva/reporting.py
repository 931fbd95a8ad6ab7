"""The working of a Geneva pair: its geometry, its motion and its loads."""

import math
from collections.abc import Callable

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
from mechwright.sizing.calculation.result import Series, Working
from mechwright.sizing.transmissions.geneva.bodies import GenevaPair
from mechwright.sizing.transmissions.geneva.loads import Loads

_BALANCING_SPEED = 200.0  # rpm


def record_geometry(working: Working, pair: GenevaPair) -> None:
    outline = pair.outline
    centres, slots = (working.result("centre_distance", outline.centre_distance, LENGTH), LENGTH), outline.slots
    crank, slot = (outline.crank_radius, LENGTH), (outline.slot_width, LENGTH)
    driver, gap, disc = (outline.driver_diameter, LENGTH), (outline.clearance, LENGTH), (outline.lock_radius, LENGTH)

    def length(name: str, title: str, formula: str, value: float, **given: float | tuple[float, Dimension]) -> None:
        working.step(title, formula, value, LENGTH, given=given, result=name)

    length("crank_radius", "Crank radius, for entry along the slot", "a = C sin(pi / z)", crank[0], C=centres, z=slots)
    length("slot_width", "Width of a slot", "w = d + 2 c", outline.slot_width, d=driver, c=gap)
    formula = "2 sqrt((C cos(pi / z))^2 + (w / 2)^2), rounded up"
    length("wheel_diameter", "Diameter of the wheel", formula, 2 * outline.wheel_radius, C=centres, z=slots, w=slot)
    depth = outline.wheel_radius - outline.core_radius
    formula = "R - (C - a - w / 2), and half a millimetre more"
    length(
        "slot_depth", "Depth of a slot", formula, depth, R=(outline.wheel_radius, LENGTH), C=centres, a=crank, w=slot
    )
    working.result("lock_radius", outline.lock_radius, LENGTH)
    length("tip_width", "Width of a tip", "a - w / 2 - L - c", outline.tip_width, a=crank, w=slot, L=disc, c=gap)
    working.result("relief_radius", outline.relief.radius, LENGTH)
    working.result("width", pair.wheel.width, LENGTH)
    working.result("clearance", outline.clearance, LENGTH)
    working.result("wheel_bore", pair.wheel.hub.bore, LENGTH)
    working.result("crank_bore", pair.crank.hub.bore, LENGTH)
    working.result("crank_mounting", "overhung" if pair.crank.overhung else "through")
    working.step(
        "Play of the locked wheel, each way",
        "c / (C sin(half the angle of a locking arc))",
        outline.locked_play,
        ANGLE,
        given={"c": gap, "C": centres},
        result="locked_play",
    )
    working.result("greatest_play", outline.greatest_play, ANGLE)


def record_motion(working: Working, loads: Loads) -> None:
    indexing, speed = loads.outline.indexing, loads.inputs.speed
    slots = {"z": indexing.slots}
    working.step("Step of the wheel", "2 pi / z", indexing.index_angle, ANGLE, given=slots, result="index_angle")
    moving = working.step(
        "Turn of the crank while the wheel moves",
        "pi - 2 pi / z",
        indexing.motion_angle,
        ANGLE,
        given=slots,
        result="motion_angle",
    )
    resting = working.result("dwell_angle", math.tau - moving, ANGLE)
    for name, angle in (("motion_time", moving), ("dwell_time", resting)):
        working.result(name, angle / loads.crank_speed / 3600, DURATION)
    working.step(
        "Greatest speed of the wheel",
        "n m / (1 - m), with m = a / C",
        speed * indexing.velocity(0.0),
        SPEED,
        given={"n": (speed, SPEED), "m": indexing.crank_ratio},
        result="peak_speed",
    )
    working.step(
        "Greatest acceleration of the wheel",
        "alpha = (2 pi n)^2 m (1 - m^2) sin(theta) / (1 - 2 m cos(theta) + m^2)^2",
        loads.crank_speed**2 * indexing.acceleration(indexing.hardest_push),
        ANGULAR_ACCELERATION,
        given={"n": (speed, SPEED), "m": indexing.crank_ratio, "theta": (-indexing.hardest_push, ANGLE)},
        result="peak_acceleration",
    )
    if indexing.slots == 3:
        working.warn("three slots take far more torque, and a far larger crank, than four: use them only if you must")
    if speed > _BALANCING_SPEED:
        working.warn(f"above {_BALANCING_SPEED:g} rpm, balance the crank, and expect noise from the play in the slots")


def record_loads(working: Working, loads: Loads) -> None:
    inputs = loads.inputs
    working.result("wheel_inertia", loads.wheel_inertia, INERTIA)
    inertia_torque = working.step(
        "Greatest inertia torque",
        "Ti = (J + Jw) alpha",
        loads.inertia_torque(loads.outline.indexing.hardest_push),
        TORQUE,
        given={"J": (inputs.load_inertia, INERTIA), "Jw": (loads.wheel_inertia, INERTIA)},
        result="inertia_torque",
    )
    working.step(
        "Greatest torque on the wheel",
        "T = Ti + Tl",
        loads.peak_wheel_torque,
        TORQUE,
        given={"Ti": (inertia_torque, TORQUE), "Tl": (inputs.load_torque, TORQUE)},
        result="wheel_torque",
    )
    worst = max(loads.pushing, key=loads.force)
    working.step(
        "Greatest force on the driver",
        "N = T / rho, where that is greatest",
        loads.peak_force,
        FORCE,
        given={"T": (loads.wheel_torque(worst), TORQUE), "rho": (loads.reach(worst), LENGTH)},
        result="driver_force",
    )
    worst = max(loads.pushing, key=loads.crank_torque)
    working.step(
        "Greatest torque on the crank",
        "T i + mu N ds/dtheta, where that is greatest",
        loads.peak_crank_torque,
        TORQUE,
        given={
            "T": (loads.wheel_torque(worst), TORQUE),
            "i": loads.outline.indexing.velocity(worst),
            "mu": loads.driver.friction,
            "N": (loads.force(worst), FORCE),
            "ds/dtheta": (-loads.outline.centre_distance * loads.outline.indexing.sliding(worst), LENGTH),
        },
        method="balance of power, with friction in the slot",
        result="crank_torque",
    )
    working.result("peak_power", power_from(loads.peak_crank_torque, inputs.speed), POWER)
    given: dict[str, float | tuple[float, Dimension]] = {"Ks": inputs.service_factor, "N": (loads.peak_force, FORCE)}
    working.step("Force that the parts are rated for", "F = Ks N", loads.design_force, FORCE, given=given)


def plot_cycle(working: Working, loads: Loads) -> None:
    """One turn of the crank, from the driver's entry."""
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
