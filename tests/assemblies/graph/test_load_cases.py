"""Running, start, stall and hold, on a small hoist."""

import pytest
from support.graphs import Disc, check_of, hoist, rows, sized

import mechwright as mw
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.mechanics.states import RUNNING, State, governing


def failed(outcome):
    return {check.name: check.case for check in outcome.checks if not check.ok}


def test_each_check_is_kept_in_the_state_where_it_is_worst():
    def rated(safety, least):
        working = Working()
        working.at_least("yield", safety, least, remedy="")
        working.at_most("length", 40, 50, remedy="")
        working.result("safety", safety)
        return working.finish(None)

    merged = governing({RUNNING: rated(1.6, 1.5), State(Case.STALL, "drum"): rated(1.3, 1.1)})
    assert [(check.name, check.actual, check.case) for check in merged.checks] == [
        ("yield", 1.6, "running"),
        ("length", 40, None),
    ]
    merged = governing({RUNNING: rated(3, 1.5), State(Case.STALL, "drum"): rated(1.0, 1.1)})
    assert (merged.checks[0].case, merged.ok, merged.results["safety"].value) == ("stall", False, 1.0)


@pytest.mark.slow
def test_a_load_that_runs_back_gets_a_brake_and_fails_without_one():
    braked = sized(hoist)
    (hold,) = (row[-1] for row in rows(braked, "Drive train") if row[0] == "motor.output")
    assert braked.ok
    assert braked.results["motor.brake.torque"].value >= 2 * hold / braked.results["motor.ratio"].value
    assert failed(sized(lambda m: hoist(m, brake=False))) == {"motor.holding_torque": "hold"}
    stopped = sized(lambda m: hoist(m, backstop=True))
    assert (stopped.ok, "motor.backstop.torque" in stopped.results, "motor.brake.torque" in stopped.results) == (
        True,
        True,
        False,
    )


@pytest.mark.slow
def test_a_shaft_that_runs_well_fails_at_stall_until_an_inverter_limits_the_motor():
    def declare(m, inverter):
        motor = m.add("motor", mw.Gearmotor(power="1.5 kW", inverter=inverter))
        chain = m.add("chain", mw.ChainDrive(teeth=(19, 19)))
        shaft = m.add("shaft", mw.Shaft(diameter="30 mm"))
        wheel = m.add("wheel", Disc())
        shaft.carry(chain.large, shaft.bearing_a, wheel.bore, shaft.bearing_b)
        m.mate(motor.output, chain.small)
        m.mate([motor.feet, *shaft.feet], m.add("base", mw.BasePlate()).top)
        m.drive(motor, wheel, speed="100 rpm", torque="50 N*m")

    bare, limited = (sized(lambda m, inverter=each: declare(m, inverter)) for each in (False, True))
    # A key 8 x 7 x 36 bears on 3 mm by 28 mm, at a radius of 15 mm. The hub of C45 yields at 305 MPa.
    stall = max(row[5] for row in rows(bare, "Drive train") if row[1] == "wheel.bore")
    crushing = check_of(bare, "wheel.bore.key.crushing")
    assert crushing.value == pytest.approx(305 / (1000 * stall / 15 / (3 * 28)), rel=1e-3)
    assert set(failed(bare).values()) == {"stall"}
    assert limited.ok
    assert limited.results["motor.inverter.torque_limit"].value == pytest.approx(100)
    assert {check.get("case") for check in limited.manifest()["checks"]} >= {"running", "start", "stall", None}


@pytest.mark.slow
def test_a_frame_with_no_anchors_must_stand_by_its_own_weight():
    outcome = sized(lambda m: hoist(m, mw.WeldedFrame(anchored=False)))
    assert failed(outcome).keys() >= {"base.least_foot_load"}
    assert "anchored=True" in check_of(outcome, "base.least_foot_load").remedy
