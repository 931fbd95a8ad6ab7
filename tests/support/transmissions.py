"""What the tests of the transmission components share."""

from typing import ClassVar

import pytest

import mechwright as mw
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import Backing, Face, port
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.mechanics.states import State


class Ground(Component):
    """A rigid support that needs no analysis, so that a test sizes only what stands on it."""

    adapts: ClassVar[bool] = True

    top: ClassVar = port(Face)

    @property
    def stands(self):
        return True

    def size(self, site):
        return Sized(ports={"top": Face(backing=Backing((15.0,)))}, mass=1.0, floor=-2000.0)


def sized_of(outcome, name):
    return next(each for c, each in outcome.sizing.dimensions.progress.sized.items() if c.label == name)


def _port(outcome, name):
    label, own = name.split(".")
    return next(c for c in outcome.sizing.dimensions.progress.sized if c.label == label).port(own)


def spin_of(outcome, port):
    return outcome.sizing.dimensions.progress.trains.spins[_port(outcome, port)]


def torque_of(outcome, port, case, jam=""):
    """Return a torque in N m."""
    return spin_of(outcome, port).torques[State(Case(case), jam)] / 1000


def force_of(outcome, port, case, jam=""):
    """Return the force that a port passes on, along the machine's axes."""
    return outcome.sizing.dimensions.progress.loads.passed[_port(outcome, port)][State(Case(case), jam)].force


def failing(outcome):
    return {check.name: check.case for check in outcome.checks if not check.ok}


def assert_weighs_as_built(outcome, name, parts):
    """Hold a component's closed-form mass against the solids of its parts."""
    built = sum(part.mass_kg * part.quantity for part in outcome.parts if parts(part.name))
    assert sized_of(outcome, name).mass == pytest.approx(built, rel=0.05)


def checked(declare):
    return mw.check(mw.machine()(lambda m, duty: declare(m)))
