"""A pipe from one stage's outlet down to the next one's inlet, and the diverter that feeds three of them."""

import math
from dataclasses import dataclass

from mechwright.core.units import ANGLE, LENGTH, Millimetres, Radians
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.duty import Bulk
from mechwright.sizing.machines.conveyors.ports import Port, flange_side
from mechwright.sizing.standards.sections.section import Section

DROP, LEAST_DROP = 250.0, 100.0  # mm: of a chute that is sized, and the least that leaves room for its bolts
DIVERTER: Millimetres = 650.0  # high
_LEAST_SLOPE, _OVER_FRICTION = math.radians(35), math.radians(15)


@dataclass(frozen=True)
class Chute:
    """If its ports are not in line, it has an upright stub at each."""

    top: Port
    bottom: Port

    @property
    def reach(self) -> Millimetres:
        return round(math.dist(self.top.at[:2], self.bottom.at[:2]), 6)

    @property
    def fall(self) -> Millimetres:
        """Without its stubs."""
        return self.top.at[2] - self.bottom.at[2] - 2 * stub(self.top.pipe) * bool(self.reach)

    @property
    def slope(self) -> Radians:
        return math.atan2(self.fall, self.reach)


def stub(pipe: Section) -> Millimetres:
    return round_up(0.6 * pipe.depth + 40, 10)


def least_slope(bulk: Bulk) -> Radians:
    """At which a chute runs empty."""
    return max(_LEAST_SLOPE, math.atan(bulk.wall_friction) + _OVER_FRICTION)


def drop_for(reach: Millimetres, pipe: Section, bulk: Bulk) -> Millimetres:
    return round_up(reach * math.tan(least_slope(bulk)) + 2 * stub(pipe), 10)


def check_chute(working: Working, chute: Chute, bulk: Bulk, remedy: str) -> None:
    working.at_least("drop", chute.fall, LEAST_DROP, LENGTH, remedy=f"The ports do not meet. {remedy}")
    if chute.reach:
        working.result("slope", chute.slope, ANGLE)
        working.at_least("slope", chute.slope, least_slope(bulk), ANGLE, remedy=f"The chute would block. {remedy}")


@dataclass(frozen=True)
class Diverter:
    """Its origin is on the floor, under its inlet."""

    inlet: Port
    capacity: float  # kg/h

    @property
    def spread(self) -> Millimetres:
        return flange_side(self.inlet.pipe) + 40

    def way(self, x: int, y: int) -> Port:
        return self.inlet.moved(x * self.spread, y * self.spread, -DIVERTER)

    @property
    def outlet(self) -> Port:
        """To the bagger. Those to the silos are at either side."""
        return self.way(1, 0)
