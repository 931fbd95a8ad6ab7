"""Hidden lines by a depth buffer, for assemblies that are too intricate for the exact method.

Edges keep their true places. Only where one passes behind something is found to a pixel.
"""

from collections.abc import Sequence

import numpy as np
import shapely
from contourpy import contour_generator
from numpy.typing import NDArray
from scipy import ndimage

from mechwright.core.frames import Array
from mechwright.geometry.core.mesh import Mesh
from mechwright.outputs.drawing.layout.graphics import Graphics, Layer, Line
from mechwright.outputs.drawing.views.projection import Direction
from mechwright.outputs.pictures.raster import Raster

_BEHIND = 0.25  # mm; a little more than the meshes' error
_STEEPEST = 4.0  # pixels of depth, for one across


def visible_lines(meshes: Sequence[Mesh], direction: Direction, raster: Raster) -> list[Graphics]:
    """Return the visible lines of the meshes. `raster` must be made from the same meshes."""
    ends = np.concatenate([mesh.outline(np.array(direction.toward)) for mesh in meshes])
    ends = ends @ np.array([direction.right, direction.up, direction.toward]).T
    lengths = np.linalg.norm(ends[:, 1, :2] - ends[:, 0, :2], axis=1)
    ends, counts = ends[lengths > 1e-3], np.ceil(lengths[lengths > 1e-3] / raster.pixel).astype(int)
    edge = np.repeat(np.arange(len(ends)), counts)
    step = np.arange(len(edge)) - (np.cumsum(counts) - counts)[edge]

    def along(chosen: NDArray[np.bool_] | slice, offset: float) -> Array:
        start, end = ends[edge[chosen]].swapaxes(0, 1)
        return np.asarray(start + (end - start) * ((step[chosen] + offset) / counts[edge[chosen]])[:, None])

    seen = _in_sight(along(slice(None), 0.5), raster)
    first = seen & ((step == 0) | ~np.roll(seen, 1))
    last = seen & ((step == counts[edge] - 1) | ~np.roll(seen, -1))
    return _joined(np.stack([along(first, 0)[:, :2], along(last, 1)[:, :2]], axis=1), raster.pixel)


def covered(raster: Raster) -> shapely.Geometry:
    """Return the area within the outline of all that the raster shows."""
    filled = np.pad(ndimage.binary_fill_holes(raster.owner >= 0), 3)
    rings = contour_generator(z=ndimage.binary_dilation(filled, iterations=2)).lines(0.5)
    areas = (shapely.Polygon(raster.corner + raster.pixel * (np.asarray(ring) - 2.5)) for ring in rings)
    return shapely.union_all([shapely.make_valid(area.simplify(raster.pixel)) for area in areas])


def _in_sight(points: Array, raster: Raster) -> NDArray[np.bool_]:
    """Tell which points are visible.

    A point shows unless the surfaces at all four pixels round it are in front of it.
    """
    place, depth = (points[:, :2] - raster.corner) / raster.pixel - 0.5, (points[:, 2] - raster.back) / raster.pixel
    seen = np.zeros(len(points), dtype=bool)
    for shift in ((0, 0), (0, 1), (1, 0), (1, 1)):
        pixel = np.clip(np.floor(place).astype(int) + shift, 0, np.array(raster.owner.shape[::-1]) - 1)
        at = pixel[:, 1], pixel[:, 0]
        normal = raster.normal[at]
        # In a crease, both sides are nearer. So each is also followed to the point.
        fall = np.clip((normal[:, :2] * (place - pixel)).sum(axis=1) / normal[:, 2], 0, _STEEPEST)
        seen |= (raster.owner[at] < 0) | (raster.depth[at] - fall <= depth + _BEHIND / raster.pixel + 0.01)
    return seen


def _joined(pieces: Array, pixel: float) -> list[Graphics]:
    ends = np.sort(np.round(pieces, 4) @ np.array([1, 1j]), axis=1)
    ends = np.unique(np.stack([ends.real, ends.imag], axis=-1), axis=0)
    lines = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(shapely.linestrings(ends))))
    lines = shapely.simplify(lines[shapely.length(lines) > 1.5 * pixel], 2e-4, preserve_topology=False)
    return [Line(tuple(map(tuple, shapely.get_coordinates(line).tolist())), Layer.VISIBLE) for line in lines]
