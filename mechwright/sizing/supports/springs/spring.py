"""Size a helical spring: the lightest that holds, and of few coils if there is one."""

import math
from collections.abc import Iterator
from dataclasses import replace

from mechwright.core.errors import InputError
from mechwright.core.units import FORCE, FREQUENCY, LENGTH, MASS, STIFFNESS, STRESS, Millimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.supports.springs.coil import (
    ELASTIC_OVER_SHEAR_MODULUS,
    Ends,
    Spring,
    nominal_stress,
    rate_of_one_coil,
)
from mechwright.sizing.supports.springs.inputs import SpringInput
from mechwright.sizing.supports.springs.strength import rate_body
from mechwright.sizing.supports.springs.wire import Grade, Wire, diameter_range, find_wire, stock_diameters

INDEXES = range(4, 13)  # mean over wire diameter
LEAST_COILS = 3
USUAL_COILS = 15
SURGE_RATIO = 13  # a cam's harmonics up to this one are strong enough to set the coils ringing
_PSI = 0.00689476  # MPa


def size_spring(inputs: SpringInput) -> Sizing[Spring]:
    """If no spring holds, the one that comes nearest."""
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
    one_coil, coils = rate_of_one_coil(wire, mean_diameter), inputs.active_coils or 0.0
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


def _least_reserve(spring: Spring) -> Millimetres:
    """Travel left at the greatest force, so that the coils do not clash."""
    return max(0.15 * spring.deflection(spring.max_force), 0.1 * spring.wire.diameter * spring.active_coils)


def _easy_tensions(spring: Spring) -> tuple[Newtons, Newtons]:
    """The range of initial tension that a coiling machine can hold (Shigley)."""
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
        working.at_least("active_coils", spring.active_coils, LEAST_COILS, remedy=remedy)
    elif spring.active_coils < LEAST_COILS:
        working.warn(f"with under {LEAST_COILS} active coils the rate is uncertain")
    if not min(INDEXES) <= spring.index <= max(INDEXES) + 0.5:
        working.warn(f"an index of {spring.index:.3g} is outside 4 to 12, and is hard to wind or to hold to size")
    if bore := inputs.min_inside_diameter:
        working.at_least("inside_diameter", spring.inside_diameter, bore, LENGTH, remedy="Raise mean_diameter.")
    if room := inputs.max_outside_diameter:
        remedy = "Raise max_outside_diameter, or lower the forces."
        working.at_most("outside_diameter", spring.outside_diameter, room, LENGTH, remedy=remedy)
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
    sizes = {"d": (wire.diameter, LENGTH), "D": (spring.mean_diameter, LENGTH)}
    working.step("Index", "C = D / d", spring.index, given=sizes, result="index")
    working.step(
        "Rate",
        "k = G d^4 / (8 D^3 Na)",
        spring.rate,
        STIFFNESS,
        given={"G": (wire.shear_modulus, STRESS), **sizes, "Na": spring.active_coils},
        result="rate",
    )
    working.result("max_force", spring.max_force, FORCE)
    working.result("stroke", abs(spring.working_length - spring.installed_length), LENGTH)


def _rate_lengths(working: Working, inputs: SpringInput, spring: Spring) -> None:
    working.step(
        "Solid length",
        "Ls = d Nt" if spring.ends is Ends.GROUND else "Ls = d (Nt + 1)",
        spring.solid_length,
        LENGTH,
        given={"d": (spring.wire.diameter, LENGTH), "Nt": spring.total_coils},
        result="solid_length",
    )
    reserve = spring.working_length - spring.solid_length
    working.at_least("travel_to_solid", reserve, _least_reserve(spring), LENGTH, remedy="Raise free_length.")
    if inputs.guided:
        return
    ratio = ELASTIC_OVER_SHEAR_MODULUS
    stable = working.step(
        "Longest spring that cannot buckle",
        "Lst = (pi D / alpha) sqrt(2 (E - G) / (2 G + E))",
        math.pi * spring.mean_diameter / inputs.end_constant * math.sqrt(2 * (ratio - 1) / (2 + ratio)),
        LENGTH,
        given={"D": (spring.mean_diameter, LENGTH), "alpha": inputs.end_constant, "E/G": ratio},
        method="Haringx",
        result="stable_length",
    )
    if spring.free_length > stable:
        critical = working.step(
            "Deflection at which it buckles",
            "L0 E / (2 (E - G)) (1 - sqrt(1 - (Lst / L0)^2))",
            spring.free_length * ratio / (2 * (ratio - 1)) * (1 - math.sqrt(1 - (stable / spring.free_length) ** 2)),
            LENGTH,
            given={"L0": (spring.free_length, LENGTH), "Lst": (stable, LENGTH)},
            method="Haringx",
        )
        remedy = "Put it on a rod or in a bore and set guided = true, or raise mean_diameter."
        working.in_case(Case.RUNNING).at_least(
            "buckling", critical / spring.deflection(spring.max_force), 1.5, remedy=remedy
        )


def _rate_initial_tension(working: Working, spring: Spring) -> None:
    tension = working.result("initial_tension", spring.initial_tension, FORCE)
    working.step(
        "Stress wound in",
        "8 Fi D / (pi d^3)",
        nominal_stress(tension, spring.wire, spring.mean_diameter),
        STRESS,
        given={"Fi": (tension, FORCE), "D": (spring.mean_diameter, LENGTH), "d": (spring.wire.diameter, LENGTH)},
        result="initial_stress",
    )
    least, most = _easy_tensions(spring)
    working.unverified("the range of initial tension that can be wound")
    if not least <= tension <= most:
        working.warn(f"an initial tension outside {least:.3g} to {most:.3g} N is hard to wind: ask the maker")


def _rate_surge(working: Working, inputs: SpringInput, spring: Spring) -> None:
    wire = spring.wire
    wave_speed = 1000 * math.sqrt(wire.shear_modulus * 1e6 / (2 * wire.density))  # mm/s
    natural = working.step(
        "First natural frequency, with both ends held",
        "f = d / (2 pi D^2 Na) sqrt(G / (2 rho))",
        wire.diameter / (math.tau * spring.mean_diameter**2 * spring.active_coils) * wave_speed,
        FREQUENCY,
        given={"d": (wire.diameter, LENGTH), "D": (spring.mean_diameter, LENGTH), "Na": spring.active_coils},
        result="natural_frequency",
    )
    if inputs.frequency:
        remedy = "Lower frequency or stroke, or let the two forces differ more."
        working.in_case(Case.RUNNING).at_least("surge", natural / (inputs.frequency / 60), SURGE_RATIO, remedy=remedy)
