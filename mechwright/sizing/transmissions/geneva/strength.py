"""The strength of the driver, and of the wheel beside its slots."""

import math

from mechwright.core.inputs import Force, Length, Number, Speed, Stress, Torque, Velocity
from mechwright.core.units import STRESS, Megapascals, Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working, described
from mechwright.sizing.calculation.steps import Computed, Sort
from mechwright.sizing.mechanics.stress import load_safety
from mechwright.sizing.standards.contact_limits import ROLLING_SHARE, SLIDING_SHARE, contact_endurance, contact_modulus
from mechwright.sizing.standards.materials import Material, find_material
from mechwright.sizing.supports.shafts import fatigue
from mechwright.sizing.transmissions.cams.rollers import Roller
from mechwright.sizing.transmissions.checks import check_stress
from mechwright.sizing.transmissions.formulas import (
    line_contact_stress,
    permissible_stress,
    pin_edge_pressure,
    pin_stress,
    track_roller_life,
)
from mechwright.sizing.transmissions.geneva.bodies import CrankBody
from mechwright.sizing.transmissions.geneva.driver import FACE_GAP
from mechwright.sizing.transmissions.geneva.hubs import Hub
from mechwright.sizing.transmissions.geneva.loads import Loads

DRIVER_STEEL = find_material("100Cr6")
_FASTEST_SLIDING = 1.0  # m/s, on grease
_PRESS_FIT_NOTCH, _KEYWAY_NOTCH = 2.0, 3.0
_ROLLER_STATIC_SAFETY = 2.0
_RELIABILITY = 0.99
_SECTIONS = 24
_LARGER = "Raise centre_distance or driver_diameter, or leave them out; or lower speed."


@formula("Sliding speed at entry", symbol="v")
def _entry_speed(a: Length, n: Speed) -> Velocity:
    return 2 * math.pi * a * n


@formula("Mean speed of the roller", method="It travels s in each index, and makes at least one turn", symbol="n_m")
def _mean_roller_speed(n: Speed, s: Length, D: Length) -> Speed:
    return n * max(1, s / (math.pi * D))


@formula("Greatest speed of the roller", symbol="n_max")
def _greatest_roller_speed(n: Speed, a: Length, r: Length) -> Speed:
    return n * a / r


@formula("Bending stress", method="A tapered cantilever, at its worst section", symbol="sigma")
def _cantilever_stress(K_t: Number, F: Force, a: Length, b: Length, t: Length) -> Stress:
    return K_t * 6 * F * a / (b * t**2)


@formula(
    "Notch factor at the end of a slot", method="Neuber, a plate in bending between two deep notches", symbol="K_t"
)
def _deep_notch(t: Length, r: Length) -> Number:
    k = t / (2 * r)
    return 4 * k * math.sqrt(k) / (3 * (math.sqrt(k) + (k - 1) * math.atan(math.sqrt(k))))


@formula(
    "Stress between the keyway and the end of a slot",
    method="The thinnest part of the ring carries all the torque",
    symbol="sigma",
)
def _core_stress(K_t: Number, T: Torque, r_o: Length, r_i: Length, b: Length) -> Stress:
    return K_t * T / ((r_o + r_i) / 2 * (r_o - r_i) * b)


@formula("Fatigue strength in reversed bending", symbol="S_f")
def _notched_strength(S_e: Stress, K_f: Number) -> Stress:
    return S_e / K_f


def contact_stress(loads: Loads) -> Computed:
    modulus = contact_modulus(loads.inputs.material, DRIVER_STEEL)
    length = loads.driver.contact_length(loads.width)
    return line_contact_stress(loads.design_force, modulus, length, loads.driver.diameter / 2)


def contact_limit(loads: Loads) -> Computed:
    if given := loads.inputs.contact_limit:
        return described(Sort.TABLE, "Permissible contact stress", "as given", given, STRESS)
    share = ROLLING_SHARE if loads.driver.roller else SLIDING_SHARE
    return permissible_stress(share, contact_endurance(loads.inputs.material) or 0.0)


def rate_contact(working: Working, loads: Loads) -> None:
    stress = working.record(contact_stress(loads), title="Contact stress in the slot", result="contact_stress")
    limit = working.record(contact_limit(loads), title="Permissible contact stress")
    if not loads.inputs.contact_limit:
        working.unverified("the share of the ISO 6336-5 endurance limit that a slot's flank may carry")
    remedy = f'{_LARGER} Or harden the wheel: material = "42CrMo4 induction-hardened".'
    working.at_most("contact_stress", stress, limit, remedy=remedy)


def record_pin_stresses(working: Working, loads: Loads, crank: CrankBody) -> tuple[Computed, Computed]:
    """Record the bending stress in the pin, and the pressure on its hole. The force acts in the middle of the wheel."""
    force, diameter = loads.design_force, loads.driver.diameter
    arm, grip = FACE_GAP + loads.width / 2, crank.web_thickness - loads.driver.end_relief
    bending = pin_stress(force, arm, diameter)
    working.record(bending, title="Bending stress where the pin leaves the web", result="bending_stress")
    return bending, working.record(pin_edge_pressure(force, arm, diameter, grip))


def rate_pin(working: Working, loads: Loads, crank: CrankBody) -> None:
    inputs = loads.inputs
    bending, pressure = record_pin_stresses(working, loads, crank)
    strength = _fatigue_strength(working, DRIVER_STEEL, fatigue.Finish.GROUND, loads.driver.diameter, _PRESS_FIT_NOTCH)
    check_stress(working, "bending", strength, bending, inputs.safety_factor, f"Lower width. Or: {_LARGER}")
    # The load reverses, and would work the pin loose well below the yield point.
    bearable = permissible_stress(0.5, inputs.material.at_thickness(crank.web_diameter).yield_strength)
    working.record(bearable, title="Permissible pressure on the hole")
    check_stress(working, "seat", bearable, pressure, inputs.safety_factor, _LARGER)
    sliding = _entry_speed(loads.outline.crank_radius, inputs.speed)
    working.at_most("sliding_speed", sliding, _FASTEST_SLIDING, remedy='Set driver = "roller".')


def rate_roller(working: Working, loads: Loads, roller: Roller) -> None:
    inputs, outline, force = loads.inputs, loads.outline, loads.design_force
    travel = 2 * (outline.entry_radius - loads.reach(0.0))
    life = track_roller_life(
        roller.dynamic_rating, force, working.record(_mean_roller_speed(inputs.speed, travel, roller.diameter))
    )
    working.record(life, title="Rating life, as if always at the greatest load", result="life")
    working.at_least("life", life, inputs.life, remedy=_LARGER)
    safety = working.record(load_safety(roller.static_rating, force), title="Static safety")
    working.at_least("static_safety", safety, _ROLLER_STATIC_SAFETY, remedy=_LARGER)
    fastest = _greatest_roller_speed(inputs.speed, outline.crank_radius, roller.radius)
    working.at_most("speed", fastest, roller.speed_limit, remedy="Lower speed or centre_distance.")


def record_wheel_stresses(working: Working, loads: Loads, hub: Hub) -> dict[str, Computed]:
    """Record the stresses in the wheel.

    Each tip is a cantilever between its slot and its locking arc, and each arm is one between two slots.
    """
    outline, width = loads.outline, loads.width
    pushes = [(loads.inputs.service_factor * loads.force(crank), loads.reach(crank)) for crank in loads.pushing]
    end, depth = outline.slot_end, outline.entry_radius - outline.slot_end

    def greatest_stress(sections: list[tuple[Millimetres, Millimetres, float]]) -> Computed:
        """Try every push on every section, which has a place along the slot, a thickness and a notch factor."""
        trials = (
            (notch, force, reach - at, width, thickness) for force, reach in pushes for at, thickness, notch in sections
        )
        return _cantilever_stress(*max(trials, key=lambda trial: _cantilever_stress.function(*trial)))

    # The sections crowd towards the tip, where the thickness changes fastest for its size.
    places = [outline.entry_radius - depth * (i / _SECTIONS) ** 2 for i in range(1, _SECTIONS)]
    root, neck, notch_radius = outline.thickness_at(end), outline.neck_width, outline.slot_width / 2
    root_notch = working.record(_deep_notch(root, notch_radius), title="Notch factor at the root of a tip")
    tip = greatest_stress([*((at, outline.thickness_at(at), 1.0) for at in places), (end, root, root_notch)])
    working.record(tip, title="Bending stress in a tip", result="tip_stress")
    neck_notch = working.record(_deep_notch(neck, notch_radius))
    arm = greatest_stress([(end * math.cos(outline.half_pitch) ** 2, neck, neck_notch)])
    working.record(arm, title="Bending stress between the ends of two slots", result="neck_stress")
    keyway = hub.bore / 2 + hub.keyway.hub_depth
    core = working.record(_core_stress(_KEYWAY_NOTCH, loads.design_wheel_torque, outline.core_radius, keyway, width))
    return {"tip": tip, "neck": arm, "core": core}


def rate_wheel(working: Working, loads: Loads, hub: Hub) -> None:
    stresses = record_wheel_stresses(working, loads, hub)
    material = loads.inputs.material.at_thickness(2 * loads.width)
    material.report_to(working)
    strength = _fatigue_strength(working, material, fatigue.Finish.MACHINED, loads.width, 1.0)
    remedy = "Raise width or centre_distance, or choose a stronger material."
    for name, stress in stresses.items():
        check_stress(working, name, strength, stress, loads.inputs.safety_factor, remedy)


def _fatigue_strength(
    working: Working, material: Material, finish: fatigue.Finish, size: Millimetres, notch: float
) -> Megapascals:
    endurance = fatigue.ENDURANCE[material.family]
    limit = fatigue.endurance_limit(
        k_a=working.record(fatigue.surface_factor(finish, material.tensile_strength)),
        k_b=working.record(fatigue.size_factor(size)),
        k_e=working.record(fatigue.reliability_factor(_RELIABILITY)),
        S_e0=working.record(fatigue.specimen_limit(endurance.share, material.tensile_strength, endurance.ceiling)),
    )
    return working.record(_notched_strength(working.record(limit), notch))
