"""The peak factor: the torque at a stall over the running torque, as given or from the table of motors."""

from typing import Annotated

from pydantic import Field

from mechwright.core.inputs import Number
from mechwright.core.units import Rpm, Watts
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.standards.motors import peak_ratio_for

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


def record_peak_factor(working: Working, given: float | None, power: Watts | None, speed: Rpm | None) -> None:
    """Record the peak factor and where it comes from, if there is a duty."""
    if factor := peak_factor_of(given, power, speed):
        source = "as given" if given else "the peak torque of the least listed motor for this power, started directly"
        working.look_up("Torque at a stall, over the running torque", source, factor, result="peak_factor")
