"""Flank tolerances by class, from the formulas of ISO 1328-1:2013, unrounded."""

import math

from mechwright.core.units import Millimetres
from mechwright.sizing.transmissions.gears.teeth import GearTeeth


def _in_class(teeth: GearTeeth, micrometres_in_class_5: float) -> Millimetres:
    return micrometres_in_class_5 * math.sqrt(2) ** (teeth.accuracy_class - 5) / 1000


def single_pitch_tolerance(teeth: GearTeeth) -> Millimetres:
    return _in_class(teeth, 0.001 * teeth.pitch_diameter + 0.4 * teeth.module + 5)


def profile_form_tolerance(teeth: GearTeeth) -> Millimetres:
    return _in_class(teeth, 0.55 * teeth.module + 5)


def helix_slope_tolerance(teeth: GearTeeth) -> Millimetres:
    return _in_class(teeth, 0.05 * math.sqrt(teeth.pitch_diameter) + 0.35 * math.sqrt(teeth.face_width) + 4)


def run_out_tolerance(teeth: GearTeeth) -> Millimetres:
    diameter = teeth.pitch_diameter
    return 0.9 * _in_class(teeth, 0.002 * diameter + 0.55 * math.sqrt(diameter) + 0.7 * teeth.module + 12)


def span_tolerance(teeth: GearTeeth) -> Millimetres:
    """Return the run-out, rounded up to 5 micrometres.

    No standard sets this tolerance, and run-out varies the thickness by less.
    """
    return math.ceil(run_out_tolerance(teeth) * 200) / 200


def flank_roughness(teeth: GearTeeth) -> float:
    """Return Ra in micrometres: ground up to class 6, finely hobbed in class 7, and hobbed beyond."""
    return 0.8 if teeth.accuracy_class <= 6 else 1.6 if teeth.accuracy_class == 7 else 3.2
