"""Meshes drawn into pixels with a depth buffer. It needs no graphics driver, so it works on any server."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from mechwright.core.frames import Array
from mechwright.geometry.core.mesh import Mesh
from mechwright.outputs.drawing.views.projection import Direction

_BATCH = 20_000  # triangles at a time, to bound memory
_MARGIN = 0.03


@dataclass(frozen=True)
class Raster:
    """A grid of pixels, with row 0 at the bottom."""

    owner: NDArray[np.int64]  # the index of the mesh seen in each pixel, or -1
    depth: Array  # towards the viewer, in pixels
    normal: Array  # in the view's axes
    corner: Array  # of pixel (0, 0), in the view's millimetres
    pixel: float  # mm
    back: float  # mm; where depth is 0


def rasterise(meshes: Sequence[Mesh], direction: Direction, pixels: int, around: Array | None = None) -> Raster:
    """Draw meshes into pixels.

    Rasters `around` the same points, which must hold all the meshes, lie on top of each other.
    """
    axes = np.array([direction.right, direction.up, direction.toward])
    corners = np.concatenate([np.empty((0, 3, 3)), *((mesh.vertices @ axes.T)[mesh.triangles] for mesh in meshes)])
    owners = np.repeat(np.arange(len(meshes)), [len(mesh.triangles) for mesh in meshes])
    extent = corners.reshape(-1, 3) if around is None else around @ axes.T
    low, high = extent.min(axis=0), extent.max(axis=0)
    longest = (high - low)[:2].max()
    pixel = longest * (1 + 2 * _MARGIN) / pixels
    low[:2] -= longest * _MARGIN
    width, height = np.ceil(((high - low)[:2] + longest * _MARGIN) / pixel).astype(int)
    corners = (corners - low) / pixel
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    facing = normals[:, 2] > 1e-9
    corners, owners = corners[facing], owners[facing]
    normals = normals[facing] / np.linalg.norm(normals[facing], axis=1, keepdims=True)
    # Depth and triangle share one integer, so that a single maximum finds the nearest triangle.
    nearest = np.full(width * height, -1, dtype=np.int64)
    for start in range(0, len(corners), _BATCH):
        triangle, row, column, depth = _fragments(corners[start : start + _BATCH], normals[start : start + _BATCH])
        np.maximum.at(nearest, row * width + column, ((depth * 256).astype(np.int64) << 32) + triangle + start)
    found = nearest.reshape(height, width)
    seen = np.where(found < 0, -1, found & 0xFFFFFFFF)
    return Raster(
        np.append(owners, -1)[seen], (found >> 32) / 256, np.vstack([normals, (0, 0, 1)])[seen], low[:2], pixel, low[2]
    )


def _fragments(corners: Array, normals: Array) -> tuple[NDArray[np.int64], NDArray[np.int64], NDArray[np.int64], Array]:
    """Find every pixel centre inside each triangle, found row by row."""
    x, y = corners[..., 0], corners[..., 1]
    triangle, row = _ranges(y.min(axis=1), y.max(axis=1))
    x0, y0 = x[triangle], y[triangle]
    x1, y1 = np.roll(x0, 1, axis=1), np.roll(y0, 1, axis=1)
    level = row[:, None] + 0.5
    crosses = (y0 <= level) != (y1 <= level)
    at = x0 + (level - y0) * (x1 - x0) / np.where(crosses, y1 - y0, 1)
    left, right = np.where(crosses, at, 1e9).min(axis=1), np.where(crosses, at, -1e9).max(axis=1)
    span, column = _ranges(left, right)
    origin, slope = corners[triangle, 0], normals[triangle, :2] / normals[triangle, 2:]
    at_the_margin = origin[:, 2] - slope[:, 0] * (0.5 - origin[:, 0]) - slope[:, 1] * (row + 0.5 - origin[:, 1])
    return triangle[span], row[span], column, np.maximum(at_the_margin[span] - slope[:, 0][span] * column, 0)


def _ranges(low: Array, high: Array) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Return the pixels whose centres lie in each interval, and which interval each belongs to."""
    first = np.ceil(low - 0.5).astype(np.int64)
    counts = np.maximum(np.ceil(high - 0.5).astype(np.int64) - first, 0)
    interval = np.repeat(np.arange(len(counts)), counts)
    return interval, np.arange(counts.sum()) + np.repeat(first + counts - np.cumsum(counts), counts)
