import math
from dataclasses import replace

import pytest
from support.gearboxes import conveyor, failed, fast_and_hot, slow_three_stages, two_stages

from mechwright.sizing.calculation.result import Working
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.transmissions.gearbox.oil import fill, oil_grade, viscosity_at
from mechwright.sizing.transmissions.gearbox.parallel_stage import ParallelStage
from mechwright.sizing.transmissions.gearbox.plates import cooling_area
from mechwright.sizing.transmissions.gears.geometry import gear_pair


def stage(*, speed=1000.0, torque=50e3, teeth=(20, 60)):
    steel = find_material("42CrMo4")
    pair = gear_pair(module=3, teeth=teeth, face_width=40)
    return ParallelStage(pair=pair, pinion_material=steel, wheel_material=steel, speed=speed, torque=torque)


def test_loss_factor_against_the_sliding_along_the_path_of_contact():
    """Friction work, summed along the path, with the load shared equally where two pairs of teeth touch."""
    mesh, alpha, pitch = stage(), math.radians(20), 3 * math.pi * math.cos(math.radians(20))
    recess, approach = (math.sqrt((r + 3) ** 2 - (r * math.cos(alpha)) ** 2) - r * math.sin(alpha) for r in (30, 90))
    step = (approach + recess) / 5000
    points = [-approach + step * (i + 0.5) for i in range(5000)]
    work = sum(abs(s) * (1 if recess - pitch < s < pitch - approach else 0.5) * step for s in points)
    assert mesh.loss_factor == pytest.approx(work / pitch * (1 + 1 / 3) / (30 * math.cos(alpha)), rel=1e-3)


def test_viscosity_passes_through_the_grade_and_falls_with_heat():
    assert viscosity_at(220, 40) == pytest.approx(220)
    # A mineral gear oil of this grade has 18 to 20 mm2/s at 100 degrees.
    assert 18 < viscosity_at(220, 100) < 20


def test_slow_heavy_or_warm_meshes_get_thicker_oil():
    def grade(ambient=20.0, **duty):
        return oil_grade(Working(), [stage(**duty)], 1.0, ambient)

    # 4.7 m/s asks for 230 mm2/s.
    assert grade(speed=1500) == 220
    assert grade(speed=1500, torque=500e3) == grade(speed=1500, ambient=40.0) == 320
    assert grade(speed=300) == 460
    assert grade(speed=3600) == 150
    assert grade(speed=300, torque=10e3) == 150  # 0.3 kW leaves the oil cool


def test_the_oil_feeds_the_gear_rating():
    def lubricant_factor(sizing):
        return next(step.result.value for step in sizing.steps if step.title == "Lubricant factor")

    cool, warm = conveyor(), conveyor(ambient_temperature="45 degC")
    assert warm.dimensions.oil.grade > cool.dimensions.oil.grade
    assert lubricant_factor(warm) > lubricant_factor(cool)


def test_a_slow_gearbox_stands_its_bearings_in_the_oil():
    sizing = slow_three_stages()
    gearbox = sizing.dimensions
    assert sizing.results["bearing_lubrication"].value == "bath"
    assert all(gearbox.housing.oil_level > -rotor.bearing.outer_ring_bore / 2 for rotor in gearbox.rotors)


def test_too_low_a_level_fails():
    gearbox, working = slow_three_stages().dimensions, Working()
    low = replace(gearbox.housing, oil_level=-gearbox.stages[0].pair.wheel.tip_diameter / 2)
    fill(working, gearbox.stages, gearbox.rotors, low, 220)
    assert failed(working.finish(None)) >= {"stage1.oil_dip", "bearing_oil_dip"}


def test_the_heat_balances():
    sizing = two_stages()
    rise = sizing.results["oil_temperature"].value - 20
    shed = 15 * cooling_area(sizing.dimensions.housing) * 1e-6 * rise
    assert sizing.results["power_loss"].inside == pytest.approx(shed)
    # The pellet plant reference design takes 2 % a stage, bearings included; half of that would be very good.
    assert 0.96 <= sizing.results["efficiency"].value <= 0.98


def test_the_least_cooling_is_chosen_and_announced():
    sizing = fast_and_hot()
    assert sizing.ok
    assert sizing.results["cooling"].value == "fan"
    assert sizing.results["natural_thermal_rating"].value < 50 <= sizing.results["thermal_rating"].value
    assert any("FORCED COOLING" in warning for warning in sizing.warnings)


@pytest.mark.slow
def test_given_cooling_can_fail_and_hot_air_needs_a_cooler():
    assert failed(fast_and_hot(cooling="natural")) == {"thermal_rating"}
    hot = fast_and_hot(ambient_temperature="55 degC")
    assert hot.ok
    assert hot.results["cooling"].value == "oil-cooler"
    assert hot.results["cooler_duty"].inside > 0.5 * hot.results["power_loss"].inside
    assert hot.results["oil_temperature"].value <= 80
