"""Tooth bending by the Lewis equation, with Barth's velocity factor for cut teeth."""

import math
from functools import cache

from mechwright.core.units import FORCE, LENGTH, STRESS, VELOCITY, surface_speed
from mechwright.sizing.calculation.numerics import clamp, interpolate
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.standards.materials import Family
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.transmissions.gears.duty import LoadedPair, check_safety, given_or
from mechwright.sizing.transmissions.gears.geometry import GearTeeth
from mechwright.sizing.transmissions.gears.overload import check_root_at_stall
from mechwright.sizing.transmissions.gears.root_form import tangent_section, virtual_gear

_BARTH_SPEED = 6.096  # m/s: 1200 ft/min


@cache
def _table() -> tuple[tuple[float, float], ...]:
    return tuple((float(row["teeth"]), float(row["form_factor"])) for row in read_table("lewis_form_factors"))


def lewis_form_factor(teeth: GearTeeth) -> float:
    """The tabulated Y, scaled by how much stronger this tooth is, loaded at its tip, than the table's standard one."""
    listed = clamp(teeth.virtual_count, _table()[0][0], _table()[-1][0])
    standard = virtual_gear(GearTeeth(module=1.0, count=teeth.count, face_width=1.0), listed)
    actual = virtual_gear(teeth, teeth.virtual_count)
    of_standard, of_actual = (
        tangent_section(spur, spur.roll_at(spur.full_tip_diameter)).form_factor(spur.pressure_angle)
        for spur in (standard, actual)
    )
    return interpolate(listed, _table()) * of_standard / of_actual


def rate_to_lewis(working: Working, loaded: LoadedPair) -> None:
    pair, inputs = loaded.pair, loaded.inputs
    tangential = 2 * loaded.torque / pair.pinion.pitch_diameter
    velocity = surface_speed(pair.pinion.pitch_diameter, loaded.speed)
    dynamic = given_or(
        working,
        inputs.factors.dynamic,
        "Velocity factor",
        f"Kv = 1 + v / {_BARTH_SPEED}",
        1 + velocity / _BARTH_SPEED,
        values={"v": (velocity, VELOCITY)},
        method="Barth",
        result="dynamic_factor",
    )
    working.warn("Lewis rates bending only, whatever the life: pitting and wear are not checked")
    if velocity > 10:
        working.warn("Barth's velocity factor is meant for speeds up to about 10 m/s")
    if pair.pinion.helix_angle > math.radians(30) + 1e-9:
        working.warn("Lewis is a rough guide only at helix angles over 30 degrees")
    for gear in loaded.gears:
        about, material = working.about(gear.name), gear.material
        form = given_or(
            about,
            gear.given.geometry_factor,
            "Form factor",
            "Y = table(zn) YFa_standard / YFa",
            lewis_form_factor(gear.teeth),
            values={"zn": gear.teeth.virtual_count},
            method="Lewis",
            result="geometry_factor",
        )
        stress = about.step(
            "Bending stress",
            "sigma = KA Kv Ft / (b m Y)",
            inputs.service_factor * dynamic * tangential / (pair.face_width * gear.teeth.module * form),
            STRESS,
            given={
                "KA": inputs.service_factor,
                "Kv": dynamic,
                "Ft": (tangential, FORCE),
                "b": (pair.face_width, LENGTH),
                "m": (gear.teeth.module, LENGTH),
                "Y": form,
            },
            method="Lewis",
            result="bending_stress",
        )
        strength = given_or(
            about,
            gear.given.bending_limit,
            f"Bending strength of {material.name}",
            "sigma_0 = min(Rm / 3, Re)",
            min(material.tensile_strength / 3, material.yield_strength),
            STRESS,
            values={"Rm": (material.tensile_strength, STRESS), "Re": (material.yield_strength, STRESS)},
            method="the usual allowance for fatigue and the fillet's notch",
            result="bending_strength",
        )
        if gear.given.bending_limit is None:
            material.report_to(about)
        if material.family is Family.PLASTIC:
            about.warn("the strength of a plastic holds near 20 degC: allow for the heat of the mesh")
        check_safety(about, "bending", strength=strength, stress=stress, least=inputs.bending_safety)
        check_root_at_stall(about, material.yield_strength, stress, inputs.service_factor, inputs.peak_ratio)
