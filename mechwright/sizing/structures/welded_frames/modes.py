"""The frame's eigenvalues: the factors on its loads at which it buckles, and its first natural frequency."""

import math

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, eigsh, splu

from mechwright.core.units import GRAVITY, Millimetres
from mechwright.sizing.structures.welded_frames.analysis import Solution
from mechwright.sizing.structures.welded_frames.elements import GAUSS, Elements
from mechwright.sizing.structures.welded_frames.structure import Array, Member, Structure

_NEVER = 1e4  # a load factor beyond this is no buckling at all


def flexural_factors(solution: Solution) -> list[float]:
    """Return the critical load factor of each case under the axial forces alone.

    The mode is sway, or a member that bows about its weak axis. The factor is infinite if there is none.
    """
    elements = solution.elements
    stiffness = elements.assembled(elements.stiffness)
    axial = solution.internal(GAUSS)[0] * (1, 0, 0)
    return [
        _factor(elements, stiffness, -elements.assembled(elements.geometric(forces, np.zeros_like(forces))))
        if forces.min() < -1e-6
        else math.inf
        for forces in axial
    ]


def lateral_factors(solution: Solution) -> list[float]:
    """Return the critical load factor of each case under the moments and shears alone.

    The mode is lateral-torsional buckling, with the loads on top of the members.
    """
    elements, structure = solution.elements, solution.structure
    # Warping stiffens a beam that is held against twist at both ends as if it twisted in one half wave.
    waves = np.array([math.pi / _twisting_length(structure, member) for member in structure.members])
    warping = structure.material.elastic_modulus * solution.mesh.of_sections("warping_constant")
    added = np.outer(warping * waves[solution.mesh.owner] ** 2, (1, 0, 0))
    stiffness = elements.assembled(elements.stiffness + elements.curving(added))
    return [
        _factor(
            elements,
            stiffness,
            _toppling(elements, case) - elements.assembled(elements.geometric(forces * (0, 1, 1), moments)),
        )
        for case, (forces, moments) in enumerate(zip(*solution.internal(GAUSS), strict=True))
    ]


def first_frequency(solution: Solution) -> float:
    """Return the first natural frequency in Hz.

    The downward loads of the first case are masses that move with the frame.
    """
    elements, mesh = solution.elements, solution.mesh
    density, gravity = 1e-12 * solution.structure.material.density, 1000 * GRAVITY  # in tonnes and mm
    per_length = density * mesh.of_sections("area") + np.maximum(-mesh.line_loads[0, :, 2], 0) / gravity
    polar = density * (mesh.of_sections("strong") + mesh.of_sections("weak"))
    lumped = np.outer(np.maximum(-mesh.point_loads[0, :, 2], 0) / gravity, (1, 1, 1, 0, 0, 0))
    mass = elements.assembled(elements.inertia(per_length, polar)) + sparse.diags(lumped.ravel())
    return 1 / (math.tau * math.sqrt(_greatest_eigenvalue(elements, mass, elements.assembled(elements.stiffness))))


def _factor(elements: Elements, stiffness: sparse.csc_matrix, softening: sparse.csc_matrix) -> float:
    # Shifted by one, so that the iteration also settles where nothing softens the frame.
    reciprocal = _greatest_eigenvalue(elements, softening + stiffness, stiffness) - 1
    return 1 / reciprocal if reciprocal > 1 / _NEVER else math.inf


def _greatest_eigenvalue(elements: Elements, matrix: sparse.csc_matrix, stiffness: sparse.csc_matrix) -> float:
    free = ~elements.mesh.held.ravel()
    matrix, stiffness = matrix.tocsc()[free][:, free], stiffness[free][:, free]
    inverse = LinearOperator(stiffness.shape, splu(stiffness).solve, dtype=float)
    start = np.random.default_rng(0).normal(size=stiffness.shape[0])
    try:
        values = eigsh(matrix, 1, stiffness, Minv=inverse, which="LA", v0=start, tol=1e-6, maxiter=200)[0]
    except ArpackNoConvergence:
        values = linalg.eigvalsh(matrix.toarray(), stiffness.toarray())
    return float(values.max())


def _toppling(elements: Elements, case: int) -> sparse.csc_matrix:
    """Return the loss of stiffness from loads on top of the members.

    A load that presses on a member's top sinks as the member twists.
    """
    mesh, structure = elements.mesh, elements.mesh.structure
    twist = elements.rotation(GAUSS)[:, :, :1]
    pressing = np.abs((mesh.line_loads[case] * mesh.axes[:, 2]).sum(axis=1)) * mesh.of_sections("depth") / 2
    matrix = elements.assembled(elements.integral(twist, pressing[:, None, None, None] * twist))
    members = {member.name: member for member in structure.members}
    for load in structure.cases[case]:
        if load.at is not None:
            _, up, along = structure.axes(member := members[load.member])
            turns = 6 * mesh.point_at(load.member, load.at) + np.arange(3, 6)
            block: Array = abs(up @ load.force) * member.section.depth / 2 * np.outer(along, along)
            matrix += sparse.csc_matrix((block.ravel(), (np.repeat(turns, 3), np.tile(turns, 3))), matrix.shape)
    return matrix


def _twisting_length(structure: Structure, member: Member) -> Millimetres:
    """Return the length of the straight run that this member is in. It is infinite if an end of the run is free."""
    along, run = structure.axes(member)[2], [member]

    def in_line(other: Member) -> bool:
        return bool(abs(structure.axes(other)[2] @ along) > 0.95)

    for each in run:
        for node in (each.start, each.end):
            if len(structure.meeting[node]) == 1 and node not in structure.supports:
                return math.inf
            run += [other for other in structure.meeting[node] if in_line(other) and other not in run]
    return sum(map(structure.length, run))
