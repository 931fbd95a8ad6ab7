"""A shaft under the loads of a stall, where they are not just its running loads times one factor."""

from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.mechanics.stall import STALL_SAFETY, yield_safety
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.shafts.fatigue import von_mises
from mechwright.sizing.supports.shafts.notches import (
    find_notches,
    notch_factors,
)
from mechwright.sizing.supports.shafts.shape import ShaftShape
from mechwright.sizing.supports.shafts.statics import Statics


def check_yield_at_stall(
    working: Working, shape: ShaftShape, material: Material, statics: Statics, remedy: str
) -> None:
    """Add the check `stall_yield` for a solid shaft."""
    assert not shape.bore
    material = material.at_thickness(shape.largest_diameter)

    stresses = {
        notch: von_mises(statics.section(notch.start, notch.end), notch_factors(notch, material), notch.diameter)
        for notch in find_notches(shape)
    }
    worst = max(stresses, key=stresses.__getitem__)
    stalled = working.in_case(Case.STALL)
    stress = stalled.about(worst.step).record(stresses[worst], title="Stress at a stall, in the worst section")
    safety = stalled.about(worst.step).record(yield_safety(material.yield_strength, stress))
    stalled.at_least("stall_yield", safety, STALL_SAFETY, remedy=remedy)
