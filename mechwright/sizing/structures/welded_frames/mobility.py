"""The test of whether the supports hold a welded frame.

Its joints are rigid, so each piece of it can only move as one body.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from mechwright.core.errors import InputError
from mechwright.sizing.structures.welded_frames.inputs import MOTIONS
from mechwright.sizing.structures.welded_frames.structure import Array, Structure, unit

_SLACK = 1e-3  # a lever this short, over the frame's size, holds nothing


def held(structure: Structure) -> Structure:
    """Return the structure, or refuse it if it is a mechanism.

    A single straight beam comes back with its supports holding its twist.
    """
    for nodes in _pieces(structure):
        if (motion := _free_motion(structure, nodes)) is None:
            continue
        if forked := _with_forks(structure, nodes):
            return held(forked)
        names = [m.name for m in structure.members if m.start in nodes]
        what = "it" if len(names) == len(structure.members) else f"the piece with {', '.join(map(repr, names[:4]))}"
        raise InputError(
            f"the frame is a mechanism: {what} is free to {_described(structure, nodes, motion)}",
            key="supports",
            remedy='Add a support that stops this, or make one "fixed".',
        )
    return structure


def _pieces(structure: Structure) -> Iterator[list[str]]:
    left = dict.fromkeys(structure.nodes)
    while left:
        piece = [next(iter(left))]
        for node in piece:
            left.pop(node)
            reached = (other for m in structure.meeting[node] for _, other in structure.stations[m.name])
            piece += [other for other in dict.fromkeys(reached) if other not in piece]
        yield [node for node in structure.nodes if node in piece]


def _free_motion(structure: Structure, nodes: Sequence[str]) -> Array | None:
    """Find a motion that the supports leave free.

    It is the velocity of the first node, and the spin times the structure's size. A plain slide comes first.
    """
    rows = [np.zeros(6)] * 6
    for node in (node for node in nodes if node in structure.supports):
        arm = np.subtract(structure.nodes[node], structure.nodes[nodes[0]]) / structure.greatest_size
        motions = np.eye(6)
        motions[:3, 3:] = np.cross(arm, np.eye(3))
        rows += [motions[MOTIONS.index(motion)] for motion in structure.supports[node]]
    constraints = np.array(rows)
    for plain in np.eye(6)[[2, 0, 1, 3, 4, 5]]:
        if not (constraints @ plain).any():
            return np.array(plain)
    _, stiffness, directions = np.linalg.svd(constraints)
    return np.array(directions[-1]) if stiffness[-1] < _SLACK else None


def _with_forks(structure: Structure, nodes: Sequence[str]) -> Structure | None:
    offsets = np.array([structure.nodes[node] for node in nodes]) - structure.nodes[nodes[0]]
    along, supports = unit(offsets[1]), [node for node in nodes if node in structure.supports]
    twist = MOTIONS[3 + int(np.abs(along).argmax())]
    straight = np.abs(np.cross(offsets, along)).max() < 1 and np.abs(along).max() > 1 - 1e-6
    if not straight or len(supports) < 2 or any(twist in structure.supports[node] for node in supports):
        return None
    return replace(structure, supports={**structure.supports, **{n: (*structure.supports[n], twist) for n in supports}})


def _described(structure: Structure, nodes: Sequence[str], motion: Array) -> str:
    velocity, spin = motion[:3], motion[3:] / structure.greatest_size
    if np.abs(motion[3:]).max() < _SLACK:
        return f"slide along {_direction(velocity)}"
    on_axis = structure.nodes[nodes[0]] + np.cross(spin, velocity) / (spin @ spin)
    off = {node: np.linalg.norm(np.cross(structure.nodes[node] - on_axis, unit(spin))) for node in nodes}
    pivots = [repr(node) for node in nodes if off[node] < 5 * _SLACK * structure.greatest_size]
    through = " and ".join(pivots[:2]) or "({:.0f}, {:.0f}, {:.0f}) mm".format(*on_axis)
    return f"turn about the line along {_direction(spin)} through {through}"


def _direction(vector: Array) -> str:
    along = unit(vector)
    if np.abs(along).max() > 0.9999:
        return "XYZ"[int(np.abs(along).argmax())]
    return "({:.2f}, {:.2f}, {:.2f})".format(*along)
