"""Loads in plan, as they go round a turn: what they pass, and how near."""

import cmath
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray

from mechwright.core.inputs import Length
from mechwright.core.units import ANGLE, LENGTH, Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working, described
from mechwright.sizing.calculation.steps import Computed, Sort
from mechwright.sizing.machines.conveyors.links import PITCH
from mechwright.sizing.machines.overhead.inputs import FEWEST_TEETH, MOST_TEETH, OverheadInput
from mechwright.sizing.machines.overhead.loop import HANGERS, TROLLEY_PITCH, Loop, close_loop
from mechwright.sizing.mechanics.extent import Span
from mechwright.sizing.mechanics.timing import plot_timing

# Gaps that do not crush a finger, an arm, a leg and a body, after ISO 13854.
FINGER, ARM, LEG, BODY = 25.0, 120.0, 180.0, 500.0
_STEP: Millimetres = PITCH / 16
_MODEL = "the outlines of the loads in plan, moved round a turn"


@dataclass(frozen=True)
class Swept:
    """A load's path from two stations before the drive wheel to two after. The other turn is alike."""

    loop: Loop
    length: Millimetres
    width: Millimetres

    def outline(self, place: Millimetres) -> shapely.Polygon:
        """Return a load's outline, measured from the wheel's axis."""
        front, heading = self.loop.carrier.at(self.loop.track.centres + place)
        corners = (
            front + complex(x * self.length - HANGERS, y * self.width) / 2 * cmath.rect(1, heading)
            for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))
        )
        return shapely.Polygon([(at.real - self.loop.track.centres, at.imag) for at in corners])

    @cached_property
    def outlines(self) -> NDArray[np.object_]:
        reach = 2 * self.loop.station
        return np.array([self.outline(at) for at in np.arange(-reach, self.loop.track.turn / 2 + reach, _STEP)])

    @cached_property
    def between_loads(self) -> Millimetres:
        """Return the least gap between loads. Two on opposite runs are taken as side by side, which they may be."""
        apart = round(self.loop.pairs * TROLLEY_PITCH / _STEP)
        gaps = (shapely.distance(self.outlines[:-n], self.outlines[n:]).min() for n in (apart, 2 * apart))
        return max(0.0, float(min(2 * self.loop.track.radius - self.width, *gaps)))

    def gap_to(self, thing: shapely.Geometry, title: str, radius: Millimetres = 0.0) -> Computed:
        """Return the least gap between a load and what lies within `radius` of `thing`."""
        gap = float(shapely.distance(self.outlines, thing).min()) - radius
        return described(Sort.SOLVER, title, _MODEL, gap, LENGTH)


@formula("Gap between loads on a straight", symbol="g")
def _spacing(s: Length, L: Length) -> Length:
    return s - L


@formula("Aisle between a load and the legs", symbol="a")
def _aisle(B: Length, t: Length, r: Length, b: Length) -> Length:
    return B / 2 - t - r - b / 2


def choose_loop(inputs: OverheadInput) -> Swept:
    """Choose the least wheels on which loads pass each other, or else the least on which they fit abreast."""
    counts = [inputs.wheel_teeth] if inputs.wheel_teeth else range(FEWEST_TEETH, MOST_TEETH + 1, 2)
    loops = [close_loop(inputs.stations, inputs.station_length, teeth) for teeth in counts]
    wide = [loop for loop in loops if 2 * loop.track.radius >= inputs.load_width + FINGER] or loops[-1:]
    trials = [Swept(loop, inputs.load_length, inputs.load_width) for loop in wide]
    return next((trial for trial in trials if trial.between_loads >= FINGER), trials[0])


def check_loads(working: Working, swept: Swept) -> None:
    working.unverified("the gaps against crushing, after ISO 13854")
    spacing = working.record(_spacing(swept.loop.station, swept.length), result="load_spacing")
    working.at_least("load_spacing", spacing, LEG, remedy="Raise station_length, or lower load_length.")
    gap = working.solve("Least gap between two loads", _MODEL, swept.between_loads, LENGTH, result="passing_gap")
    remedy = "Loads meet on a turn, or passing: raise wheel_teeth or station_length, or lower load_width."
    working.at_least("passing_gap", gap, FINGER, remedy=remedy)
    radius = float(np.hypot(*shapely.get_coordinates(swept.outlines[len(swept.outlines) // 2]).T).max())
    working.result("swing_radius", radius, LENGTH)
    working.warn("a load that is left on swings wide at the turns, and passes close to the next: keep people out there")


def check_legs(working: Working, inputs: OverheadInput, swept: Swept, end_beams: Span, leg: Millimetres) -> None:
    """Check the gaps from the loads to legs of this size. An end frame has a pair of legs at each of `end_beams`."""
    aisle = working.record(_aisle(inputs.span, leg, swept.loop.track.radius, inputs.load_width), result="aisle")
    remedy = "Raise span, or lower load_width or load_length."
    working.at_least("aisle", aisle, BODY, remedy=remedy)
    near, far = inputs.span / 2 - leg, inputs.span / 2
    legs = [shapely.box(x - leg / 2, side * near, x + leg / 2, side * far) for x in end_beams for side in (-1, 1)]
    gap = working.record(swept.gap_to(shapely.union_all(legs), "Least gap to an end frame's leg"), result="swing_gap")
    working.at_least("swing_gap", gap, ARM, remedy=f"A load swings too near the end frame's legs. {remedy}")


def plot_turn(working: Working, inputs: OverheadInput, swept: Swept) -> None:
    """Plot the motion of the carrier that is at the middle of the turn halfway through the cycle."""
    loop = swept.loop
    rider, centres = loop.carrier, loop.track.centres

    def place(pose: float) -> Millimetres:
        return loop.track.turn / 4 + (pose - 0.5) * loop.station

    def slip(pose: float) -> Millimetres:
        rear, front = (rider.track.at(centres + place(pose) + side * HANGERS / 2)[0] for side in (-1, 1))
        return HANGERS - abs(front - rear)

    def gap(pose: float) -> Millimetres:
        return float(swept.outline(place(pose)).distance(swept.outline(place(pose) - loop.station)))

    curves = {
        "Travel of the chain": (lambda pose: pose * loop.station, LENGTH),
        "Heading of a carrier on a turn": (lambda pose: rider.at(centres + place(pose))[1], ANGLE),
        "Its rear pin in the slot": (slip, LENGTH),
        "From its load to the one behind": (gap, LENGTH),
    }
    plot_timing(working, inputs.station_time, curves)
