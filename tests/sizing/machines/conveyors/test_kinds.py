"""The conveyors and the silo, sized whole."""

import math
import re

import pytest
from pytest import approx
from support.conveyors import DUTIES
from support.machines import failed

import mechwright
from mechwright.sizing.machines.conveyors.casing import lip_bolts

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(("kind", "size"), [key for key in DUTIES if key[0] != "pellet-plant"])
def test_a_small_and_a_large_duty_hold(kind, size):
    assert failed(mechwright.size(kind, DUTIES[kind, size])) == set()


@pytest.mark.parametrize(
    ("kind", "settings", "check"),
    [
        ("belt-conveyor", {"belt_width": "300 mm"}, "capacity"),
        ("belt-conveyor", {"lift": "3 m"}, "incline"),
        ("belt-conveyor", {"belt_width": "300 mm", "throughput": "1 t/h", "particle_size": "40 mm"}, "belt_width"),
        ("belt-conveyor", {"motor_power": "0.25 kW"}, "drive.motor.power"),
        ("belt-conveyor", {"tail_height": "200 mm"}, "tail_height"),
        ("belt-conveyor", {"particle_size": "100 mm"}, "port_bore"),
        ("belt-conveyor", {"length": "60 m", "lift": "18 m"}, "trestle"),
        ("screw-conveyor", {"diameter": "200 mm"}, "capacity"),
        ("screw-conveyor", {"speed": "150 rpm"}, "speed"),
        ("screw-conveyor", {"lift": "3.5 m"}, "incline"),
        ("screw-conveyor", {"diameter": "160 mm", "length": "30 m", "speed": "25 rpm"}, "journal_stress"),
        ("screw-conveyor", {"diameter": "150 mm", "particle_size": "40 mm"}, "diameter"),
        (
            "screw-conveyor",
            {"throughput": "1 t/h", "length": "9 m", "overhang": "3 m", "motor_power": "15 kW"},
            "casing.bolts",
        ),
        ("bucket-elevator", {"bucket_width": "100 mm"}, "capacity"),
        ("bucket-elevator", {"bucket_pitch": "100 mm"}, "bucket_pitch"),
        ("bucket-elevator", {"bucket_width": "100 mm", "particle_size": "50 mm"}, "projection"),
        ("bucket-elevator", {"bucket_width": "400 mm", "drum_diameter": "300 mm"}, "throw"),
        ("drag-conveyor", {"casing_width": "230 mm", "throughput": "8 t/h"}, "capacity"),
        ("drag-conveyor", {"lift": "8 m"}, "incline"),
        ("drag-conveyor", {"motor_power": "7.5 kW", "speed": "0.2 m/s", "peak_factor": 100}, "stall_pull"),
        ("drag-conveyor", {"throughput": "12 t/h", "length": "60 m", "lift": "15 m"}, "chain_tension"),
        ("pneumatic-conveyor", {"bore": "200 mm", "air_flow": "0.231 m^3/s"}, "velocity"),
        ("pneumatic-conveyor", {"bore": "80 mm"}, "fastest"),
        ("pneumatic-conveyor", {"lift": "2 m"}, "room_up"),
        ("pneumatic-conveyor", {"length": "2 m", "tower_span": "3 m"}, "room_along"),
        (
            "pneumatic-conveyor",
            {"loading": 5, "length": "60 m", "throughput": "5 t/h", "bulk_solid": "wheat"},
            "pressure",
        ),
        ("pneumatic-conveyor", {"motor_power": "0.75 kW"}, "fan.motor"),
        ("silo", {"stored_mass": "160 t", "wind_pressure": "1.5 kPa"}, "anchor_pull"),
    ],
)
def test_each_check_can_fail(kind, settings, check):
    assert any(name == check or name.startswith(f"{check}.") for name in failed(mechwright.size(kind, settings)))


def test_a_belts_drum_turns_at_its_speed_and_the_power_exceeds_that_of_the_lift():
    results = mechwright.size("belt-conveyor").results
    assert results["drum_speed"].value == approx(59.683, rel=1e-4)
    assert results["power"].value > 10_000 / 3600 * 9.81 * 2 / 1000


def test_a_belts_motor_gives_the_start_of_the_reference_design():
    """Zignoli's factors, on its own pull. Its 4.05 CV come from a table's row for 50 times the duty."""
    duty = {"throughput": "1 t/h", "length": "7.8 m", "lift": "5 m", "belt_width": "400 mm"}
    outcome = mechwright.size("belt-conveyor", duty)
    (start,) = (check for check in outcome.checks if check.name == "drive.starting_torque")
    ratio = int(re.search(r"i=(\d+)", outcome.results["drive.gearmotor.designation"].value)[1])
    assert 0.8 * ratio * start.actual / 160 > (41.35 + 1.39) * 9.80665 * 1.0776 * 1.4837
    assert outcome.results["drive.motor.power"].value < 4.0527 * 0.7355


def test_a_fan_for_hot_air_is_ordered_by_its_pressure_on_cold():
    results = mechwright.size("pneumatic-conveyor", {"temperature": "110 C"}).results
    assert results["fan.pressure"].value / results["pressure"].value == approx(173.32 / 133.453, rel=0.01)


def test_a_cyclones_tower_bears_what_its_model_weighs_and_a_cyclone_full_of_solid():
    settings = {"bulk_density": "300 kg/m^3"}
    results, model = (
        mechwright.size("pneumatic-conveyor", settings).results,
        mechwright.assemble("pneumatic-conveyor", settings),
    )
    hung = (m for m in model.members if m.group == ("cyclone",) or m.part.name.startswith(("fan", "rotary-valve")))
    diameter, bore = (results[name].value / 1000 for name in ("cyclone.diameter", "bore"))
    solid = 300 * math.pi / 4 * diameter**2 * (1.5 + 2.5 * (1 + 0.375 + 0.375**2) / 3) * diameter
    riser = 7850 * math.pi * bore * 0.0015 * 4
    assert results["tower.carried_mass"].value == approx(sum(m.part.mass() for m in hung) + solid + riser, rel=0.1)


def test_a_tall_silo_gets_wider_feet_where_its_anchors_would_not_hold():
    assert failed(mechwright.size("silo", {"stored_mass": "135 t", "throughput": "24 t/h"})) == set()


def test_the_short_section_at_a_small_outlet_has_two_bolts_inside_it():
    assert lip_bolts(4700, 4980) == [4770, 4910]
    assert mechwright.assemble("screw-conveyor", {"bulk_solid": "wheat", "throughput": "4 t/h", "lift": "0 m"}).members


def test_a_silo_holds_its_mass():
    results = mechwright.size("silo", {"bulk_density": "650 kg/m^3"}).results
    width, wall, cone = (results[name].value / 1000 for name in ("width", "collar_height", "slope_height"))
    assert 650 * math.pi / 4 * width**2 * (wall + cone / 3) == approx(20_000, rel=0.03)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"lift": "7 m"}, "lift: it is steeper than 45 deg"),
        ({"overhang": "3 m"}, "overhang: it is more than a third of length"),
        ({"bulk_solid": "wood pelets"}, "wood pellets"),
    ],
)
def test_a_duty_that_no_conveyor_meets_is_refused(settings, message):
    with pytest.raises(mechwright.InputError, match=message):
        mechwright.size("belt-conveyor", settings)
