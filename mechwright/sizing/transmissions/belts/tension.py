"""Belt tensions, how to set them, and what they do to the shafts."""

import math
from dataclasses import dataclass

from mechwright.core.units import (
    ANGLE,
    FORCE,
    FREQUENCY,
    LENGTH,
    POWER,
    VELOCITY,
    MetresPerSecond,
    Millimetres,
    Newtons,
    Radians,
    Watts,
)
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.transmissions.belts.loop import Loop, shaft_load
from mechwright.sizing.transmissions.belts.sections import Section

RATED_FRICTION = math.log(5) / math.pi  # ratings suppose tensions of 5 to 1 over half a turn
NEW_BELT = 1.5  # it loses this much tension in its first hours
_DEFLECTION = 0.01  # of the span


@dataclass(frozen=True)
class Setting:
    """The deflection test: this force, square to the middle of one belt's span, moves it so far."""

    deflection: Millimetres
    force: Newtons


def running_tensions(pull: Newtons, wrap: Radians, friction: float) -> tuple[Newtons, Newtons]:
    """Tight and slack, on the point of slipping (Euler), with no centrifugal force."""
    slack = pull / (math.exp(friction * wrap) - 1)
    return slack + pull, slack


def record_tensions(
    working: Working, section: Section, loop: Loop, belts: int, power: Watts, speed: MetresPerSecond, friction: float
) -> Setting:
    """Of each belt, at the design power."""
    given = {"Pd": (power, POWER), "v": (speed, VELOCITY)}
    pull = working.step("Pull per belt", "F = Pd / (N v)", power / (belts * speed), FORCE, given={**given, "N": belts})
    centrifugal = working.step(
        "Centrifugal tension",
        "Fc = m v²",
        section.mass * speed**2,
        FORCE,
        given={"m, kg/m": section.mass, "v": (speed, VELOCITY)},
        result="centrifugal_tension",
    )
    tight, slack = running_tensions(pull, loop.wrap, friction)
    working.step(
        "Slack side",
        "F2 = Fc + F / (exp(f wrap) - 1)",
        slack + centrifugal,
        FORCE,
        given={"f": friction, "wrap": (loop.wrap, ANGLE)},
        method="Euler",
        result="slack_tension",
    )
    working.step("Tight side", "F1 = F2 + F", tight + centrifugal, FORCE, result="tight_tension")
    static = working.step(
        "Static tension", "F0 = (F1 + F2) / 2", (tight + slack) / 2 + centrifugal, FORCE, result="static_tension"
    )
    working.step(
        "Shaft load, running",
        "N sqrt((F1 + F2 - 2 Fc)² sin²(wrap / 2) + F² cos²(wrap / 2))",
        belts * shaft_load(tight, slack, loop.wrap),
        FORCE,
        result="shaft_load",
    )
    working.step(
        "Shaft load, at rest with new belts",
        "2 N 1.5 F0 sin(wrap / 2)",
        belts * NEW_BELT * shaft_load(static, static, loop.wrap),
        FORCE,
        result="new_shaft_load",
    )
    return _record_setting(working, section, loop, static)


def _record_setting(working: Working, section: Section, loop: Loop, static: Newtons) -> Setting:
    span = {"t": (loop.span, LENGTH)}
    deflection = working.step(
        "Deflection for the test", "y = t / 100", _DEFLECTION * loop.span, LENGTH, given=span, result="deflection"
    )
    force = working.step(
        "Force for the test, on a belt that is run in",
        "4 F0 y / t",
        4 * static * _DEFLECTION,
        FORCE,
        given={"F0": (static, FORCE)},
        result="deflection_force",
    )
    working.step(
        "Frequency of the span, on a belt that is run in",
        "sqrt(F0 / m) / (2 t)",
        math.sqrt(static / section.mass) / (2 * loop.span / 1000),
        FREQUENCY,
        given=span,
        result="span_frequency",
    )
    return Setting(deflection, force)
