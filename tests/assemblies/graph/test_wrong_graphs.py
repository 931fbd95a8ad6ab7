"""A wrong graph gets one message, which names the components and the remedy."""

import pytest
from support.graphs import Disc, sized

import mechwright as mw


def on_a_shaft(m, *, held=True, drum=False):
    shaft = m.add("shaft", mw.Shaft())
    base = m.add("base", mw.BasePlate())
    load = mw.RopeDrum(load="50 kg", speed="5 m/min", travel="2 m") if drum else Disc()
    shaft.carry(shaft.bearing_a, m.add("load", load).bore, shaft.bearing_b)
    m.mate(shaft.feet if held else shaft.bearing_a, base.top)
    return shaft, base, load


def no_components(m):
    pass


def a_loose_bearing(m):
    on_a_shaft(m, held=False)


def a_loose_wheel(m):
    on_a_shaft(m)
    m.add("spare", Disc())


def two_shaft_ends(m):
    m.mate(m.add("left", mw.Motor()).output, m.add("right", mw.Motor()).output)


def a_bore_on_a_face(m):
    m.mate(m.add("wheel", Disc()).bore, m.add("base", mw.BasePlate()).top)


def one_bore_twice(m):
    _, _, load = on_a_shaft(m)
    m.mate(m.add("motor", mw.Motor()).output, load.bore)


def a_misspelt_port(m):
    m.mate(m.add("motor", mw.Motor()).foot, m.add("base", mw.BasePlate()).top)


def a_component_for_a_port(m):
    m.mate(m.add("motor", mw.Motor()), m.add("base", mw.BasePlate()).top)


def a_component_that_was_not_added(m):
    m.mate(mw.Motor().feet, m.add("base", mw.BasePlate()).top)


def one_name_twice(m):
    m.add("motor", mw.Motor())
    m.add("Motor", mw.Motor())


def a_misspelt_option(m):
    mw.Gearmotor(brak=True)


def an_option_in_the_wrong_unit(m):
    mw.RopeDrum(load="5 m", speed="1 m/s", travel="1 m")


def a_motor_with_no_load(m):
    _, base, _ = on_a_shaft(m)
    m.mate(m.add("motor", mw.Motor()).feet, base.top)


def a_load_as_the_driver(m):
    shaft, _, load = on_a_shaft(m)
    m.drive(shaft, load)


def no_bearings_listed(m):
    m.add("shaft", mw.Shaft()).carry(m.add("wheel", Disc()).bore)


def no_driver(m):
    on_a_shaft(m, drum=True)


def a_broken_train(m):
    _, base, load = on_a_shaft(m, drum=True)
    motor = m.add("motor", mw.Gearmotor())
    m.mate(motor.feet, base.top)
    m.drive(motor, load)


def no_speed(m):
    motor, wheel = m.add("motor", mw.Motor()), m.add("wheel", Disc())
    m.mate(motor.feet, m.add("base", mw.BasePlate()).top)
    m.mate(motor.output, wheel.bore)
    m.drive(motor, wheel, torque="2 N*m")


def a_flange_square_to_its_face(m):
    motor = m.add("motor", mw.Gearmotor(mounting="flange"))
    chain = m.add("chain", mw.ChainDrive(ratio=2))
    shaft, wheel = m.add("shaft", mw.Shaft()), m.add("wheel", Disc())
    shaft.carry(chain.large, shaft.bearing_a, wheel.bore, shaft.bearing_b)
    m.mate(motor.output, chain.small)
    m.mate([*shaft.feet, motor.feet], m.add("base", mw.BasePlate()).top)
    m.drive(motor, wheel, speed="30 rpm", torque="20 N*m")


def two_chains_of_different_lengths(m):
    base = m.add("base", mw.BasePlate())
    near, far = (
        m.add(name, mw.ChainDrive(ratio=2, centre_distance=size)) for name, size in (("near", 300), ("far", 400))
    )
    for name, wheel in (("first", "small"), ("second", "large")):
        shaft = m.add(name, mw.Shaft())
        shaft.carry(shaft.bearing_a, near.port(wheel), far.port(wheel), shaft.bearing_b)
        m.mate(shaft.feet, base.top)


def slow(*case):
    return pytest.param(*case, marks=pytest.mark.slow)


@pytest.mark.parametrize(
    ("declare", "words"),
    [
        (no_components, ["no components", "m.add"]),
        (a_loose_bearing, ["nothing holds 'shaft' at shaft.bearing_b", "m.mate(shaft.bearing_b, base.top)"]),
        (a_loose_wheel, ["nothing holds 'spare'", "shaft.carry(spare.bore)"]),
        (two_shaft_ends, ["left.output is a shaft seat and right.output is a shaft seat", "Coupling"]),
        (a_bore_on_a_face, ["wheel.bore is a bore and base.top is a face", "a foot with a face"]),
        (one_bore_twice, ["load.bore is mated already, with shaft.seat1", "Remove"]),
        (a_misspelt_port, ["motor: it has no port 'foot'", "output, feet"]),
        (a_component_for_a_port, ["'motor' is a component", "motor.output, motor.feet"]),
        (a_component_that_was_not_added, ["this Motor is not in the machine", "add()"]),
        (one_name_twice, ["two components are named 'Motor'"]),
        (a_misspelt_option, ["Gearmotor.brak: unknown option", "'brake'"]),
        (an_option_in_the_wrong_unit, ["RopeDrum.load", "mass"]),
        (a_motor_with_no_load, ["'motor' drives nothing", "m.drive(motor, load)"]),
        (a_load_as_the_driver, ["'shaft' is not a motor", "'load'"]),
        (no_bearings_listed, ["shaft: carry does not say where the bearings are", "shaft.bearing_a"]),
        slow(no_driver, ["nothing drives 'load'", "m.drive(motor, load)"]),
        slow(a_broken_train, ["no power reaches 'load' from 'motor'", "Join the two"]),
        slow(no_speed, ["how fast 'wheel' must turn", "m.drive()"]),
        slow(a_flange_square_to_its_face, ["loop does not close: motor.feet lies at 90 deg to base.top", "Bracket"]),
        slow(two_chains_of_different_lengths, ["loop does not close", "misses", "mm", "'second'", "Change a length"]),
    ],
)
def test_the_message_names_the_components_and_the_remedy(declare, words):
    with pytest.raises(mw.InputError) as refusal:
        sized(declare)
    assert [word for word in words if word not in str(refusal.value)] == [], str(refusal.value)
