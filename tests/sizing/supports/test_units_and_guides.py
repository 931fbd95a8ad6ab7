import pytest
from pytest import approx
from support.helpers import listed_unit

from mechwright import InputError
from mechwright.sizing.supports.bearings.rating import BearingDuty
from mechwright.sizing.supports.bearings.units import UnitStyle, size_unit
from mechwright.sizing.supports.guides import carriage_load, size_guide


def test_units_agree_with_the_bottle_capper_reference_design():
    assert [(unit.length, unit.bolt_spacing) for unit in map(listed_unit, ("UCF207", "UCF206"))] == [
        (117, 92),
        (108, 83),
    ]
    insert = listed_unit("UCP208").insert
    assert (insert.bore, insert.dynamic_rating, insert.static_rating) == approx((40, 29100, 17800))


def test_the_least_unit_that_lasts_is_chosen_and_a_smaller_one_fails():
    # 20,000 h at 100 rpm are 120 million turns, which need C = 4 kN x 120^(1/3) = 19.7 kN.
    duty = BearingDuty(radial_load=4000, speed=100, life=20000)
    assert size_unit(UnitStyle.UCP, duty).dimensions.designation == "UCP207"
    assert not size_unit(UnitStyle.UCP, duty, bore=30).ok
    with pytest.raises(InputError, match="no UCF unit fits"):
        size_unit(UnitStyle.UCF, duty, bore=32)


def test_a_load_over_one_rail_comes_on_its_two_carriages():
    assert carriage_load(N=1000, Q=0, M_roll=1000 * 150, M_pitch=0, M_yaw=0, b=300, L=200) == approx(500)


def test_a_guide_lasts_50_km_at_its_rating():
    assert size_guide(17750, 1, size=20, load_factor=1).results["life"].inside == approx(50e6)
    chosen = size_guide(3000, 5000e6)
    assert (chosen.dimensions.size, chosen.ok, size_guide(3000, 5000e6, size=20).ok) == (25, True, False)
