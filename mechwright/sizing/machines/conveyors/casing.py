"""A conveyor's casing: two folded channels between bolted flanges, with a floor and a lid; and the trestles under it.

Its own X runs up the slope from the tail's axis, and its Z stands square to that.
"""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from mechwright.core.inputs import Force, Length, LineForce, Stress, Torque
from mechwright.core.units import ANGLE, GRAVITY, LENGTH, Millimetres, Newtons, Radians
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.machines.conveyors.duty import SlopedInput
from mechwright.sizing.machines.conveyors.ports import FLANGE, Point, Port, flange_side
from mechwright.sizing.machines.elements import element
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.standards.fasteners import Thread, find_thread
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.standards.sections.catalogue import sections
from mechwright.sizing.standards.sections.section import Profile, Section
from mechwright.sizing.structures.columns import ColumnInput, size_column

STEEL = find_material("S235")
SHEET, LIP, JOINT, RIM = 3.0, 32.0, 6.0, 25.0  # mm: the channels, their lips, and a flange's thickness and upstand
BOLT = find_thread(8)  # the least in the flanges, and that of the lids and floors, which carry nothing
FIRST_BOLT: Millimetres = 150.0  # from a joint to a lid's first bolt, which a trestle shares
FLANGE_BOLTS = (8, 10, 12)  # a larger washer does not fit on a flange
BOLT_OUT, _BOLT_IN = 18.0, 35.0  # mm: from a web to the bolts, and from the top or bottom to a flange's first
LONGEST: Millimetres = 2900.0
_SHORTEST, _BOLT_PITCH = 600.0, 900.0  # mm
_STUB: Millimetres = 400.0  # a shorter section, as at a screw's outlet, has its bolts nearer its ends
_SPAN: Millimetres = 6000.0
_OFF_THE_FLOOR: Millimetres = 200.0
_LEANING = 0.03  # the side load on a trestle, over its weight
_WIDEST_LEG: Millimetres = 160.0


@formula("Greatest moment in the casing", symbol="M", method="In the longest span, or at the overhang with the drive")
def casing_moment(w: LineForce, L: Length, a: Length, F: Force) -> Torque:
    return max(w * L**2 / 8, w * a**2 / 2 + F * a)


@formula("Stress in the casing, with its two webs alone", symbol="sigma")
def web_stress(M: Torque, t: Length, h: Length) -> Stress:
    return 3 * M / (t * h**2)


@formula("Pull on a flange's outer bolt", symbol="F")
def flange_bolt_pull(M: Torque, h: Length, e: Length) -> Force:
    return M / (2 * (h - e))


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
        levels = [self.bottom + _BOLT_IN, self.top - _BOLT_IN]
        if self.top - self.bottom > 450:
            levels.append((self.bottom + self.top) / 2)
        return tuple((side * (self.half + BOLT_OUT), z) for side in (-1, 1) for z in levels)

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
    """List the joints. The first section reaches to `tail`, the last from `head`, and those between are alike."""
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


def support_casing(
    working: Working, inputs: SlopedInput, casing: Casing, carried: float, drive: Newtons
) -> tuple[Casing, Trestles]:
    """Place and size the trestles, and return the casing with the bolts that its flanges need.

    `carried` is in kg/m, and `drive` is the weight at the head. The last section overhangs, to leave its outlet free.
    """
    bolts = [x for ends in pairwise(casing.joints[:-1]) for x in lip_bolts(*ends)]
    last = max(x for x in bolts if x <= inputs.length - inputs.overhang)
    stations, inner = bolts[:1], [x - FIRST_BOLT for x in casing.joints[1:-1] if x - FIRST_BOLT < last - _SHORTEST]
    for here, onward in pairwise([*inner, last, math.inf]):
        if onward - stations[-1] > _SPAN:
            stations.append(here)
    span = max(b - a for a, b in pairwise(stations))
    overhang, load = casing.joints[-1] - stations[-1], (casing.mass_per_metre + carried) * GRAVITY / 1000
    working = working.in_case(Case.RUNNING)
    moment = working.record(casing_moment(load, span, overhang, drive))
    depth, remedy = casing.top - casing.bottom, "Lower throughput or overhang."
    working.at_most("casing.stress", web_stress(moment, SHEET, depth), STEEL.yield_strength / 3, remedy=remedy)
    pull = flange_bolt_pull(moment, depth, _BOLT_IN)
    threads = [find_thread(size) for size in FLANGE_BOLTS if size >= casing.bolt.diameter]
    # Half of the proof load is left for prying.
    bolt = next((each for each in threads if pull <= each.proof_load() / 2), threads[-1])
    working.result("casing.bolt", bolt.name)
    working.at_most("casing.bolts", pull, bolt.proof_load() / 2, remedy=remedy)
    tallest = casing.in_the_world(stations[-1], casing.bottom)[2]
    legs = [each for each in sections(Profile.SHS) if 50 <= each.depth <= _WIDEST_LEG and each.web >= 3]
    stout = [each for each in legs if 1.2 * tallest / each.least_gyration <= 200] or legs[-1:]

    def size_leg(section: Section) -> Sizing[Section]:
        duty = ColumnInput(
            load=(load * (span + overhang) + drive) / 2,
            length=tallest,
            section=section,
            end_factor=1.2,
            eccentricity=_LEANING * tallest,
        )
        own = Working()
        own.include(size_column(duty).with_results("section", "safety").without_warnings())
        return own.finish(section)

    leg = element(
        working, "trestle", lambda: first_that_holds(map(size_leg, stout)), "lift", "Lower lift or tail_height."
    )
    working.result("trestle.count", len(stations))
    return replace(casing, bolt=bolt), Trestles(tuple(stations), leg)
