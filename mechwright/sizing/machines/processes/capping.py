"""Rolling an aluminium cap onto a bottle."""

import math
from dataclasses import dataclass

from mechwright.core.units import FORCE, LENGTH, TORQUE, Kilograms, Millimetres, NewtonMillimetres, Newtons
from mechwright.sizing.calculation.result import Working

ROLLERS = 4  # two form the thread, and two tuck the band
_ALUMINIUM = 2800.0  # kg/m3
_THREAD_FRICTION = 0.1
_ROLLING_DRAG = 0.25  # of a roller that ploughs the skirt, over its side force


@dataclass(frozen=True)
class Cap:
    diameter: Millimetres
    height: Millimetres
    wall: Millimetres

    @property
    def envelope(self) -> float:
        return math.pi / 4 * self.diameter**2 * self.height

    @property
    def metal_volume(self) -> float:
        """The crown, and the skirt over its whole height."""
        bore = self.diameter - 2 * self.wall
        return math.pi / 4 * (self.diameter**2 * self.wall + (self.diameter**2 - bore**2) * self.height)

    @property
    def mass(self) -> Kilograms:
        return self.metal_volume * 1e-9 * _ALUMINIUM


def screwing_torque(cap: Cap, top_load: Newtons, lead: Millimetres) -> NewtonMillimetres:
    """As if the cap were a nut, driven against the top load."""
    pitch_diameter = cap.diameter - lead / 2
    slope = lead / (math.pi * pitch_diameter)
    return top_load * pitch_diameter / 2 * (_THREAD_FRICTION + slope) / (1 - _THREAD_FRICTION * slope)


def head_torque(working: Working, cap: Cap, top_load: Newtons, roller_force: Newtons, lead: Millimetres) -> float:
    """Neither model is a theory of forming, so the greater is taken."""
    screwing = working.step(
        "Torque, with the thread as a screw",
        "F (dp / 2) (mu + tan l) / (1 - mu tan l)",
        screwing_torque(cap, top_load, lead),
        TORQUE,
        given={"F": (top_load, FORCE), "lead": (lead, LENGTH), "mu": _THREAD_FRICTION},
    )
    rolling = working.step(
        "Torque, from the drag of the rollers",
        "n f Fr d / 2",
        ROLLERS * _ROLLING_DRAG * roller_force * cap.diameter / 2,
        TORQUE,
        given={"n": ROLLERS, "f": _ROLLING_DRAG, "Fr": (roller_force, FORCE), "d": (cap.diameter, LENGTH)},
    )
    working.unverified("the side force and drag of a forming roller: take them from the cap's maker")
    return working.result("forming_torque", max(screwing, rolling), TORQUE)
