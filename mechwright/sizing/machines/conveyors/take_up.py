"""The tail of an endless conveyor: each bearing is on a plate, which a jack screw pushes away from the head.

Its coordinates lie as the head's do. The jack takes the pull, and the plate's bolts slide in slots.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from mechwright.core.frames import Frame
from mechwright.core.inputs import Force, Length, Number, Stress
from mechwright.core.units import LENGTH, Millimetres, Newtons
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.casing import SHEET, STEEL
from mechwright.sizing.machines.conveyors.drive import include_bolts
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.mechanics.states import State, governing
from mechwright.sizing.mechanics.struts import critical_load
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.fasteners import Thread, find_thread
from mechwright.sizing.structures.mounts.bolts import Bolts, bolt_down
from mechwright.sizing.structures.mounts.foot import Backing, Foot, corners
from mechwright.sizing.supports.bearings.feet import unit_foot
from mechwright.sizing.supports.shafts.line import LineShaft
from mechwright.sizing.supports.shafts.reactions import bearing_loads

_CLAMP_BOLTS = (10, 12, 16)
_JACKS = (12, 16, 20, 24)
_LUG_BOLTS = ((8, 1), (10, 1), (12, 1), (12, 2), (16, 2), (16, 3), (16, 4))  # their size, and how many pairs
_JACK_STEEL = 640.0  # MPa: the yield strength of class 8.8
_BUCKLING_SAFETY = 2.0


@formula("Safety of the jack against buckling", symbol="S")
def jack_safety(F_cr: Force, F: Force) -> Number:
    return F_cr / F


@formula("Safety of the lug's thread against shear", symbol="S")
def thread_safety(R_e: Stress, F: Force, d: Length, L: Length) -> Number:
    return R_e / math.sqrt(3) * 0.75 * math.pi * d * L / F


@dataclass(frozen=True)
class Lug:
    """The block that the jack turns in. It is screwed to the web from inside the casing."""

    jack: Thread
    bolt: Millimetres
    pairs: int

    @property
    def length(self) -> Millimetres:
        return round_up(max(25, self.jack.diameter, self._pitch * self.pairs), 5)

    @property
    def width(self) -> Millimetres:
        return round_up(2 * self.holes[-1][1] + 3 * self.bolt, 10)

    @property
    def height(self) -> Millimetres:
        return max(25.0, round_up(1.5 * self.jack.diameter + 4, 5), 2 * self.bolt)

    @property
    def axis(self) -> Millimetres:
        """Return the height of the jack above the web."""
        return round_up(self.jack.diameter / 2 + 3)

    @property
    def holes(self) -> tuple[XY, ...]:
        aside = round_up(max(22, self.jack.diameter / 2 + self.bolt + 4))
        along = (self._pitch * (pair - (self.pairs - 1) / 2) for pair in range(self.pairs))
        return tuple((x, y) for x in along for y in (-aside, aside))

    @property
    def _pitch(self) -> Millimetres:
        return round_up(3 * self.bolt)


@dataclass(frozen=True)
class Slider:
    """The plate under a bearing."""

    shaft: LineShaft
    travel: Millimetres  # it is drawn halfway
    plate: Millimetres
    bolt: Millimetres

    @property
    def opening(self) -> Millimetres:
        """Return the diameter of the hole in the web."""
        return self.shaft.diameter + self.travel + 6

    @property
    def half_length(self) -> Millimetres:
        return self.travel + round_up(self.shaft.diameter / 2 + 25, 5)

    @property
    def half_height(self) -> Millimetres:
        return round_up(max(self.shaft.unit.length, self.opening) / 2 + 3 * self.bolt, 5)

    @property
    def holes(self) -> tuple[XY, ...]:
        return corners(self.travel / 2 + 15, self.half_height - round_up(1.4 * self.bolt))


@dataclass(frozen=True)
class TakeUp:
    slider: Slider
    lug: Lug
    unit_bolts: Bolts
    clamp_bolts: Bolts
    lug_bolts: Bolts

    @property
    def plate(self) -> Millimetres:
        return self.slider.plate

    @property
    def lug_at(self) -> Millimetres:
        """Return the X at which the lug starts. The plate needs as much room the other way."""
        return self.slider.half_length + self.slider.travel / 2 + 5

    @property
    def end(self) -> Millimetres:
        """Return the X at which the lug ends."""
        return self.lug_at + self.lug.length


def size_take_up(shaft: LineShaft, plate: Millimetres, *, half: Millimetres, travel: Millimetres) -> Sizing[TakeUp]:
    working, loads = Working(), bearing_loads(shaft)[1]
    foot = unit_foot(shaft.unit, Frame((0, 0, shaft.plan.bearings[1])))
    unit_bolts = include_bolts(working, "bearing_bolts", bolt_down(foot, Backing((plate,), tapped=True), loads))
    pushes = {state: max(abs(load.force[0]), 1.0) for state, load in loads.items()}
    jack = working.about("jack").include(first_that_holds(_rate_jack(size, travel, plate, pushes) for size in _JACKS))
    lug, lug_bolts = working.include(first_that_holds(_bolt_lug(Lug(jack, *each), pushes) for each in _LUG_BOLTS))
    on_jack = (0.0, 0.0, half + lug.axis)
    rest = {state: load - Wrench.at(on_jack, (load.force[0], 0, 0)) for state, load in loads.items()}
    sliders = (Slider(shaft, travel, plate, size) for size in _CLAMP_BOLTS)
    slider, clamp_bolts = working.include(first_that_holds(_bolt_slider(each, half, rest) for each in sliders))
    return working.finish(TakeUp(slider, lug, unit_bolts, clamp_bolts, lug_bolts))


def _rate_jack(
    size: Millimetres, travel: Millimetres, plate: Millimetres, pushes: Mapping[State, Newtons]
) -> Sizing[Thread]:
    """Rate a jack at the end of its travel, as a pinned strut."""
    thread, rated = find_thread(size), {}
    area, slenderness = math.pi / 4 * thread.root_diameter**2, 4 * (travel + 5) / thread.root_diameter
    for state, push in pushes.items():
        working = Working()
        working.result("size", thread.name)
        critical = critical_load(working, area, slenderness, STEEL.elastic_modulus, _JACK_STEEL)
        working.at_least("buckling", jack_safety(critical, push), _BUCKLING_SAFETY, remedy="")
        working.at_least(
            "thread", thread_safety(STEEL.yield_strength, push, size, max(25, size)), state.safety, remedy=""
        )
        thickness = working.choose("Thickness of the plate", "the least that holds its bolts", plate, LENGTH)
        working.at_least("plate", thickness, size, remedy="")  # the jack's point must bear on its edge
        rated[state] = working.finish(thread).with_results("size")
    return governing(rated)


def _bolt_lug(lug: Lug, pushes: Mapping[State, Newtons]) -> Sizing[tuple[Lug, Bolts]]:
    working, high = Working(), (lug.length / 2, lug.width / 2)
    foot = Foot(low=(-high[0], -high[1]), high=high, thickness=lug.height, holes=lug.holes, bolt=lug.bolt, tapped=True)
    loads = {state: Wrench.at((0, 0, lug.axis), (push, 0, 0)) for state, push in pushes.items()}
    return working.finish((lug, include_bolts(working, "lug_bolts", bolt_down(foot, Backing((SHEET,)), loads))))


def _bolt_slider(slider: Slider, half: Millimetres, loads: Mapping[State, Wrench]) -> Sizing[tuple[Slider, Bolts]]:
    working, high = Working(), (slider.half_length, slider.half_height)
    foot = Foot(
        frame=Frame((0, 0, half)),
        low=(-high[0], -high[1]),
        high=high,
        thickness=slider.plate,
        holes=slider.holes,
        bolt=slider.bolt,
    )
    return working.finish((slider, include_bolts(working, "bolts", bolt_down(foot, Backing((SHEET,)), loads))))
