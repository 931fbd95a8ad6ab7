"""Fabric belts, and the drums that they run on."""

import math
from dataclasses import dataclass

from mechwright.core.inputs import Density, Force, Length, LineForce, Mass, Number
from mechwright.core.units import Millimetres, NewtonMillimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.casing import STEEL
from mechwright.sizing.machines.conveyors.terminals import Seats, Wheel, stall_tension
from mechwright.sizing.supports.keys import KeyInput, size_key
from mechwright.sizing.supports.shafts.line import SHOCK

DRUMS = (320.0, 400.0, 500.0, 630.0)
SHELL, DISC, RECESS = 8.0, 12.0, 25.0  # mm: a drum's wall, its end discs, and from its end to a hub
LAGGED_FRICTION = 0.25  # damp
_SAFETY_AT_STALL = 4.0  # a splice, or a row of bucket bolts, is far weaker than the belt


@dataclass(frozen=True)
class Carcass:
    strength: float  # N/mm
    plies: int
    thickness: Millimetres
    least_drum: Millimetres

    @property
    def name(self) -> str:
        return f"EP {self.strength:g}/{self.plies}"

    def mass_per_metre(self, width: Millimetres) -> float:
        return 1.2 * self.thickness * width / 1000


CARCASSES = (
    Carcass(250, 2, 7, 300),
    Carcass(315, 3, 8, 320),
    Carcass(400, 3, 9, 400),
    Carcass(630, 4, 11, 500),
    Carcass(800, 4, 13, 630),
)


@formula("Strength needed of the belt", symbol="k_N")
def strength_needed(T_1: Force, B: Length, S: Number = 11.0) -> LineForce:
    return S * T_1 / B


@formula("Least tension of the slack side that grips the drum", symbol="T_grip", method="Eytelwein, for half a turn")
def grip_tension(F: Force, k_start: Number, mu: Number = LAGGED_FRICTION) -> Force:
    return k_start * F / (math.exp(mu * math.pi) - 1)


def check_carcass(working: Working, carcass: Carcass, tension: Newtons, width: Millimetres) -> None:
    working.result("belt", f"{carcass.name} x {width:g}")
    remedy = "Raise the width, or lower the lift."
    needed = strength_needed(tension, width)
    working.in_case(Case.RUNNING).at_most("belt_strength", needed, carcass.strength, remedy=remedy)
    working.unverified("the thickness, mass and least drum of the belt")


def check_carcass_at_stall(
    working: Working, carcass: Carcass, width: Millimetres, drum: Wheel, torque: NewtonMillimetres
) -> None:
    """Check the belt at the drive's stall `torque`. A lagged drum is not counted on to slip."""
    tension = stall_tension(torque, drum.radius, drum.slack)
    working.unverified("the pull that the belt and its splice take at a stall")
    most = carcass.strength * width / _SAFETY_AT_STALL
    remedy = "A jam would tear the belt: raise the width, or leave out peak_factor."
    working.in_case(Case.STALL).at_most("stall_pull", tension, most, remedy=remedy)


@formula("Mass of a drum, with two end discs", symbol="m")
def _drum_mass(D: Length, B: Length, t: Length, s: Length, rho: Density) -> Mass:
    return rho * math.pi * ((D - t) * t * B + 2 * s * (D - 2 * t) ** 2 / 4)


def drum_wheel(working: Working, diameter: Millimetres, face: Millimetres, slack: Newtons) -> Wheel:
    mass = working.record(_drum_mass(diameter, face, SHELL, DISC, STEEL.density))
    return Wheel(diameter / 2, mass, slack, STEEL)


def drum_seats(face: Millimetres, torque: NewtonMillimetres, peak: NewtonMillimetres) -> Seats:
    """Return the places of a drum's two hubs on any bar. Each is long enough for a key that takes half the torque."""

    def seats(bar: Millimetres) -> list[tuple[str, Millimetres, Millimetres]]:
        duty = KeyInput(torque=SHOCK * torque / 2, peak_torque=peak / 2, diameter=bar, hub_material=STEEL)
        length = min(round_up(max(bar, size_key(duty).dimensions.length) + 5), face / 2 - RECESS - 2)
        return [("back", RECESS - face / 2, length), ("front", face / 2 - RECESS - length, length)]

    return seats
