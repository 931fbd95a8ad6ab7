"""Triangles for toothed solids, on a grid over the curves that the solid is made from.

The kernel's mesher spends about twenty times as many triangles on a flank for the same error.
"""

import math

import numpy as np
from manifold3d import CrossSection, Manifold, Mesh64

from mechwright.core.units import Millimetres
from mechwright.geometry.core.mesh import Mesh
from mechwright.geometry.transmissions.gears.profile import Arc, Segment, tooth_outline
from mechwright.geometry.transmissions.gears.splines import Points
from mechwright.sizing.transmissions.gears.teeth import GearTeeth

_OVERRUN = 1e-3  # mm by which the cutter passes each end of the face, so that no faces coincide
_SAMPLES = 129


def cut_spaces(blank: Mesh, teeth: GearTeeth, start: Millimetres, deflection: Millimetres) -> Mesh:
    """Cut the tooth spaces from the mesh of a blank. The result is a mesh of what `cut_teeth` makes."""
    welded = blank.welded()
    facets = Mesh64(welded.vertices, np.ascontiguousarray(welded.triangles, dtype=np.uint64))
    toothed = Manifold(facets) - _cutter(teeth, start, deflection)
    result = toothed.to_mesh64()
    return Mesh(np.asarray(result.vert_properties)[:, :3], np.asarray(result.tri_verts, dtype=np.int64))


def _cutter(teeth: GearTeeth, start: Millimetres, deflection: Millimetres) -> Manifold:
    """Make the spaces between the teeth, each carried on to outside the tip circle."""
    sag = deflection / 2 if teeth.twist else deflection
    fillet, flank, _, other_flank, other_fillet, root = (_polyline(s, sag) for s in tooth_outline(teeth))
    next_tooth = np.exp(2j * math.pi / teeth.count)
    space = np.concatenate(
        [other_flank[:-1], other_fillet[:-1], root[:-1], next_tooth * fillet[:-1], next_tooth * flank]
    )
    outside = (1 + 20 * deflection / teeth.tip_diameter) / math.cos(math.pi / teeth.count)
    length = teeth.face_width + 2 * _OVERRUN
    turn = teeth.twist * length
    loop = np.concatenate([space[[0, -1]] * outside, space[::-1]]) * np.exp(1j * (math.pi / 2 - turn / 2))
    loops = [loop * next_tooth**i for i in range(teeth.count)]
    section = CrossSection([np.column_stack([loop.real, loop.imag]) for loop in loops])
    cutter = section.extrude(length, _slices(teeth, space, deflection - sag) - 1, math.degrees(turn))
    return cutter.translate((0, 0, start - _OVERRUN))


def _polyline(segment: Segment, sag: Millimetres) -> Points:
    """Return the fewest points that keep the chords within `sag`.

    An arc needs sqrt(length x turn / (8 sag)) of them.
    """
    along = np.linspace(0, 1, _SAMPLES)
    if isinstance(segment, Arc):
        points = segment.radius * np.exp(1j * (segment.start + segment.sweep * along))
    else:
        points = segment.at(along)
    steps = np.diff(points)
    turns = np.pad(np.abs(np.angle(steps[1:] / steps[:-1])), (1, 0), mode="edge")
    needed = np.concatenate([[0], np.cumsum(np.sqrt(np.abs(steps) * turns / (8 * 0.85 * sag)))])
    chosen = np.searchsorted(needed, np.linspace(0, needed[-1], math.ceil(needed[-1]) + 1)[1:-1])
    return np.asarray(points[np.unique([0, *chosen, _SAMPLES - 1])], dtype=np.complex128)


def _slices(teeth: GearTeeth, space: Points, error: Millimetres) -> int:
    """Count the slices across the face width.

    A slice that turns by t strays from the helix by r t^2 / 8, and warps a chord c by c t / 4.
    """
    if not teeth.twist:
        return 1
    sag, warp = teeth.tip_diameter / 16, float(np.abs(np.diff(space)).max()) / 4
    turn = (math.sqrt(warp**2 + 4 * sag * error) - warp) / (2 * sag)
    return math.ceil(abs(teeth.twist) * teeth.face_width / turn)
