"""The three machines' sizing: their worked cases, their published mistakes, and their refusals."""

import math
from functools import cache

import pytest
from pytest import approx
from support.machines import DUTIES, failed
from support.paths import EXAMPLES

import mechwright

MISTAKES = EXAMPLES / "mistakes"

pytestmark = pytest.mark.slow


@cache
def published(kind):
    return mechwright.size(MISTAKES / f"{kind}.toml")


def figures(outcome, *names):
    return tuple(outcome.results[name].value for name in names)


@pytest.mark.parametrize(
    ("kind", "checks"),
    [
        (
            "bottle-capper",
            "timing.index_to_lift timing.lift_to_index timing.feed head.forming_turns lift_cam.pressure_angle "
            "geneva.contact_stress jam_force feeder.capacity",
        ),
        (
            "lathe-table",
            "table.bore_stock belt.capacity belt.length drive.motor.power post.motor_separation guards",
        ),
        (
            "disc-cutter",
            "overlap_error drive.motor.power cups.holding lift.impact_energy timing.cycle_time shredder.inlet guards",
        ),
    ],
)
def test_the_published_dimensions_fail_on_their_known_errors(kind, checks):
    assert failed(published(kind)) >= set(checks.split())


def test_the_published_cappers_timing():
    capper = published("bottle-capper")
    assert figures(capper, "timing.cycle_time", "timing.index_angle", "main_drive.speed") == approx((1.5, 144, 40))
    assert figures(capper, "timing.forming_time", "head.forming_turns") == approx((0.18, 1.4), rel=0.03)
    assert figures(capper, "lift_cam.peak_pressure_angle") == approx((32.1,), abs=0.05)


def test_the_lathes_torque_is_on_the_safe_side_of_the_collar_friction_rule():
    # That rule gives 1564 N m with no Kienzle exponent, of which 160 are friction that rolling bearings lack.
    (torque,) = figures(published("lathe-table"), "table_torque")
    assert 1564 < torque < 1.15 * 1564
    assert figures(published("lathe-table"), "cut.speed", "table.ring_mass") == approx((3.0705, 72.7948), rel=1e-4)


def test_the_published_lathe_needs_about_nine_belts():
    assert figures(published("lathe-table"), "belt.belts_needed")[0] == approx(9, rel=0.2)


def test_the_published_cutters_overlap_scrap_and_speed():
    names = "overlap", "scrap_rate", "cutter_speed", "blank_mass"
    assert figures(published("disc-cutter"), *names) == approx((4.75, 295.457, 381.972, 5.737), rel=1e-3)


@pytest.mark.parametrize(("kind", "size"), DUTIES)
def test_a_small_and_a_large_duty_are_met(kind, size):
    outcome = mechwright.size({"kind": kind, **DUTIES[kind, size]})
    assert outcome.failures() == []
    assert any(plot.title.endswith("Timing diagram") for plot in outcome.sizing.plots)


def test_a_larger_drum_is_taken_where_the_usual_one_overloads_the_reducer():
    duty = {"kind": "lathe-table", **DUTIES["lathe-table", "large"]}
    assert figures(mechwright.size(duty), "belt.large.diameter")[0] > 1250
    assert "drive.gearmotor.service_factor" in failed(mechwright.size(duty, {"drum_diameter": "1250 mm"}))


def test_an_output_that_the_cutter_cannot_reach_fails_with_the_time_that_it_needs():
    outcome = mechwright.size("disc-cutter", {"cutting_speed": "0.3 m/s"})
    assert failed(outcome) == {"timing.cycle_time"}
    assert figures(outcome, "timing.cut_time")[0] == approx(math.pi * 0.84 / 0.3, rel=0.01)


@pytest.mark.parametrize(
    ("kind", "settings", "key", "words"),
    [
        ("bottle-capper", {"cap_diameter": "30 mm", "cap_height": "60 mm"}, "cap_height", "bowl feeder"),
        ("bottle-capper", {"shoulder_height": "280 mm"}, "shoulder_height", "cannot hold"),
        ("bottle-capper", {"frequency": "55 Hz"}, "frequency", "50 Hz or 60 Hz"),
        ("lathe-table", {"inside_diameter": "1540 mm"}, "inside_diameter", "too thin"),
        ("lathe-table", {"swing": "1500 mm"}, "swing", "does not fit"),
        ("lathe-table", {"post_diameter": "123 mm"}, "post_diameter", "bores of"),
        ("disc-cutter", {"teeth": 30}, "teeth", "go together"),
        ("disc-cutter", {"cutter_diameter": "90 mm", "module": "3 mm", "teeth": 32}, "cutter_diameter", "cannot cut"),
    ],
)
def test_what_cannot_be_made_is_refused_by_its_key(kind, settings, key, words):
    with pytest.raises(mechwright.InputError, match=words) as refusal:
        mechwright.size(kind, settings)
    assert refusal.value.key == key
