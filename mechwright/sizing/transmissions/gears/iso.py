"""Pitting to ISO 6336-2 and tooth bending to ISO 6336-3: method B of the 2006 edition, as corrected in 2008."""

import math

from mechwright.core.inputs import Number, Stress
from mechwright.core.units import ANGLE, FORCE, LENGTH, ROOT_STRESS, STRESS, VELOCITY, VISCOSITY, Megapascals
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.numerics import clamp, interpolate, interpolate_logarithms
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.transmissions.gears.accuracy import flank_roughness
from mechwright.sizing.transmissions.gears.duty import LoadedGear, LoadedPair, check_safety, elasticity_factor
from mechwright.sizing.transmissions.gears.geometry import GearPair, GearTeeth
from mechwright.sizing.transmissions.gears.iso_loads import Loads, contact_ratio_factor, load_factors
from mechwright.sizing.transmissions.gears.iso_materials import Endurance, endurance
from mechwright.sizing.transmissions.gears.measurement import thinnest
from mechwright.sizing.transmissions.gears.overload import check_flank_at_stall, check_root_at_stall
from mechwright.sizing.transmissions.gears.root_form import RootSection, tangent_section, virtual_gear

_PITTING, _BENDING = "ISO 6336-2 method B", "ISO 6336-3 method B"
_RZ_PER_RA = 6


@formula("Static strength of the flank", method=_PITTING, symbol="sigma_static")
def _static_flank_strength(sigma_Hlim: Stress, ZNT: Number) -> Stress:
    return sigma_Hlim * ZNT


@formula("Static strength of the root", method=_BENDING, symbol="sigma_static")
def _static_root_strength(sigma_Flim: Stress, YNT: Number, Ydelta: Number) -> Stress:
    return 2 * sigma_Flim * YNT * Ydelta


def rate_to_iso(working: Working, loaded: LoadedPair) -> None:
    _warn_of_range(working, loaded.pair)
    limits = [endurance(working.about(gear.name), gear) for gear in loaded.gears]
    loads = load_factors(working, loaded, limits)
    nominal = _nominal_contact_stress(working, loaded, loads)
    film = _film_factor(working, loaded, loads, min(limit.contact for limit in limits))
    for gear, limit in zip(loaded.gears, limits, strict=True):
        about = working.about(gear.name)
        _rate_pitting(about, loaded, gear, limit, nominal=nominal, load_factor=loads.contact, film=film)
        _rate_bending(about, loaded, gear, limit, loads)


def _warn_of_range(working: Working, pair: GearPair) -> None:
    if not 15 - 1e-6 <= math.degrees(pair.pinion.pressure_angle) <= 25 + 1e-6:
        working.warn("ISO 6336 was verified for pressure angles of 15 to 25 degrees")
    if math.degrees(pair.pinion.helix_angle) > 30 + 1e-6:
        working.warn("ISO 6336 was verified for helix angles up to 30 degrees")
    if not 1 <= pair.contact_ratio <= 2.5:
        working.warn("ISO 6336 holds for transverse contact ratios of 1 to 2.5")


def _roughness(loaded: LoadedPair) -> float:
    """Rz of the flanks, in micrometres."""
    given = loaded.inputs.roughness
    return 1000 * given if given else _RZ_PER_RA * flank_roughness(loaded.pair.pinion)


def _nominal_contact_stress(working: Working, loaded: LoadedPair, loads: Loads) -> Megapascals:
    pair, pinion = loaded.pair, loaded.pair.pinion
    transverse, operating = pinion.transverse_pressure_angle, pair.working_pressure_angle
    zone = working.step(
        "Zone factor",
        "ZH = sqrt(2 cos(beta_b) / (cos(alpha_t)^2 tan(alpha_wt)))",
        math.sqrt(2 * math.cos(pinion.base_helix_angle) / (math.cos(transverse) ** 2 * math.tan(operating))),
        given={
            "beta_b": (pinion.base_helix_angle, ANGLE),
            "alpha_t": (transverse, ANGLE),
            "alpha_wt": (operating, ANGLE),
        },
        method=_PITTING,
    )
    elasticity = elasticity_factor(working, loaded)
    sharing = working.step(
        "Contact ratio factor",
        "Zeps = sqrt((4 - eps_a) (1 - eps_b) / 3 + eps_b / eps_a)",
        contact_ratio_factor(pair),
        given={"eps_a": pair.contact_ratio, "eps_b": min(1.0, pair.overlap_ratio)},
        method=_PITTING,
    )
    helix = 1 / math.sqrt(math.cos(pinion.helix_angle))
    pressure = loads.tangential / (pinion.pitch_diameter * pair.face_width) * (pair.ratio + 1) / pair.ratio
    return working.step(
        "Nominal contact stress",
        "sigma_H0 = ZH ZE Zeps Zbeta sqrt(Ft (u + 1) / (d1 b u))",
        zone * elasticity * sharing * helix * math.sqrt(pressure),
        STRESS,
        given={
            "ZH": zone,
            "ZE": (elasticity, ROOT_STRESS),
            "Zeps": sharing,
            "Zbeta": helix,
            "Ft": (loads.tangential, FORCE),
            "u": pair.ratio,
            "d1": (pinion.pitch_diameter, LENGTH),
            "b": (pair.face_width, LENGTH),
        },
        method=_PITTING,
    )


def _film_factor(working: Working, loaded: LoadedPair, loads: Loads, softer_limit: Megapascals) -> float:
    pair, viscosity = loaded.pair, loaded.inputs.viscosity
    limit = clamp(softer_limit, 850, 1200)
    constant = 0.83 + 0.08 * (limit - 850) / 350
    lubricant = working.step(
        "Lubricant factor",
        "ZL = C + 4 (1 - C) / (1.2 + 134 / nu40)^2",
        constant + 4 * (1 - constant) / (1.2 + 134 / viscosity) ** 2,
        given={"C": constant, "nu40": (viscosity, VISCOSITY)},
        method=_PITTING,
    )
    velocity = working.step(
        "Velocity factor",
        "Zv = C + 2 (1 - C) / sqrt(0.8 + 32 / v)",
        constant + 0.02 + 2 * (0.98 - constant) / math.sqrt(0.8 + 32 / loads.velocity),
        given={"C": constant + 0.02, "v": (loads.velocity, VELOCITY)},
        method=_PITTING,
    )
    curvature_radius = pair.line_of_action * pair.ratio / (1 + pair.ratio) ** 2
    exponent, roughness = 0.32 - 0.0002 * limit, _roughness(loaded)
    surface = working.step(
        "Roughness factor",
        "ZR = (3 / (Rz (10 / rho)^(1/3)))^C",
        math.pow(3 / (roughness * math.cbrt(10 / curvature_radius)), exponent),
        given={"Rz, um": roughness, "rho": (curvature_radius, LENGTH), "C": exponent},
        method=_PITTING,
    )
    return lubricant * velocity * surface


def single_contact_factor(pair: GearPair, teeth: GearTeeth) -> float:
    """ZB or ZD: how much more the stress is at this gear's lowest point of single contact than at the pitch point."""
    length, (start, end) = pair.line_of_action, pair.active_rolls(teeth)
    at_pitch = length * teeth.count / (pair.pinion.count + pair.wheel.count)
    lowest = max(end - teeth.base_pitch, start, 0.05 * teeth.module)
    spur = math.sqrt(at_pitch * (length - at_pitch) / (lowest * (length - lowest)))
    return max(1.0, spur - min(1.0, pair.overlap_ratio) * (spur - 1))


def _at_life(cycles: float, curve: tuple[tuple[float, float], ...], *, static: float, lasting: float) -> float:
    """A factor that is `static` where the life curve starts and `lasting` from its knee on."""
    return interpolate_logarithms(cycles, ((curve[0][0], static), (curve[1][0], lasting)))


def _rate_pitting(
    working: Working,
    loaded: LoadedPair,
    gear: LoadedGear,
    limit: Endurance,
    *,
    nominal: Megapascals,
    load_factor: float,
    film: float,
) -> None:
    single = single_contact_factor(loaded.pair, gear.teeth)
    stress = working.step(
        "Contact stress",
        "sigma_H = ZBD sigma_H0 sqrt(KH)",
        single * nominal * math.sqrt(load_factor),
        STRESS,
        given={"ZBD": single, "sigma_H0": (nominal, STRESS), "KH": load_factor},
        method=_PITTING,
        result="contact_stress",
    )
    life = interpolate_logarithms(gear.cycles, limit.group.pitting_life)
    film = _at_life(gear.cycles, limit.group.pitting_life, static=1.0, lasting=film)
    strength = working.step(
        "Pitting strength, with no pits allowed",
        "sigma_HG = sigma_Hlim ZNT ZL Zv ZR",
        limit.contact * life * film,
        STRESS,
        given={"sigma_Hlim": (limit.contact, STRESS), "N": gear.cycles, "ZNT": life, "ZL Zv ZR": film},
        method=_PITTING,
        result="contact_strength",
    )
    check_safety(working, "pitting", strength=strength, stress=stress, least=loaded.inputs.pitting_safety)
    with recording(working):
        static = _static_flank_strength(limit.contact, limit.group.pitting_life[0][1])
    check_flank_at_stall(working, static, stress, loaded.inputs.service_factor, loaded.inputs.peak_ratio)


def loaded_section(pair: GearPair, teeth: GearTeeth) -> RootSection:
    """Of the thinnest teeth allowed, loaded at the highest point of single contact."""
    spur = virtual_gear(thinnest(teeth), teeth.virtual_count)
    lean = math.cos(teeth.base_helix_angle) ** 2
    # Undercut on the mate ends the contact below the tip.
    lost = (teeth.roll_at(teeth.tip_diameter) - pair.active_rolls(teeth)[1]) / teeth.base_pitch
    below_tip = max(0.0, (pair.contact_ratio + lost) / lean - 1) * spur.base_pitch
    return tangent_section(spur, spur.roll_at(spur.full_tip_diameter) - below_tip)


def _rate_bending(working: Working, loaded: LoadedPair, gear: LoadedGear, limit: Endurance, loads: Loads) -> None:
    pair, teeth = loaded.pair, gear.teeth
    section = loaded_section(pair, teeth)
    if not 1 <= section.notch < 8:
        working.warn(f"the notch parameter qs is {section.notch:.2f}; YS holds from 1 to 8")
    sizes = {"sFn / m": section.thickness, "hFe / m": section.lever}
    form = working.step(
        "Form factor",
        "YF = 6 (hFe / m) cos(alpha_Fen) / ((sFn / m)^2 cos(alpha_n))",
        section.form_factor(teeth.pressure_angle),
        given={**sizes, "alpha_Fen": (section.load_angle, ANGLE), "alpha_n": (teeth.pressure_angle, ANGLE)},
        method=_BENDING,
    )
    correction = working.step(
        "Stress correction factor",
        "YS = (1.2 + 0.13 L) qs^(1 / (1.21 + 2.3 / L)), L = sFn / hFe",
        section.stress_correction,
        given={**sizes, "qs": section.notch},
        method=_BENDING,
    )
    helix = 1 - min(1.0, pair.overlap_ratio) * min(30.0, math.degrees(teeth.helix_angle)) / 120
    stress = working.step(
        "Root stress",
        "sigma_F = KF Ft YF YS Ybeta / (b m)",
        loads.bending * loads.tangential * form * correction * helix / (pair.face_width * teeth.module),
        STRESS,
        given={
            "KF": loads.bending,
            "Ft": (loads.tangential, FORCE),
            "YF": form,
            "YS": correction,
            "Ybeta": helix,
            "b": (pair.face_width, LENGTH),
            "m": (teeth.module, LENGTH),
        },
        method=_BENDING,
        result="bending_stress",
    )
    strength = _root_strength(working, loaded, gear, limit, section)
    check_safety(working, "bending", strength=strength, stress=stress, least=loaded.inputs.bending_safety)
    with recording(working):
        static = _static_root_strength(limit.bending, limit.group.bending_life[0][1], _static_notch_factor(section))
    check_root_at_stall(working, static, stress, loaded.inputs.service_factor, loaded.inputs.peak_ratio)


def _static_notch_factor(section: RootSection) -> float:
    """Return that of case-hardened steel, the most sensitive, with no credit above 1."""
    return min(1.0, 0.44 * section.stress_correction + 0.12)


def _root_strength(
    working: Working, loaded: LoadedPair, gear: LoadedGear, limit: Endurance, section: RootSection
) -> Megapascals:
    group, cycles = limit.group, gear.cycles
    slip = interpolate(gear.material.yield_strength, group.slip)
    notch = (1 + math.sqrt(slip * (1 + 2 * section.notch) / 5)) / (1 + math.sqrt(1.2 * slip))
    notch = _at_life(cycles, group.bending_life, static=_static_notch_factor(section), lasting=notch)
    first, second, power = group.surface
    surface = first - second * math.pow(max(10.0, _roughness(loaded)) + 1, power)  # roots are left as hobbed
    size = clamp(1 - group.size[0] * (gear.teeth.module - 5), group.size[1], 1.0)
    surface, size = (_at_life(cycles, group.bending_life, static=1.0, lasting=factor) for factor in (surface, size))
    life = interpolate_logarithms(cycles, group.bending_life)
    return working.step(
        "Root strength, for load in one direction",
        "sigma_FG = 2 sigma_Flim YNT Ydelta YR YX",
        2 * limit.bending * life * notch * surface * size,
        STRESS,
        given={
            "sigma_Flim": (limit.bending, STRESS),
            "N": cycles,
            "YNT": life,
            "Ydelta": notch,
            "YR": surface,
            "YX": size,
        },
        method=_BENDING,
        result="bending_strength",
    )
