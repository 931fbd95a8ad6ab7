"""Every printed formula gives its printed value and balances its dimensions, and every check comes from a step."""

import copy
import importlib
import math
import pkgutil
import random
import tomllib
from contextlib import suppress

import pytest
from support.paths import ROOT
from support.steps import fault_of, faults_of

import mechwright
from mechwright.outputs.steps import list_steps
from mechwright.sizing.calculation.coherent import in_si
from mechwright.sizing.calculation.formula import Formula
from mechwright.sizing.calculation.result import Working

EXAMPLES = [path for path in sorted((ROOT / "examples").glob("*.*")) if path.suffix in (".toml", ".py")]
NOT_SIZED = {"crank.py", "step-assembly.toml"}


def designs():
    """List every example, and the variants of `steps/` that reach the other methods and options."""
    yield from ((path, {}) for path in EXAMPLES if path.name not in NOT_SIZED)
    for file in sorted((ROOT / "tests/sizing/steps").glob("*.toml")):
        for variant in tomllib.loads(file.read_text(encoding="utf-8"))["variant"]:
            path = ROOT / variant["design"]
            yield path if path.is_file() else variant["design"], variant.get("set", {})


def all_formulas():
    found = set()
    for package in ("mechwright.sizing", "mechwright.assemblies"):
        for module in pkgutil.walk_packages(importlib.import_module(package).__path__, f"{package}."):
            found |= {each for each in vars(importlib.import_module(module.name)).values() if isinstance(each, Formula)}
    return found


def step_at_random(formula, dice):
    """Call a formula with values between 0 and 10 in SI units, until they lie in its domain."""
    for _ in range(2000):
        values = {
            name: 10 ** dice.uniform(-2, 1) / in_si(dimension.inside)
            for name, dimension in formula.dimensions.items()
            if name != "return"
        }
        with suppress(ValueError, TypeError, OverflowError, ZeroDivisionError):
            if 0 < abs(value := formula(**values)) < math.inf:
                (working := Working()).record(value)
                return list_steps(working.finish(None))[0]
    raise AssertionError(f"{formula.__name__} gives no value")


@pytest.mark.slow
def test_every_formula_can_be_computed_again_from_its_print():
    formulas, dice = sorted(all_formulas(), key=lambda each: (each.__module__, each.__name__)), random.Random(1)
    steps = {f"{each.__module__}.{each.__name__}": step_at_random(each, dice) for each in formulas}
    assert len(steps) > 700
    assert [name for name, step in steps.items() if step["sort"] != "formula"] == []
    assert {name: fault for name, step in steps.items() if (fault := fault_of(step))} == {}


@pytest.mark.slow
@pytest.mark.parametrize(("design", "settings"), list(designs()), ids=lambda each: getattr(each, "name", None))
def test_the_steps_of_a_design_give_their_values_and_its_checks(design, settings):
    assert faults_of(mechwright.size(design, settings).manifest(steps=True)) == []


@pytest.fixture(scope="module")
def key():
    return mechwright.size("key").manifest(steps=True)


def spoilt(manifest, **changes):
    manifest = copy.deepcopy(manifest)
    step = next(each for each in manifest["steps"] if each["sort"] == "formula" and each["checks"])
    step.update({name: change(step[name]) for name, change in changes.items()})
    return " ".join(faults_of(manifest))


def test_the_audit_finds_a_hidden_factor_a_wrong_unit_and_a_check_with_no_step(key):
    assert faults_of(key) == []
    assert "gives" in spoilt(key, formula=lambda formula: f"2 * ({formula})")
    assert "the check has no step" in spoilt(key, checks=lambda _: [])
    assert "do not balance" in spoilt(key, unit=lambda _: "kg", checks=lambda _: [])
