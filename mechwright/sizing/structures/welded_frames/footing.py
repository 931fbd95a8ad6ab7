"""The place of the plate at a support: under members that stand on it, or under one that lies on it."""

import math
from collections.abc import Sequence

import numpy as np

from mechwright.core.units import Millimetres
from mechwright.sizing.structures.welded_frames.feet import Foot, size_foot
from mechwright.sizing.structures.welded_frames.fit_up import (
    LEVEL,
    End,
    FitUp,
    branch,
    foot_name,
    footprint,
    land,
    leaving,
)
from mechwright.sizing.structures.welded_frames.pieces import Bar, Plate, as_axes, rectangle
from mechwright.sizing.structures.welded_frames.structure import Array, as_vector, upright

_STANDING = math.sin(math.radians(20))


def floor_normal(fit_up: FitUp, node: str, ends: Sequence[End]) -> Array | None:
    """Return the normal of a floor, a ceiling or, for a fixed support, a wall that every member stands off."""
    normals = [np.eye(3)[2], -np.eye(3)[2]]
    if len(fit_up.solution.structure.supports[node]) == 6:
        normals += [*np.eye(3)[:2], *-np.eye(3)[:2]]
    steepness = [min(float(leaving(fit_up, end) @ normal) for end in ends) for normal in normals]
    best = int(np.argmax(steepness[:2] if max(steepness[:2]) >= _STANDING else steepness))
    return normals[best] if steepness[best] >= _STANDING else None


def stand_on_plate(fit_up: FitUp, node: str, ends: Sequence[End], normal: Array) -> None:
    """Stand the ends on a base plate, whose underside is at the node."""
    point, gauge = np.array(fit_up.solution.structure.nodes[node]), 0.0
    axes = np.diag([1, normal[2], normal[2]]) if normal[2] else upright(normal)
    wall = max(fit_up.bars[end.bar].thickness for end in ends)
    while True:  # where a sloping member lands depends on the plate's thickness
        edges = land(fit_up.copy(), ends, point + gauge * normal, normal)
        middle, sides = footprint(np.vstack(edges), point, axes)
        foot = _foot(fit_up, node, sides, middle, axes)
        if (needed := foot.gauge(fit_up.solution.structure.material, fit_up.safety, wall)) <= gauge:
            break
        gauge = needed
    land(fit_up, ends, point + gauge * normal, normal)
    _add_foot(fit_up, node, foot, middle, axes, gauge)
    branch(fit_up, node, ends, [foot_name(node)])


def lay_on_plate(fit_up: FitUp, node: str) -> None:
    """Put a plate under the lowest level member. With none, the support is left to the designer."""
    point, bars = np.array(fit_up.solution.structure.nodes[node]), fit_up.bars_at(node)

    def underside(bar: Bar) -> Millimetres:
        return bar.origin[2] - bar.section.root if bar.section.round else float(bar.edge(1)[:, 2].min())

    if not (level := [bar for bar in bars if is_level(bar) and _lies_flat(bar)]):
        return
    bar = min(level, key=lambda bar: (round(underside(bar), 6), node in bar.nodes))
    axes = np.array([bar.axes[2], np.cross((0, 0, 1), bar.axes[2]), (0, 0, 1)])
    offsets = (bar.edge(1) - point) @ axes[1]
    middle = point + axes[1] * (offsets.min() + offsets.max()) / 2
    sides = (max(bar.section.width, bar.section.depth), float(np.ptp(offsets)))
    foot = _foot(fit_up, node, sides, middle, axes)
    gauge = foot.gauge(fit_up.solution.structure.material, fit_up.safety, bar.thickness)
    middle[2] = underside(bar) - gauge
    _add_foot(fit_up, node, foot, middle, axes, gauge)
    fit_up.seats[node] = bar.name


def _foot(fit_up: FitUp, node: str, sides: tuple[float, float], middle: Array, axes: Array) -> Foot:
    force, moment = np.split(fit_up.solution.reaction(node), 2, axis=1)
    moment = moment + np.cross(fit_up.solution.structure.nodes[node] - middle, force)
    return size_foot(sides, np.hstack([force @ axes.T, moment @ axes.T]), fit_up.safety)


def _add_foot(fit_up: FitUp, node: str, foot: Foot, middle: Array, axes: Array, gauge: Millimetres) -> None:
    fit_up.feet[node] = foot
    fit_up.plates[foot_name(node)] = Plate(
        foot_name(node),
        "base-plate",
        as_vector(middle),
        as_axes(axes),
        rectangle(*foot.size),
        gauge,
        rectangle(*foot.pitch),
        foot.thread.hole_coarse,
        foot.thread.name,
    )


def _lies_flat(bar: Bar) -> bool:
    return bar.section.round or min(abs(bar.axes[0][2]), abs(bar.axes[1][2])) < LEVEL


def is_level(bar: Bar) -> bool:
    return abs(bar.axes[2][2]) < LEVEL
