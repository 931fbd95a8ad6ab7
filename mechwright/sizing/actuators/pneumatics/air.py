"""Compressed air: what an actuator uses. Flows are litres of free air an hour."""

from mechwright.core.units import AIR_FLOW, CAPACITY, PRESSURE, RATE, Litres, Megapascals
from mechwright.sizing.calculation.result import Working

ATMOSPHERE: Megapascals = 0.101325


def free_air(volume: float, pressure: Megapascals) -> Litres:
    """That fills so many mm3 at a gauge pressure."""
    return volume * 1e-6 * (pressure + ATMOSPHERE) / ATMOSPHERE


def record_air_use(working: Working, swept: float, pressure: Megapascals, cycle_rate: float | None) -> None:
    """`swept` is in mm3, out and back."""
    air = working.step(
        "Free air for one cycle",
        "V (p + pa) / pa",
        free_air(swept, pressure),
        CAPACITY,
        given={"V": (swept * 1e-6, CAPACITY), "p": (pressure, PRESSURE), "pa": (ATMOSPHERE, PRESSURE)},
        method="Swept volume, without hoses or leaks",
        result="air_per_cycle",
    )
    if cycle_rate:
        given = {"q": (air, CAPACITY), "n": (cycle_rate, RATE)}
        working.step("Mean use of air", "q n", air * cycle_rate, AIR_FLOW, given=given, result="air_use")
