"""The matrices of Euler-Bernoulli beam elements, each as the integral of an energy along the element."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from mechwright.sizing.structures.welded_frames.mesh import Mesh
from mechwright.sizing.structures.welded_frames.structure import Array

_ABSCISSAE, _WEIGHTS = np.polynomial.legendre.leggauss(4)
GAUSS: Array = (_ABSCISSAE + 1) / 2
_CUBICS = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]], dtype=float)  # Hermite's


@dataclass(frozen=True)
class Elements:
    mesh: Mesh

    @cached_property
    def rigidities(self) -> Array:
        """Return each element's G J, then its E I about the strong and the weak axis."""
        material = self.mesh.structure.material
        shear_modulus = material.elastic_modulus / (2 * (1 + material.poisson))
        figures = np.stack([self.mesh.of_sections(name) for name in ("torsion_constant", "strong", "weak")], axis=1)
        return np.asarray(figures * (shear_modulus, material.elastic_modulus, material.elastic_modulus))

    @cached_property
    def freedoms(self) -> NDArray[np.intp]:
        return (6 * self.mesh.ends[:, :, None] + np.arange(6)).reshape(-1, 12)

    @cached_property
    def turning(self) -> Array:
        """Return the matrices that turn the twelve end motions of each element from global axes to its own."""
        matrices = np.zeros((len(self.mesh.ends), 12, 12))
        for start in range(0, 12, 3):
            matrices[:, start : start + 3, start : start + 3] = self.mesh.axes
        return matrices

    @cached_property
    def stiffness(self) -> Array:
        stretch = self.displacement(GAUSS, 1)[:, :, :1]
        axial = self.mesh.structure.material.elastic_modulus * self.mesh.of_sections("area")
        return self.integral(stretch, axial[:, None, None, None] * stretch) + self.curving(self.rigidities)

    def curving(self, rigidities: Array) -> Array:
        curvature = self.rotation(GAUSS, 1)
        return self.integral(curvature, rigidities[:, None, :, None] * curvature)

    def inertia(self, per_length: Array, polar: Array) -> Array:
        motion, twist = self.displacement(GAUSS), self.rotation(GAUSS)[:, :, :1]
        moving = self.integral(motion, per_length[:, None, None, None] * motion)
        return moving + self.integral(twist, polar[:, None, None, None] * twist)

    def geometric(self, forces: Array, moments: Array) -> Array:
        """Return the geometric stiffness, from the internal forces at the Gauss points.

        It is twice their work, to second order in the rotation r: -F . (r x (r x e)) - M . (r x r'), where e is the
        element's direction.
        """
        turn, rate = self.rotation(GAUSS), self.rotation(GAUSS, 1)
        on_turn = forces[..., 0, None, None] * np.eye(3)
        on_turn[..., 0] -= forces
        on_rate = np.cross(np.eye(3), moments[..., None, :])
        work = self.integral(turn, on_turn @ turn + on_rate @ rate)
        return (work + work.transpose(0, 2, 1)) / 2

    def equivalent_loads(self, line_loads: Array) -> Array:
        """Return the end loads that stand for loads per length along the element's own axes."""
        shares = np.einsum("g,egik->eik", _WEIGHTS / 2, self.displacement(GAUSS)) * self.mesh.lengths[:, None, None]
        return np.asarray(np.einsum("eik,cei->cek", shares, line_loads))

    def integral(self, left: Array, right: Array) -> Array:
        weighted = left * (self.mesh.lengths[:, None] * _WEIGHTS / 2)[:, :, None, None]
        count = len(left)
        return np.asarray(weighted.reshape(count, -1, 12).transpose(0, 2, 1) @ right.reshape(count, -1, 12))

    def assembled(self, matrices: Array) -> sparse.csc_matrix:
        values = self.turning.transpose(0, 2, 1) @ matrices @ self.turning
        rows, columns = np.repeat(self.freedoms, 12, axis=1), np.tile(self.freedoms, 12)
        return sparse.csc_matrix((values.ravel(), (rows.ravel(), columns.ravel())), (self.mesh.held.size,) * 2)

    def displacement(self, shares: Array, order: int = 0) -> Array:
        """Return the shape functions, or their derivative of this order, at these shares of the length."""
        length = self.mesh.lengths[:, None, None]
        shape = np.zeros((len(length), len(shares), 3, 12))
        shape[:, :, 0, [0, 6]] = self._linear(shares, order)
        cubics = np.vander(shares, 4 - order, increasing=True) @ np.polynomial.polynomial.polyder(_CUBICS.T, order)
        bending = cubics * length ** (np.array([0, 1, 0, 1]) - order)
        shape[:, :, 1, [1, 5, 7, 11]] = bending
        shape[:, :, 2, [2, 4, 8, 10]] = bending * (1, -1, 1, -1)
        return shape

    def rotation(self, shares: Array, order: int = 0) -> Array:
        slope = self.displacement(shares, order + 1)
        shape = np.stack([np.zeros_like(slope[:, :, 0]), -slope[:, :, 2], slope[:, :, 1]], axis=2)
        shape[:, :, 0, [3, 9]] = self._linear(shares, order)
        return shape

    def _linear(self, shares: Array, order: int) -> Array:
        if order == 0:
            return np.stack([1 - shares, shares], axis=1)
        return np.asarray(np.array([-1.0, 1.0]) * (order == 1) / self.mesh.lengths[:, None, None])
