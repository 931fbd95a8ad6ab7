"""The bottle capper's springs, its detent clutch and its frame."""

import math

import pytest
from pytest import approx
from support.machines import failed

import mechwright

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def outcome():
    return mechwright.size("bottle-capper")


def test_both_kinds_of_roller_press_with_the_roller_force(outcome):
    rockers = outcome.sizing.dimensions.head.rockers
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


def test_a_greater_top_load_bends_the_frame_under_the_head(outcome):
    def on_head(sized):
        return max(sized.sizing.dimensions.units["head"].applied.values(), key=lambda load: load.force[2]).force[2]

    pressed = mechwright.size("bottle-capper", {"top_load": "1200 N"})
    assert on_head(pressed) > 1200 > on_head(outcome) > 450
    assert pressed.results["frame.crossbar.max_moment"].inside > outcome.results["frame.crossbar.max_moment"].inside


@pytest.mark.parametrize("rate", ["10 1/min", "60 1/min"])
def test_it_holds_at_both_ends_of_its_rate(rate):
    assert not failed(mechwright.size("bottle-capper", {"throughput": rate}))
