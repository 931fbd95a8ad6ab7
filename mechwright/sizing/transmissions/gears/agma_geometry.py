"""The geometry factors I and J, by the method of AGMA 908."""

import math
from dataclasses import replace

from mechwright.core.inputs import Angle, Length, Number
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.transmissions.gears.geometry import GearPair
from mechwright.sizing.transmissions.gears.root_form import parabola_section, root_concentration, virtual_gear
from mechwright.sizing.transmissions.gears.teeth import GearTeeth

_RACK_RADIUS = 0.25  # as in AGMA's tables; the larger radius on the sheet would raise J by about 8 %


@formula("Geometry factor of one line of contact", method="AGMA 908", symbol="I")
def line_geometry_factor(phi_r: Angle, d: Length, C_6: Length, rho_1: Length) -> Number:
    return math.cos(phi_r) / ((1 / rho_1 + 1 / (C_6 - rho_1)) * d)


@formula("Geometry factor for pitting", method="AGMA 908, halfway up the working flank", symbol="I")
def _full_overlap_factor(phi_r: Angle, d: Length, C_6: Length, rho_m: Length, m_N: Number) -> Number:
    return line_geometry_factor(phi_r, d, C_6, rho_m) / m_N


@formula("Geometry factor for pitting", method="AGMA 908, from the lowest point of single contact", symbol="I")
def _low_overlap_factor(
    phi_r: Angle, d: Length, C_6: Length, rho_1: Length, rho_m: Length, m_p: Number, m_F: Number, psi_b: Angle
) -> Number:
    I_spur = line_geometry_factor(phi_r, d, C_6, rho_1)
    I_helical = line_geometry_factor(phi_r, d, C_6, rho_m) * m_p / math.cos(psi_b)
    return I_spur + m_F * (I_helical - I_spur)


@formula("Geometry factor for bending", method="AGMA 908; lengths in modules", symbol="J")
def _bending_factor(
    h_F: Number,
    s_F: Number,
    rho_F: Number,
    phi_L: Angle,
    phi_n: Angle,
    phi_nr: Angle,
    psi: Angle,
    psi_r: Angle,
    C_h: Number,
    m_N: Number,
) -> Number:
    bending = 6 * h_F / (s_F**2 * C_h)
    # The radial part of the load presses on the root, and so eases the side in tension.
    tension = max(bending - math.tan(phi_L) / s_F, bending / 2)
    Y = math.cos(psi_r) * math.cos(psi) * math.cos(phi_nr) / (math.cos(phi_L) * tension)
    K_f = root_concentration(h_F, s_F, rho_F, phi_n)
    return Y / (K_f * m_N)


def load_sharing(pair: GearPair) -> float:
    """Return mN, the face width over the least length of the lines of contact. It is 1 up to an overlap ratio of 1."""
    transverse, overlap = pair.contact_ratio, pair.overlap_ratio
    if overlap <= 1:
        return 1.0
    across, along = transverse % 1, overlap % 1
    shortfall = across * along if along <= 1 - across else (1 - across) * (1 - along)
    return math.cos(pair.pinion.base_helix_angle) / (transverse - shortfall / overlap)


def pitting_geometry_factor(pair: GearPair) -> Computed:
    """Return I, at the pinion's lowest point of single contact or, with full overlap, halfway up its working flank."""
    pinion = pair.pinion
    start, end = pair.active_rolls(pinion)
    least = max(start, 0.05 * pinion.module)
    middle = max(least, pinion.roll_at(pair.centre_distance + (pinion.tip_diameter - pair.wheel.tip_diameter) / 2))
    mesh = pair.working_pressure_angle, pair.working_diameter(pinion), pair.line_of_action
    if pair.overlap_ratio > 1:
        return _full_overlap_factor(*mesh, middle, load_sharing(pair))
    lowest = max(least, end - pinion.base_pitch)
    return _low_overlap_factor(*mesh, lowest, middle, pair.contact_ratio, pair.overlap_ratio, pinion.base_helix_angle)


def bending_geometry_factor(pair: GearPair, teeth: GearTeeth) -> Computed:
    """Return J, with the load at the highest point of single contact or, with full overlap, at the tip."""
    helix, pressure = teeth.helix_angle, teeth.pressure_angle
    spur = virtual_gear(replace(teeth, rack_radius=_RACK_RADIUS), teeth.count / math.cos(helix) ** 3)
    roll, inclination = spur.roll_at(spur.full_tip_diameter), 1.0
    if pair.overlap_ratio > 1:
        lean = math.degrees(math.atan(math.tan(helix) * math.sin(pressure))) / 100
        inclination = 1 / (1 - math.sqrt(lean * (1 - lean)))  # Ch
    else:
        below_tip = teeth.roll_at(teeth.tip_diameter) - pair.active_rolls(teeth)[0] - teeth.base_pitch
        roll -= max(0.0, below_tip) * spur.base_pitch / teeth.base_pitch
    section = parabola_section(spur, roll)
    return _bending_factor(
        h_F=section.lever,
        s_F=section.thickness,
        rho_F=section.fillet_radius,
        phi_L=section.load_angle,
        phi_n=pressure,
        phi_nr=math.asin(math.cos(teeth.base_helix_angle) * math.sin(pair.working_pressure_angle)),
        psi=helix,
        psi_r=math.atan(teeth.twist * pair.working_diameter(teeth) / 2),
        C_h=inclination,
        m_N=load_sharing(pair),
    )
