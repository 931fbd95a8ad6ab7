"""The earth electrode: driven rods in a line."""

import math
from dataclasses import dataclass

from mechwright.core.units import RESIDUAL_CURRENT, RESISTANCE, RESISTIVITY, VOLTAGE, Amperes, Ohms
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.services.electrical.inputs import ElectricalInput

_LENGTH, _DIAMETER, _SPACING = 3.0, 0.016, 6.0  # m
_FOR_LIGHTNING: Ohms = 10
_MOST_RODS = 500


@dataclass(frozen=True)
class Electrode:
    rods: int
    resistance: Ohms


def rods_resistance(resistivity: float, rods: int) -> Ohms:
    crowding = 2 * sum(1 / number for number in range(2, rods + 1))
    alone = (math.log(8 * _LENGTH / _DIAMETER) - 1) / _LENGTH
    return resistivity / (2 * math.pi * rods) * (alone + crowding / _SPACING)


def size_electrode(inputs: ElectricalInput, rcd: Amperes, *, lightning: bool) -> Sizing[Electrode]:
    working = Working()
    limit = working.step(
        "Most resistance",
        f"min(UL / IΔn, {_FOR_LIGHTNING} ohm)" if lightning else "UL / IΔn",
        min(inputs.touch_voltage / rcd, _FOR_LIGHTNING if lightning else math.inf),
        RESISTANCE,
        given={"UL": (inputs.touch_voltage, VOLTAGE), "IΔn": (rcd, RESIDUAL_CURRENT)},
        method="IEC 60364-4-41, for a TT system",
    )
    enough = (rods for rods in range(1, _MOST_RODS) if rods_resistance(inputs.soil_resistivity, rods) <= limit)
    rods = working.result("rods", inputs.earth_rods or next(enough, _MOST_RODS))
    resistance = working.step(
        "Resistance of the rods",
        "ρ / (2π n) ((ln(8 L / d) - 1) / L + 2 (1/2 + ... + 1/n) / s)",
        rods_resistance(inputs.soil_resistivity, rods),
        RESISTANCE,
        given={"ρ": (inputs.soil_resistivity, RESISTIVITY), "n": rods},
        method=f"BS 7430: rods of {_DIAMETER * 1000:g} mm by {_LENGTH:g} m, {_SPACING:g} m apart. Measure on site",
        result="resistance",
    )
    working.at_most("resistance", resistance, limit, RESISTANCE, remedy="Raise earth_rods.")
    return working.finish(Electrode(rods, resistance))
