"""Three-phase IEC motors: their frames, flanges and typical ratings."""

from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cache

from mechwright.core.errors import InputError
from mechwright.core.units import Kilograms, Millimetres, NewtonMillimetres, Rpm, Watts, torque_from
from mechwright.sizing.standards.tables.rows import rows_as
from mechwright.sizing.standards.tables.sourced import Sourced

_SAME_POWER = 0.025  # 1 hp is the 0.75 kW motor, and 1.5 hp the 1.1 kW one
_GREATEST_SLIP = 0.15  # of the smallest motors, at rated load


class Mounting(StrEnum):
    B3 = "b3"  # feet
    B5 = "b5"  # large flange, with through holes
    B14 = "b14"  # small flange, tapped


@dataclass(frozen=True, kw_only=True)
class Flange(Sourced):
    name: str
    bolt_circle: Millimetres
    spigot: Millimetres
    outside_diameter: Millimetres
    spigot_length: Millimetres
    bolt: Millimetres
    hole: Millimetres


@dataclass(frozen=True, kw_only=True)
class MotorSize(Sourced):
    name: str
    height: Millimetres
    foot_width: Millimetres  # between the holes, as is foot_length
    foot_length: Millimetres
    foot_setback: Millimetres  # from the shaft's shoulder to the first holes
    foot_hole: Millimetres
    shaft_diameter: Millimetres
    shaft_length: Millimetres
    b5: int
    b14: int
    body_diameter: Millimetres
    length: Millimetres  # with the shaft

    def takes(self, mounting: Mounting) -> bool:
        return mounting is not Mounting.B14 or bool(self.b14)

    def flange(self, mounting: Mounting) -> Flange:
        name = f"FT{self.b14}" if mounting is Mounting.B14 else f"FF{self.b5}"
        return next(flange for flange in flanges() if flange.name == name)


@dataclass(frozen=True, kw_only=True)
class Motor(Sourced):
    poles: int
    power: Watts
    frame_name: str
    speed: Rpm  # at rated load
    starting_ratio: float  # the least starting torque to count on, over the rated torque
    peak_ratio: float  # the greater of starting and breakdown torque, over the rated torque
    inertia: float  # kg mm2
    mass: Kilograms
    frequency: float = 50.0
    mounting: Mounting = Mounting.B3

    @property
    def frame_size(self) -> MotorSize:
        return next(size for size in motor_sizes() if size.name == self.frame_name)

    @property
    def torque(self) -> NewtonMillimetres:
        return torque_from(self.power, self.speed)

    @property
    def peak_torque(self) -> NewtonMillimetres:
        """Return the greatest torque that it gives, as it starts or stalls."""
        return self.peak_ratio * self.torque

    @property
    def designation(self) -> str:
        rating = f"{self.power / 1000:g} kW {self.poles}P 3~ {self.frequency:g} Hz"
        return f"IEC {self.frame_name} {self.mounting.name} {rating}"


@cache
def flanges() -> tuple[Flange, ...]:
    return rows_as(Flange, "iec_motor_flanges", "the dimensions of flange {name}")


@cache
def motor_sizes() -> tuple[MotorSize, ...]:
    return rows_as(MotorSize, "iec_motor_frames", "the dimensions of motor frame {name} and its flanges")


@cache
def list_motors(poles: int = 4, frequency: float = 50.0, mounting: Mounting = Mounting.B3) -> tuple[Motor, ...]:
    """List the motors by rising power. At 60 Hz a motor is taken to keep its power and its relative slip."""
    rows = rows_as(Motor, "iec_motors", "the typical data of a {power} kW motor", {"power": 1000, "inertia": 1e6})
    return tuple(
        replace(motor, speed=motor.speed * frequency / 50, frequency=frequency, mounting=mounting)
        for motor in rows
        if motor.poles == poles and motor.frame_size.takes(mounting)
    )


def find_motor(power: Watts, poles: int = 4, frequency: float = 50.0, mounting: Mounting = Mounting.B3) -> Motor:
    motors = list_motors(poles, frequency, mounting)
    for motor in motors:
        if abs(motor.power / power - 1) <= _SAME_POWER:
            return motor
    raise InputError(
        f"no {poles}-pole {mounting.name} motor of {power / 1000:.3g} kW is listed",
        key="motor_power",
        remedy=f"Choose from: {', '.join(f'{motor.power / 1000:g}' for motor in motors)} kW.",
    )


def peak_ratio_for(power: Watts, speed: Rpm) -> float:
    """Return the peak torque of the motor that would drive this duty, over the duty's own torque.

    The motor is the least listed one that gives the power, so a duty between two sizes meets the larger one's peak.
    It has four poles, unless the speed is that of another motor at 50 or 60 Hz. Beyond either end of the table, a
    motor of just this power is taken, with the ratio of the nearest listed one.
    """
    matching = [poles for poles in (2, 4, 6, 8) if _runs_at(poles, speed)]
    return max(_peak_ratio(list_motors(poles), power) for poles in matching or [4])


def _runs_at(poles: int, speed: Rpm) -> bool:
    synchronous = (120 * frequency / poles for frequency in (50, 60))
    return any(1 - _GREATEST_SLIP <= speed / each <= 1 for each in synchronous)


def _peak_ratio(motors: tuple[Motor, ...], power: Watts) -> float:
    if power < motors[0].power:
        return motors[0].peak_ratio
    motor = next((motor for motor in motors if motor.power * (1 + _SAME_POWER) >= power), motors[-1])
    return motor.peak_ratio * max(1.0, motor.power / power)
