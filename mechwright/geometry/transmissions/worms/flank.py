"""One flank of a wheel, as a spline through what the hob leaves. It bounds a space that lies along +X."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from mechwright.core.frames import Array
from mechwright.core.units import Millimetres
from mechwright.geometry.transmissions.gears.splines import Points, Spline, spline_through
from mechwright.sizing.transmissions.worms.envelope import flank_angle
from mechwright.sizing.transmissions.worms.geometry import Wheel

DEGREES = (3, 5)
_SPANS = (10, 6)
_POINTS, _SLICES = 37, 33
_ABOVE_TIPS = 0.15  # in modules: how far the surface runs on
_FILLET_SHARE = 0.02  # the smaller, the more of the poles go to the fillet


@dataclass(frozen=True, eq=False)
class Flank:
    """A flank as a surface. Its u runs from the root to above the tips, and v evenly from one face to the other."""

    wheel: Wheel
    poles: Points

    def offsets(self, v: Array) -> Array:
        return (v - 0.5) * self.wheel.face_width

    def at(self, u: Array, v: Array) -> Points:
        """Return points of the flank. `u` has a row for each of `v`."""
        sections = _basis(v, self.poles.shape[1], DEGREES[1]) @ self.poles.T
        weights = _basis(u.ravel(), len(self.poles), DEGREES[0]).reshape(*u.shape, -1)
        return np.asarray(np.einsum("vup,vp->vu", weights, sections), dtype=np.complex128)

    def tips(self, v: Array, above: Millimetres = 0.0) -> Array:
        """Return the u at which each section leaves the blank, or is this far above it."""
        radii = np.array([[self.wheel.tip_at(offset) + above] for offset in self.offsets(v)])
        low, step = np.zeros_like(radii), 1.0
        for _ in range(40):
            step /= 2
            low = np.where(np.abs(self.at(low + step, v)) < radii, low + step, low)
        return low[:, 0]


def edge_error(wheel: Wheel) -> Millimetres:
    """Return how far an edge may lie from the faces that meet in it."""
    return 2e-5 * max(wheel.worm.module, 2.5)


@lru_cache(maxsize=16)
def flank_surface(wheel: Wheel) -> Flank:
    v = np.linspace(0, 1, _SLICES)
    sections = np.array([_section(wheel, offset) for offset in (v - 0.5) * wheel.face_width])
    # The root must lie on its torus, which may take more spans than the flank would.
    fine = np.linspace(0, 1, 161)
    roots = np.array([_point(wheel, wheel.root_at(offset), offset) for offset in (fine - 0.5) * wheel.face_width])
    count = DEGREES[1] + max(_SPANS[1], spline_through(roots, fine, edge_error(wheel) / 2).spans)
    poles = np.linalg.lstsq(_basis(v, count, DEGREES[1]), sections, rcond=None)[0].T
    poles[0] = np.linalg.lstsq(_basis(fine, count, DEGREES[1]), roots, rcond=None)[0]
    return Flank(wheel, np.asarray(poles, dtype=np.complex128))


def _point(wheel: Wheel, radius: Millimetres, offset: Millimetres) -> complex:
    angle = flank_angle(wheel, radius, offset)
    return complex(radius * math.cos(angle), radius * math.sin(angle))


def _section(wheel: Wheel, offset: Millimetres) -> Points:
    """Return the poles of the flank in one plane."""
    root, top = wheel.root_at(offset), wheel.outside_diameter / 2 + _ABOVE_TIPS * wheel.worm.module
    points = np.array([_point(wheel, root + (top - root) * share**2, offset) for share in np.linspace(0, 1, _POINTS)])
    lengths = np.concatenate([[0], np.cumsum(np.abs(np.diff(points)))])
    along = np.sqrt(lengths / lengths[-1] + _FILLET_SHARE)
    basis = _basis((along - along[0]) / (along[-1] - along[0]), DEGREES[0] + _SPANS[0], DEGREES[0])
    rest = np.linalg.lstsq(basis[:, 1:], points - basis[:, 0] * points[0], rcond=None)[0]
    return np.concatenate([points[:1], rest])


def _basis(parameters: Array, count: int, degree: int) -> Array:
    return Spline(np.eye(count, dtype=complex), degree).at(parameters).real
