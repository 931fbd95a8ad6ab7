"""The sizing of a beam: the lightest section of a family that is strong, stiff and stable."""

import math
from itertools import pairwise

import numpy as np

from mechwright.core.inputs import Number, Stress
from mechwright.core.units import FORCE, LENGTH, MASS, SECOND_MOMENT, STRESS, TORQUE
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Series, Sizing, Working
from mechwright.sizing.mechanics.stress import equivalent_stress, permitted_deflection
from mechwright.sizing.standards.materials import Family
from mechwright.sizing.standards.sections.catalogue import flat
from mechwright.sizing.standards.sections.section import Profile, Section
from mechwright.sizing.structures.beams.inputs import BeamInput, Support
from mechwright.sizing.structures.beams.model import BeamModel
from mechwright.sizing.structures.beams.stock import mass_of, material_of
from mechwright.sizing.structures.welded_frames.buckling import buckling, can_tip, wall_factor
from mechwright.sizing.structures.welded_frames.modes import lateral_factors

_SPANS_PER_DEFLECTION = 300
_SLENDER = 10  # spans in depths, below which shear adds much to the deflection
_NOISE = 1e-9  # MPa
_LARGER = "Choose a larger section, or add a support."


@formula("Safety against yield", method="rho is the share of a slender wall that is effective", symbol="S")
def _yield_safety(rho: Number, f_y: Stress, sigma: Stress) -> Number:
    return rho * f_y / sigma


def size_beam(inputs: BeamInput) -> Sizing[Section]:
    """Choose the lightest section of the family that holds, or else the heaviest."""
    *lighter, heaviest = inputs.section.sections if inputs.section else (_stand_in(inputs),)
    for section in lighter:
        if (sizing := _verify(inputs, section, trial=True)).ok:
            return sizing
    return _verify(inputs, heaviest, trial=False)


def _stand_in(inputs: BeamInput) -> Section:
    """Return the rectangle that bends like a section known only by its second moment and extreme fibre."""
    depth = 2 * (inputs.extreme_fibre or 0.0)
    return flat(depth, 12 * (inputs.second_moment or 0.0) / depth**3)


def _verify(inputs: BeamInput, section: Section, *, trial: bool) -> Sizing[Section]:
    """Verify one section. A `trial` that has already failed is spared the search for its buckling load."""
    working, model = Working(), BeamModel(inputs, section)
    material_of(section, inputs.material).report_to(working)
    if inputs.section:
        working.result("section", section.name)
        working.result("mass", mass_of(section, inputs.material, inputs.length), MASS)
    else:
        working.warn("of this section only bending is rated: not its weight, its shear or its lateral buckling")
    _record_forces(working, model)
    _rate_stress(working, model)
    _rate_deflection(working, model)
    if inputs.section and can_tip(section) and not inputs.braced and (not trial or working.finish(None).ok):
        _rate_tipping(working, model)
    if inputs.section and section.profile in (Profile.UPN, Profile.ANGLE) and not inputs.braced:
        working.warn("a channel or an angle also twists, unless it is loaded through its shear centre or braced")
    if inputs.material.family is Family.PLASTIC:
        working.warn("a plastic creeps, so a lasting load bends it several times as far")
    return working.finish(section)


def _record_forces(working: Working, model: BeamModel) -> None:
    diagrams, method = model.diagrams, "Euler-Bernoulli beam elements"
    for number, support in enumerate(model.inputs.held, 1):
        force, moment = model.reaction(support.at)
        at = working.about(f"support{number}")
        where = {"x": (support.at, LENGTH)}
        upwards = round(force, 6) + 0.0
        at.solve("Reaction, upwards", "linear statics", upwards, FORCE, given=where, method=method, result="force")
        if support.type is Support.FIXED:
            at.result("moment", round(moment, 3) + 0.0, TORQUE)
        if force < -1e-6:
            at.warn("it must hold the beam down")
    for name, curve, dimension in (("shear", diagrams.shear, FORCE), ("moment", diagrams.moment, TORQUE)):
        worst = np.abs(curve).argmax()
        where = {"x": (float(diagrams.places[worst]), LENGTH)}
        working.solve(
            f"Greatest {name}",
            f"the peak of the {name} diagram",
            float(abs(curve[worst])),
            dimension,
            given=where,
            result=f"max_{name}",
        )
    working.plot(
        "Shear, moment and deflection",
        Series.of("From the left end", diagrams.places, LENGTH),
        Series.of("Shear force", diagrams.shear, FORCE),
        Series.of("Bending moment, sagging positive", diagrams.moment, TORQUE),
        Series.of("Deflection, upwards positive", -diagrams.deflection, LENGTH),
    )


def _rate_stress(working: Working, model: BeamModel) -> None:
    inputs, section = model.inputs, model.section
    stresses = [cases[0] for cases in model.solution.stresses.values()]
    stress = working.solve(
        "Greatest bending stress",
        "the greatest along the beam and over its section, about both principal axes",
        max(each.strong_bending + each.weak_bending for each in stresses),
        STRESS,
        given={
            "M": (max(each.moment for each in stresses), TORQUE),
            "I": (section.strong, SECOND_MOMENT),
            **({"I weak": (section.weak, SECOND_MOMENT)} if inputs.roll or section.principal_angle else {}),
        },
        result="bending_stress",
    )
    if inputs.section:
        worst = max(stresses)
        title = "Equivalent stress at the worst cross-section"
        stress = working.record(equivalent_stress(worst.normal, worst.shear), title=title, result="stress")
    if stress < _NOISE:
        working.warn("the loads go straight into the supports")
        return
    strength = material_of(section, inputs.material).yield_strength
    walls = wall_factor(section, strength)
    safety = working.record(_yield_safety(walls, strength, stress), result="static_safety")
    working.at_least("yield", safety, inputs.safety_factor, remedy=_LARGER)


def _rate_deflection(working: Working, model: BeamModel) -> None:
    inputs, diagrams = model.inputs, model.diagrams
    worst = diagrams.movement.argmax()
    greatest = working.solve(
        "Greatest deflection",
        "the peak of the deflection diagram",
        float(diagrams.movement[worst]),
        LENGTH,
        given={"x": (float(diagrams.places[worst]), LENGTH), "E": (inputs.material.elastic_modulus, STRESS)},
        result="deflection",
    )
    supports = [model.cuts[model.node(support.at)] for support in inputs.held]
    stretches = []
    for start, end in pairwise(sorted({0.0, *supports, inputs.length})):
        # An overhang counts as half of a span.
        span = (end - start) * (1 if start in supports and end in supports else 2)
        within = (diagrams.places >= start) & (diagrams.places <= end)
        stretches.append((float(diagrams.movement[within].max()), span))
    longest = max(span for _, span in stretches)

    def limit(span: float) -> float:
        # A short overhang turns with the span beside it, and no stiffness of its own would help.
        return inputs.max_deflection or permitted_deflection(max(span, longest / 3), _SPANS_PER_DEFLECTION)

    deflection, span = max(stretches, key=lambda each: each[0] / limit(each[1]))
    if deflection != greatest:
        model_text = "the peak of the deflection diagram, in the span that is nearest to its limit"
        greatest = working.solve(
            "Deflection that governs", model_text, deflection, LENGTH, given={"span": (span, LENGTH)}
        )
    with recording(working):
        most = limit(span)
    working.at_most("deflection", greatest, most, remedy=f"{_LARGER} Or raise max_deflection.")
    if longest < _SLENDER * model.section.depth:
        working.warn(f"on a span under {_SLENDER} depths, shear adds to the deflection and is not counted")


def _rate_tipping(working: Working, model: BeamModel) -> None:
    inputs, section = model.inputs, model.section
    stresses = [cases[0] for cases in model.solution.stresses.values()]
    if max(each.strong_bending for each in stresses) < 1e3 * _NOISE:
        return
    (critical,) = lateral_factors(model.solution)
    if not math.isfinite(critical):
        return
    working.solve(
        "Factor on the loads at which a perfect beam tips",
        "lowest eigenvalue, with the loads on top",
        critical,
        method="Lateral-torsional buckling",
        result="critical_factor",
    )
    strength = material_of(section, inputs.material).yield_strength
    rated = (buckling(section, each, strength, math.inf, critical, inputs.safety_factor) for each in stresses)
    worst = max(rated, key=lambda each: each.usage)
    working.unverified("the coefficients of the buckling curves of EN 1993-1-1")
    worst.record_reductions(working)
    safety = working.record(worst.safety, title="Safety against lateral buckling", result="buckling_safety")
    remedy = "Add braces, or choose a wider or a closed section."
    working.at_least("lateral_buckling", safety, inputs.safety_factor, remedy=remedy)
    if inputs.material.family is not Family.STEEL:
        working.warn("the buckling curves are those of structural steel")
