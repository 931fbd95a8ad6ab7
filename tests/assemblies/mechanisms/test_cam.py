"""The cam mechanism, measured on its solids as it turns."""

import json

import pytest
from pytest import approx
from support.cams import LOPSIDED, design, lopsided_lift
from support.paths import EXAMPLES
from support.reread import dxf_texts

import mechwright
from mechwright.assemblies.mechanisms.cam import cam_assembly
from mechwright.geometry.core import kernel
from mechwright.sizing.transmissions.cams.mechanism import size_cam

pytestmark = pytest.mark.slow


def members(**changes):
    assembly = cam_assembly(size_cam(design(LOPSIDED, **changes)).dimensions)
    return {member.part.name.split("-KR")[0]: member for member in assembly.members}


def gap(first, second, pose):
    a, b = (kernel.placed(member.part.solid, member.at(pose)).Shells()[0] for member in (first, second))
    return a.distance(b)


def test_an_offset_slide_is_on_the_right_seen_from_its_own_side_and_rises_by_the_law():
    parts = members(offset="8 mm")
    cam, slide = parts["cam"], parts["slide"]
    # Looking along -Y from behind the cam, with Z up, the right hand is towards -X.
    assert slide.location.origin[1] > cam.location.origin[1]
    assert slide.location.origin[0] - cam.location.origin[0] == approx(-8)
    for angle in (30, 200):
        assert slide.at(angle / 360).origin[2] - slide.location.origin[2] == approx(lopsided_lift(angle))


@pytest.mark.parametrize(
    ("changes", "pairs"),
    [
        ({"follower": "flat", "roller_radius": None, "rotation": "clockwise"}, [("cam", "slide")]),
        ({"follower": "oscillating", "roller_radius": "14.5 mm"}, [("cam", "tyre"), ("lever", "plunger")]),
        (
            {"type": "barrel", "follower": "oscillating", "keyway_angle": "45 deg", "load": "-450 N"},
            [("cam", "roller")],
        ),
    ],
)
def test_the_follower_stays_on_the_cam(changes, pairs):
    parts = members(**changes)
    for first, second in pairs:
        assert gap(parts[first], parts[second], pose=0.16) == approx(0.003, abs=0.0015)


def test_the_example_gives_a_whole_package(tmp_path):
    mechwright.build(EXAMPLES / "cam.toml", tmp_path, pose=0.15, jobs=1)
    manifest = json.loads((tmp_path / "manifest.json").read_text(encoding="utf-8"))
    assert (manifest["ok"], manifest["clearance"]["findings"], manifest["sheet_faults"]) == (True, [], [])
    stated = set(dxf_texts(tmp_path / "drawings" / "cam.dxf"))
    assert {"Rotation", "Anticlockwise", "Displacement of the follower", "Keyway behind the zero mark by"} <= stated
    assert any(text.startswith("Zero mark") for text in stated)
    assert len((tmp_path / "drawings" / "cam.csv").read_text(encoding="utf-8-sig").splitlines()) == 1 + 4 * 360
    assert (tmp_path / "cut" / "cam.dxf").is_file()
