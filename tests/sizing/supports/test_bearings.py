import math
from itertools import pairwise

import pytest
from pydantic import ValidationError
from support.helpers import read_inputs

from mechwright.core.errors import InputError
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.supports.bearings import loads
from mechwright.sizing.supports.bearings.bearing import BearingInput, size_bearing
from mechwright.sizing.supports.bearings.catalogue import BearingType, bearing_bores, find_bearing, list_bearings
from mechwright.sizing.supports.bearings.rating import BearingDuty, carries, rate_bearing


def size(**keys):
    return size_bearing(read_inputs(BearingInput, **keys))


def figures(sizing, *names):
    return [sizing.results[name].inside for name in names]


def failed(sizing):
    return [check.name for check in sizing.checks if not check.ok]


def test_skf_6309():
    """SKF Rolling Bearings catalogue, calculation example 1."""
    sizing = size(designation="6309", radial_load="10 kN", speed="3000 rpm")
    assert figures(sizing, "dynamic_rating", "million_revolutions", "life") == pytest.approx([55300, 169, 940], 1e-3)
    assert failed(sizing) == ["life"]
    assert not sizing.unverified


def test_rating_needed_for_a_radial_load():
    """Bottle capper reference design: the drum."""
    sizing = size(radial_load="1015.44 N", speed="30 rpm", life="21500 hour")
    assert figures(sizing, "required_rating") == pytest.approx([3434.7], rel=1e-4)


def test_rating_needed_with_thrust_and_given_factors():
    """Bottle capper reference design: the camshaft."""
    keys = {"radial_load": "295.311 N", "axial_load": "164.295 N", "speed": "40 rpm", "life": "21500 hour"}
    sizing = size(dynamic_rating="29100 N", e=0.18, x=0.56, y=2.46, **keys)
    load, rating = figures(sizing, "equivalent_load", "required_rating")
    assert (load, rating / load, rating) == pytest.approx((569.54, 3.7229, 2120.3), rel=1e-4)


@pytest.mark.parametrize(
    "bearing", [{"designation": "30205"}, {"type": "tapered", "dynamic_rating": "30.8 kN", "e": 0.37, "y": 1.6}]
)
def test_opposed_tapered_pair(bearing):
    """Overhead line reference design: the worm."""
    sizing = size(radial_load="484 N", axial_load="2614.5 N", speed="900 rpm", **bearing)
    names = ("axial_load", "equivalent_load", "million_revolutions", "life")
    assert figures(sizing, *names) == pytest.approx([2765.75, 4618.8, 558.134, 10335.8], rel=1e-4)


def test_slow_roller_bearing():
    """Lathe table reference design. Its minimum load, 0.01 C0 = 2310 N, is a little under our 0.02 C."""
    keys = {"dynamic_rating": "145000 N", "static_rating": "231000 N", "radial_load": "14496.44 N", "speed": "3 rpm"}
    sizing = size(type="tapered", **keys)
    assert figures(sizing, "million_revolutions", "life") == pytest.approx([2156.2, 11978900], rel=1e-4)
    assert 2310 < sizing.results["minimum_load"].inside < 1.3 * 2310
    assert "static safety says more" in sizing.warnings[0]


def test_ball_bearing_life():
    """Pellet plant reference design: the drag conveyor."""
    sizing = size(dynamic_rating="9560 N", radial_load="219.45 kgf", speed="41 rpm")
    assert figures(sizing, "million_revolutions", "life") == pytest.approx([87.661, 35634], rel=1e-4)
    assert "give static_rating" in sizing.warnings[0]


@pytest.mark.parametrize(("reliability", "factor"), [(0.9, 1), (0.95, 0.64), (0.97, 0.47), (0.98, 0.37), (0.99, 0.25)])
def test_reliability_factor(reliability, factor):
    """ISO 281, as transcribed."""
    basic = {"designation": "6309", "radial_load": "10 kN", "speed": "3000 rpm"}
    assert size(reliability=reliability, **basic).results["life"].inside / 939.5 == pytest.approx(factor, abs=0.005)


def test_deep_groove_factors_are_interpolated():
    """6205: f0 Fa / C0 = 14 x 961 / 7800 = 1.725, midway between two rows of ISO 281's table."""
    bearing = find_bearing("6205")
    assert loads.load_factors(bearing, 961) == pytest.approx((0.32, 0.56, 1.38), abs=1e-3)
    assert loads.equivalent_load(bearing, 1000, 961) == pytest.approx(560 + 1.38 * 961, rel=1e-3)
    assert loads.equivalent_load(bearing, 4000, 961) == 4000


@pytest.mark.parametrize(
    ("name", "dynamic", "static"),
    [("7205", 350 + 0.57 * 3000, 500 + 0.26 * 3000), ("30205", 400 + 1.6 * 3000, 500 + 0.9 * 3000)],
)
def test_equivalent_loads_under_thrust(name, dynamic, static):
    bearing = find_bearing(name)
    assert loads.equivalent_load(bearing, 1000, 3000) == pytest.approx(dynamic)
    assert loads.static_equivalent_load(bearing, 1000, 3000) == pytest.approx(static)
    assert loads.static_equivalent_load(bearing, 1000, 100) == 1000


def test_thrust_never_relieves_a_bearing():
    for name in ("6000", "6310", "7208", "30203", "32007", "32310"):
        series = [loads.equivalent_load(find_bearing(name), 1000, axial) for axial in range(0, 3000, 7)]
        assert series == sorted(series)


@pytest.mark.parametrize(
    ("thrust", "expected"), [(0, (1000, 1000)), (500, (1500, 1000)), (-300, (700, 1000)), (-2000, (500, 2500))]
)
def test_axial_loads_of_a_pair(thrust, expected):
    """With Y = 1.6, radial loads of 1600 N and 3200 N induce 500 N and 1000 N."""
    bearing = find_bearing("30205")
    assert loads.pair_axial_loads(bearing, 1600, bearing, 3200, thrust) == pytest.approx(expected)


def test_the_smallest_bearing_that_holds_is_chosen():
    """2 kN for 20000 h at 1450 rpm needs C = 2 x 1740^(1/3) = 24.06 kN; the 6305 has 23.4."""
    assert size(**BearingInput.starter).dimensions.designation == "6306"
    assert size(bore="35 mm", **BearingInput.starter).dimensions.designation == "6207"
    duty = BearingDuty(radial_load=2000, speed=1450, life=20000)
    assert not any(carries(each, duty) for each in list_bearings(BearingType.DEEP_GROOVE, 25))
    assert carries(find_bearing("30205"), duty)


def test_when_none_holds_the_nearest_fails():
    sizing = size(bore="25 mm", **BearingInput.starter)
    assert (sizing.dimensions.designation, failed(sizing)) == ("6305", ["life"])
    assert "bore" in sizing.checks[0].remedy


@pytest.mark.parametrize(
    ("keys", "check"),
    [
        ({"radial_load": "8 kN", "speed": "0 rpm"}, "static_safety"),
        ({"radial_load": "3 kN", "speed": "20 rpm", "peak_factor": 3}, "static_safety"),
        ({"radial_load": "200 N", "speed": "19000 rpm"}, "speed"),
        ({"radial_load": "0 N", "axial_load": "4 kN", "speed": "20 rpm"}, "axial_load"),
    ],
)
def test_each_check_can_fail(keys, check):
    assert failed(size(designation="6205", **keys)) == [check]


def test_loads_outside_the_method_warn():
    assert "skid" in size(designation="6205", radial_load="100 N", speed="1000 rpm").warnings[0]
    assert "half of C" in size(designation="6205", radial_load="7.5 kN", speed="1000 rpm").warnings[0]


def test_a_bearing_with_no_load_has_no_life_to_check():
    working = Working()
    rate_bearing(working, find_bearing("6205"), BearingDuty(radial_load=0, speed=1000, life=20000))
    assert [check.name for check in working.finish(None).checks] == ["speed"]


def test_an_unchecked_row_is_reported():
    assert size(designation="32220", radial_load="20 kN", speed="100 rpm").unverified == ("bearing 32220",)


def test_seats():
    names = ("shaft_class", "housing_class")
    assert figures(size(designation=6205, **BearingInput.starter), *names) == ["k6", "H7"]
    assert figures(size(designation="30212", **BearingInput.starter), *names) == ["m6", "H7"]
    assert figures(size(rotating_ring="outer", **BearingInput.starter), *names) == ["g6", "N7"]


@pytest.mark.parametrize(
    ("name", "shaft", "housing", "centre"),
    [("6200", 14.2, 25.8, 4.5), ("7305", 32, 55, 26.8), ("30205", 31, 46, 12), ("32305", 32, 55, 15)],
)
def test_abutments_and_pressure_centres(name, shaft, housing, centre):
    """SKF's catalogue, as transcribed."""
    bearing = find_bearing(name)
    assert (bearing.shaft_shoulder, bearing.housing_shoulder, bearing.pressure_centre) == (shaft, housing, centre)


def test_each_series_grows_with_its_bore():
    assert all(max(bearing_bores(type)) >= 120 for type in BearingType)
    for series in {bearing.series for bearing in list_bearings()}:
        for small, large in pairwise(bearing for bearing in list_bearings() if bearing.series == series):
            assert small.outside_diameter < large.outside_diameter
            assert small.width <= large.width
            assert small.limiting_speed >= large.limiting_speed
            assert 0.96 < large.dynamic_rating / small.dynamic_rating < 1.6, large.designation
            assert 0.96 < large.static_rating / small.static_rating < 1.65, large.designation


def test_every_row_agrees_with_its_number_and_its_shape():
    for bearing in list_bearings():
        code = int(bearing.designation.split()[0][len(bearing.series) :])
        assert bearing.bore == (8 if bearing.designation == "608" else (10, 12, 15, 17)[code] if code < 4 else 5 * code)
        assert bearing.shaft_shoulder <= bearing.inner_ring_diameter < bearing.outer_ring_bore
        assert bearing.largest_fillet <= bearing.corner_radius < (bearing.shaft_shoulder - bearing.bore) / 2
        envelope = math.pi / 4 * (bearing.outside_diameter**2 - bearing.bore**2) * bearing.width * 7.85e-6
        assert 0.55 < bearing.mass / envelope < 0.85, bearing.designation


def test_tapered_factors_and_pressure_centres_follow_from_one_angle():
    """ISO 281 and ISO 76: e = 1.5 tan, Y = 0.4 cot, Y0 = 0.22 cot. The load line leaves the middle of the rollers."""
    for bearing in list_bearings(BearingType.TAPERED):
        tangent = bearing.e / 1.5
        assert bearing.y * tangent == pytest.approx(0.4, rel=0.03)
        assert bearing.y0 * tangent == pytest.approx(0.22, rel=0.08)
        centre = bearing.width / 2 + (bearing.bore + bearing.outside_diameter) / 4 * tangent
        assert bearing.pressure_centre == pytest.approx(centre, rel=0.15), bearing.designation


def test_designations():
    assert find_bearing("7205b") == find_bearing("7205")
    assert find_bearing("32008").designation == "32008 X"
    with pytest.raises(InputError, match="leave out the suffix"):
        find_bearing("6205-2RS")


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"radial_load": 0}, "radial_load"),
        ({"bore": 27}, "bore"),
        ({"designation": "6205", "bore": 30}, "bore"),
        ({"designation": "6205", "type": "tapered"}, "type"),
        ({"designation": "6205", "dynamic_rating": 9000}, "designation"),
        ({"static_rating": 9000}, "static_rating"),
        ({"opposite_radial_load": 500}, "opposite_radial_load"),
        ({"speed": 0, "life": 100}, "life"),
        ({"speed": 0, "dynamic_rating": 9000}, "static_rating"),
        ({"dynamic_rating": 9000, "axial_load": 500}, "f0"),
        ({"dynamic_rating": 9000, "axial_load": 500, "type": "tapered"}, "y"),
        ({"dynamic_rating": 9000, "e": 0.3}, "y"),
    ],
)
def test_contradictory_input_names_its_key(keys, key):
    with pytest.raises(ValidationError) as caught:
        BearingInput(**{"radial_load": 1000, "speed": 100} | keys)
    assert caught.value.errors()[0]["ctx"]["error"].key == key
