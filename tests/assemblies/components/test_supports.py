"""Frames, base plates, brackets and guards are built round what they carry."""

import pytest
from support.graphs import G, check_of, hoist

import mechwright as mw
from mechwright.assemblies.components.supports.pads import Pad, share, size_pad
from mechwright.assemblies.graph.ports import Foot
from mechwright.assemblies.graph.solver.site import Mount
from mechwright.sizing.mechanics.states import RUNNING
from mechwright.sizing.mechanics.wrench import Wrench


def test_two_points_share_a_force_by_the_lever_rule_and_a_hinging_moment_equally():
    shares = share([(0, 0), (100, 0)], Wrench.at((25, 10, 0), (0, 0, -400)), 0)
    assert shares == [((0, 0, -300), (-2000, 0, 0)), ((0, 0, -100), (-2000, 0, 0))]


def test_a_pad_is_a_beam_in_four_point_bending():
    foot = Foot(low=(-60, -20), high=(60, 20), thickness=10, holes=((-50, 0), (50, 0)))
    mount = Mount("unit.foot", foot, mw.Frame(), {RUNNING: Wrench((0, 0, -8000))}, None, None)
    pad = Pad(mounts=("unit.foot",), bars=(-100, 100), y=(-30, 30), face=0, hangs=False, openings=())
    sized = size_pad(pad, [mount], [RUNNING], mw.find_material("S235"))
    thickness = sized.dimensions.thickness
    assert thickness == 20  # at 15 mm it would sag by 0.28 mm, against 0.2 mm
    assert sized.checks[0].actual == pytest.approx(225 / (4000 * 50 / (60 * thickness**2 / 6)))


def checked(declare):
    outcome = mw.check(mw.machine()(lambda m, duty: declare(m)))
    assert outcome.failures() == []
    assert outcome.results["mass"].value == pytest.approx(sum(p.mass_kg * p.quantity for p in outcome.parts), rel=0.05)
    return outcome


@pytest.mark.slow
def test_a_worm_gearmotor_slides_on_a_pad_over_an_anchored_plate():
    def declare(m):
        parts = hoist(m, gears="worm", inverter=True)
        m.add("guard", mw.Guard(around=parts["chain"], on=parts["base"]))

    outcome = checked(declare)
    assert {"base-motor-pad", "guard-back-plate"} <= {part.name for part in outcome.parts}
    assert check_of(outcome, "base.anchors.strength").case == "stall"


@pytest.mark.slow
def test_two_drives_stand_on_one_frame_one_upright_on_a_bracket_and_one_through_a_shelf():
    def drive(m, name, motor, shaft):
        motor, shaft = m.add(f"{name} motor", motor), m.add(f"{name} shaft", shaft)
        chain = m.add(f"{name} chain", mw.ChainDrive(teeth=(19, 38)))
        drum = m.add(f"{name} drum", mw.RopeDrum(load="60 kg", speed="10 m/min", travel="2 m"))
        m.mate(motor.output, chain.small)
        m.drive(motor, drum)
        return motor, chain, shaft, drum

    def declare(m):
        base, wall = m.add("base", mw.WeldedFrame(shelves=1, top_plate=True)), m.add("wall", mw.Bracket())
        motor, chain, shaft, drum = drive(
            m, "low", mw.Gearmotor(inverter=True, mounting="flange"), mw.Shaft(bearings="flange")
        )
        shaft.carry(shaft.bearing_a, chain.large, "100 mm", shaft.bearing_b, drum.bore)
        m.mate(shaft.bearing_b, base.top)
        m.mate([shaft.bearing_a, motor.feet], base.shelf)
        motor, chain, shaft, drum = drive(m, "high", mw.Gearmotor(inverter=True), mw.Shaft())
        shaft.carry(chain.large, shaft.bearing_a, drum.bore, shaft.bearing_b)
        m.mate([motor.feet, *shaft.feet], wall.face)
        m.mate(wall.foot, base.top)
        m.add("guard", mw.Guard(around=chain, on=wall))

    outcome = checked(declare)
    # Both ropes leave level, since the drums are upright, so the floor carries only the weight.
    assert outcome.results["floor.running.reaction"].value == pytest.approx(outcome.results["mass"].value * G)
    assert any("add a tensioner" in warning for warning in outcome.warnings)
