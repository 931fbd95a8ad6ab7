"""The fence round the table and its drive, and the control cabinet outside it."""

from __future__ import annotations

from typing import TYPE_CHECKING, ClassVar

from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.solver.site import Site
from mechwright.assemblies.machines.lathe.head import FENCE_ABOVE
from mechwright.assemblies.machines.lathe.inputs import LatheInput
from mechwright.core.units import Kilograms
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.extent import Extent

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

_PANELS = 14e-6  # kg for each mm2 of fence, with its posts
_CABINET: Kilograms = 35.0  # with its post


class Fence(Component):
    """What stands on the floor round the lathe. The column of `head` is outside it, and `base` passes under it."""

    duty: LatheInput
    head: Component
    base: Component

    adapts: ClassVar[bool] = True

    @property
    def stands(self) -> bool:
        return True

    def size(self, site: Site) -> Sized:
        head, under = site.of(self.head), site.room(self.base)
        assert head.sized
        half = head.sized.dimensions.slides.fence
        far = round_up(max(extent.high[0] for _, extent in site.others()) + 100, 10)
        bottom = round_up(max((extent.high[2] for extent in under), default=0.0)) + 60
        top = round_up(head.location.origin[2] + self.duty.height + FENCE_ABOVE)
        room = Extent((-half, -half, bottom), (far, half, top))
        panels = _PANELS * 2 * (3 * half + far) * (top - bottom) if self.duty.guards else 0.0
        return Sized(ports={}, mass=panels + _CABINET, centre=room.middle, dimensions=room)

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.lathe.solids.base import add_fence

        return add_fence(shop, sized.dimensions, guards=self.duty.guards)
