"""The bottle capper, measured on its model."""

import math

import numpy as np
import pytest
from pytest import approx
from support.machines import check_whole, failed, named, only, position

import mechwright
from mechwright.assemblies.clearance import check_clearance
from mechwright.assemblies.graph.making.building import build

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def sized():
    return mechwright.size("bottle-capper").sizing


@pytest.fixture(scope="module")
def capper():
    return mechwright.assemble("bottle-capper")


def weigh(members):
    masses = [member.part.mass() for member in members]
    centres = [member.location.point(member.part.solid.Center().toTuple()) for member in members]
    return sum(masses), np.average(centres, axis=0, weights=masses)


def test_it_is_whole_and_clear(capper):
    check_whole(capper, "cap-feeder", "chute", "column", "central-drive", "star-wheel", "capping-head", "conveyor")


def test_it_is_cheap_to_make(capper):
    parts = {part: count for part, count in capper.quantities().items() if not part.is_workpiece()}
    fasteners = [
        part for part in parts if not part.made and {"screw", "bolt", "nut", "washer"} & set(part.name.split("-"))
    ]
    assert sum(part.made for part in parts) <= 60
    assert len(fasteners) <= 12
    assert sum(part.mass() * count for part, count in parts.items()) <= 350


@pytest.mark.parametrize(
    ("unit", "groups"),
    [
        ("head_unit", {"head-unit"}),
        ("central_drive", {"central-drive", "lift", "star-wheel"}),
        ("cap_feeder", {"cap-feeder"}),
        ("slat_conveyor", {"conveyor"}),
        ("head_column", {"head-column"}),
    ],
)
def test_each_unit_is_sized_with_the_mass_and_centre_of_its_solids(capper, sized, unit, groups):
    own = next(each for component, each in sized.dimensions.progress.sized.items() if component.label == unit)
    members = [member for member in capper.members if groups & set(member.group)]
    mass, centre = weigh(members)
    caps = 4.0 if unit == "cap_feeder" else 0.0  # kg, in the hopper and the drum
    assert own.mass == approx(mass + caps, rel=0.1)
    assert own.centre[:2] == approx(centre[:2], abs=30)


def test_its_mass_is_that_of_its_solids(capper, sized):
    mass, _ = weigh([member for member in capper.members if not member.part.is_workpiece()])
    assert sized.results["mass"].inside == approx(mass, rel=0.05)


def test_the_tables_feet_carry_all_but_what_the_conveyors_legs_take(capper, sized):
    on_floor = sum(sized.results[f"frame.foot-{foot}.reaction_z"].inside for foot in range(1, 5))
    on_table = [member for member in capper.members if member.group and not member.group[0].startswith("conveyor")]
    bed = [member for member in capper.members if member.group[:1] == ("conveyor",)]
    ends = 2 * (2.0 + 0.5 + 2 * 0.45) + 2.3 + 4.8  # kg: sprockets, shafts, bearings and the gearmotor
    bottles = 2800 / 76 * 1.0  # kg, of a full line
    # The middle support of two equal spans takes five eighths of an even load.
    assert on_floor == approx(9.81 * (weigh(on_table)[0] + 5 / 8 * (weigh(bed)[0] - ends + bottles)), rel=0.05)


def test_the_drums_discs_stand_two_millimetres_more_than_a_cap_apart(capper):
    (rear,), (front,) = named(capper, "rear-disc"), named(capper, "front-disc")
    assert math.dist(rear.location.origin, front.location.origin) == approx(20 + 17 + 2)


def test_the_rollers_meet_the_cap_early_and_the_springs_take_the_rest_of_the_cones_travel(capper):
    (body,), tip, roller = named(capper, "head-body"), named(capper, "tip-button")[0], named(capper, "thread-roller")[0]
    poses = np.linspace(0, 1, 721)
    tips, rollers = (
        np.array([math.dist(member.at(pose).point(point)[:2], position(body, pose)[:2]) for pose in poses])
        for member, point in ((tip, (0, 0, 0)), (roller, (0, 0, -5)))  # the nose, and the middle of the rim
    )
    assert np.ptp(tips[rollers < rollers.min() + 1e-6]) == approx(1.2, abs=0.1)
    assert np.ptp(rollers) > 1.5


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
    assembly = only(build(outcome.sizing.dimensions), "lift-pad", "star-disc", "bottle")
    hits = {frozenset((f.a, f.b)) for f in check_clearance(assembly).findings if f.verdict == "overlap"}
    assert frozenset(("lift-pad", "bottle")) in hits
