"""The working for a cam's motion and forces, and its plots."""

import math

import numpy as np

from mechwright.core.units import (
    ACCELERATION,
    ANGLE,
    DAMPING,
    DURATION,
    FORCE,
    JERK,
    LENGTH,
    MASS,
    POWER,
    SPEED,
    STRESS,
    TORQUE,
    VELOCITY,
    power_from,
)
from mechwright.sizing.calculation.result import Series, Working
from mechwright.sizing.transmissions.cams.contact import Contact
from mechwright.sizing.transmissions.cams.forces import Forces
from mechwright.sizing.transmissions.cams.paths import Swing
from mechwright.sizing.transmissions.cams.profile import CamType


def record_motion(working: Working, forces: Forces) -> None:
    programme, omega = forces.programme, forces.omega
    working.result("speed", forces.speed, SPEED)
    speed = {"n": (forces.speed, SPEED)}
    cycle = working.step("Time of one turn", "1 / n", 1 / 60 / forces.speed, DURATION, given=speed, result="cycle_time")
    working.result("stroke", programme.stroke, LENGTH)
    if isinstance(forces.path, Swing):
        working.result("swing", programme.stroke / forces.path.arm, ANGLE)
    for number, segment in enumerate(programme.segments, 1):
        here, time = working.about(f"segment{number}"), cycle * segment.angle / math.tau
        here.step("Time", "t = beta / n", time, DURATION, given={"beta": (segment.angle, ANGLE)} | speed, result="time")
        if not segment.lift:
            continue
        travel, height = programme.within(number - 1, np.linspace(0, 1, 961)), abs(segment.lift)
        for title, symbol, order, row, dimension in (
            ("Peak velocity", "Cv", 1, travel.v, VELOCITY),
            ("Peak acceleration", "Ca", 2, travel.a, ACCELERATION),
            ("Peak jerk", "Cj", 3, travel.j, JERK),
        ):
            peak = float(np.abs(row).max())
            here.step(
                title,
                f"{symbol} h / t^{order}".removesuffix("^1"),
                peak / 1000 * omega**order,
                dimension,
                given={symbol: peak * segment.angle**order / height, "h": (height, LENGTH), "t": (time, DURATION)},
                method=f"{segment.law} law",
            )
    working.result("peak_velocity", float(np.abs(programme.samples.v).max()) / 1000 * omega, VELOCITY)
    working.result("peak_acceleration", float(np.abs(programme.samples.a).max()) / 1000 * omega**2, ACCELERATION)
    if jolts := programme.jolts:
        places = ", ".join(ANGLE.text(angle) for angle in jolts)
        working.warn(
            f"the acceleration jumps at {places}, so the jerk is infinite: at speed, avoid the harmonic law there"
        )


def record_forces(working: Working, forces: Forces) -> None:
    total, torque, samples = forces.total, forces.torque, forces.programme.samples
    for word, at in (("Greatest", int(total.argmax())), ("Least", int(total.argmin()))):
        working.step(
            f"{word} force along the follower",
            "F = load + spring + m a + c v",
            float(total[at]),
            FORCE,
            given={
                "load": (float(forces.programme.loads[at]), FORCE),
                "spring": (float(forces.spring[at]), FORCE),
                "m": (forces.mass, MASS),
                "a": (float(samples.a[at]) / 1000 * forces.omega**2, ACCELERATION),
                "c": (forces.damping, DAMPING),
                "v": (float(samples.v[at]) / 1000 * forces.omega, VELOCITY),
            },
            method="rigid follower, no friction",
            result=f"{word.lower()}_force",
        )
    for word, at in (("Greatest", int(torque.argmax())), ("Least", int(torque.argmin()))):
        working.step(
            f"{word} driving torque",
            "T = F ds/dtheta",
            float(torque[at]),
            TORQUE,
            given={"F": (float(total[at]), FORCE), "ds/dtheta": (float(samples.v[at]), LENGTH)},
            method="virtual work, no friction",
            result=f"{word.lower()}_torque",
        )
    working.result("peak_power", power_from(float(torque.max()), forces.speed), POWER)


def plot(working: Working, contact: Contact) -> None:
    profile, forces = contact.profile, contact.forces
    samples, omega = profile.programme.samples, forces.omega
    angle = Series.of("Cam angle", samples.angle, ANGLE)
    working.plot(
        "Motion of the follower",
        angle,
        Series.of("Displacement", samples.s, LENGTH),
        Series.of("Velocity", samples.v / 1000 * omega, VELOCITY),
        Series.of("Acceleration", samples.a / 1000 * omega**2, ACCELERATION),
        Series.of("Jerk", samples.j / 1000 * omega**3, JERK),
    )
    # Two points serve a dwell, since nothing changes along it.
    curves = [
        Series.of("Force", forces.total, FORCE),
        Series.of("Torque", forces.torque, TORQUE),
        Series.of("Contact stress", contact.stresses, STRESS),
    ]
    if contact.roller:
        curves.append(Series.of("Pressure angle", profile.pitch.pressure_angle, ANGLE))
    working.plot("Forces on the cam", angle, *curves)
    if profile.type is not CamType.PLATE and forces.total.min() < 0 < forces.total.max():
        working.warn(
            f"the force reverses, so the roller crosses the groove's play of {LENGTH.text(profile.play)} with a knock, "
            "and reverses its spin: a steady load one way would prevent that"
        )
