"""A wound spring, and where it works."""

import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from mechwright.core.inputs import Force, Length, Number, Stiffness, Stress
from mechwright.core.units import Kilograms, Megapascals, Millimetres, Newtons
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.supports.springs.wire import Wire

ELASTIC_OVER_SHEAR_MODULUS = 2.6  # Poisson's ratio of 0.3


class Ends(StrEnum):
    GROUND = "closed-and-ground"
    CLOSED = "closed"
    HOOKS = "hooks"


@dataclass(frozen=True, kw_only=True)
class Spring:
    """A compression spring or, with hooks, an extension spring, whose lengths are inside the hooks."""

    wire: Wire
    ends: Ends
    mean_diameter: Millimetres
    active_coils: float
    free_length: Millimetres
    min_force: Newtons
    max_force: Newtons
    initial_tension: Newtons = 0.0
    peened: bool = False

    @property
    def index(self) -> Computed:
        return spring_index(self.mean_diameter, self.wire.diameter)

    @property
    def inside_diameter(self) -> Computed:
        return inside_diameter(self.mean_diameter, self.wire.diameter)

    @property
    def outside_diameter(self) -> Computed:
        return outside_diameter(self.mean_diameter, self.wire.diameter)

    @property
    def total_coils(self) -> float:
        """Return the coils of the body. Each closed end is a dead coil, whereas hooks flex like a part of one."""
        return self.active_coils + (-1 / ELASTIC_OVER_SHEAR_MODULUS if self.ends is Ends.HOOKS else 2)

    @cached_property
    def solid_length(self) -> Computed:
        """Return the length of the body with its coils touching."""
        return solid_length(self.wire.diameter, self.total_coils, 0 if self.ends is Ends.GROUND else 1)

    @cached_property
    def rate(self) -> Computed:
        return spring_rate(self.wire.shear_modulus, self.wire.diameter, self.mean_diameter, self.active_coils)

    def deflection(self, force: Newtons) -> Millimetres:
        return max(0.0, force - self.initial_tension) / self.rate

    def length(self, force: Newtons) -> Millimetres:
        return self.free_length + self.deflection(force) * (1 if self.ends is Ends.HOOKS else -1)

    @property
    def installed_length(self) -> Millimetres:
        return self.length(self.min_force)

    @property
    def working_length(self) -> Millimetres:
        return self.length(self.max_force)

    @property
    def mass(self) -> Kilograms:
        turns = self.total_coils + (2 if self.ends is Ends.HOOKS else 0)
        return self.wire.density * 1e-9 * math.pi / 4 * self.wire.diameter**2 * math.pi * self.mean_diameter * turns

    @property
    def designation(self) -> str:
        size = f"{self.wire.diameter:.4g}x{self.mean_diameter:.4g}x{self.free_length:.4g} (d x Dm x L0)"
        words = [size, f"{self.total_coils:.4g} coils", f"{self.rate:.3g} N/mm", self.wire.standard]
        words.append(
            f"full loops, F0 {self.initial_tension:.3g} N" if self.ends is Ends.HOOKS else self.ends.replace("-", " ")
        )
        return ", ".join([*words, "shot-peened"] if self.peened else words)


@formula("Index", symbol="C")
def spring_index(D: Length, d: Length) -> Number:
    return D / d


@formula("Inside diameter", symbol="D_i")
def inside_diameter(D: Length, d: Length) -> Length:
    return D - d


@formula("Outside diameter", symbol="D_e")
def outside_diameter(D: Length, d: Length) -> Length:
    return D + d


@formula("Solid length", method="N_end is 0 for ground ends, and otherwise 1", symbol="L_s")
def solid_length(d: Length, N_t: Number, N_end: Number) -> Length:
    return d * (N_t + N_end)


@formula("Rate", symbol="k")
def spring_rate(G: Stress, d: Length, D: Length, N_a: Number) -> Stiffness:
    return G * d**4 / (8 * D**3 * N_a)


@formula("Shear stress", symbol="tau")
def shear_stress(K: Number, F: Force, D: Length, d: Length) -> Stress:
    return K * 8 * F * D / (math.pi * d**3)


def nominal_stress(force: Newtons, wire: Wire, mean_diameter: Millimetres) -> Megapascals:
    """Return the torsional stress as if the wire were straight, with no step. The formula holds in N and mm too."""
    return shear_stress.function(1, force, mean_diameter, wire.diameter)
