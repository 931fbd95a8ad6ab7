import math
from itertools import pairwise

import pytest
from pydantic import ValidationError
from support.helpers import read_inputs

from mechwright.core.errors import InputError
from mechwright.sizing.standards.fits import FitInput, find_fit, size_fit, standard_tolerance, tolerance
from mechwright.sizing.standards.tables import read_table


def test_25_h7_g6():
    """ISO 286-2 tables, as transcribed."""
    results = size_fit(read_inputs(FitInput, **FitInput.starter)).results
    expected = {"hole_upper": 21, "hole_lower": 0, "shaft_upper": -7, "shaft_lower": -20}
    expected |= {"clearance_min": 7, "clearance_max": 41, "shaft_min": 24.98, "hole_max": 25.021}
    assert {name: results[name].value for name in expected} == pytest.approx(expected, rel=1e-9)
    assert results["character"].value == "clearance"


@pytest.mark.parametrize(
    ("size", "name", "upper", "lower"),
    [  # ISO 286-2, in micrometres
        (30, "H7", 21, 0),
        (30.001, "H7", 25, 0),
        (40, "k6", 18, 2),
        (40, "k8", 39, 0),
        (100, "j6", 13, -9),
        (70, "r6", 62, 43),
        (25, "js7", 10.5, -10.5),
        (50, "F8", 64, 25),
        (62, "J7", 18, -12),
        (8, "K6", 2, -7),
        (3, "K7", 0, -10),
        (100, "M7", 0, -35),
        (280, "M6", -9, -41),
        (100, "N7", -10, -45),
        (3, "N9", -4, -29),
        (10, "N9", 0, -36),
        (10, "P9", -15, -51),
        (25, "P7", -14, -35),
        (25, "P8", -22, -55),
        (25, "U7", -40, -61),
        (600, "N7", -44, -114),
        (1000, "h11", 0, -560),
    ],
)
def test_limits(size, name, upper, lower):
    zone = tolerance(size, name)
    assert (1000 * zone.upper, 1000 * zone.lower) == pytest.approx((upper, lower))


def test_grades_follow_the_standards_formula():
    """The table rounds the formula, most coarsely at the small end."""
    multiples = {6: 10, 7: 16, 8: 25, 9: 40, 10: 64, 11: 100, 12: 160, 13: 250, 14: 400, 16: 1000, 18: 2500}
    for low, high in pairwise(float(row["up_to"]) for row in read_table("iso286_grades")):
        mean = math.sqrt(low * high)
        unit = 0.45 * mean ** (1 / 3) + 0.001 * mean if high <= 500 else 0.004 * mean + 2.1
        for grade, multiple in multiples.items():
            assert 1000 * standard_tolerance(high, grade) == pytest.approx(multiple * unit, rel=0.1)


def test_large_interferences_follow_the_standards_formulas():
    formulas = {"t": (7, 0.63), "u": (7, 1), "v": (7, 1.25), "x": (7, 1.6), "y": (7, 2), "z": (7, 2.5)}
    formulas |= {"s": (7, 0.4), "za": (8, 3.15), "zb": (9, 4), "zc": (10, 5)}
    sizes = [float(row["up_to"]) for row in read_table("iso286_deviations")]
    for low, high in pairwise(size for size in sizes if size >= 50):
        for letter, (grade, slope) in formulas.items():
            if high <= 500 or letter in "stu":
                expected = standard_tolerance(high, grade) + slope * math.sqrt(low * high) / 1000
                assert tolerance(high, f"{letter}6").lower == pytest.approx(expected, rel=0.03), (high, letter)


@pytest.mark.parametrize("letter", ["k", "m", "n", "p", "r", "s", "u", "zc"])
def test_a_shaft_basis_fit_equals_its_hole_basis_twin(letter):
    for size in (5, 12, 28, 45, 90, 170, 300, 480):
        one, twin = find_fit(size, f"H7/{letter}6"), find_fit(size, f"{letter.upper()}7/h6")
        assert (one.clearance_min, one.clearance_max) == (twin.clearance_min, twin.clearance_max)


@pytest.mark.parametrize(
    ("size", "name"),
    [
        (20, "t6"),
        (20, "cd7"),
        (20, "j9"),
        (20, "K9"),
        (600, "a11"),
        (0.8, "h14"),
        (20, "i7"),
        (20, "H19"),
        (4000, "H7"),
    ],
)
def test_what_the_standard_leaves_out_is_refused(size, name):
    with pytest.raises(InputError):
        tolerance(size, name)


@pytest.mark.parametrize(
    ("least", "most", "fit", "character"),
    [("5 um", "45 um", "H7/g6", "clearance"), ("-50 um", "-10 um", "H7/s6", "interference")],
)
def test_a_fit_is_chosen_for_a_range_of_clearance(least, most, fit, character):
    sizing = size_fit(read_inputs(FitInput, diameter="25 mm", clearance_min=least, clearance_max=most))
    assert sizing.ok
    assert (sizing.dimensions.name, sizing.dimensions.character) == (fit, character)


def test_a_range_that_is_not_met_fails():
    assert not size_fit(FitInput(diameter=25, clearance_min=0.001, clearance_max=0.003)).ok
    assert not size_fit(FitInput(diameter=25, fit="H7/k6", clearance_min=0)).ok
    assert not size_fit(FitInput(diameter=25, fit="H7/g6", clearance_max=0.04)).ok


@pytest.mark.parametrize(
    "keys",
    [{}, {"fit": "g6/H7"}, {"fit": "H7/G6"}, {"fit": "H7/t6"}, {"clearance_min": 0.05, "clearance_max": 0.01}],
)
def test_bad_input_is_refused(keys):
    with pytest.raises(ValidationError):
        FitInput(diameter=20, **keys)
