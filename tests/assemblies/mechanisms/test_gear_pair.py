"""Gears in mesh."""

import math
from dataclasses import replace

import pytest
from pytest import approx
from support.helpers import read_inputs
from support.solids import toothed_solid

from mechwright.assemblies.clearance import check_clearance
from mechwright.assemblies.mechanisms.gear_pair import gear_pair_assembly
from mechwright.core.frames import Frame
from mechwright.geometry.core import kernel
from mechwright.geometry.transmissions.gears.meshing import turn_to_mesh
from mechwright.sizing.transmissions.gears.geometry import gear_pair
from mechwright.sizing.transmissions.gears.inputs import GearPairInput
from mechwright.sizing.transmissions.gears.pair import size_gear_pair

SHIFTED = {"module": "3 mm", "teeth": [12, 24], "shift": [0.6, 0.36], "face_width": "30 mm", "backlash": "0.1 mm"}
SMALL = {"module": "1 mm", "face_width": "6 mm", "backlash": "0.08 mm"}


def assembled(design, **changes):
    return gear_pair_assembly(size_gear_pair(read_inputs(GearPairInput, **design | changes)).dimensions)


def verdicts(assembly):
    return [finding.verdict for finding in check_clearance(assembly).findings]


def nudged(assembly, angle):
    pinion, wheel = assembly.members
    turned = replace(wheel, location=wheel.location.turned(angle))
    return replace(assembly, members=(pinion, turned), contacts=(replace(assembly.contacts[0], b=turned),))


def test_a_cycle_is_one_turn_of_the_wheel():
    assembly = assembled(SHIFTED)
    pinion, wheel = assembly.members
    assert (pinion.part.name, wheel.part.name) == ("pinion", "wheel")
    assert (pinion.motion.turns, wheel.motion.turns) == (2, -1)
    assert assembly.contacts[0].period == approx(1 / 24)
    assert verdicts(assembly) == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("teeth", "helix"),
    [
        *((teeth, {}) for teeth in ([18, 20], [17, 20], [18, 21], [13, 23])),
        *(
            (teeth, {"helix_angle": "25 deg", "hand": hand})
            for teeth in ([14, 15], [15, 16])
            for hand in ("left", "right")
        ),
    ],
)
def test_a_meshed_pair_is_clear_and_overlaps_when_nudged(teeth, helix):
    assembly = assembled(SMALL | helix, teeth=teeth)
    assert verdicts(assembly) == []
    # Each flank has 0.04 mm of room; this turns it through about 0.1 mm.
    for sign in (1, -1):
        assert verdicts(nudged(assembly, sign * 0.22 / teeth[1])) == ["overlap"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("centres", "verdict"), [("56 mm", "overlap"), ("57.5 mm", "disengaged"), ("61.5 mm", "disengaged")]
)
def test_pushed_together_or_pulled_apart(centres, verdict):
    assert verdicts(assembled(SHIFTED, centre_distance=centres)) == [verdict]


def test_a_pinion_on_its_shaft_has_its_teeth_at_the_origin_whatever_the_width():
    pinion = assembled(SMALL, teeth=[10, 30], shift=[0.45, 0], face_width="19.91566877381 mm").members[0].part
    assert str(pinion.title()) == "Pinion shaft"
    assert pinion.frames()["teeth"].origin == approx((0, 0, 0), abs=1e-8)
    assert pinion.features()


@pytest.mark.slow
def test_a_pair_with_no_backlash_touches_without_overlap():
    assert verdicts(assembled(SHIFTED, backlash="0 mm")) == []


@pytest.mark.slow
@pytest.mark.parametrize("flipped", [False, True])
def test_any_placing_leaves_half_the_backlash_in_the_exact_solids(flipped):
    pair = gear_pair(
        module=2, teeth=(11, 14), shift=(0.4, 0.2), helix_angle=math.radians(25), face_width=12, backlash=0.2
    )
    first = Frame.along((1, 2, 3), origin=(5, -4, 9)).turned(0.37)
    second = first.turned(2.1).moved(x=pair.centre_distance, z=2.5).turned(-0.8)
    second = second.flipped() if flipped else second
    second = second.turned(turn_to_mesh(pair.wheel, second, mate=pair.pinion, mate_frame=first))
    pinion, wheel = (kernel.placed(toothed_solid(t, -6), at) for t, at in zip(pair.gears, (first, second), strict=True))
    assert pinion.Shells()[0].distance(wheel.Shells()[0]) == approx(0.1, abs=1e-3)
