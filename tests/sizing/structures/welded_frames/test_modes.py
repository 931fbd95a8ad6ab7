"""Closed forms from Timoshenko and Gere, Theory of Elastic Stability, and from the theory of vibrating beams."""

import math

import pytest
from pytest import approx
from scipy.linalg import eigvalsh
from support.frames import E, G, beam, cantilever, frame, portal, solved

from mechwright.core.units import GRAVITY
from mechwright.sizing.standards.sections.catalogue import find_section
from mechwright.sizing.structures.welded_frames.buckling import reduction, wall_factor
from mechwright.sizing.structures.welded_frames.elements import GAUSS
from mechwright.sizing.structures.welded_frames.modes import first_frequency, flexural_factors, lateral_factors

STRONG, WEAK, TORSION, WARPING, PER_METRE = 1943e4, 142.4e4, 6.98e4, 12.99e9, 22.36  # IPE 200
STRIP = math.sqrt(E * 100 * 4**3 / 12 * G * 100 * 4**3 / 3 * (1 - 0.63 * 4 / 100))  # flat 100x4: sqrt(E I G J)


def test_a_pinned_strut_bows_about_its_weak_axis():
    (factor,) = flexural_factors(solved(beam("IPE 200", 4000, [{"node": "b", "force": (-1e4, 0, 0)}])))
    assert 1e4 * factor == approx(math.pi**2 * E * WEAK / 4000**2, rel=1e-3)


@pytest.mark.parametrize(("name", "weak"), [("IPE 200", WEAK), ("L 100x100x10", 72.65e4)])
def test_a_flagpole_sways(name, weak):
    (factor,) = flexural_factors(solved(cantilever(name, (0, 0, 3000), [{"node": "b", "force": (0, 0, -1e4)}])))
    assert 1e4 * factor == approx(math.pi**2 * E * weak / 6000**2, rel=5e-3)


def test_a_portal_sways_in_its_plane():
    """On pinned feet, with equal members: k L tan(k L) = 6. Rolled, the sections are weak in its plane."""
    weak_way, loads = ("flat 200x10", math.pi / 2), [{"node": node, "force": (0, 0, -100)} for node in "bc"]
    inputs = portal(weak_way, weak_way, loads, 2000, 2000, feet=["x", "y", "z", "rx", "rz"])
    assert 100 * flexural_factors(solved(inputs))[0] == approx(1.34955**2 * E * 200 * 10**3 / 12 / 2000**2, rel=1e-3)


def test_a_tie_does_not_buckle():
    assert flexural_factors(solved(beam("IPE 200", 4000, [{"node": "b", "force": (1e4, 0, 0)}]))) == [math.inf]


def test_an_i_beam_tips_under_a_uniform_moment():
    loads = [{"node": "a", "moment": (0, 1e7, 0)}, {"node": "b", "moment": (0, -1e7, 0)}]
    critical = math.pi / 4000 * math.sqrt(E * WEAK * (G * TORSION + math.pi**2 * E * WARPING / 4000**2))
    assert 1e7 * lateral_factors(solved(beam("IPE 200", 4000, loads)))[0] == approx(critical, rel=0.01)


def test_a_node_that_holds_nothing_does_not_stop_a_beam_tipping():
    nodes = {"a": (0, 0, 0), "m": (2000, 0, 0), "b": (4000, 0, 0)}
    halves = frame(
        nodes,
        {"am": "IPE 200", "mb": "IPE 200"},
        {"a": "pinned", "b": "roller"},
        [{"node": "m", "force": (0, 0, -1e4)}],
    )
    whole = beam("IPE 200", 4000, [{"member": "ab", "at": 2000, "force": (0, 0, -1e4)}])
    assert lateral_factors(solved(halves)) == approx(lateral_factors(solved(whole)), rel=0.015)


def test_a_strip_tips_sooner_with_its_load_on_top():
    height = 50 / 3000 * math.sqrt(E / G / 4 / (1 - 0.63 * 4 / 100))
    (factor,) = lateral_factors(solved(beam("flat 100x4", 3000, [{"member": "ab", "at": 1500, "force": (0, 0, -100)}])))
    assert 100 * factor == approx(16.94 * STRIP / 3000**2 * (1 - 1.74 * height), rel=0.015)
    (factor,) = lateral_factors(solved(cantilever("flat 100x4", (0, 3000, 0), [{"node": "b", "force": (0, 0, -100)}])))
    assert 100 * factor == approx(4.013 * STRIP / 3000**2 * (1 - height), rel=0.01)


def test_a_right_angled_frame_tips_out_of_its_plane():
    """Argyris's frame, from memory: legs 240 x 30 x 0.6 mm, E = 71240 MPa; 1.088 N one way, 0.680 N the other."""
    scale = E / 71240 / 0.6**3 / 10**2
    nodes = {"a": (0, 0, 0), "b": (2400, 0, 0), "c": (2400, 0, 2400)}
    inputs = frame(nodes, {"ab": "flat 30x1", "bc": "flat 30x1"}, {"a": "fixed"}, [{"node": "c", "force": (-1, 0, 0)}])
    solution = solved(inputs)
    elements, free = solution.elements, ~solution.mesh.held.ravel()
    geometric = elements.geometric(*(each[0] for each in solution.internal(GAUSS)))
    matrices = (elements.assembled(each).toarray()[free][:, free] for each in (-geometric, elements.stiffness))
    assert 1 / eigvalsh(*matrices)[[0, -1]] / scale == approx((-1.088, 0.680), rel=0.01)
    # The two kinds of buckling are found apart and then added, which is on the safe side.
    together = 1 / (1 / flexural_factors(solution)[0] + 1 / lateral_factors(solution)[0])
    assert 0.5 < together / scale < 0.68


def test_the_first_frequency_of_a_bare_beam():
    expected = math.pi / 2 / 4**2 * math.sqrt(E * WEAK * 1e-6 / PER_METRE)
    assert first_frequency(solved(beam("IPE 200", 4000))) == approx(expected, rel=2e-3)
    loaded = beam("IPE 200", 4000, [{"member": "ab", "force": (0, 0, -3 * 4 * PER_METRE * GRAVITY)}])
    assert first_frequency(solved(loaded)) == approx(expected / 2, rel=2e-3)


def test_a_carried_mass_sways_on_a_post():
    solution = solved(cantilever("IPE 200", (0, 0, 2000), [{"node": "b", "force": (0, 0, -500 * GRAVITY)}]))
    stiffness, mass = 3 * E * WEAK / 2000**3 * 1000, 500 + 33 / 140 * 2 * PER_METRE
    assert first_frequency(solution) == approx(math.sqrt(stiffness / mass) / math.tau, rel=2e-3)


@pytest.mark.parametrize(
    ("slenderness", "curve", "factor"), [(0.2, 0.49, 1), (1, 0.34, 0.597), (1, 0.49, 0.540), (2, 0.76, 0.177)]
)
def test_buckling_curves(slenderness, curve, factor):
    assert reduction(235, 235 / slenderness**2, curve) == approx(factor, abs=5e-4)


def test_only_slender_walls_lose_strength():
    assert wall_factor(find_section("SHS 100x4"), 355) == 1
    assert 0.7 < wall_factor(find_section("SHS 100x2"), 355) < 0.8
