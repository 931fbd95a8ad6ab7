"""A pneumatic cylinder in a machine, against hand statics."""

import math

import pytest
from support.graphs import G, check_of, sized

import mechwright as mw
from mechwright.assemblies.components.linear.cylinder import Cylinder
from mechwright.assemblies.graph.making.building import build


def lift(m):
    cylinder = m.add("lift", Cylinder(stroke=100, force=300, mounting="rear"))
    m.mate(cylinder.feet, m.add("base", mw.BasePlate()).top)
    m.load(cylinder.rod, mass="30 kg")


def on_a_bracket(m, *names, mass="1 kg", **options):
    base = m.add("base", mw.BasePlate())
    for name in names:
        bracket = m.add(f"{name} bracket", mw.Bracket())
        m.mate(bracket.foot, base.top)
        cylinder = m.add(name, Cylinder(stroke=100, mounting=name, **options))
        tool = m.add(f"{name} tool", mw.PlatePart(length=80, width=80, thickness=6))
        m.mate(cylinder.feet, bracket.face)
        m.mate(tool.foot, cylinder.rod)
        m.load(tool, mass=mass)


def result(outcome, name):
    return outcome.sizing.results[name].inside


@pytest.mark.slow
def test_a_lift_is_sized_for_its_weight_and_its_bolts_for_the_whole_force():
    outcome = sized(lift)
    mass = result(outcome, "lift.moving_mass") + 0.538 + 0.25  # with the piston and the rod of a 50 mm bore
    assert outcome.ok
    assert result(outcome, "lift.bore") == 50
    assert result(outcome, "lift.extend.load") == pytest.approx(300 + mass * (G + 3))
    assert result(outcome, "lift.retract.load") == pytest.approx(mass * 3)
    pull = 0.6 * math.pi / 4 * (50**2 - 20**2)  # less the weight of the barrel and the flange, about 20 N
    assert 4 * result(outcome, "lift.feet.bolts.bolt_tension") == pytest.approx(pull - 20, abs=10)


@pytest.mark.slow
def test_a_weight_on_a_level_rod_overloads_its_bush():
    outcome = sized(lambda m: on_a_bracket(m, "front", mass="20 kg", bore=32))
    check = check_of(outcome, "front.rod.side_load")
    lever = 26 + 23 + 15 + 3 + 100  # the projection, the hub, the plate, half the tool, and the stroke
    assert check.actual == pytest.approx(20 * G * (1 + lever / 47), rel=0.05)
    assert not check.ok


@pytest.mark.slow
def test_both_mountings_clear_in_one_machine_and_weigh_what_their_solids_weigh():
    outcome = mw.check(mw.machine()(lambda m, duty: on_a_bracket(m, "front", "rear")))
    assert outcome.ok
    parts = [member.part for member in build(outcome.sizing.dimensions).members if "rear" in member.group]
    (unit,) = (each for own, each in outcome.sizing.dimensions.progress.sized.items() if own.label == "rear")
    assert unit.mass == pytest.approx(sum(part.mass() for part in parts), rel=0.05)


@pytest.mark.parametrize("option", [{"bore": 45}, {"material": "PA6"}])
def test_a_bad_option_is_refused_by_name(option):
    with pytest.raises(mw.InputError) as refusal:
        Cylinder(stroke=100, **option)
    assert refusal.value.key == f"Cylinder.{next(iter(option))}"
