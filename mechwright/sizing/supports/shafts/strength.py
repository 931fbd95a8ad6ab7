"""Fatigue and yield at one notch of a shaft, with the working."""

from mechwright.core.inputs import Number, Stress
from mechwright.core.units import Millimetres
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

_BY_DIAMETER = ("Size factor", "Endurance limit", "Fatigue strength")  # notches of one diameter share these steps


@formula("Yield safety", symbol="n_y")
def _yield_safety(R_e: Stress, k_peak: Number, sigma_v: Stress) -> Number:
    return R_e / (k_peak * sigma_v)


class FatigueStrength:
    """The fatigue strength along one shaft. Only the size factor changes from notch to notch."""

    def __init__(self, working: Working, material: Material, duty: ShaftDuty) -> None:
        self._duty, self._tensile = duty, material.tensile_strength
        self._family = family = fatigue.ENDURANCE[material.family]
        self._specimen = working.record(fatigue.specimen_limit(family.share, self._tensile, family.ceiling))
        if duty.factors.surface:
            self._surface = working.given("Surface factor", duty.factors.surface)
        else:
            self._surface = fatigue.surface_factor(duty.finish, self._tensile)
            working.record(self._surface, title=f"Surface factor, {duty.finish}")
        self._reliability = fatigue.reliability_factor(duty.reliability)
        working.record(self._reliability, title=f"Reliability factor, for {100 * duty.reliability:g} %")
        self._by_diameter: dict[Millimetres, tuple[float, Computed, Computed]] = {}

    def at(self, diameter: Millimetres) -> tuple[float, Computed, Computed]:
        """Return the size factor, the endurance limit and the fatigue strength at a diameter."""
        if diameter not in self._by_diameter:
            size = self._duty.factors.size or fatigue.size_factor(diameter)
            limit = fatigue.endurance_limit(self._surface, size, self._reliability, self._specimen)
            strength = fatigue.fatigue_strength(
                limit, self._tensile, self._duty.cycles, knee=self._family.cycles, levels_off=self._family.levels_off
            )
            self._by_diameter[diameter] = size, limit, strength
        return self._by_diameter[diameter]


class RatedNotch:
    """A notch that carries some load, with its safety against fatigue and against yield."""

    def __init__(
        self,
        notch: Notch,
        load: SectionLoad,
        bore: Millimetres,
        material: Material,
        endurance: FatigueStrength,
        duty: ShaftDuty,
    ) -> None:
        self.where = "plain section" if notch.kind is NotchKind.PLAIN else f"{notch.kind} at {notch.start:g} mm"
        given: Concentration | None = getattr(duty.factors, notch.kind, None)
        self.extrapolated = not (given or notch.charted)
        factors = given or notch_factors(notch, material)
        size, limit, strength = endurance.at(notch.diameter)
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
                working.record(value, title=title if title in _BY_DIAMETER else f"{title}, {self.where}")
