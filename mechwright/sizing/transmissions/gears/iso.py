"""Pitting to ISO 6336-2 and tooth bending to ISO 6336-3: method B of the 2006 edition, as corrected in 2008."""

import math
from collections.abc import Sequence

from mechwright.core.units import Megapascals, Millimetres
from mechwright.sizing.calculation.numerics import interpolate, interpolate_logarithms
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.transmissions.formulas import permissible_stress
from mechwright.sizing.transmissions.gears import iso_factors as iso
from mechwright.sizing.transmissions.gears.accuracy import flank_roughness
from mechwright.sizing.transmissions.gears.duty import LoadedGear, LoadedPair, check_safety, elasticity_factor
from mechwright.sizing.transmissions.gears.geometry import GearPair
from mechwright.sizing.transmissions.gears.iso_loads import Loads, load_factors
from mechwright.sizing.transmissions.gears.iso_materials import Endurance, endurance
from mechwright.sizing.transmissions.gears.measurement import thinnest
from mechwright.sizing.transmissions.gears.overload import check_flank_at_stall, check_root_at_stall
from mechwright.sizing.transmissions.gears.root_form import RootSection, tangent_section, virtual_gear
from mechwright.sizing.transmissions.gears.teeth import GearTeeth

_RZ_PER_RA = 6
_Film = tuple[float, float, float]  # the factors for the lubricant, the velocity and the roughness


def rate_to_iso(working: Working, loaded: LoadedPair) -> None:
    _warn_of_range(working, loaded.pair)
    limits = [endurance(working.about(gear.name), gear) for gear in loaded.gears]
    loads = load_factors(working, loaded, limits)
    nominal = _nominal_contact_stress(working, loaded, loads)
    film = _film_factors(working, loaded, loads, min(limit.contact for limit in limits))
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


def _roughness(loaded: LoadedPair) -> Millimetres:
    """Return Rz of the flanks."""
    return loaded.inputs.roughness or _RZ_PER_RA * flank_roughness(loaded.pair.pinion) / 1000


def _nominal_contact_stress(working: Working, loaded: LoadedPair, loads: Loads) -> Computed:
    pair, pinion = loaded.pair, loaded.pair.pinion
    zone = iso.zone_factor(pinion.base_helix_angle, pinion.transverse_pressure_angle, pair.working_pressure_angle)
    stress = iso.nominal_contact_stress(
        Z_H=working.record(zone),
        Z_E=working.record(elasticity_factor(loaded.gears)),
        Z_epsilon=loads.sharing,
        beta=pinion.helix_angle,
        F_t=loads.tangential,
        u=pair.ratio,
        d_1=pinion.pitch_diameter,
        b=pair.face_width,
    )
    return working.record(stress)


def _film_factors(working: Working, loaded: LoadedPair, loads: Loads, softer_limit: Megapascals) -> _Film:
    pair = loaded.pair
    curvature_radius = pair.line_of_action * pair.ratio / (1 + pair.ratio) ** 2
    return (
        working.record(iso.lubricant_factor(softer_limit, loaded.inputs.viscosity)),
        working.record(iso.velocity_factor(softer_limit, loads.velocity)),
        working.record(iso.roughness_factor(softer_limit, _roughness(loaded), curvature_radius)),
    )


def single_contact_factor(pair: GearPair, teeth: GearTeeth) -> Computed:
    """Return ZB or ZD: the stress at this gear's lowest point of single contact, over that at the pitch point."""
    length, (start, end) = pair.line_of_action, pair.active_rolls(teeth)
    at_pitch = length * teeth.count / (pair.pinion.count + pair.wheel.count)
    lowest = max(end - teeth.base_pitch, start, 0.05 * teeth.module)
    return iso.single_pair_factor(length, at_pitch, lowest, pair.overlap_ratio)


def _life_factors(
    working: Working, mode: str, gear: LoadedGear, group: str, curve: Sequence[tuple[float, float]]
) -> tuple[Computed, Computed]:
    """Record the life factor, and how far the other factors of the strength apply at this life."""
    row = f"ISO 6336, the life curve of the group {group}"
    factor = interpolate_logarithms(gear.cycles, curve)
    life = working.look_up(f"Life factor in {mode}", row, factor, given={"N": gear.cycles})
    return life, working.record(iso.life_share(gear.cycles, curve[0][0], curve[1][0]))


def _rate_pitting(
    working: Working,
    loaded: LoadedPair,
    gear: LoadedGear,
    limit: Endurance,
    *,
    nominal: Megapascals,
    load_factor: float,
    film: _Film,
) -> None:
    group = limit.group
    single = working.record(single_contact_factor(loaded.pair, gear.teeth))
    stress = working.record(iso.contact_stress(single, nominal, load_factor), result="contact_stress")
    life, share = _life_factors(working, "pitting", gear, group.name, group.pitting_life)
    strength = working.record(iso.pitting_strength(limit.contact, life, *film, share), result="contact_strength")
    check_safety(working, "pitting", strength=strength, stress=stress, least=loaded.inputs.pitting_safety)
    static = permissible_stress(group.pitting_life[0][1], limit.contact)
    working.record(static, title="Static strength of the flank")
    check_flank_at_stall(working, static, stress, loaded.inputs.service_factor, loaded.inputs.peak_ratio)


def loaded_section(pair: GearPair, teeth: GearTeeth) -> RootSection:
    """Find the root section of the thinnest teeth allowed, loaded at the highest point of single contact."""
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
    correction = section.stress_correction
    stress = iso.root_stress(
        K_F=loads.bending,
        F_t=loads.tangential,
        Y_F=working.record(section.form_factor(teeth.pressure_angle)),
        Y_S=working.record(correction),
        epsilon_beta=pair.overlap_ratio,
        beta=teeth.helix_angle,
        b=pair.face_width,
        m_n=teeth.module,
    )
    working.record(stress, result="bending_stress")
    static_notch = working.record(iso.static_notch_factor(correction))
    strength = _root_strength(working, loaded, gear, limit, section.notch, static_notch)
    check_safety(working, "bending", strength=strength, stress=stress, least=loaded.inputs.bending_safety)
    static = working.record(iso.static_root_strength(limit.bending, limit.group.bending_life[0][1], static_notch))
    check_root_at_stall(working, static, stress, loaded.inputs.service_factor, loaded.inputs.peak_ratio)


def _root_strength(
    working: Working, loaded: LoadedPair, gear: LoadedGear, limit: Endurance, notch: float, static_notch: float
) -> Computed:
    group = limit.group
    life, share = _life_factors(working, "bending", gear, group.name, group.bending_life)
    strength = iso.root_strength(
        sigma_Flim=limit.bending,
        Y_NT=life,
        Y_delta=working.record(iso.notch_factor(interpolate(gear.material.yield_strength, group.slip), notch)),
        Y_delta0=static_notch,
        Y_R=working.record(iso.surface_factor(_roughness(loaded), *group.surface)),
        Y_X=working.record(iso.size_factor(gear.teeth.module, *group.size)),
        k_N=share,
    )
    return working.record(strength, result="bending_strength")
