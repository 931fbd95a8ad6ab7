"""A paddle on an upright shaft end. Its solids are measured in test_plate_part.py."""

import math

import pytest
from support.graphs import check_of, passed
from support.own_parts import on_spindle, size_of

import mechwright as mw
from mechwright.assemblies.components.loads.paddle import Paddle


def stirred(**options):
    paddle = Paddle(**{"diameter": "400 mm", "speed": "30 rpm", "torque": "45 N*m", "blade_height": 40, **options})
    return on_spindle(paddle, duty={}, peak=200e3)


def test_the_shaft_gets_one_blades_force_while_running_and_the_whole_torque_at_the_tip_at_stall():
    outcome = stirred(blades=4)
    force, moment = passed(outcome, "part.bore")
    assert math.hypot(*force[:2]) == pytest.approx(45 / 3 / 0.15)
    assert abs(moment[2]) == pytest.approx(45)
    force, moment = passed(outcome, "part.bore", "stall")
    assert math.hypot(*force[:2]) == pytest.approx(200 / 0.2)
    assert math.hypot(*moment[:2]) == pytest.approx(1000 * 0.048)  # at the far corner of a blade


def test_the_blade_is_the_thinnest_whose_root_stands_a_jam():
    outcome = stirred()
    assert outcome.results["part.thickness"].value == 12
    bending = 6 * 1000 * (200 - 25) / (40 * 12**2)
    shear = 1000 * 20 * (3 + 1.8 * 12 / 40) / (40 * 12**2)
    check = check_of(outcome, "part.blade.yield")
    assert check.actual == pytest.approx(235 / math.sqrt(bending**2 + 3 * shear**2), rel=0.005)
    assert (check.case, check_of(outcome, "part.weld.strength").case) == ("stall", "stall")
    assert not check_of(stirred(thickness=10), "part.blade.yield").ok


def test_the_tip_is_the_far_end_of_the_blades():
    assert size_of(stirred(blade_height=100), "part").ports["tip"].frame.origin == (0, 0, 108)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"blades": 1}, "Paddle.blades"),
        ({"material": "POM"}, "cannot be welded"),
        ({"material": "EN AW-6082"}, "softens aluminium"),
        ({"diameter": 80, "thickness": 20}, "no room for blades"),
    ],
)
def test_a_paddle_that_cannot_be_made_is_refused(options, words):
    with pytest.raises(mw.InputError, match=words):
        stirred(**options)
