"""A user's own turned part. Its solids are measured in test_plate_part.py."""

import math

import pytest
from support.graphs import check_of
from support.own_parts import STEEL, on_spindle, on_table, size_of

import mechwright as mw
from mechwright.assemblies.components.parts.cutouts import Hole
from mechwright.assemblies.components.parts.plate_part import PlatePart
from mechwright.assemblies.components.parts.turned_part import TurnedPart


def post(force, **options):
    part = TurnedPart(**{"outside": [(80, 10), (20, 100)], **options})
    return on_table(part, lambda m: m.load(part.face, force=(force, 0, 0)))


def test_a_post_is_a_cantilever_from_its_flange():
    check = check_of(post(1000), "part.yield")
    assert check.actual == pytest.approx(225 / (1000 * 100 / (math.pi * 20**3 / 32)), rel=1e-3)
    assert (check.ok, check.case) == (True, "running")
    assert not check_of(post(1500), "part.yield").ok


def test_a_round_foot_is_welded_on_its_circle_and_not_on_the_square_round_it():
    outcome = post(1000, outside=[(40, 100)], welded=True)
    throat, line_force = outcome.results["part.foot.weld.throat"].value, 1000 * 100 / (math.pi * 20**2)
    expected = throat * 360 / (math.sqrt(3) * 0.8 * 1.25) / line_force
    assert check_of(outcome, "part.foot.weld.strength").actual == pytest.approx(expected, rel=0.03)


def test_the_bore_goes_through_what_the_inside_steps_leave():
    cup = TurnedPart(outside=[("100 mm", "80 mm")], inside=[(0, 40), (70, 40)])
    sized = size_of(on_spindle(cup, diameter=30, length=60))
    bore = sized.ports["bore"]
    assert (bore.diameter, bore.length, bore.standoff) == (30, 40, 20)
    volume = math.pi / 4 * (100**2 * 80 - 30**2 * 40 - 70**2 * 40) - 8 * 3.3 * 40
    assert sized.mass == pytest.approx(STEEL * volume)


def test_a_bore_that_is_longer_than_its_shaft_end_fails():
    assert not check_of(on_spindle(TurnedPart(outside=[(60, 100)]), length=60), "part.bore.length").ok


def with_hub(**options):
    part = TurnedPart(**options)
    return on_table(part, lambda m: m.mate(part.seat, m.add("wheel", PlatePart(diameter=200, thickness=6)).bore))


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: TurnedPart(outside=[(40, 20)], inside=[(40, 10)]), "no wall"),
        (lambda: TurnedPart(outside=[(80, 20), (40, 20)], inside=[(60, 20)]), "no wall"),
        (lambda: TurnedPart(outside=[(40, 20)], inside=[(10, 30)]), "longer than the outside"),
        (lambda: TurnedPart(outside=[(80, 9), (40, 9)], holes=[Hole(diameter=8, at=(20, 0))]), "not lie within"),
        (lambda: TurnedPart(outside=[(80, 9), (20, 9), (80, 9)], holes=[Hole(diameter=8, at=(30, 0))]), "passes two"),
        (lambda: on_spindle(TurnedPart(outside=[(40, 50)])), "bored to 26 mm at most"),
        (lambda: on_spindle(TurnedPart(outside=[(90, 50)], inside=[(35, 50)])), "only 30 mm"),
        (lambda: on_spindle(TurnedPart(outside=[(90, 50)], inside=[(0, 30), (33, 20)])), "do not clear the bore"),
        (lambda: on_table(TurnedPart(outside=[(30, 10), (28, 50)])), "no room for its bolts"),
        (lambda: with_hub(outside=[(45, 70)], welded=True), "no shoulder"),
        (lambda: with_hub(outside=[(110, 10), (45, 70)], inside=[(35, 80)]), "under the keyway"),
    ],
)
def test_a_part_that_cannot_be_turned_or_mated_is_refused(make, words):
    with pytest.raises(mw.InputError, match=words) as refusal:
        make()
    assert refusal.value.remedy
