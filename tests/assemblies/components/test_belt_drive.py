"""V-belts pull on both shafts, at rest too, and pass the whole torque of a jam."""

import math

import pytest
from support.graphs import Disc, sized
from support.transmissions import Ground, failing, force_of, sized_of, torque_of

import mechwright as mw
from mechwright.assemblies.components.transmissions.belt_drive import BeltDrive

pytestmark = pytest.mark.slow


def belted(runs_back=False, **options):
    def declare(m):
        motor, belt = m.add("motor", mw.Motor()), m.add("belt", BeltDrive(**options))
        shaft, wheel = m.add("shaft", mw.Shaft()), m.add("wheel", Disc())
        shaft.carry(belt.large, shaft.bearing_a, wheel.bore, shaft.bearing_b)
        m.mate(motor.output, belt.small)
        m.mate([motor.feet, *shaft.feet], m.add("ground", Ground()).top)
        m.drive(motor, wheel, torque="30 N*m", speed="715 rpm", runs_back=runs_back)

    return sized(declare)


@pytest.fixture(scope="module")
def drive():
    return belted()


def static_tension(outcome):
    """Find the mean tension of a run at which the belts just carry 1.2 times the running torque."""
    loop = sized_of(outcome, "belt").dimensions.loop
    pull = 1.2 * 2000 * torque_of(outcome, "belt.small", "running") / loop.small
    grip = 5 ** (loop.wrap / math.pi)
    return pull / 2 * (grip + 1) / (grip - 1)


def test_the_open_ratio_gives_the_load_its_speed(drive):
    assert not failing(drive)
    assert drive.results["wheel.speed"].value == pytest.approx(715, rel=0.03)


def test_both_runs_pull_along_the_line_of_centres(drive):
    along = 2 * static_tension(drive) * math.cos(sized_of(drive, "belt").dimensions.loop.slope)
    small, large = (force_of(drive, f"belt.{wheel}", "running")[0] for wheel in ("small", "large"))
    assert (abs(small), large) == pytest.approx((along, -small))


def test_new_belts_pull_harder_at_rest(drive):
    belts = sized_of(drive, "belt").dimensions.drive.belts
    centrifugal = belts.count * belts.section.mass * drive.results["belt.belt_speed"].value ** 2
    along = 2 * 1.5 * (static_tension(drive) + centrifugal) * math.cos(belts.loop.slope)
    assert abs(force_of(drive, "belt.large", "hold")[0]) == pytest.approx(along)


def test_slip_is_not_counted_on_at_a_jam(drive):
    peak, ratio = drive.results["motor.peak_torque"].value, drive.results["belt.ratio"].value
    assert drive.results["belt.slip_torque"].value < peak
    assert torque_of(drive, "wheel.bore", "stall", "wheel") == pytest.approx(0.95 * ratio * peak)


def test_too_few_belts_fail_and_belts_hold_no_load_that_runs_back():
    found = failing(belted(runs_back=True, section="SPZ", belts=1, small_diameter="71 mm"))
    assert (found["belt.capacity"], found["belt.load_that_runs_back"]) == ("running", "hold")
