"""Level rings of flat plate round a hopper: its rim, girths, stiffeners and outlet flange."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum

from mechwright.core.inputs import Force, Length, SecondMoment, Stress, Torque
from mechwright.core.units import Millimetres, NewtonMillimetres, Newtons
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.mechanics.stress import permitted_deflection, permitted_stress
from mechwright.sizing.standards.fasteners import Thread, find_thread
from mechwright.sizing.standards.materials import Material

_SPAN_TO_DEFLECTION = 200
_FLATS = (  # depth and thickness, stocky enough not to trip
    *((25, 3), (30, 3), (35, 4), (40, 4), (40, 5), (50, 5), (50, 6), (60, 6), (70, 6), (80, 8), (100, 8), (100, 10)),
    *((120, 10), (120, 12), (150, 12), (150, 15), (180, 15), (200, 20), (250, 20), (300, 25), (400, 30)),
)


@formula("Second moment of the ring", method="A tee: the flat, with a strip b of the wall", symbol="I_r")
def _tee_inertia(h: Length, s: Length, b: Length, t: Length) -> SecondMoment:
    return (s * h**3 + b * t**3) / 12 + h * s * b * t / (h * s + b * t) * ((h + t) / 2) ** 2


@formula("Stress in the ring", method="Closed ring", symbol="sigma")
def _ring_stress(M: Torque, N: Force, I_r: SecondMoment, h: Length, s: Length, b: Length, t: Length) -> Stress:
    A = h * s + b * t
    e = h / 2 + (h + t) / 2 * b * t / A
    return M * e / I_r + N / A


@formula(
    "Deflection of the ring",
    method="Closed ring; M_w is the moment that gives this deflection over the span L",
    symbol="w",
)
def _ring_deflection(M_w: Torque, L: Length, E: Stress, I_r: SecondMoment) -> Length:
    return M_w * L**2 / (E * I_r)


class Role(StrEnum):
    RIM = "rim"
    GIRTH = "girth"
    STIFFENER = "stiffener"
    FLANGE = "flange"


@dataclass(frozen=True)
class Flat:
    depth: Millimetres  # out from the wall
    thickness: Millimetres


@dataclass(frozen=True)
class Ring:
    role: Role
    level: Millimetres  # of its underside
    flat: Flat

    @property
    def top(self) -> Millimetres:
        return self.level + self.flat.thickness


@dataclass(frozen=True)
class Drilling:
    """A row of bolt holes round a flange."""

    thread: Thread
    inset: Millimetres  # from the inside of the wall
    pitch: Millimetres  # at most

    @classmethod
    def round_outlet(cls, outlet: Millimetres, wall: Millimetres) -> "Drilling":
        """Place the holes of an outlet's flange far enough out for a washer to clear the weld."""
        thread = find_thread(8 if outlet < 200 else 10 if outlet < 500 else 12)
        return cls(thread, round_up(wall + max(3, wall) + thread.washer_diameter / 2 + 3, 5), 13 * thread.diameter)


@dataclass(frozen=True)
class RingLoad:
    """The worst forces in a ring, and its greatest deflection times its bending stiffness."""

    span: Millimetres
    moment: NewtonMillimetres
    axial: Newtons
    sag: float  # N mm3

    @classmethod
    def rectangular(
        cls, length: Millimetres, width: Millimetres, load: float, push: Newtons = 0.0, offset: Millimetres = 0.0
    ) -> "RingLoad":
        """Solve a rectangular ring under an outward load in N/mm.

        Each of four brackets pushes on it, `offset` from a corner.
        """
        span = max(length, width)
        corner = load * (length**3 + width**3) / (12 * (length + width))
        sag = 5 * load * span**4 / 384 - corner * span**2 / 8 + push * offset * length**2 / 8
        return cls(span, corner + push * offset, load * span / 2 + push, sag)

    @classmethod
    def round(cls, diameter: Millimetres, load: float, push: Newtons = 0.0) -> "RingLoad":
        """Solve a round ring under an outward load in N/mm, and four equally spaced pushes."""
        radius = diameter / 2
        moment = push * radius * (2 / math.pi - 0.5)
        return cls(diameter, moment, load * radius + push / math.sqrt(2), 0.00608 * push * radius**3)

    @classmethod
    def rib(cls, span: Millimetres, load: float) -> "RingLoad":
        """Solve one straight piece, hinged at its ends."""
        return cls(span, load * span**2 / 8, 0.0, 5 * load * span**4 / 384)


@dataclass(frozen=True)
class RingRating:
    flat: Flat
    load: RingLoad
    inertia: Computed
    stress: Computed
    allowed_stress: Computed
    deflection: Computed

    @property
    def allowed_deflection(self) -> Computed:
        return permitted_deflection(self.load.span, _SPAN_TO_DEFLECTION)

    @property
    def ok(self) -> bool:
        return self.stress <= self.allowed_stress and self.deflection <= self.allowed_deflection


@dataclass(frozen=True)
class RingRater:
    """The model of a ring: a tee, with a strip of the wall for its flange."""

    material: Material
    safety_factor: float
    wall: Millimetres
    strip: Millimetres

    def rate(self, flat: Flat, load: RingLoad) -> RingRating:
        inertia = _tee_inertia(flat.depth, flat.thickness, self.strip, self.wall)
        stress = _ring_stress(load.moment, load.axial, inertia, flat.depth, flat.thickness, self.strip, self.wall)
        allowed = permitted_stress(self.material.at_thickness(flat.thickness).yield_strength, self.safety_factor)
        deflection = _ring_deflection(load.sag / load.span**2, load.span, self.material.elastic_modulus, inertia)
        return RingRating(flat, load, inertia, stress, allowed, deflection)

    def lightest(
        self, load: Callable[[Flat], RingLoad], least_depth: Millimetres, least_thickness: float = 0
    ) -> RingRating:
        """Rate the lightest flat that passes, or else the heaviest."""
        flats = [
            Flat(float(d), float(s))
            for d, s in _FLATS
            if d >= least_depth and s >= max(least_thickness, 0.7 * self.wall)
        ]
        ratings = (self.rate(flat, load(flat)) for flat in flats)
        return next((rating for rating in ratings if rating.ok), None) or self.rate(flats[-1], load(flats[-1]))
