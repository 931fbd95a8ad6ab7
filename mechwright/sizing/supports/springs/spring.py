"""The sizing of a helical spring: the lightest that holds, with few coils if possible."""

import math
from collections.abc import Iterator
from dataclasses import replace

from mechwright.core.errors import InputError
from mechwright.core.inputs import Density, Frequency, Length, Number, Speed, Stress
from mechwright.core.units import FORCE, LENGTH, MASS, STRESS, Millimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.supports.springs.coil import (
    ELASTIC_OVER_SHEAR_MODULUS,
    Ends,
    Spring,
    nominal_stress,
    shear_stress,
    spring_rate,
)
from mechwright.sizing.supports.springs.inputs import SpringInput
from mechwright.sizing.supports.springs.strength import rate_body
from mechwright.sizing.supports.springs.wire import Grade, Wire, diameter_range, find_wire, stock_diameters

INDEXES = range(4, 13)  # mean over wire diameter
LEAST_COILS = 3
USUAL_COILS = 15
SURGE_RATIO = 13  # a cam's harmonics up to this one are strong enough to set the coils ringing
_PSI = 0.00689476  # MPa


@formula("Travel needed beyond the greatest force, so that the coils do not clash", symbol="s_min")
def _reserve_needed(s: Length, d: Length, N_a: Number) -> Length:
    return max(0.15 * s, 0.1 * d * N_a)


@formula("Travel from the greatest force to solid", symbol="s_r")
def _travel_to_solid(L_2: Length, L_s: Length) -> Length:
    return L_2 - L_s


@formula("Longest spring that cannot buckle", method="Haringx; r is E / G", symbol="L_st")
def _stable_length(D: Length, alpha: Number, r: Number) -> Length:
    return math.pi * D / alpha * math.sqrt(2 * (r - 1) / (2 + r))


@formula("Safety against buckling", method="Haringx; r is E / G", symbol="S")
def _buckling_safety(L_0: Length, L_st: Length, r: Number, s: Length) -> Number:
    s_cr = L_0 * r / (2 * (r - 1)) * (1 - math.sqrt(1 - (L_st / L_0) ** 2))
    return s_cr / s


@formula("First natural frequency, with both ends held", symbol="f_1")
def _natural_frequency(d: Length, D: Length, N_a: Number, G: Stress, rho: Density) -> Frequency:
    return d / (2 * math.pi * D**2 * N_a) * math.sqrt(G / (2 * rho))


@formula("Natural frequency over working frequency", symbol="r")
def _surge_ratio(f_1: Frequency, f: Speed) -> Number:
    return f_1 / f


def size_spring(inputs: SpringInput) -> Sizing[Spring]:
    """Choose the lightest spring that holds, or else the one that comes nearest."""
    springs = [_wind(inputs, wire, diameter) for wire in _wires(inputs) for diameter in _mean_diameters(inputs, wire)]
    if not springs:
        key = "mean_diameter" if inputs.mean_diameter else "min_inside_diameter"
        raise InputError("no wire can be wound to this diameter", key=key, remedy="Change it, or the wire.")
    strong = [spring for spring in springs if _may_hold(spring)] or springs
    failed = []
    for spring in sorted(
        strong, key=lambda spring: (spring.active_coils > USUAL_COILS and not inputs.pulled, spring.mass)
    ):
        if (sizing := _verify(inputs, spring)).ok:
            return sizing
        failed.append(sizing)
    return min(failed, key=_shortfall)


def _may_hold(spring: Spring) -> bool:
    wire = spring.wire
    return nominal_stress(spring.max_force, wire, spring.mean_diameter) <= wire.yield_fraction * wire.tensile_strength


def _shortfall(sizing: Sizing[Spring]) -> float:
    failing = (check for check in sizing.checks if not check.ok)
    return sum(abs(math.log(max(check.actual, 1e-9) / check.bound)) for check in failing)


def _wires(inputs: SpringInput) -> Iterator[Wire]:
    music_limit = diameter_range(Grade.MUSIC)[1]
    usual = (*stock_diameters(Grade.MUSIC), *(d for d in stock_diameters(Grade.OIL_TEMPERED) if d > music_limit))
    stock = stock_diameters(inputs.wire) if inputs.wire else usual
    given = inputs.model_dump(include={"tensile_strength", "shear_modulus", "yield_fraction"}, exclude_none=True)
    for diameter in [inputs.wire_diameter] if inputs.wire_diameter else stock:
        if inputs.hook_bend_radius and inputs.hook_bend_radius < diameter:
            if diameter in (inputs.wire_diameter, stock[0]):
                remedy = "Give more than two wire diameters."
                raise InputError("wire cannot be bent so tightly", key="hook_bend_radius", remedy=remedy)
            return
        grade = inputs.wire or (Grade.MUSIC if diameter <= music_limit else Grade.OIL_TEMPERED)
        yield replace(find_wire(grade, diameter), **given)


def _mean_diameters(inputs: SpringInput, wire: Wire) -> list[Millimetres]:
    if inputs.mean_diameter:
        windable = inputs.wire_diameter or min(INDEXES) <= inputs.mean_diameter / wire.diameter <= 16
        return [inputs.mean_diameter] if windable else []
    step = 0.1 if wire.diameter < 1 else 0.5
    least = round_up((inputs.min_inside_diameter or 0) + wire.diameter, step)
    diameters = [max(least, round_up(index * wire.diameter, step)) for index in INDEXES]
    if inputs.max_outside_diameter:
        widest = round_down(inputs.max_outside_diameter - wire.diameter, step)
        diameters += [widest] if min(diameters) < widest < max(diameters) else []
    return [round(each, 6) for each in dict.fromkeys(diameters) if inputs.wire_diameter or each <= 16 * wire.diameter]


def _wind(inputs: SpringInput, wire: Wire, mean_diameter: Millimetres) -> Spring:
    one_coil = spring_rate.function(wire.shear_modulus, wire.diameter, mean_diameter, 1)
    coils = inputs.active_coils or 0.0
    if inputs.max_force and inputs.stroke:
        # Rounded towards the stiffer spring, so that both forces are reached.
        exact = one_coil * inputs.stroke / (inputs.max_force - inputs.min_force)
        coils = max(1.0, round(round_down(exact, 0.1), 1))
    spring = Spring(
        wire=wire,
        ends=inputs.ends or (Ends.HOOKS if inputs.pulled else Ends.GROUND),
        mean_diameter=mean_diameter,
        active_coils=coils,
        free_length=0.0,
        min_force=inputs.min_force,
        max_force=inputs.min_force + one_coil / coils * inputs.stroke if inputs.stroke else inputs.max_force or 0.0,
        peened=inputs.peened,
    )
    if inputs.pulled:
        tension = inputs.initial_tension
        if tension is None:
            tension = min(sum(_easy_tensions(spring)) / 2, 0.9 * inputs.min_force)
        return replace(spring, initial_tension=tension, free_length=spring.solid_length + 2 * spring.inside_diameter)
    shortest = spring.solid_length + _least_reserve(spring) + spring.deflection(spring.max_force)
    return replace(
        spring, free_length=inputs.free_length or round(round_up(shortest, 0.5 if shortest > 20 else 0.1), 1)
    )


def _least_reserve(spring: Spring) -> Computed:
    return _reserve_needed(spring.deflection(spring.max_force), spring.wire.diameter, spring.active_coils)


def _easy_tensions(spring: Spring) -> tuple[Newtons, Newtons]:
    """Return the range of initial tension that a coiling machine can hold (Shigley)."""
    index = min(spring.index, 16)
    middle, spread = 33_500 / math.exp(0.105 * index), 1000 * (4 - (index - 3) / 6.5)
    per_psi = _PSI / nominal_stress(1.0, spring.wire, spring.mean_diameter)
    return (middle - spread) * per_psi, (middle + spread) * per_psi


def _verify(inputs: SpringInput, spring: Spring) -> Sizing[Spring]:
    working = Working()
    _record_coil(working, spring)
    rate_body(working, inputs, spring)
    if inputs.pulled:
        _rate_initial_tension(working, spring)
    else:
        _rate_lengths(working, inputs, spring)
    _rate_surge(working, inputs, spring)
    if not inputs.active_coils:
        remedy = "Raise stroke, bring the two forces closer, or lower mean_diameter."
        rule = "the most, in tenths of a coil, that reach both forces within the stroke"
        coils = working.choose("Active coils", rule, spring.active_coils)
        working.at_least("active_coils", coils, LEAST_COILS, remedy=remedy)
    elif spring.active_coils < LEAST_COILS:
        working.warn(f"with under {LEAST_COILS} active coils the rate is uncertain")
    if not min(INDEXES) <= spring.index <= max(INDEXES) + 0.5:
        working.warn(f"an index of {spring.index:.3g} is outside 4 to 12, and is hard to wind or to hold to size")
    if bore := inputs.min_inside_diameter:
        working.at_least("inside_diameter", spring.inside_diameter, bore, remedy="Raise mean_diameter.")
    if room := inputs.max_outside_diameter:
        remedy = "Raise max_outside_diameter, or lower the forces."
        working.at_most("outside_diameter", spring.outside_diameter, room, remedy=remedy)
    return working.finish(spring)


def _record_coil(working: Working, spring: Spring) -> None:
    wire = spring.wire
    working.result("designation", spring.designation)
    working.result("wire_diameter", wire.diameter, LENGTH)
    for name in ("mean_diameter", "outside_diameter", "free_length", "installed_length", "working_length"):
        working.result(name, getattr(spring, name), LENGTH)
    working.result("active_coils", spring.active_coils)
    working.result("total_coils", spring.total_coils)
    working.result("mass", spring.mass, MASS)
    working.result("tensile_strength", wire.tensile_strength, STRESS)
    working.record(spring.index, result="index")
    working.record(spring.rate, result="rate")
    working.result("max_force", spring.max_force, FORCE)
    working.result("stroke", abs(spring.working_length - spring.installed_length), LENGTH)


def _rate_lengths(working: Working, inputs: SpringInput, spring: Spring) -> None:
    solid = working.record(spring.solid_length, result="solid_length")
    needed = working.record(_least_reserve(spring))
    working.at_least(
        "travel_to_solid", _travel_to_solid(spring.working_length, solid), needed, remedy="Raise free_length."
    )
    if inputs.guided:
        return
    ratio = ELASTIC_OVER_SHEAR_MODULUS
    stable = working.record(_stable_length(spring.mean_diameter, inputs.end_constant, ratio), result="stable_length")
    if spring.free_length > stable:
        safety = _buckling_safety(spring.free_length, stable, ratio, spring.deflection(spring.max_force))
        remedy = "Put it on a rod or in a bore and set guided = true, or raise mean_diameter."
        working.in_case(Case.RUNNING).at_least("buckling", safety, 1.5, remedy=remedy)


def _rate_initial_tension(working: Working, spring: Spring) -> None:
    tension = working.result("initial_tension", spring.initial_tension, FORCE)
    stress = shear_stress(1, tension, spring.mean_diameter, spring.wire.diameter)
    working.record(stress, title="Stress wound in", result="initial_stress")
    least, most = _easy_tensions(spring)
    working.unverified("the range of initial tension that can be wound")
    if not least <= tension <= most:
        working.warn(f"an initial tension outside {least:.3g} to {most:.3g} N is hard to wind: ask the maker")


def _rate_surge(working: Working, inputs: SpringInput, spring: Spring) -> None:
    wire = spring.wire
    natural = _natural_frequency(
        wire.diameter, spring.mean_diameter, spring.active_coils, wire.shear_modulus, wire.density
    )
    working.record(natural, result="natural_frequency")
    if inputs.frequency:
        remedy = "Lower frequency or stroke, or let the two forces differ more."
        working.in_case(Case.RUNNING).at_least(
            "surge", _surge_ratio(natural, inputs.frequency), SURGE_RATIO, remedy=remedy
        )
