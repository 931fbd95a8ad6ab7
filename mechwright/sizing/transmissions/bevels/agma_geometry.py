"""The geometry factors I and J of AGMA 2003, for straight teeth, on the spur gears that the back cones unroll into.

Both are taken at the middle of the face, and referred to the heel, where the rating formulas take the load.
"""

import math
from dataclasses import replace
from typing import cast

from mechwright.sizing.transmissions.bevels.geometry import BevelPair, BevelTeeth
from mechwright.sizing.transmissions.gears.geometry import GearPair, GearTeeth
from mechwright.sizing.transmissions.gears.root_form import parabola_section

_EDGE_RADIUS = 0.12  # in modules, as in AGMA's charts; the larger radius on the sheet adds a margin


def virtual_gear(teeth: BevelTeeth) -> GearTeeth:
    """The spur gear that has the form of the heel."""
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


def pitting_geometry_factor(pair: BevelPair) -> float:
    """I: at the pinion's lowest point of single contact."""
    spurs, pinion = virtual_pair(pair), pair.pinion
    start, end = spurs.active_rolls(spurs.pinion)
    roll = max(end - spurs.pinion.base_pitch, start, 0.05 * pinion.module)
    taper = pinion.mean_distance / pinion.cone_distance
    curvature_radius = taper / (1 / roll + 1 / (spurs.line_of_action - roll))
    # The zone of contact is taken as an ellipse, so a line away from its middle is shorter than the face.
    off_middle = min(abs(2 * roll - start - end) / (end - start), 0.9)
    line = math.sqrt(1 - off_middle**2)
    return line * curvature_radius * math.cos(pinion.pressure_angle) * taper / (pinion.pitch_diameter * _inertia(spurs))


def bending_geometry_factor(pair: BevelPair, teeth: BevelTeeth) -> float:
    """J: loaded at the highest point of single contact."""
    spurs, pressure = virtual_pair(pair), teeth.pressure_angle
    spur = spurs.pinion if teeth is pair.pinion else spurs.wheel
    start, end = spurs.active_rolls(spur)
    roll = min(start + spur.base_pitch, end)
    section = parabola_section(replace(spur, rack_radius=_EDGE_RADIUS), roll)
    thickness, lever = section.thickness, section.lever
    tension = 6 * lever / thickness**2 - math.tan(section.load_angle) / thickness
    form = math.cos(pressure) / (math.cos(section.load_angle) * tension)
    # Dolan and Broghamer.
    notch = (0.331 - 0.436 * pressure) + math.pow(
        thickness / section.fillet_radius, 0.324 - 0.492 * pressure
    ) * math.pow(thickness / lever, 0.261 + 0.545 * pressure)
    taper = teeth.mean_distance / teeth.cone_distance
    return form / notch * taper**2 / _inertia(spurs)


def _inertia(spurs: GearPair) -> float:
    """Ki: the penalty on teeth that do not always share the load."""
    return max(1.0, 2 / spurs.contact_ratio)
