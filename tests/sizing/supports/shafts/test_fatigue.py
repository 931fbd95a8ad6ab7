"""Notches and fatigue, against Shigley and the reference designs."""

import math

import pytest
from pytest import approx

from mechwright.sizing.supports.shafts.fatigue import (
    Criterion,
    Finish,
    TorqueCycle,
    alternating_and_mean,
    area,
    fatigue_safety,
    fatigue_strength,
    reliability_factor,
    second_moment,
    size_factor,
    surface_factor,
    von_mises,
)
from mechwright.sizing.supports.shafts.notches import (
    NONE,
    Concentration,
    NotchKind,
    concentration,
    fatigue_concentration,
    neuber_roots,
    notch_sensitivity,
)
from mechwright.sizing.supports.shafts.statics import SectionLoad

INCH, LBF_IN, KPSI = 25.4, 112.98483, 6.894757
KGF_CM, KGF_CM2 = 98.0665, 0.0980665


def factors(bending, torsion):
    return Concentration(bending, torsion, bending)


def stresses(diameter, moment, torque, notch, cycle=TorqueCycle.STEADY):
    return [von_mises(part, notch, diameter) for part in alternating_and_mean(SectionLoad(moment, torque, 0), cycle)]


def safety(alternating, mean, endurance, tensile, yield_strength=math.nan, criterion=Criterion.GOODMAN):
    return fatigue_safety(
        criterion,
        alternating=alternating,
        mean=mean,
        endurance=endurance,
        tensile_strength=tensile,
        yield_strength=yield_strength,
    )


def diameter_for(required, safety_at_one_millimetre):
    """With a given fatigue strength, every criterion grows as the cube of the diameter."""
    return (required / safety_at_one_millimetre) ** (1 / 3)


@pytest.mark.parametrize(
    ("criterion", "expected"), [("goodman", 1.63), ("gerber", 1.87), ("asme", 1.88), ("soderberg", 1.56)]
)
def test_shigley_example_7_1_as_transcribed(criterion, expected):
    moment, torque, notch = 1260 * LBF_IN, 1100 * LBF_IN, factors(1.58, 1.37)
    alternating, mean = stresses(1.1 * INCH, moment, torque, notch)
    assert [alternating / KPSI, mean / KPSI] == approx([15.235, 9.988], rel=1e-3)
    assert safety(alternating, mean, 29.3 * KPSI, 105 * KPSI, 82 * KPSI, criterion) == approx(expected, rel=0.005)
    assert 82 * KPSI / von_mises(SectionLoad(moment, torque, 0), notch, 1.1 * INCH) == approx(4.5, rel=0.005)


def test_bottle_capper_shoulder():
    q = notch_sensitivity(1, 0.035 * math.sqrt(INCH))
    assert q == approx(0.85006, rel=1e-4)
    assert fatigue_concentration(factors(2.167, 1), q, q).bending == approx(1.992, rel=1e-3)
    # The source uses Norton's power law, a looser fit to the same chart.
    assert concentration(NotchKind.SHOULDER, 35, 32, 1).bending == approx(2.167, rel=0.08)
    assert notch_sensitivity(1, neuber_roots(1070)[0]) == approx(0.85, rel=0.03)


def test_disc_cutter_shoulder():
    felt = fatigue_concentration(factors(2.31552, 1.93272), 0.59, 0.59)
    assert (felt.bending, felt.torsion) == approx((1.77615, 1.55031), rel=1e-5)
    computed = concentration(NotchKind.SHOULDER, 150, 100, 3)
    assert 1 <= computed.bending / 2.31552 <= 1.12
    assert computed.torsion == approx(1.93272, rel=0.05)


def test_lathe_table_endurance_limit():
    torsion = concentration(NotchKind.SHOULDER, 22, 20, 1).torsion
    assert 1 <= torsion / 1.34448 <= 1.12  # Norton's power law again
    ours = 0.5 * 588.6 * surface_factor(Finish.MACHINED, 588.6) * size_factor(120) * reliability_factor(0.99) / torsion
    assert 0.8 <= ours / 114.92 <= 1  # the source reads 0.75 and 0.7 from charts, and has no reliability factor


@pytest.mark.parametrize("ratio", [1.1, 1.25, 1.5, 2])
@pytest.mark.parametrize("sharpness", [1.25, 2, 4, 8, 20])
def test_shoulder_factors_are_near_the_independent_formulas_of_din_743(ratio, sharpness):
    small, large = 40, 40 * ratio
    radius = (large - small) / 2 / sharpness
    bluntness, across = 1 / sharpness, radius / small * (1 + 2 * radius / small) ** 2
    expected = (
        1 + 1 / math.sqrt(0.62 * bluntness + 11.6 * across + 0.2 * bluntness**3 / ratio),
        1 + 1 / math.sqrt(3.4 * bluntness + 38 * across + bluntness**2 / ratio),
    )
    found = concentration(NotchKind.SHOULDER, large, small, radius)
    assert (found.bending, found.torsion) == approx(expected, rel=0.14)
    assert found.axial >= found.bending


def test_a_standard_ring_groove_is_near_shigleys_first_estimates():
    found = concentration(NotchKind.GROOVE, 40, 37.5, 0.185)
    assert (found.bending, found.torsion, found.axial) == approx((5, 3, 5), rel=0.15)


def test_marin_factors_of_the_reference_designs():
    assert surface_factor(Finish.GROUND, 1070) == approx(0.87329, rel=1e-4)
    assert surface_factor(Finish.HOT_ROLLED, 148 * KPSI) == approx(0.398212, rel=0.005)  # the source works in kpsi
    assert size_factor(55) == approx(0.804896, rel=1e-5)
    assert [size_factor(35), size_factor(55)] == approx([0.84218, 0.80606], rel=0.01)  # by Norton's fit
    assert [reliability_factor(r) for r in (0.5, 0.99, 0.999, 0.9999)] == approx([1, 0.814, 0.753, 0.702], abs=1e-3)


def test_bottle_capper_drum_shaft_with_all_stress_alternating():
    limit = 0.504 * 1070 * surface_factor(Finish.GROUND, 1070) * 0.84218 * reliability_factor(0.9999)
    assert limit == approx(278.43, rel=1e-3)
    both = stresses(35, 20_520, 31_576, factors(1.97, 1.97), TorqueCycle.REVERSING)
    assert safety(*both, limit, 1070) == approx(17.401, rel=1e-3)


def test_bottle_capper_camshaft_finite_life():
    limit = 0.5 * 1070 * surface_factor(Finish.GROUND, 1070) * size_factor(55) * reliability_factor(0.999)
    assert limit == approx(283.58, rel=0.005)
    assert fatigue_strength(limit, 1070, 6e7, knee=1e9) == approx(363.75, rel=0.005)
    assert fatigue_strength(limit, 1070, 6e7) == approx(limit)


def test_the_sn_line_is_level_only_where_it_should_be():
    assert fatigue_strength(200, 600, 10) == approx(540)
    assert fatigue_strength(200, 600, 10**4.5) == approx(math.sqrt(540 * 200))
    assert fatigue_strength(100, 300, 5e9, knee=5e8, levels_off=False) < 100


def test_bottle_capper_camshaft_with_fluctuating_torque_and_thrust():
    notch = factors(2.26, 1.43)
    alternating = von_mises(SectionLoad(39_099, (25_410 + 12_900) / 2, (164.295 + 83.4) / 2), notch, 55)
    mean = von_mises(SectionLoad(0, (25_410 - 12_900) / 2, (164.295 - 83.4) / 2), notch, 55)
    assert (alternating, mean, safety(alternating, mean, 363.74, 1070)) == approx((5.7153, 0.47581, 61.892), rel=1e-4)


@pytest.mark.parametrize(
    ("moment", "torque", "notch", "expected"),
    [
        (0, 6750, (1.3753, 1.2256), 14.2049),
        (48_470, 6750, (1.7761, 1.5494), 32.5951),
        (9870, 13_980, (1.7761, 1.5494), 21.7376),
        (32_030, 6750, (1.3753, 1.2256), 26.1367),
    ],
)
def test_disc_cutter_diameters_with_equal_mean_and_amplitude(moment, torque, notch, expected):
    stress = von_mises(SectionLoad(moment, torque, 0), factors(*notch), 1)
    assert diameter_for(2.5, safety(stress, stress, 76.5, 379)) == approx(expected, rel=1e-4)


def test_lathe_table_post_diameter():
    at_one = safety(*stresses(1, 269_356, 1_138_036, NONE), 114.96, math.nan, 392.4, Criterion.ASME)
    # The source's ellipse takes the torque by Tresca, where ours takes it by von Mises: at most 5 % on a diameter.
    assert 0.95 <= diameter_for(1.3 * 1.5, at_one) / 41.9939 <= 1
    by_tresca = stresses(1, 269_356, 1_138_036, factors(1, 2 / math.sqrt(3)))
    assert diameter_for(1.95, safety(*by_tresca, 114.96, math.nan, 392.4, Criterion.ASME)) == approx(41.9939, rel=1e-4)


def test_lathe_table_tube_of_equal_area_is_stronger_than_the_bar():
    assert area(120, 112.413) == approx(1384.98, rel=1e-3)
    load = SectionLoad(269_356, 1_138_036, 0)
    assert von_mises(load, NONE, 120, 112.413) < von_mises(load, NONE, 41.993)
    assert second_moment(120, 60) == approx(second_moment(120) * 15 / 16)


def test_overhead_line_first_shaft_diameter():
    strength = 148 * KPSI
    limit = 0.5 * strength * surface_factor(Finish.HOT_ROLLED, strength) * 0.9
    assert limit / KGF_CM2 == approx(1864.61, rel=0.005)
    at_one = safety(*stresses(1, 1441 * KGF_CM, 3183 * KGF_CM, factors(1.7, 1.5)), limit, strength)
    assert diameter_for(2, at_one) == approx(32.6668, rel=0.002)


def test_overhead_line_second_shaft():
    notch = fatigue_concentration(factors(1.95, 1.45), 0.95, 1.0)
    moment, torque, strength = 12_986 * KGF_CM, 12_931 * KGF_CM, 10_406 * KGF_CM2
    alternating, mean = stresses(55, moment, torque, notch)
    limit = 0.5 * strength * 0.72 * size_factor(55)
    assert [value / KGF_CM2 for value in (limit, alternating, mean)] == approx([3015.27, 1512.56, 994.129], rel=1e-4)
    assert safety(alternating, mean, limit, strength) == approx(1.67457, rel=1e-4)
    # The source adds the two stresses, which is a quick bound on the true peak.
    assert 6679 * KGF_CM2 / (alternating + mean) == approx(2.66447, rel=1e-4)
    assert 1 <= (alternating + mean) / von_mises(SectionLoad(moment, torque, 0), notch, 55) <= math.sqrt(2)


def test_pellet_plant_diameter_is_near_dobrovolskys():
    strength, diameter = 65 * 9.80665, 32.109
    limit = (
        0.5 * strength * surface_factor(Finish.MACHINED, strength) * size_factor(diameter) * reliability_factor(0.99)
    )
    normal, shear = (notch_sensitivity(0.02 * diameter, root) for root in neuber_roots(strength))
    keyway = fatigue_concentration(factors(2.14, 3), normal, shear)
    both = stresses(1, 1172.3 * KGF_CM, 2514.73 * KGF_CM, keyway, TorqueCycle.PULSATING)
    assert 1 <= diameter_for(2, safety(*both, limit, strength)) / diameter <= 1.15


@pytest.mark.parametrize(
    ("diameter", "moment", "notch", "stiopin"),
    [(35, 1172.3, (1.65, 1.55), 5.1456), (35, 330.22, (1.65, 1.55), 8.203), (34, 628, (1.225, 1.075), 9.1061)],
)
def test_pellet_plant_sections_are_on_the_safe_side_of_stiopin(diameter, moment, notch, stiopin):
    """He ignores the mean torque, and takes 0.7 for the ratio of the two endurance limits where ours is 0.577."""
    both = stresses(diameter, moment * KGF_CM, 2514.73 * KGF_CM, factors(*notch), TorqueCycle.PULSATING)
    assert 0.55 <= safety(*both, 3900 * KGF_CM2 * 0.83 * 0.9, 65 * 9.80665) / stiopin <= 0.8
