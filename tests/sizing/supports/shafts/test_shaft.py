"""The `shaft` kind: layout, bought parts, refusals, and each check failing."""

import random
from itertools import pairwise

import pytest
from pydantic import ValidationError
from pytest import approx
from support.helpers import read_inputs

from mechwright.core.errors import InputError
from mechwright.sizing.supports.bearings.catalogue import find_bearing
from mechwright.sizing.supports.shafts.inputs import ShaftInput
from mechwright.sizing.supports.shafts.shaft import size_shaft

CONVEYOR = {
    "left": {"type": "bearing", "at": "0 mm"},
    "sprocket": {"type": "hub", "at": "123.5 mm", "width": "45 mm", "force": ["0 N", "-2460 N"], "torque": "-257 N*m"},
    "right": {"type": "bearing", "at": "247 mm"},
    "pulley": {"type": "hub", "at": "368 mm", "width": "128 mm", "force": ["0 N", "-1412 N"], "torque": "257 N*m"},
}


def conveyor(**changes):
    """The head shaft of a conveyor. A change named after a station is merged into it."""
    stations = [{"name": name, **station, **changes.pop(name, {})} for name, station in CONVEYOR.items()]
    return size_shaft(read_inputs(ShaftInput, **{"speed": "41 rpm", "stations": stations} | changes))


def figures(sizing):
    return {name: value.inside for name, value in sizing.results.items()}


def failed(sizing):
    return {check.name for check in sizing.checks if not check.ok}


def assert_goes_together(dimensions):
    """Judged from the finished steps and the parts' own data."""
    shape = dimensions.shape
    diameters = [step.diameter for step in shape.steps]
    crest = diameters.index(max(diameters))
    assert diameters[:crest] == sorted(diameters[:crest]) and diameters[crest:] == sorted(diameters[crest:])[::-1]
    for seat in dimensions.layout.seats:
        step, (start, end) = shape.step(seat.name), shape.span(seat.name)
        (shoulder,) = (shoulder for shoulder in shape.shoulders if shoulder.small is step)
        side = -1 if shoulder.rising else 1
        assert shoulder.at + side * seat.width / 2 == approx(seat.station.at)
        assert 0 < shoulder.fillet < seat.corner
        if seat.bearing:
            assert step.diameter == seat.bearing.bore
            assert seat.bearing.shaft_shoulder <= shoulder.large.diameter < seat.bearing.outer_ring_bore
        for groove in step.grooves:
            flank = start + groove.loaded_flank
            assert flank == approx(seat.station.at + side * (seat.width / 2 + seat.ring.thickness))
            assert abs((start if shoulder.rising else end) - flank) - step.chamfer >= seat.ring.edge_margin
        assert len(step.grooves) == (0 if seat.bearing and seat.bearing.needs_pair else 1)
        assert len(step.keyseats) == bool(seat.station.torque)
        for keyseat in step.keyseats:
            assert start + keyseat.offset + keyseat.length / 2 == approx(seat.station.at)
            assert keyseat.length < seat.width


@pytest.fixture(scope="module")
def sized():
    return conveyor()


def test_the_conveyor_shaft(sized):
    results = figures(sized)
    assert (results["left.radial_load"], results["right.radial_load"]) == approx((538.3, 3333.7), abs=0.05)
    assert results["bending_moment"] == approx(1412 * 121)
    assert sized.ok and results["locating_bearing"] == "left"
    # The pellet plant reference design, with this duty, has 35 mm under both hubs.
    assert 35 <= results["sprocket.diameter"] <= 42 and 35 <= results["pulley.diameter"] <= 42
    assert_goes_together(sized.dimensions)


def test_giving_the_sized_diameters_verifies_the_same_shaft(sized):
    given = conveyor(**{name: {"diameter": f"{figures(sized)[f'{name}.diameter']} mm"} for name in CONVEYOR})
    assert given.dimensions.shape == sized.dimensions.shape and given.checks == sized.checks


def test_the_order_of_the_stations_in_the_file_does_not_matter(sized):
    backwards = [{"name": name, **station} for name, station in reversed(CONVEYOR.items())]
    assert conveyor(stations=backwards).dimensions.shape == sized.dimensions.shape


def test_the_starter_passes():
    assert size_shaft(read_inputs(ShaftInput, **ShaftInput.starter)).ok


def test_a_short_hub_gets_a_larger_seat_for_its_key():
    sizing = conveyor(sprocket={"width": "33 mm"})
    assert sizing.ok and figures(sizing)["sprocket.diameter"] > 42
    assert "the key sets the diameter" in " ".join(sizing.warnings)


def test_a_hollow_shaft_keeps_a_wall_under_every_cut():
    sizing = conveyor(bore="25 mm")
    assert sizing.ok and sizing.dimensions.shape.bore == 25 and figures(sizing)["left.diameter"] >= 30


def test_a_mass_weighs_on_the_bearings_and_lowers_the_critical_speed(sized):
    results = figures(conveyor(sprocket={"mass": "10 kg"}))
    assert results["left.radial_load"] == approx(538.29 + 98.0665 / 2, abs=0.01)
    assert results["critical_speed"] < figures(sized)["critical_speed"] / 2


def test_a_long_fast_shaft_grows_for_its_critical_speed():
    stations = [{"name": name, "type": "bearing", "at": at} for name, at in (("a", "0 m"), ("b", "1.5 m"))]
    results = figures(conveyor(stations=stations, speed="1500 rpm"))
    assert 2250 <= results["critical_speed"] < 2700


@pytest.mark.parametrize(("choice", "locating"), [({}, "right"), ({"locating": True}, "left")])
def test_the_locating_bearing_takes_the_thrust_and_its_couple_shifts_the_reactions(choice, locating):
    sizing = conveyor(sprocket={"axial_force": "900 N", "axial_force_at": ["0 mm", "100 mm"]}, left=choice)
    results = figures(sizing)
    assert sizing.ok and results["locating_bearing"] == locating
    assert results[f"{locating}.axial_load"] == results["left.axial_load"] + results["right.axial_load"] == 900
    assert results["left.radial_load"] == approx(538.29 - 900 * 100 / 247, abs=0.01)
    assert ("left.ring.thrust" in [check.name for check in sizing.checks]) == (locating == "left")


def test_a_tapered_pair_acts_at_its_pressure_centres_and_induces_thrust():
    sizing = conveyor(left={"bearing": "30206"}, right={"bearing": "30209"}, sprocket={"axial_force": "-500 N"})
    results, left, right = figures(sizing), find_bearing("30206"), find_bearing("30209")
    near, far = left.pressure_centre - left.width / 2, 247 + right.width / 2 - right.pressure_centre
    on_right = (2460 * (123.5 - near) + 1412 * (368 - near)) / (far - near)
    assert (results["left.pressure_centre"], results["right.pressure_centre"]) == approx((near, far))
    assert results["right.radial_load"] == approx(on_right)
    assert results["right.axial_load"] == approx(0.5 * on_right / right.y)
    assert results["left.axial_load"] == approx(0.5 * on_right / right.y + 500)
    assert sizing.ok and "locating_bearing" not in results
    assert_goes_together(sizing.dimensions)


def test_given_notch_factors_replace_the_computed_ones(sized):
    assert figures(conveyor(factors={"groove": [1.5, 1.2]}))["right.diameter"] < figures(sized)["right.diameter"]


def test_a_given_class_is_used_and_a_loose_journal_is_warned_of():
    sizing = conveyor(left={"tolerance": "g6"}, **{name: {"diameter": "40 mm"} for name in ("sprocket", "pulley")})
    assert sizing.dimensions.shape.step("left").tolerance.name == "g6" and "creep" in " ".join(sizing.warnings)


def diameters(*sizes):
    return {name: {"diameter": f"{size} mm"} for name, size in zip(CONVEYOR, sizes, strict=True)}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"right": {"diameter": "30 mm"}}, "right.fatigue"),
        ({"pulley": {"diameter": "30 mm"}, "peak_factor": 2}, "pulley.yield"),
        (diameters(50, 40, 55, 40), "sprocket.slides_on"),
        ({"right": {"bearing": "6010"}, "speed": "1000 rpm"}, "right.life"),
        ({"left": {"bearing": "6003"}, "peak_factor": 7}, "left.static_safety"),
        ({"right": {"bearing": "6310"}, "speed": "12000 rpm", "life": "10 h"}, "right.speed"),
        ({"sprocket": {"width": "20 mm"}}, "sprocket.key.crushing"),
        ({"pulley": {"diameter": "40 mm", "axial_force": "30 kN"}, "bearing_type": "tapered"}, "pulley.ring.thrust"),
        ({"left": {"diameter": "25 mm", "shoulder_diameter": "26 mm"}}, "left.abutment"),
        ({"left": {"bearing": "6005", "shoulder_diameter": "40 mm"}}, "left.clears_cage"),
        (diameters(20, 40, 50, 40) | {"left": {"bearing": "6004", "slope_limit": "0.05 mrad"}}, "left.slope"),
        (diameters(20, 40, 50, 40) | {"twist_limit": "0.01 deg"}, "twist"),
    ],
)
def test_each_check_can_fail(changes, check):
    assert check in failed(conveyor(**changes))


def test_a_duty_beyond_the_tables_fails_and_says_so():
    sizing = conveyor(sprocket={"force": ["0 N", "3000 kN"]})
    assert not sizing.ok and "is the largest seat" in " ".join(sizing.warnings)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"pulley": {"torque": "200 N*m"}}, "torques add up to -57 N"),
        ({"pulley": {"at": "300 mm"}}, "'right' and 'pulley' overlap by 11 mm"),
        ({"pulley": {"at": "315 mm"}}, "the steps between them need"),
        ({"pulley": {"name": "left"}}, "two are named 'left'"),
        ({"pulley": {"name": "a.b"}}, "cannot name a station"),
        ({"left": {"type": "hub", "width": "10 mm"}}, "exactly two bearings, and this has 1"),
        ({"stations": []}, "exactly two bearings, and this has 0"),
        ({"left": {"type": "hub"}}, "width: is missing"),
        ({"left": {"torque": "1 N*m"}}, "only a hub"),
        ({"pulley": {"bearing": "6205"}}, "only a bearing"),
        ({"left": {"diameter": "26 mm"}}, "nearest is 25 mm"),
        ({"pulley": {"diameter": "1.5 in"}}, "nearest that has them is 38 mm"),
        ({"left": {"bearing": "6205", "diameter": "30 mm"}}, "bore of 25 mm"),
        ({"left": {"bearing": "6205"}, "right": {"bearing": "30209"}}, "one type"),
        ({"left": {"locating": True}, "right": {"locating": True}}, "one only"),
        ({"left": {"locating": True}, "bearing_type": "tapered"}, "adjusted pair"),
        ({"left": {"shoulder_diameter": "30 mm"}}, "needs a given seat"),
        ({"left": {"tolerance": "H7"}}, "class of a hole"),
        ({"pulley": {"axial_force_at": ["0 mm", "9 mm"]}}, "no thrust"),
        ({"pulley": {"width": "5 mm"}}, "too short to hold a key"),
        ({"left": {"diameter": "20 mm"}, "bore": "18 mm"}, "no wall"),
    ],
)
def test_contradictory_input_is_refused(changes, words):
    with pytest.raises((InputError, ValidationError), match=words):
        conveyor(**changes)


def random_duty(seed):
    """From 0.3 N m to 8 kN m, with hubs between the bearings and overhung, and thrust on some."""
    rng = random.Random(seed)
    torque = (300, 8e6)[seed] if seed < 2 else 10 ** rng.uniform(2.5, 6.9)
    size = max(10, (torque / 6) ** (1 / 3))
    order = rng.choice(["BHBH", "HBHB", "BHHB", "HBBH", "HBHBH", "BHHBH", "HHBB"])
    driven = order.count("H") - 1
    torques = rng.sample([torque] + [-torque / driven] * driven, driven + 1)
    widths = [round(size * (rng.uniform(1.4, 2.2) if letter == "H" else 1)) for letter in order]
    places = [0]
    for left, right in pairwise(widths):
        places.append(places[-1] + round((left + right) / 2 + rng.uniform(10, 2 * size)))
    stations = []
    for number, (letter, at, width) in enumerate(zip(order, places, widths, strict=True)):
        stations.append({"name": f"s{number}", "type": "bearing", "at": at})
        if letter == "H":
            pull = torque / (size * rng.uniform(2, 5))
            force = (pull * rng.uniform(-1, 1), pull * rng.uniform(-1, 1))
            stations[-1] |= {"type": "hub", "width": width, "torque": torques.pop(), "force": force}
            if rng.random() < 0.3:
                stations[-1] |= {"axial_force": pull * rng.uniform(-0.5, 0.5), "axial_force_at": (2 * size, 0)}
    return ShaftInput(
        stations=stations,
        speed=10 ** rng.uniform(1, 3.3) * (20 / size) ** 0.7,
        material=rng.choice(["C45", "42CrMo4"]),
        bearing_type=rng.choice(["deep-groove", "deep-groove", "tapered", "angular-contact"]),
        torque_cycle=rng.choice(["steady", "steady", "pulsating", "reversing"]),
    )


@pytest.mark.slow
def test_random_duties_give_a_sound_shaft_or_say_why_not():
    passed = []
    for seed in range(50):
        try:
            sizing = size_shaft(random_duty(seed))
        except InputError as refusal:
            assert refusal.key.startswith("stations.") and refusal.remedy
            continue
        if sizing.ok:
            assert_goes_together(sizing.dimensions)
            passed.append(seed)
        else:
            assert "is the largest seat" in " ".join(sizing.warnings), (seed, failed(sizing))
    assert len(passed) >= 42 and {0, 1} <= set(passed)
