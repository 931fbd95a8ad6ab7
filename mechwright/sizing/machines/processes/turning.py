"""Turning and drilling, by the specific cutting force."""

import math
from dataclasses import dataclass
from functools import cached_property

from mechwright.core.inputs import Duration, Force, Length, Number, Power, Speed, Stress, Torque, Velocity
from mechwright.core.units import Megapascals, MetresPerSecond, Millimetres, NewtonMillimetres, Newtons
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed

PASSIVE_SHARE = 0.5  # of the cutting force: what pushes the tool off the work, and what resists its feed
_DRILL_FEED = 0.012  # of its diameter, in each turn


@formula("Speed of the table", symbol="n")
def work_speed(v_c: Velocity, D: Length) -> Speed:
    return v_c / (math.pi * D)


@formula("Cutting force", symbol="F_c", method="Kienzle, for an edge square to the feed")
def cutting_force(k_c: Stress, a_p: Length, f: Length, z: Number, h_0: Length = 1.0) -> Force:
    return k_c * a_p * f * math.pow(f / h_0, -z)


@formula("Cutting torque", symbol="T_c")
def cutting_torque(F_c: Force, D: Length) -> Torque:
    return F_c * D / 2


@formula("Cutting power", symbol="P_c")
def cutting_power(F_c: Force, v_c: Velocity) -> Power:
    return F_c * v_c


@formula("Time of one pass", symbol="t")
def pass_time(L: Length, f: Length, n: Speed) -> Duration:
    return L / (f * n)


@dataclass(frozen=True)
class Turning:
    diameter: Millimetres
    cutting_speed: MetresPerSecond
    feed: Millimetres  # in one turn
    depth: Millimetres
    specific_force: Megapascals  # for a chip 1 mm thick
    exponent: float = 0.0  # Kienzle's: a thinner chip takes more force for its area

    @cached_property
    def speed(self) -> Computed:
        return work_speed(self.cutting_speed, self.diameter)

    @cached_property
    def force(self) -> Computed:
        return cutting_force(self.specific_force, self.depth, self.feed, self.exponent)

    @cached_property
    def torque(self) -> Computed:
        return cutting_torque(self.force, self.diameter)

    @property
    def passive_force(self) -> Newtons:
        return PASSIVE_SHARE * self.force

    def drilling(self, drill: Millimetres) -> tuple[NewtonMillimetres, Newtons]:
        """Return the torque and the thrust of a twist drill in the same material."""
        feed = _DRILL_FEED * drill
        pressure = self.specific_force * (feed / 2) ** -self.exponent
        return pressure * feed * drill**2 / 8, pressure * feed * drill / 4


def record_turning(working: Working, cut: Turning, length: Millimetres) -> None:
    working.record(cut.speed, result="speed")
    working.record(cut.force, result="force")
    working.record(cut.torque, result="torque")
    working.record(cutting_power(cut.force, cut.cutting_speed), result="power")
    working.record(pass_time(length, cut.feed, cut.speed), result="pass_time")
    working.unverified("the passive and feed forces of turning, each taken as half the cutting force")
