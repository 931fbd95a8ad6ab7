"""The switched capacitor bank that corrects a board's power factor."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from mechwright.core.inputs import ActivePower, Current, Number, ReactivePower, Voltage
from mechwright.core.units import REACTIVE_POWER, VoltAmperes
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import next_size
from mechwright.sizing.services.electrical.boards import Board
from mechwright.sizing.services.electrical.inputs import ElectricalInput
from mechwright.sizing.services.electrical.loads import ROOT_3, Duty, default_rcd

_STEPS = (2.5, 5, 7.5, 10, 12.5, 15, 20, 25, 30, 40, 50, 60, 75, 100)  # kvar
_LEAST: VoltAmperes = 1000 * _STEPS[0]
_INRUSH = 10


@dataclass(frozen=True)
class Bank:
    rating: VoltAmperes
    steps: int
    duty: Duty


@formula(
    "Reactive power to make up", method="At the board that needs most. Less than 2.5 kvar gets no bank", symbol="Q_c"
)
def _reactive_needed(P: ActivePower, Q: ReactivePower, PF: Number) -> ReactivePower:
    return max(0, Q - P * math.tan(math.acos(PF)))


@formula("Power factor, corrected", symbol="PF")
def _corrected(P: ActivePower, Q: ReactivePower, Q_c: ReactivePower) -> Number:
    return P / math.sqrt(P**2 + (Q - min(Q, Q_c)) ** 2)


@formula("Design current", method="1.3 for harmonics, and 1.1 for the tolerance on capacitance", symbol="I_b")
def _design_current(Q_c: ReactivePower, U: Voltage) -> Current:
    return 1.3 * 1.1 * Q_c / (math.sqrt(3) * U)


def size_bank(inputs: ElectricalInput, boards: Sequence[Board]) -> Sizing[Bank | None]:
    working, given = Working(), inputs.capacitors
    allowed = math.tan(math.acos(given.target))
    draw = max((board.draw for board in boards), key=lambda draw: draw.imag - allowed * draw.real)
    needed = working.record(_reactive_needed(draw.real, draw.imag, given.target), result="required")
    steps = max(1, min(given.steps, int((given.rating or needed) / _LEAST)))
    if not given.rating:
        # A step or two fewer often fits the need far better than the next size of step does.
        steps = min(range(steps, steps // 2, -1), key=lambda count: _least_bank(needed, count))
    sized = _least_bank(needed, steps) if needed >= _LEAST else 0.0
    rating = working.result("rating", sized if given.rating is None else given.rating, REACTIVE_POWER)
    corrected = working.record(_corrected(draw.real, draw.imag, rating), result="power_factor")
    if rating or needed >= _LEAST:
        working.at_least("power_factor", corrected, given.target, remedy="Raise rating, or lower target.")
    if not rating:
        return working.finish(None)
    working.result("steps", steps)
    rated = rating / (ROOT_3 * inputs.voltage)
    current = working.record(_design_current(rating, inputs.voltage), result="current")
    rcd = given.rcd or default_rcd(current)
    # Its current leads, and so raises the voltage; a power factor of 1 bounds the change.
    duty = Duty(
        current=current, power_factor=1, inrush=max(_INRUSH / steps, 3) * rated, max_drop=0.05, rcd=rcd, poles=3
    )
    return working.finish(Bank(rating, steps, duty))


def _least_bank(needed: VoltAmperes, steps: int) -> VoltAmperes:
    return 1000 * steps * next_size(needed / steps / 1000, _STEPS)
