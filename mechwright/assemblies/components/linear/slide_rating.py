"""The checks of a screw slide: its screw, its guides, its plates, and the bolts of its housings."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import replace

from mechwright.assemblies.components.linear.slide_body import SlideBody
from mechwright.assemblies.components.linear.slide_loads import SlideLoads
from mechwright.assemblies.components.parts.strips import strip_stress
from mechwright.assemblies.graph.ports import PLATE_STEEL, Backing, Seat
from mechwright.core.units import LENGTH, Millimetres, Rpm
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_down
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.mechanics.states import State, governing
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.structures.mounts.bolts import Bolts, size_bolts
from mechwright.sizing.supports.bearings.rating import BearingDuty, rate_bearing
from mechwright.sizing.supports.guides import carriage_load, size_guide
from mechwright.sizing.transmissions.checks import check_stress
from mechwright.sizing.transmissions.formulas import round_bar_stress
from mechwright.sizing.transmissions.screws.inputs import PowerScrewInput
from mechwright.sizing.transmissions.screws.nut import NutShape, rate_wear, size_nut
from mechwright.sizing.transmissions.screws.screw import core_stress, rate_buckling, rate_whirl
from mechwright.sizing.transmissions.screws.thread import PowerThread
from mechwright.sizing.transmissions.trials import only_checks

LESS_TORQUE = "Or limit the torque, with an inverter or a limiter."
LARGER_SCREW = f"Raise diameter, or leave it out. {LESS_TORQUE}"
_LARGER_GUIDE = f"Raise guide or leave it out, lower force_height, or put a larger plate on the saddle. {LESS_TORQUE}"
_LESS_WEAR = "Raise diameter or leave it out, lower force or speed, or raise starts."
_LESS_WHIRL = "Raise diameter or starts, or lower speed or stroke."
_WEAR = ("pressure", "pv")
_LONGEST_NUT = 2.5  # diameters
_LIGHTER = f"Lighten the load, or lower force_height. {LESS_TORQUE}"


def size_slide_nut(
    thread: PowerThread, running: PowerScrewInput, peak: PowerScrewInput, case: Case
) -> Sizing[NutShape]:
    """Choose a nut that is long enough for wear while it runs, and strong enough at the peak, which is in `case`."""

    def rate(length: Millimetres) -> Sizing[NutShape]:
        working = Working()
        strength = size_nut(peak.model_copy(update={"nut_length": length}), thread)
        working.result("length", length, LENGTH)
        working.include(rate_wear(running, thread, length).with_results().with_remedy(_LESS_WEAR))
        loaded = only_checks(strength, lambda name: name not in _WEAR, case).with_results().with_remedy(LARGER_SCREW)
        working.include(replace(loaded, steps=tuple(replace(step, case=case) for step in loaded.steps)))
        return working.finish(strength.dimensions)

    longest = round_down(_LONGEST_NUT * thread.diameter)
    return first_that_holds(map(rate, (size_nut(running, thread).dimensions.length, longest)))


def rate_core(body: SlideBody, running: PowerScrewInput, peak: PowerScrewInput, state: State) -> Sizing[None]:
    """Rate the core against yield and buckling at the peak, which is in `state`, and against whirl while it runs."""
    working, screw = Working(), body.screw
    screw.material.report_to(working)
    at_peak = working.in_case(state.case)
    stress = at_peak.record(core_stress(peak, screw), title="Stress in the core, at the undercut")
    check_stress(at_peak, "core", screw.material.yield_strength, stress, state.safety, LARGER_SCREW)
    rate_buckling(at_peak, peak, screw, LARGER_SCREW)
    rate_whirl(turning := Working(), running, screw, _LESS_WHIRL)
    working.include(turning.finish(None).with_remedy(_LESS_WHIRL))
    return working.finish(None).with_results()


def rate_supports(body: SlideBody, loads: SlideLoads, speed: Rpm) -> Sizing[None]:
    """Rate the driven end and its bearings, under the thrust and under whatever the hub on the input adds."""
    site, shape, strength = loads.site, body.screw.shape, body.screw.material.yield_strength
    was = site.shape("input", Seat) or body.seat
    spacing = body.end.length - body.bearing.width
    sections = {
        "drive_end": (body.end.key.diameter - body.end.key.section.shaft_depth, shape.span("drive")[1]),
        "relief": (shape.step("relief").diameter, shape.span("relief")[1]),
    }

    def rate(state: State, received: Wrench) -> Sizing[None]:
        working = Working()
        hub = received.into(was.frame).out_of(body.seat.frame)
        thrust = max(abs(each.force[2]) for each in loads.on_saddle(body, state))
        if state.case is Case.RUNNING:
            thrust = loads.running(body)
        for name, (diameter, z) in sections.items():
            bending = math.hypot(*hub.moment_about((0.0, 0.0, z))[:2])
            pull = abs(hub.force[2]) + (thrust if name == "relief" else 0.0)
            stress = round_bar_stress(max(pull, 1.0), bending, loads.torque(state), diameter)
            check_stress(working.about(name), "yield", strength, stress, state.safety, LARGER_SCREW)
        duty = BearingDuty(
            radial_load=math.hypot(*hub.moment_about((0.0, 0.0, -body.bearing.width / 2))[:2]) / spacing,
            axial_load=thrust + abs(hub.force[2]),
            speed=speed if state.case is Case.RUNNING else 0.0,
            life=site.life,
            static_safety=1.5,
        )
        rate_bearing(working.about("bearing"), body.bearing, duty)
        # Its warnings, of skidding and the like, are for a bearing that is not set against another.
        return working.finish(None).without_warnings().with_results("bearing.designation").with_remedy(LARGER_SCREW)

    return governing({state: rate(state, each).in_case(state.case) for state, each in site.received("input").items()})


def rate_guides(body: SlideBody, loads: SlideLoads, travel: Millimetres) -> Sizing[None]:
    """Rate the carriage that carries most. The nut takes the force along the screw, and the guides take the rest."""

    def rate(state: State) -> Sizing[None]:
        working = Working()
        load = max(_on_a_carriage(body, each, loads.torque(state)) for each in loads.on_saddle(body, state))
        rated = size_guide(working.record(load, result="load"), travel, size=body.guide.size)
        rated = only_checks(rated, lambda name: name != "life" or state.case is Case.RUNNING, state.case)
        working.include(rated.with_results())
        working.result("designation", body.guide.designation)
        return working.finish(None).with_remedy(_LARGER_GUIDE)

    return governing({state: rate(state) for state in loads.site.states})


def rate_saddle(body: SlideBody, loads: SlideLoads) -> Sizing[None]:
    """Rate it as a strip between the carriages, as if all of the moments bent one section."""
    (left, _, start), (right, _, end) = body.saddle.low, body.saddle.high
    span = max(body.rail_spacing, body.carriage_spacing)

    def stress(load: Wrench) -> Computed:
        pitch, yaw, roll = map(abs, load.moment_about(body.face.origin))
        across, thrust = abs(load.force[1]), abs(load.force[2])
        flat = across * span / 4 + pitch + roll + thrust * body.face.origin[1]
        return strip_stress(max(thrust, 1.0), flat, yaw, 0.0, min(right - left, end - start), body.saddle_thickness)

    return _rate_plate(body, loads, body.saddle_thickness, stress)


def rate_base(body: SlideBody, loads: SlideLoads) -> Sizing[None]:
    """Rate it as a strip that the bearings' housing bends, with no help from the support under it."""
    thickness = body.base_thickness

    def stress(load: Wrench) -> Computed:
        thrust = max(abs(load.force[2]), 1.0)
        return strip_stress(thrust, thrust * (body.under_axis + thickness / 2), 0.0, 0.0, body.inner_width, thickness)

    return _rate_plate(body, loads, thickness, stress)


def rate_housing_bolts(body: SlideBody, loads: SlideLoads) -> Mapping[str, Sizing[Bolts]]:
    """Rate the bolts of the two housings that carry the thrust. Each pattern is symmetrical, so one way is enough."""
    states = [state for state in loads.site.states if not state.far_end]
    thrusts = {state: max(abs(each.force[2]) for each in loads.on_saddle(body, state)) for state in states}
    joints = {
        "bearing_housing": (body.bearing_housing.foot(hangs=False), body.base_thickness),
        "nut_housing": (body.nut_housing.foot(hangs=True), body.saddle_thickness),
    }
    rated = {}
    for name, (foot, plate) in joints.items():
        wrenches = {
            state: Wrench((0.0, 0.0, thrust), (0.0, 0.0, loads.torque(state))).into(foot.frame)
            for state, thrust in thrusts.items()
        }
        rated[name] = size_bolts(foot, Backing((plate,), tapped=True), wrenches).with_remedy(_LIGHTER)
    return rated


def _on_a_carriage(body: SlideBody, load: Wrench, torque: float) -> Computed:
    by_the_nut = Wrench((0.0, 0.0, -load.force[2]))
    middle = (0.0, body.over_axis - body.guide.height / 2, body.saddle.middle[2])
    pitch, yaw, roll = (load + by_the_nut).moment_about(middle)
    lateral, normal, _ = load.force
    return carriage_load(normal, lateral, abs(roll) + torque, pitch, yaw, body.rail_spacing, body.carriage_spacing)


def _rate_plate(
    body: SlideBody, loads: SlideLoads, thickness: Millimetres, stress: Callable[[Wrench], Computed]
) -> Sizing[None]:
    strength = PLATE_STEEL.at_thickness(thickness).yield_strength

    def rate(state: State) -> Sizing[None]:
        working = Working()
        worst = max(map(stress, loads.on_saddle(body, state)))
        check_stress(working, "yield", strength, worst, state.safety, _LIGHTER)
        return working.finish(None).in_case(state.case)

    return governing({state: rate(state) for state in loads.site.states})
