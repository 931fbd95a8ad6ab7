"""The sizing of a bolted joint: the smallest bolt that holds."""

import math

from mechwright.core.inputs import Force, Length, Number, SectionArea, Stress
from mechwright.core.units import LENGTH, Newtons
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.mechanics.stress import safety_factor
from mechwright.sizing.standards.fasteners import Thread, fine_threads, threads
from mechwright.sizing.structures.bolts.group import BoltLoads, bolt_loads
from mechwright.sizing.structures.bolts.inputs import BoltedJointInput
from mechwright.sizing.structures.bolts.preload import STRONGER, Preloaded
from mechwright.sizing.structures.bolts.stack import Bolting, pressure_limit, rate_stripping, record_stack, stack_up
from mechwright.sizing.structures.bolts.stiffness import elasticity

_SMALLEST_SIZED = 5  # mm; a smaller bolt is too easily twisted off
_PRELOADED_STRIPPING = 1.25  # a preload is known far better than a load
_HEAT_TREATED = ("8.8", "10.9", "12.9")


@formula("Pressure under the head", symbol="p")
def _head_pressure(F: Force, A_p: SectionArea) -> Stress:
    return F / A_p


@formula("Shear stress", symbol="tau")
def _shear_stress(F_Q: Force, q: Number, A: SectionArea) -> Stress:
    return F_Q / (q * A)


@formula("Equivalent stress", method="von Mises", symbol="sigma_v")
def _snug_stress(F_A: Force, A_s: SectionArea, tau: Stress) -> Stress:
    return math.sqrt((F_A / A_s) ** 2 + 3 * tau**2)


@formula("Pressure in the hole", symbol="p")
def _hole_pressure(F_Q: Force, d: Length, t: Length) -> Stress:
    return F_Q / (d * t)


@formula("Stress amplitude", symbol="sigma_a")
def _amplitude(Delta_F: Force, A_s: SectionArea) -> Stress:
    return Delta_F / (2 * A_s)


@formula(
    "Endurance limit of the thread",
    method="VDI 2230, rolled before heat treatment",
    symbol="sigma_A",
    units={"d": "mm", "return": "MPa"},
)
def _endurance_limit(k: Number, d: Length) -> Stress:
    return k * 0.85 * (150 / d + 45)


@formula("Least spacing, for a socket spanner", symbol="s_min")
def _least_spacing(d: Length) -> Length:
    return 2.5 * d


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
        spacing = working.look_up("Spacing of the bolts", "the nearest two of the given pattern", loads.spacing, LENGTH)
        working.at_least("spacing", spacing, working.record(_least_spacing(thread.diameter)), remedy=remedy)
    if inputs.outer_diameter:
        remedy = "Raise outer_diameter or property_class."
        outer = working.given("Outer diameter of the clamped parts", inputs.outer_diameter, LENGTH)
        working.at_least("outer_diameter", outer, bolting.face_diameter, remedy=remedy)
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
        pressure = working.record(_head_pressure(force, bolting.bearing_area), result="head_pressure")
        remedy = "Use washers or a harder material, or lower the force on each bolt."
        working.at_most("head_pressure", pressure, limit, remedy=remedy)
    if inputs.tapped_material:
        safety = _PRELOADED_STRIPPING if inputs.preloaded else inputs.safety_factor
        rate_stripping(working, bolting, inputs.tapped_material, force, safety)
    return working.finish(bolting)


def _rate_snug(working: Working, inputs: BoltedJointInput, bolting: Bolting, loads: BoltLoads) -> None:
    """Check a bolt that has no preload to count on. It takes the whole pull, and bears on its hole."""
    thread, planes = bolting.thread, inputs.shear_planes
    area = bolting.shank_area if bolting.shank_in_shear else thread.stress_area
    title = f"Shear stress in the {'shank' if bolting.shank_in_shear else 'thread'}"
    shear = working.record(_shear_stress(loads.shear, planes, area), title=title, result="shear_stress")
    stress = working.record(_snug_stress(loads.tension, thread.stress_area, shear), result="stress")
    if stress:
        safety = safety_factor(bolting.grade.yield_strength, stress)
        working.record(safety, title="Safety against yield", result="static_safety")
        working.at_least("yield", safety, inputs.safety_factor, remedy=STRONGER)
    if not loads.shear:
        return
    # In a fork, each outer plate bears on one plane's share and each inner one on two.
    last = len(inputs.plates) - (not bolting.tapped)
    thickness = min(plate * planes / min(planes, 1 + (0 < index < last)) for index, plate in enumerate(inputs.plates))
    pressure = working.record(_hole_pressure(loads.shear, thread.diameter, thickness), result="hole_pressure")
    strength = min(inputs.material.at_thickness(max(inputs.plates)).yield_strength, bolting.grade.yield_strength)
    remedy = "Raise plates, thread or the number of bolts."
    safety = working.record(safety_factor(strength, pressure), title="Safety against crushing in the hole")
    working.at_least("hole_bearing", safety, inputs.safety_factor, remedy=remedy)
    if loads.count > 1:
        working.warn("bolts share shear as computed only in reamed holes; in clearance holes the joint first slips")
    if inputs.load_ratio < 1:
        working.warn("fatigue in shear is not rated, and a varying shear works loose bolts free: preload them")


def _rate_fatigue(working: Working, inputs: BoltedJointInput, bolting: Bolting, force_range: Newtons) -> None:
    thread, grade = bolting.thread, bolting.grade
    amplitude = working.record(_amplitude(force_range, thread.stress_area), result="stress_amplitude")
    # The formula is for heat-treated bolts. Softer ones get less, and so do fine threads, whose notch is sharper.
    factor = (1.0 if grade.name in _HEAT_TREATED else 0.7) * (0.8 if thread.fine else 1.0)
    if factor < 1:
        working.unverified("the reduced endurance limit of a fine thread, or of a bolt that is not heat-treated")
    endurance = working.record(_endurance_limit(factor, thread.diameter), result="endurance_limit")
    safety = working.record(
        safety_factor(endurance, amplitude), title="Safety against fatigue", result="fatigue_safety"
    )
    remedy = "Raise thread or the number of bolts" + (
        ", or lengthen the grip." if inputs.preloaded else ", or preload them."
    )
    working.at_least("fatigue", safety, inputs.safety_factor, remedy=remedy)
