"""Compute the steps of a manifest again, with pint and none of the product's code."""

import math
from functools import cache

import pint


@cache
def quantity():
    return pint.UnitRegistry().Quantity


def faults_of(manifest):
    """List what is wrong with the steps and checks of a manifest that was made with `steps=True`."""
    faults = [f"{step['name']}: {fault}" for step in manifest["steps"] if (fault := fault_of(step))]
    sources = {name: step for step in manifest["steps"] for name in step["checks"]}
    for check in manifest["checks"]:
        if not (step := sources.get(check["name"])):
            faults.append(f"{check['name']}: the check has no step")
        elif not _agree(check, step):
            faults.append(f"{check['name']}: the check has {check['value']}, and its step {step['value']}")
    return faults


def fault_of(step):
    if step["sort"] in ("table", "search", "solver"):
        return None if step["formula"] else "it names no row, rule or model"
    numbers = {symbol: math.inf if each["value"] is None else each["value"] for symbol, each in step["values"].items()}
    value = eval(step["formula"], vars(math) | numbers)
    if not math.isclose(value, math.inf if step["value"] is None else step["value"], rel_tol=1e-7, abs_tol=1e-12):
        return f"{step['formula']} gives {value}, not {step['value']}"
    return _dimension_fault(
        step["formula"], tuple((s, each["unit"], numbers[s]) for s, each in step["values"].items()), step["unit"]
    )


_BALANCED = set()


def _dimension_fault(formula, values, unit):
    signature = (formula, tuple(each[:2] for each in values), unit)
    if signature in _BALANCED:
        return None
    names = {name: _with_units(name) for name, each in vars(math).items() if callable(each)}
    quantities = {symbol: quantity()(float(number), unit) if unit else number for symbol, unit, number in values}
    try:
        value = eval(formula, vars(math) | names | quantities)
        if not (isinstance(value, int | float) and value in (0, math.inf)):
            (quantity()(1.0) * value).to(unit)
    except (pint.DimensionalityError, ValueError) as error:
        return f"the dimensions of {formula} do not balance: {error}"
    _BALANCED.add(signature)
    return None


def _with_units(name):
    """Return a function of `math` that takes quantities. Most take pure numbers only, as `float` enforces."""
    special = {
        "sqrt": lambda x: x**0.5,
        "cbrt": lambda x: x ** (1 / 3),
        "fabs": abs,
        "hypot": lambda first, *others: sum((other**2 for other in others), first**2) ** 0.5,
        "atan2": lambda y, x: float(y / (abs(x) + abs(y))) * 0 + math.atan2(_bare(y), _bare(x)),
        "copysign": lambda x, y: abs(x) * math.copysign(1, _bare(y)),
    }
    return special.get(name) or (lambda *values: getattr(math, name)(*map(float, values)))


def _bare(value):
    return getattr(value, "magnitude", value)


def _agree(check, step):
    if check["value"] is None or step["value"] is None:
        return check["value"] == step["value"]
    if not step["unit"] and check["unit"] not in ("", "%"):  # money
        return math.isclose(check["value"], step["value"], rel_tol=1e-8)
    unit = {"rpm": "1/min", "degC": "delta_degC", "kvar": "kVA"}.get(check["unit"], check["unit"])
    value = quantity()(check["value"], unit).m_as(step["unit"])
    return math.isclose(value, step["value"], rel_tol=1e-8, abs_tol=1e-14)
