"""Sheets of parts with slanting, repeated or free-form faces."""

import math
from dataclasses import replace

import cadquery.func as cq
import ezdxf
import pytest
from support.reread import dxf_texts, texts
from support.solids import described
from support.specimens import sheet_info

import mechwright
from mechwright.core.frames import Axis, Frame
from mechwright.geometry.core import features as f
from mechwright.geometry.core import kernel
from mechwright.geometry.core.phrase import Phrase
from mechwright.outputs.drawing.checks.alike import faces_to_dimension
from mechwright.outputs.drawing.sheets.part import part_sheet
from mechwright.outputs.drawing.writers.dxf import write_dxf
from mechwright.outputs.files.coordinates import write_coordinates

BORE = f.Cylinder(name="bore", diameter=12, start=0, end=10, inner=True, surface=f.Surface(datum="A"))
THICKNESS = f.Distance(name="thickness", axis=Axis.Z, start=0, end=10)


def wedge():
    """A 3-4-5 slope."""
    solid = kernel.prism(kernel.outline([(0, 0), (60, 0), (20, 30), (0, 30)]), 10)
    sizes = [f.Distance(name="size", axis=axis, start=0, end=end) for axis, end in zip(Axis, (60, 30, 10), strict=True)]
    return solid, sizes


def faults(solid, features):
    return part_sheet(described("part", solid, features), sheet_info()).faults


def test_a_slope_is_defined_by_its_angle_which_the_dxf_measures(tmp_path):
    solid, sizes = wedge()
    angle = f.Angle(name="slope", axis=Axis.Z, vertex=(60, 0, 10), first=(0, 0, 10), second=(20, 30, 10))
    sheet = part_sheet(described("wedge", solid, [*sizes, angle]), sheet_info())
    assert sheet.faults == ()
    write_dxf(sheet, tmp_path / "a.dxf")
    (entity,) = (d for d in ezdxf.readfile(tmp_path / "a.dxf").query("DIMENSION") if d.dimtype == 2)
    assert texts([entity]) == ["36.87°"]
    assert entity.get_measurement() == pytest.approx(math.degrees(math.atan(3 / 4)))
    assert faults(solid, [*sizes, replace(angle, second=(21, 30, 10))]) == faults(solid, sizes) != ()


def test_a_slope_is_defined_by_its_corners_too():
    solid, sizes = wedge()
    assert faults(solid, sizes) == ("the slanting face at (40, 15, 5) is not dimensioned",)
    assert faults(solid, [*sizes, f.Distance(name="top", axis=Axis.X, start=0, end=20)]) == ()


def test_a_taper_needs_its_angle_or_both_its_rims():
    solid = kernel.turned([(0, 0), (20, 0), (20, 10), (10, 50), (0, 50)])
    stated = [
        f.Cylinder(name="rim", diameter=40, start=0, end=10),
        THICKNESS,
        f.Distance(name="length", axis=Axis.Z, start=0, end=50),
    ]
    taper = f.Angle(name="taper", axis=Axis.X, vertex=(0, 0, 90), first=(0, 20, 10), second=(0, -20, 10))
    assert faults(solid, stated) == ("the slanting face at (0, 0, 30) is not dimensioned",)
    assert faults(solid, [*stated, taper]) == ()


def star(count):
    slot = kernel.block((-3, 25, 0), (3, 50, 10))
    slots = [kernel.placed(slot, Frame().turned(math.tau * i / count)) for i in range(count)]
    features = [
        f.Cylinder(name="rim", diameter=80, start=0, end=10),
        BORE,
        THICKNESS,
        f.Distance(name="slot width", axis=Axis.X, start=-3, end=3, near=(3, 30, 10)),
        f.Distance(name="slot floor", axis=Axis.Y, start=0, end=25, near=(0, 25, 10)),
    ]
    return kernel.cut(kernel.rod(80, 10), kernel.rod(12, 10), *slots), features


@pytest.mark.slow
@pytest.mark.parametrize("count", [4, 7])
def test_repeated_faces_are_dimensioned_once_and_a_wrong_count_is_reported(count):
    solid, features = star(count)
    repeats = f.Repeats(count=count, text=Phrase("{}", "equally spaced"))
    assert faults(solid, [*features, repeats]) == ()
    assert faults(solid, features) != ()
    assert faults(solid, [*features, replace(repeats, count=5)])[0] == "no face comes 5 times, equally spaced"


def oval():
    rows = [(a, round(40 * math.cos(math.radians(a)), 3), round(25 * math.sin(math.radians(a)), 3)) for a in range(360)]
    contour = f.Contour(
        name="the oval",
        title=Phrase("{}", "Oval"),
        heading=("deg", "X", "Y"),
        rows=tuple(rows),
        every=15,
        points=tuple((x, y, 5) for _, x, y in rows[::10]),
        tolerance=0.05,
    )
    return kernel.cut(kernel.prism(cq.face(cq.ellipse(40, 25)), 10), kernel.rod(12, 10)), contour


@pytest.mark.slow
def test_a_contour_defines_the_faces_that_its_points_lie_on(tmp_path):
    solid, contour = oval()
    curve = f.Diagram(
        title=Phrase("{}", "Height"),
        x_title=Phrase("{}", "Angle"),
        y_title=Phrase("{}", "mm"),
        points=tuple((angle, y) for angle, _, y in contour.rows),
        x_marks=(0, 90, 91, 360),
        y_marks=(-25, 0, 0.5, 25),
    )
    mark = f.Pointer(text=Phrase("{}", "Zero mark"), points=((40, 0, 10),))
    sheet = part_sheet(
        described("oval", solid, [BORE, THICKNESS, contour, curve, mark, f.Spin(anticlockwise=True)]), sheet_info()
    )
    assert sheet.faults == ()
    write_dxf(sheet, tmp_path / "a.dxf")
    assert {"34.641", "12.5", "91", "Zero mark", "Rotation"} <= set(dxf_texts(tmp_path / "a.dxf"))
    larger = replace(contour, points=tuple((1.001 * x, 1.001 * y, z) for x, y, z in contour.points))
    assert faults(solid, [BORE, THICKNESS, larger])[0] == "36 points of the oval are not on the solid"


def test_the_csv_holds_every_row(tmp_path):
    write_coordinates([oval()[1]], tmp_path / "a.csv", "es")
    lines = (tmp_path / "a.csv").read_text(encoding="utf-8-sig").splitlines()
    assert (len(lines), lines[0], lines[31]) == (361, "deg,X,Y", "30,34.641,12.5")


@pytest.mark.slow
def test_a_point_that_the_kernels_distance_misses_is_found_on_its_flank():
    rise = {"motion": "rise", "angle": "79 deg", "lift": "45.5 mm", "law": "modified-sine"}
    fall = {"motion": "fall", "angle": "135 deg", "lift": "45.5 mm"}
    segments = [rise, {"motion": "dwell", "angle": "36 deg"}, fall, {"motion": "dwell", "angle": "110 deg"}]
    design = {"kind": "cam", "type": "grooved", "follower": "oscillating", "segments": segments, "speed": "309 rpm"}
    design |= {"load": "139 N", "follower_mass": "2.24 kg", "rotation": "clockwise", "keyway_angle": "37 deg"}
    cam = next(part for part in mechwright.assemble(design).quantities() if part.name == "cam")
    assert faces_to_dimension(cam.solid, cam.features())[1] == []
