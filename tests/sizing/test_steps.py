"""Every printed formula gives its printed value and balances its dimensions, and every check comes from a step."""

import copy
import importlib
import pkgutil
import tomllib

import pytest
from support.paths import ROOT
from support.steps import faults_of

import mechwright
from mechwright.sizing.calculation.formula import Formula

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


def with_those_inside(formula):
    function = formula.function
    inner = (function.__globals__.get(name) for name in function.__code__.co_names)
    return {formula}.union(*(with_those_inside(each) for each in inner if isinstance(each, Formula)))


@pytest.mark.slow
def test_every_formula_is_printed_by_some_design_and_can_be_computed_again_from_its_print():
    formulas, faults, printed = all_formulas(), [], set()
    by_equations = {id(each.equations): each for each in formulas}
    for design, settings in designs():
        outcome = mechwright.size(design, settings)
        faults += [f"{design} {settings}: {fault}" for fault in faults_of(outcome.manifest(steps=True))]
        printed |= {by_equations.get(id(step.equations)) for step in outcome.sizing.steps if step.equations}
    assert faults == []
    reached = set().union(*(with_those_inside(each) for each in printed if each))
    assert sorted(f"{each.__module__}.{each.__name__}" for each in formulas - reached) == []
    assert [each.__name__ for each in formulas if not (each.equations and each.equations.expression)] == []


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
