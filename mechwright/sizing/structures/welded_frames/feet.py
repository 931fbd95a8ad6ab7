"""The plate at a support, and its four anchor bolts."""

import math
from dataclasses import dataclass

import numpy as np

from mechwright.core.inputs import Force, Length, Number, Stress, Torque
from mechwright.core.units import Megapascals, Millimetres, Newtons
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.fasteners import Thread, threads
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.standards.sections.outline import XY
from mechwright.sizing.structures.welded_frames.structure import Array

GAUGES = (4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 35, 40, 50, 60)
ANCHOR_CLASS = "5.6"
FLOOR_STRENGTH = 12.0  # MPa, in bearing: plain concrete of a low grade
_NO_LOAD = 1e-6  # N
_THINNEST = 8.0  # mm
_ROOM_FOR_WELD = 6.0  # mm


@formula("Pull on one anchor", symbol="F_t")
def _anchor_tension(F_z: Force, M_x: Torque, M_y: Torque, p_x: Length, p_y: Length) -> Force:
    return max(0, -F_z / 4 + abs(M_x) / (2 * p_y) + abs(M_y) / (2 * p_x))


@formula("Safety of an anchor", symbol="S")
def _anchor_safety(F_p: Force, F_t: Force, V: Force) -> Number:
    return F_p / math.sqrt(F_t**2 + 3 * V**2)


@formula("Bending stress in the base plate", method="a cantilever, to an anchor or to the edge", symbol="sigma")
def _plate_stress(F_t: Force, e: Length, b: Length, p: Stress, c: Length, t: Length) -> Stress:
    return 6 * max(F_t * e / b, p * c**2 / 2) / t**2


@dataclass(frozen=True)
class Foot:
    footprint: XY  # the sides of the rectangle that the members stand in
    pitch: XY
    size: XY
    thread: Thread
    tension: Computed  # in the worst anchor
    shear: Newtons
    pressure: Megapascals  # on the floor
    lever: Millimetres  # from the footprint's corner to an anchor
    spread: Millimetres  # the width of plate that carries an anchor's pull
    overhang: Millimetres  # from the footprint's side to the plate's edge

    @property
    def anchor_safety(self) -> Computed:
        return _anchor_safety(self.thread.proof_load(ANCHOR_CLASS), self.tension, self.shear)

    @property
    def anchor_usage(self) -> float:
        return 1 / self.anchor_safety if max(self.tension, self.shear) > _NO_LOAD else 0.0

    def stress(self, gauge: Millimetres) -> Computed:
        return _plate_stress(self.tension, self.lever, self.spread, self.pressure, self.overhang, gauge)

    def gauge(self, material: Material, safety: float, wall: Millimetres) -> Millimetres:
        """Choose the plate's thickness. It is no less than the member's wall, or three quarters of an anchor."""
        least = next_size(max(_THINNEST, wall, 0.75 * self.thread.diameter), GAUGES)
        strong = (
            g for g in GAUGES if g >= least and safety * self.stress(g) <= material.at_thickness(g).yield_strength
        )
        return float(next(strong, GAUGES[-1]))


def size_foot(footprint: XY, reactions: Array, safety: float) -> Foot:
    """Choose the smallest anchors that hold.

    `reactions` are by case, along the plate's axes, with z from the floor into the plate.
    """
    least = 8 if max(footprint) < 45 else 10 if max(footprint) < 85 else 12 if max(footprint) < 170 else 16
    for thread in (thread for thread in threads() if thread.diameter >= least):
        foot = _foot(footprint, thread, reactions)
        if safety * max(foot.anchor_usage, foot.pressure / FLOOR_STRENGTH) <= 1:
            break
    return foot


def _foot(footprint: XY, thread: Thread, reactions: Array) -> Foot:
    """Rate a foot with these anchors.

    The anchors stand off the corners of the footprint, with room for their washers.
    """
    standoff = (thread.washer_diameter / 2 + _ROOM_FOR_WELD) / math.sqrt(2) + thread.diameter / 2
    px, py = (round_up(side + 2 * standoff, 10) for side in footprint)
    width, depth = (round_up(pitch + 3 * thread.diameter, 10) for pitch in (px, py))
    fx, fy, fz, mx, my, mz = reactions.T
    tension = max(_anchor_tension(z, x, y, px, py) for z, x, y in np.round(reactions[:, 2:5], 6).tolist())
    shear = float((np.hypot(fx, fy) / 4 + abs(mz) / (2 * math.hypot(px, py))).max())
    pressure = max(0.0, float(((fz + 6 * abs(mx) / depth + 6 * abs(my) / width) / (width * depth)).max()))
    lever = math.hypot(px - footprint[0], py - footprint[1]) / 2
    spread = min(2 * lever + thread.washer_diameter, width / 2, depth / 2)
    overhang = max(width - footprint[0], depth - footprint[1]) / 2
    return Foot(footprint, (px, py), (width, depth), thread, tension, shear, pressure, lever, spread, overhang)
