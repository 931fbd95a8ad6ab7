"""A gear pair puts its tooth forces on both shafts, and its teeth mesh."""

import math

import pytest
from support.graphs import Disc, G, check_of, sized
from support.transmissions import (
    Ground,
    assert_weighs_as_built,
    checked,
    failing,
    force_of,
    sized_of,
    spin_of,
    torque_of,
)

import mechwright as mw
from mechwright.assemblies.components.drives.torque_limiter import TorqueLimiter
from mechwright.assemblies.components.parts.plate_part import PlatePart
from mechwright.assemblies.components.transmissions.belt_drive import BeltDrive
from mechwright.assemblies.components.transmissions.gear_pair import GearPair

pytestmark = pytest.mark.slow

HELIX = math.radians(20)


def geared(**options):
    def declare(m):
        motor = m.add("motor", mw.Gearmotor(inverter=True))
        gears = m.add("gears", GearPair(helix_angle=HELIX, **options))
        shaft, wheel = m.add("shaft", mw.Shaft()), m.add("wheel", Disc())
        shaft.carry(shaft.bearing_a, gears.wheel, wheel.bore, shaft.bearing_b)
        m.mate(motor.output, gears.pinion)
        m.mate([motor.feet, *shaft.feet], m.add("ground", Ground()).top)
        m.drive(motor, wheel, torque="120 N*m", speed="40 rpm")

    return sized(declare)


@pytest.fixture(scope="module")
def helical():
    return geared(teeth=(31, 77), module="4 mm")


@pytest.mark.parametrize(("case", "jam"), [("running", ""), ("stall", "wheel")])
def test_the_tooth_force_reaches_both_shafts(helical, case, jam):
    pair = sized_of(helical, "gears").dimensions.pair
    assert pair.centre_distance == pytest.approx(4 * (31 + 77) / 2 / math.cos(HELIX), rel=3e-3)
    tangential = 2000 * torque_of(helical, "gears.pinion", case, jam) / (4 * 31 / math.cos(HELIX))
    radial, thrust = tangential * math.tan(math.radians(20)) / math.cos(HELIX), tangential * math.tan(HELIX)
    pinion, wheel = (force_of(helical, f"gears.{name}", case, jam) for name in ("pinion", "wheel"))
    weight = sized_of(helical, "gears").dimensions.weights[1].mass * G
    assert (abs(wheel[0]), abs(wheel[1]), abs(wheel[2] + weight)) == pytest.approx(
        (radial, thrust, tangential), rel=0.03
    )
    assert pinion[:2] == pytest.approx((-wheel[0], -wheel[1]))
    assert spin_of(helical, "gears.wheel").speed == pytest.approx(-spin_of(helical, "gears.pinion").speed * 31 / 77)


def test_its_shaft_is_held_to_the_slope_that_teeth_permit(helical):
    assert not failing(helical)
    assert check_of(helical, "shaft.gears.slope").bound == 0.0005


def test_teeth_that_are_too_narrow_fail_at_a_jam():
    found = failing(geared(teeth=(40, 100), module="1 mm", face_width="6 mm"))
    assert found["gears.pinion.stall_bending"] == "stall"


def test_a_train_of_belts_gears_and_a_chain_on_a_limiter_moves_clear():
    def declare(m):
        motor, belt = m.add("motor", mw.Motor()), m.add("belt", BeltDrive(ratio=2))
        gears, limiter = m.add("gears", GearPair(ratio=2)), m.add("limiter", TorqueLimiter())
        chain, plate = m.add("chain", mw.ChainDrive(ratio=1)), m.add("plate", PlatePart(diameter=90, thickness=30))
        first, second, third = (m.add(name, mw.Shaft()) for name in ("first", "second", "third"))
        first.carry(belt.large, first.bearing_a, gears.pinion, first.bearing_b)
        second.carry(second.bearing_a, gears.wheel, second.bearing_b, limiter.bore)
        third.carry(third.bearing_a, plate.bore, third.bearing_b, chain.large)
        m.mate(motor.output, belt.small)
        m.mate(limiter.output, chain.small)
        m.mate([motor.feet, *first.feet, *second.feet, *third.feet], m.add("base", mw.BasePlate()).top)
        m.drive(motor, plate, torque="8 N*m", speed="350 rpm")

    outcome = checked(declare)
    assert outcome.failures() == []
    assert_weighs_as_built(outcome, "belt", lambda name: name.startswith("belt"))
    assert_weighs_as_built(outcome, "gears", lambda name: name.startswith("gears-"))
    assert sized_of(outcome, "chain").dimensions.bodies[0].keyway is None
    # A larger chain would need a larger limiter, which could not be set this low.
    assert outcome.results["limiter.setting"].value < 30
