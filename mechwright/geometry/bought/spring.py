"""A compression spring, as the tube that its coils fill."""

from collections.abc import Mapping
from dataclasses import dataclass

from cadquery import Shape

from mechwright.core.frames import Frame
from mechwright.core.units import Kilograms, Millimetres
from mechwright.geometry.bought.base import BoughtPart, supplied_steel
from mechwright.geometry.core import kernel
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.springs.coil import Spring

SPRING_WIRE = supplied_steel("spring wire")


@dataclass(frozen=True, kw_only=True)
class CompressionSpring(BoughtPart):
    """A compression spring, from Z = 0 to `length`.

    The body is rigid, so between moving seats give it its shortest length.
    """

    spring: Spring
    length: Millimetres
    material: Material = SPRING_WIRE

    def usual_name(self) -> str:
        spring = self.spring
        return f"spring {spring.wire.diameter:g}x{spring.mean_diameter:g}x{spring.free_length:g}"

    def title(self) -> Phrase:
        return Phrase("Compression spring")

    def order_line(self) -> str:
        return self.spring.designation

    def mass(self) -> Kilograms:
        return self.spring.mass

    def frames(self) -> Mapping[str, Frame]:
        return {"start": Frame(), "end": Frame((0, 0, self.length))}

    def build(self) -> Shape:
        bore, rim = self.spring.inside_diameter / 2, self.spring.outside_diameter / 2
        return kernel.turned([(bore, 0), (rim, 0), (rim, self.length), (bore, self.length)])
