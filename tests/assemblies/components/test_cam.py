"""The component `Cam`, against closed forms for a harmonic rise."""

import math

import numpy as np
import pytest
from support.graphs import G, check_of, passed, sized
from support.own_parts import size_of

import mechwright as mw
from mechwright.assemblies.components.linear import cam_body
from mechwright.assemblies.components.linear.cam import Cam
from mechwright.assemblies.components.linear.cam_jam import rate_jam
from mechwright.assemblies.graph.making.building import build
from mechwright.assemblies.mechanisms.cam import Lift, Timing, cam_assembly
from mechwright.assemblies.mechanisms.cam_boxes import stand_boxes
from mechwright.core.errors import InputError
from mechwright.geometry.core import kernel
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.transmissions.cams.cam import size_cam_alone
from mechwright.sizing.transmissions.cams.jam import jammed
from mechwright.sizing.transmissions.cams.mechanism import size_cam

LIFT, LOAD, MASS = 20.0, 700.0, 3.0
STEEPEST = LIFT / 2  # ds/dtheta of a harmonic rise through half a turn, in mm
HARMONIC = [{"motion": motion, "angle": "180 deg", "lift": LIFT, "law": "harmonic"} for motion in ("rise", "fall")]


def cam(**options):
    return Cam(**{"segments": HARMONIC, "speed": "60 rpm", "load": LOAD, "follower_mass": MASS} | options)


def coupled(m, load, limiter=None):
    motor = m.add("motor", mw.Gearmotor())
    coupling = m.add("coupling", mw.Coupling(limiter=limiter))
    m.add("cam", load)
    m.mate(motor.output, coupling.driver)
    m.mate(coupling.driven, load.input)
    m.mate([load.feet, motor.feet], m.add("base", mw.BasePlate()).top)
    m.drive(motor, load)


@pytest.fixture(scope="module")
def pusher():
    """A cam that its load closes, so that no spring enters the closed forms."""
    load = cam(closure="load", rotation="clockwise", keyway_angle="50 deg")
    return mw.check(mw.machine()(lambda m, duty: coupled(m, load, "friction")))


@pytest.mark.slow
def test_it_asks_for_its_peak_torque_at_the_real_speed(pusher):
    omega = pusher.results["motor.speed"].value * math.tau / 60
    angles = np.linspace(0, math.pi, 2001)
    torques = (LOAD + MASS * STEEPEST / 1000 * omega**2 * np.cos(angles)) * STEEPEST * np.sin(angles)
    assert pusher.results["cam.speed"].value == pytest.approx(pusher.results["motor.speed"].value, rel=1e-12)
    assert pusher.results["cam.speed"].value != pytest.approx(60)
    assert size_of(pusher, "cam").demands["input"].torque == pytest.approx(torques.max(), rel=1e-4)


@pytest.mark.slow
def test_a_jam_is_rated_at_a_tenth_of_the_lift_and_reaches_the_feet(pusher):
    # At a tenth of the lift the cosine is 0.8, so the sine is 0.6.
    force = pusher.results["coupling.limiter.greatest_torque"].inside / (0.6 * STEEPEST)
    rated = pusher.results["cam.jam.follower_force"].inside
    assert force <= rated <= 1.02 * force
    pressure_angle = math.atan(0.6 * STEEPEST / (pusher.results["cam.prime_radius"].inside + 0.1 * LIFT))
    rating = size_of(pusher, "cam").dimensions.cam.design.contact.roller.static_rating
    roller = check_of(pusher, "cam.jam.roller")
    assert roller.case == "stall"
    assert roller.actual == pytest.approx(rating * math.cos(pressure_angle) / force, rel=0.02)
    weight = G * (size_of(pusher, "cam").mass + size_of(pusher, "coupling").mass / 2)
    assert passed(pusher, "cam.feet", "hold")[0][2] == pytest.approx(-weight - LOAD, rel=0.01)
    assert passed(pusher, "cam.feet", "stall")[0][2] == pytest.approx(-weight - rated, rel=0.01)
    assert any("no bound" in warning for warning in pusher.sizing.warnings)


@pytest.mark.slow
def test_a_roller_that_runs_well_fails_in_a_jam_with_too_much_torque(pusher):
    dimensions = size_of(pusher, "cam").dimensions.cam
    torque = 0.6 * STEEPEST * dimensions.design.contact.roller.static_rating
    (roller,) = (check for check in rate_jam(dimensions, torque).checks if check.name == "roller")
    assert not roller.ok
    assert "TorqueLimiter" in roller.remedy


def test_only_a_groove_can_jam_on_a_fall():
    plate, grooved = (jammed(size_cam_alone(cam(type=each)).dimensions, 6000.0) for each in ("plate", "grooved"))
    assert plate.contact.forces.total.min() == 0
    assert grooved.contact.forces.total.min() == pytest.approx(-6000 / (0.6 * STEEPEST), rel=0.02)


def test_the_follower_keeps_time_with_a_cam_that_turns_twice_from_a_quarter_turn():
    profile = size_cam_alone(cam()).dimensions.contact.profile
    law = Lift(profile, timing=Timing(start=math.pi / 2, turns=2))
    assert [law(pose) for pose in (0, 1 / 8, 3 / 8)] == pytest.approx([LIFT / 2, LIFT, 0], abs=0.01)
    assert law.reversals() == pytest.approx([1 / 8, 3 / 8, 5 / 8, 7 / 8])


def test_bad_options_get_one_message():
    with pytest.raises(InputError, match="add up to 180 deg"):
        cam(segments=[each | {"angle": "90 deg"} for each in HARMONIC])
    with pytest.raises(InputError, match="cannot run in a groove"):
        cam(type="barrel", follower="flat")


@pytest.mark.slow
@pytest.mark.parametrize("options", [{"rotation": "clockwise"}, {"type": "barrel", "follower": "oscillating"}])
def test_its_weight_room_and_keyway_are_those_of_its_solids(options):
    dimensions = size_cam(cam(keyway_angle="30 deg", load="200 N", **options)).dimensions
    members = cam_assembly(dimensions, timing=Timing.keyed(dimensions.body.profile, 0.4, 1)).members
    weight = cam_body.weight_of(dimensions)
    (shaft,) = (each for each in members if each.part.name == "camshaft")
    seat = stand_boxes(dimensions).shaft @ cam_body.input_of(dimensions, None).frame
    assert shaft.location.matrix[:3, 1] == pytest.approx(seat.turned(0.4).matrix[:3, 1])
    into_shaft = stand_boxes(dimensions).shaft.inverse()
    solids = [kernel.placed(each.part.solid, into_shaft @ each.location) for each in members]
    masses = [each.part.mass() for each in members]
    assert weight.mass == pytest.approx(sum(masses), rel=0.05)
    centre = np.average([solid.Center().toTuple() for solid in solids], axis=0, weights=masses)
    assert weight.centre == pytest.approx(centre, abs=4)
    room = [extent.grown(0.5) for extent in cam_body.extents_of(dimensions)]
    whole = Extent.around(room)
    bounds = np.array([kernel.bounds(solid) for solid in solids])
    assert (bounds[:, 0] >= whole.low).all()
    assert (bounds[:, 1] <= whole.high).all()


@pytest.mark.slow
def test_it_holds_and_is_clear_and_turns_with_its_hub(pusher):
    assert pusher.failures() == []
    members = build(pusher.sizing.dimensions).members
    own = [member for member in members if member.group[:1] == ("cam",)]
    assert size_of(pusher, "cam").mass == pytest.approx(sum(each.part.mass() for each in own), rel=0.05)
    assert all(each.part.name.startswith("cam-") for each in own if each.part.made)
    (shaft,) = (each for each in own if each.part.name == "cam-camshaft")
    assert any(each.motion == shaft.motion for each in members if each not in own)


@pytest.mark.slow
def test_the_front_bearing_carries_the_pull_of_a_chain():
    def declare(m):
        motor = m.add("motor", mw.Gearmotor())
        chain = m.add("chain", mw.ChainDrive(teeth=(19, 19)))
        load = m.add("cam", cam(closure="load", load="1200 N"))
        m.mate(motor.output, chain.small)
        m.mate(chain.large, load.input)
        m.mate([load.feet, motor.feet], m.add("base", mw.BasePlate()).top)
        m.drive(motor, load)

    outcome = sized(declare)
    assert outcome.failures() == []
    dimensions = size_of(outcome, "cam").dimensions.cam
    end, front, middle, rear = (seat.station.at for seat in dimensions.stand.shaft.layout.seats)
    pull = math.hypot(*passed(outcome, "chain.large")[0])
    push = dimensions.design.contact.normal_force.max()
    reaction = (pull * (rear - end) + push * (rear - middle)) / (rear - front)
    revolutions = check_of(outcome, "cam.shaft.front.life").actual * 60 * outcome.results["cam.speed"].value
    rated = dimensions.stand.bearings[0].dynamic_rating / (revolutions / 1e6) ** (1 / 3)
    assert rated == pytest.approx(reaction, rel=0.1)
    assert pull * (rear - end) / (rear - front) > 0.25 * reaction
