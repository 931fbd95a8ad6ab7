"""Shearing sheet between two discs that overlap."""

import math
from dataclasses import dataclass

from mechwright.core.inputs import Area, Force, Length, Number, Power, SectionArea, Stress, Velocity
from mechwright.core.units import Megapascals, MetresPerSecond, Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed

STATIC_FRICTION, SLIDING_FRICTION = 0.61, 0.47  # aluminium on steel


@formula(
    "Section being sheared",
    symbol="A",
    method="The gap between two edges that overlap by u, from where they cross to where they meet the sheet",
)
def sheared_area(D: Length, u: Length, t: Length) -> SectionArea:
    c = D - u
    x_0 = math.sqrt(D**2 - c**2) / 2
    x_t = math.sqrt(D**2 - (c - t) ** 2) / 2
    return (c + t) * x_t / 2 - c * x_0 / 2 - D**2 / 4 * (math.asin(2 * x_t / D) - math.asin(2 * x_0 / D))


@formula("Force between the discs", symbol="F", method="An upper estimate: the sheet breaks before the edges cross")
def shear_force(tau: Stress, A: SectionArea) -> Force:
    return tau * A


@formula("Drag at the rim of each disc", symbol="F_d")
def rim_drag(mu: Number, F: Force) -> Force:
    return mu * F


@formula("Power", symbol="P", method="The greater of the friction on both discs and the work of shearing")
def shear_power(F_d: Force, tau: Stress, t: Length, v: Velocity) -> Power:
    return max(2 * F_d * v, tau * t**2 * v / 2)


@formula("Friction needed to draw the sheet in", symbol="mu_bite")
def bite_friction(t: Length, u: Length, D: Length) -> Number:
    return math.tan(math.acos(1 - (t + u) / D))


@formula("Area of the offcuts of one blank", symbol="A_s")
def offcut_area(D: Length) -> Area:
    return D**2 - math.pi * D**2 / 4


@dataclass(frozen=True)
class Shear:
    disc: Millimetres  # diameter
    overlap: Millimetres
    thickness: Millimetres
    shear_strength: Megapascals
    speed: MetresPerSecond

    @property
    def area(self) -> Computed:
        return sheared_area(self.disc, self.overlap, self.thickness)

    @property
    def force(self) -> Computed:
        return shear_force(self.shear_strength, self.area)

    @property
    def drag(self) -> Computed:
        return rim_drag(STATIC_FRICTION, self.force)

    @property
    def power(self) -> Computed:
        return shear_power(self.drag, self.shear_strength, self.thickness, self.speed)

    @property
    def bite(self) -> Computed:
        return bite_friction(self.thickness, self.overlap, self.disc)


def record_shear(working: Working, shear: Shear) -> None:
    working.record(shear.area, result="area")
    working.record(shear.force, result="force")
    working.record(shear.drag, result="drag")
    working.record(shear.power, result="power")
    bite = working.record(shear.bite, result="bite")
    working.at_most("bite", bite, SLIDING_FRICTION, remedy="Raise cutter_diameter, or lower overlap.")
