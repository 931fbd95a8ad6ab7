"""Cylinders and suction cups."""

from collections.abc import Mapping
from dataclasses import dataclass

from cadquery import Shape

from mechwright.core.frames import Frame
from mechwright.core.units import Kilograms
from mechwright.geometry.bought.base import BoughtPart
from mechwright.geometry.core.kernel import block, cut, fuse, rod, turned
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.actuators.pneumatics.cylinder import Cylinder
from mechwright.sizing.actuators.pneumatics.rotary import RotaryActuator
from mechwright.sizing.actuators.pneumatics.vacuum import Cup


@dataclass(frozen=True, kw_only=True)
class CylinderBody(BoughtPart):
    """The body of a cylinder. Its front face is at Z = 0, and the rod leaves towards +Z."""

    cylinder: Cylinder

    def usual_name(self) -> str:
        return f"cylinder {self.order_line()}"

    def title(self) -> Phrase:
        return Phrase("Pneumatic cylinder")

    def order_line(self) -> str:
        return self.cylinder.designation

    def mass(self) -> Kilograms:
        return self.cylinder.mass - self.cylinder.moving_mass

    def frames(self) -> Mapping[str, Frame]:
        return {"front": Frame(), "rear": Frame((0, 0, -self.cylinder.size.length - self.cylinder.stroke))}

    def build(self) -> Shape:
        size, depth = self.cylinder.size, 16
        back, half, at = -size.length - self.cylinder.stroke, size.width / 2, size.bolt_spacing / 2
        body = fuse(block((-half, -half, back), (half, half, 0)), rod(size.spigot, size.spigot_length))
        holes = [rod(size.tap_drill, depth, (x, y, z)) for x in (-at, at) for y in (-at, at) for z in (back, -depth)]
        return cut(body, rod(size.rod, size.spigot_length - back, (0, 0, back + depth)), *holes)


@dataclass(frozen=True, kw_only=True)
class CylinderRod(BoughtPart):
    """The retracted rod of a cylinder, in the body's coordinates. It slides towards +Z by the stroke."""

    cylinder: Cylinder

    def usual_name(self) -> str:
        return f"rod {self.order_line()}"

    def title(self) -> Phrase:
        return Phrase("Supplied piston rod")

    def order_line(self) -> str:
        return f"({self.cylinder.designation})"

    def mass(self) -> Kilograms:
        return self.cylinder.moving_mass

    def frames(self) -> Mapping[str, Frame]:
        return {"shoulder": Frame((0, 0, self.cylinder.size.rod_projection))}

    def build(self) -> Shape:
        size = self.cylinder.size
        inside = self.cylinder.stroke + size.length / 2
        thread = rod(size.thread, size.thread_length, (0, 0, size.rod_projection))
        return fuse(rod(size.rod, inside + size.rod_projection, (0, 0, -inside)), thread)


@dataclass(frozen=True, kw_only=True)
class SuctionCup(BoughtPart):
    """A suction cup with its lip at Z = 0."""

    cup: Cup

    def usual_name(self) -> str:
        return f"cup {self.order_line()}"

    def title(self) -> Phrase:
        return Phrase("Suction cup")

    def order_line(self) -> str:
        return self.cup.designation

    def mass(self) -> Kilograms:
        return self.cup.mass

    def frames(self) -> Mapping[str, Frame]:
        return {"lip": Frame(), "shoulder": Frame((0, 0, self.cup.height))}

    def build(self) -> Shape:
        cup = self.cup
        neck, thread, top = 0.7 * cup.thread_diameter, cup.thread_diameter / 2, cup.height + cup.thread_length
        return turned(
            [
                (0, 0),
                (cup.diameter / 2, 0),
                (neck, cup.height / 2),
                (neck, cup.height),
                (thread, cup.height),
                (thread, top),
                (0, top),
            ]
        )


@dataclass(frozen=True, kw_only=True)
class RotaryActuatorBody(BoughtPart):
    """The envelope of a rotary actuator, with its shaft. The mounting face is at Z = 0, and the shaft points to +Z."""

    actuator: RotaryActuator

    def usual_name(self) -> str:
        return f"actuator {self.order_line()}"

    def title(self) -> Phrase:
        return Phrase("Rotary actuator")

    def order_line(self) -> str:
        return self.actuator.designation

    def mass(self) -> Kilograms:
        return self.actuator.size.mass

    def frames(self) -> Mapping[str, Frame]:
        return {"face": Frame(), "shaft_end": Frame((0, 0, self.actuator.size.shaft_length))}

    def build(self) -> Shape:
        size = self.actuator.size
        at, depth = size.bolt_spacing / 2, 2 * size.bolt
        body = block((-size.length / 2, -size.width / 2, -size.height), (size.length / 2, size.width / 2, 0))
        holes = [rod(size.tap_drill, depth, (x, y, -depth)) for x in (-at, at) for y in (-at, at)]
        return fuse(cut(body, *holes), rod(size.shaft_diameter, size.shaft_length))
