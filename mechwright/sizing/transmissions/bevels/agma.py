"""Pitting and bending to AGMA 2003, for grade 1 materials below 120 degC."""

import math

from mechwright.core.errors import InputError
from mechwright.core.inputs import Force, Length, Number, RootStress, Stress
from mechwright.core.units import Hours, Megapascals, Newtons, Rpm
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import interpolate
from mechwright.sizing.calculation.result import Working, described
from mechwright.sizing.calculation.steps import Computed, Sort
from mechwright.sizing.standards.materials import Family, Treatment
from mechwright.sizing.transmissions.bevels.agma_geometry import (
    bending_geometry_factor,
    pitting_geometry_factor,
    virtual_gear,
)
from mechwright.sizing.transmissions.bevels.geometry import BevelPair
from mechwright.sizing.transmissions.bevels.inputs import BevelPairInput
from mechwright.sizing.transmissions.checks import given_or
from mechwright.sizing.transmissions.formulas import pitch_line_speed, tangential_force
from mechwright.sizing.transmissions.gears.agma import (
    bending_stress,
    factored_load,
    record_dynamic_factor,
    record_limits,
    record_strengths,
)
from mechwright.sizing.transmissions.gears.duty import LoadedGear, check_safety, elasticity_factor
from mechwright.sizing.transmissions.gears.overload import agma_static_strength, check_root_at_stall

_METHOD = "AGMA 2003"
_PSI: Megapascals = 0.00689476
_MOUNTING_FACTORS = (1.0, 1.1, 1.25)  # Kmb, by the number of overhung gears
# Allowable contact and bending stress in psi; those of the irons by Brinell hardness.
_HARDENED = {
    Treatment.CASE_HARDENED: (200_000, 30_000),
    Treatment.INDUCTION_HARDENED: (175_000, 22_500),
    Treatment.NITRIDED: (145_000, 22_000),
}
_IRONS = {
    Family.GREY_IRON: (((175, 50_000), (200, 65_000)), ((175, 4500), (200, 6500))),
    Family.DUCTILE_IRON: (((180, 94_000), (300, 135_000)), ((180, 10_000), (300, 13_500))),
}


@formula("Load distribution factor", method=_METHOD, symbol="K_m", units={"F": "inch"})
def _load_distribution_factor(K_mb: Number, F: Length) -> Number:
    return K_mb + 0.0036 * F**2


@formula("Size factor for pitting", method=_METHOD, symbol="C_s", units={"F": "inch"})
def _pitting_size_factor(F: Length) -> Number:
    return min(max(0.125 * F + 0.4375, 0.5), 1)


@formula("Size factor for bending", method=_METHOD, symbol="K_s", units={"m": "inch"})
def _bending_size_factor(m: Length) -> Number:
    return max(0.5, 0.4867 + 0.2132 * m)


@formula("Contact stress", method=_METHOD, symbol="s_c")
def _contact_stress(C_p: RootStress, W: Force, C_s: Number, C_xc: Number, F: Length, d: Length, Z_I: Number) -> Stress:
    return C_p * math.sqrt(W * C_s * C_xc / (F * d * Z_I))


@formula("Life factor in pitting", method=f"{_METHOD}; no fewer than N_min cycles count", symbol="C_L")
def _pitting_life_factor(N: Number, N_min: Number) -> Number:
    return 3.4822 * math.pow(max(N, N_min), -0.0602)


@formula("Life factor in bending", method=f"{_METHOD}, for general use; no fewer than N_min cycles count", symbol="K_L")
def _bending_life_factor(N: Number, N_min: Number) -> Number:
    N_L = max(N, N_min)
    return 6.1514 * math.pow(N_L, -0.1192) if N_L < 3e6 else 1.3558 * math.pow(N_L, -0.0178)


def rate_to_agma(working: Working, pair: BevelPair, inputs: BevelPairInput, speed: Rpm, life: Hours) -> None:
    pinion, wheel = (
        LoadedGear(
            name,
            virtual_gear(teeth),
            material.at_thickness(teeth.tip_diameter),
            given,
            60 * speed * life * pair.pinion.count / teeth.count,
        )
        for name, teeth, material, given in zip(
            ("pinion", "wheel"), pair.gears, inputs.materials, (inputs.pinion, inputs.wheel), strict=True
        )
    )
    if not (inputs.factors.pitting_geometry and inputs.pinion.geometry_factor and inputs.wheel.geometry_factor):
        working.unverified("AGMA 2003 formulas for the geometry factors I and J")
    if pinion.cycles > 1e10:
        working.warn("AGMA's life factors end at 1e10 cycles, and are extrapolated")
    load = _record_load(working, pair, inputs, speed)
    contact = _record_contact_stress(working, pair, inputs, load, (pinion, wheel))
    reliability = inputs.factors.reliability or 1.0
    for gear, teeth in zip((pinion, wheel), pair.gears, strict=True):
        about = working.about(gear.name)
        size = given_or(about, gear.given.size_factor, _bending_size_factor(teeth.module), result="size_factor")
        geometry = bending_geometry_factor(pair, teeth)
        geometry = given_or(about, gear.given.geometry_factor, geometry, result="geometry_factor")
        bending = bending_stress(load, size, pair.face_width, teeth.module, geometry)
        about.record(bending, result="bending_stress")
        limits = record_limits(about, gear, _METHOD, _grade_1)
        strengths = record_strengths(about, gear, limits, _life_factors(gear), (math.sqrt(reliability), reliability))
        check_safety(about, "pitting", strength=strengths[0], stress=contact, least=inputs.pitting_safety)
        check_safety(about, "bending", strength=strengths[1], stress=bending, least=inputs.bending_safety)
        static = agma_static_strength(about, gear.material, limits[1], size)
        check_root_at_stall(about, static, bending, inputs.service_factor, inputs.peak_ratio)


def _record_load(working: Working, pair: BevelPair, inputs: BevelPairInput, speed: Rpm) -> Computed:
    diameter = pair.pinion.pitch_diameter
    velocity = working.record(pitch_line_speed(diameter, speed))
    dynamic = record_dynamic_factor(working, velocity, inputs.accuracy_class, inputs.factors.dynamic)
    face = _load_distribution_factor(_MOUNTING_FACTORS[inputs.overhung], pair.face_width)
    face = given_or(working, inputs.factors.face_load, face, result="face_load_factor")
    at_heel = working.record(tangential_force(inputs.pinion_torque, diameter), title="Tangential force at the heel")
    return working.record(factored_load(at_heel, inputs.service_factor, dynamic, face))


def _record_contact_stress(
    working: Working, pair: BevelPair, inputs: BevelPairInput, load: Newtons, gears: tuple[LoadedGear, LoadedGear]
) -> Computed:
    factors = inputs.factors
    row, value = ("crowned teeth", 1.5) if inputs.crowned else ("teeth with no crowning", 2.0)
    crowning = described(Sort.TABLE, "Crowning factor", f"{_METHOD}, {row}", value)
    stress = _contact_stress(
        C_p=working.record(elasticity_factor(gears)),
        W=load,
        C_s=given_or(
            working, factors.pitting_size, _pitting_size_factor(pair.face_width), result="pitting_size_factor"
        ),
        C_xc=given_or(working, factors.crowning, crowning, result="crowning_factor"),
        F=pair.face_width,
        d=pair.pinion.pitch_diameter,
        Z_I=given_or(
            working, factors.pitting_geometry, pitting_geometry_factor(pair), result="pitting_geometry_factor"
        ),
    )
    return working.record(stress, result="contact_stress")


def _life_factors(gear: LoadedGear) -> tuple[Computed, Computed]:
    """Return the factors for pitting and bending. Only carburised teeth get credit for a short life."""
    pitting, bending = (1e4, 1e3) if gear.material.treatment is Treatment.CASE_HARDENED else (1e7, 3e6)
    return _pitting_life_factor(gear.cycles, pitting), _bending_life_factor(gear.cycles, bending)


def _grade_1(working: Working, gear: LoadedGear) -> tuple[Megapascals, Megapascals]:
    contact, bending = _grade_1_in_psi(working, gear)
    return _PSI * contact, _PSI * bending


def _grade_1_in_psi(working: Working, gear: LoadedGear) -> tuple[float, float]:
    """Return the allowable contact and bending stress numbers, in psi."""
    material, brinell = gear.material, gear.brinell
    material.report_to(working)
    if material.family is not Family.STEEL and material.family not in _IRONS:
        raise InputError(
            f"{_METHOD} has no strengths for the {gear.name}'s {material.name}, which is {material.family}",
            key="material",
            remedy=f"Choose a steel or an iron, or give {gear.name}.contact_limit and {gear.name}.bending_limit.",
        )
    if material.family in _IRONS or material.treatment in _HARDENED:
        working.unverified(f"{_METHOD} allowable stresses of {material.name}")
    if material.family not in _IRONS and material.treatment in _HARDENED:
        return _HARDENED[material.treatment]
    softest = _IRONS[material.family][0][0][0] if material.family in _IRONS else 180
    if brinell < softest:
        working.warn(f"{brinell:.0f} HBW is below AGMA's data, which start at {softest}: the limits are extrapolated")
    if material.family in _IRONS:
        contact, bending = (interpolate(brinell, ((0, 0), *points)) for points in _IRONS[material.family])
        return contact, bending
    return 341 * min(brinell, 400) + 23_620, 44 * min(brinell, 400) + 2100
