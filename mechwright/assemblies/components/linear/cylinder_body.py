"""A cylinder with its mounting and the plate on its rod. The front face is at Z = 0, and the rod leaves towards +Z."""

from __future__ import annotations

from dataclasses import dataclass

from mechwright.assemblies.components.linear.sliding_face import swept
from mechwright.assemblies.graph.ports import PLATE_STEEL, Foot
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.sizing.actuators.pneumatics.cylinder import TAPPED_DEPTH, Cylinder
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.standards.fasteners import BOLT_LENGTHS, find_thread
from mechwright.sizing.standards.materials import Material, find_material

END_CAP = find_material("EN AW-6082")  # stands for the cast alloy of a cylinder's ends
_SHORT_OF_THE_BOTTOM: Millimetres = 0.5


@dataclass(frozen=True, kw_only=True)
class RodEnd:
    """A turned plate with a hub, which is screwed on the rod up to its shoulder."""

    material: Material
    hub: Millimetres  # its diameter
    hub_length: Millimetres
    diameter: Millimetres
    thickness: Millimetres


@dataclass(frozen=True, kw_only=True)
class CylinderUnit:
    cylinder: Cylinder
    end: RodEnd
    flange: Millimetres  # the thickness of the rear flange, or 0 if the front face is the foot
    tightening: float = 0.0  # of the flange's screws, in N mm

    @property
    def back(self) -> Millimetres:
        """Return the Z of the rear face."""
        return -self.cylinder.size.length - self.cylinder.stroke

    @property
    def face(self) -> Frame:
        return ORIGIN.moved(z=self.cylinder.size.rod_projection + self.end.hub_length + self.end.thickness)

    @property
    def holes(self) -> tuple[XY, ...]:
        """List the tapped holes in each end."""
        at = self.cylinder.size.bolt_spacing / 2
        return tuple((x, y) for x in (-at, at) for y in (-at, at))

    @property
    def flange_holes(self) -> tuple[XY, ...]:
        size = self.cylinder.size
        beside = round_up(size.width / 2 + self._edge)
        return tuple((x, y) for x in (-beside, beside) for y in (-size.bolt_spacing / 2, size.bolt_spacing / 2))

    @property
    def flange_extent(self) -> Extent:
        x, y = (each + self._edge for each in self.flange_holes[-1])
        return Extent((-x, -round_up(y), self.back - self.flange), (x, round_up(y), self.back))

    @property
    def flange_grip(self) -> Millimetres:
        """Return the metal that is left under the sunk heads. They are sunk until the screws fill their holes."""
        engaged = TAPPED_DEPTH - _SHORT_OF_THE_BOTTOM
        reach = self.flange + engaged - round_up(self.cylinder.size.bolt + 0.5)
        return max(each for each in BOLT_LENGTHS if each <= reach) - engaged

    @property
    def foot(self) -> Foot:
        size = self.cylinder.size
        if self.flange:
            extent = self.flange_extent
            return Foot(
                frame=ORIGIN.moved(z=extent.low[2]),
                low=extent.low[:2],
                high=extent.high[:2],
                thickness=self.flange,
                holes=self.flange_holes,
                bolt=size.bolt,
            )
        half = size.width / 2
        return Foot(
            frame=ORIGIN.flipped(),
            low=(-half, -half),
            high=(half, half),
            thickness=TAPPED_DEPTH,
            holes=self.holes,
            bolt=size.bolt,
            material=END_CAP,
            tapped=True,
            opening=size.spigot + 1,
        )

    @property
    def rod_end(self) -> Lump:
        size, end, top = self.cylinder.size, self.end, self.face.origin[2]
        return Lump.total(
            [
                Lump.ring(end.material, end.hub, 0.0, size.rod_projection, top - end.thickness),
                Lump.ring(end.material, end.diameter, 0.0, top - end.thickness, top),
                Lump.ring(
                    end.material, 0.0, size.thread, size.rod_projection, size.rod_projection + size.thread_length
                ),
            ]
        )

    @property
    def moving(self) -> Lump:
        """Weigh the piston, the rod and the plate on it."""
        return Lump.total([self.rod_end, Lump(self.cylinder.moving_mass, (0.0, 0.0, self.back / 2))])

    @property
    def weight(self) -> Lump:
        barrel = Lump(self.cylinder.mass - self.cylinder.moving_mass, (0.0, 0.0, self.back / 2))
        return Lump.total([barrel, self.moving, Lump.filling(PLATE_STEEL, self.flange_extent)])

    @property
    def extents(self) -> tuple[Extent, ...]:
        size, end, top, stroke = self.cylinder.size, self.end, self.face.origin[2], self.cylinder.stroke
        half = size.width / 2
        return (
            Extent((-half, -half, self.back), (half, half, 0.0)),
            Extent.round(size.spigot, 0.0, top - end.thickness),
            swept(Extent.round(end.diameter, top - end.thickness, top), stroke),
        )

    @property
    def _edge(self) -> Millimetres:
        return round_up(find_thread(self.cylinder.size.bolt).washer_diameter / 2 + 2)
