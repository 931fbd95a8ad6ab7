"""The cam with its follower, shaft and stand."""

import math
import random

import pytest
from pydantic import ValidationError
from pytest import approx
from support.cams import design, random_design

from mechwright.core.errors import InputError
from mechwright.sizing.transmissions.cams.mechanism import size_cam


def test_the_stand_leaves_the_capper_cam_as_it_is():
    sizing = size_cam(design())
    assert (sizing.ok, sizing.warnings, sizing.results["prime_radius"].value) == (True, (), 56)


@pytest.mark.slow
def test_a_large_bore_pushes_the_groove_out_and_is_refused_where_it_cannot():
    assert size_cam(design(type="grooved", bore="80 mm")).results["prime_radius"].value > 40 + 5.4 + 15
    with pytest.raises(InputError, match="no room for the hub"):
        size_cam(design(type="grooved", bore="80 mm", prime_radius="56 mm"))


@pytest.mark.slow
def test_a_small_bore_fails_and_a_light_follower_is_doubted():
    sizing = size_cam(design(bore="12 mm", follower_mass="0.1 kg"))
    assert "shaft.cam.fatigue" in [check.name for check in sizing.checks if not check.ok]
    assert any("follower_mass" in warning for warning in sizing.warnings)


def test_a_pivot_inside_the_cam_is_refused():
    with pytest.raises(InputError, match="to clear the cam") as caught:
        size_cam(design(type="grooved", follower="oscillating", arm_length="70 mm"))
    assert caught.value.key == "arm_length"


@pytest.mark.slow
def test_friction_in_the_guides_is_near_the_textbooks_and_a_steep_cam_fails_by_it():
    sizing = size_cam(design())
    way = sizing.dimensions.slideway
    lower, upper = sum(way.square_guide) / 2, sum(way.round_guide) / 2
    in_plane = 0.1 * (1 + 2 * (lower - 73) / (upper - lower)) * math.tan(math.radians(29.9))
    # The roller stands out from the slide, which twists and tilts it as well.
    assert in_plane < sizing.results["slide.friction"].value < 2.5 * in_plane
    moves = [{"motion": motion, "angle": "45 deg", "lift": "40 mm"} for motion in ("rise", "fall")]
    segments = [*moves, {"motion": "dwell", "angle": "270 deg"}]
    steep = size_cam(design(segments=segments, prime_radius="45 mm", roller_radius="8 mm", load="20 N"))
    assert "slide.friction" in [check.name for check in steep.checks if not check.ok]


@pytest.mark.slow
def test_a_seeded_sweep_is_sized_or_refused_by_a_key():
    outcomes = []
    for seed in range(100, 105):
        try:
            sizing = size_cam(design(random_design(random.Random(seed))))
        except ValidationError:
            continue
        except InputError as refusal:
            outcomes.append(bool(refusal.key and refusal.remedy))
            continue
        outcomes.append(all(math.isfinite(check.actual) for check in sizing.checks))
        programme = sizing.dimensions.body.profile.programme
        assert programme.joints[-1] == approx(math.tau)
    assert len(outcomes) >= 4 and all(outcomes)
