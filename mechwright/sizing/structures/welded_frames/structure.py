"""A frame as it is analysed: members along lines between nodes, rigidly joined, with its supports and loads."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mechwright.core.units import Kilograms, Millimetres, Radians
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.standards.sections.section import Section

Vector: TypeAlias = tuple[float, float, float]
Array: TypeAlias = NDArray[np.float64]

NIL: Vector = (0.0, 0.0, 0.0)
ON_LINE = 0.5  # mm; a node this near a member's line is joined to it
_PLUMB = 0.02  # rad; a member this near the vertical is set like a column


@dataclass(frozen=True)
class Member:
    name: str
    start: str
    end: str
    section: Section
    group: str  # members of a group are sized together
    role: str  # members of a role are reported together
    roll: Radians = 0.0
    shift: Millimetres = 0.0  # of the section along its width, off the line; too little to count in the analysis


@dataclass(frozen=True)
class Load:
    """A load on a member, `at` a distance from its start, or else spread evenly along it."""

    member: str
    force: Vector
    at: Millimetres | None = None
    moment: Vector = NIL


@dataclass(frozen=True)
class Structure:
    nodes: Mapping[str, Vector]
    members: tuple[Member, ...]
    supports: Mapping[str, tuple[str, ...]]  # the motions that each holds
    cases: tuple[tuple[Load, ...], ...]  # the first is the one whose reactions and masses are reported
    material: Material
    self_weight: bool = True

    def length(self, member: Member) -> Millimetres:
        return math.dist(self.nodes[member.start], self.nodes[member.end])

    def axes(self, member: Member) -> Array:
        """Return as rows the directions of the section's width and depth, and of the member."""
        return self._axes[member.name]

    @cached_property
    def stations(self) -> dict[str, list[tuple[Millimetres, str]]]:
        """Return the nodes on each member, in order, with their distances from its start."""
        names, points, found = list(self.nodes), np.array(list(self.nodes.values())), {}
        for member in self.members:
            local, length = (points - self.nodes[member.start]) @ self.axes(member).T, self.length(member)
            on = (np.hypot(local[:, 0], local[:, 1]) < ON_LINE) & (abs(local[:, 2] - length / 2) < length / 2 + 1e-6)
            found[member.name] = sorted((float(local[i, 2]), names[i]) for i in np.flatnonzero(on))
        return found

    @cached_property
    def meeting(self) -> dict[str, list[Member]]:
        """Return the members at each node."""
        found: dict[str, list[Member]] = {node: [] for node in self.nodes}
        for member in self.members:
            for _, node in self.stations[member.name]:
                found[node].append(member)
        return found

    @property
    def greatest_size(self) -> Millimetres:
        return float(np.ptp(list(self.nodes.values()), axis=0).max())

    @property
    def mass(self) -> Kilograms:
        return 1e-9 * self.material.density * sum(m.section.area * self.length(m) for m in self.members)

    @cached_property
    def _axes(self) -> dict[str, Array]:
        return {m.name: upright(np.subtract(self.nodes[m.end], self.nodes[m.start]), m.roll) for m in self.members}


def upright(direction: ArrayLike, roll: Radians = 0.0) -> Array:
    """Return the axes of a section with no roll: its depth points up, or along X in a column."""
    along = unit(direction)
    up = np.eye(3)[2 if math.hypot(along[0], along[1]) > _PLUMB else 0]
    depth = unit(up - along * (up @ along))
    width = depth[[1, 2, 0]] * along[[2, 0, 1]] - depth[[2, 0, 1]] * along[[1, 2, 0]]
    cos, sin = math.cos(roll), math.sin(roll)
    return np.array([cos * width + sin * depth, cos * depth - sin * width, along])


def unit(direction: ArrayLike) -> Array:
    array = np.asarray(direction, dtype=float)
    return np.asarray(array / math.hypot(*array))


def as_vector(values: ArrayLike) -> Vector:
    x, y, z = np.asarray(values, dtype=float).tolist()
    return x, y, z
