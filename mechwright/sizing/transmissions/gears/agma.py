"""Pitting and bending to AGMA 2001, for grade 1 materials in a commercial enclosed unit below 120 degC."""

import math
from collections.abc import Callable, Sequence

from mechwright.core.inputs import Force, Length, Number, RootStress, Stress, Velocity
from mechwright.core.units import STRESS, Megapascals, MetresPerSecond
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import interpolate
from mechwright.sizing.calculation.result import Working, described
from mechwright.sizing.calculation.steps import Computed, Sort
from mechwright.sizing.standards.materials import Family, Treatment
from mechwright.sizing.transmissions.checks import given_or
from mechwright.sizing.transmissions.formulas import pitch_line_speed, tangential_force
from mechwright.sizing.transmissions.gears.agma_geometry import bending_geometry_factor, pitting_geometry_factor
from mechwright.sizing.transmissions.gears.duty import LoadedGear, LoadedPair, check_safety, elasticity_factor
from mechwright.sizing.transmissions.gears.iso_materials import not_covered
from mechwright.sizing.transmissions.gears.lewis import lewis_form_factor
from mechwright.sizing.transmissions.gears.overload import agma_static_strength, check_root_at_stall

_METHOD = "AGMA 2001"
_MODES = ("contact", "bending")
_FOOT_PER_MINUTE: MetresPerSecond = 0.00508
_NITRIDED_LIFE = (1.249, -0.0138)  # the factor and the power of the pitting curve, for a short life
# Allowable contact and bending stress of irons, by Brinell hardness.
_IRONS = {
    Family.GREY_IRON: (((150, 345), (174, 450), (201, 520)), ((150, 34), (174, 59), (201, 90))),
    Family.DUCTILE_IRON: (((179, 530), (229, 635), (269, 710)), ((179, 150), (229, 185), (269, 215))),
}


@formula("Dynamic factor", method="AGMA", symbol="K_v", units={"v": "ft/min"})
def _dynamic_factor(v: Velocity, Q_v: Number) -> Number:
    B = 0.25 * math.pow(12 - Q_v, 2 / 3)
    A = 50 + 56 * (1 - B)
    return math.pow(1 + math.sqrt(v) / A, B)


@formula("Load distribution factor", method=_METHOD, symbol="K_m", units={"F": "inch", "d": "inch"})
def _load_distribution_factor(F: Length, d: Length, C_pm: Number) -> Number:
    C_width = -0.0375 + 0.0125 * max(1, F) if F <= 17 else -0.1109 + 0.0207 * F - 0.000228 * F**2
    C_pf = max(0.05, F / (10 * d)) + C_width
    C_ma = 0.127 + 0.0158 * F - 0.930e-4 * F**2
    return 1 + C_pf * C_pm + C_ma


@formula("Size factor", method="Shigley", symbol="K_s", units={"F": "inch", "m": "inch"})
def _size_factor(F: Length, m: Length, Y: Number) -> Number:
    return max(1, 1.192 * math.pow(F * m * math.sqrt(Y), 0.0535))


@formula("Factored load", method="AGMA", symbol="W")
def factored_load(W_t: Force, K_o: Number, K_v: Number, K_m: Number) -> Force:
    return W_t * K_o * K_v * K_m


@formula("Contact stress", method=_METHOD, symbol="s_c")
def _contact_stress(Z_E: RootStress, W: Force, K_s: Number, d: Length, F: Length, Z_I: Number) -> Stress:
    return Z_E * math.sqrt(W * K_s / (d * F * Z_I))


@formula("Bending stress", method="AGMA", symbol="s_t")
def bending_stress(W: Force, K_s: Number, F: Length, m_t: Length, J: Number) -> Stress:
    return W * K_s / (F * m_t * J)


@formula("Life factor in bending", method=f"{_METHOD}: the softest steel for a short life", symbol="Y_N")
def bending_life_factor(N: Number) -> Number:
    return 2.3194 * math.pow(max(N, 1e3), -0.0538) if N < 3e6 else 1.3558 * math.pow(N, -0.0178)


@formula("Life factor in pitting", method=f"{_METHOD}, for general use", symbol="Z_N")
def pitting_life_factor(N: Number, k: Number = 2.466, p: Number = -0.056) -> Number:
    return k * math.pow(max(N, 1e4), p) if N < 1e7 else 1.4488 * math.pow(N, -0.023)


@formula("Strength", method="AGMA", symbol="s_w")
def _strength(s_a: Stress, K_L: Number, K_R: Number) -> Stress:
    return s_a * K_L / K_R


def rate_to_agma(working: Working, loaded: LoadedPair) -> None:
    pair, inputs = loaded.pair, loaded.inputs
    diameter = pair.working_diameter(pair.pinion)
    velocity = pitch_line_speed(diameter, loaded.speed)
    dynamic = record_dynamic_factor(working, velocity, pair.pinion.accuracy_class, inputs.factors.dynamic)
    face = _record_load_distribution(working, loaded)
    load = working.record(
        factored_load(tangential_force(loaded.torque, diameter), inputs.service_factor, dynamic, face)
    )
    elasticity = working.record(elasticity_factor(loaded.gears))
    pitting_geometry = given_or(
        working, inputs.factors.pitting_geometry, pitting_geometry_factor(pair), result="pitting_geometry_factor"
    )
    for gear in loaded.gears:
        about, teeth = working.about(gear.name), gear.teeth
        size = _size_factor(teeth.face_width, teeth.module, lewis_form_factor(teeth))
        size = given_or(about, gear.given.size_factor, size, result="size_factor")
        geometry = bending_geometry_factor(pair, teeth)
        geometry = given_or(about, gear.given.geometry_factor, geometry, result="geometry_factor")
        contact = _contact_stress(elasticity, load, size, diameter, pair.face_width, pitting_geometry)
        about.record(contact, result="contact_stress")
        bending = bending_stress(load, size, pair.face_width, teeth.transverse_module, geometry)
        about.record(bending, result="bending_stress")
        limits = record_limits(about, gear, _METHOD, _grade_1)
        curve = _NITRIDED_LIFE if gear.material.treatment is Treatment.NITRIDED else ()
        lives = pitting_life_factor(gear.cycles, *curve), bending_life_factor(gear.cycles)
        reliability = inputs.factors.reliability or 1.0
        strengths = record_strengths(about, gear, limits, lives, (reliability, reliability))
        check_safety(about, "pitting", strength=strengths[0], stress=contact, least=inputs.pitting_safety)
        check_safety(about, "bending", strength=strengths[1], stress=bending, least=inputs.bending_safety)
        static = agma_static_strength(about, gear.material, limits[1], size)
        check_root_at_stall(about, static, bending, inputs.service_factor, inputs.peak_ratio)


def record_dynamic_factor(
    working: Working, velocity: MetresPerSecond, accuracy_class: int, given: float | None
) -> Computed:
    quality = min(11, 17 - accuracy_class)
    constant = 50 + 56 * (1 - 0.25 * math.pow(12 - quality, 2 / 3))
    if velocity > (fastest := (constant + quality - 3) ** 2 * _FOOT_PER_MINUTE):
        working.warn(f"AGMA's Kv ends at {fastest:.0f} m/s for this quality: choose a lower accuracy_class")
    return given_or(working, given, _dynamic_factor(velocity, quality), result="dynamic_factor")


def record_limits(
    working: Working,
    gear: LoadedGear,
    method: str,
    listed: Callable[[Working, LoadedGear], tuple[Megapascals, Megapascals]],
) -> list[Computed]:
    """Record the allowable contact and bending stresses. `listed` gives those that the design leaves out."""
    given = gear.given.contact_limit, gear.given.bending_limit
    usual = (0.0, 0.0) if all(given) else listed(working, gear)
    row = f"{method}, grade 1: {gear.material.name} at {gear.brinell:.0f} HBW"
    return [
        given_or(
            working, own, described(Sort.TABLE, f"Allowable {mode} stress", row, value, STRESS), result=f"{mode}_limit"
        )
        for mode, own, value in zip(_MODES, given, usual, strict=True)
    ]


def record_strengths(
    working: Working,
    gear: LoadedGear,
    limits: Sequence[Megapascals],
    lives: Sequence[Computed],
    reliabilities: Sequence[float],
) -> list[Computed]:
    """Record the strengths in contact and in bending. Each argument holds its values in that order."""
    given = gear.given.pitting_life_factor, gear.given.bending_life_factor
    strengths = []
    for mode, limit, own, life, reliability in zip(_MODES, limits, given, lives, reliabilities, strict=True):
        strength = _strength(limit, given_or(working, own, life), reliability)
        strengths.append(working.record(strength, title=f"Strength in {mode}", result=f"{mode}_strength"))
    return strengths


def _record_load_distribution(working: Working, loaded: LoadedPair) -> Computed:
    pair, inputs = loaded.pair, loaded.inputs
    diameter = pair.working_diameter(pair.pinion)
    off_centre = inputs.pinion_offset / (inputs.bearing_span or 1.0)
    if inputs.factors.face_load is None and (pair.face_width > 2 * diameter or off_centre > 0.5):
        working.warn("AGMA's Km holds for a pinion between its bearings, no wider than twice its diameter")
    factor = _load_distribution_factor(pair.face_width, diameter, 1.0 if off_centre < 0.175 else 1.1)
    return given_or(working, inputs.factors.face_load, factor, result="face_load_factor")


def _grade_1(working: Working, gear: LoadedGear) -> tuple[Megapascals, Megapascals]:
    """Return the allowable contact and bending stress numbers."""
    material, brinell = gear.material, gear.brinell
    material.report_to(working)
    working.unverified(f"AGMA 2001 allowable stresses of {material.name}")
    if material.family in _IRONS:
        contact, bending = _IRONS[material.family]
        return interpolate(brinell, contact), interpolate(brinell, bending)
    if material.family is not Family.STEEL:
        raise not_covered(gear.name, material, _METHOD)
    match material.treatment:
        case Treatment.CASE_HARDENED:
            return 1240.0, 380.0
        case Treatment.INDUCTION_HARDENED:
            return 1170.0, 310.0
        case Treatment.NITRIDED:
            return 1035.0, 0.568 * min(brinell, 350) + 83.8
        case _:
            if brinell < 180:
                working.warn(
                    f"{brinell:.0f} HBW is below AGMA's charts, which start at 180: the limits are extrapolated"
                )
            return 2.22 * min(brinell, 400) + 200, 0.533 * min(brinell, 400) + 88.3
