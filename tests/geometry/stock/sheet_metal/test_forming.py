"""A flat pattern must form its part. These tests form the cut file by their own means."""

import math

import ezdxf
import numpy as np
import pytest
import shapely
from ezdxf.path import make_path
from scipy.spatial.transform import Rotation
from support.sheets import BACK, FLOOR, GAUGE, WEB, cone, folded, hopper_wall, zed

from mechwright.core.errors import InputError
from mechwright.outputs.files.cut import cutting_warnings, write_cut_file


def cut_file(part, folder, version="R2010"):
    write_cut_file(part.blank(), folder / "cut.dxf", version, part.markings())
    space = ezdxf.readfile(folder / "cut.dxf").modelspace()
    loops = [shapely.Polygon([p.vec2 for p in make_path(e).flattening(0.002)]) for e in space.query('*[layer=="CUT"]')]
    lines = {
        layer: [np.array([e.dxf.start, e.dxf.end]) for e in space.query(f'LINE[layer=="{layer}"]')]
        for layer in ("BEND", "ETCH")
    }
    return shapely.Polygon(loops[0].exterior, [loop.exterior for loop in loops[1:]]), lines


def bend_up(point, lines, angles, start, gauge):
    """A point of a strip whose bends follow each other. Each bend is many small kinks of its neutral surface."""
    flat = point = np.array(point)
    for (a, b), angle in reversed(list(zip(lines, angles, strict=True))):
        onward = np.cross((0, 0, 1), b - a) / np.linalg.norm(b - a)
        onward *= np.sign((a - start) @ onward)
        inside = gauge.k_factor * gauge.thickness
        neutral = np.array([0, 0, -inside if angle > 0 else inside - gauge.thickness])
        length, kinks = abs(angle) * (gauge.bend_radius + inside), 40
        kink = Rotation.from_rotvec(angle / kinks * np.cross(onward, (0, 0, 1))).as_matrix()
        for i in reversed(range(kinks)):
            hinge = a + neutral + onward * length * ((i + 0.5) / kinks - 0.5)
            if (flat - hinge) @ onward > 0:
                point = hinge + kink @ (point - hinge)
    return point


def frame_of(first, second, last):
    x = np.subtract(second, first) / math.dist(second, first)
    z = np.cross(x, np.subtract(last, first))
    return np.column_stack([x, np.cross(z, x) / np.linalg.norm(z), z / np.linalg.norm(z)])


def refolded_misses(part, folder, sense=1):
    """How far each corner of the cut file lands from a corner of the solid, on both faces of the sheet."""
    blank, lines = cut_file(part, folder)
    flat = [(*part.pattern.outline[i][:2], 0) for i in (0, 1, -1)]
    formed = [part.formed_corners()[i] for i in (0, 1, -1)]
    turn, vertices = frame_of(*formed) @ frame_of(*flat).T, np.array([v.toTuple() for v in part.solid.Vertices()])
    angles = [sense * bend.angle for bend in part.pattern.bends]
    for x, y in blank.exterior.coords:
        for z in (0, -part.thickness()):
            bent = bend_up((x, y, z), lines["BEND"], angles, np.mean(flat, axis=0), part.gauge)
            yield np.linalg.norm(vertices - (formed[0] + turn @ (bent - flat[0])), axis=1).min()


PARTS = {"zed": zed, "pyramid": lambda: hopper_wall("pyramid"), "transition": lambda: hopper_wall("square-to-round")}
NAMES = ["zed", "pyramid", pytest.param("transition", marks=pytest.mark.slow)]


@pytest.mark.parametrize("name", NAMES)
def test_the_cut_file_folds_into_the_solid_and_not_if_bent_the_other_way(name, tmp_path):
    part = PARTS[name]()
    assert part.solid.isValid()
    assert max(refolded_misses(part, tmp_path)) < 0.01
    assert max(refolded_misses(part, tmp_path, sense=-1)) > 10


@pytest.mark.parametrize("name", NAMES)
def test_area_times_thickness_is_the_volume_but_for_the_bend_allowance(name, tmp_path):
    part = PARTS[name]()
    (blank, lines), gauge = cut_file(part, tmp_path), part.gauge
    bent = sum(math.dist(*line) * abs(bend.angle) for line, bend in zip(lines["BEND"], part.pattern.bends, strict=True))
    stretched = bent * (0.5 - gauge.k_factor) * gauge.thickness
    assert (blank.area + stretched) * gauge.thickness == pytest.approx(part.solid.Volume(), rel=2e-5)


def test_an_angle_is_as_long_as_its_outside_legs_less_the_deduction():
    part = folded(FLOOR, WEB)
    box = part.solid.BoundingBox()
    assert (box.xlen, box.zlen) == pytest.approx((102, 42))
    assert part.pattern.size == pytest.approx((102 + 42 - (2 * 5 - math.pi / 2 * 3.8), 60))
    assert part.pattern.bends[0].start[0] == pytest.approx(97 + math.pi / 4 * 3.8)


def test_bends_are_up_towards_the_given_face_and_down_away_from_it():
    assert [math.degrees(bend.angle) for bend in zed().pattern.bends] == pytest.approx([90, -90])


def test_two_sides_of_a_tray_meet_at_a_corner():
    part = folded(FLOOR, WEB, BACK)
    quarter = math.pi / 4 * (5**2 - 3**2)
    assert part.solid.isValid()
    assert part.solid.Volume() == pytest.approx(2 * (97 * 57 + 37 * 160) + quarter * (97 + 57))


@pytest.mark.parametrize(
    "facets",
    [
        (FLOOR, WEB[::-1]),
        (FLOOR, ((100, 60, 0), (100, 0, 0), (150, 0, 0), (150, 60, 0))),
        (FLOOR, ((100, 60, 0), (100, 0, 0), (100, 0, GAUGE.bend_radius - 1), (100, 60, GAUGE.bend_radius - 1))),
    ],
)
def test_what_cannot_be_folded_is_refused(facets):
    with pytest.raises(InputError):
        folded(*facets).develop()


@pytest.mark.parametrize(("bottom", "top", "sweep"), [(200, 800, math.tau), (800, 200, 2.0), (500, 500, math.pi)])
def test_a_rolled_blank_is_the_middle_of_the_sheet(bottom, top, sweep, tmp_path):
    part = cone(bottom, top, sweep)
    blank, lines = cut_file(part, tmp_path, "R12")
    slant = math.hypot(400, (top - bottom) / 2)
    mean = (bottom + top) / 4 + 1.5 * 400 / slant
    assert blank.area == pytest.approx(mean * sweep * slant, rel=3e-4)  # the reader's arcs are Bezier curves
    assert blank.length == pytest.approx(2 * mean * sweep + 2 * slant, rel=3e-4)
    assert part.solid.Volume() == pytest.approx(3 * mean * sweep * slant)
    assert (not lines["BEND"], bool(lines["ETCH"])) == (True, bottom != top)


def test_a_cones_roll_lines_point_at_its_apex():
    """Half angle 36.87 deg, whose sine is 0.6: the sector is 216 deg."""
    pattern = cone().pattern
    assert math.degrees(pattern.outline[2].sweep) == pytest.approx(216)
    apex = np.array([pattern.size[0] / 2, pattern.size[1] - 401.2 / 0.6])
    for near, far in pattern.rolling.lines:
        assert (math.dist(near, apex), math.dist(far, apex)) == pytest.approx((101.2 / 0.6, 401.2 / 0.6))
        assert math.dist(near, far) == pytest.approx(500)


def test_a_hole_too_narrow_to_cut_is_only_marked(tmp_path):
    part = folded(FLOOR, holes=(((30, 20, 0), 1.5), ((60, 20, 0), 6)))
    blank, lines = cut_file(part, tmp_path)
    assert len(blank.interiors) == 1
    assert [tuple(line.mean(axis=0)) for line in lines["ETCH"]] == [pytest.approx((30, 20, 0))] * 2
    assert list(cutting_warnings(part.blank(), 2)) == []


def test_a_blank_is_held_to_the_stock_that_the_design_names():
    blank = cone().blank()
    assert list(cutting_warnings(blank, 3)) == []
    assert "larger than stock sheet of 500 x 1000" in next(cutting_warnings(blank, 3, (500, 1000)))
