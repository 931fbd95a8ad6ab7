"""The four brackets that a hopper stands on. Each is a foot and two cheeks, between rings that take its moment."""

import math
from dataclasses import dataclass

from mechwright.core.units import Megapascals, Millimetres, Newtons
from mechwright.sizing.calculation.numerics import clamp
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.fasteners import Thread, thread_at_least
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.standards.sheet_metal import GAUGES

UNEVENNESS = 1.25  # four feet never share a load equally
_REACH_TO_THICKNESS = 25  # so that a cheek's free edge does not buckle
_FOR_A_SPANNER = 16.0  # mm


@dataclass(frozen=True)
class Bracket:
    thickness: Millimetres
    width: Millimetres  # between the cheeks
    height: Millimetres
    level: Millimetres  # of its underside
    standoff: Millimetres  # from the outside of the wall to the seat that it rests on
    seat: Millimetres  # how much of it rests there
    thread: Thread
    load: Newtons

    @property
    def reach(self) -> Millimetres:
        return self.standoff + self.seat

    @property
    def lever(self) -> Millimetres:
        """From the wall to the bolt, and to the middle of the seat."""
        return self.standoff + self.seat / 2

    @property
    def foot_width(self) -> Millimetres:
        """With room for a fillet outside each cheek."""
        return round_up(self.width + 4 * self.thickness, 10)

    @property
    def from_corner(self) -> Millimetres:
        """On a flat wall it stands by a corner, where the ring is strongest and the leg is near."""
        return round_up(self.foot_width / 2 + 5, 5)

    @property
    def push(self) -> Newtons:
        """On each ring: inwards above, and outwards below."""
        return self.load * self.lever / self.height

    @property
    def stress(self) -> Megapascals:
        """In a cheek: as a cantilever at the wall, or as a strut over half the seat."""
        each, thickness = self.load / 2, self.thickness
        root = math.hypot(6 * self.lever / self.height, math.sqrt(3)) * each / (thickness * self.height)
        return max(root, each / (thickness * self.seat / 2) * (1 + (self.lever / self.height) ** 2))


def bolt_for(load: Newtons) -> Thread:
    """It only locates the hopper, so it goes by proportion."""
    return thread_at_least(clamp(math.sqrt(load) / 8, 8, 20))


def least_seat(load: Newtons, material: Material) -> Millimetres:
    """Room for the washer, and enough cheek to bear on."""
    return round_up(max(40, 4 * bolt_for(load).diameter, 5 * math.sqrt(load / material.yield_strength)), 10)


def lightest_bracket(
    material: Material,
    safety_factor: float,
    load: Newtons,
    *,
    level: Millimetres,
    height: Millimetres,
    standoff: Millimetres,
    seat: Millimetres,
) -> Bracket:
    thread = bolt_for(load)
    for thickness in (gauge for gauge in GAUGES if 4 <= gauge <= max(4, height / 4)):
        width = round_up(max(thread.washer_diameter + 2 * thickness + _FOR_A_SPANNER, seat), 10)
        bracket = Bracket(thickness, width, height, level, standoff, seat, thread, load)
        allowed = material.at_thickness(thickness).yield_strength / safety_factor
        if bracket.stress <= allowed and bracket.reach <= _REACH_TO_THICKNESS * thickness:
            break
    return bracket
