"""Stresses in a spring's body and hooks, against yield and fatigue."""

import math

from mechwright.core.inputs import Force, Length, Number, Stiffness, Stress
from mechwright.core.units import STRESS, Megapascals
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.mechanics.stress import safety_factor
from mechwright.sizing.supports.springs.coil import Spring, shear_stress
from mechwright.sizing.supports.springs.inputs import SpringInput, SpringMethod

SHEAR_OVER_TENSILE = 0.67  # of the ultimate strengths
REMEDY = "Raise wire_diameter, lower mean_diameter or max_force, or choose a stronger wire."


@formula("Stress factor", method="Wahl", symbol="K")
def _wahl(C: Number) -> Number:
    return (4 * C - 1) / (4 * C - 4) + 0.615 / C


@formula("Stress factor", method="Bergstraesser", symbol="K")
def _bergstraesser(C: Number) -> Number:
    return (4 * C + 2) / (4 * C - 3)


@formula("Yield strength of the wire", symbol="S_y")
def _yield_strength(f: Number, S_ut: Stress) -> Stress:
    return f * S_ut


@formula("Force at which the wire yields", symbol="F_y")
def _yield_force(F: Force, S_y: Stress, tau: Stress) -> Force:
    return F * S_y / tau


@formula("Force when pressed solid", symbol="F_s")
def _solid_force(k: Stiffness, L_0: Length, L_s: Length) -> Force:
    return k * (L_0 - L_s)


@formula("Endurance limit in reversed torsion", method="Zimmerli's tests", symbol="S_se")
def _zimmerli_limit(S_sa: Stress, S_sm: Stress, S_su: Stress) -> Stress:
    """Limit the ratio to 0.5, since the line would otherwise rise without bound as the wire gets weaker."""
    return S_sa / (1 - min(S_sm / S_su, 0.5))


@formula("Safety against fatigue, for unlimited life", method="Goodman, with the preload held", symbol="n_f")
def _safety_at_preload(sigma_min: Stress, sigma_max: Stress, S_e: Stress, S_u: Stress) -> Number:
    sigma_a = (sigma_max - sigma_min) / 2
    return max(0, S_e * (S_u - sigma_min) / (sigma_a * (S_e + S_u)))


@formula(
    "Safety against fatigue, for unlimited life", method="Goodman, with both forces growing together", symbol="n_f"
)
def _proportional_safety(sigma_min: Stress, sigma_max: Stress, S_e: Stress, S_u: Stress) -> Number:
    sigma_a = (sigma_max - sigma_min) / 2
    sigma_m = (sigma_max + sigma_min) / 2
    return 1 / (sigma_a / S_e + sigma_m / S_u)


@formula("Bending stress in the hook", method="Shigley", symbol="sigma_A")
def _hook_bending(F: Force, D: Length, d: Length) -> Stress:
    C = D / d
    K_A = (4 * C**2 - C - 1) / (4 * C * (C - 1))
    return F * (K_A * 16 * D / (math.pi * d**3) + 4 / (math.pi * d**2))


@formula("Shear stress where the hook leaves the body", method="Shigley", symbol="tau_B")
def _hook_torsion(F: Force, D: Length, d: Length, C_2: Number) -> Stress:
    K_B = (4 * C_2 - 1) / (4 * C_2 - 4)
    return shear_stress(K_B, F, D, d)


def rate_body(working: Working, inputs: SpringInput, spring: Spring) -> None:
    wire, running = spring.wire, working.in_case(Case.RUNNING)
    stress_factor = _wahl if inputs.method is SpringMethod.NORTON else _bergstraesser
    factor = working.record(stress_factor(spring.index), result="stress_factor")
    least = shear_stress(factor, spring.min_force, spring.mean_diameter, wire.diameter)
    most = shear_stress(factor, spring.max_force, spring.mean_diameter, wire.diameter)
    working.record(least, title="Shear stress at min_force", result="min_stress")
    working.record(most, title="Shear stress at max_force", result="max_stress")
    strength = working.record(
        _yield_strength(wire.yield_fraction, wire.tensile_strength), title="Torsional yield strength"
    )
    yield_force = working.record(_yield_force(spring.max_force, strength, most), result="yield_force")
    safety = running.record(safety_factor(strength, most), title="Safety against yield", result="static_safety")
    running.at_least("yield", safety, inputs.safety_factor, remedy=REMEDY)
    if not inputs.pulled:
        solid_force = working.record(
            _solid_force(spring.rate, spring.free_length, spring.solid_length), result="solid_force"
        )
        remedy = f"It would take a set if pressed solid. Lower free_length. Or: {REMEDY}"
        working.at_most("pressed_solid", solid_force, yield_force, remedy=remedy)
    if not inputs.static:
        limits = _endurance_limit(working, inputs, spring), SHEAR_OVER_TENSILE * wire.tensile_strength
        _rate_fatigue(working, inputs, most, spring, *limits)
        if inputs.pulled:
            _rate_hooks(working, inputs, spring, limits)
    elif inputs.pulled:
        _rate_hooks(working, inputs, spring, None)


def _endurance_limit(working: Working, inputs: SpringInput, spring: Spring) -> Megapascals:
    """Return the endurance limit in fully reversed torsion.

    It lies where Goodman's line through a tested point meets a mean stress of zero.
    """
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
    return working.record(_zimmerli_limit(amplitude, mean, ultimate), result="endurance_limit")


def _rate_fatigue(
    working: Working,
    inputs: SpringInput,
    peak: Megapascals,
    spring: Spring,
    endurance: Megapascals,
    ultimate: Megapascals,
) -> None:
    least = peak * spring.min_force / spring.max_force
    goodman = _safety_at_preload if inputs.method is SpringMethod.NORTON else _proportional_safety
    safety = working.record(goodman(least, peak, endurance, ultimate), result="fatigue_safety")
    working.in_case(Case.RUNNING).at_least(
        "fatigue", safety, inputs.safety_factor, remedy=f"Bring the two forces closer. Or: {REMEDY}"
    )


def _rate_hooks(
    working: Working, inputs: SpringInput, spring: Spring, limits: tuple[Megapascals, Megapascals] | None
) -> None:
    """Check the hooks. A full loop bends at its side, and twists in the bend where it leaves the body."""
    wire, index, force = spring.wire, spring.index, spring.max_force
    bend_index = 2 * inputs.hook_bend_radius / wire.diameter if inputs.hook_bend_radius else min(5.0, index)
    bending = _hook_bending(force, spring.mean_diameter, wire.diameter)
    twisting = _hook_torsion(force, spring.mean_diameter, wire.diameter, bend_index)
    working.unverified("the shares of the tensile strength at which a spring's hooks yield")
    in_bending, in_torsion = (0.75, 0.4) if wire.carbon_steel else (0.55, 0.3)
    for name, stress, fraction in (("hook_bending", bending, in_bending), ("hook_torsion", twisting, in_torsion)):
        hook = working.about(name)
        hook.record(stress, result="stress")
        strength = hook.record(_yield_strength(fraction, wire.tensile_strength))
        safety = hook.record(safety_factor(strength, stress), title="Safety against yield", result="static_safety")
        hook.in_case(Case.RUNNING).at_least("yield", safety, inputs.safety_factor, remedy=REMEDY)
    if limits:
        _rate_fatigue(working.about("hook_bending"), inputs, bending, spring, limits[0] / 0.577, wire.tensile_strength)
        _rate_fatigue(working.about("hook_torsion"), inputs, twisting, spring, *limits)
