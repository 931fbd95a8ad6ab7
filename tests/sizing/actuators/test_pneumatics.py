"""Figures are from the disc cutter reference design, or closed forms."""

import math

import pytest
from pytest import approx
from support.steps import faults_of

import mechwright

LIFT = {"bore": "32 mm", "stroke": "1 m", "speed": "0.35 m/s", "ramp_time": "0.2 s", "cycle_rate": "4 1/min"}


def results(kind, **keys):
    return {name: value.value for name, value in mechwright.size({"kind": kind, **keys}).results.items()}


def failing(kind, **keys):
    return {check.name for check in mechwright.size(kind, keys).checks if not check.ok}


def test_suction_force_and_area():
    assert results("vacuum-gripper", mass="5.73653 kg", lift_acceleration="1.75 m/s**2")["load"] == approx(
        66.3143, 1e-3
    )
    held = {"mass": f"{69.6 / 9.80665} kg", "lift_acceleration": "0 m/s**2", "safety_factor": 1, "vacuum": "0.8 bar"}
    assert results("vacuum-gripper", **held)["required_area"] == approx(870)


def test_the_lift_cylinders_time_and_catalogue_forces():
    lift = results("pneumatic-cylinder", **LIFT)
    assert (lift["stroke_time"], lift["extend_force"], lift["retract_force"]) == approx((2.95714, 483, 415), rel=1e-3)


def test_the_speed_that_a_bumper_takes():
    # The design has 0.617 kg for piston and rod; our table has 1.062 kg, so the load is less by the difference.
    lift = results("pneumatic-cylinder", **LIFT, cushioning="bumper", mass=f"{6.597 + 0.617 - 1.062:.4f} kg")
    assert lift["greatest_speed"] == approx(0.166505, rel=1e-4)


def test_the_tray_cylinder():
    tray = results("pneumatic-cylinder", stroke="125 mm", force="240.417 N", speed="0.005 m/s", ramp_time="10 s")
    assert (tray["required_force"], tray["bore"]) == (approx(381.614, rel=1e-4), 32)


@pytest.mark.parametrize(("stroke", "from_the_chart"), [(1000, 36), (125, 4.5)])
def test_air_use_is_the_swept_volume_and_so_a_little_over_the_designs_chart(stroke, from_the_chart):
    used = results("pneumatic-cylinder", **LIFT | {"stroke": f"{stroke} mm"})["air_use"]
    assert used == approx(4 * math.pi / 4 * (2 * 32**2 - 12**2) * stroke * 1e-6 * 7.01325 / 1.01325)
    assert 1 < used / from_the_chart < 1.2


def test_the_arm():
    arm = {"angle": "90 deg", "swing_time": "1 s", "arm_length": "480 mm", "tip_mass": "6.037 kg"}
    assert results("rotary-actuator", **arm, arm_mass="0.915 kg")["weight_torque"] == approx(30.5813, rel=1e-3)


@pytest.mark.parametrize(("lifts", "weight"), [(True, 9.80665 * 0.25 * 2), (False, 0)])
def test_the_arms_weight_acts_only_about_a_level_axis_and_the_report_says_so(lifts, weight):
    arm = {"angle": "90 deg", "swing_time": "1 s", "arm_length": "250 mm", "tip_mass": "2 kg", "lifts": lifts}
    manifest = mechwright.size({"kind": "rotary-actuator", **arm}).manifest(steps=True)
    assert manifest["results"]["weight_torque"]["value"] == approx(weight)
    assert manifest["results"]["required_torque"]["value"] == approx((weight + 2 * 0.125 * math.pi / 2) / 0.63)
    assert faults_of(manifest) == []


def test_a_long_rod_buckles_at_eulers_load():
    rod = results("pneumatic-cylinder", **LIFT)
    euler = math.pi**2 * 200e3 * math.pi * 12**4 / 64 / rod["rod.buckling_length"] ** 2
    assert rod["rod.safety"] == approx(euler / 482.55, rel=1e-4)


@pytest.mark.parametrize(
    ("kind", "keys", "check"),
    [
        ("pneumatic-cylinder", {"bore": "32 mm"}, "force"),
        ("pneumatic-cylinder", {"bore": "40 mm", "stroke": "1.5 m"}, "rod.buckling"),
        ("pneumatic-cylinder", {"bore": "50 mm", "cushioning": "bumper"}, "impact_energy"),
        ("pneumatic-cylinder", {"cycle_rate": "100 1/min"}, "cycle_rate"),
        ("rotary-actuator", {"bore": "16 mm"}, "torque"),
        ("rotary-actuator", {"bore": "32 mm", "swing_time": "0.2 s"}, "impact_energy"),
        ("rotary-actuator", {"cycle_rate": "40 1/min"}, "cycle_rate"),
        ("vacuum-gripper", {"cup_diameter": "10 mm"}, "holding"),
    ],
)
def test_each_check_can_fail(kind, keys, check):
    assert not failing(kind)
    assert check in failing(kind, **keys)
