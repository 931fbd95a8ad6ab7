"""The checks of any stepped shaft: fatigue, yield, deflection, slope, twist and critical speed."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from mechwright.core.errors import InputError
from mechwright.core.inputs import Force, Number, Speed
from mechwright.core.units import ANGLE, LENGTH, SLOPE, SPEED, TORQUE
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.standards.materials import Family, Material
from mechwright.sizing.supports.shafts import fatigue
from mechwright.sizing.supports.shafts.beam import Beam
from mechwright.sizing.supports.shafts.diagrams import plot_shaft
from mechwright.sizing.supports.shafts.duty import ShaftDuty
from mechwright.sizing.supports.shafts.notches import NotchKind, find_notches
from mechwright.sizing.supports.shafts.shape import ShaftShape
from mechwright.sizing.supports.shafts.statics import Statics, solve_statics
from mechwright.sizing.supports.shafts.strength import FatigueStrength, RatedNotch

_NO_STRESS = 1e-3  # MPa
_NO_BENDING = 1e-9  # mm or rad


@dataclass(frozen=True)
class Usage:
    """The share of one check's limit that is used, and the step to enlarge for it. Over 1, the check fails."""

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


def verify_shaft(working: Working, shape: ShaftShape, material: Material, duty: ShaftDuty) -> Verdict:
    """Verify a shaft under its duty.

    The checks are named STEP.fatigue, STEP.yield, SUPPORT.slope, LOAD.deflection, LOAD.slope, twist and critical_speed.
    Yield is checked at the peak load, and takes the load case of `working`.
    A call takes a few milliseconds, so a search for diameters can make many, each with a scratch `Working`.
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


@formula("Bearing reaction", method="statics on two simple supports, in each plane", symbol="F_r")
def _radial_reaction(R_x: Force, R_y: Force) -> Force:
    return math.sqrt(R_x**2 + R_y**2)


@formula("Least critical speed", symbol="n_min")
def _least_critical_speed(k: Number, n: Speed) -> Speed:
    return k * n


def _record_statics(working: Working, statics: Statics) -> None:
    for reaction in statics.reactions:
        working.about(reaction.name).record(_radial_reaction(*reaction.force))
    greatest = statics.greatest
    model = "the peak of the resultant of the moment diagrams of both planes"
    working.solve("Greatest bending moment", model, greatest.moment, TORQUE, result="bending_moment")
    working.solve("Greatest torque", "the peak of the torque diagram", greatest.torque, TORQUE)


def _check_strength(
    working: Working, shape: ShaftShape, material: Material, duty: ShaftDuty, statics: Statics
) -> Iterator[Usage]:
    endurance = FatigueStrength(working, material, duty)
    notches: dict[str, list[RatedNotch]] = {}
    for notch in find_notches(shape):
        load = statics.section(notch.start, notch.end)
        if fatigue.nominal_stress(load, notch.diameter, shape.bore) > _NO_STRESS:
            rated = RatedNotch(notch, load, shape.bore, material, endurance, duty)
            notches.setdefault(notch.step, []).append(rated)
            if rated.extrapolated:
                text = f"the {rated.where} is sharper than Peterson's charts go, so its notch factor is extrapolated"
                working.about(notch.step).warn(text)
    limits = {"fatigue": duty.safety_factor, "yield": duty.yield_safety_factor or duty.safety_factor}
    for check, limit in limits.items():
        in_case = working.in_case(Case.RUNNING) if check == "fatigue" else working
        worst = {step: min(found, key=lambda each: each.safety[check]) for step, found in notches.items()}
        for step, rated in worst.items():
            rated.record(in_case.about(step), check)
            in_case.about(step).at_least(check, rated.safety[check], limit, remedy=duty.remedy)
            yield Usage(step, limit / rated.safety[check], check)
        if worst:
            working.result(f"{check}_safety", min(rated.safety[check] for rated in worst.values()))


def _check_bending(working: Working, beam: Beam, duty: ShaftDuty) -> Iterator[Usage]:
    model = "M / (E I) integrated along the stepped shaft, in both planes"
    method = "Euler-Bernoulli beam"
    working.solve("Greatest deflection", model, beam.greatest_deflection(), LENGTH, method=method, result="deflection")
    limited = [(s.name, "slope", beam.slope(s.at), s.slope_limit) for s in duty.supports]
    limited += [(load.name, "slope", beam.slope(load.at), load.slope_limit) for load in duty.loads]
    limited += [(load.name, "deflection", beam.deflection(load.at), load.deflection_limit) for load in duty.loads]
    for name, check, value, limit in limited:
        if limit is not None and value > _NO_BENDING:
            here = working.about(name)
            solved = here.solve(f"Shaft {check}", model, value, SLOPE if check == "slope" else LENGTH, method=method)
            here.at_most(check, solved, limit, remedy=duty.stiffness_remedy)
            softest = beam.softest_steps()
            yield Usage(softest[0], value / limit, check, softest[1:])


def _check_twist(working: Working, beam: Beam, duty: ShaftDuty) -> Iterator[Usage]:
    angle, steps = beam.twist()
    twist = working.solve("Twist", "T / (G J) integrated along the stepped shaft", angle, ANGLE, result="twist")
    if duty.twist_limit is not None and twist > _NO_BENDING:
        working.at_most("twist", twist, duty.twist_limit, remedy="Use larger diameters between the hubs.")
        yield Usage(steps[0], twist / duty.twist_limit, "twist", steps[1:])


def _check_critical_speed(working: Working, beam: Beam, duty: ShaftDuty) -> Usage:
    speed, steps = beam.critical_speed()
    critical = working.solve(
        "First critical speed",
        "Rayleigh's quotient, with the loads iterated to the inertia forces of the first mode",
        speed,
        SPEED,
        method="Stodola and Rayleigh; the shaft's own mass and the masses on it; rigid bearings",
        result="critical_speed",
    )
    least = working.record(_least_critical_speed(duty.critical_speed_margin, duty.speed))
    working.at_least("critical_speed", critical, least, remedy=duty.stiffness_remedy)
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
