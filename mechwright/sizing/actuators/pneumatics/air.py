"""Compressed air: what an actuator uses. Flows are litres of free air an hour."""

from mechwright.core.inputs import AirFlow, Capacity, Duration, Pressure, Rate, SectionArea, Velocity
from mechwright.core.units import RATE, Hours, Megapascals
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working

ATMOSPHERE: Megapascals = 0.101325


@formula("Free air for one cycle", method="Swept volume, without hoses or leaks", symbol="q")
def _free_air(V: Capacity, p: Pressure, p_a: Pressure = ATMOSPHERE) -> Capacity:
    return V * (p + p_a) / p_a


@formula("Mean use of air", symbol="Q")
def _air_use(q: Capacity, n: Rate) -> AirFlow:
    return q * n


@formula("Flow of free air during the stroke", symbol="Q_peak")
def peak_flow(A: SectionArea, v: Velocity, p: Pressure, p_a: Pressure = ATMOSPHERE) -> AirFlow:
    return A * v * (p + p_a) / p_a


@formula("Greatest rate of double strokes", symbol="n_max")
def _greatest_rate(t: Duration) -> Rate:
    return 1 / (2 * t)


def record_air_use(working: Working, swept: float, pressure: Megapascals, cycle_rate: float | None) -> None:
    """Record the air that is used. `swept` is the volume in mm3, out and back."""
    air = working.record(_free_air(swept * 1e-6, pressure), result="air_per_cycle")
    if cycle_rate:
        working.record(_air_use(air, cycle_rate), result="air_use")


def check_cycle_rate(working: Working, cycle_rate: float | None, stroke_time: Hours, remedy: str) -> None:
    """Check that a cycle has time for two strokes, if a rate is given."""
    if cycle_rate:
        running = working.in_case(Case.RUNNING)
        limit = running.record(_greatest_rate(stroke_time))
        running.at_most("cycle_rate", running.given("Rate of double strokes", cycle_rate, RATE), limit, remedy=remedy)
