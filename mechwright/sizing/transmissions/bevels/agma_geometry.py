"""The geometry factors I and J of AGMA 2003, for straight teeth, on the spur gears that the back cones unroll into.

Both are taken at the middle of the face, and referred to the heel, where the rating formulas take the load.
"""

import math
from dataclasses import replace
from typing import cast

from mechwright.core.inputs import Angle, Length, Number
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.transmissions.bevels.geometry import BevelPair
from mechwright.sizing.transmissions.bevels.teeth import BevelTeeth
from mechwright.sizing.transmissions.gears.geometry import GearPair
from mechwright.sizing.transmissions.gears.root_form import parabola_section, root_concentration
from mechwright.sizing.transmissions.gears.teeth import GearTeeth

_EDGE_RADIUS = 0.12  # in modules, as in AGMA's charts; the larger radius on the sheet adds a margin


@formula("Geometry factor for pitting", method="AGMA 2003; the zone of contact is an ellipse", symbol="I")
def _pitting_factor(
    rho_1: Length, rho_2: Length, f: Number, phi: Angle, R_m: Length, R_e: Length, d: Length, m_p: Number
) -> Number:
    rho = R_m / R_e / (1 / rho_1 + 1 / rho_2)
    K_i = max(1, 2 / m_p)
    return math.sqrt(1 - f**2) * rho * math.cos(phi) * R_m / R_e / (d * K_i)


@formula("Geometry factor for bending", method="AGMA 2003; h_F, s_F and rho_F in modules", symbol="J")
def _bending_factor(
    h_F: Number, s_F: Number, rho_F: Number, phi_L: Angle, phi: Angle, R_m: Length, R_e: Length, m_p: Number
) -> Number:
    Y = math.cos(phi) / (math.cos(phi_L) * (6 * h_F / s_F**2 - math.tan(phi_L) / s_F))
    K_f = root_concentration(h_F, s_F, rho_F, phi)
    K_i = max(1, 2 / m_p)  # the penalty on teeth that do not always share the load
    return Y * (R_m / R_e) ** 2 / (K_f * K_i)


def virtual_gear(teeth: BevelTeeth) -> GearTeeth:
    """Return the spur gear that has the form of the heel."""
    return GearTeeth(
        module=teeth.module,
        count=cast("int", teeth.virtual_count),
        face_width=teeth.face_width,
        pressure_angle=teeth.pressure_angle,
        shift=teeth.shift,
        thinning=teeth.backlash / 2,
        accuracy_class=teeth.accuracy_class,
    )


def virtual_pair(pair: BevelPair) -> GearPair:
    pinion, wheel = map(virtual_gear, pair.gears)
    return GearPair(pinion=pinion, wheel=wheel, centre_distance=(pinion.pitch_diameter + wheel.pitch_diameter) / 2)


def pitting_geometry_factor(pair: BevelPair) -> Computed:
    """Return I, at the pinion's lowest point of single contact."""
    spurs, pinion = virtual_pair(pair), pair.pinion
    start, end = spurs.active_rolls(spurs.pinion)
    roll = max(end - spurs.pinion.base_pitch, start, 0.05 * pinion.module)
    return _pitting_factor(
        rho_1=roll,
        rho_2=spurs.line_of_action - roll,
        # A line of contact that lies away from the middle of the zone is shorter than the face.
        f=min(abs(2 * roll - start - end) / (end - start), 0.9),
        phi=pinion.pressure_angle,
        R_m=pinion.mean_distance,
        R_e=pinion.cone_distance,
        d=pinion.pitch_diameter,
        m_p=spurs.contact_ratio,
    )


def bending_geometry_factor(pair: BevelPair, teeth: BevelTeeth) -> Computed:
    """Return J, with the load at the highest point of single contact."""
    spurs, pressure = virtual_pair(pair), teeth.pressure_angle
    spur = spurs.pinion if teeth is pair.pinion else spurs.wheel
    start, end = spurs.active_rolls(spur)
    roll = min(start + spur.base_pitch, end)
    section = parabola_section(replace(spur, rack_radius=_EDGE_RADIUS), roll)
    return _bending_factor(
        h_F=section.lever,
        s_F=section.thickness,
        rho_F=section.fillet_radius,
        phi_L=section.load_angle,
        phi=pressure,
        R_m=teeth.mean_distance,
        R_e=teeth.cone_distance,
        m_p=spurs.contact_ratio,
    )
