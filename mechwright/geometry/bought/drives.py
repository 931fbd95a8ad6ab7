"""Motors, couplings and torque limiters. Keys and keyways are not shown."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from cadquery import Shape

from mechwright.core.frames import Frame
from mechwright.core.units import Kilograms
from mechwright.geometry.bought.base import BoughtPart
from mechwright.geometry.core.kernel import block, cut, fuse, rod
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.actuators.drives.couplings import Coupling, Limiter
from mechwright.sizing.standards.motors import Motor, Mounting


@dataclass(frozen=True, kw_only=True)
class IecMotor(BoughtPart):
    """A standard motor.

    The shaft's shoulder and the flange's face are at Z = 0. The shaft points to +Z; the feet are at -Y.
    """

    motor: Motor

    def usual_name(self) -> str:
        return f"motor {self.order_line()}"

    def title(self) -> Phrase:
        return Phrase("Three-phase motor")

    def order_line(self) -> str:
        return self.motor.designation

    def mass(self) -> Kilograms:
        return self.motor.mass

    def frames(self) -> Mapping[str, Frame]:
        return {
            "shoulder": Frame(),
            "shaft_end": Frame((0, 0, self.motor.frame_size.shaft_length)),
            "feet": Frame((0, -self.motor.frame_size.height, -self.motor.frame_size.foot_setback), z=(0, 1, 0)),
        }

    def build(self) -> Shape:
        frame_size, mounting = self.motor.frame_size, self.motor.mounting
        back, radius, nose = (
            frame_size.shaft_length - frame_size.length,
            frame_size.body_diameter / 2,
            0.6 * frame_size.foot_setback,
        )
        body = [
            rod(frame_size.shaft_diameter, frame_size.length, (0, 0, back)),
            rod(2 * radius, -back - nose, (0, 0, back)),
            block((-radius / 2, 0, back / 2), (radius / 2, radius + 30 + radius / 5, -nose)),
        ]
        if mounting is Mounting.B3:
            first, last, edge = (
                -frame_size.foot_setback,
                -frame_size.foot_setback - frame_size.foot_length,
                1.3 * frame_size.foot_hole,
            )
            half, base = frame_size.foot_width / 2, -frame_size.height
            feet = block((-half - edge, base, last - edge), (half + edge, base + edge, first + edge))
            holes = [
                rod(frame_size.foot_hole, edge, (x, base, z), (0, 1, 0)) for x in (-half, half) for z in (first, last)
            ]
            return fuse(cut(feet, *holes), rod(radius, nose, (0, 0, -nose)), *body)
        flange = frame_size.flange(mounting)
        thickness, offset = 1.2 * flange.bolt, flange.bolt_circle / math.sqrt(8)
        plate = rod(flange.outside_diameter, thickness, (0, 0, -thickness))
        holes = [rod(flange.hole, thickness, (x, y, -thickness)) for x in (-offset, offset) for y in (-offset, offset)]
        spigot = cut(rod(flange.spigot, flange.spigot_length), rod(0.85 * flange.spigot, flange.spigot_length))
        return fuse(cut(plate, *holes), spigot, rod(0.8 * flange.spigot, nose, (0, 0, -nose)), *body)


@dataclass(frozen=True, kw_only=True)
class JawCoupling(BoughtPart):
    """A jaw coupling: both hubs and the spider as one body, from Z = 0."""

    coupling: Coupling

    def usual_name(self) -> str:
        return f"coupling {self.order_line()}"

    def title(self) -> Phrase:
        return Phrase("Jaw coupling")

    def order_line(self) -> str:
        return self.coupling.designation

    def mass(self) -> Kilograms:
        return self.coupling.size.mass

    def frames(self) -> Mapping[str, Frame]:
        return {"driver": Frame(), "driven": Frame((0, 0, self.coupling.size.length))}

    def build(self) -> Shape:
        size, (first, second) = self.coupling.size, self.coupling.bores
        bores = rod(first, size.hub_length), rod(second, size.hub_length, (0, 0, size.length - size.hub_length))
        return cut(rod(size.outside_diameter, size.length), *bores)


@dataclass(frozen=True, kw_only=True)
class TorqueLimiter(BoughtPart):
    """A torque limiter. It starts at Z = 0, and has a groove for the plate that it clamps."""

    limiter: Limiter

    def usual_name(self) -> str:
        return f"limiter {self.order_line()}"

    def title(self) -> Phrase:
        return Phrase("Torque limiter")

    def order_line(self) -> str:
        return self.limiter.designation

    def mass(self) -> Kilograms:
        return self.limiter.size.mass

    def frames(self) -> Mapping[str, Frame]:
        return {"back": Frame(), "seat": Frame((0, 0, self.limiter.size.length / 4))}

    def build(self) -> Shape:
        size = self.limiter.size
        seat = (0, 0, size.length / 4)
        groove = cut(rod(size.outside_diameter, size.seat_width, seat), rod(size.seat_diameter, size.length))
        return cut(rod(size.outside_diameter, size.length), groove, rod(self.limiter.bore, size.length))
