import math

import cadquery.func as cq
import fcl
import numpy as np
import pytest
from support.pairs import TURNING, Stroke, findings, verdicts
from support.solids import part, tube

from mechwright import AssemblyBuilder, Frame, Joint
from mechwright.assemblies.clearance import check_clearance
from mechwright.assemblies.motion import Sliding
from mechwright.geometry.core import kernel
from mechwright.geometry.core.mesh import triangulate


@pytest.mark.parametrize("side", [0.5, 10, 3000])
def test_boxes_face_to_face_touch_whatever_their_size(side):
    box = cq.box(side, side, side)
    assert verdicts(box, box, at=(0, 0, side), turn=0.3, gap=(0, 0)) == []


def test_a_buried_cube_overlaps_by_its_volume():
    (finding,) = findings(tube(60, 20, 10), cq.box(2, 2, 2), at=(20, 0, 4))
    assert finding.verdict == "overlap"
    assert finding.overlap_mm3 == pytest.approx(8)


@pytest.mark.parametrize("diameter", [6, 25, 180])
def test_a_shaft_in_its_own_bore_touches_and_two_hundredths_more_overlap(diameter):
    hub = tube(2 * diameter, diameter, 10)
    assert verdicts(hub, cq.cylinder(diameter, 10), turn=0.1, gap=(0, 0)) == []
    (finding,) = findings(hub, cq.cylinder(diameter + 0.02, 10), turn=0.1, gap=(0, 0))
    assert finding.verdict == "overlap"
    assert finding.overlap_mm3 == pytest.approx(math.pi * diameter * 0.01 * 10, rel=0.01)


def test_a_local_overlap_is_not_lost_in_a_large_fit():
    shaft = cq.fuse(cq.cylinder(100, 80), cq.box(1, 1, 1).moved(x=50, z=40))
    assert verdicts(tube(140, 100, 80), shaft, turn=0.1, gap=(0, 0)) == ["overlap"]


@pytest.mark.parametrize(
    ("distance", "expected"),
    [(0.04, ["too-close"]), (0.051, []), (0.099, []), (0.105, ["disengaged"]), (5, ["disengaged"])],
)
def test_a_contact_is_held_to_its_range(distance, expected):
    roller = cq.cylinder(40, 10)
    along = (40 + distance) * np.array([math.cos(0.37), math.sin(0.37), 0])
    found = findings(roller, roller, at=tuple(along), gap=(0.05, 0.1))
    assert [finding.verdict for finding in found] == expected
    assert all(finding.gap_mm == pytest.approx(distance, abs=0.02) for finding in found)


def test_parts_that_move_may_touch_only_under_a_contact():
    hub, shaft = tube(40, 20, 10), cq.cylinder(20, 10)
    assert verdicts(hub, shaft) == []
    assert verdicts(hub, shaft, motion=TURNING) == ["too-close"]
    assert verdicts(hub, shaft, motion=TURNING, gap=(0, 0)) == []


def test_an_arm_is_followed_to_where_it_hits():
    post, arm = cq.box(4, 4, 10).moved(x=-30), cq.box(40, 4, 4).moved(x=20)
    (finding,) = findings(post, arm, motion=TURNING)
    assert finding.verdict == "overlap"
    assert finding.pose == pytest.approx(0.5, abs=0.005)
    assert finding.overlap_mm3 == pytest.approx(64, rel=0.01)


def test_clearance_is_kept_through_the_turn():
    wall, arm = cq.box(4, 200, 10).moved(x=-45), cq.box(40, 0.2, 4).moved(x=20)
    assert verdicts(wall, arm, motion=TURNING, clearance=2.9) == []
    (finding,) = findings(wall, arm, motion=TURNING, clearance=3.1)
    assert (finding.verdict, finding.gap_mm) == ("too-close", pytest.approx(3, abs=0.01))


def test_a_round_part_off_its_axis_is_not_taken_for_still():
    assert verdicts(cq.box(4, 4, 10).moved(x=-30), cq.cylinder(10, 5), at=(30, 0, 0), motion=TURNING) == ["overlap"]


def test_any_motion_is_followed():
    box = cq.box(10, 10, 10)
    (finding,) = findings(box.moved(x=59), box, motion=Sliding(Frame(z=(1, 0, 0)), Stroke(50)))
    assert (finding.pose, finding.overlap_mm3) == pytest.approx((0.5, 100))


def test_a_part_that_nothing_holds_is_unsupported():
    builder = AssemblyBuilder("stack")
    floor, held, _ = (
        builder.place(part(name, cq.box(10, 10, 10)), on=Frame((0, 0, 10 * level)), grounded=level == 0)
        for level, name in enumerate(["floor", "held", "loose"])
    )
    builder.join(floor, held, Joint.SEAT)
    assert [(f.a, f.verdict) for f in check_clearance(builder.finish()).findings] == [("loose", "unsupported")]


def test_an_open_shell_is_undecided():
    assert verdicts(cq.box(10, 10, 10), cq.shell(cq.box(5, 5, 5).Faces()[1:]), at=(50, 0, 0)) == ["undecided"]


@pytest.mark.parametrize("diameter", [5, 2000])
def test_the_chord_error_is_absolute(diameter):
    mesh = triangulate(cq.cylinder(diameter, 10), 0.01)
    corners = mesh.vertices[mesh.triangles]
    wall = corners[np.ptp(corners[..., 2], axis=1) > 0]
    middles = (wall + np.roll(wall, 1, axis=1)) / 2
    assert 0 < diameter / 2 - np.hypot(middles[..., 0], middles[..., 1]).min() <= 0.01


@pytest.mark.parametrize(
    "solid", [cq.sphere(50), cq.torus(60, 16), cq.cone(60, 20, 30)], ids=["sphere", "torus", "cone"]
)
@pytest.mark.slow
def test_the_chord_error_holds_inside_doubly_curved_faces(solid):
    mesh = triangulate(solid, 0.01)
    middles = mesh.vertices[mesh.triangles].mean(axis=1)[:: len(mesh.triangles) // 60]
    assert max(solid.Shells()[0].distance(cq.vertex(*middle)) for middle in middles) <= 0.01


@pytest.mark.parametrize(("depth", "expected"), [(0.005, ["overlap"]), (0, []), (-0.005, ["disengaged"])])
def test_facets_hide_no_fault_between_convex_faces(depth, expected):
    roller = cq.cylinder(40, 10)
    for bearing in (0.2, 0.37, 1.1):
        along = (40 - depth) * np.array([math.cos(bearing), math.sin(bearing), 0])
        assert verdicts(roller, roller, at=tuple(along), gap=(0, 0)) == expected


def test_facets_hide_no_gap_in_a_fit():
    (finding,) = findings(tube(60, 30, 10), cq.cylinder(29.99, 10), turn=0.1, gap=(0, 0))
    assert (finding.verdict, finding.gap_mm) == ("disengaged", pytest.approx(0.005))


def test_a_part_that_holds_the_other_inside_overlaps_too():
    (finding,) = findings(cq.box(2, 2, 2).moved(x=20, z=4), tube(60, 20, 10))
    assert (finding.overlap_mm3, finding.at_mm) == (pytest.approx(8), pytest.approx((20, 0, 5)))


def test_like_faults_are_tested_once_and_counted(monkeypatch):
    builder, peg, ring = AssemblyBuilder("row"), part("peg", cq.cylinder(11, 5)), part("ring", tube(20, 10, 5))
    for number in range(30):
        for each in (peg, ring):
            builder.place(each, on=Frame((30 * number, 0, 0)).turned(number), grounded=True)
    measured, distance = [], fcl.distance
    monkeypatch.setattr(fcl, "distance", lambda *query: measured.append(query) or distance(*query))
    (finding,) = check_clearance(builder.finish()).findings
    assert (finding.count, len(measured)) == (30, 1)


def test_a_kernel_that_fails_leaves_the_pair_undecided(monkeypatch):
    def fail(*_):
        raise RuntimeError

    monkeypatch.setattr(kernel, "common", fail)
    ball = cq.sphere(20).moved(z=5)  # a cylinder in its bore needs no kernel
    assert verdicts(tube(40, 20, 10), ball, turn=0.1) == ["undecided"]
