"""The overhead line's load paths, by hand statics."""

import math

import pytest
from pytest import approx
from support.machines import failed
from support.overhead import short_line

from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.machines.overhead.decks import DeckPlan, beam_loads, size_deck
from mechwright.sizing.machines.overhead.loads import deck_loads
from mechwright.sizing.mechanics.states import RUNNING, STALL, State
from mechwright.sizing.mechanics.wrench import Wrench

G = 9.80665
PLAN = DeckPlan(inside=500, stringer=80, ribs=(-300, 500))


def hung(weight, pull):
    """Hang a weight on the wheel's axis, and pull inwards 250 mm below the deck."""
    return Wrench((0, 0, -weight)) + Wrench.at((0, 0, -250), (-pull, 0, 0))


def checks(sizing):
    return {check.name: check for check in sizing.checks}


def loads_of(line, *, driven):
    half = line.supports.deck.plan.half
    return deck_loads(line.inputs, line.loop, line.hung, line.drive, line.ends, half, driven=driven)


def test_two_beams_share_a_weight_by_the_lever_rule_and_a_low_pull_loads_the_outer_one():
    assert beam_loads(hung(8000, 0), PLAN.ribs) == approx((5000, 3000))
    assert beam_loads(hung(8000, 3200), PLAN.ribs) == approx((5000 - 1000, 3000 + 1000))


def test_a_decks_ribs_bolts_and_jacks_take_the_worse_end_in_the_worse_case():
    drive = {RUNNING: hung(8000, 1600), STALL: hung(8000, 3200)}
    sizing = size_deck(PLAN, drive, {RUNNING: hung(3000, 2000), STALL: hung(3000, 6400)})
    found, inner = checks(sizing), 5000 - 1600 * 250 / 800
    assert (found["rib"].actual, found["rib"].case) == (approx(inner * 1000 / 4 / (10 * 70**2 / 6)), Case.RUNNING)
    assert found["bolts"].actual == approx(inner / 4)
    # An M12 of class 8.8 has a proof load of 48.9 kN, in ISO 898-1.
    assert sizing.dimensions.bolts.thread.name == "M12"
    assert (found["jack"].actual, found["jack"].case) == (approx(48_900 / 3200, rel=2e-3), Case.STALL)
    # A lug of 20 x 40 has a line modulus of 40 x 20 + 20^2 / 3, and a4 fillets in S235 take 4 x 208 N/mm.
    assert found["lug_weld.strength"].actual == approx(832 / math.hypot(3200 * 52 / 933.3, 3200 / 120), rel=2e-3)


def test_a_heavier_deck_gets_larger_bolts_and_an_overloaded_one_fails():
    heavy, overloaded = ({STALL: hung(weight, pull)} for weight, pull in ((8000, 20_000), (3e5, 8e4)))
    assert size_deck(PLAN, heavy, heavy).dimensions.bolts.thread.name == "M16"
    assert failed(size_deck(PLAN, overloaded, overloaded)) >= {"rib", "bolts", "slip"}


@pytest.mark.slow
def test_at_a_stall_the_drive_takes_the_limiters_torque_and_the_tail_twice_the_pull():
    line = short_line().dimensions
    radius, below = 50.8 / math.sin(math.pi / 20), 2300 - 12 - line.hung.rail.chain
    jam = 1.2 * line.drive.setting / radius
    drive, tail = (loads_of(line, driven=driven).pulls[STALL] for driven in (True, False))
    assert (drive.force[0], *drive.moment) == approx((-jam - 1000, 0, (jam + 1000) * below, -jam * radius))
    assert (tail.force[0], tail.moment[2]) == approx((-2 * jam - 1000, 0))


@pytest.mark.slow
def test_a_deck_bears_its_chain_and_the_loads_whose_trolleys_are_under_it():
    """Stations are 1422.4 apart, so the deck's 2032 of rail holds one carrier at mid-turn, or two on their way."""
    line = short_line().dimensions
    loads, carrier = loads_of(line, driven=True), 50 + line.hung.carrier.mass
    chain = (4.5 + 4 / 0.2032) * (math.pi * 0.32474 + 2 * 0.508)
    for far_end, count in ((True, 1), (False, 2)):
        carried = loads.own.force[2] - loads.weights[State(Case.RUNNING, far_end=far_end)].force[2]
        assert carried == approx(G * (chain + count * carrier), rel=1e-3)


@pytest.mark.slow
def test_the_reducers_bolts_take_its_weight_in_shear_and_a_rails_take_the_jam():
    sizing = short_line()
    line = sizing.dimensions

    def shear(subject):
        steps = (step for step in sizing.steps if step.subject.startswith(subject) and step.case is Case.STALL)
        return next(step.result.inside for step in steps if "shear" in step.title.lower())

    assert shear("mounts.reducer_bolts") == approx(G * line.drive.reducer.mass / 4, rel=0.01)
    assert shear("rail.joint") == approx(line.drive.jam / 2, rel=1e-3)


@pytest.mark.slow
def test_an_end_frame_is_sized_for_no_less_than_hangs_on_it():
    results = short_line().results
    rails = (results["work_rail_load"].value + results["return_rail_load"].value) / 2
    hanging = G * (results["drive_mass"].value + 2 * 50) + rails
    assert hanging < results["end_frame.load"].value < 2 * hanging
