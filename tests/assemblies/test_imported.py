"""Assemblies from other programs. The STEP files here are written by CadQuery's exporter, not by ours."""

import json
import math
import random
from io import BytesIO
from xml.etree import ElementTree

import cadquery
import cadquery.func as cq
import numpy as np
import pytest
from cadquery import Location
from PIL import Image
from pytest import approx
from support.reread import step_leaves
from support.solids import tube
from typer.testing import CliRunner

import mechwright as mw
from mechwright.cli.commands import app

CUBE = cq.box(10, 10, 10)
ORIGIN = ["0 mm"] * 3
SLIDE = {"parts": ["slider"], "type": "slide", "axis": [1, 0, 0], "range": ["0 mm", "100 mm"]}


def cubes(**places):
    assembly = cadquery.Assembly(name="top")
    for name, at in places.items():
        assembly.add(CUBE.copy(), name=name, loc=Location(at))
    return assembly


@pytest.fixture
def saved(tmp_path):
    def save(assembly, **options):
        assembly.export(str(file := tmp_path / "model.step"), **options)
        return file

    return save


@pytest.fixture
def ruled(saved):
    def check(assembly, **rules):
        return mw.check({"kind": "step-assembly", "file": str(saved(assembly)), **rules})

    return check


def found(outcome):
    return [(finding.a, finding.b, finding.verdict) for finding in outcome.findings]


def run(*words):
    return CliRunner().invoke(app, [*map(str, words)])


def test_names_nesting_and_places_are_kept(saved):
    unit = cadquery.Assembly(name="cabezal").add(CUBE, name="piñón", loc=Location((0, 0, 0), (0, 0, 90)))
    top = cubes(base=(0, 0, 0)).add(unit, loc=Location((8, 0, 0)))
    for design in (saved(top), top):
        (finding,) = mw.check(design).manifest()["clearance"]["findings"]
        assert (finding["a"], finding["b"], finding["paths"]) == ("base", "piñón", ["base", "cabezal/piñón"])
        assert (finding["overlap_mm3"], finding["at_mm"]) == (approx(200), approx([4, 0, 5]))


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8-sig", "utf-16"])
def test_names_are_read_in_the_encodings_that_files_come_in(saved, encoding):
    file = saved(cubes(first=(0, 0, 0), b=(9, 0, 0)))
    file.write_text(file.read_text().replace("first", "buje pequeño"), encoding=encoding, newline="\r\n")
    assert found(mw.check(file)) == [("buje pequeño", "b", "overlap")]


def test_a_file_in_inches_is_read_in_millimetres(saved):
    file = saved(cubes(a=(0, 0, 0), b=(35.4, 0, 0)), outputUnit="INCH")
    assert "INCH" in file.read_text()
    assert mw.check(file).clearance.least_gap.gap_mm == approx(25.4)


def test_construction_curves_are_no_parts_and_loose_faces_are_undecided(saved):
    top = cubes(a=(0, 0, 0)).add(cq.compound(CUBE.moved(x=20), cq.segment((0, 0, 5), (30, 0, 5))), name="b")
    outcome = mw.check(saved(top.add(cq.circle(4), name="sketch")))
    assert (outcome.ok, [part.name for part in outcome.parts]) == (True, ["a", "b"])
    assert found(mw.check(saved(top.add(cq.plane(5, 5), name="skin")))) == [("skin", "", "undecided")]


def test_the_bodies_of_a_file_with_no_tree_are_checked_against_each_other(tmp_path):
    cq.compound(CUBE, CUBE.copy().moved(x=9)).exportStep(str(file := tmp_path / "bodies.STP"))
    assert found(mw.check(file)) == [("part-1", "part-2", "overlap")]


def test_a_part_of_several_bodies_is_one_part(saved):
    top = cubes(a=(0, 15, 0)).add(cq.compound(CUBE, CUBE.copy().moved(x=10)), name="motor")
    assert mw.check(saved(top)).clearance.least_gap.gap_mm == approx(5)


def test_parts_at_rest_either_touch_or_keep_the_clearance(saved):
    file = saved(cubes(a=(0, 0, 0), touching=(10, 0, 0), near=(-10.5, 0, 0)))
    assert mw.check(file).ok
    assert mw.check(file, clearance="0.5 mm").ok
    (finding,) = mw.check(file, clearance="1 mm").findings
    assert (finding.b, finding.verdict, finding.gap_mm) == ("near", "too-close", approx(0.5))


def test_a_clearance_rule_binds_only_the_parts_that_it_names_and_forbids_touching(ruled):
    top = cubes(belt=(0, 0, 0), Guard_1=(13, 0, 0), frame=(-10, 0, 0))
    assert ruled(top, clearances=[{"parts": ["guard*", "belt"], "clearance": "3 mm"}]).ok
    assert found(ruled(top, clearances=[{"parts": ["guard*", "belt"], "clearance": "4 mm"}])) == [
        ("belt", "Guard_1", "too-close")
    ]
    assert not ruled(top, clearances=[{"parts": ["frame", "belt"], "clearance": "1 mm"}]).ok


def test_a_slide_is_followed_from_the_start_of_its_range(ruled):
    top = cubes(slider=(0, 0, 0), stop=(-35, 0, 0))
    assert ruled(top, motions=[SLIDE]).ok
    (finding,) = ruled(top, motions=[SLIDE | {"range": ["-28 mm", "100 mm"]}]).findings
    assert (finding.pose, finding.overlap_mm3) == approx((0, 300))


@pytest.mark.parametrize(("ends", "hits"), [((0, 100), True), ((0, -100), False), ((200, 100), True), ((0, 70), False)])
def test_turning_is_right_handed_and_keeps_to_its_range(ruled, ends, hits):
    turn = {"parts": "arm", "type": "rotate", "origin": ORIGIN, "axis": [0, 0, 2], "range": [f"{a} deg" for a in ends]}
    assert ruled(cubes(arm=(50, 0, 0), post=(0, 50, 0)), motions=[turn]).ok is not hits


def test_a_subassembly_carries_a_part_that_has_a_motion_of_its_own(ruled):
    top = cubes(post=(100, 50, 0)).add(cadquery.Assembly(name="slider").add(CUBE.moved(x=50), name="arm"))
    turn = {
        "parts": ["slider/arm"],
        "type": "rotate",
        "origin": ORIGIN,
        "axis": [0, 0, 1],
        "range": ["0 deg", "90 deg"],
    }
    (finding,) = ruled(top, motions=[turn, SLIDE]).findings
    assert (finding.pose, finding.overlap_mm3) == approx((1, 1000))


def test_a_contact_needs_one_matching_pair_and_leaves_the_others_ordinary(ruled):
    def nuts(*bores):
        top = cadquery.Assembly().add(cq.cylinder(10, 60), name="rod")
        for number, bore in enumerate(bores):
            top.add(tube(30, bore, 5).moved(z=10 * number), name=f"nut {number}")
        turn = {"parts": ["rod"], "type": "rotate", "origin": ORIGIN, "axis": [0, 0, 1], "range": ["0 deg", "360 deg"]}
        return found(ruled(top, clearance="1 mm", contacts=[{"parts": ["rod", "nut*"]}], motions=[turn]))

    assert nuts(10, 14) == []
    assert nuts(10, 11) == [("rod", "nut 1", "too-close")]
    assert nuts(16, 14) == [("rod", "nut 1", "disengaged")]
    assert nuts(9, 14) == [("rod", "nut 0", "overlap")]


def test_a_contact_may_pass_from_one_pair_to_the_next_but_not_lapse(ruled):
    def crossing(second):
        top = cubes(slider=(0, 0, 10), rail1=(0, 0, 0), rail2=(second, 0, 0))
        slide = SLIDE | {"range": ["0 mm", f"{second} mm"]}
        return ruled(top, contacts=[{"parts": ["slider", "rail?"]}], motions=[slide]).findings

    assert crossing(18) == ()
    (finding,) = crossing(24)
    assert (finding.verdict, finding.pose, finding.gap_mm) == ("disengaged", approx(0.5), approx(2))


@pytest.mark.parametrize(
    ("rules", "key", "words"),
    [
        ({"motions": [SLIDE | {"parts": ["slidr"]}]}, "motions.1.parts", "matches no part. Did you mean 'slider'?"),
        ({"contacts": [{"parts": ["slider", "x*"]}]}, "contacts.1.parts", "matches no part. Choose from: slider, stop"),
        ({"clearances": [{"parts": ["stop", "st*"], "clearance": "1 mm"}]}, "clearances.1.parts", "only the same part"),
        ({"contacts": [{"parts": ["slider", "stop"], "gap": ["2 mm", "1 mm"]}]}, "contacts.1.gap", "smaller one first"),
        ({"motions": [SLIDE | {"axis": [0, 0, 0]}]}, "motions.1.axis", "no direction"),
        ({"motions": [SLIDE | {"range": ["0 deg", "90 deg"]}]}, "motions.1.range", "length"),
        ({"motions": [SLIDE | {"type": "rotate", "range": ["0 deg", "1 deg"]}]}, "motions.1.origin", "is missing"),
        ({"file": "nowhere.step"}, "file", "there is no file"),
    ],
)
def test_a_bad_rule_is_refused_by_its_key(ruled, rules, key, words):
    with pytest.raises(mw.InputError) as raised:
        ruled(cubes(slider=(0, 0, 0), stop=(50, 0, 0)), **rules)
    assert raised.value.key == key
    assert words in str(raised.value)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda text: "", "is empty"),
        (lambda text: text[: len(text) // 2], "is truncated"),
        (lambda text: "solid cube\nfacet normal 0 0 1", "is not a STEP file"),
        (lambda text: "version https://git-lfs.github.com/spec/v1", "Git LFS"),
        (lambda text: text[: len(text) // 3] + text[-len(text) // 3 :], "is damaged"),
        (lambda text: text[: text.index("DATA;") + 5] + "\nENDSEC;\nEND-ISO-10303-21;", "holds no solids|is damaged"),
    ],
)
def test_a_bad_file_exits_2_with_its_cause(saved, capfd, spoil, cause):
    file = saved(cubes(a=(0, 0, 0), b=(9, 0, 0)))
    file.write_text(spoil(file.read_text()))
    capfd.readouterr()
    result = run("check", file, "--json")
    assert (result.exit_code, result.stdout, capfd.readouterr().out) == (2, "", "")
    assert result.stderr.startswith(f"Error: {file}: ")
    assert any(words in result.stderr for words in cause.split("|"))


@pytest.mark.slow
def test_a_file_that_has_lost_a_record_never_passes_for_want_of_a_part(saved):
    file = saved(cubes(a=(0, 0, 0)).add(CUBE, name="b", loc=Location((50, 0, 0))).add(CUBE, loc=Location((9, 0, 0))))
    records = file.read_text().split(";\n")
    kinds = {record.partition("=")[2].partition("(")[0]: n for n, record in enumerate(records) if record[:1] == "#"}
    for lost in [*kinds.values(), *random.Random(0).sample(range(8, len(records) - 3), 20)]:
        file.write_text(";\n".join(records[:lost] + records[lost + 1 :]))
        assert run("check", file).exit_code in (1, 2), records[lost]


@pytest.mark.slow
def test_paths_start_from_the_design_and_ci_gets_json_junit_and_pictures(saved, tmp_path):
    saved(cubes(slider=(0, 0, 0), stop=(60, 0, 0), other=(0, 40, 0)))
    (design := tmp_path / "rules" / "a.toml").parent.mkdir()
    design.write_text(
        "kind = 'step-assembly'\nfile = '..\\model.step'\n"
        "[[motions]]\nparts = ['slider']\ntype = 'slide'\naxis = [1, 0, 0]\nrange = ['0 mm', '100 mm']\n"
    )
    options = ("--json", "--junit", tmp_path / "out.xml", "--pictures", shots := tmp_path / "shots")
    result = run("check", design, *options)
    (finding,) = json.loads(result.stdout)["clearance"]["findings"]
    assert (result.exit_code, finding["pose"], finding["overlap_mm3"]) == (
        1,
        approx(0.6, abs=1e-3),
        approx(1000, rel=0.01),
    )
    assert "slider and stop overlap" in ElementTree.parse(tmp_path / "out.xml").find(".//failure").get("message")
    picture = (shots / "finding-1.png").read_bytes()
    red, _, blue = np.array(Image.open(BytesIO(picture)), dtype=int)[70:].reshape(-1, 3).T
    assert (abs(red - blue) > 8).mean() > 0.1
    assert (run("check", design, *options).stdout, (shots / "finding-1.png").read_bytes()) == (result.stdout, picture)
    (shots / "finding-mine.png").write_text("a file of the user's")
    assert run("check", design, *options, "--set", "motions.1.range=['0 mm','9 mm']").exit_code == 0
    assert [file.name for file in shots.iterdir()] == ["finding-mine.png"]


def test_a_python_file_may_offer_a_cadquery_assembly(tmp_path):
    (script := tmp_path / "model.py").write_text(
        "import cadquery as cq\nball = cq.Workplane().sphere(5)\n"
        "assembly = cq.Assembly().add(ball, name='a').add(ball, loc=cq.Location((8, 0, 0)))\n"
    )
    (finding,) = mw.check(script).findings
    # Two spherical caps, each 1 high.
    assert (finding.b, finding.overlap_mm3) == ("part-2", approx(2 * math.pi * (5 - 1 / 3), rel=0.03))


def test_assert_clear_names_each_finding():
    mw.assert_clear(cubes(a=(0, 0, 0), b=(12, 0, 0)), clearance="2 mm")
    with pytest.raises(AssertionError, match=r"a and b are too close: 2 mm at pose 0, near \(6, "):
        mw.assert_clear(cubes(a=(0, 0, 0), b=(12, 0, 0)), clearance="3 mm")
    with pytest.raises(mw.InputError, match="no geometry"):
        mw.assert_clear("key")


@pytest.mark.slow
def test_building_gives_a_report_and_the_model_at_its_pose_and_spares_the_source(tmp_path):
    outcome = mw.build("step-assembly", tmp_path, pose=0.25)
    assert (outcome.ok, outcome.clearance.least_gap.gap_mm) == (True, approx(2))
    assert {file.name for file in tmp_path.iterdir()} == {"index.html", "manifest.json", "assembly.step", "bom.csv"}
    (arm,) = (leaf.shape for leaf in step_leaves(tmp_path / "assembly.step") if leaf.path[-1] == "arm")
    assert arm.BoundingBox().ymax == approx(55)
    assert "nan" not in (tmp_path / "bom.csv").read_text()
    with pytest.raises(mw.InputError, match="would be overwritten"):
        mw.build(tmp_path / "assembly.step", tmp_path)
    assert not mw.build("step-assembly", tmp_path, {"clearance": "3 mm"}).ok
    assert "<figcaption>base and arm are too close" in (tmp_path / "index.html").read_text()
