"""The transverse outline of one tooth, and the helix that it follows."""

import math
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from mechwright.core.units import Millimetres, Radians
from mechwright.geometry.transmissions.gears.splines import Spline, spline_through
from mechwright.sizing.transmissions.gears.teeth import GearTeeth

FLANK_ERROR = 5e-5  # mm
FILLET_ERROR = 5e-4
HELIX_ERROR = 1e-5
_SAMPLES = 161
_LEAST_ROLL = 0.005  # rad; the involute has a cusp on the base circle, which no face may hold


@dataclass(frozen=True)
class Arc:
    """An arc about the gear's axis, anticlockwise."""

    radius: Millimetres
    start: Radians
    sweep: Radians


Segment: TypeAlias = Spline | Arc


def tooth_outline(teeth: GearTeeth) -> tuple[Segment, ...]:
    """Return one pitch, anticlockwise, for a tooth along +X: fillet, flank, tip, flank, fillet and root."""
    flank = _flank(teeth)
    fillet = _fillet(teeth, flank.poles[0])
    tip, root = (-float(np.angle(point)) for point in (flank.poles[-1], fillet.poles[0]))
    return (
        fillet,
        flank,
        Arc(teeth.tip_diameter / 2, -tip, 2 * tip),
        *(Spline(side.poles[::-1].conj(), side.degree) for side in (flank, fillet)),
        Arc(teeth.root_diameter / 2, root, 2 * math.pi / teeth.count - 2 * root),
    )


def helix(teeth: GearTeeth) -> Spline:
    """Return the turn of the section, as a point on the unit circle, from one end of the face to the other."""
    turn = teeth.twist * teeth.face_width
    if not turn:
        return Spline(np.ones(2, dtype=complex), 1)
    along = np.linspace(0, 1, _SAMPLES + int(60 * abs(turn)))
    return spline_through(np.exp(1j * turn * (along - 0.5)), along, HELIX_ERROR / (teeth.tip_diameter / 2))


def _flank(teeth: GearTeeth) -> Spline:
    base = teeth.base_diameter / 2
    first, last = (teeth.roll_at(diameter) / base for diameter in (teeth.form_diameter, teeth.tip_diameter))
    along = np.linspace(0, 1, _SAMPLES)
    roll = np.interp(along, (0, 1), (max(first, _LEAST_ROLL), last))
    points = base * (1 - 1j * roll) * np.exp(1j * (roll - teeth.base_half_angle))
    return spline_through(points, along, min(FLANK_ERROR, 2e-5 * teeth.module))


def _fillet(teeth: GearTeeth, flank_start: complex) -> Spline:
    slopes = np.linspace(math.pi / 2, teeth.form_slope, _SAMPLES)
    radii, angles = np.array([teeth.fillet_point(slope) for slope in slopes]).T
    points = radii * np.exp(-1j * angles)
    points += (flank_start - points[-1]) * np.linspace(0, 1, _SAMPLES) ** 4
    # A parameter that counts both length and turning gives the tight part of the fillet its share of the poles.
    lengths = np.concatenate([[0], np.cumsum(np.abs(np.diff(points)))])
    along = (lengths / lengths[-1] + np.linspace(0, 1, _SAMPLES)) / 2
    return spline_through(points, along, min(FILLET_ERROR, 5e-4 * teeth.module))
