"""The bolts of a foot, sized for its load in every state."""

from dataclasses import replace

from pytest import approx

from mechwright.sizing.mechanics.states import RUNNING, STALL
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.structures.mounts.bolts import size_bolts
from mechwright.sizing.structures.mounts.foot import Backing, Foot, corners

FOOT = Foot(low=(-80, -80), high=(80, 80), thickness=12, holes=corners(60, 60))
PLATE = Backing((12.0,))


def pushed(running, stall):
    return {RUNNING: Wrench((running, 0, 0)), STALL: Wrench((stall, 0, 0))}


def test_the_forces_that_are_listed_are_the_greatest_of_all_states():
    assert size_bolts(FOOT, PLATE, pushed(40, 100)).results["bolt_shear"].inside == approx(25)
    assert size_bolts(FOOT, PLATE, pushed(100, 40)).results["bolt_shear"].inside == approx(25)


def test_a_short_list_gives_its_least_thread_that_holds():
    # Each bolt must keep 1.25 x 6000 / (4 x 0.2) = 9.4 kN after scatter and embedding, which an M8 8.8 does not.
    loads = pushed(1000, 6000)
    assert size_bolts(FOOT, PLATE, loads).dimensions.thread.name == "M10"
    assert size_bolts(FOOT, PLATE, loads, sizes=(6, 12, 20)).dimensions.thread.name == "M12"


def test_a_stronger_class_is_taken_only_where_no_larger_bolt_has_room():
    tight = replace(FOOT, largest_bolt=8.0)
    bolts = size_bolts(tight, PLATE, pushed(1000, 6000))
    assert (bolts.ok, bolts.results["size"].inside) == (True, "4 x M8 10.9")
    assert not size_bolts(tight, PLATE, pushed(1000, 20_000)).ok
