import pytest

from mechwright.core.errors import InputError
from mechwright.sizing.standards.plugs import find_plug, list_plugs
from mechwright.sizing.supports.bearings.catalogue import list_bearings
from mechwright.sizing.supports.seals import find_seal, list_seals, seal_diameters


def test_seals_are_in_order_and_cover_every_bearing_bore():
    sizes = [(seal.shaft_diameter, seal.outside_diameter) for seal in list_seals()]
    assert sizes == sorted(set(sizes))
    assert all(outside - shaft >= 10 for shaft, outside in sizes)
    assert {bearing.bore for bearing in list_bearings()} <= set(seal_diameters())


def test_the_smallest_seal_is_found():
    assert find_seal(45).designation == "DIN 3760 A 45x60x8"
    with pytest.raises(InputError, match="nearest is for 45 mm"):
        find_seal(44)


def test_a_plug_covers_its_hole_and_says_that_it_is_unverified():
    for plug in list_plugs():
        assert plug.collar_diameter >= plug.diameter + 4
        assert plug.head_height > plug.collar_height
        assert plug.unverified
    assert (find_plug(15).thread, find_plug(15).tap_drill) == ("M16x1.5", 14.5)
    with pytest.raises(InputError):
        find_plug(60)
