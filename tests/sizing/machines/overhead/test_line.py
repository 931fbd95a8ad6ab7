"""The overhead line as a whole: its drive, its supports and its published mistakes."""

from dataclasses import replace

import pytest
from pytest import approx
from support.machines import failed
from support.overhead import SECOND, line_of, reference, short, short_line
from support.paths import EXAMPLES

import mechwright
from mechwright.core.errors import InputError
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.machines.overhead.drive import size_line_drive
from mechwright.sizing.machines.overhead.ends import size_ends
from mechwright.sizing.machines.overhead.loop import close_loop
from mechwright.sizing.machines.overhead.services import size_services
from mechwright.sizing.machines.overhead.sweep import Swept, check_legs

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def published():
    return mechwright.size(EXAMPLES / "mistakes" / "overhead-line.toml")


def figures(outcome, *names):
    return tuple(outcome.results[name].value for name in names)


def failing(step, *arguments, **options):
    step(working := Working(), *arguments, **options)
    return failed(working.finish(None))


def test_the_published_design_fails_on_its_errors(published):
    assert failed(published) >= {
        "inverter_slowest",
        "limiter.starts",
        "passing_gap",
        "portal.leg.buckling",
        "air.receiver",
        "electrical.loads.sockets.rcd",
    }
    assert not any(name.startswith(("motor.", "trolley", "carrier")) for name in failed(published))


def test_the_line_speed_of_the_reference_design(published):
    """Its ratio of 684.2 gives 45.6 s at 900 rpm, or 5 min at 7.6 Hz. The listed motor runs at 910 rpm."""
    assert figures(published, "speed", "wheel_speed", "reducer.ratio") == approx((0.008128, 0.2, 684.2), rel=1e-4)
    at_910 = (45.6 * 900 / 910, 7.6 * 900 / 910)
    assert figures(published, "least_station_time", "inverter_frequency") == approx(at_910, rel=1e-3)


def test_the_pull_of_the_reference_design(published):
    """It has 3653.8 kg, which takes 717 N at 0.02. Here two more loads are on the turns, and the chain is heavier."""
    (carrier,) = figures(published, "carrier.mass")
    mass = 3653.8 + 2 * 200 + 0.5 * 51.2064 + 21 * (carrier - 21)
    starting = mass * (0.03 * 9.80665 + 0.08128)
    expected = (mass, 717 * mass / 3653.8, starting, 717 * mass / 3653.8 * 0.008128e-3)
    assert figures(published, "moving_mass", "pull", "starting_pull", "power") == approx(expected, rel=1e-3)


def test_the_services_of_the_reference_design(published):
    assert figures(published, "air.demand", "lighting.count") == approx((297_000 / 60, 10))


def test_a_short_line_passes_with_its_limiter_between_the_start_and_the_reducer():
    sizing = short_line()
    assert failed(sizing) == set()
    pull, diameter, setting, rated = figures(
        sizing, "starting_pull", "wheel_diameter", "limiter.setting", "reducer.rated_torque"
    )
    assert 1.25 * pull * diameter / 2000 <= setting <= rated
    assert [plot.title for plot in sizing.plots].count("Timing diagram") == 1
    assert "reducer.oil_level" not in sizing.results


def test_a_line_that_is_too_slow_for_any_reducer_is_refused():
    with pytest.raises(InputError, match="inverter at 10 Hz") as refusal:
        size_line_drive(Working(), reference(station_time=900 * SECOND), close_loop(10, 2500, 26), 20)
    assert refusal.value.key == "station_time"


def test_a_stiff_line_fails_the_motor_and_the_limiter_of_a_free_one():
    line = line_of(short_line())
    inputs = short(motor_power=90.0, friction=0.05, limiter_torque=line.drive.setting)
    assert failing(size_line_drive, inputs, line.loop, 20) == {"motor.running", "motor.starting", "limiter.starts"}


def test_a_limiter_that_is_set_too_high_fails_the_keys_and_the_shaft():
    line = line_of(short_line())
    drive = replace(line.drive, setting=12e6, jam=44e3)
    found = failing(size_ends, line.inputs, line.loop, line.hung.rail, drive)
    assert {"drive_shaft.wheel.key.crushing", "wheel_coupling.key.crushing"} <= found


def test_a_wide_long_load_fails_the_aisle_the_legs_and_the_services():
    line, inputs = line_of(short_line()), short(load_width=800.0, load_length=2400.0, load_height=1600.0)
    swept = Swept(line.loop, inputs.load_length, inputs.load_width)
    assert failing(check_legs, inputs, swept, line.end_beams, 80.0) == {"aisle", "swing_gap"}
    assert failing(size_services, inputs, swept, line.drive.motor) == {"air_drop_gap", "lamp_gap"}
