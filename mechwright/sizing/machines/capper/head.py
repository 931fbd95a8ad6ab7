"""The head unit: a spindle on a column, and the head whose stem the cap lifts against a spring.

Levels are above the top of the cap at full lift.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

from mechwright.core.frames import Frame
from mechwright.core.inputs import Duration, Force, Length, Number, SecondMoment, Speed, Stress
from mechwright.core.units import LENGTH, Millimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.capper.column import Mounting, Tube
from mechwright.sizing.machines.capper.cycle import Cycle, forming_time
from mechwright.sizing.machines.capper.rockers import (
    PIN_HEAD,
    UNDERSIDE,
    OpeningSpring,
    Rockers,
    size_opening_spring,
    size_rockers,
)
from mechwright.sizing.machines.capper.shared import ALUMINIUM, SPACER, STAINLESS, TABLE_DROP, bar_mass, slab_mass
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.processes.capping import ROLLERS, head_torque
from mechwright.sizing.machines.spindle import Spindle, size_spindle
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.standards.sections.catalogue import named_section
from mechwright.sizing.supports.shafts.reactions import shaft_mass
from mechwright.sizing.supports.springs.coil import Spring
from mechwright.sizing.supports.springs.inputs import SpringInput
from mechwright.sizing.supports.springs.spring import size_spring

FILM: Millimetres = 0.05  # between a workpiece and what it bears on, so that meshes can settle the contact
STEM_TRAVEL: Millimetres = 10.0
BODY, STEP, COLLAR = 56.0, 86.0, 5.0  # the body's underside, the step that the stem rests on, its collar's height
HUB_SPIGOT: Millimetres = 4.0  # the length by which the keyed hub centres the body
BODY_FLANGE: Millimetres = 15.0
COLUMN_X: Millimetres = 85.0  # towards the motor, where a crossbar of the table clears the star's bearings
HOOD_X: Millimetres = -90.0  # of the guard's side, away from the motor
_SWAY: Millimetres = 0.3
_SIDE_LOAD: Newtons = 50.0  # on the head, from a bottle that is off centre
_TUBES = ("CHS 76.1x3", "CHS 76.1x4", "CHS 88.9x4", "CHS 101.6x4", "CHS 114.3x5", "CHS 139.7x5")


@formula("Gap between a passing cap and the rollers' screws", symbol="g")
def _entry_gap(lift: Length, L_s: Length, k_s: Length, z_r: Length) -> Length:
    return lift + z_r - L_s - k_s


@formula("Turns of the head with its rollers in", symbol="N")
def _forming_turns(n: Speed, t: Duration) -> Number:
    return n * t


@formula("Sway of the head, from the bending of its column", symbol="delta")
def _sway(F: Force, e: Length, L: Length, E: Stress, I_c: SecondMoment) -> Length:
    return F * e * L**2 / (2 * E * I_c)


@dataclass(frozen=True)
class Head:
    frame: Frame  # on its axis, at the top of the cap at full lift
    rockers: Rockers
    opening_spring: OpeningSpring
    spring: Spring
    spindle: Spindle
    force: Newtons  # on the bottle: the top load, and what closes the rollers
    tube: Tube  # of its column
    table: Millimetres  # the level of the table's top

    @property
    def nose(self) -> Millimetres:
        """Return the level of the spindle's nose, where the spring also seats."""
        return round_up(STEP + STEM_TRAVEL + COLLAR + self.spring.working_length + FILM, 0.1)

    @property
    def bore(self) -> Millimetres:
        return round_up(self.spring.outside_diameter + 2)

    @property
    def barrel(self) -> Millimetres:
        return max(self.bore, self.spindle.line.hub("nose").bore + 16) + 26

    @property
    def lug_screws(self) -> tuple[Millimetres, Millimetres]:
        """Return how far out along a rocker its lug's two screws lie: beyond the pivot, and clear of the barrel."""
        first = round_up(max(self.rockers.radius + 11, self.barrel / 2 + 3))
        return first, first + 12

    @property
    def flange(self) -> Millimetres:
        return round_up(2 * abs(complex(self.lug_screws[1] + 7, self.rockers.width / 2 + 22)))

    @property
    def bottom(self) -> Millimetres:
        """Return the level of the lower edge of the plate and the guard, from the nose."""
        return -round_up(self.nose + 5)

    @property
    def mounting(self) -> Mounting:
        spindle, (_, y, level) = self.spindle, self.frame.origin
        lower, upper = (level + self.nose - self.table + bearing - 45 for bearing in spindle.line.plan.bearings)
        frame = Frame((COLUMN_X, y - spindle.height - spindle.plate - self.tube.face, self.table))
        reach = math.hypot(spindle.right - COLUMN_X, spindle.depth)
        return Mounting(self.tube, frame, (lower, upper), spindle.plate, ALUMINIUM, reach)

    @property
    def weight(self) -> Lump:
        spindle, on = self.spindle, self.frame.moved(z=self.nose)
        width, height = spindle.right - HOOD_X, spindle.top - self.bottom
        middle, level = (spindle.right + HOOD_X) / 2, (spindle.top + self.bottom) / 2
        body = bar_mass(STAINLESS, self.flange, BODY_FLANGE) + bar_mass(STAINLESS, self.barrel, STEP - BODY + 20)
        hood = width * height + (2 * height + width) * spindle.depth
        pulley = bar_mass(spindle.line.material, spindle.belts.belts.loop.large, 16)
        lumps = (
            Lump(body + 2 * ROLLERS * self.rockers.mass, self.frame.point((0, 0, BODY))),  # each has a lug
            Lump(shaft_mass(spindle.line) + pulley, on.point((0, 0, spindle.line.plan.bearings[1]))),
            Lump(spindle.motor.mass, on.point((spindle.motor_x, 0, spindle.motor_shoulder / 2))),
            Lump(
                slab_mass(ALUMINIUM, width + 50, height + 25, spindle.plate), on.point((middle, -spindle.height, level))
            ),
            Lump(slab_mass(STAINLESS, hood, 1.5), on.point((middle, spindle.depth / 4, level))),
        )
        return Lump.total(lumps)


@lru_cache(maxsize=8)  # each round of the machine's sizing asks the same again
def size_head(cycle: Cycle) -> Sizing[Head]:
    working, inputs = Working(), cycle.inputs
    torque = head_torque(working, inputs.cap, inputs.top_load, inputs.roller_force, inputs.thread_lead)
    rockers = size_rockers(working, inputs)
    entry = working.record(_entry_gap(inputs.stroke, rockers.roller_pin, PIN_HEAD, UNDERSIDE), result="entry_gap")
    working.at_least("entry_gap", entry, 2.0, remedy="A cap cannot pass under the rollers: raise lift.")
    force = inputs.top_load + rockers.closing_force
    spindle = element(
        working,
        "spindle",
        lambda: size_spindle(
            torque,
            cycle.head_speed,
            thrust=force,
            side_load=_SIDE_LOAD,
            life=inputs.life,
            frequency=inputs.frequency,
            height=rockers.radius + 45,
            spacer=SPACER,
            keyed_nose=True,
            stock_pulleys=True,
        ),
        "head_speed",
        "Lower head_speed, top_load or life.",
    )
    duty = SpringInput(
        min_force=0.6 * inputs.top_load,
        max_force=inputs.top_load,
        stroke=STEM_TRAVEL,
        frequency=inputs.throughput / 60,
        guided=True,
        min_inside_diameter=spindle.line.hub("nose").bore + 10,  # round the nose's retaining ring
        max_outside_diameter=66,
    )
    spring = element(working, "spring", lambda: size_spring(duty), "top_load", "Lower top_load.")
    turns = working.record(_forming_turns(spindle.speed, forming_time(inputs, cycle.lift)), result="forming_turns")
    working.at_least("forming_turns", turns, inputs.forming_turns, remedy="Raise forming_angle or head_speed.")
    level = inputs.working_height + inputs.bottle_height + inputs.cap_wall + 2 * FILM + inputs.stroke
    opening = size_opening_spring(working, rockers, spindle.speed)
    frame, table = Frame((0, -cycle.star.radius, level)), inputs.working_height - TABLE_DROP
    heads = (Head(frame, rockers, opening, spring, spindle, force, Tube(named_section(name)), table) for name in _TUBES)
    return working.finish(working.include(first_that_holds(map(_rate_sway, heads))))


def _rate_sway(head: Head) -> Sizing[Head]:
    working, mounting, section = Working(), head.mounting, head.tube.section
    rule = "the least listed tube that is stiff enough"
    working.choose("Diameter of the columns", rule, section.depth, LENGTH, result="column_diameter")
    lever = math.dist(head.frame.origin[:2], mounting.frame.origin[:2])
    sway = _sway(head.force, lever, sum(mounting.clamps) / 2, STAINLESS.elastic_modulus, section.strong)
    working.in_case(Case.RUNNING).at_most("column_bending", sway, _SWAY, remedy="Lower top_load.")
    return working.finish(head)
