"""The duty of a stage, taken from its ports. Figures are rounded up, so that the rounds of sizing settle."""

import math

from mechwright.assemblies.graph.power import Spin
from mechwright.core.units import NewtonMillimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.stall import STALL_SAFETY

GREATEST_PEAK_FACTOR = 100.0


def two_figures(value: float) -> float:
    """Round a value up to two significant figures."""
    return float(f"{round_up(value, 10.0 ** (math.floor(math.log10(value)) - 1)):.6g}") if value > 0 else 0.0


def peak_torque(spin: Spin) -> NewtonMillimetres:
    """Return the torque to rate as a stall. It is raised in a state that asks for more safety than a stall does."""
    peaks = (
        torque * max(1.0, state.safety / STALL_SAFETY)
        for state, torque in spin.torques.items()
        if state.case is not Case.RUNNING
    )
    return max(peaks, default=0.0)


def running_torque(spin: Spin) -> NewtonMillimetres:
    """Return the running torque, or more if the peak would be beyond the range of a rating."""
    return max(spin.running, peak_torque(spin) / GREATEST_PEAK_FACTOR, 1.0)


def peak_factor(spin: Spin, rated: NewtonMillimetres) -> float:
    """Return the peak torque over the torque that a stage is rated for."""
    return min(two_figures(max(1.0, peak_torque(spin) / rated)), GREATEST_PEAK_FACTOR)
