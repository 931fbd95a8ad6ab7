"""What the lathe's arm carries: a radial slide, a vertical slide, a tool bar and a drilling spindle."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from mechwright.assemblies.machines.lathe.inputs import SHARE, LatheInput
from mechwright.assemblies.machines.lathe.table_body import STEEL
from mechwright.core.frames import ORIGIN, Frame, Point, as_point
from mechwright.core.inputs import Force, Length, Stress
from mechwright.core.units import GRAVITY, LENGTH, Kilograms, Millimetres, NewtonMillimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import next_size, round_down, round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.machines.processes.turning import Turning
from mechwright.sizing.machines.slide import Slide, size_slide
from mechwright.sizing.machines.spindle import Spindle, size_spindle
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.mechanics.states import RUNNING
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.structures.mounts.bolts import Bolts, bolt_down
from mechwright.sizing.structures.mounts.foot import Backing, Foot, corners
from mechwright.sizing.supports.shafts.reactions import shaft_mass
from mechwright.sizing.transmissions.masses import wheel_mass

PLATE: Millimetres = 30.0  # the column's foot, the arm's face plate, the saddle and the ram
TOOL_REACH: Millimetres = 25.0  # out of its bar
OVERRUN: Millimetres = 4.0  # of the tool, below the ring
FENCE_ABOVE: Millimetres = 40.0  # the ring
_BARS = (50, 60, 70, 80, 90, 100)
BAR_GRIP: Millimetres = 105.0  # of the tool bar, above the ram's lower edge
SHANK: Millimetres = 16.0  # of the tool
CLAMP: Millimetres = 12.0  # the plate under it
DRILL_HOLES = corners(28.0, 20.0)  # by which the drilling head is bolted to the ram
_CARRIAGES: Millimetres = 200.0  # apart, on the vertical slide
_LARGEST_BAR_BOLT: Millimetres = 12.0  # that fits in the least bar
DENSITY = 1e-9 * STEEL.density  # kg/mm3
_DRILL_SPEED = 500.0  # rpm
# The ram lies behind it, so the bearings' long bolts, which come in steps of 10 mm, must end inside it.
_DRILL_PLATE: Millimetres = 20.0


@formula("Deflection of the tool bar", symbol="y_bar")
def bar_deflection(F_p: Force, L: Length, E: Stress, a: Length) -> Length:
    return 4 * F_p * L**3 / (E * a**4)


@dataclass(frozen=True)
class Slides:
    """What the arm carries. The origin is on the table's axis under the ring, and the tool is on -X."""

    bar: Millimetres  # square
    overhang: Millimetres  # from the ram's lower edge to the tool
    reach: tuple[Millimetres, Millimetres]  # the radii that the tool's point covers
    vertical: Slide
    radial: Slide
    spindle: Spindle
    bar_bolts: Bolts
    clamp_bolts: Bolts
    drill_bolts: Bolts

    @property
    def saddle_height(self) -> Millimetres:
        return self.vertical.ends[1] - self.vertical.ends[0]

    @property
    def arm_level(self) -> Millimetres:
        """Return the level of the arm's middle."""
        return round_up(self.overhang - OVERRUN + self.saddle_height / 2)

    @property
    def face(self) -> Millimetres:
        """Return the distance from the tool's line to the radial slide's base."""
        return self.bar / 2 + 2 * PLATE + self.vertical.gap + self.radial.gap

    @property
    def collar(self) -> Millimetres:
        """Return the X of the radial screw's collar."""
        radial = self.radial
        return -self.reach[1] - TOOL_REACH - self.bar / 2 - radial.saddle_length / 2 - radial.screw.nut_start

    @property
    def fence(self) -> Millimetres:
        """Return the distance from the table's axis to the fence."""
        return self.reach[1] + TOOL_REACH + self.bar + 40


def bar_holes(bar: Millimetres) -> tuple[XY, ...]:
    """List the X and Z of the tool bar's screws, from its middle at the ram's lower edge."""
    return tuple((x, z) for x in (12 - bar / 2, bar / 2 - 12) for z in (20.0, BAR_GRIP - 20))


def clamp_holes(bar: Millimetres) -> tuple[XY, ...]:
    """List the X and Y of the screws that clamp the tool under its bar."""
    return corners(bar / 2 - 10, SHANK / 2 + 7)


def on_tool(cut: Turning, point: Point, turning: float) -> Wrench:
    """Return the force on a tool at `point` on -X: with the work's motion, outwards, and against the feed."""
    outward = np.divide(point, cut.diameter / 2) * (1, 1, 0)
    along = np.cross((0, 0, math.copysign(1, turning)), outward)
    return Wrench.at(point, as_point(cut.force * along + cut.passive_force * np.add(outward, (0, 0, 1))))


def _overhang(inputs: LatheInput) -> Millimetres:
    return inputs.height + OVERRUN + FENCE_ABOVE + 25


def deflection_of_bar(inputs: LatheInput, side: Millimetres) -> Computed:
    return bar_deflection(inputs.cut.passive_force, _overhang(inputs) + 20, STEEL.elastic_modulus, side)


def ram_mass(vertical: Slide, spindle: Spindle, bar: Millimetres, overhang: Millimetres) -> Kilograms:
    """Return the mass of the ram, with the tool bar and the drilling spindle."""
    plate = (spindle.belts.belts.loop.centre_distance + 250) * (spindle.belt_level + 50) * spindle.plate
    steel = vertical.width * vertical.saddle_length * PLATE + bar**2 * (overhang + BAR_GRIP) + plate
    pulleys = sum(wheel_mass(body, STEEL, body.teeth.root_diameter).mass for body in spindle.belts.bodies)
    return DENSITY * steel + spindle.motor.mass + shaft_mass(spindle.line) + pulleys


@lru_cache(maxsize=4)
def size_slides(inputs: LatheInput) -> Sizing[Slides]:
    """Size all that the arm carries. It depends on the duty alone."""
    working, cut, overhang = Working(), inputs.cut, _overhang(inputs)
    needed = _BARS[0] * (deflection_of_bar(inputs, _BARS[0]) / (SHARE * inputs.accuracy)) ** 0.25
    bar = working.result("tool_bar", next_size(needed, _BARS), LENGTH)
    working.record(deflection_of_bar(inputs, bar))
    bar_bolts = working.about("tool_bar.bolts").include(_bolt_bar(cut, bar, overhang))
    reach = round_down(min(inputs.blank_bore / 2 - bar - 80, 0.3 * inputs.clear_swing), 10), inputs.clear_swing / 2
    working.result("least_radius", reach[0], LENGTH)
    torque, thrust = cut.drilling(inputs.drill_diameter)
    drill = size_spindle(
        torque,
        _DRILL_SPEED,
        thrust=thrust,
        side_load=200,
        life=inputs.life / 10,
        frequency=inputs.frequency,
        height=bar + 20,
        plate=_DRILL_PLATE,
    )
    spindle = working.about("spindle").include(drill)

    def size_vertical(weight: Newtons) -> Sizing[Slide]:
        stroke, push = round_up(inputs.height + 100, 10), max(cut.passive_force, thrust) + weight
        return size_slide(stroke, _CARRIAGES, thrust=push, force=cut.force, lever=overhang + 150)

    # The ram is as large as its slide, so a first slide without its weight tells how heavy it is.
    weight = GRAVITY * ram_mass(size_vertical(0.0).dimensions, spindle, bar, overhang)
    vertical = working.about("vertical").include(size_vertical(weight))
    carried = cut.force + weight + GRAVITY * vertical.mass
    across = size_slide(
        reach[1] - reach[0], vertical.rail_spacing + 120, thrust=cut.passive_force, force=carried, lever=overhang + 250
    )
    radial = working.about("radial").include(across)
    clamp_bolts = working.about("tool_clamp.bolts").include(_bolt_clamp(cut, bar))
    drill_bolts = working.about("spindle.bolts").include(_bolt_drill(spindle, torque, thrust))
    return working.finish(Slides(bar, overhang, reach, vertical, radial, spindle, bar_bolts, clamp_bolts, drill_bolts))


def _bolt_bar(cut: Turning, bar: Millimetres, overhang: Millimetres) -> Sizing[Bolts]:
    """Choose the screws that hold the tool bar to the ram, whose face is at its +Y."""
    holes = bar_holes(bar)
    foot = Foot(
        frame=Frame((0, bar / 2, 0), z=(0, -1, 0)),
        low=(-bar / 2, 0),
        high=(bar / 2, BAR_GRIP),
        thickness=bar,
        holes=holes,
        largest_bolt=_LARGEST_BAR_BOLT,
        material=STEEL,
    )
    force = on_tool(cut, (-cut.diameter / 2, 0.0, 0.0), 1.0).force
    return _bolt(foot, PLATE, Wrench.at((bar / 2 + TOOL_REACH, 0.0, -overhang), force))


def _bolt_clamp(cut: Turning, bar: Millimetres) -> Sizing[Bolts]:
    """Choose the screws that clamp the tool. It bears on the bar, which lies above it, by its shank alone."""
    half = bar / 2
    foot = Foot(
        frame=ORIGIN.flipped(),
        low=(-half, -half),
        high=(half, half),
        thickness=CLAMP + SHANK,
        holes=clamp_holes(bar),
        largest_bolt=10.0,
        material=STEEL,
    )
    force = on_tool(cut, (-cut.diameter / 2, 0.0, 0.0), 1.0).force
    return _bolt(foot, BAR_GRIP, Wrench.at((half + TOOL_REACH, 0.0, -SHANK), force))


def _bolt_drill(spindle: Spindle, torque: NewtonMillimetres, thrust: Newtons) -> Sizing[Bolts]:
    """Choose the screws of the drilling head's plate. X is towards the motor, Y up, and Z out of the ram's face."""
    foot = Foot(low=(-45, -40), high=(45, 40), thickness=spindle.plate, holes=DRILL_HOLES, largest_bolt=12.0)
    out = spindle.plate + spindle.height
    motor = Wrench.at((spindle.motor_x, 0.0, out), (0.0, -GRAVITY * spindle.motor.mass, 0.0))
    return _bolt(foot, PLATE, motor + Wrench.at((0.0, 0.0, out), (0.0, thrust, 0.0), (0.0, torque, 0.0)))


def _bolt(foot: Foot, depth: Millimetres, load: Wrench) -> Sizing[Bolts]:
    bolts = bolt_down(foot, Backing((depth,), tapped=True, material=STEEL), {RUNNING: load})
    return bolts.with_results("size", "tightening_torque").in_case(Case.RUNNING)
