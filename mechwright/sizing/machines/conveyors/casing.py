"""A conveyor's casing: two folded channels between bolted flanges, with a floor and a lid.

Its own X runs up the slope from the tail's axis, and its Z stands square to that.
"""

import math
from dataclasses import dataclass

from mechwright.core.frames import Frame
from mechwright.core.units import ANGLE, LENGTH, Millimetres, Radians
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.machines.conveyors.duty import SlopedInput
from mechwright.sizing.machines.conveyors.ports import FLANGE, Point, Port, flange_side
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.standards.fasteners import Thread, find_thread
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.standards.sections.section import Section

STEEL = find_material("S235")
SHEET, LIP, JOINT, RIM = 3.0, 32.0, 6.0, 25.0  # mm: the channels, their lips, and a flange's thickness and upstand
BOLT = find_thread(8)  # the least in the flanges, and that of the lids and floors, which carry nothing
FIRST_BOLT: Millimetres = 150.0  # from a joint to a lid's first bolt, which a trestle shares
FLANGE_BOLTS = (8, 10, 12)  # a larger washer does not fit on a flange
BOLT_OUT, BOLT_IN = 18.0, 35.0  # mm: from a web to the bolts, and from the top or bottom to a flange's first
LONGEST: Millimetres = 2900.0
SHORTEST, _BOLT_PITCH = 600.0, 900.0  # mm
_STUB: Millimetres = 400.0  # a shorter section, as at a screw's outlet, has its bolts nearer its ends
_OFF_THE_FLOOR: Millimetres = 200.0


@dataclass(frozen=True)
class Casing:
    width: Millimetres  # inside, as are the two levels
    bottom: Millimetres
    top: Millimetres
    joints: tuple[Millimetres, ...]  # from end to end
    incline: Radians
    height: Millimetres  # of the tail's axis, from the floor
    bolt: Thread = BOLT  # of its flanges
    property_class: str = "8.8"

    @property
    def half(self) -> Millimetres:
        """Return the distance from its middle to the outside of a channel's web."""
        return self.width / 2 + SHEET

    @property
    def flange_holes(self) -> tuple[XY, ...]:
        """List the Y and Z of the bolts in a flange."""
        levels = [self.bottom + BOLT_IN, self.top - BOLT_IN]
        if self.top - self.bottom > 450:
            levels.append((self.bottom + self.top) / 2)
        return tuple((side * (self.half + BOLT_OUT), z) for side in (-1, 1) for z in levels)

    @property
    def mass_per_metre(self) -> float:
        return 2 * (self.width + self.top - self.bottom + 4 * LIP) * SHEET * 1e-6 * STEEL.density * 1.1

    @property
    def frame(self) -> Frame:
        """Return its own coordinates, within those of the conveyor."""
        sine, cosine = math.sin(self.incline), math.cos(self.incline)
        return Frame((0, 0, self.height), z=(-sine, 0, cosine), x=(cosine, 0, sine))

    def shaft_frame(self, x: Millimetres) -> Frame:
        """Return the coordinates of a shaft across it, with Z towards the front and Y towards the lid."""
        return self.frame @ Frame((x, 0, 0), z=(0, -1, 0))

    def in_the_world(self, x: Millimetres, z: Millimetres) -> Point:
        cosine, sine = math.cos(self.incline), math.sin(self.incline)
        return x * cosine - z * sine, 0.0, self.height + x * sine + z * cosine


@dataclass(frozen=True)
class Spout:
    foot: Point  # on the casing's outside, in the world
    port: Port
    on_top: bool  # in the lid


def split(start: Millimetres, tail: Millimetres, head: Millimetres, end: Millimetres) -> tuple[Millimetres, ...]:
    """List the joints. The first section reaches to `tail`, the last from `head`, and those between are alike."""
    if head - tail < SHORTEST:
        return start, round((tail + head) / 2), end
    count = math.ceil((head - tail) / LONGEST)
    length = round_down((head - tail) / count, 5)
    return start, *(head - step * length for step in range(count, -1, -1)), end


def on_the_floor(
    inputs: SlopedInput, width: Millimetres, levels: tuple[float, float], joints: tuple[float, ...]
) -> Casing:
    lowest = joints[0] * math.sin(inputs.incline) + (levels[0] - RIM) * math.cos(inputs.incline)
    height = max(round_up(_OFF_THE_FLOOR - lowest, 10), inputs.tail_height or 0.0)
    return Casing(width, *levels, joints, inputs.incline, height)


def spout_room(pipe: Section, incline: Radians) -> Millimetres:
    """Return the length of casing that a spout needs on each side of its middle."""
    return round_up(flange_side(pipe) / 2 / math.cos(incline) + 40, 10)


def upright_spout(casing: Casing, x: Millimetres, pipe: Section, *, on_top: bool) -> Spout:
    foot = casing.in_the_world(x, casing.top + SHEET if on_top else casing.bottom - SHEET)
    length = round_up(60 + FLANGE + flange_side(pipe) / 2 * math.tan(casing.incline), 10)
    return Spout(foot, Port((foot[0], 0.0, foot[2] + (length if on_top else -length)), pipe), on_top)


def record_ports(working: Working, inputs: SlopedInput, casing: Casing, inlet: Spout, outlet: Spout) -> None:
    working.result("incline", casing.incline, ANGLE)
    working.result("tail_height", casing.height, LENGTH)
    if inputs.tail_height:
        remedy = "The casing reaches the floor: raise tail_height, or leave it out."
        height = working.given("Height of the tail", inputs.tail_height, LENGTH)
        working.at_least("tail_height", height, casing.height, remedy=remedy)
    working.result("inlet_height", inlet.port.at[2], LENGTH)
    working.result("outlet_height", outlet.port.at[2], LENGTH)
    working.result("reach", outlet.port.at[0] - inlet.port.at[0], LENGTH)


def lip_bolts(start: Millimetres, end: Millimetres) -> list[Millimetres]:
    """List the X of the bolts in a section's lid and floor."""
    first = FIRST_BOLT if end - start >= _STUB else round((end - start) / 4)
    count = math.ceil((between := end - start - 2 * first) / _BOLT_PITCH)
    return [round(start + first + step * between / count, 6) for step in range(count + 1)]
