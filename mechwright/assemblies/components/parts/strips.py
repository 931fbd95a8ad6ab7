"""The stress in a flat strip, such as a blade or the leg of a folded sheet."""

import math

from mechwright.core.inputs import Force, Length, Stress, Torque
from mechwright.sizing.calculation.formula import formula


@formula("Stress in a flat strip", symbol="sigma", method="Pulled, bent both ways and twisted; von Mises")
def strip_stress(F: Force, M_flat: Torque, M_edge: Torque, T: Torque, b: Length, t: Length) -> Stress:
    normal = F / (b * t) + 6 * M_flat / (b * t**2) + 6 * M_edge / (t * b**2)
    shear = T * (3 + 1.8 * t / b) / (b * t**2)
    return math.sqrt(normal**2 + 3 * shear**2)
