"""The vertical lathe, measured on its model."""

import math

import pytest
from pytest import approx
from support.machines import check_whole, named

import mechwright
from mechwright.geometry.core import kernel

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def lathe():
    return mechwright.assemble("lathe-table")


def test_it_is_whole_and_clear(lathe):
    check_whole(lathe, "base", "table", "table-drive", "fence")


def test_the_pulley_turns_faster_than_the_drum_by_the_ratio_of_their_diameters(lathe):
    results, pose = mechwright.size("lathe-table").results, 0.01
    drum, pulley = (
        math.dist(member.at(0).x, member.at(pose).x)
        for name in ("drum", "drive-pulley")
        for member in named(lathe, name)
    )
    ratio = results["belt.large.diameter"].value / results["belt.small.diameter"].value
    assert (2 * math.asin(drum / 2), 2 * math.asin(pulley / 2)) == approx((math.tau * pose, math.tau * pose * ratio))


def test_the_mass_that_the_bearings_are_rated_for_is_that_of_the_turning_parts(lathe):
    (drum,) = named(lathe, "drum")
    turning = [m.part for m in lathe.members if m.motion == drum.motion and not m.part.is_workpiece()]
    rated = mechwright.size("lathe-table").results["post.turning_mass"].value
    assert sum(part.mass() for part in turning) + 600 == approx(rated, rel=0.03)


def test_the_blank_has_stock_on_both_diameters(lathe):
    (ring,) = (member.part for member in lathe.members if member.part.is_workpiece())
    assert kernel.bounds(ring.solid)[1][0] == approx(1555 / 2, abs=0.01)
    assert min(edge.radius() for edge in ring.solid.Edges() if edge.geomType() == "CIRCLE") == approx(1445 / 2)
