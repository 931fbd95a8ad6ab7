"""The stall case: the load jams, and each part must stay under yield at the greatest torque that reaches it."""

import math

from mechwright.core.inputs import Length, Number, Stress, Torque
from mechwright.core.units import Megapascals, Millimetres, NewtonMillimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working

# On load. A motor may start with 25 % more torque than its catalogue says, and a clutch that has stood long sticks.
STALL_SAFETY = 1.25
CHAIN_YIELD = 0.5  # of its breaking load: a chain stretches for good above about this
LOWER_THE_PEAK = "Or limit the torque, and give peak_factor."


@formula("Shear stress at a stall", symbol="tau")
def torsion_stress(T: Torque, d: Length) -> Stress:
    return 16 * T / (math.pi * d**3)


@formula("Safety against yield at a stall", symbol="S")
def yield_safety(Re: Stress, sigma: Stress) -> Number:
    return Re / sigma


@formula("Shear stress that is allowed at a stall", symbol="tau_perm")
def allowed_shear(Re: Stress) -> Stress:
    return Re / (math.sqrt(3) * STALL_SAFETY)


def check_torsion_at_stall(
    working: Working, peak: NewtonMillimetres, diameter: Millimetres, yield_strength: Megapascals, remedy: str
) -> None:
    """Check a plain journal whose bending is not known."""
    stalled = working.in_case(Case.STALL)
    allowed = stalled.record(allowed_shear(yield_strength))
    stalled.at_most("stall_torsion", torsion_stress(peak, diameter), allowed, remedy=remedy)
