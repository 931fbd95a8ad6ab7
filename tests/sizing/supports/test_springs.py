"""Helical springs."""

import math
import random

import pytest
from pytest import approx
from support.helpers import read_inputs, typed

from mechwright.core.errors import InputError
from mechwright.core.units import FORCE, LENGTH, STIFFNESS, STRESS
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.supports.springs.inputs import SpringInput
from mechwright.sizing.supports.springs.spring import size_spring
from mechwright.sizing.supports.springs.wire import Grade, find_wire, stock_diameters

DUTY = {"min_force": 100, "max_force": 250, "stroke": 20}


def figures(sizing):
    return {name: result.inside for name, result in sizing.results.items()}


def sized(**values):
    return size_spring(SpringInput(**values))


def failed(sizing):
    return {check.name for check in sizing.checks if not check.ok}


def test_shigley_example_10_1_as_transcribed():
    inputs = read_inputs(
        SpringInput,
        method="shigley",
        static=True,
        ends="closed",
        wire_diameter="0.037 in",
        mean_diameter="0.4005 in",
        active_coils=10.5,
        max_force="5 lbf",
    )
    got = figures(size_spring(inputs))
    expected = {
        "tensile_strength": typed("324000 psi", STRESS),
        "stress_factor": 1.124,
        "total_coils": 12.5,
        "rate": typed("4.13 lbf/in", STIFFNESS),
        "solid_length": typed("0.5 in", LENGTH),
        "yield_force": typed("6.46 lbf", FORCE),
        "stable_length": typed("2.11 in", LENGTH),
    }
    assert {name: got[name] for name in expected} == approx(expected, rel=0.01)
    assert got["yield_force"] / got["rate"] == approx(typed("1.56 in", LENGTH), rel=0.01)


def test_shigley_example_10_6_as_transcribed():
    inputs = read_inputs(
        SpringInput,
        type="extension",
        method="shigley",
        wire="hard-drawn",
        static=True,
        wire_diameter="0.035 in",
        mean_diameter="0.213 in",
        active_coils=12.17 + 1 / 2.6,
        initial_tension="1.19 lbf",
        hook_bend_radius="0.089 in",
        min_force="1.5 lbf",
        max_force="5.25 lbf",
    )
    sizing = size_spring(inputs)
    got = figures(sizing)
    expected = {
        "index": 6.086,
        "stress_factor": 1.234,
        "total_coils": 12.17,
        "free_length": typed("0.817 in", LENGTH),
        "initial_stress": typed("15100 psi", STRESS),
        "hook_bending.stress": typed("156900 psi", STRESS),
    }
    assert {name: got[name] for name in expected} == approx(expected, rel=0.005)
    bend = 2 * 0.089 / 0.035
    assert got["hook_torsion.stress"] == approx(got["max_stress"] / 1.234 * (4 * bend - 1) / (4 * bend - 4), rel=1e-3)
    assert got["working_length"] - got["free_length"] == approx(typed("4.06 lbf", FORCE) / got["rate"])
    assert sizing.warnings == ()


GATE = {"wire_diameter": 1, "mean_diameter": 10, "active_coils": 18, "shear_modulus": 82_700}
GATE |= {"min_force": 7.3971, "stroke": 14.507 - 12.88, "tensile_strength": 2153.5, "yield_fraction": 0.6}


def test_the_gate_spring_of_the_bottle_capper_reference_design():
    expected = {"rate": 0.57431, "max_force": 8.3315, "stress_factor": 1.1448, "min_stress": 215.65}
    expected |= {"max_stress": 242.89, "static_safety": 5.3199, "fatigue_safety": 9.5943}
    got = figures(sized(**GATE, endurance_limit=172.22))
    # The reference rounds its two stresses before it takes their small difference.
    assert {name: got[name] for name in expected} == approx(expected, rel=2e-3)


def test_the_default_endurance_limit_is_near_that_designs():
    # It takes 0.707 of the pulsating limit for the amplitude, not 0.5, and then 0.702 of that for reliability.
    assert figures(sized(**GATE))["endurance_limit"] == approx(172.22, rel=0.01)


@pytest.mark.parametrize(("method", "least", "most"), [("norton", 0, 310), ("shigley", 379 - 241, 379 + 241)])
def test_the_tested_point_lies_on_the_goodman_line(method, least, most):
    coil = {"wire_diameter": 2, "mean_diameter": 16, "active_coils": 8, "method": method}
    per_newton = figures(sized(**coil, max_force=1))["max_stress"]
    got = figures(sized(**coil, min_force=least / per_newton, max_force=most / per_newton))
    assert got["fatigue_safety"] == approx(1)


def test_the_natural_frequency_is_that_of_a_bar_of_the_same_rate_and_mass():
    sizing = sized(**DUTY)
    spring = sizing.dimensions
    moving = spring.mass * spring.active_coils / spring.total_coils
    assert figures(sizing)["natural_frequency"] == approx(math.sqrt(1000 * spring.rate / moving) / 2)


def test_a_sized_spring_meets_its_duty_and_verifies_alike():
    sizing = sized(**DUTY, min_inside_diameter=30, max_outside_diameter=45, frequency=300)
    spring = sizing.dimensions
    assert sizing.ok
    assert spring.installed_length - spring.working_length == approx(20)
    assert 250 <= spring.max_force <= 255
    assert 30 <= spring.inside_diameter < spring.outside_diameter <= 45
    coil = {key: figures(sizing)[key] for key in ("wire_diameter", "mean_diameter", "active_coils", "free_length")}
    assert figures(sized(**coil, min_force=100, stroke=20)) == figures(sizing)


def test_peening_or_a_static_duty_saves_wire():
    masses = [sized(**DUTY, **more).dimensions.mass for more in ({}, {"peened": True}, {"static": True})]
    assert masses == sorted(masses, reverse=True)


@pytest.mark.parametrize(
    ("changes", "checks"),
    [
        ({"wire_diameter": 2, "mean_diameter": 24}, {"yield", "fatigue", "pressed_solid", "active_coils"}),
        ({"wire_diameter": 4, "mean_diameter": 32, "free_length": 70}, {"travel_to_solid"}),
        ({"wire_diameter": 4, "mean_diameter": 20, "end_constant": 2}, {"buckling"}),
        ({"frequency": 3000}, {"surge"}),
        ({"mean_diameter": 30, "min_inside_diameter": 40}, {"inside_diameter"}),
        ({"mean_diameter": 30, "max_outside_diameter": 30}, {"outside_diameter"}),
        (
            {"type": "extension", "wire_diameter": 2, "mean_diameter": 20},
            {f"hook_{way}.{check}" for way in ("bending", "torsion") for check in ("yield", "fatigue")},
        ),
    ],
)
def test_each_check_can_fail(changes, checks):
    assert checks <= failed(sized(**DUTY | changes))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"stroke": None}, "exactly two"),
        ({"active_coils": 5}, "exactly two"),
        ({"max_force": 90}, "not above"),
        ({"stroke": None, "active_coils": 5}, "without their size"),
        ({"initial_tension": 5}, "no effect"),
        ({"static": True, "peened": True}, "no effect"),
        ({"ends": "hooks"}, "does not suit"),
        ({"wire": "phosphor-bronze"}, "for steel"),
        ({"type": "extension", "initial_tension": 120}, "would not have parted"),
        ({"type": "extension", "wire_diameter": 3, "hook_bend_radius": 1}, "so tightly"),
        ({"wire": "music", "wire_diameter": 8}, "known from 0.1 to 6.5"),
        ({"min_inside_diameter": 250}, "no wire can be wound"),
    ],
)
def test_bad_input_is_refused(changes, words):
    with pytest.raises(ValueError, match=words):
        sized(**DUTY | changes)


@pytest.mark.parametrize("row", read_table("spring_wires"), ids=lambda row: f"{row['wire']}-{row['up_to']}")
def test_every_row_of_the_table_makes_springs(row):
    grade, diameter = Grade(row["wire"]), float(row["up_to"])
    for kind in ("compression", "extension"):
        force = 8 * diameter**2
        duty = {"min_force": force / 2, "max_force": force, "stroke": diameter, "static": True}
        assert sized(**duty, type=kind, wire=grade, wire_diameter=diameter).ok
    # Where two rows meet they agree, which a mistyped figure would not.
    if diameter < stock_diameters(grade)[-1]:
        below, above = find_wire(grade, diameter), find_wire(grade, diameter + 1e-6)
        assert above.tensile_strength == approx(below.tensile_strength, rel=0.08)
        assert above.shear_modulus == approx(below.shear_modulus, rel=0.02)


@pytest.mark.slow
def test_a_seeded_sweep_gives_finite_figures():
    chance, passed = random.Random(6), 0
    for _ in range(30):
        most = 10 ** chance.uniform(-1, 4.5)
        duty = {"min_force": most * chance.uniform(0.1, 0.9), "max_force": most, "stroke": 10 ** chance.uniform(0, 2)}
        try:
            sizing = sized(**duty, type=chance.choice(["compression", "extension"]), static=chance.random() < 0.3)
        except InputError:
            continue
        assert all(math.isfinite(value) for value in figures(sizing).values() if not isinstance(value, str))
        passed += sizing.ok
    assert passed > 15
