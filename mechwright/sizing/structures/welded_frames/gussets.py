"""Gussets in the square corners under beams. The analysis does not count on them."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import permutations

import numpy as np

from mechwright.sizing.calculation.rounding import next_size, round_down, round_up
from mechwright.sizing.structures.welded_frames.feet import GAUGES
from mechwright.sizing.structures.welded_frames.fit_up import TOUCHING, FitUp
from mechwright.sizing.structures.welded_frames.pieces import Bar, Plate, as_axes
from mechwright.sizing.structures.welded_frames.structure import Array, as_vector

_SMALLEST = 60.0  # mm along each side
_TOE = 10.0  # mm; a sharp point would melt away
_SNIP = 15.0  # mm off the corner, to clear the joint's own weld
_DOWN = np.array([0.0, 0.0, -1.0])


@dataclass(frozen=True)
class Gusset:
    plate: Plate
    beam: str
    column: str


def add_gussets(fit_up: FitUp) -> list[Gusset]:
    """Add gussets at the top of each column, wherever both members offer a flat face and nothing is in the way."""
    found: list[Gusset] = []
    for node, point in fit_up.solution.structure.nodes.items():
        for beam, column in permutations(fit_up.bars_at(node), 2):
            for plate in _plates(beam, column, node, np.array(point), f"gusset.{len(found) + 1}"):
                others = (*fit_up.bars.values(), *fit_up.plates.values(), *(gusset.plate for gusset in found))
                if not any(map(plate.clashes, others)):
                    found.append(Gusset(plate, beam.name, column.name))
    return found


def _plates(beam: Bar, column: Bar, node: str, point: Array, name: str) -> Iterator[Plate]:
    if node not in column.nodes or beam.section.round or column.section.round or abs(beam.axes[2][2]) > 1e-9:
        return
    if column.axes[2][2] * (1 if node == column.nodes[1] else -1) < 1 - 1e-9:
        return
    wanted = round_up(max(100, 1.5 * max(beam.section.depth, column.section.depth)), 10)
    side = min(wanted, round_down(min(beam.span, column.span) / 4, 10))
    gauge = next_size(max(5, min(beam.thickness, column.thickness)), GAUGES)
    outline = ((_SNIP, 0.0), (side, 0.0), (side, _TOE), (_TOE, side), (0.0, side), (0.0, _SNIP))
    for sense in (1, -1) if side >= _SMALLEST else ():
        along = sense * np.array(beam.axes[2])
        axes = np.array([along, _DOWN, np.cross(along, _DOWN)])
        corner = point + along * ((column.edge(1) - point) @ along).max() + _DOWN * (point - beam.edge(1))[:, 2].max()
        plate = Plate(
            f"{name}{'ab'[sense < 0]}", "gusset", as_vector(corner - axes[2] * gauge / 2), as_axes(axes), outline, gauge
        )
        edges = [
            plate.placed(np.array([(*xy, z) for xy in ends for z in (0, gauge)])) for ends in (outline[:2], outline[4:])
        ]
        if max(beam.gap(edges[0]).max(), column.gap(edges[1]).max()) < TOUCHING:
            yield plate
