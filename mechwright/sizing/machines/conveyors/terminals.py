"""The two shafts of an endless conveyor: the head with its gearmotor, and the tail with its take-up.

Along a shaft, Z = 0 is the casing's middle, and the drive is towards +Z. X runs up the slope, and Y towards the lid.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from mechwright.core.frames import Point
from mechwright.core.inputs import Force, Length, Number, Stress, Torque
from mechwright.core.units import (
    GRAVITY,
    LENGTH,
    MASS,
    Kilograms,
    Millimetres,
    NewtonMillimetres,
    Newtons,
    Radians,
    Rpm,
)
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import clamp
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.casing import LIP, SHEET, STEEL, Casing
from mechwright.sizing.machines.conveyors.drive import size_mounted_shaft
from mechwright.sizing.machines.conveyors.duty import GearedInput
from mechwright.sizing.machines.conveyors.head import Bracket, Head, size_head
from mechwright.sizing.machines.conveyors.take_up import TakeUp, size_take_up
from mechwright.sizing.machines.gearmotor import Gearmotor
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import STALL
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle
from mechwright.sizing.supports.shafts.line import Hub, LineShaft, ShaftPlan, reach_of
from mechwright.sizing.supports.shafts.reactions import shaft_mass
from mechwright.sizing.supports.shafts.statics import Load

_PAST_THE_NUTS: Millimetres = 25.0  # under the channels' lips
Seats = Callable[[Millimetres], Sequence[tuple[str, Millimetres, Millimetres]]]  # for a bar: name, start, length


@formula("Tension at a stall", symbol="F")
def stall_tension(T: Torque, r: Length, T_2: Force) -> Force:
    return T / r + T_2


@formula(
    "Safety of the casing in compression",
    symbol="S",
    method="Only the lips and von Kármán's effective width of the two webs count",
)
def casing_safety(R_e: Stress, E: Stress, t: Length, h: Length, c: Length, F: Force) -> Number:
    b_e = min(h, 1.9 * t * math.sqrt(E / R_e))
    return R_e * t * (2 * b_e + 4 * c) / F


@dataclass(frozen=True)
class Wheel:
    """The drum or sprocket on each of the two shafts."""

    radius: Millimetres  # at which it pulls
    mass: Kilograms
    slack: Newtons  # the tension of the run that leaves the head
    material: Material  # of its hubs


@dataclass(frozen=True, kw_only=True)
class EndlessDuty:
    """The loads and the speed that a belt or a chain puts on its two shafts."""

    half: Millimetres  # from the casing's middle to its outside
    seats: Seats
    wheel: Wheel
    torque: NewtonMillimetres  # at a loaded start
    speed: Rpm
    pulls: tuple[Newtons, Newtons]  # of both runs together, at the head and at the tail
    centres: Millimetres
    incline: Radians
    carries_below: bool = False  # the run under the shafts moves towards the head
    room_below: Millimetres = math.inf  # from the shafts to the casing's floor, where that cannot be lowered

    @property
    def down(self) -> Point:
        return -math.sin(self.incline), -math.cos(self.incline), 0.0


@dataclass(frozen=True)
class Terminals:
    head: Head
    take_up: TakeUp
    wheel: Wheel

    @property
    def gearmotor(self) -> Gearmotor:
        return self.head.bracket.gearmotor

    @property
    def travel(self) -> Millimetres:
        return self.take_up.slider.travel

    def weights(self, casing: Casing, centres: Millimetres) -> tuple[Lump, Lump]:
        """Weigh the tail and the head, in the conveyor's coordinates. The gearmotor hangs beside the casing."""
        bracket, slider = self.head.bracket, self.take_up.slider
        plates = 1e-9 * STEEL.density * 8 * slider.half_length * slider.half_height * slider.plate
        tail = Lump(self.wheel.mass + shaft_mass(slider.shaft) + plates)
        drive = Lump(bracket.gearmotor.mass, bracket.gearmotor.centre).out_of(bracket.drive_place)
        head = Lump.total([drive, Lump(bracket.mass - drive.mass + self.wheel.mass)])
        return tail.out_of(casing.shaft_frame(0.0)), head.out_of(casing.shaft_frame(centres))

    @property
    def least_levels(self) -> tuple[Millimetres, Millimetres]:
        """Return the least distances from the shafts to the casing's bottom and to its top."""
        bracket = self.head.bracket
        shelf, other = -bracket.y[0], bracket.y[1]
        below, above = (other, shelf) if bracket.inverted else (shelf, other)
        tail = self.take_up.slider.half_height
        return round_up(max(below, tail) + _PAST_THE_NUTS, 5), round_up(max(above, tail) + _PAST_THE_NUTS, 5)


def size_terminals(working: Working, inputs: GearedInput, duty: EndlessDuty, drive: Gearmotor) -> Terminals:
    """Size both shafts and their mountings. A jam on the return run puts the whole pull on both sides of the tail."""
    wheel, sense = duty.wheel, 1 if duty.carries_below else -1
    working.result("wheel_mass", wheel.mass, MASS)
    travel = working.result("take_up", clamp(round_up(0.008 * duty.centres, 20), 100, 200), LENGTH)
    jammed = stall_tension(drive.stall_torque, wheel.radius, wheel.slack)

    def lay_out_head(plate: Millimetres, unit: BearingUnit) -> ShaftPlan:
        bearing = duty.half + plate + unit.centre
        hubs = _hubs(duty, unit, duty.torque, drive.stall_torque)
        length = drive.housing.shaft_length
        middle = max(bearing + reach_of(unit) + 5 + length / 2, duty.half + LIP + 12 + drive.half_width)
        driven = drive.hub(round_up(middle - length / 2), duty.torque)

        def loads(pull: Newtons, torque: NewtonMillimetres) -> tuple[Load, ...]:
            weight = _weight(drive.mass, duty.down)
            gearmotor = Load(name="drive", at=driven.middle, force=weight, torque=sense * torque)
            return *_on_hubs(duty, hubs, -pull, -sense * torque), gearmotor

        running, stalled = loads(duty.pulls[0], duty.torque), loads(jammed + wheel.slack, drive.stall_torque)
        return ShaftPlan((-bearing, bearing), (*hubs, driven), running, stalled)

    def lay_out_tail(plate: Millimetres, unit: BearingUnit) -> ShaftPlan:
        bearing, hubs = duty.half + plate + unit.centre, _hubs(duty, unit, 0.0, 0.0)
        running, stalled = (_on_hubs(duty, hubs, pull, 0.0) for pull in (duty.pulls[1], 2 * jammed))
        return ShaftPlan((-bearing, bearing), hubs, running, stalled)

    def mount_head(shaft: LineShaft, plate: Millimetres) -> Sizing[Head]:
        # The motor lies back along the casing, or upright on an elevator.
        reverse = duty.incline < math.pi / 2
        bracket = Bracket(shaft=shaft, gearmotor=drive, half=duty.half, plate=plate, reverse=reverse, inverted=False)
        if _PAST_THE_NUTS - bracket.y[0] > duty.room_below:
            bracket = replace(bracket, reverse=not reverse, inverted=True)
        return size_head(bracket, duty.down)

    mount_tail = partial(size_take_up, half=duty.half, travel=travel)
    on_flanges = (inputs, UnitStyle.UCF, duty.speed)
    head = size_mounted_shaft(working, ("head_shaft", "head"), *on_flanges, lay_out_head, mount_head)
    take_up = size_mounted_shaft(working, ("tail_shaft", "tail"), *on_flanges, lay_out_tail, mount_tail)
    terminals = Terminals(head, take_up, wheel)
    squeeze = 2 * jammed + GRAVITY * (terminals.head.bracket.mass + duty.wheel.mass) * math.sin(duty.incline)
    depth = sum(terminals.least_levels)
    safety = casing_safety(STEEL.yield_strength, STEEL.elastic_modulus, SHEET, depth, LIP, squeeze)
    remedy = "Lower throughput, length or lift, or leave out peak_factor."
    working.in_case(Case.STALL).at_least("casing.compression", safety, STALL.safety, remedy=remedy)
    return terminals


def _hubs(duty: EndlessDuty, unit: BearingUnit, torque: NewtonMillimetres, peak: NewtonMillimetres) -> tuple[Hub, ...]:
    bar = unit.insert.bore
    seats = duty.seats(bar)
    share = 1 / len(seats)
    return tuple(
        Hub(name, start, length, bar, max(share * torque, 1000.0), material=duty.wheel.material, peak=share * peak)
        for name, start, length in seats
    )


def _on_hubs(duty: EndlessDuty, hubs: Sequence[Hub], pull: Newtons, torque: NewtonMillimetres) -> tuple[Load, ...]:
    """Share the wheel's weight, its torque and its pull along X among its hubs."""
    x, y = _weight(duty.wheel.mass, duty.down)
    mass = duty.wheel.mass / len(hubs)
    return tuple(
        Load(name=hub.name, at=hub.middle, force=(pull + x, y), torque=torque, mass=mass).times(1 / len(hubs))
        for hub in hubs
    )


def _weight(mass: Kilograms, down: Point) -> tuple[Newtons, Newtons]:
    return mass * GRAVITY * down[0], mass * GRAVITY * down[1]
