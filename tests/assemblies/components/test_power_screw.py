"""A screw slide, against hand statics."""

import math

import pytest
from support.graphs import G, check_of, passed, sized

import mechwright as mw
from mechwright.assemblies.components.linear.power_screw import PowerScrew
from mechwright.assemblies.graph.making.building import build


def slide_on_a_plate(m, *, upright=False, **options):
    motor = m.add("motor", mw.Gearmotor())
    coupling = m.add("coupling", mw.Coupling())
    slide = m.add("slide", PowerScrew(**{"stroke": 200, "speed": "20 mm/s", "force": 1000, "diameter": 20} | options))
    face = m.add("base", mw.BasePlate()).top
    if upright:
        bracket = m.add("bracket", mw.Bracket())
        m.mate(bracket.foot, face)
        face = bracket.face
    m.mate([slide.feet, motor.feet], face)
    m.mate(motor.output, coupling.driver)
    m.mate(coupling.driven, slide.input)
    m.load(slide.carriage, mass="20 kg")
    m.drive(motor, slide)


def result(outcome, name):
    return outcome.sizing.results[name].inside


def torque_for_each_newton(friction):
    """Use Shigley's formula for a Tr20x4, whose pitch diameter is 18 mm."""
    wedged = friction / math.cos(math.radians(15))
    return 9 * (4 + math.pi * wedged * 18) / (math.pi * 18 - wedged * 4)


@pytest.fixture(scope="module")
def level():
    return mw.check(mw.machine()(lambda m, duty: slide_on_a_plate(m)))


@pytest.mark.slow
def test_a_level_slide_asks_for_the_torque_of_its_work_and_needs_no_brake(level):
    thrust = 1000 + 20 + 0.01 * G * result(level, "slide.moving_mass")
    assert result(level, "slide.thrust") == pytest.approx(thrust)
    assert result(level, "slide.torque") == pytest.approx(thrust * torque_for_each_newton(0.12), rel=0.015)
    assert result(level, "slide.speed") == pytest.approx(300, rel=0.1)
    assert "motor.brake.torque" not in level.sizing.results


@pytest.mark.slow
def test_the_thrust_of_a_stall_reaches_the_housings_and_the_feet(level):
    thrust = result(level, "motor.peak_torque") / torque_for_each_newton(0.04)
    assert result(level, "slide.peak_thrust") == pytest.approx(thrust, rel=0.002)
    assert result(level, "slide.bearing_housing.bolts.bolt_shear") == pytest.approx(thrust / 4, rel=0.002)
    force, _ = passed(level, "slide.feet", "stall")
    assert math.hypot(*force[:2]) == pytest.approx(thrust, rel=0.01)
    cases = {"core": "stall", "buckling": "stall", "nut.thread": "stall", "nut.pv": "running", "whirl": "running"}
    assert {name: check_of(level, f"slide.{name}").case for name in cases} == cases


@pytest.mark.slow
def test_it_clears_over_its_stroke_and_weighs_what_its_solids_weigh(level):
    assert level.ok
    members = build(level.sizing.dimensions).members
    parts = [member.part for member in members if "slide" in member.group]
    (body,) = (each for own, each in level.sizing.dimensions.progress.sized.items() if own.label == "slide")
    assert body.mass == pytest.approx(sum(part.mass() for part in parts), rel=0.05)
    (saddle,) = (member for member in members if member.part.name == "slide-saddle")
    assert math.hypot(*saddle.motion.displacement(0.5).origin) == pytest.approx(200)


@pytest.mark.slow
def test_an_upright_slide_lifts_its_load_and_a_thin_screw_buckles():
    outcome = sized(lambda m: slide_on_a_plate(m, upright=True, force=0, diameter=12, stroke=400))
    weight = G * result(outcome, "slide.moving_mass")
    assert result(outcome, "slide.thrust") == pytest.approx(weight + 20)
    holding = weight * 3 / math.tau / result(outcome, "motor.ratio")
    assert check_of(outcome, "motor.holding_torque").bound == pytest.approx(2 * holding, rel=1e-3)
    assert not check_of(outcome, "slide.buckling").ok


@pytest.mark.parametrize("option", [{"guide": 17}, {"diameter": 21}, {"least_friction": 0.3}])
def test_a_bad_option_is_refused_by_name(option):
    with pytest.raises(mw.InputError) as refusal:
        PowerScrew(stroke=100, speed=0.02, **option)
    assert refusal.value.key == f"PowerScrew.{next(iter(option))}"
