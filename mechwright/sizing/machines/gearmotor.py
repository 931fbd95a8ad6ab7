"""A hollow-shaft gearmotor on the end of a shaft, fed by an inverter that sets its speed and starts it softly."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from mechwright.core.frames import Frame, Point
from mechwright.core.inputs import Frequency, Number, Speed, Torque
from mechwright.core.units import SPEED, Kilograms, Millimetres, NewtonMillimetres, Rpm, Watts
from mechwright.sizing.actuators.drives.drive import size_drive
from mechwright.sizing.actuators.drives.inputs import DriveInput
from mechwright.sizing.actuators.drives.reducers import Gearing, HollowHousing, Reducer, list_reducers
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.motors import Motor, Mounting, list_motors
from mechwright.sizing.structures.mounts.foot import CAST_IRON, Foot, corners
from mechwright.sizing.supports.shafts.line import Hub

_LEAST_SHARE, _COOL_SHARE = 0.3, 0.5  # of the mains frequency; a motor's own fan is weak below the second


@formula("Torque that the motor gives against a jam, at the output", symbol="T_stall")
def motor_stall_torque(k: Number, T_n: Torque, i: Number, eta: Number) -> Torque:
    return k * T_n * i * eta


@formula("Inverter frequency", symbol="f")
def inverter_frequency(f_0: Frequency, n: Speed, n_0: Speed) -> Frequency:
    return f_0 * n / n_0


@dataclass(frozen=True)
class Gearmotor:
    """A sized gearmotor. Its output runs along Z through the origin, its feet are at -Y, and its motor is at +X."""

    motor: Motor
    reducer: Reducer
    housing: HollowHousing
    slip_torque: NewtonMillimetres = 0.0  # of a clutch built into the reducer

    @property
    def motor_stall_torque(self) -> Computed:
        return motor_stall_torque(self.motor.peak_ratio, self.motor.torque, self.reducer.ratio, self.reducer.efficiency)

    @property
    def stall_torque(self) -> NewtonMillimetres:
        """Return the torque that the output gives against a jam."""
        return self.slip_torque or self.motor_stall_torque

    @property
    def half_width(self) -> Millimetres:
        """Return half its size along the output, over the reducer, the motor and the motor's flange."""
        flange = self.motor.frame_size.flange(self.motor.mounting).outside_diameter
        return max(self.housing.shaft_length, self.motor.frame_size.body_diameter, flange) / 2

    @property
    def reach(self) -> Millimetres:
        """Return the distance from the output's axis to the motor's far end."""
        return self.housing.flange_distance + self.motor.frame_size.length - self.motor.frame_size.shaft_length

    @property
    def rise(self) -> Millimetres:
        """Return its height above the output's axis, over the reducer or the motor's terminal box."""
        return max(self.housing.top, self.housing.offset + 0.6 * self.motor.frame_size.body_diameter + 30)

    @property
    def mass(self) -> Kilograms:
        return self.motor.mass + self.housing.mass

    @property
    def centre(self) -> Point:
        """Return its centre of mass."""
        share = self.motor.mass / self.mass
        return share * (self.housing.flange_distance + self.reach) / 2, share * self.housing.offset, 0.0

    @property
    def foot(self) -> Foot:
        box = self.housing
        return Foot(
            frame=Frame((0, -box.height, 0), z=(0, 1, 0)),
            low=(-box.length / 2, -box.width / 2),
            high=(box.length / 2, box.width / 2),
            thickness=box.foot_hole,
            holes=corners(box.foot_length / 2, box.foot_width / 2),
            bolt=box.foot_hole - 0.5,
            material=CAST_IRON,
            nuts_on_top=True,
        )

    def hub(self, start: Millimetres, torque: NewtonMillimetres) -> Hub:
        """Return the seat of its hollow shaft, with 2 mm to spare at each end."""
        box = self.housing
        return Hub(
            "drive",
            start,
            box.shaft_length + 4,
            box.shaft_diameter,
            torque if box.is_keyed else 0.0,
            peak=self.stall_torque,
        )


@lru_cache(maxsize=64)  # most rounds of a machine's sizing ask the same again
def size_gearmotor(
    torque: NewtonMillimetres,
    speed: Rpm,
    *,
    frequency: float,
    inertia: float = 0.0,
    power: Watts | None = None,
    ratio: float | None = None,
    poles: int | None = None,
    service_factor: float = 1.4,
    gearing: Gearing = Gearing.WORM,
) -> Sizing[Gearmotor]:
    """Choose the least gearmotor for a torque and a speed.

    Its ratio is the greatest that reaches the speed within the mains frequency, above which the torque falls off.
    It is not yet checked at a stall: hand it to `protection` for that.
    """
    poles, ratio = _poles_and_ratio(gearing, speed, frequency, ratio, poles)
    duty = DriveInput(
        torque=max(torque, 1000.0),
        speed=_slowest(poles, frequency) / ratio,
        inertia=inertia,
        gearmotor=gearing,
        gearmotor_ratio=ratio,
        motor_power=power,
        poles=poles,
        frequency=frequency,
        mounting=Mounting.B14 if gearing is Gearing.WORM else Mounting.B5,
        speed_tolerance=1.0,
        service_factor=service_factor,
    )
    working = Working()
    published = ("motor.designation", "motor.power", "gearmotor.designation", "load_torque")
    sizing = size_drive(duty, guarded=True).with_results(*published)
    # Its warnings are of overload and of sudden stops, which a slip clutch and the inverter's ramp answer.
    drive = working.include(
        replace(sizing, checks=tuple(c for c in sizing.checks if c.name != "speed_error"), warnings=())
    )
    needed = working.record(inverter_frequency(frequency, speed, drive.load_speed), result="inverter_frequency")
    working.result("speed", speed, SPEED)
    working.in_case(Case.RUNNING).at_most("fastest", needed, frequency, remedy="")
    working.in_case(Case.RUNNING).at_least("slowest", needed, _LEAST_SHARE * frequency, remedy="")
    if needed < _COOL_SHARE * frequency:
        working.warn("at under half its speed the motor needs a separate fan")
    assert drive.reducer
    assert isinstance(drive.reducer.housing, HollowHousing)
    return working.finish(Gearmotor(drive.motor, drive.reducer, drive.reducer.housing))


def _slowest(poles: int, frequency: float) -> Rpm:
    return min(motor.speed for motor in list_motors(poles, frequency))


def _poles_and_ratio(
    gearing: Gearing, speed: Rpm, frequency: float, ratio: float | None, poles: int | None
) -> tuple[int, float]:
    ratios = [ratio] if ratio else sorted({reducer.ratio for reducer in list_reducers(gearing)})

    def cost(choice: tuple[int, float]) -> float:
        share = speed * choice[1] / _slowest(choice[0], frequency)
        return abs(math.log(share)) + (10 if share > 1 else 0) + (0 if choice[0] == 4 else 0.35)

    return min(((count, each) for count in ([poles] if poles else [4, 6, 2]) for each in ratios), key=cost)
