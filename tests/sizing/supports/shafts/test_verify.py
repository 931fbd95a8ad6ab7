"""Whole shafts, against the closed forms of beam theory."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from mechwright.core.errors import InputError
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.standards.materials import Family, Material, Treatment, find_material
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.supports.shafts.duty import GivenFactors, ShaftDuty
from mechwright.sizing.supports.shafts.fatigue import Criterion, TorqueCycle
from mechwright.sizing.supports.shafts.notches import Concentration
from mechwright.sizing.supports.shafts.shape import Groove, Keyseat, ShaftShape, ShaftStep
from mechwright.sizing.supports.shafts.statics import Load, Support
from mechwright.sizing.supports.shafts.verify import verify_shaft

E, DENSITY = 210_000, 7850
STEEL = Material(
    name="steel",
    family=Family.STEEL,
    treatment=Treatment.NONE,
    density=DENSITY,
    elastic_modulus=E,
    poisson=0.3,
    tensile_strength=600,
    yield_strength=350,
)
WEIGHTLESS = replace(STEEL, density=1e-6)
ANY = Tolerance(0.1, 0)


def inertia(diameter, bore=0):
    return math.pi * (diameter**4 - bore**4) / 64


def stepped(*sizes, bore=0, **first):
    steps = [ShaftStep(name=f"s{i}", diameter=d, length=length, fillet=1) for i, (d, length) in enumerate(sizes)]
    return ShaftShape(steps=(replace(steps[0], **first), *steps[1:]), bore=bore)


def verify(shape, bearings, *loads, material=STEEL, slope_limit=None, **rules):
    supports = tuple(Support(name=n, at=at, slope_limit=slope_limit) for n, at in zip("ab", bearings, strict=True))
    duty = ShaftDuty(loads=loads, supports=supports, **{"speed": 100, "life": 10_000} | rules)
    working = Working()
    verdict = verify_shaft(working, shape, material, duty)
    sizing = working.finish(verdict)
    assert verdict.ok == sizing.ok
    return sizing


def figure(sizing, name):
    return sizing.results[name].inside


def rpm(stiffness, mass):
    return math.sqrt(1000 * stiffness / mass) * 30 / math.pi


@pytest.mark.parametrize("bore", [0, 20])
def test_a_load_between_the_bearings(bore):
    beam = verify(stepped((30, 500), bore=bore), (0, 500), Load(at=150, force=(600, -800))).dimensions.beam
    rigidity = E * inertia(30, bore)
    assert beam.deflection(150) == approx(1000 * 150**2 * 350**2 / (3 * rigidity * 500))
    assert beam.slope(0) == approx(1000 * 150 * 350 * 850 / (6 * rigidity * 500))
    greatest = 1000 * 150 * (500**2 - 150**2) ** 1.5 / (9 * math.sqrt(3) * rigidity * 500)
    assert beam.greatest_deflection() == approx(greatest, rel=1e-3)


def test_an_overhung_load_on_a_thinner_end():
    sizing = verify(stepped((20, 100), (30, 300)), (400, 100), Load(at=0, force=(0, 500)))
    expected = 500 * 100**2 / (3 * E) * (100 / inertia(20) + 300 / inertia(30))
    assert sizing.dimensions.beam.deflection(0) == approx(expected)


def test_a_couple_at_mid_span():
    beam = verify(stepped((30, 400)), (0, 400), Load(at=200, couple=(1e5, 0))).dimensions.beam
    assert beam.deflection(200) == approx(0, abs=1e-12)
    assert [beam.slope(0), beam.slope(200)] == approx([1e5 * 400 / (n * E * inertia(30)) for n in (24, 12)])


def test_twist_adds_up_over_the_steps():
    sizing = verify(stepped((20, 100), (30, 300)), (100, 300), Load(at=0, torque=5e4), Load(at=400, torque=-5e4))
    assert figure(sizing, "twist") == approx(5e4 * 2.6 / E * (100 / inertia(20) + 300 / inertia(30)) / 2)


def test_critical_speed_of_a_bare_shaft():
    mass = DENSITY * 1e-9 * math.pi * 15**2 * 1000
    expected = rpm(math.pi**4 * E * inertia(30) / 1000**3, mass)
    assert figure(verify(stepped((30, 1000)), (0, 1000)), "critical_speed") == approx(expected, rel=1e-4)


def test_critical_speed_of_a_bare_shaft_on_the_nodes_of_its_free_mode():
    """Bearings there do nothing, so it is the free beam's, with (beta l)^4 = 500.56."""
    mass = DENSITY * 1e-9 * math.pi * 15**2 * 1000
    expected = rpm(500.56 * E * inertia(30) / 1000**3, mass)
    assert figure(verify(stepped((30, 1000)), (224.2, 775.8)), "critical_speed") == approx(expected, rel=3e-3)


def test_critical_speed_with_masses_in_the_span_and_overhung():
    """Their weights bend the shaft into its second mode, which Rayleigh's static curve mistakes for the first."""
    span, overhang, masses = 400, 150, np.diag([20, 8])
    cross = -overhang * span**2 / 16
    flexibility = np.array([[span**3 / 48, cross], [cross, overhang**2 * (span + overhang) / 3]]) / (E * inertia(30))
    expected = rpm(1, max(np.linalg.eigvals(flexibility @ masses).real))
    sizing = verify(stepped((30, 550)), (0, 400), Load(at=200, mass=20), Load(at=550, mass=8), material=WEIGHTLESS)
    assert figure(sizing, "critical_speed") == approx(expected, rel=1e-5)


@pytest.mark.parametrize(("speed", "ok"), [(3, True), (3600, False)])
def test_lathe_table_resonance_margin(speed, ok):
    """The reference design's first mode is 48.745 Hz and its margin 1.3. Running above that mode fails here."""
    mass = 1000 * 48 * E * inertia(30) / 1000**3 / (2 * math.pi * 48.745) ** 2
    rules = {"material": WEIGHTLESS, "speed": speed, "critical_speed_margin": 1.3}
    (check,) = verify(stepped((30, 1000)), (0, 1000), Load(at=500, mass=mass), **rules).checks
    assert (check.actual / 60, check.bound / 60, check.ok) == (approx(48.745), approx(1.3 * speed / 60), ok)


@pytest.mark.parametrize(
    ("criterion", "expected"), [("goodman", 1.63), ("gerber", 1.87), ("asme", 1.88), ("soderberg", 1.56)]
)
def test_shigley_example_7_1_as_transcribed_with_its_chart_factors_given(criterion, expected):
    material = replace(STEEL, tensile_strength=723.95, yield_strength=565.37)
    moment, torque = 142_361, 124_283
    sizing = verify(
        stepped((27.94, 100), (41.91, 100)),
        (0, 200),
        Load(at=100, force=(moment / 50, 0)),
        Load(at=0, torque=torque),
        Load(at=200, torque=-torque),
        material=material,
        criterion=Criterion(criterion),
        factors=GivenFactors(surface=0.787, size=0.870, shoulder=Concentration(1.58, 1.37, 1.58)),
    )
    # The book rounds the endurance limit up before it goes on, and prints three figures.
    assert (figure(sizing, "fatigue_safety"), figure(sizing, "yield_safety")) == approx((expected, 4.5), rel=0.006)


def test_each_notch_weakens_a_plain_bar():
    keyseat = Keyseat(offset=80, length=40, width=8, depth=4, width_tolerance=ANY, depth_tolerance=ANY)
    groove = Groove(offset=99, width=1.6, diameter=28.6, width_tolerance=ANY, diameter_tolerance=ANY, holds_left=True)
    plain, keyed, grooved = (
        figure(verify(stepped((30, 200), **cuts), (0, 200), Load(at=100, force=(2000, 0))), "fatigue_safety")
        for cuts in ({}, {"keyseats": (keyseat,)}, {"grooves": (groove,)})
    )
    endurance = 300 * 4.51 * 600**-0.265 * (30 / 7.62) ** -0.107 * 0.814
    assert plain == approx(endurance / (32e5 / (math.pi * 30**3)), rel=1e-3)
    assert 1.7 < plain / keyed < 2.14 and 3 < plain / grooved < 5


def test_a_harsher_torque_cycle_and_a_longer_life_lower_the_safety():
    def fatigue(**rules):
        loads = Load(at=0, torque=1e5), Load(at=200, torque=-1e5)
        return figure(verify(stepped((30, 200)), (0, 200), *loads, **rules), "fatigue_safety")

    steady, pulsating, reversing = (fatigue(torque_cycle=cycle) for cycle in TorqueCycle)
    assert steady == approx(600 / (math.sqrt(3) * 16e5 / (math.pi * 30**3)))
    assert 1 / pulsating == approx((1 / steady + 1 / reversing) / 2)
    assert fatigue(torque_cycle=TorqueCycle.REVERSING, life=1) > 2 * reversing


def test_strength_is_that_of_the_bar_it_is_turned_from():
    def against_yield(collar):
        shape, material = stepped((30, 200), (collar, 10), (30, 10)), find_material("42CrMo4")
        sizing = verify(shape, (0, 100), Load(at=50, force=(1000, 0)), material=material)
        return figure(sizing, "yield_safety")

    assert against_yield(50) / against_yield(40) == approx(650 / 750)


@pytest.mark.parametrize(
    ("load", "rules", "failing"),
    [
        ({"force": (4000, 0)}, {}, "s1.fatigue"),
        ({}, {"peak_factor": 20}, "s1.yield"),
        ({}, {"slope_limit": 1e-5}, "a.slope"),
        ({"deflection_limit": 1e-3}, {}, "gear.deflection"),
        ({"slope_limit": 1e-6}, {}, "gear.slope"),
        ({}, {"twist_limit": 1e-5}, "twist"),
        ({"mass": 50}, {"speed": 6000}, "critical_speed"),
    ],
)
def test_each_check_can_fail_and_names_the_thin_step(load, rules, failing):
    shape = stepped((40, 50), (25, 200), (40, 50))
    gear, coupling = Load(name="gear", at=120, force=(500, 0), torque=1e4), Load(at=300, torque=-1e4)
    assert verify(shape, (0, 300), gear, coupling).ok
    sizing = verify(shape, (0, 300), replace(gear, **load), coupling, **rules)
    assert failing in [check.name for check in sizing.checks if not check.ok]
    assert sizing.dimensions.usages[0].step == "s1"


@pytest.mark.parametrize(
    ("shape", "load", "material", "words"),
    [
        (stepped((30, 100), (60, 100), fillet=0), {}, STEEL, "sharper"),
        (stepped((30, 100), (36, 100), bore=24), {}, STEEL, "thin a wall"),
        (stepped((300, 200)), {}, STEEL, "size factor"),
        (stepped((8, 200)), {"axial": 5000}, STEEL, "buckling"),
        (stepped((30, 200)), {}, replace(STEEL, family=Family.BRONZE), "rough guide"),
    ],
)
def test_methods_warn_outside_their_range(shape, load, material, words):
    assert words in " ".join(verify(shape, (0, 200), Load(at=90, force=(100, 0), **load), material=material).warnings)


def test_a_load_off_the_shaft_and_a_plastic_shaft_are_refused():
    with pytest.raises(InputError, match="off the shaft"):
        verify(stepped((30, 200)), (0, 200), Load(at=250))
    with pytest.raises(InputError, match="no fatigue method"):
        verify(stepped((30, 200)), (0, 200), material=replace(STEEL, family=Family.PLASTIC))
