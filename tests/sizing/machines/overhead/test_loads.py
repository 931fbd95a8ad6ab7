"""The overhead line's load paths, by hand statics."""

import math
import re
from dataclasses import replace

import pytest
from pytest import approx
from support.machines import failed
from support.overhead import component, line_of, short, short_line

from mechwright.assemblies.machines.overhead.kind import size_overhead_line
from mechwright.core.frames import Frame
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.machines.overhead.decks import DeckPlan, beam_loads, size_deck
from mechwright.sizing.machines.overhead.frameworks import PointLoad, mirror_images
from mechwright.sizing.machines.overhead.hanging import JAMS
from mechwright.sizing.machines.overhead.loads import chain_pull, deck_loads
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import RUNNING, STALL, State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.fasteners import find_thread
from mechwright.sizing.standards.sections.catalogue import named_section

G = 9.80665
PLAN = DeckPlan(inside=500, stringer=80, ribs=(-300, 500))
THREADS = [find_thread(size) for size in (12, 16, 20)]
RADIUS = 50.8 / math.sin(math.pi / 20)


def hung(weight, pull):
    """Hang a weight on the wheel's axis, and pull inwards 250 mm below the deck."""
    return Wrench((0, 0, -weight)) + Wrench.at((0, 0, -250), (-pull, 0, 0))


def checks(sizing):
    return {check.name: check for check in sizing.checks}


def reaching(sizing, frame, state, near):
    """Add up what the mates put on one frame, about the point of the floor at X = `near`."""
    progress, carrier = sizing.dimensions.progress, component(sizing, frame)
    feet = (mate.carried for mate in progress.machine.mates if mate.carrier.component is carrier)
    own = (foot for foot in feet if abs(progress.shape(foot).frame.origin[0] - near) < 1000)
    return Wrench.total(progress.loads.passed[foot][state] for foot in own).into(Frame((near, 0, 0)))


def rail_loads(line):
    """Return a joint's load and a carrier's weight, for the work rail and for the return rail.

    The two bays are 2540 long, so one more carrier stands in each, 1422.4 from the joint. An IPE 100 has 8.1 kg/m.
    """
    dead = G * (8.1 + 4.5 + 4 / 0.2032) * 2.54
    carriers = (G * (line.hung.carrier.mass + payload) for payload in (50, 0))
    return [(dead + weight * (1 + 2 * (2540 - 1422.4) / 2540), weight) for weight in carriers]


def test_two_beams_share_a_weight_by_the_lever_rule_and_a_low_pull_loads_the_outer_one():
    assert beam_loads(hung(8000, 0), PLAN.ribs) == approx((5000, 3000))
    assert beam_loads(hung(8000, 3200), PLAN.ribs) == approx((5000 - 1000, 3000 + 1000))


def test_a_decks_ribs_bolts_and_jacks_take_the_worse_end_in_the_worse_case():
    drive = {RUNNING: hung(8000, 1600), STALL: hung(8000, 3200)}
    sizing = size_deck(PLAN, drive, {RUNNING: hung(3000, 2000), STALL: hung(3000, 6400)}, THREADS)
    found, inner = checks(sizing), 5000 - 1600 * 250 / 800
    assert (found["rib"].actual, found["rib"].case) == (approx(inner * 1000 / 4 / (10 * 70**2 / 6)), Case.RUNNING)
    assert found["bolts"].actual == approx(inner / 4)
    # An M12 of class 8.8 has a proof load of 48.9 kN, in ISO 898-1.
    assert sizing.dimensions.thread.name == "M12"
    assert (found["jack"].actual, found["jack"].case) == (approx(48_900 / 3200, rel=2e-3), Case.STALL)
    # A lug of 20 x 40 has a line modulus of 40 x 20 + 20^2 / 3, and a4 fillets in S235 take 4 x 208 N/mm.
    assert found["lug_weld.strength"].actual == approx(832 / math.hypot(3200 * 52 / 933.3, 3200 / 120), rel=2e-3)


def test_a_heavier_deck_gets_larger_bolts_and_an_overloaded_one_fails():
    heavy, overloaded = ({STALL: hung(weight, pull)} for weight, pull in ((8000, 20_000), (3e5, 8e4)))
    assert size_deck(PLAN, heavy, heavy, THREADS).dimensions.thread.name == "M16"
    assert failed(size_deck(PLAN, overloaded, overloaded, THREADS)) >= {"rib", "bolts", "slip"}


@pytest.mark.slow
def test_at_a_stall_the_drive_takes_the_limiters_torque_and_the_tail_twice_the_pull():
    line = line_of(short_line())
    below, jam = 2300 - 12 - line.hung.rail.chain, 1.2 * line.drive.setting / RADIUS
    drive, tail = (chain_pull(line, end, JAMS["return"]) for end in ("drive", "take_up"))
    assert (drive.force[0], *drive.moment) == approx((-jam - 1000, 0, (jam + 1000) * below, -jam * RADIUS))
    assert (tail.force[0], tail.moment[2]) == approx((-2 * jam - 1000, 0))


@pytest.mark.slow
def test_a_deck_bears_its_chain_and_the_loads_whose_trolleys_are_under_it():
    """Stations are 1422.4 apart, so the deck's 2032 of rail holds one carrier at mid-turn, or two on their way."""
    line = line_of(short_line())
    loads, carrier = deck_loads(line, "drive", Lump(700.0)), 50 + line.hung.carrier.mass
    chain = (4.5 + 4 / 0.2032) * (math.pi * 0.32474 + 2 * 0.508)
    for far_end, count in ((True, 1), (False, 2)):
        weight = -loads[State(Case.RUNNING, far_end=far_end)].force[2]
        assert weight == approx(G * (700 + chain + count * carrier), rel=1e-4)


@pytest.mark.slow
def test_the_reducers_bolts_take_its_weight_in_shear_and_a_rails_take_the_jam():
    sizing = short_line()
    line = line_of(sizing)

    def shear(subject):
        steps = (step for step in sizing.steps if step.subject.startswith(subject) and step.case is Case.STALL)
        return next(step.result.inside for step in steps if "shear" in step.title.lower())

    assert shear("mounts.reducer_bolts") == approx(G * line.drive.reducer.mass / 4, rel=0.01)
    progress = sizing.dimensions.progress
    for name, sense in (("work_before", 1), ("work_after", -1), ("work_head", 1), ("return_head", 0)):
        load = progress.loads.passed[component(sizing, "track").port(name)][JAMS["work"]]
        assert load.force[0] == approx(sense * 1.2 * line.drive.setting / RADIUS)


@pytest.mark.slow
def test_a_portal_gets_both_rails_their_drag_and_a_knock_but_nothing_of_a_jam():
    sizing = short_line()
    line = line_of(sizing)
    (work, back), carriers = zip(*rail_loads(line), strict=True)
    running, jammed = (reaching(sizing, "portal", state, 30 * 101.6) for state in (RUNNING, JAMS["work"]))
    assert running.force == approx((0.02 * (work - back) + 500, -500, -work - back), rel=1e-3)
    assert running.moment[0] == approx((work - back) * RADIUS + 500 * 2288, rel=1e-3)
    # The bolts are 22 from the edge of a plate that reaches 44 past the beam, and each carrier hangs after the joint.
    beams = (named_section(sizing.results[f"{name}.section"].value) for name in ("portal.beam", "end_frame.top-side"))
    lever = max(beam.width for beam in beams) / 2 + 22
    assert running.moment[1] == approx(running.force[0] * 2288 + sum(carriers) * lever, rel=1e-3)
    assert jammed.force == approx((0, 0, -work - back), rel=1e-3, abs=1e-6)
    services = line.services.weight * 2540
    assert sizing.results["portal.load"].value == approx(work + back + services, rel=1e-3)


@pytest.mark.slow
def test_with_the_return_run_jammed_each_end_frame_holds_twice_the_pull_and_all_that_hangs_on_it():
    sizing, state = short_line(), replace(JAMS["return"], far_end=True)
    line = line_of(sizing)
    jam, level = 1.2 * line.drive.setting / RADIUS, line.hung.rail.chain
    rails = sum((joint + carrier) / 2 for joint, carrier in rail_loads(line))
    head, tail = (reaching(sizing, "end_frame", state, x) for x in (60 * 101.6, 0))
    for load, sense, deck, stub in ((head, -1, "drive_mass", 0.508), (tail, 1, "take_up_mass", 0.433)):
        chain = (4.5 + 4 / 0.2032) * (math.pi * 0.32474 + 2 * stub)
        hanging = G * (sizing.results[deck].value + chain + 50 + line.hung.carrier.mass) + rails
        assert load.force == approx((sense * (2 * jam + 1000), 0, -hanging), rel=1e-3, abs=1e-6)
        assert load.moment[2] == approx(0, abs=1e-3)  # the jammed rail's push cancels the wheel's torque
    work_jammed = reaching(sizing, "end_frame", replace(JAMS["work"], far_end=True), 0)
    slack = 2 * (500 + line.drive.pull)
    assert tail.moment[1] - work_jammed.moment[1] == approx((2 * jam + 1000 - slack) * level)


@pytest.mark.slow
def test_a_portal_bends_as_two_cantilevers_under_the_knock():
    """The legs alone give F h^3 / 6 E I along the line. The beam's own bending and sag add less than as much again."""
    results = short_line().results
    leg = named_section(results["portal.leg.section"].value)
    legs = 500 * (2300 + leg.depth / 2) ** 3 / (6 * 210_000 * leg.weak)
    assert legs < results["portal.max_deflection"].value < 2 * legs


@pytest.mark.slow
def test_the_mates_give_all_the_rails_a_larger_bolt_when_a_jam_would_make_them_slip():
    """Two M12 of class 8.8 hold about 5 kN by friction, and this jam pushes a rail with 1.2 x 1800 / 0.325 N."""
    usual, strong = short_line(), size_overhead_line(short(limiter_torque=1800e3))
    for sizing, size in ((usual, "2 x M12 8.8"), (strong, "2 x M16 8.8")):
        sizes = [value.value for name, value in sizing.results.items() if re.fullmatch(r"track\..*\.size", name)]
        assert sizes == [size] * 8


def test_the_mirror_images_of_a_load_leave_only_its_weight():
    force, couple = (100.0, 200.0, -300.0), (1000.0, 2000.0, 3000.0)
    given = {(PointLoad((10.0, 20.0, 30.0), force, couple),): RUNNING}
    loadings = given | mirror_images(given)
    total = Wrench.total(Wrench.at(*load) for (load,) in loadings)
    assert (len(loadings), total) == (4, Wrench((0, 0, -1200)))
