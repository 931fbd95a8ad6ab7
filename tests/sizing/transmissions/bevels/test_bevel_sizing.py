"""Bevel geometry, forces, rating and sizing, against worked examples and closed forms."""

import math

import pytest
from pydantic import ValidationError
from pytest import approx
from support.helpers import read_inputs, typed

from mechwright.core.errors import InputError
from mechwright.core.units import FORCE, STRESS, VELOCITY
from mechwright.sizing.transmissions.bevels.agma_geometry import virtual_pair
from mechwright.sizing.transmissions.bevels.forces import force_on
from mechwright.sizing.transmissions.bevels.geometry import bevel_pair
from mechwright.sizing.transmissions.bevels.inputs import BevelPairInput
from mechwright.sizing.transmissions.bevels.pair import size_bevel_pair, size_teeth
from mechwright.sizing.transmissions.bevels.teeth import System

KHK = {"module": "3 mm", "teeth": [20, 40], "face_width": "22 mm"}
DUTY = {"power": "4 kW", "speed": "1450 rpm", "life": "20000 h"}
CAPPER = {"module": "6 mm", "teeth": [17, 17], "face_width": "24.041 mm", "system": "standard"}
CAPPER_DUTY = {"torque": "25.41 N*m", "speed": "10 rpm", "life": "1000 h"}
OVERHEAD = {"module": "8 mm", "teeth": [19, 40], "face_width": "48 mm", "system": "standard"}
SHIGLEY = {"diametral_pitch": "5 / inch", "teeth": [25, 25], "face_width": "1.1 in", "accuracy_class": 10}
SHIGLEY_DUTY = {"speed": "600 rpm", "life": "278 h", "torque": "250 lbf*in"}  # 100 lbf at the heel


def sized(design, size=size_bevel_pair, **changes):
    return size(read_inputs(BevelPairInput, **design | changes))


def figures(design, **changes):
    return {name: figure.value for name, figure in sized(design, size_teeth, **changes).results.items()}


def both(results, name):
    return results[f"pinion.{name}"], results[f"wheel.{name}"]


def failed(sizing):
    return {check.name for check in sizing.checks if not check.ok}


def test_khk_standard_straight_bevel_as_transcribed():
    got = figures(KHK, system="standard")
    assert got["cone_distance"] == approx(67.08204)
    assert both(got, "pitch_angle") == approx((26.56505, 63.43495))
    assert got["pinion.pitch_angle"] - got["pinion.root_angle"] == approx(3.19960, rel=1e-5)
    assert both(got, "face_angle") == approx((29.12569, 65.99559))
    assert both(got, "root_angle") == approx((23.36545, 60.23535))
    assert both(got, "tip_diameter") == approx((65.3666, 122.6833), rel=1e-5)
    assert both(got, "apex_to_crown") == approx((58.6584, 27.3167), rel=1e-5)
    assert both(got, "inner_tip_diameter") == approx((43.9292, 82.4485), rel=1e-5)


def test_khk_gleason_straight_bevel_as_transcribed():
    got = figures(KHK)
    assert both(got, "addendum") == approx((4.035, 1.965))
    assert both(got, "dedendum") == approx((2.529, 4.599))
    assert both(got, "root_angle") == approx((26.56505 - 2.15903, 63.43495 - 3.92194))
    assert both(got, "face_angle") == approx((26.56505 + 3.92194, 63.43495 + 2.15903))
    assert both(got, "tip_diameter") == approx((67.2180, 121.7575), rel=1e-5)
    assert both(got, "apex_to_crown") == approx((58.1955, 28.2425), rel=1e-5)


def test_shigley_example_15_1_as_transcribed():
    limits = {"bending_limit": "10020 psi", "contact_limit": "112200 psi"}
    gear = limits | {"geometry_factor": 0.216, "bending_life_factor": 1, "pitting_life_factor": 1}
    got = figures(SHIGLEY | SHIGLEY_DUTY, pinion=gear, wheel=gear, factors={"pitting_geometry": 0.065})
    assert got["pitch_line_speed"] == approx(typed("785.4 ft/min", VELOCITY), rel=1e-4)
    factors = [got[f"{name}_factor"] for name in ("dynamic", "pinion.size", "face_load", "pitting_size")]
    assert factors == approx([1.299, 0.529, 1.254, 0.575], rel=1e-3)
    assert 100 * got["pinion.bending_safety"] == approx(552.6, rel=0.005)
    # The book's Cp is 2290 root psi; that of our steel is 2308.
    assert 100 * (got["pinion.pitting_safety"] * 2308 / 2290) ** 2 == approx(458.1, rel=0.005)


def test_computed_geometry_factors_are_near_the_charts():
    shigley, capper = figures(SHIGLEY | SHIGLEY_DUTY), figures(CAPPER | CAPPER_DUTY)
    assert (shigley["pitting_geometry_factor"], shigley["pinion.geometry_factor"]) == approx((0.065, 0.216), rel=0.035)
    assert (capper["pitting_geometry_factor"], capper["pinion.geometry_factor"]) == approx((0.06, 0.183), rel=0.035)


def test_bottle_capper_reference_design_geometry():
    got = figures(CAPPER)
    assert [got["pinion.pitch_diameter"] / 2, got["cone_distance"]] == approx([51, 72.125], rel=1e-5)
    assert got["pinion.mean_radius"] == approx(42.5, rel=1e-4)


def test_bottle_capper_reference_design_bending():
    gear = {"geometry_factor": 0.183, "size_factor": 1, "bending_limit": "60200 psi", "bending_life_factor": 1}
    got = figures(CAPPER | CAPPER_DUTY, pinion=gear, factors={"dynamic": 1, "face_load": 1.6})
    assert got["pinion.bending_stress"] == approx(typed("4380.1 psi", STRESS), rel=1e-4)
    assert got["pinion.bending_safety"] == approx(13.744, rel=1e-4)


def test_bottle_capper_reference_design_contact():
    """It uses an earlier edition, whose terms Cb^2 (TD / T)^(1 - z) stand where Cs does now; its Cp is 2300."""
    size = 0.634**2 * (3628.4 / 224.897) ** (1 - 0.667)
    factors = {"dynamic": 1, "face_load": 1.6, "pitting_geometry": 0.06, "crowning": 1, "pitting_size": size}
    gear = {"contact_limit": "211150 psi", "pitting_life_factor": 1}
    got = figures(CAPPER | CAPPER_DUTY, pinion=gear, factors=factors)
    assert got["contact_stress"] == approx(typed("64949 psi", STRESS), rel=0.005)
    assert got["pinion.pitting_safety"] == approx(3.251, rel=0.005)


def test_overhead_line_reference_design_geometry_and_forces():
    got = figures(OVERHEAD, torque="12931.39 kgf*cm", speed="20 rpm", life="1000 h")
    assert both(got, "pitch_angle") == approx((25.4077, 64.5923), rel=1e-5)
    assert both(got, "tip_diameter") == approx((166.452, 326.865), rel=1e-5)
    assert (got["cone_distance"], got["pinion.mean_radius"]) == approx((177.133, 65.7026), rel=1e-5)
    forces = [got["tangential_force"], got["pinion.radial_force"], got["pinion.axial_force"]]
    assert forces == approx([typed(f"{kgf} kgf", FORCE) for kgf in (1968.17, 647.067, 307.361)], rel=1e-4)


def test_the_larger_gear_may_come_first_when_there_is_no_duty():
    got = figures({"module": "2 mm", "teeth": [30, 12], "face_width": "10 mm"})
    assert both(got, "pitch_angle") == approx((68.20, 21.80), abs=0.005)
    assert both(got, "addendum") == approx((2 * (0.54 + 0.46 / 2.5**2), 2 * (1.46 - 0.46 / 2.5**2)))


@pytest.mark.parametrize("degrees", [30, 90, 115])
@pytest.mark.parametrize("torque", [1e4, -1e4])
def test_the_two_gears_push_equally_on_each_other_at_one_point(degrees, torque):
    angle = math.radians(degrees)
    pair = bevel_pair(module=3, teeth=(20, 33), shaft_angle=angle)
    force, point = force_on(pair.pinion, torque=torque, towards=0)
    reaction, same_point = force_on(pair.wheel, torque=torque * pair.ratio, towards=math.pi)

    def from_wheel(x, y, z):
        return x * math.cos(angle) + z * math.sin(angle), y, z * math.cos(angle) - x * math.sin(angle)

    assert from_wheel(*same_point) == approx(point, abs=1e-9)
    assert from_wheel(*reaction) == approx([-component for component in force])
    assert point[0] * force[1] == approx(torque)
    assert force[2] > 0


@pytest.mark.parametrize("teeth", [(20, 40), (12, 30)])
def test_narrow_cones_have_the_teeth_of_spur_gears(teeth):
    pair = bevel_pair(module=2, teeth=teeth, shaft_angle=math.radians(2), system=System.STANDARD)
    spurs = virtual_pair(pair)
    assert pair.pinion.tip_thickness == approx(spurs.pinion.tip_thickness, rel=1e-3)
    assert pair.pinion.octoid.undercut == (teeth[0] == 12)
    assert pair.contact_ratio == approx(spurs.contact_ratio, rel=0.06 if teeth[0] == 12 else 1e-3)


def test_sizing_finds_a_pair_that_passes_and_the_next_module_down_fails():
    sizing = sized(DUTY, ratio=2)
    pair = sizing.dimensions.pair
    assert sizing.ok
    assert pair.ratio == approx(2, rel=0.02)
    given = {"teeth": [pair.pinion.count, pair.wheel.count]}
    assert sized(DUTY | given, module=f"{pair.pinion.module} mm").results == sizing.results
    assert "wheel.pitting" in failed(sized(DUTY | given, module=f"{pair.pinion.module - 0.5} mm"))


def test_a_given_bore_makes_room_for_itself_and_mitres_stay_alike():
    sizing = sized(DUTY, ratio=1, module="3 mm", pinion={"bore": "60 mm"})
    assert sizing.ok
    assert sizing.dimensions.pair.ratio == 1


def test_a_small_hard_pinion_is_cut_on_a_shank():
    sizing = sized(DUTY, teeth=[14, 43], module="2.5 mm", material="16MnCr5")
    assert [sizing.results[f"{name}.mounting"].value for name in ("pinion", "wheel")] == ["shaft", "bore"]


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        (DUTY | {"power": "60 kW"}, "pinion.bending"),
        (DUTY | {"power": "60 kW", "speed": "100 rpm"}, "pinion.torsion"),
        ({"face_width": "30 mm"}, "face_width"),
        ({"ratio": 3}, "ratio"),
        ({"least_pinion_diameter": "70 mm"}, "least_pinion_diameter"),
        ({"teeth": [8, 40], "system": "standard", "pressure_angle": "14.5 deg", "face_width": "9 mm"}, "contact_ratio"),
        ({"teeth": [9, 50], "pressure_angle": "22.5 deg"}, "pinion.tip_thickness"),
        ({"pinion": {"bore": "25 mm"}}, "pinion.rim"),
        ({"wheel": {"bore": "30 mm", "hub_diameter": "40 mm"}}, "wheel.hub_wall"),
    ],
)
def test_each_check_can_fail(changes, check):
    assert check in failed(sized(KHK | changes))


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"shaft_angle": "130 deg"}, "shaft_angle"),
        ({"face_width": "40 mm"}, "face_width"),
        ({"teeth": [8, 60], "pressure_angle": "25 deg", "backlash": "1.5 mm"}, "teeth"),
        ({"pinion": {"bore": "36 mm"}}, "pinion.bore"),
        ({"pinion": {"hub_diameter": "60 mm"}}, "pinion.hub_diameter"),
        ({"wheel": {"mounting_distance": "30 mm"}}, "wheel.mounting_distance"),
        ({"wheel": {"hub_length": "5 mm"}}, "wheel.hub_length"),
        (DUTY | {"material": "POM"}, "material"),
    ],
)
def test_impossible_gears_are_refused_by_key(changes, key):
    with pytest.raises(InputError) as refusal:
        sized(KHK | changes)
    assert refusal.value.key == key


@pytest.mark.parametrize(
    "changes",
    [
        {"overhung": 1},
        {"factors": {"dynamic": 1.2}},
        DUTY | {"torque": "10 N*m"},
        DUTY | {"teeth": [40, 20]},
        {"wheel": {"hub_length": "30 mm", "mounting_distance": "50 mm"}},
    ],
)
def test_keys_that_would_be_ignored_or_contradict_are_refused(changes):
    with pytest.raises(ValidationError):
        read_inputs(BevelPairInput, **KHK | changes)
