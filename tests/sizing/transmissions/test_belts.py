import math

import pytest
from support.helpers import read_inputs, typed

from mechwright.core.errors import InputError
from mechwright.core.units import FORCE, POWER
from mechwright.sizing.transmissions.belts.drive import size_belt_drive
from mechwright.sizing.transmissions.belts.inputs import BeltDriveInput
from mechwright.sizing.transmissions.belts.loop import Loop, loop_of_length, shaft_load
from mechwright.sizing.transmissions.belts.rating import arc_factor, basic_rating, length_factor, ratio_addition
from mechwright.sizing.transmissions.belts.sections import Grooves, sections
from mechwright.sizing.transmissions.belts.tension import running_tensions

LBF, HP = typed("1 lbf", FORCE), typed("1 hp", POWER)
FAN = {"power": "4 kW", "speed": "1450 rpm", "section": "SPZ", "ratio": 2, "small": {"diameter": "100 mm"}}


def sized(**design):
    return size_belt_drive(read_inputs(BeltDriveInput, **design))


def figures(sizing, *names):
    return [sizing.results[name].inside for name in names]


def pulleys(small, large):
    return {"small": {"diameter": small}, "large": {"diameter": large}}


def test_shigley_example_17_4_as_transcribed():
    duty = {"power": "10 hp", "speed": "1750 rpm", "service_factor": 1.3, "section": "B", "length": "113.8 in"}
    drive = sized(**duty, **pulleys("7.4 in", "11 in"), factors={"rating": "4.693 hp", "arc": 0.99, "length": 1.05})
    names = "belt_speed", "centre_distance", "wrap_angle", "power_per_belt", "belts", "belts_needed"
    expected = [3390 * 0.00508, 42.4 * 25.4, 3.057, 4.878 * HP, 3, 3 / 1.13]
    assert figures(drive, *names) == pytest.approx(expected, rel=0.005)
    # The book's belt weighs 0.166 kg/m and ours 0.18, so the centrifugal tension is taken out.
    centrifugal, *tensions = figures(drive, "centrifugal_tension", "tight_tension", "slack_tension", "static_tension")
    assert [(each - centrifugal) / LBF for each in tensions] == pytest.approx([53.3, 11.1, 32.2], rel=0.005)
    assert 1 < centrifugal / (11.1 * LBF) < 1.1
    ours = sized(**duty, **pulleys("7.4 in", "11 in"))
    assert figures(ours, "arc_factor", "length_factor") == pytest.approx([0.99, 1.05], rel=0.005)
    # The book's rating table is lower than that of GB/T 13575.1, and has no addition for the ratio.
    assert 1 < ours.results["rating"].inside / (4.693 * HP) < 1.7


def test_the_disc_cutter_reference_design():
    drive = sized(speed="1750 rpm", section="A", length="825 mm", **pulleys("76.2 mm", "163.068 mm"))
    expected = [6.98219, 220.298, math.radians(157.258)]
    assert figures(drive, "belt_speed", "centre_distance", "wrap_angle") == pytest.approx(expected, rel=5e-4)
    assert Loop(76.2, 163.068, 195.834).length == pytest.approx(777.143, rel=1e-4)
    tight, slack = running_tensions(36.9944 * LBF, math.radians(157.26), 0.65)
    assert (tight / LBF, slack / LBF, tight + slack) == pytest.approx((44.462, 7.46763, 230.995), rel=1e-4)


def test_the_geometry_of_the_lathe_and_pellet_plant_reference_designs():
    # The lathe's figures are from the usual series, which is short by up to 0.3 %.
    assert Loop(223.43, 776, 776).length == pytest.approx(3220.27, rel=1e-3)
    loop = loop_of_length(223.43, 776, 3150)
    assert (loop.centre_distance, math.degrees(loop.wrap)) == pytest.approx((738.358, 136.052), rel=2e-3)
    assert shaft_load(3120.245, 2676.95, math.radians(151)) == pytest.approx(5613.64, rel=1e-5)
    drag = Loop(112, 630, 420)
    assert (drag.length, math.degrees(drag.wrap)) == pytest.approx((2171.0, 103.85), rel=1e-4)
    drive = sized(section="B", centre_distance="420 mm", **pulleys("112 mm", "630 mm"))
    assert figures(drive, "belt") == ["B84"]
    assert any("under 120 deg" in warning for warning in drive.warnings)


def test_the_last_stage_of_the_lathe_reference_design():
    stage = {"power": "464.7474 W", "service_factor": 1, "speed": "10.411 rpm", "section": "SPA", "length": "3150 mm"}
    stage |= pulleys("223.43 mm", "776 mm")
    printed = sized(**stage, belts=2, factors={"rating": "0.51 kW", "arc": 0.93, "length": 1.06})
    assert figures(printed, "power_per_belt", "belts_needed") == pytest.approx([502.758, 0.924396], rel=1e-5)
    # The catalogue's static tension is nine tenths of Euler's, at the 151 deg that it was read for.
    assert 0.9 * sum(running_tensions(464.7474 / 2 / 0.1218, math.radians(151), 0.5123)) / 2 == pytest.approx(
        1449.34, rel=0.01
    )
    ours = sized(**stage)
    assert 5 <= ours.results["belts"].inside <= 9
    assert any("below the rating data" in warning for warning in ours.warnings)


@pytest.mark.parametrize(
    ("section", "diameter", "speed", "kilowatts"),
    [("A", 112, 950, 1.15), ("B", 180, 1450, 4.39), ("C", 280, 700, 6.76), ("D", 400, 800, 18.46)],
)
def test_rows_of_gb_t_13575_as_transcribed_that_were_not_fitted(section, diameter, speed, kilowatts):
    assert basic_rating(sections()[section], diameter, speed) == pytest.approx(1000 * kilowatts, rel=0.01)


def test_ratings_and_factors_against_the_catalogues_of_the_reference_designs():
    spa, b = sections()["SPA"], sections()["B"]
    for diameter, kilowatts in ((100, 2.96), (160, 7.44), (250, 13.4)):
        assert 0.8 < basic_rating(spa, diameter, 1600) / (1000 * kilowatts) <= 1
    assert basic_rating(b, 142, 200) == pytest.approx(0.82 * HP, rel=0.03)
    assert (ratio_addition(b, 1, 400), ratio_addition(b, 3, 400)) == pytest.approx((0, 0.18 * HP), rel=0.07)
    assert [arc_factor(math.radians(wrap)) for wrap in (180, 120, 83)] == pytest.approx([1, 0.82, 0.65], abs=0.006)
    assert length_factor(b, 1335) == pytest.approx(0.89, abs=0.01)


@pytest.mark.parametrize("section", sections().values(), ids=sections())
def test_every_section_sizes_and_clears_the_bottom_of_its_groove(section):
    diameter = section.rated_diameters[0]
    drive = sized(**FAN | {"power": "0.3 kW", "section": section.name, "small": {"diameter": f"{diameter} mm"}})
    assert drive.results["length"].inside in section.lengths
    assert section.height - section.above < section.below
    grooves = Grooves(section, diameter, 2)
    assert grooves.groove_width(grooves.outside_diameter) < section.pitch
    assert grooves.groove_width(grooves.root_diameter) > 2


@pytest.mark.parametrize(
    ("check", "change"),
    [
        ("capacity", {"belts": 1}),
        ("ratio", {"large": {"diameter": "250 mm"}}),
        ("bending", {"section": "SPB"}),
        ("belt_speed", {"speed": "6000 rpm"}),
        ("bending_frequency", {"section": "A", "speed": "5500 rpm"}),
        ("wrap", {"ratio": 10, "length": "3300 mm"}),
        ("centres_missed", {"centre_distance": "3 m"}),
        ("small.bore", {"speed": "10 rpm"}),
        ("small.hub_wall", {"small": {"diameter": "100 mm", "bore": "60 mm"}}),
        ("large.key.crushing", {"large": {"bore": "10 mm"}}),
    ],
)
def test_each_check_can_fail(check, change):
    assert sized(**FAN).ok
    assert check in [each.name for each in sized(**FAN | change).checks if not each.ok]


@pytest.mark.parametrize(
    ("key", "change"),
    [
        ("centre_distance", {"centre_distance": "100 mm"}),
        ("length", {"length": "500 mm"}),
        ("small.bore", {"small": {"diameter": "100 mm", "bore": "80 mm"}}),
        ("small.hub_length", {"small": {"diameter": "100 mm", "hub_length": "15 mm"}}),
        ("large.hub_diameter", {"large": {"hub_diameter": "190 mm"}}),
    ],
)
def test_what_cannot_be_built_names_its_key(key, change):
    with pytest.raises(InputError) as error:
        sized(**FAN | change)
    assert error.value.key == key
