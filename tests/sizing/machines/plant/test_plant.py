"""The pellet plant's balance, layout and published mistakes."""

import math

import pytest
from pytest import approx
from support.conveyors import DUTIES
from support.machines import failed, unit
from support.paths import EXAMPLES

import mechwright

SMALL = DUTIES["pellet-plant", "small"]

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def plant():
    return mechwright.size("pellet-plant", {"feed_density": "160 kg/m^3"})


def test_the_balance_and_the_stocks(plant):
    names = ("wet_feed", "water", "pressed", "raw_stock", "raw_store", "pellet_stock", "screw.arriving")
    assert [plant.results[name].value for name in names] == approx([2000, 1000, 1050, 160e3, 1000, 320e3, 32_000])
    assert plant.results["silo.capacity"].value == approx(246, rel=0.01)
    assert failed(plant) == set()


def test_every_inlet_lies_under_an_outlet_and_is_no_narrower(plant):
    links = unit(plant, "process").links
    assert len(links) == len(unit(plant, "process").stations) - 1 == 20
    for top, bottom in ((link.chute.top, link.chute.bottom) for link in links):
        assert math.atan2(top.at[2] - bottom.at[2], math.dist(top.at[:2], bottom.at[:2])) > math.radians(35)
        assert bottom.bore >= top.bore


def test_every_motor_is_in_the_cable_schedule(plant):
    (schedule,) = (table for table in plant.sizing.tables if table.title != "Load path")
    text = " ".join(str(cell) for row in schedule.rows for cell in row)
    for name in ("feed", "dryer", "dry-line fan", "mill", "press-belt", "elevator", "screw-2", "lamps"):
        assert name in text
    for name in ("fines-line feeder", "compressor"):
        assert name in text


def test_the_fines_leave_the_screen_and_rejoin_after_the_mill(plant):
    names = ("mill", "meal_line", "press_belt", "screen", "fines_line", "cold_belt")
    assert [plant.results[f"{name}.arriving"].value for name in names] == approx([1000, 1050, 1050, 1050, 50, 1000])
    stations = {station.name: station for station in unit(plant, "process").stations}
    assert stations["fines_line"].outlet.at[:2] == approx(stations["mill"].outlet.at[:2])


def test_the_mills_fan_also_draws_the_fines(plant):
    """The branch has 80 mm, as in the reference design. Its air alone loses at least (3 + 0.02 L / D) heads."""
    length, speed, loss = (plant.results[f"fines_line.{name}"].value for name in ("length", "velocity", "pressure"))
    by_air = (3 + 0.02 * length / 0.08) * 1.2 * speed**2 / 2000
    assert plant.results["fines_line.bore"].value == 80
    assert by_air < loss < 2 * by_air
    assert plant.results["meal_line.pressure"].value > loss + plant.results["meal_line.cyclone.loss"].value + 1


def test_the_air_serves_the_bagger_the_diverter_and_two_blow_guns(plant):
    """Fifty bags an hour take 60 l each."""
    assert plant.results["air.net_demand"].value == approx(50 + 0.05 * 60 + 2 * 0.1 * 200)


def test_the_largest_duty_holds_and_bags_what_two_silos_cannot():
    outcome = mechwright.size("pellet-plant", DUTIES["pellet-plant", "large"])
    assert failed(outcome) == set()
    assert outcome.results["bagged_stock"].value == approx(6000 * 16 * 20 - 2 * 300 * 650, rel=2e-3)


def test_the_published_dimensions_fail_on_their_known_errors():
    outcome = mechwright.size(EXAMPLES / "mistakes" / "pellet-plant.toml")
    known = "dry_line.velocity meal_line.velocity hot_belt.incline silo.chute.slope screw.capacity"
    assert failed(outcome) >= set(known.split())


def test_a_weak_stage_a_low_outlet_and_a_larger_press_each_fail_where_they_are_felt():
    wrong = {"mill.capacity": "400 kg/h", "feed.lift": "1 m", "screw.lift": "2 m", "screen.run": "600 mm"}
    surge = {"press.capacity": "900 kg/h", "cooler.capacity": "600 kg/h"}
    outcome = mechwright.size("pellet-plant", SMALL | wrong | surge)
    assert failed(outcome) == {"mill.capacity", "dryer.chute.drop", "screw.headroom", "cooler.capacity", "screen.run"}
    assert outcome.results["hot_belt.arriving"].value == 900
