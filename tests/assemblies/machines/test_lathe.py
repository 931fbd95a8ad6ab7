"""The vertical lathe, measured on its model."""

import math

import numpy as np
import pytest
from pytest import approx
from support.machines import check_whole, named

import mechwright
from mechwright.geometry.core import kernel
from mechwright.kinds import KINDS

pytestmark = pytest.mark.slow


G = 9.80665


@pytest.fixture(scope="module")
def sized():
    return mechwright.size("lathe-table")


@pytest.fixture(scope="module")
def lathe(sized):
    return KINDS["lathe-table"].assemble(sized.sizing.dimensions)


def load_on_the_base(sized, foot, case):
    """Return the force in N and the moment in N m that the report lists for a foot."""
    table = next(each for each in sized.sizing.tables if each.title == "Load path")
    row = next(row for row in table.rows if row[0] == foot and row[2].startswith(case))
    return np.array(row[3:6]), np.array(row[6:])


def test_with_the_motor_off_the_belts_pull_the_post_and_the_stand_together(sized):
    results = {name: each.inside for name, each in sized.results.items()}
    belts = results["belt.belts"]
    static = next(
        step.result.inside for step in sized.sizing.steps if (step.subject, step.title) == ("belt", "Static tension")
    )
    half_angle = math.asin(
        (results["belt.large.diameter"] - results["belt.small.diameter"]) / 2 / results["belt.centre_distance"]
    )
    pull = 2 * 1.5 * belts * static * math.cos(half_angle)  # new belts
    (on_post, _), (on_stand, _) = (load_on_the_base(sized, foot, "hold") for foot in ("post.foot", "stand.foot"))
    assert (on_post[0], on_stand[0]) == approx((pull, -pull), rel=1e-3)


def test_the_cut_reaches_the_base_through_the_column_and_turns_it_by_the_cutting_torque(sized):
    running, held = (load_on_the_base(sized, "head.foot", case) for case in ("running", "hold"))
    cutting = 2250 * 2 * 0.4**0.8
    force, moment = running[0] - held[0], running[1] - held[1]
    assert (math.hypot(*force[:2]), force[2]) == approx((math.hypot(cutting, cutting / 2), cutting / 2), rel=5e-3)
    head = next(each.dimensions for c, each in sized.sizing.dimensions.progress.sized.items() if c.label == "head")
    assert moment[2] - abs(head.column) / 1000 * force[1] == approx(cutting * 1.555 / 2, rel=5e-3)


def test_the_weight_that_the_floor_carries_is_that_of_the_model(lathe, sized):
    parts = sum(member.part.mass() for member in lathe.members if not member.part.is_workpiece())
    assert sized.results["floor.running.reaction"].value == approx(G * (parts + 600), rel=0.03)
    head = sum(member.part.mass() for member in lathe.members if member.group[:1] == ("head",))
    assert -load_on_the_base(sized, "head.foot", "hold")[0][2] == approx(G * head, rel=0.05)


def test_every_released_result_is_still_there(sized):
    renamed = ("bearing1.life", "bearing2.radial_load", "pulley.key.designation", "drive.key.designation", "twist")
    assert {f"drive_shaft.{name}" for name in renamed} | {"give", "post.give", "base.post-tie.stress"} <= set(
        sized.results
    )


def test_it_is_whole_and_clear(lathe):
    check_whole(lathe, "base", "table", "stand", "fence")


def test_the_pulley_turns_faster_than_the_drum_by_the_ratio_of_their_diameters(lathe, sized):
    results, pose = sized.results, 0.01
    drum, pulley = (
        math.dist(member.at(0).x, member.at(pose).x)
        for name in ("drum", "drive-pulley")
        for member in named(lathe, name)
    )
    ratio = results["belt.large.diameter"].value / results["belt.small.diameter"].value
    assert (2 * math.asin(drum / 2), 2 * math.asin(pulley / 2)) == approx((math.tau * pose, math.tau * pose * ratio))


def test_the_mass_that_the_bearings_are_rated_for_is_that_of_the_turning_parts(lathe, sized):
    (drum,) = named(lathe, "drum")
    turning = [m.part for m in lathe.members if m.motion == drum.motion and not m.part.is_workpiece()]
    rated = sized.results["post.turning_mass"].value
    assert sum(part.mass() for part in turning) + 600 == approx(rated, rel=0.03)


def test_the_blank_has_stock_on_both_diameters(lathe):
    (ring,) = (member.part for member in lathe.members if member.part.is_workpiece())
    assert kernel.bounds(ring.solid)[1][0] == approx(1555 / 2, abs=0.01)
    assert min(edge.radius() for edge in ring.solid.Edges() if edge.geomType() == "CIRCLE") == approx(1445 / 2)
