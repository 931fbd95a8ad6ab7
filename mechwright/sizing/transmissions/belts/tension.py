"""Belt tensions, how to set them, and what they do to the shafts."""

import math
from dataclasses import dataclass

from mechwright.core.inputs import Angle, Force, Frequency, Length, LineMass, Number
from mechwright.core.units import MetresPerSecond, Millimetres, Newtons, Radians, Watts
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.transmissions.belts.loop import Loop, centrifugal_tension, loop_pull, shaft_load
from mechwright.sizing.transmissions.belts.sections import Section
from mechwright.sizing.transmissions.formulas import size_in_proportion

RATED_FRICTION = math.log(5) / math.pi  # ratings suppose tensions of 5 to 1 over half a turn
NEW_BELT = 1.5  # it loses this much tension in its first hours
_DEFLECTION = 0.01  # of the span


@formula("Slack side", method="Euler", symbol="F_2")
def _slack_tension(F: Force, F_c: Force, f: Number, theta: Angle) -> Force:
    return F_c + F / (math.exp(f * theta) - 1)


@formula("Tight side", symbol="F_1")
def _tight_tension(F_2: Force, F: Force) -> Force:
    return F_2 + F


@formula("Static tension", symbol="F_0")
def _static_tension(F_1: Force, F_2: Force) -> Force:
    return (F_1 + F_2) / 2


@formula("Shaft load, running", symbol="F_R")
def _running_shaft_load(N: Number, F_1: Force, F_2: Force, F_c: Force, theta: Angle) -> Force:
    return N * shaft_load(F_1 - F_c, F_2 - F_c, theta)


@formula("Shaft load, at rest with new belts", symbol="F_R0")
def _new_shaft_load(N: Number, k: Number, F_0: Force, theta: Angle) -> Force:
    return 2 * N * k * F_0 * math.sin(theta / 2)


@formula("Force for the test, on a belt that is run in", symbol="F_y")
def _test_force(F_0: Force, y: Length, t: Length) -> Force:
    return 4 * F_0 * y / t


@formula("Frequency of the span, on a belt that is run in", symbol="f_t")
def _span_frequency(F_0: Force, m: LineMass, t: Length) -> Frequency:
    return math.sqrt(F_0 / m) / (2 * t)


@dataclass(frozen=True)
class Setting:
    """The deflection test: this force, square to the middle of one belt's span, moves it so far."""

    deflection: Millimetres
    force: Newtons


def running_tensions(pull: Newtons, wrap: Radians, friction: float) -> tuple[Newtons, Newtons]:
    """Return the tight and the slack tension on the point of slipping (Euler), with no centrifugal force."""
    slack = _slack_tension.function(pull, 0.0, friction, wrap)
    return slack + pull, slack


def record_tensions(
    working: Working, section: Section, loop: Loop, belts: int, power: Watts, speed: MetresPerSecond, friction: float
) -> Setting:
    """Record the tensions of each belt, at the design power."""
    pull = working.record(loop_pull(power / belts, speed), title="Pull per belt, at the design power")
    centrifugal = working.record(centrifugal_tension(section.mass, speed), result="centrifugal_tension")
    slack = working.record(_slack_tension(pull, centrifugal, friction, loop.wrap), result="slack_tension")
    tight = working.record(_tight_tension(slack, pull), result="tight_tension")
    static = working.record(_static_tension(tight, slack), result="static_tension")
    working.record(_running_shaft_load(belts, tight, slack, centrifugal, loop.wrap), result="shaft_load")
    working.record(_new_shaft_load(belts, NEW_BELT, static, loop.wrap), result="new_shaft_load")
    deflection = size_in_proportion(_DEFLECTION, loop.span)
    working.record(deflection, title="Deflection of the span for the test", result="deflection")
    force = working.record(_test_force(static, deflection, loop.span), result="deflection_force")
    working.record(_span_frequency(static, section.mass, loop.span), result="span_frequency")
    return Setting(deflection, force)
