"""Sheets of folded, rolled and flat parts, and the check that they define them."""

import math
from dataclasses import dataclass, replace

import ezdxf
import pytest
from support.reread import texts
from support.sheets import COMMON, FLOOR, GAUGE, LIP, WEB, cone, hopper_wall, zed
from support.specimens import sheet_info

from mechwright.geometry.core import kernel
from mechwright.geometry.stock.sheet_metal.folded import FoldedSheet
from mechwright.outputs.drawing.sheets.part import part_sheet
from mechwright.outputs.drawing.sheets.sheet_metal.forming import undefined
from mechwright.outputs.drawing.sheets.sheet_metal.marking_out import MarkingOut
from mechwright.outputs.drawing.writers.dxf import write_dxf

ZED, CONE = zed(), cone(sweep=2.0)


def printed(part, folder):
    sheet = part_sheet(part, sheet_info())
    assert sheet.faults == ()
    write_dxf(sheet, folder / "sheet.dxf")
    return texts(ezdxf.readfile(folder / "sheet.dxf").modelspace())


@pytest.mark.slow
def test_a_folded_part_has_its_bends_corners_and_holes(tmp_path):
    words = printed(ZED, tmp_path)
    # Flats of 97, 32 and up to 25, and two allowances of 5.97.
    assert {"165.9", "Flat pattern", "B1", "B2", "Up", "Down", "90°", "0.4", "100; 0", "Ø9", "(130)"} <= set(words)


@pytest.mark.slow
def test_a_cone_has_its_radii_angle_and_diameters(tmp_path):
    assert {"R168.7", "R668.7", "216°", "Ø200 inside", "Ø800 inside"} <= set(printed(cone(), tmp_path))


@pytest.mark.slow
def test_a_transition_lists_only_the_corners_that_can_be_marked(tmp_path):
    part = hopper_wall("square-to-round")
    assert "B6" in printed(part, tmp_path)
    assert len(MarkingOut.of(part).loops[0]) < len(part.pattern.outline) / 2


def first_bend(**changes):
    stated = MarkingOut.of(ZED)
    return replace(stated, bends=(replace(stated.bends[0], **changes), stated.bends[1]))


def every_bend_reversed():
    stated = MarkingOut.of(ZED)
    return replace(stated, bends=tuple(replace(bend, angle=-bend.angle) for bend in stated.bends))


def without_a_corner():
    stated = MarkingOut.of(ZED)
    return replace(stated, loops=(stated.loops[0][1:],))


@pytest.mark.parametrize(
    ("stated", "fault"),
    [
        (every_bend_reversed, "does not make the part"),
        (lambda: first_bend(angle=math.radians(87)), "does not make the part"),
        (lambda: first_bend(start=(102, 0), end=(102, 60)), "does not make the part"),
        (lambda: first_bend(k_factor=0.1), "the blank forms"),
        (lambda: replace(MarkingOut.of(ZED), bends=()), "the radius 3 is not stated"),
        (lambda: replace(MarkingOut.of(ZED), holes=()), "is not stated"),
        (lambda: replace(MarkingOut.of(ZED), thickness=2.5), "the blank forms"),
        (without_a_corner, "is not on the blank"),
    ],
)
def test_a_wrong_or_missing_figure_is_found(stated, fault):
    assert undefined(ZED, MarkingOut.of(ZED)) == []
    assert any(fault in found for found in undefined(ZED, stated()))


@pytest.mark.parametrize("changes", [{"diameters": (200, 806)}, {"sweep": 2.02}, None])
def test_wrong_rolling_is_found(changes):
    stated = MarkingOut.of(CONE)
    assert undefined(CONE, stated) == []
    assert undefined(CONE, replace(stated, rolling=changes and replace(stated.rolling, **changes)))


@dataclass(frozen=True, kw_only=True)
class Notched(FoldedSheet):
    def build(self):
        return kernel.cut(super().build(), kernel.block((-1, -1, -3), (3, 3, 1)))


@pytest.mark.slow
def test_a_solid_that_its_pattern_does_not_make_stamps_the_sheet():
    faults = part_sheet(Notched(**COMMON, gauge=GAUGE, facets=(FLOOR, WEB, LIP)), sheet_info()).faults
    assert faults == ("the blank's corner at (0, 0) is no corner of the part",)
