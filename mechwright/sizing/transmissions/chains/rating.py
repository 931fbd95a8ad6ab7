"""The power and the pull that a roller chain carries, and the oil that it needs."""

import math
from enum import StrEnum

from mechwright.core.inputs import Acceleration, Force, Length, LineMass, Number, Power, Speed, Velocity
from mechwright.core.units import GRAVITY, MetresPerSecond, Millimetres, Rpm, Watts
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.mechanics.stall import CHAIN_YIELD, LOWER_THE_PEAK
from mechwright.sizing.mechanics.stress import load_safety
from mechwright.sizing.standards.peak_factor import record_peak_factor
from mechwright.sizing.transmissions.belts.loop import Loop, centrifugal_tension, loop_pull, shaft_load
from mechwright.sizing.transmissions.chains.catalogue import Chain
from mechwright.sizing.transmissions.chains.inputs import ChainDriveInput
from mechwright.sizing.transmissions.chains.teeth import SprocketTeeth
from mechwright.sizing.transmissions.formulas import design_power, factored_force

SAG = 0.02  # of the span
_STRAND_FACTORS = (1.0, 1.7, 2.5)
_INCH: Millimetres = 25.4
_FEET_A_MINUTE: MetresPerSecond = 0.00508
_ANSI = "ANSI B29.1"
_ANSI_STRENGTH = 86.0  # N per square mm of pitch: the breaking load that the ANSI rating supposes


class Lubrication(StrEnum):
    DRIP = "brush or drip"
    BATH = "oil bath"
    STREAM = "oil stream"


@formula("Chain speed", symbol="v")
def _chain_speed(z: Number, p: Length, n: Speed) -> Velocity:
    return z * p * n


@formula("Chordal ripple of the speed, over its mean", symbol="delta")
def chordal_ripple(z: Number) -> Number:
    return math.pi / z * (1 - math.cos(math.pi / z)) / math.sin(math.pi / z)


@formula(
    "Rating by fatigue of the plates",
    method=f"{_ANSI}; k_Q rates a weaker chain down",
    symbol="P_plates",
    units={"n": "rpm", "p": "inch", "return": "hp"},
)
def _plate_rating(K: Number, k_Q: Number, z: Number, n: Speed, p: Length) -> Power:
    return K * k_Q * math.pow(z, 1.08) * math.pow(n, 0.9) * math.pow(p, 3 - 0.07 * p)


@formula(
    "Rating by impact on the rollers", method=_ANSI, symbol="P_rollers", units={"n": "rpm", "p": "inch", "return": "hp"}
)
def _roller_rating(K_r: Number, z: Number, n: Speed, p: Length, X: Number) -> Power:
    return 1000 * K_r * math.pow(z / n, 1.5) * math.pow(p, 0.8) * math.pow(min(1, X / 100), 0.4)


@formula("Rating of one strand", symbol="P_1")
def _strand_rating(P_plates: Power, P_rollers: Power) -> Power:
    return min(P_plates, P_rollers)


@formula("Power of all strands", symbol="P_N")
def _capacity(K_s: Number, P_1: Power) -> Power:
    return K_s * P_1


@formula("Tension of a level run that sags", symbol="F_s")
def hanging_tension(m: LineMass, t: Length, f: Number = SAG, g: Acceleration = GRAVITY) -> Force:
    return m * g * t / (8 * f)


@formula("Greatest pull", symbol="F_max")
def _greatest_pull(K: Number, F: Force, F_c: Force, F_s: Force) -> Force:
    return K * F + F_c + F_s


def chain_speed(teeth: SprocketTeeth, speed: Rpm) -> Computed:
    return _chain_speed(teeth.count, teeth.chain.pitch, speed)


def plate_rating(chain: Chain, count: int, speed: Rpm) -> Computed:
    """Rate the plates for fatigue. A B-series chain that is weaker than ANSI's of its pitch is rated down as much."""
    strength = min(1.0, chain.breaking_loads[0] / (_ANSI_STRENGTH * chain.pitch**2)) if chain.series == "iso" else 1.0
    return _plate_rating(chain.plate_coefficient, strength, count, speed, chain.pitch)


def roller_rating(chain: Chain, count: int, speed: Rpm, links: int) -> Computed:
    """Rate the rollers and bushes for impact. A chain of under 100 links meets the teeth more often."""
    return _roller_rating(chain.impact_coefficient, count, speed, chain.pitch, links)


def lubrication(chain: Chain, speed: MetresPerSecond) -> Lubrication:
    inches = chain.pitch / _INCH
    if chain.conveyor or speed <= 170 * _FEET_A_MINUTE * math.pow(inches, -0.77):
        return Lubrication.DRIP
    return Lubrication.BATH if speed <= 1500 * _FEET_A_MINUTE * math.pow(inches, -0.6) else Lubrication.STREAM


def rate(working: Working, inputs: ChainDriveInput, teeth: SprocketTeeth, links: int, power: Watts, speed: Rpm) -> None:
    needed = working.record(design_power(inputs.service_factor, power), result="design_power")
    if teeth.chain.conveyor and not inputs.rating:
        working.warn("a conveyor chain is rated here on its breaking load alone: ask its maker about wear of the pins")
        return
    one = inputs.rating or _ansi_rating(working, teeth, links, speed)
    capacity = working.record(_capacity(_STRAND_FACTORS[teeth.strands - 1], one), result="capacity")
    remedy = "Raise strands or teeth, or choose another chain: a larger one if slow, a smaller one if fast."
    working.at_least("capacity", capacity, needed, remedy=remedy)


def _ansi_rating(working: Working, teeth: SprocketTeeth, links: int, speed: Rpm) -> Watts:
    plates = working.record(plate_rating(teeth.chain, teeth.count, speed))
    rollers = working.record(roller_rating(teeth.chain, teeth.count, speed, links))
    working.unverified("roller chains: the coefficients of the ANSI rating, and the speeds for each lubrication")
    if teeth.count < 11:
        working.warn("the rating data start at 11 teeth")
    return working.record(_strand_rating(plates, rollers), result="rating")


def record_pulls(
    working: Working, inputs: ChainDriveInput, teeth: SprocketTeeth, loop: Loop, power: Watts, speed: MetresPerSecond
) -> None:
    chain, mass = teeth.chain, teeth.chain.mass * teeth.strands
    pull = working.record(loop_pull(power, speed), result="pull")
    centrifugal = working.record(centrifugal_tension(mass, speed))
    hanging = 0.0 if chain.conveyor else working.record(hanging_tension(mass, loop.span))  # a conveyor has tracks
    greatest = working.record(_greatest_pull(inputs.service_factor, pull, centrifugal, hanging), result="greatest_pull")
    on_shaft = shaft_load(pull + hanging, hanging, loop.wrap)
    working.record(on_shaft, title="Shaft load, with no service factor", result="shaft_load")
    breaking = chain.breaking_loads[teeth.strands - 1]
    safety = working.record(load_safety(breaking, greatest), title="Safety against breaking", result="breaking_safety")
    working.at_least("breaking", safety, inputs.breaking_safety, remedy="Choose a larger chain, or raise teeth.")
    record_peak_factor(working, inputs.peak_factor, inputs.power, inputs.speed)
    peak = working.record(_greatest_pull(inputs.peak_ratio, pull, centrifugal, hanging), title="Pull at a stall")
    limit = working.record(factored_force(CHAIN_YIELD, breaking), title="Pull that stretches the chain for good")
    working.unverified("roller chains: the pull at which they stretch for good")
    remedy = f"Choose a larger chain, or raise teeth. {LOWER_THE_PEAK}"
    working.in_case(Case.STALL).at_most("stall_pull", peak, limit, remedy=remedy)
