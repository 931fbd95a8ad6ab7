"""ISO 6336."""

import math

import numpy as np
import pytest
from pytest import approx
from support.helpers import read_inputs

from mechwright.core.errors import InputError
from mechwright.sizing.standards.materials import MaterialInput
from mechwright.sizing.transmissions.gears.geometry import gear_pair
from mechwright.sizing.transmissions.gears.inputs import GearPairInput
from mechwright.sizing.transmissions.gears.iso import loaded_section, single_contact_factor
from mechwright.sizing.transmissions.gears.measurement import thinnest
from mechwright.sizing.transmissions.gears.pair import size_teeth
from mechwright.sizing.transmissions.gears.root_form import tangent_section, virtual_gear
from mechwright.sizing.transmissions.gears.teeth import GearTeeth

STEEL = read_inputs(MaterialInput, like="18CrNiMo7-6", elastic_modulus="206000 MPa").to_material("case-hardened")
EXAMPLE_1 = {
    "module": "8 mm",
    "teeth": [17, 103],
    "shift": [0.145, 0],
    "helix_angle": "15.8 deg",
    "centre_distance": "500 mm",
    "face_width": "100 mm",
    "power": f"{9000 * 360 * math.pi / 30:.2f} W",
    "speed": "360 rpm",
    "life": "50000 h",
    "material": STEEL,
    "accuracy_class": 5,
    "roughness": "6 um",
    "viscosity": "320 mm**2/s",
    "pitting_safety": 1,
    "factors": {"dynamic": 1.003, "face_load": 1.16, "transverse_load": 1},
}
PLAIN = {
    "module": "3 mm",
    "teeth": [20, 61],
    "face_width": "40 mm",
    "power": "10 kW",
    "speed": "700 rpm",
    "life": "9000 h",
}


def rated(design, **changes):
    return size_teeth(read_inputs(GearPairInput, **design | changes))


def figure(sizing, title, subject="", symbol=None):
    step = next(step for step in sizing.steps if step.title.startswith(title) and step.subject == subject)
    return dict(step.given)[symbol].inside if symbol else step.result.inside


def test_example_1_pitting():
    """ISO/TR 6336-30:2017 example 1, as transcribed."""
    sizing = rated(EXAMPLE_1)
    found = {
        127352: figure(sizing, "Nominal load"),
        2.664: figure(sizing, "Speed at"),
        18.905: sizing.dimensions.pinion.virtual_count,
        114.543: sizing.dimensions.wheel.virtual_count,
        2.39533: figure(sizing, "Zone factor"),
        189.8117: figure(sizing, "Elasticity"),
        1.04739: figure(sizing, "Lubricant"),
        0.96911: figure(sizing, "Velocity"),
        0.96599: figure(sizing, "Roughness"),
        0.91: figure(sizing, "Pitting strength", "pinion", "Z_NT"),
        0.962: figure(sizing, "Pitting strength", "wheel", "Z_NT"),
        1206.58207: figure(sizing, "Nominal contact"),
        1500: sizing.results["pinion.contact_limit"].inside,
        1301.35343: sizing.results["pinion.contact_stress"].inside,
        1338.4805: sizing.results["pinion.contact_strength"].inside,
        1414.52551: sizing.results["wheel.contact_strength"].inside,
        1.02853: sizing.results["pinion.pitting_safety"].inside,
        1.08696: sizing.results["wheel.pitting_safety"].inside,
    }
    assert list(found.values()) == approx(list(found), rel=1e-3)
    # It is printed to three figures, and for tips that are not shortened as ours are, by 0.01 mm.
    assert figure(sizing, "Contact ratio factor") == approx(0.803, abs=1e-3)


def test_example_1_load_factors():
    """As transcribed. Its rack is 1.4 m deep, not 1.25, which makes its CB 0.9, not 0.975; its tips are relieved."""
    sizing = rated(EXAMPLE_1, factors={})
    per_micrometre = 1000  # MPa in one N/(mm um)
    assert figure(sizing, "Theoretical stiffness") == approx(17.85584 * per_micrometre, rel=1e-3)
    assert figure(sizing, "Stiffness") * 0.9 / 0.975 == approx(12.37047 * per_micrometre, rel=1e-3)
    along_face = figure(sizing, "Face load factor,", symbol="c_gammabeta")
    assert along_face * 0.9 / 0.975 == approx(14.84512 * per_micrometre, rel=2e-3)
    assert sizing.results["dynamic_factor"].inside == approx(1.003, abs=0.003)
    assert sizing.results["transverse_load_factor"].inside == 1
    assert sizing.results["face_load_factor"].inside == approx(1.16, abs=0.06)  # its shaft is not transcribed
    assert figure(rated(EXAMPLE_1), "Face load factor at the root") == approx(1.12803, rel=3e-3)


@pytest.mark.parametrize(
    ("count", "form", "correction"),
    [(17, 2.97, 1.52), (20, 2.80, 1.55), (25, 2.62, 1.59), (30, 2.52, 1.625), (50, 2.32, 1.70), (100, 2.18, 1.79)],
)
def test_tip_load_factors_match_the_textbook_table(count, form, correction):
    """YFa and YSa for the 0.38 m rack, as transcribed from a table of chart readings: hence 1 %."""
    spur = GearTeeth(module=1, count=count, face_width=1)
    section = tangent_section(spur, spur.roll_at(spur.tip_diameter))
    assert (section.form_factor(spur.pressure_angle), section.stress_correction) == approx((form, correction), rel=0.01)


@pytest.mark.parametrize(("teeth", "shift"), [((20, 61), (0, 0)), ((14, 30), (0.5, -0.1)), ((40, 45), (1.0, 0.2))])
def test_the_root_section_is_that_of_the_generated_tooth(teeth, shift):
    """The closed form of ISO 6336-3 against a tangent laid on the points that the solid is made from."""
    pair = gear_pair(module=1, teeth=teeth, shift=shift, face_width=10)
    spur = virtual_gear(thinnest(pair.pinion), teeth[0])
    radii, angles = np.array([spur.fillet_point(s) for s in np.linspace(spur.pressure_angle, math.pi / 2, 2000)]).T
    fillet = radii * np.exp(1j * angles)
    heading = np.unwrap(np.angle(-np.gradient(fillet)))
    at = np.argmin(np.abs(heading + math.pi / 6))
    # One base pitch above where the mate's tip first touches.
    roll = pair.lowest_reach(pair.pinion) + spur.base_pitch
    diameter = spur.diameter_at(roll)
    point = diameter / 2 * np.exp(1j * spur.half_angle_at(diameter))
    slope = math.acos(spur.base_diameter / diameter) - np.angle(point)
    section = loaded_section(pair, pair.pinion)
    assert section.thickness == approx(2 * fillet[at].imag, rel=1e-3)
    assert section.lever == approx(point.real - point.imag * math.tan(slope) - fillet[at].real, rel=2e-3)
    assert section.fillet_radius == approx(abs(np.gradient(fillet)[at] / np.gradient(heading)[at]), rel=2e-3)


def test_root_stress_is_close_to_method_c():
    """Method C loads the tip and shares by Y_eps = 0.25 + 0.75 / eps; with the tabulated 2.80 and 1.55."""
    sizing = rated(PLAIN, factors={"dynamic": 1, "face_load": 1, "transverse_load": 1})
    force = 10_000 / (math.pi * 0.060 * 700 / 60)
    expected = force / (40 * 3) * 2.80 * 1.55 * (0.25 + 0.75 / 1.672)
    assert sizing.results["pinion.bending_stress"].inside == approx(expected, rel=0.08)


def test_single_contact_factor_by_the_standards_own_formula():
    pair = gear_pair(module=3, teeth=(20, 61), face_width=40)
    first, second = (math.sqrt((gear.tip_diameter / gear.base_diameter) ** 2 - 1) for gear in pair.gears)
    product = (first - math.tau / 20) * (second - (pair.contact_ratio - 1) * math.tau / 61)
    assert single_contact_factor(pair, pair.pinion) == approx(math.tan(math.pi / 9) / math.sqrt(product))
    assert single_contact_factor(pair, pair.wheel) == 1


def test_overhead_line_rules_of_thumb_bracket_the_default():
    """Overhead line reference design, whose Hertz sizing has no load sharing and Barth's factor alone."""
    design = {
        **{"module": f"{2 * 38.4395 / 20} mm", "teeth": [20, 81], "face_width": "38.4395 mm", "life": "9000 h"},
        **{"power": f"{312.156 * 11.25 * math.pi / 30:.2f} W", "speed": "11.25 rpm", "accuracy_class": 9},
    }
    sizing = rated(design, factors={"face_load": 1, "transverse_load": 1})
    assert 0.85 < sizing.results["pinion.contact_stress"].inside / (8875.52 * 0.0980665) < 1.05
    # Barth gives 1.01485 there, and Buckingham 1.02074 for a 43 micrometre error.
    assert 1 < sizing.results["dynamic_factor"].inside < 1.02074


@pytest.mark.parametrize(
    ("material", "contact", "bending"),
    [("16MnCr5", 1500, 425), ("C15", 1300, 312), ("31CrMoV9", 1250, 420), ("42CrMo4 nitrided", 998, 363)],
)
def test_limits_of_hardened_steels(material, contact, bending):
    results = rated(PLAIN, material=material).results
    assert (results["pinion.contact_limit"].inside, results["pinion.bending_limit"].inside) == (contact, bending)


def test_a_large_blank_is_rated_softer_and_carbon_steel_below_alloy():
    alloy, carbon = (rated(PLAIN, material=name).results for name in ("42CrMo4", "C45 QT"))
    assert alloy["pinion.contact_limit"].inside == approx(1.313 * 280 + 373, rel=0.02)  # 900 MPa is 280 HV
    assert carbon["pinion.contact_limit"].inside < alloy["wheel.contact_limit"].inside < 700


@pytest.mark.parametrize(
    ("change", "factor"),
    [
        ({"accuracy_class": 9}, "dynamic_factor"),
        ({"speed": "2800 rpm", "power": "40 kW"}, "dynamic_factor"),
        ({"face_width": "60 mm"}, "face_load_factor"),
        ({"bearing_span": "200 mm", "pinion_offset": "50 mm"}, "face_load_factor"),
        ({"accuracy_class": 9}, "transverse_load_factor"),
        ({"service_factor": 1.5}, "pinion.contact_stress"),
        ({"life": "10 h"}, "wheel.contact_strength"),
        ({"life": "0.2 h"}, "wheel.bending_strength"),
    ],
)
def test_figures_rise_with_what_should_raise_them(change, factor):
    assert rated(PLAIN, **change).results[factor].inside > 1.02 * rated(PLAIN).results[factor].inside


def test_resonance_is_warned_of():
    assert any("resonant" in warning for warning in rated(PLAIN, speed="30000 rpm").warnings)


@pytest.mark.parametrize("method", ["iso", "agma"])
@pytest.mark.parametrize("material", ["POM", "CuSn12", "AISI 304"])
def test_materials_outside_the_standard_are_sent_to_lewis(material, method):
    with pytest.raises(InputError, match="lewis"):
        rated(PLAIN, wheel={"material": material}, method=method)
    given = {"material": material, "contact_limit": "200 MPa", "bending_limit": "50 MPa"}
    assert rated(PLAIN, wheel=given, method=method).results["wheel.contact_limit"].inside == 200
