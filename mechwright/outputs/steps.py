"""The steps of a calculation as plain data, in coherent SI units, so that another program can compute them again."""

from typing import Any

from mechwright.sizing.calculation.coherent import in_si, si_unit
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.calculation.steps import Step, Value


def list_steps(sizing: Sizing[object]) -> list[dict[str, Any]]:
    """Return the manifest's `steps`. A step that gives the value of a check bears that check's name."""
    checks: dict[object, list[str]] = {}
    for check in sizing.checks:
        if check.step:
            checks.setdefault(check.step.identity, []).append(check.name)
    return [_entry(step, checks.get(step.identity, [])) for step in sizing.steps]


def _entry(step: Step, checks: list[str]) -> dict[str, Any]:
    values = {symbol: _in_si(value) for symbol, value in step.given}
    if step.equations:
        values |= {name: {"value": in_si(unit), "unit": si_unit(unit)} for name, unit in step.equations.unit_symbols}
    entry = {
        "name": checks[0] if checks else ": ".join(filter(None, (step.subject, step.title))),
        "subject": step.subject,
        "title": step.title,
        "sort": step.sort.value,
        "formula": (step.equations and step.equations.expression) or step.text,
        "values": values,
        **_in_si(step.result),
        "method": step.method,
        "checks": checks,
    }
    return entry | ({"case": step.case.value} if step.case else {})


def _in_si(value: Value) -> dict[str, Any]:
    unit = value.dimension.inside
    if isinstance(value.inside, str) or not unit:
        return {"value": value.inside, "unit": ""}
    return {"value": value.inside * in_si(unit), "unit": si_unit(unit)}
