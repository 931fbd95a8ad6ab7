"""Bevels in mesh."""

import math
from dataclasses import replace

import pytest
from pytest import approx
from support.helpers import read_inputs

from mechwright.assemblies.clearance import check_clearance
from mechwright.assemblies.mechanisms.bevel_pair import bevel_pair_assembly
from mechwright.assemblies.motion import Rotation
from mechwright.core.frames import ORIGIN
from mechwright.geometry.transmissions.bevels.meshing import turn_to_mesh
from mechwright.sizing.transmissions.bevels.inputs import BevelPairInput
from mechwright.sizing.transmissions.bevels.pair import size_bevel_pair

SMALL = {"module": "1 mm", "teeth": [14, 21], "backlash": "0.08 mm"}


def assembled(**changes):
    return bevel_pair_assembly(size_bevel_pair(read_inputs(BevelPairInput, **SMALL | changes)).dimensions)


def verdicts(assembly):
    return [finding.verdict for finding in check_clearance(assembly).findings]


def with_wheel(assembly, **changes):
    pinion, wheel = assembly.members
    wheel = replace(wheel, **changes)
    return replace(assembly, members=(pinion, wheel), contacts=(replace(assembly.contacts[0], b=wheel),))


def test_the_axes_meet_at_the_apex_and_a_cycle_is_one_turn_of_the_wheel():
    assembly = assembled(shaft_angle="70 deg")
    pinion, wheel = assembly.members
    assert pinion.frame("apex").origin == wheel.frame("apex").origin == (0, 0, 0)
    assert (pinion.location.inverse() @ wheel.location).z[2] == approx(math.cos(math.radians(70)))
    assert (pinion.motion.turns, wheel.motion.turns) == (1.5, -1)
    assert assembly.contacts[0].period == approx(1 / 21)


def test_phasing_follows_a_mate_that_has_turned_and_refuses_a_wrong_angle():
    pinion, wheel = assembled().members
    teeth, mate = wheel.part.body.teeth, pinion.part.body.teeth
    assert turn_to_mesh(teeth, wheel.location, mate=mate, mate_frame=pinion.location.turned(0.09)) == approx(-0.06)
    with pytest.raises(ValueError, match="shaft angle"):
        turn_to_mesh(teeth, ORIGIN, mate=mate, mate_frame=ORIGIN)


@pytest.mark.slow
@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"teeth": [15, 16], "shaft_angle": "125 deg"},
        {"teeth": [10, 18], "shaft_angle": "40 deg", "system": "standard"},
    ],
)
def test_a_meshed_pair_is_clear_and_overlaps_when_nudged(changes):
    assembly = assembled(**changes)
    wheel = assembly.members[1]
    assert verdicts(assembly) == []
    # Each flank has 0.04 mm of room; this turns it through about 0.1 mm.
    for sign in (1, -1):
        nudged = wheel.location.turned(sign * 0.22 / wheel.part.body.teeth.count)
        assert verdicts(with_wheel(assembly, location=nudged)) == ["overlap"]


@pytest.mark.slow
@pytest.mark.parametrize(("back", "verdict"), [(-0.4, "overlap"), (1, "disengaged"), (5, "disengaged")])
def test_pushed_together_or_pulled_apart(back, verdict):
    assembly = assembled()
    moved = assembly.members[1].location.moved(z=back)
    assert verdicts(with_wheel(assembly, location=moved, motion=Rotation(moved, turns=-1))) == [verdict]


@pytest.mark.slow
def test_flanks_with_no_backlash_touch_all_through_the_cycle_without_overlap():
    assembly = assembled(module="2 mm", teeth=[30, 12], face_width="10 mm", backlash="0 mm")
    assert verdicts(replace(assembly, contacts=(replace(assembly.contacts[0], gap=(0.0, 0.0)),))) == []
