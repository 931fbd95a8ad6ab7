"""The mass and inertia of things that turn about one upright axis."""

import math
from dataclasses import dataclass

from mechwright.core.units import Kilograms, KilogramsPerCubicMetre, Millimetres


@dataclass(frozen=True)
class Rotor:
    mass: Kilograms
    inertia: float  # kg mm2
    level: Millimetres = 0.0  # of its centre of mass


def annulus(
    outside: Millimetres,
    inside: Millimetres,
    height: Millimetres,
    density: KilogramsPerCubicMetre,
    level: Millimetres = 0.0,
) -> Rotor:
    mass = density * 1e-9 * math.pi / 4 * (outside**2 - inside**2) * height
    return Rotor(mass, mass * (outside**2 + inside**2) / 8, level)
