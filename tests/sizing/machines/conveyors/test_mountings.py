"""The plates, bolts and welds that hold a conveyor's drive and take-up, against statics by hand."""

import math
import re
from functools import cache

import pytest
from pytest import approx
from support.machines import failed, unit

import mechwright

G = 9.80665
HEAVY_BELT = {"bulk_solid": "sand", "throughput": "300 t/h", "length": "30 m", "lift": "0 m", "speed": "2.5 m/s"}


@cache
def belt():
    return mechwright.size("belt-conveyor", HEAVY_BELT)


def check(outcome, name):
    return next(each for each in outcome.checks if each.name == name)


def test_a_duty_beyond_the_worm_reducers_gets_bevel_gears_and_no_key():
    results = belt().results
    assert re.match(r"K\d+ ", results["drive.gearmotor.designation"].value)
    assert not [each for each in belt().checks if each.name.startswith("head_shaft.drive.key")]
    assert failed(belt()) == set()


def test_the_shelf_carries_the_drives_weight_and_the_couple_of_a_loaded_start():
    bracket = unit(belt()).terminals.head.bracket
    drive, results = bracket.gearmotor, belt().results
    torque = 1.5 * results["pull"].inside * results["drum_diameter"].inside / 2
    weight = G * (drive.motor.mass + drive.housing.mass)
    motor_arm = (
        drive.housing.flange_distance + (drive.motor.frame_size.length - drive.motor.frame_size.shaft_length) / 2
    )
    # The motor lies towards the tail, and the drum's pull turns the reducer the same way as that weight does.
    force = weight / 2 + (torque + G * drive.motor.mass * motor_arm) / drive.housing.foot_length
    arm = bracket.shaft.hub("drive").middle - bracket.half - bracket.plate
    stress = 6 * force * arm / (bracket.half_length * bracket.plate**2)
    shelf = check(belt(), "head.shelf.yield")
    assert (shelf.value, shelf.case) == (approx(225 / stress, rel=1e-3), "running")


def test_each_jack_holds_the_whole_pull_of_a_jam_on_the_return_run():
    results, take_up = belt().results, unit(belt()).terminals.take_up
    push = results["drive.slip_torque"].inside / (results["drum_diameter"].inside / 2) + results["slack_tension"].inside
    core, length = take_up.lug.jack.root_diameter, results["take_up"].inside + 5
    euler = math.pi**3 * 210_000 * core**4 / (64 * length**2)
    assert check(belt(), "tail.jack.buckling").value == approx(euler / push, rel=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "settings", "names"),
    [
        (
            "belt-conveyor",
            {"motor_power": "30 kW", "speed": "0.3 m/s", "peak_factor": 100, "throughput": "30 t/h", "length": "60 m"},
            {"head.bolts.slip", "tail.lug_bolts.slip", "casing.compression"},
        ),
        ("screw-conveyor", {"motor_power": "30 kW", "peak_factor": 100}, {"ends.flange_bolts.slip"}),
    ],
)
def test_the_mountings_fail_under_a_large_motor_with_no_clutch(kind, settings, names):
    assert failed(mechwright.size(kind, settings)) >= names
