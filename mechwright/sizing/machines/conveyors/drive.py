"""A conveyor's gearmotor with its clutch and backstop, and the shafts that it drives."""

from collections.abc import Callable
from functools import partial
from typing import Protocol, TypeVar

from mechwright.core.errors import InputError
from mechwright.core.frames import Frame, Point
from mechwright.core.units import LENGTH, Millimetres, NewtonMillimetres, Rpm
from mechwright.sizing.actuators.drives.reducers import OVERLOAD, Gearing
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.duty import GearedInput
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.gearmotor import Gearmotor, size_gearmotor
from mechwright.sizing.machines.protection import clutch_setting, guard_against_jam, with_backstop
from mechwright.sizing.mechanics.states import RUNNING, STALL, State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.structures.mounts.bolts import Bolts
from mechwright.sizing.structures.welded_frames.feet import GAUGES
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle
from mechwright.sizing.supports.keys import KeyInput, size_key
from mechwright.sizing.supports.shafts.line import SHAFT_STEEL, SHOCK, LineShaft, ShaftPlan, size_line_shaft

PAD: Millimetres = 15.0  # the thinnest plate under a bearing or a gearmotor
_SERVICE_FACTORS = (1.4, 1.7, 2.0, 2.5, 3.2, 4.0)
_STEELS = (SHAFT_STEEL, find_material("42CrMo4"))
_LIGHTER = "Lower throughput, length or lift, or leave out peak_factor."


class OnPlate(Protocol):
    @property
    def plate(self) -> Millimetres: ...


Mounted = TypeVar("Mounted", bound=OnPlate)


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
    It has worm gears while a listed worm reducer serves, and above that bevel gears and a shrink disc.
    """

    def guarded(record: Working, drive: Gearmotor) -> Gearmotor:
        setting = clutch_setting(drive, starting * torque)
        if inputs.peak_factor:
            setting = round_up(inputs.peak_factor * torque, 100)
        remedy = "Change peak_factor, or leave it out; or lower throughput, length or lift."
        drive = guard_against_jam(record, drive, starting * torque, setting, remedy)
        return with_backstop(record, drive, held, remedy) if held else drive

    def stands_a_jam(drive: Gearmotor) -> bool:
        box, stall = drive.housing, guarded(Working(), drive).stall_torque
        duty = KeyInput(
            torque=SHOCK * starting * torque,
            peak_torque=stall,
            diameter=box.shaft_diameter,
            hub_length=box.shaft_length,
        )
        return (not box.is_keyed or size_key(duty).ok) and stall <= OVERLOAD * drive.reducer.torque_with(drive.motor)

    def choose() -> Sizing[Gearmotor]:
        least = partial(
            size_gearmotor, torque, speed, frequency=inputs.frequency, inertia=inertia, power=inputs.motor_power
        )
        failed = []
        for gearing in (Gearing.WORM, Gearing.BEVEL):
            for factor in _SERVICE_FACTORS:
                try:
                    trial = least(service_factor=factor, gearing=gearing)
                except InputError:  # no reducer of this gearing takes the motor that is given
                    break
                if trial.ok and stands_a_jam(trial.dimensions):
                    return trial
                if factor == _SERVICE_FACTORS[0]:
                    failed.append(trial)
                if not trial.ok:
                    break
        return first_that_holds(failed) if failed else least()

    remedy = "Leave out motor_power, or lower throughput, length or lift: the largest listed drive is 30 kW and 8 kN m."
    return guarded(working.about("drive"), element(working, "drive", choose, "throughput", remedy))


def size_mounted_shaft(
    working: Working,
    names: tuple[str, str],
    inputs: GearedInput,
    style: UnitStyle,
    speed: Rpm,
    lay_out: Callable[[Millimetres, BearingUnit], ShaftPlan],
    mount: Callable[[LineShaft, Millimetres], Sizing[Mounted]],
) -> Mounted:
    """Size a shaft, and its mounting on the thinnest plate that holds. `names` are those of the two in the report.

    The plate's thickness moves the bearings, so `lay_out` takes it, and the shaft is sized again when it grows.
    A reducer's bore fixes one seat, so a thicker bar may not help. Alloy steel is then tried.
    """

    def shaft_on(plate: Millimetres) -> Sizing[LineShaft]:
        plan = partial(lay_out, plate)
        tried = (size_line_shaft(style, plan, speed=speed, life=inputs.life, material=steel) for steel in _STEELS)
        return first_that_holds(tried).with_results("diameter", "bearings")

    plate = PAD
    while True:
        shaft = element(own := Working(), names[0], partial(shaft_on, plate), "throughput", _LIGHTER)
        mounted = first_that_holds(mount(shaft, float(gauge)) for gauge in GAUGES if gauge >= plate)
        if mounted.dimensions.plate == plate:
            break
        plate = mounted.dimensions.plate
    working.include(own.finish(None))
    working.result(f"{names[0]}.material", shaft.material.name)
    working.result(f"{names[1]}.plate", plate, LENGTH)
    return working.about(names[1]).include(mounted.with_remedy(_LIGHTER).without_warnings())


def include_bolts(working: Working, name: str, bolts: Sizing[Bolts]) -> Bolts:
    return working.about(name).include(bolts.with_results("size", "tightening_torque"))


def on_drive_feet(drive: Gearmotor, place: Frame, shaft: LineShaft, down: Point) -> dict[State, Wrench]:
    """Return what a gearmotor at `place` puts on its feet: its weight, and the reaction to its torque on `shaft`."""
    weight = Wrench.weight(drive.mass, place.point(drive.centre), down)
    return {
        state: weight - Wrench.twist(next(load.torque for load in loads if load.name == "drive"))
        for state, loads in ((RUNNING, shaft.plan.loads), (STALL, shaft.plan.stall_loads))
    }
