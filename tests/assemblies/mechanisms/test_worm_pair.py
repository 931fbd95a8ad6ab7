"""A worm and its wheel in mesh."""

import math
from dataclasses import replace

import pytest
from pytest import approx
from support.worms import SMALL, STEEP, sized, teeth_of

from mechwright.assemblies.clearance import check_clearance
from mechwright.assemblies.mechanisms.worm_pair import worm_pair_assembly
from mechwright.assemblies.motion import Rotation
from mechwright.assemblies.workshop.jig import Jig
from mechwright.assemblies.workshop.meshes import join_mesh
from mechwright.core.frames import Frame
from mechwright.geometry.transmissions.worms.meshing import turn_to_mesh, wheel_turns


def verdicts(assembly):
    return [finding.verdict for finding in check_clearance(assembly).findings]


def with_wheel(assembly, **changes):
    worm, wheel = assembly.members
    moved = replace(wheel, **changes)
    return replace(assembly, members=(worm, moved), contacts=(replace(assembly.contacts[0], b=moved),))


@pytest.mark.parametrize(("hand", "turns"), [("right", -1), ("left", 1)])
def test_a_cycle_is_one_turn_of_the_wheel(hand, turns):
    assembly = worm_pair_assembly(sized(SMALL, hand=hand).dimensions)
    assert [(member.part.name, member.motion.turns) for member in assembly.members] == [("worm", 12), ("wheel", turns)]
    assert assembly.contacts[0].period == approx(1 / 24)


def test_axes_that_are_not_square_are_refused():
    with pytest.raises(ValueError, match="right angle"):
        turn_to_mesh(teeth_of(SMALL).dimensions, Frame((17, 0, 0)), Frame())


@pytest.mark.slow
def test_the_pair_is_clear_when_placed_overlaps_when_nudged_and_disengages_when_pulled_apart():
    assembly = worm_pair_assembly(sized(SMALL).dimensions)
    wheel = assembly.members[1]
    assert verdicts(assembly) == []
    # Each flank has 0.07 mm of room; this turns it through 0.18 mm.
    assert verdicts(with_wheel(assembly, location=wheel.location.turned(0.015))) == ["overlap"]
    lift = Frame((0, 0, 1))
    lifted = with_wheel(assembly, location=lift @ wheel.location, motion=wheel.motion.within(lift))
    assert verdicts(lifted) == ["disengaged"]


@pytest.mark.slow
def test_a_steep_left_hand_pair_meshes_in_any_placing():
    dimensions = sized(STEEP).dimensions
    pair, (worm, wheel) = dimensions.pair, (member.part for member in worm_pair_assembly(dimensions).members)
    first = Frame.along((1, 2, 3), origin=(5, -4, 9)).turned(0.37)
    second = (first.turned(2.1).moved(x=pair.centre_distance, z=1.3) @ Frame(z=(0, 1, 0))).turned(-0.8)
    first = first.turned(-turn_to_mesh(pair, second, first) / wheel_turns(pair, second, first))
    assert math.isclose(turn_to_mesh(pair, second, first), 0, abs_tol=1e-9)
    jig = Jig.start("askew")
    turns = pair.ratio * wheel_turns(pair, second, first)
    driver = jig.add(worm, on=first, motion=Rotation(first, turns=pair.ratio), grounded=True)
    driven = jig.add(wheel, on=second, motion=Rotation(second, turns=turns), grounded=True)
    join_mesh(jig, pair, driver, driven)
    assert verdicts(jig.assembly()) == []
