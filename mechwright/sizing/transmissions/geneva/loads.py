"""Torques and forces through the index, with the crank at a steady speed."""

import math
from dataclasses import dataclass
from functools import cached_property

from mechwright.core.units import Kilograms, Millimetres, NewtonMillimetres, Newtons, Radians
from mechwright.sizing.transmissions.geneva.driver import Driver
from mechwright.sizing.transmissions.geneva.inputs import GenevaInput
from mechwright.sizing.transmissions.geneva.outline import Outline

_SAMPLES = 120  # enough to find each peak within 0.2 %


@dataclass(frozen=True, kw_only=True)
class Loads:
    """The curves are nominal. The `design_` figures are their peaks, times the service factor."""

    inputs: GenevaInput
    outline: Outline
    driver: Driver
    width: Millimetres

    @property
    def crank_speed(self) -> float:
        """In rad/s."""
        return self.inputs.speed * math.tau / 60

    @property
    def wheel_mass(self) -> Kilograms:
        return self.outline.area_and_polar_moment[0] * self.width * self.inputs.material.density * 1e-9

    @cached_property
    def wheel_inertia(self) -> float:
        """In kg mm2."""
        return self.outline.area_and_polar_moment[1] * self.width * self.inputs.material.density * 1e-9

    def inertia_torque(self, crank: Radians) -> NewtonMillimetres:
        inertia = self.inputs.load_inertia + self.wheel_inertia
        return inertia / 1000 * self.crank_speed**2 * self.outline.indexing.acceleration(crank)

    def wheel_torque(self, crank: Radians) -> NewtonMillimetres:
        return self.inertia_torque(crank) + self.inputs.load_torque

    def reach(self, crank: Radians) -> Millimetres:
        return self.outline.centre_distance * self.outline.indexing.reach(crank)

    def force(self, crank: Radians) -> Newtons:
        """Square to the slot. It is negative while the driver holds the wheel back."""
        return self.wheel_torque(crank) / self.reach(crank)

    def crank_torque(self, crank: Radians) -> NewtonMillimetres:
        indexing = self.outline.indexing
        rubbing = self.driver.friction * abs(self.force(crank) * indexing.sliding(crank)) * self.outline.centre_distance
        return self.wheel_torque(crank) * indexing.velocity(crank) + rubbing

    @cached_property
    def samples(self) -> list[Radians]:
        return self.outline.indexing.samples(_SAMPLES)

    @cached_property
    def pushing(self) -> list[Radians]:
        """The first half of the index, where inertia and load add up, and so every peak lies."""
        return self.samples[: _SAMPLES // 2 + 1]

    @cached_property
    def peak_force(self) -> Newtons:
        return max(map(self.force, self.pushing))

    @property
    def peak_wheel_torque(self) -> NewtonMillimetres:
        return self.wheel_torque(self.outline.indexing.hardest_push)

    @cached_property
    def peak_crank_torque(self) -> NewtonMillimetres:
        return max(map(self.crank_torque, self.pushing))

    @property
    def design_force(self) -> Newtons:
        return self.inputs.service_factor * self.peak_force

    @property
    def design_wheel_torque(self) -> NewtonMillimetres:
        return self.inputs.service_factor * self.peak_wheel_torque

    @property
    def design_crank_torque(self) -> NewtonMillimetres:
        return self.inputs.service_factor * self.peak_crank_torque
