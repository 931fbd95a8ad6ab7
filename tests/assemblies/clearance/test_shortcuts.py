"""The proofs that spare the kernel, and contacts that one pose judges: each must still see a small fault."""

import cadquery.func as cq
import pytest
from support.pairs import TURNING, Stroke, checked, verdicts
from support.solids import tube

from mechwright import Frame
from mechwright.assemblies.motion import Sliding

PLATE = cq.cut(cq.box(40, 40, 10), cq.cylinder(9, 10))
SCREW = cq.fuse(cq.cylinder(8, 20).moved(z=-10), cq.cylinder(13, 5).moved(z=10))
ALONG = Sliding(Frame(z=(1, 0, 0), x=(0, 1, 0)), Stroke(100))


@pytest.mark.parametrize(
    ("at", "expected"),
    [
        ((0, 0, 0), []),
        ((0.5, 0, 0), []),
        ((0.52, 0, 0), ["overlap"]),
        ((0, 0, -0.01), ["overlap"]),
        ((0, 0, 0.01), ["disengaged"]),
    ],
)
def test_a_screw_seats_only_with_its_head_on_the_face_and_its_shank_in_the_hole(at, expected):
    assert verdicts(PLATE, SCREW, at=at, gap=(0, 0)) == expected


def test_a_pin_wholly_within_a_block_crosses_no_face_and_still_overlaps():
    assert verdicts(cq.box(40, 40, 40), cq.cylinder(5, 10), at=(0, 0, 15)) == ["overlap"]


@pytest.mark.slow
def test_a_keyway_beside_the_bearing_needs_one_pose_and_a_key_that_reaches_it_is_found():
    housing = cq.cut(cq.box(60, 60, 20), cq.cylinder(20, 20))
    shaft = cq.cut(cq.cylinder(20, 80), cq.box(6, 8, 20).moved(y=10, z=50))
    result = checked(housing, shaft, motion=TURNING, gap=(0, 0))
    assert (result.findings, result.sampled) == ((), ())
    notched = cq.cut(housing, cq.box(8, 8, 20).moved(y=10))
    keyed = cq.fuse(shaft, cq.box(6, 6, 10).moved(y=10, z=5))
    assert verdicts(notched, keyed, gap=(0, 0)) == []
    assert verdicts(notched, keyed, motion=TURNING, gap=(0, 0)) == ["overlap"]


@pytest.mark.parametrize(("bump_at", "expected"), [(160, []), (60, ["overlap"])])
def test_a_slider_meets_a_bump_on_its_rail_only_within_its_stroke(bump_at, expected):
    rail = cq.fuse(cq.box(400, 20, 10), cq.box(4, 4, 11).moved(x=bump_at))
    assert verdicts(rail, tube(16, 8, 10), at=(0, 0, 10), motion=ALONG, gap=(0, 0)) == expected


@pytest.mark.parametrize(("tooth", "expected"), [(29.8, []), (30.3, ["overlap"])])
def test_layers_clear_a_fork_that_straddles_a_wheel_and_not_one_that_a_single_tooth_reaches(tooth, expected):
    wheel = cq.fuse(cq.cylinder(58, 10), cq.box(1, 1, 10).moved(y=tooth - 0.5))
    fork = cq.cut(cq.box(40, 40, 30).moved(x=40, z=-10), cq.box(20, 40, 10.4).moved(x=20, z=-0.2))
    across = Sliding(Frame(z=(0, 1, 0)), Stroke(5))
    assert verdicts(wheel, fork, other=TURNING, motion=across) == expected
