"""The earth electrode: driven rods in a line."""

import math
from dataclasses import dataclass

from mechwright.core.inputs import Length, Number, ResidualCurrent, Resistance, Resistivity, Run, Voltage
from mechwright.core.units import RESISTANCE, Amperes, Ohms
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.services.electrical.inputs import ElectricalInput

_FOR_LIGHTNING: Ohms = 10
_MOST_RODS = 500


@dataclass(frozen=True)
class Electrode:
    rods: int
    resistance: Ohms


@formula("Resistance of the rods", method="BS 7430, with k = 2 (1/2 + ... + 1/n). Measure on site", symbol="R_A")
def _rods_in_line(rho: Resistivity, n: Number, k: Number, L: Run = 3000, d: Length = 16, s: Run = 6000) -> Resistance:
    return rho / (2 * math.pi * n) * ((math.log(8 * L / d) - 1) / L + k / s)


@formula("Most resistance", method="IEC 60364-4-41, for a TT system", symbol="R_max")
def _most_resistance(U_L: Voltage, I_Delta_n: ResidualCurrent) -> Resistance:
    return U_L / I_Delta_n


def rods_resistance(resistivity: float, rods: int) -> Computed:
    return _rods_in_line(resistivity, rods, 2 * sum(1 / number for number in range(2, rods + 1)))


def size_electrode(inputs: ElectricalInput, rcd: Amperes, *, lightning: bool) -> Sizing[Electrode]:
    working = Working()
    limit = working.record(_most_resistance(inputs.touch_voltage, rcd))
    if lightning and limit > _FOR_LIGHTNING:
        limit = working.look_up("Most resistance", "the limit for lightning protection", _FOR_LIGHTNING, RESISTANCE)
    enough = (rods for rods in range(1, _MOST_RODS) if rods_resistance(inputs.soil_resistivity, rods) <= limit)
    rods = working.result("rods", inputs.earth_rods or next(enough, _MOST_RODS))
    resistance = working.record(rods_resistance(inputs.soil_resistivity, rods), result="resistance")
    working.at_most("resistance", resistance, limit, remedy="Raise earth_rods.")
    return working.finish(Electrode(rods, resistance))
