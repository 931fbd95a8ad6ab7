"""A user's own folded sheet."""

import math

import pytest
from support.graphs import check_of
from support.own_parts import STEEL, assert_weighs, holes_in, on_table, parts_of, size_of

import mechwright as mw
from mechwright.assemblies.components.parts.cutouts import Hole
from mechwright.assemblies.components.parts.plate_part import PlatePart
from mechwright.assemblies.components.parts.sheet_part import SheetPart
from mechwright.assemblies.components.parts.turned_part import TurnedPart
from mechwright.assemblies.graph.making.building import build
from mechwright.geometry.core import kernel


def angle(force):
    part = SheetPart(legs=["80 mm", "100 mm"], width=100, thickness=4)
    return on_table(part, lambda m: m.load(part.face2, force=(0, force, 0)))


def test_an_angle_weighs_as_its_middle_line():
    length = 80 + 100 - 2 * 8 + math.pi / 2 * 6  # the inside radius is one thickness
    assert size_of(angle(0)).mass == pytest.approx(STEEL * length * 100 * 4)


def test_an_angle_is_a_cantilever():
    check = check_of(angle(500), "part.yield")
    assert check.actual == pytest.approx(235 / (500 * 50 / (100 * 4**2 / 6)), rel=0.04)
    assert check.ok
    assert not check_of(angle(1000), "part.yield").ok


def test_a_hat_is_bolted_through_both_brims():
    hat = SheetPart(legs=[50, 60, 100, 60, 50], bends=["90 deg", "-90 deg", "-90 deg", "90 deg"], width=80, thickness=3)
    sized = size_of(on_table(hat))
    assert sized.ports["foot"].holes == ((-28, -13), (28, -13), (28, 157), (-28, 157))
    assert sized.ports["face3"].frame.origin == pytest.approx((0, 72, 57))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"legs": [80, 10]}, "leg 2 is too short"),
        ({"bends": ["90 deg", "90 deg"]}, "one bend between"),
        ({"bends": ["-90 deg"]}, "folds below"),
        ({"bends": [90]}, "SheetPart.bends"),
        ({"material": "POM"}, "not folded"),
        ({"holes": {3: [Hole(diameter=6)]}}, "no leg 3"),
        ({"holes": {2: [Hole(thread="M6")]}}, "not tapped"),
        ({"holes": {2: [Hole(diameter=6, at=(0, -42))]}}, "does not lie within"),
    ],
)
def test_a_sheet_that_cannot_be_folded_is_refused(options, words):
    with pytest.raises(mw.InputError, match=words):
        SheetPart(**{"legs": [80, 100], "width": 100, "thickness": 4, **options})


@pytest.mark.slow
def test_folded_parts_have_their_outside_sizes_and_the_holes_of_their_mates():
    @mw.machine()
    def brackets(m, duty):
        holes = {2: [Hole(diameter=7, at=(45, 45))]}
        upright = m.add("angle", SheetPart(legs=[80, 120], width=120, thickness=4, holes=holes))
        step = m.add("step", SheetPart(legs=[70, 60, 90], bends=["90 deg", "-90 deg"], width=90, thickness=3))
        m.mate(m.add("pin", TurnedPart(outside=[(70, 6), (16, 40)])).foot, upright.face2)
        m.mate(m.add("lid", PlatePart(length=70, width=60, thickness=5)).foot, step.face3, turn="90 deg")
        m.mate([upright.foot, step.foot], m.add("base", mw.BasePlate()).top)

    outcome = mw.check(brackets)
    assembly = build(outcome.sizing.dimensions)
    parts = parts_of(assembly)
    assert outcome.failures() == []
    for name, sides in (("angle", (120, 80, 120)), ("step", (90, 70 + 90 - 3, 60))):
        low, high = kernel.bounds(parts[name].solid)
        assert [b - a for a, b in zip(low, high, strict=True)] == pytest.approx(sides)
        assert len(holes_in(parts[name], 9)) == 8
        assert_weighs(outcome, assembly, name)
    assert holes_in(parts["angle"], 7) == [(60 + 45, 0, 60 - 4 + 45)]
