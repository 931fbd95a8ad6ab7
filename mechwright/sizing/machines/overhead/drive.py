"""The drive, sized from the chain's pull: inverter, motor, reducer, and a torque limiter that holds the wheel."""

import math
from dataclasses import dataclass

from mechwright.core.errors import InputError
from mechwright.core.inputs import (
    Acceleration,
    Duration,
    Force,
    Frequency,
    Length,
    LineMass,
    Mass,
    Number,
    Speed,
    Torque,
    Velocity,
)
from mechwright.core.units import (
    GRAVITY,
    POWER,
    SPEED,
    TORQUE,
    Kilograms,
    Millimetres,
    NewtonMillimetres,
    Newtons,
    Rpm,
)
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.machines.conveyors.duty import conveying_power, tight_tension, turning_speed
from mechwright.sizing.machines.conveyors.links import SAFETY, bushed_chains, check_chain
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.overhead.inputs import OverheadInput
from mechwright.sizing.machines.overhead.loop import Loop
from mechwright.sizing.machines.overhead.rail import chain_weight
from mechwright.sizing.machines.overhead.reducer import LEAST_RATIO, MOST_RATIO, Reducer, size_reducer
from mechwright.sizing.standards.motors import Motor, Mounting, find_motor, list_motors

PRETENSION: Newtons = 500.0
_BREAKAWAY = 1.2  # a limiter that has stood long slips at this much over its setting
_LIMITER_MARGIN, _LEAST_MARGIN, _MOTOR_RESERVE = 1.25, 1.1, 1.15
_OVERLOAD = 1.5  # of the motor's rated torque, which the inverter gives at a start
_LEAST_SHARE, _USUAL_SHARE, _COOL_SHARE, _MOST_SHARE = 0.2, 0.3, 0.5, 0.9  # of the mains frequency
_COMPACT = 700.0  # a greater ratio makes the least gearbox larger than a line needs
_LEAST_SETTING: NewtonMillimetres = 100e3  # of a limiter that takes the wheel's shaft
_CARRIER: Kilograms = 40.0  # at most, for the choice of chain
_LOWER_THE_PULL = "Lower stations, station_length, payload or friction."


@dataclass(frozen=True)
class Drive:
    reducer: Reducer
    motor: Motor
    frequency: float  # Hz, of the inverter
    speed: Rpm  # of the wheel
    setting: NewtonMillimetres  # of the limiter
    jam: Newtons  # the pull that makes it slip
    pull: Newtons  # in running

    @property
    def peak(self) -> NewtonMillimetres:
        """Return the most torque that the limiter passes."""
        return _BREAKAWAY * self.setting

    @property
    def tail_load(self) -> Newtons:
        """Return the load on the tail wheel. A jam on the return run puts the whole pull on both its sides."""
        return 2 * (self.jam + PRETENSION)


@formula("Speed of the chain", symbol="v")
def _chain_speed(s: Length, t: Duration) -> Velocity:
    return s / t


@formula("Moving mass", symbol="m", method="Chain and trolleys, N carriers, and n loads on the work run and the turns")
def _moving_mass(q: LineMass, L: Length, N: Number, m_c: Mass, n: Number, m_l: Mass) -> Mass:
    return q * L + N * m_c + n * m_l


@formula("Pull", symbol="F")
def _running_pull(mu: Number, m: Mass, g: Acceleration = GRAVITY) -> Force:
    return mu * m * g


@formula("Pull at a start", symbol="F_s", method="Friction at rest is k times that in running")
def _starting_pull(m: Mass, mu: Number, v: Velocity, t: Duration, k: Number = 1.5, g: Acceleration = GRAVITY) -> Force:
    return m * (k * mu * g + v / t)


@formula("Pull at a jam", symbol="F_jam", method="A limiter that has stood long slips at k times its setting")
def _jam_pull(T: Torque, r: Length, k: Number = _BREAKAWAY) -> Force:
    return k * T / r


@formula("Torque at the motor", symbol="T_m", method="With the worm's efficiency at rest, since it runs slowly")
def _motor_torque(F: Force, r: Length, i: Number, eta: Number, T_drag: Torque) -> Torque:
    return F * r / (i * eta) + T_drag


@formula("Inverter frequency", symbol="f", method="Slip is taken in proportion: trim it by timing one station")
def _inverter_frequency(f_0: Frequency, n: Speed, i: Number, n_0: Speed) -> Frequency:
    return f_0 * n * i / n_0


@formula("Station time at the mains frequency", symbol="t_0")
def _time_at_mains(t: Duration, f: Frequency, f_0: Frequency) -> Duration:
    return t * f / f_0


def moving_mass(loop: Loop, carrier: Kilograms, payload: Kilograms) -> Computed:
    chain = 1000 * chain_weight(loop) / GRAVITY
    return _moving_mass(chain, loop.track.length, loop.carriers, carrier, len(loop.loaded), payload)


def with_its_chain(inputs: OverheadInput, loop: Loop) -> Loop:
    """Give the loop the lightest chain that holds."""

    def holds(trial: Loop) -> bool:
        pull = _running_pull(inputs.friction, moving_mass(trial, _CARRIER, inputs.payload))
        return SAFETY * tight_tension(pull, PRETENSION) <= trial.wheels.chain.breaking_loads[0]

    trials = [loop.with_chain(chain) for chain in bushed_chains()]
    return next(filter(holds, trials), trials[-1])


def size_line_drive(working: Working, inputs: OverheadInput, loop: Loop, carrier: Kilograms) -> Drive:
    radius = loop.track.radius
    speed = working.record(_chain_speed(loop.station, inputs.station_time), result="speed")
    turning = working.record(turning_speed(speed, loop.track.turn), result="wheel_speed")
    mass = working.record(moving_mass(loop, carrier, inputs.payload), result="moving_mass")
    running = working.record(_running_pull(inputs.friction, mass), result="pull")
    starting = working.record(_starting_pull(mass, inputs.friction, speed, inputs.start_time), result="starting_pull")
    check_chain(working, loop.wheels.chain, tight_tension(running, PRETENSION), _LOWER_THE_PULL)
    working.record(conveying_power(running, speed), result="power")
    usual = max(_LEAST_SETTING, round_up(_LIMITER_MARGIN * starting * radius, 10_000))
    limiter, rule = working.about("limiter"), "as given" if inputs.limiter_torque else "25 % over the starting torque"
    setting = limiter.choose("Setting of the limiter", rule, inputs.limiter_torque or usual, TORQUE, result="setting")
    remedy = "It would slip at each start: raise limiter_torque, or leave it out."
    limiter.in_case(Case.START).at_least("starts", setting, _LEAST_MARGIN * starting * radius, remedy=remedy)
    jam = limiter.record(_jam_pull(setting, radius), result="jam_pull")
    breaking = loop.wheels.chain.breaking_loads[0]
    remedy = f"A jam would harm the chain: lower limiter_torque. {_LOWER_THE_PULL}"
    limiter.in_case(Case.STALL).at_most("chain", tight_tension(jam, PRETENSION), breaking / 4, remedy=remedy)
    poles, ratio = _gearing(inputs, turning)
    mains, rated = max(_speeds(inputs, poles)), max(setting, usual)
    reducer = element(
        working,
        "reducer",
        lambda: size_reducer(ratio, inputs.reducer_teeth, mains, rated, inputs.life),
        "reducer_teeth" if inputs.reducer_teeth else "payload",
        f"Leave out reducer_teeth and limiter_torque. {_LOWER_THE_PULL}",
    )
    stalled = limiter.in_case(Case.STALL)
    stalled.at_most("reducer", setting, reducer.rated_torque, remedy="Lower limiter_torque.")
    motors = list_motors(poles, inputs.frequency, Mounting.B5)
    given = [find_motor(inputs.motor_power, poles, inputs.frequency, Mounting.B5)] if inputs.motor_power else motors
    trials = (_rate_motor(each, reducer, radius, running, starting) for each in given)
    motor = working.about("motor").include(first_that_holds(trials))
    frequency = _set_inverter(working, inputs, motor, turning, reducer.ratio)
    return Drive(reducer, motor, frequency, turning, setting, jam, running)


def _speeds(inputs: OverheadInput, poles: int) -> list[Rpm]:
    return [motor.speed for motor in list_motors(poles, inputs.frequency) if motor.power <= 1500]


def _gearing(inputs: OverheadInput, wheel: Rpm) -> tuple[int, float]:
    """Choose the motor's poles and the reducer's ratio. The ratio is limited, so a slow line runs its inverter low."""
    poles = inputs.poles or (6 if _COMPACT * wheel >= _USUAL_SHARE * max(_speeds(inputs, 6)) else 8)
    if inputs.reducer_teeth:
        return poles, math.prod(driven / driving for driving, driven in inputs.reducer_teeth)
    slowest, fastest = (pick(_speeds(inputs, poles)) / wheel for pick in (min, max))
    if _LEAST_SHARE * fastest > 0.98 * MOST_RATIO:
        longest = 3600 * inputs.station_time * 0.98 * MOST_RATIO / (_LEAST_SHARE * fastest)
        raise InputError(
            f"the wheel would turn at {SPEED.text(float(f'{wheel:.2g}'))}, which needs more than the reducer's ratio "
            f"of {MOST_RATIO:g} with the inverter at {_LEAST_SHARE * inputs.frequency:g} Hz",
            key="station_time",
            remedy=f"Give at most {round_down(longest):g} s, or raise station_length. Or run it faster, with stops.",
        )
    ratio = min(max(_COMPACT, round_up(_USUAL_SHARE * fastest, 50)), round_down(_MOST_SHARE * slowest, 10), MOST_RATIO)
    return poles, max(ratio, LEAST_RATIO)


def _rate_motor(
    motor: Motor, reducer: Reducer, radius: Millimetres, running: Newtons, starting: Newtons
) -> Sizing[Motor]:
    working, remedy = Working(), "Raise motor_power, or leave it out."
    motor.report_to(working)
    working.result("designation", motor.designation)
    working.result("power", motor.power, POWER)
    ratio, efficiency = reducer.ratio, reducer.starting_efficiency
    duties = ("running", Case.RUNNING, running, 1.0), ("starting", Case.START, starting, _OVERLOAD)
    for name, case, pull, most in duties:
        needed = _motor_torque(pull, radius, ratio, efficiency, reducer.drag)
        working.in_case(case).record(needed, title=f"Torque, {name}", result=f"{name}_torque")
        working.in_case(case).at_most(name, needed, most * motor.torque / _MOTOR_RESERVE, remedy=remedy)
    return working.finish(motor)


def _set_inverter(working: Working, inputs: OverheadInput, motor: Motor, wheel: Rpm, ratio: float) -> float:
    mains = inputs.frequency
    frequency = working.record(_inverter_frequency(mains, wheel, ratio, motor.speed), result="inverter_frequency")
    working.record(_time_at_mains(inputs.station_time, frequency, mains), result="least_station_time")
    remedy = "The reducer does not suit station_time: change that, or leave out reducer_teeth and poles."
    working = working.in_case(Case.RUNNING)
    working.at_least("inverter_slowest", frequency, _LEAST_SHARE * mains, remedy=remedy)
    working.at_most("inverter_fastest", frequency, mains, remedy=remedy)
    if frequency < _COOL_SHARE * mains:
        working.warn("at under half its speed the motor needs a separate fan, and an inverter with vector control")
    return frequency
