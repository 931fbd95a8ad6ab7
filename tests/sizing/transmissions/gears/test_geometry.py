"""Tooth geometry, measurement and forces, against published examples and plain constructions."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from mechwright.core.errors import InputError
from mechwright.sizing.transmissions.gears.forces import force_on, mesh_forces
from mechwright.sizing.transmissions.gears.geometry import gear_pair, usual_backlash
from mechwright.sizing.transmissions.gears.measurement import chord, over_pins, size_over_pins, span
from mechwright.sizing.transmissions.gears.teeth import GearTeeth, inverse_involute, involute


def both(pair, name):
    return [getattr(gear, name) for gear in pair.gears]


def test_khk_shifted_spur_pair():
    """KHK Gear Technical Reference, table 4.3, as transcribed."""
    pair = gear_pair(module=3, teeth=(12, 24), shift=(0.6, 0.36), face_width=30)
    assert math.degrees(pair.working_pressure_angle) == approx(26.0886, abs=1e-4)
    assert pair.centre_distance == approx(56.4999, abs=1e-4)
    assert (pair.centre_distance - 54) / 3 == approx(0.83329, abs=1e-5)
    assert both(pair, "base_diameter") == approx([33.8289, 67.6579], abs=1e-4)
    assert [pair.working_diameter(gear) for gear in pair.gears] == approx([37.667, 75.333], abs=1e-3)
    assert both(pair, "tip_diameter") == approx([44.840, 79.400], abs=1e-3)
    assert both(pair, "root_diameter") == approx([32.100, 66.660])
    assert both(pair, "depth") == approx([6.370, 6.370], abs=1e-3)
    assert pair.contact_ratio == approx(1.202, abs=2e-4)
    assert pair.tip_clearance == approx(0.75, abs=1e-3)


def test_khk_shifted_helical_pair_takes_its_shift_on_the_normal_module():
    """KHK table 4.9, as transcribed."""
    pair = gear_pair(module=3, teeth=(12, 60), shift=(0.09809, 0), helix_angle=math.radians(30), face_width=30)
    assert math.degrees(pair.pinion.transverse_pressure_angle) == approx(22.79588, abs=1e-5)
    assert math.degrees(pair.working_pressure_angle) == approx(23.1126, abs=1e-4)
    assert pair.centre_distance == approx(125.000, abs=1e-3)
    assert (pair.centre_distance - sum(both(pair, "pitch_diameter")) / 2) / 3 == approx(0.09744, rel=2e-4)
    assert both(pair, "pitch_diameter") == approx([41.569, 207.846], abs=1e-3)
    assert both(pair, "base_diameter") == approx([38.322, 191.611], abs=1e-3)
    assert both(pair, "tip_diameter") == approx([48.154, 213.842], abs=1e-3)
    assert both(pair, "root_diameter") == approx([34.657, 200.346], abs=1e-3)


def test_overhead_line_spur_pair():
    """Overhead line reference design."""
    pair = gear_pair(module=5, teeth=(16, 65), face_width=38)
    assert both(pair, "base_diameter") == approx([75.1754, 305.4], abs=1e-3)
    assert both(pair, "tip_diameter") == [90, 335]
    assert both(pair, "root_diameter") == [67.5, 312.5]
    assert pair.centre_distance == approx(202.5)


def test_khk_span():
    """KHK's span example, as transcribed."""
    measured = span(GearTeeth(module=3, count=24, shift=0.4, face_width=30))
    assert (measured.teeth, measured.upper) == (4, approx(32.8266, rel=1e-5))


def test_sdp_chord():
    """SDP/SI Elements of Metric Gear Technology, table 10-1."""
    teeth = GearTeeth(module=10, count=12, shift=0.3, face_width=30)
    assert teeth.thickness == approx(17.8918, rel=1e-5)
    assert math.degrees(teeth.half_angle_at(120)) == approx(8.54270, rel=1e-5)
    assert (chord(teeth).upper, chord(teeth).height) == approx((17.8256, 13.6657), rel=1e-5)


@pytest.mark.parametrize("helix", [0, 25])
def test_the_backlash_comes_equally_off_both_spans(helix):
    tight, loose = (
        gear_pair(
            module=2, teeth=(21, 50), shift=(0.3, 0.1), helix_angle=math.radians(helix), face_width=40, backlash=j
        )
        for j in (0, 0.12)
    )
    assert (tight.backlash, loose.backlash) == approx((0, 0.12), abs=1e-6)
    for full, thinned in zip(tight.gears, loose.gears, strict=True):
        assert span(full).upper - span(thinned).upper == approx(0.06)
        for limits in (span(thinned), over_pins(thinned), chord(thinned)):
            assert 0.01 < limits.upper - limits.lower < 0.2


@pytest.mark.parametrize(("count", "helix"), [(20, 0), (21, 0), (20, 30), (35, 15)])
def test_a_ball_at_the_stated_size_just_touches_the_flank(count, helix):
    teeth = GearTeeth(module=2, count=count, shift=0.2, helix_angle=math.radians(helix), face_width=20, thinning=0.05)
    pin = over_pins(teeth).pin
    radius = (size_over_pins(teeth, pin) - pin) / 2 / (math.cos(math.pi / (2 * count)) if count % 2 else 1)
    diameters = np.linspace(teeth.form_diameter, teeth.tip_diameter, 500)[:, None]
    z = np.linspace(-2, 2, 401)
    angles = np.vectorize(teeth.half_angle_at)(diameters) + teeth.twist * z - math.pi / count
    distances = np.hypot(np.abs(diameters / 2 * np.exp(1j * angles) - radius), z)
    assert distances.min() == approx(pin / 2, abs=1e-4)


def test_undercut_begins_near_17_teeth_and_shortens_the_contact():
    assert GearTeeth(module=1, count=18, face_width=5).undercut is False
    assert GearTeeth(module=1, count=12, face_width=5).least_shift == approx(
        1 - 6 * math.sin(math.pi / 9) ** 2, abs=1e-3
    )
    pair = gear_pair(module=1, teeth=(10, 60), face_width=5)
    by_tips = sum(gear.roll_at(gear.tip_diameter) for gear in pair.gears) - 35 * math.sin(math.pi / 9)
    assert pair.pinion.form_diameter > pair.pinion.base_diameter
    assert pair.contact_ratio < by_tips / pair.pinion.base_pitch - 0.3


def test_pointed_teeth_are_cut_back_to_a_land():
    teeth = GearTeeth(module=2, count=10, shift=1.0, face_width=10)
    assert teeth.pointed
    assert teeth.tip_diameter < 28
    assert teeth.tip_thickness == approx(0.04, abs=2e-3)
    assert not replace(teeth, shift=0.5).pointed


def test_teeth_that_the_cutter_would_part_off_are_refused():
    with pytest.raises(InputError, match="no usable tooth"):
        gear_pair(module=1, teeth=(5, 80), shift=(-0.9, 0.9), face_width=5)


@pytest.mark.parametrize("degrees", [1, 14.5, 20, 45, 80])
def test_the_involute_inverts(degrees):
    assert inverse_involute(involute(math.radians(degrees))) == approx(math.radians(degrees), abs=1e-9)


def test_disc_cutter_forces():
    """Disc cutter reference design: 118.791 lbf in on 30 teeth of 8 per inch."""
    pair = gear_pair(module=25.4 / 8, teeth=(30, 30), face_width=20.32)
    assert pair.pinion.pitch_diameter == approx(3.75 * 25.4)
    forces = mesh_forces(pair, 118.791 * 112.9848)
    assert [force / 4.448222 for force in forces] == approx([63.3553, 23.0595, 0], rel=1e-5)


def test_helical_forces_are_equal_opposite_and_normal_to_the_teeth():
    pair = gear_pair(module=2, teeth=(20, 50), shift=(0.4, 0.2), helix_angle=math.radians(20), face_width=20)
    # Driving anticlockwise, the pinion is held back; the wheel is pushed clockwise.
    on_pinion, point = force_on(pair, pair.pinion, torque=-1000, towards=0.7)
    on_wheel, _ = force_on(pair, pair.wheel, torque=-2500, towards=0.7 + math.pi)
    assert np.add(on_pinion, on_wheel) == approx([0, 0, 0], abs=1e-9)
    assert point[0] * on_pinion[1] - point[1] * on_pinion[0] == approx(-1000)
    along_tooth = (-point[1] * pair.pinion.twist, point[0] * pair.pinion.twist, 1)
    assert np.dot(on_pinion, along_tooth) == approx(0, abs=1e-9)
    assert np.linalg.norm(on_pinion) == approx(50 / math.cos(math.radians(20)))  # 2 T / (z m cos(alpha_n))
    assert np.linalg.norm(mesh_forces(pair, 1000)) == approx(np.linalg.norm(on_pinion))


@pytest.mark.parametrize("noise", [-1e-12, 0.0, 1e-12])
def test_an_advised_backlash_halfway_between_two_steps_rounds_up(noise):
    """ISO/TR 10064-2 advises 2/3 (0.06 + 0.0005 x 135 + 0.03 x 2) = 0.125 mm."""
    assert usual_backlash(2, 135 + noise) == 0.13
