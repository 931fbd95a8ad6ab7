"""The rolling of an aluminium cap onto a bottle."""

from dataclasses import dataclass
from math import pi

from mechwright.core.inputs import Density, Force, Length, Mass, Number, Torque
from mechwright.core.units import Millimetres, Newtons
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed

ROLLERS = 4  # two form the thread, and two tuck the band
_ALUMINIUM = 2800.0  # kg/m3
_THREAD_FRICTION = 0.1
_ROLLING_DRAG = 0.25  # of a roller that ploughs the skirt, over its side force


@formula("Mass of a cap", method="the crown, and the skirt over its whole height", symbol="m")
def _cap_mass(rho: Density, d: Length, h: Length, t: Length) -> Mass:
    return rho * pi / 4 * (d**2 * t + (d**2 - (d - 2 * t) ** 2) * h)


@formula("Torque, with the thread as a screw", method="the cap as a nut, driven against the top load", symbol="T")
def _screw_torque(F: Force, d: Length, L: Length, mu: Number) -> Torque:
    d_p = d - L / 2
    slope = L / (pi * d_p)
    return F * d_p / 2 * (mu + slope) / (1 - mu * slope)


@formula("Torque, from the drag of the rollers", symbol="T")
def _rolling_torque(n: Number, f: Number, F_r: Force, d: Length) -> Torque:
    return n * f * F_r * d / 2


@dataclass(frozen=True)
class Cap:
    diameter: Millimetres
    height: Millimetres
    wall: Millimetres

    @property
    def envelope(self) -> float:
        return pi / 4 * self.diameter**2 * self.height

    @property
    def mass(self) -> Computed:
        return _cap_mass(_ALUMINIUM, self.diameter, self.height, self.wall)


def screwing_torque(cap: Cap, top_load: Newtons, lead: Millimetres) -> Computed:
    return _screw_torque(top_load, cap.diameter, lead, _THREAD_FRICTION)


def head_torque(working: Working, cap: Cap, top_load: Newtons, roller_force: Newtons, lead: Millimetres) -> Computed:
    """Return the greater torque of two models, since neither is a theory of forming."""
    screwing = working.record(screwing_torque(cap, top_load, lead))
    rolling = working.record(_rolling_torque(ROLLERS, _ROLLING_DRAG, roller_force, cap.diameter))
    working.unverified("the side force and drag of a forming roller: take them from the cap's maker")
    return working.result("forming_torque", max(screwing, rolling))
