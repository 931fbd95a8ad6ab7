"""Fatigue and yield at one notch of a shaft, with the working."""

from mechwright.core.units import FORCE, LENGTH, STRESS, TORQUE, Megapascals, Millimetres
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.shafts import fatigue
from mechwright.sizing.supports.shafts.duty import ShaftDuty
from mechwright.sizing.supports.shafts.notches import (
    NONE,
    Concentration,
    Notch,
    NotchKind,
    fatigue_concentration,
    sensitivities,
)
from mechwright.sizing.supports.shafts.statics import SectionLoad


def endurance_before_size(working: Working, material: Material, duty: ShaftDuty) -> Megapascals:
    """The endurance limit with the Marin factors that are the same all along the shaft."""
    family, strength = fatigue.ENDURANCE[material.family], material.tensile_strength
    specimen = working.step(
        "Endurance limit of a polished specimen",
        f"Se' = min({family.share:g} Rm, {family.ceiling:g} MPa), at {family.cycles:.0e} cycles",
        min(family.share * strength, family.ceiling),
        STRESS,
        given={"Rm": (strength, STRESS)},
        method="stress-life estimate",
    )
    a, b = fatigue.SURFACE_FITS[duty.finish]
    surface = working.step(
        "Surface factor",
        "ka" if duty.factors.surface else f"ka = {a:g} Rm^{b:g}",
        duty.factors.surface or fatigue.surface_factor(duty.finish, strength),
        method="given" if duty.factors.surface else f"Marin, {duty.finish}",
    )
    reliability = working.step(
        "Reliability factor",
        "ke = 1 - 0.08 z(R)",
        fatigue.reliability_factor(duty.reliability),
        given={"R": duty.reliability},
        method="Marin",
    )
    return specimen * surface * reliability


def notch_safety(
    working: Working,
    notch: Notch,
    load: SectionLoad,
    *,
    bore: Millimetres,
    material: Material,
    endurance: Megapascals,
    duty: ShaftDuty,
) -> tuple[float, float]:
    """The safety factors against fatigue and against yield, at a notch that carries some load."""
    where = "plain section" if notch.kind is NotchKind.PLAIN else f"{notch.kind} at {notch.start:g} mm"
    factors = _notch_factors(working, notch, where, material, duty)
    family = fatigue.ENDURANCE[material.family]
    size = duty.factors.size or fatigue.size_factor(notch.diameter)
    strength = working.step(
        f"Fatigue strength, {where}",
        f"Sf = kb (ka ke Se') at {family.cycles:.0e} cycles, on a log-log line from 0.9 Rm at 1000",
        fatigue.fatigue_strength(
            size * endurance, material.tensile_strength, duty.cycles, knee=family.cycles, levels_off=family.levels_off
        ),
        STRESS,
        given={"d": (notch.diameter, LENGTH), "kb": size, "ka ke Se'": (endurance, STRESS), "N": duty.cycles},
        method="Marin, S-N line",
    )
    alternating, mean = (
        working.step(
            f"{title} stress, {where}",
            f"{symbol} = √((Kf M / W + Kfa F / A)² + 3 (Kfs T / 2 W)²)",
            fatigue.von_mises(part, factors, notch.diameter, bore),
            STRESS,
            given={"M": (part.moment, TORQUE), "T": (part.torque, TORQUE), "F": (part.axial, FORCE)}
            | {"Kf": factors.bending, "Kfs": factors.torsion, "Kfa": factors.axial, "d": (notch.diameter, LENGTH)},
            method="von Mises",
        )
        for title, symbol, part in zip(
            ("Alternating", "Mean"), ("σa", "σm"), fatigue.alternating_and_mean(load, duty.torque_cycle), strict=True
        )
    )
    against_fatigue = working.step(
        f"Fatigue safety, {where}",
        f"n = {fatigue.CRITERION_FORMULAS[duty.criterion]}",
        fatigue.fatigue_safety(
            duty.criterion,
            alternating=alternating,
            mean=mean,
            endurance=strength,
            tensile_strength=material.tensile_strength,
            yield_strength=material.yield_strength,
        ),
        given={"σa": (alternating, STRESS), "σm": (mean, STRESS), "Sf": (strength, STRESS)}
        | {"Rm": (material.tensile_strength, STRESS), "Re": (material.yield_strength, STRESS)},
        method="ASME elliptic" if duty.criterion is fatigue.Criterion.ASME else duty.criterion.title(),
    )
    peak = fatigue.von_mises(load, factors, notch.diameter, bore)
    against_yield = working.step(
        f"Yield safety, {where}",
        "n = Re / (peak factor × σmax)",
        material.yield_strength / (duty.peak_factor * peak),
        given={"Re": (material.yield_strength, STRESS), "peak factor": duty.peak_factor, "σmax": (peak, STRESS)},
        method="von Mises, notch factors included",
    )
    return against_fatigue, against_yield


def _notch_factors(working: Working, notch: Notch, where: str, material: Material, duty: ShaftDuty) -> Concentration:
    if notch.kind is NotchKind.PLAIN:
        return NONE
    given: Concentration | None = getattr(duty.factors, notch.kind)
    if given:
        working.step(f"Notch factor, {where}", "Kf", given.bending, given={"Kfs": given.torsion}, method="given")
        return given
    if not notch.charted:
        working.warn(f"the {where} is sharper than Peterson's charts go, so its notch factor is extrapolated")
    normal, shear = sensitivities(material, notch.radius)
    factors = fatigue_concentration(notch.theoretical, normal, shear)
    working.step(
        f"Notch factor, {where}",
        "Kf = 1 + q (Kt - 1); Kfs = 1 + qs (Kts - 1)",
        factors.bending,
        given={
            "r": (notch.radius, LENGTH),
            "Kt": notch.theoretical.bending,
            "q": normal,
            "Kts": notch.theoretical.torsion,
            "qs": shear,
            "Kfs": factors.torsion,
        },
        method="Peterson, Neuber",
    )
    return factors
