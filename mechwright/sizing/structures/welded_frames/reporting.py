"""A rated frame's working: its steps, results and checks."""

import math
from collections.abc import Callable, Iterable
from typing import TypeVar

import numpy as np

from mechwright.core.inputs import Length, LineForce, Number, Stress
from mechwright.core.units import FORCE, FREQUENCY, LENGTH, LINE_FORCE, STRESS, TORQUE
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.mechanics.stress import equivalent_stress, permitted_stress
from mechwright.sizing.structures.welded_frames.feet import ANCHOR_CLASS, FLOOR_STRENGTH
from mechwright.sizing.structures.welded_frames.fit_up import foot_name
from mechwright.sizing.structures.welded_frames.inputs import MOTIONS
from mechwright.sizing.structures.welded_frames.rating import Rating
from mechwright.sizing.structures.welded_frames.seams import Join, throat_strength
from mechwright.sizing.structures.welded_frames.structure import Member

Item = TypeVar("Item")

_UNLOADED = 1e-6  # of what it could carry
_NOISE = 6  # decimals of a newton


@formula("Safety of the fillet weld", method="The weld as a line; EN 1993-1-8, simplified method", symbol="S")
def _weld_safety(a: Length, f_vw: Stress, F_w: LineForce) -> Number:
    return a * f_vw / F_w


def record_framework(working: Working, rating: Rating) -> None:
    inputs, solution, larger = rating.inputs, rating.solution, _larger(rating)
    working.unverified("the coefficients of EN 1993 for a frame's buckling curves, welds and tube joints")
    deflection = working.solve(
        "Greatest displacement, anywhere on the members",
        "first-order analysis of a rigid-jointed space frame",
        solution.deflection,
        LENGTH,
        given={"elements": len(solution.mesh.ends), "load cases": len(rating.structure.cases)},
        method="Euler-Bernoulli beam elements; equilibrium checked",
        result="max_deflection",
    )
    with recording(working):
        limit = rating.deflection_limit
    working.at_most("max_deflection", deflection, limit, remedy=f"{larger}, or add braces.")
    working.result("max_stress", max(rating.stress(member).equivalent for member in rating.structure.members), STRESS)
    if math.isfinite(factor := min(rating.flexural_factors)):
        title, name = "Factor on the loads at which the frame sways or a member bows", "critical_load_factor"
        model = "the least eigenvalue under the axial forces"
        critical = working.solve(title, model, factor, method="Linear buckling analysis", result=name)
        working.at_least(name, critical, rating.least_critical_factor, remedy=f"{larger}, add braces, or fix the feet.")
    if math.isfinite(factor := min(rating.lateral_factors)):
        title, method = "Factor on the loads at which a beam tips sideways", "Linear buckling, with the loads on top"
        working.solve(
            title,
            "the least eigenvalue under the moments and shears",
            factor,
            method=method,
            result="lateral_buckling_factor",
        )
    method = "Consistent masses, with the downward loads as masses"
    title, name = "First natural frequency", "natural_frequency"
    frequency = working.solve(
        title, "the first mode of vibration", rating.frequency, FREQUENCY, method=method, result=name
    )
    if inputs.min_frequency:
        working.at_least(name, frequency, inputs.min_frequency, remedy=f"{larger}, or add braces.")


def record_members(working: Working, rating: Rating) -> None:
    for role, members in _by(rating.structure.members, lambda member: member.role).items():
        about = working.about(role)
        about.result("section", members[0].section.name)
        _record_stress(about, rating, max(members, key=rating.stress))
        _record_buckling(about, rating, max(members, key=lambda member: rating.buckling(member).usage))
        about.result("max_moment", max(s.moment for m in members for s in rating.solution.stresses[m]), TORQUE)


def record_supports(working: Working, rating: Rating) -> None:
    for node, held in rating.structure.supports.items():
        about, reaction = working.about(node), np.round(rating.solution.reaction(node)[0], _NOISE) + 0.0
        for index, motion in enumerate(MOTIONS):
            if index < 3:
                about.result(f"reaction_{motion}", float(reaction[index]), FORCE)
            elif motion in held:
                about.result(f"reaction_moment_{motion[1]}", float(reaction[index]), TORQUE)
        if node in rating.fit_up.feet:
            _record_foot(about, rating, node)
        else:
            about.warn("no plate fits this support, since its members neither stand on it nor lie flat. Detail it.")


def record_joins(working: Working, rating: Rating) -> None:
    fit_up, safety, strength = rating.fit_up, rating.inputs.safety_factor, throat_strength(rating.fit_up)
    on_bars = [join for join in rating.joins if join.piece in fit_up.bars]
    for role, joins in _by(on_bars, lambda join: fit_up.bars[join.piece].role).items():
        about = working.about(role)
        if fillets := [join for join in joins if join.throat]:
            _record_weld(about, max(fillets, key=lambda join: join.line_force / join.throat), strength, rating)
        worst = max(joins, key=lambda join: join.wall_usage)
        if worst.wall_safety and worst.wall_usage > _UNLOADED:
            about.record(worst.wall_safety, title=f"Safety of the tube's wall at '{worst.node}'")
            remedy = "Give the tube that it meets a thicker wall, or make the two more alike in width."
            about.at_least("joint", worst.wall_safety, safety, remedy=remedy)


def _record_stress(working: Working, rating: Rating, member: Member) -> None:
    stress, material = rating.stress(member), rating.material(member)
    material.report_to(working)
    greatest = equivalent_stress(stress.normal, stress.shear)
    working.record(greatest, title=f"Greatest equivalent stress, in {member.name}", result="stress")
    allowed = working.record(permitted_stress(material.yield_strength, rating.inputs.safety_factor))
    working.at_most("stress", greatest, allowed, remedy=f"{_larger(rating)}, or a stronger material.")


def _record_buckling(working: Working, rating: Rating, member: Member) -> None:
    if (rated := rating.buckling(member)).usage < _UNLOADED:
        return
    rated.record_reductions(working)
    if isinstance(rated.amplification, Computed):
        working.record(rated.amplification)
    factor = working.record(rated.safety, title=f"Safety against buckling, of {member.name}")
    remedy = f"{_larger(rating)}, or hold it sideways with another member."
    working.at_least("buckling", factor, rating.inputs.safety_factor, remedy=remedy)


def _record_weld(working: Working, join: Join, strength: Computed, rating: Rating) -> None:
    working.result("weld_throat", join.throat, LENGTH)
    if join.line_force < _UNLOADED * strength * join.throat:
        return
    line_force = working.solve(
        f"Greatest force on a millimetre of the weld at '{join.node}'",
        "the member's end loads, shared along the stretches of weld that have metal behind them",
        join.line_force,
        LINE_FORCE,
        given={"length": (join.length, LENGTH)},
    )
    factor = _weld_safety(join.throat, working.record(strength), line_force)
    working.record(factor, title=f"Safety of the fillet weld at '{join.node}'")
    remedy = f"{_larger(rating)}, or one that the other member backs all round."
    working.at_least("weld", factor, rating.inputs.safety_factor, remedy=remedy)


def _record_foot(working: Working, rating: Rating, node: str) -> None:
    foot, gauge = rating.fit_up.feet[node], rating.fit_up.plates[foot_name(node)].gauge
    safety, remedy = rating.inputs.safety_factor, "Share the load among more supports, or use a larger section."
    foot.thread.report_to(working)
    working.result("anchors", f"4 x {foot.thread.name}")
    working.record(foot.tension, result="anchor_tension")
    if foot.anchor_usage > _UNLOADED:
        factor = working.record(foot.anchor_safety, title=f"Safety of an anchor of class {ANCHOR_CLASS}")
        working.at_least("anchors", factor, safety, remedy=remedy)
    allowed = working.record(permitted_stress(rating.structure.material.at_thickness(gauge).yield_strength, safety))
    working.at_most("plate", foot.stress(gauge), allowed, remedy=remedy)
    if safety * foot.pressure > FLOOR_STRENGTH:
        working.warn(f"the plate presses on the floor with {foot.pressure:.3g} MPa. Check the foundation.")


def _larger(rating: Rating) -> str:
    return "Give a larger section" + (" or leg_section" if rating.inputs.layout else "")


def _by(items: Iterable[Item], key: Callable[[Item], str]) -> dict[str, list[Item]]:
    found: dict[str, list[Item]] = {}
    for item in items:
        found.setdefault(key(item), []).append(item)
    return found
