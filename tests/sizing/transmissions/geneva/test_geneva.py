"""Sizing of Geneva drives."""

import math
import random

import pytest
from pytest import approx
from support.helpers import read_inputs

from mechwright.core.errors import InputError
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.transmissions.geneva.geneva import size_geneva
from mechwright.sizing.transmissions.geneva.inputs import GenevaInput
from mechwright.sizing.transmissions.geneva.kinematics import Indexing
from mechwright.sizing.transmissions.geneva.pair import CENTRE_DISTANCES, size_pair

CAPPER = {"slots": 10, "centre_distance": 56, "speed": 40, "load_inertia": 0.1e6, "load_torque": 500}


def capper(**changes):
    return GenevaInput(**CAPPER | changes)


def failed(sizing):
    return {check.name for check in sizing.checks if not check.ok}


def shown(sizing):
    return {name: result.value for name, result in sizing.results.items()}


@pytest.fixture(scope="module")
def indexer():
    return size_geneva(capper())


def test_the_bottle_capper_reference_design(indexer):
    expected = {"crank_radius": 17.305, "index_angle": 36, "motion_angle": 144, "dwell_angle": 216}
    expected |= {"peak_speed": 17.89, "peak_acceleration": 8.156, "motion_time": 0.6, "dwell_time": 0.9}
    assert {name: shown(indexer)[name] for name in expected} == approx(expected, rel=1e-4)
    assert indexer.ok


def test_it_lands_on_the_proportions_suggested_for_that_design(indexer):
    results = shown(indexer)
    assert [results[name] for name in ("driver.diameter", "slot_width", "width", "lock_radius")] == [6, 6.2, 10, 12]
    assert results["crank_mounting"] == "overhung"
    # The reference's radius of 53.26 leaves out the width of the pin.
    assert results["wheel_diameter"] / 2 == approx(math.hypot(53.259, 3.1), abs=0.05)


def test_loads_and_stresses_by_hand(indexer):
    results = shown(indexer)
    assert results["wheel_torque"] == approx((0.1 + results["wheel_inertia"]) * 8.156 + 0.5, rel=1e-4)
    force = 2 * results["driver_force"]
    # Hertz for two steels, over the 10 mm of the wheel less the pin's chamfer of 1.2.
    assert results["contact_stress"] == approx(0.418 * math.sqrt(force * 210_000 / (8.8 * 3)), rel=2e-3)
    assert results["driver.bending_stress"] == approx(force * (2 + 5) / (math.pi * 6**3 / 32))


@pytest.mark.parametrize("slots", [3, 4, 7, 24])
def test_rates_are_the_derivatives_of_the_drivers_bearing(slots):
    indexing, step = Indexing(slots), 1e-4

    def driver(crank):
        return 1 - math.sin(math.pi / slots) * complex(math.cos(crank), -math.sin(crank))

    for crank in indexing.samples(12)[1:-1]:
        before, now, after = (math.atan2(p.imag, p.real) for p in map(driver, (crank - step, crank, crank + step)))
        assert indexing.angle(crank) == approx(now, abs=1e-12)
        assert indexing.velocity(crank) == approx((after - before) / (2 * step), rel=1e-5)
        assert indexing.acceleration(crank) == approx((after - 2 * now + before) / step**2, rel=1e-4, abs=1e-6)
        assert indexing.sliding(crank) == approx(
            (abs(driver(crank + step)) - abs(driver(crank - step))) / (2 * step), rel=1e-5
        )
    assert indexing.velocity(indexing.motion_angle / 2) == approx(0, abs=1e-12)
    assert indexing.angle(2 + math.tau) - indexing.angle(2) == approx(math.tau / slots)
    sampled = max(map(indexing.acceleration, indexing.samples(2000)))
    assert indexing.acceleration(indexing.hardest_push) == approx(sampled, rel=1e-4)


def test_the_force_balances_the_crank_and_its_work_is_the_loads_and_the_slots_friction():
    loads = size_pair(
        capper(slots=4, centre_distance=140, load_inertia=0, load_torque=20_000, speed=0.1)
    ).dimensions.loads
    # At mid-index the force is square to both arms.
    crank_radius = 140 * math.sqrt(0.5)
    assert loads.crank_torque(0) == approx(20_000 * crank_radius / (140 - crank_radius))
    angles = [math.pi / 2 * ((i + 0.5) / 400 - 0.5) for i in range(400)]
    work = sum(map(loads.crank_torque, angles)) * math.pi / 2 / 400
    rubbing = 2 * loads.driver.friction * 20_000 * math.log(crank_radius / (140 - crank_radius))
    assert work == approx(20_000 * math.pi / 2 + rubbing, rel=1e-4)


def test_a_tip_is_rated_where_a_tapered_cantilever_is_weakest():
    # A steady force near the end of a tip t + s^2 / 2R thick is worst at s = sqrt(2 R t / 3).
    sizing = size_pair(capper(slots=3, centre_distance=200, load_inertia=0, load_torque=1000, speed=0.1, width=12))
    outline = sizing.dimensions.outline
    at = math.sqrt(2 * outline.arc_radius * outline.tip_width / 3)
    at_entry = 6 * (2 * 1000 / 100) * at / (12 * (4 / 3 * outline.tip_width) ** 2)
    assert at_entry * 0.99 < shown(sizing)["wheel.tip_stress"] < 3 * at_entry


def test_the_plots_span_the_cycle_and_reach_the_peaks(indexer):
    motion, loads = indexer.plots[:2]  # then those of its shafts
    assert (motion.against.values[0], motion.against.values[-1]) == (0, math.tau)
    assert [max(curve.values) for curve in motion.curves] == approx([math.tau / 10, 17.89, 8.156], rel=1e-3)
    assert min(loads.curves[0].values) == approx(-max(loads.curves[0].values))


def test_a_centre_distance_left_out_is_sized_and_verifies_alike():
    inputs = read_inputs(GenevaInput, **GenevaInput.starter)
    sized = size_geneva(inputs)
    centres = shown(sized)["centre_distance"]
    assert sized.ok
    assert centres in CENTRE_DISTANCES
    keys = {key: shown(sized)[key] for key in ("centre_distance", "width", "wheel_bore", "crank_bore")}
    given = size_geneva(inputs.model_copy(update=keys | {"driver_diameter": shown(sized)["driver.diameter"]}))
    assert shown(given) == shown(sized)


def test_the_cappers_real_load_needs_a_hardened_wheel():
    # Three discs and four bottles take 4.7 N m to accelerate.
    loaded = {"load_inertia": 4.7 / 8.156 * 1e6}
    assert "contact_stress" in failed(size_pair(capper(**loaded)))
    assert size_pair(capper(**loaded, material=find_material("42CrMo4 induction-hardened"))).ok


FIXED = {"centre_distance": 100, "slots": 6, "wheel_bore": 20, "crank_bore": 16, "load_inertia": 0}
PIN, ROLLER = FIXED | {"driver": "pin", "driver_diameter": 6}, FIXED | {"driver": "roller", "driver_diameter": 16}


@pytest.mark.parametrize(
    ("changes", "checks"),
    [
        (PIN | {"load_torque": 60e3}, {"contact_stress", "driver.bending", "driver.seat", "wheel.tip"}),
        (PIN | {"load_torque": 900e3}, {"wheel.neck", "wheel.core", "wheel.key.crushing", "crank.key.crushing"}),
        (PIN | {"speed": 250}, {"driver.sliding_speed"}),
        (ROLLER | {"load_torque": 100e3}, {"driver.life", "driver.static_safety"}),
        (ROLLER | {"centre_distance": 300, "speed": 1000}, {"driver.speed"}),
    ],
)
def test_each_check_of_the_pair_can_fail(changes, checks):
    assert checks <= failed(size_pair(capper(**changes)))


def test_shafts_bearings_and_stand_can_fail():
    checks = {"wheel_shaft.end.fatigue", "crank_shaft.hub.slope", "wheel_shaft.upper.life", "stand.slip"}
    assert checks <= failed(size_geneva(capper(**PIN | {"load_torque": 3e6})))


def test_a_pin_that_would_slide_too_fast_gives_way_to_a_roller():
    assert (
        shown(size_pair(capper(centre_distance=160, slots=6, speed=150, load_inertia=1e4)))["driver.type"] == "roller"
    )


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"slots": 3}, "centre_distance", "run into the hub"),
        ({"slots": 24}, "centre_distance", "locking disc has no room"),
        ({"driver": "roller"}, "centre_distance", "leave out centre_distance and driver"),
        (
            {"slots": 6, "wheel_bore": 28, "crank_bore": 14, "centre_distance": 52},
            "centre_distance",
            "bore|side by side",
        ),
        ({"slots": 24, "centre_distance": 1000, "driver_diameter": 90}, "centre_distance", "tips would strike"),
        ({"driver_diameter": 7}, "driver_diameter", "nearest is a pin of 6"),
        ({"driver_diameter": 3, "width": 40}, "width", "long enough"),
        ({"centre_distance": 200, "driver_diameter": 26, "width": 5}, "width", "at least"),
    ],
)
def test_what_cannot_be_built_is_refused(changes, key, words):
    with pytest.raises(InputError, match=words) as refusal:
        size_geneva(capper(**changes))
    assert refusal.value.key == key


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"load_inertia": 0, "load_torque": 0}, "no load"),
        ({"wheel_bore": 13}, "standard bore"),
        ({"material": find_material("CuSn12")}, "contact_limit"),
        ({"shaft_material": find_material("POM")}, "Choose a metal"),
    ],
)
def test_bad_input(changes, words):
    with pytest.raises(ValueError, match=words):
        capper(**changes)


@pytest.mark.slow
def test_a_seeded_sweep_gives_sound_sizes_or_a_refusal():
    chance, passed = random.Random(4), 0
    for _ in range(14):
        inputs = GenevaInput(
            slots=chance.randint(3, 24),
            speed=10 ** chance.uniform(0, 2.5),
            load_inertia=10 ** chance.uniform(3, 6.5),
            load_torque=10 ** chance.uniform(2, 5),
            centre_distance=chance.choice([None, 10 ** chance.uniform(1.5, 3)]),
            driver=chance.choice([None, None, "pin", "roller"]),
        )
        try:
            sizing = size_geneva(inputs)
        except InputError as refusal:
            assert inputs.centre_distance and refusal.key and refusal.remedy
            continue
        assert all(math.isfinite(check.value) for check in sizing.checks)
        sizing.dimensions.wheel_shaft.layout.require_room()
        sizing.dimensions.crank_shaft.layout.require_room()
        passed += sizing.ok
    assert passed > 6
