"""A structure cut into beam elements, with a point under every load.

An element's own axes are x along it, y along the section's strong axis and z across that.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from mechwright.core.units import GRAVITY, Millimetres
from mechwright.sizing.structures.welded_frames.inputs import MOTIONS
from mechwright.sizing.structures.welded_frames.structure import Array, Member, Structure

_PER_SPAN = 8
_SNAP = 1e-3  # of a member's length; a shorter element would spoil the arithmetic


@dataclass(frozen=True)
class Mesh:
    structure: Structure
    points: Array  # the structure's nodes come first
    ends: NDArray[np.intp]  # of each element
    owner: NDArray[np.intp]  # the member that each element is part of
    axes: Array  # element, own axis, direction
    lengths: Array
    places: dict[str, list[tuple[Millimetres, int]]]  # the points along each member
    point_loads: Array  # case, point, forces and moments
    line_loads: Array  # case, element, N/mm: those applied, without the frame's own weight
    held: NDArray[np.bool_]  # point, motion

    def of_sections(self, name: str) -> Array:
        """Return a property of each element's section."""
        return np.array([getattr(member.section, name) for member in self.structure.members])[self.owner]

    @property
    def all_line_loads(self) -> Array:
        weight = self.of_sections("area") * 1e-9 * self.structure.material.density * GRAVITY
        return self.line_loads - self.structure.self_weight * np.outer(weight, (0, 0, 1))

    def point_at(self, member: str, at: Millimetres) -> int:
        return min(self.places[member], key=lambda place: abs(place[0] - at))[1]


def mesh_of(structure: Structure) -> Mesh:
    numbers = {node: number for number, node in enumerate(structure.nodes)}
    points = [np.array(point, dtype=float) for point in structure.nodes.values()]
    ends, owner, rolled, places = [], [], [], {}
    for index, member in enumerate(structure.members):
        stations = structure.stations[member.name]
        along = places[member.name] = [(stations[0][0], numbers[stations[0][1]])]
        for (start, first), (end, last) in pairwise(stations):
            for at in _cuts(structure, member, start, end):
                along.append((at, len(points)))
                step = (points[numbers[last]] - points[numbers[first]]) * (at - start) / (end - start)
                points.append(points[numbers[first]] + step)
            along.append((end, numbers[last]))
        ends += [(a, b) for (_, a), (_, b) in pairwise(along)]
        owner += [index] * (len(along) - 1)
        width, depth, _ = structure.axes(member)
        rolled.append(
            math.cos(member.section.principal_angle) * width + math.sin(member.section.principal_angle) * depth
        )
    spans = np.diff(np.array(points)[ends], axis=1)[:, 0]
    lengths = np.linalg.norm(spans, axis=1)
    x = spans / lengths[:, None]
    z = np.cross(x, np.array(rolled)[owner])
    z /= np.linalg.norm(z, axis=1, keepdims=True)
    mesh = Mesh(
        structure,
        np.array(points),
        np.array(ends),
        np.array(owner),
        np.stack([x, np.cross(z, x), z], axis=1),
        lengths,
        places,
        np.zeros((len(structure.cases), len(points), 6)),
        np.zeros((len(structure.cases), len(ends), 3)),
        np.zeros((len(points), 6), dtype=bool),
    )
    for node, motions in structure.supports.items():
        mesh.held[numbers[node]] = [motion in motions for motion in MOTIONS]
    _apply_loads(mesh)
    return mesh


def _cuts(structure: Structure, member: Member, start: Millimetres, end: Millimetres) -> list[Millimetres]:
    """Return the points between two nodes."""
    least, stops = _SNAP * structure.length(member), [start]
    for at in sorted({load.at or 0.0 for case in structure.cases for load in case if load.member == member.name}):
        if stops[-1] + least < at < end - least:
            stops.append(at)
    cuts = []
    for low, high in pairwise([*stops, end]):
        count = math.ceil(_PER_SPAN * (high - low) / max(end - start, structure.greatest_size / 20) - 1e-9)
        cuts += [low + (high - low) * step / count for step in range(count)]
    return cuts[1:]


def _apply_loads(mesh: Mesh) -> None:
    numbers = {member.name: number for number, member in enumerate(mesh.structure.members)}
    for case, loads in enumerate(mesh.structure.cases):
        for load in loads:
            if load.at is None:
                elements = mesh.owner == numbers[load.member]
                mesh.line_loads[case, elements] += np.divide(load.force, mesh.lengths[elements].sum())
            else:
                mesh.point_loads[case, mesh.point_at(load.member, load.at)] += (*load.force, *load.moment)
