"""A Geneva drive gives real peak torques, and needs a limiter to stand a jam."""

import math

import numpy as np
import pytest
from support.graphs import check_of, sized
from support.transmissions import Ground, assert_weighs_as_built, checked, failing, sized_of, spin_of, torque_of

import mechwright as mw
from mechwright.assemblies.components.drives.coupling import Coupling
from mechwright.assemblies.components.drives.torque_limiter import TorqueLimiter
from mechwright.assemblies.components.parts.plate_part import PlatePart
from mechwright.assemblies.components.transmissions.geneva_drive import GenevaDrive
from mechwright.assemblies.components.transmissions.geneva_link import GenevaLink
from mechwright.assemblies.graph.power import Demand
from mechwright.assemblies.motion import Steady
from mechwright.sizing.transmissions.geneva.kinematics import Indexing


def link(slots, speed=60.0):
    own = {"name": "", "indexing": Indexing(slots), "friction": 0.0, "speed": speed, "wanted_speed": None}
    return GenevaLink("input", "output", slots, **own)


def wheel_motion(slots):
    """Differentiate the wheel's angle, as the triangle of the two axes and the driver gives it."""
    crank = np.linspace(-1, 1, 20001) * (math.pi / 2 - math.pi / slots)
    radius = math.sin(math.pi / slots)
    speed = np.gradient(np.arctan2(radius * np.sin(crank), 1 - radius * np.cos(crank)), crank)
    return speed, np.gradient(speed, crank)


def test_four_slots_have_the_known_peaks():
    assert link(4).speed_gain == pytest.approx(1 + math.sqrt(2))
    assert link(4).acceleration_out(60 / math.tau, 0.0) == pytest.approx(5.407, abs=1e-3)


@pytest.mark.parametrize("slots", [4, 6, 12])
def test_the_crank_gives_the_power_that_the_wheel_takes(slots):
    speed, acceleration = wheel_motion(slots)
    back = link(slots).back(Demand(torque=3000.0, inertia=2e5, speed=60 / slots))
    assert back.torque / 1000 == pytest.approx(max((3 + 0.2 * math.tau**2 * acceleration) * speed), rel=3e-3)
    assert back.speed == pytest.approx(60)


@pytest.mark.parametrize("turns", [1, -1, 2])
def test_the_wheel_starts_at_rest_and_steps_once_in_each_turn(turns):
    law, phase = link(6).motion_out(Steady(math.tau * turns), 0.0)
    assert phase == 0
    assert law(0.01) == law(0.0)
    assert law(1.0) - law(0.0) == pytest.approx(turns * math.tau / 6)


def test_the_wheel_cannot_drive():
    with pytest.raises(mw.InputError, match="cannot drive its crank"):
        link(6).reversed()


def table(m, support, limiter):
    motor, coupling = m.add("motor", mw.Gearmotor(mounting="flange")), m.add("coupling", Coupling())
    geneva = m.add("geneva", GenevaDrive(slots=6, speed="30 rpm"))
    dial, support = m.add("dial", PlatePart(diameter=300, thickness=8)), m.add("support", support)
    m.mate(geneva.feet, support.top)
    m.mate(motor.feet, support.port(list(support.terminals())[-1]), under=True)
    m.mate(motor.output, coupling.driver)
    m.mate(coupling.driven, geneva.input)
    seat = geneva.output
    if limiter:
        m.mate(seat, m.add("limiter", limiter).bore)
        seat = limiter.output
    m.mate(seat, dial.bore)
    m.drive(motor, dial, torque="2 N*m")


@pytest.fixture(scope="module")
def built():
    return checked(lambda m: table(m, mw.WeldedFrame(shelves=1), TorqueLimiter(type="ball-detent")))


@pytest.mark.slow
def test_an_index_table_holds_and_moves_clear(built):
    assert built.failures() == []
    stand = ("geneva-", "bearing-", "ring-", "key-", "track-roller", "dowel", "pin-")
    assert_weighs_as_built(built, "geneva", lambda name: name.startswith(stand))


@pytest.mark.slow
def test_the_dial_carries_its_own_inertia_torque_while_it_runs(built):
    inertia = 7850 * math.pi / 32 * 0.3**4 * 0.008
    crank = abs(spin_of(built, "geneva.input").speed) * math.tau / 60
    peak = 2 + inertia * crank**2 * max(wheel_motion(6)[1])
    assert torque_of(built, "dial.bore", "running") == pytest.approx(peak, rel=5e-3)
    # The drive's own rating finds the crank's torque by another route.
    assert torque_of(built, "geneva.input", "running") == pytest.approx(built.results["geneva.crank_torque"].value)


@pytest.mark.slow
def test_a_jam_is_rated_at_the_limiters_torque(built):
    cap = 1.1 * built.results["limiter.setting"].value
    assert torque_of(built, "geneva.output", "stall", "dial") == pytest.approx(cap)
    assert torque_of(built, "geneva.input", "stall", "dial") == pytest.approx(cap, rel=0.01)  # six slots: 1 to 1
    assert check_of(built, "geneva.wheel.yield").case in ("start", "stall")


@pytest.mark.slow
def test_a_higher_setting_makes_a_larger_drive(built):
    outcome = sized(lambda m: table(m, Ground(), TorqueLimiter(type="ball-detent", setting="40 N*m")))
    assert not failing(outcome)
    assert sized_of(outcome, "geneva").mass > 1.2 * sized_of(built, "geneva").mass


@pytest.mark.slow
def test_with_no_limiter_a_jam_fails():
    outcome = sized(lambda m: table(m, Ground(), None))
    assert failing(outcome) == {"geneva.loads_with_no_limiter": "stall"}
    assert "TorqueLimiter" in check_of(outcome, "geneva.loads_with_no_limiter").remedy
