import math

import pytest
from pytest import approx
from support.helpers import read_inputs, typed

from mechwright.core.units import STRESS
from mechwright.sizing.standards.materials import MaterialInput
from mechwright.sizing.structures.welds.inputs import WeldInput
from mechwright.sizing.structures.welds.weld import size_weld

B, D = 60, 100
BOX = {"shape": "rectangle", "width": B, "depth": D, "force": (0, 0, 32_000)}
LAP = {"shape": "parallel", "width": B, "depth": D}


def sized(**keys):
    return size_weld(WeldInput(**keys))


def figures(*names, **keys):
    results = sized(**keys).results
    return tuple(results[name].inside for name in names)


def failing(**keys):
    return {check.name for check in sized(**keys).checks if not check.ok}


def test_shigley_example_9_6():
    """As transcribed. The stress is the mean and the amplitude together, with no notch factor."""
    steel = MaterialInput(like="AISI 1018", tensile_strength=typed("58 kpsi", STRESS), yield_strength=220.0)
    inputs = read_inputs(
        WeldInput,
        **{"shape": "line", "depth": "4 in", "leg": "0.375 in", "force": ["2000 lbf", "0 N", "0 N"], "load_ratio": 0},
        **{"method": "shigley", "notch_factor": 2, "material": steel.to_material("strap")},
    )
    results = size_weld(inputs).results
    assert results["stress"].inside == approx(typed("1885 psi", STRESS), rel=0.002)
    assert results["endurance_limit"].inside == approx(typed("12.0 kpsi", STRESS), rel=0.002)
    assert results["fatigue_safety"].inside == approx(5.85, rel=0.002)


def test_the_lathe_tables_post():
    post = {"shape": "circle", "diameter": 120, "force": (3828.6, 3828.6, 8999.4), "at": (0, 0, 283.5)}
    names = ("line_force", "strength", "required_throat", "throat")
    found = figures(*names, **post, method="shigley", material="S355", safety_factor=3)
    assert found == approx((160.24, 144.79, 3.32013, 3.5), rel=0.001)


def test_the_disc_cutters_guide():
    """The reference design, corrected: 0.6 of 427 MPa over the stress is 119."""
    guide = {"shape": "rectangle", "width": 24, "depth": 69, "leg": 5, "force": (0, -85, 0), "moment": (24_590, 0, 0)}
    assert 0.6 * 427 / figures("stress", **guide)[0] == approx(119, rel=0.005)


@pytest.mark.parametrize(
    ("shape", "length", "polar"),
    [
        ("parallel", 2 * D, D * (3 * B**2 + D**2) / 6),
        ("angle", B + D, ((B + D) ** 4 - 6 * B**2 * D**2) / (12 * (B + D))),
        ("channel", 2 * B + D, (8 * B**3 + 6 * B * D**2 + D**3) / 12 - B**4 / (2 * B + D)),
        ("tee", B + 2 * D, B**3 / 12 + 2 * D**3 / 3 - D**4 / (B + 2 * D)),
        ("rectangle", 2 * (B + D), (B + D) ** 3 / 6),
    ],
)
def test_each_shape_has_its_closed_form_polar_moment(shape, length, polar):
    group = sized(**BOX | {"shape": shape}).dimensions.group
    assert (group.length, sum(group.second_moments[:2])) == approx((length, polar))


def test_runs_may_lie_anywhere_and_one_line_bends_in_its_own_plane():
    slanted = {"runs": (((500, 500), (560, 580)),), "force": (0, 0, 1000), "at": (560, 580, 0)}
    assert figures("line_force", **slanted) == approx((1000 / 100 + 6 * 1000 * 50 / 100**2,))


def test_the_static_strength_of_s235():
    assert figures("strength", "static_safety", **BOX, throat=4) == approx((207.8, 207.8 * 4 / 100), rel=0.001)


@pytest.mark.parametrize(
    ("force", "cycles", "endured"),
    [((0, 0, 2e4), 2e6, 36), ((0, 0, 2e4), 2.5e5, 72), ((2e4, 0, 0), None, 0.737 * 36), ((0, 2e4, 0), 2e6, 80)],
)
def test_fatigue_follows_the_category_across_or_along_the_weld(force, cycles, endured):
    (safety,) = figures("fatigue_safety", **LAP, force=force, load_ratio=-1, cycles=cycles, throat=5)
    assert safety == approx(endured / (2 * 100 / 5), rel=0.001)


def test_ranges_across_and_along_add_their_damage():
    (safety,) = figures("fatigue_safety", **LAP, force=(2e4, 4e4, 0), load_ratio=0, cycles=2e6, throat=5)
    assert (safety * 20 / 36) ** 3 + (safety * 40 / 80) ** 5 == approx(1)


def test_the_throat_is_the_next_standard_one_and_no_less_than_fuses():
    assert figures("throat", "leg", **BOX | {"force": (0, 0, 2e5)}) == approx((5, 5 * math.sqrt(2)))
    assert figures("throat", **BOX, thickness=10, base_thickness=30) == (5,)


def test_each_check_can_fail():
    assert failing(**BOX, throat=3) == set()
    assert failing(**BOX | {"force": (0, 0, 2e5)}, throat=3) == {"static"}
    assert failing(**BOX, throat=3, load_ratio=0) == {"fatigue"}
    assert failing(**BOX, throat=2) == {"least_throat"}
    assert failing(**BOX | {"force": (0, 0, 2e5)}, thickness=4) == {"greatest_throat"}


@pytest.mark.parametrize(
    ("words", "changes"),
    [
        ("about its own length", {"shape": "line", "width": None, "at": (10, 0, 0)}),
        ("is missing", {"depth": None}),
        ("no effect", {"diameter": 40}),
        ("no effect", {"cycles": 1e6}),
        ("shape or a list", {"runs": (((0, 0), (9, 0)),)}),
        ("do not cover", {"material": "6082"}),
        ("follows from", {"throat": 4, "leg": 6}),
    ],
)
def test_bad_input_is_refused(words, changes):
    with pytest.raises(ValueError, match=words):
        sized(**BOX | changes)
