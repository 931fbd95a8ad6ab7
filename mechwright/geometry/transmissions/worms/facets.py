"""Triangles for worms and wheels: the mesh of the blank, less spaces that are grids over the flanks."""

import math
from itertools import pairwise

import numpy as np
from manifold3d import Manifold, Mesh64, OpType, triangulate
from numpy.typing import NDArray

from mechwright.core.frames import Array
from mechwright.core.units import Millimetres
from mechwright.geometry.core.mesh import Mesh
from mechwright.geometry.transmissions.worms.flank import Flank, flank_surface
from mechwright.sizing.transmissions.worms.envelope import flank_angle
from mechwright.sizing.transmissions.worms.geometry import Wheel, Worm

_OVERRUN = 1e-3  # mm by which a cutter passes each end of the face, so that no faces coincide


def cut_thread_spaces(blank: Mesh, worm: Worm, start: Millimetres, deflection: Millimetres) -> Mesh:
    """Cut the thread's spaces from the mesh of a blank. The result is a mesh of what `cut_thread` makes."""
    root, outside = worm.root_diameter / 2, worm.tip_diameter / 2 + min(4 * deflection, 0.1 * worm.module)
    # A step t sags by r t^2 / 8 at the root, of which a flank feels little; and it warps a strip w by p t w / (4 r).
    step = min(0.3, math.sqrt(8 * 0.7 * min(deflection, 0.03 * worm.module) / outside))
    strips = math.ceil(abs(worm.advance) * step * (outside - root) / (4 * root * 0.55 * deflection))
    radii = np.linspace(root, outside, strips + 1)
    halves = np.array([(worm.axial_pitch - worm.thickness_at(radius)) / 2 for radius in radii])
    section = np.column_stack([np.concatenate([radii, radii[::-1]]), np.concatenate([-halves, halves[::-1]])])
    half_turn = (worm.face_width / 2 + worm.axial_pitch) / abs(worm.advance)
    turns = np.linspace(-half_turn, half_turn, math.ceil(2 * half_turn / step) + 1)[:, None]
    points = section[:, 0] * np.exp(1j * (turns + math.pi / 2 + math.pi / worm.starts))
    heights = section[:, 1] + worm.advance * turns + start + worm.face_width / 2
    # Radius and height, in that order, face clockwise about Z: so the rings are taken that way.
    space = _tube(np.stack([points.real, points.imag, heights], axis=-1)[::-1], (section, section))
    space = space.trim_by_plane((0, 0, 1), start - _OVERRUN)
    return _without(blank, space.trim_by_plane((0, 0, -1), -(start + worm.face_width + _OVERRUN)), worm.starts)


def cut_wheel_spaces(blank: Mesh, wheel: Wheel, deflection: Millimetres) -> Mesh:
    """Cut the tooth spaces from the mesh of a blank. The result is a mesh of what `cut_wheel_teeth` makes."""
    flank, module = flank_surface(wheel), wheel.worm.module
    u, v = _stations(flank, deflection)
    side = flank.at(u, v)
    other = side[::-1].conj()
    floor = 2 * flank_angle(wheel, wheel.root_diameter / 2, 0.0)
    chords = math.ceil(floor / math.sqrt(8 * 0.25 * deflection / (wheel.outside_diameter / 2)))
    root = side[:, :1] * (other[:, :1] / side[:, :1]) ** (np.arange(1, chords) / chords)
    crown = (side[:, -1:] + other[:, -1:]) / 2
    rings = np.concatenate([side[:, ::-1], root, other, crown * (1 + 2 * module / np.abs(crown))], axis=1)
    rings *= np.exp(1j * (math.pi / 2 + math.pi / wheel.count))
    heights = np.broadcast_to((v[:, None] - 0.5) * (wheel.face_width + 2 * _OVERRUN), rings.shape)
    points = np.stack([rings.real, rings.imag, heights], axis=-1)
    return _without(blank, _tube(points, (points[0, :, :2], points[-1, :, :2])), wheel.count)


def _stations(flank: Flank, deflection: Millimetres) -> tuple[Array, Array]:
    """Return a grid from the root to just above the tips, split wherever it strays too far.

    Its v values suit both flanks.
    """
    wheel, limit = flank.wheel, 0.85 * deflection
    above = min(3 * deflection + 0.02 * wheel.worm.module, 0.1 * wheel.worm.module)
    edge = 0.5 - wheel.throat_width / (2 * wheel.face_width)
    # The root's chords sag by r t^2 / 8, for a step t about the worm's axis.
    corners = np.arcsin(flank.offsets(np.array([0, edge, 1 - edge, 1])) / wheel.hob_radius)
    step = math.sqrt(8 * 0.7 * deflection / wheel.hob_radius)
    angles = [np.linspace(low, high, math.ceil((high - low) / step - 1e-9) + 1)[1:] for low, high in pairwise(corners)]
    v = 0.5 + wheel.hob_radius * np.sin(np.concatenate([corners[:1], *angles])) / wheel.face_width
    shares = np.linspace(0, 1, 8)
    while True:
        u = flank.tips(v, above)[:, None] * shares
        across, along, warp = _errors(flank, u, v)
        columns, rows = across.max(axis=0) > limit, along.max(axis=1) > limit
        if not (columns.any() or rows.any()):
            # A warped cell is split the way that it is more curved.
            bent = across[1:] + across[:-1] > (along[:, 1:] + along[:, :-1]) / 2
            columns, rows = ((warp > limit) & bent).any(axis=0), ((warp > limit) & ~bent).any(axis=1)
        if not (columns.any() or rows.any()):
            return u, v
        shares, v = _split(shares, columns), _split(v, rows | rows[::-1])


def _split(stations: Array, which: NDArray[np.bool_]) -> Array:
    return np.sort(np.concatenate([stations, ((stations[:-1] + stations[1:]) / 2)[which]]))


def _errors(flank: Flank, u: Array, v: Array) -> tuple[Array, Array, Array]:
    """Measure how far the flank lies from the middles of the grid's edges: across, along, and on the diagonals."""

    def points(u: Array, v: Array) -> Array:
        plan = flank.at(u, v)
        return np.stack([plan.real, plan.imag, np.broadcast_to(flank.offsets(v)[:, None], plan.shape)], axis=-1)

    grid, between = points(u, v), (v[:-1] + v[1:]) / 2

    def error(first: tuple[slice, slice], second: tuple[slice, slice], v: Array) -> Array:
        middle = (u[first] + u[second]) / 2
        exact = points(middle, v)
        normals = np.cross(points(middle + 1e-6, v) - exact, points(middle, v + 1e-6 * np.sign(0.51 - v)) - exact)
        off = np.sum(((grid[first] + grid[second]) / 2 - exact) * normals, axis=-1)
        return np.asarray(np.abs(off) / np.linalg.norm(normals, axis=-1))

    whole, low, high = slice(None), slice(-1), slice(1, None)
    return (
        error((whole, low), (whole, high), v),
        error((low, whole), (high, whole), between),
        np.maximum(error((low, low), (high, high), between), error((low, high), (high, low), between)),
    )


def _tube(rings: Array, ends: tuple[Array, Array]) -> Manifold:
    """Make a solid through rings of points, each anticlockwise as seen from the next.

    `ends` are the first and last, laid flat.
    """
    count, size = rings.shape[:2]
    here = np.arange(count * size).reshape(count, size)
    beside = np.roll(here, -1, axis=1)
    corners = ((here[:-1], beside[:-1], beside[1:]), (here[:-1], beside[1:], here[1:]))
    walls = [np.stack(triangle, axis=-1).reshape(-1, 3) for triangle in corners]
    first, last = (np.asarray(triangulate([np.ascontiguousarray(end)])) for end in ends)
    triangles = np.concatenate([*walls, first[:, ::-1], last + (count - 1) * size])
    return _manifold(Mesh(rings.reshape(-1, 3), triangles))


def _manifold(mesh: Mesh) -> Manifold:
    return Manifold(Mesh64(np.ascontiguousarray(mesh.vertices), np.ascontiguousarray(mesh.triangles, dtype=np.uint64)))


def _without(blank: Mesh, space: Manifold, count: int) -> Mesh:
    spaces = [space.rotate((0, 0, 360 * i / count)) for i in range(count)]
    result = Manifold.batch_boolean([_manifold(blank.welded()), *spaces], OpType.Subtract).to_mesh64()
    return Mesh(np.asarray(result.vert_properties)[:, :3], np.asarray(result.tri_verts, dtype=np.int64))
