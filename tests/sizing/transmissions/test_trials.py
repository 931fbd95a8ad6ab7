"""Merged ratings show, for each check, the steps of the load that governs it."""

import pytest

import mechwright as mw
from mechwright.core.errors import InputError
from mechwright.core.units import FORCE
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.transmissions.trials import grow, only_checks, worst_of


def rated(radial, axial):
    working = Working()
    bearing = working.about("bearing")
    bearing.given("Rating", 900, FORCE)
    bearing.at_most("radial", bearing.given("Radial load", radial, FORCE), 500, remedy="")
    bearing.at_most("axial", bearing.given("Axial load", axial, FORCE), 500, remedy="")
    return working.finish(radial)


def shown(sizing):
    return [(step.title, step.result.inside) for step in sizing.steps]


def test_each_check_is_shown_under_the_load_that_governs_it():
    merged = worst_of({"light": rated(10, 10), "pushed": rated(100, 300), "pulled": rated(400, 200)})
    assert {check.name: check.actual for check in merged.checks} == {"bearing.radial": 400, "bearing.axial": 300}
    assert shown(merged) == [
        ("Governing load case", "pulled"),
        ("Rating", 900),
        ("Radial load", 400),
        ("Governing load case", "pushed"),
        ("Axial load", 300),
    ]


def test_a_dropped_check_takes_its_step_with_it():
    axial = only_checks(rated(100, 300), lambda name: name.endswith("axial"), Case.STALL)
    assert [(check.name, check.case) for check in axial.checks] == [("bearing.axial", Case.STALL)]
    assert shown(axial) == [("Rating", 900), ("Axial load", 300)]


def test_growth_ends_where_a_larger_part_cannot_be_made():
    def rate(size):
        if size > 3:
            raise InputError("it is too large", remedy="Lower it.")
        return rated(size, 0)

    assert [each.dimensions for each in grow(1, rate, lambda last: last.dimensions + 1)] == [1, 2, 3]
    assert len(grow(1, rate, lambda last: None)) == 1
    with pytest.raises(InputError):
        grow(4, rate, lambda last: None)


def test_the_working_of_a_gearbox_shaft_shows_the_slope_that_is_checked():
    """A bearing's slope is worst in another direction of load than its life. Its working once showed the latter."""
    duty = {"power": "1.5 hp", "input_speed": "1455 rpm", "output_speed": "231 rpm", "service_factor": 1.6}
    sizing = mw.size("gearbox", duty).sizing
    slopes = [check for check in sizing.checks if check.name.endswith("_bearing.slope")]
    assert len(slopes) == 4
    for check in slopes:
        own = (step for step in sizing.steps if step.subject == check.name.removesuffix(".slope"))
        assert [step.result.inside for step in own if "slope" in step.title.lower()] == [check.actual]
