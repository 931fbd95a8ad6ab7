"""Stresses in a spring's body and hooks, against yield and fatigue."""

import math

from mechwright.core.units import FORCE, LENGTH, STRESS, Megapascals
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.supports.springs.coil import Spring, nominal_stress
from mechwright.sizing.supports.springs.inputs import SpringInput, SpringMethod

SHEAR_OVER_TENSILE = 0.67  # of the ultimate strengths
REMEDY = "Raise wire_diameter, lower mean_diameter or max_force, or choose a stronger wire."


def rate_body(working: Working, inputs: SpringInput, spring: Spring) -> None:
    wire, index, method = spring.wire, spring.index, inputs.method.capitalize()
    if inputs.method is SpringMethod.NORTON:
        name, formula, factor = "Wahl", "(4 C - 1) / (4 C - 4) + 0.615 / C", _inner_fibre(index) + 0.615 / index
    else:
        name, formula, factor = "Bergstraesser", "(4 C + 2) / (4 C - 3)", (4 * index + 2) / (4 * index - 3)
    working.step("Stress factor", f"K = {formula}", factor, given={"C": index}, method=name, result="stress_factor")
    _, most = (
        working.step(
            f"Shear stress at {which}_force",
            "tau = K 8 F D / (pi d^3)",
            factor * nominal_stress(force, wire, spring.mean_diameter),
            STRESS,
            given={"K": factor, "F": (force, FORCE), "D": (spring.mean_diameter, LENGTH), "d": (wire.diameter, LENGTH)},
            result=f"{which}_stress",
        )
        for which, force in (("min", spring.min_force), ("max", spring.max_force))
    )
    strength = working.step(
        "Torsional yield strength",
        "Ssy = f Sut",
        wire.yield_fraction * wire.tensile_strength,
        STRESS,
        given={"f": wire.yield_fraction, "Sut": (wire.tensile_strength, STRESS)},
        method=method,
    )
    yield_force = spring.max_force * strength / most
    working.result("yield_force", yield_force, FORCE)
    working.in_case(Case.RUNNING).at_least(
        "yield", working.result("static_safety", strength / most), inputs.safety_factor, remedy=REMEDY
    )
    if not inputs.pulled:
        solid_force = working.result("solid_force", spring.rate * (spring.free_length - spring.solid_length), FORCE)
        remedy = f"It would take a set if pressed solid. Lower free_length. Or: {REMEDY}"
        working.at_most("pressed_solid", solid_force, yield_force, FORCE, remedy=remedy)
    if not inputs.static:
        limits = _endurance_limit(working, inputs, spring), SHEAR_OVER_TENSILE * wire.tensile_strength
        _rate_fatigue(working, inputs, most, spring, *limits)
        if inputs.pulled:
            _rate_hooks(working, inputs, spring, limits)
    elif inputs.pulled:
        _rate_hooks(working, inputs, spring, None)


def _inner_fibre(index: float) -> float:
    """How much the curve of the wire raises the torsional stress on its inside."""
    return (4 * index - 1) / (4 * index - 4)


def _endurance_limit(working: Working, inputs: SpringInput, spring: Spring) -> Megapascals:
    """In fully reversed torsion: where Goodman's line through a tested point meets a mean stress of zero."""
    if inputs.endurance_limit:
        return working.result("endurance_limit", inputs.endurance_limit, STRESS)
    if inputs.method is SpringMethod.NORTON:
        amplitude = mean = (465 if spring.peened else 310) / 2
        if spring.peened:
            working.unverified("Norton's endurance limit of shot-peened spring wire")
    else:
        amplitude, mean = (398, 534) if spring.peened else (241, 379)
    if not spring.wire.carbon_steel or spring.wire.diameter > 10:
        working.warn("the fatigue data are for spring steels up to 10 mm: ask the maker, and give endurance_limit")
    ultimate = SHEAR_OVER_TENSILE * spring.wire.tensile_strength
    return working.step(
        "Endurance limit in reversed torsion",
        "Sse = Ssa / (1 - Ssm / Ssu)",
        # The line would otherwise rise without bound as the wire gets weaker.
        amplitude / (1 - min(mean / ultimate, 0.5)),
        STRESS,
        given={"Ssa": (amplitude, STRESS), "Ssm": (mean, STRESS), "Ssu": (ultimate, STRESS)},
        method=f"Zimmerli's tests, after {inputs.method.capitalize()}; Ssm / Ssu at most 0.5",
        result="endurance_limit",
    )


def _rate_fatigue(
    working: Working,
    inputs: SpringInput,
    peak: Megapascals,
    spring: Spring,
    endurance: Megapascals,
    ultimate: Megapascals,
) -> None:
    least = peak * spring.min_force / spring.max_force
    amplitude, mean = (peak - least) / 2, (peak + least) / 2
    if inputs.method is SpringMethod.NORTON:
        formula, line = "Se (Su - s_min) / (s_a (Se + Su))", "the preload held"
        safety = endurance * max(0.0, ultimate - least) / (amplitude * (endurance + ultimate))
    else:
        formula, line = "1 / (s_a / Se + s_m / Su)", "both forces growing together"
        safety = 1 / (amplitude / endurance + mean / ultimate)
    stresses = {"s_min": least, "s_a": amplitude, "s_m": mean, "Se": endurance, "Su": ultimate}
    working.step(
        "Safety against fatigue, for unlimited life",
        f"n = {formula}",
        safety,
        given={symbol: (stress, STRESS) for symbol, stress in stresses.items() if symbol in formula},
        method=f"Goodman, with {line}",
        result="fatigue_safety",
    )
    working.in_case(Case.RUNNING).at_least(
        "fatigue", safety, inputs.safety_factor, remedy=f"Bring the two forces closer. Or: {REMEDY}"
    )


def _rate_hooks(
    working: Working, inputs: SpringInput, spring: Spring, limits: tuple[Megapascals, Megapascals] | None
) -> None:
    """A full loop bends at its side, and twists in the bend where it leaves the body."""
    wire, index, force = spring.wire, spring.index, spring.max_force
    torsion = nominal_stress(force, wire, spring.mean_diameter)
    sizes = {"F": (force, FORCE), "D": (spring.mean_diameter, LENGTH), "d": (wire.diameter, LENGTH)}
    loop_factor = (4 * index**2 - index - 1) / (4 * index * (index - 1))
    bend_index = 2 * inputs.hook_bend_radius / wire.diameter if inputs.hook_bend_radius else min(5.0, index)
    bending = working.about("hook_bending").step(
        "Bending stress in the hook",
        "F (KA 16 D / (pi d^3) + 4 / (pi d^2))",
        2 * loop_factor * torsion + 4 * force / (math.pi * wire.diameter**2),
        STRESS,
        given={**sizes, "KA": loop_factor},
        method="Shigley",
        result="stress",
    )
    twisting = working.about("hook_torsion").step(
        "Shear stress where the hook leaves the body",
        "KB 8 F D / (pi d^3)",
        _inner_fibre(bend_index) * torsion,
        STRESS,
        given={**sizes, "KB": _inner_fibre(bend_index)},
        method="Shigley",
        result="stress",
    )
    working.unverified("the shares of the tensile strength at which a spring's hooks yield")
    in_bending, in_torsion = (0.75, 0.4) if wire.carbon_steel else (0.55, 0.3)
    for name, stress, fraction in (("hook_bending", bending, in_bending), ("hook_torsion", twisting, in_torsion)):
        hook = working.about(name)
        safety = hook.step(
            "Safety against yield",
            "n = f Sut / s",
            fraction * wire.tensile_strength / stress,
            given={"f": fraction, "Sut": (wire.tensile_strength, STRESS), "s": (stress, STRESS)},
            result="static_safety",
        )
        hook.in_case(Case.RUNNING).at_least("yield", safety, inputs.safety_factor, remedy=REMEDY)
    if limits:
        _rate_fatigue(working.about("hook_bending"), inputs, bending, spring, limits[0] / 0.577, wire.tensile_strength)
        _rate_fatigue(working.about("hook_torsion"), inputs, twisting, spring, *limits)
