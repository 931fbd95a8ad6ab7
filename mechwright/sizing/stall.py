"""The stall case: the load jams, and each part must stay under yield at the greatest torque that reaches it."""

import math
from typing import Annotated

from pydantic import Field

from mechwright.inputs import Length, Number, Stress, Torque
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.drives.motors import peak_ratio_for
from mechwright.sizing.result import Working
from mechwright.units import STRESS, Megapascals, Millimetres, NewtonMillimetres, Rpm, Watts

# On load. A motor may start with 25 % more torque than its catalogue says, and a clutch that has stood long sticks.
STALL_SAFETY = 1.25
CHAIN_YIELD = 0.5  # of its breaking load: a chain stretches for good above about this
LOWER_THE_PEAK = "Or limit the torque, and give peak_factor."

PeakFactor = Annotated[
    Number | None,
    Field(
        ge=1,
        le=100,
        description="Torque at a stall over running torque, as set by a limiter; left out, that of a listed motor",
    ),
]


def peak_factor_of(given: float | None, power: Watts | None, speed: Rpm | None) -> float:
    """Return the torque at a stall over the running torque. It is 0 where there is no duty."""
    if not (power and speed):
        return 0.0
    return given or peak_ratio_for(power, speed)


def state_peak_factor(working: Working, given: float | None, power: Watts | None, speed: Rpm | None) -> None:
    """Record the peak factor and where it comes from, if there is a duty."""
    if factor := peak_factor_of(given, power, speed):
        source = "as given" if given else "the peak torque of the least listed motor for this power, started directly"
        working.step("Torque at a stall, over the running torque", source, factor, result="peak_factor")


@formula("Shear stress at a stall", symbol="tau")
def torsion_stress(T: Torque, d: Length) -> Stress:
    return 16 * T / (math.pi * d**3)


@formula("Safety against yield at a stall", symbol="S")
def yield_safety(Re: Stress, sigma: Stress) -> Number:
    return Re / sigma


def allowed_shear(yield_strength: Megapascals) -> Megapascals:
    """Return the shear stress that is allowed at a stall."""
    return yield_strength / (math.sqrt(3) * STALL_SAFETY)


def check_torsion_at_stall(
    working: Working, peak: NewtonMillimetres, diameter: Millimetres, yield_strength: Megapascals, remedy: str
) -> None:
    """Check a plain journal whose bending is not known."""
    with recording(working):
        shear = torsion_stress(peak, diameter)
    working.in_case(Case.STALL).at_most("stall_torsion", shear, allowed_shear(yield_strength), STRESS, remedy=remedy)
