"""The dimensions of the lathe's table."""

from __future__ import annotations

import math
from dataclasses import dataclass

from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.standards.materials import find_material

STEEL = find_material("S355")
RISER: Millimetres = 35.0  # under the ring, so that the tool can run past its lower edge
JAW, JAW_PITCH, JACK = 45.0, 50.0, 80.0  # mm: a jaw's length, the pitch of its holes, and its screw's length
ARM_WIDTHS = {12: 70.0, 16: 100.0}  # by the thread of the jaws' screws


@dataclass(frozen=True)
class TableShape:
    """Levels are from the disc's underside."""

    diameter: Millimetres
    thickness: Millimetres
    arms: int
    arm_depth: Millimetres
    swing: Millimetres
    jaw_at: Millimetres  # the radius of the holes that the jaws are in
    thread: Thread

    @property
    def arm_width(self) -> Millimetres:
        return ARM_WIDTHS[int(self.thread.diameter)]

    @property
    def innermost(self) -> Millimetres:
        """Return the least radius at which the arms clear each other."""
        return round_up(max(self.arm_width / (2 * math.tan(math.pi / self.arms)) + 3, 110))

    @property
    def arm_start(self) -> Millimetres:
        return max(self.innermost, min(round(0.2 * self.swing), self.jaw_at - JAW / 2))

    @property
    def work_level(self) -> Millimetres:
        """Return the level of the ring's underside."""
        return self.thickness + self.arm_depth + RISER

    @property
    def jaw_holes(self) -> list[Millimetres]:
        first = self.jaw_at - round_down(self.jaw_at - self.arm_start - JAW / 2, JAW_PITCH)
        return [first + JAW_PITCH * step for step in range(int((self.swing / 2 - JAW - first) // JAW_PITCH) + 1)]

    @property
    def weight(self) -> Lump:
        start, end = self.arm_start, self.swing / 2
        mass = 1e-9 * STEEL.density * self.arms * self.arm_width * self.arm_depth * (end - start)
        arms = Lump(mass, (0.0, 0.0, self.thickness + self.arm_depth / 2), mass * (start**2 + start * end + end**2) / 3)
        return Lump.total([Lump.ring(STEEL, self.diameter, 0, 0, self.thickness), arms])
