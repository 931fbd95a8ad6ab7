"""The proof over the whole cycle, against closed forms."""

import math
import random

import cadquery.func as cq
import numpy as np
import pytest
from pytest import approx
from support.pairs import TURNING, Stroke, checked, findings, verdicts
from support.solids import tube

from mechwright import Frame, Rotation
from mechwright.assemblies.clearance.linkage import Linkage, links_between, transformed
from mechwright.assemblies.motion import Carried, Sliding, Turning
from mechwright.geometry.core import kernel

ALONG_X = Frame(z=(1, 0, 0))
ARM = kernel.block((10, -0.05, 0), (100, 0.05, 5))


def thin_post(degrees, radius=90):
    return kernel.placed(
        kernel.block((radius - 0.1, -0.1, 0), (radius + 0.1, 0.1, 5)), Frame().turned(math.radians(degrees))
    )


@pytest.mark.parametrize("degrees", [0.37, 123.456, 359.1])
def test_a_thin_arm_that_passes_a_thin_post_within_a_fifth_of_a_degree_is_found(degrees):
    (finding,) = findings(thin_post(degrees), ARM, motion=TURNING)
    assert (finding.verdict, finding.pose * 360) == ("overlap", approx(degrees, abs=0.1))
    assert finding.overlap_mm3 == approx(0.1 * 0.2 * 5, rel=0.01)
    bearing = math.radians(degrees)
    assert finding.at_mm == approx((90 * math.cos(bearing), 90 * math.sin(bearing), 2.5), abs=0.1)


def test_a_post_just_out_of_reach_is_proved_clear_with_its_least_gap_place_and_pose():
    result = checked(thin_post(77, radius=100.4), ARM, motion=TURNING)
    assert (result.findings, result.proved, result.sampled) == ((), (("a", "b"),), ())
    least = result.least_gap
    assert (least.gap_mm, least.pose * 360) == (approx(0.3, abs=1e-3), approx(77, abs=0.1))
    assert math.hypot(*least.at_mm[:2]) == approx(100.15, abs=0.01)
    assert 0.29 < least.floor_mm <= least.gap_mm


def test_a_far_pair_still_gives_the_least_gap():
    assert checked(thin_post(200, radius=400.1), ARM, motion=TURNING).least_gap.gap_mm == approx(300, abs=0.01)


def test_two_arms_that_meet_only_once_in_many_turns_are_found():
    # The tips meet when 8 p is whole and 3 p is a half more than whole, which is at p = 0.5 alone.
    other = Rotation(Frame((195, 0, 0)), 3)
    result = findings(ARM.moved(x=195), ARM, motion=Rotation(Frame(), 8), other=other)
    assert [(finding.verdict, finding.pose) for finding in result] == [("overlap", approx(0.5, abs=0.002))]
    assert verdicts(ARM.moved(x=195), ARM, motion=Rotation(Frame(), 3), other=other) == []


@pytest.mark.parametrize(("clearance", "expected"), [(0.0, []), (0.1, []), (0.11, ["too-close"])])
@pytest.mark.parametrize(
    "motions",
    [
        {"motion": Rotation(Frame(), 50)},
        {"motion": Sliding(ALONG_X, Stroke(80))},
        {"motion": Rotation(Frame(), 50), "other": Rotation(Frame((20, 0, 0)), -7)},
        {"motion": Carried(Rotation(Frame(), 50), Sliding(ALONG_X, Stroke(80)))},
    ],
    ids=["turning", "sliding", "both turning", "carried"],
)
def test_a_small_steady_gap_is_proved_in_few_poses(motions, clearance, expected):
    table = cq.box(600, 600, 5).moved(z=-5.1)
    assert verdicts(table, ARM, **motions, clearance=clearance, budget=100) == expected


@pytest.mark.parametrize(("clearance", "expected"), [(0.049, []), (0.05, []), (0.053, ["too-close"])])
@pytest.mark.slow
def test_a_flatted_shaft_in_a_bore_is_decided_within_the_facets_error(clearance, expected):
    housing = cq.cut(cq.box(40, 40, 10), cq.cylinder(20.1, 10))
    shaft = cq.cut(cq.cylinder(20, 10), cq.box(10, 20, 10).moved(x=13))
    assert verdicts(housing, shaft, motion=TURNING, clearance=clearance) == expected


def test_a_spent_budget_is_undecided_and_fails():
    arrangement = {"motion": Rotation(Frame(), 8), "other": Rotation(Frame((201, 0, 0)), 3)}
    assert verdicts(ARM.moved(x=201), ARM, **arrangement) == []
    result = checked(ARM.moved(x=201), ARM, **arrangement, budget=10)
    assert ([finding.verdict for finding in result.findings], result.ok, result.proved) == (["undecided"], False, ())
    assert "10 poses did not prove them clear" in str(result.findings[0])


def test_a_hit_at_the_end_of_a_stroke_is_not_lost_between_two_clear_poses():
    box = cq.box(10, 10, 10)
    stroke = Sliding(ALONG_X, Stroke(50))
    assert verdicts(box.moved(x=59.99), box, motion=stroke) == ["overlap"]
    assert verdicts(box.moved(x=60.01), box, motion=stroke) == []


def test_parts_on_one_carrier_are_at_rest_and_may_touch():
    swing = Turning(Frame(), Stroke(1))
    assert verdicts(ARM, ARM, at=(0, 0, 5), motion=swing, other=swing) == []
    assert verdicts(ARM, ARM, at=(0, 0, 5), motion=swing, other=Turning(Frame(), Stroke(1.1))) == ["too-close"]


def test_a_contact_is_sampled_and_holds_only_while_it_is_claimed():
    wall, box = cq.box(10, 10, 10).moved(x=60), cq.box(10, 10, 10)
    arrangement = {"motion": Sliding(ALONG_X, Stroke(50)), "gap": (0, 1)}
    # 50 (1 - sin(pi p)) is under 1 from p = 0.4362 to 0.5638.
    result = checked(wall, box, **arrangement, during=(0.44, 0.56))
    assert (result.findings, result.proved, result.sampled) == ((), (), (("a", "b"),))
    assert verdicts(wall, box, **arrangement, during=(0.43, 0.56)) == ["disengaged"]
    assert verdicts(wall, box, **arrangement, during=(0.56, 0.44)) == ["disengaged"]
    assert verdicts(wall.moved(x=-1), box, **arrangement | {"gap": (0, 60)}, during=(0.9, 0.1)) == ["overlap"]


def test_a_round_part_written_as_two_halves_is_known_to_be_round():
    halves = cq.fuse(*(cq.intersect(cq.cylinder(20, 10), cq.box(20, 30, 10).moved(x=x)) for x in (-10, 10)))
    shaft = cq.solid(*(face for face in halves.Faces() if abs(face.Center().x) > 1))
    result = checked(tube(40, 20, 10), shaft, motion=TURNING, other=Rotation(Frame((0, 0, 5)), -2), gap=(0, 0))
    assert (result.findings, result.sampled) == ((), ())


@pytest.mark.parametrize("seed", range(12))
def test_no_gap_shrinks_by_more_than_the_bound(seed):
    dice = random.Random(seed)

    def point():
        return tuple(dice.uniform(-50, 50) for _ in range(3))

    def motion():
        axis = Frame.along(point(), point())
        return dice.choice([Rotation(axis, dice.uniform(-3, 3)), Turning(axis, Stroke(2)), Sliding(axis, Stroke(70))])

    first, second = Carried(motion(), motion()), Carried(motion(), motion())
    linkage = Linkage(links_between(first, second), np.eye(4))
    a, b = np.array([point() for _ in range(4)]), np.array([point() for _ in range(4)])
    poses = np.linspace(start := dice.uniform(0.35, 0.5), start + dice.choice([0.01, 0.2]), 21)
    gaps = []
    for pose, matrix in zip(poses, linkage.matrices(poses), strict=True):
        assert matrix == approx((first.displacement(pose).inverse() @ second.displacement(pose)).matrix, abs=1e-9)
        gaps.append(np.linalg.norm(a[:, None] - transformed(b, matrix), axis=-1))
    assert np.abs(gaps - gaps[10]).max() <= linkage.reach(poses[:1], poses[-1:], a, b)[0] + 1e-9
