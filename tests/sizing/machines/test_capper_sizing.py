"""The bottle capper's springs, its detent clutch and its frame."""

import math

import pytest
from pytest import approx
from support.machines import failed

import mechwright

pytestmark = pytest.mark.slow

G = 9.80665


@pytest.fixture(scope="module")
def outcome():
    return mechwright.size("bottle-capper")


def unit(outcome, name):
    return next(sized for each, sized in outcome.sizing.dimensions.progress.sized.items() if each.label == name)


def passed(outcome, foot):
    """Return what a foot puts on its support in each state, in the machine's coordinates."""
    loads = next(loads for port, loads in outcome.sizing.dimensions.progress.loads.passed.items() if str(port) == foot)
    return {str(state): load for state, load in loads.items()}


def test_both_kinds_of_roller_press_with_the_roller_force(outcome):
    rockers = unit(outcome, "head_unit").dimensions.rockers
    # The tips are 24 mm above the pivots. The tuck rollers are 36 mm under them, and the thread rollers 22.5 mm.
    for spring, arm in ((rockers.tuck_spring, 36), (rockers.thread_spring, 22.5)):
        assert spring.rate * (spring.free_length - rockers.spring_length) * 24 / arm == approx(80, rel=0.02)
    assert 80 < outcome.results["head.glass_force"].inside < 100


def test_a_thread_roller_floats_by_more_than_a_pitch(outcome):
    assert outcome.results["head.roller_float"].inside > 25.4 / 8


def test_the_jam_force_is_the_greatest_of_any_position_in_the_index(outcome):
    centres, torque = (outcome.results[name].inside for name in ("geneva.centre_distance", "star.limiter_torque"))
    crank = centres * math.sin(math.radians(18))
    levers = [math.dist((centres, 0), (crank * math.cos(a), crank * math.sin(a))) for a in map(math.radians, range(73))]
    assert outcome.results["jam_force"].inside == approx(torque / min(levers))


def test_the_heads_column_passes_its_weights_and_the_forming_force_to_the_table(outcome):
    head, column = unit(outcome, "head_unit"), unit(outcome, "head_column")
    x, y, _ = foot = column.ports["foot"].frame.origin
    force, radius = 450 + outcome.results["head.closing_force"].inside, outcome.results["star.radius"].inside
    weight, load = G * head.mass, passed(outcome, "head_column.foot")["running"]
    assert load.force == approx((0, 0, force - weight - G * column.mass), rel=1e-3, abs=1e-6)
    about_x = force * (-radius - y) - weight * (head.centre[1] - y)
    about_y = force * x + weight * (head.centre[0] - x)
    assert load.moment_about(foot) == approx((about_x, about_y, 0), rel=1e-3, abs=1e-3)


def test_a_push_of_300_newtons_bends_the_feeders_column(outcome):
    loads, foot = passed(outcome, "feeder_column.foot"), unit(outcome, "feeder_column").ports["foot"].frame.origin
    push = loads["hold"] - loads["running"]
    assert math.hypot(*push.force) == approx(300)
    assert math.hypot(*push.moment_about(foot)[:2]) == approx(300 * unit(outcome, "feeder_column").dimensions, rel=0.02)


def test_a_jammed_star_pushes_the_guides_one_way_and_twists_the_wall_the_other(outcome):
    torque, radius = (outcome.results[name].inside for name in ("star.limiter_torque", "star.radius"))
    guides, wall = (passed(outcome, foot)["stall, star jammed"] for foot in ("guides.pillars", "central_drive.wall"))
    assert (guides.force[0], guides.moment[2]) == approx((torque / radius, torque), rel=1e-3)
    assert (wall.force[0], wall.moment[2]) == approx((-torque / radius, -torque), rel=1e-3)


def test_the_forces_between_the_units_do_not_reach_the_floor(outcome):
    bottle = 1100e-9 * math.pi / 4 * 76**2 * 200  # kg
    weight = G * (outcome.results["mass"].inside + (2800 / 76 + 4) * bottle)  # with the line and the star full
    for case in ("running", "stall"):
        assert outcome.results[f"floor.{case}.reaction"].inside == approx(weight, rel=1e-3)


def test_a_greater_top_load_bends_the_frame_under_the_head(outcome):
    def on_head(sized):
        return passed(sized, "head_unit.plate")["running"].force[2] + G * unit(sized, "head_unit").mass

    pressed = mechwright.size("bottle-capper", {"top_load": "1200 N"})
    assert on_head(pressed) > 1200 > on_head(outcome) > 450
    assert pressed.results["frame.crossbar.max_moment"].inside > outcome.results["frame.crossbar.max_moment"].inside


@pytest.mark.parametrize("rate", ["10 1/min", "60 1/min"])
def test_it_holds_at_both_ends_of_its_rate(rate):
    assert not failed(mechwright.size("bottle-capper", {"throughput": rate}))
