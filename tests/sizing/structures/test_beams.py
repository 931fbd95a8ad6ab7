import math

import pytest
from pytest import approx

from mechwright.sizing.standards.materials import MaterialInput
from mechwright.sizing.structures.beams.beam import size_beam
from mechwright.sizing.structures.beams.inputs import BeamInput
from mechwright.sizing.structures.beams.stock import find_stock

L, P, EI = 1000, 500, 210_000 * 10 * 40**3 / 12
BAR = {"length": L, "section": "rectangle 40x10", "self_weight": False, "braced": True}
FIXED = {"at": 0, "type": "fixed"}
MIDDLE, SPREAD = {"at": L / 2, "force": P}, {"force": P}


def sized(**keys):
    return size_beam(BeamInput(**keys))


def figures(*names, **keys):
    results = sized(**keys).results
    return tuple(results[name].inside for name in names)


def failing(**keys):
    return {check.name for check in sized(**keys).checks if not check.ok}


@pytest.mark.parametrize(
    ("supports", "load", "reaction", "moment", "deflection"),
    [
        ((), MIDDLE, 1 / 2, 1 / 4, 1 / 48),
        ((), SPREAD, 1 / 2, 1 / 8, 5 / 384),
        ((), {"from": 0, "to": L / 2, "per_length": P / L}, 3 / 8, 9 / 128, 0.006563),
        ((), {"at": 0, "moment": P * L}, -1, 1, 1 / (9 * math.sqrt(3))),
        ((FIXED,), {"at": L, "force": P}, 1, 1, 1 / 3),
        ((FIXED,), SPREAD, 1, 1 / 2, 1 / 8),
        ((FIXED, {"at": L}), SPREAD, 5 / 8, 1 / 8, 1 / 184.6),
        ((FIXED, FIXED | {"at": L}), MIDDLE, 1 / 2, 1 / 8, 1 / 192),
        (({"at": L}, {"at": L / 2}, {"at": 0}), SPREAD, 3 / 16, 1 / 32, 1 / (16 * 184.6)),
        (({"at": 0}, {"at": L / 2}), {"at": L, "force": P}, -1, 1 / 2, 1 / 12),
    ],
)
def test_the_closed_forms_of_the_beam_tables(supports, load, reaction, moment, deflection):
    found = figures("support1.force", "max_moment", "deflection", **BAR, supports=supports, loads=(load,))
    assert found == approx((reaction * P, moment * P * L, deflection * P * L**3 / EI), rel=0.001)


def test_the_signs_of_the_diagrams_and_of_a_fixing_moment():
    (plot,) = sized(**BAR, loads=(MIDDLE,)).plots
    shear, moment, deflection = (curve.values for curve in plot.curves)
    assert (shear[0], shear[-1], max(moment), min(deflection)) == approx(
        (P / 2, -P / 2, P * L / 4, -P * L**3 / 48 / EI)
    )
    assert list(plot.against.values) == approx(sorted(plot.against.values))
    assert figures("support1.moment", **BAR, supports=(FIXED,), loads=(MIDDLE,)) == approx((-P * L / 2,))


def test_its_own_weight_and_lying_flat():
    weight = 400e-9 * 7850 * 9.80665 * L
    found = figures("bending_stress", "deflection", "max_moment", length=L, section="flat 40x10", roll=math.pi / 2)
    assert found == approx((weight * L / 8 / (4000 / 6), 16 * 5 * weight * L**3 / 384 / EI, weight * L / 8), rel=0.001)


CROSSBEAM = {"length": 4000, "self_weight": False, "loads": ({"at": 1610, "force": 1480}, {"at": 2390, "force": 4290})}


def test_the_overhead_lines_crossbeam():
    """The reference design takes the larger load for the shear, where we take the true one: 0.5 % less in all."""
    beam = CROSSBEAM | {"braced": True, "max_deflection": 40, "safety_factor": 1.6}
    names = ("support1.force", "support2.force", "max_moment", "bending_stress", "deflection")
    assert figures(*names, **beam, section="IPN 120") == approx((2611.02, 3158.97, 5.08595e6, 92.93, 10.6), rel=0.006)
    assert figures("stress", **beam, section="IPN 120") == approx((94.0,), rel=0.005)
    assert failing(**beam, section="IPN 80") == {"yield", "deflection"}


def test_the_overhead_lines_crossbeam_tips_unless_its_rails_brace_it():
    assert failing(**CROSSBEAM, section="IPN 120", safety_factor=1.6) == {"lateral_buckling"}
    assert failing(**CROSSBEAM, section="IPN 120", safety_factor=1.6, braces=(1610, 2390)) == set()


@pytest.mark.parametrize(
    ("moment", "second_moment", "fibre", "strength", "stress", "safety"),
    [(160_520, 8.764e6, 113, 1070, 2.0697, 516.99), (56_504, 3.01077e6, 26.4, 1103, 0.49546, 2218.78)],
)
def test_the_bottle_cappers_conveyor_beam_and_feeder_platform(moment, second_moment, fibre, strength, stress, safety):
    """The platform's torsion, which the reference design rates on a polar moment, adds 0.3 % and is left out."""
    material = MaterialInput(like="AISI 304", yield_strength=strength, tensile_strength=1276).to_material("as stated")
    beam = {"length": L, "second_moment": second_moment, "extreme_fibre": fibre, "material": material}
    found = figures("bending_stress", "static_safety", **beam, supports=(FIXED,), loads=({"at": L, "moment": moment},))
    assert found == approx((stress, safety), rel=0.005)


def test_a_round_bar_in_bending_and_torsion():
    beam = BAR | {"section": "round 30", "supports": (FIXED,), "loads": ({"at": L, "moment": 3e5, "torque": 2e5},)}
    assert figures("stress", **beam) == approx((32 * math.hypot(3e5, 0.75**0.5 * 2e5) / (math.pi * 30**3),), rel=0.001)


def test_the_critical_moment_between_forks():
    """With the catalogue's Iz, It and Iw of an IPE 200."""
    length, bending = 4000, 210_000 * 142.4e4
    critical = math.pi / length * math.sqrt(bending * (80_770 * 6.98e4 + (math.pi / length) ** 2 * 210_000 * 13e9))
    ends = ({"at": 0, "moment": 1e7}, {"at": length, "moment": -1e7})
    found = figures("critical_factor", length=length, section="IPE 200", self_weight=False, loads=ends)
    assert found == approx((critical / 1e7,), rel=0.01)


def test_an_angle_bends_about_both_its_axes():
    (angle,) = find_stock("L 50x5").sections
    expected = P * L**3 / (48 * 210_000) * math.hypot(1 / angle.strong, 1 / angle.weak) / math.sqrt(2)
    assert figures("deflection", **BAR | {"section": angle}, loads=(MIDDLE,)) == approx((expected,), rel=0.001)


def test_the_lightest_that_holds_is_chosen():
    beam, family = {"length": 2000, "loads": ({"at": 900, "force": 6000},)}, find_stock("IPE").sections
    index = family.index(sized(**beam, section="IPE").dimensions)
    assert not failing(**beam, section=family[index]) and failing(**beam, section=family[index - 1])


def test_loads_that_nearly_meet_keep_their_sum():
    loads = ({"at": 500, "force": P}, {"at": 500.01, "force": P}, {"at": 500.6, "force": P}, {"from": 0.2, "force": P})
    assert sum(figures("support1.force", "support2.force", **BAR, loads=loads)) == approx(4 * P)


@pytest.mark.slow
@pytest.mark.parametrize("family", ["SHS", "RHS", "CHS", "L", "flat", "UPN", "IPE", "IPN", "HEA", "round", "square"])
def test_every_section_is_rated(family):
    for section in find_stock(family).sections:
        sizing = sized(length=12 * section.depth, section=section, loads=({"force": section.area / 4},))
        assert sizing.ok and all(math.isfinite(check.value) for check in sizing.checks)


@pytest.mark.parametrize(
    ("words", "changes"),
    [
        ("off the beam", {"loads": ({"at": L + 1, "force": 1},)}),
        ("swing", {"supports": ({"at": 0},)}),
        ("one place", {"supports": ({"at": 0}, {"at": 0.1})}),
        ("cannot be spread", {"loads": ({"moment": 5},)}),
        ("spread from", {"loads": ({"from": 600, "to": 400, "force": 5},)}),
        ("no load", {"loads": ()}),
        ("section or a second_moment", {"second_moment": 1e5}),
        ("braced all along", {"braces": (500,)}),
    ],
)
def test_bad_input_is_refused(words, changes):
    with pytest.raises(ValueError, match=words):
        sized(**BAR | {"loads": (MIDDLE,)} | changes)
