"""Reducers in typical sizes. A gearmotor is one of these with a flanged motor's "shoulder" at its "motor" frame."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from cadquery import Shape, Solid

from mechwright.core.frames import Frame, Point
from mechwright.core.units import Kilograms, Millimetres, NewtonMillimetres
from mechwright.geometry.bought.base import BoughtPart
from mechwright.geometry.core.kernel import block, cut, fuse, placed, rod
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.actuators.drives.reducers import BevelHousing, HollowHousing, Reducer
from mechwright.sizing.standards.motors import Motor
from mechwright.sizing.supports.keys import key_section

_HOLLOW_SHAFT = 1.5  # its outside, in bores


@dataclass(frozen=True, kw_only=True)
class BoughtReducer(BoughtPart):
    """A reducer with its output along Z and its base at -Y.

    Z = 0 is a hollow shaft's middle, or a solid one's shoulder.
    """

    reducer: Reducer
    motor: Motor
    slip_torque: NewtonMillimetres = 0.0  # of a built-in clutch, if it has one

    def usual_name(self) -> str:
        model = self.reducer.designation.partition(" T2")[0]
        name = f"reducer {model} IEC {self.motor.frame_name}"
        if self.slip_torque:
            name += " clutch"
        if self.reducer.backstop_torque:
            name += " backstop"
        return name

    def title(self) -> Phrase:
        return Phrase("Bought speed reducer")

    def order_line(self) -> str:
        clutch = f", with a slip clutch set to {self.slip_torque / 1000:g} Nm" if self.slip_torque else ""
        held = self.reducer.backstop_torque
        backstop = f", with a backstop for {held / 1000:g} Nm at the output" if held else ""
        disc = ", with a shrink disc" if isinstance(self.reducer.housing, BevelHousing) else ""
        motor = f"IEC {self.motor.frame_name} {self.motor.mounting.name}"
        return f"{self.reducer.designation} {motor}{disc}{clutch}{backstop}"

    def mass(self) -> Kilograms:
        return self.reducer.housing.mass

    def frames(self) -> Mapping[str, Frame]:
        box = self.reducer.housing
        if isinstance(box, HollowHousing):
            motor = Frame((box.flange_distance, box.offset, 0), z=(-1, 0, 0), x=(0, 0, 1))
        else:
            motor = Frame((0, 0, -box.foot_setback - box.foot_length - self.motor.frame_size.shaft_length))
        return {"output": Frame(), "base": Frame((0, -box.height, 0), z=(0, 1, 0)), "motor": motor}

    def build(self) -> Shape:
        box, frame_size, seat = self.reducer.housing, self.motor.frame_size, self.frames()["motor"]
        flange, base, edge = frame_size.flange(self.motor.mounting), -box.height, box.foot_hole
        tools = [
            rod(frame_size.shaft_diameter, frame_size.shaft_length + 1),
            rod(flange.spigot, flange.spigot_length + 1),
        ]
        tools = [placed(tool, seat).Solids()[0] for tool in tools]
        body = [
            placed(rod(flange.outside_diameter, 8), seat),
            placed(rod(flange.spigot, frame_size.shaft_length), seat),
        ]
        x, z = box.foot_length / 2, box.foot_width / 2
        if isinstance(box, HollowHousing):
            start = (0, 0, -box.shaft_length / 2)
            body += [block((-box.length / 2, base, -box.width / 2), (box.length / 2, box.top, box.width / 2))]
            tools += [rod(_HOLLOW_SHAFT * box.shaft_diameter, box.shaft_length, start)]
            if not box.offset:  # a bevel reducer's input housing, from its case to the motor
                neck = box.flange_distance - box.length / 2
                body += [placed(rod(min(flange.spigot, box.width), neck + 1), seat)]
            feet = [(u, base, w) for u in (-x, x) for w in (-z, z)]
            tools += [_pocket(foot, edge) for foot in feet]
        else:
            first, last, side = -box.foot_setback, -box.foot_setback - box.foot_length, z - 1.5 * edge
            body += [block((-z - edge, base, last - edge), (z + edge, base + 2 * edge, first + edge))]
            body += [
                block((-side, base, last - 1), (side, 0.7 * box.height, 0)),
                rod(box.shaft_diameter, box.shaft_length),
            ]
            feet = [(u, base, w) for u in (-z, z) for w in (first, last)]
        return cut(fuse(*body), *tools, *(rod(box.foot_hole, 2 * edge, foot, (0, 1, 0)) for foot in feet))


@dataclass(frozen=True, kw_only=True)
class HollowShaft(BoughtPart):
    """The output of a right-angle reducer, in the reducer's coordinates. It is a part of its own because it turns."""

    housing: HollowHousing

    def usual_name(self) -> str:
        return f"hollow shaft {self.housing.pattern}{self.housing.size}"

    def title(self) -> Phrase:
        return Phrase("Supplied hollow shaft")

    def order_line(self) -> str:
        return f"({self.housing.pattern}{self.housing.size})"

    def mass(self) -> Kilograms:
        return 0.0  # it is in the reducer's

    def build(self) -> Shape:
        bore, half = self.housing.shaft_diameter, self.housing.shaft_length / 2
        tools = [rod(bore, 2 * half, (0, 0, -half))]
        if self.housing.is_keyed:
            key = key_section(bore)
            tools.append(block((-key.width / 2, 0, -half), (key.width / 2, bore / 2 + key.hub_depth, half)))
        return cut(rod(_HOLLOW_SHAFT * bore, 2 * half, (0, 0, -half)), *tools)


def _pocket(foot: Point, hole: Millimetres) -> Solid:
    """Make the cutter of the room for a nut above a foot's hole. The room is open to both sides of its corner."""
    x, y, z = foot
    (left, right), (back, front) = (sorted((at - math.copysign(1.15 * hole, at), 3 * at)) for at in (x, z))
    return block((left, y + hole, back), (right, y + 3.2 * hole, front))
