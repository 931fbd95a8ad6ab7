"""A cyclone of Stairmand's high-efficiency proportions. Its inlet is at -Y, and blows towards +X."""

import math
from dataclasses import dataclass

from mechwright.core.units import DEVIATION, LENGTH, PRESSURE, VELOCITY, Kilograms, KilogramsPerCubicMetre, Millimetres
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up

WALL: Millimetres = 3.0
_INLET_SPEED, _HEADS = 17.0, 6.4  # m/s; and Shepherd and Lapple's 16 a b / De^2
_TURNS, _VISCOSITY = 5.5, 1.9e-5  # of the outer vortex; and Pa s


@dataclass(frozen=True)
class Cyclone:
    diameter: Millimetres  # inside, as are all its sizes
    duct: Millimetres
    spigot: Millimetres
    loss: float  # Pa

    @property
    def inlet(self) -> tuple[Millimetres, Millimetres]:
        """Its height and width."""
        return 0.5 * self.diameter, 0.2 * self.diameter

    @property
    def offset(self) -> Millimetres:
        """From the duct to the axis. The outer wall of the inlet is a tangent."""
        return self.diameter / 2 - self.duct / 2 - 10

    @property
    def throat(self) -> Millimetres:
        """From the axis, back to where the duct ends."""
        return round_up(self.diameter / 2 + 1.5 * self.duct, 10)

    @property
    def deck_below_inlet(self) -> Millimetres:
        """It hangs under the duct's upper elbow."""
        return round_up(max(self.diameter, 3 * self.duct + 120), 10)

    @property
    def barrel(self) -> Millimetres:
        return max(1.5 * self.diameter, self.inlet[0] / 2 + self.deck_below_inlet + 60)

    @property
    def cone(self) -> Millimetres:
        return 2.5 * self.diameter

    @property
    def below_inlet(self) -> Millimetres:
        """From the inlet's middle to the foot of the cone."""
        return self.barrel + self.cone - self.inlet[0] / 2

    def choked_mass(self, density: KilogramsPerCubicMetre) -> Kilograms:
        volume = math.pi / 4 * self.diameter**2 * (self.barrel + self.cone / 2) * 1e-9
        return volume * density + math.pi * self.diameter * (self.barrel + self.cone) * WALL * 7.85e-6


def size_cyclone(
    working: Working,
    air: float,
    density: float,
    duct: Millimetres,
    spout: Millimetres,
    particles: KilogramsPerCubicMetre,
) -> Cyclone:
    """The air is in m3/s. `particles` is the density of one."""
    diameter = round_up(max(1000 * math.sqrt(air / (0.1 * _INLET_SPEED)), 2 * duct + 40, spout + 120), 20)
    working.result("diameter", diameter, LENGTH)
    speed = working.step(
        "Speed in its inlet", "Q / (0.1 D^2)", air / (0.1 * (diameter / 1000) ** 2), VELOCITY, result="inlet_speed"
    )
    loss = _HEADS * density * speed**2 / 2
    working.step("Its loss", "6.4 rho v^2 / 2", loss / 1e6, PRESSURE, method="Shepherd and Lapple", result="loss")
    cut = math.sqrt(9 * _VISCOSITY * 0.2 * diameter / 1000 / (math.tau * _TURNS * speed * particles))
    working.step(
        "Size of which half is caught",
        "sqrt(9 mu b / (2 pi N v rho))",
        1000 * cut,
        DEVIATION,
        method="Lapple",
        result="cut_size",
    )
    return Cyclone(diameter, duct, round(max(0.375 * diameter, spout - 10)), loss)
