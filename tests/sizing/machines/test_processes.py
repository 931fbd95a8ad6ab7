"""Process loads, against the reference machines' worked cases and closed forms."""

import math

import pytest
from pytest import approx
from scipy.integrate import quad
from support.helpers import typed

from mechwright.core.units import POWER, power_from, torque_from
from mechwright.sizing.machines.processes.capping import Cap, screwing_torque
from mechwright.sizing.machines.processes.shearing import Shear, offcut_area, rim_drag, shear_power
from mechwright.sizing.machines.processes.turning import Turning, pass_time
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.timing import Move, Timeline
from mechwright.sizing.standards.materials import find_material

RING = Turning(diameter=1555, cutting_speed=15 / 60, feed=0.4, depth=2, specific_force=2250)


@pytest.mark.parametrize(("wall", "grams"), [(1.0, 5.7617), (0.22, 1.29)])
def test_the_mass_of_a_cap(wall, grams):
    assert 1000 * Cap(28, 17, wall).mass == approx(grams, rel=0.005)


def test_the_heads_torque_is_that_of_driving_a_screw_against_its_load():
    torque = screwing_torque(Cap(28, 17, 0.22), 453, 6.35)
    assert torque == approx(1028.5, rel=1e-3)
    assert power_from(torque, 60 * 111 / 6.35) == approx(112.96, rel=1e-3)


@pytest.mark.parametrize(("power", "speed", "torque"), [("0.0992 kW", 30, 31_576), ("1 hp", 3600, 1978.03)])
def test_the_torques_of_the_drum_and_of_the_lathes_motor(power, speed, torque):
    assert torque_from(typed(power, POWER), speed) == approx(torque, rel=1e-4)


def test_the_speed_and_time_of_a_turning_pass():
    assert (RING.speed, 60 * pass_time(40, 0.4, RING.speed)) == approx((3.07051, 32.5678), rel=1e-5)


def test_the_cutting_force_with_and_without_kienzles_exponent():
    plain = Turning(1560, 0.25, 0.4, 2, 2250)
    assert (plain.force, plain.torque) == approx((1800, 1404e3))
    assert Turning(1560, 0.25, 0.4, 2, 2250, 0.2).force == approx(1800 * 0.4**-0.2)


def test_the_mass_and_inertia_of_a_ring():
    ring = Lump.ring(find_material("S235"), 1555, 1457, 0, 40)
    assert (ring.mass, ring.inertia / 1e6) == approx((72.7948, 41.319), rel=1e-4)


def test_the_force_between_two_discs():
    shear = Shear(disc=100, overlap=1.5, thickness=3, shear_strength=75.8, speed=2)
    assert (shear.area, shear.force) == approx((8.43659, 639.494), rel=1e-5)
    assert (shear.power, shear.bite) == approx((1560, 0.31), rel=0.005)


@pytest.mark.parametrize(("disc", "overlap", "thickness"), [(80, 0.5, 0.5), (160, 3, 3), (120, 1, 4)])
def test_the_sheared_area_is_the_integral_of_the_gap(disc, overlap, thickness):
    radius, centres = disc / 2, disc - overlap
    ends = (math.sqrt(radius**2 - (centres - gap) ** 2 / 4) for gap in (0, thickness))
    area, _ = quad(lambda x: centres - 2 * math.sqrt(radius**2 - x**2), *ends)
    assert Shear(disc, overlap, thickness, 75.8, 1).area == approx(area)


def test_discs_that_just_touch_leave_two_triangles_less_the_reference_designs_segment():
    """Its segment of 3.07575 mm2 lies on the hypotenuse of a triangle of 12.1552 by 1.5 mm."""
    shear = Shear(disc=100, overlap=0, thickness=3, shear_strength=75.8, speed=2)
    assert shear.area == approx(2 * (12.1552 * 1.5 / 2 - 3.07575), rel=1e-4)


def test_the_power_of_two_discs_by_friction():
    assert shear_power(rim_drag(0.61, 217.546), 75.8, 1, 2) == approx(typed("0.711831 hp", POWER), rel=1e-5)


def test_the_scrap_of_a_blank():
    assert offcut_area(840) == approx(151_423, rel=1e-5)


@pytest.mark.parametrize("ramp", [0, 0.2, 0.5])
def test_a_move_runs_from_rest_to_its_change_at_the_speed_of_a_trapezium(ramp):
    move = Move(0.2, 0.6, 80, ramp)
    assert [move(pose) for pose in (0, 0.2, 0.4, 0.6, 1)] == approx([0, 0, 40, 80, 80])
    assert (move(0.4 + 1e-7) - move(0.4 - 1e-7)) / 2e-7 == approx(80 / 0.4 / (1 - ramp), rel=1e-5)


def test_a_timeline_adds_its_moves():
    there_and_back = Timeline(Move(0, 0.25, 10), Move(0.5, 1, -10))
    assert [there_and_back(pose) for pose in (0.3, 0.75, 1)] == approx([10, 5, 0])
    assert there_and_back.joints == (0.25, 0.5)
