"""A shaft under the loads of a stall, where they are not just its running loads times one factor."""

import math

from mechwright.core.inputs import Force, Length, Number, Stress, Torque
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.mechanics.stall import STALL_SAFETY, yield_safety
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.shafts.fatigue import von_mises
from mechwright.sizing.supports.shafts.notches import (
    NONE,
    Concentration,
    Notch,
    NotchKind,
    fatigue_concentration,
    find_notches,
    sensitivities,
)
from mechwright.sizing.supports.shafts.shape import ShaftShape
from mechwright.sizing.supports.shafts.statics import Statics


@formula("Stress at a stall, in the worst section", method="von Mises, notch factors included", symbol="sigma")
def _stress(M: Torque, T: Torque, F: Force, d: Length, Kf: Number, Kfs: Number, Kfa: Number) -> Stress:
    normal = Kf * 32 * M / (math.pi * d**3) + Kfa * 4 * F / (math.pi * d**2)
    shear = Kfs * 16 * T / (math.pi * d**3)
    return math.sqrt(normal**2 + 3 * shear**2)


def check_yield_at_stall(
    working: Working, shape: ShaftShape, material: Material, statics: Statics, remedy: str
) -> None:
    """Add the check `stall_yield` for a solid shaft."""
    assert not shape.bore
    material = material.at_thickness(shape.largest_diameter)

    def stress_at(notch: Notch) -> float:
        return von_mises(statics.section(notch.start, notch.end), _factors(notch, material), notch.diameter, 0.0)

    worst = max(find_notches(shape), key=stress_at)
    load, factors = statics.section(worst.start, worst.end), _factors(worst, material)
    with recording(working.about(worst.step)):
        stress = _stress(
            load.moment, load.torque, load.axial, worst.diameter, factors.bending, factors.torsion, factors.axial
        )
        safety = yield_safety(material.yield_strength, stress)
    working.in_case(Case.STALL).at_least("stall_yield", safety, STALL_SAFETY, remedy=remedy)


def _factors(notch: Notch, material: Material) -> Concentration:
    if notch.kind is NotchKind.PLAIN:
        return NONE
    return fatigue_concentration(notch.theoretical, *sensitivities(material, notch.radius))
