"""The switched capacitor bank that corrects a board's power factor."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from mechwright.core.units import CURRENT, POWER, REACTIVE_POWER, VoltAmperes
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import next_size
from mechwright.sizing.services.electrical.boards import Board
from mechwright.sizing.services.electrical.inputs import ElectricalInput
from mechwright.sizing.services.electrical.loads import ROOT_3, Duty, default_rcd

_STEPS = (2.5, 5, 7.5, 10, 12.5, 15, 20, 25, 30, 40, 50, 60, 75, 100)  # kvar
_LEAST: VoltAmperes = 1000 * _STEPS[0]
_OVERLOAD = 1.43  # 1.3 for harmonics, times 1.1 for the tolerance on capacitance
_INRUSH = 10


@dataclass(frozen=True)
class Bank:
    rating: VoltAmperes
    steps: int
    duty: Duty


def size_bank(inputs: ElectricalInput, boards: Sequence[Board]) -> Sizing[Bank | None]:
    working, given = Working(), inputs.capacitors
    allowed = math.tan(math.acos(given.target))
    draw = max((board.draw for board in boards), key=lambda draw: draw.imag - allowed * draw.real)
    needed = working.step(
        "Reactive power to make up",
        "P (tan φ1 - tan φ2)",
        max(0.0, draw.imag - allowed * draw.real),
        REACTIVE_POWER,
        given={"P": (draw.real, POWER), "cos φ1": draw.real / abs(draw), "cos φ2": given.target},
        method=f"At the board that needs most. Less than {_STEPS[0]} kvar gets no bank",
        result="required",
    )
    steps = max(1, min(given.steps, int((given.rating or needed) / _LEAST)))
    if not given.rating:
        # A step or two fewer often fits the need far better than the next size of step does.
        steps = min(range(steps, steps // 2, -1), key=lambda count: _least_bank(needed, count))
    sized = _least_bank(needed, steps) if needed >= _LEAST else 0.0
    rating = working.result("rating", sized if given.rating is None else given.rating, REACTIVE_POWER)
    corrected = working.result("power_factor", draw.real / math.hypot(draw.real, max(0.0, draw.imag - rating)))
    if rating or needed >= _LEAST:
        working.at_least("power_factor", corrected, given.target, remedy="Raise rating, or lower target.")
    if not rating:
        return working.finish(None)
    working.result("steps", steps)
    rated = rating / (ROOT_3 * inputs.voltage)
    current = working.step("Design current", f"{_OVERLOAD} Q / (√3 U)", _OVERLOAD * rated, CURRENT, result="current")
    rcd = given.rcd or default_rcd(current)
    # Its current leads, and so raises the voltage; a power factor of 1 bounds the change.
    duty = Duty(
        current=current, power_factor=1, inrush=max(_INRUSH / steps, 3) * rated, max_drop=0.05, rcd=rcd, poles=3
    )
    return working.finish(Bank(rating, steps, duty))


def _least_bank(needed: VoltAmperes, steps: int) -> VoltAmperes:
    return 1000 * steps * next_size(needed / steps / 1000, _STEPS)
