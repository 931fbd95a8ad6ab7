"""A parallel key."""

from collections.abc import Mapping
from dataclasses import dataclass

from cadquery import Shape

from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.base import BoughtPart
from mechwright.geometry.core import kernel
from mechwright.geometry.core.kernel import Corner
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.supports.keys import KEY_STEEL, ParallelKey


@dataclass(frozen=True, kw_only=True)
class Key(BoughtPart):
    """A parallel key, from Z = 0 to its length, with its bottom on Y = 0.

    To seat it, put its origin on the shaft's frame moved by y = `key.floor` and z = the start of the keyway.
    """

    width: Millimetres
    height: Millimetres
    length: Millimetres
    round_ends: bool = True
    designation: str

    @classmethod
    def of(cls, key: ParallelKey) -> "Key":
        """Make the part for a sized key. Equal keys on different seats are one part."""
        return cls(
            width=key.section.width,
            height=key.section.height,
            length=key.length,
            round_ends=key.form == "A",
            designation=key.designation,
            material=key.material,
        )

    def usual_name(self) -> str:
        steel = "" if self.material == KEY_STEEL else f" {self.material.name}"
        return f"key {'' if self.round_ends else 'B'}{self.width:g}x{self.height:g}x{self.length:g}{steel}"

    def title(self) -> Phrase:
        return Phrase("Parallel key")

    def order_line(self) -> str:
        return self.designation

    def cut_in_section(self) -> bool:
        return False

    def frames(self) -> Mapping[str, Frame]:
        return {"start": Frame(), "centre": Frame((0, 0, self.length / 2)), "end": Frame((0, 0, self.length))}

    def build(self) -> Shape:
        half = self.width / 2
        radius = half if self.round_ends else 0.0
        plan = [Corner(u, v, radius) for u, v in ((-half, 0), (half, 0), (half, self.length), (-half, self.length))]
        return kernel.prism(kernel.outline(plan), self.height, Frame(z=(0, 1, 0), x=(-1, 0, 0)))
