"""The plate at a support, and its four anchor bolts."""

import math
from dataclasses import dataclass

import numpy as np

from mechwright.core.units import Megapascals, Millimetres, Newtons
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.standards.fasteners import Thread, threads
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.standards.sections.outline import XY
from mechwright.sizing.structures.welded_frames.structure import Array

GAUGES = (4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 35, 40, 50, 60)
ANCHOR_CLASS = "5.6"
FLOOR_STRENGTH = 12.0  # MPa, in bearing: plain concrete of a low grade
_THINNEST = 8.0  # mm
_ROOM_FOR_WELD = 6.0  # mm


@dataclass(frozen=True)
class Foot:
    footprint: XY  # the sides of the rectangle that the members stand in
    pitch: XY
    size: XY
    thread: Thread
    tension: Newtons  # in the worst anchor
    shear: Newtons
    pressure: Megapascals  # on the floor
    bending: float  # in the plate, N mm/mm

    @property
    def anchor_usage(self) -> float:
        return math.hypot(self.tension, math.sqrt(3) * self.shear) / self.thread.proof_load(ANCHOR_CLASS)

    def stress(self, gauge: Millimetres) -> Megapascals:
        return 6 * self.bending / gauge**2

    def gauge(self, material: Material, safety: float, wall: Millimetres) -> Millimetres:
        """No thinner than the member on it, nor than three quarters of an anchor."""
        least = next_size(max(_THINNEST, wall, 0.75 * self.thread.diameter), GAUGES)
        strong = (
            g for g in GAUGES if g >= least and safety * self.stress(g) <= material.at_thickness(g).yield_strength
        )
        return float(next(strong, GAUGES[-1]))


def size_foot(footprint: XY, reactions: Array, safety: float) -> Foot:
    """`reactions` are by case, along the plate's axes, with z from the floor into the plate."""
    least = 8 if max(footprint) < 45 else 10 if max(footprint) < 85 else 12 if max(footprint) < 170 else 16
    for thread in (thread for thread in threads() if thread.diameter >= least):
        foot = _foot(footprint, thread, reactions)
        if safety * max(foot.anchor_usage, foot.pressure / FLOOR_STRENGTH) <= 1:
            break
    return foot


def _foot(footprint: XY, thread: Thread, reactions: Array) -> Foot:
    """The anchors stand off the corners of the footprint, with room for their washers."""
    standoff = (thread.washer_diameter / 2 + _ROOM_FOR_WELD) / math.sqrt(2) + thread.diameter / 2
    px, py = (round_up(side + 2 * standoff, 10) for side in footprint)
    width, depth = (round_up(pitch + 3 * thread.diameter, 10) for pitch in (px, py))
    fx, fy, fz, mx, my, mz = reactions.T
    tension = max(0.0, float((-fz / 4 + abs(mx) / (2 * py) + abs(my) / (2 * px)).max()))
    shear = float((np.hypot(fx, fy) / 4 + abs(mz) / (2 * math.hypot(px, py))).max())
    pressure = max(0.0, float(((fz + 6 * abs(mx) / depth + 6 * abs(my) / width) / (width * depth)).max()))
    # The plate is a cantilever: from the footprint's corner to an anchor, or from its side to the edge.
    lever = math.hypot(px - footprint[0], py - footprint[1]) / 2
    spread = min(2 * lever + thread.washer_diameter, width / 2, depth / 2)
    overhang = max(width - footprint[0], depth - footprint[1]) / 2
    bending = max(tension * lever / spread, pressure * overhang**2 / 2)
    return Foot(footprint, (px, py), (width, depth), thread, tension, shear, pressure, bending)
