"""Friction, efficiency and the force between the teeth. It acts on the wheel's pitch circle, in its mid-plane."""

import math
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from mechwright.core.inputs import Angle, Force, Number, Velocity
from mechwright.core.units import NewtonMillimetres, Newtons, Radians, Rpm
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.transmissions.formulas import helix_sliding_speed, tangential_force
from mechwright.sizing.transmissions.worms.geometry import WormPair

STATIC_FRICTION = 0.15  # AGMA 6034
LEAST_STATIC_FRICTION = 0.08  # of run-in, oiled flanks


class Locking(StrEnum):
    """The answer to whether a torque on the wheel can turn the worm. None of these makes the pair a brake."""

    NO = "no"
    UNCERTAIN = "uncertain"  # at rest it may hold or not
    STATIC = "static"  # it holds at rest, but runs on once it moves
    RUNNING = "running"


class WormForces(NamedTuple):
    worm_tangential: Computed  # the thrust on the wheel
    normal: Computed
    wheel_tangential: Computed  # the thrust on the worm
    radial: Computed
    friction: Computed


@formula("Friction", method="AGMA 6034, for a hardened and ground worm on bronze", symbol="mu", units={"v_s": "ft/min"})
def friction_at(v_s: Velocity) -> Number:
    mu_slow = 0.124 * math.exp(-0.074 * math.pow(v_s, 0.645))
    mu_fast = 0.103 * math.exp(-0.110 * math.pow(v_s, 0.450)) + 0.012
    return mu_slow if v_s <= 10 else mu_fast


@formula("Efficiency", symbol="eta")
def _efficiency(gamma: Angle, mu: Number, alpha_n: Angle) -> Number:
    rho = math.atan(mu / math.cos(alpha_n))
    return math.tan(gamma) / math.tan(gamma + rho)


@formula("Efficiency with the wheel driving", symbol="eta_back")
def _back_efficiency(gamma: Angle, mu: Number, alpha_n: Angle) -> Number:
    rho = math.atan(mu / math.cos(alpha_n))
    return max(0, math.tan(gamma - rho) / math.tan(gamma))


@formula("Force square to the flanks", symbol="F_n")
def _normal_force(F_t1: Force, alpha_n: Angle, gamma: Angle, mu: Number) -> Force:
    return F_t1 / (math.cos(alpha_n) * math.sin(gamma) + mu * math.cos(gamma))


@formula("Tangential force on the wheel, and thrust on the worm", symbol="F_t2")
def _wheel_force(F_n: Force, alpha_n: Angle, gamma: Angle, mu: Number) -> Force:
    return F_n * (math.cos(alpha_n) * math.cos(gamma) - mu * math.sin(gamma))


@formula("Separating force", symbol="F_r")
def _separating_force(F_n: Force, alpha_n: Angle) -> Force:
    return F_n * math.sin(alpha_n)


@formula("Friction force", symbol="F_f")
def _friction_force(mu: Number, F_n: Force) -> Force:
    return mu * F_n


@lru_cache(maxsize=8)  # so that its check and its result share one step
def sliding_speed(pair: WormPair, speed: Rpm) -> Computed:
    return helix_sliding_speed(pair.working_diameter, speed, pair.working_lead_angle)


def efficiency(pair: WormPair, friction: float | None = None) -> Computed:
    """Return the efficiency of the mesh alone, with the worm driving."""
    return _efficiency(pair.working_lead_angle, friction or pair.friction, pair.working_pressure_angle)


def back_efficiency(pair: WormPair, friction: float | None = None) -> Computed:
    """Return the efficiency with the wheel driving. It is 0 if the wheel cannot drive."""
    return _back_efficiency(pair.working_lead_angle, friction or pair.friction, pair.working_pressure_angle)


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
    """Return the sizes of the components, for this torque on the worm, which drives."""
    lead, pressure = pair.working_lead_angle, pair.working_pressure_angle
    tangential = tangential_force(abs(torque), pair.working_diameter)
    normal = _normal_force(tangential, pressure, lead, pair.friction)
    return WormForces(
        worm_tangential=tangential,
        normal=normal,
        wheel_tangential=_wheel_force(normal, pressure, lead, pair.friction),
        radial=_separating_force(normal, pressure),
        friction=_friction_force(pair.friction, normal),
    )


def force_on(
    pair: WormPair, *, worm: bool, torque: NewtonMillimetres, towards: Radians
) -> tuple[tuple[Newtons, Newtons, Newtons], tuple[float, float]]:
    """Return the force (x, y, z) that its mate puts on the worm or the wheel, and the point (x, y) where it acts.

    `torque` is what that force applies to this member, anticlockwise about its own +Z: against the rotation on the
    worm, with it on the wheel. `towards` is the direction of the mate's axis, anticlockwise from +X.
    """
    radius = (pair.working_diameter if worm else pair.wheel.pitch_diameter) / 2
    forces = mesh_forces(pair, torque if worm else torque / (pair.ratio * efficiency(pair)))
    thrust = math.copysign(forces.wheel_tangential if worm else forces.worm_tangential, -torque * pair.worm.advance)
    tangential, cosine, sine = torque / radius, math.cos(towards), math.sin(towards)
    force = (-forces.radial * cosine - tangential * sine, -forces.radial * sine + tangential * cosine, thrust)
    return force, (radius * cosine, radius * sine)
