"""Torques and forces through the index, with the crank at a steady speed."""

import math
from dataclasses import dataclass
from functools import cached_property

from mechwright.core.inputs import AngularAcceleration, Force, Inertia, Length, Number, Speed, Torque
from mechwright.core.units import Kilograms, Millimetres, NewtonMillimetres, Newtons, Radians
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.transmissions.formulas import factored_force
from mechwright.sizing.transmissions.geneva.driver import Driver
from mechwright.sizing.transmissions.geneva.inputs import GenevaInput
from mechwright.sizing.transmissions.geneva.outline import Outline

_SAMPLES = 120  # enough to find each peak within 0.2 %


@formula("Acceleration of the wheel", symbol="alpha")
def wheel_acceleration(n: Speed, k: Number) -> AngularAcceleration:
    return (2 * math.pi * n) ** 2 * k


@formula("Inertia torque", symbol="T_i")
def inertia_torque(J: Inertia, J_w: Inertia, alpha: AngularAcceleration) -> Torque:
    return (J + J_w) * alpha


@formula("Torque on the wheel", symbol="T")
def wheel_torque(T_i: Torque, T_l: Torque) -> Torque:
    return T_i + T_l


@formula("Force on the driver", symbol="N")
def driver_force(T: Torque, rho: Length) -> Force:
    return T / rho


@formula(
    "Torque on the crank", method="A balance of power, with friction in the slot; s_theta is ds/dtheta", symbol="T_c"
)
def crank_torque(T: Torque, i: Number, mu: Number, N: Force, s_theta: Length) -> Torque:
    return T * i + mu * abs(N * s_theta)


@dataclass(frozen=True, kw_only=True)
class Loads:
    """The loads through the index.

    The curves are nominal. The `design_` figures are their peaks, times the service factor.
    """

    inputs: GenevaInput
    outline: Outline
    driver: Driver
    width: Millimetres

    @property
    def crank_speed(self) -> float:
        """Return the speed in rad/s."""
        return self.inputs.speed * math.tau / 60

    @property
    def wheel_mass(self) -> Kilograms:
        return self.outline.area_and_polar_moment[0] * self.width * self.inputs.material.density * 1e-9

    @cached_property
    def wheel_inertia(self) -> float:
        """Return the inertia in kg mm2."""
        return self.outline.area_and_polar_moment[1] * self.width * self.inputs.material.density * 1e-9

    def inertia_torque(self, crank: Radians) -> NewtonMillimetres:
        acceleration = wheel_acceleration.function(self.inputs.speed / 60, self.outline.indexing.acceleration(crank))
        return inertia_torque.function(self.inputs.load_inertia, self.wheel_inertia, acceleration) / 1000

    def wheel_torque(self, crank: Radians) -> NewtonMillimetres:
        return wheel_torque.function(self.inertia_torque(crank), self.inputs.load_torque)

    def reach(self, crank: Radians) -> Millimetres:
        return self.outline.centre_distance * self.outline.indexing.reach(crank)

    def force(self, crank: Radians) -> Newtons:
        """Return the driver's force, square to the slot. It is negative while the driver holds the wheel back."""
        return driver_force.function(self.wheel_torque(crank), self.reach(crank))

    def crank_torque(self, crank: Radians) -> NewtonMillimetres:
        return crank_torque.function(*self._crank_terms(crank))

    def _crank_terms(self, crank: Radians) -> tuple[float, float, float, float, float]:
        indexing = self.outline.indexing
        sliding = self.outline.centre_distance * indexing.sliding(crank)
        return self.wheel_torque(crank), indexing.velocity(crank), self.driver.friction, self.force(crank), sliding

    @cached_property
    def samples(self) -> list[Radians]:
        return self.outline.indexing.samples(_SAMPLES)

    @cached_property
    def pushing(self) -> list[Radians]:
        """List the samples of the first half of the index. Inertia and load add up there, so every peak lies in it."""
        return self.samples[: _SAMPLES // 2 + 1]

    @cached_property
    def peak_force(self) -> Computed:
        worst = max(self.pushing, key=self.force)
        return driver_force(self.wheel_torque(worst), self.reach(worst))

    @property
    def peak_wheel_torque(self) -> NewtonMillimetres:
        return self.wheel_torque(self.outline.indexing.hardest_push)

    @cached_property
    def peak_crank_torque(self) -> Computed:
        return crank_torque(*self._crank_terms(max(self.pushing, key=self.crank_torque)))

    @cached_property
    def design_force(self) -> Computed:
        return factored_force(self.inputs.service_factor, self.peak_force)

    @property
    def design_wheel_torque(self) -> NewtonMillimetres:
        return self.inputs.service_factor * self.peak_wheel_torque

    @property
    def design_crank_torque(self) -> NewtonMillimetres:
        return self.inputs.service_factor * self.peak_crank_torque
