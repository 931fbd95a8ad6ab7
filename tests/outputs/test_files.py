import csv
import json
import math
from datetime import datetime

import cadquery
import cadquery.func as cq
import ezdxf
import numpy as np
import pytest
import shapely
from ezdxf.path import make_path
from support.reread import step_leaves
from support.solids import part, tube

import mechwright
from mechwright import AssemblyBuilder, Frame, Rotation
from mechwright.outputs.files import step
from mechwright.outputs.files.bom import list_parts, write_bom
from mechwright.outputs.files.cut import cutting_warnings, write_cut_file
from mechwright.outputs.package.folder import file_stems, staged
from mechwright.outputs.pictures.colours import colours

DATE = datetime(2026, 1, 2)


def written(assembly, folder, pose=0.0):
    step.write_assembly(assembly, colours(assembly.quantities()), pose, folder / "a.step", DATE)
    return folder / "a.step"


def single(name, shape=None, **placing):
    builder = AssemblyBuilder("máquina")
    builder.place(part(name, shape or cq.box(1, 2, 3)), **placing)
    return builder.finish()


@pytest.mark.parametrize("name", ["piñón", "l'arbre \\X2\\ #1;", "歯車", "long name " * 12 + "ñ"])
def test_a_parts_name_survives_step(tmp_path, name):
    assert [leaf.path for leaf in step_leaves(written(single(name), tmp_path))] == [("máquina", name)]


def test_a_subassembly_used_twice_keeps_its_tree_and_stores_its_parts_once(tmp_path):
    unit = AssemblyBuilder("unit")
    unit.place(part("piñón", tube(20, 10, 5).moved(x=7)), group="rotor")
    machine = AssemblyBuilder("machine")
    for x in (0, 100):
        machine.include(unit.finish(), on=Frame((x, 0, 0)))
    file = written(machine.finish(), tmp_path)
    leaves = step_leaves(file)
    assert [leaf.path for leaf in leaves] == [("machine", unit, "rotor", "piñón") for unit in ("unit", "unit-2")]
    assert [leaf.shape.Center().x for leaf in leaves] == pytest.approx([7, 107])
    assert file.read_text().count("MANIFOLD_SOLID_BREP") == 1
    assert "COLOUR_RGB" in file.read_text()


def test_the_pose_is_written(tmp_path):
    arm = single("arm", on=Frame((10, 0, 0)), motion=Rotation(Frame(), 1))
    (leaf,) = step_leaves(written(arm, tmp_path, pose=0.25))
    assert leaf.shape.Center().toTuple() == pytest.approx((0, 10, 1.5), abs=1e-9)


def test_a_name_cannot_become_a_formula(tmp_path):
    write_bom(list_parts(single("=SUM(A1)", cq.box(100, 100, 100))), tmp_path / "bom.csv")
    (row,) = csv.DictReader((tmp_path / "bom.csv").read_text(encoding="utf-8-sig").splitlines())
    assert (row["name"], row["mass_kg"]) == ("'=SUM(A1)", "7.85")


def test_file_names_stay_in_their_folder_and_apart():
    stems = file_stems(["../../x", "a/b", "a\\b", "Piñón", "piñón", "assembly", "CON", ".."])
    assert list(stems.values()) == ["_.._x", "a_b", "a_b-2", "Piñón", "piñón-2", "assembly-2", "_CON", "part"]


def test_a_new_package_removes_only_what_the_last_one_wrote(tmp_path):
    (folder := tmp_path / "out").joinpath("parts").mkdir(parents=True)
    for name in ("out/parts/old.step", "out/parts/mine.step", "outside.dxf"):
        (tmp_path / name).write_text("kept")
    listed = {"step": "parts/old.step", "drawing": "../outside.dxf", "cut": None}
    (folder / "manifest.json").write_text(json.dumps({"parts": [listed]}))
    with pytest.raises(RuntimeError), staged(folder) as scratch:
        (scratch / "manifest.json").write_text("half")
        raise RuntimeError
    assert (folder / "parts/old.step").exists()
    with staged(folder) as scratch:
        (scratch / "manifest.json").write_text("new")
    left = {file.relative_to(tmp_path).as_posix() for file in tmp_path.rglob("*") if file.is_file()}
    assert left == {"out/manifest.json", "out/parts/mine.step", "outside.dxf"}


@pytest.mark.parametrize("version", ["R2010", "R12"])
def test_a_curved_outline_is_cut_as_closed_polylines_within_a_hundredth(tmp_path, version):
    slot = cadquery.Workplane().center(30, 0).slot2D(30, 10).val()
    blank = cq.face(cq.wire(cq.ellipse(80, 35)), cq.wire(cq.circle(6)), slot)
    write_cut_file(blank, tmp_path / "cut.dxf", version)
    document = ezdxf.readfile(tmp_path / "cut.dxf")
    entities = list(document.modelspace())
    polyline = "POLYLINE" if version == "R12" else "LWPOLYLINE"
    assert sorted(entity.dxftype() for entity in entities) == ["CIRCLE", polyline, polyline]
    assert all(e.dxf.layer == "CUT" and (e.dxftype() == "CIRCLE" or e.is_closed) for e in entities)
    assert (document.acad_release, version == "R12" or document.units == 4) == (version, True)
    loops = [shapely.Polygon([point.vec2 for point in make_path(e).flattening(0.0005)]) for e in entities]
    turn = np.linspace(0, math.tau, 2000)
    ellipse = shapely.LineString(np.c_[80 * np.cos(turn), 35 * np.sin(turn)])
    assert shapely.distance(shapely.points(loops[0].exterior.coords), ellipse).max() < 0.01
    assert sorted(loop.area for loop in loops[1:]) == pytest.approx([36 * math.pi, 200 + 25 * math.pi], rel=1e-3)


@pytest.mark.parametrize(
    ("length", "hole", "says"), [(100, 6, []), (100, 4, ["narrower than the sheet"]), (3100, 6, ["larger than stock"])]
)
def test_cutting_warnings(length, hole, says):
    warnings = list(cutting_warnings(cq.face(cq.rect(length, 50), cq.wire(cq.circle(hole / 2))), 5))
    assert len(warnings) == len(says)
    assert all(words in warning for words, warning in zip(says, warnings, strict=True))


@pytest.mark.slow
@pytest.mark.parametrize(("chain", "teeth"), [("20B", 21), ("16B", 23)])
def test_an_outline_of_arcs_alone_does_not_cross_itself_where_it_closes(tmp_path, chain, teeth):
    blank = (
        mechwright.assemble({"kind": "chain-drive", "chain": chain, "teeth": [teeth, teeth]}).members[0].part.blank()
    )
    write_cut_file(blank, tmp_path / "cut.dxf", "R2010")
    (contour,) = ezdxf.readfile(tmp_path / "cut.dxf").modelspace().query("LWPOLYLINE")
    outline = shapely.Polygon([point.vec2 for point in make_path(contour).flattening(0.001)])
    assert outline.is_valid
    assert outline.area == pytest.approx(type(blank).makeFromWires(blank.outerWire()).Area(), rel=1e-3)
