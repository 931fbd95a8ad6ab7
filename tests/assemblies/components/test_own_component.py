"""A component that a user writes, with `size` and `solids` alone."""

import math

import cadquery as cq
import pytest
from support.graphs import check_of
from support.own_parts import STEEL, holes_in, keyway_of, on_table, parts_of

import mechwright as mw
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.making.building import build
from mechwright.assemblies.graph.ports import Backing, Bore, Foot, Seat, port
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.states import RUNNING
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.structures.mounts.bolts import size_bolts

HOLES = ((-35, -35), (35, -35), (35, 35), (-35, 35))


@mw.formula("Safety of the pin", symbol="S")
def pin_safety(M: mw.Torque, d: mw.Length) -> mw.Number:
    return 235e6 * math.pi * d**3 / (32 * M)


class Post(Component):
    """A pin 25 x 60 that is welded on a plate 100 x 100 x 10."""

    material: str = "S235"
    guessed: float = 1.0
    spread: float = 1.0

    foot = port(Foot)
    seat = port(Seat)

    def size(self, site):
        for state, load in site.carried("foot").items():
            safety = pin_safety(max(math.hypot(*load.moment[:2]), 1.0), 25)
            site.working.in_case(state.case).at_least("pin", safety, state.safety, remedy="Lighten the load.")
        holes = tuple((x * self.spread, y) for x, y in HOLES)
        steel = mw.find_material("S235")
        ports = {
            "foot": Foot(low=(-50, -50), high=(50, 50), thickness=10, holes=holes),
            "seat": Seat(frame=mw.Frame((0, 0, 20)), diameter=25, length=50, material=steel),
        }
        mass = self.guessed * STEEL * (100 * 100 * 10 + math.pi / 4 * 25**2 * 60)
        return Sized(ports=ports, mass=mass, extents=(Extent((-50, -50, 0), (50, 50, 70)),))

    def solids(self, sized):
        pin = cq.Workplane(origin=(0, 0, 10)).circle(12.5).extrude(60)
        return [cq.Workplane().rect(100, 100).extrude(10), mw.SolidPart(name="pin", material="S235", shape=pin)]


class Block(Component):
    material: str = "C45"

    bore = port(Bore)

    def size(self, site):
        diameter, length = site.hub("bore")
        mass = STEEL * length * (60**2 - math.pi / 4 * diameter**2)
        return Sized(ports={"bore": Bore(diameter=diameter, length=length)}, mass=mass, dimensions=length)

    def solids(self, sized):
        return cq.Workplane().rect(60, 60).extrude(sized.dimensions)


def posts(*pairs):
    def declare(m, duty):
        base = m.add("base", mw.BasePlate())
        for number, (post, block) in enumerate(pairs, 1):
            m.mate(m.add(f"post{number}", post).foot, base.top)
            m.mate(post.seat, m.add(f"block{number}", block).bore)

    return mw.machine()(declare)


def test_its_formula_and_its_check_reach_the_report_and_can_fail():
    post = Post()
    outcome = on_table(post, lambda m: m.load(post.seat, force=("20 kN", 0, 0)))
    check = check_of(outcome, "part.pin")
    assert check.actual == pytest.approx(235 * math.pi * 25**3 / 32 / (20_000 * 20))
    assert (check.ok, check.case) == (False, "running")
    assert [step.subject for step in outcome.sizing.steps if step.title == "Safety of the pin"] == ["part"]


@pytest.mark.slow
def test_its_mates_cut_its_solids_twice_in_one_machine():
    outcome = mw.check(posts((Post(), Block()), (Post(), Block())))
    assert outcome.failures() == []
    parts = parts_of(build(outcome.sizing.dimensions))
    for number in (1, 2):
        assert keyway_of(parts[f"block{number}"], 20) == (8, 12.5 + 3.3)
        assert holes_in(parts[f"block{number}"], 25) == [(0, 0, 0)]
        assert holes_in(parts[f"post{number}-1"], 9) == sorted((x, y, 0) for x, y in HOLES)
        assert len(holes_in(parts[f"post{number}-pin"], 8)) == 2  # the round ends of its keyway
        assert "Ø25 h6. Its keyway is 8 N9 wide, 4 +0.2/0 deep" in str(parts[f"post{number}-pin"].remarks()[0])


class Bare(Block):
    def solids(self, sized):
        return None


@pytest.mark.slow
@pytest.mark.parametrize(
    ("post", "block", "words"),
    [
        ({"guessed": 0.5}, Block, "post1: its solids weigh 1.0"),
        ({"spread": 2.0}, Block, "post1.foot: the hole at .* misses"),
        ({}, lambda: Block(material="S235"), "block1.bore: its joint was rated in C45"),
        ({}, Bare, "Bare.solids returns None"),
    ],
)
def test_solids_that_are_not_what_was_sized_are_refused(post, block, words):
    with pytest.raises(mw.InputError, match=words):
        mw.assemble(posts((Post(**post), block())))


def test_a_tapped_thread_is_rated_for_the_screw_that_is_fitted():
    foot = Foot(low=(-50, -50), high=(50, 50), thickness=6, holes=HOLES, bolt=8)
    bolts = size_bolts(foot, Backing((12.0,), tapped=True), {RUNNING: Wrench((0, 0, 4000))})
    (stripping,) = (check for check in bolts.checks if "engagement" in check.name)
    assert stripping.actual == pytest.approx(16 - 6 - 1.6 - 1.25)  # an M8x20 would stand out of the plate
