"""The fence round a built-in machine, and the control cabinet outside it."""

from __future__ import annotations

from typing import TYPE_CHECKING, ClassVar

from mechwright.assemblies.graph.component import Sized
from mechwright.assemblies.graph.solver.site import Site
from mechwright.assemblies.machines.built_in import Unit
from mechwright.core.units import Kilograms
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.machines.elements import MachineInput, check_guards
from mechwright.sizing.mechanics.extent import Extent

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

_PANELS = 16e-6  # kg for each mm2 of fence, with its posts
_CABINET: Kilograms = 34.0  # with its post


class Fence(Unit):
    """Panels on posts, on the floor. Each machine says what they enclose."""

    duty: MachineInput

    controls: ClassVar[str]
    """What the cabinet holds."""

    def room(self, site: Site) -> Extent:
        """Return the box whose four sides are the panels."""
        raise NotImplementedError

    def size(self, site: Site) -> Sized:
        check_guards(site.working, self.duty)
        room = self.room(site)
        length, width, height = (high - low for low, high in room.spans)
        panels = _PANELS * 2 * (length + width) * height if self.duty.guards else 0.0
        return Sized(ports={}, mass=panels + _CABINET, centre=room.middle, dimensions=room)

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.workshop.guards import control_cabinet, fence

        floor, (x, y, z) = shop.site.floor, sized.dimensions.spans
        assert floor is not None
        jig = shop.jig.moved(z=floor)
        if self.duty.guards:
            fence(jig, x, y, (round_up(z[0] - floor), round_down(z[1] - floor)))
        control_cabinet(jig.moved(x[0] - 500, y[0]), self.controls)
        return {}
