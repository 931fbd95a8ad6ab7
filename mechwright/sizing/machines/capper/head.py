"""The capping head. The cap lifts a sprung stem, whose cone rocks four rollers onto the skirt.

Levels are above the top of the cap at full lift, when the rockers stand upright.
"""

import math
from dataclasses import dataclass

from mechwright.core.units import FORCE, LENGTH, STRESS, Millimetres, Newtons, Radians
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.machines.capper.cycle import Cycle, forming_time
from mechwright.sizing.machines.capper.inputs import CapperInput
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.processes.capping import ROLLERS, Cap, head_torque
from mechwright.sizing.machines.spindle import Spindle, size_spindle
from mechwright.sizing.standards.contact_limits import contact_modulus
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.supports.springs.coil import Spring
from mechwright.sizing.supports.springs.inputs import SpringInput
from mechwright.sizing.supports.springs.spring import size_spring

STEM_TRAVEL: Millimetres = 8.0
PIVOT_LEVEL, TIP_LEVEL, TIP_RADIUS = 19.0, 43.0, 7.5  # mm; the tip is the round point that rides on the cone
CONE_LEVELS, CONE_RADII = (38.0, 52.0), (9.0, 4.5)
CONE_ANGLE: Radians = math.atan2(CONE_RADII[0] - CONE_RADII[1], CONE_LEVELS[1] - CONE_LEVELS[0])
CLAMP: Millimetres = 20.0  # the wall round a column
HARD_STEEL = find_material("100Cr6")
STAINLESS = find_material("AISI 304")
_UNDER_THE_ROLLERS: Millimetres = 6.0  # their screws' heads
_CONE_FRICTION = 0.1
_TIP_STRESS = 2500.0  # MPa
_SWAY: Millimetres = 0.3
_COLUMNS = (30, 35, 40, 45, 50, 60, 70)


@dataclass(frozen=True)
class Head:
    cap: Cap
    spring: Spring
    spindle: Spindle
    column: Millimetres  # diameter
    closing_force: Newtons  # that the cone adds to the top load

    @property
    def roller_radius(self) -> Millimetres:
        return max(10.0, 25 - self.cap.diameter / 2)

    @property
    def rocker_radius(self) -> Millimetres:
        return self.cap.diameter / 2 + self.roller_radius

    @property
    def column_offset(self) -> Millimetres:
        """Behind the head's axis."""
        return self.spindle.height + self.spindle.plate + self.column / 2 + CLAMP / 2


def tip_centre() -> Millimetres:
    """Its radius from the axis, with the stem right up."""
    rise = TIP_LEVEL - CONE_LEVELS[0]
    return CONE_RADII[0] - rise * math.tan(CONE_ANGLE) + TIP_RADIUS / math.cos(CONE_ANGLE)


def size_head(working: Working, inputs: CapperInput, cycle: Cycle, reach: Millimetres) -> Head:
    """`reach` is the free height of its columns."""
    cap = inputs.cap
    torque = head_torque(working, cap, inputs.top_load, inputs.roller_force, inputs.thread_lead)
    entry = working.result("entry_gap", inputs.stroke - cap.height - _UNDER_THE_ROLLERS, LENGTH)
    working.at_least("entry_gap", entry, 2.0, LENGTH, remedy="A cap cannot pass under the rollers: raise lift.")
    closing = _closing_force(working, inputs)
    duty = SpringInput(
        min_force=0.6 * inputs.top_load,
        max_force=inputs.top_load,
        stroke=STEM_TRAVEL,
        frequency=inputs.throughput / 60,
        guided=True,
        max_outside_diameter=60,
    )
    spring = element(working, "spring", lambda: size_spring(duty), "top_load", "Lower top_load.")
    load = inputs.top_load + closing
    spindle = element(
        working,
        "spindle",
        lambda: size_spindle(
            torque, cycle.head_speed, thrust=load, side_load=50, life=inputs.life, frequency=inputs.frequency, height=63
        ),
        "head_speed",
        "Lower head_speed, top_load or life.",
    )
    turns = working.result("forming_turns", 60 * spindle.speed * forming_time(inputs, cycle.lift))
    working.at_least("forming_turns", turns, inputs.forming_turns, remedy="Raise forming_angle or head_speed.")

    def sway(column: Millimetres) -> Millimetres:
        arm = Head(cap, spring, spindle, column, closing).column_offset
        return load * arm * reach**2 / (2 * STAINLESS.elastic_modulus * 2 * math.pi * column**4 / 64)

    column = float(next((size for size in _COLUMNS if sway(size) <= _SWAY), _COLUMNS[-1]))
    working.result("column_diameter", column, LENGTH)
    given = {"F": (load, FORCE), "L": (reach, LENGTH)}
    moved = working.step("Bending of the two columns", "F e L^2 / (2 E 2 I)", sway(column), LENGTH, given=given)
    working.in_case(Case.RUNNING).at_most("column_bending", moved, _SWAY, LENGTH, remedy="Lower top_load.")
    return Head(cap, spring, spindle, column, closing)


def _closing_force(working: Working, inputs: CapperInput) -> Newtons:
    lever = (PIVOT_LEVEL + inputs.cap_height) / (TIP_LEVEL - PIVOT_LEVEL)
    tip = inputs.roller_force * lever / math.cos(CONE_ANGLE)
    cone = tip_centre() / math.cos(CONE_ANGLE) - TIP_RADIUS
    radius = math.sqrt(TIP_RADIUS / (1 / TIP_RADIUS + 1 / cone))
    stress = working.step(
        "Stress where a tuck rocker's tip rides on the cone",
        "(6 F E*^2 / (pi^3 R^2))^(1/3)",
        (6 * tip * contact_modulus(HARD_STEEL, HARD_STEEL) ** 2 / (math.pi**3 * radius**2)) ** (1 / 3),
        STRESS,
        given={"F": (tip, FORCE), "R": (radius, LENGTH)},
        method="Hertz, with the geometric mean of the two relative radii; tips and cone are parts that wear",
    )
    working.in_case(Case.RUNNING).at_most("cone_stress", stress, _TIP_STRESS, STRESS, remedy="Lower roller_force.")
    return working.step(
        "Force to close the rollers",
        "n F (sin g + mu cos g)",
        ROLLERS * tip * (math.sin(CONE_ANGLE) + _CONE_FRICTION * math.cos(CONE_ANGLE)),
        FORCE,
        given={"n": ROLLERS, "F": (tip, FORCE), "mu": _CONE_FRICTION},
        result="closing_force",
    )
