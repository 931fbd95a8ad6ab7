"""The base of the stages that join two parallel shafts, and set where the second one lies."""

from __future__ import annotations

import math

from pydantic import Field

from mechwright.assemblies.graph.component import Component
from mechwright.assemblies.graph.ports import Bore
from mechwright.assemblies.graph.solver.placing import is_rigid
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.inputs import Angle
from mechwright.sizing.mechanics.extent import Extent


class TwoShafts(Component):
    """A stage with two bores. The smaller wheel is on its Z axis."""

    direction: Angle | None = Field(
        default=None,
        ge=-7,
        le=7,
        description="Direction from the small wheel to the large; 90 deg is up. Left out, it is level",
    )

    def line(self, site: Site) -> Frame:
        """Return the frame whose X is the line of centres. Left open, it leads away from a stage added before it."""
        if self.direction is not None:
            return ORIGIN.turned(self.direction)
        earlier = site.machine.components[: site.machine.components.index(self)]
        for name, own_side in zip(self.terminals(), (1, -1), strict=True):
            bore = site.shape(name, Bore)
            for stage in (each for each in self.neighbours(site, name) if each in earlier):
                if bore and (room := site.room(stage)):
                    other_side = Extent.around(room).middle[0] - bore.frame.origin[0]
                    return ORIGIN.turned(math.pi if own_side * other_side > 1 else 0.0)
        return ORIGIN

    def neighbours(self, site: Site, port: str) -> list[TwoShafts]:
        """List the other stages on the shaft of one bore, or on a shaft that is coupled to it."""
        mate = site.machine.mate_at(self.port(port))
        found = [mate.carrier.component] if mate else []
        for component in found:
            if isinstance(component, TwoShafts):
                continue
            for each in filter(is_rigid, site.machine.mates):
                ends = each.carried.component, each.carrier.component
                found += [end for end in ends if component in ends and end not in (*found, self)]
        return [component for component in found if isinstance(component, TwoShafts)]
