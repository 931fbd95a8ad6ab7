"""A pipe from one stage's outlet down to the next one's inlet, and the diverter that feeds three of them."""

import math
from dataclasses import dataclass

from mechwright.core.inputs import Angle, Length, Number
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.machines.conveyors.duty import Bulk
from mechwright.sizing.machines.conveyors.ports import Port, flange_side
from mechwright.sizing.standards.sections.section import Section

DROP, LEAST_DROP = 250.0, 100.0  # mm: of a chute that is sized, and the least that leaves room for its bolts
DIVERTER: Millimetres = 650.0  # high
_LEAST_SLOPE, _OVER_FRICTION = math.radians(35), math.radians(15)


@formula("Fall of the chute", symbol="h", method="It has an upright stub of length s at each end")
def _fall(z_1: Length, z_2: Length, s: Length) -> Length:
    return z_1 - z_2 - 2 * s


@formula("Slope of the chute", symbol="alpha")
def _slope(h: Length, a: Length) -> Angle:
    return math.atan2(h, a)


@formula("Least slope at which a chute runs empty", symbol="alpha_min")
def least_slope(mu: Number, alpha_0: Angle = _LEAST_SLOPE, Delta: Angle = _OVER_FRICTION) -> Angle:
    return max(alpha_0, math.atan(mu) + Delta)


@dataclass(frozen=True)
class Chute:
    """A pipe between two ports. If they are not in line, it leans, and has an upright stub at each."""

    top: Port
    bottom: Port

    @property
    def reach(self) -> Millimetres:
        return round(math.dist(self.top.at[:2], self.bottom.at[:2]), 6)

    @property
    def fall(self) -> Computed:
        return _fall(self.top.at[2], self.bottom.at[2], stub(self.top.pipe) if self.reach else 0.0)


def stub(pipe: Section) -> Millimetres:
    return round_up(0.6 * pipe.depth + 40, 10)


def drop_for(reach: Millimetres, pipe: Section, bulk: Bulk) -> Millimetres:
    return round_up(reach * math.tan(least_slope(bulk.wall_friction)) + 2 * stub(pipe), 10)


def check_chute(working: Working, chute: Chute, bulk: Bulk, remedy: str) -> None:
    working.at_least("drop", chute.fall, LEAST_DROP, remedy=f"The ports do not meet. {remedy}")
    if chute.reach:
        slope = working.record(_slope(chute.fall, chute.reach), result="slope")
        least = working.record(least_slope(bulk.wall_friction))
        working.at_least("slope", slope, least, remedy=f"The chute would block. {remedy}")


@dataclass(frozen=True)
class Diverter:
    """A three-way diverter, whose origin is on the floor under its inlet."""

    inlet: Port
    capacity: float  # kg/h

    @property
    def spread(self) -> Millimetres:
        return flange_side(self.inlet.pipe) + 40

    def way(self, x: int, y: int) -> Port:
        return self.inlet.moved(x * self.spread, y * self.spread, -DIVERTER)

    @property
    def outlet(self) -> Port:
        """Return the way to the bagger. Those to the silos are at either side."""
        return self.way(1, 0)
