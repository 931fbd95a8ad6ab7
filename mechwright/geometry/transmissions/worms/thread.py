"""A worm's thread as faces: its transverse section, screwed along the axis in slices of at most half a turn."""

import cmath
import math
from collections.abc import Iterator

import numpy as np
from cadquery import Shape, Solid
from OCP.Geom import Geom_CylindricalSurface

from mechwright.core.units import Millimetres, Radians
from mechwright.geometry.transmissions.gears.splines import Spline, spline_through
from mechwright.geometry.transmissions.worms.patches import (
    Patch,
    Side,
    axes,
    circle,
    line,
    rising_curve,
    rising_surface,
    screw,
    set_into,
)
from mechwright.sizing.transmissions.worms.geometry import Worm

THREAD_ERROR: Millimetres = 1e-5
_ALONG = np.linspace(0, 1, 161)


def cut_thread(blank: Shape, worm: Worm, start: Millimetres) -> Solid:
    """Cut a thread in the blank's cylinder of the tip diameter, which runs from Z = `start` over the worm's length."""
    slices = math.ceil(2 * worm.face_width / worm.lead)
    rise = worm.face_width / slices
    turn = rise / worm.advance
    first = math.pi / 2 - slices * turn / 2
    pattern = list(_one_start(worm, rise, turn))
    patches = [
        patch.moved(screw(first + level * turn + thread * math.tau / worm.starts, start + level * rise))
        for level in range(slices)
        for thread in range(worm.starts)
        for patch in pattern
    ]
    return set_into(blank, patches, (start, start + worm.face_width), worm.root_diameter / 2, 4 * THREAD_ERROR)


def _one_start(worm: Worm, rise: Millimetres, turn: Radians) -> Iterator[Patch]:
    """Yield flank, tip, flank and root from Z = 0, where the thread points along +X. A flank's section is a spiral."""
    root, tip = worm.root_diameter / 2, worm.tip_diameter / 2
    at_root, at_tip = (worm.thickness_at(radius) / (2 * abs(worm.advance)) for radius in (root, tip))
    helix = spline_through(np.exp(1j * turn * _ALONG), _ALONG, THREAD_ERROR / tip)
    radii, angles = root + (tip - root) * _ALONG, at_root + (at_tip - at_root) * _ALONG
    spiral = spline_through(radii * np.exp(-1j * angles), _ALONG, THREAD_ERROR)

    def rail(point: complex, on_surface: Spline, *, forward: bool) -> Side:
        return Side(rising_curve(Spline(point * helix.poles, helix.degree), (0, rise)), on_surface, forward)

    for poles in (spiral.poles, spiral.poles[::-1].conj()):
        bottom, top = Spline(poles, spiral.degree), Spline(poles * helix.poles[-1], spiral.degree)
        yield Patch(
            rising_surface(np.outer(poles, helix.poles), (spiral.degree, helix.degree), (0, rise)),
            (
                Side(rising_curve(bottom, (0, 0)), line(0, 1), forward=True),
                rail(poles[-1], line(1, 1 + 1j), forward=True),
                Side(rising_curve(top, (rise, rise)), line(1j, 1 + 1j), forward=False),
                rail(poles[0], line(0, 1j), forward=False),
            ),
        )
    for radius, begin, sweep in ((tip, -at_tip, 2 * at_tip), (root, at_root, math.tau / worm.starts - 2 * at_root)):
        # The cylinder's seam is put opposite the middle of the face.
        near, climb = math.pi - (sweep + turn) / 2, complex(turn, rise)
        yield Patch(
            Geom_CylindricalSurface(axes(begin - near), radius),
            (
                Side(circle(radius, begin, 0), line(near, near + sweep), True, sweep),
                rail(cmath.rect(radius, begin + sweep), line(near + sweep, near + sweep + climb), forward=True),
                Side(circle(radius, begin + turn, rise), line(near + climb, near + climb + sweep), False, sweep),
                rail(cmath.rect(radius, begin), line(near, near + climb), forward=False),
            ),
        )
