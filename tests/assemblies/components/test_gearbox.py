"""A gearbox is sized for what its machine puts on it."""

import math

import pytest
from support.graphs import sized
from support.transmissions import Ground, failing, force_of, sized_of, spin_of, torque_of

import mechwright as mw
from mechwright.assemblies.components.drives.coupling import Coupling
from mechwright.assemblies.components.parts.plate_part import PlatePart
from mechwright.assemblies.components.transmissions.gearbox import Gearbox
from mechwright.assemblies.graph.making.building import build

pytestmark = pytest.mark.slow


def reduced(m, support, **mate):
    motor, coupling = m.add("motor", mw.Motor()), m.add("coupling", Coupling())
    box, plate = m.add("box", Gearbox(ratio=4)), m.add("plate", PlatePart(diameter=100, thickness=30))
    m.mate(motor.output, coupling.driver)
    m.mate(coupling.driven, box.input)
    m.mate(box.output, plate.bore)
    m.mate([box.feet, motor.feet], m.add("base", support).top, **mate)
    m.drive(motor, plate, torque="25 N*m", speed="355 rpm")
    m.load(plate, force=("0 N", "300 N", "-1.5 kN"))


@pytest.fixture(scope="module")
def loaded():
    return sized(lambda m: reduced(m, mw.BasePlate()))


def test_it_is_sized_for_the_pull_the_thrust_and_the_jam_that_it_gets(loaded):
    duty = sized_of(loaded, "box").dimensions.duty
    assert not failing(loaded)
    assert duty.output_overhung.force >= abs(force_of(loaded, "plate.bore", "running")[2]) > 1500
    assert loaded.results["box.output.thrust.force"].value == pytest.approx(300)
    rated = duty.power / (duty.input_speed * math.tau / 60)
    assert rated >= torque_of(loaded, "box.input", "running")
    assert rated * duty.peak_factor >= loaded.results["motor.peak_torque"].value


def test_one_stage_reverses_the_turning_and_loses_nothing_at_a_jam(loaded):
    ratio = loaded.results["box.ratio"].value
    # The two ends point opposite ways, so their speeds have one sign.
    assert spin_of(loaded, "box.output").speed == pytest.approx(spin_of(loaded, "box.input").speed / ratio)
    peak = loaded.results["motor.peak_torque"].value
    assert torque_of(loaded, "box.output", "stall", "plate") == pytest.approx(ratio * peak)


def test_its_parts_bear_its_name_and_weigh_what_was_foreseen(loaded):
    parts = [member.part for member in build(loaded.sizing.dimensions).members if member.group[:1] == ("box",)]
    assert all(part.name.startswith("box-") for part in parts if part.made)
    box = sized_of(loaded, "box")
    oil = 0.9 * box.dimensions.gearbox.oil.quantity
    assert box.mass - oil == pytest.approx(sum(part.mass() for part in parts), rel=0.05)


def test_it_cannot_hang_upside_down():
    with pytest.raises(mw.InputError, match="must stand level"):
        sized(lambda m: reduced(m, Ground(), under=True))
