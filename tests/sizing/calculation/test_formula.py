import math
from math import pi

import pint
import pytest

from mechwright.core import units
from mechwright.core.errors import InputError
from mechwright.core.inputs import Force, Length, Number, Power, Speed, Time, Torque
from mechwright.sizing.calculation.coherent import in_si
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Working

SERVICE = 1.25


@formula("Basic rating life", method="ISO 281", symbol="L_10h")
def rating_life(C: Force, P: Force, p: Number, n: Speed) -> Time:
    """Give the life that nine bearings in ten reach."""
    return 1e6 * (C / P) ** p / n


@formula("Design power", symbol="P")
def design_power(T: Torque, n: Speed) -> Power:
    omega = 2 * pi * n
    return SERVICE * T * math.fabs(omega)


def recorded(call):
    with recording(working := Working()):
        value = call()
    return value, working.finish(None).steps


def test_the_body_needs_no_factor_for_its_units():
    assert rating_life(14000, 2000, 3, 1000) == pytest.approx(343e6 / 60 / 1000)
    assert design_power("100 N*m", "955 rpm") == pytest.approx(1.25 * 10_000, rel=1e-3)


def test_the_step_prints_the_body_and_the_arguments():
    value, (step,) = recorded(lambda: rating_life(14000, P=2000, p=3, n=1000))
    assert (step.title, step.method, step.text) == ("Basic rating life", "ISO 281", "L_10h = 1e6 * (C / P) ** p / n")
    assert [(name, str(given)) for name, given in step.given] == [
        ("C", "14000 N"),
        ("P", "2000 N"),
        ("p", "3"),
        ("n", "1000 rpm"),
    ]
    assert (step.result.value, step.result.unit) == (value, "h")


def test_named_values_and_constants_are_printed():
    _, (step,) = recorded(lambda: design_power(1e5, 955))
    assert step.text == "omega = 2 * pi * n; P = SERVICE * T * fabs(omega)"
    assert {name: given.value for name, given in step.given} == {"T": 100, "n": 955, "SERVICE": 1.25}


def test_an_empirical_formula_gets_the_units_that_it_declares():
    @formula("Breaking force", symbol="F", units={"d": "mm", "return": "kN"})
    def breaking(d: Length) -> Force:
        return 0.6 * d**2

    value, (step,) = recorded(lambda: breaking("1 cm"))
    assert value == pytest.approx(60_000)
    assert step.method == "d in mm, F in kN"


def test_a_formula_inside_a_formula_keeps_its_units():
    @formula("Radius", symbol="r")
    def radius(D: Length) -> Length:
        return D / 2

    @formula("Torque", symbol="T")
    def torque(F: Force, D: Length) -> Torque:
        return F * radius(D)

    @formula("Area term", symbol="x", units={"D": "mm", "return": "mm"})
    def plus_one(D: Length) -> Length:
        return D + 1

    @formula("Outer", symbol="y")
    def outer(D: Length) -> Length:
        return plus_one(D)

    value, steps = recorded(lambda: torque(100, 300))
    assert (value, len(steps)) == (pytest.approx(15_000), 1)
    assert outer(300) == pytest.approx(301)


def test_a_body_with_a_branch_is_named_and_not_misprinted():
    @formula("Pull", symbol="F")
    def pull(F0: Force) -> Force:
        if F0 < 0:
            return 0
        return F0

    assert recorded(lambda: pull(5))[1][0].text == "F = pull(F0)"


def test_an_argument_with_no_quantity_is_refused():
    @formula("Pull")
    def pull(F) -> Force:
        return F

    with pytest.raises(InputError, match="argument 'F'"):
        pull(1)


@pytest.mark.slow
def test_the_factors_to_si_are_those_of_pint():
    registry = pint.UnitRegistry()
    for dimension in vars(units).values():
        if isinstance(dimension, units.Dimension) and dimension.inside not in ("", "degC"):
            expected = registry.Quantity(1.0, dimension.inside).to_base_units().magnitude
            turns = 2 * pi if dimension is units.SPEED else 1
            assert in_si(dimension.inside) * turns == pytest.approx(expected), dimension
