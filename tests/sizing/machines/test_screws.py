"""A machine's short list of screws."""

import pytest

from mechwright.sizing.calculation.result import Working
from mechwright.sizing.machines.screws import ScrewList
from mechwright.sizing.standards.fasteners import find_thread
from mechwright.sizing.standards.materials import find_material

SCREWS = ScrewList({6: (16, 30), 10: (30, 80)})
M6, STEEL, ALUMINIUM = find_thread(6), find_material("S235"), find_material("6082")


@pytest.mark.parametrize(("size", "name"), [(5, "M6"), (8, "M6"), (10, "M10"), (12, "M10")])
def test_a_hole_gets_the_largest_listed_thread_that_passes_it(size, name):
    assert SCREWS.at_most(size).name == name


def test_a_thick_stack_gets_a_stouter_screw():
    assert [SCREWS.for_grip(grip).name for grip in (3, 48, 49, 200)] == ["M6", "M6", "M10", "M10"]


def test_a_loaded_joint_gets_the_least_thread_that_holds():
    def least_for(load):
        def rate(thread):
            (working := Working()).at_most("load", working.given("Load", load), thread.proof_load(), remedy="")
            return working.finish(thread.name)

        return SCREWS.least_that_holds(rate).dimensions

    # ISO 898-1 gives proof loads of 11.6 kN for M6 and 33.7 kN for M10, in class 8.8.
    assert (least_for(11_000), least_for(12_000)) == ("M6", "M10")


@pytest.mark.parametrize(
    ("grip", "room", "material", "blind", "length"),
    [
        (10, 50, STEEL, False, 16),  # one diameter is engaged
        (10, 50, ALUMINIUM, False, 30),  # aluminium needs one and a half
        (1, 5, STEEL, False, 16),  # it stands out by 10
        (1, 2, STEEL, False, None),  # it would stand out by 13
        (11, 16, STEEL, True, None),  # the short one holds too little, and the long one bottoms
    ],
)
def test_a_listed_length_is_taken_only_where_it_holds_and_fits(grip, room, material, blind, length):
    assert SCREWS.engaging(M6, grip, room, material, blind=blind) == length


def test_a_listed_length_reaches_through_a_nut_by_at_most_two_diameters():
    assert [SCREWS.reaching(M6, least) for least in (16, 17, 18, 31)] == [16, None, 30, None]
