"""The power and the pull that a roller chain carries, and the oil that it needs."""

import math
from enum import StrEnum

from mechwright.core.inputs import Force, Number
from mechwright.core.units import (
    FORCE,
    GRAVITY,
    LENGTH,
    POWER,
    SPEED,
    VELOCITY,
    Dimension,
    MetresPerSecond,
    Newtons,
    Rpm,
    Watts,
)
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.mechanics.stall import CHAIN_YIELD, LOWER_THE_PEAK
from mechwright.sizing.standards.peak_factor import record_peak_factor
from mechwright.sizing.transmissions.belts.loop import Loop, shaft_load
from mechwright.sizing.transmissions.chains.catalogue import Chain
from mechwright.sizing.transmissions.chains.inputs import ChainDriveInput
from mechwright.sizing.transmissions.chains.teeth import SprocketTeeth

SAG = 0.02  # of the span
_STRAND_FACTORS = (1.0, 1.7, 2.5)
_HORSEPOWER, _INCH, _FEET_A_MINUTE = 745.7, 25.4, 0.00508
_ANSI_STRENGTH = 86.0  # N per square mm of pitch: the breaking load that the ANSI rating supposes


class Lubrication(StrEnum):
    DRIP = "brush or drip"
    BATH = "oil bath"
    STREAM = "oil stream"


def chain_speed(teeth: SprocketTeeth, speed: Rpm) -> MetresPerSecond:
    return teeth.count * teeth.chain.pitch * speed / 60_000


def chordal_ripple(count: int) -> float:
    """The chain's speed swings by this share of its mean at every tooth."""
    half = math.pi / count
    return half * (1 - math.cos(half)) / math.sin(half)


def plate_rating(chain: Chain, count: int, speed: Rpm) -> Watts:
    """Fatigue of the plates. A B-series chain that is weaker than ANSI's of its pitch is rated down as much."""
    inches = chain.pitch / _INCH
    strength = min(1.0, chain.breaking_loads[0] / (_ANSI_STRENGTH * chain.pitch**2)) if chain.series == "iso" else 1.0
    size = math.pow(count, 1.08) * math.pow(speed, 0.9) * math.pow(inches, 3 - 0.07 * inches)
    return _HORSEPOWER * strength * chain.plate_coefficient * size


def roller_rating(chain: Chain, count: int, speed: Rpm, links: int) -> Watts:
    """Impact on rollers and bushes. A chain of under 100 links meets the teeth more often."""
    size = math.pow(count / speed, 1.5) * math.pow(chain.pitch / _INCH, 0.8) * math.pow(min(1.0, links / 100), 0.4)
    return _HORSEPOWER * 1000 * chain.impact_coefficient * size


def lubrication(chain: Chain, speed: MetresPerSecond) -> Lubrication:
    inches = chain.pitch / _INCH
    if chain.conveyor or speed <= 170 * _FEET_A_MINUTE * math.pow(inches, -0.77):
        return Lubrication.DRIP
    return Lubrication.BATH if speed <= 1500 * _FEET_A_MINUTE * math.pow(inches, -0.6) else Lubrication.STREAM


def rate(working: Working, inputs: ChainDriveInput, teeth: SprocketTeeth, links: int, power: Watts, speed: Rpm) -> None:
    design_power = working.step(
        "Design power",
        "Pd = KA P",
        inputs.service_factor * power,
        POWER,
        given={"KA": inputs.service_factor, "P": (power, POWER)},
        result="design_power",
    )
    if teeth.chain.conveyor and not inputs.rating:
        working.warn("a conveyor chain is rated here on its breaking load alone: ask its maker about wear of the pins")
        return
    one = inputs.rating or _ansi_rating(working, teeth, links, speed)
    factor = _STRAND_FACTORS[teeth.strands - 1]
    given: dict[str, float | tuple[float, Dimension]] = {"P1": (one, POWER), "Ks": factor}
    capacity = working.step("Power of all strands", "Ks P1", factor * one, POWER, given=given, result="capacity")
    remedy = "Raise strands or teeth, or choose another chain: a larger one if slow, a smaller one if fast."
    working.at_least("capacity", capacity, design_power, POWER, remedy=remedy)


def _ansi_rating(working: Working, teeth: SprocketTeeth, links: int, speed: Rpm) -> Watts:
    chain, method = teeth.chain, "ANSI B29.1, in hp and inches"
    given = {"p": (chain.pitch, LENGTH), "n": (speed, SPEED)}
    plates = working.step(
        "Rating by fatigue of the plates",
        "K z^1.08 n^0.9 p^(3 - 0.07 p); for the B series, times min(1, Q / (86 MPa p²))",
        plate_rating(chain, teeth.count, speed),
        POWER,
        given={"K": chain.plate_coefficient, "z": teeth.count, **given},
        method=method,
    )
    rollers = working.step(
        "Rating by impact on the rollers",
        "1000 Kr (z / n)^1.5 p^0.8 min(1, X / 100)^0.4",
        roller_rating(chain, teeth.count, speed, links),
        POWER,
        given={"Kr": chain.impact_coefficient, "z": teeth.count, "X": links, **given},
        method=method,
    )
    working.unverified("roller chains: the coefficients of the ANSI rating, and the speeds for each lubrication")
    if teeth.count < 11:
        working.warn("the rating data start at 11 teeth")
    return working.step("Rating of one strand", "P1, the lesser", min(plates, rollers), POWER, result="rating")


def record_pulls(
    working: Working, inputs: ChainDriveInput, teeth: SprocketTeeth, loop: Loop, power: Watts, speed: MetresPerSecond
) -> None:
    chain, mass = teeth.chain, teeth.chain.mass * teeth.strands
    moving = {"v": (speed, VELOCITY)}
    pull = working.step("Pull", "F = P / v", power / speed, FORCE, given={"P": (power, POWER), **moving}, result="pull")
    centrifugal = working.step(
        "Centrifugal tension", "Fc = m v²", mass * speed**2, FORCE, given={"m, kg/m": mass, **moving}
    )
    hanging = 0.0 if chain.conveyor else _hanging_tension(working, mass, loop)  # a conveyor's runs lie on tracks
    greatest = working.step(
        "Greatest pull",
        "KA F + Fc + Fs",
        inputs.service_factor * pull + centrifugal + hanging,
        FORCE,
        given={"KA": inputs.service_factor, "Fs": (hanging, FORCE)},
        result="greatest_pull",
    )
    working.step(
        "Shaft load, with no service factor",
        "The resultant of F + Fs and Fs",
        shaft_load(pull + hanging, hanging, loop.wrap),
        FORCE,
        result="shaft_load",
    )
    breaking = chain.breaking_loads[teeth.strands - 1]
    safety = working.step(
        "Safety against breaking",
        "Q / (KA F + Fc + Fs)",
        breaking / greatest,
        given={"Q": (breaking, FORCE)},
        result="breaking_safety",
    )
    working.at_least("breaking", safety, inputs.breaking_safety, remedy="Choose a larger chain, or raise teeth.")
    record_peak_factor(working, inputs.peak_factor, inputs.power, inputs.speed)
    with recording(working):
        peak = _stall_pull(inputs.peak_ratio, pull, centrifugal, hanging)
    working.unverified("roller chains: the pull at which they stretch for good")
    remedy = f"Choose a larger chain, or raise teeth. {LOWER_THE_PEAK}"
    working.in_case(Case.STALL).at_most("stall_pull", peak, CHAIN_YIELD * breaking, FORCE, remedy=remedy)


@formula("Pull at a stall", symbol="Fmax")
def _stall_pull(peak_factor: Number, F: Force, Fc: Force, Fs: Force) -> Force:
    return peak_factor * F + Fc + Fs


def _hanging_tension(working: Working, mass: float, loop: Loop) -> Newtons:
    return working.step(
        "Tension of a level run that sags by 2 %",
        "Fs = m g t / (8 x 0.02)",
        mass * GRAVITY * loop.span / 1000 / (8 * SAG),
        FORCE,
        given={"t": (loop.span, LENGTH)},
    )
