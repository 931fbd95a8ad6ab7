"""A user's own plate, and the turned parts and the paddle that go with it."""

import math

import pytest
from support.graphs import check_of
from support.own_parts import STEEL, assert_weighs, holes_in, keyway_of, on_spindle, on_table, parts_of, size_of

import mechwright as mw
from mechwright.assemblies.components.loads.paddle import Paddle
from mechwright.assemblies.components.parts.cutouts import Hole, Pockets, Window
from mechwright.assemblies.components.parts.plate_part import PlatePart
from mechwright.assemblies.components.parts.turned_part import TurnedPart
from mechwright.assemblies.graph.making.building import build


def test_a_clamped_disc_has_the_mass_and_inertia_of_a_ring():
    sized = size_of(on_spindle(PlatePart(diameter="0.24 m", thickness="12 mm"), keyed=False, length=12))
    mass = STEEL * math.pi / 4 * (240**2 - 30**2) * 12
    assert sized.mass == pytest.approx(mass)
    assert sized.inertia["bore"] == pytest.approx(mass * (240**2 + 30**2) / 8)
    assert (sized.dimensions.hub, sized.dimensions.is_keyed) == (0, False)


def test_a_round_pocket_takes_away_the_lens_of_two_circles():
    dial = PlatePart(diameter=240, thickness=12, pockets=Pockets(count=6, diameter=40))
    big, small = 120, 20
    lens = (
        small**2 * math.acos(small / (2 * big))
        + big**2 * math.acos(1 - small**2 / (2 * big**2))
        - small / 2 * math.sqrt(4 * big**2 - small**2)
    )
    area = math.pi * (big**2 - 15**2) - 6 * lens
    assert size_of(on_spindle(dial, keyed=False, length=12)).mass == pytest.approx(STEEL * 12 * area)


@pytest.mark.parametrize("way", [1, -1])
def test_a_triangle_has_its_centre_at_a_third_of_its_sides(way):
    sized = size_of(on_table(PlatePart(corners=[(0, 0), (300, 0), (0, "15 cm")][::way], thickness=10, welded=True)))
    assert sized.mass == pytest.approx(STEEL * 300 * 150 / 2 * 10)
    assert sized.centre == pytest.approx((100, 50, 5))


def test_a_plate_that_is_thicker_than_its_clamp_fails():
    outcome = on_spindle(PlatePart(diameter=200, thickness=15), keyed=False, length=12)
    assert [check.name for check in outcome.checks if not check.ok] == ["part.bore.length"]


def test_a_thin_plate_gets_a_hub_whose_weld_carries_the_stall_torque():
    outcome = on_spindle(PlatePart(diameter=200, thickness=8), peak=200e3)
    assert (outcome.results["part.hub.diameter"].value, outcome.results["part.hub.length"].value) == (50, 60)
    weld = check_of(outcome, "part.hub_weld.strength")
    line_force = 200e3 / 25 / (math.pi * 50)
    assert weld.case == "stall"
    assert weld.actual == pytest.approx(3 * 360 / (math.sqrt(3) * 0.8 * 1.25) / line_force, rel=0.02)
    assert any("not rated" in warning for warning in outcome.warnings)


def test_an_aluminium_weld_is_rated_by_its_filler_and_not_by_the_temper():
    outcome = on_spindle(PlatePart(diameter=200, thickness=8, material="EN AW-6082"), peak=200e3)
    line_force = 200e3 / 25 / (math.pi * 50)
    expected = 3 * 150 / (math.sqrt(3) * 1.25) / line_force
    assert check_of(outcome, "part.hub_weld.strength").actual == pytest.approx(expected, rel=0.02)


def test_a_disc_that_is_as_thick_as_its_key_needs_gets_no_hub():
    sized = size_of(on_spindle(PlatePart(diameter=100, thickness=60), length=60))
    assert (sized.dimensions.hub, sized.dimensions.is_keyed) == (0, True)


def test_the_bolts_of_a_foot_go_to_the_corners_and_grow_with_the_load():
    def foot(pull):
        plate = PlatePart(length=200, width=120, thickness=20)
        return size_of(on_table(plate, lambda m: m.load(plate, force=(0, 0, pull)))).ports["foot"]

    assert (foot(1000).bolt, foot(1000).holes) == (8, ((-88, -48), (88, -48), (88, 48), (-88, 48)))
    assert foot(60_000).bolt > 8


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({}, "one outline"),
        ({"diameter": 100, "length": 50, "width": 50}, "one outline"),
        ({"length": 50}, "one outline"),
        ({"diameter": "100 kg"}, "PlatePart.diameter"),
        ({"corners": [(0, 0), (10, 10), (10, 0), (0, 10)]}, "cross"),
        ({"diameter": 100, "holes": [Hole(diameter=10, at=(48, 0))]}, "X 48, Y 0, does not lie within"),
        ({"diameter": 100, "holes": [Hole(diameter=10, circle=20, count=8)]}, "runs into"),
        ({"diameter": 100, "pockets": Pockets(count=12, diameter=30)}, "run into each other"),
        ({"diameter": 100, "pockets": Pockets(count=3, diameter=10, circle=50)}, "do not open"),
        ({"diameter": 100, "pockets": Pockets(count=3, width=10, depth=60)}, "floor of a notch"),
        ({"length": 90, "width": 90, "pockets": Pockets(count=3, diameter=10)}, "only a round plate"),
        ({"diameter": 100, "faces": {"bore": (0, 0)}}, "cannot be the name"),
    ],
)
def test_a_plate_that_cannot_be_cut_is_refused(options, words):
    with pytest.raises(mw.InputError, match=words) as refusal:
        PlatePart(thickness=10, **options)
    assert refusal.value.remedy


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Hole(diameter=5, thread="M6"), "plain or tapped"),
        (lambda: Hole(thread="M7.3"), "not a listed thread"),
        (lambda: Hole(diameter=5, count=4), "bolt circle"),
        (lambda: Pockets(count=4, width=10), "round or a notch"),
        (lambda: on_spindle(PlatePart(diameter=200, thickness=8, material="POM")), "cannot be welded"),
        (lambda: on_spindle(PlatePart(diameter=200, thickness=8, holes=[Hole(diameter=6, at=(24, 0))])), "its hub"),
        (lambda: on_table(PlatePart(diameter=20, thickness=8)), "no room for its bolts"),
        (lambda: on_table(PlatePart(diameter=90, thickness=8, material="EN AW-6082", welded=True)), "to S235"),
    ],
)
def test_a_feature_or_a_mate_that_does_not_suit_is_refused(make, words):
    with pytest.raises(mw.InputError, match=words):
        make()


@mw.machine()
def bench(m, duty):
    base = m.add("base", mw.BasePlate())
    pockets, holes = Pockets(count=6, diameter="40 mm"), [Hole(thread="M6", circle=120, count=3, angle="90 deg")]
    dial = PlatePart(
        diameter=240, thickness=12, material="EN AW-6082", pockets=pockets, holes=holes, faces={"pin": (75, 0)}
    )
    m.add("dial", dial)
    m.mate(m.add("pin", TurnedPart(outside=[(50, 6), (12, 30)])).foot, dial.pin)
    first, second = (m.add(name, mw.Gearmotor(inverter=True)) for name in ("first", "second"))
    m.mate(first.output, dial.bore)
    m.drive(first, dial, speed="30 rpm", torque="20 N*m")

    sleeve = m.add("sleeve", TurnedPart(outside=[(70, 10), (55, 70)], inside=[(0, 35), (35, 45)], material="C45"))
    paddle = m.add("paddle", Paddle(diameter="300 mm", speed="40 rpm", torque="15 N*m", blades=3))
    m.mate(second.output, sleeve.bore)
    m.mate(sleeve.seat, paddle.bore)
    m.drive(second, paddle)

    deck = m.add(
        "deck", PlatePart(length=200, width=140, thickness=15, windows=[Window(length=20, width=40, at=(60, 0))])
    )
    post = m.add("post", TurnedPart(outside=[(80, 10), (30, 100)]))
    cap = m.add("cap", PlatePart(diameter=24, thickness=6, pockets=Pockets(count=2, width=4, depth=3), welded=True))
    m.mate(post.foot, deck.face)
    m.mate(cap.foot, post.face)
    m.mate([first.feet, second.feet, deck.foot], base.top)


@pytest.fixture(scope="module")
def built():
    outcome = mw.check(bench)
    return outcome, build(outcome.sizing.dimensions)


@pytest.mark.slow
def test_a_bench_of_own_parts_holds_and_is_clear_and_weighs_what_was_sized(built):
    outcome, assembly = built
    assert outcome.failures() == []
    for name in ("dial", "pin", "paddle", "deck", "post", "cap"):
        assert_weighs(outcome, assembly, name)
    assert_weighs(outcome, assembly, "sleeve", more=parts_of(assembly)["collar-55"].mass())


@pytest.mark.slow
def test_the_mates_cut_the_bores_keyways_and_holes(built):
    parts = parts_of(built[1])
    for hub in (parts["dial-hub"], parts["sleeve"]):  # each is on a shaft end of 20 mm
        assert holes_in(hub, 20) == [(0, 0, 0)]
        assert keyway_of(hub, 5) == (6, 10 + 2.8)  # DIN 6885
    assert keyway_of(parts["paddle-hub"], 5) == (16, 27.5 + 4.3)
    assert len(holes_in(parts["dial-plate"], 5)) == 3  # the tap drill of M6
    assert [(x - 75, y) for x, y, _ in holes_in(parts["dial-plate"], 6.6)] == [
        pytest.approx((x, y)) for x, y, _ in holes_in(parts["pin"], 6.6)
    ]
    assert holes_in(parts["deck"], 6.8) == holes_in(parts["post"], 9) != []
    assert holes_in(parts["deck"], 9) == [(x, y, 0) for x in (-88, 88) for y in (-58, 58)]


@pytest.mark.slow
def test_the_inertia_of_the_dial_is_that_of_its_solids(built):
    outcome, assembly = built
    inertia = 0.0
    for name in ("dial-plate", "dial-hub"):
        solid, density = parts_of(assembly)[name].solid, 2.7e-6
        centre = solid.Center()
        inertia += density * (solid.matrixOfInertia(solid)[2][2] + solid.Volume() * (centre.x**2 + centre.y**2))
    assert size_of(outcome, "dial").inertia["bore"] == pytest.approx(inertia, rel=0.005)
