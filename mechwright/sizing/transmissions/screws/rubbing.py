"""The limits of pressure and speed for a face that rubs on the steel screw."""

import math
from dataclasses import dataclass

from mechwright.core.inputs import PressureSpeed, Stress, Velocity
from mechwright.core.units import Megapascals, MetresPerSecond
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.materials import Family
from mechwright.sizing.transmissions.screws.inputs import PowerScrewInput

# Greased: the pressure in MPa, and pressure times speed in MPa m/s with pauses to cool.
_LIMITS = {
    Family.BRONZE: (10.0, 1.3),
    Family.DUCTILE_IRON: (7.0, 0.6),
    Family.GREY_IRON: (5.0, 0.6),
    Family.STEEL: (7.0, 0.3),
    Family.PLASTIC: (2.0, 0.3),
}
_CONTINUOUS = 0.27  # of the limit with pauses


@formula("Pressure times speed", symbol="pv")
def _pressure_times_speed(p: Stress, v: Velocity) -> PressureSpeed:
    return p * v


@dataclass(frozen=True)
class Rubbing:
    inputs: PowerScrewInput

    @property
    def pressure_limit(self) -> Megapascals:
        return self.inputs.pressure_limit or _LIMITS[self.inputs.nut_material.family][0]

    @property
    def pv_limit(self) -> float:
        usual = _LIMITS[self.inputs.nut_material.family][1]
        return self.inputs.pv_limit or usual * (_CONTINUOUS if self.inputs.continuous else 1.0)

    def permitted(self, speed: MetresPerSecond) -> Megapascals:
        return min(self.pressure_limit, self.pv_limit / speed if speed else math.inf)

    def rate(self, working: Working, pressure: Computed, speed: Computed, remedy: str) -> None:
        material = self.inputs.nut_material
        if not self.inputs.pressure_limit and material.family is not Family.BRONZE:
            working.unverified(f"permitted pressure of {material.name} on a screw")
        working.in_case(Case.RUNNING).at_most("pressure", pressure, self.pressure_limit, remedy=remedy)
        if not speed:
            return
        if not self.inputs.pv_limit:
            working.unverified(f"permitted pressure times speed of {material.name} on a screw")
        working.record(speed, title="Sliding speed", result="sliding_speed")
        heat = working.record(_pressure_times_speed(pressure, speed), result="pv")
        working.in_case(Case.RUNNING).at_most("pv", heat, self.pv_limit, remedy=f"{remedy} Or lower the speed.")
