"""Shorthand shared by the tests."""

import os
import shutil

import pytest

from mechwright.core.inputs import DesignContext
from mechwright.core.quantities import Reading, read_quantity
from mechwright.sizing.supports.bearings.units import list_units


def typed(text, dimension):
    """A figure as a source prints it, in the units used inside."""
    return read_quantity(text, dimension, Reading(decimal_mark="."))


def read_inputs(model, **values):
    """An input model, read as from a design file."""
    return model.model_validate(values, context=DesignContext())


def needs(program, package):
    """Skips a test for want of a program, except in CI, where it then fails."""
    missing = not shutil.which(program) and not os.environ.get("MECHWRIGHT_NEED_CONSUMERS")
    return pytest.mark.skipif(missing, reason=f"{program} is not installed (Debian package {package})")


def listed_unit(designation):
    return next(unit for unit in list_units() if unit.designation == designation)
