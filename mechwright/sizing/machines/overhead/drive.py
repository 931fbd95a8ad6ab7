"""From the chain's pull to the motor: inverter, motor, reducer, and a torque limiter that holds the wheel."""

import math
from dataclasses import dataclass

from mechwright.core.errors import InputError
from mechwright.core.units import (
    DURATION,
    FORCE,
    FREQUENCY,
    GRAVITY,
    MASS,
    POWER,
    SPEED,
    TORQUE,
    VELOCITY,
    Kilograms,
    NewtonMillimetres,
    Newtons,
    Rpm,
)
from mechwright.sizing.actuators.drives.train import starting_pull
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.machines.conveyors.links import SAFETY, bushed_chains, check_chain
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.overhead.inputs import OverheadInput
from mechwright.sizing.machines.overhead.loop import Loop
from mechwright.sizing.machines.overhead.rail import chain_weight
from mechwright.sizing.machines.overhead.reducer import LEAST_RATIO, MOST_RATIO, Reducer, size_reducer
from mechwright.sizing.standards.motors import Motor, Mounting, find_motor, list_motors

PRETENSION: Newtons = 500.0
_BREAKAWAY = 1.2  # a limiter that has stood long slips at this much over its setting
_STICTION, _LIMITER_MARGIN, _LEAST_MARGIN, _MOTOR_RESERVE = 1.5, 1.25, 1.1, 1.15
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

    @property
    def peak(self) -> NewtonMillimetres:
        """The most that the limiter passes."""
        return _BREAKAWAY * self.setting

    @property
    def tail_load(self) -> Newtons:
        """On the take-up's wheel. A jam on the return run puts the whole pull on both its sides."""
        return 2 * (self.jam + PRETENSION)


def moving_mass(loop: Loop, carrier: Kilograms, payload: Kilograms) -> Kilograms:
    return chain_weight(loop) / GRAVITY * loop.track.length + loop.carriers * carrier + len(loop.loaded) * payload


def with_its_chain(inputs: OverheadInput, loop: Loop) -> Loop:
    def holds(trial: Loop) -> bool:
        pull = inputs.friction * GRAVITY * moving_mass(trial, _CARRIER, inputs.payload)
        return SAFETY * (pull + PRETENSION) <= trial.wheels.chain.breaking_loads[0]

    trials = [loop.with_chain(chain) for chain in bushed_chains()]
    return next(filter(holds, trials), trials[-1])


def size_line_drive(working: Working, inputs: OverheadInput, loop: Loop, carrier: Kilograms) -> Drive:
    radius, seconds = loop.track.radius, 3600 * inputs.station_time
    speed = working.step("Chain speed", "station / time", loop.station / 1000 / seconds, VELOCITY, result="speed")
    turning = working.step("Wheel speed", "v / (z p)", 60 * loop.turns / seconds, SPEED, result="wheel_speed")
    running, starting = _pulls(working, inputs, loop, carrier, speed)
    working.result("power", running * speed, POWER)
    usual = max(_LEAST_SETTING, round_up(_LIMITER_MARGIN * starting * radius, 10_000))
    limiter = working.about("limiter")
    setting = limiter.result("setting", inputs.limiter_torque or usual, TORQUE)
    remedy = "It would slip at each start: raise limiter_torque, or leave it out."
    limiter.in_case(Case.START).at_least("starts", setting, _LEAST_MARGIN * starting * radius, TORQUE, remedy=remedy)
    jam = limiter.step("Pull at a jam", f"{_BREAKAWAY} T / r", _BREAKAWAY * setting / radius, FORCE, result="jam_pull")
    breaking = loop.wheels.chain.breaking_loads[0]
    remedy = f"A jam would harm the chain: lower limiter_torque. {_LOWER_THE_PULL}"
    limiter.in_case(Case.STALL).at_most("chain", jam + PRETENSION, breaking / 4, FORCE, remedy=remedy)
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
    stalled.at_most("reducer", setting, reducer.rated_torque, TORQUE, remedy="Lower limiter_torque.")
    motors = list_motors(poles, inputs.frequency, Mounting.B5)
    given = [find_motor(inputs.motor_power, poles, inputs.frequency, Mounting.B5)] if inputs.motor_power else motors
    trials = (_rate_motor(each, reducer, running * radius, starting * radius) for each in given)
    motor = working.about("motor").include(first_that_holds(trials))
    return Drive(reducer, motor, _set_inverter(working, inputs, motor, turning * reducer.ratio), turning, setting, jam)


def _pulls(
    working: Working, inputs: OverheadInput, loop: Loop, carrier: Kilograms, speed: float
) -> tuple[Newtons, Newtons]:
    """In running, and at a start."""
    mass = working.step(
        "Moving mass",
        "chain + trolleys + carriers + a load on each that is on the work run or a turn",
        moving_mass(loop, carrier, inputs.payload),
        MASS,
        given={"loads": len(loop.loaded)},
        result="moving_mass",
    )
    given = {"mu": inputs.friction}
    running = working.step("Pull", "mu m g", starting_pull(mass, inputs.friction, 0), FORCE, given=given, result="pull")
    starting = working.step(
        "Pull at a start",
        f"m ({_STICTION} mu g + v / t)",
        starting_pull(mass, _STICTION * inputs.friction, speed / (3600 * inputs.start_time)),
        FORCE,
        given={"t": (inputs.start_time, DURATION)},
        result="starting_pull",
    )
    check_chain(working, loop.wheels.chain, running + PRETENSION, _LOWER_THE_PULL)
    return running, starting


def _speeds(inputs: OverheadInput, poles: int) -> list[Rpm]:
    return [motor.speed for motor in list_motors(poles, inputs.frequency) if motor.power <= 1500]


def _gearing(inputs: OverheadInput, wheel: Rpm) -> tuple[int, float]:
    """A slow line runs its inverter low, since the reducer's ratio is limited."""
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
    motor: Motor, reducer: Reducer, running: NewtonMillimetres, starting: NewtonMillimetres
) -> Sizing[Motor]:
    working, remedy = Working(), "Raise motor_power, or leave it out."
    motor.report_to(working)
    working.result("designation", motor.designation)
    working.result("power", motor.power, POWER)
    ratio, efficiency = reducer.ratio, reducer.starting_efficiency
    duties = ("running", Case.RUNNING, running, 1.0), ("starting", Case.START, starting, _OVERLOAD)
    for name, case, torque, most in duties:
        needed = working.step(
            f"Torque, {name}",
            "T / (i eta) + drag",
            torque / (ratio * efficiency) + reducer.drag,
            TORQUE,
            given={"T": (torque, TORQUE), "i": ratio, "eta": efficiency, "drag": (reducer.drag, TORQUE)},
            method="with the worm's efficiency at rest, since it runs slowly",
            result=f"{name}_torque",
        )
        working.in_case(case).at_most(name, needed, most * motor.torque / _MOTOR_RESERVE, TORQUE, remedy=remedy)
    return working.finish(motor)


def _set_inverter(working: Working, inputs: OverheadInput, motor: Motor, speed: Rpm) -> float:
    mains = inputs.frequency
    frequency = working.step(
        "Inverter frequency",
        "f n i / n0",
        mains * speed / motor.speed,
        FREQUENCY,
        given={"n i": (speed, SPEED), "n0": (motor.speed, SPEED)},
        method="slip is taken in proportion: trim it by timing one station",
        result="inverter_frequency",
    )
    at_mains = inputs.station_time * frequency / mains
    working.step("Station time at the mains frequency", "t f / f0", at_mains, DURATION, result="least_station_time")
    remedy = "The reducer does not suit station_time: change that, or leave out reducer_teeth and poles."
    working = working.in_case(Case.RUNNING)
    working.at_least("inverter_slowest", frequency, _LEAST_SHARE * mains, FREQUENCY, remedy=remedy)
    working.at_most("inverter_fastest", frequency, mains, FREQUENCY, remedy=remedy)
    if frequency < _COOL_SHARE * mains:
        working.warn("at under half its speed the motor needs a separate fan, and an inverter with vector control")
    return frequency
