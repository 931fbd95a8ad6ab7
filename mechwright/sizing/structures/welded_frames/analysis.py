"""First-order statics: displacements, reactions, and the forces and stresses all along the members."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.sparse.linalg import splu

from mechwright.core.errors import InputError
from mechwright.core.units import Megapascals, Millimetres
from mechwright.sizing.structures.welded_frames.elements import Elements
from mechwright.sizing.structures.welded_frames.mesh import Mesh, mesh_of
from mechwright.sizing.structures.welded_frames.structure import Array, Member, Structure

_SAMPLES: Array = np.linspace(0, 1, 7)  # along each element
_OUT_OF_BALANCE = 1e-4  # of the loads
_ALONG = np.array([1.0, 0.0, 0.0])


class Stresses(NamedTuple):
    """A member's greatest stresses in one case. `normal` and `shear` are those that make up `equivalent`."""

    equivalent: Megapascals
    normal: Megapascals
    shear: Megapascals
    compression: Megapascals  # from the axial force alone
    strong_bending: Megapascals
    weak_bending: Megapascals
    moment: float  # N mm


@dataclass(frozen=True)
class Solution:
    elements: Elements
    motions: Array  # case, point, motion
    reactions: Array

    @property
    def mesh(self) -> Mesh:
        return self.elements.mesh

    @property
    def structure(self) -> Structure:
        return self.mesh.structure

    def reaction(self, node: str) -> Array:
        """Return a support's reaction on the structure: three forces and three moments for each case."""
        return self.reactions[:, list(self.structure.nodes).index(node)]

    @cached_property
    def deflection(self) -> Millimetres:
        """Return the greatest deflection in any case, between the points too."""
        moved = (self.elements.displacement(_SAMPLES) @ self._end_motions[:, :, None, :, None])[..., 0]
        sag = (self.mesh.lengths[:, None] ** 2 * _SAMPLES * (1 - _SAMPLES)) ** 2 / 24
        moved[..., 1:] += sag[..., None] * (self._line_loads[..., 1:] / self.elements.rigidities[:, :0:-1])[:, :, None]
        return float(np.linalg.norm(moved, axis=-1).max())

    def internal(self, shares: Array) -> tuple[Array, Array]:
        """Return the forces and moments by case, element and share of its length, along the element's axes.

        Tension is positive.
        """
        at = (self.mesh.lengths[:, None] * shares)[..., None]
        force, moment = self._end_forces[:, :, None, :3], self._end_forces[:, :, None, 3:6]
        load = self._line_loads[:, :, None]
        return -force - load * at, -moment + np.cross(_ALONG, force * at + load * at**2 / 2)

    def carried(self, member: Member, node: str, onward: bool) -> Array:
        """Return a member's force and moment just after a node or just before it, by case and in global axes."""
        own = self.mesh.owner == self.structure.members.index(member)
        element = np.flatnonzero(own & (self.mesh.ends[:, int(not onward)] == list(self.structure.nodes).index(node)))[
            0
        ]
        return np.asarray(
            self._end_forces[:, element].reshape(-1, 2, 2, 3)[:, int(not onward)] @ self.mesh.axes[element]
        )

    @cached_property
    def stresses(self) -> dict[Member, list[Stresses]]:
        forces, moments = self.internal(_SAMPLES)
        return {
            member: [_stresses(member, *case) for case in zip(forces[:, own], moments[:, own], strict=True)]
            for number, member in enumerate(self.structure.members)
            for own in [self.mesh.owner == number]
        }

    @cached_property
    def imbalance(self) -> float:
        """Return the greatest force that is out of balance, overall or at any point, as a share of the loads."""
        mesh, size = self.mesh, self.structure.greatest_size
        spread = mesh.all_line_loads * mesh.lengths[:, None]
        outside = mesh.point_loads + self.reactions
        force = outside[..., :3].sum(axis=1) + spread.sum(axis=1)
        arms = mesh.points - mesh.points[0]
        moment = (np.cross(arms, outside[..., :3]) + outside[..., 3:]).sum(axis=1)
        moment += np.cross(arms[mesh.ends].mean(axis=1), spread).sum(axis=1)
        levers = np.array([1, 1, 1, size, size, size])
        at_points = (_gathered(self.elements, self._end_forces) - outside) / levers
        loads = np.abs(mesh.point_loads / levers).sum() + np.abs(spread).sum()
        return float(max(np.abs(force).max(), np.abs(moment).max() / size, np.abs(at_points).max()) / (loads or 1))

    @cached_property
    def _end_motions(self) -> Array:
        ends = self.motions.reshape(len(self.motions), -1)[:, self.elements.freedoms]
        return np.asarray((self.elements.turning @ ends[..., None])[..., 0])

    @cached_property
    def _line_loads(self) -> Array:
        return _own_line_loads(self.mesh)

    @cached_property
    def _end_forces(self) -> Array:
        elastic = (self.elements.stiffness @ self._end_motions[..., None])[..., 0]
        return np.asarray(elastic - self.elements.equivalent_loads(self._line_loads))


def analyse(structure: Structure) -> Solution:
    """Solve the frame in every load case, and check that the forces balance."""
    elements = Elements(mesh_of(structure))
    solution = Solution(elements, *_solve(elements))
    if not solution.imbalance < _OUT_OF_BALANCE:
        raise InputError(
            "the frame is so near to being a mechanism that its forces do not balance",
            key="supports",
            remedy="Add a support or a brace, or make the members more alike in length and stiffness.",
        )
    return solution


def _solve(elements: Elements) -> tuple[Array, Array]:
    """Return the displacements and the reactions, by case, point and motion."""
    mesh = elements.mesh
    loads = mesh.point_loads + _gathered(elements, elements.equivalent_loads(_own_line_loads(mesh)))
    columns, free = loads.reshape(len(loads), -1).T, ~mesh.held.ravel()
    stiffness, motions = elements.assembled(elements.stiffness), np.zeros_like(columns)
    motions[free] = splu(stiffness[free][:, free]).solve(columns[free])
    reactions = (stiffness @ motions - columns) * ~free[:, None]
    return motions.T.reshape(loads.shape), reactions.T.reshape(loads.shape)


def _own_line_loads(mesh: Mesh) -> Array:
    return np.asarray((mesh.axes @ mesh.all_line_loads[..., None])[..., 0])


def _gathered(elements: Elements, end_forces: Array) -> Array:
    """Sum the forces on the elements' ends at each point, in global axes."""
    turned = (end_forces[:, :, None, :] @ elements.turning).reshape(len(end_forces), -1)
    sums = [np.bincount(elements.freedoms.ravel(), case, elements.mesh.held.size) for case in turned]
    return np.array(sums, dtype=float).reshape(len(end_forces), -1, 6)


def _stresses(member: Member, forces: Array, moments: Array) -> Stresses:
    """Return a member's greatest stresses.

    The greatest normal and shear stress of a cross-section are taken to act together.
    """
    section, (y, z) = member.section, np.transpose(member.section.fibres)
    (axial, *across), (torque, about_strong, about_weak) = forces.reshape(-1, 3).T, moments.reshape(-1, 3).T
    strong, weak = np.outer(about_strong, z) / section.strong, np.outer(about_weak, -y) / section.weak
    normal = np.abs(axial[:, None] / section.area + strong + weak).max(axis=1)
    shear = np.hypot(*np.divide(across, np.array(section.shear_areas)[:, None])) + abs(torque) / section.torsion_modulus
    equivalent = np.sqrt(normal**2 + 3 * shear**2)
    worst, greatest_strong = equivalent.argmax(), float(np.abs(strong).max())
    return Stresses(
        float(equivalent[worst]),
        float(normal[worst]),
        float(shear[worst]),
        max(0.0, float(-axial.min())) / section.area,
        greatest_strong,
        float(np.abs(strong + weak).max()) - greatest_strong,
        float(np.hypot(about_strong, about_weak).max()),
    )
