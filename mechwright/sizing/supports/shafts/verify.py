"""Verify any stepped shaft under given loads: fatigue, yield, deflection, slope, twist and critical speed."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from mechwright.core.errors import InputError
from mechwright.core.units import ANGLE, FORCE, LENGTH, SLOPE, SPEED, TORQUE
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.standards.materials import Family, Material
from mechwright.sizing.supports.shafts import fatigue
from mechwright.sizing.supports.shafts.beam import Beam
from mechwright.sizing.supports.shafts.diagrams import plot_shaft
from mechwright.sizing.supports.shafts.duty import ShaftDuty
from mechwright.sizing.supports.shafts.notches import NONE, NotchKind, find_notches
from mechwright.sizing.supports.shafts.shape import ShaftShape
from mechwright.sizing.supports.shafts.statics import Statics, solve_statics
from mechwright.sizing.supports.shafts.strength import endurance_before_size, notch_safety

_NO_STRESS = 1e-3  # MPa
_NO_BENDING = 1e-9  # mm or rad


@dataclass(frozen=True)
class Usage:
    """How much of what one check allows is used, and the step to enlarge for it. Over 1, the check fails."""

    step: str
    share: float
    check: str  # "fatigue", "yield", "slope", "deflection", "twist" or "critical_speed"
    others: tuple[str, ...] = ()  # steps that would help too, the most useful first

    @property
    def of_stiffness(self) -> bool:
        return self.check not in ("fatigue", "yield")


@dataclass(frozen=True)
class Verdict:
    statics: Statics
    beam: Beam
    usages: tuple[Usage, ...]  # the highest first

    @property
    def ok(self) -> bool:
        return self.utilisation <= 1

    @property
    def utilisation(self) -> float:
        return self.usages[0].share

    @property
    def governing(self) -> str:
        """The step to enlarge first."""
        return self.usages[0].step


def verify_shaft(working: Working, shape: ShaftShape, material: Material, duty: ShaftDuty) -> Verdict:
    """Checks are named STEP.fatigue, STEP.yield, SUPPORT.slope, LOAD.deflection, LOAD.slope, twist, critical_speed.

    Yield is checked at the peak load, and takes the load case of `working`.
    It takes a few milliseconds, so call it with a scratch `Working` to search for diameters.
    """
    # The bar is heat treated before it is turned, so its largest diameter sets the strength everywhere.
    material = material.at_thickness(shape.largest_diameter)
    material.report_to(working)
    _warn_of_range(working, shape, material)
    statics = solve_statics(duty.loads, duty.supports)
    beam = Beam(shape, material, statics)
    _record_statics(working, statics)
    plot_shaft(working, shape, statics, beam)
    running = working.in_case(Case.RUNNING)
    usages = [
        *_check_strength(working, shape, material, duty, statics),
        *_check_bending(running, beam, duty),
        *_check_twist(running, beam, duty),
        _check_critical_speed(running, beam, duty),
    ]
    _warn_of_buckling(working, shape, material, duty, statics)
    return Verdict(statics, beam, tuple(sorted(usages, key=lambda usage: -usage.share)))


def _record_statics(working: Working, statics: Statics) -> None:
    for reaction in statics.reactions:
        working.about(reaction.name).step(
            "Bearing reaction",
            "Fr = √(Rx² + Ry²), from ΣF = 0 and ΣM = 0 in each plane",
            reaction.radial,
            FORCE,
            given={"at": (reaction.at, LENGTH), "Rx": (reaction.force[0], FORCE), "Ry": (reaction.force[1], FORCE)},
            method="statics on two simple supports",
        )
    greatest = statics.greatest
    working.step("Greatest bending moment", "M = √(Mx² + My²)", greatest.moment, TORQUE, result="bending_moment")
    working.step("Greatest torque", "T = Σ torques to one side", greatest.torque, TORQUE)


def _check_strength(
    working: Working, shape: ShaftShape, material: Material, duty: ShaftDuty, statics: Statics
) -> Iterator[Usage]:
    endurance = endurance_before_size(working, material, duty)
    safeties: dict[str, list[tuple[float, float]]] = {}
    for notch in find_notches(shape):
        load = statics.section(notch.start, notch.end)
        if fatigue.von_mises(load, NONE, notch.diameter, shape.bore) > _NO_STRESS:
            safeties.setdefault(notch.step, []).append(
                notch_safety(
                    working.about(notch.step),
                    notch,
                    load,
                    bore=shape.bore,
                    material=material,
                    endurance=endurance,
                    duty=duty,
                )
            )
    limits = {"fatigue": duty.safety_factor, "yield": duty.yield_safety_factor or duty.safety_factor}
    for index, (check, limit) in enumerate(limits.items()):
        least = {step: min(pair[index] for pair in pairs) for step, pairs in safeties.items()}
        in_case = working.in_case(Case.RUNNING) if check == "fatigue" else working
        for step, safety in least.items():
            in_case.about(step).at_least(check, safety, limit, remedy=duty.remedy)
            yield Usage(step, limit / safety, check)
        if least:
            working.result(f"{check}_safety", min(least.values()))


def _check_bending(working: Working, beam: Beam, duty: ShaftDuty) -> Iterator[Usage]:
    method = "Euler-Bernoulli beam on the stepped section, both planes"
    greatest = beam.greatest_deflection()
    working.step("Greatest deflection", "y = ∬ M / (E I) dz²", greatest, LENGTH, method=method, result="deflection")
    limited = [(s.name, "slope", beam.slope(s.at), s.slope_limit) for s in duty.supports]
    limited += [(load.name, "slope", beam.slope(load.at), load.slope_limit) for load in duty.loads]
    limited += [(load.name, "deflection", beam.deflection(load.at), load.deflection_limit) for load in duty.loads]
    for name, check, value, limit in limited:
        if limit is not None and value > _NO_BENDING:
            formula, dimension = ("θ = ∫ M / (E I) dz", SLOPE) if check == "slope" else ("y = ∫ θ dz", LENGTH)
            working.about(name).step(f"Shaft {check}", formula, value, dimension, method=method)
            working.about(name).at_most(check, value, limit, dimension, remedy=duty.stiffness_remedy)
            softest = beam.softest_steps()
            yield Usage(softest[0], value / limit, check, softest[1:])


def _check_twist(working: Working, beam: Beam, duty: ShaftDuty) -> Iterator[Usage]:
    twist, steps = beam.twist()
    working.step("Twist", "φ = Σ T l / (G J)", twist, ANGLE, result="twist")
    if duty.twist_limit is not None and twist > _NO_BENDING:
        working.at_most("twist", twist, duty.twist_limit, ANGLE, remedy="Use larger diameters between the hubs.")
        yield Usage(steps[0], twist / duty.twist_limit, "twist", steps[1:])


def _check_critical_speed(working: Working, beam: Beam, duty: ShaftDuty) -> Usage:
    critical, steps = beam.critical_speed()
    working.step(
        "First critical speed",
        "ω² = Σ F y / Σ m y², with F iterated to the inertia forces of the mode",
        critical,
        SPEED,
        method="Stodola and Rayleigh; the shaft's own mass and the masses on it; rigid bearings",
        result="critical_speed",
    )
    least = duty.critical_speed_margin * duty.speed
    working.at_least("critical_speed", critical, least, SPEED, remedy=duty.stiffness_remedy)
    return Usage(steps[0], least / critical, "critical_speed", steps[1:])


def _warn_of_range(working: Working, shape: ShaftShape, material: Material) -> None:
    if material.family not in fatigue.ENDURANCE:
        raise InputError(
            f"there is no fatigue method for a shaft of {material.name} ({material.family})",
            key="material",
            remedy="Choose a metal.",
        )
    if material.family not in (Family.STEEL, Family.STAINLESS):
        working.warn("Marin's factors were measured on steel, so the fatigue strength of this shaft is a rough guide")
    if max(step.core for step in shape.steps) > fatigue.LARGEST_SIZE_TESTED:
        working.warn(f"the size factor is extrapolated above {fatigue.LARGEST_SIZE_TESTED:g} mm")
    if any(notch.kind is not NotchKind.PLAIN and shape.bore > 0.6 * notch.diameter for notch in find_notches(shape)):
        working.warn("the notch factors are those of a solid shaft, and may be low for so thin a wall")


def _warn_of_buckling(
    working: Working, shape: ShaftShape, material: Material, duty: ShaftDuty, statics: Statics
) -> None:
    left, right = sorted(support.at for support in duty.supports)
    overhang = max(left - shape.start, shape.end - right)
    inertia = min(fatigue.second_moment(step.core, shape.bore) for step in shape.steps)
    euler = math.pi**2 * material.elastic_modulus * inertia / (right - left + 2 * overhang) ** 2
    if statics.greatest.axial > 0.2 * euler:
        working.warn("the thrust is over a fifth of a low estimate of the buckling load, and buckling is not checked")
