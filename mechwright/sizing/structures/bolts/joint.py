"""Size a bolted joint: the smallest bolt that holds."""

import math

from mechwright.core.units import FORCE, LENGTH, SECTION_AREA, STRESS, Newtons
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.standards.fasteners import Thread, fine_threads, threads
from mechwright.sizing.structures.bolts.group import BoltLoads, bolt_loads
from mechwright.sizing.structures.bolts.inputs import BoltedJointInput
from mechwright.sizing.structures.bolts.preload import STRONGER, Preloaded
from mechwright.sizing.structures.bolts.stack import Bolting, pressure_limit, rate_stripping, record_stack, stack_up
from mechwright.sizing.structures.bolts.stiffness import elasticity

_SMALLEST_SIZED = 5  # mm; a smaller bolt is too easily twisted off
_SPACING = 2.5  # diameters, for a socket spanner
_PRELOADED_STRIPPING = 1.25  # a preload is known far better than a load
_HEAT_TREATED = ("8.8", "10.9", "12.9")


def size_bolted_joint(inputs: BoltedJointInput) -> Sizing[Bolting]:
    working = Working()
    loads = bolt_loads(working, inputs)
    return working.finish(
        working.include(first_that_holds(_verify(inputs, thread, loads) for thread in _candidates(inputs)))
    )


def _candidates(inputs: BoltedJointInput) -> list[Thread]:
    if inputs.thread:
        return [inputs.thread]
    usual: dict[float, Thread] = {}
    for thread in fine_threads() if inputs.fine else threads():
        usual.setdefault(thread.diameter, thread)
    return [thread for thread in usual.values() if thread.diameter >= _SMALLEST_SIZED]


def _verify(inputs: BoltedJointInput, thread: Thread, loads: BoltLoads) -> Sizing[Bolting]:
    working, bolting = Working(), stack_up(inputs, thread)
    record_stack(working, bolting)
    if math.isfinite(loads.spacing):
        remedy = "Spread the bolts out, or raise property_class so that smaller ones serve."
        working.at_least("spacing", loads.spacing, _SPACING * thread.diameter, LENGTH, remedy=remedy)
    if inputs.outer_diameter:
        remedy = "Raise outer_diameter or property_class."
        working.at_least("outer_diameter", inputs.outer_diameter, bolting.face_diameter, LENGTH, remedy=remedy)
    limit = pressure_limit(working, inputs)
    if inputs.preloaded:
        springs = elasticity(working, inputs, bolting, loads.spacing)
        share, force = springs.load_share, Preloaded(inputs, bolting, loads, springs).rate(working, limit)
    else:
        share, force = 1.0, loads.tension
        _rate_snug(working, inputs, bolting, loads)
    if loads.tension_range:
        _rate_fatigue(working, inputs, bolting, share * loads.tension_range)
    if force:
        pressure = working.step(
            "Pressure under the head",
            "p = F / Ap",
            force / bolting.bearing_area,
            STRESS,
            given={"F": (force, FORCE), "Ap": (bolting.bearing_area, SECTION_AREA)},
            result="head_pressure",
        )
        remedy = "Use washers or a harder material, or lower the force on each bolt."
        working.at_most("head_pressure", pressure, limit, STRESS, remedy=remedy)
    if inputs.tapped_material:
        safety = _PRELOADED_STRIPPING if inputs.preloaded else inputs.safety_factor
        rate_stripping(working, bolting, inputs.tapped_material, force, safety)
    return working.finish(bolting)


def _rate_snug(working: Working, inputs: BoltedJointInput, bolting: Bolting, loads: BoltLoads) -> None:
    """With no preload to count on, the bolt takes the whole pull, and bears on its hole."""
    thread, planes = bolting.thread, inputs.shear_planes
    area = bolting.shank_area if bolting.shank_in_shear else thread.stress_area
    shear = working.step(
        f"Shear stress in the {'shank' if bolting.shank_in_shear else 'thread'}",
        "tau = FQ / (q A)",
        loads.shear / (planes * area),
        STRESS,
        given={"FQ": (loads.shear, FORCE), "q": planes, "A": (area, SECTION_AREA)},
        result="shear_stress",
    )
    stress = working.step(
        "Equivalent stress",
        "sqrt((FA / As)^2 + 3 tau^2)",
        math.hypot(loads.tension / thread.stress_area, math.sqrt(3) * shear),
        STRESS,
        given={"FA": (loads.tension, FORCE), "As": (thread.stress_area, SECTION_AREA), "tau": (shear, STRESS)},
        method="von Mises",
        result="stress",
    )
    if stress:
        safety = working.result("static_safety", bolting.grade.yield_strength / stress)
        working.at_least("yield", safety, inputs.safety_factor, remedy=STRONGER)
    if not loads.shear:
        return
    # In a fork, each outer plate bears on one plane's share and each inner one on two.
    last = len(inputs.plates) - (not bolting.tapped)
    thickness = min(plate * planes / min(planes, 1 + (0 < index < last)) for index, plate in enumerate(inputs.plates))
    pressure = working.step(
        "Pressure in the hole",
        "p = FQ / (d t)",
        loads.shear / (thread.diameter * thickness),
        STRESS,
        given={"FQ": (loads.shear, FORCE), "d": (thread.diameter, LENGTH), "t": (thickness, LENGTH)},
        result="hole_pressure",
    )
    strength = min(inputs.material.at_thickness(max(inputs.plates)).yield_strength, bolting.grade.yield_strength)
    remedy = "Raise plates, thread or the number of bolts."
    working.at_least("hole_bearing", strength / pressure, inputs.safety_factor, remedy=remedy)
    if loads.count > 1:
        working.warn("bolts share shear as computed only in reamed holes; in clearance holes the joint first slips")
    if inputs.load_ratio < 1:
        working.warn("fatigue in shear is not rated, and a varying shear works loose bolts free: preload them")


def _rate_fatigue(working: Working, inputs: BoltedJointInput, bolting: Bolting, force_range: Newtons) -> None:
    thread, grade = bolting.thread, bolting.grade
    amplitude = working.step(
        "Stress amplitude",
        "dF / (2 As)",
        force_range / (2 * thread.stress_area),
        STRESS,
        given={"dF": (force_range, FORCE), "As": (thread.stress_area, SECTION_AREA)},
        result="stress_amplitude",
    )
    # The formula is for heat-treated bolts. Softer ones get less, and so do fine threads, whose notch is sharper.
    factor = (1.0 if grade.name in _HEAT_TREATED else 0.7) * (0.8 if thread.fine else 1.0)
    if factor < 1:
        working.unverified("the reduced endurance limit of a fine thread, or of a bolt that is not heat-treated")
    endurance = working.step(
        "Endurance limit of the thread",
        "k 0.85 (150 / d + 45)",
        factor * 0.85 * (150 / thread.diameter + 45),
        STRESS,
        given={"k": factor, "d": (thread.diameter, LENGTH)},
        method="VDI 2230, rolled before heat treatment",
        result="endurance_limit",
    )
    safety = working.result("fatigue_safety", endurance / amplitude)
    remedy = "Raise thread or the number of bolts" + (
        ", or lengthen the grip." if inputs.preloaded else ", or preload them."
    )
    working.at_least("fatigue", safety, inputs.safety_factor, remedy=remedy)
