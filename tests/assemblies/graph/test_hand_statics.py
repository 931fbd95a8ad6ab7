"""The solver against statics worked by hand. Only sizes and catalogue masses are taken from the results."""

import math

import pytest
from support.graphs import Disc, G, check_of, hoist, passed, rows, sized
from support.helpers import listed_unit

import mechwright as mw

pytestmark = pytest.mark.slow


def near(value):
    return pytest.approx(value, rel=2e-3, abs=0.05)


def layout_of(outcome, name="shaft"):
    progress = outcome.sizing.dimensions.progress
    return next(each.dimensions for component, each in progress.sized.items() if component.label == name)


def lever(layout, loads):
    """Share loads, each given as (z, force), between bearings A and B."""
    a, b = layout.bearings["bearing_a"], layout.bearings["bearing_b"]
    on_b = sum(force * (z - a) for z, force in loads) / (b - a)
    return sum(force for _, force in loads) - on_b, on_b


def overhung_wheel(m, support, face, **mate):
    wheel = m.add("wheel", Disc(mass="30 kg"))
    shaft = m.add("shaft", mw.Shaft(diameter="40 mm"))
    shaft.carry(shaft.bearing_a, "200 mm", shaft.bearing_b, "100 mm", wheel.bore)
    m.mate(shaft.feet, support.port(face), **mate)
    return wheel


def test_an_overhung_wheel_lifts_the_far_bearing():
    def declare(m):
        m.load(overhung_wheel(m, m.add("base", mw.BasePlate()), "top"), force=("500 N", "0 N", "-1 kN"))

    outcome = sized(declare)
    layout = layout_of(outcome)
    bar = 7850e-9 * math.pi * 20**2 * layout.shape.length
    collars = [(z + 8.5, 7850e-9 * math.pi / 4 * (60**2 - 40**2) * 17 * G) for z in layout.hubs[0].collars]
    wheel = layout.hubs[0].start
    down = lever(layout, [(wheel, 1000 + 30 * G), (layout.shape.start + layout.shape.length / 2, bar * G), *collars])
    across = lever(layout, [(wheel, 500)])
    unit = listed_unit("UCP208")
    assert down[0] < 0
    for name, fx, fz in zip(("bearing_a", "bearing_b"), across, down, strict=True):
        force, moment = passed(outcome, f"shaft.{name}")
        assert force == near((fx, 0, -fz - unit.mass * G))
        assert moment == near((0, fx * unit.centre / 1000, 0))
        assert outcome.results[f"shaft.{name}.radial_load"].value == near(math.hypot(fx, fz))
    assert outcome.results["floor.running.reaction"].value == near(1000 + outcome.results["mass"].value * G)


@pytest.mark.parametrize("tilt", [0, 30])
def test_a_hanging_shaft_gives_its_thrust_to_the_first_bearing_and_its_moment_to_the_bracket(tilt):
    def declare(m):
        wall = m.add("wall", mw.Bracket())
        m.mate(wall.foot, m.add("base", mw.WeldedFrame()).top)
        m.load(overhung_wheel(m, wall, "face", turn=f"{tilt} deg"), force=("0 N", "-800 N", "0 N"))

    outcome = sized(declare)
    layout, cos, sin = layout_of(outcome), math.cos(math.radians(tilt)), math.sin(math.radians(tilt))
    wheel, turning = layout.hubs[0].start, layout.turning
    weights = [(wheel, 30 * G), (turning.centre[2], turning.mass * G)]
    thrust, sideways = cos * (30 + turning.mass) * G, [sin * each for each in lever(layout, weights)]
    outwards, unit = lever(layout, [(wheel, 800)]), listed_unit("UCP208").mass * G
    # The shaft points along (sin, 0, -cos), so the rest of a weight acts along (-cos, 0, -sin).
    assert passed(outcome, "shaft.bearing_a")[0] == near(
        (thrust * sin - sideways[0] * cos, -outwards[0], -thrust * cos - sideways[0] * sin - unit)
    )
    assert passed(outcome, "shaft.bearing_b")[0] == near((-sideways[1] * cos, -outwards[1], -sideways[1] * sin - unit))
    assert passed(outcome, "wall.foot")[0][:2] == near((0, -800))
    loads, floor = (row[2:] for row in rows(outcome, "Balance of forces at the floor"))
    assert floor == near(tuple(-each for each in loads))
    assert floor[:3] == near((0, 800, outcome.results["mass"].value * G))


def test_a_frame_shares_a_central_load_equally_and_a_side_load_by_its_lever():
    def declare(m):
        wheel = m.add("wheel", Disc(mass="200 kg"))
        shaft = m.add("shaft", mw.Shaft(diameter="40 mm"))
        shaft.carry(shaft.bearing_a, wheel.bore, shaft.bearing_b)
        m.mate(shaft.feet, m.add("base", mw.WeldedFrame(height="600 mm", length="800 mm")).top)
        m.load(wheel, force=("1 kN", "0 N", "0 N"))

    outcome = sized(declare)
    frame, progress = layout_of(outcome, "base"), outcome.sizing.dimensions.progress
    axis = next(place.origin[2] for each, place in progress.places.items() if each.label == "shaft") - progress.floor
    spacing = outcome.results["base.length"].value - frame.layout.section.width
    plates = sum(
        plate.gauge * 7850e-9 * math.prod(2 * max(c[i] for c in plate.outline) for i in (0, 1))
        for plate in frame.members.plates
    )
    weight, tipping = (outcome.results["mass"].value - plates) * G, 1000 * axis / spacing
    pushes = sorted(push - pull for _, push, pull, _ in frame.foot_loads)
    assert sum(pushes[2:]) == pytest.approx(weight / 2 + tipping, rel=5e-3)
    assert sum(pushes[:2]) == pytest.approx(weight / 2 - tipping, abs=5e-3 * weight)


@pytest.fixture(scope="module")
def lifting():
    return sized(hoist)


def test_a_hoists_torques_follow_from_the_rope_and_from_the_motors_own_peak(lifting):
    results = {name: result.value for name, result in lifting.results.items()}
    assert results["motor.designation"].startswith("IEC 71 B5 0.25 kW 4P")
    rated, peak_ratio = 250 / (1380 * math.tau / 60), 2.6  # from the maker's catalogue
    gears = results["motor.ratio"] * 0.975 ** (2 if results["motor.ratio"] <= 25 else 3)
    drum = 100 * G * (results["drum.diameter"] + results["drum.rope.diameter"]) / 2000
    torques = {row[1]: row[2:] for row in rows(lifting, "Drive train")}
    speed, running, start, stall, hold = torques["chain.small"]
    assert (speed, running, stall, hold) == near(
        (1380 / results["motor.ratio"], drum / 2 / 0.97, peak_ratio * rated * gears, drum / 2)
    )
    assert torques["drum.bore"][1::2] == near((drum, stall * 2 * 0.97))
    assert running < start < stall


def test_at_a_start_the_rotor_keeps_its_share_of_the_spare_torque():
    def declare(m):
        motor = m.add("motor", mw.Motor(power="1.5 kW"))
        m.mate(motor.feet, m.add("base", mw.BasePlate()).top)
        m.drive(motor, motor.output, speed="1425 rpm", torque="5 N*m", inertia="0.0126 kg*m**2")

    peak = 2.7 * 1500 / (1425 * math.tau / 60)
    share = 0.0126 / (0.0126 + 0.0042)
    outcome = sized(declare)
    assert abs(passed(outcome, "motor.feet", "start")[1][1]) == near(5 + share * (peak - 5))
    assert abs(passed(outcome, "motor.feet", "stall")[1][1]) == near(peak)
    assert passed(outcome, "motor.feet", "hold")[1][1] == 0


def test_a_hoists_bearings_carry_the_rope_and_the_chain(lifting):
    layout, drum, chain = (layout_of(lifting, name) for name in ("shaft", "drum", "chain"))
    sprocket, on_drum = layout.hubs
    run, loop = chain.run, chain.loop
    torque = 100 * G * drum.pitch_diameter / 2
    pull = torque / 2 / 0.97 / (loop.small / 2)
    slack = run.chain.mass * run.teeth[0].strands * G * loop.span / 1000 / 0.16
    towards_motor = (pull + 2 * slack) * math.cos(loop.slope)
    teeth = sprocket.end - run.teeth[1].width / 2
    sideways = lever(layout, [(teeth, towards_motor)])
    assert [abs(passed(lifting, f"shaft.bearing_{each}")[0][0]) for each in "ab"] == near(
        [abs(each) for each in sideways]
    )
    # With the rope at the far flange, bearing B takes most of it.
    rope = on_drum.start + drum.start + drum.between
    wheel = chain.wheels[1]
    weights = [
        (on_drum.start + drum.length / 2, -drum.weight.mass * G),
        (layout.turning.centre[2], -layout.turning.mass * G),
        (teeth - wheel.centre[2], -wheel.mass * G),
    ]
    lifts = [
        lever(layout, [(rope, 100 * G), *weights, (teeth, side * pull * math.sin(loop.slope))])[1] for side in (-1, 1)
    ]
    found = passed(lifting, "shaft.bearing_b")[0][2] + layout.unit.mass * G
    assert found == near(max(lifts))  # the upper run is the tight one, so the chain pulls the sprocket down


def test_the_floor_holds_the_hoist_down_against_its_rope(lifting):
    assert lifting.results["floor.hold.reaction"].value == near((lifting.results["mass"].value - 100) * G)
    assert check_of(lifting, "floor.balance").ok
