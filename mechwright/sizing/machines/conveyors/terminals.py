"""The two shafts of an endless conveyor: the head with its gearmotor, and the tail with its take-up.

Along a shaft, Z = 0 is the casing's middle, and the drive is towards +Z.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from mechwright.core.inputs import Force, Length, Torque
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
from mechwright.sizing.actuators.drives.reducers import OVERLOAD
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import clamp
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.casing import LIP
from mechwright.sizing.machines.conveyors.duty import GearedInput
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.gearmotor import Gearmotor, size_gearmotor
from mechwright.sizing.machines.protection import clutch_setting, guard_against_jam, with_backstop
from mechwright.sizing.standards.materials import Material, find_material
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle
from mechwright.sizing.supports.keys import KeyInput, size_key
from mechwright.sizing.supports.shafts.line import (
    SHAFT_STEEL,
    SHOCK,
    Hub,
    LineShaft,
    ShaftPlan,
    mounting_height,
    reach_of,
    size_line_shaft,
)
from mechwright.sizing.supports.shafts.statics import Load

PAD, SHELF, LUG = 15.0, 12.0, 25.0  # mm
_SERVICE_FACTORS = (1.4, 1.7, 2.0, 2.5, 3.2, 4.0)
_STEELS = (SHAFT_STEEL, find_material("42CrMo4"))
_PAST_THE_NUTS: Millimetres = 25.0  # under the channels' lips
Seats = Callable[[Millimetres], Sequence[tuple[str, Millimetres, Millimetres]]]  # for a bar: name, start, length


@dataclass(frozen=True)
class Wheel:
    """The drum or sprocket on each of the two shafts."""

    radius: Millimetres  # at which it pulls
    mass: Kilograms
    slack: Newtons  # the tension of the run that leaves the head
    material: Material  # of its hubs


@dataclass(frozen=True)
class Terminals:
    head: LineShaft
    tail: LineShaft
    gearmotor: Gearmotor
    travel: Millimetres  # of the take-up, which is drawn halfway

    @property
    def drop(self) -> Millimetres:
        """From the head shaft to the gearmotor's shelf."""
        return mounting_height(self.gearmotor.housing.height, round_up(self.head.unit.length / 2 + 5))

    @property
    def head_pad(self) -> tuple[Millimetres, Millimetres]:
        """Half its length, and half its height."""
        return round_up(max(self.gearmotor.housing.length, self.head.unit.length) / 2 + 30, 5), self.drop + SHELF

    @property
    def tail_hole(self) -> Millimetres:
        return self.tail.diameter + self.travel + 6

    @property
    def tail_pad(self) -> tuple[Millimetres, Millimetres]:
        height = max(self.tail.unit.length, self.tail_hole) / 2 + 30
        return self.travel + round_up(self.tail.diameter / 2 + 25, 5), round_up(height, 5)

    @property
    def lug_at(self) -> Millimetres:
        """Of the take-up's jack, towards the head. The pad also needs so much room the other way."""
        return self.tail_pad[0] + self.travel / 2 + 5

    @property
    def least_level(self) -> Millimetres:
        """Of the casing's top and bottom, from the shafts."""
        return round_up(max(self.head_pad[1], self.tail_pad[1]) + _PAST_THE_NUTS, 5)


@formula("Tension at a stall", symbol="F")
def stall_tension(T: Torque, r: Length, slack: Force) -> Force:
    return T / r + slack


def drive_weight(drive: Gearmotor) -> Newtons:
    """With its shaft, drum and bracket."""
    return GRAVITY * (drive.motor.mass + drive.housing.mass + 60)


def size_drive_unit(
    working: Working,
    inputs: GearedInput,
    torque: NewtonMillimetres,
    speed: Rpm,
    inertia: float,
    starting: float,
    held: NewtonMillimetres,
) -> Gearmotor:
    """Choose the gearmotor, with its clutch, and with a backstop if there is a torque `held` at rest.

    The reducer is at least so large that the key in its bore takes `starting` times the torque, and a stall.
    """

    def guarded(record: Working, drive: Gearmotor) -> Gearmotor:
        setting = clutch_setting(drive, starting * torque)
        if inputs.peak_factor:
            setting = round_up(inputs.peak_factor * torque, 100)
        remedy = "Change peak_factor, or leave it out; or lower throughput, length or lift."
        drive = guard_against_jam(record, drive, starting * torque, setting, remedy)
        return with_backstop(record, drive, held, remedy) if held else drive

    def keyed(drive: Gearmotor) -> bool:
        box, stall = drive.housing, guarded(Working(), drive).stall_torque
        duty = KeyInput(
            torque=SHOCK * starting * torque,
            peak_torque=stall,
            diameter=box.shaft_diameter,
            hub_length=box.shaft_length,
        )
        return size_key(duty).ok and stall <= OVERLOAD * drive.reducer.torque_with(drive.motor)

    def choose() -> Sizing[Gearmotor]:
        least = partial(
            size_gearmotor, torque, speed, frequency=inputs.frequency, inertia=inertia, power=inputs.motor_power
        )
        tried = (least(service_factor=factor) for factor in _SERVICE_FACTORS)
        return next((each for each in tried if each.ok and keyed(each.dimensions)), None) or least()

    remedy = "Leave out motor_power, or lower throughput, length or lift: the largest listed reducer takes 350 N m."
    return guarded(working.about("drive"), element(working, "drive", choose, "throughput", remedy))


def size_conveyor_shaft(
    working: Working,
    name: str,
    inputs: GearedInput,
    style: UnitStyle,
    lay_out: Callable[[BearingUnit], ShaftPlan],
    speed: Rpm,
) -> LineShaft:
    """A reducer's bore fixes one seat, so a thicker bar may not help. Alloy steel is then tried."""
    tried = (size_line_shaft(style, lay_out, speed=speed, life=inputs.life, material=steel) for steel in _STEELS)
    remedy = "Lower throughput, length or lift, or leave out peak_factor."
    shaft = element(
        working, name, lambda: first_that_holds(tried).with_results("diameter", "bearings"), "throughput", remedy
    )
    working.result(f"{name}.material", shaft.material.name)
    return shaft


def size_terminals(
    working: Working,
    inputs: GearedInput,
    half: Millimetres,
    seats: Seats,
    drive: Gearmotor,
    *,
    torque: NewtonMillimetres,
    speed: Rpm,
    pulls: tuple[Newtons, Newtons],
    centres: Millimetres,
    wheel: Wheel,
    incline: Radians,
) -> Terminals:
    """`half` reaches to the casing's outside. `pulls` are those of both runs together, at the head and at the tail.

    A jam on the return run puts the drive's whole pull on both sides of the tail.
    """
    jam = drive.stall_torque / wheel.radius
    weight = GRAVITY * working.result("wheel_mass", wheel.mass, MASS)

    def on_hubs(hubs: Sequence[Hub], pull: Newtons, carried: NewtonMillimetres) -> list[Load]:
        # At the tail the weight acts against the pull. To add it there too is on the safe side.
        along = (pull + weight * math.sin(incline)) / len(hubs)
        across = -weight * math.cos(incline) / len(hubs)
        mass = wheel.mass / len(hubs)
        return [
            Load(name=hub.name, at=hub.middle, force=(along, across), torque=-carried / len(hubs), mass=mass)
            for hub in hubs
        ]

    def lay_out(unit: BearingUnit, pull: Newtons, stall_pull: Newtons, carried: NewtonMillimetres) -> ShaftPlan:
        bar, bearing = unit.insert.bore, half + PAD + unit.centre
        share = 1 / len(seats(bar))
        peak = drive.stall_torque if carried else 0.0
        hubs = [
            Hub(name, start, length, bar, max(share * carried, 1000.0), material=wheel.material, peak=share * peak)
            for name, start, length in seats(bar)
        ]
        loads, stall_loads = on_hubs(hubs, pull, carried), on_hubs(hubs, stall_pull, peak)
        if carried:
            clear = max(
                bearing + reach_of(unit) + 5 + drive.housing.shaft_length / 2, half + LIP + 12 + drive.half_width
            )
            hubs.append(drive.hub(round_up(clear - drive.housing.shaft_length / 2), carried))
            loads.append(Load(name="drive", at=hubs[-1].middle, torque=carried))
            stall_loads.append(replace(loads[-1], torque=peak))
        return ShaftPlan((-bearing, bearing), tuple(hubs), tuple(loads), tuple(stall_loads))

    def shaft(name: str, pull: Newtons, stall_pull: Newtons, carried: NewtonMillimetres) -> LineShaft:
        plan = partial(lay_out, pull=pull, stall_pull=stall_pull, carried=carried)
        return size_conveyor_shaft(working, name, inputs, UnitStyle.UCF, plan, speed)

    travel = working.result("take_up", clamp(round_up(0.008 * centres, 20), 100, 200), LENGTH)
    head = shaft("head_shaft", pulls[0], jam + 2 * wheel.slack, torque)
    tail = shaft("tail_shaft", pulls[1], 2 * (jam + wheel.slack), 0.0)
    return Terminals(head, tail, drive, travel)
