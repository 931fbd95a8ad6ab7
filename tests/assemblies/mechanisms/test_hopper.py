import json
import math
import random

import numpy as np
import pytest
from scipy.spatial import ConvexHull, HalfspaceIntersection
from support.hoppers import SHAPES, random_design, sized
from support.paths import EXAMPLES

import mechwright
from mechwright.assemblies.builder import AssemblyBuilder
from mechwright.assemblies.clearance import check_clearance
from mechwright.assemblies.mechanisms.hopper import hopper_assembly
from mechwright.core.errors import InputError
from mechwright.core.frames import Frame
from mechwright.geometry.core import kernel
from mechwright.outputs.drawing.sheets.sheet_metal.forming import undefined
from mechwright.outputs.drawing.sheets.sheet_metal.marking_out import MarkingOut
from mechwright.outputs.files.cut import cutting_warnings

SMALL_STOCK = ["500 mm", "1000 mm"]


def wall_solids(assembly):
    return [kernel.placed(m.part.solid, m.location) for m in assembly.members if m.part.name.startswith("wall")]


def measured_capacity(assembly, throat):
    """The space on the inner side of every wall's broad faces, from the outlet to the walls' top edge."""
    solids = wall_solids(assembly)
    brim = max(solid.BoundingBox().zmax for solid in solids)
    centre, limits = np.array([0, 0, (throat + brim) / 2]), [(0, 0, 1, -brim), (0, 0, -1, throat)]
    for face in (face for solid in solids for face in solid.Faces()):
        normal, point = np.array(face.normalAt().toTuple()), np.array(face.Center().toTuple())
        broad = face.geomType() == "PLANE" and face.Area() > 2 * sum(edge.Length() for edge in face.Edges())
        if broad and normal @ (centre - point) > 0:
            limits.append((*-normal, normal @ point))
    return ConvexHull(HalfspaceIntersection(np.array(limits, dtype=float), centre).intersections).volume


@pytest.mark.parametrize(
    "changes",
    [
        {"shape": "pyramid"},
        {"shape": "wedge"},
        pytest.param({"shape": "square-to-round"}, marks=pytest.mark.slow),
        pytest.param({"shape": "pyramid", "length": "1300 mm", "stock_sheet": SMALL_STOCK}, marks=pytest.mark.slow),
        pytest.param({"shape": "square-to-round", "length": "1300 mm"}, marks=pytest.mark.slow),
    ],
)
def test_the_capacity_is_that_of_the_built_walls(changes):
    sizing = sized(**changes)
    measured = measured_capacity(hopper_assembly(sizing.dimensions), -sizing.dimensions.body.flange.level)
    assert measured / 1e9 == pytest.approx(sizing.results["capacity"].value, rel=1e-5)
    assert measured >= 0.5e9


def test_the_capacity_of_a_cone_is_that_of_its_built_walls():
    sizing = sized(shape="cone")
    volume = 0.0
    for solid in wall_solids(hopper_assembly(sizing.dimensions)):
        inside = min((face for face in solid.Faces() if face.Area() > 1e5), key=lambda face: face.Area())
        (a, low), (b, high) = ((e.radius(), e.Center().z) for e in inside.Edges() if e.geomType() == "CIRCLE")
        volume += math.pi * abs(high - low) * (a * a + a * b + b * b) / 3
    assert volume / 1e9 == pytest.approx(sizing.results["capacity"].value)


@pytest.mark.slow
@pytest.mark.parametrize("shape", SHAPES)
def test_split_walls_fit_the_stock_and_add_up_to_the_whole(shape):
    whole, split = (hopper_assembly(sized(shape=shape, stock_sheet=s).dimensions) for s in (None, SMALL_STOCK))
    assert len(wall_solids(split)) > len(wall_solids(whole))
    volumes = [sum(solid.Volume() for solid in wall_solids(assembly)) for assembly in (whole, split)]
    assert volumes[1] == pytest.approx(volumes[0], rel=2e-3)
    for part in split.quantities():
        assert list(cutting_warnings(part.blank(), part.thickness(), (500, 1000))) == []


def test_a_machine_takes_a_bare_hopper_by_its_outlet():
    bare = hopper_assembly(sized(supports="none").dimensions, name="cap-hopper", prefix="cap-")
    members = AssemblyBuilder("machine").include(bare, on=Frame((0, 0, 900)))
    assert all(member.part.name.startswith("cap-") for member in members)
    assert [m.part.name for m in bare.members if m.grounded] == ["cap-flange"]
    assert next(m for m in members if m.part.name == "cap-flange").location.origin == pytest.approx((0, 0, 900))


@pytest.mark.slow
def test_a_sweep_gives_sound_parts_that_touch_and_do_not_overlap():
    built = 0
    for seed in range(7):
        try:
            assembly = hopper_assembly(sized(**random_design(random.Random(seed), most=4)).dimensions)
        except InputError:
            continue
        for part in assembly.quantities():
            assert part.solid.isValid() and part.is_within_stock
            assert undefined(part, MarkingOut.of(part)) == []
        assert check_clearance(assembly).findings == ()
        built += 1
    assert built >= 5


@pytest.mark.slow
def test_the_examples_package(tmp_path):
    mechwright.build(EXAMPLES / "hopper.toml", tmp_path, jobs=1)
    manifest = json.loads((tmp_path / "manifest.json").read_text(encoding="utf-8"))
    assert manifest["ok"]
    walls = [part for part in manifest["parts"] if part["name"].startswith("wall")]
    assert walls and all((tmp_path / part["cut"]).is_file() and part["thickness_mm"] for part in walls)
    assert any(part["name"].startswith("stand-") for part in manifest["parts"])
