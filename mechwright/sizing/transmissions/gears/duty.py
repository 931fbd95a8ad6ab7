"""A pair under load, as every rating method sees it."""

import math
from dataclasses import dataclass
from functools import cached_property

from mechwright.core.units import NUMBER, ROOT_STRESS, STRESS, Dimension, Hours, Megapascals, NewtonMillimetres, Rpm
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.transmissions.gears.geometry import GearPair, GearTeeth
from mechwright.sizing.transmissions.gears.inputs import GearInput, GearPairInput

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


def given_or(
    working: Working,
    given: float | None,
    title: str,
    formula: str,
    computed: float,
    dimension: Dimension = NUMBER,
    *,
    values: dict[str, float | tuple[float, Dimension]] | None = None,
    method: str,
    result: str,
) -> float:
    """A step whose figure the design may have given."""
    if given is not None:
        return working.step(title, f"{formula.partition(' =')[0]}, as given", given, dimension, result=result)
    return working.step(title, formula, computed, dimension, given=values, method=method, result=result)


def elasticity_factor(working: Working, loaded: LoadedPair) -> float:
    first, second = (gear.material for gear in loaded.gears)
    compliance = sum((1 - material.poisson**2) / material.elastic_modulus for material in (first, second))
    return working.step(
        "Elasticity factor",
        "ZE = sqrt(1 / (pi ((1 - nu1^2) / E1 + (1 - nu2^2) / E2)))",
        1 / math.sqrt(math.pi * compliance),
        ROOT_STRESS,
        given={
            "E1": (first.elastic_modulus, STRESS),
            "nu1": first.poisson,
            "E2": (second.elastic_modulus, STRESS),
            "nu2": second.poisson,
        },
        method="Hertz",
    )


def check_safety(working: Working, mode: str, *, strength: Megapascals, stress: Megapascals, least: float) -> None:
    """`mode` is "pitting" or "bending"."""
    safety = working.step(
        f"Safety in {mode}",
        "S = strength / stress",
        strength / stress,
        given={"strength": (strength, STRESS), "stress": (stress, STRESS)},
        result=f"{mode}_safety",
    )
    size = "module, teeth" if mode == "pitting" else "module"
    remedy = f"Raise {size} or face_width (or leave them out to have them sized), or choose a harder material."
    working.in_case(Case.RUNNING).at_least(mode, safety, least, remedy=remedy)
