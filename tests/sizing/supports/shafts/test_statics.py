"""Reactions and moments, against the reference designs and equilibrium."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from mechwright.core.errors import InputError
from mechwright.sizing.supports.shafts.statics import Load, Support, solve_statics

KGF = 9.80665
KGF_CM = 10 * KGF


def solve(bearings, places, first_plane, second_plane=None):
    forces = zip(first_plane, second_plane or [0] * len(places), strict=True)
    loads = [Load(at=at, force=force) for at, force in zip(places, forces, strict=True)]
    return solve_statics(loads, (Support(name="a", at=bearings[0]), Support(name="b", at=bearings[1])))


def components(statics):
    return [component for reaction in statics.reactions for component in reaction.force]


def test_bottle_capper_drum_shaft_overhung_at_both_ends():
    statics = solve((0, 76), (-60, 100), (-82.178, -821.04))
    assert components(statics) == approx([-112.22, 0, 1015.4, 0], rel=1e-4)
    assert statics.greatest.moment == approx(19_700, rel=1e-3)


def test_disc_cutter_lower_shaft():
    statics = solve((190, 390), (0, 290, 440), (-217.81, -102.52, -197.48), (-132.87, -281.78, 0))
    assert components(statics) == approx([426.620, 399.987, 91.1905, 14.6635], rel=1e-5)
    assert [reaction.radial for reaction in statics.reactions] == approx([584.802, 92.3619], rel=1e-5)
    assert [statics.section(at).moment for at in (190, 290, 390)] == approx([48_476.3, 20_555.3, 9874], rel=1e-5)


def test_disc_cutter_upper_shaft():
    statics = solve((200, 400), (0, 300), (217.81, 102.52), (-132.87, 281.78))
    assert components(statics) == approx([-486.880, 124.850, 166.550, -273.760], rel=1e-5)
    assert [reaction.radial for reaction in statics.reactions] == approx([502.633, 320.443], rel=1e-5)
    assert [statics.section(at).moment for at in (200, 300)] == approx([51_027.7, 32_044.3], rel=1e-5)


def test_lathe_table_post():
    statics = solve((184, 383), (283.5,), (3828.6,), (3828.6,))
    assert [reaction.radial for reaction in statics.reactions] == approx([2707.23, 2707.23], rel=1e-5)
    assert statics.greatest.moment == approx(269_369, rel=1e-5)


def test_overhead_line_crossbeam():
    statics = solve((0, 4000), (1610, 2390), (-1480, -4290))
    assert components(statics) == approx([2611.02, 0, 3158.97, 0], rel=1e-5)
    assert statics.greatest.moment == approx(5.08595e6, rel=1e-5)


def test_overhead_line_first_shaft():
    statics = solve((12, 109), (38.5, 82), (97.23 * KGF, 795.78 * KGF), (-266.51 * KGF, -289.64 * KGF))
    assert [force / KGF for force in components(statics)] == approx([-292.173, 274.322, -600.837, 281.828], rel=1e-5)
    assert statics.greatest.moment / KGF_CM == approx(1791.86, rel=1e-5)
    assert statics.section(62).moment / KGF_CM == approx(1440.22, rel=1e-5)


def test_overhead_line_second_shaft():
    statics = solve((72.5, 154.5), (20, 126), (716.4 * KGF, -795.78 * KGF), (-1968.2 * KGF, 289.64 * KGF))
    assert [force / KGF for force in components(statics)] == approx([-898.489, 3127.66, 977.869, -1449.1], rel=1e-5)
    assert statics.greatest.moment / KGF_CM == approx(10_996.3, rel=1e-5)


def test_pellet_plant_drag_shaft():
    statics = solve((0, 247), (123.5, 368), (-251.473 * KGF, -62.9 * KGF))
    assert [reaction.radial / KGF for reaction in statics.reactions] == approx([94.923, 219.45], rel=1e-4)
    assert [statics.section(at).moment / KGF_CM for at in (123.5, 247)] == approx([1172.3, 761.09], rel=1e-4)


def test_thrust_at_a_radius_makes_the_moment_jump():
    gear = Load.off_axis("gear", (0, 50, 30), (0, 0, 1000))
    statics = solve_statics([gear], (Support(name="a", at=0), Support(name="b", at=100, locates=True)))
    assert [reaction.radial for reaction in statics.reactions] == approx([500, 500])
    assert [statics.section(at).moment for at in (29.999, 30.001, 30)] == approx([15e3, 35e3, 35e3], rel=1e-4)
    assert (statics.tension(20), statics.tension(50)) == (0, -1000)


@pytest.mark.parametrize("seed", range(10))
def test_forces_off_the_axis_are_in_equilibrium_with_the_reactions(seed):
    draw = random.Random(seed).uniform
    applied = [([draw(-200, 200) for _ in "xyz"], [draw(-1e3, 1e3) for _ in "xyz"]) for _ in range(3)]
    supports = (Support(name="a", at=draw(-100, 100)), Support(name="b", at=draw(-100, 100)))
    statics = solve_statics([Load.off_axis("", point, force) for point, force in applied], supports)
    everything = applied + [((0, 0, r.at), (*r.force, r.axial)) for r in statics.reactions]
    assert np.sum([force for _, force in everything], axis=0) == approx([0, 0, 0], abs=1e-6)
    turning = np.sum([np.cross(point, force) for point, force in everything], axis=0)
    assert turning == approx([0, 0, statics.torque(500)], abs=1e-3)
    assert math.hypot(*statics.moments(500)) == approx(0, abs=1e-3)


def test_supports_at_one_point_are_refused():
    with pytest.raises(InputError, match="one point"):
        solve((5, 5), (0,), (1,))
