"""Motors, reducers, couplings and servos. Figures are from the reference designs named in each test."""

import math
import random

import pytest
from pytest import approx

import mechwright
from mechwright.core.units import GRAVITY, power_from, torque_from
from mechwright.sizing.actuators.drives.couplings import size_coupling
from mechwright.sizing.actuators.drives.train import Stage, shafts
from mechwright.sizing.standards.motors import list_motors

HP = 745.7


def results(kind, **keys):
    return {name: value.value for name, value in mechwright.size({"kind": kind, **keys}).results.items()}


def failing(kind, **keys):
    return {check.name for check in mechwright.size(kind, keys).checks if not check.ok}


def test_lathe_table_train_and_torques():
    stages = [Stage(i) for i in (128 / 57, 10, 136 / 59, 14, 462 / 102, 776 / 223.42)]
    assert shafts(stages, 1138e3, 3)[0] == approx((99.8184, 34202.1), rel=1e-5)
    assert power_from(1563.95e3, 3) == approx(491.328, rel=1e-5)
    assert torque_from(HP, 3600) == approx(1978.03, rel=1e-5)


def test_overhead_line_power_and_limiter_torque():
    conveyor = {"force": "328.148 N", "linear_speed": "0.008 m/s", "wheel_diameter": "300 mm"}
    drive = results("drive", **conveyor, stages=[{"efficiency": 0.6}])
    assert 1000 * drive["required_power"] / HP == approx(0.00586738, rel=1e-4)
    assert torque_from(0.037 * HP, 900) == approx(292.748, rel=1e-5)


def test_bottle_capper_drum_gets_the_reducer_that_it_adopted():
    chain = {"ratio": 20 / 16, "efficiency": 0.97}
    drive = results("drive", torque="30 N*m", speed="30 rpm", frequency="60 Hz", stages=[{"efficiency": 0.7}, chain])
    # It needs 48 to 1 at the synchronous speed; a real motor slips.
    assert (drive["stage2.input_speed"], drive["stage1.ratio"] * 1800 / drive["motor.speed"]) == approx((37.5, 48))
    geared = {"torque": "30 N*m", "speed": "28.8 rpm", "frequency": "60 Hz", "gearmotor": "worm", "stages": [chain]}
    assert results("drive", **geared)["gearmotor.ratio"] == 50


def test_pellet_plant_drag_conveyor_train():
    stages = [Stage(6.3, 0.98), Stage(630 / 112, 0.98)]
    motor, gearbox, _ = shafts(stages, 2547.8 * 10 * GRAVITY, 41.058)
    assert (power_from(*motor), motor[1], gearbox[1]) == approx((1.5 * HP, 1455, 230.95), rel=1e-4)
    coupling = size_coupling(torque_from(1.5 * HP, 1455), 1455, (24, 24), 1.5)
    assert (coupling.results["design_torque"].value, coupling.ok) == (approx(11.012, rel=1e-4), True)


def test_pellet_plant_belt_gets_no_more_than_its_3_hp_gearmotor():
    belt = {"power": "1.706 hp", "linear_speed": "1 m/s", "wheel_diameter": "320 mm", "gearmotor": "helical"}
    drive = results("drive", **belt)
    assert drive["speed"] / (1 + drive["speed_error"]) == approx(59.683, rel=1e-4)
    assert drive["gearmotor.rated_torque"] >= 1.4 * 1.706 * HP / (59.683 * math.tau / 60)
    assert 1.706 * HP < 1000 * drive["motor.power"] <= 3 * HP


def test_disc_cutter_centring_servo():
    # Its 81.72 N holds the force that accelerates, and it leaves the rotor out.
    move = {"mass": "12.09 kg", "stroke": "270 mm", "speed": "0.35 m/s", "ramp_time": "0.2 s", "friction": 0}
    train = {"wheel_diameter": "55.56 mm", "ratio": 3, "efficiency": 0.95 * 0.96, "motor_power": "750 W"}
    servo = mechwright.size({"kind": "servo-axis", **move, **train, "force": f"{81.72 - 12.09 * 1.75} N"})
    rotor = 1.1e-4 * 1.75 / (0.02778 / 3)
    assert servo.results["motor_speed"].value == approx(3 * 120.312, rel=1e-5)
    assert servo.results["load_inertia"].inside == approx(9330.2 / 9, rel=1e-4)
    assert servo.results["peak_torque"].value - rotor == approx(0.829745, rel=1e-4)


def test_rms_torque_of_a_move_with_no_friction():
    """Torque acts only in the two ramps, 0.2 s of the 1.1 s."""
    move = {"mass": "50 kg", "stroke": "400 mm", "speed": "0.4 m/s", "ramp_time": "0.1 s", "lead": "10 mm"}
    servo = results("servo-axis", **move, friction=0, efficiency=1)
    assert servo["rms_torque"] == approx(servo["peak_torque"] * math.sqrt(0.2 / 1.1))


def test_start_time_of_a_flywheel():
    """A 4 kW, 4-pole motor: 1445 rpm, twice its torque at rest, a rotor of 0.015 kg m2."""
    drive = results("drive", torque="10 N*m", speed="1445 rpm", inertia="0.5 kg*m**2", motor_power="4 kW")
    omega = 1445 * math.tau / 60
    assert drive["start_time"] == approx(0.515 * omega / (0.81 * 2 * 4000 / omega - 10))


@pytest.mark.parametrize(
    ("kind", "keys", "check"),
    [
        ("drive", {"motor_power": "0.37 kW"}, "motor.power"),
        ("drive", {"motor_power": "1.1 kW", "breakaway_factor": 4}, "starting_torque"),
        ("drive", {"motor_power": "1.1 kW", "inertia": "900 kg*m**2"}, "start_time"),
        ("drive", {"motor_power": "0.37 kW", "service_factor": 5}, "gearmotor.service_factor"),
        ("drive", {"gearmotor_ratio": 15}, "speed_error"),
        ("drive", {"limiter": True, "limiter_factor": 10}, "limiter.slips_before_stall"),
        ("drive", {"coupling": True, "driven_diameter": "200 mm"}, "coupling.bore"),
        ("servo-axis", {"motor_power": "100 W"}, "inertia_ratio"),
        ("servo-axis", {"motor_power": "400 W", "force": "3 kN"}, "peak_torque"),
        ("servo-axis", {"motor_power": "400 W", "force": "800 N"}, "rms_torque"),
        ("servo-axis", {"lead": "5 mm"}, "motor_speed"),
    ],
)
def test_each_check_can_fail(kind, keys, check):
    assert not failing(kind)
    assert check in failing(kind, **keys)


def test_a_coupling_and_a_limiter_are_found():
    assert not failing("drive", coupling=True, limiter=True)


@pytest.mark.parametrize("poles", [2, 4, 6, 8])
def test_every_motor_runs_a_little_under_its_synchronous_speed(poles):
    for frequency in (50, 60):
        assert all(0.85 < motor.speed / (120 * frequency / poles) < 1 for motor in list_motors(poles, frequency))


@pytest.mark.slow
def test_seeded_drives_give_finite_results_or_a_refusal():
    dice, passed = random.Random(6), 0
    for _ in range(120):
        design = {
            "kind": "drive",
            "torque": f"{10 ** dice.uniform(0, 3.5):.1f} N*m",
            "speed": f"{10 ** dice.uniform(1.2, 2.2):.1f} rpm",
            "gearmotor": dice.choice(["worm", "helical"]),
            "poles": dice.choice([2, 4, 6, 8]),
            "coupling": dice.random() < 0.5,
            "limiter": dice.random() < 0.3,
        }
        outcome = mechwright.size(design)
        passed += outcome.ok
        assert all(math.isfinite(check.value) for check in outcome.checks)
    assert passed > 40
