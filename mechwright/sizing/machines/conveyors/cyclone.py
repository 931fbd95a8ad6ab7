"""A cyclone of Stairmand's high-efficiency proportions. Its inlet is at -Y, and blows towards +X."""

import math
from dataclasses import dataclass

from mechwright.core.inputs import (
    AirFlow,
    Density,
    Deviation,
    DynamicViscosity,
    Length,
    Mass,
    Number,
    Pressure,
    Velocity,
)
from mechwright.core.units import LENGTH, KilogramsPerCubicMetre, Megapascals, Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.machines.conveyors.casing import STEEL
from mechwright.sizing.machines.conveyors.ducts import Duct

WALL: Millimetres = 3.0
_INLET_SPEED = 17.0  # m/s, at most


@formula("Speed in the cyclone's inlet", symbol="v", method="The inlet is 0.5 D high and 0.2 D wide")
def _inlet_speed(Q: AirFlow, D: Length) -> Velocity:
    return Q / (0.1 * D**2)


@formula("Loss in the cyclone", symbol="p_c", method="Shepherd and Lapple, with 16 a b / De^2 = 6.4")
def _loss(rho: Density, v: Velocity) -> Pressure:
    return 6.4 * rho * v**2 / 2


@formula("Size of which half is caught", symbol="d_50", method="Lapple; the outer vortex makes N turns")
def _cut_size(D: Length, v: Velocity, rho_p: Density, N: Number = 5.5, mu: DynamicViscosity = 1.9e-5) -> Deviation:
    b = 0.2 * D
    return math.sqrt(9 * mu * b / (2 * math.pi * N * v * rho_p))


@formula("Mass of the cyclone, choked full", symbol="m_c", method="Its roof, inlet and flanges make up for the taper")
def _choked_mass(
    D: Length, h_b: Length, h_c: Length, rho_b: Density, t: Length = WALL, rho_s: Density = STEEL.density
) -> Mass:
    V = math.pi / 4 * D**2 * (h_b + h_c / 2)
    return V * rho_b + math.pi * D * (h_b + h_c) * t * rho_s


@dataclass(frozen=True)
class Cyclone:
    diameter: Millimetres  # inside, as are all its sizes
    duct: Millimetres
    spigot: Millimetres
    loss: Megapascals

    @property
    def inlet(self) -> tuple[Millimetres, Millimetres]:
        """Return the height and the width of the inlet."""
        return 0.5 * self.diameter, 0.2 * self.diameter

    @property
    def offset(self) -> Millimetres:
        """Return the distance from the duct to the axis. The outer wall of the inlet is a tangent."""
        return self.diameter / 2 - self.duct / 2 - 10

    @property
    def throat(self) -> Millimetres:
        """Return the distance from the axis back to where the duct ends."""
        return round_up(self.diameter / 2 + 1.5 * self.duct, 10)

    @property
    def deck_below_inlet(self) -> Millimetres:
        """Return the depth of the deck that it hangs in, which is under the duct's upper elbow."""
        return round_up(max(self.diameter, 3 * self.duct + 120), 10)

    @property
    def deck_width(self) -> Millimetres:
        return self.diameter + 200

    @property
    def barrel(self) -> Millimetres:
        return max(1.5 * self.diameter, self.inlet[0] / 2 + self.deck_below_inlet + 60)

    @property
    def cone(self) -> Millimetres:
        return 2.5 * self.diameter

    @property
    def below_inlet(self) -> Millimetres:
        """Return the height from the inlet's middle to the foot of the cone."""
        return self.barrel + self.cone - self.inlet[0] / 2

    def choked_mass(self, density: KilogramsPerCubicMetre) -> Computed:
        return _choked_mass(self.diameter, self.barrel, self.cone, density)


def size_cyclone(working: Working, duct: Duct, spout: Millimetres, particles: KilogramsPerCubicMetre) -> Cyclone:
    """Size the cyclone at the end of a duct. `particles` is the density of one particle."""
    least = max(math.sqrt(_inlet_speed(duct.air, 1.0) / _INLET_SPEED), 2 * duct.bore + 40, spout + 120)
    rule = f"the least that takes the duct and the spout, with at most {_INLET_SPEED:g} m/s in its inlet"
    diameter = working.choose("Diameter of the cyclone", rule, round_up(least, 20), LENGTH, result="diameter")
    speed = working.record(_inlet_speed(duct.air, diameter), result="inlet_speed")
    loss = working.record(_loss(duct.density, speed), result="loss")
    working.record(_cut_size(diameter, speed, particles), result="cut_size")
    return Cyclone(diameter, duct.bore, round(max(0.375 * diameter, spout - 10)), loss)
