"""The three machines in examples/ that are declared as graphs."""

import re

import pytest
from support.paths import ROOT

import mechwright as mw
from mechwright.assemblies.graph.making.building import build

NAMES = ("winch", "dial-table", "mixer")


def example(name):
    return ROOT / "examples" / f"{name}.py"


def mass_of(outcome):
    return sum(part.mass_kg * part.quantity for part in outcome.parts)


@pytest.mark.parametrize("name", NAMES)
def test_it_is_short_public_and_types_no_position(name):
    text = example(name).read_text(encoding="utf-8")
    assert len(text.splitlines()) <= 70
    assert [line for line in re.findall(r"^ *(?:import|from) .*", text, re.MULTILINE) if "math" not in line] == [
        "import mechwright as mw"
    ]
    assert set(re.findall(r"\bmw\.(\w+)", text)) <= set(mw.__all__)
    assert not re.search(r"\.at\(|Frame\(\(|\.moved\(", text)


@pytest.fixture(scope="module")
def winch(tmp_path_factory):
    folder = tmp_path_factory.mktemp("winch")
    return folder, mw.build(example("winch"), folder)


@pytest.mark.slow
def test_the_winch_builds_with_its_protection_in_the_bill_and_on_the_drawing(winch):
    folder, outcome = winch
    assert outcome.failures() == []
    orders = " | ".join(part.order or "" for part in outcome.parts)
    limit = f"{outcome.results['motor.inverter.torque_limit'].value:.0f} %"
    for words in (
        "Spring-applied brake",
        f"torque limit {limit}",
        "Concrete anchor",
        "6x36",
        "DIN 6885",
        "ISO 4017 M12",
    ):
        assert words in orders
    sheet = (folder / "drawings" / "assembly.dxf").read_text(encoding="utf-8")
    for words in (f"to {limit}", "Tightening torques", "Greatest loads of base on the floor"):
        assert words in sheet


@pytest.mark.slow
def test_the_weights_that_load_the_winch_are_those_of_its_solids(winch):
    assert winch[1].results["mass"].value == pytest.approx(mass_of(winch[1]), rel=0.02)


@pytest.mark.slow
def test_the_chains_slots_are_cut_and_the_hubs_fit_the_shaft(winch):
    outcome = winch[1]
    parts = {member.part.name: member.part for member in build(outcome.sizing.dimensions).members}
    pitch = 19.05
    assert "12B" in outcome.results["chain.chain"].value
    slots = [wire.BoundingBox() for wire in parts["base-motor-pad"].solid.faces(">Z").innerWires()]
    assert [max(slot.xlen, slot.ylen) >= 13.5 + 2 * pitch for slot in slots] == [True] * 4
    bar = outcome.results["shaft.diameter"].value
    for name in ("drum-keyed-hub", "chain-large-sprocket"):
        solid = parts[name].solid
        z = solid.BoundingBox().center.z
        assert [solid.isInside((bar / 2 + side, 0, z)) for side in (-0.05, 0.05)] == [False, True]
        assert not solid.isInside((0, bar / 2 + 2, z))  # the keyway


@pytest.mark.slow
@pytest.mark.parametrize("load", ["100 kg", "500 kg", "2000 kg"])
def test_the_winch_follows_its_load_as_the_tutorial_says(load, request):
    page = (ROOT / "docs" / "guide" / "tutorial.md").read_text(encoding="utf-8")
    names = re.findall(r"`([\w.]+)`", re.search(r"^\| `load` \|(.*)", page, re.MULTILINE)[1])
    shown = re.search(rf"^\| {load} \| (.*) \|$", page, re.MULTILINE)[1].split(" | ")
    outcome = request.getfixturevalue("winch")[1] if load == "500 kg" else mw.check(example("winch"), {"load": load})
    assert outcome.failures() == []
    assert [str(outcome.results[name]) for name in names] == shown
    assert outcome.results["shaft.bearing_b.bolts.size"] == outcome.results["shaft.bearing_a.bolts.size"]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["dial-table", "mixer"])
def test_it_holds_and_is_clear(name):
    outcome = mw.check(example(name))
    assert outcome.failures() == []
    assert outcome.results["mass"].value == pytest.approx(mass_of(outcome), rel=0.05)
    assert {check.case for check in outcome.checks} >= {"running", "stall"}
