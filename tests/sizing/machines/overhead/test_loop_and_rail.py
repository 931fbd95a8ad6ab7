"""The overhead line's loop, carriers and rail, held to its reference design and to closed forms."""

import math
from itertools import pairwise

import pytest
from pydantic import ValidationError
from pytest import approx
from support.machines import failed
from support.overhead import reference

from mechwright.core.errors import InputError
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.machines.overhead.carrier import hook_stress, size_carrier
from mechwright.sizing.machines.overhead.joints import support_load
from mechwright.sizing.machines.overhead.loop import close_loop
from mechwright.sizing.machines.overhead.rail import crossbeams, size_rail
from mechwright.sizing.machines.overhead.sweep import Swept, check_loads, choose_loop

LOOP = close_loop(10, 2500, 24)


def passing(**changes):
    check_loads(working := Working(), choose_loop(reference(**changes)))
    return working.finish(None)


def test_the_chain_layout_of_the_reference_design():
    assert (LOOP.pairs, LOOP.trolleys, LOOP.carriers) == (12, 252, 21)
    assert (LOOP.station, LOOP.track.length, LOOP.track.centres) == approx((2438.4, 51206.4, 24384))
    # It gives 776.167 for a round wheel, and adopts the polygon of 778.4.
    assert (LOOP.track.turn / math.pi, 2 * LOOP.track.radius) == approx((776.167, 778.4), rel=2e-5)


@pytest.mark.parametrize(("stations", "target", "teeth"), [(4, 1500, 20), (7, 1500, 40), (20, 4000, 26), (3, 3100, 30)])
def test_any_loop_closes_on_whole_stations_and_holds_them_on_its_straight(stations, target, teeth):
    loop = close_loop(stations, target, teeth)
    assert 2 * loop.track.centres + teeth * 101.6 == approx(loop.carriers * loop.station)
    assert stations * loop.station - 1e-6 <= loop.track.centres < (stations + 0.5) * loop.station
    assert abs(loop.station - target) <= 101.6


@pytest.mark.parametrize("spacing", [2000.0, 4064.0, 5000.0])
def test_no_bay_is_longer_than_asked(spacing):
    places = crossbeams(reference(portal_spacing=spacing), LOOP)
    bays = [end - start for start, end in pairwise(places)]
    assert places[0] + places[-1] == approx(24384)
    assert bays == approx([bays[0]] * len(bays))
    assert bays[0] <= spacing < sum(bays) / (len(bays) - 1)


def test_the_load_on_a_portal_of_the_reference_design():
    """It shares the line among seven portals, but an inner one has a whole bay of the six."""
    for mass, printed in ((2144.1 / 2, 1502.4), (2144.1 / 2 + 2000, 4305.26)):
        assert support_load(9.81 * mass / 24384, 0, 2438.4, 4064) == approx(printed * 7 / 6, rel=1e-4)
    # By the lever rule, each neighbour that is 2438.4 away adds 0.4 of its weight.
    assert support_load(0, 1000, 2438.4, 4064) == approx(1800)


def test_the_load_bar_floats_by_what_its_trolleys_close_on_a_wheel():
    """The reference's chord is 389.2, on the pitch circle. The middles of links are cos 7.5 deg nearer the axis."""
    assert LOOP.least_chord == approx(389.2 * math.cos(math.radians(7.5)), rel=1e-4)
    assert failed(size_carrier(reference(load_bar_float=17.0), LOOP, 700)) == {"float"}
    assert size_carrier(reference(), LOOP, 700).ok


def test_a_hook_is_shigleys():
    """Shigley's Mechanical Engineering Design, the crane hook of chapter 3: 5000 lbf on 0.75 x 4 in, ri = 2 in."""
    assert hook_stress(5000, 2, 4, 0.75) == approx(16_900, rel=5e-3)


def test_a_carrier_that_is_too_long_for_its_stoutest_plate_fails():
    assert {"stem", "load_bar"} <= failed(size_carrier(reference(payload=350.0, load_offset=140.0), LOOP, 30_000))


def test_a_load_swings_as_a_rectangle_on_a_chord():
    tail = 1000 + (406.4 - LOOP.least_chord) / 2  # it hangs by the front pin
    middle = 389.194 * math.cos(math.radians(7.5)) * math.cos(math.radians(30))
    assert passing(wheel_teeth=24).results["swing_radius"].value == approx(math.hypot(tail, middle + 375), abs=0.5)


def test_loads_on_the_straights_keep_the_reference_gaps():
    swept = Swept(LOOP, 2000, 750)
    assert swept.outline(-3000).distance(swept.outline(-3000 - 2438.4)) == approx(438.4)
    assert swept.outline(-3000).distance(swept.outline(1219.2 + 3000)) == approx(778.4 - 750, abs=0.05)


@pytest.mark.slow
def test_the_wheels_grow_until_loads_pass():
    assert failed(passing(wheel_teeth=24)) == {"passing_gap"}
    assert choose_loop(reference()).loop.wheels.count == 26
    assert passing().ok
    assert failed(passing(station_length=1500.0)) == {"load_spacing", "passing_gap"}


def test_the_rail_sags_as_a_simple_beam():
    """With a carrier in the middle, its neighbours are in the next bays."""
    sizing = size_rail(reference(rail="IPE 120"), LOOP, 2000.0)
    half, a, stiffness = (200 + sizing.dimensions.carrier.mass) * 9.80665 / 2, 1000 - 203.2, 210_000 * 317.8e4
    spread = (10.4 + 4.5 + 4 / 0.2032) * 9.80665e-3
    sag = half * a * (3 * 2000**2 - 4 * a**2) / (24 * stiffness) + 5 * spread * 2000**4 / (384 * stiffness)
    assert sizing.results["rail.deflection"].value == approx(sag, rel=0.01)
    assert sizing.ok


@pytest.mark.parametrize(
    ("changes", "checks"),
    [
        ({"payload": 350.0, "trolley_rating": 200.0}, {"trolley_load", "rail.flange", "rail.deflection"}),
        ({"height": 2200.0}, {"headroom", "over_the_load"}),
        ({"working_height": 400.0, "take_up": 100.0}, {"floor_clearance", "take_up.stroke"}),
    ],
)
def test_what_is_too_weak_or_too_low_fails(changes, checks):
    assert checks <= failed(size_rail(reference(rail="IPE 100", **{"load_height": 1170.0} | changes), LOOP, 4064.0))


def test_a_load_that_reaches_the_chain_is_refused():
    with pytest.raises(InputError, match="reaches up into the chain"):
        size_rail(reference(load_height=1800.0), LOOP, 4064.0)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"wheel_teeth": 25}, "in pairs"),
        ({"rail": "IPN 100"}, "level flange"),
        ({"beam_section": "CHS"}, "not made of"),
        ({"working_height": 500.0, "wheel_drop": 500.0}, "on the floor"),
    ],
)
def test_what_cannot_be_built_is_refused(changes, reason):
    with pytest.raises((InputError, ValidationError), match=reason):
        reference(**changes)
