"""Pitting and bending to AGMA 2003, for grade 1 materials below 120 degC."""

import math

from mechwright.core.errors import InputError
from mechwright.core.units import (
    FORCE,
    LENGTH,
    ROOT_STRESS,
    STRESS,
    VELOCITY,
    Hours,
    Megapascals,
    Millimetres,
    Newtons,
    Rpm,
    surface_speed,
)
from mechwright.sizing.calculation.numerics import clamp, interpolate
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.standards.materials import Family, Treatment
from mechwright.sizing.transmissions.bevels.agma_geometry import (
    bending_geometry_factor,
    pitting_geometry_factor,
    virtual_gear,
)
from mechwright.sizing.transmissions.bevels.geometry import BevelPair
from mechwright.sizing.transmissions.bevels.inputs import BevelPairInput
from mechwright.sizing.transmissions.gears.duty import LoadedGear, check_safety, given_or
from mechwright.sizing.transmissions.gears.overload import agma_static_strength, check_root_at_stall

_METHOD = "AGMA 2003"
_INCH, _FOOT_PER_MINUTE, _PSI = 25.4, 0.00508, 0.00689476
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


def pitting_life_factor(cycles: float) -> float:
    """CL."""
    return 3.4822 * math.pow(max(cycles, 1e4), -0.0602)


def bending_life_factor(cycles: float) -> float:
    """KL, for general use."""
    return 6.1514 * math.pow(max(cycles, 1e3), -0.1192) if cycles < 3e6 else 1.3558 * math.pow(cycles, -0.0178)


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
    load = _factored_load(working, pair, inputs, speed)
    contact = _contact_stress(working, pair, inputs, load, (pinion, wheel))
    for gear, teeth in zip((pinion, wheel), pair.gears, strict=True):
        about = working.about(gear.name)
        bending = _bending_stress(about, gear, load, bending_geometry_factor(pair, teeth))
        contact_strength, bending_strength = _strengths(about, gear, inputs.factors.reliability or 1.0)
        check_safety(about, "pitting", strength=contact_strength, stress=contact, least=inputs.pitting_safety)
        check_safety(about, "bending", strength=bending_strength, stress=bending, least=inputs.bending_safety)
        limit = gear.given.bending_limit or _PSI * _grade_1(about, gear)[1]
        static = agma_static_strength(about, gear.material, limit, gear.given.size_factor or _size_factor(teeth.module))
        check_root_at_stall(about, static, bending, inputs.service_factor, inputs.peak_ratio)


def _factored_load(working: Working, pair: BevelPair, inputs: BevelPairInput, speed: Rpm) -> Newtons:
    velocity, quality = surface_speed(pair.pinion.pitch_diameter, speed), min(11, 17 - inputs.accuracy_class)
    power = 0.25 * math.pow(12 - quality, 2 / 3)
    constant = 50 + 56 * (1 - power)
    if velocity > (fastest := (constant + quality - 3) ** 2 * _FOOT_PER_MINUTE):
        working.warn(f"AGMA's Kv ends at {fastest:.0f} m/s for this quality: choose a lower accuracy_class")
    dynamic = given_or(
        working,
        inputs.factors.dynamic,
        "Dynamic factor",
        "Kv = (1 + sqrt(v in ft/min) / A)^B",
        math.pow(1 + math.sqrt(velocity / _FOOT_PER_MINUTE) / constant, power),
        values={"v": (velocity, VELOCITY), "Qv": quality, "A": constant, "B": power},
        method=_METHOD,
        result="dynamic_factor",
    )
    face = given_or(
        working,
        inputs.factors.face_load,
        "Load distribution factor",
        "Km = Kmb + 0.0036 (F in inches)^2",
        _MOUNTING_FACTORS[inputs.overhung] + 0.0036 * (pair.face_width / _INCH) ** 2,
        values={"Kmb": _MOUNTING_FACTORS[inputs.overhung], "F": (pair.face_width, LENGTH)},
        method=_METHOD,
        result="face_load_factor",
    )
    at_heel = 2 * inputs.pinion_torque / pair.pinion.pitch_diameter
    return working.step(
        "Factored load at the heel",
        "W = (2 T / d) Ko Kv Km",
        at_heel * inputs.service_factor * dynamic * face,
        FORCE,
        given={"2 T / d": (at_heel, FORCE), "Ko": inputs.service_factor, "Kv": dynamic, "Km": face},
        method=_METHOD,
    )


def _contact_stress(
    working: Working, pair: BevelPair, inputs: BevelPairInput, load: Newtons, gears: tuple[LoadedGear, LoadedGear]
) -> Megapascals:
    width, diameter, factors = pair.face_width, pair.pinion.pitch_diameter, inputs.factors
    elasticity = working.step(
        "Elasticity factor",
        "Cp = sqrt(1 / (pi ((1 - nu1^2) / E1 + (1 - nu2^2) / E2)))",
        1 / math.sqrt(math.pi * sum((1 - g.material.poisson**2) / g.material.elastic_modulus for g in gears)),
        ROOT_STRESS,
        given={f"E{i}": (gear.material.elastic_modulus, STRESS) for i, gear in enumerate(gears, 1)},
        method="Hertz",
    )
    size = given_or(
        working,
        factors.pitting_size,
        "Size factor for pitting",
        "Cs = 0.125 (F in inches) + 0.4375, from 0.5 to 1",
        clamp(0.125 * width / _INCH + 0.4375, 0.5, 1.0),
        values={"F": (width, LENGTH)},
        method=_METHOD,
        result="pitting_size_factor",
    )
    crowning = given_or(
        working,
        factors.crowning,
        "Crowning factor",
        "Cxc = 1.5 if crowned, and otherwise 2",
        1.5 if inputs.crowned else 2.0,
        method=_METHOD,
        result="crowning_factor",
    )
    geometry = given_or(
        working,
        factors.pitting_geometry,
        "Geometry factor for pitting",
        "I = (s / F) rho cos(phi) (Rm / Re) / (d Ki)",
        pitting_geometry_factor(pair),
        method=_METHOD,
        result="pitting_geometry_factor",
    )
    return working.step(
        "Contact stress",
        "sc = Cp sqrt(W Cs Cxc / (F d I))",
        elasticity * math.sqrt(load * size * crowning / (width * diameter * geometry)),
        STRESS,
        given={
            "Cp": (elasticity, ROOT_STRESS),
            "W": (load, FORCE),
            "Cs": size,
            "Cxc": crowning,
            "F": (width, LENGTH),
            "d": (diameter, LENGTH),
            "I": geometry,
        },
        method=_METHOD,
        result="contact_stress",
    )


def _size_factor(module: Millimetres) -> float:
    return max(0.5, 0.4867 + 0.2132 * module / _INCH)


def _bending_stress(working: Working, gear: LoadedGear, load: Newtons, computed_geometry: float) -> Megapascals:
    module, width = gear.teeth.module, gear.teeth.face_width
    size = given_or(
        working,
        gear.given.size_factor,
        "Size factor for bending",
        "Ks = 0.4867 + 0.2132 (m in inches), at least 0.5",
        _size_factor(module),
        values={"m": (module, LENGTH)},
        method=_METHOD,
        result="size_factor",
    )
    geometry = given_or(
        working,
        gear.given.geometry_factor,
        "Geometry factor for bending",
        "J = Y (Rm / Re)^2 / (Kf Ki)",
        computed_geometry,
        method=_METHOD,
        result="geometry_factor",
    )
    return working.step(
        "Bending stress",
        "st = W Ks / (F m J)",
        load * size / (width * module * geometry),
        STRESS,
        given={"W": (load, FORCE), "Ks": size, "F": (width, LENGTH), "m": (module, LENGTH), "J": geometry},
        method=_METHOD,
        result="bending_stress",
    )


def _grade_1(working: Working, gear: LoadedGear) -> tuple[float, float]:
    """The allowable contact and bending stress numbers, in psi."""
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


def _strengths(working: Working, gear: LoadedGear, reliability: float) -> tuple[Megapascals, Megapascals]:
    given = gear.given
    limits = given.contact_limit, given.bending_limit
    usual = (0.0, 0.0) if all(limits) else _grade_1(working, gear)
    lives = pitting_life_factor(gear.cycles), bending_life_factor(gear.cycles)
    if gear.material.treatment is not Treatment.CASE_HARDENED:
        # The curves are those of carburised steel. Other teeth get no credit for a short life.
        lives = min(lives[0], pitting_life_factor(1e7)), min(lives[1], bending_life_factor(3e6))
    contact, bending = (
        working.step(
            f"Strength in {mode}",
            f"{symbol} {life_symbol} / {divisor_symbol}",
            working.result(f"{mode}_limit", limit, STRESS) * life / divisor,
            STRESS,
            given={symbol: (limit, STRESS), "N": gear.cycles, life_symbol: life, "KR": reliability},
            method=_METHOD,
            result=f"{mode}_strength",
        )
        for (mode, symbol, life_symbol, divisor_symbol), limit, life, divisor in zip(
            (("contact", "sac", "CL", "sqrt(KR)"), ("bending", "sat", "KL", "KR")),
            (limits[0] or usual[0] * _PSI, limits[1] or usual[1] * _PSI),
            (given.pitting_life_factor or lives[0], given.bending_life_factor or lives[1]),
            (math.sqrt(reliability), reliability),
            strict=True,
        )
    )
    return contact, bending
