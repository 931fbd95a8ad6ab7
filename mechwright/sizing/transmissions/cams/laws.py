"""The laws of motion, each for a rise of 1 over an interval of 1."""

from collections.abc import Callable
from enum import StrEnum
from functools import partial
from math import pi
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]


class MotionLaw(StrEnum):
    HARMONIC = "harmonic"
    CYCLOIDAL = "cycloidal"
    MODIFIED_SINE = "modified-sine"
    MODIFIED_TRAPEZOID = "modified-trapezoid"
    POLYNOMIAL_345 = "3-4-5"
    POLYNOMIAL_4567 = "4-5-6-7"


def unit_rise(law: MotionLaw, x: Array) -> Array:
    """Return four rows: displacement, velocity, acceleration and jerk."""
    return _LAWS[law](x)


def _harmonic(x: Array) -> Array:
    sine, cosine = np.sin(pi * x), np.cos(pi * x)
    return np.array([(1 - cosine) / 2, pi / 2 * sine, pi**2 / 2 * cosine, -(pi**3) / 2 * sine])


def _polynomial(coefficients: tuple[float, ...], x: Array) -> Array:
    return np.array([np.polyval(np.polyder(coefficients, order), x) for order in range(4)])


def _sine_and_level(ramp: float, level: float, x: Array) -> Array:
    """Evaluate a law that is pieced together.

    Acceleration climbs by a quarter sine over `ramp`, holds over `level`, and falls by another to the middle.
    """
    up, down = pi / 2 / ramp, pi / 2 / (0.5 - ramp - level)

    def first_half(x: Array) -> Array:
        climbed, held, fallen = np.minimum(x, ramp), np.clip(x - ramp, 0, level), np.maximum(x - ramp - level, 0)
        velocity = (1 - np.cos(up * climbed)) / up + held + np.sin(down * fallen) / down
        displacement = (
            (climbed - np.sin(up * climbed) / up) / up
            + (held / up + held**2 / 2)
            + (fallen * (1 / up + level) + (1 - np.cos(down * fallen)) / down**2)
        )
        acceleration = np.sin(up * climbed) * np.cos(down * fallen)
        jerk = up * np.cos(up * climbed) - down * np.sin(down * fallen)
        return np.array([displacement, velocity, acceleration, jerk])

    to_the_middle = first_half(np.array([0.5]))[0, 0]
    s, v, a, j = first_half(np.minimum(x, 1 - x)) / (2 * to_the_middle)
    return np.array([np.where(x > 0.5, 1 - s, s), v, np.where(x > 0.5, -a, a), j])


_LAWS: dict[MotionLaw, Callable[[Array], Array]] = {
    MotionLaw.HARMONIC: _harmonic,
    MotionLaw.CYCLOIDAL: partial(_sine_and_level, 1 / 4, 0),
    MotionLaw.MODIFIED_SINE: partial(_sine_and_level, 1 / 8, 0),
    MotionLaw.MODIFIED_TRAPEZOID: partial(_sine_and_level, 1 / 8, 1 / 4),
    MotionLaw.POLYNOMIAL_345: partial(_polynomial, (6, -15, 10, 0, 0, 0)),
    MotionLaw.POLYNOMIAL_4567: partial(_polynomial, (-20, 70, -84, 35, 0, 0, 0, 0)),
}
