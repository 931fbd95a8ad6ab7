"""The conveyors, measured on their models."""

import math
from functools import cache

import numpy as np
import pytest
from pytest import approx
from support.conveyors import DUTIES
from support.machines import check_whole, named, only, position

import mechwright
from mechwright.assemblies.clearance import check_clearance
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Table
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.sheet_metal.flight import Flight
from mechwright.sizing.machines.conveyors.casing import STEEL

pytestmark = pytest.mark.slow


@cache
def small(kind):
    return mechwright.assemble(kind, DUTIES[kind, "small"])


def starting(assembly, name):
    return [member for member in assembly.members if member.part.name.startswith(name)]


@pytest.mark.parametrize(
    ("kind", "units"),
    [
        ("belt-conveyor", "head take-up drum trestle inlet outlet"),
        ("screw-conveyor", "screw drive trestle inlet outlet"),
        ("bucket-elevator", "head take-up hood inlet"),
    ],
)
def test_it_is_whole_and_clear(kind, units):
    check_whole(small(kind), *units.split())


@pytest.mark.parametrize("size", ["small", "large"])
@pytest.mark.parametrize("kind", ["pneumatic-conveyor", "silo"])
def test_what_stands_still_is_clear(kind, size):
    mechwright.assert_clear(kind, DUTIES[kind, size])


@pytest.mark.parametrize(("kind", "name"), [("bucket-elevator", "bucket"), ("drag-conveyor", "outer-link")])
def test_in_a_cycle_each_takes_the_place_of_the_one_ahead(kind, name):
    members = starting(small(kind), name)
    assert len({member.part for member in members}) == 1
    before, after = (np.array([position(member, pose) for member in members]) for pose in (0, 1))
    assert after == approx(np.roll(before, -1 if kind == "drag-conveyor" else 1, axis=0), abs=1e-6)


def test_the_chain_clears_its_wheels_and_the_casing_and_not_a_wheel_that_is_out_of_step():
    drag = small("drag-conveyor")
    names = {member.part.name for kind in ("inner-link", "chain-wheel", "floor") for member in starting(drag, kind)}
    parts = only(drag, *names)
    assert {finding.verdict for finding in check_clearance(parts).findings} == {"unsupported"}
    wheel, link = starting(drag, "chain-wheel")[0], starting(drag, "inner-link")[-2]
    shared = [
        kernel.placed(wheel.part.solid, wheel.at(pose)).intersect(kernel.placed(link.part.solid, link.at(0))).Volume()
        for pose in (0, 0.2)
    ]
    assert shared[0] == 0 < shared[1]


def test_the_screw_turns_so_that_its_flights_push_towards_the_outlet():
    flight = named(small("screw-conveyor"), "flight")[0]
    points = np.array([flight.location.point(vertex.toTuple()) for vertex in flight.part.solid.Vertices()])
    assert np.ptp(points[:, 0]) == approx(flight.part.pitch + flight.part.sheet, abs=0.5)
    # A right-handed screw moves its load ahead when it turns against its hand.
    assert np.cross(flight.at(0).x, flight.at(0.1).x) @ (1, 0, 0) < 0 < flight.location.z[0]


def test_a_flights_pattern_keeps_the_lengths_of_its_two_helices():
    sizes = {"sheet": 4, "diameter": 289, "bore": 89, "pitch": 289}
    flight = Flight(name="flight", material=STEEL, description=Phrase("Flight"), **sizes)
    inner, outer = sorted(edge.Length() for edge in flight.pattern.face().Edges() if edge.geomType() == "CIRCLE")
    assert (inner, outer) == approx([math.hypot(math.pi * size, 289) for size in (89, 289)], rel=2e-3)
    assert sorted(edge.Length() for edge in flight.solid.Edges())[-1] == approx(outer, rel=2e-3)


def test_the_floor_plan_has_the_pick_up_in_line_with_the_ducts_feet_and_no_table_is_empty():
    tables = {str(each.title): each.rows for each in small("pneumatic-conveyor").features if isinstance(each, Table)}
    rows = tables["Middles of what stands on the floor"][1:]
    first, *others = (y for name, _, y in rows if name.startswith(("duct-foot", "pick-up")))
    assert set(others) == {first}
    assert "Setting out" not in tables


def test_the_cyclones_cone_unrolls_to_its_own_area():
    (cone,) = (member.part for member in named(small("pneumatic-conveyor"), "cyclone-cone"))
    radii = np.array([cone.bottom_diameter, cone.top_diameter]) / 2 + cone.sheet / 2
    assert cone.pattern.face().Area() == approx(
        math.pi * radii.sum() * math.hypot(np.ptp(radii), cone.height), rel=0.01
    )
