"""Geometry, forces, rating and sizing of worm pairs."""

import math
import random

import numpy as np
import pytest
from pydantic import ValidationError
from pytest import approx
from support.helpers import typed
from support.worms import KHK, sized, teeth_of

from mechwright.core.errors import InputError
from mechwright.core.units import FORCE, POWER, VELOCITY
from mechwright.sizing.transmissions.worms import agma
from mechwright.sizing.transmissions.worms.envelope import tooth_thickness
from mechwright.sizing.transmissions.worms.forces import efficiency, force_on, friction_at
from mechwright.sizing.transmissions.worms.inputs import Casting

DUTY = {"power": "1.1 kW", "speed": "1450 rpm", "life": "20000 h"}
MOTT = {
    "diametral_pitch": "6 / inch",
    "starts": 3,
    "teeth": 52,
    "axial_pressure_angle": "20 deg",
    "worm": {"pitch_diameter": "2 in"},
    "speed": "1750 rpm",
    "output_torque": "4168 lbf*in",
    "life": "25000 h",
}
OVERHEAD_LINE_DUTY = {
    "output_torque": "3183.11 kgf*cm",
    "speed": "900 rpm",
    "life": "60000 h",
    "worm": {"pitch_diameter": "44 mm", "material": "AISI 4140"},
    "wheel": {"bending_limit": "1100 kgf/cm**2"},
    "starts": 1,
    "teeth": 80,
}
OVERHEAD_LINE = OVERHEAD_LINE_DUTY | {"module": "3 mm", "face_width": "34 mm"}


def figures(sizing, *names):
    return [sizing.results[name].inside for name in names]


def failed(sizing):
    return {check.name for check in sizing.checks if not check.ok}


def test_khk_table_4_23_as_transcribed():
    assert figures(teeth_of(KHK), "centre_distance", "wheel.throat_diameter", "wheel.throat_radius") == [67, 96, 19]


def test_mott_example_10_9_as_transcribed():
    sizing = teeth_of(MOTT, factors={"friction": 0.022})
    assert sizing.results["lead_angle"].value == approx(14.04, abs=0.005)
    forces = figures(sizing, "wheel.tangential_force", "worm.tangential_force", "radial_force", "friction_force")
    assert forces == approx([typed(f"{pounds} lbf", FORCE) for pounds in (962, 265, 352, 23.3)], rel=0.01)
    running = [typed("944 ft/min", VELOCITY), typed("0.666 hp", POWER), 0.909]
    assert figures(sizing, "sliding_speed", "power_loss", "efficiency") == approx(running, rel=0.01)
    assert teeth_of(MOTT).results["friction"].value == approx(0.022, abs=0.001)  # which is read from a chart


def test_the_factors_are_those_that_mott_example_10_10_reads_from_charts_as_transcribed():
    sizing = teeth_of(MOTT, face_width="1.25 in")
    factors = {step.title[-2:]: step.result.value for step in sizing.steps if " factor " in step.title}
    assert [factors[name] for name in ("Cs", "Cm", "Cv")] == approx([740, 0.814, 0.265], rel=0.01)
    charts = teeth_of(MOTT, face_width="1.25 in", factors={"material": 740, "ratio": 0.814, "velocity": 0.265})
    pounds = 740 * (52 / 6) ** 0.8 * 1.25 * 0.814 * 0.265
    assert charts.results["wheel.wear_load"].inside == approx(typed(f"{pounds} lbf", FORCE))


def test_the_fits_have_no_steps_between_their_pieces():
    for function, joints in (
        (agma.ratio_factor, (20, 76)),
        (agma.velocity_factor, (3.556, 15.24)),
        (friction_at, (0.0508,)),
    ):
        for joint in joints:
            assert function(joint * 0.9999) == approx(function(joint * 1.0001), rel=0.04)
    for casting, inches in ((Casting.SAND, 2.5), (Casting.CHILL, 8), (Casting.CENTRIFUGAL, 25)):
        assert agma.material_factor(casting, 25.4 * inches, 500) == approx(1000, abs=0.1)
        assert agma.material_factor(casting, 25.4 * inches * 1.1, 500) < 995


def test_geometry_of_the_overhead_line_reference_design():
    sizing = teeth_of(OVERHEAD_LINE)
    expected = {
        "wheel.pitch_diameter": 240,
        "centre_distance": 142,
        "lead_angle": math.radians(3.90049),
        "worm.axial_pitch": 9.42478,
        "worm.tip_diameter": 50,
        "worm.root_diameter": 36.8,
        "wheel.throat_diameter": 246,
    }
    assert figures(sizing, *expected) == approx(list(expected.values()), rel=1e-5)
    # Its face spans 100 degrees of the worm, or 33.7 mm; ours stops at the two thirds of d1 that AGMA counts.
    assert 0.85 * 33.706 < teeth_of(OVERHEAD_LINE_DUTY, module="3 mm").results["face_width"].value < 33.706


def test_strength_of_the_overhead_line_reference_design():
    sizing = teeth_of(OVERHEAD_LINE)
    loads = figures(sizing, "wheel.tangential_force", "wheel.bending_load", "wheel.dynamic_load")
    beam = 436.801 * 9.403 / 9.36  # that design takes a normal pitch of 9.36 mm, where 3 pi cos 3.9 deg is 9.403
    assert loads == approx([typed(f"{load} kgf", FORCE) for load in (265.25, beam, 271.397)], rel=0.005)
    # Buckingham's wear load knows nothing of speed or life. Ours is lower, and nearly equal with a hardened worm.
    buckingham = typed("487.3 kgf", FORCE)
    assert 0.5 < sizing.results["wheel.wear_load"].inside / buckingham < 1
    assert 0.9 < teeth_of(OVERHEAD_LINE, factors={"worm": 1}).results["wheel.wear_load"].inside / buckingham < 1.1


def test_size_of_the_overhead_line_reference_design():
    """Dobrovolski's contact stress needs a module of 2.782 mm, which that design takes up to 3."""
    limited = OVERHEAD_LINE_DUTY | {"peak_factor": 1.2}  # behind a torque limiter
    hardened = limited | {"worm": {"pitch_diameter": "44 mm"}}
    assert figures(teeth_of(hardened), "module", "wheel.pitch_diameter") == [3, 240]
    assert failed(teeth_of(hardened, module="2.5 mm")) - {"wheel.stall_bending"} == {"wheel.bending"}
    # Its own worm is not hardened, which puts our size on the safe side.
    assert 2.782 < teeth_of(limited).results["module"].value <= 4


@pytest.mark.parametrize("shift", [-0.4, 0, 0.6])
def test_the_mid_plane_of_the_wheel_is_an_involute_gear(shift):
    sizing = teeth_of(KHK, teeth=40, shift=shift)
    wheel, pressure = sizing.dimensions.wheel, sizing.results["axial_pressure_angle"].inside
    for radius in (59.5, 60, 61.5):
        there = math.acos(60 * math.cos(pressure) / radius)
        half = (math.pi / 2 + 2 * shift * math.tan(pressure)) / 40 + math.tan(pressure) - pressure
        assert tooth_thickness(wheel, radius, 0) == approx(2 * radius * (half - math.tan(there) + there), abs=1e-5)
    arc = tooth_thickness(wheel, 60 + 3 * shift, 0) * math.cos(sizing.results["lead_angle"].inside)
    assert sizing.results["wheel.chordal_thickness"].value == approx(arc, abs=0.002)


@pytest.mark.parametrize("hand", ["right", "left"])
@pytest.mark.parametrize("sense", [1, -1])
def test_the_forces_on_the_two_members_are_equal_and_opposite(hand, sense):
    """The worm lies along X, and the wheel above it turns about -Y. A right-hand thread runs away as a screw does."""
    pair = teeth_of(KHK, hand=hand, shift=0.4, speed="900 rpm").dimensions
    wheel_sense = -sense if hand == "right" else sense
    (y, z, x), on_worm = force_on(pair, worm=True, torque=-sense * 1e4, towards=math.pi / 2)
    out = wheel_sense * 1e4 * pair.ratio * efficiency(pair)
    (along, up, back), on_wheel = force_on(pair, worm=False, torque=out, towards=-math.pi / 2)
    assert np.add((x, y, z), (along, -back, up)) == approx(0, abs=1e-8)
    assert z < 0
    assert on_worm[1] - on_wheel[1] == approx(pair.centre_distance)


@pytest.mark.parametrize(
    ("starts", "diameter", "speed", "verdict"),
    [(4, 30, 1450, "no"), (1, 30, 1450, "uncertain"), (1, 48, 1450, "static"), (1, 48, 20, "running")],
)
def test_self_locking_is_never_offered_as_a_brake(starts, diameter, speed, verdict):
    sizing = teeth_of(KHK, starts=starts, teeth=60, worm={"pitch_diameter": f"{diameter} mm"}, speed=f"{speed} rpm")
    forward, back, starting = figures(sizing, "efficiency", "back_efficiency", "starting_efficiency")
    assert sizing.results["self_locking"].value == verdict
    assert any("fit a brake" in warning for warning in sizing.warnings) == (verdict != "no")
    assert starting < forward
    assert back == approx(max(0, 2 - 1 / forward), abs=0.01)  # the rule for a screw of small lead


def test_deflection_and_heat_against_closed_forms():
    sizing = sized(KHK | DUTY, bearing_span="120 mm", housing_area="0.2 m**2", ambient_temperature="30 degC")
    tangential, radial, loss = figures(sizing, "worm.tangential_force", "radial_force", "power_loss")
    deflection = next(check.value for check in sizing.checks if check.name == "worm.deflection")
    assert deflection == approx(math.hypot(tangential, radial) * 120**3 / (48 * 210e3 * 90_025), rel=1e-3)
    # In the units of the fit: ft lbf/min, square inches and degrees Fahrenheit.
    rise = 44.254 * loss / ((1450 / 6494 + 0.13) * 310.0)
    assert sizing.results["oil_temperature"].value == approx(30 + rise / 1.8, rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"wear_safety": 5}, "wheel.wear"),
        ({"wheel": {"bending_limit": "40 MPa"}}, "wheel.bending"),
        ({"bearing_span": "600 mm"}, "worm.deflection"),
        ({"bearing_span": "3000 mm"}, "worm.root_stress"),
        ({"housing_area": "0.02 m**2"}, "oil_temperature"),
        ({"speed": "15000 rpm"}, "sliding_speed"),
        ({"worm": {"pitch_diameter": "44 mm", "length": "25 mm"}}, "worm.length"),
        ({"least_centre_distance": "80 mm"}, "least_centre_distance"),
        ({"least_root_diameter": "40 mm"}, "least_root_diameter"),
        ({"wheel": {"bore": "12 mm"}}, "wheel.key.crushing"),
        ({"wheel": {"bore": "62 mm"}}, "wheel.rim"),
        ({"speed": "10 rpm"}, "worm.torsion"),
        ({"peak_factor": 5}, "wheel.stall_bending"),
        ({"peak_factor": 20}, "wheel.key.stall_crushing"),
        ({"peak_factor": 100}, "worm.stall_yield"),
        ({"peak_factor": 100, "speed": "100 rpm"}, "worm.stall_torsion"),
    ],
)
def test_each_check_can_fail(changes, check):
    limited = KHK | DUTY | {"peak_factor": 1.5}
    assert sized(limited).ok
    assert check in failed(sized(limited, **changes))


def test_a_sized_pair_passes_when_given_and_a_smaller_module_fails():
    sizing = sized(DUTY, ratio=15)
    module, diameter = figures(sizing, "module", "worm.pitch_diameter")
    given = DUTY | {"starts": 2, "teeth": 30, "worm": {"pitch_diameter": f"{diameter} mm"}}
    assert sizing.ok
    assert sized(given, module=f"{module} mm").dimensions == sizing.dimensions
    assert not sized(given, module=f"{0.8 * module} mm").ok


def test_given_centres_set_the_worm_or_else_the_shift():
    sizing = sized(DUTY, ratio=40, centre_distance="100 mm", peak_factor=1.5)
    assert figures(sizing, "module", "worm.pitch_diameter") == [4, 40]
    assert figures(teeth_of(KHK, centre_distance="68.5 mm"), "shift", "wheel.throat_diameter") == [0.5, 99]


@pytest.mark.parametrize(
    ("design", "key"),
    [
        (KHK | {"centre_distance": "80 mm"}, "centre_distance"),
        (KHK | {"centre_distance": "68 mm", "shift": 0}, "centre_distance"),
        (KHK | {"ratio": 20}, "ratio"),
        (KHK | {"starts": 12}, "starts"),
        (KHK | {"face_width": "60 mm"}, "face_width"),
        (KHK | {"backlash": "3 mm"}, "backlash"),
        (KHK | {"bearing_span": "55 mm"}, "bearing_span"),
        (KHK | {"fan": True}, "fan"),
        (KHK | {"worm": {"pitch_diameter": "9 mm"}}, "worm.pitch_diameter"),
        (KHK | {"teeth": 18, "shift": 1, "pressure_angle": "30 deg"}, "shift"),
        (KHK | {"wheel": {"bore": "90 mm"}}, "wheel.bore"),
        (KHK | DUTY | {"output_torque": "10 N*m"}, "output_torque"),
        (KHK | DUTY | {"wheel": {"material": "POM"}}, "wheel.material"),
        ({"ratio": 20}, "module"),
    ],
)
def test_bad_input_names_its_key(design, key):
    with pytest.raises((InputError, ValidationError), match=f"(^|, ){key}: "):
        sized(design)


@pytest.mark.slow
def test_any_everyday_duty_is_met():
    chance = random.Random(6)
    for _ in range(20):
        ratio, speed = round(3 * 33 ** chance.random(), 1), 30 * 100 ** chance.random()
        torque = 2 * 2000 ** chance.random()
        sizing = sized({"life": "20000 h"}, ratio=ratio, speed=f"{speed:.0f} rpm", output_torque=f"{torque:.1f} N*m")
        assert sizing.ok, (ratio, speed, torque)
        assert sizing.results["ratio"].value == approx(ratio, rel=0.0201)
