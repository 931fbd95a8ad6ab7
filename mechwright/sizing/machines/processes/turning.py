"""Turning, and drilling, by the specific cutting force."""

import math
from dataclasses import dataclass

from mechwright.core.units import (
    DURATION,
    FORCE,
    LENGTH,
    POWER,
    SPEED,
    STRESS,
    TORQUE,
    VELOCITY,
    Hours,
    Megapascals,
    MetresPerSecond,
    Millimetres,
    NewtonMillimetres,
    Newtons,
    Rpm,
    power_from,
)
from mechwright.sizing.calculation.result import Working

PASSIVE_SHARE = 0.5  # of the cutting force: what pushes the tool off the work, and what resists its feed
_DRILL_FEED = 0.012  # of its diameter, in each turn


@dataclass(frozen=True)
class Turning:
    diameter: Millimetres
    cutting_speed: MetresPerSecond
    feed: Millimetres  # in one turn
    depth: Millimetres
    specific_force: Megapascals  # for a chip 1 mm thick
    exponent: float = 0.0  # Kienzle's: a thinner chip takes more force for its area

    @property
    def speed(self) -> Rpm:
        return 60_000 * self.cutting_speed / (math.pi * self.diameter)

    @property
    def removal_rate(self) -> float:
        """In mm3 a minute."""
        return 60_000 * self.cutting_speed * self.feed * self.depth

    @property
    def force(self) -> Newtons:
        return float(self.specific_force * self.depth * self.feed ** (1 - self.exponent))

    @property
    def torque(self) -> NewtonMillimetres:
        return self.force * self.diameter / 2

    def pass_time(self, length: Millimetres) -> Hours:
        return length / (self.feed * self.speed * 60)

    def drilling(self, drill: Millimetres) -> tuple[NewtonMillimetres, Newtons]:
        """Torque and thrust of a twist drill in the same material."""
        feed = _DRILL_FEED * drill
        pressure = self.specific_force * (feed / 2) ** -self.exponent
        return pressure * feed * drill**2 / 8, pressure * feed * drill / 4


def record_turning(working: Working, cut: Turning, length: Millimetres) -> None:
    sizes = {"f": (cut.feed, LENGTH), "ap": (cut.depth, LENGTH)}
    given = {"vc": (cut.cutting_speed, VELOCITY), "D": (cut.diameter, LENGTH)}
    working.step("Speed of the table", "n = vc / (pi D)", cut.speed, SPEED, given=given, result="speed")
    working.step(
        "Cutting force",
        "Fc = kc ap f^(1 - z)",
        cut.force,
        FORCE,
        given={"kc": (cut.specific_force, STRESS), **sizes, "z": cut.exponent},
        method="Kienzle, for an edge square to the feed",
        result="force",
    )
    working.step("Cutting torque", "Fc D / 2", cut.torque, TORQUE, result="torque")
    working.step("Cutting power", "2 pi n T", power_from(cut.torque, cut.speed), POWER, result="power")
    working.step(
        "Time of one pass",
        "L / (f n)",
        cut.pass_time(length),
        DURATION,
        given={"L": (length, LENGTH)},
        result="pass_time",
    )
    working.unverified("the passive and feed forces of turning, each taken as half the cutting force")
