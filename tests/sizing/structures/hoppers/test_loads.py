"""Pressures, panels and rings, against equilibrium, integration and textbook coefficients."""

import math

import pytest

from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.structures.hoppers.bin import Bin, Shape
from mechwright.sizing.structures.hoppers.panels import Panel, axial_buckling
from mechwright.sizing.structures.hoppers.pressures import Pressures, discharge_ratio, janssen, walker
from mechwright.sizing.structures.hoppers.rings import Flat, RingLoad, RingRater
from mechwright.sizing.structures.hoppers.solids import BulkSolid, Range

FRICTION = 0.3
SOLID = BulkSolid(Range(800, 800), 0.6, 0.6, 0.6, Range(0.5, 0.5), Range(FRICTION, FRICTION), None, cohesive=False)
STEEL = find_material("S235")


def test_janssen_is_the_integral_of_a_slices_balance():
    stress, weight, radius = 0.0, 8e-6, 500
    for _ in range(6000):
        stress += weight - stress * 0.5 * 0.4 / radius
    assert janssen(6000, weight, radius, 0.5, 0.4) == pytest.approx(stress, rel=1e-3)


@pytest.mark.parametrize("shape", [Shape.CONE, Shape.PYRAMID, Shape.WEDGE])
def test_the_slope_carries_what_is_on_it_when_filled_and_when_emptying(shape):
    bin_ = Bin(shape, 2000, 2000, 1e-3, 2000, 3000)
    pressures, steps = Pressures(bin_, SOLID), 2000
    assert len(pressures.states) == 2
    for ratio, power in pressures.states:
        carried = 0.0
        for share in ((i + 0.5) / steps for i in range(steps)):
            girth = 4000 if shape is Shape.WEDGE else bin_.top_perimeter * share
            normal = walker(share, 2000, pressures.weight, pressures.on_hopper, power, ratio)
            carried += normal * girth * (0.5 + FRICTION) * 2000 / steps  # tan beta + mu, for each unit of height
        assert carried == pytest.approx(pressures.hanging, rel=1e-3)


def test_a_smooth_upright_wall_meets_rankines_passive_pressure():
    assert discharge_ratio(0, 0, math.radians(30)) == pytest.approx(3)


def test_the_pressure_jumps_at_the_transition():
    pressures = Pressures(Bin(Shape.CONE, 2000, 2000, 200, 2000, 3000), SOLID)
    assert pressures.on_slope(2000) > 2.5 * pressures.on_collar(2000)
    assert pressures.on_slope(0) < pressures.on_slope(2000) / 3


def test_a_square_panel_has_timoshenkos_deflection_and_a_long_one_is_a_clamped_beam():
    rigidity = 210_000 * 3**3 / (12 * 0.91)
    assert Panel((500, 500), 0.01, 0).deflection(3, 210_000) == pytest.approx(0.00126 * 0.01 * 500**4 / rigidity, 5e-3)
    strip = Panel((5000, 400), 0.01, 6)
    assert strip.stress(3) == pytest.approx(0.01 * 400**2 / 12 / (3**2 / 6) + 2)
    assert strip.deflection(3, 210_000) == pytest.approx(0.01 * 400**4 / (384 * rigidity), rel=2e-3)


def test_the_sides_of_a_square_ring_are_clamped_beams():
    load = RingLoad.rectangular(1000, 1000, 2)
    assert (load.moment, load.axial, load.sag) == pytest.approx((2e6 / 12, 1000, 2e12 / 384))


def test_four_pushes_on_a_round_ring_by_least_work():
    """By symmetry an eighth does not turn at its ends, so its moment has no mean."""
    radius, angles = 500, [(i + 0.5) / 1000 * math.pi / 4 for i in range(1000)]
    free = [100 / math.sqrt(2) * radius * (1 - math.cos(angle)) for angle in angles]
    moments = [moment - sum(free) / 1000 for moment in free]
    load = RingLoad.round(2 * radius, 0, 100)
    assert load.moment == pytest.approx(max(map(abs, moments)), rel=2e-3)
    energy = 8 * sum(moment**2 / 2 for moment in moments) * radius * math.pi / 4 / 1000
    assert 4 * 100 * load.sag / 2 == pytest.approx(energy, rel=2e-3)


def test_a_ring_and_its_strip_of_wall_make_a_tee():
    """Flange 100 x 10 and web 100 x 10: the centroid is 77.5 from the tip, and I = 2 354 167."""
    rating = RingRater(STEEL, 1.5, wall=10, strip=100).rate(Flat(100, 10), RingLoad(1000, 1e6, 2000, 0))
    assert rating.stress == pytest.approx(1e6 * 77.5 / 2_354_167 + 1)


def test_a_thin_shell_buckles_far_below_the_classical_stress_and_a_thick_one_yields():
    assert 0.1 < axial_buckling(1000, 2, STEEL) / (0.605 * 210_000 / 500) < 0.2
    assert axial_buckling(100, 10, STEEL) == 235
