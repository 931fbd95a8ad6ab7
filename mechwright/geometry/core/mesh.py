"""Triangle meshes of solids, with a known chord error."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from cadquery import Shape
from numpy.typing import NDArray
from OCP.BRep import BRep_Tool
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.TopAbs import TopAbs_Orientation
from OCP.TopLoc import TopLoc_Location
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from mechwright.core.frames import Array, Frame
from mechwright.core.units import Millimetres, Radians

_SAME_VERTEX = 1e-6  # mm
_EDGE_ON = 1e-6
_CREASE = 0.86  # cosine; the facets of a curved face meet at less than this angle


@dataclass(frozen=True, eq=False)
class Mesh:
    """A triangle mesh. Its faces do not share vertices, so that their edges stay sharp."""

    vertices: Array
    triangles: NDArray[np.int64]  # anticlockwise, seen from outside
    _source: "tuple[Mesh, Frame] | None" = None  # if it is a moved copy, whose edges need not be found again

    def moved(self, frame: Frame) -> "Mesh":
        matrix = frame.matrix
        return Mesh(self.vertices @ matrix[:3, :3].T + matrix[:3, 3], self.triangles, (self, frame))

    def welded(self) -> "Mesh":
        """Return a copy with the faces joined along their edges."""
        count = len(self.vertices)
        twins = KDTree(self.vertices).query_pairs(_SAME_VERTEX, output_type="ndarray")
        _, joined = connected_components(coo_array((np.ones(len(twins)), twins.T), shape=(count, count)))
        corners = joined[self.triangles]
        whole = (corners != np.roll(corners, 1, axis=1)).all(axis=1)
        return Mesh(self.vertices[np.unique(joined, return_index=True)[1]], corners[whole])

    def outline(self, toward: Array) -> Array:
        """Return both ends of each edge that a view from this side may show: the creases and the silhouette."""
        ends, normals, sharp = self._edges
        facing = normals @ toward
        turns = (facing[:, 0] > _EDGE_ON) != (facing[:, 1] > _EDGE_ON)
        return np.asarray(ends[turns | (sharp & (facing.max(axis=1) > _EDGE_ON))])

    @cached_property
    def _edges(self) -> tuple[Array, Array, Array]:
        """Return the ends of each edge, the normals on its two sides, and whether it is a crease."""
        if self._source:
            (ends, normals, sharp), matrix = self._source[0]._edges, self._source[1].matrix
            return ends @ matrix[:3, :3].T + matrix[:3, 3], normals @ matrix[:3, :3].T, sharp
        whole = self.welded()
        corners = whole.vertices[whole.triangles]
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
        sides = np.sort(np.stack([whole.triangles, np.roll(whole.triangles, 1, axis=1)], -1).reshape(-1, 2), axis=1)
        keys = sides @ (len(whole.vertices), 1)
        first, last = np.unique(keys, return_index=True)[1], len(keys) - 1 - np.unique(keys[::-1], return_index=True)[1]
        normals = np.stack([normals[first // 3], normals[last // 3]], axis=1)
        bend = (normals[:, 0] * normals[:, 1]).sum(axis=1)
        bent = bend < 1 - 1e-9
        return whole.vertices[sides[first[bent]]], normals[bent], bend[bent] < _CREASE

    @cached_property
    def bounds(self) -> Array:
        return np.array([self.vertices.min(axis=0), self.vertices.max(axis=0)])


def meshed(shape: Shape, deflection: Millimetres, angle: Radians = 0.5) -> Shape:
    """Return a copy of the shape that carries triangles.

    The deflection is absolute; CadQuery's own is relative to each edge.
    """
    copy = shape.copy()
    BRepMesh_IncrementalMesh(copy.wrapped, deflection, False, angle, True)
    return copy


def triangulate(shape: Shape, deflection: Millimetres, angle: Radians = 0.5) -> Mesh:
    """Mesh a shape. A face that the kernel cannot mesh is left out, so the mesh is then open."""
    vertices, triangles, count = [np.empty((0, 3))], [np.empty((0, 3), dtype=np.int64)], 0
    for face in meshed(shape, deflection, angle).Faces():
        location = TopLoc_Location()
        if (facets := BRep_Tool.Triangulation_s(face.wrapped, location)) is None:
            continue
        move = location.Transformation()
        matrix = np.array([[move.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)])
        nodes = np.array([facets.Node(i + 1).Coord() for i in range(facets.NbNodes())])
        corners = np.array([facets.Triangle(i + 1).Get() for i in range(facets.NbTriangles())]) + (count - 1)
        vertices.append(nodes @ matrix[:, :3].T + matrix[:, 3])
        triangles.append(
            corners[:, ::-1] if face.wrapped.Orientation() == TopAbs_Orientation.TopAbs_REVERSED else corners
        )
        count += len(nodes)
    return Mesh(np.concatenate(vertices), np.concatenate(triangles))
