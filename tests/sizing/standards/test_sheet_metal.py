import math

import pytest

from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.standards.sheet_metal import Gauge, is_within_stock, usual_k_factor


@pytest.mark.parametrize(("ratio", "correction"), [(1, 0.65), (2, 0.8), (5, 1.0), (20, 1.0)])
def test_the_k_factor_is_half_of_din_6935s_correction(ratio, correction):
    assert usual_k_factor(2 * ratio, 2) == pytest.approx(correction / 2, abs=0.0051)


def test_a_square_bend_takes_a_quarter_circle_of_its_neutral_surface():
    gauge = Gauge(thickness=2, bend_radius=2, k_factor=0.5)
    assert gauge.allowance(math.pi / 2) == pytest.approx(math.tau * 3 / 4)


def test_harder_sheet_gets_a_wider_bend_and_given_tools_are_kept():
    radii = [Gauge.of(find_material(name), 2).bend_radius for name in ("S235", "S355", "6082")]
    assert radii == [2, 3, 8]
    assert Gauge.of(find_material("S235"), 2, 5, 0.42) == Gauge(2, 5, 0.42)


def test_a_blank_may_lie_either_way_on_the_stock():
    assert is_within_stock((3000, 1500), (1500, 3000))
    assert not is_within_stock((1600, 1600), (1500, 3000))
