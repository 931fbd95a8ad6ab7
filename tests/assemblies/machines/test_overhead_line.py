"""A short overhead line, measured on its model. The whole clearance check takes minutes, so these take parts of it."""

import math
from dataclasses import replace

import pytest
from pytest import approx
from support.machines import named, only, position, thin_walls
from support.overhead import short_line

from mechwright.assemblies.clearance import check_clearance
from mechwright.assemblies.graph.making.building import build
from mechwright.assemblies.motion import STILL
from mechwright.core.frames import Frame
from mechwright.geometry.bought.fasteners import Fastener

pytestmark = pytest.mark.slow
STATION, RADIUS = 7 * 203.2, 50.8 / math.sin(math.pi / 20)


@pytest.fixture(scope="module")
def line():
    return build(short_line().dimensions)


def among(assembly, members):
    kept = set(members)
    contacts = tuple(contact for contact in assembly.contacts if {contact.a, contact.b} <= kept)
    return replace(assembly, members=tuple(members), contacts=contacts, subassemblies=())


def collisions(assembly):
    """What is left out no longer holds the rest up."""
    return {(f.verdict, *sorted((f.a, f.b))) for f in check_clearance(assembly).findings if f.verdict != "unsupported"}


def test_it_is_whole_and_all_of_it_is_held_from_the_floor(line):
    groups = {name for member in line.members for name in member.group}
    assert groups >= {"portal", "joint-rail", "rail", "carrier", "take-up", "drive", "reducer", "controls"}
    assert [len(named(line, name)) for name in ("trolley", "hanger", "chain-wheel")] == [70, 10, 2]
    held = {member for member in line.members if member.grounded}
    while reached := line.touching(held):
        held |= reached
    assert held == set(line.members)
    assert any(member.guard for member in line.members)
    assert {part.name: faults for part in line.quantities() if part.made and (faults := thin_walls(part))} == {}


def test_parts_that_can_be_alike_are_one_part(line):
    made = [part.name for part in line.quantities() if part.made]
    for name in ("rail-beam", "wheel-guard", "hanger-plate", "end-leg", "end-base-plate", "portal-leg", "end-crossbar"):
        assert [each for each in made if each.startswith(name)] == [name]
    own = (member.part for member in line.members if "reducer" not in member.group)
    assert {part.name for part in own if part.name.startswith("bolt-M12")} == {"bolt-M12x55"}


def test_each_bearing_is_bolted_from_behind_with_the_washers_that_its_joint_was_rated_with(line):
    bearings = [member for member in line.members if member.part.name.startswith("unit-UCF")]
    assert len(bearings) == 4
    for bearing in bearings:
        assert sum(each.part.name.startswith("washer") for each in line.touching({bearing})) == 4


def test_the_decks_are_sized_for_what_their_models_weigh(line):
    results = short_line().results
    for group, name, oil in (
        ("drive", "drive_mass", 0.9 * results["reducer.oil"].value),
        ("take-up", "take_up_mass", 0),
    ):
        modelled = oil + sum(member.part.mass() for member in line.members if member.group[:1] == (group,))
        assert modelled < results[name].value < 1.1 * modelled


@pytest.mark.parametrize("name", ["hanger", "trolley"])
def test_in_a_cycle_each_takes_the_place_of_the_one_a_station_ahead(line, name):
    members = named(line, name)
    step = 1 if name == "hanger" else 7
    for member, ahead in zip(members, members[step:] + members[:step], strict=True):
        assert member.at(1).matrix == approx(ahead.at(0).matrix, abs=1e-6)


def test_a_load_passes_a_station_at_its_height_under_the_work_rail(line):
    load = next(each for each in named(line, "load") if 1000 < position(each, 0)[0] < 2000)
    (x, y, z), (later, *_) = position(load, 0), position(load, 1)
    assert (later - x, y, z + load.part.solid.BoundingBox().zmin) == approx((STATION, -RADIUS, 800 - 300), abs=1e-3)


def test_the_reducer_stands_on_the_wheels_axis_and_turns_with_it(line):
    (output,), (shaft,), (worm,) = (named(line, name) for name in ("output-shaft", "drive-shaft", "input-shaft"))
    for member in (output, shaft):
        assert position(member, 0)[:2] == approx((60 * 101.6, 0), abs=1e-6)
    for pose in (0, 0.37):
        assert (output.at(pose).inverse() @ shaft.at(pose)).matrix[1, 1] == approx(1)  # their keyways stay in line
    teeth = short_line().results
    ratio = teeth["reducer.stage1.teeth"].value / teeth["reducer.stage1.starts"].value
    for stage in ("stage2", "stage3"):
        ratio *= teeth[f"reducer.{stage}.wheel.teeth"].value / teeth[f"reducer.{stage}.pinion.teeth"].value
    assert abs(worm.motion.turns) == approx(ratio * 14 / 20)


def test_carriers_and_loads_clear_each_other_the_legs_and_the_guards(line):
    names = ("load", "load-bar", "carrier-pin", "end-leg", "wheel-guard", "air-main")
    assert collisions(only(line, *names)) == set()


def test_a_load_bar_with_no_float_jams_on_the_turns(line):
    bars = only(line, "load-bar", "carrier-pin")
    bar = named(bars, "load-bar")[0].part
    (slot,) = bar.openings
    rear = min(corner.x for corner in slot)
    tight = replace(bar, openings=(tuple(corner._replace(x=min(corner.x, rear + 5)) for corner in slot),))
    members = [replace(member, part=tight) if member.part == bar else member for member in bars.members]
    assert ("overlap", "carrier-pin", "load-bar") in collisions(among(bars, members[:3] + members[-3:]))


def test_a_trolley_rolls_from_the_rail_round_the_bend_and_its_links_sit_in_the_wheel(line):
    chain = named(line, "trolley")[27:29] + named(line, "inner-link-B101-59")[27:28]
    near = only(line, "rail-beam", "rail-stub-2", "bend-flange", "bend-web", "chain-wheel").members
    tested = among(line, [*chain, *near])
    assert {c.b.part.name for c in tested.contacts if c.a in chain} >= {"rail-stub-2", "bend-flange", "chain-wheel"}
    assert collisions(tested) == set()


@pytest.mark.parametrize("shift", [-75, 75])
def test_the_take_up_has_room_at_both_ends_of_its_stroke(line, shift):
    """The deck's bolts and nuts stay with the frame. Those near the axis are the bearings', and are left out."""
    still = [
        m
        for m in line.members
        if m.motion == STILL and m.group[:1] in {("take-up",), ("take-up-frame",), ("joint-rail",)}
    ]

    def slides(member):
        return "take-up-deck" in member.group or member.part.name.startswith(("wheel-guard", "threaded-rod"))

    def clamps(member):
        return isinstance(member.part, Fastener) and "M12" in member.part.name and abs(member.location.origin[1]) > 200

    kept = [m for m in still if slides(m) or m.group[0] != "take-up" or clamps(m)]
    moved = [replace(m, location=Frame((shift, 0, 0)) @ m.location) if slides(m) else m for m in kept]
    assert collisions(replace(line, members=tuple(moved), contacts=(), subassemblies=())) == set()
