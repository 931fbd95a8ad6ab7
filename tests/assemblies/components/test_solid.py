"""A CadQuery solid or a STEP file, with ports on its named faces."""

import math

import cadquery as cq
import pytest
from support.graphs import check_of
from support.own_parts import (
    Table,
    assert_weighs,
    holes_in,
    keyway_of,
    makers_motor,
    on_spindle,
    on_table,
    parts_of,
    size_of,
)

import mechwright as mw
from mechwright.assemblies.components.parts.plate_part import PlatePart
from mechwright.assemblies.components.parts.solid import Solid
from mechwright.assemblies.graph.making.building import build

pytestmark = pytest.mark.slow

MOTOR = {"order": "ACME G3 <60 rpm>", "mass": "14 kg", "power": "250 W", "speed": "60 rpm", "peak_ratio": 2.2}
PORTS = {"foot": "<Z", "seat": ">X"}


@pytest.fixture(scope="module")
def step(tmp_path_factory):
    file = tmp_path_factory.mktemp("maker") / "motor.step"
    makers_motor().export(str(file))
    return file


def lever():
    arm = cq.Workplane().center(20, 0).rect(110, 50).extrude(10)
    return arm.union(cq.Workplane().circle(25).extrude(50)).cut(cq.Workplane().circle(5).extrude(50))


def stand():
    return cq.Workplane().rect(120, 100).extrude(12).union(cq.Workplane().rect(60, 50).extrude(80))


def driving(motor, **duty):
    def declare(m, _):
        m.mate(m.add("motor", motor).foot, m.add("table", Table()).top)
        m.mate(motor.seat, m.add("disc", disc := PlatePart(diameter=120, thickness=8)).bore)
        m.drive(motor, disc, speed="60 rpm", **duty)

    return mw.size(mw.machine()(declare))


def test_the_ports_of_a_step_file_are_measured(step):
    sized = size_of(driving(Solid(shape=step, ports=PORTS, **MOTOR), torque="20 N*m"), "motor")
    seat, foot = sized.ports["seat"], sized.ports["foot"]
    assert (seat.diameter, seat.length) == (25, 50)
    assert (*seat.frame.origin, *seat.frame.z) == pytest.approx((100, 0, 90, 1, 0, 0))
    assert (foot.bolt, foot.thickness, foot.tapped, foot.opening) == (10, 12, False, 0)
    places = sorted(foot.frame.point((x, y, 0)) for x, y in foot.holes)
    assert places == [pytest.approx((x, y, 0)) for x in (-30, 70) for y in (-75, 75)]
    assert sized.mass == pytest.approx(14)


def test_a_bought_motor_is_held_to_its_own_data(step):
    outcome = driving(Solid(shape=step, ports=PORTS, **MOTOR), torque="45 N*m", runs_back=True)
    rated = 250 / (2 * math.pi)
    assert check_of(outcome, "motor.torque").limit == pytest.approx(rated)
    assert {check.name for check in outcome.checks if not check.ok} == {"motor.torque", "motor.holding_torque"}
    seat = check_of(outcome, "motor.seat.yield")
    assert seat.case in ("start", "stall")  # with no inertia in its rotor, both give the whole peak torque
    assert seat.actual == pytest.approx(305 / math.sqrt(3) / (2200 * rated / (math.pi * 25**3 / 16)), rel=0.01)


def test_a_flange_motor_gets_an_opening_and_its_tapped_holes():
    body = cq.Workplane().rect(90, 90).extrude(120).faces("<Z").workplane().rarray(70, 70, 2, 2).hole(6.8, 16)
    shape = body.union(cq.Workplane().circle(30).extrude(-3)).union(cq.Workplane().circle(10).extrude(-43))
    motor = Solid(shape=shape, ports={"foot": ["-Z", "<Z[-3]"], "seat": "20 mm"}, **MOTOR)
    sized = size_of(driving(motor, torque="5 N*m"), "motor")
    foot = sized.ports["foot"]
    assert (foot.bolt, foot.tapped, foot.thickness, len(foot.holes)) == (8, True, 16, 4)
    assert 60 < foot.opening <= 62
    assert sized.ports["seat"].frame.origin == pytest.approx((0, 0, -3))


def test_a_relative_path_starts_from_the_users_file(step, tmp_path, monkeypatch):
    design = step.with_name("design.py")
    design.write_text(
        "import mechwright as mw\n"
        "from mechwright.assemblies.components.parts.solid import Solid\n"
        "@mw.machine()\n"
        "def unit(m, duty):\n"
        "    box = m.add('box', Solid(shape='motor.step', ports={'foot': '<Z'}, order='ACME', mass='14 kg'))\n"
        "    m.mate(box.foot, m.add('base', mw.BasePlate()).top)\n"
    )
    monkeypatch.chdir(tmp_path)
    assert mw.size(design).results["box.foot.bolts.size"].value == "4 x M10 8.8"


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"ports": {"foot": "|Z"}}, "do not lie in one plane"),
        ({"ports": {"foot": "down"}}, "not a CadQuery selector"),
        ({"ports": {"foot": ">Z[9]"}}, "selects no flat face"),
        ({"ports": {"bore": "12 mm"}}, "selects no round hole. It has: Ø10 x 50"),
        ({"ports": {"seat": "60 mm"}}, "Solid.seat: '60 mm' selects no round outside"),
        ({"ports": {"shaft": "<Z"}}, "not a sort of port"),
        ({"mass": "2 kg"}, "made or bought"),
        ({"power": "1 kW"}, "not complete"),
        ({"shape": "missing.step"}, "cannot be read"),
        ({"shape": cq.Workplane().circle(5)}, "has no solid"),
        ({"shape": cq.Workplane().rarray(50, 1, 2, 1).box(9, 9, 9)}, "one solid"),
    ],
)
def test_wrong_faces_and_options_get_one_message(options, words):
    with pytest.raises(mw.InputError, match=words) as refusal:
        Solid(**{"shape": lever(), "ports": {"foot": "<Z"}, "material": "S235", **options})
    assert refusal.value.remedy


def test_an_ambiguous_face_lists_what_it_selects(step):
    with pytest.raises(mw.InputError, match=r"selects 4 round holes: Ø11 x 12 at \("):
        Solid(shape=step, ports={"bore": "<Z"}, order="ACME", mass=1)


def test_a_bought_part_is_never_drilled_or_bored():
    with pytest.raises(mw.InputError, match="no bolt holes"):
        on_table(Solid(shape=stand(), ports={"foot": "<Z"}, order="ACME", mass=1))
    with pytest.raises(mw.InputError, match="has a bore of 10 mm"):
        on_spindle(Solid(shape=lever(), ports={"bore": "<Z"}, order="ACME", mass=1))


def test_solids_are_cut_by_their_mates_and_a_makers_motor_slides_in_slots(step):
    @mw.machine()
    def rig(m, duty):
        motor = m.add("motor", Solid(shape=step, ports=PORTS, **MOTOR))
        chain = m.add("chain", mw.ChainDrive(ratio=2))
        arm = m.add("lever", Solid(shape=lever(), ports={"bore": "10 mm"}, material="S355"))
        shaft = m.add("shaft", mw.Shaft(diameter=30))
        post = m.add("stand", Solid(shape=stand(), ports={"foot": "<Z", "face": ">Z"}, material="S235"))
        shaft.carry(chain.large, shaft.bearing_a, arm.bore, shaft.bearing_b)
        m.mate(motor.seat, chain.small)
        m.mate(m.add("lid", PlatePart(length=60, width=50, thickness=6)).foot, post.face)
        m.mate([motor.foot, *shaft.feet, post.foot], m.add("base", mw.BasePlate()).top)
        m.drive(motor, arm, speed="30 rpm", torque="30 N*m")

    outcome = mw.check(rig)
    assembly = build(outcome.sizing.dimensions)
    parts = parts_of(assembly)
    assert outcome.failures() == []
    for name in ("motor", "lever", "stand"):
        assert_weighs(outcome, assembly, name)
    assert parts["motor"].order_line() == MOTOR["order"]
    assert len(parts["base-motor-pad"].openings) == 4
    assert holes_in(parts["lever"], 30) == [(0, 0, 0)]
    assert keyway_of(parts["lever"], 25) == (8, 15 + 3.3)
    assert "Ø30 H7. Its keyway is 8 JS9 wide, and measures 33.3" in str(parts["lever"].remarks()[0])
    bolt = size_of(outcome, "stand").ports["foot"].bolt
    corners = [(u * (60 - 1.5 * bolt), v * (50 - 1.5 * bolt), 0) for u in (-1, 1) for v in (-1, 1)]
    assert holes_in(parts["stand"], bolt + 1) == corners  # ISO 273, for M8 and M10
    assert holes_in(parts["stand"], 6.8) == holes_in(parts["lid"], 9) != []
    assert "M8" in str(parts["stand"].remarks()[0])
