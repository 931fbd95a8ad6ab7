import math
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from support.cams import design

from mechwright.sizing.transmissions.cams.laws import MotionLaw, unit_rise

X = np.linspace(0, 1, 4001)


@pytest.mark.parametrize(
    ("law", "velocity", "acceleration"),
    [("cycloidal", 2.0, 6.283), ("harmonic", 1.571, 4.935), ("3-4-5", 1.875, 5.777)],
)
def test_peaks_of_norton_design_of_machinery_chapter_8_as_transcribed(law, velocity, acceleration):
    _, v, a, _ = unit_rise(MotionLaw(law), X)
    assert (v.max(), a.max()) == approx((velocity, acceleration), rel=1e-3)


@pytest.mark.parametrize(
    ("law", "velocity", "acceleration"),
    [
        ("modified-sine", 4 * math.pi / (4 + math.pi), 4 * math.pi**2 / (4 + math.pi)),
        ("modified-trapezoid", 2, 8 * math.pi / (2 + math.pi)),
        ("4-5-6-7", 35 / 16, 16.8 / math.sqrt(5)),
    ],
)
def test_peaks_in_closed_form(law, velocity, acceleration):
    _, v, a, _ = unit_rise(MotionLaw(law), X)
    assert (v.max(), a.max()) == approx((velocity, acceleration), rel=1e-5)


@pytest.mark.parametrize("law", MotionLaw)
def test_each_goes_from_rest_to_rest_and_each_row_is_the_slope_of_the_last(law):
    rows = unit_rise(law, X)
    assert rows[:2, [0, -1]].ravel() == approx([0, 1, 0, 0], abs=1e-12)
    for row, slope in pairwise(rows):
        assert np.abs(np.diff(row) / np.diff(X) - (slope[1:] + slope[:-1]) / 2).max() < 1e-4


def test_a_programme_that_starts_with_a_fall_is_measured_from_its_lowest_place():
    fall, rise = ({"motion": motion, "angle": "180 deg", "lift": "10 mm"} for motion in ("fall", "rise"))
    travel = design(segments=[fall, rise]).programme().at(np.radians([0, 90, 180, 450]))
    assert travel.s == approx([10, 5, 0, 5])


def test_harmonic_motion_jolts_at_a_dwell_but_not_as_an_eccentric():
    def jolts(angle, *rest):
        moves = [{"motion": m, "angle": angle, "lift": "10 mm", "law": "harmonic"} for m in ("rise", "fall")]
        return np.degrees(design(segments=[*moves, *rest]).programme().jolts)

    assert jolts("180 deg").size == 0
    assert jolts("120 deg", {"motion": "dwell", "angle": "120 deg"}) == approx([0, 240])
