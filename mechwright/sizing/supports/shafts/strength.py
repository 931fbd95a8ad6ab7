"""Fatigue and yield at one notch of a shaft, with the working."""

from dataclasses import dataclass

from mechwright.core.inputs import Number, Stress
from mechwright.core.units import Megapascals, Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.shafts import fatigue
from mechwright.sizing.supports.shafts.duty import ShaftDuty
from mechwright.sizing.supports.shafts.notches import (
    Concentration,
    Notch,
    NotchKind,
    notch_factors,
)
from mechwright.sizing.supports.shafts.statics import SectionLoad


@formula("Yield safety", symbol="n_y")
def _yield_safety(R_e: Stress, k_peak: Number, sigma_v: Stress) -> Number:
    return R_e / (k_peak * sigma_v)


@dataclass(frozen=True)
class MarinFactors:
    """The endurance limit of a specimen, and the Marin factors that are the same all along the shaft."""

    specimen: Megapascals
    surface: float
    reliability: float


def record_endurance(working: Working, material: Material, duty: ShaftDuty) -> MarinFactors:
    family, strength = fatigue.ENDURANCE[material.family], material.tensile_strength
    specimen = working.record(fatigue.specimen_limit(family.share, strength, family.ceiling))
    if duty.factors.surface:
        surface = working.given("Surface factor", duty.factors.surface)
    else:
        surface = working.record(fatigue.surface_factor(duty.finish, strength), title=f"Surface factor, {duty.finish}")
    title = f"Reliability factor, for {100 * duty.reliability:g} %"
    return MarinFactors(specimen, surface, working.record(fatigue.reliability_factor(duty.reliability), title=title))


class RatedNotch:
    """A notch that carries some load, with its safety against fatigue and against yield."""

    def __init__(
        self,
        notch: Notch,
        load: SectionLoad,
        bore: Millimetres,
        material: Material,
        endurance: MarinFactors,
        duty: ShaftDuty,
    ) -> None:
        self.where = "plain section" if notch.kind is NotchKind.PLAIN else f"{notch.kind} at {notch.start:g} mm"
        given: Concentration | None = getattr(duty.factors, notch.kind, None)
        self.extrapolated = not (given or notch.charted)
        factors = given or notch_factors(notch, material)
        family = fatigue.ENDURANCE[material.family]
        size = duty.factors.size or fatigue.size_factor(notch.diameter)
        limit = fatigue.endurance_limit(endurance.surface, size, endurance.reliability, endurance.specimen)
        strength = fatigue.fatigue_strength(
            limit, material.tensile_strength, duty.cycles, knee=family.cycles, levels_off=family.levels_off
        )
        alternating, mean = (
            fatigue.von_mises(part, factors, notch.diameter, bore)
            for part in fatigue.alternating_and_mean(load, duty.torque_cycle)
        )
        against_fatigue = fatigue.fatigue_safety(
            duty.criterion,
            alternating=alternating,
            mean=mean,
            endurance=strength,
            tensile_strength=material.tensile_strength,
            yield_strength=material.yield_strength,
        )
        greatest = fatigue.von_mises(load, factors, notch.diameter, bore)
        against_yield = _yield_safety(material.yield_strength, duty.peak_factor, greatest)
        self.safety = {"fatigue": against_fatigue, "yield": against_yield}
        notch_steps = {"Notch factor in bending": factors.bending, "Notch factor in torsion": factors.torsion}
        self._steps = {
            "fatigue": {
                **notch_steps,
                "Size factor": size,
                "Endurance limit": limit,
                "Fatigue strength": strength,
                "Alternating stress": alternating,
                "Mean stress": mean,
                "Fatigue safety": against_fatigue,
            },
            "yield": {**notch_steps, "Greatest stress": greatest, "Yield safety": against_yield},
        }

    def record(self, working: Working, check: str) -> None:
        """Record the steps that lead to the check "fatigue" or "yield". A given factor has no step of its own."""
        for title, value in self._steps[check].items():
            if isinstance(value, Computed):
                working.record(value, title=f"{title}, {self.where}")
