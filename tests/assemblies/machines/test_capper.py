"""The bottle capper, measured on its model."""

import math

import numpy as np
import pytest
from pytest import approx
from support.machines import check_whole, failed, named, only, position

import mechwright
from mechwright.assemblies.clearance import check_clearance
from mechwright.assemblies.machines.capper.capper import capper_assembly

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def capper():
    return mechwright.assemble("bottle-capper")


def test_it_is_whole_and_clear(capper):
    check_whole(capper, "cap-feeder", "chute", "central-drive", "star-wheel", "capping-head", "conveyor")


def test_the_star_steps_one_pocket_while_the_pad_is_down_and_the_pad_lifts_while_it_rests(capper):
    star, (pad,) = named(capper, "star-disc")[0], named(capper, "lift-pad")
    poses = np.linspace(0, 1, 361)
    angles = np.unwrap([math.atan2(*star.at(pose).x[1::-1]) for pose in poses])
    heights = np.array([position(pad, pose)[2] for pose in poses])
    assert (math.degrees(abs(angles[-1] - angles[0])), np.ptp(heights)) == approx((36, 40))
    assert not ((np.abs(np.diff(angles)) > 1e-9) & (heights[1:] > heights.min() + 1e-9)).any()


def test_a_bottle_stands_on_the_axis_of_pad_and_head_at_full_lift(capper):
    (pad,), (body,) = named(capper, "lift-pad"), named(capper, "head-body")
    lifted = max(named(capper, "bottle"), key=lambda bottle: position(bottle, 0.7)[2])
    assert position(lifted, 0.7)[2] == approx(900 + 40, abs=0.1)
    assert position(lifted, 0.7)[:2] == approx(position(pad, 0.7)[:2], abs=1e-6)
    assert position(body, 0.7)[:2] == approx(position(pad, 0.7)[:2], abs=1e-6)


def test_a_wrong_cam_phase_fails_the_timing_and_the_clearance_check_names_the_parts():
    outcome = mechwright.size("bottle-capper", {"cam_phase": "-90 deg"})
    assert failed(outcome) == {"timing.index_to_lift"}
    assembly = only(capper_assembly(outcome.sizing.dimensions), "lift-pad", "star-disc", "bottle")
    hits = {frozenset((f.a, f.b)) for f in check_clearance(assembly).findings if f.verdict == "overlap"}
    assert frozenset(("lift-pad", "bottle")) in hits
