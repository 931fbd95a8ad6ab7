"""Lighting. The reference design is the overhead line's."""

import pytest
from pytest import approx
from support.services import failed, figures

import mechwright
from mechwright.core.errors import InputError
from mechwright.sizing.services.lighting import LightingInput, size_lighting

LINE = {"length": "25 m", "width": "4 m", "height": "1.5 m", "illuminance": "500 lux", "lamp_flux": "12000 lumen"}


def lit(**settings):
    return mechwright.size("lighting", settings)


def test_the_reference_design():
    outcome = lit(**LINE, suspension="2 m", utilisation=0.55, maintenance=0.8, lamp_power="120 W")
    names = "room_cavity_ratio", "ceiling_cavity_ratio", "lamps_exact", "count", "power", "illuminance"
    assert figures(outcome, *names) == approx((2.175, 2.9, 9.4697, 10, 1.2, 528), rel=1e-5)
    assert outcome.ok
    assert not outcome.sizing.unverified


def test_the_typical_utilisation_is_near_the_reference_chart_and_says_that_it_is_typical():
    outcome = lit(**LINE)
    assert figures(outcome, "utilisation", "count") == approx((0.55, 10), rel=0.02)
    assert any("utilisation" in what for what in outcome.sizing.unverified)


def test_one_row_of_low_lamps_warns_and_a_spacing_limit_adds_a_row():
    assert any("unevenly" in warning for warning in lit(**LINE).warnings)
    even = lit(**LINE, max_spacing_ratio=1.5)
    assert figures(even, "rows", "count", "spacing_across", "spacing_along") == approx((2, 24, 2, 25 / 12))
    assert even.ok
    assert [warning for warning in even.warnings if "twice the light" in warning]


def test_each_check_can_fail_alone():
    assert failed(lit(**LINE, count=9)) == {"illuminance"}
    assert failed(lit(**LINE, count=10, max_spacing_ratio=1.5)) == {"spacing"}


def test_a_shaft_of_a_room_is_outside_the_method():
    assert any("cavity ratio is over 10" in warning for warning in lit(width="2 m", height="6 m").warnings)


@pytest.mark.parametrize(("length", "width", "height", "lux"), [(6, 4, 2, 500), (120, 55, 10, 300), (12, 60, 4, 750)])
def test_a_small_and_a_large_room_get_their_light_at_a_usual_power(length, width, height, lux):
    sizing = size_lighting(
        LightingInput(length=1000 * length, width=1000 * width, height=1000 * height, illuminance=lux)
    )
    assert sizing.ok
    assert sizing.dimensions.count % sizing.dimensions.rows == 0
    # LED lighting takes about 2 to 3 W/m2 for each 100 lx.
    assert 1.8 < sizing.dimensions.power / (length * width) / (lux / 100) < 3.2


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"lamp_power": "12 W"}, "lamp_power: no lamp gives 1000 lm/W"),
        ({"illuminance": "500 lm"}, "illuminance: 'lm' is not a unit of illuminance"),
        ({"length": "1000 m", "width": "1000 m", "lamp_flux": "1000 lm"}, "lamp_flux: the room would need"),
    ],
)
def test_bad_input_names_its_key(settings, message):
    with pytest.raises(InputError, match=message):
        lit(**settings)
