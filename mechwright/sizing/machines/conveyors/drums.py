"""Fabric belts, and the drums that they run on."""

import math
from dataclasses import dataclass

from mechwright.core.inputs import Density, Length, Mass
from mechwright.core.units import FORCE, LINE_FORCE, Millimetres, NewtonMillimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.casing import STEEL
from mechwright.sizing.machines.conveyors.terminals import Seats, Wheel, stall_tension

DRUMS = (320.0, 400.0, 500.0, 630.0)
SHELL, DISC, RECESS = 8.0, 12.0, 25.0  # mm: a drum's wall, its end discs, and from its end to a hub
LAGGED_FRICTION = 0.25  # damp
_SAFETY = 11.0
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


CARCASSES = (Carcass(250, 2, 7, 300), Carcass(315, 3, 8, 320), Carcass(400, 3, 9, 400), Carcass(630, 4, 11, 500))


def strength_needed(tension: Newtons, width: Millimetres) -> float:
    return _SAFETY * tension / width


def check_carcass(working: Working, carcass: Carcass, tension: Newtons, width: Millimetres) -> None:
    needed = working.step(
        "Strength needed of the belt", "S T1 / B", strength_needed(tension, width), LINE_FORCE, given={"S": _SAFETY}
    )
    working.result("belt", f"{carcass.name} x {width:g}")
    remedy = "Raise the width, or lower the lift."
    working.in_case(Case.RUNNING).at_most("belt_strength", needed, carcass.strength, LINE_FORCE, remedy=remedy)
    working.unverified("the thickness, mass and least drum of the belt")


def check_carcass_at_stall(
    working: Working, carcass: Carcass, width: Millimetres, drum: Wheel, torque: NewtonMillimetres
) -> None:
    """Check the belt at the drive's stall `torque`. A lagged drum is not counted on to slip."""
    with recording(working):
        tension = stall_tension(torque, drum.radius, drum.slack)
    working.unverified("the pull that the belt and its splice take at a stall")
    most = carcass.strength * width / _SAFETY_AT_STALL
    remedy = "A jam would tear the belt: raise the width, or leave out peak_factor."
    working.in_case(Case.STALL).at_most("stall_pull", tension, most, FORCE, remedy=remedy)


@formula("Mass of a drum, with two end discs", symbol="m")
def _drum_mass(D: Length, B: Length, t: Length, s: Length, rho: Density) -> Mass:
    return rho * math.pi * ((D - t) * t * B + 2 * s * (D - 2 * t) ** 2 / 4)


def drum_wheel(working: Working, diameter: Millimetres, face: Millimetres, slack: Newtons) -> Wheel:
    with recording(working):
        return Wheel(diameter / 2, _drum_mass(diameter, face, SHELL, DISC, STEEL.density), slack, STEEL)


def drum_seats(face: Millimetres) -> Seats:
    def seats(bar: Millimetres) -> list[tuple[str, Millimetres, Millimetres]]:
        length = min(round_up(bar + 5), face / 2 - RECESS - 2)
        return [("back", RECESS - face / 2, length), ("front", face / 2 - RECESS - length, length)]

    return seats
