"""A pair under load, as every rating method sees it."""

import math
from dataclasses import dataclass
from functools import cached_property

from mechwright.core.inputs import Number, RootStress, Stress
from mechwright.core.units import Hours, Megapascals, NewtonMillimetres, Rpm
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.mechanics.stress import safety_factor
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.transmissions.gears.geometry import GearPair
from mechwright.sizing.transmissions.gears.inputs import GearInput, GearPairInput
from mechwright.sizing.transmissions.gears.teeth import GearTeeth

_HARDNESS_PER_STRENGTH = 0.296  # Brinell per MPa, of steel


@dataclass(frozen=True)
class LoadedGear:
    name: str
    teeth: GearTeeth
    material: Material  # at the size of the blank
    given: GearInput
    cycles: float

    @property
    def brinell(self) -> float:
        return self.material.hardness or _HARDNESS_PER_STRENGTH * self.material.tensile_strength


@dataclass(frozen=True)
class LoadedPair:
    pair: GearPair
    inputs: GearPairInput
    torque: NewtonMillimetres  # on the pinion, without the service factor
    speed: Rpm
    life: Hours

    @cached_property
    def gears(self) -> tuple[LoadedGear, LoadedGear]:
        pair, inputs = self.pair, self.inputs
        pinion, wheel = (
            LoadedGear(
                name,
                teeth,
                material.at_thickness(teeth.tip_diameter),
                given,
                60 * self.speed * self.life * pair.pinion.count / teeth.count,
            )
            for name, teeth, material, given in zip(
                ("pinion", "wheel"), pair.gears, inputs.materials, (inputs.pinion, inputs.wheel), strict=True
            )
        )
        return pinion, wheel


@formula("Elasticity factor", method="Hertz", symbol="Z_E")
def _elasticity_factor(E_1: Stress, nu_1: Number, E_2: Stress, nu_2: Number) -> RootStress:
    return math.sqrt(1 / (math.pi * ((1 - nu_1**2) / E_1 + (1 - nu_2**2) / E_2)))


def elasticity_factor(gears: tuple[LoadedGear, LoadedGear]) -> Computed:
    first, second = (gear.material for gear in gears)
    return _elasticity_factor(first.elastic_modulus, first.poisson, second.elastic_modulus, second.poisson)


def check_safety(working: Working, mode: str, *, strength: Megapascals, stress: Megapascals, least: float) -> None:
    """Check a gear in one `mode`, which is "pitting" or "bending"."""
    safety = working.record(safety_factor(strength, stress), title=f"Safety in {mode}", result=f"{mode}_safety")
    size = "module, teeth" if mode == "pitting" else "module"
    remedy = f"Raise {size} or face_width (or leave them out to have them sized), or choose a harder material."
    working.in_case(Case.RUNNING).at_least(mode, safety, least, remedy=remedy)
