"""The dead plate and the outer guide, which carry the bottles round the star."""

import cmath
import math
from dataclasses import dataclass

from mechwright.core.frames import Frame, Point
from mechwright.core.units import Millimetres, Radians
from mechwright.sizing.machines.capper.cycle import Cycle
from mechwright.sizing.machines.capper.shared import DEAD_PLATE, PILLAR, STAINLESS, TABLE_DROP, bar_mass, slab_mass
from mechwright.sizing.machines.capper.star import GUIDE_WIDTH, POCKET_GAP
from mechwright.sizing.machines.capper.table import Plan
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.structures.mounts.foot import Foot

PILLAR_DIAMETER: Millimetres = 16.0


@dataclass(frozen=True)
class Guides:
    """The guides on their four pillars. Angles are about the star's axis, from the head."""

    cycle: Cycle
    table: Plan

    @property
    def half_angle(self) -> Radians:
        star = self.cycle.star
        return math.acos((star.lane + star.bottle / 2 + POCKET_GAP + 1) / star.guide_radius)

    @property
    def pillars(self) -> list[Radians]:
        return [self._between_tubes(share * self.half_angle) for share in (-0.85, -0.3, 0.3, 0.85)]

    @property
    def foot(self) -> Foot:
        """Return the lower ends of the pillars."""
        ends = [self.under_guide(angle) for angle in self.pillars]
        room = Extent.around(Extent(end, end) for end in ends).grown(PILLAR_DIAMETER / 2)
        return Foot(
            frame=Frame((0, 0, self.cycle.inputs.working_height - TABLE_DROP)),
            low=room.low[:2],
            high=room.high[:2],
            thickness=2 * PILLAR_DIAMETER,
            holes=tuple(end[:2] for end in ends),
            largest_bolt=PILLAR_DIAMETER / 2,
            material=STAINLESS,
            tapped=True,
            own_bolts=True,
        )

    @property
    def weight(self) -> Lump:
        star = self.cycle.star
        radius = star.guide_radius + GUIDE_WIDTH
        angle = 2 * math.acos((star.lane + star.half_beam) / radius)
        plate = slab_mass(STAINLESS, radius**2 / 2 * (angle - math.sin(angle)), DEAD_PLATE)
        centre = 0.0, -(radius + star.lane) / 2, self.cycle.inputs.working_height
        return Lump(plate + 4 * bar_mass(STAINLESS, PILLAR_DIAMETER, PILLAR), centre)

    @property
    def bottles(self) -> Lump:
        return Lump(self.cycle.star.steps * self.cycle.inputs.full_mass, self.weight.centre)

    def under_guide(self, angle: Radians) -> Point:
        at = cmath.rect(self.cycle.star.guide_radius + GUIDE_WIDTH / 2, angle - math.pi / 2)
        return round(at.real), round(at.imag), self.cycle.inputs.working_height

    def _between_tubes(self, angle: Radians) -> Radians:
        """Move a pillar towards the head until its screw clears the table's tubes."""
        while self.table.is_over_a_tube(self.under_guide(angle)[0], 8):
            angle -= math.copysign(0.01, angle)
        return angle
