"""A radial lip seal."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from cadquery import Shape

from mechwright.core.frames import Frame
from mechwright.geometry.bought.base import BoughtPart
from mechwright.geometry.core import kernel
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.standards.materials import Material, find_material
from mechwright.sizing.supports.seals import Seal

NITRILE = replace(find_material("NBR"), density=2800.0)  # with its steel case and spring


@dataclass(frozen=True, kw_only=True)
class LipSeal(BoughtPart):
    """A radial lip seal.

    Its open side, which faces the oil, is at Z = 0, and its closed side at its width. The lip is at shaft size.
    """

    seal: Seal
    material: Material = NITRILE

    def usual_name(self) -> str:
        return f"seal {self.seal.shaft_diameter:g}x{self.seal.outside_diameter:g}x{self.seal.width:g}"

    def title(self) -> Phrase:
        return Phrase("Radial lip seal")

    def order_line(self) -> str:
        return f"{self.seal.designation} {self.material.name}"

    def frames(self) -> Mapping[str, Frame]:
        return {"oil_side": Frame(), "air_side": Frame((0, 0, self.seal.width))}

    def build(self) -> Shape:
        shaft, outside, width = self.seal.shaft_diameter / 2, self.seal.outside_diameter / 2, self.seal.width
        wall = min(0.22 * width, 0.25 * (outside - shaft))
        return kernel.turned(
            [
                (outside, 0),
                (outside, width),
                (shaft + 0.8 * wall, width),
                (shaft, 0.35 * width),
                (shaft, 0.2 * width),
                (shaft + 1.5 * wall, 0.2 * width),
                (shaft + 1.8 * wall, width - wall),
                (outside - wall, width - wall),
                (outside - wall, 0),
            ]
        )
