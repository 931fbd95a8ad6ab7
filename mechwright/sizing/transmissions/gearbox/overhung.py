"""Radial loads on the shaft ends, from pulleys, sprockets and gears."""

import math
from collections.abc import Callable

from mechwright.core.inputs import Force, Length, Number, Torque
from mechwright.core.units import FORCE, NewtonMillimetres, Newtons
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import described
from mechwright.sizing.calculation.steps import Computed, Sort
from mechwright.sizing.transmissions.gearbox.inputs import OverhungInput

# Times the root of the torque in N m: what a shaft is sized for when no load is given.
_ALLOWANCE = {"input": 50.0, "output": 125.0}
_PRECISION = 0.01


@formula("Pull of the drive", method="k is 1 for a chain, 1.25 for a gear, 1.5 to 2.5 for belts", symbol="F_o")
def drive_pull(k: Number, T: Torque, d: Length) -> Force:
    return k * 2 * T / d


@formula("Allowance for an overhung load", symbol="F_o", units={"T": "N*m", "return": "N"})
def _allowance(k: Number, T: Torque) -> Force:
    return k * math.sqrt(T)


def usual_overhung_load(end: str, torque: NewtonMillimetres) -> Computed:
    """Return enough for a coupling that is out of line, or on the output for a large sprocket."""
    return _allowance(_ALLOWANCE[end], torque)


def design_overhung_load(end: str, given: OverhungInput | None, torque: NewtonMillimetres) -> Computed:
    """Return the load that one end is sized for."""
    if given is None:
        return usual_overhung_load(end, torque)
    if given.pitch_diameter and given.drive_factor:
        return drive_pull(given.drive_factor, torque, given.pitch_diameter)
    return described(Sort.TABLE, "Overhung load", "as given", given.force or 0.0, FORCE)


def greatest_load(holds: Callable[[Newtons], bool], guess: Newtons) -> Newtons:
    """Find the greatest load that holds, from below and within 1 %.

    Return 0 if not even a hundredth of the guess does.
    """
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
