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


def test_the_masses_that_the_loads_are_found_with_are_those_of_the_solids(cutter):
    results = mechwright.size("disc-cutter").sizing.results
    parts = [member for member in cutter.members if not member.part.is_workpiece()]
    assert results["mass"].inside == approx(sum(member.part.mass() for member in parts), rel=0.03)
    carriage = sum(member.part.mass() for member in parts if member.group[:1] == ("carriage",))
    assert results["carriage.mass"].inside == approx(carriage, rel=0.03)


def test_the_pull_of_a_jam_reaches_the_floor_through_the_heads_stand():
    outcome = mechwright.size("disc-cutter")
    results = {name: value.inside for name, value in outcome.sizing.results.items()}
    path = next(table for table in outcome.sizing.tables if table.title == "Load path")
    at_a_jam = [row for row in path.rows if row[1] == "head_stand.top" and row[2].startswith("stall")]
    pull = results["drive.slip_torque"] / (results["cutter_diameter"] / 2)
    assert sum(row[4] for row in at_a_jam) == approx(-pull, rel=1e-3)
    # The front bearings are nearer the cutters, so by the lever rule their wall takes more than the whole pull.
    front = next(row[4] for row in at_a_jam if row[0] == "head.front_wall")
    assert front == approx(-pull * (results["throat"] + 180) / 170, rel=0.01)
    assert next(check for check in outcome.checks if check.name == "head_stand.max_deflection").case == "stall"


def test_the_chains_idler_is_bolted_for_the_servos_peak():
    results = mechwright.size("disc-cutter").sizing.results
    assert results["chain.idler_bolts.size"].inside == "3 x M12 8.8"


def test_the_two_walls_of_the_head_are_one_part_though_the_front_one_carries_more(cutter):
    assert len(named(cutter, "head-wall")) == 2
