"""Whole packages, judged from their files alone."""

import csv
import json
import math
from collections import Counter

import cadquery
import cadquery.func as cq
import pytest
from support.paths import EXAMPLES
from support.reread import dxf_dimensions, dxf_texts, step_leaves
from support.solids import described, part

import mechwright
from mechwright.core.frames import Axis
from mechwright.geometry.core.features import Distance


def build(design, folder, settings=None, **options):
    mechwright.build(design, folder, settings, **options)
    return json.loads((folder / "manifest.json").read_text(encoding="utf-8"))


def alone(subject):
    builder = mechwright.AssemblyBuilder("one")
    builder.place(subject, grounded=True)
    return builder.finish()


@pytest.fixture(scope="module", params=["gearbox.toml", "gear-pair.toml", "shaft.toml", "crank.py"])
def package(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("package")
    return folder, build(EXAMPLES / request.param, folder, jobs=2)


@pytest.mark.slow
class TestExamples:
    def test_it_passes_with_no_findings_and_no_sheet_faults(self, package):
        _, manifest = package
        assert (manifest["ok"], manifest["clearance"]["findings"], manifest["sheet_faults"]) == (True, [], [])

    def test_the_folder_holds_the_manifests_files_and_no_others(self, package):
        folder, manifest = package
        named = {entry[key] for entry in manifest["parts"] for key in ("step", "drawing", "cut")} - {None}
        named |= {"index.html", "assembly.step", "drawings/assembly.dxf", "drawings.pdf", "bom.csv", "manifest.json"}
        assert {file.relative_to(folder).as_posix() for file in folder.rglob("*") if file.is_file()} == named

    def test_the_assembly_the_bill_and_the_parts_list_agree(self, package):
        folder, manifest = package
        listed = {entry["name"]: entry["quantity"] for entry in manifest["parts"]}
        assert Counter(leaf.path[-1] for leaf in step_leaves(folder / "assembly.step")) == listed
        bill = csv.DictReader((folder / "bom.csv").read_text(encoding="utf-8-sig").splitlines())
        assert {row["name"]: int(row["quantity"]) for row in bill} == listed
        assert set(listed) <= set(dxf_texts(folder / "drawings/assembly.dxf"))

    def test_each_made_part_is_a_valid_solid_of_its_mass_with_a_dimensioned_sheet(self, package):
        folder, manifest = package
        for entry in (entry for entry in manifest["parts"] if entry["made"]):
            solid = cadquery.importers.importStep(str(folder / entry["step"])).val()
            assert solid.isValid()
            assert entry["mass_kg"] == pytest.approx(solid.Volume() * 7.85e-6, rel=0.005)
            assert len(dxf_dimensions(folder / entry["drawing"])) >= 2


@pytest.mark.slow
def test_a_failing_design_is_still_built_and_every_sheet_says_so(tmp_path):
    manifest = build("gear-pair", tmp_path, {"module": "1 mm", "face_width": "8 mm", "power": "40 kW"})
    assert not manifest["ok"]
    sheets = list((tmp_path / "drawings").iterdir())
    assert len(sheets) == 3
    assert all("FAILS ITS CHECKS - DO NOT MAKE" in dxf_texts(sheet) for sheet in sheets)
    assert "FAIL: do not make these parts" in (tmp_path / "index.html").read_text(encoding="utf-8")


@pytest.mark.slow
def test_an_incomplete_sheet_fails_the_build_by_name(tmp_path):
    sizes = [Distance(name="side", axis=axis, start=-10, end=10) for axis in (Axis.X, Axis.Y)]
    manifest = build(alone(described("cube", cq.box(20, 20, 20), sizes)), tmp_path)
    assert not manifest["ok"]
    assert manifest["sheet_faults"] == [{"sheet": "cube", "fault": "the face at Z = 20 is not located"}]


@pytest.mark.slow
def test_users_text_stays_text_and_a_build_repeats_byte_for_byte(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1767225600")
    name = "../<script>alert(1)</script> $ñ$"
    for folder in ("a", "b"):
        manifest = build(alone(part(name, cq.box(30, 20, 10))), tmp_path / folder, {"title.name": name})
    assert sorted(file.name for file in tmp_path.iterdir()) == ["a", "b"]
    assert "<script>" not in (tmp_path / "a/index.html").read_text(encoding="utf-8")
    assert {name, "2026-01-01"} <= set(dxf_texts(tmp_path / "a" / manifest["parts"][0]["drawing"]))
    for file in (file for file in (tmp_path / "a").rglob("*") if file.is_file()):
        assert file.read_bytes() == (tmp_path / "b" / file.relative_to(tmp_path / "a")).read_bytes(), file.name


@pytest.mark.slow
def test_the_pose_turns_the_assembly_file(tmp_path):
    build(EXAMPLES / "crank.py", tmp_path, pose=0.25)
    (arm,) = (leaf.shape for leaf in step_leaves(tmp_path / "assembly.step") if leaf.path[-1] == "arm")
    assert math.atan2(arm.Center().y, arm.Center().x) == pytest.approx(math.pi / 2)


def test_a_kind_with_no_geometry_builds_its_report(tmp_path):
    assert "parts" not in build("bearing", tmp_path)
    assert "ISO 281" in (tmp_path / "index.html").read_text(encoding="utf-8")


@pytest.mark.slow
def test_a_sized_mechanism_joins_a_larger_assembly_only_if_it_passes():
    builder = mechwright.AssemblyBuilder("line")
    for x in (0, 1000):
        builder.include(mechwright.assemble("shaft"), on=mechwright.Frame((x, 0, 0)), grounded=True)
    assert mechwright.check(builder.finish()).ok
    with pytest.raises(mechwright.InputError, match="fails a check"):
        mechwright.assemble("gear-pair", {"module": "1 mm", "face_width": "8 mm", "power": "40 kW"})


def test_every_public_name_loads():
    assert [name for name in mechwright.__all__ if not callable(getattr(mechwright, name))] == []
