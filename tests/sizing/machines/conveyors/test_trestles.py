"""What the trestles of a conveyor carry, against statics done by hand."""

from dataclasses import replace

import pytest
from pytest import approx
from support.machines import failed, unit

import mechwright
from mechwright.sizing.machines.conveyors.casing import Casing
from mechwright.sizing.machines.conveyors.spans import EMPTY, Burden, Spans
from mechwright.sizing.machines.conveyors.trestles import Trestle, size_trestles
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import RUNNING
from mechwright.sizing.mechanics.wrench import Wrench

G = 9.80665
LEVEL = Casing(width=400, bottom=-150, top=150, joints=(0, 3000, 6000), incline=0.0, height=2150)


def test_an_overhanging_drive_loads_and_twists_the_last_trestle_and_relieves_the_first():
    burden = Burden(moving=20, load=30, tail=Lump(0.0), head=Lump(100, (6000, -500, 2150)))
    spans, line = Spans(LEVEL, burden, (0, 4000)), LEVEL.mass_per_metre + 50
    first, last = spans.shares(RUNNING)
    # Moments about the first trestle: 6 m of casing at 3 m, and the drive at 6 m.
    on_last = G * (6 * line * 3 + 100 * 6) / 4
    assert (-first.force[2], -last.force[2]) == approx((G * (6 * line + 100) - on_last, on_last))
    side = 0.03 * G * 150 * (6 * line + 100)  # acts 150 mm above the seats
    twists = [share.moment_about((x, 0, 2000))[0] for share, x in ((first, 0), (last, 4000))]
    assert sum(twists) == approx(100 * G * 500 + side)
    assert twists[1] > 100 * G * 500
    assert sum(share.force[2] for share in spans.shares(EMPTY)) == approx(-G * (6 * (line - 30) + 100))


def trestle(force, twist=0.0):
    return Trestle(0.0, 2000.0, {RUNNING: Wrench.at((0, 0, 2000), (0, 0, -force), (twist, 0, 0))})


def test_a_twist_lifts_one_leg_and_its_anchors_hold_it_down():
    plain, twisted = (size_trestles(LEVEL, [trestle(1000, twist)]) for twist in (0.0, 3e6))
    shape = twisted.dimensions
    weight = 1000 + G * replace(shape, foot_side=0.0, cap=10.0).weight(trestle(0)).mass
    assert twisted.results["anchor_tension"].inside > (3e6 / shape.gauge - weight) / 4
    assert twisted.results["anchor_tension"].inside > 5 * plain.results["anchor_tension"].inside


def test_the_cap_grows_with_the_load_on_it():
    light, heavy = (size_trestles(LEVEL, [trestle(force)]).dimensions for force in (2000, 40_000))
    assert light.cap == 10
    # Half the load comes down each web, 40 mm from its leg.
    assert (
        6 * 20_000 * 40 / (heavy.cap_size[0] * heavy.cap**2) <= 225 / 1.5 < 6 * 20_000 * 40 / (heavy.cap_size[0] * 100)
    )


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["belt-conveyor", "drag-conveyor", "screw-conveyor"])
def test_the_mass_that_the_loads_are_found_with_is_that_of_the_solids(kind):
    outcome = mechwright.size(kind)
    solids = sum(each.part.mass() for each in mechwright.assemble(kind).members if not each.part.is_workpiece())
    assert outcome.results["mass"].value == approx(solids, rel=0.06)
    assert len(unit(outcome).spans.stations) == outcome.results["trestle.count"].value
    assert not failed(outcome)
