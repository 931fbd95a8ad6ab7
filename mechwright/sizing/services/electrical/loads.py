"""The current of each load, and its demands on its circuit."""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cache

from mechwright.core.inputs import Current, Number, Power, Voltage
from mechwright.core.units import Amperes, Volts, Watts
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.services.electrical.inputs import LoadInput, LoadType, Starter
from mechwright.sizing.standards.tables.rows import rows_as
from mechwright.sizing.standards.tables.sourced import Sourced

ROOT_3 = math.sqrt(3)
PERSONAL_RCD: Amperes = 0.03
_STARTING = {Starter.DIRECT: 7, Starter.STAR_DELTA: 7 / 3, Starter.SOFT: 3.5, Starter.INVERTER: 1.5}
_OFFSET = 1.4  # of the first cycle over the steady starting current
_INVERTER_EFFICIENCY = 0.97
_BEST_MOTOR = 0.98
_LARGEST_SINGLE_PHASE: Watts = 3700
_SHARED_CIRCUIT: Amperes = 16  # all that a common socket, or the wiring in a luminaire, can bear
_HIGHEST_PHASE: Volts = 280


@dataclass(frozen=True, kw_only=True)
class MotorData(Sourced):
    power: Watts
    efficiency: float
    power_factor: float


@dataclass(frozen=True, kw_only=True)
class Duty:
    """The demands on one circuit."""

    current: Amperes  # in the most loaded phase
    power_factor: float
    inrush: Amperes  # that must not trip the breaker
    max_drop: float
    rcd: Amperes
    poles: int  # the lines, and the neutral if it has one
    earthed: bool = True  # by a further core of its cable
    least_section: float = 2.5
    least_breaker: Amperes = 6
    single_phase: bool = False  # so the current may come back along the neutral
    hand_held: bool = False
    start: complex = 0  # A
    delay: float = 0  # s, that the breaker waits for those after it

    @property
    def phasor(self) -> complex:
        return lagging(self.current, self.power_factor)


@dataclass(frozen=True)
class Load:
    given: LoadInput
    circuits: int
    duty: Duty
    draw: complex  # W and var of one circuit, at the board
    starter: Starter | None = None

    @property
    def demand(self) -> complex:
        """Return the amperes that one circuit adds to its board."""
        return self.given.diversity * self.duty.phasor

    @property
    def feeds_faults(self) -> bool:
        return self.starter not in (None, Starter.INVERTER)


def lagging(size: float, power_factor: float) -> complex:
    """Return a phasor whose lagging part is taken as positive."""
    return cmath.rect(size, math.acos(power_factor))


def default_rcd(current: Amperes) -> Amperes:
    """Return the residual current where no person holds the load. Large machines leak too much for 300 mA."""
    return 0.3 if current <= 250 else 1.0


@cache
def _motor_data() -> tuple[MotorData, ...]:
    return rows_as(MotorData, "motor_currents", "the typical data of a {power} kW motor", {"power": 1000})


@formula("Design current", method="On three phases", symbol="I_b")
def _three_phase_current(P: Power, U: Voltage, PF: Number, eta: Number) -> Current:
    return P / (math.sqrt(3) * U * PF * eta)


@formula("Design current", method="Between a line and the neutral", symbol="I_b")
def _single_phase_current(P: Power, U: Voltage, PF: Number, eta: Number) -> Current:
    return math.sqrt(3) * P / (U * PF * eta)


@formula("Design current", method="In the most loaded phase, with the load shared evenly", symbol="I_b")
def _shared_current(k_s: Number, n: Number, I_1: Current) -> Current:
    return max(1, k_s * n) * I_1


@formula("Starting current", symbol="I_s")
def _starting_current(k: Number, I_b: Current) -> Current:
    return k * I_b


def size_load(load: LoadInput, voltage: Volts) -> Sizing[Load]:
    working = Working()
    sized = (_motor if load.type is LoadType.MOTOR else _shared)(working, load, voltage)
    working.result("circuits", sized.circuits)
    return working.finish(replace(sized, duty=replace(sized.duty, rcd=load.rcd or sized.duty.rcd)))


def _motor(working: Working, load: LoadInput, voltage: Volts) -> Load:
    typical = next((row for row in reversed(_motor_data()) if row.power <= load.power * 1.001), _motor_data()[0])
    if not load.power_factor:
        working.unverified("the typical power factors of motors")
    if not load.efficiency and typical is _motor_data()[0]:
        working.unverified("the typical efficiency of a motor under 0.12 kW")
    working.unverified("the typical starting currents of motors")
    efficiency, power_factor = load.efficiency or typical.efficiency, load.power_factor or typical.power_factor
    if load.efficiency:
        remedy = "Take efficiency from the nameplate, or leave it out: a motor draws more than its shaft gives."
        working.at_most("efficiency", working.given("Efficiency", efficiency), _BEST_MOTOR, remedy=remedy)
    by_power = Starter.DIRECT if load.power <= 4100 else Starter.STAR_DELTA if load.power <= 22_400 else Starter.SOFT
    starter = load.starter_type or by_power
    working.result("starter", starter.value)
    inverter = starter is Starter.INVERTER
    efficiency *= _INVERTER_EFFICIENCY if inverter else 1
    current = working.record(_three_phase_current(load.power, voltage, power_factor, efficiency), result="current")
    start = working.record(_starting_current(_STARTING[starter], current), title=f"Starting current: {starter}")
    start_factor = 0.95 if inverter else 0.7 if load.power <= 4100 else 0.5 if load.power <= 30_000 else 0.3
    # The change from star to delta draws as much as a direct start, for a moment.
    inrush = _OFFSET * current * _STARTING[Starter.DIRECT if starter is Starter.STAR_DELTA else starter]
    duty = Duty(
        current=current,
        power_factor=power_factor,
        inrush=inrush,
        max_drop=0.05,
        rcd=default_rcd(current),
        poles=3,
        start=lagging(start, start_factor),
    )
    draw = load.diversity * ROOT_3 * voltage * duty.phasor
    # An inverter makes its motor's reactive power itself, so capacitors have none to correct.
    return Load(load, load.count, duty, draw.real if inverter else draw, starter)


def _shared(working: Working, load: LoadInput, voltage: Volts) -> Load:
    sockets = load.type is LoadType.SOCKETS
    efficiency, power_factor = load.efficiency or 1.0, load.power_factor or (0.8 if sockets else 0.9)
    simultaneity = load.simultaneity or (0.8 if sockets else 1.0)
    single_phase = load.phases == 1 if load.phases else load.power <= _LARGEST_SINGLE_PHASE
    if single_phase and voltage / ROOT_3 > _HIGHEST_PHASE:
        working.warn(f"they get {voltage / ROOT_3:.0f} V from a line to the neutral: give them a supply of their own")
    ways = 3 if single_phase else 1
    apparent = load.power / (power_factor * efficiency)
    drawn = _single_phase_current if single_phase else _three_phase_current
    each = working.record(drawn(load.power, voltage, power_factor, efficiency), title="Current of one")
    most_on_a_phase = max(1, int(_SHARED_CIRCUIT / (simultaneity * each)))
    circuits = load.circuits or math.ceil(load.count / (ways * most_on_a_phase))
    on_a_phase = math.ceil(load.count / (ways * circuits))
    current = working.record(_shared_current(simultaneity, on_a_phase, each), result="current")
    duty = Duty(
        current=current,
        power_factor=power_factor,
        inrush=2 * _OFFSET * current,
        max_drop=0.05 if sockets else 0.03,
        rcd=PERSONAL_RCD,
        poles=2 if single_phase and load.count == circuits else 4,
        least_section=2.5 if sockets else 1.5,
        least_breaker=16 if sockets else 6,
        single_phase=single_phase,
        hand_held=sockets,
    )
    in_use = max(1, simultaneity * load.count / circuits)
    return Load(load, circuits, duty, lagging(load.diversity * in_use * apparent, power_factor))
