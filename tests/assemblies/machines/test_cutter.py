"""The disc cutter, measured on its model."""

import math

import pytest
from pytest import approx
from support.machines import check_whole, named, position

import mechwright

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def cutter():
    return mechwright.assemble("disc-cutter")


def test_it_is_whole_and_clear(cutter):
    check_whole(cutter, "cutter-head", "carriage", "pick-up-head", "fence")


def test_the_discs_overlap_and_stand_apart_as_asked(cutter):
    lower, upper = named(cutter, "cutter-disc")
    (x, y, z), (other_x, other_y, other_z) = position(lower, 0), position(upper, 0)
    assert lower.part.solid.BoundingBox().xlen - math.hypot(other_y - y, other_z - z) == approx(1.5, abs=1e-3)
    assert 0.05 * 3 <= other_x - x <= 0.1 * 3


def test_the_blank_is_cut_at_its_radius_from_the_cutters_and_ends_below(cutter):
    (circle,) = named(cutter, "circle")
    places = [position(circle, step / 200) for step in range(201)]
    x, y, z = min(places)
    assert (x, y, z) == approx((420, 0, 1300), abs=0.1)
    assert places[-1][2] < 1000
