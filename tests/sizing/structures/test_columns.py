import math

import pytest
from pytest import approx

from mechwright.sizing.standards.materials import MaterialInput
from mechwright.sizing.structures.beams.stock import find_stock
from mechwright.sizing.structures.columns import ColumnInput, size_column

STAINLESS = MaterialInput(like="AISI 304", elastic_modulus=189_600, yield_strength=1103, tensile_strength=1276)
CAPPER = {"material": STAINLESS.to_material("as stated"), "ends": "fixed-free", "method": "euler-johnson"}
FAMILIES = ("SHS", "RHS", "CHS", "L", "flat", "UPN", "IPE", "IPN", "HEA", "round", "square")


def sized(**keys):
    return size_column(ColumnInput(**keys))


def figures(*names, **keys):
    results = sized(**keys).results
    return tuple(results[name].inside for name in names)


def failing(**keys):
    return {check.name for check in sized(**keys).checks if not check.ok}


@pytest.mark.parametrize(
    ("section", "length", "load", "expected"),
    [
        ("rectangle 40x10", 236, 474.85, (171.68, 58.25, 25_395, 53.481)),
        ("tube 60x3", 553, 556.98, (57.546, 58.25, 303_390, 544.71)),
    ],
)
def test_the_bottle_cappers_strut_by_euler_and_its_leg_by_johnson(section, length, load, expected):
    names = ("slenderness", "transition_slenderness", "critical_load", "safety")
    assert figures(*names, section=section, length=length, load=load, **CAPPER) == approx(expected, rel=0.001)


def test_the_overhead_lines_leg_holds_only_while_its_top_is_held():
    """The reference design, corrected: a slenderness of 192, and an Euler load of 5.2 kN if it can sway."""
    leg = {"section": "IPN 80", "length": 2500, "load": 3400}
    assert figures("slenderness", **leg, end_factor=0.7) == approx((192,), rel=0.005)
    assert figures("euler_load", **leg, end_factor=2) == approx((5200,), rel=0.01)
    assert (failing(**leg, end_factor=0.7), failing(**leg, end_factor=2)) == (set(), {"slenderness", "buckling"})


@pytest.mark.parametrize(
    ("section", "gyration", "reduction"), [("square 12", 12**0.5, 0.5399), ("IPE 200", 22.36, 0.597)]
)
def test_the_curves_c_and_b_at_a_relative_slenderness_of_one(section, gyration, reduction):
    column = {"section": section, "length": 93.91 * gyration, "load": 1000, "ends": "pinned-pinned"}
    factor, capacity = figures("reduction_factor", "capacity", **column)
    assert (factor, capacity) == approx((reduction, reduction * 235 * find_stock(section).sections[0].area), rel=0.002)


def test_the_secant_formula():
    """At a quarter of Euler's load the secant is the root of two."""
    euler = math.pi**2 * 210_000 * 10 * 10**3 / 12 / 500**2
    column = {
        "section": "square 10",
        "length": 500,
        "ends": "pinned-pinned",
        "eccentricity": 5,
        "method": "euler-johnson",
    }
    expected = (euler / 400 * (1 + 3 * math.sqrt(2)), 5 * (math.sqrt(2) - 1))
    assert figures("stress", "deflection", **column, load=euler / 4) == approx(expected)
    (capacity,) = figures("capacity", **column, load=100)
    assert figures("stress", **column, load=capacity) == approx((235,))
    assert "buckling" in failing(**column, load=2 * euler)


def test_a_stub_under_an_eccentric_load_yields_at_its_edge():
    stub = {"section": "rectangle 16x8", "length": 5, "load": 100, "ends": "pinned-pinned", "eccentricity": 8}
    assert figures("capacity", **stub) == approx((235 * 128 / 7,), rel=0.002)
    assert figures("capacity", **stub, bending_axis="strong") == approx((235 * 128 / 4,), rel=0.002)


def test_braces_leave_the_strong_axis_to_govern():
    column = {"section": "rectangle 40x10", "length": 1000, "load": 100, "ends": "pinned-pinned"}
    assert figures("slenderness", **column, weak_length=100) == approx((1000 * 12**0.5 / 40,))


def test_the_lightest_that_holds_is_chosen():
    column = {"length": 1500, "load": 20_000, "ends": "pinned-pinned", "eccentricity": 10}
    family = find_stock("round").sections
    index = family.index(sized(**column, section="round").dimensions)
    assert not failing(**column, section=family[index]) and failing(**column, section=family[index - 1])


@pytest.mark.slow
@pytest.mark.parametrize("family", FAMILIES)
def test_every_section_carries_less_than_its_euler_and_its_squash_load(family):
    for section in find_stock(family).sections:
        column = {"section": section, "length": 90 * section.least_gyration, "load": 100, "ends": "pinned-pinned"}
        capacity, euler = figures("capacity", "euler_load", **column)
        assert 0.3 < capacity / min(euler, 235 * section.area) < 0.7
        assert 0 < figures("capacity", **column, eccentricity=20, bending_axis="strong")[0] < capacity


@pytest.mark.parametrize("section", ["tube 60x30", "tube 200x1", "round 3x4", "rectangle 10x40", "wood", "IPE 81", 7])
def test_a_bad_section_is_refused(section):
    with pytest.raises(ValueError, match="section"):
        ColumnInput(section=section, length=100, load=1, ends="fixed-free")
