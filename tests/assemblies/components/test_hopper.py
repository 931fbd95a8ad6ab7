"""Hoppers on their own stands and on frames."""

import math

import numpy as np
import pytest
from support.graphs import G, passed
from support.own_parts import Table, assert_weighs, size_of

import mechwright as mw
from mechwright.assemblies.components.loads.hopper import Hopper
from mechwright.assemblies.graph.making.building import build
from mechwright.geometry.core import kernel

SAND = {"bulk_density": "1500 kg/m**3", "outlet": "150 mm"}


@mw.machine()
def store(m, duty):
    m.add("cone", Hopper(capacity="200 l", width="600 mm", **SAND))
    m.add("twin", Hopper(capacity="200 l", width="600 mm", **SAND))


@pytest.fixture(scope="module")
def standing():
    outcome = mw.check(store)
    return outcome, build(outcome.sizing.dimensions)


@pytest.mark.slow
def test_two_hoppers_stand_clear_on_their_anchors_and_the_floor_carries_their_contents(standing):
    outcome, assembly = standing
    assert outcome.failures() == []
    assert_weighs(outcome, assembly, "cone")
    assert sum(member.part.name.startswith("anchor-") for member in assembly.members) == 2 * 4 * 4
    contents = outcome.results["cone.contents"].value
    assert 300 < contents < 300 + 1500 * (math.pi * 0.3**2 * 0.3 / 3 + 0.01)  # with a heap of at most 45 deg
    steel = outcome.results["cone.mass"].value
    assert outcome.results["floor.running.reaction"].value == pytest.approx(2 * G * (contents + steel))


@pytest.mark.slow
def test_its_extents_cover_its_stand_and_its_marks_lie_on_its_wall(standing):
    outcome, assembly = standing
    sized = size_of(outcome, "cone")
    for member in (member for member in assembly.members if member.part.name.startswith("cone-")):
        low, high = kernel.bounds(kernel.placed(member.part.solid, member.location))
        grown = [extent.grown(0.1) for extent in sized.extents]
        whole = type(grown[0]).around(grown)
        assert np.all(np.less(whole.low, low)) and np.all(np.less(high, whole.high)), member.part.name
    inside, rim = (sized.ports[name].frame.origin[2] for name in ("inside", "rim"))
    assert rim == pytest.approx(outcome.results["cone.height"].value)
    assert rim - inside == pytest.approx(outcome.results["cone.collar_height"].value, abs=6)


@pytest.mark.slow
@pytest.mark.parametrize("shape", ["cone", "pyramid"])
def test_with_no_stand_it_is_bolted_to_a_frame_that_carries_it_full(shape):
    @mw.machine()
    def hung(m, duty):
        m.mate(
            m.add("bin", Hopper(capacity="200 l", shape=shape, stand=False, **SAND)).feet,
            m.add("frame", mw.WeldedFrame()).top,
        )

    outcome = mw.check(hung)
    assert outcome.failures() == []
    assert_weighs(outcome, build(outcome.sizing.dimensions), "bin")
    weight = G * (outcome.results["bin.contents"].value + outcome.results["bin.mass"].value)
    feet = ["bin.foot"] if shape == "cone" else ["bin.foot_a", "bin.foot_b"]
    for foot in feet:
        force, moment = passed(outcome, foot)
        assert force == pytest.approx((0, 0, -weight / len(feet)), rel=1e-3)
        assert moment == (0, 0, 0)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({}, "how much it must hold"),
        ({"capacity": "1 m**3", "length": "2 m"}, "Hopper.length: this key would have no effect"),
        ({"capacity": "1 m**3", "stand": False, "outlet_height": "1 m"}, "there is no stand"),
        ({"capacity": "1 m**3", "material": "POM"}, "not bent and welded"),
    ],
)
def test_wrong_options_are_refused(options, words):
    with pytest.raises(mw.InputError, match=words):
        Hopper(**options)


@pytest.mark.parametrize(
    ("misuse", "words"),
    [
        (lambda m, hopper: hopper.feet, "Set stand=False"),
        (lambda m, hopper: m.mate(hopper.rim, m.add("table", Table()).top), "point for m.align"),
        (lambda m, hopper: m.load(hopper.rim, mass="80 kg"), "contents only"),
    ],
)
def test_what_it_is_not_rated_for_is_refused(misuse, words):
    with pytest.raises(mw.InputError, match=words):
        mw.size(mw.machine()(lambda m, duty: misuse(m, m.add("hopper", Hopper(capacity="200 l", **SAND)))))
