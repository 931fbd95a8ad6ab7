"""Each distinct part as a closed mesh with a known error, made once."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product

import fcl
import numpy as np
from cadquery import Face
from manifold3d import Manifold, ManifoldError, Mesh64, OpType
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.gp import gp_Pnt, gp_Vec
from scipy.spatial import ConvexHull

from mechwright.assemblies.clearance.surfaces import Surfaces, round_holes
from mechwright.core.cache import Cache
from mechwright.core.frames import Array
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel
from mechwright.geometry.core.mesh import Mesh, triangulate
from mechwright.geometry.core.part import Part

CHORD_ERROR = 0.01  # mm
REFINEMENT = 10  # a refined mesh is so many times closer to its solid
_PER_DIAGONAL = 1e-5  # of the chord error of a part larger than a metre, which would otherwise take millions of facets
_OUT_OF_ROUND = 1e-4  # mm per radian
_OUT_OF_LINE = 1e-8  # rad
_FLAT: Millimetres = 1e-4


@dataclass(frozen=True, eq=False)
class Model:
    """A part as a closed mesh, in the part's own frame."""

    part: Part
    refined: bool = False
    cache: Cache = field(default_factory=Cache)
    _normals: dict[int, tuple[Array, Array]] = field(default_factory=dict)  # by face, as they are needed
    _holes: dict[int, Array] = field(default_factory=dict)

    @cached_property
    def error(self) -> Millimetres:
        """Return how far the mesh may lie from the solid."""
        solid = self.part.solid
        if all(edge.geomType() == "LINE" for edge in solid.Edges()) and all(
            f.geomType() == "PLANE" for f in self.faces
        ):
            return 0.0
        if self.refined:
            return CHORD_ERROR / REFINEMENT
        return min(max(CHORD_ERROR, _PER_DIAGONAL * math.dist(*kernel.rough_bounds(solid))), 10 * CHORD_ERROR)

    @cached_property
    def finer(self) -> Model:
        return Model(self.part, refined=True) if self.error and not self.refined else self

    @cached_property
    def manifold(self) -> Manifold:
        """Return the mesh as a manifold, which is empty if the part is not closed."""
        deflection, solids = self.error or CHORD_ERROR, self.part.solid.Solids()
        if (meshes := self.cache.get(key := self.cache.key("meshes", self.part, deflection))) is None:
            meshes = [triangulate(each, deflection) for each in solids] if solids[1:] else [self.part.mesh(deflection)]
            self.cache.put(key, meshes)
        try:
            pieces = [_as_manifold(mesh) for mesh in meshes]
            return Manifold.batch_boolean(pieces, OpType.Add) if all(p.volume() > 0 for p in pieces) else Manifold()
        except ManifoldError:
            return Manifold()

    @property
    def closed(self) -> bool:
        return not self.manifold.is_empty()

    @cached_property
    def mesh(self) -> Mesh:
        return as_mesh(self.manifold)

    @cached_property
    def tree(self) -> fcl.BVHModel:
        tree = fcl.BVHModel()
        tree.beginModel(len(self.mesh.vertices), len(self.mesh.triangles))
        tree.addSubModel(self.mesh.vertices, self.mesh.triangles)
        tree.endModel()
        return tree

    @cached_property
    def hull(self) -> Array:
        """Return the points that reach farthest from any axis."""
        return np.asarray(self.mesh.vertices[ConvexHull(self.mesh.vertices, qhull_options="QJ").vertices])

    @cached_property
    def samples(self) -> Array:
        """Return a point on each separate piece. If surfaces do not cross, it tells whether that piece is buried."""
        return np.array([as_mesh(piece).vertices[0] for piece in self.manifold.decompose()])

    @cached_property
    def faces(self) -> list[Face]:
        return self.part.solid.Faces()

    @cached_property
    def face_boxes(self) -> Array:
        return np.array([kernel.rough_bounds(face) for face in self.faces])

    @cached_property
    def box(self) -> Array:
        return np.array([self.face_boxes[:, 0].min(axis=0), self.face_boxes[:, 1].max(axis=0)])

    @cached_property
    def girth(self) -> Millimetres:
        return float(np.abs(self.box[:, :2]).max())

    @cached_property
    def is_one_solid(self) -> bool:
        return len(self.part.solid.Solids()) == 1

    @cached_property
    def surfaces(self) -> Surfaces:
        return Surfaces.of(self.faces)

    @cached_property
    def discs(self) -> Array:
        """Return rows of bottom, top and radius. Together, on the Z axis, they hold the part."""
        boxes, surfaces = self.face_boxes, self.surfaces
        coaxial = (surfaces.radii > 0) & (np.abs([surfaces.origins, surfaces.directions])[..., :2] < 1e-9).all((0, 2))
        radii = np.where(coaxial, surfaces.radii, np.linalg.norm(np.abs(boxes[..., :2]).max(axis=1), axis=1))
        rows = np.column_stack([boxes[..., 2], radii])
        return np.asarray(rows[(rows[:, 1] - rows[:, 0] > _FLAT) & self.is_one_solid])

    def holes(self, face: int) -> Array:
        if face not in self._holes:
            self._holes[face] = round_holes(self.faces[face])
        return self._holes[face]

    def is_round_about(self, origin: Array, along: Array, faces: Iterable[int] | None = None) -> bool:
        """Tell whether turning about this line leaves it filling the same space: every face slides within itself."""
        grids = map(self._grid, range(len(self.faces)) if faces is None else faces)
        strays = ((np.cross(along, points - origin) * normals).sum(axis=1) for points, normals in grids)
        return all(np.abs(stray).max(initial=0) <= _OUT_OF_ROUND for stray in strays)

    def is_straight_along(self, along: Array, faces: Iterable[int]) -> bool:
        return all(np.abs(self._grid(face)[1] @ along).max(initial=0) <= _OUT_OF_LINE for face in faces)

    def _grid(self, face: int) -> tuple[Array, Array]:
        if face not in self._normals:
            self._normals[face] = _normals(self.faces[face])
        return self._normals[face]


def as_mesh(manifold: Manifold) -> Mesh:
    facets = manifold.to_mesh64()
    vertices = np.array(facets.vert_properties, dtype=float)[:, :3]
    return Mesh(np.ascontiguousarray(vertices), np.array(facets.tri_verts, dtype=np.int64))


def _as_manifold(mesh: Mesh) -> Manifold:
    if not len(mesh.triangles):
        return Manifold()
    welded = mesh.welded()
    return Manifold(Mesh64(welded.vertices, np.ascontiguousarray(welded.triangles, dtype=np.uint64)))


def _normals(face: Face) -> tuple[Array, Array]:
    """Return a grid of points over the face's surface, with the normal at each. A spline gets some in every span."""
    surface = BRepAdaptor_Surface(face.wrapped)
    counts = (3, 3) if face.geomType() in kernel.ANALYTIC else (16, 16)
    if face.geomType() == "BSPLINE":
        counts = (3 * surface.NbUPoles(), 3 * surface.NbVPoles())
    ranges = (
        (surface.FirstUParameter(), surface.LastUParameter()),
        (surface.FirstVParameter(), surface.LastVParameter()),
    )
    rows = []
    point, across, along = gp_Pnt(), gp_Vec(), gp_Vec()
    for u, v in product(*(np.linspace(*ends, count + 2)[1:-1] for ends, count in zip(ranges, counts, strict=True))):
        surface.D1(u, v, point, across, along)
        rows.append((point.Coord(), across.Crossed(along).Coord()))
    points, normals = np.array(rows).swapaxes(0, 1)
    return points, normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
