"""The working for a cam's motion and forces, and its plots."""

import math

import numpy as np

from mechwright.core.inputs import (
    Acceleration,
    Angle,
    Damping,
    Duration,
    Force,
    Jerk,
    Length,
    Mass,
    Number,
    Speed,
    Torque,
    Velocity,
)
from mechwright.core.units import (
    ACCELERATION,
    ANGLE,
    FORCE,
    JERK,
    LENGTH,
    POWER,
    SPEED,
    STRESS,
    TORQUE,
    VELOCITY,
    power_from,
)
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Series, Working
from mechwright.sizing.transmissions.cams.contact import Contact
from mechwright.sizing.transmissions.cams.forces import Forces
from mechwright.sizing.transmissions.cams.laws import unit_rise
from mechwright.sizing.transmissions.cams.paths import Swing
from mechwright.sizing.transmissions.cams.profile import CamType


@formula("Time", symbol="t")
def _time_to_turn(beta: Angle, n: Speed) -> Duration:
    return beta / (2 * math.pi * n)


@formula("Peak velocity", symbol="v")
def _peak_velocity(C_v: Number, h: Length, t: Duration) -> Velocity:
    return C_v * h / t


@formula("Peak acceleration", symbol="a")
def _peak_acceleration(C_a: Number, h: Length, t: Duration) -> Acceleration:
    return C_a * h / t**2


@formula("Peak jerk", symbol="j")
def _peak_jerk(C_j: Number, h: Length, t: Duration) -> Jerk:
    return C_j * h / t**3


@formula("Force along the follower", method="A rigid follower, with no friction", symbol="F")
def _follower_force(F_load: Force, F_spring: Force, m: Mass, a: Acceleration, c: Damping, v: Velocity) -> Force:
    return F_load + F_spring + m * a + c * v


@formula("Driving torque", method="Virtual work, with no friction; s_theta is ds/dtheta", symbol="T")
def _driving_torque(F: Force, s_theta: Length) -> Torque:
    return F * s_theta


def record_motion(working: Working, forces: Forces) -> None:
    programme, omega = forces.programme, forces.omega
    working.result("speed", forces.speed, SPEED)
    working.record(_time_to_turn(math.tau, forces.speed), title="Time of one turn", result="cycle_time")
    working.result("stroke", programme.stroke, LENGTH)
    if isinstance(forces.path, Swing):
        working.result("swing", programme.stroke / forces.path.arm, ANGLE)
    for number, segment in enumerate(programme.segments, 1):
        here = working.about(f"segment{number}")
        time = here.record(_time_to_turn(segment.angle, forces.speed), result="time")
        if not segment.lift:
            continue
        _, velocity, acceleration, jerk = map(float, np.abs(unit_rise(segment.law, np.linspace(0, 1, 961))).max(axis=1))
        height = abs(segment.lift)
        for peak in (
            _peak_velocity(velocity, height, time),
            _peak_acceleration(acceleration, height, time),
            _peak_jerk(jerk, height, time),
        ):
            here.record(peak, title=f"{peak.step.title}, by the {segment.law} law")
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
        force = _follower_force(
            F_load=float(forces.programme.loads[at]),
            F_spring=float(forces.spring[at]),
            m=forces.mass,
            a=float(samples.a[at]) / 1000 * forces.omega**2,
            c=forces.damping,
            v=float(samples.v[at]) / 1000 * forces.omega,
        )
        working.record(force, title=f"{word} force along the follower", result=f"{word.lower()}_force")
    for word, at in (("Greatest", int(torque.argmax())), ("Least", int(torque.argmin()))):
        driving = _driving_torque(float(total[at]), float(samples.v[at]))
        working.record(driving, title=f"{word} driving torque", result=f"{word.lower()}_torque")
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
