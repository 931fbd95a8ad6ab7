"""Components that no other test puts twice in one machine."""

import pytest

import mechwright as mw
from mechwright.assemblies.graph.making.building import build

pytestmark = pytest.mark.slow


def belted_gears(m, base, name, torque):
    motor, belt = m.add(f"{name} motor", mw.Motor()), m.add(f"{name} belt", mw.BeltDrive(ratio=2))
    gears, plate = (
        m.add(f"{name} gears", mw.GearPair(ratio=2)),
        m.add(f"{name} plate", mw.PlatePart(diameter=90, thickness=30)),
    )
    first, second = (m.add(f"{name} {each}", mw.Shaft()) for each in ("first", "second"))
    first.carry(belt.large, first.bearing_a, gears.pinion, first.bearing_b)
    second.carry(second.bearing_a, gears.wheel, second.bearing_b, plate.bore)
    m.mate(motor.output, belt.small)
    m.mate([motor.feet, *first.feet, *second.feet], base.top)
    m.drive(motor, plate, torque=torque, speed="350 rpm")


def slide(m, base, name, force):
    motor, coupling = m.add(f"{name} motor", mw.Gearmotor()), m.add(f"{name} coupling", mw.Coupling())
    screw = m.add(f"{name} screw", mw.PowerScrew(stroke=100, speed="20 mm/s", force=force, diameter=20))
    m.mate([screw.feet, motor.feet], base.top)
    m.mate(motor.output, coupling.driver)
    m.mate(coupling.driven, screw.input)
    m.drive(motor, screw)


@pytest.mark.parametrize(
    ("declare", "loads", "made"),
    [(belted_gears, ("4 N*m", "8 N*m"), ("belt", "gears")), (slide, ("500 N", "1 kN"), ("screw",))],
)
def test_each_of_the_two_is_sized_for_its_own_load_and_has_its_own_parts(declare, loads, made):
    @mw.machine()
    def pair(m, duty):
        base = m.add("base", mw.BasePlate())
        for name, load in zip(("light", "heavy"), loads, strict=True):
            declare(m, base, name, load)

    outcome = mw.size(pair)
    assert outcome.failures() == []
    light, heavy = (outcome.results[f"{name} motor.required_power"].value for name in ("light", "heavy"))
    assert heavy / light == pytest.approx(2, rel=0.1)
    names = [part.name for part in build(outcome.sizing.dimensions).quantities()]
    assert len(names) == len(set(names))
    for name in (f"{side} {each}" for side in ("light", "heavy") for each in made):
        assert any(part.startswith(name) for part in names)
