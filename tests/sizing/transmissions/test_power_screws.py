import math

import pytest
from pytest import approx
from support.helpers import read_inputs

from mechwright.sizing.transmissions.screws.inputs import PowerScrewInput
from mechwright.sizing.transmissions.screws.screw import size_power_screw
from mechwright.sizing.transmissions.screws.thread import Form, Hand, PowerThread, standard_sizes

TR20 = {"load": 3000, "stroke": 200, "diameter": 20}


def sized(**keys):
    return size_power_screw(PowerScrewInput(**keys))


def figures(*names, **keys):
    results = sized(**keys).results
    return tuple(results[name].inside for name in names)


def failing(**keys):
    return {check.name for check in sized(**keys).checks if not check.ok}


def test_shigley_example_8_1():
    """As transcribed."""
    screw = {"form": "square", "diameter": 32, "pitch": 4, "starts": 2, "load": 6400, "stroke": 100, "friction": 0.08}
    names = ("raise_torque", "lower_torque", "thread_lower_torque", "efficiency")
    found = figures(*names, **screw, thrust="collar", collar_diameter=40)
    assert found == approx((26_180, 9770, -466, 0.311), rel=0.002)
    assert figures("self_locking", **screw) == ("no",)


def test_the_bottle_cappers_head():
    """The reference design, with its signs and its speed corrected."""
    screw = {"form": "square", "diameter": 28, "pitch": 6.35, "load": 453, "stroke": 20, "friction": 0.1, "feed": 0.111}
    names = ("pitch_diameter", "lead_angle", "thread_torque", "speed")
    assert figures(*names, **screw) == approx((24.825, math.radians(4.6548), 1028.5, 1048.8), rel=0.001)
    power, thrust, total = figures("power", "thrust_torque", "raise_torque", **screw)
    assert power * (1 - thrust / total) == approx(112.96, rel=0.001)


@pytest.mark.parametrize(
    ("diameter", "pitch", "starts", "root", "lead_angle", "efficiency"),
    [(10, 2, 1, 7.5, 4 + 2 / 60, 0.41), (12, 3, 2, 8.5, 10 + 19 / 60, 0.63), (24, 5, 1, 18.5, 4 + 14 / 60, 0.42)],
)
def test_trapezoidal_threads_against_a_makers_catalogue(diameter, pitch, starts, root, lead_angle, efficiency):
    """As transcribed. Its efficiencies, at a friction of 0.1, leave out the wedging of the flanks."""
    thread = PowerThread(form=Form.TRAPEZOIDAL, diameter=diameter, pitch=pitch, starts=starts)
    assert (thread.root_diameter, math.degrees(thread.lead_angle)) == approx((root, lead_angle), abs=0.02)
    assert efficiency - 0.02 < thread.lead / (math.tau * thread.raising_torque(1, 0.1)) < efficiency


@pytest.mark.parametrize(
    ("diameter", "pitch", "root", "nut_root"), [(8, 1.5, 6.2, 8.3), (44, 7, 36, 45), (44, 12, 31, 45)]
)
def test_the_roots_of_iso_2904(diameter, pitch, root, nut_root):
    """As transcribed."""
    thread = PowerThread(form=Form.TRAPEZOIDAL, diameter=diameter, pitch=pitch)
    assert (thread.root_diameter, thread.nut_root_diameter) == (root, nut_root)


def test_a_sloping_flank_wedges():
    thread = PowerThread(form=Form.ACME, diameter=25.4, pitch=5.08)
    mean, rubbing = 22.86, 0.15 / math.cos(math.radians(14.5))
    expected = mean / 2 * (5.08 + math.pi * rubbing * mean) / (math.pi * mean - rubbing * 5.08)
    assert thread.raising_torque(1, 0.15) == approx(expected, rel=2e-4)


def test_designations():
    left = PowerThread(form=Form.TRAPEZOIDAL, diameter=40, pitch=7, starts=2, hand=Hand.LEFT)
    assert (left.designation(), left.designation(nut=True)) == ("Tr40x14(P7)LH-7e", "Tr40x14(P7)LH-7H")
    inch = {"load": "1 kN", "stroke": "4 in", "form": "Acme", "diameter": "1 in"}
    assert size_power_screw(read_inputs(PowerScrewInput, **inch)).results["thread"].value == "1.000-5-ACME-2G"
    assert figures("thread", **TR20 | {"diameter": 25.4}, form="acme", starts=2) == ("1.000-0.2P-0.4L-ACME-2G",)


def test_pressure_buckling_and_whirl_by_hand():
    names = ("nut.pressure", "nut.pv", "span", "critical_load", "critical_speed")
    pressure, heat, span, buckling, whirl = figures(*names, **TR20 | {"stroke": 900}, nut_length=44, speed=100)
    assert pressure == approx(3000 / (10 * math.pi * 18 * 2))  # ten turns
    assert heat == approx(pressure * math.hypot(math.pi * 18, 4) * 100 / 60_000)
    rigidity = 210_000 * math.pi * 15.5**4 / 64
    assert buckling == approx(math.pi**2 * rigidity / (0.8 * span) ** 2)
    unloaded = 15.42 * math.sqrt(rigidity * 1e-6 / (7850 * math.pi * 0.009**2)) / (span / 1000) ** 2 * 60 / math.tau
    assert whirl == approx(unloaded * math.sqrt(1 - 3000 / buckling), rel=0.001)


def test_the_smallest_thread_that_holds_is_chosen():
    diameters = [diameter for diameter, _ in standard_sizes(Form.TRAPEZOIDAL)]
    duty = {"load": 9000, "stroke": 500, "speed": 60}
    index = diameters.index(figures("diameter", **duty)[0])
    assert not failing(**duty) and failing(**duty, diameter=diameters[index - 1])


@pytest.mark.slow
@pytest.mark.parametrize("form", Form)
@pytest.mark.parametrize("thrust", ["bearings", "collar"])
def test_every_listed_thread_carries_the_load_of_its_nut(form, thrust):
    for diameter, _ in standard_sizes(form):
        duty = {"load": 10 * diameter**2, "stroke": 2 * diameter, "form": form, "thrust": thrust}
        assert failing(**duty, diameter=diameter) == set(), diameter


@pytest.mark.parametrize(
    ("check", "changes"),
    [
        ("nut.pressure", {"load": 14_000}),
        ("nut.pv", {"speed": 300, "continuous": True}),
        ("nut.thread", {"load": 35_000, "pressure_limit": 50}),
        ("nut.flange", {"load": 12_000, "nut_length": 15, "nut_material": "POM"}),
        ("core", {"load": 30_000}),
        ("buckling", {"stroke": 600, "tail": "free"}),
        ("whirl", {"load": 50, "stroke": 2000, "speed": 900}),
        ("self_locking", {"starts": 2, "self_locking": True}),
        ("collar.pressure", {"thrust": "collar", "collar_diameter": 18}),
        ("bearing.life", {"speed": 3000, "life": 1e6}),
        ("lock_nut", {"load": 60_000}),
        ("drive_end", {"load": 60_000, "starts": 4}),
        ("relief", {"load": 60_000, "starts": 4}),
        ("span", {"diameter": None, "load": 10, "stroke": 4000, "tail": "free"}),
    ],
)
def test_each_check_can_fail(check, changes):
    assert check in failing(**TR20 | changes)


def test_a_pulled_screw_cannot_buckle():
    assert failing(**TR20 | {"stroke": 600}, tail="free", pulled=True) == set()


@pytest.mark.parametrize(
    ("words", "changes"),
    [
        ("not a listed size", {"diameter": 21}),
        ("too little core", {"pitch": 8}),
        ("over 35 deg", {"pitch": 6.5, "starts": 6}),
        ("no effect", {"collar_diameter": 40}),
        ("no effect", {"continuous": True}),
        ("no face", {"thrust": "collar", "collar_diameter": 12}),
        ("follows from", {"speed": 10, "feed": 0.01}),
        ("seizes", {"nut_material": "6082"}),
    ],
)
def test_bad_input_is_refused(words, changes):
    with pytest.raises(ValueError, match=words):
        sized(**TR20 | changes)
