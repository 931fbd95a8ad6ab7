"""A coupling passes torque and nothing else, and its hubs suit both shafts."""

import pytest
from support.graphs import Disc, G, check_of, sized
from support.transmissions import Ground, failing, force_of, sized_of, spin_of, torque_of

import mechwright as mw
from mechwright.assemblies.components.drives.coupling import Coupling


def in_line(torque="80 N*m", bar=None, **options):
    def declare(m):
        motor, coupling = m.add("motor", mw.Gearmotor()), m.add("coupling", Coupling(**options))
        shaft, wheel = m.add("shaft", mw.Shaft(diameter=bar)), m.add("wheel", Disc())
        shaft.carry(coupling.driven, shaft.bearing_a, wheel.bore, shaft.bearing_b)
        m.mate(motor.output, coupling.driver)
        m.mate([motor.feet, *shaft.feet], m.add("ground", Ground()).top)
        m.drive(motor, wheel, torque=torque, speed="50 rpm")

    return sized(declare)


@pytest.fixture(scope="module")
def plain():
    return in_line(bar="60 mm")


@pytest.mark.slow
def test_it_is_rated_while_running_and_at_a_jam(plain):
    size, peak = sized_of(plain, "coupling").dimensions.size, plain.results["motor.peak_torque"].value
    running, stall = check_of(plain, "coupling.torque"), check_of(plain, "coupling.peak_torque")
    assert not failing(plain)
    assert (running.case, running.value) == ("running", pytest.approx(1.5 * 80))
    assert (stall.case, stall.value, stall.bound) == ("stall", pytest.approx(peak), 2 * size.torque)


@pytest.mark.slow
def test_its_hubs_face_each_other_and_share_its_weight(plain):
    assert spin_of(plain, "coupling.driven").speed == -spin_of(plain, "coupling.driver").speed
    half = sized_of(plain, "coupling").mass * G / 2
    for hub in ("driver", "driven"):
        assert force_of(plain, f"coupling.{hub}", "running") == pytest.approx((0, 0, -half), abs=1e-6)


@pytest.mark.slow
def test_a_thick_shaft_is_turned_down_and_the_motors_end_stops_short_of_the_spider(plain):
    coupling, end = sized_of(plain, "coupling"), sized_of(plain, "motor").ports["output"]
    driver, driven = coupling.ports["driver"], coupling.ports["driven"]
    assert driven.diameter == coupling.dimensions.size.greatest_bore < 60
    assert driver.diameter == end.diameter
    assert 0 < end.length - driver.standoff <= driver.length


@pytest.mark.slow
def test_a_limiter_in_it_caps_the_jam_on_both_sides():
    outcome = in_line(limiter="friction", setting="150 N*m")
    assert outcome.results["motor.peak_torque"].value > 150 * 1.25
    for port in ("motor.output", "wheel.bore"):
        assert torque_of(outcome, port, "stall", "wheel") == pytest.approx(150 * 1.25)


@pytest.mark.slow
def test_a_shaft_that_no_listed_hub_takes_fails():
    assert failing(in_line(shaft_diameter="160 mm")) == {"coupling.bore": None}


def test_a_setting_needs_a_limiter():
    with pytest.raises(mw.InputError, match="no limiter to set"):
        Coupling(setting="10 N*m")
