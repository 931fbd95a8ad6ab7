"""Bearing loads against textbook statics, written out here with no part of the product's solver."""

import math
from dataclasses import replace

import pytest
from support.gearboxes import conveyor, two_stages

from mechwright.sizing.transmissions.gearbox.loading import Service, load_cases, shaft_usage
from mechwright.sizing.transmissions.gearbox.overhung import greatest_load


def tooth_forces(stage, factor):
    """Tangential, radial and axial, and the radii of pinion and wheel."""
    pair = stage.pair
    pinion = pair.centre_distance / (1 + pair.wheel.count / pair.pinion.count)
    tangential = factor * stage.torque / pinion
    angle = math.acos(pair.pinion.base_diameter / (2 * pinion))
    helix = math.tan(pair.pinion.helix_angle) * 2 * pinion / pair.pinion.pitch_diameter
    return tangential, tangential * math.tan(angle), tangential * helix, pinion, pair.centre_distance - pinion


def test_input_bearings_with_the_overhung_load_at_its_worst():
    sizing = conveyor()
    rotor, stage = sizing.dimensions.rotors[0], sizing.dimensions.stages[0]
    assert stage.torque == pytest.approx(1.5 * 745.7 * 9549.3 / 1455, rel=1e-4)
    tangential, radial, axial, radius, _ = tooth_forces(stage, 1.6)
    span = rotor.support("rear") - rotor.support("front")
    overhang = rotor.extension_middle - rotor.support("rear")
    pull = 1.6 * sizing.results["input_shaft.overhung_load"].inside
    # The pinion is midway. The thrust's couple loads the bearing that the thrust itself is carried by.
    from_teeth = math.hypot(tangential / 2, radial / 2 + axial * radius / span)
    for side, from_pull in (("front", pull * overhang / span), ("rear", pull * (1 + overhang / span))):
        assert sizing.results[f"input_shaft.{side}_bearing.radial_load"].inside == pytest.approx(from_teeth + from_pull)
        assert sizing.results[f"input_shaft.{side}_bearing.axial_load"].inside == pytest.approx(axial)


def test_layshaft_bearings_in_both_directions():
    gearbox = two_stages().dimensions
    rotor = gearbox.rotors[1]
    (ft1, fr1, fa1, _, wheel), (ft2, fr2, fa2, pinion, _) = (tooth_forces(stage, 1.25) for stage in gearbox.stages)
    span = rotor.support("rear") - rotor.support("front")
    a, b = (middle - rotor.support("front") for middle in rotor.lanes.middles)
    # The meshes lie on opposite sides: tangential forces add, radial forces and thrusts oppose, and couples add.
    expected = []
    for sense in (1, -1):
        up, across = (ft1 * a + ft2 * b) / span, (fr1 * a - fr2 * b + sense * (fa1 * wheel + fa2 * pinion)) / span
        expected.append((math.hypot(ft1 + ft2 - up, fr1 - fr2 - across), math.hypot(up, across)))
    cases = load_cases(rotor, Service(stages=gearbox.stages, life=20_000, factor=1.25, peak_ratio=2.0), 0.0)
    found = [tuple(duty.radial_load for duty in case.bearings) for case in cases]
    for loads, wanted in zip(sorted(found), sorted(expected), strict=True):
        assert loads == pytest.approx(wanted)
    thrusts = [case.bearings[1].axial_load - case.bearings[0].axial_load for case in cases]
    assert sorted(thrusts) == pytest.approx([fa1 - fa2, fa2 - fa1])


def test_no_other_direction_of_the_overhung_load_is_worse():
    gearbox = two_stages().dimensions
    rotor = gearbox.rotors[-1]
    cases = load_cases(rotor, Service(stages=gearbox.stages, life=20_000, factor=1.0, peak_ratio=2.0), 3000.0)
    worst = max(shaft_usage(rotor, case) for case in cases)
    for case in (cases[0], cases[-1]):
        gear, drive = case.shaft.loads
        for angle in (math.radians(degrees) for degrees in range(0, 360, 15)):
            turned = replace(drive, force=(3000 * math.cos(angle), 3000 * math.sin(angle)))
            assert shaft_usage(rotor, replace(case, shaft=replace(case.shaft, loads=(gear, turned)))) <= 1.005 * worst


@pytest.mark.parametrize("limit", [3.0, 99.0, 100.0, 12_345.0])
def test_greatest_load_comes_from_below(limit):
    assert 0.99 * limit <= greatest_load(lambda load: load <= limit, 100.0) <= limit


def test_greatest_load_is_nil_if_nothing_holds():
    assert greatest_load(lambda load: False, 100.0) == 0
