"""Pitting and bending to AGMA 2001, for grade 1 materials in a commercial enclosed unit below 120 degC."""

import math

from mechwright.core.units import FORCE, LENGTH, ROOT_STRESS, STRESS, VELOCITY, Megapascals, surface_speed
from mechwright.sizing.calculation.numerics import interpolate
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.standards.materials import Family, Treatment
from mechwright.sizing.transmissions.gears.agma_geometry import bending_geometry_factor, pitting_geometry_factor
from mechwright.sizing.transmissions.gears.duty import LoadedGear, LoadedPair, check_safety, elasticity_factor, given_or
from mechwright.sizing.transmissions.gears.forces import mesh_forces
from mechwright.sizing.transmissions.gears.iso_materials import not_covered
from mechwright.sizing.transmissions.gears.lewis import lewis_form_factor
from mechwright.sizing.transmissions.gears.overload import agma_static_strength, check_root_at_stall

_METHOD, _GEOMETRY = "AGMA 2001", "AGMA 908"
_INCH, _FOOT_PER_MINUTE = 25.4, 0.00508
# Allowable contact and bending stress of irons, by Brinell hardness.
_IRONS = {
    Family.GREY_IRON: (((150, 345), (174, 450), (201, 520)), ((150, 34), (174, 59), (201, 90))),
    Family.DUCTILE_IRON: (((179, 530), (229, 635), (269, 710)), ((179, 150), (229, 185), (269, 215))),
}


def bending_life_factor(cycles: float) -> float:
    """YN: the curve of the softest steel for a short life, and that for general use beyond 3 million cycles."""
    return 2.3194 * math.pow(max(cycles, 1e3), -0.0538) if cycles < 3e6 else 1.3558 * math.pow(cycles, -0.0178)


def pitting_life_factor(cycles: float, *, nitrided: bool = False) -> float:
    """ZN, for general use."""
    if cycles >= 1e7:
        return 1.4488 * math.pow(cycles, -0.023)
    factor, power = (1.249, -0.0138) if nitrided else (2.466, -0.056)
    return factor * math.pow(max(cycles, 1e4), power)


def rate_to_agma(working: Working, loaded: LoadedPair) -> None:
    pair, inputs = loaded.pair, loaded.inputs
    tangential, diameter = mesh_forces(pair, loaded.torque).tangential, pair.working_diameter(pair.pinion)
    dynamic, face = _dynamic_factor(working, loaded), _load_distribution_factor(working, loaded)
    load = working.step(
        "Factored load",
        "W = Wt Ko Kv Km",
        tangential * inputs.service_factor * dynamic * face,
        FORCE,
        given={"Wt": (tangential, FORCE), "Ko": inputs.service_factor, "Kv": dynamic, "Km": face},
        method=_METHOD,
    )
    elasticity = elasticity_factor(working, loaded)
    pitting_geometry = given_or(
        working,
        inputs.factors.pitting_geometry,
        "Geometry factor for pitting",
        "I = cos(phi) Cpsi^2 / ((1 / rho1 + 1 / rho2) d mN)",
        pitting_geometry_factor(pair),
        method=_GEOMETRY,
        result="pitting_geometry_factor",
    )
    for gear in loaded.gears:
        about = working.about(gear.name)
        size, bending_geometry = _size_factor(about, gear), _bending_geometry(about, loaded, gear)
        shared = {"W": (load, FORCE), "F": (pair.face_width, LENGTH)}
        contact = about.step(
            "Contact stress",
            "sc = ZE sqrt(W Ks / (d F I))",
            elasticity * math.sqrt(load * size / (diameter * pair.face_width * pitting_geometry)),
            STRESS,
            given={
                "ZE": (elasticity, ROOT_STRESS),
                **shared,
                "Ks": size,
                "d": (diameter, LENGTH),
                "I": pitting_geometry,
            },
            method=_METHOD,
            result="contact_stress",
        )
        bending = about.step(
            "Bending stress",
            "st = W Ks / (F mt J)",
            load * size / (pair.face_width * gear.teeth.transverse_module * bending_geometry),
            STRESS,
            given={**shared, "Ks": size, "mt": (gear.teeth.transverse_module, LENGTH), "J": bending_geometry},
            method=_METHOD,
            result="bending_stress",
        )
        contact_strength, bending_strength = _strengths(about, gear, inputs.factors.reliability or 1.0)
        check_safety(about, "pitting", strength=contact_strength, stress=contact, least=inputs.pitting_safety)
        check_safety(about, "bending", strength=bending_strength, stress=bending, least=inputs.bending_safety)
        static = agma_static_strength(about, gear.material, gear.given.bending_limit or _grade_1(about, gear)[1], size)
        check_root_at_stall(about, static, bending, inputs.service_factor, inputs.peak_ratio)


def _dynamic_factor(working: Working, loaded: LoadedPair) -> float:
    pair = loaded.pair
    velocity = surface_speed(pair.working_diameter(pair.pinion), loaded.speed)
    quality = min(11, 17 - pair.pinion.accuracy_class)
    power = 0.25 * math.pow(12 - quality, 2 / 3)
    constant = 50 + 56 * (1 - power)
    if velocity > (fastest := (constant + quality - 3) ** 2 * _FOOT_PER_MINUTE):
        working.warn(f"AGMA's Kv ends at {fastest:.0f} m/s for this quality: choose a lower accuracy_class")
    return given_or(
        working,
        loaded.inputs.factors.dynamic,
        "Dynamic factor",
        "Kv = (1 + sqrt(v in ft/min) / A)^B",
        math.pow(1 + math.sqrt(velocity / _FOOT_PER_MINUTE) / constant, power),
        values={"v": (velocity, VELOCITY), "Qv": quality, "A": constant, "B": power},
        method=_METHOD,
        result="dynamic_factor",
    )


def _load_distribution_factor(working: Working, loaded: LoadedPair) -> float:
    pair, inputs = loaded.pair, loaded.inputs
    inches, proportion = pair.face_width / _INCH, pair.face_width / pair.working_diameter(pair.pinion)
    off_centre = inputs.pinion_offset / (inputs.bearing_span or 1.0)
    if inputs.factors.face_load is None and (proportion > 2 or off_centre > 0.5):
        working.warn("AGMA's Km holds for a pinion between its bearings, no wider than twice its diameter")
    by_width = -0.0375 + 0.0125 * max(1.0, inches) if inches <= 17 else -0.1109 + 0.0207 * inches - 0.000228 * inches**2
    pinion_part = max(0.05, proportion / 10) + by_width
    position = 1.0 if off_centre < 0.175 else 1.1
    alignment = 0.127 + 0.0158 * inches - 0.930e-4 * inches**2
    return given_or(
        working,
        inputs.factors.face_load,
        "Load distribution factor",
        "Km = 1 + Cpf Cpm + Cma",
        1 + pinion_part * position + alignment,
        values={"Cpf": pinion_part, "Cpm": position, "Cma": alignment},
        method=_METHOD,
        result="face_load_factor",
    )


def _size_factor(working: Working, gear: LoadedGear) -> float:
    teeth, form = gear.teeth, lewis_form_factor(gear.teeth)
    return given_or(
        working,
        gear.given.size_factor,
        "Size factor",
        "Ks = 1.192 (F m sqrt(Y) in square inches)^0.0535, at least 1",
        max(1.0, 1.192 * math.pow(teeth.face_width * teeth.module * math.sqrt(form) / _INCH**2, 0.0535)),
        values={"F": (teeth.face_width, LENGTH), "m": (teeth.module, LENGTH), "Y": form},
        method="Shigley",
        result="size_factor",
    )


def _bending_geometry(working: Working, loaded: LoadedPair, gear: LoadedGear) -> float:
    return given_or(
        working,
        gear.given.geometry_factor,
        "Geometry factor for bending",
        "J = Y / (Kf mN)",
        bending_geometry_factor(loaded.pair, gear.teeth),
        method=_GEOMETRY,
        result="geometry_factor",
    )


def _grade_1(working: Working, gear: LoadedGear) -> tuple[Megapascals, Megapascals]:
    """The allowable contact and bending stress numbers."""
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


def _strengths(working: Working, gear: LoadedGear, reliability: float) -> tuple[Megapascals, Megapascals]:
    given = gear.given
    limits = given.contact_limit, given.bending_limit
    usual = (0.0, 0.0) if all(limits) else _grade_1(working, gear)
    lives = (
        given.pitting_life_factor
        or pitting_life_factor(gear.cycles, nitrided=gear.material.treatment is Treatment.NITRIDED),
        given.bending_life_factor or bending_life_factor(gear.cycles),
    )
    contact, bending = (
        working.step(
            f"Strength in {mode}",
            f"{symbol} {life_symbol} / KR",
            working.result(f"{mode}_limit", limit or grade_1, STRESS) * life / reliability,
            STRESS,
            given={symbol: (limit or grade_1, STRESS), "N": gear.cycles, life_symbol: life, "KR": reliability},
            method=_METHOD,
            result=f"{mode}_strength",
        )
        for (mode, symbol, life_symbol), limit, grade_1, life in zip(
            (("contact", "sac", "ZN"), ("bending", "sat", "YN")), limits, usual, lives, strict=True
        )
    )
    return contact, bending
