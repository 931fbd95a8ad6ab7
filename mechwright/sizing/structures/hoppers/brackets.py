"""The four brackets that a hopper stands on. Each is a foot and two cheeks, between rings that take its moment."""

import math
from dataclasses import dataclass

from mechwright.core.inputs import Force, Length, Stress
from mechwright.core.units import Millimetres, Newtons
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import clamp
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.fasteners import Thread, thread_at_least
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.standards.sheet_metal import GAUGES

UNEVENNESS = 1.25  # four feet never share a load equally
_REACH_TO_THICKNESS = 25  # so that a cheek's free edge does not buckle
_FOR_A_SPANNER = 16.0  # mm


@formula("Load on one bracket", symbol="F")
def bracket_load(G_s: Force, G_h: Force) -> Force:
    return UNEVENNESS * (G_s + G_h) / 4


@formula("Push on each ring", symbol="P")
def _push(F: Force, e: Length, h: Length) -> Force:
    return F * e / h


@formula("Stress in a cheek", method="As a cantilever at the wall, or as a strut over half the seat", symbol="sigma")
def _cheek_stress(F: Force, e: Length, h: Length, t: Length, s: Length) -> Stress:
    sigma_root = F / (2 * t * h) * math.sqrt((6 * e / h) ** 2 + 3)
    sigma_strut = F / (t * s) * (1 + (e / h) ** 2)
    return max(sigma_root, sigma_strut)


@formula("Equivalent stress in the wall beside the two cheeks", symbol="sigma_v")
def _wall_shear(F: Force, t: Length, h: Length) -> Stress:
    return math.sqrt(3) * F / (2 * t * h)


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
        """Return the distance from the wall to the bolt, which is at the middle of the seat."""
        return self.standoff + self.seat / 2

    @property
    def foot_width(self) -> Millimetres:
        """Return the width of the foot, with room for a fillet outside each cheek."""
        return round_up(self.width + 4 * self.thickness, 10)

    @property
    def from_corner(self) -> Millimetres:
        """Return the bracket's distance from the corner of a flat wall.

        It stands close by, where the ring is strongest and the leg is near.
        """
        return round_up(self.foot_width / 2 + 5, 5)

    @property
    def push(self) -> Computed:
        """Return the push on each ring: inwards above, and outwards below."""
        return _push(self.load, self.lever, self.height)

    @property
    def stress(self) -> Computed:
        return _cheek_stress(self.load, self.lever, self.height, self.thickness, self.seat)

    def stress_in_wall(self, wall: Millimetres) -> Computed:
        return _wall_shear(self.load, wall, self.height)


def bolt_for(load: Newtons) -> Thread:
    """Choose the bolt by proportion, since it only locates the hopper."""
    return thread_at_least(clamp(math.sqrt(load) / 8, 8, 20))


def least_seat(load: Newtons, material: Material) -> Millimetres:
    """Return the shortest seat that has room for the washer, and enough cheek to bear on."""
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
