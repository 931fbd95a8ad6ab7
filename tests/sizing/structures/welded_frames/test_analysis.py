import math

import numpy as np
import pytest
from pytest import approx
from support.frames import E, G, beam, cantilever, frame, motion_at, portal, solved
from support.helpers import typed
from support.pynite_oracle import solve_with_pynite

from mechwright.core.errors import InputError
from mechwright.core.units import FORCE, GRAVITY, LENGTH, STRESS, TORQUE
from mechwright.sizing.standards.materials import MaterialInput, find_material
from mechwright.sizing.standards.sections.catalogue import find_section
from mechwright.sizing.structures.welded_frames import analysis

STRONG, WEAK = 1943e4, 142.4e4  # IPE 200, as ArcelorMittal lists it


def test_logan_problem_5_30():
    """Logan, A First Course in the Finite Element Method, 4th ed., as transcribed. A flat bar has its A and I."""
    depth = 25.4 * math.sqrt(12 * 200 / 12)
    section = f"flat {depth:.6f}x{12 * 25.4**2 / depth:.6f}"
    feet = {"A": (0, 0), "B": (0, 30), "C": (15, 40), "D": (35, 40), "E": (50, 30), "F": (50, 0)}
    steel = MaterialInput(like=find_material("S235"), elastic_modulus=typed("30000 kpsi", STRESS)).to_material("steel")
    inputs = frame(
        {name: (304.8 * x, 0, 304.8 * z) for name, (x, z) in feet.items()},
        dict.fromkeys(["AB", "BC", "CD", "DE", "EF"], section),
        {"A": "fixed", "F": "fixed"},
        [{"node": node, "force": (0, 0, typed("-30 kip", FORCE))} for node in "CD"],
        material=steel,
    )
    solution = solved(inputs)
    x, _, z, _, moment, _ = solution.reaction("A")[0]
    assert (x, z) == approx((typed("11.6877 kip", FORCE), typed("30 kip", FORCE)), rel=1e-3)
    assert -moment == approx(typed("-1810.0745 kip*in", TORQUE), rel=1e-3)  # its anticlockwise is about our -Y
    assert motion_at(solution, "C")[0, 2] == approx(typed("-6.666757 in", LENGTH), rel=1e-3)


@pytest.mark.parametrize(
    ("tip", "deep", "wide"),
    [
        ((2000, 0, 0), (0, 0, 1), (0, 1, 0)),
        ((0, -2000, 0), (0, 0, 1), (1, 0, 0)),
        ((0, 2000, 0), (0, 0, 1), (1, 0, 0)),
        ((-1200, 1600, 0), (0, 0, 1), (0.8, 0.6, 0)),
        ((0, 1200, 1600), (0, -0.8, 0.6), (1, 0, 0)),
        ((960, 720, -1600), (0.64, 0.48, 0.6), (-0.6, 0.8, 0)),
        ((0, 0, 2000), (1, 0, 0), (0, 1, 0)),
        ((0, 0, -2000), (1, 0, 0), (0, 1, 0)),
    ],
)
def test_sections_stand_upright_in_any_direction(tip, deep, wide):
    force = 1000.0 * np.array(deep) + 100 * np.array(wide)
    moved = motion_at(solved(cantilever("IPE 200", tip, [{"node": "b", "force": tuple(force)}])), "b")[0, :3]
    assert (moved @ deep, moved @ wide) == approx(np.array([1000 / STRONG, 100 / WEAK]) * 2000**3 / (3 * E), rel=1e-3)


def test_roll_turns_a_section_clockwise_looking_along_it():
    load = [{"node": "b", "force": (0, 0, -1000)}]
    flexibility = 1000 * 2000**3 / (3 * E)
    assert solved(cantilever("IPE 200", (2000, 0, 0), load, math.pi / 2)).deflection == approx(flexibility / WEAK, 1e-3)
    # Looking along +X the top then leans to -Y, and the beam gives way down its weak direction, also to -Y.
    _, y, z = motion_at(solved(cantilever("IPE 200", (2000, 0, 0), load, math.pi / 4)), "b")[0, :3]
    assert (y, z) == approx(
        (-flexibility * (1 / WEAK - 1 / STRONG) / 2, -flexibility * (1 / WEAK + 1 / STRONG) / 2), 1e-3
    )


def test_an_angle_bends_about_its_principal_axes():
    strong, weak = 17.42e4, 4.51e4  # L 50x50x5, as ArcelorMittal lists it
    solution = solved(cantilever("L 50x50x5", (1000, 0, 0), [{"node": "b", "force": (0, 0, -100)}]))
    half = 100 * 1000**3 / (3 * E) / 2
    # Its toes point to +Y and up, so it gives way towards its heel.
    assert motion_at(solution, "b")[0, 1:3] == approx(
        (-half * (1 / weak - 1 / strong), -half * (1 / weak + 1 / strong)), 0.015
    )
    # At the upright toe, 35.4 mm from one axis and 17.6 mm at most from the other.
    (stresses,) = solution.stresses[solution.structure.members[0]]
    assert 0.85 < stresses.normal / (1e5 / math.sqrt(2) * (35.4 / strong + 17.6 / weak)) < 1


@pytest.mark.parametrize(("name", "constant"), [("IPE 200", 6.98e4), ("SHS 100x100x4", 362.01e4)])
def test_twist(name, constant):
    solution = solved(cantilever(name, (0, 1500, 0), [{"node": "b", "moment": (0, 1e5, 0)}]))
    assert motion_at(solution, "b")[0, 4] == approx(1e5 * 1500 / (G * constant), rel=1e-3)


def test_the_greatest_deflection_is_found_between_nodes():
    off_centre = solved(beam("IPE 200", 5000, [{"member": "ab", "at": 900, "force": (0, 0, -1e4)}]))
    assert off_centre.deflection == approx(
        1e4 * 900 * (5000**2 - 900**2) ** 1.5 / (9 * 3**0.5 * 5000 * E * STRONG), 1e-3
    )
    spread = solved(beam("IPE 200", 5000, [{"member": "ab", "force": (0, 0, -1e4)}]))
    assert spread.deflection == approx(5 * 1e4 * 5000**3 / (384 * E * STRONG), rel=1e-3)
    assert spread.stresses[spread.structure.members[0]][0].moment == approx(1e4 * 5000 / 8)


def test_self_weight():
    solution = solved(beam("IPE 200", 5000, self_weight=True))
    assert solution.reaction("a")[0, 2] == approx(22.4 * 5 * GRAVITY / 2, rel=3e-3)  # 22.4 kg/m


def test_a_node_on_a_member_is_joined_to_it():
    nodes = {"a": (0, 0, 1000), "b": (4000, 0, 1000), "m": (2000, 0, 1000), "f": (2000, 0, 0)}
    supports = {"a": "pinned", "b": "roller", "f": "fixed"}
    inputs = frame(nodes, {"ab": "SHS 40x3", "fm": "SHS 200x10"}, supports, [{"member": "ab", "force": (0, 0, -800)}])
    assert solved(inputs).reaction("f")[0, 2] == approx(800 * 5 / 8, rel=1e-3)


@pytest.mark.parametrize("sections", [(("L 80x8", 0.4), ("UPN 100", -1.0)), (("SHS 60x4", 0.0), ("IPE 120", 0.0))])
def test_displacements_and_reactions_agree_with_pynite(sections):
    loads = [{"member": "bc", "force": (50, 300, -4000)}, {"node": "b", "force": (900, 0, 0), "moment": (0, 0, 2e4)}]
    solution = solved(portal(*sections, loads, self_weight=True))
    motions, reactions = solve_with_pynite(solution.mesh)
    assert solution.motions == approx(motions, rel=1e-6, abs=1e-7)
    assert solution.reactions == approx(reactions, rel=1e-6, abs=1e-3)
    assert solution.reactions.sum(axis=(0, 1))[:2] == approx((-950, -300))


def test_a_solution_out_of_equilibrium_is_refused(monkeypatch):
    inputs = beam(find_section("IPE 200"), 5000, [{"member": "ab", "force": (0, 0, -1e4)}])
    good = solved(inputs)
    monkeypatch.setattr(analysis, "_solve", lambda elements: (1.01 * good.motions, good.reactions))
    with pytest.raises(InputError, match="do not balance"):
        solved(inputs)


@pytest.mark.parametrize(
    ("supports", "motion"),
    [
        ({"a": "pinned", "d": "pinned"}, "turn about the line along X through 'a' and 'd'"),
        ({"a": "roller", "d": "roller"}, "slide along X"),
        ({"a": ["x", "y", "z", "rx", "ry"]}, "turn about the line along Z through 'a' and 'b'"),
        ({"a": "pinned", "c": "pinned"}, r"turn about the line along \(-?0.85, -?0.00, -?0.53\) through 'a' and 'c'"),
    ],
)
def test_a_mechanism_is_refused_with_its_free_motion(supports, motion):
    nodes = {"a": (0, 0, 0), "b": (0, 0, 2500), "c": (4000, 0, 2500), "d": (4000, 0, 0)}
    with pytest.raises(InputError, match=f"mechanism: it is free to {motion}"):
        solved(frame(nodes, dict.fromkeys(["ab", "bc", "dc"], "IPE 100"), supports))


def test_a_loose_piece_is_named():
    nodes = {"a": (0, 0, 0), "b": (0, 0, 900), "c": (500, 0, 900), "d": (900, 0, 900)}
    with pytest.raises(InputError, match="the piece with 'cd' is free to slide along Z"):
        solved(frame(nodes, dict.fromkeys(["ab", "cd"], "IPE 100"), {"a": "fixed"}))
