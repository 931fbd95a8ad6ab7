import json
import math
import random

import ezdxf
import pytest
from cadquery import Solid
from pytest import approx
from support.frames import TABLE, beam, cantilever, frame, random_frame, random_layout
from support.reread import dxf_dimensions, dxf_texts

import mechwright
from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.builder import AssemblyBuilder
from mechwright.assemblies.clearance import check_clearance
from mechwright.assemblies.mechanisms.welded_frame import top_members, welded_frame_assembly
from mechwright.core.frames import Frame
from mechwright.geometry.core import kernel
from mechwright.sizing.structures.welded_frames.inputs import WeldedFrameInput
from mechwright.sizing.structures.welded_frames.welded_frame import size_welded_frame

SQUARE = {"a": (0, 0, 0), "b": (0, 0, 1500), "c": (1500, 0, 1500), "d": (1500, 0, 0)}
JOINTS = {
    "on bearing plates": beam("UPN 100", 1500),
    "off a wall": cantilever("RHS 80x40x3", (800, 300, 50)),
    "a change of section": frame(
        {"a": (0, 0, 0), "b": (0, 0, 800), "c": (0, 0, 1500)}, {"ab": "SHS 100x4", "bc": "SHS 40x3"}, {"a": "fixed"}
    ),
    "crossed braces": frame(
        SQUARE | {"x": (750, 0, 750)},
        dict.fromkeys(["ab", "bc", "dc"], "SHS 60x3") | dict.fromkeys(["ac", "db"], "flat 40x8"),
        {"a": "fixed", "d": "fixed"},
    ),
    "angles": WeldedFrameInput(
        layout="table", length=900, width=600, height=800, load=500, section="L 50x5", crossbars=1
    ),
}


def solids(members):
    return [kernel.placed(member.part.solid, member.location) for member in members]


def assert_sound(assembly):
    assert all(part.solid.isValid() for part in assembly.quantities())
    assert {contact.joint for contact in assembly.contacts} == {Joint.WELD}
    assert check_clearance(assembly).findings == ()


@pytest.mark.slow
@pytest.mark.parametrize("name", JOINTS)
def test_pieces_touch_and_do_not_overlap(name):
    assert_sound(welded_frame_assembly(size_welded_frame(JOINTS[name]).dimensions))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("make", "seed"), [(random_layout, 17), (random_frame, 3), (random_frame, 11), (random_frame, 25)]
)
def test_seeded_frames_fit_together(make, seed):
    assert_sound(welded_frame_assembly(size_welded_frame(make(random.Random(seed))).dimensions))


@pytest.mark.slow
@pytest.mark.parametrize("section", ["SHS 50x3", "UPN 100", "L 60x6"])
def test_a_stand_is_open_in_the_middle_and_level_on_top(section):
    dimensions = size_welded_frame(
        WeldedFrameInput(layout="stand", length=900, width=700, height=1200, load=2000, section=section)
    ).dimensions
    assembly = welded_frame_assembly(dimensions, prefix="stand-")
    ring = solids(top_members(assembly.members, dimensions))
    assert [kernel.bounds(member)[1][2] for member in ring] == approx([dimensions.top] * 4) == [1200] * 4
    opening = kernel.block((-450, -350, 50), (450, 350, 1300))
    assert [opening.distance(member) for member in ring] == approx([0] * 4, abs=1e-6)
    assert sum(kernel.common(opening, solid).Volume() for solid in solids(assembly.members)) == approx(0, abs=1e-3)
    assert min(kernel.bounds(solid)[0][2] for solid in solids(assembly.members)) == approx(0, abs=1e-6)
    assert all(part.name.startswith("stand-") for part in assembly.quantities())


def test_a_round_leg_is_coped_to_both_halves_of_a_mitre():
    inputs = WeldedFrameInput(layout="stand", length=600, width=600, height=600, load=500, section="CHS 48.3x3")
    joins = size_welded_frame(inputs).dimensions.joins
    assert [join.place for join in joins].count("mitre") == 4
    assert [join.length for join in joins if join.place == "end"] == approx([math.pi * 48.3] * 4, rel=0.01)


@pytest.mark.slow
def test_the_package_of_a_table(tmp_path):
    outcome = mechwright.build(TABLE, tmp_path, {"section": "SHS 50x50x3", "gussets": True})
    assert outcome.failures() == []
    parts = {part.name: part for part in outcome.parts}
    quantities = {"top-side": 2, "top-end": 2, "leg": 4, "rail-side": 2, "rail-end": 2, "base-plate": 4, "gusset": 8}
    assert {name: part.quantity for name, part in parts.items()} == quantities
    assert {parts[name].drawing for name in ("leg", "top-end")} == {"drawings/assembly.dxf"}
    assert len(ezdxf.readfile(tmp_path / parts["base-plate"].cut).modelspace().query("CIRCLE")) == 4
    words = dxf_texts(tmp_path / "drawings/assembly.dxf")
    rows = " | ".join(words)
    assert "2 | top-side | SHS 50x50x3 | 1148 | 45° / 45°" in rows
    assert "4 | leg | SHS 50x50x3 | 842 | 90° / 90°" in rows
    assert "ISO 13920" in rows
    assert {"a3", "4× mitre of SHS 50x50x3", "12× end of SHS 50x50x3", "8× gusset"} <= set(words)
    assert {"1148", "782", "900", "225"} <= {text for text, _ in dxf_dimensions(tmp_path / "drawings/assembly.dxf")}


@pytest.mark.slow
def test_a_subassembly_has_a_sheet_of_its_own(tmp_path):
    def machine(name):
        """Two like brackets, one with a block on it. The bracket's arm is notched, and so has its own sheet."""
        nodes = {"a": (0, 0, 0), "b": (0, 0, 500), "c": (0, 400, 500)}
        dimensions = size_welded_frame(frame(nodes, {"ab": "HEA 100", "bc": "SHS 80x3"}, {"a": "fixed"})).dimensions
        builder = AssemblyBuilder("machine")
        block = mechwright.SolidPart(name="block", material="S235", shape=Solid.makeBox(40, 100, 20))
        placed = builder.place(block, on=Frame((-20, 200, dimensions.top)))
        for x in (600, 0):
            members = builder.include(welded_frame_assembly(dimensions, name=name), on=Frame((x, 0, 0)), grounded=True)
        builder.join(placed, *top_members(members, dimensions), Joint.SEAT)
        return builder.finish()

    assert mechwright.build(machine("old"), tmp_path).failures() == []
    mechwright.build(machine("bracket"), tmp_path)
    manifest = json.loads((tmp_path / "manifest.json").read_text(encoding="utf-8"))
    assert manifest["subassemblies"] == [
        {"name": "bracket", "item": 5, "quantity": 2, "drawing": "drawings/bracket.dxf"}
    ]
    assert {file.stem for file in (tmp_path / "drawings").iterdir()} == {
        "assembly",
        "bracket",
        "block",
        "bc",
        "base-plate",
    }
    column = next(part for part in manifest["parts"] if part["name"] == "ab")
    assert (column["drawing"], column["quantity"]) == ("drawings/bracket.dxf", 2)
    whole, own = (" | ".join(dxf_texts(tmp_path / f"drawings/{name}.dxf")) for name in ("assembly", "bracket"))
    assert "5 | 2 | bracket | Subassembly" in whole
    assert "HEA 100" not in whole
    assert f"{column['item']} | 1 | ab | HEA 100" in own
    assert "| 2/5 A" in own
