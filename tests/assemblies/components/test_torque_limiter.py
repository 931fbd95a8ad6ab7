"""A limiter is set above the work, and caps the torque of a jam."""

import pytest
from support.graphs import Disc, check_of, sized
from support.transmissions import Ground, failing, sized_of, torque_of

import mechwright as mw
from mechwright.assemblies.components.drives.torque_limiter import TorqueLimiter
from mechwright.assemblies.components.parts.plate_part import PlatePart

pytestmark = pytest.mark.slow


def limited(runs_back=False, beside=None, **options):
    """A limiter on a shaft clamps a plate, which takes 40 N m. Another load may be keyed to the same shaft."""

    def declare(m):
        motor, chain = m.add("motor", mw.Gearmotor(power="1.1 kW")), m.add("chain", mw.ChainDrive(teeth=(19, 19)))
        limiter, plate = m.add("limiter", TorqueLimiter(**options)), PlatePart(diameter=200, thickness=10)
        shaft, others = m.add("shaft", mw.Shaft()), [m.add("wheel", Disc())] if beside else []
        shaft.carry(chain.large, shaft.bearing_a, *(each.bore for each in others), shaft.bearing_b, limiter.bore)
        m.mate(motor.output, chain.small)
        m.mate(limiter.output, m.add("plate", plate).bore)
        m.mate([motor.feet, *shaft.feet], m.add("ground", Ground()).top)
        m.drive(motor, plate, torque="40 N*m", speed="100 rpm", runs_back=runs_back)
        for other in others:
            m.drive(motor, other, torque=beside)

    return sized(declare)


@pytest.fixture(scope="module")
def shared():
    return limited(beside="25 N*m")


def test_the_setting_leaves_room_for_breaking_away_and_for_scatter(shared):
    assert not failing(shared)
    assert shared.results["limiter.setting"].value == 80  # 40 x 1.3 x 1.15 / 0.75 = 79.7
    assert "set to 80 Nm" in shared.results["limiter.designation"].value
    assert sized_of(shared, "limiter").ports["output"].length >= 10


def test_while_it_slips_the_other_load_runs_on(shared):
    assert torque_of(shared, "plate.bore", "stall", "plate") == pytest.approx(100)
    assert torque_of(shared, "wheel.bore", "stall", "plate") == pytest.approx(25)
    assert torque_of(shared, "chain.large", "stall", "plate") == pytest.approx(125)


def test_it_does_not_protect_a_load_that_is_beside_it(shared):
    peak = shared.results["motor.peak_torque"].value
    assert torque_of(shared, "wheel.bore", "stall", "wheel") == pytest.approx(0.97 * peak)


def test_a_low_setting_fails_and_so_does_a_load_that_runs_back():
    outcome = limited(runs_back=True, type="ball-detent", setting="55 N*m")
    assert failing(outcome) == {"limiter.slip_torque": "start", "limiter.load_that_runs_back": "hold"}
    slip = check_of(outcome, "limiter.slip_torque")
    assert (slip.value, slip.limit) == pytest.approx((0.9 * 55, 1.3 * 40))
