"""A beam as a frame of members in one line along X, cut at every support, brace and load."""

from bisect import bisect_left
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from mechwright.core.units import Millimetres
from mechwright.sizing.standards.sections.section import Section
from mechwright.sizing.structures.beams.inputs import RESOLUTION, BeamInput, Support
from mechwright.sizing.structures.welded_frames.analysis import Solution, analyse
from mechwright.sizing.structures.welded_frames.inputs import MOTIONS
from mechwright.sizing.structures.welded_frames.structure import Array, Load, Member, Structure

_SAMPLES: Array = np.linspace(0, 1, 9)  # along each element


@dataclass(frozen=True)
class Diagrams:
    """The curves along a beam.

    Shear is what the left part lifts, sagging is positive, and so is a downward deflection.
    """

    places: Array
    shear: Array
    moment: Array
    deflection: Array
    movement: Array  # the whole of it, with any that is sideways


@dataclass(frozen=True)
class BeamModel:
    inputs: BeamInput
    section: Section

    @cached_property
    def cuts(self) -> list[Millimetres]:
        """Return the places of the nodes.

        The ends and the supports keep their places; a load moves to any cut that is very near.
        """
        inputs = self.inputs
        loaded = (at for load in inputs.loads for at in load.stretch(inputs.length))
        cuts: list[Millimetres] = []
        for at in (0.0, inputs.length, *(support.at for support in inputs.held), *loaded, *inputs.braces):
            if all(abs(at - cut) >= RESOLUTION * inputs.length for cut in cuts):
                cuts.append(at)
        return sorted(cuts)

    def node(self, at: Millimetres) -> int:
        middles = [(left + right) / 2 for left, right in pairwise(self.cuts)]
        return bisect_left(middles, at)

    @cached_property
    def solution(self) -> Solution:
        inputs = self.inputs
        members = tuple(
            Member(str(index), str(index), str(index + 1), self.section, "beam", "beam", inputs.roll)
            for index in range(len(self.cuts) - 1)
        )
        # Every support also keeps the section upright and in line, as a fork does.
        supports: dict[str, tuple[str, ...]] = {str(self.node(at)): ("y", "rx") for at in inputs.braces}
        for support in inputs.held:
            supports[str(self.node(support.at))] = MOTIONS if support.type is Support.FIXED else ("x", "y", "z", "rx")
        nodes = {str(index): (at, 0.0, 0.0) for index, at in enumerate(self.cuts)}
        weighs = inputs.self_weight and not inputs.second_moment
        return analyse(Structure(nodes, members, supports, (self._loads(),), inputs.material, weighs))

    def reaction(self, at: Millimetres) -> tuple[float, float]:
        """Return a support's force, positive upwards, and its moment, positive clockwise."""
        reaction = self.solution.reaction(str(self.node(at)))[0]
        return float(reaction[2]), float(reaction[4])

    @cached_property
    def diagrams(self) -> Diagrams:
        solution, mesh = self.solution, self.solution.mesh
        forces, moments = (each[0] @ mesh.axes for each in solution.internal(_SAMPLES))
        elements = solution.elements
        ends = elements.turning @ solution.motions[0].ravel()[elements.freedoms][..., None]
        moved = (elements.displacement(_SAMPLES) @ ends[:, None])[..., 0] @ mesh.axes
        places = mesh.points[mesh.ends[:, 0], :1] + np.outer(mesh.lengths, _SAMPLES)
        curves = (places, -forces[..., 2], -moments[..., 1], -moved[..., 2], np.linalg.norm(moved, axis=-1))
        return Diagrams(*(curve.ravel() for curve in curves))

    def _loads(self) -> tuple[Load, ...]:
        loads, cuts = [], self.cuts
        for load in self.inputs.loads:
            start, end = load.stretch(self.inputs.length)
            first, last = self.node(start), self.node(end)
            if load.at is not None:
                member = min(first, len(cuts) - 2)
                at = cuts[first] - cuts[member]
                loads.append(Load(str(member), (0.0, 0.0, -load.force), at, (load.torque, load.moment, 0.0)))
                continue
            per_length = (load.force or load.per_length * (end - start)) / (cuts[last] - cuts[first])
            loads += [Load(str(i), (0.0, 0.0, -per_length * (cuts[i + 1] - cuts[i]))) for i in range(first, last)]
        return tuple(loads)
