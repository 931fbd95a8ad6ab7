"""The conveyors' formulas, against the pellet plant's calculations. Those are in kgf, and mm of water."""

import math

import pytest
from fluids.saltation import Rizk
from pytest import approx

from mechwright.core.units import GRAVITY as KGF
from mechwright.sizing.machines.conveyors import ducts
from mechwright.sizing.machines.conveyors.belt import belt_capacity, belt_pull, carried_area, idler_load, throw
from mechwright.sizing.machines.conveyors.drag import drag_capacity
from mechwright.sizing.machines.conveyors.drums import grip_tension, strength_needed
from mechwright.sizing.machines.conveyors.duty import Bulk
from mechwright.sizing.machines.conveyors.elevator import (
    elevator_capacity,
    elevator_pull,
    slack_tension,
    throwing_speed,
)
from mechwright.sizing.machines.conveyors.pneumatic import fan_power
from mechwright.sizing.machines.conveyors.screw import screw_capacity, screw_power
from mechwright.sizing.machines.conveyors.track import Rider, Track

CV, HP = 735.49875, 745.69987


def close(expected):
    return approx(expected, rel=1e-3)


def test_a_drag_conveyors_width_and_capacity():
    assert drag_capacity(81.329, 230, 0.4, 90, 0.75, 0.55) == close(1000)
    assert drag_capacity(230, 230, 0.4, 160, 0.75, 0.55) == close(5027.6)


def test_a_duct_of_200_mm_is_slower_than_shavings_need():
    assert ducts.carrying_velocity(Bulk(90, 90, 0.8, 0.5, particle=3)) == close(9)
    assert ducts.duct_velocity("0.23148 m^3/s", 200) == close(7.3683)


def test_saltation_is_that_of_the_fluids_package():
    assert ducts.saltation_velocity(900, 0.1, 1.2, 78) == approx(Rizk(mp=0.25, dp=100e-6, rhog=1.2, D=0.078))


@pytest.mark.parametrize(
    ("line", "cyclone", "expected"),
    [
        ((200, 5490, 2130, 2, "0.231 m^3/s", 1000), 1000, (3.3079, 4.6311, 120.90, 12.554)),
        ((80, 11_000, 9480, 6, "0.01154 m^3/s", 50), 0, (0.32248, 0.70946, 13.940, 14.555)),
    ],
)
def test_the_losses_of_the_dryers_line_and_of_the_fines(line, cyclone, expected):
    """Each of the three sharp elbows of the fines counts as two of ours."""
    bore, length, rise, elbows, air, solid = line
    speed = ducts.duct_velocity(air, bore)
    head = ducts.dynamic_pressure(1.2, speed)
    fittings = ducts.fittings_loss(0.02, elbows, head)
    by_air = ducts.air_loss(0.02, length, bore, rise, 1.2, head, fittings) + cyclone / 1e6
    by_solid = ducts.solids_loss(ducts.concentration(solid, air), speed, length, rise, 1.2, 0.02, head, fittings)
    found = [1e6 * loss / KGF for loss in (head, fittings, by_air, by_solid)]
    assert found == approx(expected, rel=2e-3)  # the case rounds 1 / 3.6 to 0.278


def test_the_dryers_fan():
    assert fan_power("0.231 m^3/s", 133.453e-6 * KGF) == close(0.93178 * CV)


def test_a_belts_width_for_the_cases_own_heap():
    # Its coefficient of 0.122 is tan(b) / 6 for a heap of 36 deg. Pellets on a flat belt heap half as steeply.
    area = carried_area(121.32, 2 * math.atan(6 * 0.122), 0)
    assert belt_capacity(area, 1.0, 650) == close(1000)


def test_a_belts_pull_tensions_and_idler():
    assert belt_pull(24, 0.278, 7800, 5000) == close((41.35 + 1.39) * KGF)
    assert grip_tension(42.74, 1.0) == close(35.817)
    assert idler_load(1350, 4.6 + 1 / 3.6) == close(10.585 * KGF)


def test_an_elevators_speed_drum_and_throw():
    assert elevator_capacity(0.11, 250, 1.4942, 650, 0.65) == close(1000)
    assert throwing_speed(2 * 191.32) == close(1.4942)
    assert throw(1.57, 780) == approx(630, rel=0.01)


def test_an_elevators_tensions_plies_and_power():
    own = 1.12 * 0.125 + 0.05 / 0.25
    pull, slack = elevator_pull(16_000, own, 0.046475 / 0.25, 1000), slack_tension(16_000, own, 0)
    assert ((pull + slack) / KGF, slack / KGF) == close((50.235, 45.440))
    assert strength_needed(78.024 * KGF, 125) / 100 == close(0.67334)
    # The case takes the friction of buckets that are two thirds full, and we of those that it lifts.
    brim_full = elevator_pull(16_000, own, 0.11 * 0.65 / 0.25, 1000)
    assert 0.13371 < brim_full * 1.51 / 0.95 / HP < 0.13371 * 1.015


def test_a_screws_capacity():
    assert screw_capacity(331.03, 0, 331.03, 120, 650, 0.3, 1) == close(40_000)
    assert screw_capacity(289, 89, 289, 101, 576, 0.3, 1) == close(17_960)


def test_a_screws_power_includes_its_lift_and_is_no_less_than_zignolis():
    level, rising = (
        screw_power(45_850, 10_000, lift, 289, 2.2, 1) for lift in (0, 10_000 * math.sin(math.radians(25)))
    )
    assert rising - level == close(0.70785 * HP)
    assert level > 1.6743 * HP


def test_a_body_on_two_trolleys_lies_on_the_chord_of_a_turn_and_comes_back_to_its_start():
    track = Track.smooth(1000, 200)
    point, heading = Rider(track, span=200 * math.pi / 3).at(1000 + 100 * math.pi)
    assert (point, heading) == approx((1000 + 200 * math.cos(math.pi / 6), math.pi / 2))
    assert track.at(2000 + 400 * math.pi + 5) == approx((5 - 200j, math.tau))
