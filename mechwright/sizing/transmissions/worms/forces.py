"""Friction, efficiency and the force between the teeth. It acts on the wheel's pitch circle, in its mid-plane."""

import math
from enum import StrEnum
from typing import NamedTuple

from mechwright.core.units import MetresPerSecond, NewtonMillimetres, Newtons, Radians, Rpm, surface_speed
from mechwright.sizing.transmissions.worms.geometry import WormPair

STATIC_FRICTION = 0.15  # AGMA 6034
LEAST_STATIC_FRICTION = 0.08  # of run-in, oiled flanks
FOOT_PER_MINUTE: MetresPerSecond = 0.00508


class Locking(StrEnum):
    """Whether a torque on the wheel can turn the worm. None of these makes the pair a brake."""

    NO = "no"
    UNCERTAIN = "uncertain"  # at rest it may hold or not
    STATIC = "static"  # it holds at rest, but runs on once it moves
    RUNNING = "running"


class WormForces(NamedTuple):
    worm_tangential: Newtons  # the thrust on the wheel
    wheel_tangential: Newtons  # the thrust on the worm
    radial: Newtons
    friction: Newtons


def sliding_speed(pair: WormPair, speed: Rpm) -> MetresPerSecond:
    return surface_speed(pair.working_diameter, speed) / math.cos(pair.working_lead_angle)


def friction_at(sliding: MetresPerSecond) -> float:
    """AGMA 6034, for a hardened and ground worm on bronze."""
    feet = sliding / FOOT_PER_MINUTE
    if feet == 0:
        return STATIC_FRICTION
    if feet <= 10:
        return 0.124 * math.exp(-0.074 * math.pow(feet, 0.645))
    return 0.103 * math.exp(-0.110 * math.pow(feet, 0.450)) + 0.012


def friction_angle(pair: WormPair, friction: float | None = None) -> Radians:
    return math.atan((pair.friction if friction is None else friction) / math.cos(pair.working_pressure_angle))


def efficiency(pair: WormPair, friction: float | None = None) -> float:
    """Of the mesh alone, with the worm driving."""
    return math.tan(pair.working_lead_angle) / math.tan(pair.working_lead_angle + friction_angle(pair, friction))


def back_efficiency(pair: WormPair, friction: float | None = None) -> float:
    """With the wheel driving; nil if it cannot."""
    lead = pair.working_lead_angle
    return max(0.0, math.tan(lead - friction_angle(pair, friction)) / math.tan(lead))


def locking(pair: WormPair) -> Locking:
    for verdict, friction in (
        (Locking.RUNNING, min(pair.friction, LEAST_STATIC_FRICTION)),
        (Locking.STATIC, LEAST_STATIC_FRICTION),
        (Locking.UNCERTAIN, max(pair.friction, STATIC_FRICTION)),
    ):
        if not back_efficiency(pair, friction):
            return verdict
    return Locking.NO


def mesh_forces(pair: WormPair, torque: NewtonMillimetres) -> WormForces:
    """The sizes of the components, for this torque on the worm, which drives."""
    lead, pressure = pair.working_lead_angle, pair.working_pressure_angle
    tangential = 2 * abs(torque) / pair.working_diameter
    normal = tangential / (math.cos(pressure) * math.sin(lead) + pair.friction * math.cos(lead))
    thrust = normal * (math.cos(pressure) * math.cos(lead) - pair.friction * math.sin(lead))
    return WormForces(tangential, thrust, normal * math.sin(pressure), pair.friction * normal)


def force_on(
    pair: WormPair, *, worm: bool, torque: NewtonMillimetres, towards: Radians
) -> tuple[tuple[Newtons, Newtons, Newtons], tuple[float, float]]:
    """The force (x, y, z) that its mate puts on the worm or the wheel, and the point (x, y) where it acts.

    `torque` is what that force applies to this member, anticlockwise about its own +Z: against the rotation on the
    worm, with it on the wheel. `towards` is the direction of the mate's axis, anticlockwise from +X.
    """
    radius = (pair.working_diameter if worm else pair.wheel.pitch_diameter) / 2
    forces = mesh_forces(pair, torque if worm else torque / (pair.ratio * efficiency(pair)))
    thrust = math.copysign(forces.wheel_tangential if worm else forces.worm_tangential, -torque * pair.worm.advance)
    tangential, cosine, sine = torque / radius, math.cos(towards), math.sin(towards)
    force = (-forces.radial * cosine - tangential * sine, -forces.radial * sine + tangential * cosine, thrust)
    return force, (radius * cosine, radius * sine)
