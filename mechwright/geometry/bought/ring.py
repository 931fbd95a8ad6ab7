"""A retaining ring, as it sits in its groove."""

from collections.abc import Mapping
from dataclasses import dataclass

from cadquery import Shape

from mechwright.core.frames import Frame
from mechwright.geometry.bought.base import BoughtPart, supplied_steel
from mechwright.geometry.core import kernel
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.rings import RetainingRing

SPRING_STEEL = supplied_steel("spring steel")


@dataclass(frozen=True, kw_only=True)
class ShaftRing(BoughtPart):
    """A retaining ring that lies from Z = 0 to its thickness, and grips the bottom of the groove. Its gap faces +X.

    The gap is turned away from the keyways, so that a section through them cuts the ring on both sides.
    """

    ring: RetainingRing
    material: Material = SPRING_STEEL

    def usual_name(self) -> str:
        return f"ring {self.ring.shaft_diameter:g}"

    def title(self) -> Phrase:
        return Phrase("Retaining ring")

    def order_line(self) -> str:
        return self.ring.designation

    def frames(self) -> Mapping[str, Frame]:
        return {"start": Frame(), "end": Frame((0, 0, self.ring.thickness))}

    def build(self) -> Shape:
        ring = self.ring
        bore, thickness = ring.groove_diameter / 2, ring.thickness
        gap, lug_width = 0.1 * bore, 0.8 * ring.lug
        # The band is eccentric: of full width opposite the gap, and half as wide at the lugs.
        band = kernel.rod(2 * bore + 1.5 * ring.radial_width, thickness, (-ring.radial_width / 4, 0, 0))
        lugs = kernel.rod(ring.outside_diameter, thickness).intersect(
            kernel.block((0, -gap - lug_width, 0), (ring.outside_diameter, gap + lug_width, thickness))
        )
        slot = kernel.block((0, -gap, 0), (ring.outside_diameter, gap, thickness))
        return kernel.cut(kernel.fuse(band, lugs), kernel.rod(2 * bore, thickness), slot)
