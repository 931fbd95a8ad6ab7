import math

from mechwright.core.units import TORQUE
from mechwright.sizing.calculation.result import Working


def test_an_included_sizing_keeps_its_working_under_its_subject():
    inner = Working()
    inner.about("pinion").solve("Torque", "statics", 5000.0, TORQUE, given={"F": 100}, result="torque")
    inner.at_least("safety", 1.0, 1.4, remedy="Widen it.")
    inner.warn("Too fast.")
    inner.unverified("a table row")
    outer = Working()
    assert outer.about("stage1").include(inner.finish("sizes")) == "sizes"
    sizing = outer.finish(None)
    assert str(sizing.results["stage1.pinion.torque"]) == "5 N*m"
    assert sizing.steps[0].subject == "stage1.pinion"
    assert (sizing.checks[0].name, sizing.ok) == ("stage1.safety", False)
    assert (sizing.warnings, sizing.unverified) == (("stage1: Too fast.",), ("a table row",))


def test_a_check_holds_at_its_limit_and_never_on_nan():
    working = Working()
    for value in (0.1 + 0.2, 0.3001, math.nan):
        working.at_most("gap", value, 0.3, remedy="")
    assert [check.ok for check in working.finish(None).checks] == [True, False, False]
