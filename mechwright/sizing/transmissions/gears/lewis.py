"""Tooth bending by the Lewis equation, with Barth's velocity factor for cut teeth."""

import math
from functools import cache

from mechwright.core.inputs import Force, Length, Number, Stress, Velocity
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import clamp, interpolate
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.materials import Family
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.transmissions.checks import given_or
from mechwright.sizing.transmissions.formulas import pitch_line_speed, tangential_force
from mechwright.sizing.transmissions.gears.duty import LoadedPair, check_safety
from mechwright.sizing.transmissions.gears.overload import check_root_at_stall
from mechwright.sizing.transmissions.gears.root_form import tangent_section, virtual_gear
from mechwright.sizing.transmissions.gears.teeth import GearTeeth


@formula("Velocity factor", method="Barth", symbol="K_v", units={"v": "ft/min"})
def _barth_factor(v: Velocity) -> Number:
    return 1 + v / 1200


@formula("Form factor", method="Lewis's table, scaled to the form of this tooth", symbol="Y")
def _form_factor(Y_table: Number, Y_Fa_table: Number, Y_Fa: Number) -> Number:
    return Y_table * Y_Fa_table / Y_Fa


@formula("Bending stress", method="Lewis", symbol="sigma")
def _lewis_stress(K_A: Number, K_v: Number, F_t: Force, b: Length, m: Length, Y: Number) -> Stress:
    return K_A * K_v * F_t / (b * m * Y)


@formula("Bending strength", method="The usual allowance for fatigue and the fillet's notch", symbol="sigma_0")
def _lewis_strength(R_m: Stress, R_e: Stress) -> Stress:
    return min(R_m / 3, R_e)


@cache
def _table() -> tuple[tuple[float, float], ...]:
    return tuple((float(row["teeth"]), float(row["form_factor"])) for row in read_table("lewis_form_factors"))


def lewis_form_factor(teeth: GearTeeth) -> Computed:
    """Return the tabulated Y, scaled by the strength of this tooth over the table's, both loaded at the tip."""
    listed = clamp(teeth.virtual_count, _table()[0][0], _table()[-1][0])
    standard = virtual_gear(GearTeeth(module=1.0, count=teeth.count, face_width=1.0), listed)
    actual = virtual_gear(teeth, teeth.virtual_count)
    of_standard, of_actual = (
        tangent_section(spur, spur.roll_at(spur.full_tip_diameter)).form_factor(spur.pressure_angle)
        for spur in (standard, actual)
    )
    return _form_factor(interpolate(listed, _table()), of_standard, of_actual)


def rate_to_lewis(working: Working, loaded: LoadedPair) -> None:
    pair, inputs = loaded.pair, loaded.inputs
    tangential = working.record(tangential_force(loaded.torque, pair.pinion.pitch_diameter))
    velocity = pitch_line_speed(pair.pinion.pitch_diameter, loaded.speed)
    working.record(velocity, title="Speed at the reference circle")
    dynamic = given_or(working, inputs.factors.dynamic, _barth_factor(velocity), result="dynamic_factor")
    working.warn("Lewis rates bending only, whatever the life: pitting and wear are not checked")
    if velocity > 10:
        working.warn("Barth's velocity factor is meant for speeds up to about 10 m/s")
    if pair.pinion.helix_angle > math.radians(30) + 1e-9:
        working.warn("Lewis is a rough guide only at helix angles over 30 degrees")
    for gear in loaded.gears:
        about, material = working.about(gear.name), gear.material
        form = given_or(about, gear.given.geometry_factor, lewis_form_factor(gear.teeth), result="geometry_factor")
        stress = _lewis_stress(inputs.service_factor, dynamic, tangential, pair.face_width, gear.teeth.module, form)
        about.record(stress, result="bending_stress")
        usual = _lewis_strength(material.tensile_strength, material.yield_strength)
        title = f"Bending strength of {material.name}"
        strength = given_or(about, gear.given.bending_limit, usual, title=title, result="bending_strength")
        if gear.given.bending_limit is None:
            material.report_to(about)
        if material.family is Family.PLASTIC:
            about.warn("the strength of a plastic holds near 20 degC: allow for the heat of the mesh")
        check_safety(about, "bending", strength=strength, stress=stress, least=inputs.bending_safety)
        check_root_at_stall(about, material.yield_strength, stress, inputs.service_factor, inputs.peak_ratio)
