"""The star wheel, and the plan of the conveyor and the guides round it."""

import math
from dataclasses import dataclass

from mechwright.core.inputs import (
    Acceleration,
    AngularAcceleration,
    Density,
    Force,
    Inertia,
    Length,
    Mass,
    Number,
    Torque,
)
from mechwright.core.units import GRAVITY, LENGTH, TORQUE, Kilograms, Millimetres, NewtonMillimetres, Radians
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.machines.capper.inputs import CapperInput
from mechwright.sizing.machines.capper.shared import HDPE, PILLAR, STAINLESS, bar_mass

DISC: Millimetres = 15.0
POCKET_GAP: Millimetres = 1.0
GUIDE_WIDTH: Millimetres = 40.0
SIDE_PLATE: Millimetres = 3.0
LIMITER_MASS: Kilograms = 1.3
_LOWEST_DISC, _HIGHEST_DISC = 25.0, 60.0  # mm: the range of the lower disc's level above the conveyor
_SLAT_WIDTHS = (82.5, 88.9, 114.3)
_SHAFT_ROOM, _LIFT_ROOM, _LAND = 26.0, 50.0, 25.0  # mm: beside the conveyor, on each side; and between pockets
_BOTTLE_FRICTION = 0.3
_LIMITER_MARGIN, _LEAST_MARGIN = 2.5, 2.0  # over the star's torque, which the Geneva's play makes rough


@formula("Inertia of the star and its bottles", method="two full discs, four pillars at R / 2", symbol="J")
def _inertia(rho: Density, t: Length, R_o: Length, m_p: Mass, n: Number, m: Mass, R: Length) -> Inertia:
    return math.pi * rho * t * R_o**4 + (m_p + n * m) * R**2


@formula("Drag of the bottles", symbol="T_f")
def _drag(n: Number, mu: Number, m: Mass, R: Length, g: Acceleration = GRAVITY) -> Torque:
    return n * mu * m * g * R


@formula("Greatest torque that the star takes", symbol="T")
def _greatest_torque(J: Inertia, alpha: AngularAcceleration, T_f: Torque) -> Torque:
    return J * alpha + T_f


@formula("Force of the star on a jammed bottle", symbol="F")
def _jam_force(T: Torque, R: Length) -> Force:
    return T / R


@dataclass(frozen=True)
class Star:
    pockets: int
    steps: int  # from the infeed to the discharge; the head is halfway
    radius: Millimetres  # of the pockets' centres
    bottle: Millimetres  # diameter
    slat: Millimetres  # the chain's width
    levels: tuple[Millimetres, Millimetres]  # of the two discs' undersides, above the conveyor
    held: tuple[Millimetres, Millimetres]  # the diameter that each holds: the body's, or the neck's

    @property
    def step(self) -> Radians:
        return math.tau / self.pockets

    @property
    def half_span(self) -> Radians:
        return self.steps * self.step / 2

    @property
    def flare(self) -> Radians:
        """Return the angle of a pocket's flanks that lets a bottle run straight in and out."""
        return math.pi / 2 - self.half_span

    @property
    def rim(self) -> Millimetres:
        return self.radius + round(self.bottle / 10)

    @property
    def lane(self) -> Millimetres:
        """Return the distance from the axis to the middle of the conveyor."""
        return self.radius * math.cos(self.half_span)

    @property
    def crossing(self) -> Millimetres:
        """Return the X of the discharge. The infeed is at minus that."""
        return self.radius * math.sin(self.half_span)

    @property
    def half_beam(self) -> Millimetres:
        """Return half the conveyor's width, over its side plates."""
        return _half_beam(self.slat)

    @property
    def guide_radius(self) -> Millimetres:
        return self.radius + self.bottle / 2 + POCKET_GAP

    @property
    def stop_distance(self) -> Millimetres:
        """Return the distance from a waiting bottle to the infeed. The stop's bracket must be clear of the rim."""
        beside = math.sqrt(self.rim**2 - max(0.0, self.lane - 180) ** 2)
        return round_up(max(self.bottle + 15, beside + 42 + 0.36 * self.bottle - self.crossing))

    @property
    def pillar_mass(self) -> Kilograms:
        return bar_mass(STAINLESS, 16, self.levels[1] - self.levels[0] - DISC)

    @property
    def mass(self) -> Kilograms:
        return 2 * bar_mass(HDPE, 2 * self.radius, DISC) + 4 * self.pillar_mass + LIMITER_MASS

    def station(self, index: float) -> Radians:
        """Return the bearing of a station. The infeed is station 0."""
        return -math.pi / 2 - self.half_span + index * self.step


@dataclass(frozen=True)
class StarDuty:
    inertia: float
    drag: NewtonMillimetres
    limiter: NewtonMillimetres  # the setting of the detent clutch that is its hub; 0 if it has a plain hub


def size_star(working: Working, inputs: CapperInput) -> Star:
    bottle, step = inputs.bottle_diameter, math.tau / inputs.slots
    slat = next_size(bottle, _SLAT_WIDTHS)

    def least_radius(steps: int) -> Millimetres:
        half, beam = steps * step / 2, _half_beam(slat)
        mouth = (bottle + 2 * POCKET_GAP) / math.sin(half) + 0.2 * bottle / math.tan(half)
        limits = (beam + _SHAFT_ROOM) / math.cos(half), (beam + _LIFT_ROOM) / (1 - math.cos(half))
        return round_up(max(*limits, (mouth + _LAND) / (2 * math.sin(step / 2)), 220), 5)

    steps = min((count for count in (2, 4) if count * step < 0.9 * math.pi), key=least_radius)
    rule = "the least at which the shaft and the lift clear the conveyor, and the pockets each other"
    radius = float(working.choose("Radius of the pockets", rule, least_radius(steps), LENGTH, result="radius"))
    upper, held = round_up(inputs.neck_start + inputs.stroke + 3), inputs.neck_diameter
    if upper + DISC > inputs.bottle_height - inputs.cap_height - 13:
        working.warn("the neck is too short for a disc of its own, so the body alone centres the bottle")
        upper, held = inputs.body_height - DISC - 5, bottle
    lower = upper - DISC - PILLAR  # so that its pillars are the dead plate's
    if not _LOWEST_DISC <= lower <= _HIGHEST_DISC:
        lower = min(inputs.stroke, upper - DISC - 10)
    return Star(inputs.slots, steps, radius, bottle, slat, (lower, upper), (bottle, held))


def size_star_duty(working: Working, inputs: CapperInput, star: Star, acceleration: float) -> StarDuty:
    """Find what the star asks of its drive at its greatest angular `acceleration`, and set its detent clutch."""
    mass = inputs.full_mass
    inertia = _inertia(HDPE.density, DISC, star.rim, star.pillar_mass, star.steps, mass, star.radius)
    working.record(inertia, result="inertia")
    drag = working.record(_drag(star.steps, _BOTTLE_FRICTION, mass, star.radius), result="drag")
    if not inputs.overload_clutch:
        working.warn("the Geneva drive multiplies a jam near either end of an index; only mid-index is rated")
        return StarDuty(inertia, drag, 0.0)
    torque = working.record(_greatest_torque(inertia, acceleration, drag))
    rule = f"{_LIMITER_MARGIN:g} times the greatest torque, rounded up"
    setting = round_up(_LIMITER_MARGIN * torque, 1000)
    setting = working.choose("Setting of the detent clutch", rule, setting, TORQUE, result="limiter_torque")
    working.in_case(Case.RUNNING).at_least(
        "limiter_torque", setting, _LEAST_MARGIN * torque, remedy="Lower throughput."
    )
    working.record(_jam_force(setting, star.radius), result="jam_force")
    working.unverified("the sizes of the star's detent clutch, and of the reducers' torque arms")
    return StarDuty(inertia, drag, setting)


def _half_beam(slat: Millimetres) -> Millimetres:
    return round_up(slat / 2 + 2) + SIDE_PLATE
