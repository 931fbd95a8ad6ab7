"""Radial loads on the shaft ends, from pulleys, sprockets and gears."""

import math
from collections.abc import Callable

from mechwright.core.units import Millimetres, NewtonMillimetres, Newtons

# Times the root of the torque in N m: what a shaft is sized for when no load is given.
_ALLOWANCE = {"input": 50.0, "output": 125.0}
_PRECISION = 0.01


def overhung_load(torque: NewtonMillimetres, pitch_diameter: Millimetres, drive_factor: float) -> Newtons:
    """The pull of a drive. The factor is about 1 for a chain, 1.25 for a gear, 1.5 to 2 for V-belts, 2.5 for flat."""
    return drive_factor * 2 * torque / pitch_diameter


def usual_overhung_load(end: str, torque: NewtonMillimetres) -> Newtons:
    """Enough for a coupling that is out of line, or on the output for a large sprocket."""
    return _ALLOWANCE[end] * math.sqrt(torque / 1000)


def greatest_load(holds: Callable[[Newtons], bool], guess: Newtons) -> Newtons:
    """The greatest load that holds, from below and within 1 %. Nil if not even a hundredth of the guess does."""
    low, high = guess, guess
    if holds(guess):
        while holds(high := 2 * low):
            low = high
    else:
        while not holds(low := high / 2):
            high = low
            if low < _PRECISION * guess:
                return 0.0
    while high - low > _PRECISION * low:
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low
