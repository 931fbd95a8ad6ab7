from itertools import pairwise

import pytest
from pydantic import ValidationError
from support.helpers import read_inputs, typed

from mechwright.core.errors import InputError
from mechwright.core.units import FORCE, LENGTH
from mechwright.sizing.standards.materials import MaterialInput
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.supports.keys import KeyInput, key_section, size_key


def rate(yield_strength, **keys):
    """With key, shaft and hub of one steel, as the worked cases have it."""
    steel = read_inputs(MaterialInput, yield_strength=yield_strength, tensile_strength="900 MPa").to_material("steel")
    return size_key(read_inputs(KeyInput, material=steel, shaft_material=steel, hub_material=steel, **keys))


def failed(sizing):
    return [check.name for check in sizing.checks if not check.ok]


@pytest.mark.parametrize(
    ("diameter", "expected"),
    [(44, (12, 8, 5, 3.3)), (45, (14, 9, 5.5, 3.8)), (50, (14, 9, 5.5, 3.8)), (58, (16, 10, 6, 4.3))],
)
def test_sections(diameter, expected):
    """Siemens catalogue MD 31.1 (2016), page 7/3."""
    section = key_section(diameter)
    assert (section.width, section.height, section.shaft_depth, section.hub_depth) == expected


def test_the_table_has_no_gaps_and_every_key_clears_the_top_of_its_keyway():
    rows = read_table("din6885_keys")
    assert all(low["up_to"] == high["over"] for low, high in pairwise(rows))
    for row in rows:
        section = key_section(float(row["up_to"]))
        assert 0.15 < section.shaft_depth + section.hub_depth - section.height < 0.55
        assert section.lengths[0] > section.width
    with pytest.raises(InputError):
        key_section(6)


def test_shigley_example_7_6():
    """11th edition, as transcribed. It prints two figures, hence 1 %."""
    keys = {"torque": "4200 lbf*in", "diameter": "1.4375 in", "width": "0.375 in", "height": "0.375 in"}
    sizing = rate("54 kpsi", method="shigley", **keys)
    assert sizing.results["force"].inside == pytest.approx(typed("5843 lbf", FORCE), rel=0.01)
    assert sizing.results["shear_length"].inside == pytest.approx(typed("0.75 in", LENGTH), rel=0.01)
    assert sizing.results["crushing_length"].inside == pytest.approx(typed("0.87 in", LENGTH), rel=0.01)
    assert sizing.dimensions.designation == "B 9.525x9.525x22"


@pytest.mark.parametrize(
    ("torque", "diameter", "height", "length", "expected"),
    [
        (6.75, 14.2, 7, 11, (950.704, 21.6069, 1.59671, 24.6936, 2.79424)),
        (6.75, 26.1, 7, 5.5, (517.241, 23.5110, 1.4674, 26.8697, 2.56795)),
        (13.98, 18, 4, 16, (1553.33, 24.2708, 1.42146, 48.5417, 1.42146)),
    ],
)
def test_mott(torque, diameter, height, length, expected):
    """Disc cutter reference design."""
    keys = {"torque": f"{torque} N*m", "diameter": f"{diameter} mm", "height": f"{height} mm", "length": f"{length} mm"}
    results = rate("69 MPa", method="mott", width="4 mm", **keys).results
    names = ("force", "shear_stress", "shear_safety", "crushing_stress", "crushing_safety")
    assert [results[name].inside for name in names] == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("torque", "diameter", "force", "shear_length", "crushing_length", "adopted"),
    [
        ("3183 kgf*cm", "3.3 cm", "1929.09 kgf", 12.0568, 29.2287, "20 mm"),
        ("12931 kgf*cm", "5.5 cm", "4702.18 kgf", 18.3679, 54.6765, "30 mm"),
    ],
)
def test_the_default_is_on_the_safe_side_of_a_shop_rule(
    torque, diameter, force, shear_length, crushing_length, adopted
):
    """Overhead line reference design, which bears on t2 rather than h - t1 and shears at 0.8 Re rather than 0.577."""
    results = rate("3000 kgf/cm**2", torque=torque, diameter=diameter).results
    assert results["force"].inside == pytest.approx(typed(force, FORCE), rel=1e-5)
    assert 1 < results["crushing_length"].inside / crushing_length < 1.11
    assert results["shear_length"].inside == pytest.approx(shear_length * 0.8 / 0.577, rel=1e-4)
    assert "crushing" in failed(rate("3000 kgf/cm**2", torque=torque, diameter=diameter, length=adopted))


def test_the_shortest_standard_key_that_holds_is_chosen():
    """F = 400000 / 35 = 11429 N; 1.5 F / (3 x 305) = 18.7 mm, and 10 mm more for the round ends."""
    sizing = size_key(read_inputs(KeyInput, **KeyInput.starter))
    assert sizing.ok
    assert sizing.dimensions.designation == "DIN 6885 A 10x8x32"
    assert failed(size_key(KeyInput(torque=2e5, diameter=35, length=28))) == ["crushing"]


def test_the_weakest_part_governs():
    assert size_key(KeyInput(torque=2e5, diameter=35, hub_material="S235")).dimensions.length == 40
    assert size_key(KeyInput(torque=2e5, diameter=35, shaft_material="S235")).dimensions.length == 36


def test_length_beyond_1_3_diameters_carries_nothing_but_a_second_key_does():
    long = size_key(KeyInput(torque=6e5, diameter=35, length=110))
    assert long.results["bearing_length"].inside == pytest.approx(45.5)
    assert failed(long) == ["crushing"]
    assert size_key(KeyInput(torque=6e5, diameter=35, count=2)).ok


def test_a_key_stays_inside_its_hub():
    assert size_key(KeyInput(torque=1e4, diameter=35, hub_length=19)).dimensions.length == 18
    cramped = size_key(KeyInput(torque=2e5, diameter=35, hub_length=30))
    assert (cramped.dimensions.length, failed(cramped)) == (28, ["crushing"])
    assert "hub_length" in cramped.checks[1].remedy
    assert failed(size_key(KeyInput(torque=1e4, diameter=35, hub_length=8))) == ["length"]


def test_a_narrow_key_fails_in_shear():
    assert failed(size_key(KeyInput(torque=1.2e5, diameter=35, width=2, height=8, length=14, form="B"))) == ["shear"]


def test_width_classes():
    results = size_key(KeyInput(torque=2e5, diameter=35, fit="sliding")).results
    assert (results["shaft_width_class"].value, results["hub_width_class"].value) == ("H9", "D10")


@pytest.mark.parametrize("keys", [{"width": 8}, {"width": 30, "height": 8}, {"width": 20, "height": 2}, {"length": 10}])
def test_an_impossible_key_is_refused(keys):
    with pytest.raises(ValidationError):
        KeyInput(torque=2e5, diameter=35, **keys)
