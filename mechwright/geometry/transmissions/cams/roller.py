"""A stud-type track roller, with its nut."""

from collections.abc import Mapping
from dataclasses import dataclass

from cadquery import Shape

from mechwright.core.frames import Frame
from mechwright.core.units import Kilograms
from mechwright.geometry.bought.base import BoughtPart, hexagon
from mechwright.geometry.bought.bearing import BEARING_STEEL
from mechwright.geometry.core import kernel
from mechwright.geometry.core.kernel import Corner
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.transmissions.cams.rollers import Roller


@dataclass(frozen=True, kw_only=True)
class TrackRoller(BoughtPart):
    """A roller that bears on its carrier at Z = 0, with the stud towards +Z.

    Frame: "ring", at the outer ring's far end.
    """

    roller: Roller
    material: Material = BEARING_STEEL

    def usual_name(self) -> str:
        return f"roller {self.roller.series.replace(' ', '')}"

    def title(self) -> Phrase:
        return Phrase("Track roller with stud and nut")

    def order_line(self) -> str:
        roller = self.roller
        sizes = f"Ø{roller.diameter:g}x{roller.width:g} cylindrical, M{roller.stud:g}x{roller.pitch:g}"
        return f"{roller.series}, {sizes}, Cw >= {roller.dynamic_rating / 1000:g} kN"

    def mass(self) -> Kilograms:
        return self.roller.mass

    def cut_in_section(self) -> bool:
        return False

    def frames(self) -> Mapping[str, Frame]:
        return {"ring": Frame((0, 0, -self.roller.collar - self.roller.width))}

    def build(self) -> Shape:
        roller = self.roller
        rim, stud, near = roller.diameter / 2, roller.stud / 2, -roller.collar
        flange, far = (rim + stud) / 2, near - roller.width
        ring = [Corner(rim, far, chamfer=0.4), Corner(rim, near, chamfer=0.4)]
        head = [(0.0, far + near), (flange, far + near), (flange, far)]
        shank = [(flange, near), (flange, 0.0), (stud, 0.0), (stud, roller.length), (0.0, roller.length)]
        body = kernel.turned([*head, *ring, *shank])
        return kernel.fuse(body, hexagon(roller.nut_flats, roller.grip, roller.grip + roller.nut_height))
