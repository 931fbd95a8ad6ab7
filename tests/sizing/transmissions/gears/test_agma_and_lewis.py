"""The ratings that are chosen by name. Published figures are met within 0.5 % unless a test says why not."""

import math

import pytest
from pytest import approx
from support.helpers import read_inputs

from mechwright.sizing.transmissions.gears import agma, agma_geometry
from mechwright.sizing.transmissions.gears.geometry import gear_pair
from mechwright.sizing.transmissions.gears.inputs import GearPairInput
from mechwright.sizing.transmissions.gears.lewis import lewis_form_factor
from mechwright.sizing.transmissions.gears.pair import size_teeth
from mechwright.sizing.transmissions.gears.teeth import GearTeeth

PSI, LBF, FOOT_PER_MINUTE, KGF_PER_CM2 = 0.00689476, 4.448222, 0.00508, 0.0980665


def rated(**design):
    sizing = size_teeth(read_inputs(GearPairInput, **{"life": "20000 h", "material": "AISI 4140"} | design))
    return {name: value.inside for name, value in sizing.results.items()}


def power(newton_metres, rpm):
    return {"power": f"{newton_metres * rpm * math.pi / 30:.4f} W", "speed": f"{rpm} rpm"}


def test_shigley_14_1_lewis():
    """Shigley's Mechanical Engineering Design, example 14-1, as transcribed: 365 lbf at a radius of one inch."""
    found = rated(
        method="lewis",
        diametral_pitch="8 / inch",
        teeth=[16, 16],
        face_width="1.5 in",
        backlash="0 mm",
        **power(365 * LBF * 0.0254, 1200),
    )
    assert found["pinion.geometry_factor"] == approx(0.296)
    assert found["dynamic_factor"] == approx(1.52, rel=5e-3)
    assert found["pinion.bending_stress"] == approx(10_000 * PSI, rel=5e-3)


def test_overhead_line_lewis_module():
    """Overhead line reference design: a module of 4.07115 mm brings 826.782 kgf to the allowable stress."""
    radius = 19 * 4.07115 / 2000
    found = rated(
        method="lewis",
        module="4.07115 mm",
        teeth=[19, 77],
        face_width="38 mm",
        factors={"dynamic": 1},
        pinion={"geometry_factor": math.pi * 0.092, "bending_limit": f"{6934 * 0.8 / 1.5 * KGF_PER_CM2:.2f} MPa"},
        **power(826.782 * 9.80665 * radius, 11.25),
    )
    assert found["pinion.bending_stress"] == approx(1849.07 * KGF_PER_CM2, rel=1e-4)
    assert found["pinion.bending_safety"] == approx(2, rel=1e-4)


def test_lewis_form_factor_follows_the_tooth():
    def form(**changes):
        return lewis_form_factor(GearTeeth(**{"module": 1, "count": 20, "face_width": 10} | changes))

    assert form(count=10) < 0.245
    assert form(pressure_angle=math.radians(14.5)) < form() == approx(0.322)
    assert form(shift=0.4) > 0.36


SHIGLEY_14_4 = {
    **{"method": "agma", "power": "4 hp", "speed": "1800 rpm", "teeth": [17, 52], "diametral_pitch": "10 / inch"},
    **{"face_width": "1.5 in", "accuracy_class": 11},
}


def test_shigley_14_4_agma():
    """Example 14-4, as transcribed. It takes I at the pitch point, and J from a chart; Kv, Ks and Km are ours."""
    pair = gear_pair(module=2.54, teeth=(17, 52), face_width=38.1)
    diameter = pair.working_diameter(pair.pinion)
    at_pitch_point = agma_geometry.line_geometry_factor(
        pair.working_pressure_angle, diameter, pair.line_of_action, pair.pinion.roll_at(diameter)
    )
    assert at_pitch_point == approx(0.121, rel=5e-3)
    found = rated(
        **SHIGLEY_14_4,
        pinion={"geometry_factor": 0.3},
        wheel={"geometry_factor": 0.4},
        factors={"pitting_geometry": at_pitch_point},
    )
    expected = {
        "pitch_line_speed": 801.1 * FOOT_PER_MINUTE,
        "tangential_force": 164.8 * LBF,
        "dynamic_factor": 1.377,
        "face_load_factor": 1.22,
        "pinion.size_factor": 1.043,
        "wheel.size_factor": 1.052,
        "pinion.bending_stress": 6417 * PSI,
        "wheel.bending_stress": 4854 * PSI,
        "pinion.contact_stress": 70360 * PSI,
        "wheel.contact_stress": 70660 * PSI,
    }
    assert {name: found[name] for name in expected} == approx(expected, rel=5e-3)


@pytest.mark.parametrize(
    ("teeth", "tabulated"),
    [((21, 55), 0.34), ((26, 55), 0.37), ((35, 55), 0.40), ((55, 55), 0.43), ((21, 135), 0.35), ((55, 135), 0.45)],
)
def test_j_matches_agmas_table(teeth, tabulated):
    """20 degree full-depth pinions, as transcribed from a textbook's copy. It has two figures and some backlash."""
    pair = gear_pair(module=1, teeth=teeth, face_width=10, backlash=0.045)
    assert agma_geometry.bending_geometry_factor(pair, pair.pinion) == approx(tabulated, abs=0.007)


def test_the_default_geometry_factors_are_near_shigleys():
    found = rated(**SHIGLEY_14_4)
    assert (found["pinion.geometry_factor"], found["wheel.geometry_factor"]) == approx((0.30, 0.40), rel=0.06)
    assert 0.09 < found["pitting_geometry_factor"] < 0.121  # the lowest point of single contact is the worse


def test_helical_geometry_factors():
    """Shigley takes mN = pN / (0.95 Z), and I at the pitch point."""
    helix = math.radians(30)
    pair = gear_pair(module=2.54, teeth=(17, 52), helix_angle=helix, face_width=38.1, backlash=0)
    sharing = math.pi * 2.54 * math.cos(math.pi / 9) / (0.95 * pair.contact_ratio * pair.pinion.base_pitch)
    angle = pair.working_pressure_angle
    assert agma_geometry.load_sharing(pair) == approx(sharing, rel=0.05)
    assert agma_geometry.pitting_geometry_factor(pair) == approx(math.sin(2 * angle) / 4 / sharing * 52 / 69, rel=0.05)
    spur = gear_pair(module=2.54, teeth=(17, 52), face_width=38.1, backlash=0)
    helical_j, spur_j = (agma_geometry.bending_geometry_factor(each, each.pinion) for each in (pair, spur))
    assert 1.2 < helical_j / spur_j < 1.6


def test_bottle_capper_spur_stresses():
    """Bottle capper reference design, after Norton. I is computed."""
    gear = {"geometry_factor": 0.36, "size_factor": 1}
    found = rated(
        **{"method": "agma", "module": "6 mm", "teeth": [17, 17], "pressure_angle": "25 deg", "face_width": "48 mm"},
        **{"pinion": gear, "wheel": gear, "factors": {"dynamic": 1, "face_load": 1.6}, **power(25.41, 40)},
    )
    expected = {
        "tangential_force": 498.24,
        "pitch_line_speed": 42.053 * FOOT_PER_MINUTE,
        "pinion.bending_stress": 1115.2 * PSI,
        "pitting_geometry_factor": 0.090005,
        "pinion.contact_stress": 37256 * PSI,
    }
    assert {name: found[name] for name in expected} == approx(expected, rel=5e-3)


def test_bottle_capper_life():
    """Its KL of 0.86102 carries a short-life curve on to 1e8 cycles, so it is given; CL is computed."""
    pinion = {"bending_limit": "70000 psi", "contact_limit": "225000 psi", "bending_life_factor": 0.86102}
    found = rated(method="agma", module="6 mm", teeth=[17, 17], life="41600 h", pinion=pinion, **power(25.41, 40))
    assert found["pinion.cycles"] == approx(9.984e7)
    assert found["pinion.contact_strength"] == approx(213_410 * PSI, rel=1e-4)
    assert found["pinion.bending_strength"] == approx(60_271 * PSI, rel=1e-4)
    assert 0.86102 < agma.bending_life_factor(9.984e7) < 1


@pytest.mark.parametrize(("factor", "joint"), [(agma.bending_life_factor, 3e6), (agma.pitting_life_factor, 1e7)])
def test_life_curves_join_and_pass_through_one_at_ten_million(factor, joint):
    assert factor(joint - 1) == approx(factor(joint + 1), rel=2e-3)
    assert factor(1e7) == approx(1, abs=0.02)


def test_disc_cutter_in_the_old_agma_form():
    """Disc cutter reference design, after Norton, whose Kv of 0.8 divides."""
    gear = {
        **{"geometry_factor": 0.36, "size_factor": 1, "bending_life_factor": 1, "pitting_life_factor": 1},
        **{"bending_limit": "31000 psi", "contact_limit": "105000 psi"},
    }
    found = rated(
        **{"method": "agma", "power": "0.72 hp", "speed": "382 rpm", "teeth": [30, 30], "face_width": "0.8 in"},
        diametral_pitch="8 / inch",
        pinion=gear,
        factors={"dynamic": 1 / 0.8, "face_load": 1.6, "pitting_geometry": 0.082, "reliability": 0.85},
    )
    expected = {
        "pinion.torque": 118.791 * LBF * 25.4,
        "pinion.bending_stress": 3519.74 * PSI,
        "pinion.bending_strength": 36470.6 * PSI,
        "pinion.bending_safety": 10.3617,
        "pinion.contact_stress": 52197.4 * PSI,
        "pinion.contact_strength": 123529 * PSI,
        "pinion.pitting_safety": 2.36658,
    }
    assert {name: found[name] for name in expected} == approx(expected, rel=5e-3)
