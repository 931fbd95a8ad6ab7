"""The sizing of a drive: the least motor that runs and starts a load through its stages."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from mechwright.core.errors import InputError
from mechwright.core.inputs import Duration, Inertia, Number, Power, Speed, Torque
from mechwright.core.units import (
    POWER,
    SPEED,
    TORQUE,
    Millimetres,
    NewtonMillimetres,
    Rpm,
    torque_from,
)
from mechwright.sizing.actuators.drives.couplings import Coupling, Limiter, size_coupling, size_limiter
from mechwright.sizing.actuators.drives.inputs import DriveInput
from mechwright.sizing.actuators.drives.reducers import OVERLOAD, Gearing, Reducer, nearest_ratio, reducers_of
from mechwright.sizing.actuators.drives.train import Stage, overall, shafts, wheel_speed
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.motors import Motor, Mounting, find_motor, list_motors

_LARGER_MOTOR = "Raise motor_power or leave it out, or lighten the load."


@dataclass(frozen=True)
class Drive:
    motor: Motor
    reducer: Reducer | None
    stages: tuple[Stage, ...]  # after the motor or gearmotor
    load_speed: Rpm
    coupling: Coupling | None
    limiter: Limiter | None


@formula("Load speed", symbol="n")
def _output_speed(n_m: Speed, i: Number) -> Speed:
    return n_m / i


@formula("Error of the speed", symbol="e")
def _speed_error(n: Speed, n_0: Speed) -> Number:
    return abs(n / n_0 - 1)


@formula("Power needed of the motor", symbol="P")
def _power_needed(n: Speed, T: Torque, eta: Number) -> Power:
    return 2 * math.pi * n * T / eta


@formula("Starting torque, with the voltage 10 % low", symbol="T_s")
def _starting_torque(k_s: Number, T_n: Torque) -> Torque:
    return 0.9**2 * k_s * T_n


@formula("Starting torque, as limited", symbol="T_s")
def _limited_torque(T_0: Torque, T_peak: Torque) -> Torque:
    return min(T_0, T_peak)


@formula(
    "Torque to break away, at the motor",
    method="k_r is the reducer's running efficiency over that at rest",
    symbol="T_b",
)
def _breakaway_torque(k_b: Number, k_r: Number, T_L: Torque) -> Torque:
    return k_b * k_r * T_L


@formula("Time to reach speed", method="Direct on line, at constant torques; J_L includes the losses", symbol="t")
def _start_time(J_m: Inertia, J_L: Inertia, n_m: Speed, T_s: Torque, T_L: Torque) -> Duration:
    return (J_m + J_L) * 2 * math.pi * n_m / (T_s - T_L)


@formula("Torque at the output", symbol="T_2")
def _output_torque(T_1: Torque, i: Number, eta: Number) -> Torque:
    return T_1 * i * eta


@formula("Service factor", symbol="f_s")
def _service_factor(T_2N: Torque, T_2: Torque) -> Number:
    return T_2N / T_2


@formula("Slip torque", symbol="T_slip")
def _slip_torque(k_l: Number, k_b: Number, T_2: Torque) -> Torque:
    return k_l * k_b * T_2


@formula("Power needed, with its margin", symbol="P_min")
def _power_with_margin(k: Number, P: Power) -> Power:
    return k * P


@formula("Torque that the reducer takes now and then", symbol="T_2max")
def _overload_torque(T_2N: Torque) -> Torque:
    return OVERLOAD * T_2N


def size_drive(inputs: DriveInput, *, guarded: bool = False, least_reducer: int = 0) -> Sizing[Drive]:
    """Choose the motor and what goes with it.

    With `guarded`, the caller checks the reducer's gears at a stall. `least_reducer` is a size that it asks for.
    """
    trials = [trial for trial in _trials(inputs) if not trial.reducer or trial.reducer.housing.size >= least_reducer]
    if not trials:
        remedy = "Change motor_power or poles, or leave gearmotor out and give the reducer as a stage."
        raise InputError(f"no listed {inputs.gearmotor} reducer takes this motor", key="gearmotor", remedy=remedy)
    # A speed that is off, or a limiter that cannot be had, is no reason for a larger motor.
    guarded = guarded or inputs.limiter
    chosen = first_that_holds(trial.rate_motor(guarded=guarded) for trial in trials)
    if not (chosen.ok or guarded):
        # No reducer takes its motor's peak. The drive that runs and starts then fails on that alone.
        running = first_that_holds(trial.rate_motor(guarded=True) for trial in trials)
        chosen = running.dimensions.rate_motor(guarded=False)
    working = Working()
    return working.include(chosen).complete(working)


def _load_speed(inputs: DriveInput) -> Rpm:
    return inputs.speed or wheel_speed(inputs.linear_speed or 0.0, inputs.wheel_diameter or 0.0)


def _trials(inputs: DriveInput) -> Iterator["_Trial"]:
    supply = inputs.poles, inputs.frequency, inputs.mounting or (Mounting.B5 if inputs.gearmotor else Mounting.B3)
    given = math.prod(stage.ratio or 1.0 for stage in inputs.stages)
    for motor in (find_motor(inputs.motor_power, *supply),) if inputs.motor_power else list_motors(*supply):
        left = motor.speed / _load_speed(inputs) / given
        reducers: list[Reducer | None] = [None]
        if inputs.gearmotor:
            ratio = inputs.gearmotor_ratio or nearest_ratio(inputs.gearmotor, left)
            reducers = [reducer for reducer in reducers_of(inputs.gearmotor, ratio) if reducer.takes(motor)]
            left /= ratio
        stages = tuple(Stage(stage.ratio or left, stage.efficiency) for stage in inputs.stages)
        yield from (_Trial(inputs, motor, reducer, stages) for reducer in reducers)


@dataclass(frozen=True)
class _Trial:
    inputs: DriveInput
    motor: Motor
    reducer: Reducer | None
    stages: tuple[Stage, ...]

    @cached_property
    def gears(self) -> Stage:
        return Stage(self.reducer.ratio, self.reducer.efficiency) if self.reducer else Stage(1.0)

    @cached_property
    def train(self) -> Stage:
        return overall((self.gears, *self.stages))

    @cached_property
    def speed(self) -> Computed:
        return _output_speed(self.motor.speed, self.train.ratio)

    @cached_property
    def torque(self) -> NewtonMillimetres:
        inputs = self.inputs
        if inputs.power:
            return torque_from(inputs.power, _load_speed(inputs))
        return inputs.torque or (inputs.force or 0.0) * (inputs.wheel_diameter or 0.0) / 2

    @property
    def motor_load(self) -> NewtonMillimetres:
        return self.torque / (self.train.ratio * self.train.efficiency)

    @cached_property
    def output_load(self) -> Computed:
        return self.at_output(self.motor_load)

    def at_output(self, motor_torque: NewtonMillimetres) -> Computed:
        return _output_torque(motor_torque, self.gears.ratio, self.gears.efficiency)

    @property
    def load_inertia(self) -> float:
        """Return the load's inertia at the motor, with the losses included."""
        inputs = self.inputs
        inertia = (inputs.inertia or 0.0) + (inputs.moving_mass or 0.0) * ((inputs.wheel_diameter or 0.0) / 2) ** 2
        return inertia / (self.train.ratio**2 * self.train.efficiency)

    @property
    def peak_torque(self) -> NewtonMillimetres:
        """Return the greatest torque at the motor's shaft: its own, or what the design limits it to."""
        limit = self.inputs.peak_factor
        return min(self.motor.peak_torque, limit * self.motor_load) if limit else self.motor.peak_torque

    @property
    def starting_peak(self) -> NewtonMillimetres:
        """Return the output's peak torque in a start. The rotor keeps its own share of the torque that accelerates."""
        share = self.load_inertia / (self.load_inertia + self.motor.inertia)
        return self.at_output(self.motor_load + share * (self.peak_torque - self.motor_load))

    def rate_motor(self, *, guarded: bool) -> Sizing["_Trial"]:
        working, motor, train = Working().in_case(Case.RUNNING), self.motor, self.train
        motor.report_to(working)
        motor.frame_size.report_to(working)
        working.result("motor.designation", motor.designation)
        rule = "as given" if self.inputs.motor_power else "the least listed motor that runs and starts the load"
        power = working.choose("Power of the motor", rule, motor.power, POWER, result="motor.power")
        working.result("motor.speed", motor.speed, SPEED)
        working.result("motor.torque", motor.torque, TORQUE)
        working.result("motor.peak_torque", motor.peak_torque, TORQUE)
        working.result("ratio", train.ratio)
        working.result("efficiency", train.efficiency)
        working.result("load_torque", self.torque, TORQUE)
        working.record(self.speed, result="speed")
        needed = working.record(_power_needed(self.speed, self.torque, train.efficiency), result="required_power")
        least = working.record(_power_with_margin(self.inputs.power_margin, needed))
        working.at_least("motor.power", power, least, remedy=_LARGER_MOTOR)
        self._rate_start(working.in_case(Case.START))
        if self.reducer:
            self._rate_reducer(working.about("gearmotor"), self.reducer)
        if self.reducer and not guarded:
            self._rate_stall(working.about("gearmotor").in_case(Case.STALL), self.reducer)
        return working.finish(self)

    def _rate_stall(self, working: Working, reducer: Reducer) -> None:
        stall = working.record(
            self.at_output(self.peak_torque), title="Torque at the output at a stall", result="stall_torque"
        )
        remedy = "A jam would break the gears: set limiter to true, or limit the torque and give peak_factor."
        most = working.record(_overload_torque(reducer.torque_with(self.motor)))
        working.at_most("stall_torque", stall, most, remedy=remedy)

    def _rate_start(self, working: Working) -> None:
        motor, inputs = self.motor, self.inputs
        available = working.record(_starting_torque(motor.starting_ratio, motor.torque))
        if inputs.peak_factor:
            available = working.record(_limited_torque(available, self.peak_torque))
        sticking = self.reducer.efficiency / self.reducer.starting_efficiency if self.reducer else 1.0
        breakaway = working.record(_breakaway_torque(inputs.breakaway_factor, sticking, self.motor_load))
        working.at_least("starting_torque", available, breakaway, remedy=_LARGER_MOTOR)
        if available <= self.motor_load:
            return
        time = _start_time(motor.inertia, self.load_inertia, motor.speed, available, self.motor_load)
        working.record(time, result="start_time")
        remedy = "Raise motor_power, or max_start_time if the motor's maker allows it."
        working.at_most("start_time", time, inputs.max_start_time, remedy=remedy)

    def _rate_reducer(self, working: Working, reducer: Reducer) -> None:
        reducer.housing.report_to(working)
        working.result("designation", reducer.designation)
        working.result("ratio", reducer.ratio)
        working.result("speed", self.motor.speed / reducer.ratio, SPEED)
        rated = working.result("rated_torque", reducer.torque_with(self.motor), TORQUE)
        torque = working.record(self.output_load, result="torque")
        factor = working.record(_service_factor(rated, torque), result="service_factor")
        remedy = "Add a stage after the gearmotor, raise motor_power, or choose helical gears."
        working.at_least("service_factor", factor, self.inputs.service_factor, remedy=remedy)
        working.warn("its size is typical: confirm ratio, rating, heat, overhung load and dimensions with the maker")
        if not self.inputs.limiter and self.at_output(self.motor.torque) > rated:
            working.warn("the motor can overload the gears without tripping: set limiter to true")
        if self.inputs.gearmotor is Gearing.WORM and self.load_inertia > 3 * self.motor.inertia:
            working.warn("the load's inertia can lock the worm as it stops: ramp it down, or choose helical gears")

    def complete(self, working: Working) -> Sizing[Drive]:
        inputs, motor = self.inputs, self.motor
        working.unverified("the factors for starting a motor, and for a reducer's rating and losses")
        working.result("speed_error", self.speed / _load_speed(inputs) - 1)
        remedy = "Change poles or a ratio, add a stage with no ratio, or raise speed_tolerance."
        working.at_most(
            "speed_error", _speed_error(self.speed, _load_speed(inputs)), inputs.speed_tolerance, remedy=remedy
        )
        if inputs.inertia is None and inputs.moving_mass is None:
            working.warn("the start is checked with the rotor's inertia alone: give inertia or moving_mass")
        entering = shafts(self.stages, self.torque, self.speed)
        for number, (stage, (torque, speed)) in enumerate(zip(self.stages, entering, strict=False), 1):
            working.result(f"stage{number}.ratio", stage.ratio)
            working.result(f"stage{number}.input_speed", speed, SPEED)
            working.result(f"stage{number}.input_torque", torque, TORQUE)
        bore = (self.reducer.housing if self.reducer else motor.frame_size).shaft_diameter
        speed = motor.speed / self.gears.ratio
        limiter = self._limiter(working.about("limiter"), speed, bore) if inputs.limiter else None
        coupling = None
        if inputs.coupling:
            bores = bore, inputs.driven_diameter or bore
            peak = limiter.setting if limiter else self.at_output(self.peak_torque)
            sizing = size_coupling(self.at_output(motor.torque), speed, bores, inputs.service_factor, peak)
            coupling = working.about("coupling").include(sizing)
        return working.finish(Drive(motor, self.reducer, self.stages, self.speed, coupling, limiter))

    def _limiter(self, working: Working, speed: Rpm, bore: Millimetres) -> Limiter:
        factor, breakaway = self.inputs.limiter_factor or 1.3, max(1.0, self.inputs.breakaway_factor)
        setting = working.record(_slip_torque(factor, breakaway, self.output_load), result="setting")
        stall = self.at_output(self.motor.starting_ratio * self.motor.torque)
        working.record(stall, title="Torque at the output with the motor at rest")
        remedy = "The motor may stall before it slips: lower limiter_factor, or raise motor_power."
        working.in_case(Case.STALL).at_most("slips_before_stall", setting, stall, remedy=remedy)
        if self.reducer:
            remedy = "It would not guard the gears: lower limiter_factor, or raise service_factor."
            most = working.record(_overload_torque(self.reducer.torque_with(self.motor)))
            working.in_case(Case.STALL).at_most("guards_gears", setting, most, remedy=remedy)
        if self.starting_peak > setting:
            working.warn("it may slip at each direct start, and lengthen it: start softly, or raise limiter_factor")
        return working.include(size_limiter(setting, speed, bore))
