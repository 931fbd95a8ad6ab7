"""The fence round the table and its drive."""

from __future__ import annotations

from typing import TYPE_CHECKING, ClassVar

from mechwright.assemblies.graph.component import Component
from mechwright.assemblies.graph.solver.site import Site
from mechwright.assemblies.machines.fence import Fence
from mechwright.assemblies.machines.lathe.inputs import LatheInput
from mechwright.assemblies.machines.lathe.slides import FENCE_ABOVE
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.extent import Extent

if TYPE_CHECKING:
    pass


class LatheFence(Fence):
    """The fence of the lathe. The column of `head` is outside it, and `base` passes under it."""

    duty: LatheInput
    head: Component
    base: Component

    controls: ClassVar[str] = "an inverter for the table and a starter for the spindle"

    def room(self, site: Site) -> Extent:
        head, under = site.of(self.head), site.room(self.base)
        assert head.sized
        half = head.sized.dimensions.slides.fence
        far = round_up(max(extent.high[0] for _, extent in site.others()) + 100, 10)
        bottom = round_up(max((extent.high[2] for extent in under), default=0.0)) + 60
        top = round_up(head.location.origin[2] + self.duty.height + FENCE_ABOVE)
        return Extent((-half, -half, bottom), (far, half, top))
