"""Plates and bars as rectangular blocks: sizing measures the same blocks that the solid is fused from."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from typing import TypeAlias

from mechwright.core.units import Millimetres

Span: TypeAlias = tuple[Millimetres, Millimetres]


@dataclass(frozen=True)
class Block:
    x: Span
    y: Span
    z: Span

    @property
    def spans(self) -> tuple[Span, Span, Span]:
        return self.x, self.y, self.z

    @property
    def volume(self) -> float:
        return math.prod(high - low for low, high in self.spans)


def surface_area(blocks: Sequence[Block]) -> float:
    """Return the area of the blocks' union, counted on the grid that their faces make."""
    grid = [sorted({edge for block in blocks for edge in block.spans[axis]}) for axis in range(3)]
    widths = [[high - low for low, high in pairwise(edges)] for edges in grid]
    filled: set[tuple[int, ...]] = set()
    for block in blocks:
        ranges = (range(e.index(low), e.index(high)) for e, (low, high) in zip(grid, block.spans, strict=True))
        filled.update(product(*ranges))
    area = 0.0
    for cell, axis, step in product(sorted(filled), range(3), (-1, 1)):
        if (*cell[:axis], cell[axis] + step, *cell[axis + 1 :]) not in filled:
            area += math.prod(widths[other][cell[other]] for other in range(3) if other != axis)
    return area
