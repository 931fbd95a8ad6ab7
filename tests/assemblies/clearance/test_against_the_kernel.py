"""Seeded pairs near their limits, judged by us and by the exact kernel alone."""

import random

import cadquery.func as cq
import numpy as np
import pytest
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from support.pairs import checked
from support.solids import tube

from mechwright import Frame, Rotation
from mechwright.geometry.core import kernel

TOLERANCE = 0.005  # mm, as the manual states
MESH_ERROR = 0.02


def random_solid(dice):
    a, b, c = (dice.uniform(4, 30) for _ in range(3))
    solid = dice.choice(
        [
            lambda: cq.box(a, b, c),
            lambda: cq.cylinder(a, b),
            lambda: cq.cone(a, a / 3, b),
            lambda: cq.sphere(a / 2),
            lambda: tube(a + 4, a, b),
            lambda: cq.cut(cq.box(a + 4, b + 4, c), cq.box(a, b, c).moved(x=3)),
        ]
    )()
    direction = tuple(dice.gauss(0, 1) for _ in range(3))
    return kernel.baked(kernel.placed(solid, Frame.along(direction).turned(dice.random())))


def brought_to(gap, fixed, free):
    """The shift along their shortest line that leaves this gap, or this depth if it is negative."""
    search = BRepExtrema_DistShapeShape(fixed.wrapped, free.moved(x=100).wrapped)
    line = np.subtract(search.PointOnShape1(1).Coord(), search.PointOnShape2(1).Coord())
    return tuple((100, 0, 0) + line * (1 - gap / search.Value()))


def shared(first, second):
    return sum(solid.Volume() for solid in first.intersect(second).Solids())


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(60))
def test_at_one_pose(seed):
    dice = random.Random(seed)
    first, second = random_solid(dice), random_solid(dice)
    gap = [-2, -0.1, -0.012, 0.006, 0.015, 0.494, 0.506, 0.99, 1.007, 3][seed % 10]
    at = brought_to(gap, first, second)
    moved = second.moved(*at)
    found = checked(first, second, at=at, gap=(0.5, 1)).findings
    if gap < 0:
        (finding,) = found
        common = first.intersect(moved)
        assert finding.verdict == "overlap"
        assert finding.overlap_mm3 == pytest.approx(shared(first, moved), abs=MESH_ERROR * common.Area())
        assert min(piece.distance(cq.vertex(*finding.at_mm)) for piece in common.Solids()) <= MESH_ERROR
    else:
        exact = first.distance(moved)
        assert [f.verdict for f in found] == (["too-close"] if exact < 0.5 else ["disengaged"] if exact > 1 else [])
        assert all(finding.gap_mm == pytest.approx(exact, abs=MESH_ERROR) for finding in found)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(10))
def test_through_a_turn(seed):
    """The kernel's least gap comes from a scan of the cycle, narrowed round its best pose."""
    dice = random.Random(100 + seed)
    fixed, turning = random_solid(dice).moved(x=110), random_solid(dice).moved(x=30)
    motion = Rotation(Frame.along((dice.uniform(-0.3, 0.3), dice.uniform(-0.3, 0.3), 1)), 1)

    def gap_at(pose):
        return fixed.distance(kernel.placed(turning, motion.displacement(pose)))

    best = min(np.arange(-12, 13) / 72, key=gap_at)
    for step in 0.5 ** np.arange(1, 8) / 72:
        best = min((best - step, best, best + step), key=gap_at)
    exact = gap_at(best)
    clear = checked(fixed, turning, motion=motion, clearance=exact - TOLERANCE)
    assert clear.findings == ()
    assert clear.least_gap.floor_mm <= exact
    assert clear.least_gap.gap_mm == pytest.approx(exact, abs=MESH_ERROR)
    assert gap_at(clear.least_gap.pose) == pytest.approx(exact, abs=MESH_ERROR)
    (finding,) = checked(fixed, turning, motion=motion, clearance=exact + TOLERANCE).findings
    assert (finding.verdict, finding.gap_mm) == ("too-close", pytest.approx(exact, abs=TOLERANCE))
