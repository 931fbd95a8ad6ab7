"""The path of a roller's centre, or of a flat face, in the follower's plane.

Points are complex numbers, x + iy, and the follower rises towards +y. For a plate or grooved cam the plane is seen
from the follower's side, with the cam's axis at 0. For a barrel it is seen from outside, with the axis along y.
"""

import cmath
import math
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from mechwright.core.units import Millimetres
from mechwright.sizing.transmissions.cams.laws import Array

Points: TypeAlias = NDArray[np.complex128]

PLUNGER_PLACE = 0.6  # where the spring's plunger bears on a lever, as a share of the arm


@dataclass(frozen=True)
class Line:
    start: complex  # at the follower's lowest

    def place(self, s: Array) -> tuple[Points, Points, Points]:
        """Return the point, and its first two derivatives by displacement."""
        return self.start + 1j * s, np.full(len(s), 1j), np.zeros(len(s), dtype=complex)

    def spring_travel(self, s: Array) -> tuple[Array, Array]:
        """Return how far the spring is compressed from its longest, and that over the follower's travel."""
        return s, np.ones_like(s)


@dataclass(frozen=True, kw_only=True)
class Swing:
    """An arm that lies along x at half stroke. The displacement is the length of the roller's arc."""

    pivot: complex
    arm: Millimetres
    side: int  # 1 if the pivot is towards +x, and otherwise -1
    stroke: Millimetres
    plunger_height: Millimetres  # of the centre of its round nose, above the arm's centre line

    def about(self, prime_radius: Millimetres, distance: Millimetres | None) -> "Swing | None":
        """Place the pivot `distance` from a disc's axis, or else so that the roller's chord points at that axis."""
        to_roller = complex(self.place(np.zeros(1))[0][0]) - self.pivot
        start = 1j * prime_radius
        if distance is not None:
            cosine = (prime_radius**2 + self.arm**2 - distance**2) / (2 * prime_radius * self.arm)
            if abs(cosine) >= 1:
                return None
            start = prime_radius * to_roller / self.arm * cmath.exp(-1j * self.side * math.acos(cosine))
        return replace(self, pivot=start - to_roller)

    def tilt(self, s: Array) -> Array:
        return (s - self.stroke / 2) / self.arm

    def place(self, s: Array) -> tuple[Points, Points, Points]:
        outward = -self.side * np.cos(self.tilt(s)) + 1j * np.sin(self.tilt(s))
        return self.pivot + self.arm * outward, -1j * self.side * outward, -outward / self.arm

    @property
    def plunger_line(self) -> Millimetres:
        return self.pivot.real - self.side * PLUNGER_PLACE * self.arm

    def plunger_nose(self, s: Array) -> Array:
        """Return the y of the nose's centre, as it rests on the lever's straight edge."""
        tilt = self.tilt(s)
        return self.pivot.imag + PLUNGER_PLACE * self.arm * np.tan(tilt) + self.plunger_height / np.cos(tilt)

    def spring_travel(self, s: Array) -> tuple[Array, Array]:
        tilt = self.tilt(s)
        ratio = (PLUNGER_PLACE + self.plunger_height / self.arm * np.sin(tilt)) / np.cos(tilt) ** 2
        return self.plunger_nose(s) - self.plunger_nose(np.zeros(1)), ratio
