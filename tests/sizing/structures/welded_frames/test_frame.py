import math
import random

import pytest
from pytest import approx
from support.frames import TABLE, beam, cantilever, frame, portal, random_frame, random_layout

import mechwright
from mechwright.core.errors import InputError
from mechwright.sizing.standards.materials import MaterialInput, find_material
from mechwright.sizing.standards.sections.catalogue import find_section, sections
from mechwright.sizing.standards.sections.section import Profile
from mechwright.sizing.structures.welded_frames.inputs import WeldedFrameInput
from mechwright.sizing.structures.welded_frames.welded_frame import size_welded_frame

RAILS = [{"member": "ab", "at": 1610, "force": (0, 0, -1480)}, {"member": "ab", "at": 2390, "force": (0, 0, -4290)}]
PORTAL = {
    "kind": "frame",
    "self_weight": False,
    "nodes": {"a": ["0 m"] * 3, "b": ["0 m", "0 m", "2.5 m"], "c": ["4 m", "0 m", "2.5 m"], "d": ["4 m", "0 m", "0 m"]},
    "members": [
        {"name": "left", "from": "a", "to": "b", "section": "IPE"},
        {"name": "beam", "from": "b", "to": "c", "section": "IPN 120"},
        {"name": "right", "from": "d", "to": "c", "section": "IPE"},
    ],
    "supports": {"a": "fixed", "d": "fixed"},
    "loads": [
        {"member": "beam", "at": "1610 mm", "force": ["0 kN", "0 kN", "-1.48 kN"]},
        {"member": "beam", "at": "2390 mm", "force": ["0 kN", "0 kN", "-4.29 kN"]},
    ],
}


def failed(sizing):
    return {check.name for check in sizing.checks if not check.ok}


def figures(sizing):
    return {name: value.inside for name, value in sizing.results.items()}


def test_the_crossbeam_of_the_overhead_line_reference_design():
    steel = MaterialInput(like=find_material("S235"), yield_strength=240.0).to_material("steel")
    sizing = size_welded_frame(beam("IPN 120", 4000, RAILS, material=steel, safety_factor=1.6))
    results = figures(sizing)
    assert (results["a.reaction_z"], results["b.reaction_z"]) == approx((2611.02, 3158.97), rel=1e-5)
    assert results["ab.max_moment"] == approx(5.08595e6, rel=1e-5)
    given = dict(next(step for step in sizing.steps if "equivalent stress" in step.title).given)
    assert given["sigma"].inside == approx(92.9268, rel=5e-3)
    assert given["tau"].inside == approx(8.20147 * 3159 / 4290, rel=5e-3)  # it took the load for the shear force
    assert results["ab.stress"] == approx(94.0063, rel=5e-3)
    assert next(check.bound for check in sizing.checks if check.name == "ab.stress") == approx(150)
    # It never looked at tipping: with nothing to hold it sideways, this beam's critical moment is about 9.4 kN m.
    assert results["lateral_buckling_factor"] == approx(9.4 / 5.086, rel=0.05)
    assert failed(sizing) == {"ab.buckling"}


def test_the_columns_of_a_portal_are_sized_alike():
    outcome = mechwright.size(PORTAL)
    results = figures(outcome)
    assert outcome.ok
    assert results["a.reaction_z"] + results["d.reaction_z"] == approx(5770)
    assert results["left.section"] == results["right.section"]
    assert results["beam.section"] == "IPN 120"


@pytest.mark.slow
def test_no_lighter_section_carries_the_table():
    outcome = mechwright.size(TABLE)
    chosen = find_section(figures(outcome)["leg.section"])
    assert outcome.ok
    assert figures(outcome)["max_deflection"] <= 0.5
    for lighter in sections(Profile.SHS)[: sections(Profile.SHS).index(chosen)]:
        assert not mechwright.size(TABLE, {"section": lighter.name}).ok


@pytest.mark.parametrize(
    ("check", "inputs"),
    [
        ("max_deflection", cantilever("SHS 40x3", (2000, 0, 0), [{"node": "b", "force": (0, 0, -200)}])),
        ("ab.stress", cantilever("SHS 40x3", (200, 0, 0), [{"node": "b", "force": (0, 0, -5000)}])),
        ("critical_load_factor", cantilever("SHS 40x3", (0, 0, 2000), [{"node": "b", "force": (0, 0, -5000)}])),
        ("ab.buckling", beam("flat 100x5", 2000, [{"member": "ab", "force": (0, 0, -2500)}])),
        ("natural_frequency", cantilever("SHS 40x3", (0, 0, 2000), min_frequency=20)),
        ("ab.weld", cantilever("SHS 40x3", (200, 0, 0), [{"node": "b", "force": (0, 0, -8000)}])),
        ("a.anchors", cantilever("HEA 300", (0, 0, -500), [{"node": "b", "force": (0, 0, -1e6)}])),
        ("a.plate", cantilever("HEA 300", (0, 0, -500), [{"node": "b", "force": (0, 0, -2e6)}])),
        ("bc.joint", portal("SHS 100x2", "SHS 40x4", [{"member": "bc", "force": (0, 0, -4000)}], 1000, 1000)),
        ("bc.joint", portal("CHS 114.3x2", "CHS 42.4x4", [{"member": "bc", "force": (0, 0, -6000)}], 1000, 1000)),
        ("bc.joint", portal("SHS 100x3", "SHS 100x3", [{"node": "b", "force": (16_000, 0, 0)}], 1000, 1000)),
    ],
)
def test_each_check_can_fail(check, inputs):
    assert check in failed(size_welded_frame(inputs))


def test_a_weld_is_sized_for_the_moment_that_it_carries():
    sizing = size_welded_frame(cantilever("flat 100x20", (500, 0, 0), [{"node": "b", "force": (0, 0, -8000)}]))
    line_force = math.hypot(8000 * 500 / (20 * 100 + 100**2 / 3), 8000 / 240)
    assert figures(sizing)["ab.weld_throat"] == 6  # it needs 1.5 x 751 / 207.8 = 5.4
    assert next(c.actual for c in sizing.checks if c.name == "ab.weld") == approx(6 * 207.85 / line_force, rel=1e-3)


def test_a_narrow_branch_is_held_to_what_the_wall_under_it_can_carry():
    nodes = {"a": (0, 0, 0), "b": (600, 0, 0), "m": (300, 0, 0), "t": (300, 0, 300)}
    pull = [{"node": "t", "force": (0, 0, 1e4)}]
    sizing = size_welded_frame(frame(nodes, {"ab": "SHS 100x4", "mt": "SHS 50x3"}, {"a": "fixed", "b": "fixed"}, pull))
    yield_lines = 235 * 4**2 / (1 - 0.5) * (2 * 0.5 + 4 * math.sqrt(1 - 0.5))
    assert next(check.actual for check in sizing.checks if check.name == "mt.joint") == approx(yield_lines / 1e4)


@pytest.mark.slow
@pytest.mark.parametrize("points", [(), ((480, 0), (-480, 0), (0, 480), (0, -480)), ((0, 480), (0, -480))])
def test_a_side_load_above_a_stand_lifts_any_of_its_feet(points):
    keys = {"load": 0, "side_load": 1000, "load_height": 500, "load_points": points, "self_weight": False}
    results = figures(
        size_welded_frame(
            WeldedFrameInput(layout="stand", length=900, width=900, height=1500, section="SHS 60x3", **keys)
        )
    )
    pulls = [results[f"foot-{number}.anchor_tension"] for number in (1, 2, 3, 4)]
    assert pulls == approx([1000 * 2000 / 960 / 2 / 4] * 4)


@pytest.mark.parametrize(
    ("design", "settings", "message"),
    [
        (TABLE, {"layout": "portal"}, "width: a portal has no use for this key"),
        (TABLE, {"section": "flat"}, "section: a table cannot be made of flat bar"),
        (TABLE, {"section": "SSH"}, "section: 'SSH' is not a known section"),
        (TABLE, {"material": "6082"}, "material: .* is not a steel"),
        (TABLE, {"load_height": "1 m"}, "load_height: there is no side load"),
        (TABLE, {"rail_height": "890 mm"}, "rail_height: the rails do not fit"),
        (TABLE, {"load_points": [["0 mm", "0 mm"]]}, "load_points: .* is not on a member"),
        (TABLE, {"section": "SHS 300 x 10"}, "width: is too small for the sections"),
        (TABLE, {"layout": "stand", "section": "SHS 40x3", "leg_section": "SHS 60x3"}, "leg_section: legs of"),
        (PORTAL, {"height": "1 m"}, "height: a frame with no layout has no use"),
        (PORTAL, {"section": "SHS"}, "section: every member has a section of its own"),
        (PORTAL, {"supports": {}}, "supports: is missing"),
        (PORTAL, {"supports": {"a": "glued"}}, "supports.*'glued' is not a support"),
        (PORTAL, {"supports": {"a": "pinned", "d": "pinned"}}, "supports: the frame is a mechanism"),
        (PORTAL, {"supports": {"e": "fixed"}}, "supports: 'e' is not a node"),
        (PORTAL, {"nodes.e": ["1 m", "1 m", "1 m"]}, "nodes.e: lies on no member"),
        (PORTAL, {"nodes.c": ["0 m", "0 m", "2.5 m"]}, "under 10 mm"),
        (PORTAL, {"loads": [{"member": "beam", "at": "5 m", "force": ["1 N"] * 3}]}, "loads.1.at: lies beyond"),
        (PORTAL, {"loads": [{"force": ["1 N"] * 3}]}, "a load acts on a node or on a member"),
    ],
)
def test_bad_input_names_its_key(design, settings, message):
    with pytest.raises(InputError, match=message):
        mechwright.size(design, settings)


@pytest.mark.parametrize(
    ("members", "message"),
    [(["ac", "db"], "'ac' runs into 'db'"), (["cb"], "less than 15 deg apart")],
)
def test_members_that_cannot_be_fitted_are_refused(members, message):
    nodes = {"a": (0, 0, 0), "b": (0, 0, 2000), "c": (2000, 0, 2000), "d": (2000, 0, 0)}
    with pytest.raises(InputError, match=message):
        size_welded_frame(
            frame(nodes, dict.fromkeys(["ab", "bc", "dc", *members], "SHS 50x3"), {"a": "fixed", "d": "fixed"})
        )


@pytest.mark.slow
@pytest.mark.parametrize("make", [random_layout, random_frame])
def test_a_sweep_gives_finite_results_or_a_refusal(make):
    passing = 0
    for seed in range(100, 105):
        try:
            sizing = size_welded_frame(make(random.Random(seed)))
        except InputError as error:
            assert error.remedy
            continue
        passing += sizing.ok
        assert all(math.isfinite(check.actual) for check in sizing.checks)
        assert all(isinstance(value, str) or math.isfinite(value) for value in figures(sizing).values())
    assert passing >= 4
