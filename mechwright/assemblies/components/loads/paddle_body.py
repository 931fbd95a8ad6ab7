"""The dimensions of a paddle."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from mechwright.assemblies.components.parts import outlines
from mechwright.assemblies.components.parts.cutouts import on_circle
from mechwright.assemblies.components.parts.welded_hub import WELD_ROOM, hub_diameter, key_cut
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.standards.materials import Material

FIT_UP: Millimetres = 0.25  # between a blade's square edge and the round hub


@dataclass(frozen=True, kw_only=True)
class PaddleShape:
    """The hub starts at Z = 0, and the blades start one weld's room further on. The first blade lies along X."""

    material: Material
    diameter: Millimetres
    blades: int
    height: Millimetres
    thickness: Millimetres
    bore: Millimetres
    is_keyed: bool
    hub_length: Millimetres
    throat: Millimetres = 0.0

    @property
    def hub(self) -> Millimetres:
        """Return a diameter with room for the welds between the blades, and a gap of 1 mm at most at their corners."""
        welds = self.blades * (self.thickness + 2 * WELD_ROOM) / math.pi
        return round_up(max(hub_diameter(self.bore), welds, self.thickness**2 / 3))

    @property
    def root(self) -> Millimetres:
        """Return the length of a blade that is welded to the hub."""
        return min(self.height, self.hub_length - 2 * WELD_ROOM)

    @property
    def blade_length(self) -> Millimetres:
        """Return the length that keeps a blade's corners within the diameter."""
        tip = math.sqrt(max(self.diameter**2 - self.thickness**2, 0.0)) / 2
        return math.floor(2 * (tip - self.hub / 2 - FIT_UP)) / 2

    @property
    def middle(self) -> Millimetres:
        return WELD_ROOM + self.height / 2

    @property
    def length(self) -> Millimetres:
        return max(self.hub_length, WELD_ROOM + self.height)

    @property
    def blade(self) -> Lump:
        """Weigh the first blade."""
        centre = (self.hub / 2 + FIT_UP + self.blade_length / 2, 0.0)
        plan = outlines.box(self.blade_length, self.thickness, centre)
        return outlines.weigh(plan, self.material, WELD_ROOM, WELD_ROOM + self.height)

    @property
    def weight(self) -> Lump:
        places = on_circle(2 * self.blade.centre[0], self.blades)
        lumps = [replace(self.blade, centre=(x, y, self.middle)) for x, y in places]
        lumps.append(Lump.ring(self.material, self.hub, self.bore, 0.0, self.hub_length))
        if self.is_keyed:
            lumps.append(key_cut(self.material, self.bore, 0.0, self.hub_length))
        return Lump.total(lumps)
