"""A conveyor's casing: two folded channels between bolted flanges, with a floor and a lid; and the trestles under it.

Its own X runs up the slope from the tail's axis, and its Z stands square to that.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

from mechwright.core.units import ANGLE, FORCE, GRAVITY, LENGTH, STRESS, TORQUE, Millimetres, Newtons, Radians
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.machines.conveyors.duty import SlopedInput
from mechwright.sizing.machines.conveyors.ports import FLANGE, Point, Port, flange_side
from mechwright.sizing.machines.elements import element
from mechwright.sizing.standards.fasteners import find_thread
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.standards.sections.catalogue import sections
from mechwright.sizing.standards.sections.section import Profile, Section
from mechwright.sizing.structures.columns import ColumnInput, size_column

STEEL = find_material("S235")
SHEET, LIP, JOINT, RIM = 3.0, 32.0, 6.0, 25.0  # mm: the channels, their lips, and a flange's thickness and upstand
BOLT, FIRST_BOLT = find_thread(8), 150.0  # the second is from a joint; trestles share those bolts
LONGEST: Millimetres = 2900.0
_SHORTEST, _BOLT_PITCH = 600.0, 900.0  # mm
_STUB: Millimetres = 400.0  # a shorter section, as at a screw's outlet, has its bolts nearer its ends
_SPAN: Millimetres = 6000.0
_OFF_THE_FLOOR: Millimetres = 200.0
_LEANING = 0.03  # the side load on a trestle, over its weight
_WIDEST_LEG: Millimetres = 160.0


@dataclass(frozen=True)
class Casing:
    width: Millimetres  # inside, as are the two levels
    bottom: Millimetres
    top: Millimetres
    joints: tuple[Millimetres, ...]  # from end to end
    incline: Radians
    height: Millimetres  # of the tail's axis, from the floor

    @property
    def half(self) -> Millimetres:
        """To the outside of a channel's web."""
        return self.width / 2 + SHEET

    @property
    def mass_per_metre(self) -> float:
        return 2 * (self.width + self.top - self.bottom + 4 * LIP) * SHEET * 1e-6 * STEEL.density * 1.1

    def in_the_world(self, x: Millimetres, z: Millimetres) -> Point:
        cosine, sine = math.cos(self.incline), math.sin(self.incline)
        return x * cosine - z * sine, 0.0, self.height + x * sine + z * cosine


@dataclass(frozen=True)
class Spout:
    foot: Point  # on the casing's outside, in the world
    port: Port
    on_top: bool  # in the lid


@dataclass(frozen=True)
class Trestles:
    stations: tuple[Millimetres, ...]
    leg: Section


def split(start: Millimetres, tail: Millimetres, head: Millimetres, end: Millimetres) -> tuple[Millimetres, ...]:
    """Joints. The first section reaches at least to `tail`, the last from `head`; those between are alike."""
    if head - tail < _SHORTEST:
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
    """Along the casing, either side of a spout."""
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
        working.at_least("tail_height", inputs.tail_height, casing.height, LENGTH, remedy=remedy)
    working.result("inlet_height", inlet.port.at[2], LENGTH)
    working.result("outlet_height", outlet.port.at[2], LENGTH)
    working.result("reach", outlet.port.at[0] - inlet.port.at[0], LENGTH)


def lip_bolts(start: Millimetres, end: Millimetres) -> list[Millimetres]:
    """Of a section's lid and floor."""
    first = FIRST_BOLT if end - start >= _STUB else round((end - start) / 4)
    count = math.ceil((between := end - start - 2 * first) / _BOLT_PITCH)
    return [round(start + first + step * between / count, 6) for step in range(count + 1)]


def size_trestles(working: Working, inputs: SlopedInput, casing: Casing, carried: float, drive: Newtons) -> Trestles:
    """`carried` is in kg/m. The last section overhangs, so that its outlet is free."""
    bolts = [x for ends in pairwise(casing.joints[:-1]) for x in lip_bolts(*ends)]
    last = max(x for x in bolts if x <= inputs.length - inputs.overhang)
    stations, inner = bolts[:1], [x - FIRST_BOLT for x in casing.joints[1:-1] if x - FIRST_BOLT < last - _SHORTEST]
    for here, onward in pairwise([*inner, last, math.inf]):
        stations += [here] * (onward - stations[-1] > _SPAN)
    span = max(b - a for a, b in pairwise(stations))
    overhang, load = casing.joints[-1] - stations[-1], (casing.mass_per_metre + carried) * GRAVITY / 1000
    moment = working.step(
        "Greatest moment in the casing",
        "the greater of w L^2 / 8 and, at the overhang, w a^2 / 2 + F a",
        max(load * span**2 / 8, load * overhang**2 / 2 + drive * overhang),
        TORQUE,
        given={"L": (span, LENGTH), "a": (overhang, LENGTH), "F": (drive, FORCE)},
    )
    working = working.in_case(Case.RUNNING)
    depth, remedy = casing.top - casing.bottom, "Lower throughput."
    stress = working.step("Stress in its two webs alone", "3 M / (t h^2)", 3 * moment / (SHEET * depth**2), STRESS)
    working.at_most("casing.stress", stress, STEEL.yield_strength / 3, STRESS, remedy=remedy)
    pull = working.step("Pull on a flange's outer bolt", "M / (2 (h - 35))", moment / (2 * (depth - 35)), FORCE)
    working.at_most("casing.bolts", pull, BOLT.proof_load() / 2, FORCE, remedy=remedy)
    tallest = casing.in_the_world(stations[-1], casing.bottom)[2]
    legs = [each for each in sections(Profile.SHS) if 50 <= each.depth <= _WIDEST_LEG and each.web >= 3]
    stout = [each for each in legs if 1.2 * tallest / each.least_gyration <= 200] or legs[-1:]
    duty = ColumnInput(
        load=(load * (span + overhang) + drive) / 2,
        length=tallest,
        section=stout[0],
        end_factor=1.2,
        eccentricity=_LEANING * tallest,
    )
    element(
        working,
        "trestle",
        lambda: size_column(duty).with_results("section", "safety").without_warnings(),
        "lift",
        "Lower lift or tail_height.",
    )
    working.result("trestle.count", len(stations))
    return Trestles(tuple(stations), stout[0])
