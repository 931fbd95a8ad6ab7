"""Shorthand for the tests of air, lighting and power."""

import mechwright


def figures(outcome, *names):
    """In the units that they are shown in."""
    return tuple(outcome.results[name].value for name in names)


def failed(outcome):
    return {check.name for check in outcome.sizing.checks if not check.ok}


def check_of(outcome, name):
    (check,) = (check for check in outcome.sizing.checks if check.name == name)
    return check


def step_of(outcome, subject, title):
    (step,) = (step for step in outcome.sizing.steps if (step.subject, step.title) == (subject, title))
    return step


def load(name, type, power, length="10 m", **more):
    return {"name": name, "type": type, "power": power, "length": length, **more}


def supply(*loads, **more):
    return mechwright.size({"kind": "electrical", "loads": list(loads), **more})
