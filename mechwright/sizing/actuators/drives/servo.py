"""A servo motor for a linear axis that makes a trapezoidal move, out and back."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, pairwise
from typing import ClassVar, Self

from pydantic import Field, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import (
    Acceleration,
    Angle,
    Duration,
    Force,
    Inertia,
    Inputs,
    Length,
    Mass,
    Number,
    Power,
    Speed,
    Torque,
    Velocity,
)
from mechwright.core.units import (
    DURATION,
    GRAVITY,
    TORQUE,
    VELOCITY,
    Millimetres,
    NewtonMillimetres,
    Rpm,
    Watts,
)
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Series, Sizing, Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.tables.rows import rows_as, rows_of_size
from mechwright.sizing.standards.tables.sourced import Sourced

_PHASES = ("at rest", *(f"{part}, {way}" for way in ("out", "back") for part in ("speeding up", "cruising", "braking")))
_LARGER = "Raise motor_power or leave it out, change ratio, or lengthen ramp_time."


@dataclass(frozen=True, kw_only=True)
class Servo(Sourced):
    power: Watts
    torque: NewtonMillimetres
    peak_torque: NewtonMillimetres
    speed: Rpm
    inertia: float  # kg mm2
    flange: Millimetres

    @property
    def designation(self) -> str:
        torques = f"{self.torque / 1000:g}/{self.peak_torque / 1000:g} Nm"
        return f"AC servo {self.power:g} W {torques} {self.speed:g} rpm J>={self.inertia / 100:g} kg cm2"


@cache
def list_servos() -> tuple[Servo, ...]:
    scales = {"torque": 1000, "peak_torque": 1000, "inertia": 100}
    return rows_as(Servo, "servo_motors", "the typical data of a {power} W servo motor", scales)


class ServoAxisInput(Inputs):
    mass: Mass = Field(ge=0.01, le=1e5, description="Mass of all that travels")
    stroke: Length = Field(ge=0.1, le=1e5, description="Stroke of one move")
    speed: Velocity = Field(ge=1e-4, le=20, description="Greatest speed of travel")
    ramp_time: Duration = Field(ge=0.001 / 3600, le=1 / 60, description="Time from rest to that speed, and back")
    dwell: Duration = Field(default=0.0, ge=0, le=1, description="Time at rest after each move")
    lead: Length | None = Field(default=None, ge=0.5, le=200, description="Lead of the screw")
    wheel_diameter: Length | None = Field(
        default=None, ge=5, le=2000, description="Diameter of the pulley or pinion, in place of lead"
    )
    ratio: Number = Field(default=1.0, ge=0.2, le=1000, description="Motor speed over that of the screw or wheel")
    efficiency: Number = Field(default=0.9, ge=0.1, le=1, description="Efficiency from the motor to the slide")
    friction: Number = Field(default=0.02, ge=0, le=2, description="Coefficient of friction of the guides")
    force: Force = Field(default=0.0, ge=0, le=1e6, description="Force of the process, against the travel both ways")
    incline: Angle = Field(default=0.0, ge=0, le=math.pi / 2, description="Incline of the travel, from level")
    inertia: Inertia = Field(
        default=0.0, ge=0, le=1e9, description="Inertia of the screw or wheels, at their own shaft"
    )
    motor_power: Power | None = Field(
        default=None, ge=10, le=1e5, description="Motor power; left out, the least that serves"
    )
    torque_margin: Number = Field(default=1.25, ge=1, le=5, description="Torque margin on the peak and the RMS torque")
    max_inertia_ratio: Number = Field(default=10.0, ge=0.5, le=200, description="Load inertia over the rotor's")

    starter: ClassVar[Mapping[str, object]] = {
        "mass": "60 kg",
        "stroke": "400 mm",
        "speed": "0.4 m/s",
        "ramp_time": "0.1 s",
        "lead": "10 mm",
        "inertia": "0.8 kg*cm**2",
    }
    starter_yields_to: ClassVar[Mapping[str, tuple[str, ...]]] = {"lead": ("wheel_diameter",)}

    @model_validator(mode="after")
    def _one_transmission(self) -> Self:
        if bool(self.lead) == bool(self.wheel_diameter):
            raise InputError("an axis needs lead or wheel_diameter", key="lead", remedy="Give one of the two.")
        return self


@formula("Motor speed", method="r is the travel per radian of the motor", symbol="n")
def _motor_speed(v: Velocity, r: Length) -> Speed:
    return v / (2 * math.pi * r)


@formula("Time of one move", symbol="t")
def _move_time(s: Length, v: Velocity, a: Acceleration) -> Duration:
    return s / v + v / a


@formula("Load inertia at the motor", symbol="J_L")
def _load_inertia(m: Mass, r: Length, J: Inertia, i: Number) -> Inertia:
    return m * r**2 + J / i**2


@formula("Ratio of the inertias", symbol="k_J")
def _inertia_ratio(J_L: Inertia, J_m: Inertia) -> Number:
    return J_L / J_m


@formula("Torque at rest", symbol="T_0")
def _holding_torque(m: Mass, beta: Angle, r: Length, g: Acceleration = GRAVITY) -> Torque:
    return m * g * math.sin(beta) * r


@formula("Torque in motion", method="J_r is the inertia of all that turns, at the motor", symbol="T")
def _moving_torque(
    F: Force,
    m: Mass,
    mu: Number,
    beta: Angle,
    a: Acceleration,
    r: Length,
    eta: Number,
    J_r: Inertia,
    g: Acceleration = GRAVITY,
) -> Torque:
    """Return the torque in one phase. Losses load a motor that drives, and help one that brakes."""
    F_t = F + m * (mu * g * math.cos(beta) + g * math.sin(beta) + a)
    return F_t * r * (1 / eta if F_t > 0 else eta) + J_r * a / r


@formula(
    "RMS torque, out and back", method="t_a is the time of a ramp, t_c of a cruise and t_d of a dwell", symbol="T_rms"
)
def _rms_torque(
    T_0: Torque,
    T_1: Torque,
    T_2: Torque,
    T_3: Torque,
    T_4: Torque,
    T_5: Torque,
    T_6: Torque,
    t_a: Duration,
    t_c: Duration,
    t_d: Duration,
) -> Torque:
    heat = (T_1**2 + T_3**2 + T_4**2 + T_6**2) * t_a + (T_2**2 + T_5**2) * t_c + 2 * T_0**2 * t_d
    return math.sqrt(heat / (4 * t_a + 2 * t_c + 2 * t_d))


@formula("Peak torque", symbol="T_peak")
def _peak_torque(T_max: Torque, T_min: Torque) -> Torque:
    return max(T_max, -T_min)


@formula("Torque that may be used", symbol="T_perm")
def _usable_torque(T_N: Torque, k: Number) -> Torque:
    return T_N / k


def size_servo_axis(inputs: ServoAxisInput) -> Sizing[Servo]:
    servos = rows_of_size(
        list_servos(), lambda servo: servo.power, inputs.motor_power, key="motor_power", what="servo motor", unit="W"
    )
    working = Working()
    move = _plan_move(working, inputs)
    speed = working.record(_motor_speed(move.speed, _radius(inputs)), result="motor_speed")
    servo = working.include(first_that_holds(_verify(inputs, move, servo) for servo in servos))
    working.in_case(Case.RUNNING).at_most("motor_speed", speed, servo.speed, remedy="Lower ratio or speed.")
    _plot_cycle(working, inputs, move, servo)
    if inputs.incline:
        working.warn("the axis can fall when the power is off: order the motor with a holding brake")
    if not inputs.inertia:
        working.warn("the screw or wheels are taken to have no inertia: give inertia")
    return working.finish(servo)


@dataclass(frozen=True)
class _Move:
    speed: float  # m/s
    acceleration: float  # m/s2
    ramp: float  # s
    cruise: float  # s


def _radius(inputs: ServoAxisInput) -> Millimetres:
    return (inputs.lead / math.tau if inputs.lead else (inputs.wheel_diameter or 0.0) / 2) / inputs.ratio


def _plan_move(working: Working, inputs: ServoAxisInput) -> _Move:
    acceleration, stroke = inputs.speed / (3600 * inputs.ramp_time), inputs.stroke / 1000
    speed = min(inputs.speed, math.sqrt(acceleration * stroke))
    if speed < inputs.speed:
        working.warn(f"the stroke is too short to reach the speed: the move peaks at {VELOCITY.text(speed)}")
    ramp = speed / acceleration
    working.record(_move_time(inputs.stroke, speed, acceleration), result="move_time")
    return _Move(speed, acceleration, ramp, max(0.0, stroke / speed - ramp))


def _phases(inputs: ServoAxisInput, move: _Move, servo: Servo) -> list[tuple[Computed, float]]:
    """Return the motor's torque in each of `_PHASES`, and the seconds that it lasts."""
    radius = _radius(inputs)
    turning = servo.inertia + inputs.inertia / inputs.ratio**2
    phases = [(_holding_torque(inputs.mass, inputs.incline, radius), 2 * 3600 * inputs.dwell)]
    for incline in (inputs.incline, -inputs.incline):
        for acceleration, time in ((move.acceleration, move.ramp), (0, move.cruise), (-move.acceleration, move.ramp)):
            torque = _moving_torque(
                inputs.force, inputs.mass, inputs.friction, incline, acceleration, radius, inputs.efficiency, turning
            )
            phases.append((torque, time))
    return phases


def _plot_cycle(working: Working, inputs: ServoAxisInput, move: _Move, servo: Servo) -> None:
    (holding, rest), *moving = _phases(inputs, move, servo)
    phases = [*moving[:3], (holding, rest / 2), *moving[3:], (holding, rest / 2)]
    joints = accumulate((seconds for _, seconds in phases), initial=0.0)
    speeds = [share * move.speed for share in (0, 1, 1, 0, 0, -1, -1, 0, 0)]
    points = [
        (time / 3600, speed, torque)
        for (torque, seconds), ends in zip(phases, pairwise(zip(joints, speeds, strict=True)), strict=True)
        for time, speed in ends
        if seconds
    ]
    times, travel_speeds, torques = zip(*points, strict=True)
    working.plot(
        "Timing diagram",
        Series.of("Time", times, DURATION),
        Series.of("Speed of travel", travel_speeds, VELOCITY),
        Series.of("Motor torque, in the sense of the move", torques, TORQUE),
    )


def _verify(inputs: ServoAxisInput, move: _Move, servo: Servo) -> Sizing[Servo]:
    working, radius, phases = Working(), _radius(inputs), _phases(inputs, move, servo)
    servo.report_to(working)
    working.result("designation", servo.designation)
    inertia = working.record(_load_inertia(inputs.mass, radius, inputs.inertia, inputs.ratio), result="load_inertia")
    torques = [
        working.record(torque, title=f"Torque T{number}: {name}")
        for number, (name, (torque, _)) in enumerate(zip(_PHASES, phases, strict=True))
    ]
    peak = working.record(_peak_torque(max(torques), min(torques)), result="peak_torque")
    times = [move.ramp / 3600, move.cruise / 3600, inputs.dwell]
    rms = working.record(_rms_torque(*torques, *times), result="rms_torque")
    limit = working.record(
        _usable_torque(servo.peak_torque, inputs.torque_margin), title="Peak torque that may be used"
    )
    working.in_case(Case.START).at_most("peak_torque", peak, limit, remedy=_LARGER)
    limit = working.record(_usable_torque(servo.torque, inputs.torque_margin))
    working.in_case(Case.RUNNING).at_most("rms_torque", rms, limit, remedy=_LARGER)
    ratio = working.record(_inertia_ratio(inertia, servo.inertia), result="inertia_ratio")
    working.at_most("inertia_ratio", ratio, inputs.max_inertia_ratio, remedy="Raise ratio or motor_power.")
    return working.finish(servo)
