"""The geometry factors I and J, by the method of AGMA 908."""

import math
from dataclasses import replace

from mechwright.core.units import Millimetres
from mechwright.sizing.transmissions.gears.geometry import GearPair, GearTeeth
from mechwright.sizing.transmissions.gears.root_form import parabola_section, virtual_gear

_RACK_RADIUS = 0.25  # as in AGMA's tables; the larger radius on the sheet would raise J by about 8 %


def load_sharing(pair: GearPair) -> float:
    """mN: the face width over the least length of the lines of contact. 1 unless the overlap ratio is over 1."""
    transverse, overlap = pair.contact_ratio, pair.overlap_ratio
    if overlap <= 1:
        return 1.0
    across, along = transverse % 1, overlap % 1
    shortfall = across * along if along <= 1 - across else (1 - across) * (1 - along)
    return math.cos(pair.pinion.base_helix_angle) / (transverse - shortfall / overlap)


def curvature_factor(pair: GearPair, roll: Millimetres) -> float:
    """I of one line of contact across the face, at this roll length on the pinion."""
    curvature = 1 / roll + 1 / (pair.line_of_action - roll)
    return math.cos(pair.working_pressure_angle) / (curvature * pair.working_diameter(pair.pinion))


def pitting_geometry_factor(pair: GearPair) -> float:
    """I: at the pinion's lowest point of single contact or, with full overlap, half way up its working flank."""
    pinion, (start, end) = pair.pinion, pair.active_rolls(pair.pinion)
    middle = pinion.roll_at(pair.centre_distance + (pinion.tip_diameter - pair.wheel.tip_diameter) / 2)
    at_middle = curvature_factor(pair, max(middle, start, 0.05 * pinion.module))
    if pair.overlap_ratio > 1:
        return at_middle / load_sharing(pair)
    as_spur = curvature_factor(pair, max(end - pinion.base_pitch, start, 0.05 * pinion.module))
    as_helical = at_middle * pair.contact_ratio / math.cos(pinion.base_helix_angle)
    return as_spur + pair.overlap_ratio * (as_helical - as_spur)


def bending_geometry_factor(pair: GearPair, teeth: GearTeeth) -> float:
    """J: loaded at the highest point of single contact or, with full overlap, at the tip."""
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
    thickness, lever = section.thickness, section.lever
    working_helix = math.atan(teeth.twist * pair.working_diameter(teeth) / 2)
    working_pressure = math.asin(math.cos(teeth.base_helix_angle) * math.sin(pair.working_pressure_angle))
    bending = 6 * lever / (thickness**2 * inclination)
    # The radial part of the load presses on the root, and so eases the side in tension.
    tension = max(bending - math.tan(section.load_angle) / thickness, bending / 2)
    form = (
        math.cos(working_helix)
        * math.cos(helix)
        * math.cos(working_pressure)
        / (math.cos(section.load_angle) * tension)
    )
    # Dolan and Broghamer.
    notch = (0.331 - 0.436 * pressure) + math.pow(
        thickness / section.fillet_radius, 0.324 - 0.492 * pressure
    ) * math.pow(thickness / lever, 0.261 + 0.545 * pressure)
    return form / (notch * load_sharing(pair))
