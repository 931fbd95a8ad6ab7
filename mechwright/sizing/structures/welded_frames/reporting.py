"""A rated frame's working: its steps, results and checks."""

import math
from collections.abc import Callable, Iterable
from typing import TypeVar

import numpy as np

from mechwright.core.units import FORCE, FREQUENCY, LENGTH, LINE_FORCE, STRESS, TORQUE
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.structures.welded_frames.feet import ANCHOR_CLASS, FLOOR_STRENGTH
from mechwright.sizing.structures.welded_frames.fit_up import foot_name
from mechwright.sizing.structures.welded_frames.inputs import MOTIONS
from mechwright.sizing.structures.welded_frames.rating import Rating
from mechwright.sizing.structures.welded_frames.seams import Join, throat_strength
from mechwright.sizing.structures.welded_frames.structure import Member

Item = TypeVar("Item")

_UNLOADED = 1e-6  # of what it could carry
_NOISE = 6  # decimals of a newton


def record_frame(working: Working, rating: Rating) -> None:
    inputs, solution, larger = rating.inputs, rating.solution, _larger(rating)
    working.unverified("the coefficients of EN 1993 for a frame's buckling curves, welds and tube joints")
    deflection = working.step(
        "Greatest displacement, anywhere on the members",
        "K u = F",
        solution.deflection,
        LENGTH,
        given={"elements": len(solution.mesh.ends), "load cases": len(rating.structure.cases)},
        method="First-order analysis of a rigid-jointed space frame, with PyNiteFEA; equilibrium checked",
        result="max_deflection",
    )
    working.at_most("max_deflection", deflection, rating.deflection_limit, LENGTH, remedy=f"{larger}, or add braces.")
    working.result("max_stress", max(rating.stress(member).equivalent for member in rating.structure.members), STRESS)
    if math.isfinite(factor := min(rating.flexural_factors)):
        title, name = "Factor on the loads at which the frame sways or a member bows", "critical_load_factor"
        working.step(title, "det(K + a K_G(N)) = 0", factor, method="Linear buckling analysis", result=name)
        working.at_least(name, factor, rating.least_critical_factor, remedy=f"{larger}, add braces, or fix the feet.")
    if math.isfinite(factor := min(rating.lateral_factors)):
        title, method = "Factor on the loads at which a beam tips sideways", "Linear buckling, with the loads on top"
        working.step(title, "det(K + a K_G(M, V)) = 0", factor, method=method, result="lateral_buckling_factor")
    method = "Consistent masses, with the downward loads as masses"
    title, name = "First natural frequency", "natural_frequency"
    working.step(title, "det(K - (2 pi f)^2 M) = 0", rating.frequency, FREQUENCY, method=method, result=name)
    if inputs.min_frequency:
        working.at_least(name, rating.frequency, inputs.min_frequency, FREQUENCY, remedy=f"{larger}, or add braces.")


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
        if node in rating.fitting.feet:
            _record_foot(about, rating, node)
        else:
            about.warn("no plate fits this support, since its members neither stand on it nor lie flat. Detail it.")


def record_joins(working: Working, rating: Rating) -> None:
    fitting, safety, strength = rating.fitting, rating.inputs.safety_factor, throat_strength(rating.fitting)
    on_bars = [join for join in rating.joins if join.piece in fitting.bars]
    for role, joins in _by(on_bars, lambda join: fitting.bars[join.piece].role).items():
        about = working.about(role)
        if fillets := [join for join in joins if join.throat]:
            _record_weld(about, max(fillets, key=lambda join: join.line_force / join.throat), strength, rating)
        if (worst := max(joins, key=lambda join: join.wall_usage)).wall_usage > _UNLOADED:
            title, formula = (
                f"Safety of the tube's wall at '{worst.node}'",
                "1 / (N/N_Rd + M_ip/M_ip,Rd + M_op/M_op,Rd)",
            )
            factor = about.step(title, formula, 1 / worst.wall_usage, method="After EN 1993-1-8, chapter 7")
            remedy = "Give the tube that it meets a thicker wall, or make the two more alike in width."
            about.at_least("joint", factor, safety, remedy=remedy)


def _record_stress(working: Working, rating: Rating, member: Member) -> None:
    stress, material = rating.stress(member), rating.material(member)
    material.report_to(working)
    working.step(
        f"Greatest equivalent stress, in {member.name}",
        "sqrt(sigma^2 + 3 tau^2); sigma = N/A + M_u v/I_u + M_v u/I_v; tau = V/A_v + T/W_t",
        stress.equivalent,
        STRESS,
        given={"sigma": (stress.normal, STRESS), "tau": (stress.shear, STRESS)},
        method="Von Mises, about the principal axes",
        result="stress",
    )
    allowed = material.yield_strength / rating.inputs.safety_factor
    working.at_most("stress", stress.equivalent, allowed, STRESS, remedy=f"{_larger(rating)}, or a stronger material.")


def _record_buckling(working: Working, rating: Rating, member: Member) -> None:
    if (rated := rating.buckling(member)).usage < _UNLOADED:
        return
    factor = working.step(
        f"Safety against buckling, of {member.name}",
        "f_y / (sigma_N/chi + k (sigma_u/chi_LT + sigma_v))",
        1 / rated.usage,
        given={
            "f_y": (rated.strength, STRESS),
            "sigma_N": (rated.stresses.compression, STRESS),
            "sigma_u": (rated.stresses.strong_bending, STRESS),
            "sigma_v": (rated.stresses.weak_bending, STRESS),
            "chi": rated.flexural,
            "chi_LT": rated.lateral,
            "k": rated.amplification,
        },
        method="The buckling curves of EN 1993-1-1, at the slenderness that the whole frame's critical loads give",
    )
    remedy = f"{_larger(rating)}, or hold it sideways with another member."
    working.at_least("buckling", factor, rating.inputs.safety_factor, remedy=remedy)


def _record_weld(working: Working, join: Join, strength: float, rating: Rating) -> None:
    working.result("weld_throat", join.throat, LENGTH)
    if join.line_force < _UNLOADED * strength * join.throat:
        return
    factor = working.step(
        f"Safety of the fillet weld at '{join.node}'",
        "a f_vw / F_w; f_vw = f_u / (sqrt(3) beta_w 1.25)",
        join.throat * strength / join.line_force,
        given={
            "a": (join.throat, LENGTH),
            "length": (join.length, LENGTH),
            "F_w": (join.line_force, LINE_FORCE),
            "f_vw": (strength, STRESS),
        },
        method="The weld as a line; EN 1993-1-8, simplified method",
    )
    remedy = f"{_larger(rating)}, or one that the other member backs all round."
    working.at_least("weld", factor, rating.inputs.safety_factor, remedy=remedy)


def _record_foot(working: Working, rating: Rating, node: str) -> None:
    foot, gauge = rating.fitting.feet[node], rating.fitting.plates[foot_name(node)].gauge
    safety, remedy = rating.inputs.safety_factor, "Share the load among more supports, or use a larger section."
    foot.thread.report_to(working)
    working.result("anchors", f"4 x {foot.thread.name}")
    given = {"p_x": (foot.pitch[0], LENGTH), "p_y": (foot.pitch[1], LENGTH)}
    formula = "-F_z/4 + M_x/(2 p_y) + M_y/(2 p_x)"
    working.step(
        "Pull on one anchor", formula, round(foot.tension, _NOISE), FORCE, given=given, result="anchor_tension"
    )
    if foot.anchor_usage > _UNLOADED:
        given = {"F_p": (foot.thread.proof_load(ANCHOR_CLASS), FORCE), "V": (foot.shear, FORCE)}
        title = f"Safety of an anchor of class {ANCHOR_CLASS}"
        factor = working.step(title, "F_p / sqrt(T^2 + 3 V^2)", 1 / foot.anchor_usage, given=given)
        working.at_least("anchors", factor, safety, remedy=remedy)
    given = {"t": (gauge, LENGTH), "p": (foot.pressure, STRESS)}
    formula = "6 max(T e / b, p c^2 / 2) / t^2"
    stress = working.step("Bending stress in the base plate", formula, foot.stress(gauge), STRESS, given=given)
    allowed = rating.structure.material.at_thickness(gauge).yield_strength / safety
    working.at_most("plate", stress, allowed, STRESS, remedy=remedy)
    if safety * foot.pressure > FLOOR_STRENGTH:
        working.warn(f"the plate presses on the floor with {foot.pressure:.3g} MPa. Check the foundation.")


def _larger(rating: Rating) -> str:
    return "Give a larger section" + (" or leg_section" if rating.inputs.layout else "")


def _by(items: Iterable[Item], key: Callable[[Item], str]) -> dict[str, list[Item]]:
    found: dict[str, list[Item]] = {}
    for item in items:
        found.setdefault(key(item), []).append(item)
    return found
