import math

import pytest
from pytest import approx

from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.structures.welds.group import WeldGroup, least_throat, weld_strength


def test_a_round_weld_under_thrust_shear_and_bending():
    """The root weld of the lathe table reference design, corrected."""
    ring = WeldGroup.around(
        [(60 * math.cos(i * math.tau / 360), 60 * math.sin(i * math.tau / 360)) for i in range(360)]
    )
    side, arm = 3828.6, 283.5
    assert ring.line_force((side, side, 8999.4), (-side * arm, side * arm, 0)) == approx(160.24, rel=1e-3)


def test_a_box_has_the_handbook_moduli():
    b, d = 24, 69
    box = WeldGroup.around([(-b / 2, -d / 2), (b / 2, -d / 2), (b / 2, d / 2), (-b / 2, d / 2)])
    assert box.line_force((0, 0, 0), (1e5, 0, 0)) == approx(1e5 / (b * d + d * d / 3))
    assert box.line_force((0, 0, 0), (0, 0, 1e5)) == approx(1e5 * math.hypot(b, d) / 2 / ((b + d) ** 3 / 6))


def test_an_unequal_group_carries_a_load_through_its_centroid_evenly():
    b, d = 60, 100
    corner = WeldGroup((((0, 0), (b, 0)), ((0, 0), (0, d))))
    x, y = b * b / (2 * (b + d)), d * d / (2 * (b + d))
    assert corner.line_force((0, 0, 1600), (1600 * y, -1600 * x, 0)) == approx(10)
    assert corner.line_force((1600, 0, 0), (0, 0, -1600 * y)) == approx(10)
    assert sum(corner.second_moments[:2]) == approx(((b + d) ** 4 - 6 * b * b * d * d) / (12 * (b + d)))


@pytest.mark.parametrize(("grade", "strength"), [("S235", 207.8), ("S275", 222.8), ("S355", 241.2)])
def test_the_design_strength_of_a_throat(grade, strength):
    assert weld_strength(find_material(grade)) == approx(strength, abs=0.1)


def test_the_least_throat_follows_both_parts():
    assert [least_throat(*parts) for parts in ((2, 10), (5, 8), (10, 30))] == [2, 3, 5]
